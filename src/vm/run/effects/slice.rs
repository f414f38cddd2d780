//! Packed arrays that never change: text, bytes and vectors.
//!
//! The library builds them from lists and from each other, never in place. So they are ordinary values,
//! which the explorer can copy, intern and evaluate early.

use std::ops::Range;

use memchr::memmem;
use smallvec::SmallVec;

use crate::core::Primitive::{self, *};
use crate::vm::heap::Heap;
use crate::vm::heap::value::{Header, Kind, Value};
use crate::vm::run::number::int;
use crate::vm::{Machine, Stop};

pub const OUT_OF_BOUNDS: Stop = Stop::Internal("a packed array was used out of its bounds");
pub const NOT_EVALUATED: Stop = Stop::Internal("an element was packed before it was evaluated");
/// Reading this many bytes costs about a step.
const BYTES_IN_A_STEP: usize = 64;
const SHORT_SEARCH_BYTES: usize = 128;
const REPEATED_BYTES: usize = 4096;
const FNV_PRIME: i64 = 0x100_0000_01b3;

/// How elements lie in an array. In the order of the library's type.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    Boxed,
    Utf8,
    Word8,
    Int8,
    Word16,
    Int16,
    Word32,
    Int32,
    Int64,
    Float,
    Double,
}

impl Layout {
    #[inline]
    pub fn numbered(number: i64) -> Layout {
        use Layout::*;
        [Boxed, Utf8, Word8, Int8, Word16, Int16, Word32, Int32, Int64, Float, Double][number as usize]
    }

    /// The least, where that varies.
    #[inline]
    pub fn width(self) -> usize {
        use Layout::*;
        match self {
            Boxed | Utf8 | Word8 | Int8 => 1,
            Word16 | Int16 => 2,
            Word32 | Int32 | Float => 4,
            Int64 | Double => 8,
        }
    }

    /// The element that the bytes begin with, and its width.
    #[inline]
    pub fn decode(self, bytes: &[u8], heap: &mut Heap) -> Result<(Value, usize), Stop> {
        let own = bytes.get(..self.width()).ok_or(OUT_OF_BOUNDS)?;
        let bits = own.iter().rfold(0, |bits, &byte| bits << 8 | i64::from(byte));
        let value = match self {
            Layout::Utf8 if bits >= 0x80 => {
                let start = bytes[..bytes.len().min(4)].utf8_chunks().next();
                let character = start.and_then(|it| it.valid().chars().next()).ok_or(OUT_OF_BOUNDS)?;
                return Ok((Value::small(character as i64), character.len_utf8()));
            }
            Layout::Int8 => Value::small((bits as i8).into()),
            Layout::Int16 => Value::small((bits as i16).into()),
            Layout::Int32 => Value::small((bits as i32).into()),
            Layout::Float => heap.double(f32::from_bits(bits as u32).into()),
            Layout::Double => heap.double(f64::from_bits(bits as u64)),
            _ => heap.int(bits),
        };
        Ok((value, self.width()))
    }

    /// A surrogate becomes the replacement character, as in GHC's `Text`.
    #[inline]
    pub fn encode(self, element: Value, room: &mut [u8; 8]) -> Result<&[u8], Stop> {
        let element = Some(element.resolved()).filter(|it| it.is_evaluated()).ok_or(NOT_EVALUATED)?;
        *room = match self {
            Layout::Utf8 => {
                let character = char::from_u32(int(element) as u32).unwrap_or(char::REPLACEMENT_CHARACTER);
                return Ok(character.encode_utf8(room).as_bytes());
            }
            Layout::Float => u64::from((element.as_double() as f32).to_bits()).to_le_bytes(),
            Layout::Double => element.as_double().to_le_bytes(),
            _ => int(element).to_le_bytes(),
        };
        Ok(&room[..self.width()])
    }
}

/// The library's `Slice`, taken apart.
#[derive(Clone)]
pub struct Slice {
    pub array: Value,
    pub range: Range<usize>,
}

impl Slice {
    #[inline]
    pub fn of(value: Value) -> Slice {
        let [array, offset, length] = [0, 1, 2].map(|index| value.field(index).resolved());
        let start = int(offset) as usize;
        Slice { array, range: start..start.wrapping_add(int(length) as usize) }
    }

    pub fn is_boxed(&self) -> bool {
        self.array.kind() == Kind::Array
    }

    /// As for `Value::bytes`. An empty slice may have an array of either kind.
    #[inline]
    pub fn bytes<'a>(&self) -> Result<&'a [u8], Stop> {
        let all = if self.is_boxed() { &[] } else { self.array.bytes() };
        all.get(self.range.clone()).or(self.range.is_empty().then_some(&[])).ok_or(OUT_OF_BOUNDS)
    }

