//! The paper's machines M1, IOM1 and CIOM1, rule for rule as in Fig. 3, each built on the last.
//!
//! They are written to be read beside the paper, and are what the fast machine is tested against.
//! `extension` has the rules that the paper lacks: literals, arithmetic, output and the like.

pub mod arithmetic;
mod ciom1;
mod extension;
mod iom1;
mod level;
mod m1;
mod notation;
mod run;
mod term;
#[cfg(test)]
mod tests;

pub use ciom1::{Configuration, Thread};
pub use extension::{Operands, argument_types, data_of};
pub use iom1::{Access, IoFrame};
pub use level::Level;
pub use m1::Frame;
pub use notation::Notation;
pub use run::Interpreter;
pub use term::{Closure, Name, Rename, Term};

use crate::core::{Primitive, Simplified};
use crate::runtime::Death;

/// What does not change as a machine runs.
pub struct Context {
    pub code: Simplified,
    /// The program's name, then its arguments.
    pub arguments: Vec<String>,
}

/// Named as in the paper.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    PushApp,
    PushSeq,
    PushAlts,
    TakeApp,
    TakeSeq,
    Branch,
    Enter,
    Update,
    MkBinds,
    NewMVar,
    TakeMVar,
    PutMVar,
    PushTake,
    PushPut,
    PushBind,
    Lunit,
    UnIo,
    Fork,
    /// Unfolds a string literal into a list.
    String,
    /// Starts on the next operand that a primitive forces.
    PushOperand,
    /// Notes where in the user's code a library action is.
    At,
    Primitive(Primitive),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Transition {
    pub rule: Rule,
    /// Whether it is one of the operations that a schedule lists.
    pub is_visible: bool,
    pub effect: Option<Effect>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Effect {
    Write(usize, String),
    Delay(u64),
    /// The thread has been removed.
    Died(Death, String),
}

/// Why a thread has no transition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stuck {
    /// The state is final for this machine.
    Final,
    /// The variable is not in the heap: it is a future, is being evaluated, or is free.
    Unbound(Name),
    MVar(Primitive, Name),
    /// The next rule is a visible operation, which was not allowed.
    Poised,
    Lacks(Primitive),
}

type Stepped = Result<Transition, Stuck>;

impl Rule {
    fn silent(self) -> Stepped {
        Ok(Transition { rule: self, is_visible: false, effect: None })
    }

    fn visible(self, effect: Option<Effect>) -> Stepped {
        Ok(Transition { rule: self, is_visible: true, effect })
    }

    pub fn name(self) -> String {
        let capitalised = match self {
            Rule::UnIo => "UnIO".to_owned(),
            Rule::Primitive(primitive) => primitive.name()["prim".len()..].to_owned(),
            other => format!("{other:?}"),
        };
        capitalised[..1].to_lowercase() + &capitalised[1..]
    }
}
