//! What is known of values, and which functions are worth inlining.

use std::rc::Rc;

use super::ir::*;
use super::specialise::Specialiser;
use super::wide::Bits;
use crate::core::{Primitive, PrimitiveClass};

/// Sizes, in steps, up to which a function is inlined.
const SMALL: usize = 16;
const WITH_A_GAIN: usize = 60;
const FOR_ITS_ONLY_FUNCTION: usize = 300;
const NEVER_RETURNING: usize = 1;
/// Two threads that run copies of one action no longer look alike to the explorer.
const SMALL_LOCAL_AMONG_THREADS: usize = 6;
/// Up to this size the code of a loop is kept, to be copied for what it is called with.
const LARGEST_COPIED_LOOP: usize = 80;

#[derive(Clone, Default)]
pub struct Knowledge {
    pub globals: Vec<Option<Fact>>,
    /// Whether the program may start a thread.
    pub has_threads: bool,
}

#[derive(Clone)]
pub enum Fact {
    Alias(Atom),
    Literal,
    Construct(u32, Vec<Atom>),
    Function(Rc<Signature>),
    /// An `Integer` that this primitive made of that `Int`.
    Widened(Primitive, Atom),
    Part(Bits, Atom),
    /// The result of that comparison.
    Compared(Comparison),
    /// A thunk that only raises an exception.
    Failure,
}

pub type Comparison = (Primitive, [Atom; 2]);

#[derive(Default)]
pub struct Signature {
    pub arity: usize,
    pub strict: Vec<usize>,
    pub never_returns: bool,
    pub unfolding: Option<Unfolding>,
    /// The code of a function that calls itself, and no other that calls it.
    pub looping: Option<Rc<Lambda>>,
    pub specialiser: Option<Specialiser>,
}

pub struct Unfolding {
    pub lambda: Lambda,
    size: usize,
    /// Up to this size it is always inlined.
    small: usize,
    /// The positions of the parameters that it computes with or takes apart.
    inspected: Vec<usize>,
}

/// How freely a function's code may be copied.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Copying {
    Never,
    /// It calls itself.
    AsLoop(Global),
    /// It may be what a thread does.
    Sparingly {
        is_local: bool,
    },
    Freely {
        has_one_caller: bool,
    },
}

/// What a call knows of an argument.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Argument {
    Unknown,
    Data,
    Function,
}

impl Unfolding {
    pub fn is_worth_it(&self, arguments: &[Argument]) -> bool {
        self.size <= self.small
            || arguments.contains(&Argument::Function)
            || self.inspected.iter().any(|&position| arguments[position] == Argument::Data)
    }
}

impl Knowledge {
    pub fn fact(&self, atom: Atom) -> Option<&Fact> {
        let Atom::Global(global) = atom else { return None };
        self.globals[global.0 as usize].as_ref()
    }

    pub fn is_evaluated(&self, atom: Atom, locals: &Locals) -> bool {
        match atom {
            Atom::Local(local) => locals[local].is_evaluated,
            Atom::Global(_) => {
                self.fact(atom).is_some_and(|fact| !matches!(fact, Fact::Failure | Fact::Alias(_)))
            }
            Atom::Small(_) => true,
        }
    }

    pub fn signature(&self, atom: Atom) -> Option<&Signature> {
        let Some(Fact::Function(signature)) = self.fact(atom) else { return None };
        Some(signature)
    }

    /// For a tail without branches.
    pub fn is_failure(&self, tail: &Tail) -> bool {
        match tail {
            Tail::Primitive(primitive, _) => matches!(primitive, Primitive::Raise | Primitive::RaiseIo),
            Tail::Force(atom) => matches!(self.fact(*atom), Some(Fact::Failure)),
            Tail::Call(function, arguments) => match self.fact(*function) {
                Some(Fact::Function(signature)) => {
                    signature.never_returns && signature.arity <= arguments.len()
                }
                fact => matches!(fact, Some(Fact::Failure)),
            },
            Tail::Switch(_, arms, None) => arms.is_empty(),
            _ => false,
        }
    }

