//! Weak memory. A plain write to an IORef waits in its thread's buffer, where only that thread sees it, until a
//! search or a schedule lets it reach memory.

use super::content;
use super::local::is_local_cell;
use crate::runtime::{Event, MemoryModel, Visible};
use crate::vm::heap::value::{CONTENT, Value};
use crate::vm::observe::inspect::identity;
use crate::vm::run::thread::Status;
use crate::vm::{Machine, Mode, Stop};

#[derive(Clone, Copy)]
pub struct Buffered {
    pub variable: Value,
    pub value: Value,
}

impl Machine {
    #[inline(always)]
    pub(super) fn buffers_writes(&self) -> bool {
        self.mode != Mode::Free && self.host.memory_model != MemoryModel::Sc
    }

    #[inline(never)]
    pub(super) fn read_through_buffer(&mut self, variable: Value) -> Result<Value, Stop> {
        let own = self.thread().buffer.iter().rev().find(|write| write.variable == variable);
        own.map_or_else(|| content(variable), |write| Ok(write.value))
    }

    /// False where the write is to go straight to memory.
    #[inline(never)]
    pub(super) fn buffer_write(&mut self, variable: Value, value: Value) -> bool {
        let is_buffered = self.is_scripted() && !is_local_cell(variable);
        self.thread().buffer.extend(is_buffered.then_some(Buffered { variable, value }));
        is_buffered
    }

    /// Gives the variable. None if the write must wait for an earlier one.
    pub(in crate::vm) fn flush_write(&mut self, slot: usize, index: usize) -> Result<Option<Value>, Stop> {
        let buffer = &self.threads[slot].buffer;
        let Some(&Buffered { variable, value }) = buffer.get(index) else { return Ok(None) };
        let keeps_order = self.host.memory_model != MemoryModel::Pso;
        if buffer[..index].iter().any(|earlier| keeps_order || earlier.variable == variable) {
            return Ok(None);
        }
        content(variable)?;
        self.heap.write(variable, CONTENT, value);
        self.threads[slot].buffer.remove(index);
        Ok(Some(variable))
    }

    /// False if the thread has no such write.
    pub(in crate::vm) fn flush_on_cue(&mut self, number: u32, index: usize) -> bool {
        let is_it = |&slot: &usize| {
            self.threads[slot].status != Status::Vacant && self.thread_id(slot).number == number
        };
        let Some(slot) = (0..self.threads.len()).find(is_it) else { return false };
        let Ok(Some(variable)) = self.flush_write(slot, index) else { return false };
        let (thread, objects) = (identity(self.threads[slot].handle), vec![identity(variable)]);
        self.note_event(Event {
            thread,
            operation: Visible::Flush,
            objects,
            site: None,
            text: None,
            contents: Vec::new(),
        });
        true
    }

    /// For a run that goes on after its schedule.
    pub(in crate::vm) fn flush_all(&mut self) {
        for slot in 0..self.threads.len() {
            while self.threads[slot].status != Status::Vacant
                && matches!(self.flush_write(slot, 0), Ok(Some(_)))
            {}
        }
    }
}