    pub fn boxes(&self) -> Result<impl DoubleEndedIterator<Item = Value> + Clone + use<>, Stop> {
        let (array, range) = (self.array, self.range.clone());
        let is_within = range.is_empty() || self.is_boxed() && range.end <= array.header().size();
        is_within.then_some(range.map(move |index| array.field(index))).ok_or(OUT_OF_BOUNDS)
    }

    fn text<'a>(&self) -> Result<&'a str, Stop> {
        str::from_utf8(self.bytes()?).map_err(|_| OUT_OF_BOUNDS)
    }
}

fn starts_character(byte: u8) -> bool {
    byte & 0xc0 != 0x80
}

impl Machine {
    #[inline]
    pub(super) fn slice_element(&mut self, [layout, slice, offset]: [Value; 3]) -> Result<Value, Stop> {
        let (slice, offset) = (Slice::of(slice), int(offset) as usize);
        match Layout::numbered(int(layout)) {
            Layout::Boxed if offset < slice.range.len() => {
                slice.boxes().map(|_| slice.array.field(slice.range.start + offset))
            }
            Layout::Boxed => Err(OUT_OF_BOUNDS),
            layout => {
                let rest = slice.bytes()?.get(offset..).ok_or(OUT_OF_BOUNDS)?;
                Ok(layout.decode(rest, &mut self.heap)?.0)
            }
        }
    }

    #[inline(never)]
    pub(super) fn build_slice(&mut self, primitive: Primitive, operands: [Value; 3]) -> Result<Value, Stop> {
        let [first, second, third] = operands;
        match primitive {
            Pack => self.pack(Layout::numbered(int(first)), int(second) as usize, third),
            Unpack => self.unpack(Layout::numbered(int(first)), Slice::of(second), third),
            SliceConcat => {
                let parts = first.elements().map(Slice::of).filter(|part| !part.range.is_empty());
                self.concatenate(
                    parts.clone().fold(0, |sum, part| sum.saturating_add(part.range.len())),
                    parts,
                )
            }
            SliceUpdate => {
                let (layout, mut bytes) = (Layout::numbered(int(first)), Slice::of(second).bytes()?.to_vec());
                for pair in third.elements() {
                    let rest =
                        bytes.get_mut(int(pair.field(0).resolved()) as usize..).ok_or(OUT_OF_BOUNDS)?;
                    rest.get_mut(..layout.width())
                        .ok_or(OUT_OF_BOUNDS)?
                        .copy_from_slice(layout.encode(pair.field(1), &mut [0; 8])?);
                }
                self.slice_of_bytes(&bytes)
            }
            SliceRepeat => {
                let part = Slice::of(second);
                let count = if part.range.is_empty() { 0 } else { int(first).max(0) as usize };
                let length = part.range.len().saturating_mul(count);
                if part.is_boxed() {
                    return self.concatenate(length, std::iter::repeat_n(part, count));
                }
                self.afford(SliceRepeat, length / 8 + 1)?;
                // A run of many copies is written at a time.
                let run = part.bytes()?.repeat(count.min(1 + REPEATED_BYTES / part.range.len().max(1)));
                let array = self.heap.zeroed_bytes(length);
                (0..length)
                    .step_by(run.len().max(1))
                    .for_each(|at| array.set_bytes(at, &run[..run.len().min(length - at)]));
                Ok(self.whole_slice(array, length))
            }
            _ if Slice::of(first).bytes()?.is_ascii() => {
                let mut bytes = SmallVec::<[u8; 64]>::from_slice(Slice::of(first).bytes()?);
                if second == Value::boolean(true) {
                    bytes.make_ascii_uppercase()
                } else {
                    bytes.make_ascii_lowercase()
                }
                self.slice_of_bytes(&bytes)
            }
            _ => {
                let characters = Slice::of(first).text()?.chars();
                let text: String = match second == Value::boolean(true) {
                    true => characters.flat_map(char::to_uppercase).collect(),
                    false => characters.flat_map(char::to_lowercase).collect(),
                };
                self.slice_of_bytes(text.as_bytes())
            }
        }
    }

