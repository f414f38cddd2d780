//! Runs threads turn by turn under a scheduler: blocking, sleeping and dying.

use std::mem::take;
use std::time::Duration;

use super::thread::{Status, Thread};
use super::time::Moment;
use crate::core::Primitive;
use crate::runtime::{Death, Failure, Halt, Runner, Sleepers, ThreadState, is_interrupted};
use crate::schedule::{Cue, Pace, Scheduler, ThreadId, Turn};
use crate::vm::compile::code::Request;
use crate::vm::heap::value::{CONTENT, Kind, NUMBER, Value};
use crate::vm::observe::inspect::identity;
use crate::vm::{Machine, Mode, Stop, Wait};

/// About how many steps take a microsecond.
const STEPS_IN_A_MICROSECOND: u64 = 100;
/// How often, at most, to ask the collector whether a blocked main can still be woken.
const AUDIT_STEPS: u64 = 300_000 * STEPS_IN_A_MICROSECOND;
/// How often a busy machine looks at the clock and for input.
const LOOK_STEPS: u64 = 20_000;
/// How long input that is on its way holds up the virtual clock.
const INPUT_PATIENCE: Duration = Duration::from_millis(10);

#[derive(Default)]
pub struct Driver {
    pub main: Option<usize>,
    pub sleepers: Sleepers<usize>,
    pub moment: Moment,
    /// Which value the current thread's draw, or `threadStatus`, is to give.
    pub drawn: Option<u8>,
    /// In a search, the root that holds the virtual clock.
    pub clock_variable: Option<usize>,
    pub timed_transactions: super::time::TimedTransactions,
    pub readers: Vec<usize>,
    /// The ready threads that got an exception in this turn.
    pub disturbed: Vec<usize>,
    pub has_acted: bool,
    pub trusts_scheduler: bool,
    pub leaves_deadlocks: bool,
    /// Whether another main may follow, and wake the threads that it can reach.
    pub outlives_main: bool,
    /// Whether main has been thrown a Ctrl-C, or a child's closed pipe.
    is_interrupting: bool,
    is_passing_on_pipe: bool,
    pub steps: u64,
    /// The time spent waiting, in steps.
    idled: u64,
    last_audit: u64,
    last_look: u64,
    turns: u64,
    /// What all threads were doing when main was found to be blocked for ever.
    pub deadlock: Vec<ThreadState>,
}

impl Runner for Machine {
    fn run(&mut self, scheduler: &mut dyn Scheduler) -> Halt {
        self.mode = if scheduler.pace() == Pace::Free { Mode::Free } else { Mode::Stepwise };
        (self.driver.trusts_scheduler, self.driver.drawn) = (false, None);
        self.driver.leaves_deadlocks = scheduler.leaves_deadlocks();
        if !self.driver.leaves_deadlocks {
            self.flush_all();
        }
        let halt = loop {
            self.announce_woken(scheduler);
            let outcome = match scheduler.next() {
                Some(turn) => self.take_turn(turn, scheduler).and_then(|()| self.keep_house()),
                None => match scheduler.abandoned() {
                    Some(thread) => self.abandon_on_cue(thread.slot as usize),
                    None => self.follow_aside(scheduler.aside()),
                },
            };
            if let Err(halt) = outcome {
                break halt;
            }
        };
        self.console.finish(halt)
    }

    fn deadlock(&self) -> Halt {
        Halt::Deadlock(self.threads())
    }

    fn throw_user_interrupt(&mut self) -> bool {
        let exception = self.hooks.user_interrupt.map(|hook| self.pooled(hook));
        self.driver.is_interrupting = exception.is_some_and(|exception| self.throw_to_main(exception));
        self.driver.is_interrupting
    }

    fn statistics(&self) -> Vec<(&'static str, u64)> {
        let collector = &self.collector;
        vec![
            ("steps", self.driver.steps),
            ("turns", self.driver.turns),
            ("threads", self.threads_made.into()),
            ("bytes allocated", (collector.allocated_words + self.heap.nursery_words_used() as u64) * 8),
            ("peak bytes kept", collector.peak_bytes.max(self.bytes_in_use()) as u64),
            ("collections", collector.minor_count),
            ("major collections", collector.major_count),
        ]
    }
}