    pub fn of_object(&self, object: &Object, copying: Copying, locals: &mut Locals) -> Option<Fact> {
        match object {
            Object::Lambda(lambda) => Some(self.of_lambda(lambda, copying, locals)),
            Object::Construct(tag, fields) => Some(Fact::Construct(*tag, fields.clone())),
            Object::Thunk(body) => self.is_failure(&body.tail).then_some(Fact::Failure),
        }
    }

    pub fn of_lambda(&self, lambda: &Lambda, copying: Copying, locals: &mut Locals) -> Fact {
        let never_returns = self.is_failure(&lambda.body.tail);
        let mut signature = Signature {
            arity: lambda.parameters.len(),
            strict: lambda.strict.clone(),
            never_returns,
            ..Signature::default()
        };
        let largest = match copying {
            Copying::Never => 0,
            Copying::AsLoop(global) => {
                if lambda.body.size_within(LARGEST_COPIED_LOOP).is_some() {
                    signature.looping = Some(Rc::new(lambda.clone()));
                    signature.specialiser = Specialiser::of(Atom::Global(global), lambda, locals);
                }
                0
            }
            _ if never_returns => NEVER_RETURNING,
            Copying::Sparingly { is_local: true } => SMALL_LOCAL_AMONG_THREADS,
            Copying::Freely { has_one_caller: true }
                if lambda.parameters.iter().any(|&it| locals[it].uses.calls > 0) =>
            {
                FOR_ITS_ONLY_FUNCTION
            }
            Copying::Sparingly { .. } | Copying::Freely { .. } => WITH_A_GAIN,
        };
        signature.unfolding = lambda.body.size_within(largest).map(|size| {
            let (small, inspected) = match copying {
                Copying::Freely { has_one_caller } if has_one_caller || self.only_computes(&lambda.body) => {
                    (WITH_A_GAIN, Vec::new())
                }
                Copying::Freely { .. } if size > SMALL => (SMALL, inspected(lambda)),
                _ => (SMALL, Vec::new()),
            };
            Unfolding { lambda: lambda.clone(), size, small, inspected }
        });
        Fact::Function(Rc::new(signature))
    }

    /// Whether it makes no closure, and calls nothing that returns. Its numbers can then stay in registers.
    fn only_computes(&self, block: &Block) -> bool {
        let is_plain = |step: &Step| match step {
            Step::Let(_, object) => matches!(object, Object::Construct(..)),
            Step::LetRec(_) => false,
            Step::Bind(_, inner) => self.only_computes(inner),
            Step::Unpack(..) => true,
        };
        self.is_failure(&block.tail)
            || block.steps.iter().all(is_plain)
                && !matches!(block.tail, Tail::Call(..))
                && block.tail.branches().all(|branch| self.only_computes(branch))
    }
}

fn inspected(lambda: &Lambda) -> Vec<usize> {
    fn collect(block: &Block, found: &mut Vec<Atom>) {
        for step in &block.steps {
            match step {
                Step::Bind(_, inner) if matches!(inner.tail, Tail::Force(_)) => {
                    found.extend(inner.tail.atoms())
                }
                Step::Bind(_, inner) => collect(inner, found),
                Step::Unpack(atom, ..) => found.push(*atom),
                Step::Let(..) | Step::LetRec(_) => {}
            }
        }
        match &block.tail {
            Tail::Switch(atom, ..) => found.push(*atom),
            Tail::Primitive(primitive, arguments) if primitive.class() == PrimitiveClass::Total => {
                found.extend(arguments)
            }
            _ => {}
        }
        block.tail.branches().for_each(|branch| collect(branch, found));
    }
    let mut found = Vec::new();
    collect(&lambda.body, &mut found);
    (0..lambda.parameters.len())
        .filter(|&position| found.contains(&Atom::Local(lambda.parameters[position])))
        .collect()
}
