//! Writes a thread or a variable out as a shape.
//!
//! A shape's words are: the number of objects, the objects with children first, the object for each
//! label, and then the roots. Equal objects are written once, whether or not they were shared, and
//! evaluated data without names becomes a single constant. A label stands for an object that is
//! met again while it is being written, which is how cycles are kept.

use std::hash::BuildHasher;
use std::mem::take;
use std::ops::Range;

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::layout::{OWN_NAME, position_of_global};
use super::{Mask, Name, Next, Piece, Role, Shape, Stepper, name_of};
use crate::vm::Mode;
use crate::vm::heap::is_constant;
use crate::vm::heap::value::{CONTENT, Header, Kind, SERIAL, Value};
use crate::vm::run::effects::is_local_cell;
use crate::vm::run::thread::Frame;
use crate::vm::search::assumptions::{Deeds, Record};

/// Low bits that no constant has.
pub const OBJECT: u64 = 0b1000;
pub const LABEL: u64 = 0b0000;

/// The steps of early evaluation that one piece may take in all.
const SPECULATION_STEPS: i64 = 100_000;
/// What a new variable or thread may take beyond that. A first value left unevaluated would keep every later
/// update unevaluated too, and no two orders of updates would meet in one state.
const FIRST_CONTENT_STEPS: i64 = 200_000;
/// A thread that ran out of fuel may have built a great deal, which is not worth keeping.
const LARGEST_UNDECIDED: usize = 1 << 16;

#[derive(Default)]
pub struct Freezer {
    words: Vec<u64>,
    object_count: u64,
    seen: FxHashMap<Value, Seen>,
    distinct: HashTable<(Range<usize>, u64)>,
    labels: Vec<u64>,
    names: Vec<Name>,
    own: Option<Name>,
    own_thunk: Option<Value>,
    /// The variables that got their names here, and whose pieces are still to be written.
    unwritten: Vec<Name>,
    /// The pieces from this name on count as new.
    pub first_new_name: usize,
    speculation: i64,
    costly_speculation: i64,
    /// How many more objects may be visited.
    allowance: usize,
    /// A probe is only compared, so new variables are written in place, and black holes may occur.
    is_probe: bool,
    pub has_met_local: bool,
    /// A thread was too large to keep.
    pub has_given_up: bool,
}

#[derive(Clone, Copy)]
enum Seen {
    Open { label: Option<usize> },
    Written(u64),
}

/// An object whose fields, from `first` on the stack of fields, are being written.
struct Open {
    object: Value,
    header: Header,
    first: usize,
    next: usize,
}

impl Stepper {
    /// Adds these pieces to the effect, with those of the new variables that they hold.
    pub(super) fn freeze_pieces(&mut self, mut names: Vec<Name>) {
        self.make_room();
        let mut next = 0;
        while let Some(&name) = names.get(next) {
            let cell = self.machine.roots[name as usize];
            match cell.field(CONTENT) {
                slot if cell.kind() == Kind::Thread && slot.is_small() => {
                    let mask = Mask::numbered(self.machine.threads[slot.as_small() as usize].mask);
                    self.write_thread(
                        name,
                        Role::Thread {
                            next: if self.machine.is_mourning(slot.as_small() as usize) {
                                Next::Mourn
                            } else {
                                Next::Compute
                            },
                            mask,
                            has_handler: false,
                            place: None,
                            buffered: 0,
                            may_move: false,
                            may_wait_for_mover: false,
                            is_masking: false,
                        },
                        usize::MAX,
                    );
                }
                content => self.write_passive(name, content, false),
            }
            names.append(&mut self.freezer.unwritten);
            next += 1;
        }
    }

    /// With `is_own_thunk`, a content that is a thunk is written in place even if thunks have names.
    pub(super) fn write_passive(&mut self, name: Name, content: Value, is_own_thunk: bool) {
        self.begin(Some(name), usize::MAX);
        self.freezer.own_thunk = is_own_thunk.then_some(content);
        let root = self.reference(content).unwrap_or_default();
        let record = Record::of(self.machine.roots[name as usize]).map(|record| record.value().0);
        let words = self.freezer.finish(&Vec::from_iter([root].into_iter().chain(record)));
        self.write_piece(name, Role::Passive, words);
    }

