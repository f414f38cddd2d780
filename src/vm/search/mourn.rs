//! Weak pointers in searches and schedules.
//!
//! One whose key is a variable or a thread is a thread itself, a *mourner*. It holds the value and the finaliser,
//! and waits on the key, so it is lost just when the key is. It then runs the finaliser.

use crate::vm::compile::code::{Control, Request};
use crate::vm::heap::value::{CONTENT, Kind, Value};
use crate::vm::run::effects::{content, is_local_cell};
use crate::vm::run::thread::Status;
use crate::vm::run::weak::{FINALISER, VALUE, collectors_finaliser};
use crate::vm::{Machine, Mode, Stop};

/// Other values are copied and merged by a search.
pub fn has_identity(key: Value) -> bool {
    let key = key.resolved();
    key.is_object() && key.kind().is_cell() && key.kind() != Kind::Future && !is_local_cell(key)
}

pub fn is_mourner(weak: Value) -> bool {
    weak.kind() == Kind::Thread
}

impl Machine {
    pub(in crate::vm) fn start_mourner(&mut self, [key, value, finaliser]: [Value; 3]) -> Value {
        let handle = self.fork(Value::UNIT, self.token_of(self.current), false);
        let slot = handle.field(CONTENT).as_small() as usize;
        self.threads[slot].mask = 0;
        self.enter_routine(slot, self.routines.mourner, &[key.resolved(), value, finaliser]);
        handle
    }

    pub(in crate::vm) fn is_mourning(&self, slot: usize) -> bool {
        self.request_of(slot) == Some(Request::Control(Control::Mourn))
    }

    /// None once the key has died.
    fn mourning_slot(&self, handle: Value) -> Result<Option<usize>, Stop> {
        let slot = Some(content(handle)?).filter(|slot| slot.is_small());
        Ok(slot.map(|slot| slot.as_small() as usize).filter(|&slot| self.is_mourning(slot)))
    }

    pub(in crate::vm) fn ask_mourner(&mut self, handle: Value) -> Result<Value, Stop> {
        let value = self.mourning_slot(handle)?.map(|slot| self.argument_of(slot, VALUE));
        Ok(value.map_or(Value::UNIT, |value| self.heap.constructor(1, &[value])))
    }

    /// Gives the finaliser.
    pub(in crate::vm) fn dismiss_mourner(&mut self, handle: Value) -> Result<Value, Stop> {
        let Some(slot) = self.mourning_slot(handle)? else { return Ok(Value::UNIT) };
        let finaliser = self.argument_of(slot, FINALISER);
        if self.threads[slot].status != Status::Ready {
            self.wake(slot);
        } else if self.mode == Mode::Stepwise {
            self.driver.disturbed.push(slot);
        }
        self.touch(slot);
        self.enter_routine(slot, self.routines.evaluate, &[Value::UNIT]);
        Ok(finaliser)
    }

    /// The key has died.
    pub(in crate::vm) fn end_mourning(&mut self, slot: usize) {
        self.touch(slot);
        let token = Value::small(self.threads[slot].handle.header().info().into());
        match collectors_finaliser(self.argument_of(slot, FINALISER), Value::resolved) {
            Some(action) => self.enter_routine(slot, self.routines.thread, &[action, token, Value::UNIT]),
            None => self.enter_routine(slot, self.routines.evaluate, &[Value::UNIT]),
        }
    }
}
