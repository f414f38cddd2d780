//! The terms in which the machine and the explorer talk: pieces, what their threads stand before, and steps.

use std::num::NonZero;

use crate::core::{Primitive, SiteId};
use crate::runtime::{Death, Visible};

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
        mask: u8,
        has_handler: bool,
        /// Its place, from 1, among those who wait for the same MVar or to throw to the same thread.
        place: Option<NonZero<u16>>,
        /// How many of its writes have not reached memory.
        buffered: u8,
    },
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
    pub const THROW_TO: Next = Next::Act(Visible::Primitive(Primitive::ThrowTo));
    pub const READ_LAZILY: Next = Next::Act(Visible::Primitive(Primitive::ReadLazily));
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
    /// A weak pointer has been made. The runs in which its key dies are not searched.
    Finalisers,
    /// Only a few values of a large range are tried.
    Sampled,
    /// Threads go round for ever only if random draws keep falling badly.
    UnluckyCycle,
    Refused(Primitive, Option<SiteId>),
    /// The paper's machine has no rule for it.
    Lacks(Primitive),
    Internal(&'static str),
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
    /// It read lazily what another copy of the same thunk had read. In a run that is no operation.
    pub is_repeat: bool,
}