    pub(super) fn freeze_unwritten(&mut self) {
        let unwritten = take(&mut self.freezer.unwritten);
        self.freeze_pieces(unwritten);
    }

    pub(super) fn freeze_thread(&mut self, own: Name, role: Role) {
        let is_undecided = matches!(role, Role::Thread { next: Next::Undecided(_), .. });
        if self.write_thread(own, role, if is_undecided { LARGEST_UNDECIDED } else { usize::MAX }).is_none() {
            let everything =
                (self.global_count as Name..self.machine.roots.len() as Name).filter(|&name| name != own);
            self.freezer.has_given_up = true;
            self.write_opaque(own, role, everything.collect());
        }
        self.freeze_unwritten();
    }

    /// A thread that cannot be thawed, of which only the names are known.
    pub(super) fn write_opaque(&mut self, own: Name, role: Role, names: Vec<Name>) {
        self.freezer.names = names;
        self.write_piece(own, role, Vec::new());
    }

    /// All that decides how the thread's computation goes on, unless that is more than `largest` objects.
    pub(super) fn probe(&mut self, slot: usize, largest: usize) -> Option<Vec<u64>> {
        self.make_room();
        self.begin(None, largest);
        self.freezer.speculation = largest as i64;
        let mut roots = self.stack(slot, self.machine.threads[slot].top())?;
        roots.push(self.machine.threads[slot].mask.into());
        for entry in self.machine.threads[slot].log.clone() {
            roots.extend([
                self.reference(entry.variable)?,
                self.reference(entry.value)?,
                entry.is_write.into(),
            ]);
        }
        roots.extend(self.freezer.names.iter().map(|&name| u64::from(name)));
        Some(self.freezer.finish(&roots))
    }

    /// All that decides what the thread would do with an exception. None if it has no handler.
    pub(super) fn probe_handler(&mut self, slot: usize) -> Option<Vec<u64>> {
        self.make_room();
        self.begin(None, usize::MAX);
        let mut roots = self.stack(slot, self.machine.innermost_catch(slot)?)?;
        roots.extend(self.freezer.names.iter().map(|&name| u64::from(name)));
        Some(self.freezer.finish(&roots))
    }

    fn write_thread(&mut self, own: Name, role: Role, largest: usize) -> Option<()> {
        self.begin(Some(own), largest);
        let mut roots = vec![self.thread_number(self.machine.roots[own as usize]).0];
        for write in self.machine.threads[self.slot_of(own)].buffer.clone() {
            roots.extend([self.reference(write.variable)?, self.reference(write.value)?]);
        }
        roots.extend(self.stack(self.slot_of(own), self.machine.threads[self.slot_of(own)].top())?);
        self.write_deeds(own, &self.freezer.names, &mut roots);
        let words = self.freezer.finish(&roots);
        self.write_piece(own, role, words);
        Some(())
    }

    /// For each frame from that one down: its address, and its live registers.
    fn stack(&mut self, slot: usize, mut frame: Frame) -> Option<Vec<u64>> {
        let mut roots = Vec::new();
        while frame.fp > 0 {
            self.freezer.allowance = self.freezer.allowance.checked_sub(1)?;
            roots.push(frame.pc.into());
            let machine = &mut self.machine;
            let live = machine.liveness.of_frame(&machine.code, frame.pc, frame.is_waiting);
            let values: Vec<Value> =
                live.map(|register| machine.threads[slot].get(frame.fp + register as usize)).collect();
            for value in values {
                roots.push(self.reference(value)?);
            }
            frame = self.machine.threads[slot].caller(frame, &self.machine.code);
        }
        Some(roots)
    }

