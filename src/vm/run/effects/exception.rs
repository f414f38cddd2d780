//! Exceptions and masks, as in "Asynchronous Exceptions in Haskell" by Marlow and others.

use super::{Served, content};
use crate::core::Primitive::*;
use crate::vm::compile::code::{Control, Request};
use crate::vm::heap::value::{CONTENT, Header, Kind, QUEUE, Value};
use crate::vm::run::thread::Status;
use crate::vm::{Machine, Mode, Stop, Wait};

/// Registers of a `catch` frame. A `catchSTM` frame has its exception in the same one.
const SAVED_MASK: usize = 3;
const EXCEPTION: usize = 4;

impl Machine {
    /// A thunk that fails would fail again, so those under evaluation are left to raise the same.
    pub(in crate::vm) fn raise(&mut self, exception: Value, token: Value) -> Served {
        let slot = self.current;
        self.note_raise(exception, token);
        let token = self.note_raised(slot, exception, token);
        let mut failing_thunk = None;
        loop {
            let thread = &mut self.threads[slot];
            let frame = thread.caller(thread.top(), &self.code);
            if frame.fp == 0 {
                return self.run_uncaught_hook(slot, exception).map(|()| None);
            }
            thread.fp = frame.fp;
            if frame.pc == self.update_return {
                let (thunk, raise) = (thread.register(0), self.routines.raise);
                let failing = *failing_thunk
                    .get_or_insert_with(|| self.heap.object(Kind::Thunk, raise, &[exception, token]));
                self.update(thunk, failing);
            } else if frame.pc == self.routines.commit_return {
                self.end_transaction();
            } else if frame.pc == self.routines.catch_return {
                thread.set_registers(EXCEPTION, [exception]);
                thread.pc = self.routines.enter_handler_at;
                return Ok(None);
            } else if frame.pc == self.routines.catch_stm_return {
                thread.set_registers(EXCEPTION, [exception]);
                thread.pc = self.routines.stm_handler_at;
                self.roll_back_branch();
                return Ok(None);
            }
        }
    }

    /// Gives the token to blame. An exception that a handler throws again keeps its first site.
    fn note_raised(&mut self, slot: usize, exception: Value, token: Value) -> Value {
        let raised = &mut self.threads[slot].raised;
        if raised.0.resolved() != exception.resolved() {
            *raised = (exception, token);
        }
        raised.1
    }

    fn run_uncaught_hook(&mut self, slot: usize, exception: Value) -> Result<(), Stop> {
        let hook = self.hooks.uncaught.map_or(Value::UNIT, |hook| self.pooled(hook));
        self.enter_routine(slot, self.routines.uncaught, &[hook, exception, Value::token(None)]);
        if hook.is_object() {
            Ok(())
        } else {
            Err(Stop::Internal("an exception was raised in a program without any"))
        }
    }

    pub(super) fn set_mask(&mut self, mask: u8) -> Served {
        let earlier = Value::small(std::mem::replace(&mut self.thread().mask, mask).into());
        if mask > 0 || self.mode != Mode::Free || self.thread().handle.field(QUEUE) == Value::EMPTY {
            return Ok(Some(earlier));
        }
        self.complete(self.current, earlier);
        self.receive_pending_exception().map(|_| None)
    }

    /// Lets in the exception of the first thread that waits to throw to the current one, if any does.
    pub(in crate::vm) fn receive_pending_exception(&mut self) -> Result<bool, Stop> {
        let handle = self.thread().handle;
        let Some(thrower) = self.first_waiter(handle) else { return Ok(false) };
        let (exception, token) = (self.argument_of(thrower, 1), self.token_of(thrower));
        self.wake(thrower);
        self.complete(thrower, Value::UNIT);
        self.interrupt(self.current, exception, token).map(|()| true)
    }

    pub(super) fn throw_to(&mut self, handle: Value, exception: Value, token: Value) -> Served {
        let target = content(handle)?;
        if !target.is_small() {
            return Ok(Some(Value::UNIT));
        }
        let target = target.as_small() as usize;
        if target == self.current {
            self.complete(target, Value::UNIT);
            return self.interrupt(target, exception, token).map(|()| None);
        }
        if !self.is_interruptible(target)? {
            return Err(Stop::Blocked(Wait::Target(handle)));
        }
        if self.threads[target].status != Status::Ready {
            self.wake(target);
        } else if self.mode == Mode::Stepwise {
            self.driver.disturbed.push(target);
        }
        self.interrupt(target, exception, token).map(|()| Some(Value::UNIT))
    }

    /// Has a new thread throw to main, so that a mask is obeyed. False if main would only die of it.
    pub(in crate::vm) fn throw_to_main(&mut self, exception: Value) -> bool {
        let would_notice = |&main: &usize| self.has_handler(main) || self.threads[main].mask > 0;
        let Some(main) = self.driver.main.filter(would_notice) else { return false };
        let (target, token) = (self.threads[main].handle, Value::token(None));
        let handle = self.spawn(Value::UNIT, Value::UNIT, token, Value::small(0));
        let slot = handle.field(CONTENT).as_small() as usize;
        self.enter_routine(slot, self.routines.thrower, &[target, exception, token]);
        true
    }

