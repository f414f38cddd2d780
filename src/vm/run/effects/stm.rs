//! Transactions. Each thread logs what it reads and writes. Only a thread switch can make a log out
//! of date, so it is checked when a turn begins and never at the commit.
//!
//! A transaction that outlasts a turn could be made to start again for ever. So one that has started
//! again is favoured for a while, during which commits that would spoil it wait. The while doubles
//! with each restart. Any transaction that ends can then commit, and one that does not stops nobody for good.

use std::mem::take;

use rustc_hash::FxHashSet;

use super::{Served, content};
use crate::core::Primitive;
use crate::runtime::Death;
use crate::vm::heap::value::{CONTENT, LOG_POSITION, QUEUE, Value};
use crate::vm::run::thread::Status;
use crate::vm::run::time::TimedTransactions;
use crate::vm::{Machine, Mode, Stop, Wait};

#[derive(Clone, Copy)]
pub struct LogEntry {
    pub variable: Value,
    pub value: Value,
    pub is_write: bool,
}

#[derive(Clone, Copy)]
pub struct Favour {
    slot: usize,
    turns_left: u64,
}

/// The register of `orElse` and `catchSTM` frames that holds the length of the log at their start.
const MARK: usize = 3;

/// Each TVar knows its latest entry, so a long transaction does not search its log.
fn append(log: &mut Vec<LogEntry>, entry: LogEntry) {
    entry.variable.initialise(LOG_POSITION, Value::small(log.len() as i64));
    log.push(entry);
}

fn note_positions(log: &[LogEntry]) {
    (0..)
        .zip(log)
        .for_each(|(position, entry)| entry.variable.initialise(LOG_POSITION, Value::small(position)));
}

impl Machine {
    /// False if the thread is in one already.
    #[inline]
    pub(in crate::vm) fn open_transaction(&mut self) -> bool {
        self.driver.timed_transactions = self.driver.timed_transactions.min(TimedTransactions::Earlier);
        let thread = self.thread();
        let is_nested = std::mem::replace(&mut thread.is_in_transaction, true);
        if !is_nested {
            thread.log.clear();
        }
        !is_nested
    }

    pub(super) fn begin_transaction(&mut self, token: Value) -> Served {
        if self.open_transaction() {
            return Ok(Some(Value::UNIT));
        }
        if let Some(hook) = self.hooks.nested_atomically {
            return self.raise(self.pooled(hook), token);
        }
        self.suspend_above(self.current, 1);
        self.thread().raised = (Value::UNIT, token);
        self.last_words = "Control.Concurrent.STM.atomically was nested".to_owned();
        Err(Stop::Died(Death::Error))
    }

    #[inline]
    pub(in crate::vm) fn read_tvar(&mut self, variable: Value) -> Result<Value, Stop> {
        let thread = self.thread();
        if !thread.is_in_transaction {
            return content(variable);
        }
        let latest = thread.log.get(variable.field(LOG_POSITION).as_small() as usize);
        if let Some(entry) = latest.filter(|entry| entry.variable == variable) {
            return Ok(entry.value);
        }
        let value = content(variable)?;
        append(&mut thread.log, LogEntry { variable, value, is_write: false });
        Ok(value)
    }

    #[inline]
    pub(in crate::vm) fn write_tvar(&mut self, variable: Value, value: Value) -> Result<Value, Stop> {
        content(variable)?;
        append(&mut self.thread().log, LogEntry { variable, value, is_write: true });
        Ok(Value::UNIT)
    }

    #[inline]
    pub(in crate::vm) fn commit(&mut self) -> Result<Value, Stop> {
        if self.favour.is_some_and(|favour| self.would_spoil(favour.slot)) {
            return Err(Stop::Yielded);
        }
        let log = take(&mut self.thread().log);
        for entry in log.iter().filter(|entry| entry.is_write) {
            self.heap.write(entry.variable, CONTENT, entry.value);
            if entry.variable.field(QUEUE) != Value::EMPTY {
                self.wake_all(entry.variable);
            }
        }
        self.thread().log = log;
        self.end_transaction();
        Ok(Value::UNIT)
    }

    /// Whether the current thread's commit would make that thread, which can go on, start again.
    #[cold]
    fn would_spoil(&self, slot: usize) -> bool {
        let writes = self.threads[self.current].log.iter().filter(|entry| entry.is_write);
        let written: FxHashSet<Value> = writes.map(|entry| entry.variable).collect();
        let thread = &self.threads[slot];
        slot != self.current
            && thread.status == Status::Ready
            && thread.log.iter().any(|entry| !entry.is_write && written.contains(&entry.variable))
    }

    /// After a commit, or an exception that leaves the transaction.
    pub(super) fn end_transaction(&mut self) {
        if self.mode != Mode::Free {
            self.note_action(None);
        }
        self.forget_transaction(self.current);
    }

    #[inline]
    pub(in crate::vm) fn forget_transaction(&mut self, slot: usize) {
        let thread = &mut self.threads[slot];
        (thread.is_in_transaction, thread.restarts) = (false, 0);
        thread.log.clear();
        self.favour.take_if(|favour| favour.slot == slot);
    }

    /// Forgets the writes of the branch whose frame is on top. Its reads still count.
    pub(super) fn roll_back_branch(&mut self) {
        let thread = self.thread();
        let mark = thread.register(MARK).as_small() as usize;
        if thread.log.extract_if(mark.., |entry| entry.is_write).count() > 0 {
            note_positions(&thread.log);
        }
    }

    pub(super) fn retry(&mut self) -> Served {
        let (thread, routines) = (&mut self.threads[self.current], &self.routines);
        let is_target = |pc: u32| pc == routines.or_else_return || pc == routines.commit_return;
        let frame = thread.frames(&self.code).find(|frame| is_target(frame.pc));
        let frame = frame.ok_or(Stop::Refused(Primitive::Retry))?;
        thread.fp = frame.fp;
        if frame.pc == routines.or_else_return {
            thread.pc = routines.second_branch_at;
            self.roll_back_branch();
            return Ok(None);
        }
        // A search would try it again when time passes, and GHC does not.
        if self.driver.timed_transactions == TimedTransactions::Current {
            return Err(Stop::Refused(Primitive::Retry));
        }
        (thread.pc, thread.is_in_transaction, thread.restarts) = (routines.begin_at, false, 0);
        self.favour.take_if(|favour| favour.slot == self.current);
        thread.log.retain(|entry| !entry.is_write);
        Err(Stop::Blocked(Wait::Transaction))
    }

    /// Starts the current thread's transaction again if something that it read has changed.
    pub(in crate::vm) fn validate_transaction(&mut self) {
        if let Some(favour) = self.favour.as_mut().filter(|favour| favour.slot == self.current) {
            favour.turns_left -= 1;
            self.favour.take_if(|favour| favour.turns_left == 0);
        }
        let thread = &self.threads[self.current];
        // Other threads' transactions have overwritten them.
        note_positions(&thread.log);
        let holds = |entry: &LogEntry| {
            entry.is_write || entry.variable.field(CONTENT).resolved() == entry.value.resolved()
        };
        if !thread.log.iter().all(holds)
            && let Some(frame) =
                { thread.frames(&self.code).find(|frame| frame.pc == self.routines.commit_return) }
        {
            self.suspend_above(self.current, frame.fp);
            let thread = &mut self.threads[self.current];
            (thread.pc, thread.is_in_transaction) = (self.routines.begin_at, false);
            thread.restarts = (thread.restarts + 1).min(60);
            self.favour.get_or_insert(Favour { slot: self.current, turns_left: 4 << thread.restarts });
        }
    }
}