    fn begin(&mut self, own: Option<Name>, allowance: usize) {
        self.sharing.locate(&self.machine.roots);
        let freezer = &mut self.freezer;
        freezer.own_thunk = None;
        freezer.words = vec![0];
        (freezer.seen, freezer.distinct, freezer.labels, freezer.names) = Default::default();
        (freezer.object_count, freezer.own, freezer.is_probe) = (0, own, own.is_none());
        (freezer.speculation, freezer.allowance) = (SPECULATION_STEPS, allowance);
        let is_new = own.is_some_and(|name| usize::from(name) >= freezer.first_new_name);
        freezer.costly_speculation = if is_new { FIRST_CONTENT_STEPS } else { 0 };
    }

    fn write_piece(&mut self, name: Name, role: Role, words: Vec<u64>) {
        let bytes = 8 * words.len() + 80;
        self.work += 2 * words.len() as u64;
        let (index, is_new) = self.shapes.insert_full((role, words.into()));
        self.shape_bytes += if is_new { bytes } else { 0 };
        if is_new && role == Role::Passive {
            self.census.note_variable(Shape(index as u32));
        }
        self.effect
            .writes
            .push((name, Piece { shape: Shape(index as u32), names: take(&mut self.freezer.names) }));
    }

    /// The word that stands for the value. None if the allowance runs out.
    fn reference(&mut self, root: Value) -> Option<u64> {
        let (mut open, mut fields): (Vec<Open>, Vec<Value>) = (Vec::new(), Vec::new());
        let mut word = self.visit(root, &mut open, &mut fields);
        while let Some(top) = open.last_mut() {
            if let Some(word) = word {
                fields[top.next] = Value(word);
                top.next += 1;
            }
            self.freezer.allowance = self.freezer.allowance.checked_sub(1)?;
            word = match fields.get(top.next) {
                Some(&field) => self.visit(field, &mut open, &mut fields),
                None => {
                    let Open { object, header, first, .. } = open.pop()?;
                    let word = self.close(object, header, &fields[first..]);
                    fields.truncate(first);
                    Some(word)
                }
            };
        }
        word
    }

    /// Gives the value's word, or opens its object.
    fn visit(&mut self, value: Value, open: &mut Vec<Open>, fields: &mut Vec<Value>) -> Option<u64> {
        let mut value = value.resolved();
        if !value.is_evaluated() && !self.freezer.seen.contains_key(&value) {
            let before = self.freezer.speculation + self.freezer.costly_speculation;
            self.machine.awaited_early = None;
            self.machine.try_thunk(value, &mut self.freezer.speculation);
            self.machine.try_costly_thunk(value, Mode::Speculating, &mut self.freezer.costly_speculation);
            self.work += (before - self.freezer.speculation - self.freezer.costly_speculation).max(0) as u64;
            self.tabulate(value);
            value = value.resolved();
            self.sharing.has_evaluated |= value.is_evaluated();
        }
        if is_constant(value) {
            return Some(value.0);
        }
        let freezer = &mut self.freezer;
        match freezer.seen.get_mut(&value) {
            Some(Seen::Written(word)) => return Some(*word),
            Some(Seen::Open { label }) => {
                let label = *label.get_or_insert(freezer.labels.len());
                freezer.labels.resize(freezer.labels.len().max(label + 1), 0);
                return Some((label as u64) << 4 | LABEL);
            }
            None => {}
        }
        let header = value.header().without_flags();
        if header.kind().is_cell() && (value.field(SERIAL).is_small() || !freezer.is_probe) {
            let word = self.write_name(value);
            self.freezer.seen.insert(value, Seen::Written(word));
            return Some(word);
        }
        if self.machine.host.tracks.thunks
            && !value.is_evaluated()
            && !freezer.is_probe
            && freezer.own_thunk != Some(value)
        {
            let name = self.sharing.name_of(value, &mut self.machine.roots);
            let word = self.write_reference(name, Kind::Future, Value::UNIT);
            self.freezer.seen.insert(value, Seen::Written(word));
            return Some(word);
        }
        freezer.seen.insert(value, Seen::Open { label: None });
        if !header.kind().holds_values() {
            freezer.allowance = freezer.allowance.saturating_sub(header.size());
        }
        // The fields are copied now, since early evaluation of one may overwrite this object.
        let first = fields.len();
        fields.extend(value.fields());
        open.push(Open {
            object: value,
            header,
            first,
            next: if header.kind().holds_values() { first } else { fields.len() },
        });
        None
    }

