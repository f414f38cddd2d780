//! Primitives that reach the outside world, other than through a handle.

use crate::core::Primitive::{self, *};
use crate::runtime::{STANDARD_ERROR, processor_time};
use crate::vm::heap::Generation;
use crate::vm::heap::value::Value;
use crate::vm::{Machine, Mode, Stop};

impl Machine {
    #[inline(never)]
    pub(super) fn system_call(
        &mut self,
        primitive: Primitive,
        [first, second, _]: [Value; 3],
    ) -> Result<Value, Stop> {
        Ok(match primitive {
            Arguments => self.strings(self.console.arguments.clone()),
            Environment => {
                let entries =
                    self.console.environment().iter().map(|(name, value)| format!("{name}={value}"));
                let entries = entries.collect();
                self.strings(entries)
            }
            SetVariable => {
                let (name, value) = (first.text(usize::MAX), second.text(usize::MAX));
                _ = match value.is_empty() {
                    true => self.console.environment().shift_remove(&name),
                    false => self.console.environment().insert(name, value),
                };
                Value::UNIT
            }
            Clock => Value::small(processor_time().as_micros() as i64),
            CollectGarbage if self.mode == Mode::Free => {
                self.collect_generation(Generation::Both);
                self.complete(self.current, Value::UNIT);
                return Err(Stop::Yielded);
            }
            Trace => {
                _ = self.show_staged();
                _ = self
                    .console
                    .write(STANDARD_ERROR, first.text(usize::MAX).chars().chain(['\n']).map(u32::from));
                second
            }
            _ => Value::UNIT,
        })
    }

    fn strings(&mut self, texts: Vec<String>) -> Value {
        let strings: Vec<Value> = texts.iter().map(|text| self.heap.string(text, Value::UNIT)).collect();
        self.heap.list(strings.into_iter(), Value::UNIT)
    }
}
