//! Primitives without effects: arithmetic on large numbers, and arrays.

use crate::core::Primitive::{self, *};
use crate::vm::heap::value::{Header, Kind, Value};
use crate::vm::run::number::{self, int};
use crate::vm::{Machine, Mode, Stop};

/// Speculation must stay cheap, and `n * n` in a loop that never looks at `n` would not.
const LARGEST_SPECULATED_WORDS: usize = 64;
const FEWEST_CHARGED_WORDS: usize = 8;
/// A result up to this size is not worth checking against the memory limit.
const LARGEST_UNCHECKED_WORDS: usize = 1 << 12;

const OUT_OF_BOUNDS: Stop = Stop::Internal("an array was indexed out of its bounds");

impl Machine {
    /// The slow path of an arithmetic instruction.
    pub(in crate::vm) fn large_arithmetic(&mut self) -> Result<(), Stop> {
        let slot = self.current;
        let pc = self.threads[slot].pc as usize;
        let (to, primitive) = (self.code.words[pc + 1], Primitive::ALL[self.code.words[pc + 4] as usize]);
        let result = self.arithmetic(primitive, self.operand_at(slot, 2), self.operand_at(slot, 3))?;
        self.thread().set_registers(to as usize, [result]);
        self.thread().pc += 5;
        Ok(())
    }

    pub(in crate::vm) fn arithmetic(
        &mut self,
        primitive: Primitive,
        left: Value,
        right: Value,
    ) -> Result<Value, Stop> {
        self.afford(primitive, number::result_digits(primitive, left, right))?;
        number::compute(primitive, left, right, &mut self.heap)
            .ok_or(Stop::Internal("a primitive has no implementation"))
    }

    /// Charges for a result of that size, or refuses it.
    #[inline(always)]
    pub(super) fn afford(&mut self, primitive: Primitive, words: usize) -> Result<(), Stop> {
        if words < FEWEST_CHARGED_WORDS { Ok(()) } else { self.charge(primitive, words) }
    }

    fn charge(&mut self, primitive: Primitive, words: usize) -> Result<(), Stop> {
        // A turn must last about as long whatever it computes, or a timeout would come late.
        let passes = match primitive {
            IntegerMultiply | IntegerQuot | IntegerRem | IntegerDiv | IntegerMod | IntegerGcd => {
                words.isqrt()
            }
            _ => 1,
        };
        self.fuel -= (words.saturating_mul(passes) / 8).min(u32::MAX as usize) as i64;
        if words > LARGEST_SPECULATED_WORDS && self.mode == Mode::Speculating {
            return Err(Stop::Refused(primitive));
        }
        let fits =
            || words <= Header::LARGEST_SIZE && self.bytes_in_use() + 16 * words <= self.limits.memory_bytes;
        if words <= LARGEST_UNCHECKED_WORDS || fits() { Ok(()) } else { Err(Stop::MemoryLimit) }
    }

    pub(super) fn pure_primitive(
        &mut self,
        primitive: Primitive,
        [first, second, third]: [Value; 3],
    ) -> Result<Value, Stop> {
        match primitive {
            ArrayIndex if (int(second) as usize) < first.header().size() => {
                Ok(first.field(int(second) as usize))
            }
            ArrayIndex => Err(OUT_OF_BOUNDS),
            ArrayFromList => {
                let header = self.array_header(primitive, first)?;
                Ok(self.heap.object_from(header, second.elements()))
            }
            ArrayFromPairs => {
                let header = self.array_header(primitive, first)?;
                let array = self.heap.object_from(header, std::iter::repeat(second));
                fill(array, third)
            }
            ArrayUpdate => {
                let header = self.array_header(primitive, Value::small(first.header().size() as i64))?;
                fill(self.heap.object_from(header, first.fields()), second)
            }
            ArrayReplace => self.splice(first, int(second) as usize, 1, &[third]),
            ArrayInsert => self.splice(first, int(second) as usize, 0, &[third]),
            ArrayRemove => self.splice(first, int(second) as usize, 1, &[]),
            ArrayGroup => {
                let header = self.array_header(primitive, first)?;
                let array = self.heap.object_from(header, []);
                for pair in second.elements() {
                    let index = index_in(array, pair)?;
                    array.initialise(index, self.heap.constructor(1, &[pair.field(1), array.field(index)]));
                }
                Ok(array)
            }
            _ => self.arithmetic(primitive, first, second),
        }
    }

    /// A copy in which that many elements from `start` on have given way to others.
    #[inline(always)]
    fn splice(&mut self, array: Value, start: usize, count: usize, others: &[Value]) -> Result<Value, Stop> {
        array.with_words(|words| {
            let (before, rest) = Value::from_words(words).split_at_checked(start).ok_or(OUT_OF_BOUNDS)?;
            let after =
                rest.get(count..).filter(|_| words.len() + others.len() > count).ok_or(OUT_OF_BOUNDS)?;
            Ok(self.heap.object_of_parts(Kind::Array, [before, others, after]))
        })
    }

    fn array_header(&mut self, primitive: Primitive, length: Value) -> Result<Header, Stop> {
        // The collector needs every object to have a field.
        let size = int(length).max(1) as usize;
        self.afford(primitive, size)?;
        Ok(Header::new(Kind::Array, size, 0))
    }
}

/// The array must be new.
fn fill(array: Value, pairs: Value) -> Result<Value, Stop> {
    let mut is_set = vec![false; array.header().size()];
    for pair in pairs.elements() {
        let index = index_in(array, pair)?;
        if !std::mem::replace(&mut is_set[index], true) {
            array.initialise(index, pair.field(1));
        }
    }
    Ok(array)
}

fn index_in(array: Value, pair: Value) -> Result<usize, Stop> {
    let index = int(pair.field(0).resolved()) as usize;
    if index < array.header().size() { Ok(index) } else { Err(OUT_OF_BOUNDS) }
}