    #[inline(never)]
    pub(super) fn measure_slice(
        &mut self,
        primitive: Primitive,
        operands: [Value; 3],
    ) -> Result<Value, Stop> {
        let [first, second, third] = operands;
        let bytes = Slice::of(if primitive == SliceHash { second } else { first }).bytes()?;
        let is_set = third == Value::boolean(true);
        let (answer, bytes_read) = match primitive {
            SliceCompare => (bytes.cmp(Slice::of(second).bytes()?) as i64, bytes.len()),
            SliceFind => {
                let whole = Slice::of(second).bytes()?;
                let found = match (bytes, is_set) {
                    (&[byte], false) => memchr::memchr(byte, whole),
                    // Setting up a better search would take longer.
                    (&[start, ..], false) if whole.len() < SHORT_SEARCH_BYTES => {
                        (0..whole.len()).find(|&at| whole[at] == start && whole[at..].starts_with(bytes))
                    }
                    (_, false) => memmem::find(whole, bytes),
                    (_, true) => memmem::rfind(whole, bytes),
                };
                let passed = found.map_or(whole.len(), |at| if is_set { whole.len() - at } else { at });
                (found.map_or(-1, |at| at as i64), passed)
            }
            SliceHash => {
                let mix = |hash: i64, byte: u8| hash.wrapping_mul(FNV_PRIME) ^ i64::from(byte);
                let hash = match is_set {
                    true => {
                        let units = Slice::of(second).text()?.encode_utf16();
                        units.flat_map(u16::to_le_bytes).fold(int(first), mix)
                    }
                    false => bytes.iter().copied().fold(int(first), mix),
                };
                (hash, 8 * bytes.len())
            }
            Utf8Valid => {
                let valid = str::from_utf8(bytes).map_or_else(|error| error.valid_up_to(), str::len);
                (valid as i64, valid)
            }
            Utf8Length => (bytes.iter().filter(|&&byte| starts_character(byte)).count() as i64, bytes.len()),
            _ => {
                let mut starts = (0..bytes.len()).filter(|&at| starts_character(bytes[at]));
                let count = int(second);
                let offset = match usize::try_from(count) {
                    Ok(count) => starts.nth(count).unwrap_or(bytes.len()),
                    Err(_) => starts.nth_back(count.unsigned_abs() as usize - 1).unwrap_or(0),
                };
                (offset as i64, bytes.len().min(count.unsigned_abs() as usize))
            }
        };
        self.fuel -= (bytes_read / BYTES_IN_A_STEP) as i64;
        Ok(self.heap.int(answer))
    }

    fn pack(&mut self, layout: Layout, count: usize, list: Value) -> Result<Value, Stop> {
        if layout == Layout::Boxed {
            let boxes: Vec<Value> = list.elements().take(count).collect();
            return self.slice_of_boxes(count, boxes.into_iter().rev());
        }
        let one_byte_limit = match layout {
            Layout::Utf8 => 0x80,
            Layout::Word8 => 0x100,
            _ => 0,
        };
        let mut bytes = SmallVec::<[u8; 64]>::with_capacity(count * layout.width());
        for element in list.elements().take(count) {
            match element.is_small() && (0..one_byte_limit).contains(&element.as_small()) {
                true => bytes.push(element.as_small() as u8),
                false => bytes.extend(layout.encode(element, &mut [0; 8])?.iter().rev().copied()),
            }
        }
        bytes.reverse();
        self.slice_of_bytes(&bytes)
    }

    fn unpack(&mut self, layout: Layout, slice: Slice, end: Value) -> Result<Value, Stop> {
        self.fuel -= slice.range.len() as i64 / 4;
        if layout == Layout::Boxed {
            return Ok(self.heap.list(slice.boxes()?, end));
        }
        let (mut rest, mut elements) = (slice.bytes()?, Vec::with_capacity(slice.range.len()));
        while !rest.is_empty() {
            let (element, width) = layout.decode(rest, &mut self.heap)?;
            elements.push(element);
            rest = &rest[width..];
        }
        Ok(self.heap.list(elements.into_iter(), end))
    }

    /// No part may be empty.
    fn concatenate(
        &mut self,
        length: usize,
        parts: impl Iterator<Item = Slice> + Clone,
    ) -> Result<Value, Stop> {
        if parts.clone().next().is_some_and(|part| part.is_boxed()) {
            self.afford(SliceConcat, length)?;
            parts.clone().try_for_each(|part| part.boxes().map(drop))?;
            return self.slice_of_boxes(length, parts.flat_map(|part| part.boxes().into_iter().flatten()));
        }
        self.afford(SliceConcat, length / 8 + 1)?;
        let (array, mut offset) = (self.heap.zeroed_bytes(length), 0);
        for part in parts {
            array.set_bytes(offset, part.bytes()?);
            offset += part.range.len();
        }
        Ok(self.whole_slice(array, length))
    }

    pub(super) fn slice_of_bytes(&mut self, bytes: &[u8]) -> Result<Value, Stop> {
        self.afford(Pack, bytes.len() / 8 + 1)?;
        let array = self.heap.zeroed_bytes(bytes.len());
        array.set_bytes(0, bytes);
        Ok(self.whole_slice(array, bytes.len()))
    }

    pub(super) fn slice_of_boxes(
        &mut self,
        length: usize,
        boxes: impl Iterator<Item = Value>,
    ) -> Result<Value, Stop> {
        self.afford(Pack, length)?;
        // The collector needs every object to have a field.
        let array = self.heap.object_from(Header::new(Kind::Array, length.max(1), 0), boxes.take(length));
        Ok(self.whole_slice(array, length))
    }

    fn whole_slice(&mut self, array: Value, length: usize) -> Value {
        self.heap.constructor(0, &[array, Value::small(0), Value::small(length as i64)])
    }
}