    /// A masked thread can be interrupted only where it blocks, or would.
    fn is_interruptible(&self, slot: usize) -> Result<bool, Stop> {
        let thread = &self.threads[slot];
        // Taking delivery is a barrier.
        if !thread.buffer.is_empty() {
            return Ok(false);
        }
        if thread.mask != 1 {
            return Ok(thread.mask == 0);
        }
        Ok(match self.request_of(slot) {
            Some(Request::Primitive(TakeMVar | ReadMVar)) => {
                content(self.argument_of(slot, 0))? == Value::EMPTY
            }
            Some(Request::Primitive(PutMVar)) => content(self.argument_of(slot, 0))? != Value::EMPTY,
            Some(Request::Primitive(Delay | ThrowTo)) => true,
            // Whether it would have to wait hangs on the world outside, so a stepwise scheduler may assume so.
            Some(Request::Primitive(primitive)) if primitive.is_on_handle() => {
                thread.status != Status::Ready || self.mode != Mode::Free && self.visibility(slot).is_some()
            }
            Some(Request::Control(Control::BeginTransaction)) => {
                thread.status == Status::Blocked || self.driver.trusts_scheduler
            }
            _ => false,
        })
    }

    /// Raises an exception that has nothing to do with what the thread was computing.
    pub(in crate::vm) fn interrupt(
        &mut self,
        slot: usize,
        exception: Value,
        token: Value,
    ) -> Result<(), Stop> {
        self.touch(slot);
        self.note_raised(slot, exception, token);
        let handler = self.innermost_catch(slot);
        self.suspend_above(slot, handler.map_or(1, |frame| frame.fp));
        self.forget_transaction(slot);
        let thread = &mut self.threads[slot];
        if handler.is_none() {
            return self.run_uncaught_hook(slot, exception);
        }
        thread.set_registers(EXCEPTION, [exception]);
        thread.mask = (thread.register(SAVED_MASK).as_small() as u8).max(1);
        thread.pc = self.routines.handler_at;
        Ok(())
    }

    /// Moves the evaluation of thunks off the stack, which leaves black holes only where an effect has begun.
    pub(in crate::vm) fn suspend_thunks(&mut self, slot: usize) {
        if let Some(frame) = self.pure_updates(slot).last() {
            self.suspend_above(slot, frame.fp);
            // The update frame's thunk is still in its first register.
            self.threads[slot].pc = self.routines.force_at;
        }
    }

    /// Pops the frames above `fp`. Those that evaluate thunks move into the heap, so that whoever
    /// needs such a thunk next goes on from where this thread stopped.
    pub(in crate::vm) fn suspend_above(&mut self, slot: usize, fp: usize) {
        let is_update = |frame: &crate::vm::run::thread::Frame| frame.pc == self.update_return;
        let popped = self.threads[slot].frames(&self.code).take_while(|frame| frame.fp >= fp);
        let deepest_update = popped.filter(is_update).last().map_or(usize::MAX, |frame| frame.fp);
        let (mut frame, mut inner) = (self.threads[slot].top(), Value::EMPTY);
        let mut resume = self.routines.resume;
        while frame.fp >= deepest_update {
            let thread = &self.threads[slot];
            if frame.pc == self.update_return {
                let thunk = thread.get(frame.fp);
                if inner.is_evaluated() {
                    inner = self.heap.object(
                        Kind::Thunk,
                        std::mem::replace(&mut resume, self.routines.resume),
                        &[inner],
                    );
                }
                self.update(thunk, inner);
            } else {
                if frame.pc == self.routines.unsafe_return {
                    resume = self.routines.resume_unsafe;
                }
                let live = self.liveness.of_frame(&self.code, frame.pc, frame.is_waiting);
                let fields: Vec<Value> = [inner]
                    .into_iter()
                    .chain(live.map(|register| thread.get(frame.fp + register as usize)))
                    .collect();
                inner = self.heap.object_from(Header::new(Kind::Frame, fields.len(), frame.pc), fields);
            }
            frame = self.threads[slot].caller(frame, &self.code);
        }
        self.threads[slot].fp = fp;
    }

    /// A saved frame's first field is what it waits for: a frame, a thunk, or nothing.
    pub(super) fn resume(&mut self, mut saved: Value) -> Served {
        loop {
            if let Err(stop) = self.reserve_stack(2 * self.code.largest_frame) {
                self.go_on_with(Value::UNIT);
                return Err(stop);
            }
            let (thread, pc, inner) =
                (&mut self.threads[self.current], saved.header().info(), saved.field(0));
            let live = self.liveness.of_frame(&self.code, pc, inner != Value::EMPTY);
            live.zip(saved.fields().skip(1))
                .for_each(|(register, value)| thread.set_registers(register as usize, [value]));
            thread.pc = pc;
            if inner == Value::EMPTY {
                return Ok(None);
            }
            thread.push_frame(pc, &self.code);
            if !inner.is_object() || inner.kind() != Kind::Frame {
                self.go_on_with(inner);
                return Ok(None);
            }
            saved = inner;
        }
    }
}
