//! Threads and their stacks.

use super::effects::{Buffered, LogEntry};
use crate::runtime::Alarm;
use crate::vm::compile::code::{Code, ENTRY, FRAME, Operand, Request};
use crate::vm::heap::Words;
use crate::vm::heap::value::{CONTENT, Kind, Value};
use crate::vm::{Machine, Mode, Stop};

/// Most threads never need more, and a million of them must fit in memory.
const SMALLEST_STACK: usize = 32;
/// Set in a return address once no frame below it holds a young value.
pub const SCANNED: u64 = 1 << 32;

pub struct Thread {
    pub stack: Words,
    pub fp: usize,
    pub pc: u32,
    pub status: Status,
    /// 0 is unmasked, 1 masked, and 2 masked uninterruptibly.
    pub mask: u8,
    /// How often its current transaction has been started again for another's commit.
    pub restarts: u8,
    pub is_in_transaction: bool,
    /// Whether it may hold young values.
    pub is_dirty: bool,
    /// Counts its waits, so that an entry left in a queue by an earlier one can be told.
    pub ticket: u32,
    pub handle: Value,
    pub log: Vec<LogEntry>,
    /// Its writes that have not reached memory, oldest first.
    pub buffer: Vec<Buffered>,
    /// The last exception that it raised, and the token of the site that first did.
    pub raised: (Value, Value),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Vacant,
    Ready,
    Blocked,
    Sleeping(Alarm),
    /// As in `Wait::Input`.
    Reading(usize, u64),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Frame {
    pub fp: usize,
    pub pc: u32,
    /// False for the top frame. For the others `pc` is a return address.
    pub is_waiting: bool,
}

impl Thread {
    #[inline(always)]
    pub fn get(&self, index: usize) -> Value {
        assert!(index < self.stack.count());
        // SAFETY: in bounds, and callers read only live registers and return addresses.
        Value(unsafe { *self.stack.start().add(index) })
    }

    #[inline(always)]
    pub fn set(&mut self, index: usize, value: Value) {
        assert!(index < self.stack.count());
        // SAFETY: in bounds.
        unsafe { *self.stack.start().add(index) = value.0 }
    }

    #[inline(always)]
    pub fn set_registers(&mut self, first: usize, values: impl IntoIterator<Item = Value>) {
        (self.fp + first..).zip(values).for_each(|(index, value)| self.set(index, value));
    }

    #[inline(always)]
    pub fn register(&self, register: usize) -> Value {
        self.get(self.fp + register)
    }

    pub fn top(&self) -> Frame {
        Frame { fp: self.fp, pc: self.pc, is_waiting: false }
    }

    /// The frame that this one returns to. Only the one under the first frame has `fp` 0.
    #[inline(always)]
    pub fn caller(&self, frame: Frame, code: &Code) -> Frame {
        let pc = self.get(frame.fp - 1).0 as u32;
        Frame { fp: frame.fp - code.return_point(pc).0, pc, is_waiting: true }
    }

    /// From the top down.
    pub fn frames(&self, code: &Code) -> impl Iterator<Item = Frame> {
        std::iter::successors(Some(self.top()), |&frame| {
            Some(self.caller(frame, code)).filter(|caller| caller.fp > 0)
        })
    }

    /// Leaves the current frame waiting at `return_address`, and starts an empty one.
    pub fn push_frame(&mut self, return_address: u32, code: &Code) {
        self.fp += code.return_point(return_address).0;
        self.set(self.fp - 1, Value(return_address.into()));
    }
}

impl Machine {
    /// A ready thread with no frame yet.
    pub(in crate::vm) fn add_thread(&mut self, handle: Value) -> usize {
        let slot = self.free_slots.pop().unwrap_or_else(|| {
            self.collector.stack_words += SMALLEST_STACK;
            self.threads.push(Thread {
                stack: Words::new(SMALLEST_STACK),
                fp: 0,
                pc: 0,
                status: Status::Vacant,
                mask: 0,
                restarts: 0,
                is_in_transaction: false,
                is_dirty: false,
                ticket: 0,
                handle,
                log: Vec::new(),
                buffer: Vec::new(),
                raised: (Value::UNIT, Value::UNIT),
            });
            self.threads.len() - 1
        });
        let thread = &mut self.threads[slot];
        thread.buffer.clear();
        (thread.status, thread.handle, thread.mask, thread.fp) = (Status::Ready, handle, 0, 0);
        thread.push_frame(self.routines.bottom_return, &self.code);
        if handle.is_object() {
            handle.initialise(CONTENT, Value::small(slot as i64));
        }
        self.touch(slot);
        slot
    }

    /// Replaces the thread's top frame by a call of the routine.
    pub(in crate::vm) fn enter_routine(&mut self, slot: usize, descriptor: u32, arguments: &[Value]) {
        let thread = &mut self.threads[slot];
        thread.set_registers(0, arguments.iter().copied());
        thread.pc = self.code.words[descriptor as usize + ENTRY];
    }

    /// Starts a thread on the action. `future` is what it resolves at its end, or `()`.
    pub(in crate::vm) fn spawn(
        &mut self,
        action: Value,
        future: Value,
        token: Value,
        serial: Value,
    ) -> Value {
        let fields = [Value::EMPTY, Value::EMPTY, serial, Value::small(self.threads_made.into())];
        self.threads_made = self.threads_made.wrapping_add(1);
        let handle = self.heap.object(Kind::Thread, token.as_small() as u32, &fields);
        let slot = self.add_thread(handle);
        self.enter_routine(slot, self.routines.thread, &[action, token, future]);
        self.woken.push(slot);
        handle
    }

