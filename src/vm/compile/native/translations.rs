//! The code that has been written so far, and the table through which all of it is reached.
//!
//! A function can be entered in several ways, and each gets a *version* of the code, which runs up to the
//! first call. The first version is complete: it also has what follows each call, for all the others.

use dynasmrt::mmap::{ExecutableBuffer, MutableBuffer};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::passing::Passing;
use super::services::REMEMBERED_ROOM;
use super::state::{Number, State};
use super::writer::{Start, Writer, Written};
use super::{Context, shared};
use crate::vm::Machine;
use crate::vm::compile::code::{ARITY, Code, ENTRY, Unit, WORKER};
use crate::vm::heap::Words;
use crate::vm::heap::value::{DOUBLE_BIAS, Value};

const CHUNK_BYTES: usize = 1 << 17;
const CODE_ALIGNMENT: usize = 32;
const CONTEXT_WORDS: usize = size_of::<Context>() / 8;
/// How often the interpreter does an instruction before it is worth a version that starts there.
const PATIENCE: u64 = 6;

/// The table has these after a descriptor's address, and its arity at `ARITY`.
pub const BY_CLOSURE: u32 = 0;
pub const DIRECTLY: u32 = 1;
pub const LOOP_HEAD: u32 = 3;
/// A `Passing` has two entries, after those of the bytecode. This one takes its arguments from the frame.
pub const FROM_THE_FRAME: u32 = 1;
const MOST_PASSINGS_OF_AN_ENTRY: usize = 3;

pub struct Native {
    chunks: Vec<ExecutableBuffer>,
    /// The context, and then the table, which has a word for each address of the bytecode, and room for the `passings`.
    memory: Words,
    /// The context points into it.
    _remembered: Words,
    /// By address: code that expects everything in the frame, or else how often that was wanted.
    resumptions: Vec<u64>,
    patience: u64,
    /// What the table holds where nothing is translated.
    untranslated: u64,
    /// By the start of a function.
    begun: FxHashSet<u32>,
    /// By descriptor, what the code at `LOOP_HEAD` expects.
    pub(super) loop_heads: FxHashMap<u32, State>,
    /// In the order of their entries, and how many lead to each `Entry`.
    passings: IndexSet<Passing, FxBuildHasher>,
    passing_counts: FxHashMap<Entry, usize>,
}

/// What an index of the table stands for. Code that jumps to one has the index in `ecx`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Entry {
    /// The arguments are in place, and the closure is in `rax`.
    Closure(u32),
    /// The whole frame is in place, and the strict parameters are evaluated.
    Worker(u32),
    /// The thunk is in `rax`, and its update frame is pushed.
    Thunk(u32),
    /// The thunk is in `rax` and young, and the update frame is another's.
    TailThunk(u32),
    /// The result is in `rax`, and the frame is still the callee's. If it is that untagged number, a double is in
    /// `xmm0` too.
    Return(u32, Option<Number>),
}

impl Entry {
    fn at(code: &Code, index: u32) -> Entry {
        let unit = |descriptor: u32| code.unit_described_by(descriptor);
        match (unit(index), unit(index - DIRECTLY)) {
            (Some(unit), _) if unit.is_thunk => Entry::Thunk(index),
            (Some(_), _) => Entry::Closure(index),
            (_, Some(unit)) if unit.is_thunk => Entry::TailThunk(unit.descriptor),
            (_, Some(unit)) => Entry::Worker(unit.descriptor),
            _ => {
                let address = code.starts[code.starts.partition_point(|&start| start < index)];
                let is_its = |number: &Number| address - Entry::words_before_return(*number) == index;
                Entry::Return(address, [Number::Int, Number::Double].into_iter().find(is_its))
            }
        }
    }

    /// The two words before a return address belong to its call, so the table has nothing else there.
    pub fn words_before_return(number: Number) -> u32 {
        if number == Number::Int { 1 } else { 2 }
    }

    pub fn index(self) -> u32 {
        match self {
            Entry::Closure(descriptor) | Entry::Thunk(descriptor) => descriptor + BY_CLOSURE,
            Entry::Worker(descriptor) | Entry::TailThunk(descriptor) => descriptor + DIRECTLY,
            Entry::Return(address, number) => address - number.map_or(0, Entry::words_before_return),
        }
    }

