//! Decides may- and should-convergence, safety and outcomes by searching all schedules.
//!
//! `docs/verdicts.md` says what each answer means, and `docs/reductions.md` why each reduction keeps it.

mod campaign;
mod decide;
mod fair;
mod fast;
mod found;
mod graph;
mod guide;
mod hints;
mod journals;
mod model;
mod outcomes;
mod paper;
mod picker;
mod probe;
mod program;
mod recover;
mod rehearse;
mod replay;
mod script;
mod search;
mod share;
mod shorten;
mod spin;
mod store;
mod system;
mod tactics;
pub mod varint;
mod watch;
mod witness;

pub use decide::{Asked, decide};
pub use graph::{Graph, Prospect, StateKind};
pub use guide::{Bearing, Finale, Guide, Mark, Places, bearing, renumber};
pub use hints::Hint;
pub use model::{Blocked, Model};
pub use program::{
    Counterexample, Engine, Options, Questions, Replayable, Report, explore, explore_announcing, explore_with,
};
pub use recover::{Recovery, Stumble};
pub use rehearse::Rehearsal;
pub use script::{Script, plain_script};
pub use system::{Ending, Expansion, Goal, Moves, Outputs, Status, TransitionSystem};
pub use tactics::{Help, Reduction, Tactics};
pub use witness::{Cause, Witness};

use std::time::Instant;

use crate::runtime::is_interrupted;
pub use crate::vm::snapshot::{Obstacle, Variety};

/// Yes and no are proofs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Answer {
    Yes,
    No,
    #[default]
    Unknown,
}

/// Why a question is left open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cut {
    States,
    Memory,
    Time,
    Interrupted,
    Obstacle(Obstacle),
    /// There are more outcomes than are listed.
    Outcomes,
    EndlessOutcomes,
    /// Only single schedules were tried.
    Sample,
    /// Another question has got its no.
    Forestalled,
}

#[derive(Clone, Copy, Debug)]
pub struct Budget {
    pub states: usize,
    pub memory_bytes: usize,
    pub deadline: Option<Instant>,
    pub jobs: usize,
}

impl Budget {
    fn is_out_of_time(&self) -> bool {
        self.lateness().is_some()
    }

    fn lateness(&self) -> Option<Cut> {
        let is_late = self.deadline.is_some_and(|deadline| Instant::now() >= deadline);
        if is_interrupted() { Some(Cut::Interrupted) } else { is_late.then_some(Cut::Time) }
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Progress {
    pub states: usize,
    pub transitions: usize,
    pub bytes: usize,
    /// The single schedules that were tried, and ended without a fault.
    pub schedules: u64,
    /// Some question has got a no.
    pub has_fault: bool,
}
