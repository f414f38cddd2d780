//! The terms in which the machine and the explorer talk: pieces, what their threads stand before, and steps.

use std::num::NonZero;

use crate::core::{Primitive, SiteId};
use crate::runtime::{Death, Detail, Visible};
use crate::vm::observe::inspect::Doing;
use crate::vm::search::assumptions::Breach;

pub type Name = u16;
pub const MOST_BUFFERED: u8 = 8;
pub const MOST_NAMES: usize = 60_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Shape(pub u32);

#[derive(Clone, Debug)]
pub struct Piece {
    pub shape: Shape,
    /// In the order in which the shape mentions them. Global variables are not listed.
    pub names: Vec<Name>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    /// A variable, a future, or a thread that has ended.
    Passive,
    Thread {
        next: Next,
        /// As a thrower finds it.
        mask: Mask,
        /// It has masked, which counts only from its operation on. See `masks.rs`.
        is_masking: bool,
        has_handler: bool,
        /// Its place, from 1, among those who wait for the same MVar or to throw to the same thread.
        place: Option<NonZero<u16>>,
        /// How many of its writes have not reached memory.
        buffered: u8,
        /// Its operation may be a mover.
        may_move: bool,
        /// It may also have to wait for another thread's mover.
        may_wait_for_mover: bool,
    },
}

/// In the order of the machine's numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Mask {
    Open,
    Interruptible,
    Uninterruptible,
}

impl Mask {
    pub(super) fn numbered(number: u8) -> Mask {
        [Mask::Open, Mask::Interruptible, Mask::Uninterruptible][usize::from(number)]
    }
}

/// What a thread stands before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Next {
    /// It is new, or has just got an exception, and has not yet run to its next visible operation.
    Compute,
    Await,
    /// A delay on the virtual clock, with that many microseconds left.
    Sleep(u64),
    /// A draw from the global random generator, which has a step for each of that many values.
    Draw {
        count: u8,
        are_all: bool,
    },
    /// It stands for a weak pointer, and waits for the key to die.
    Mourn,
    /// Any other visible operation.
    Act(Visible),
    /// A write to standard output.
    Print,
    Finish,
    Die(Death),
    /// A computation that has been seen to repeat.
    Spin,
    /// A black hole.
    Stuck,
    Undecided(Obstacle),
}

impl Next {
    pub const DELAY: Next = Next::Act(Visible::Primitive(Primitive::Delay));
    pub const MASK: Next = Next::Act(Visible::Primitive(Primitive::WithMask));
    pub const THROW_TO: Next = Next::Act(Visible::Primitive(Primitive::ThrowTo));
    pub const TRANSACTION: Next = Next::Act(Visible::Primitive(Primitive::Atomically));
    pub const STATUS: Next = Next::Act(Visible::Primitive(Primitive::ThreadStatus));
    pub const COLLECT: Next = Next::Act(Visible::Primitive(Primitive::CollectGarbage));
    pub const READ_LAZILY: Next = Next::Act(Visible::Primitive(Primitive::ReadLazily));

    pub fn operation(self) -> Option<Visible> {
        match self {
            Next::Act(operation) => Some(operation),
            Next::Print => Some(Visible::Primitive(Primitive::Write)),
            Next::Finish => Some(Visible::Finish),
            Next::Die(_) => Some(Visible::Primitive(Primitive::Die)),
            _ => None,
        }
    }

    /// How many results a schedule can give the operation.
    pub fn answers(self) -> u8 {
        match self {
            Next::Draw { count, .. } => count,
            Next::STATUS => Doing::OnTransaction as u8 + 1,
            _ => 0,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Obstacle {
    /// A computation neither ended nor repeated within its fuel.
    Fuel,
    Memory,
    /// A state has too many threads or variables.
    Names,
    /// There are too many sets of blocked threads that could get their exceptions together.
    LostThreads,
    /// Threads spin while time passes, so those that block must join their queues as they come.
    Queues,
    /// A loop reads the virtual clock without sleeping, so for it time stands still.
    ClockSpin,
    /// Threads could go round for ever while another sleeps, but need not.
    TimelessCycle,
    /// A thread makes more writes without a barrier than its buffer holds.
    FullBuffer,
    /// The key of a weak pointer is no variable or thread. The runs in which it dies are not searched.
    Finalisers,
    /// Only a few values of a large range are tried.
    Sampled,
    /// Threads go round for ever only if random draws keep falling badly.
    UnluckyCycle,
    /// The search must start again, with this in its states.
    Untracked(Detail),
    Breach(Breach),
    Refused(Primitive, Option<SiteId>),
    /// The paper's machine has no rule for it.
    Lacks(Primitive),
    Internal(&'static str),
}

/// What to do about an obstacle.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Urgency {
    /// The search goes on past it, with some of the values that could be drawn.
    Partial,
    Lasting,
    /// A later search may get past it.
    Passing,
    /// The search must start again.
    Voiding,
}

impl Obstacle {
    pub fn urgency(self) -> Urgency {
        match self {
            Obstacle::Queues | Obstacle::Untracked(_) | Obstacle::Breach(_) => Urgency::Voiding,
            Obstacle::Fuel => Urgency::Passing,
            Obstacle::Sampled => Urgency::Partial,
            _ => Urgency::Lasting,
        }
    }
}

/// A change to a shape that the search makes by itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Variation {
    Role(Role),
    /// Of the clock, by that many microseconds.
    Later(u64),
}

pub enum Step {
    /// The step depends on this piece too.
    Needs(Name),
    Blocked,
    Moves(Effect),
    Undecided(Obstacle),
}

#[derive(Default)]
pub struct Effect {
    /// Names from the step's `name_count` up are new.
    pub writes: Vec<(Name, Piece)>,
    pub created: usize,
    pub spawned: Option<Name>,
    pub output: Option<String>,
    /// Whether it holds a step of a schedule. One that only computes does not, nor a lazy read of what another
    /// copy of the same thunk has read.
    pub acts: bool,
    /// All its operations are movers.
    pub is_mover: bool,
    /// What `threadStatus` said, which a schedule must pass on.
    pub status: Option<u8>,
}
