//! Follows a script that says which thread performs each visible operation.
//!
//! A thread runs only when the script needs it to, since the others may compute for ever.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::time::Instant;

use rustc_hash::FxHashMap;

use super::{DEFAULT_QUANTUM, Pace, Scheduler, ThreadId, Turn};

/// The turns that the other threads get in all, when the wanted one waits for no known reason.
const PATIENCE: u32 = 10_000;

/// Threads are numbered in order of creation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cue {
    /// The thread performs its next visible operation.
    Act(u32),
    /// The thread blocks, and gets the exception that says that nothing can wake it.
    Abandon(u32),
    /// The thread runs until it blocks. This is no step, and only shows where it waits at the end.
    Wait(u32),
    /// The virtual clock moves on by that many microseconds.
    Pass(u64),
    /// The write at that index of the thread's buffer reaches memory.
    Flush(u32, u8),
    /// The thread draws a random value, and gets the one at that index.
    Draw(u32, u8),
}

impl Cue {
    /// In place of a thread's number, for what the clock does.
    pub const CLOCK: u32 = u32::MAX;

    pub fn thread(self) -> u32 {
        match self {
            Cue::Act(thread)
            | Cue::Abandon(thread)
            | Cue::Wait(thread)
            | Cue::Flush(thread, _)
            | Cue::Draw(thread, _) => thread,
            Cue::Pass(_) => Cue::CLOCK,
        }
    }

    /// The same for another thread.
    pub fn by(self, thread: u32) -> Cue {
        match self {
            Cue::Act(_) => Cue::Act(thread),
            Cue::Abandon(_) => Cue::Abandon(thread),
            Cue::Wait(_) => Cue::Wait(thread),
            Cue::Flush(_, index) => Cue::Flush(thread, index),
            Cue::Draw(_, index) => Cue::Draw(thread, index),
            Cue::Pass(_) => self,
        }
    }
}

pub struct Replay {
    script: VecDeque<Cue>,
    known: FxHashMap<u32, ThreadId>,
    ready: BTreeMap<u32, ThreadId>,
    /// The threads that are not yet poised.
    computing: BTreeSet<u32>,
    /// The masked thread to which the wanted one waits to throw.
    obstacle: Option<u32>,
    last: u32,
    patience: u32,
    /// A thread moved where the script says that it blocks.
    has_strayed: bool,
    deadline: Option<Instant>,
}

impl Replay {
    /// When the script ends or cannot be followed, and after the deadline, no turn is given.
    pub fn new(script: &[Cue], deadline: Option<Instant>) -> Self {
        let (known, ready, computing) = Default::default();
        let script = script.iter().copied().collect();
        Self {
            script,
            known,
            ready,
            computing,
            obstacle: None,
            last: 0,
            patience: PATIENCE,
            has_strayed: false,
            deadline,
        }
    }

    pub fn is_finished(&self) -> bool {
        self.script.is_empty() && !self.has_strayed
    }

    pub fn is_late(&self) -> bool {
        self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// The threads that could move, for the scheduler that takes over.
    pub fn into_ready(self) -> impl Iterator<Item = ThreadId> {
        self.ready.into_values()
    }

    fn turn(&mut self, number: u32, may_act: bool) -> Option<Turn> {
        let thread = self.ready.remove(&number)?;
        self.last = number;
        Some(Turn { thread, quantum: DEFAULT_QUANTUM, may_act })
    }

    /// A turn for the thread that the wanted one waits for.
    fn help(&mut self) -> Option<Turn> {
        let can_compute = |number: &u32| self.computing.contains(number) && self.ready.contains_key(number);
        if let Some(obstacle) = self.obstacle {
            return can_compute(&obstacle).then(|| self.turn(obstacle, false))?;
        }
        // The paper's machines do not say who is evaluating the thunk that it needs.
        let in_rotation = self.computing.range(self.last + 1..).chain(&self.computing);
        let number = in_rotation.copied().find(can_compute)?;
        self.patience = self.patience.checked_sub(1)?;
        self.turn(number, false)
    }
}

impl Scheduler for Replay {
    fn pace(&self) -> Pace {
        Pace::Stepwise
    }

    fn ready(&mut self, thread: ThreadId, is_poised: bool) {
        self.known.insert(thread.number, thread);
        self.ready.insert(thread.number, thread);
        if is_poised {
            self.computing.remove(&thread.number);
        } else {
            self.computing.insert(thread.number);
        }
    }

    fn next(&mut self) -> Option<Turn> {
        while !self.has_strayed && !self.is_late() {
            match *self.script.front()? {
                Cue::Pass(_) | Cue::Flush(..) => return None,
                cue if self.ready.contains_key(&cue.thread()) => return self.turn(cue.thread(), true),
                Cue::Act(_) | Cue::Draw(..) => return self.help(),
                Cue::Abandon(_) => return None,
                Cue::Wait(_) => _ = self.script.pop_front(),
            }
        }
        None
    }

    fn acted(&mut self, thread: ThreadId) {
        self.has_strayed = !matches!(self.script.pop_front(), Some(Cue::Act(cued) | Cue::Draw(cued, _)) if cued == thread.number);
        self.obstacle = None;
    }

    fn disturbed(&mut self, thread: ThreadId) {
        self.computing.insert(thread.number);
    }

    fn held_up_by(&mut self, target: ThreadId) {
        self.obstacle = Some(target.number);
    }

    fn abandoned(&mut self) -> Option<ThreadId> {
        let is_due = !self.has_strayed && !self.is_late();
        let cue = self.script.pop_front_if(|cue| is_due && matches!(cue, Cue::Abandon(_)))?;
        self.has_strayed = !self.known.contains_key(&cue.thread());
        self.known.get(&cue.thread()).copied()
    }

    fn aside(&mut self) -> Option<Cue> {
        let is_due = !self.has_strayed && !self.is_late();
        self.script.pop_front_if(|cue| is_due && matches!(cue, Cue::Pass(_) | Cue::Flush(..)))
    }

    fn drawn(&self) -> Option<u8> {
        if let Some(&Cue::Draw(_, index)) = self.script.front() { Some(index) } else { None }
    }

    fn vouches_for_step(&self) -> bool {
        matches!(self.script.front(), Some(Cue::Act(_)))
    }

    fn leaves_deadlocks(&self) -> bool {
        true
    }
}
