//! The heap: a nursery that is bumped through, two small spaces for what has survived it once, and an
//! old space. The first three are the young generation, and lie in one block with the nursery between.
//!
//! Nothing here starts a collection. Allocation falls back on the old space and asks for one, so
//! primitives can hold values in plain variables.

mod evacuate;
mod space;
mod statics;
pub mod value;

pub use evacuate::{Evacuator, Generation};
pub use space::Words;
pub use statics::is_constant;

use std::iter::repeat;
use std::ops::Range;

use self::space::{HUGE_PAGE_BYTES, Space};
use self::statics::Statics;
use self::value::{Header, Kind, Value};

const NURSERY_WORDS: usize = 1 << 19;
const SURVIVOR_WORDS: usize = NURSERY_WORDS / 8;
pub const YOUNG_BYTES: usize = 8 * (NURSERY_WORDS + 2 * SURVIVOR_WORDS);
/// The nursery goes on this far past its limit. Machine code checks once for several objects, and a wide number
/// may take room between them.
pub const SPARE_WORDS: usize = 64;
/// The part of the nursery that has small pages, which is all that a short program touches.
const FIRST_WORDS: usize = SURVIVOR_WORDS;
const MOST_REMEMBERED: usize = 1 << 20;

pub struct Heap {
    pub next: *mut u64,
    /// An instruction that would allocate past this collects first.
    pub limit: *mut u64,
    pub young_start: u64,
    /// The young generation lies within it.
    _young: Words,
    /// Which of the two spaces holds the survivors.
    are_survivors_low: bool,
    old: Space,
    epoch: u64,
    /// Old objects that may point to young ones.
    remembered: Vec<Value>,
    pub statics: Statics,
    /// Room to build a number in, before its length is known.
    pub scratch: Vec<u64>,
}

/// A state of the nursery to go back to.
pub struct Mark {
    next: *mut u64,
    remembered: usize,
}

impl Heap {
    pub fn new() -> Heap {
        let young = Words::new((YOUNG_BYTES + HUGE_PAGE_BYTES) / 8);
        let before_huge = 8 * (SURVIVOR_WORDS + FIRST_WORDS);
        let skipped = (young.start() as usize + before_huge).wrapping_neg() % HUGE_PAGE_BYTES / 8;
        young.prefer_huge_pages(skipped + before_huge / 8);
        let start = young.start().wrapping_add(skipped);
        Heap {
            next: start.wrapping_add(SURVIVOR_WORDS),
            limit: start.wrapping_add(SURVIVOR_WORDS + NURSERY_WORDS - SPARE_WORDS),
            young_start: start as u64,
            _young: young,
            are_survivors_low: true,
            old: Space::new(),
            epoch: 0,
            remembered: Vec::new(),
            statics: Statics::new(),
            scratch: Vec::new(),
        }
    }

    fn nursery(&self) -> Range<*mut u64> {
        let start = (self.young_start as *mut u64).wrapping_add(SURVIVOR_WORDS);
        start..start.wrapping_add(NURSERY_WORDS)
    }

    /// An immediate number that looks like a young address passes too, which does no harm.
    #[inline(always)]
    pub fn is_young(&self, value: Value) -> bool {
        value.0.wrapping_sub(self.young_start) < YOUNG_BYTES as u64
    }

    #[inline(always)]
    pub fn object(&mut self, kind: Kind, info: u32, fields: &[Value]) -> Value {
        self.object_from(Header::new(kind, fields.len(), info), fields.iter().copied())
    }

    #[inline(always)]
    pub fn object_from(&mut self, header: Header, fields: impl IntoIterator<Item = Value>) -> Value {
        let (address, end) = (self.next, self.next.wrapping_add(1 + header.size()));
        if end > self.limit {
            self.request_collection();
            return self.old_object(header, fields);
        }
        self.next = end;
        build(address, header, fields)
    }

    #[cold]
    pub fn old_object(&mut self, header: Header, fields: impl IntoIterator<Item = Value>) -> Value {
        let object = build(self.old.allocate(1 + header.size()), Header(header.0 | self.epoch), fields);
        self.remembered.push(object);
        object
    }

