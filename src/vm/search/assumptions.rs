//! What a search may assume of a program for as long as no run breaches it.
//!
//! The first operation in any run that goes against an assumption comes after steps that all obey it. A search
//! that relies on the assumption still reaches that operation, provided that it follows every thread to its end.
//! So one that ends without a breach has proved what it assumed. After a breach it starts again with less.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::core::Primitive::{self, *};
use crate::vm::Machine;
use crate::vm::heap::value::{Kind, NUMBER, Value};

#[derive(Clone, Default)]
pub struct Assumptions {
    /// No thread comes to a `throwTo`.
    pub is_calm: bool,
    /// No exception comes near a library call that has a summary.
    pub uses_summaries: bool,
    /// Each variable is used as its `Habit` says.
    pub uses_habits: bool,
    /// No child is lost while a parent waits for several.
    pub sorts_joins: bool,
    /// These two assume nothing. They are here because their paths are none that a machine can follow, or long ones.
    pub masks_late: bool,
    pub ends_late: bool,
    /// Nobody asks what is printed.
    pub ignores_output: bool,
    pub has_summarised: bool,
    /// The tokens of the calls whose summaries have been breached.
    unsummarised: FxHashSet<i64>,
    /// By the instruction and the token that make the variables.
    habits: IndexMap<(u32, i64), Habit, FxBuildHasher>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Breach {
    Throw,
    Summary(i64),
    Summaries,
    Join,
    /// The variables of that origin have at best this habit.
    Habit(u32, Habit),
}

/// How the variables from one place are used. A *mover* is an operation that commutes with all that the other
/// threads could do before it, so that it can be performed at once, as Lipton showed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Habit {
    /// A `Pipe` that is filled only once.
    Once,
    /// An MVar that one thread fills, and that one thread takes or any number only read. An operation that is
    /// enabled stays so and has no other outcome, so all are movers.
    Pipe,
    /// An MVar that only the thread which took it fills. Until then the others can only wait, so filling is a mover.
    Lock,
    /// An MVar that any thread fills, and that only one takes or reads. Once full it stays so, so these are movers.
    Funnel,
    /// An IORef or an array that one thread uses.
    Owned,
    /// One that is only read.
    Constant,
    Free,
}

/// What has been done to a variable, or what a thread has done to it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Deeds(pub u8);

impl Deeds {
    pub const NONE: Deeds = Deeds(0);
    pub const FILLED: Deeds = Deeds(1);
    const TAKEN: Deeds = Deeds(2);
    const READ: Deeds = Deeds(4);
    const BORN_FULL: Deeds = Deeds(8);
    /// Only these four are kept with a variable.
    const BITS: u32 = 4;
    pub const HOLDS_LOCK: Deeds = Deeds(16);

    fn has(self, other: Deeds) -> bool {
        self.0 & other.0 != 0
    }

    fn and(self, other: Deeds) -> Deeds {
        Deeds(self.0 | other.0)
    }
}

/// What an operation that keeps to the habit leaves behind.
#[derive(Clone, Copy)]
pub struct Permit {
    pub is_mover: bool,
    pub all: Deeds,
    pub own: Deeds,
}

impl Habit {
    /// None for a breach. `all` is what has been done to the variable, and `own` the acting thread's part in that.
    pub fn permit(self, primitive: Primitive, all: Deeds, own: Deeds) -> Option<Permit> {
        let unchanged = |is_mover| Some(Permit { is_mover, all, own });
        let is_free = |deed: Deeds| !all.has(deed) || own.has(deed);
        let kept = |deed: Deeds| if self == Habit::Once { own } else { own.and(deed) };
        let claim = |deed: Deeds| {
            is_free(deed).then(|| Permit { is_mover: true, all: all.and(deed), own: kept(deed) })
        };
        match (self, primitive) {
            (Habit::Once | Habit::Pipe, PutMVar) => claim(Deeds::FILLED),
            (Habit::Once | Habit::Pipe, TakeMVar) if !all.has(Deeds::READ) => claim(Deeds::TAKEN),
            (Habit::Once | Habit::Pipe, ReadMVar) if own.has(Deeds::TAKEN) => unchanged(true),
            (Habit::Once | Habit::Pipe, ReadMVar) if !all.has(Deeds::TAKEN) => {
                Some(Permit { is_mover: true, all: all.and(Deeds::READ), own })
            }
            (Habit::Lock, TakeMVar) => Some(Permit { is_mover: false, all, own: Deeds::HOLDS_LOCK }),
            (Habit::Lock, ReadMVar) => unchanged(false),
            (Habit::Lock, PutMVar) if own.has(Deeds::HOLDS_LOCK) => {
                Some(Permit { is_mover: true, all, own: Deeds::NONE })
            }
            (Habit::Lock, PutMVar) if all == Deeds::NONE => {
                Some(Permit { is_mover: true, all: Deeds::FILLED, own })
            }
            (Habit::Funnel, PutMVar) => unchanged(false),
            (Habit::Funnel, TakeMVar | ReadMVar) | (Habit::Owned, _) => claim(Deeds::TAKEN),
            (Habit::Constant, ReadIoRef | ReadStore | CopyFromStore) => unchanged(true),
            _ => None,
        }
    }

