//! One pass of inlining and partial evaluation, after Peyton Jones and Marlow's account of GHC's inliner.
//!
//! An object that is used once is not allocated where it is bound: it stays *pending* until its use,
//! where it is run in place if it is forced or called, and allocated only if it is passed on. So
//! `let t = a + b in f (g t)` with a strict `g` builds no thunk for `t`.

use std::mem::{replace, take};

use rustc_hash::FxHashMap;

use super::facts::{Argument, Comparison, Copying, Fact, Knowledge, Signature};
use super::fold::{fold, is_cheap_step, is_cheap_tail, shortcut};
use super::ir::*;
use super::occurrence::Occurrences;
use super::rename::fresh_copy;
use super::wide;
use crate::core::Primitive;

const USUAL_FACTS: usize = 100;
const MOST_RECALLED_OUTCOMES: usize = 16;
/// Inlining can go on for ever through a recursive data type.
const DEEPEST_INLINING: u32 = 24;

pub struct Simplifier<'a> {
    locals: &'a mut Locals,
    knowledge: &'a Knowledge,
    facts: FxHashMap<Local, Fact>,
    /// The facts to put back when the current branch ends.
    shadowed: Vec<(Local, Option<Fact>)>,
    pending: FxHashMap<Local, Object>,
    joins: FxHashMap<Local, Jumps>,
    /// What the enclosing arms have found, so that an index is checked once.
    outcomes: Vec<(Comparison, i64)>,
    steps: Vec<Step>,
    inlining_depth: u32,
    /// Whether another pass is likely to find more.
    pub made_progress: bool,
}

/// What the jumps to a join point have to do, and what they have done.
struct Jumps {
    strict: Vec<usize>,
    are_evaluated: Vec<bool>,
}

impl<'a> Simplifier<'a> {
    pub fn new(locals: &'a mut Locals, knowledge: &'a Knowledge) -> Self {
        Self {
            locals,
            knowledge,
            joins: FxHashMap::default(),
            outcomes: Vec::new(),
            facts: FxHashMap::with_capacity_and_hasher(USUAL_FACTS, Default::default()),
            shadowed: Vec::new(),
            pending: FxHashMap::default(),
            steps: Vec::new(),
            inlining_depth: 0,
            made_progress: false,
        }
    }

    pub fn substitute(&mut self, local: Local, atom: Atom) {
        self.facts.insert(local, Fact::Alias(atom));
    }

    /// Simplifies an object that must stay one object.
    pub fn object(&mut self, object: Object) -> Object {
        match object {
            Object::Construct(tag, fields) => Object::Construct(tag, self.atoms(fields)),
            Object::Lambda(lambda) => Object::Lambda(self.lambda(lambda)),
            Object::Thunk(body) => {
                let mut body = self.block(body);
                take_sole_value(&mut body, |_| true).unwrap_or(Object::Thunk(body))
            }
        }
    }

    fn lambda(&mut self, mut lambda: Lambda) -> Lambda {
        lambda.body = self.block(lambda.body);
        if lambda.strict.is_empty()
            && let Some(Object::Lambda(inner)) =
                take_sole_value(&mut lambda.body, |object| matches!(object, Object::Lambda(_)))
        {
            lambda.strict = inner.strict.iter().map(|position| position + lambda.parameters.len()).collect();
            lambda.parameters.extend(inner.parameters);
            lambda.body = inner.body;
            self.made_progress = true;
        }
        lambda
    }

    fn block(&mut self, block: Block) -> Block {
        self.block_knowing(None, block)
    }

    fn block_knowing(&mut self, assumption: Option<(Atom, Fact)>, block: Block) -> Block {
        let (outer, mark) = (take(&mut self.steps), self.shadowed.len());
        if let Some((atom, fact)) = assumption {
            self.learn(atom, fact);
        }
        let tail = self.splice(block);
        for (local, earlier) in self.shadowed.drain(mark..).rev() {
            match earlier {
                Some(fact) => self.facts.insert(local, fact),
                None => self.facts.remove(&local),
            };
        }
        Block { steps: replace(&mut self.steps, outer), tail }
    }

