//! Threads that nothing can wake, and the exceptions that they get.

use std::mem::take;

use super::thread::Status;
use crate::core::Primitive;
use crate::runtime::{Halt, Visible};
use crate::vm::compile::code::{Control, Request};
use crate::vm::heap::Generation;
use crate::vm::heap::value::{Kind, Value};
use crate::vm::{Machine, Stop};

/// A few lost threads are kept, since they may explain a later deadlock of main.
const MOST_KEPT_FOR_A_REPORT: usize = 100;

/// What a thread waits for, as far as that decides its exception.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Hope {
    /// Or a future.
    MVar,
    Transaction,
    BlackHole,
    /// To throw to another thread. It goes on when that one has got its own exception.
    Target,
}

impl Machine {
    /// When no thread can move and none will wake by itself.
    pub(in crate::vm) fn abandon_all(&mut self) -> Result<(), Halt> {
        if !self.weaks.is_empty() {
            self.collect_generation(Generation::Both);
            self.collector.lost.clear();
            if self.start_finalisers() {
                return Ok(());
            }
        }
        if self.driver.outlives_main {
            let doomed = self.main_and_unreachable_threads();
            return self.abandon(doomed);
        }
        self.abandon((0..self.threads.len()).collect())
    }

    pub(in crate::vm) fn abandon_unreachable(&mut self) -> Result<(), Halt> {
        self.collect_generation(Generation::Both);
        self.abandon_lost()
    }

    /// A finaliser may yet wake a thread that the collector has lost, so that gets one more chance.
    pub(in crate::vm) fn abandon_lost(&mut self) -> Result<(), Halt> {
        let lost = take(&mut self.collector.lost);
        self.collector.has_spared_lost = self.start_finalisers() && !self.collector.has_spared_lost;
        if self.collector.has_spared_lost || self.driver.leaves_deadlocks {
            return Ok(());
        }
        self.abandon(lost)
    }

    /// Gives blocked threads the exception that says they are blocked for ever. In a program that
    /// catches nothing they simply end.
    pub(in crate::vm) fn abandon(&mut self, mut slots: Vec<usize>) -> Result<(), Halt> {
        slots.retain(|&slot| self.threads[slot].status == Status::Blocked && !self.is_mourning(slot));
        slots.sort_by_key(|&slot| self.thread_id(slot).number);
        let has_main = slots.iter().any(|&slot| Some(slot) == self.driver.main);
        if has_main {
            self.driver.deadlock = self.threads();
        }
        let raised: Vec<(usize, Value)> =
            slots.iter().filter_map(|&slot| Some((slot, self.exception_for(self.hope_of(slot))?))).collect();
        if has_main && (raised.is_empty() || !self.can_catch()) {
            return Err(Halt::Deadlock(take(&mut self.driver.deadlock)));
        }
        if !self.can_catch() && slots.len() > MOST_KEPT_FOR_A_REPORT {
            slots.retain(|&slot| self.hope_of(slot) != Hope::BlackHole);
            for slot in slots {
                self.end_wait(slot);
                self.remove_thread(slot);
            }
        }
        raised.iter().for_each(|&(slot, _)| self.wake(slot));
        for (slot, exception) in raised {
            self.raise_in_abandoned(slot, exception).map_err(|stop| self.halt_for(stop))?;
        }
        Ok(())
    }

    /// As a step of a schedule, which vouches that nothing can wake the thread.
    pub(in crate::vm) fn abandon_on_cue(&mut self, slot: usize) -> Result<(), Halt> {
        let is_blocked = self.threads.get(slot).is_some_and(|thread| thread.status == Status::Blocked);
        if !is_blocked {
            return Err(Halt::Unscheduled);
        }
        let exception = match self.is_mourning(slot) {
            true => None,
            false => Some(self.exception_for(self.hope_of(slot)).ok_or(Halt::Unscheduled)?),
        };
        if Some(slot) == self.driver.main {
            self.driver.deadlock = self.threads();
        }
        self.current = slot;
        self.note_attempt(Visible::Abandoned);
        self.note_action(None);
        self.driver.has_acted = false;
        self.wake(slot);
        let Some(exception) = exception else {
            self.end_mourning(slot);
            return Ok(());
        };
        self.raise_in_abandoned(slot, exception).map_err(|stop| self.halt_for(stop))
    }

    pub(in crate::vm) fn raise_in_abandoned(&mut self, slot: usize, exception: Value) -> Result<(), Stop> {
        let token = self.request_of(slot).map_or(Value::token(None), |_| self.token_of(slot));
        self.interrupt(slot, exception, token)
    }

    pub(in crate::vm) fn can_catch(&self) -> bool {
        self.hooks.blocked_on_mvar.is_some()
    }

    fn hope_of(&self, slot: usize) -> Hope {
        match self.request_of(slot) {
            Some(Request::Primitive(Primitive::ThrowTo)) => Hope::Target,
            Some(Request::Control(Control::BeginTransaction)) => Hope::Transaction,
            None if self.awaited_value(slot).kind() == Kind::Blackhole => Hope::BlackHole,
            _ => Hope::MVar,
        }
    }

    pub(in crate::vm) fn exception_for(&self, hope: Hope) -> Option<Value> {
        let hook = match hope {
            Hope::MVar => self.hooks.blocked_on_mvar,
            Hope::Transaction => self.hooks.blocked_on_stm,
            Hope::BlackHole => self.hooks.non_termination,
            Hope::Target => None,
        };
        hook.map(|hook| self.pooled(hook))
    }
}
