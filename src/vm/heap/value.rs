//! Machine words, and the layout of the objects that they point to.
//!
//! | Low bits | Meaning |
//! | --- | --- |
//! | `..1` | a 63-bit number, a character, or a constructor without fields |
//! | `.10` | a double, unless its exponent is a rare one |
//! | `100` | an evaluated object |
//! | `000` | a thunk, black hole, future or indirection |
//!
//! An object is a header and then its fields. Every accessor here relies on one invariant, which the
//! whole of `vm` keeps: a `Value` that is held across a collection is in one of the collector's roots.

use crate::core::SiteId;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Value(pub u64);

pub const EVALUATED: u64 = 0b100;
const TAG: u64 = 0b111;

/// Doubles tag themselves, after Melançon, Feeley and Serrano. With this added, the two bits that the rotation
/// brings lowest are `10` for zeros, infinities, NaN, and all sizes from about 1e-38 to 1e38.
pub const DOUBLE_BIAS: u64 = 0b101 << 59;
pub const DOUBLE_ROTATION: u32 = 4;

/// The fields of an MVar, IORef, TVar, thread handle or future. A black hole has only the first.
pub const QUEUE: usize = 0;
pub const CONTENT: usize = 1;
pub const SERIAL: usize = 2;
/// Of a thread handle, whose `CONTENT` is the thread's slot.
pub const NUMBER: usize = 3;
/// Of a TVar: where it last stood in a transaction's log.
pub const LOG_POSITION: usize = 3;

impl Value {
    /// Also `False`, `[]` and `Nothing`.
    pub const UNIT: Value = Value::small(0);
    /// The content of an empty MVar, of an empty queue, and of a finished thread's handle.
    pub const EMPTY: Value = Value(EVALUATED);
    /// The content of a variable that the explorer has not supplied.
    pub const UNLOADED: Value = Value(8 | EVALUATED);

    pub const fn small(number: i64) -> Value {
        Value(((number << 1) | 1) as u64)
    }

    pub fn fits_small(number: i64) -> bool {
        Value::small(number).as_small() == number
    }

    /// None if the number needs an object.
    #[inline(always)]
    pub fn immediate_double(number: f64) -> Option<Value> {
        let word = number.to_bits().wrapping_add(DOUBLE_BIAS).rotate_left(DOUBLE_ROTATION);
        Some(Value(word)).filter(|value| value.is_immediate_double())
    }

    pub fn boolean(truth: bool) -> Value {
        Value::small(truth.into())
    }

    pub fn token(site: Option<SiteId>) -> Value {
        Value::small(site.map_or(0, |site| i64::from(site.0) + 1))
    }

    /// Under a journal, the bits above these 32 number the call.
    pub fn as_site(self) -> Option<SiteId> {
        (self.as_small() as u32).checked_sub(1).map(SiteId)
    }

    #[inline(always)]
    pub fn pointer(address: *mut u64, kind: Kind) -> Value {
        Value(address as u64 | if kind.is_evaluated() { EVALUATED } else { 0 })
    }

    #[inline(always)]
    pub fn as_small(self) -> i64 {
        self.0 as i64 >> 1
    }

    #[inline(always)]
    pub fn is_small(self) -> bool {
        self.0 & 1 == 1
    }

    #[inline(always)]
    pub fn is_evaluated(self) -> bool {
        self.0 & TAG != 0
    }

    #[inline(always)]
    pub fn is_immediate_double(self) -> bool {
        self.0 & 0b11 == 0b10
    }

    /// Whether the word is a number in itself.
    #[inline(always)]
    pub fn is_immediate(self) -> bool {
        self.0 & 0b11 != 0
    }

    #[inline(always)]
    pub fn is_object(self) -> bool {
        !self.is_immediate() && self.0 > Value::UNLOADED.0
    }

    #[inline(always)]
    pub fn address(self) -> *mut u64 {
        (self.0 & !TAG) as *mut u64
    }

    /// The same reference to the object's copy.
    #[inline(always)]
    pub fn moved_to(self, address: *mut u64) -> Value {
        Value(address as u64 | (self.0 & TAG))
    }

    #[inline(always)]
    pub fn header(self) -> Header {
        debug_assert!(self.is_object());
        // SAFETY: by the module's invariant, this points to a live object.
        Header(unsafe { *self.address() })
    }

    #[inline(always)]
    pub fn kind(self) -> Kind {
        self.header().kind()
    }

    #[inline(always)]
    pub fn field(self, index: usize) -> Value {
        debug_assert!(index < self.header().size());
        // SAFETY: the object is live, and code is compiled for the shapes that it meets.
        Value(unsafe { *self.address().add(1 + index) })
    }

    pub fn fields(self) -> impl DoubleEndedIterator<Item = Value> + ExactSizeIterator {
        (0..self.header().size()).map(move |index| self.field(index))
    }

    /// Lends the fields as plain words. `look` must not change the heap.
    #[inline(always)]
    pub fn with_words<T>(self, look: impl FnOnce(&[u64]) -> T) -> T {
        // SAFETY: as for `field`.
        look(unsafe { std::slice::from_raw_parts(self.address().add(1), self.header().size()) })
    }

    /// Of a `Bytes` object. They must not be held across a collection, or a write to the object.
    #[inline(always)]
    pub fn bytes<'a>(self) -> &'a [u8] {
        let length = 8 * self.header().size() - self.header().info() as usize;
        // SAFETY: as for `field`. Allocation moves nothing, so they stay where they are.
        unsafe { std::slice::from_raw_parts(self.address().add(1).cast(), length) }
    }