    fn write_name(&mut self, cell: Value) -> u64 {
        if !cell.field(SERIAL).is_small() {
            self.freezer.has_met_local |= is_local_cell(cell);
            let name = self.name_new_cell(cell);
            self.freezer.unwritten.push(name);
        }
        let number = match cell.kind() {
            Kind::Thread => self.thread_number(cell),
            Kind::Future => Value::small(self.result_count(cell).into()),
            _ => {
                Record::of(cell).map_or(Value::UNIT, |record| Record { deeds: Deeds::NONE, ..record }.value())
            }
        };
        self.write_reference(name_of(cell), cell.kind(), number)
    }

    fn write_reference(&mut self, name: Name, kind: Kind, number: Value) -> u64 {
        let position = match name {
            name if usize::from(name) < self.global_count => position_of_global(name),
            name if Some(name) == self.freezer.own => OWN_NAME,
            name => {
                self.freezer.names.push(name);
                self.freezer.names.len() as i64 - 1
            }
        };
        self.freezer.append_name(kind, position, number)
    }

    fn close(&mut self, object: Value, header: Header, fields: &[Value]) -> u64 {
        let kind = header.kind();
        let label = match self.freezer.seen.get(&object) {
            Some(Seen::Open { label }) => *label,
            _ => None,
        };
        let has_identity = label.is_some() || kind == Kind::Blackhole || kind.is_cell();
        let is_closed = !kind.holds_values() || fields.iter().all(|field| !is_local(field.0));
        let word = if is_closed && kind.is_evaluated() && !has_identity && !self.freezer.is_probe {
            self.machine.heap.statics.intern(header, fields).0
        } else {
            self.freezer.append(header, fields, !has_identity)
        };
        label.into_iter().for_each(|label| self.freezer.labels[label] = word);
        self.freezer.seen.insert(object, Seen::Written(word));
        word
    }
}

pub fn is_local(word: u64) -> bool {
    matches!(word & 0b1111, OBJECT | LABEL)
}

impl Freezer {
    /// The words of a variable with no habit, whose content is the future that its one name stands for.
    pub fn holder_of_future() -> Vec<u64> {
        let mut freezer = Freezer { words: vec![0], ..Freezer::default() };
        let future = freezer.append_name(Kind::Future, 0, Value::UNIT);
        freezer.finish(&[future, Value::UNIT.0])
    }

    fn finish(&mut self, roots: &[u64]) -> Vec<u64> {
        let mut words = take(&mut self.words);
        words[0] = self.object_count;
        words.push(self.labels.len() as u64);
        words.extend(self.labels.iter().chain(roots));
        words
    }

    fn append_name(&mut self, kind: Kind, position: i64, number: Value) -> u64 {
        self.append(Header::new(kind, 2, 0), &[Value::small(position), number], false)
    }

    fn append(&mut self, header: Header, fields: &[Value], may_merge: bool) -> u64 {
        let start = self.words.len();
        self.words.push(header.0);
        self.words.extend(fields.iter().map(|field| field.0));
        let word = self.object_count << 4 | OBJECT;
        if may_merge {
            let (words, record) = (&self.words, start..self.words.len());
            let hash_of = |range: &Range<usize>| FxBuildHasher.hash_one(&words[range.clone()]);
            let is_same = |(range, _): &(Range<usize>, u64)| words[range.clone()] == words[record.clone()];
            if let Some(&(_, known)) = self.distinct.find(hash_of(&record), is_same) {
                self.words.truncate(start);
                return known;
            }
            self.distinct
                .insert_unique(hash_of(&record), (record.clone(), word), |(range, _)| hash_of(range));
        }
        self.object_count += 1;
        word
    }
}