    /// Records a fact that holds for the rest of the current block.
    fn learn(&mut self, atom: Atom, fact: Fact) {
        if let Atom::Local(local) = atom {
            self.shadowed.push((local, self.facts.insert(local, fact)));
        }
    }

    fn fact(&self, atom: Atom) -> Option<&Fact> {
        match atom {
            Atom::Local(local) => self.facts.get(&local),
            _ => self.knowledge.fact(atom),
        }
    }

    fn is_evaluated(&self, atom: Atom) -> bool {
        self.knowledge.is_evaluated(atom, self.locals)
    }

    /// Follows aliases, and leaves a pending object pending.
    fn resolve(&self, mut atom: Atom) -> Atom {
        while let Some(Fact::Alias(target)) = self.fact(atom) {
            atom = *target;
        }
        atom
    }

    fn peek_pending(&self, atom: Atom) -> Option<&Object> {
        let Atom::Local(local) = atom else { return None };
        self.pending.get(&local)
    }

    fn take_pending(&mut self, atom: Atom) -> Option<Object> {
        let Atom::Local(local) = atom else { return None };
        self.pending.remove(&local)
    }

    /// The atom as it appears in the output.
    fn atom(&mut self, atom: Atom) -> Atom {
        let atom = self.resolve(atom);
        match (atom, self.take_pending(atom)) {
            (Atom::Local(local), Some(object)) => {
                self.allocate(local, object);
                self.resolve(atom)
            }
            _ => atom,
        }
    }

    fn atoms(&mut self, mut atoms: Vec<Atom>) -> Vec<Atom> {
        atoms.iter_mut().for_each(|atom| *atom = self.atom(*atom));
        atoms
    }

    /// Adds the block's steps to the current ones, and gives its tail.
    fn splice(&mut self, block: Block) -> Tail {
        for step in block.steps {
            match step {
                Step::Let(local, object) if self.may_wait_for(local, &object) => {
                    drop(self.pending.insert(local, object))
                }
                Step::Let(local, object) => self.allocate(local, object),
                Step::LetRec(group) => self.allocate_group(group),
                Step::Bind(local, inner) => {
                    let tail = self.splice(inner);
                    self.bind(local, tail);
                }
                Step::Unpack(atom, tag, fields) => {
                    let atom = self.atom(atom);
                    self.unpack(atom, tag, fields);
                }
            }
        }
        self.tail(block.tail)
    }

    /// Whether moving the object to the variable's use repeats no work.
    fn may_wait_for(&self, local: Local, object: &Object) -> bool {
        let uses = self.locals[local].uses;
        match object {
            _ if uses.count > 1 => false,
            // A long list is a chain of these, and waiting would nest as deep as it is long.
            Object::Construct(..) => false,
            Object::Lambda(_) => !uses.is_under_lambda || uses.calls == 1,
            // The collector can do a selector's work, but not once another thunk has taken it in.
            Object::Thunk(body) if uses.is_under_thunk && body.selected_field().is_some() => false,
            Object::Thunk(_) => !uses.is_under_lambda,
        }
    }

    fn allocate(&mut self, local: Local, object: Object) {
        let object = match object {
            Object::Thunk(body) => {
                let body = self.block(body);
                match body.tail {
                    Tail::Force(atom) | Tail::Return(atom) if body.steps.is_empty() => {
                        self.made_progress = true;
                        return self.substitute(local, atom);
                    }
                    Tail::Return(atom) if body.steps.iter().all(is_cheap_step) => {
                        self.steps.extend(body.steps);
                        self.made_progress = true;
                        return self.substitute(local, atom);
                    }
                    ref tail if is_cheap_tail(tail) && body.steps.iter().all(is_cheap_step) => {
                        self.steps.extend(body.steps);
                        self.locals[local].is_evaluated = true;
                        return self.bind(local, body.tail);
                    }
                    _ => Object::Thunk(body),
                }
            }
            other => self.object(other),
        };
        self.locals[local].is_evaluated = object.is_evaluated();
        let copying = match self.knowledge.has_threads {
            true => Copying::Sparingly { is_local: true },
            false => Copying::Freely { has_one_caller: false },
        };
        if object.is_evaluated() {
            self.facts
                .extend(self.knowledge.of_object(&object, copying, self.locals).map(|fact| (local, fact)));
        }
        self.steps.push(Step::Let(local, object));
    }

