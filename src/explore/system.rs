//! What the search needs of a machine: states as bytes, and the moves from each.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::fast::FastSystem;
use crate::machine::Effect;
use crate::runtime::{Death, STANDARD_OUTPUT};
use crate::vm::snapshot::Obstacle;

/// Like `TransitionSystem::expand`, beside other workers. Gives None for a state that needs the system itself.
pub type Worker<'a> = Box<dyn FnMut(&[u8], bool, &mut Moves) -> Option<Expansion> + Send + 'a>;

pub trait TransitionSystem {
    /// Starts a search for the goal.
    fn initial(&mut self, goal: Goal) -> Vec<u8>;

    /// Adds the state's moves to `into`. With `may_reduce` they may be a stubborn subset; the search
    /// sees to it that the others are not put off for ever.
    fn expand(&mut self, state: &[u8], may_reduce: bool, into: &mut Moves) -> Expansion;

    /// Of a state among threads that only spin: how many sleepers wait for time to pass.
    fn sleepers(&mut self, _state: &[u8]) -> Result<usize, Obstacle> {
        Ok(0)
    }

    /// Adds the move by which time passes although threads can move.
    fn pass_time(&mut self, _state: &[u8], _into: &mut Moves) {}

    /// Who must move in the state, and what each of these choices does to its threads.
    fn duties(&mut self, _state: &[u8], _choices: &[u32]) -> Option<Duties> {
        None
    }

    /// How much it has done, by a measure that is the same in every run. A unit takes some ten nanoseconds.
    fn work(&self) -> Option<u64> {
        None
    }

    fn has_clock(&self) -> bool {
        false
    }

    /// That many, or none if the system works on one core only.
    fn workers(&mut self, _count: usize) -> Vec<Worker<'_>> {
        Vec::new()
    }

    /// The text for a move's `output`.
    fn output(&self, label: u32) -> &str;

    /// The memory that it holds.
    fn bytes(&self) -> usize;

    /// Whether any two paths from a state can be joined, and targets have no moves. Then one target, or
    /// one trap, decides every question.
    fn is_confluent(&self) -> bool {
        false
    }

    /// Only the fast machine can be probed, or searched with assumptions.
    fn as_fast(&mut self) -> Option<&mut FastSystem> {
        None
    }
}

/// What counts as the target of a search, and so what a system must keep apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// Main returns.
    Convergence,
    /// A thread ends in an uncaught exception, before main returns.
    Failure,
    /// Main returns, and moves carry what they print.
    Outcomes,
    /// Main returns, and threads wait in order. Every move is made, since each cycle counts.
    Fairness,
    /// All threads have ended, after main has returned.
    Quiet,
    /// There is no target. Moves carry what they print, for `Watch`.
    Printing,
}

/// A state's threads, as fairness sees them.
#[derive(Default)]
pub struct Duties {
    /// The threads that no fair schedule leaves as they are for ever.
    pub obliged: Vec<u16>,
    /// Those of them that wait for the virtual clock.
    pub sleepers: Vec<u16>,
    pub is_main_blocked: bool,
    /// Why a cycle through the state may not repeat for ever in a real run.
    pub doubt: Option<Obstacle>,
    pub turns: Vec<Turn>,
}

/// Added to a thread's name, it stands for the oldest write in the thread's buffer.
pub const BUFFER: u16 = 1 << 15;

pub struct Turn {
    pub movers: Vec<u16>,
    /// For each name of the next state, what it was called before.
    pub old_names: Vec<u16>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Expansion {
    pub status: Status,
    /// Where its moves are among all in the `Moves`.
    pub moves: std::ops::Range<usize>,
    pub is_reduced: bool,
    pub clock: Clock,
}

/// What the virtual clock does in a state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Clock {
    Still,
    /// A thread sleeps and others can move, so time passes only if they turn out to spin.
    Held,
    /// One of the moves lets time pass.
    Ticks,
}

