//! Who moves next. One trait drives both the paper's machine and the fast one.

mod random;
mod replay;
mod round_robin;

pub use random::Random;
pub use replay::{Cue, Replay};
pub use round_robin::RoundRobin;

pub trait Scheduler {
    fn pace(&self) -> Pace;

    /// The thread can move. A machine says so once, and again only after the thread's next turn.
    /// A poised thread is known to stand just before a visible operation.
    fn ready(&mut self, thread: ThreadId, is_poised: bool);

    /// None if no thread is ready, or none that this scheduler is willing to run.
    fn next(&mut self) -> Option<Turn>;

    /// The thread performed a visible operation in its turn. Only said at `Pace::Stepwise`.
    fn acted(&mut self, _thread: ThreadId) {}

    /// A ready thread received an exception, so it may no longer be poised.
    fn disturbed(&mut self, _thread: ThreadId) {}

    /// The thread whose turn it was cannot throw to this one yet. Only said at `Pace::Stepwise`.
    fn held_up_by(&mut self, _target: ThreadId) {}

    /// Asked when it gives no turn: a blocked thread that is now to learn that nothing can wake it.
    fn abandoned(&mut self) -> Option<ThreadId> {
        None
    }

    /// Asked when it gives no turn: something that is to happen outside any thread's turn.
    fn aside(&mut self) -> Option<Cue> {
        None
    }

    /// Asked after a stepwise turn: whether to look now for the threads that nothing can wake.
    fn wants_collection(&mut self) -> bool {
        false
    }

    /// Which value a draw in the turn that it has just given is to have.
    fn drawn(&self) -> Option<u8> {
        None
    }

    /// Whether the step that it has just asked for is known to be possible.
    fn vouches_for_step(&self) -> bool {
        false
    }

    /// Whether a thread that is blocked for ever is left alone, as in `explore`, rather than given
    /// an exception or reported.
    fn leaves_deadlocks(&self) -> bool {
        false
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pace {
    /// A turn lasts until the thread blocks or its quantum is used. Delays take time.
    Free,
    /// A turn holds at most one visible operation and stops before the next. Delays take no time,
    /// as in `explore`, unless the clock is virtual.
    Stepwise,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ThreadId {
    /// The thread's place in order of creation; main is 0.
    pub number: u32,
    /// Where the machine keeps it.
    pub slot: u32,
}

#[derive(Clone, Copy, Debug)]
pub struct Turn {
    pub thread: ThreadId,
    /// The most steps that it may take.
    pub quantum: u32,
    /// False if it may only compute up to its next visible operation.
    pub may_act: bool,
}

/// About a millisecond on the fast machine, where a step is a call.
pub const DEFAULT_QUANTUM: u32 = 100_000;
