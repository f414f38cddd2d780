//! Primitives that reach the outside world, other than through a handle.

use crate::core::Primitive::{self, *};
use crate::runtime::paths::{Change, Inquiry};
use crate::runtime::{STANDARD_ERROR, Stall, clock, processor_time};
use crate::vm::heap::Generation;
use crate::vm::heap::value::Value;
use crate::vm::run::number::int;
use crate::vm::{Machine, Mode, Stop};

impl Machine {
    #[inline(never)]
    pub(super) fn system_call(
        &mut self,
        primitive: Primitive,
        [first, second, third]: [Value; 3],
    ) -> Result<Value, Stop> {
        Ok(match primitive {
            Arguments => self.strings(self.console.arguments.clone()),
            Environment => {
                let entries =
                    self.console.environment().into_iter().map(|(name, value)| format!("{name}={value}"));
                self.strings(entries.collect())
            }
            SetVariable => {
                self.console.set_variable(first.text(usize::MAX), second.text(usize::MAX));
                Value::UNIT
            }
            Clock => Value::small(processor_time().as_micros() as i64),
            Now if first == Value::boolean(true) => self.heap.int(clock::nanoseconds_since_1970()),
            Now => self.heap.int(clock::monotonic_nanoseconds()),
            TimeZone => {
                let zone = clock::zone_at(
                    int(first),
                    self.console.first_environment().get("TZ").map(String::as_str),
                );
                let name = self.heap.string(&zone.name, Value::UNIT);
                let rest = self.heap.constructor(0, &[Value::boolean(zone.is_summer), name]);
                self.heap.constructor(0, &[Value::small(zone.offset.into()), rest])
            }
            Entropy => self.heap.int(self.console.entropy.take().unwrap_or_else(rand::random) as i64),
            InspectPath => {
                let found = self.console.inspect(Inquiry::ALL[int(first) as usize], &second.text(usize::MAX));
                let (status, names) = found.unwrap_or_else(|fault| (fault.status(), Vec::new()));
                let fields = [self.heap.int(status), self.strings(names)];
                self.heap.constructor(0, &fields)
            }
            ChangePath => {
                let [path, other] = [second, third].map(|it| it.text(usize::MAX));
                Value::small(match self.console.change(Change::ALL[int(first) as usize], &path, &other) {
                    Ok(()) => 0,
                    Err(Stall::Failed(fault)) => fault.status(),
                    Err(_) => return Err(Stop::Refused(primitive)),
                })
            }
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
