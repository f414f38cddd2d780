//! From core to the optimiser's language.

use std::mem::{replace, take};

use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;

use super::hoist::{self, Cycles, Hoisted};
use super::ir::*;
use super::{Module, wide};
use crate::components::for_each_component;
use crate::core::{
    self, ConstructorRef, Expr, Literal, Operation, Pattern, Primitive, PrimitiveClass, SiteId, Storage,
    Type, TypeId, Var,
};
use crate::vm::heap::value::Value;

/// What holds for the whole program.
pub struct Plan<'a> {
    pub program: &'a core::Program,
    /// Whether a function that gives an action may take the action's token at once. That makes
    /// `f x` a value, which only `seq` on an action can notice.
    pub merges_tokens: bool,
    /// Whether each constructor is matched only as the type that it was built as.
    pub heeds_storage: bool,
    /// For a global, the constants that nothing else uses. They become its local bindings.
    pub owned: FxHashMap<Var, Vec<Var>>,
    /// None if calls must stay where they are.
    pub cycles: Option<Cycles>,
}

pub struct Translator<'a> {
    plan: &'a Plan<'a>,
    program: &'a core::Program,
    module: &'a mut Module,
    hoisted: Hoisted<'a>,
    /// By its address, the thunk for a call that has been hoisted.
    shared_calls: FxHashMap<*const Expr, Atom>,
    atoms: FxHashMap<Var, Atom>,
    /// For a `letrec` variable, its group in `groups` and its position there.
    memberships: FxHashMap<Var, (usize, u32)>,
    /// For each `letrec` in translation, what each binding so far refers to.
    groups: Vec<Vec<Vec<u32>>>,
    steps: Vec<Step>,
}

impl<'a> Translator<'a> {
    pub fn new(plan: &'a Plan<'a>, module: &'a mut Module) -> Self {
        let (atoms, memberships) = Default::default();
        Self {
            plan,
            program: plan.program,
            module,
            hoisted: Hoisted::default(),
            shared_calls: FxHashMap::default(),
            atoms,
            memberships,
            groups: Vec::new(),
            steps: Vec::new(),
        }
    }

    pub fn global(&mut self, var: Var) -> Object {
        let expr = &self.program.globals[&var];
        self.plan.cycles.iter().for_each(|cycles| hoist::find(self.program, var, cycles, &mut self.hoisted));
        if let Expr::Lambda(..) = expr {
            for call in self.hoisted_from(expr) {
                let thunk = Definition::Object(self.object(call));
                self.shared_calls.insert(call, Atom::Global(self.module.add_global(thunk, None)));
            }
            return self.object(expr);
        }
        Object::Thunk(self.block(|this| {
            for &constant in this.plan.owned.get(&var).into_iter().flatten() {
                let object = this.global(constant);
                let atom = this.allocate(object);
                this.atoms.insert(constant, atom);
            }
            this.value(expr)
        }))
    }

    /// A function that runs the global action, and keeps nothing of it alive.
    pub fn entry(&mut self, var: Var, is_shared: bool) -> Object {
        let token = self.module.locals.fresh(false);
        let body = self.block(|this| {
            let action = if is_shared {
                this.variable(var)
            } else {
                let object = this.global(var);
                this.allocate(object)
            };
            Tail::Call(action, vec![Atom::Local(token)])
        });
        Object::Lambda(Lambda::new(vec![token], body))
    }

    fn block(&mut self, build: impl FnOnce(&mut Self) -> Tail) -> Block {
        let outer = take(&mut self.steps);
        let tail = build(self);
        Block { steps: replace(&mut self.steps, outer), tail }
    }

    fn declare(&mut self, var: Var) -> Local {
        let local = self.module.locals.fresh(false);
        self.atoms.insert(var, Atom::Local(local));
        local
    }

    fn variable(&mut self, var: Var) -> Atom {
        if let Some(&(group, position)) = self.memberships.get(&var)
            && let Some(references) = self.groups[group].last_mut()
        {
            references.push(position);
        }
        self.atoms.get(&var).copied().unwrap_or_else(|| Atom::Global(self.module.global_for(var)))
    }

    fn allocate(&mut self, object: Object) -> Atom {
        let local = self.module.locals.fresh(object.is_evaluated());
        self.steps.push(Step::Let(local, object));
        Atom::Local(local)
    }

    fn bind(&mut self, tail: Tail, is_evaluated: bool) -> Atom {
        let local = self.module.locals.fresh(is_evaluated);
        self.steps.push(Step::Bind(local, tail.into()));
        Atom::Local(local)
    }

    fn literal(&mut self, literal: &Literal) -> Atom {
        self.module.literal(literal)
    }

