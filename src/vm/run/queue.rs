//! Queues of blocked threads, kept in the heap so that a thread dies with what it waits on.
//!
//! A queue is a ring of waiters, and its owner points to the last. A thread that stops waiting does
//! not take itself out; its entries go stale, and are dropped when they reach the front.

use super::thread::Status;
use crate::vm::Machine;
use crate::vm::heap::value::{CONTENT, Kind, QUEUE, Value};

const NEXT: usize = 0;
const HANDLE: usize = 1;
const TICKET: usize = 2;

impl Machine {
    pub(in crate::vm) fn enqueue(&mut self, owner: Value, slot: usize, goes_first: bool) {
        self.first_waiter(owner);
        let (thread, last) = (&self.threads[slot], owner.field(QUEUE));
        let waiter = self.heap.object(
            Kind::Waiter,
            0,
            &[Value::UNIT, thread.handle, Value::small(thread.ticket.into())],
        );
        if last == Value::EMPTY {
            waiter.initialise(NEXT, waiter);
        } else {
            waiter.initialise(NEXT, last.field(NEXT));
            self.heap.write(last, NEXT, waiter);
        }
        if last == Value::EMPTY || !goes_first {
            self.heap.write(owner, QUEUE, waiter);
        }
    }

    /// The slot of the first thread that still waits.
    #[inline(always)]
    pub(in crate::vm) fn first_waiter(&mut self, owner: Value) -> Option<usize> {
        while owner.field(QUEUE) != Value::EMPTY {
            let first = owner.field(QUEUE).field(NEXT);
            let slot = Some(first.field(HANDLE).field(CONTENT)).filter(|slot| slot.is_small());
            if let Some(slot) = slot.map(|slot| slot.as_small() as usize)
                && i64::from(self.threads[slot].ticket) == first.field(TICKET).as_small()
            {
                return Some(slot);
            }
            self.drop_first_waiter(owner);
        }
        None
    }

    #[inline(always)]
    pub(in crate::vm) fn drop_first_waiter(&mut self, owner: Value) {
        let last = owner.field(QUEUE);
        match last.field(NEXT) {
            first if first == last => owner.initialise(QUEUE, Value::EMPTY),
            first => self.heap.write(last, NEXT, first.field(NEXT)),
        }
    }

    /// Each waiter tries again what it was doing.
    #[inline(never)]
    pub(in crate::vm) fn wake_all(&mut self, owner: Value) {
        while let Some(slot) = self.first_waiter(owner) {
            self.wake(slot);
        }
    }

    #[inline(always)]
    pub(in crate::vm) fn wake(&mut self, slot: usize) {
        self.end_wait(slot);
        self.woken.push(slot);
    }

    #[inline(always)]
    pub(in crate::vm) fn end_wait(&mut self, slot: usize) {
        self.touch(slot);
        let thread = &mut self.threads[slot];
        thread.ticket = thread.ticket.wrapping_add(1);
        match std::mem::replace(&mut thread.status, Status::Ready) {
            Status::Sleeping(alarm) => self.driver.sleepers.remove(alarm),
            Status::Reading(..) => self.driver.readers.retain(|&reader| reader != slot),
            Status::Vacant | Status::Ready | Status::Blocked => {}
        }
    }
}