    /// Has the parts one after another, as its fields.
    #[inline(always)]
    pub fn object_of_parts<const N: usize>(&mut self, kind: Kind, parts: [&[Value]; N]) -> Value {
        let header = Header::new(kind, parts.iter().map(|part| part.len()).sum(), 0);
        let (address, end) = (self.next, self.next.wrapping_add(1 + header.size()));
        if end > self.limit {
            return self.object_from(header, parts.into_iter().flatten().copied());
        }
        self.next = end;
        // SAFETY: the header and the parts fill the room that has just been taken, which holds none of them.
        unsafe {
            *address = header.0;
            parts.iter().fold(address.add(1).cast::<Value>(), |to, part| {
                to.copy_from_nonoverlapping(part.as_ptr(), part.len());
                to.add(part.len())
            });
        }
        Value::pointer(address, kind)
    }

    pub fn constructor(&mut self, tag: u32, fields: &[Value]) -> Value {
        self.object(Kind::Constructor, tag, fields)
    }

    pub fn list(&mut self, elements: impl DoubleEndedIterator<Item = Value>, end: Value) -> Value {
        elements.rfold(end, |rest, element| self.constructor(1, &[element, rest]))
    }

    pub fn string(&mut self, text: &str, end: Value) -> Value {
        self.list(text.chars().map(|character| Value::small(character as i64)), end)
    }

    #[inline]
    pub fn double(&mut self, number: f64) -> Value {
        Value::immediate_double(number)
            .unwrap_or_else(|| self.object(Kind::Double, 0, &[Value(number.to_bits())]))
    }

    pub fn zeroed_bytes(&mut self, length: usize) -> Value {
        let size = length.div_ceil(8).max(1);
        self.object_from(Header::new(Kind::Bytes, size, (8 * size - length) as u32), repeat(Value(0)))
    }

    /// Stores into an object that may be old.
    #[inline(always)]
    pub fn write(&mut self, object: Value, index: usize, value: Value) {
        object.initialise(index, value);
        if !self.is_young(object) && self.is_young(value) {
            self.remember(object);
        }
    }

    #[inline(always)]
    pub fn redirect(&mut self, object: Value, value: Value) {
        object.set_header(Header::INDIRECTION);
        self.write(object, 0, value);
    }

    #[inline(never)]
    pub fn remember(&mut self, object: Value) {
        self.remembered.push(object);
        if self.remembered.len() > MOST_REMEMBERED {
            self.request_collection();
        }
    }

    pub fn request_collection(&mut self) {
        self.limit = self.next.min(self.limit);
    }

    pub fn nursery_words_used(&self) -> usize {
        (self.next as usize - self.nursery().start as usize) / 8
    }

    pub fn is_nursery_half_full(&self) -> bool {
        self.next.wrapping_add(NURSERY_WORDS / 2) > self.limit
    }

    pub fn old_bytes(&self) -> usize {
        self.old.words() * 8
    }

    pub fn mark(&self) -> Mark {
        Mark { next: self.next, remembered: self.remembered.len() }
    }

    pub fn is_newer(&self, value: Value, mark: &Mark) -> bool {
        (mark.next..self.next).contains(&value.address())
    }

    /// Frees all that was allocated since. Older objects must no longer point to any of it.
    pub fn release(&mut self, mark: &Mark) {
        self.next = mark.next;
        self.remembered.truncate(mark.remembered);
    }
}

/// `address` must have room for the header and the fields that it announces.
#[inline(always)]
fn build(address: *mut u64, header: Header, fields: impl IntoIterator<Item = Value>) -> Value {
    // SAFETY: callers have just reserved `1 + header.size()` words there.
    unsafe {
        *address = header.0;
        let mut fields = fields.into_iter();
        for index in 1..=header.size() {
            *address.add(index) = fields.next().unwrap_or(Value::UNIT).0;
        }
    }
    Value::pointer(address, header.kind())
}
