//! Cheney's copying collection, of the young generation alone or of both.
//!
//! An object is normally made old by its second collection, not its first. The end of a lazy list is
//! always new, and once old it would keep all that follows it until a major collection, dead or not.

use std::mem::{replace, take};
use std::ops::Range;

use super::space::{Cursor, Space};
use super::value::{CONTENT, Header, Kind, Value};
use super::{Heap, NURSERY_WORDS, SPARE_WORDS, SURVIVOR_WORDS};
use crate::vm::compile::code::ARITY;

/// How many objects early to ask for memory that is unlikely to be in the cache.
const LOOKAHEAD: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Generation {
    Young,
    Both,
}

pub struct Evacuator<'a> {
    heap: &'a mut Heap,
    /// The old space that is being emptied, in a major collection.
    dead: Option<Space>,
    cursor: Cursor,
    /// Where the nursery and the last collection's survivors begin, which lie side by side.
    vacated_start: u64,
    nursery_start: u64,
    /// The survivors that are not yet scanned, and the end of the room for more.
    survivors: Range<*mut u64>,
    survivor_limit: *mut u64,
    /// For the field that each selector picks.
    code: &'a [u32],
    /// The slots of the threads whose handles a major collection has reached.
    pub threads: Vec<u32>,
}

impl<'a> Evacuator<'a> {
    pub fn new(heap: &'a mut Heap, generation: Generation, code: &'a [u32]) -> Self {
        let dead = (generation == Generation::Both).then(|| {
            let mut dead = replace(&mut heap.old, Space::new());
            heap.old.spare = take(&mut dead.spare);
            heap.epoch ^= Header::EPOCH;
            heap.remembered.clear();
            dead
        });
        let (low, nursery) = (heap.young_start as *mut u64, heap.nursery());
        let (vacated, room) = if heap.are_survivors_low { (low, nursery.end) } else { (nursery.start, low) };
        heap.are_survivors_low ^= true;
        let mut evacuator = Self {
            cursor: heap.old.cursor(),
            heap,
            dead,
            vacated_start: vacated as u64,
            nursery_start: nursery.start as u64,
            survivors: room..room,
            survivor_limit: room.wrapping_add(SURVIVOR_WORDS),
            code,
            threads: Vec::new(),
        };
        let count = evacuator.heap.remembered.len();
        for index in 0..count {
            evacuator.heap.remembered.get(index + LOOKAHEAD).inspect(|object| prefetch(**object));
            evacuator.scan_old(evacuator.heap.remembered[index]);
        }
        evacuator.heap.remembered.drain(..count);
        evacuator.drain();
        evacuator
    }

    #[inline(always)]
    fn must_move(&self, value: Value) -> bool {
        if self.heap.is_young(value) {
            let is_vacated =
                value.0.wrapping_sub(self.vacated_start) < 8 * (NURSERY_WORDS + SURVIVOR_WORDS) as u64;
            return is_vacated && !value.is_immediate();
        }
        self.dead.is_some()
            && value.is_object()
            && !value.header().is_static()
            && value.header().0 & Header::EPOCH != self.heap.epoch
    }

    /// Updates a root, and says whether it is still young.
    #[inline(always)]
    pub fn update(&mut self, root: &mut Value) -> bool {
        *root = self.forward(*root, true);
        self.heap.is_young(*root) && !root.is_immediate()
    }

    pub fn moved(&mut self, value: Value) -> Value {
        self.forward(value, true)
    }

    pub fn is_young(&self, object: Value) -> bool {
        self.heap.is_young(object)
    }

    /// Whether nothing that has been drained so far reaches the value.
    pub fn has_missed(&self, mut value: Value) -> bool {
        while self.must_move(value) && value.kind() == Kind::Indirection {
            value = value.field(0);
        }
        self.must_move(value) && value.kind() != Kind::Forward
    }

    /// Moves the fields of a weak pointer that has itself been moved.
    pub fn keep_fields(&mut self, weak: Value) {
        for index in 0..weak.header().size() {
            let moved = self.forward(weak.field(index), false);
            self.heap.write(weak, index, moved);
        }
    }

    /// For the first roots of a major collection, if no minor one will look at them.
    pub fn make_old(&mut self, root: &mut Value) {
        *root = self.forward(*root, false);
        debug_assert!(!self.heap.is_young(*root) || root.is_immediate());
    }

    #[inline(always)]
    fn forward(&mut self, mut value: Value, may_stay_young: bool) -> Value {
        while self.must_move(value) {
            let header = value.header();
            match header.kind() {
                Kind::Forward => return value.field(0),
                Kind::Indirection => value = value.field(0),
                Kind::Selector if self.select(value) => {}
                Kind::Constructor => return self.copy_spine(value, header, may_stay_young),
                _ => return self.copy(value, header, may_stay_young),
            }
        }
        value
    }