    /// Of its first instruction.
    pub fn address(self, code: &Code) -> u32 {
        match self {
            Entry::Closure(descriptor) | Entry::Thunk(descriptor) | Entry::TailThunk(descriptor) => {
                code.words[descriptor as usize + ENTRY]
            }
            Entry::Worker(descriptor) => code.words[descriptor as usize + WORKER],
            Entry::Return(address, _) => address,
        }
    }
}

impl Native {
    /// None if the system gives no executable memory. An eager one leaves as little as it can to the interpreter.
    pub fn new(machine: &Machine, is_eager: bool) -> Option<Native> {
        let (code, remembered) = (&machine.code, Words::new(REMEMBERED_ROOM));
        // A function has two entries that a call can name.
        let passing_words = 2 * MOST_PASSINGS_OF_AN_ENTRY * 2 * code.units.len();
        let mut native = Native {
            chunks: Vec::new(),
            memory: Words::new(CONTEXT_WORDS + code.words.len() + passing_words),
            resumptions: vec![0; code.words.len()],
            patience: if is_eager { 0 } else { PATIENCE },
            untranslated: 0,
            begun: FxHashSet::default(),
            loop_heads: FxHashMap::default(),
            passings: IndexSet::default(),
            passing_counts: FxHashMap::default(),
            _remembered: remembered,
        };
        let (bytes, routines) = shared::write(machine)?;
        let base = native.install(&bytes)?;
        native.untranslated = base + routines.untranslated;
        let room = native._remembered.start().cast::<Value>();
        // SAFETY: the memory is large enough, and zero is a value of each of the context's fields.
        let context = unsafe {
            native.memory.start().write_bytes(0, CONTEXT_WORDS);
            (0..code.words.len()).for_each(|index| *native.table().add(index) = native.untranslated);
            &mut *native.context()
        };
        routines.publish(base, context);
        (context.remembered_next, context.remembered_end) = (room, room.wrapping_add(REMEMBERED_ROOM));
        context.apply_returns[..machine.routines.apply_return.len()]
            .copy_from_slice(&machine.routines.apply_return);
        // The code tags and untags by way of the low bits `00`.
        context.double_bias = DOUBLE_BIAS - (0b10 << 60);
        context.young_start = machine.heap.young_start;
        native.set(machine.routines.update_return, base + routines.update);
        for unit in &code.units {
            native.set(unit.descriptor + ARITY as u32, code.words[unit.descriptor as usize + ARITY].into());
        }
        Some(native)
    }

    #[inline(always)]
    pub(super) fn context(&mut self) -> *mut Context {
        self.memory.start().cast()
    }

    fn table(&self) -> *mut u64 {
        self.memory.start().wrapping_add(CONTEXT_WORDS)
    }

    /// How many of the table's words have been filled.
    fn table_length(&self) -> u32 {
        self.passing_index(self.passings.len())
    }

    pub(super) fn entry(&self, index: u32) -> Option<u64> {
        // SAFETY: `new` and `translate` fill the table that far.
        let code = (index < self.table_length()).then(|| unsafe { *self.table().add(index as usize) });
        code.filter(|&code| code != self.untranslated)
    }

    fn set(&mut self, index: u32, word: u64) {
        assert!(CONTEXT_WORDS + (index as usize) < self.memory.count());
        // SAFETY: in bounds.
        unsafe { *self.table().add(index as usize) = word }
    }

    fn passing_index(&self, position: usize) -> u32 {
        (self.resumptions.len() + 2 * position) as u32
    }

    /// Also says whether it had to be added to the new ones. None if its entry has too many.
    pub(super) fn index_of(&self, passing: Passing, new: &mut Vec<Passing>) -> Option<(u32, bool)> {
        let among_new =
            new.iter().position(|it| *it == passing).map(|position| self.passings.len() + position);
        if let Some(position) = self.passings.get_index_of(&passing).or(among_new) {
            return Some((self.passing_index(position), false));
        }
        let earlier = self.passing_counts.get(&passing.entry).copied().unwrap_or(0);
        if earlier + new.iter().filter(|it| it.entry == passing.entry).count() >= MOST_PASSINGS_OF_AN_ENTRY {
            return None;
        }
        new.push(passing);
        Some((self.passing_index(self.passings.len() + new.len() - 1), true))
    }