    fn allocate_group(&mut self, group: Vec<(Local, Object)>) {
        for (local, object) in &group {
            self.locals[*local].is_evaluated = object.is_evaluated();
            if let Object::Lambda(lambda) = object {
                self.facts.insert(*local, self.knowledge.of_lambda(lambda, Copying::Never, self.locals));
            }
        }
        let group = group.into_iter().map(|(local, object)| (local, self.object(object))).collect();
        self.steps.push(Step::LetRec(group));
    }

    /// Runs a simplified tail now, and names its result.
    fn bind(&mut self, local: Local, tail: Tail) {
        match tail {
            Tail::Return(atom) => return self.substitute(local, atom),
            Tail::Force(atom) => {
                self.locals[local].is_evaluated = true;
                self.learn(atom, Fact::Alias(Atom::Local(local)));
            }
            Tail::Primitive(
                widening @ (Primitive::IntToInteger | Primitive::WordToInteger),
                ref arguments,
            ) => {
                self.learn(Atom::Local(local), Fact::Widened(widening, arguments[0]));
            }
            Tail::Primitive(
                test @ (Primitive::IntEqual | Primitive::IntLess | Primitive::IntLessOrEqual),
                ref arguments,
            ) => {
                self.learn(Atom::Local(local), Fact::Compared((test, [arguments[0], arguments[1]])));
            }
            Tail::Primitive(primitive @ (Primitive::IntShift | Primitive::IntAnd), ref arguments) => {
                if let Some(part) = wide::part(primitive, arguments, self.fact(arguments[0])) {
                    self.learn(Atom::Local(local), part);
                }
            }
            _ => {}
        }
        self.steps.push(Step::Bind(local, tail.into()));
    }

    fn force(&mut self, atom: Atom) -> Atom {
        let (tail, value) = (self.tail(Tail::Force(atom)), self.locals.fresh(true));
        self.bind(value, tail);
        self.resolve(Atom::Local(value))
    }

    fn unpack(&mut self, atom: Atom, tag: u32, fields: Vec<Local>) {
        match self.fact(atom) {
            Some(Fact::Construct(known, values)) if *known == tag => {
                fields
                    .into_iter()
                    .zip(values.clone())
                    .for_each(|(field, value)| self.substitute(field, value));
                self.made_progress = true;
            }
            _ if fields.is_empty() => {}
            _ => {
                self.learn(atom, Fact::Construct(tag, fields.iter().copied().map(Atom::Local).collect()));
                self.steps.push(Step::Unpack(atom, tag, fields));
            }
        }
    }

    fn tail(&mut self, tail: Tail) -> Tail {
        match tail {
            Tail::Force(Atom::Local(label)) if self.locals[label].is_label => self.jump(label, Vec::new()),
            Tail::Call(Atom::Local(label), arguments) if self.locals[label].is_label => {
                self.jump(label, arguments)
            }
            Tail::Jump(label, arguments) => self.jump(label, arguments),
            Tail::Force(atom) => {
                let atom = self.resolve(atom);
                if let Some(Object::Thunk(_)) = self.peek_pending(atom)
                    && let Some(Object::Thunk(body)) = self.take_pending(atom)
                {
                    return self.splice(body);
                }
                let atom = self.atom(atom);
                if self.is_evaluated(atom) { Tail::Return(atom) } else { Tail::Force(atom) }
            }
            Tail::Return(atom) => Tail::Return(self.atom(atom)),
            Tail::Call(function, arguments) => self.call(function, arguments),
            Tail::Primitive(primitive, arguments) => {
                let arguments = self.atoms(arguments);
                self.primitive(primitive, arguments)
            }
            Tail::Switch(atom, arms, default) => self.switch(atom, arms, default),
            Tail::Join(label, join, body) if self.locals[label].uses.count <= 1 => {
                self.pending.insert(label, Object::Lambda(*join));
                self.splice(*body)
            }
            Tail::Join(label, mut join, body) => {
                let jumps = Jumps {
                    strict: take(&mut join.strict),
                    are_evaluated: vec![true; join.parameters.len()],
                };
                self.joins.insert(label, jumps);
                let body = self.block(*body);
                for (&parameter, &is_evaluated) in
                    join.parameters.iter().zip(&self.joins[&label].are_evaluated)
                {
                    self.locals[parameter].is_evaluated |= is_evaluated;
                }
                join.body = self.block(join.body);
                Tail::Join(label, join, Box::new(body))
            }
        }
    }