    /// Also copies the constructors along the last fields, such as the rest of a list. Cheney's order
    /// would scatter them among their neighbours' parts.
    #[inline(always)]
    fn copy_spine(&mut self, first: Value, header: Header, may_stay_young: bool) -> Value {
        let moved = self.copy(first, header, may_stay_young);
        let mut next = moved.field(header.size() - 1);
        while self.must_move(next) {
            let header = next.header();
            // A long list must leave room for the other roots.
            let has_room = self.survivors.end.wrapping_add(SURVIVOR_WORDS / 2) < self.survivor_limit;
            next = match header.kind() {
                Kind::Indirection => next.field(0),
                Kind::Constructor => {
                    self.copy(next, header, may_stay_young && has_room).field(header.size() - 1)
                }
                _ => break,
            };
        }
        moved
    }

    #[inline(always)]
    fn copy(&mut self, value: Value, header: Header, may_stay_young: bool) -> Value {
        let survivors_end = self.survivors.end.wrapping_add(1 + header.size());
        let is_in_nursery = value.0.wrapping_sub(self.nursery_start) < 8 * NURSERY_WORDS as u64;
        let to = if may_stay_young && is_in_nursery && survivors_end <= self.survivor_limit {
            replace(&mut self.survivors.end, survivors_end)
        } else {
            self.heap.old.allocate(1 + header.size())
        };
        let from = value.address();
        // SAFETY: both places hold `1 + size` words, and every movable object has at least one field.
        unsafe {
            *to = header.0 & !Header::EPOCH | self.heap.epoch;
            *to.add(1) = *from.add(1);
            let mut index = 2;
            while index <= header.size() {
                // Volatile, or this becomes a call of `memcpy` for two or three words.
                to.add(index).write_volatile(*from.add(index));
                index += 1;
            }
        }
        let moved = value.moved_to(to);
        value.set_header(Header::new(Kind::Forward, 1, 0));
        value.initialise(0, moved);
        moved
    }

    /// Does a selector's work if its subject is evaluated. Otherwise the `b` of `let (a, b) = …`
    /// would keep all of `a` alive, as Wadler described.
    fn select(&mut self, selector: Value) -> bool {
        let current = |mut value: Value| {
            while value.is_object() && matches!(value.kind(), Kind::Indirection | Kind::Forward) {
                value = value.field(0);
            }
            value
        };
        let subject = current(selector.field(0));
        if !subject.is_evaluated() {
            return false;
        }
        let picked = current(subject.field(self.code[selector.header().info() as usize + ARITY] as usize));
        if picked != selector {
            selector.set_header(Header::INDIRECTION);
            selector.initialise(0, picked);
        }
        picked != selector
    }

    /// Says whether it has made a field young. A second scan changes nothing, and so says no.
    #[inline(always)]
    fn scan(&mut self, object: Value, may_stay_young: bool) -> bool {
        let (header, mut holds_young) = (object.header(), false);
        if header.kind().holds_values() && (self.dead.is_none() || header.kind() != Kind::Weak) {
            for index in 0..header.size() {
                let field = object.field(index);
                if self.must_move(field) {
                    let moved = self.forward(field, may_stay_young);
                    object.initialise(index, moved);
                    holds_young |= self.heap.is_young(moved);
                }
            }
        }
        if header.kind() == Kind::Thread && self.dead.is_some() && object.field(CONTENT).is_small() {
            self.threads.push(object.field(CONTENT).as_small() as u32);
        }
        holds_young
    }

    /// What an old object holds will last as long as it does, unless it is a variable.
    #[inline(always)]
    fn scan_old(&mut self, object: Value) {
        if self.scan(object, object.kind().is_cell()) {
            self.heap.remembered.push(object);
        }
    }

    /// Moves everything that what has been moved so far can reach.
    pub fn drain(&mut self) {
        loop {
            while self.heap.old.seek(&mut self.cursor) {
                let object = Value(self.cursor.address as u64);
                self.cursor.address = self.cursor.address.wrapping_add(1 + object.header().size());
                if self.dead.is_some() {
                    self.heap
                        .old
                        .words_ahead(&self.cursor, 4 * LOOKAHEAD)
                        .into_iter()
                        .flatten()
                        .for_each(|word| prefetch(Value(word)));
                }
                self.scan_old(object);
            }
            if self.survivors.is_empty() {
                return;
            }
            while !self.survivors.is_empty() {
                let object = Value(self.survivors.start as u64);
                self.survivors.start = self.survivors.start.wrapping_add(1 + object.header().size());
                self.scan(object, true);
            }
        }
    }

    pub fn finish(mut self) {
        self.drain();
        let nursery = self.heap.nursery();
        (self.heap.next, self.heap.limit) = (nursery.start, nursery.end.wrapping_sub(SPARE_WORDS));
        if let Some(dead) = self.dead {
            let words = (self.heap.old.words() * 2).max(NURSERY_WORDS * 4);
            self.heap.old.recycle(dead, words);
        }
    }
}

#[inline(always)]
fn prefetch(_word: Value) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch never faults, whatever the address.
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(_word.0 as *const i8);
    }
}
