//! The virtual clock of a run. `explore/fast/time.rs` has that of a search.

use std::time::Duration;

use crate::core::Primitive;
use crate::runtime::clock::VIRTUAL_START;
use crate::runtime::{Event, FOR_EVER, Identity, Time, Visible};
use crate::vm::heap::value::{CONTENT, Value};
use crate::vm::{Machine, Mode, Stop};

/// A run cannot prove that its threads only spin. It takes them to once they have yielded or read the clock
/// this often, or taken this many steps, with no time passing.
const SPIN_POLLS: u64 = 10_000;
const SPIN_STEPS: u64 = 1 << 30;
/// For as long as they go on spinning, each deadline is waited for half as long, down to this share.
const MOST_HALVINGS: u32 = 10;
/// What passes for threads that spin on the clock itself, when nobody sleeps.
const SPIN_MICROSECONDS: u64 = 1000;
/// In a search, the content of the clock's variable before the program first reads it.
pub const UNREAD_CLOCK: i64 = -1;

/// What the threads have done since the virtual clock last moved.
#[derive(Default)]
pub struct Moment {
    pub polls: u64,
    first_step: u64,
    halvings: u32,
}

/// Which of a search's transactions have read the clock, by `unsafeIOToSTM`.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum TimedTransactions {
    #[default]
    None,
    Earlier,
    Current,
}

impl Machine {
    pub(in crate::vm) fn is_time_virtual(&self) -> bool {
        self.host.time == Time::Virtual
    }

    /// A schedule says when each sleeper wakes, and a stepwise scheduler on the real clock wakes it at once.
    pub(in crate::vm) fn sleeps_for(&self, microseconds: i64) -> bool {
        let is_timed = || !self.driver.leaves_deadlocks || microseconds as u64 >= FOR_EVER;
        match self.mode {
            Mode::Free => microseconds > 0,
            Mode::Stepwise => microseconds > 0 && self.is_time_virtual() && is_timed(),
            _ => false,
        }
    }

    pub(in crate::vm) fn read_virtual_clock(
        &mut self,
        clock: Primitive,
        is_calendar: bool,
    ) -> Result<Value, Stop> {
        self.driver.moment.polls += 1;
        if self.mode == Mode::Exploring && self.thread().is_in_transaction {
            self.driver.timed_transactions = TimedTransactions::Current;
        }
        if clock == Primitive::Clock {
            return Ok(Value::small(0));
        }
        let microseconds = match self.driver.clock_variable.map(|name| self.roots[name]) {
            Some(cell) if cell.field(CONTENT) == Value::UNLOADED => return Err(Stop::Needs(cell)),
            Some(cell) => {
                let reading = cell.field(CONTENT).as_small().max(0);
                cell.initialise(CONTENT, Value::small(reading));
                reading
            }
            None => self.driver.sleepers.read_virtual_clock(),
        };
        let start = if is_calendar { VIRTUAL_START * 1_000_000 } else { 0 };
        Ok(self.heap.int(microseconds.saturating_add(start).saturating_mul(1000)))
    }

    /// When no thread can move. False if no sleeper will ever wake.
    pub(in crate::vm) fn jump_to_deadline(&mut self) -> bool {
        self.driver.moment = Moment { first_step: self.driver.steps, ..Moment::default() };
        self.driver.sleepers.jump()
    }

    pub(in crate::vm) fn pass_time_if_spinning(&mut self) {
        let Moment { polls, first_step, halvings } = self.driver.moment;
        if polls < SPIN_POLLS >> halvings && self.driver.steps - first_step < SPIN_STEPS >> halvings {
            return;
        }
        let has_jumped = self.jump_to_deadline();
        if !has_jumped && polls > 0 {
            self.driver.sleepers.pass(SPIN_MICROSECONDS);
        }
        if has_jumped || polls > 0 {
            self.driver.moment.halvings = (halvings + 1).min(MOST_HALVINGS);
        }
    }

    pub(in crate::vm) fn pass_time_on_cue(&mut self, microseconds: u64) {
        self.driver.sleepers.pass(microseconds);
        let text = Some(format!("{:?}", Duration::from_micros(microseconds)));
        let (objects, site, contents) = Default::default();
        self.note_event(Event {
            thread: Identity::CLOCK,
            operation: Visible::Tick,
            objects,
            site,
            text,
            contents,
        });
    }
}