    pub fn weaker(self) -> Habit {
        match self {
            Habit::Once => Habit::Pipe,
            Habit::Pipe => Habit::Lock,
            Habit::Owned => Habit::Constant,
            Habit::Lock => Habit::Funnel,
            Habit::Funnel | Habit::Constant | Habit::Free => Habit::Free,
        }
    }

    /// As far as can be told without seeing the variable.
    pub fn may_move(self, primitive: Primitive) -> bool {
        match self {
            Habit::Lock => primitive == PutMVar,
            Habit::Funnel => primitive != PutMVar,
            _ => true,
        }
    }

    /// Whether the operation can wait until a mover of another thread lets it go on.
    pub fn may_wait_for_mover(self, primitive: Primitive) -> bool {
        match self {
            Habit::Pipe => true,
            Habit::Once | Habit::Lock => primitive != PutMVar,
            Habit::Funnel => primitive == PutMVar,
            Habit::Owned | Habit::Constant | Habit::Free => false,
        }
    }
}

/// Where a variable with a habit was made, and what has been done to it. Its `NUMBER` holds this.
#[derive(Clone, Copy)]
pub struct Record {
    pub origin: u32,
    pub deeds: Deeds,
}

impl Record {
    pub fn of(cell: Value) -> Option<Record> {
        let has_room = cell.is_object()
            && matches!(cell.kind(), Kind::MVar | Kind::IoRef)
            && cell.header().size() > NUMBER;
        Record::from_value(has_room.then(|| cell.field(NUMBER))?)
    }

    pub fn from_value(value: Value) -> Option<Record> {
        let origin = ((value.as_small() >> Deeds::BITS) as u32).checked_sub(1)?;
        Some(Record { origin, deeds: Deeds(value.as_small() as u8 & ((1 << Deeds::BITS) - 1)) })
    }

    pub fn value(self) -> Value {
        Value::small((i64::from(self.origin) + 1) << Deeds::BITS | i64::from(self.deeds.0))
    }
}

impl Assumptions {
    pub fn habit(&self, origin: u32) -> Habit {
        self.habits[origin as usize]
    }

    /// False if that changes nothing.
    pub fn give_up(&mut self, breach: Breach) -> bool {
        match breach {
            Breach::Throw => std::mem::take(&mut self.is_calm),
            Breach::Summary(token) => self.unsummarised.insert(token),
            Breach::Join => std::mem::take(&mut self.sorts_joins),
            Breach::Summaries => std::mem::take(&mut self.uses_summaries),
            Breach::Habit(origin, habit) => {
                std::mem::replace(&mut self.habits[origin as usize], habit) != habit
            }
        }
    }
}

impl Machine {
    pub(in crate::vm) fn may_summarise(&mut self, token: Value) -> bool {
        let Some(assumed) = &mut self.assumptions else { return false };
        let may = assumed.uses_summaries && !assumed.unsummarised.contains(&token.as_small());
        assumed.has_summarised |= may;
        may
    }

    /// For a variable that the current thread is making.
    pub(in crate::vm) fn first_record(&mut self, kind: Kind, content: Value, token: Value) -> Option<Record> {
        let place = (self.threads[self.current].pc, token.as_small());
        let assumed = self.assumptions.as_mut().filter(|assumed| assumed.uses_habits)?;
        let (hoped, deeds) = match kind {
            Kind::MVar if content == Value::EMPTY => (Habit::Once, Deeds::NONE),
            Kind::MVar => (Habit::Pipe, Deeds::BORN_FULL),
            Kind::IoRef => (Habit::Owned, Deeds::NONE),
            _ => return None,
        };
        let entry = assumed.habits.entry(place);
        let origin = entry.index() as u32;
        (*entry.or_insert(hoped) != Habit::Free).then_some(Record { origin, deeds })
    }
}