impl Expansion {
    /// With all its moves, and no clock.
    pub fn whole(status: Status, moves: std::ops::Range<usize>) -> Expansion {
        Expansion { status, moves, is_reduced: false, clock: Clock::Still }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Running,
    /// The target need not be reachable from here.
    Exempt,
    /// It may have moves other than those given.
    Open(Obstacle),
    Target,
    /// Main can never move again, whatever the others do. It needs no moves.
    Stuck,
    /// Main has ended in an uncaught exception.
    Crashed,
}

#[derive(Default)]
pub struct Moves {
    /// The states that the moves lead to, one after another.
    pub bytes: Vec<u8>,
    moves: Vec<Move>,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Move {
    /// Tells the system which of the state's moves this is.
    pub choice: u32,
    /// 0 if it prints nothing.
    pub output: u32,
    pub is_by_main: bool,
    end: usize,
}

impl Moves {
    /// Ends a move whose state has just been written to `bytes`.
    pub fn push(&mut self, choice: u32, output: u32, is_by_main: bool) {
        self.moves.push(Move { choice, output, is_by_main, end: self.bytes.len() });
    }

    pub fn count(&self) -> usize {
        self.moves.len()
    }

    pub fn get(&self, index: usize) -> (Move, &[u8]) {
        let start = index.checked_sub(1).map_or(0, |previous| self.moves[previous].end);
        (self.moves[index], &self.bytes[start..self.moves[index].end])
    }

    pub fn truncate(&mut self, count: usize) {
        self.moves.truncate(count);
        self.bytes.truncate(self.moves.last().map_or(0, |last| last.end));
    }
}

/// What the end of a thread means for a search, where it is more than a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Target,
    Crashed,
    /// Main is found to be blocked for ever, and that is final.
    Deadlocked,
    /// It ends the program without reaching the target, and can always be put off.
    NotTaken,
}

impl Goal {
    #[inline]
    pub fn sees_output(self) -> bool {
        matches!(self, Goal::Outcomes | Goal::Printing)
    }

    /// A thread that returns counts as one that exits with success.
    #[inline]
    pub fn ending(self, is_main: bool, death: Death) -> Option<Ending> {
        match (self, is_main, death) {
            (Goal::Quiet, true, Death::Exit(0)) => return None,
            (Goal::Quiet | Goal::Printing, true, _) => return Some(Ending::NotTaken),
            _ => {}
        }
        match (self == Goal::Failure, is_main, death) {
            (true, true, Death::Exit(0)) => Some(Ending::NotTaken),
            (true, true, _) | (false, true, Death::Exit(0)) => Some(Ending::Target),
            (true, false, _) => death.is_failure_in_child().then_some(Ending::Target),
            (false, true, _) => Some(Ending::Crashed),
            (false, false, _) => None,
        }
    }
}

impl Ending {
    /// The three states that end a search are stored as the single bytes below this.
    pub const FIRST_OTHER_BYTE: u8 = 3;

    pub fn add_to(self, moves: &mut Moves, choice: u32, is_by_main: bool) {
        if self != Ending::NotTaken {
            moves.bytes.push(self as u8);
            moves.push(choice, 0, is_by_main);
        }
    }

    /// None if the state is not one of the three.
    #[inline]
    pub fn expansion(state: &[u8], moves: &Moves) -> Option<Expansion> {
        let &[byte] = state else { return None };
        let status = *[Status::Target, Status::Crashed, Status::Stuck].get(usize::from(byte))?;
        Some(Expansion::whole(status, moves.count()..moves.count()))
    }
}

/// Labels for what moves print. 0 is nothing.
#[derive(Default)]
pub struct Outputs(IndexSet<String, FxBuildHasher>);

impl Outputs {
    pub fn add(&mut self, text: String) -> u32 {
        self.0.insert_full(text).0 as u32 + 1
    }

    pub fn label(&mut self, goal: Goal, effect: Option<Effect>) -> u32 {
        match effect {
            Some(Effect::Write(STANDARD_OUTPUT, text)) if goal == Goal::Outcomes => self.add(text),
            _ => 0,
        }
    }

    pub fn text(&self, label: u32) -> &str {
        &self.0[label as usize - 1]
    }
}