    fn primitive(&mut self, primitive: Primitive, arguments: Vec<Atom>) -> Tail {
        if let [argument] = arguments[..]
            && let Some(&Fact::Widened(widening, int)) = self.fact(argument)
            && let Some(direct) = shortcut(widening, primitive)
        {
            return direct.map_or(Tail::Return(int), |direct| Tail::Primitive(direct, vec![int]));
        }
        if primitive == Primitive::IntOr
            && let Some((left, right)) = self.fact(arguments[0]).zip(self.fact(arguments[1]))
            && let Some(number) = wide::rejoined(left, right)
        {
            return Tail::Return(number);
        }
        let mut outcomes = self.outcomes.iter().rev().take(MOST_RECALLED_OUTCOMES);
        let known = outcomes.find(|((test, operands), _)| *test == primitive && operands[..] == arguments);
        known
            .map(|&(_, outcome)| Atom::Small(outcome))
            .or_else(|| fold(primitive, &arguments))
            .map_or(Tail::Primitive(primitive, arguments), Tail::Return)
    }

    fn jump(&mut self, label: Local, mut arguments: Vec<Atom>) -> Tail {
        if let Some(Object::Lambda(join)) = self.pending.remove(&label) {
            return self.beta(join, arguments);
        }
        for position in self.joins[&label].strict.clone() {
            arguments[position] = self.force(arguments[position]);
        }
        let arguments = self.atoms(arguments);
        let are_evaluated: Vec<bool> =
            arguments.iter().map(|&argument| self.is_evaluated(argument)).collect();
        let known = self.joins.get_mut(&label).into_iter().flat_map(|jumps| &mut jumps.are_evaluated);
        known.zip(are_evaluated).for_each(|(so_far, is_evaluated)| *so_far &= is_evaluated);
        Tail::Jump(label, arguments)
    }

    fn switch(&mut self, atom: Atom, mut arms: Vec<Arm>, default: Option<Box<Block>>) -> Tail {
        let atom = self.atom(atom);
        let known = match (atom, self.fact(atom)) {
            (Atom::Small(key), _) => Some(key),
            (_, Some(Fact::Construct(tag, _))) => Some(i64::from(*tag)),
            _ => None,
        };
        let certain = match known {
            Some(key) => arms.iter().position(|arm| arm.key == key),
            None => (arms.len() == 1 && default.is_none()).then_some(0),
        };
        self.made_progress |= known.is_some();
        if let Some(position) = certain {
            let arm = arms.swap_remove(position);
            self.unpack(atom, arm.key as u32, arm.fields);
            return self.splice(arm.body);
        }
        if known.is_some() || arms.is_empty() {
            return default.map_or(Tail::Switch(atom, Vec::new(), None), |block| self.splice(*block));
        }
        let comparison =
            if let Some(&Fact::Compared(comparison)) = self.fact(atom) { Some(comparison) } else { None };
        let simplify = |Arm { key, fields, body }| {
            let fact = match fields.is_empty() {
                true => Fact::Alias(Atom::Small(key)),
                false => Fact::Construct(key as u32, fields.iter().copied().map(Atom::Local).collect()),
            };
            let earlier = self.outcomes.len();
            self.outcomes.extend(comparison.map(|comparison| (comparison, key)));
            let body = self.block_knowing(Some((atom, fact)), body);
            self.outcomes.truncate(earlier);
            Arm { key, fields, body }
        };
        let arms = arms.into_iter().map(simplify).collect();
        Tail::Switch(atom, arms, default.map(|block| Box::new(self.block(*block))))
    }