    /// Names the expression without evaluating it.
    fn atom(&mut self, expr: &Expr) -> Atom {
        match expr.uncoerced() {
            Expr::Var(var) => self.variable(*var),
            Expr::Literal(literal) => self.literal(literal),
            Expr::Construct(constructor, fields) if fields.is_empty() => Atom::Small(constructor.tag.into()),
            Expr::Construct(constructor, fields)
                if self.storage(*constructor).all(|it| it == Storage::Lazy) =>
            {
                self.construct(*constructor, fields)
            }
            _ => {
                let object = self.object(expr);
                self.allocate(object)
            }
        }
    }

    fn storage(&self, constructor: ConstructorRef) -> impl Iterator<Item = Storage> + use<'a> {
        let declared = &self.program.types.data_type(constructor.data).constructors[constructor.tag as usize];
        let is_heeded = self.plan.heeds_storage;
        (0..declared.fields.len())
            .map(move |at| if is_heeded { declared.storage_of(at) } else { Storage::Lazy })
    }

    /// Core has forced the strict fields already. Forcing them here gives the values without indirections.
    fn construct(&mut self, constructor: ConstructorRef, fields: &[Expr]) -> Atom {
        let mut stored = Vec::with_capacity(fields.len());
        for (field, storage) in fields.iter().zip(self.storage(constructor)) {
            match storage {
                Storage::Lazy => stored.push(self.atom(field)),
                Storage::Strict => stored.push(self.evaluated(field)),
                Storage::Wide => {
                    let number = self.evaluated(field);
                    stored.extend(wide::split(number).map(|part| self.bind(part, true)));
                }
            }
        }
        self.allocate(Object::Construct(constructor.tag, stored))
    }

    /// A variable for each word of the object.
    fn words_of(&mut self, constructor: ConstructorRef) -> Vec<Local> {
        let mut words = Vec::new();
        for storage in self.storage(constructor) {
            let count = if storage == Storage::Wide { 2 } else { 1 };
            words.extend((0..count).map(|_| self.module.locals.fresh(storage != Storage::Lazy)));
        }
        words
    }

    fn name_fields(&mut self, constructor: ConstructorRef, fields: &[Var], mut words: &[Local]) {
        for (&field, storage) in fields.iter().zip(self.storage(constructor)) {
            let mut value = Atom::Local(words[0]);
            if storage == Storage::Wide {
                words = &words[1..];
                let even = self.bind(wide::even_part(value), true);
                value = self.bind(wide::whole(even, Atom::Local(words[0])), true);
            }
            self.atoms.insert(field, value);
            words = &words[1..];
        }
    }

    fn evaluated(&mut self, expr: &Expr) -> Atom {
        let tail = self.value(expr);
        self.bind(tail, true)
    }

    fn hoisted_from(&mut self, lambda: &Expr) -> Vec<&'a Expr> {
        self.hoisted.remove(&(lambda.uncoerced() as *const Expr)).unwrap_or_default()
    }

    /// Gives each its variable and its thunk.
    fn share_calls(&mut self, lambda: &Expr, mut bind: impl FnMut(&mut Self, Local, Object)) {
        for call in self.hoisted_from(lambda) {
            let (thunk, local) = (self.object(call), self.module.locals.fresh(false));
            bind(self, local, thunk);
            self.shared_calls.insert(call, Atom::Local(local));
        }
    }

    fn object(&mut self, mut expr: &Expr) -> Object {
        self.share_calls(expr, |this, local, thunk| this.steps.push(Step::Let(local, thunk)));
        let mut parameters = Vec::new();
        while let Expr::Lambda(var, body) = expr.uncoerced() {
            parameters.push(self.declare(*var));
            expr = body;
        }
        if parameters.is_empty() {
            return Object::Thunk(self.block(|this| this.value(expr)));
        }
        let token = (self.plan.merges_tokens && is_action(self.program, expr))
            .then(|| self.module.locals.fresh(false));
        parameters.extend(token);
        Object::Lambda(Lambda::new(parameters, self.block(|this| this.run(expr, token.map(Atom::Local)))))
    }

    fn value(&mut self, expr: &Expr) -> Tail {
        self.run(expr, None)
    }

    /// Evaluates the expression, and given a token also performs the action that it is.
    fn run(&mut self, mut expr: &Expr, mut token: Option<Atom>) -> Tail {
        loop {
            expr = expr.uncoerced();
            match expr {
                Expr::Seq(first, second) => {
                    self.evaluated(first);
                    expr = second;
                }
                Expr::Letrec(bindings, body) => {
                    self.letrec(bindings);
                    expr = body;
                }
                Expr::Case(scrutinee, alternatives) => return self.case(scrutinee, alternatives, token),
                Expr::At(site, action) if token.is_some() => {
                    (expr, token) = (action, Some(site_token(Some(*site))))
                }
                Expr::At(site, action) => {
                    let action = self.atom(action);
                    return self.action_value(|_, _| Tail::Call(action, vec![site_token(Some(*site))]));
                }
                Expr::Operate(Operation { primitive: Primitive::Bind, .. }, operands) => {
                    let Some(token) = token else {
                        return self.action_value(|this, token| this.run(expr, Some(token)));
                    };
                    let first = self.run(&operands[0], Some(token));
                    let result = self.bind(first, false);
                    let Expr::Lambda(var, rest) = &operands[1] else {
                        return Tail::Call(self.atom(&operands[1]), vec![result, token]);
                    };
                    self.atoms.insert(*var, result);
                    expr = rest;
                }
                Expr::Construct(constructor, fields) if !fields.is_empty() && token.is_none() => {
                    return Tail::Force(self.construct(*constructor, fields));
                }
                Expr::Operate(operation, operands) => return self.operate(operation, operands, token),
                _ => return self.call(expr, token),
            }
        }
    }

    fn call(&mut self, mut expr: &Expr, token: Option<Atom>) -> Tail {
        if let Some(&shared) = self.shared_calls.get(&(expr as *const Expr)) {
            return Tail::Force(shared);
        }
        let mut arguments = Vec::from_iter(token);
        while let Expr::Apply(function, argument) = expr.uncoerced() {
            arguments.push(self.atom(argument));
            expr = function;
        }
        arguments.reverse();
        let head = self.atom(expr);
        if arguments.is_empty() { Tail::Force(head) } else { Tail::Call(head, arguments) }
    }

    fn action_value(&mut self, perform: impl FnOnce(&mut Self, Atom) -> Tail) -> Tail {
        let token = self.module.locals.fresh(false);
        let body = self.block(|this| perform(this, Atom::Local(token)));
        Tail::Return(self.allocate(Object::Lambda(Lambda::new(vec![token], body))))
    }

    fn operate(&mut self, operation: &Operation, operands: &[Expr], token: Option<Atom>) -> Tail {
        let operands: Vec<Atom> = operands.iter().map(|operand| self.atom(operand)).collect();
        let Operation { primitive, site, .. } = *operation;
        if primitive.class() == PrimitiveClass::Action {
            let perform = |this: &mut Self, token: Atom| {
                let token = if site.is_some() { site_token(site) } else { token };
                match primitive {
                    Primitive::Return => Tail::Return(operands[0]),
                    _ => this.primitive(primitive, operands, Some(token)),
                }
            };
            return match token {
                Some(token) => perform(self, token),
                None => self.action_value(perform),
            };
        }
        let tail =
            self.primitive(primitive, operands, (primitive == Primitive::Raise).then(|| site_token(site)));
        if !primitive.may_give_thunk() {
            return tail;
        }
        let result = self.bind(tail, false);
        token.map_or(Tail::Force(result), |token| Tail::Call(result, vec![token]))
    }

    fn primitive(&mut self, primitive: Primitive, mut operands: Vec<Atom>, last: Option<Atom>) -> Tail {
        for (operand, is_forced) in operands.iter_mut().zip(primitive.forced_arguments()) {
            if is_forced {
                *operand = self.bind(Tail::Force(*operand), true);
            }
        }
        operands.extend(last);
        Tail::Primitive(primitive, operands)
    }

    /// Splits the bindings into the smallest recursive groups.
    fn letrec(&mut self, bindings: &[(Var, Expr)]) {
        let locals: Vec<Local> = bindings.iter().map(|(var, _)| self.declare(*var)).collect();
        let group = self.groups.len();
        self.groups.push(Vec::new());
        self.memberships
            .extend(bindings.iter().zip(0..).map(|((var, _), position)| (*var, (group, position))));
        let mut objects = Vec::new();
        for ((_, expr), &local) in bindings.iter().zip(&locals) {
            self.groups[group].push(Vec::new());
            // They may use the group, so they belong to it.
            let mut binding = Vec::new();
            self.share_calls(expr, |_, local, thunk| binding.push((local, thunk)));
            binding.push((local, self.object(expr)));
            objects.push(binding);
        }
        bindings.iter().for_each(|(var, _)| _ = self.memberships.remove(var));
        let references = self.groups.pop().unwrap_or_default();
        let successors = |position: u32| &references[position as usize][..];
        for_each_component(bindings.len(), successors, |members| {
            let group = members.iter().flat_map(|&position| take(&mut objects[position as usize]));
            if members.len() > 1 || successors(members[0]).contains(&members[0]) {
                self.steps.push(Step::LetRec(group.collect()));
            } else {
                self.steps.extend(group.map(|(local, object)| Step::Let(local, object)));
            }
        });
    }

    fn case(
        &mut self,
        scrutinee: &Expr,
        alternatives: &core::Alternatives<Expr>,
        token: Option<Atom>,
    ) -> Tail {
        let scrutinee = self.evaluated(scrutinee);
        let branch = |this: &mut Self, expr| this.block(|this| this.run(expr, token));
        let mut default = alternatives.default.as_ref().map(|expr| Box::new(branch(self, expr)));
        let mut arms = Vec::new();
        for (pattern, expr) in &alternatives.arms {
            match pattern {
                Pattern::Constructor(constructor, variables) => {
                    let fields = self.words_of(*constructor);
                    let body = self.block(|this| {
                        this.name_fields(*constructor, variables, &fields);
                        this.run(expr, token)
                    });
                    arms.push(Arm { key: constructor.tag.into(), fields, body });
                }
                Pattern::Literal(literal) if let Some(key) = small(literal) => {
                    arms.push(Arm { key, fields: Vec::new(), body: branch(self, expr) });
                }
                Pattern::Literal(literal) => {
                    let equal = Arm { key: 1, fields: Vec::new(), body: branch(self, expr) };
                    let test = self.block(|this| {
                        let operands = vec![scrutinee, this.literal(literal)];
                        let is_equal = this.bind(Tail::Primitive(Primitive::IntegerEqual, operands), true);
                        Tail::Switch(is_equal, vec![equal], default.take())
                    });
                    default = Some(Box::new(test));
                }
            }
        }
        if let Some(constructor) = self.only_constructor_left(alternatives)
            && let Some(body) = default.take()
        {
            // Naming it lets a later match on the same value be decided here.
            arms.push(Arm { key: constructor.tag.into(), fields: self.words_of(constructor), body: *body });
        }
        Tail::Switch(scrutinee, arms, default)
    }

    /// The one constructor that the arms leave to the default.
    fn only_constructor_left(&self, alternatives: &core::Alternatives<Expr>) -> Option<ConstructorRef> {
        let constructor = |(pattern, _): &(Pattern, Expr)| match pattern {
            Pattern::Constructor(constructor, _) => Some(*constructor),
            Pattern::Literal(_) => None,
        };
        let id = constructor(alternatives.arms.first()?)?.data;
        let data = self.program.types.data_type(id);
        if data.is_open || data.constructors.len() != alternatives.arms.len() + 1 {
            return None;
        }
        let covered: u32 = alternatives.arms.iter().filter_map(constructor).map(|covered| covered.tag).sum();
        let tag = (0..data.constructors.len() as u32).sum::<u32>().checked_sub(covered)?;
        data.constructors.get(tag as usize).map(|_| ConstructorRef { data: id, tag })
    }
}