impl Machine {
    pub(in crate::vm) fn start_main(&mut self, entry: Value) {
        let handle = self.spawn(entry, Value::UNIT, Value::token(None), Value::small(0));
        self.driver.main = Some(handle.field(CONTENT).as_small() as usize);
    }

    /// Ends a main thread that a halt left alive. The thunks that it was evaluating can be resumed.
    /// Every ready thread is announced again, so the next run needs a new scheduler.
    pub fn retire_main(&mut self) {
        if let Some(main) = self.driver.main.take() {
            self.end_wait(main);
            self.suspend_above(main, 1);
            self.remove_thread(main);
        }
        self.collector.lost.clear();
        self.driver.deadlock.clear();
        (self.driver.is_interrupting, self.driver.is_passing_on_pipe) = (false, false);
        self.woken =
            (0..self.threads.len()).filter(|&slot| self.threads[slot].status == Status::Ready).collect();
    }

    #[inline]
    pub(in crate::vm) fn thread_id(&self, slot: usize) -> ThreadId {
        ThreadId { number: self.threads[slot].handle.field(NUMBER).as_small() as u32, slot: slot as u32 }
    }

    #[inline]
    fn announce_woken(&mut self, scheduler: &mut dyn Scheduler) {
        for &slot in &self.woken {
            scheduler.ready(self.thread_id(slot), false);
        }
        self.woken.clear();
        while let Some(slot) = self.driver.disturbed.pop() {
            scheduler.disturbed(self.thread_id(slot));
        }
    }

    #[inline]
    fn take_turn(&mut self, turn: Turn, scheduler: &mut dyn Scheduler) -> Result<(), Halt> {
        let slot = turn.thread.slot as usize;
        let quantum =
            u64::from(turn.quantum).min(self.limits.steps.saturating_sub(self.driver.steps)).max(1) as i64;
        (self.current, self.fuel, self.may_act) = (slot, quantum, turn.may_act);
        self.touch(slot);
        if self.mode == Mode::Stepwise {
            self.driver.trusts_scheduler = scheduler.vouches_for_step();
            self.driver.drawn = scheduler.drawn();
        }
        if self.thread().is_in_transaction {
            self.validate_transaction();
        }
        let stop = self.execute();
        let steps = (quantum - self.fuel) as u64;
        self.driver.steps += steps;
        self.driver.turns += 1;
        if self.mode == Mode::Stepwise {
            self.end_stepwise_turn(turn, stop, scheduler);
        }
        // Another thread's line must not land inside this one.
        if self.handles.has_staged() && (stop != Stop::OutOfFuel || self.thread_count() == 1) {
            _ = self.show_staged();
        }
        match stop {
            Stop::Blocked(Wait::Value(value)) if self.driver.leaves_deadlocks && self.take_over(value) => {
                scheduler.ready(turn.thread, false);
                Ok(())
            }
            Stop::Blocked(wait) => self.block(wait),
            Stop::OutOfFuel | Stop::Yielded | Stop::Poised => {
                self.announce_woken(scheduler);
                scheduler.ready(turn.thread, stop == Stop::Poised);
                if stop == Stop::OutOfFuel && self.heap.next >= self.heap.limit {
                    self.collect(0).map_err(|stop| self.halt_for(stop))?;
                }
                Ok(())
            }
            Stop::Finished => {
                if self.end_thread() {
                    Err(Halt::Returned)
                } else {
                    Ok(())
                }
            }
            Stop::Died(death) => self.die(death),
            other => Err(self.halt_for(other)),
        }
    }

    fn end_stepwise_turn(&mut self, turn: Turn, stop: Stop, scheduler: &mut dyn Scheduler) {
        // Those who wait to throw to the thread find out for themselves whether they now can.
        // At the end of a schedule they must be left blocked.
        let Thread { handle, mask, .. } = *self.thread();
        if !(self.driver.leaves_deadlocks && mask == 2 && matches!(stop, Stop::Blocked(_))) {
            self.wake_all(handle);
        }
        if take(&mut self.driver.has_acted) {
            scheduler.acted(turn.thread);
            self.note_contents();
        }
        if let Stop::Blocked(Wait::Target(target)) = stop {
            scheduler.held_up_by(self.thread_id(target.field(CONTENT).as_small() as usize));
        }
        if !self.driver.leaves_deadlocks && self.can_catch() && scheduler.wants_collection() {
            self.collector.is_major_due = true;
        }
    }

