//! The optimiser's language: untyped, with every allocation and every evaluation explicit.
//!
//! An action is a function of one more argument, the *token*. The token also carries the site in the
//! user's code on whose behalf the action runs. Only a `Bind` or a tail runs anything.

use crate::core::{Literal, Primitive, PrimitiveClass};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Local(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Global(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Atom {
    Local(Local),
    Global(Global),
    /// A number that fits a machine word's tag scheme, a character, or a constructor without fields.
    Small(i64),
}

#[derive(Clone, Debug)]
pub struct Block {
    pub steps: Vec<Step>,
    pub tail: Tail,
}

#[derive(Clone, Debug)]
pub enum Step {
    Let(Local, Object),
    LetRec(Vec<(Local, Object)>),
    /// Runs the block now.
    Bind(Local, Block),
    /// Names the fields of an evaluated value whose constructor is known.
    Unpack(Atom, u32, Vec<Local>),
}

/// What a `Let` allocates.
#[derive(Clone, Debug)]
pub enum Object {
    Thunk(Block),
    Lambda(Lambda),
    Construct(u32, Vec<Atom>),
}

#[derive(Clone, Debug)]
pub struct Lambda {
    pub parameters: Vec<Local>,
    /// The positions of the parameters that are forced, in this order, before the body runs.
    pub strict: Vec<usize>,
    pub body: Block,
}

#[derive(Clone, Debug)]
pub enum Tail {
    Force(Atom),
    /// Gives the atom as it is, which only an action may do with an unevaluated one.
    Return(Atom),
    Call(Atom, Vec<Atom>),
    /// The arguments that the primitive forces are already evaluated.
    Primitive(Primitive, Vec<Atom>),
    /// On an evaluated atom.
    Switch(Atom, Vec<Arm>, Option<Box<Block>>),
    /// A label with its code, and the block that may jump to it.
    Join(Local, Box<Lambda>, Box<Block>),
    Jump(Local, Vec<Atom>),
}

#[derive(Clone, Debug)]
pub struct Arm {
    /// A constructor's tag, or a small value.
    pub key: i64,
    pub fields: Vec<Local>,
    pub body: Block,
}

#[derive(Clone, Debug)]
pub enum Definition {
    /// Not translated yet, or being rewritten.
    Absent,
    Literal(Literal),
    Alias(Atom),
    Object(Object),
}

#[derive(Clone, Copy, Debug, Default)]
pub struct LocalInfo {
    /// Holds wherever the variable is in scope.
    pub is_evaluated: bool,
    pub is_label: bool,
    pub uses: Uses,
}

/// What occurrence analysis last found.
#[derive(Clone, Copy, Debug, Default)]
pub struct Uses {
    pub count: u32,
    /// How many of them are the function of a call.
    pub calls: u32,
    /// How many are tail calls of the binding block, each with `tail_arguments` arguments.
    pub tail_calls: u32,
    pub tail_arguments: u32,
    pub is_under_lambda: bool,
    pub is_under_thunk: bool,
    pub lambda_depth: u32,
    pub thunk_depth: u32,
    pub region: u32,
}

#[derive(Clone, Default)]
pub struct Locals(Vec<LocalInfo>);

impl Locals {
    pub fn fresh(&mut self, is_evaluated: bool) -> Local {
        self.add(LocalInfo { is_evaluated, ..LocalInfo::default() })
    }

    pub fn add(&mut self, info: LocalInfo) -> Local {
        self.0.push(info);
        Local(self.0.len() as u32 - 1)
    }
}

impl std::ops::Index<Local> for Locals {
    type Output = LocalInfo;

    fn index(&self, local: Local) -> &LocalInfo {
        &self.0[local.0 as usize]
    }
}

impl std::ops::IndexMut<Local> for Locals {
    fn index_mut(&mut self, local: Local) -> &mut LocalInfo {
        &mut self.0[local.0 as usize]
    }
}

impl From<Tail> for Block {
    fn from(tail: Tail) -> Block {
        Block { steps: Vec::new(), tail }
    }
}

impl Lambda {
    pub fn new(parameters: Vec<Local>, body: Block) -> Lambda {
        Lambda { parameters, strict: Vec::new(), body }
    }
}

/// One item of a traversal by `Object::visit`.
#[derive(Clone, Copy)]
pub enum Part<'a> {
    Atom(Atom),
    Binder(Local),
    Primitive(Primitive),
    Call(Atom, &'a [Atom]),
}

pub fn atoms(locals: &[Local]) -> Vec<Atom> {
    locals.iter().copied().map(Atom::Local).collect()
}

impl Object {
    pub fn visit(&self, visitor: &mut dyn FnMut(Part)) {
        match self {
            Object::Thunk(body) => body.visit(visitor),
            Object::Lambda(lambda) => {
                lambda.parameters.iter().for_each(|&parameter| visitor(Part::Binder(parameter)));
                lambda.body.visit(visitor);
            }
            Object::Construct(_, fields) => fields.iter().for_each(|&field| visitor(Part::Atom(field))),
        }
    }
}

impl Step {
    pub fn for_each_child(&mut self, visit: &mut dyn FnMut(&mut Block)) {
        match self {
            Step::Let(_, object) => object.body_mut().into_iter().for_each(visit),
            Step::LetRec(group) => {
                group.iter_mut().filter_map(|(_, object)| object.body_mut()).for_each(visit)
            }
            Step::Bind(_, inner) => visit(inner),
            Step::Unpack(..) => {}
        }
    }
}

impl Block {
    pub fn visit(&self, visitor: &mut dyn FnMut(Part)) {
        let binders = |locals: &[Local], visitor: &mut dyn FnMut(Part)| {
            locals.iter().for_each(|&local| visitor(Part::Binder(local)))
        };
        for step in &self.steps {
            match step {
                Step::Let(local, object) => {
                    visitor(Part::Binder(*local));
                    object.visit(visitor);
                }
                Step::LetRec(group) => group.iter().for_each(|(local, object)| {
                    visitor(Part::Binder(*local));
                    object.visit(visitor);
                }),
                Step::Bind(local, block) => {
                    visitor(Part::Binder(*local));
                    block.visit(visitor);
                }
                Step::Unpack(atom, _, fields) => {
                    visitor(Part::Atom(*atom));
                    binders(fields, visitor);
                }
            }
        }
        match &self.tail {
            Tail::Primitive(primitive, _) => visitor(Part::Primitive(*primitive)),
            Tail::Call(function, arguments) => visitor(Part::Call(*function, arguments)),
            Tail::Switch(_, arms, _) => arms.iter().for_each(|arm| binders(&arm.fields, visitor)),
            Tail::Join(label, join, _) => {
                visitor(Part::Binder(*label));
                binders(&join.parameters, visitor);
            }
            Tail::Force(_) | Tail::Return(_) | Tail::Jump(..) => {}
        }
        self.tail.atoms().for_each(|atom| visitor(Part::Atom(atom)));
        self.tail.branches().for_each(|branch| branch.visit(visitor));
    }

    pub fn mentions(&self, atom: Atom) -> usize {
        let mut count = 0;
        self.visit(&mut |part| count += usize::from(matches!(part, Part::Atom(other) if other == atom)));
        count
    }

    pub fn for_each_child(&mut self, visit: &mut dyn FnMut(&mut Block)) {
        self.steps.iter_mut().for_each(|step| step.for_each_child(visit));
        self.tail.branches_mut().for_each(visit);
    }

    /// At every depth, each after those within it.
    pub fn for_each_block(&mut self, visit: &mut dyn FnMut(&mut Block)) {
        self.for_each_child(&mut |child| child.for_each_block(visit));
        visit(self);
    }

    pub fn for_each_tail(&mut self, visit: &mut dyn FnMut(&mut Tail)) {
        self.for_each_block(&mut |block| visit(&mut block.tail));
    }

    /// The position of the next step that could fail, wait or act, or else that of the tail.
    pub fn first_effect_after(&self, position: usize) -> usize {
        let is_silent = |step: &&Step| match step {
            Step::Let(..) | Step::LetRec(_) | Step::Unpack(..) => true,
            Step::Bind(_, inner) => inner.is_total(),
        };
        position + 1 + self.steps[position + 1..].iter().take_while(is_silent).count()
    }

    /// Whether it is one primitive that cannot fail.
    pub fn is_total(&self) -> bool {
        self.steps.is_empty()
            && matches!(self.tail, Tail::Primitive(primitive, _) if primitive.class() == PrimitiveClass::Total)
    }

    /// What the step at that position runs, if that has no steps. Past the steps, the block's own tail.
    pub fn simple_tail_at(&mut self, position: usize) -> Option<&mut Tail> {
        match self.steps.get_mut(position) {
            None => Some(&mut self.tail),
            Some(Step::Bind(_, inner)) if inner.steps.is_empty() => Some(&mut inner.tail),
            Some(_) => None,
        }
    }

    /// Replaces what `simple_tail_at` gives.
    pub fn replace_tail_at(&mut self, position: usize, mut block: Block) {
        if let Some(Step::Bind(_, inner)) = self.steps.get_mut(position) {
            *inner = block;
        } else {
            self.steps.append(&mut block.steps);
            self.tail = block.tail;
        }
    }

    /// What the block forces, if that is all it does.
    pub fn forced(&self) -> Option<Atom> {
        let ([], Tail::Force(atom)) = (&self.steps[..], &self.tail) else { return None };
        Some(*atom)
    }

    /// The number of steps and tails, if it is at most `limit`. Costs no more than that to find.
    pub fn size_within(&self, limit: usize) -> Option<usize> {
        let mut size = self.steps.len() + 1;
        let mut add = |block: &Block| {
            size += block.size_within(limit.checked_sub(size)?)?;
            Some(())
        };
        for step in self.steps.iter().take(limit) {
            match step {
                Step::Let(_, object) => object.body().map_or(Some(()), &mut add)?,
                Step::LetRec(group) => {
                    group.iter().filter_map(|(_, object)| object.body()).try_for_each(&mut add)?
                }
                Step::Bind(_, block) if !block.is_simple() => add(block)?,
                Step::Bind(..) | Step::Unpack(..) => {}
            }
        }
        self.tail.branches().try_for_each(&mut add)?;
        (size <= limit).then_some(size)
    }

    /// The field that the block picks, if all that it does is to force a variable and pick one.
    pub fn selected_field(&self) -> Option<usize> {
        let (Step::Bind(value, subject), rest) = self.steps.split_first()? else { return None };
        let (unpacked, fields, tail) = match (rest, &self.tail) {
            ([Step::Unpack(unpacked, _, fields)], tail) => (unpacked, fields, tail),
            ([], Tail::Switch(unpacked, arms, None)) if arms.len() == 1 && arms[0].body.steps.is_empty() => {
                (unpacked, &arms[0].fields, &arms[0].body.tail)
            }
            _ => return None,
        };
        let forces_variable = subject.steps.is_empty() && matches!(subject.tail, Tail::Force(Atom::Local(_)));
        let picks = |&field: &Local| matches!(tail, Tail::Force(picked) | Tail::Return(picked) if *picked == Atom::Local(field));
        fields.iter().position(picks).filter(|_| forces_variable && *unpacked == Atom::Local(*value))
    }

    pub fn is_simple(&self) -> bool {
        self.steps.is_empty() && !self.tail.has_branches()
    }

    /// Makes the block apply its result to more arguments.
    pub fn apply(&mut self, arguments: &[Atom], locals: &Locals) {
        if arguments.is_empty() || self.tail.is_jump(locals) {
            return;
        }
        match &mut self.tail {
            Tail::Force(function) | Tail::Return(function) => {
                self.tail = Tail::Call(*function, arguments.to_vec())
            }
            Tail::Call(_, earlier) => earlier.extend_from_slice(arguments),
            // The only primitive in tail position that can have a function's type never returns.
            Tail::Primitive(..) => {}
            tail => tail.branches_mut().for_each(|branch| branch.apply(arguments, locals)),
        }
    }
}

impl Object {
    pub fn body(&self) -> Option<&Block> {
        match self {
            Object::Thunk(body) | Object::Lambda(Lambda { body, .. }) => Some(body),
            Object::Construct(..) => None,
        }
    }

    pub fn body_mut(&mut self) -> Option<&mut Block> {
        match self {
            Object::Thunk(body) | Object::Lambda(Lambda { body, .. }) => Some(body),
            Object::Construct(..) => None,
        }
    }

    pub fn is_evaluated(&self) -> bool {
        !matches!(self, Object::Thunk(_))
    }
}

impl Tail {
    /// For a place that no run reaches.
    pub fn impossible() -> Tail {
        Tail::Switch(Atom::Small(0), Vec::new(), None)
    }

    /// Until the simplifier has seen a new join point, its callers still look like calls.
    pub fn is_jump(&self, locals: &Locals) -> bool {
        match self {
            Tail::Force(Atom::Local(label)) | Tail::Call(Atom::Local(label), _) => locals[*label].is_label,
            tail => matches!(tail, Tail::Jump(..)),
        }
    }

    pub fn has_branches(&self) -> bool {
        matches!(self, Tail::Switch(..) | Tail::Join(..))
    }

    /// The atoms of the tail itself, without those of its branches.
    pub fn atoms(&self) -> impl Iterator<Item = Atom> {
        let (first, rest): (Option<Atom>, &[Atom]) = match self {
            Tail::Force(atom) | Tail::Return(atom) | Tail::Switch(atom, ..) => (Some(*atom), &[]),
            Tail::Call(function, arguments) => (Some(*function), arguments),
            Tail::Primitive(_, arguments) | Tail::Jump(_, arguments) => (None, arguments),
            Tail::Join(..) => (None, &[]),
        };
        first.into_iter().chain(rest.iter().copied())
    }

    pub fn branches(&self) -> impl Iterator<Item = &Block> {
        let (arms, others): (&[Arm], [Option<&Block>; 2]) = match self {
            Tail::Switch(_, arms, default) => (arms, [default.as_deref(), None]),
            Tail::Join(_, join, body) => (&[], [Some(&join.body), Some(body)]),
            _ => (&[], [None, None]),
        };
        in_turn(arms.iter().map(|arm| &arm.body), others)
    }

    pub fn branches_mut(&mut self) -> impl Iterator<Item = &mut Block> {
        let (arms, others): (&mut [Arm], [Option<&mut Block>; 2]) = match self {
            Tail::Switch(_, arms, default) => (arms, [default.as_deref_mut(), None]),
            Tail::Join(_, join, body) => (&mut [], [Some(&mut join.body), Some(body)]),
            _ => (&mut [], [None, None]),
        };
        in_turn(arms.iter_mut().map(|arm| &mut arm.body), others)
    }
}

/// Every pass does this at every block, and `chain` with `flatten` compiles to far more.
fn in_turn<T>(
    mut arms: impl Iterator<Item = T>,
    [mut first, mut second]: [Option<T>; 2],
) -> impl Iterator<Item = T> {
    std::iter::from_fn(move || arms.next().or_else(|| first.take()).or_else(|| second.take()))
}