    fn call(&mut self, function: Atom, mut arguments: Vec<Atom>) -> Tail {
        let function = self.resolve(function);
        match (function, self.take_pending(function)) {
            (_, Some(Object::Thunk(body))) => return self.splice_applied(body, arguments),
            (_, Some(Object::Lambda(lambda))) if lambda.parameters.len() <= arguments.len() => {
                return self.beta(lambda, arguments);
            }
            (Atom::Local(local), Some(object)) => self.allocate(local, object),
            _ => {}
        }
        if let Some(Fact::Function(signature)) = self.fact(function).cloned() {
            if arguments.len() < signature.arity {
                return self.partial_application(function, arguments, signature.arity);
            }
            if let Some(lambda) = self.code_to_inline(&signature, &arguments) {
                let mut copy = fresh_copy(lambda, self.locals);
                Occurrences::counting(self.locals).lambda(&mut copy);
                self.inlining_depth += 1;
                let tail = self.beta(copy, arguments);
                self.inlining_depth -= 1;
                return tail;
            }
            for &position in &signature.strict {
                arguments[position] = self.force(arguments[position]);
            }
        }
        Tail::Call(function, self.atoms(arguments))
    }

    fn code_to_inline<'s>(&self, signature: &'s Signature, arguments: &[Atom]) -> Option<&'s Lambda> {
        if self.inlining_depth >= DEEPEST_INLINING
            || signature.unfolding.is_none() && signature.specialiser.is_none()
        {
            return None;
        }
        let known: Vec<Argument> = arguments.iter().map(|&argument| self.describe(argument)).collect();
        let specialiser = signature.specialiser.as_ref();
        let specialiser = specialiser
            .filter(|it| it.functions.iter().any(|&position| known[position] == Argument::Function));
        let unfolding = signature.unfolding.as_ref().filter(|unfolding| unfolding.is_worth_it(&known));
        unfolding.map(|unfolding| &unfolding.lambda).or(specialiser.map(|specialiser| &specialiser.lambda))
    }

    fn describe(&self, argument: Atom) -> Argument {
        let argument = self.resolve(argument);
        match (self.peek_pending(argument), self.fact(argument)) {
            (Some(Object::Lambda(_)), _) | (_, Some(Fact::Function(_))) => Argument::Function,
            (_, Some(Fact::Construct(..))) => Argument::Data,
            _ if matches!(argument, Atom::Small(_)) => Argument::Data,
            _ => Argument::Unknown,
        }
    }

    fn partial_application(&mut self, function: Atom, arguments: Vec<Atom>, arity: usize) -> Tail {
        let mut arguments = self.atoms(arguments);
        let parameters: Vec<Local> = (arguments.len()..arity).map(|_| self.locals.fresh(false)).collect();
        arguments.extend(parameters.iter().copied().map(Atom::Local));
        let closure = self.locals.fresh(true);
        self.allocate(
            closure,
            Object::Lambda(Lambda::new(parameters, Tail::Call(function, arguments).into())),
        );
        self.made_progress = true;
        Tail::Return(Atom::Local(closure))
    }

    fn beta(&mut self, lambda: Lambda, mut arguments: Vec<Atom>) -> Tail {
        self.made_progress = true;
        let extra = arguments.split_off(lambda.parameters.len());
        for &position in &lambda.strict {
            arguments[position] = self.force(arguments[position]);
        }
        for (parameter, argument) in lambda.parameters.into_iter().zip(arguments) {
            let argument = self.resolve(argument);
            let waits =
                self.peek_pending(argument).is_some_and(|object| self.may_wait_for(parameter, object));
            let argument = if waits { argument } else { self.atom(argument) };
            self.substitute(parameter, argument);
        }
        self.splice_applied(lambda.body, extra)
    }

    fn splice_applied(&mut self, mut body: Block, arguments: Vec<Atom>) -> Tail {
        // Each branch gets its own use of the arguments.
        let arguments = if body.tail.has_branches() { self.atoms(arguments) } else { arguments };
        body.apply(&arguments, self.locals);
        self.splice(body)
    }
}

/// The object, if all the block does is to allocate and return it.
fn take_sole_value(block: &mut Block, accepts: impl Fn(&Object) -> bool) -> Option<Object> {
    match (&block.steps[..], &block.tail) {
        ([Step::Let(local, object)], Tail::Return(Atom::Local(result)))
            if local == result && accepts(object) =>
        {
            let Some(Step::Let(_, object)) = block.steps.pop() else { return None };
            Some(object)
        }
        _ => None,
    }
}