    /// Frees a thunk that a thread which is out of its turn has begun, so that a schedule need not run that thread.
    fn take_over(&mut self, value: Value) -> bool {
        let is_owner = |&slot: &usize| {
            slot != self.current
                && self.threads[slot].status == Status::Ready
                && self.pure_updates(slot).any(|frame| self.threads[slot].get(frame.fp) == value)
        };
        let Some(owner) = (0..self.threads.len()).find(is_owner) else { return false };
        self.touch(owner);
        self.suspend_thunks(owner);
        self.driver.disturbed.push(owner);
        true
    }

    pub(in crate::vm) fn halt_for(&mut self, stop: Stop) -> Halt {
        match stop {
            Stop::MemoryLimit => {
                // Its stack may not be whole, so the thread cannot go on.
                self.suspend_above(self.current, 1);
                self.end_thread();
                Halt::MemoryLimit
            }
            Stop::Refused(
                primitive @ (crate::core::Primitive::LimitAllocation | crate::core::Primitive::Lack),
            ) => Halt::Refused(primitive),
            Stop::Internal(reason) => Halt::Internal(reason.to_owned()),
            other => Halt::Internal(format!("a thread stopped with {other:?}")),
        }
    }

    /// Says whether it was main.
    fn end_thread(&mut self) -> bool {
        self.remove_thread(self.current);
        self.driver.main.take_if(|main| *main == self.current).is_some()
    }

    fn die(&mut self, death: Death) -> Result<(), Halt> {
        let thread = &self.threads[self.current];
        let (exception, site) = (thread.raised.0, thread.raised.1.as_site());
        let failure = Failure { thread: identity(thread.handle), message: take(&mut self.last_words), site };
        match (self.end_thread(), death) {
            (true, Death::Exit(status)) => Err(Halt::Exited(status)),
            (true, Death::BlockedIndefinitely | Death::NonTermination)
                if !self.driver.deadlock.is_empty() =>
            {
                Err(Halt::Deadlock(take(&mut self.driver.deadlock)))
            }
            (true, Death::UserInterrupt) if self.driver.is_interrupting => Err(Halt::Interrupted),
            (true, Death::BrokenPipe) => Err(Halt::OutputFailed(None)),
            // Nobody is reading, so the run ends, but main gets the chance to tidy up.
            (false, Death::BrokenPipe) => {
                let has_told_main = std::mem::replace(&mut self.driver.is_passing_on_pipe, true);
                if has_told_main || self.throw_to_main(exception) {
                    Ok(())
                } else {
                    Err(Halt::OutputFailed(None))
                }
            }
            (true, Death::Reported) if !self.driver.leaves_deadlocks => Err(Halt::Exited(1)),
            (false, Death::Reported) if !self.driver.leaves_deadlocks => Ok(()),
            (false, _) if !death.is_failure_in_child() => Ok(()),
            _ => Err(Halt::Failed(failure)),
        }
    }

    #[inline]
    fn block(&mut self, wait: Wait) -> Result<(), Halt> {
        let slot = self.current;
        if self.thread().mask == 1
            && self.mode == Mode::Free
            && !matches!(wait, Wait::Value(_))
            && self.receive_pending_exception().map_err(|stop| self.halt_for(stop))?
        {
            self.woken.push(slot);
            return Ok(());
        }
        self.thread().status = Status::Blocked;
        match wait {
            Wait::MVar(mvar) => self.enqueue(
                mvar,
                slot,
                self.request_of(slot) == Some(Request::Primitive(Primitive::ReadMVar)),
            ),
            Wait::Target(handle) => self.enqueue(handle, slot, false),
            // Nothing will update the thunk. As in GHC, the thread learns that once nobody holds its `ThreadId`.
            Wait::Value(value) if self.is_evaluating(slot, value) => {
                self.collector.is_major_due |= !self.driver.leaves_deadlocks;
            }
            Wait::Value(value) => self.enqueue(value, slot, false),
            Wait::Key => {}
            Wait::Transaction => {
                for index in 0..self.thread().log.len() {
                    self.enqueue(self.threads[slot].log[index].variable, slot, false);
                }
            }
            Wait::Microseconds(microseconds) => {
                self.threads[slot].status = Status::Sleeping(self.driver.sleepers.add(slot, microseconds));
            }
            Wait::Input(stream, seen) => {
                self.thread().status = Status::Reading(stream, seen);
                self.driver.readers.push(slot);
            }
        }
        Ok(())
    }