    /// Overwrites a part of a `Bytes` object that is not static. `bytes` must lie outside it.
    #[inline(always)]
    pub fn set_bytes(self, offset: usize, bytes: &[u8]) {
        assert!(offset <= self.bytes().len() && bytes.len() <= self.bytes().len() - offset);
        // SAFETY: in bounds.
        unsafe { self.address().add(1).cast::<u8>().add(offset).copy_from(bytes.as_ptr(), bytes.len()) }
    }

    pub fn from_words(words: &[u64]) -> &[Value] {
        // SAFETY: `Value` is a transparent `u64`.
        unsafe { std::slice::from_raw_parts(words.as_ptr().cast(), words.len()) }
    }

    /// Has no write barrier, so the object must be new or the value not young.
    #[inline(always)]
    pub fn initialise(self, index: usize, value: Value) {
        debug_assert!(index < self.header().size());
        // SAFETY: as for `field`.
        unsafe { *self.address().add(1 + index) = value.0 }
    }

    /// Changes what the object is, in place. It may shrink, but not grow.
    #[inline(always)]
    pub fn set_header(self, header: Header) {
        // SAFETY: the object is live.
        unsafe { *self.address() = header.0 | (*self.address() & Header::EPOCH) }
    }

    /// Skips the indirections that updated thunks leave.
    #[inline(always)]
    pub fn resolved(mut self) -> Value {
        while !self.is_evaluated() && self.kind() == Kind::Indirection {
            self = self.field(0);
        }
        self
    }

    /// The elements of a list, as far as its spine is evaluated.
    pub fn elements(self) -> impl Iterator<Item = Value> + Clone {
        let cell = |list: Value| Some(list.resolved()).filter(|list| list.is_evaluated() && list.is_object());
        std::iter::successors(cell(self), move |list| cell(list.field(1)))
            .map(|list| list.field(0).resolved())
    }

    /// Up to `length` characters of an evaluated string.
    pub fn text(self, length: usize) -> String {
        let character =
            |code: Value| char::from_u32(code.as_small() as u32).unwrap_or(char::REPLACEMENT_CHARACTER);
        self.elements().take(length).map(character).collect()
    }

    #[inline(always)]
    pub fn as_double(self) -> f64 {
        f64::from_bits(match self.is_immediate() {
            true => self.0.rotate_right(DOUBLE_ROTATION).wrapping_sub(DOUBLE_BIAS),
            false => self.field(0).0,
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u8)]
pub enum Kind {
    /// The header's info is its code, and its fields are what it captures, with padding if nothing.
    Thunk,
    /// A thunk that picks one field of its only capture. The collector may do that for it.
    Selector,
    Indirection,
    /// A thunk under evaluation.
    Blackhole,
    /// Becomes an indirection when its thread returns.
    Future,
    /// Only during a collection.
    Forward,
    /// The header's info is its tag.
    Constructor,
    Function,
    /// A function and too few arguments.
    Partial,
    Array,
    /// A stack frame that an asynchronous exception interrupted.
    Frame,
    Waiter,
    /// A key, a value and a finaliser, which a major collection keeps only if it reaches the key.
    Weak,
    /// For these four the header's info is the token of the site that made them.
    MVar,
    IoRef,
    TVar,
    Thread,
    /// Only one that cannot be immediate.
    Double,
    /// The header's info is how many bytes at the end of its words are not its own.
    Bytes,
    /// The fields are the magnitude's digits. An `Int` that is not small is one of these too.
    Positive,
    Negative,
}

impl Kind {
    #[inline(always)]
    pub fn is_evaluated(self) -> bool {
        self as u8 >= Kind::Constructor as u8
    }

    #[inline(always)]
    pub fn holds_values(self) -> bool {
        (self as u8) < Kind::Double as u8
    }

    /// Whether the object has an identity that threads can share.
    pub fn is_cell(self) -> bool {
        matches!(self, Kind::MVar | Kind::IoRef | Kind::TVar | Kind::Thread | Kind::Future)
    }
}

/// From the low end: five bits of kind, three of flags, 28 of size and 28 of info.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Header(pub u64);

impl Header {
    pub const LARGEST_SIZE: usize = (1 << 28) - 1;
    pub const BLACKHOLE: Header = Header::new(Kind::Blackhole, 1, 0);
    pub const INDIRECTION: Header = Header::new(Kind::Indirection, 1, 0);
    /// The object never moves, changes or dies.
    pub const STATIC: u64 = 1 << 7;
    /// Flips with each major collection, to tell copies from originals.
    pub const EPOCH: u64 = 1 << 6;

    pub const fn new(kind: Kind, size: usize, info: u32) -> Header {
        Header(kind as u64 | (size as u64) << 8 | (info as u64) << 36)
    }

    #[inline(always)]
    pub fn kind(self) -> Kind {
        debug_assert!(self.0 & 31 <= Kind::Negative as u64);
        // SAFETY: every header is made by `new`, from a `Kind`.
        unsafe { std::mem::transmute((self.0 & 31) as u8) }
    }

    #[inline(always)]
    pub fn size(self) -> usize {
        (self.0 >> 8) as usize & Header::LARGEST_SIZE
    }

    #[inline(always)]
    pub fn info(self) -> u32 {
        (self.0 >> 36) as u32
    }

    #[inline(always)]
    pub fn is_static(self) -> bool {
        self.0 & Header::STATIC != 0
    }

    pub fn without_flags(self) -> Header {
        Header(self.0 & !(Header::STATIC | Header::EPOCH))
    }
}