    fn passing_at(&self, index: u32) -> Option<&Passing> {
        self.passings.get_index((index as usize).checked_sub(self.resumptions.len())? / 2)
    }

    /// For a `Passing`, the one that it is a variant of.
    pub(super) fn entry_at(&self, code: &Code, index: u32) -> Entry {
        self.passing_at(index).map_or_else(|| Entry::at(code, index), |passing| passing.entry)
    }

    /// If there is no code, says whether it is time to write it.
    #[inline(always)]
    pub(super) fn resumption(&mut self, pc: u32) -> Result<u64, bool> {
        let word = &mut self.resumptions[pc as usize];
        if *word > PATIENCE {
            return Ok(*word);
        }
        *word = (*word + 1).min(PATIENCE);
        Err(*word >= self.patience)
    }

    pub(super) fn translate_entry(&mut self, machine: &Machine, index: u32) -> Option<u64> {
        let (start, index) = match self.passing_at(index) {
            Some(passing) => (Start::Passing(passing.clone(), index), index + FROM_THE_FRAME),
            None => (Start::Entry(Entry::at(&machine.code, index)), index),
        };
        self.begin(machine, start.clone())?;
        if self.entry(index).is_none() {
            self.translate(machine, start, false)?;
        }
        self.entry(index)
    }

    pub(super) fn translate_resumption(&mut self, machine: &Machine, pc: u32) -> Option<u64> {
        self.begin(machine, Start::Resumption(pc))?;
        if self.resumptions[pc as usize] <= PATIENCE {
            self.translate(machine, Start::Resumption(pc), false)?;
        }
        Some(self.resumptions[pc as usize])
    }

    /// Writes the complete version of the function, if it has none. That must have every path from its start.
    fn begin(&mut self, machine: &Machine, wanted: Start) -> Option<()> {
        let unit = machine.code.unit_at(wanted.address(&machine.code));
        let Some(&Unit { descriptor, start, is_thunk, is_routine: false, .. }) = unit else {
            return Some(());
        };
        // A prompt can point a descriptor at newer code.
        if machine.code.words[descriptor as usize + ENTRY] != start || !self.begun.insert(start) {
            return Some(());
        }
        let start = match wanted {
            Start::Entry(Entry::Return(..)) | Start::Resumption(_) => {
                Start::Entry(if is_thunk { Entry::Thunk(descriptor) } else { Entry::Closure(descriptor) })
            }
            start => start,
        };
        self.translate(machine, start, true)
    }

    fn translate(&mut self, machine: &Machine, start: Start, is_complete: bool) -> Option<()> {
        let Written { bytes, entries, resumptions, loop_head, passings } =
            Writer::new(machine, self, start, is_complete).write()?;
        let base = self.install(&bytes)?;
        for passing in passings {
            self.set(self.table_length() + FROM_THE_FRAME, self.untranslated);
            *self.passing_counts.entry(passing.entry).or_default() += 1;
            self.passings.insert(passing);
        }
        entries.into_iter().for_each(|(index, offset)| self.set(index, base + offset as u64));
        resumptions.into_iter().for_each(|(pc, offset)| self.resumptions[pc as usize] = base + offset as u64);
        self.loop_heads.extend(loop_head);
        Some(())
    }

    /// Gives its address. No memory is ever both writable and executable.
    fn install(&mut self, bytes: &[u8]) -> Option<u64> {
        let has_room =
            |chunk: &mut ExecutableBuffer| chunk.len() + CODE_ALIGNMENT + bytes.len() <= chunk.size();
        let mut chunk = match self.chunks.pop_if(has_room) {
            Some(chunk) => chunk.make_mut().ok()?,
            None => MutableBuffer::new(bytes.len().next_multiple_of(CHUNK_BYTES)).ok()?,
        };
        let offset = chunk.len().next_multiple_of(CODE_ALIGNMENT);
        chunk.set_len(offset + bytes.len());
        chunk[offset..].copy_from_slice(bytes);
        let address = chunk.as_ptr() as u64 + offset as u64;
        self.chunks.push(chunk.make_exec().ok()?);
        Some(address)
    }
}
