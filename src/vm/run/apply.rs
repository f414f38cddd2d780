//! Calls of a function that is not evaluated yet, or that takes another number of arguments.

use crate::vm::compile::code::{ARITY, ENTRY, MOST_UNKNOWN_ARGUMENTS};
use crate::vm::heap::value::{Header, Kind, Value};
use crate::vm::{Machine, Stop};

impl Machine {
    /// The arguments are the first `count` registers of the current frame.
    pub(in crate::vm) fn apply_unevenly(
        &mut self,
        mut function: Value,
        mut count: usize,
    ) -> Result<(), Stop> {
        let held = if function.kind() == Kind::Partial { function.header().size() - 1 } else { 0 };
        if let Err(stop) = self.reserve_stack(held + count + MOST_UNKNOWN_ARGUMENTS + 8) {
            self.go_on_with(Value::UNIT);
            return Err(stop);
        }
        let thread = &mut self.threads[self.current];
        if !function.is_evaluated() {
            thread.push_frame(self.routines.apply_return[count], &self.code);
            self.go_on_with(function);
            return Ok(());
        }
        if held > 0 {
            (0..count).rev().for_each(|index| thread.set(thread.fp + held + index, thread.register(index)));
            thread.set_registers(0, function.fields().skip(1));
            (function, count) = (function.field(0), count + held);
        }
        let descriptor = function.header().info();
        let arity = self.code.words[descriptor as usize + ARITY] as usize;
        if count < arity {
            let fields = [function].into_iter().chain((0..count).map(|index| thread.register(index)));
            let partial = self.heap.object_from(Header::new(Kind::Partial, 1 + count, 0), fields);
            self.go_on_with(partial);
            return Ok(());
        }
        if count > arity {
            let extra = count - arity;
            let mut later = [Value::UNIT; MOST_UNKNOWN_ARGUMENTS];
            (0..extra).for_each(|index| later[index] = thread.register(arity + index));
            (0..arity)
                .rev()
                .for_each(|index| thread.set(thread.fp + extra + 1 + index, thread.register(index)));
            thread.set_registers(0, later[..extra].iter().copied());
            thread.push_frame(self.routines.apply_return[extra], &self.code);
        }
        thread.pc = self.code.words[descriptor as usize + ENTRY];
        self.grow_stack_for(descriptor, Some(function))?;
        self.fuel -= 1;
        if self.fuel > 0 { Ok(()) } else { Err(Stop::OutOfFuel) }
    }

    /// Makes the current frame evaluate the value and return it.
    pub(in crate::vm) fn go_on_with(&mut self, value: Value) {
        self.thread().set_registers(0, [value]);
        self.thread().pc = self.routines.force_at;
    }
}