    pub(in crate::vm) fn is_evaluating(&self, slot: usize, value: Value) -> bool {
        let thread = &self.threads[slot];
        value.kind() == Kind::Blackhole
            && thread
                .frames(&self.code)
                .any(|frame| frame.pc == self.update_return && thread.get(frame.fp) == value)
    }

    #[inline]
    fn keep_house(&mut self) -> Result<(), Halt> {
        if take(&mut self.collector.is_major_due) {
            self.abandon_unreachable()?;
        }
        if !self.collector.lost.is_empty() || self.weaks.has_finalisers() {
            self.abandon_lost()?;
        }
        if self.driver.steps - self.driver.last_look >= LOOK_STEPS {
            self.driver.last_look = self.driver.steps;
            self.driver.sleepers.note_work();
            self.wake_readers(Duration::ZERO);
            self.audit()?;
        }
        if self.is_time_virtual() && !self.driver.leaves_deadlocks {
            self.pass_time_if_spinning();
        }
        while let Some(slot) = self.driver.sleepers.pop_due() {
            self.wake(slot);
            self.complete(slot, Value::UNIT);
        }
        if self.driver.steps >= self.limits.steps {
            return Err(Halt::StepLimit);
        }
        if is_interrupted() { Err(Halt::Interrupted) } else { Ok(()) }
    }

    /// Now and then, finds a main that is blocked for ever while other threads go on, and keys that have died.
    fn audit(&mut self) -> Result<(), Halt> {
        let now = self.driver.steps + self.driver.idled;
        if now - self.driver.last_audit < AUDIT_STEPS.max(2 * self.collector.live_bytes as u64) {
            return Ok(());
        }
        self.driver.last_audit = now;
        let is_main_blocked =
            self.driver.main.is_some_and(|main| self.threads[main].status == Status::Blocked);
        let is_due = is_main_blocked || !self.weaks.is_empty();
        if is_due && !self.driver.leaves_deadlocks { self.abandon_unreachable() } else { Ok(()) }
    }

    /// Only the first reader is waited for.
    fn wake_readers(&mut self, mut patience: Duration) {
        for slot in self.driver.readers.clone() {
            if let Status::Reading(stream, seen) = self.threads[slot].status
                && self.console.await_input(stream, seen, take(&mut patience))
            {
                self.wake(slot);
            }
        }
    }

    fn follow_aside(&mut self, cue: Option<Cue>) -> Result<(), Halt> {
        match cue {
            Some(Cue::Pass(microseconds)) => self.pass_time_on_cue(microseconds),
            Some(Cue::Flush(thread, index)) if self.flush_on_cue(thread, index.into()) => {}
            Some(_) => {
                return Err(Halt::Internal("a schedule publishes a write that was not made".to_owned()));
            }
            None => return self.idle(),
        }
        Ok(())
    }

    /// No thread was given a turn, so time passes.
    fn idle(&mut self) -> Result<(), Halt> {
        if self.driver.outlives_main && self.driver.main.is_none() && !self.has_overdue_sleeper() {
            return Err(Halt::Unscheduled);
        }
        let is_asleep = !self.driver.sleepers.is_empty() && !self.driver.leaves_deadlocks;
        if !is_asleep && self.driver.readers.is_empty() {
            if self.driver.leaves_deadlocks
                || self.threads.iter().any(|thread| thread.status == Status::Ready)
            {
                return Err(Halt::Unscheduled);
            }
            return self.abandon_all();
        }
        if self.is_time_virtual() && is_asleep {
            self.wake_readers(INPUT_PATIENCE);
            if !self.woken.is_empty() || self.jump_to_deadline() {
                self.driver.idled += LOOK_STEPS;
                self.audit()?;
                return self.keep_house();
            }
        }
        self.console.show_output();
        let mut sleepers = take(&mut self.driver.sleepers);
        let waited = sleepers.wait(|nap| match self.driver.readers.is_empty() {
            true => std::thread::sleep(nap),
            false => self.wake_readers(nap),
        });
        self.driver.sleepers = sleepers;
        self.driver.idled += waited.as_micros() as u64 * STEPS_IN_A_MICROSECOND;
        self.audit()?;
        self.keep_house()
    }
}