    pub(in crate::vm) fn remove_thread(&mut self, slot: usize) {
        let handle = self.threads[slot].handle;
        if handle.is_object() {
            handle.initialise(CONTENT, Value::EMPTY);
            self.wake_all(handle);
        }
        self.forget_transaction(slot);
        let thread = &mut self.threads[slot];
        (thread.status, thread.handle, thread.raised.0) = (Status::Vacant, Value::UNIT, Value::UNIT);
        if thread.stack.count() > 8 * SMALLEST_STACK && self.mode == Mode::Free {
            self.resize_stack(slot, SMALLEST_STACK);
        }
        self.free_slots.push(slot);
    }

    /// Must precede any change to a thread, so that the next collection looks at it.
    #[inline(always)]
    pub(in crate::vm) fn touch(&mut self, slot: usize) {
        if !std::mem::replace(&mut self.threads[slot].is_dirty, true) {
            self.collector.dirty.push(slot);
        }
    }

    pub(in crate::vm) fn resize_stack(&mut self, slot: usize, words: usize) -> bool {
        let stack = &mut self.threads[slot].stack;
        self.collector.stack_words -= stack.count();
        let is_resized = stack.resize(words);
        self.collector.stack_words += stack.count();
        is_resized
    }

    /// Makes room for that many registers in the current frame.
    #[inline]
    pub(in crate::vm) fn reserve_stack(&mut self, registers: usize) -> Result<(), Stop> {
        let thread = &self.threads[self.current];
        let (needed, present) = (thread.fp + registers, thread.stack.count());
        if needed <= present {
            return Ok(());
        }
        let affordable = present + self.limits.memory_bytes.saturating_sub(self.bytes_in_use()) / 8;
        let words = needed.max(2 * present).min(affordable);
        if words >= needed && self.resize_stack(self.current, words) {
            Ok(())
        } else {
            Err(Stop::MemoryLimit)
        }
    }

    /// Finishes entering a function whose arguments are in place.
    pub(in crate::vm) fn grow_stack_for(
        &mut self,
        descriptor: u32,
        closure: Option<Value>,
    ) -> Result<(), Stop> {
        let reserved = self.reserve_stack(self.code.words[descriptor as usize + FRAME] as usize);
        if reserved.is_err() {
            // The frame is not whole, so it is swapped for one that the collector can read.
            self.thread().set_registers(0, [Value::UNIT]);
            self.thread().pc = self.routines.force_at;
        } else if let Some(closure) = closure {
            let arity = self.code.words[descriptor as usize + crate::vm::compile::code::ARITY] as usize;
            self.thread().set_registers(arity, [closure].into_iter().chain(closure.fields()));
        }
        reserved
    }

    /// Whether an exception would run any of the program's code in the thread.
    pub(in crate::vm) fn has_handler(&self, slot: usize) -> bool {
        self.innermost_catch(slot).is_some()
    }

    pub(in crate::vm) fn innermost_catch(&self, slot: usize) -> Option<Frame> {
        let is_catch = |pc: u32| pc == self.routines.catch_return || pc == self.routines.enter_handler_at;
        self.threads[slot].frames(&self.code).find(|frame| is_catch(frame.pc))
    }

    /// The primitive that the thread stands before, if it does.
    #[inline(always)]
    pub(in crate::vm) fn request_of(&self, slot: usize) -> Option<Request> {
        self.code.request_at(self.threads[slot].pc)
    }

    /// The operand at that word of the thread's next instruction.
    #[inline]
    pub(in crate::vm) fn operand_at(&self, slot: usize, word: usize) -> Value {
        let thread = &self.threads[slot];
        let operand = Operand(self.code.words[thread.pc as usize + word]);
        operand
            .as_register()
            .map_or_else(|| self.pooled(operand), |register| thread.register(register as usize))
    }

    /// An argument of the primitive that the thread stands before.
    #[inline]
    pub(in crate::vm) fn argument_of(&self, slot: usize, position: usize) -> Value {
        self.operand_at(slot, 4 + position)
    }

    /// The first three, which are all that nearly any primitive needs beside its token.
    #[inline(always)]
    pub(in crate::vm) fn arguments_of(&self, slot: usize) -> [Value; 3] {
        let thread = &self.threads[slot];
        let words = &self.code.words[thread.pc as usize + 3..];
        let argument =
            |position: usize| match (position < words[0] as usize).then(|| Operand(words[1 + position])) {
                Some(operand) if operand.as_register().is_some() => thread.register(operand.index()),
                Some(operand) => self.pooled(operand),
                None => Value::UNIT,
            };
        [argument(0), argument(1), argument(2)]
    }

    /// Its last argument, which for an action is the token.
    pub(in crate::vm) fn token_of(&self, slot: usize) -> Value {
        self.operand_at(slot, 3 + self.code.words[self.threads[slot].pc as usize + 3] as usize)
    }

    /// Takes the thread past the primitive that it stands before.
    #[inline(always)]
    pub(in crate::vm) fn complete(&mut self, slot: usize, result: Value) {
        let thread = &mut self.threads[slot];
        let words = &self.code.words[thread.pc as usize..][..4];
        thread.set(thread.fp + words[2] as usize, result);
        thread.pc += 4 + words[3];
    }
}
