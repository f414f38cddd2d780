//! MVars. An MVar is handed straight to the first waiter, as in GHC. A stepwise scheduler loses no order
//! by that, since it can hold a thread back until its operation would not wait.

use super::content;
use crate::core::Primitive::{self, *};
use crate::vm::compile::code::Request;
use crate::vm::heap::value::{CONTENT, QUEUE, Value};
use crate::vm::{Machine, Stop, Wait};

impl Machine {
    #[inline(always)]
    pub(super) fn mvar(&mut self, primitive: Primitive, mvar: Value, offered: Value) -> Result<Value, Stop> {
        let held = content(mvar)?;
        let (result, left) = match (primitive, held == Value::EMPTY) {
            (TakeMVar, false) => (held, Value::EMPTY),
            (PutMVar, true) => (Value::UNIT, offered),
            (TryTakeMVar, false) => (self.heap.constructor(1, &[held]), Value::EMPTY),
            (TryPutMVar, true) => (Value::boolean(true), offered),
            (ReadMVar, false) => return Ok(held),
            (TryReadMVar, false) => return Ok(self.heap.constructor(1, &[held])),
            (TryTakeMVar | TryReadMVar | TryPutMVar, _) => return Ok(Value::UNIT),
            _ => return Err(Stop::Blocked(Wait::MVar(mvar))),
        };
        self.heap.write(mvar, CONTENT, left);
        if mvar.field(QUEUE) != Value::EMPTY {
            self.serve_waiters(mvar);
        }
        Ok(result)
    }

    #[inline(always)]
    pub(in crate::vm) fn serve_waiters(&mut self, mvar: Value) {
        // A record must have each operation in its own thread's turn.
        if self.recorder.is_none() { self.hand_over(mvar) } else { self.wake_all(mvar) }
    }

    /// Performs the operations of the waiters at the front, for as long as they can be performed.
    fn hand_over(&mut self, mvar: Value) {
        while let Some(slot) = self.first_waiter(mvar) {
            let held = mvar.field(CONTENT);
            let (result, left) = match (self.request_of(slot), held == Value::EMPTY) {
                (Some(Request::Primitive(PutMVar)), true) => (Value::UNIT, self.argument_of(slot, 1)),
                (Some(Request::Primitive(TakeMVar)), false) => (held, Value::EMPTY),
                (Some(Request::Primitive(ReadMVar)), false) => (held, held),
                _ => break,
            };
            self.heap.write(mvar, CONTENT, left);
            self.drop_first_waiter(mvar);
            self.wake(slot);
            self.complete(slot, result);
        }
    }
}
