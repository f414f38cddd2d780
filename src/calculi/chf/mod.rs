//! The calculus CHF (Fig. 1 of its paper), as a zipper semantics.
//!
//! A process is kept in the form `νx1,…,xn.(P1 | … | Pm)`, which every process has up to structural
//! congruence. The program's top-level definitions count as bindings of every process, and are
//! written into one only when a reduction changes them.

mod extension;
mod process;
mod rho;
mod rules;
mod run;
mod syntax;
mod system;
pub mod transformation;

pub use process::Process;
pub use rho::rho;
pub use run::Reducer;
pub use syntax::{Term, show};
pub use system::explore;
#[cfg(test)]
pub use system::{CalculusSystem, Tidying};

use rustc_hash::FxHashMap;

use self::syntax::Op;
use super::zipper::{Reduction, reductions};
use crate::core::{Primitive, Program, Var};
use crate::machine::{Effect, Name};

pub struct Calculus<'p> {
    pub program: &'p Program,
    /// The binding `x = e` of each global.
    globals: FxHashMap<Var, Term>,
    /// The program's name, then its arguments.
    arguments: Vec<String>,
    /// No fresh name is at or below this, so that a trace never gives one name to two things.
    pub last_name: u64,
}

/// What a reduction did, beside changing the process.
#[derive(Clone, Debug, PartialEq)]
pub struct Label {
    pub thread: Name,
    /// Whether it is one of the operations that a schedule lists.
    pub is_visible: bool,
    pub effect: Option<Effect>,
    /// The redex is a primitive that has no rule here, and the process is unchanged.
    pub lacks: Option<Primitive>,
}

impl<'p> Calculus<'p> {
    pub fn new(program: &'p Program, arguments: Vec<String>) -> Self {
        let binding = |(&var, expr)| {
            (var, Term::new(Op::Binding(Name::of(var)), vec![syntax::from_core(expr, &Name::of)]))
        };
        Calculus { program, globals: program.globals.iter().map(binding).collect(), arguments, last_name: 0 }
    }

    /// `x ⇐main e`, where `e` is the definition of the global `main`.
    pub fn start(&self, main: Var) -> Process {
        let thread = Op::Thread { name: Name { copy: 1, var: Name::NO_VAR }, is_main: true };
        Process::new(vec![Term::new(thread, self.globals[&main].children().to_vec())])
    }

    /// The standard reductions. Each thread has at most one.
    pub fn reductions(&self, process: &Process) -> Vec<Reduction<Self>> {
        reductions(self, &process.to_term())
    }
}