pub fn small(literal: &Literal) -> Option<i64> {
    let number = match literal {
        Literal::Int(number) => *number,
        Literal::Integer(number) => number.to_i64()?,
        Literal::Char(code) => (*code).into(),
        Literal::String(text, _) if text.is_empty() => 0,
        Literal::String(..) | Literal::Double(_) => return None,
    };
    Value::fits_small(number).then_some(number)
}

fn site_token(site: Option<SiteId>) -> Atom {
    Atom::Small(Value::token(site).as_small())
}

fn is_action(program: &core::Program, expr: &Expr) -> bool {
    has_type(program, expr, |ty| matches!(ty, Type::Io(_)))
}

pub fn may_be_action(program: &core::Program, expr: &Expr) -> bool {
    has_type(program, expr, |ty| matches!(ty, Type::Io(_) | Type::Any))
}

/// The test must hold of `IO`, and of no function, data or literal.
fn has_type(program: &core::Program, mut expr: &Expr, test: fn(Type) -> bool) -> bool {
    let mut arguments = 0;
    let result_is_action = |ty: TypeId, arguments: usize| {
        let result = (0..arguments).try_fold(ty, |ty, _| match program.types.representation(ty) {
            Type::Function(_, result) => Some(result),
            _ => None,
        });
        result.is_some_and(|ty| test(program.types.representation(ty)))
    };
    loop {
        match expr {
            Expr::Var(var) => return result_is_action(program.variable(*var).ty, arguments),
            Expr::Operate(operation, _) => return result_is_action(operation.result, arguments),
            Expr::At(..) => return true,
            Expr::Apply(function, _) => (expr, arguments) = (function, arguments + 1),
            Expr::Lambda(_, body) if arguments > 0 => (expr, arguments) = (body, arguments - 1),
            Expr::Seq(_, body) | Expr::Letrec(_, body) => expr = body,
            Expr::Case(_, alternatives) => {
                let first = alternatives.arms.first().map(|(_, body)| body).or(alternatives.default.as_ref());
                let Some(body) = first else { return false };
                expr = body;
            }
            Expr::Lambda(..) | Expr::Construct(..) | Expr::Literal(_) => return false,
        }
    }
}
