//! Operations on handles. Each is one step.
//!
//! The handle of a file or of standard input holds a variable. In a run that has the number of a
//! stream. In a search it has the number of a stream's state, which is put back before each operation.

use std::io::SeekFrom;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::{Slice, content};
use crate::core::Primitive::{self, *};
use crate::runtime::{
    Access, Buffering, CLOSED_STREAM, Console, Encoding, Fault, Helping, Newlines, Phase, Portion,
    STANDARD_ERROR, STANDARD_INPUT, STANDARD_OUTPUT, Stall, State, Stream,
};
use crate::vm::heap::value::{CONTENT, Kind, Value};
use crate::vm::heap::{Evacuator, Generation};
use crate::vm::run::number::int;
use crate::vm::{Machine, Mode, Stop, Wait};

/// A write costs about as much as this many steps.
const WRITE_STEPS: i64 = 20;
/// Each character that is read becomes a list cell of three words.
const BYTES_IN_A_CHARACTER: usize = 24;
/// With more files open than this, and twice what were last in use, the unreachable ones are looked for.
const FIRST_SWEEP_FILES: usize = 256;

#[derive(Default)]
pub struct Handles {
    /// The variables of the open files, each with how many collections there had been when it was made.
    /// They do not keep a handle alive.
    files: Vec<(Value, u64)>,
    files_in_use: usize,
    /// By thread: the start of an unbuffered line, and its stream.
    staged: Vec<(usize, usize, Vec<u32>)>,
    states: IndexSet<(usize, State), FxBuildHasher>,
    /// In a search, the name of the variable for standard output. The next is for standard error.
    pub first_output: Option<usize>,
    /// Whether the program can change or see the state of a standard output, which threads then share.
    pub shares_outputs: bool,
    /// Whether the program can tell how far a lazy read has got.
    shares_lazy_reads: bool,
    /// The last operation read again what another copy of its thunk had read, as only a search does.
    pub was_repeated: bool,
}

/// The name of a temporary file, and the stream.
type Opened = Result<(String, usize), Stall>;

/// These four are in the order of the library's types of the same names.
#[derive(Clone, Copy)]
enum Reading {
    Line,
    Character,
    Glimpse,
    Rest,
}

#[derive(Clone, Copy)]
enum Question {
    Phase,
    Access,
    IsSeekable,
    IsTerminal,
    HasEcho,
    Buffering,
    Encoding,
    Position,
    Size,
    Readiness,
}

#[derive(Clone, Copy)]
enum Order {
    Flush,
    SetBuffering,
    SetEcho,
    SeekFromStart,
    SeekFromHere,
    SeekFromEnd,
    Resize,
}

#[derive(Clone, Copy)]
enum Setting {
    Encoding,
    Newlines,
}

fn numbered<T: Copy>(number: Value, all: &[T]) -> T {
    all[int(number) as usize]
}

impl Handles {
    pub fn note_primitives(&mut self, primitives: &FxHashSet<Primitive>) {
        let uses_any = |wanted: &[Primitive]| wanted.iter().any(|primitive| primitives.contains(primitive));
        self.shares_outputs = uses_any(&[Close, Query, Configure]);
        self.shares_lazy_reads = uses_any(&[Close, Query, Release]);
    }

    /// Numbers the first states of the standard streams as those streams are numbered.
    pub fn prepare_search(&mut self, console: &mut Console) {
        let standard = [STANDARD_INPUT, STANDARD_OUTPUT, STANDARD_ERROR, CLOSED_STREAM];
        self.states.extend(standard.map(|number| (number, console.stream(number).state)));
    }

    /// Closes the files that a major collection has not reached, as GHC's finalisers do.
    pub fn sweep(&mut self, evacuator: &mut Evacuator, generation: Generation, console: &mut Console) {
        if generation == Generation::Both {
            evacuator.drain();
        }
        self.files.retain_mut(|(cell, _)| {
            let is_dead = generation == Generation::Both && evacuator.has_missed(*cell);
            if is_dead {
                _ = console.close(cell.field(CONTENT).as_small() as usize);
                return false;
            }
            evacuator.update(cell);
            cell.field(CONTENT) != Value::small(CLOSED_STREAM as i64)
        });
        if generation == Generation::Both {
            self.files_in_use = self.files.len();
        }
    }

    pub fn has_staged(&self) -> bool {
        !self.staged.is_empty()
    }

    fn number_of(&mut self, stream: usize, state: State) -> Value {
        Value::small(self.states.insert_full((stream, state)).0 as i64)
    }
}

/// A handle's variable, or a standard output's number. Some primitives take that number itself.
pub fn subject_of(handle: Value) -> Value {
    if handle.is_small() { handle } else { handle.field(0).resolved() }
}

impl Machine {
    /// For the operations on handles that other threads can notice only in some programs.
    pub(super) fn is_visible_on_handle(&self, slot: usize, primitive: Primitive) -> bool {
        let thread = &self.threads[slot];
        let is_interruptible = self.has_throw_to && thread.mask == 1;
        match primitive {
            _ if thread.is_in_transaction => false,
            Flush | SetBuffering => is_interruptible || self.handles.shares_outputs,
            ReadLazily => {
                self.argument_of(slot, 2) == Value::boolean(true)
                    && (is_interruptible || self.handles.shares_lazy_reads)
            }
            _ => false,
        }
    }

    #[inline(never)]
    pub(super) fn handle_call(&mut self, primitive: Primitive, operands: [Value; 3]) -> Result<Value, Stop> {
        let [first, second, third] = operands;
        match primitive {
            Stage => return Ok(self.stage(int(first) as usize, second.as_small() as u32)),
            DescribeFault => {
                let fault = Fault::from_status(int(first));
                let texts = [fault.kind(), &fault.description()].map(|it| self.heap.string(it, Value::UNIT));
                return Ok(self.heap.constructor(0, &texts));
            }
            _ => {}
        }
        if let (Err(fault), Write | WriteSlice) = (self.show_staged(), primitive) {
            return Ok(Value::small(fault.status()));
        }
        match primitive {
            IsUnbuffered => {
                let State { buffering, phase, .. } = self.console.stream(int(first) as usize).state;
                Ok(Value::boolean(
                    self.mode == Mode::Free && (buffering == Buffering::None || phase != Phase::Open),
                ))
            }
            Open | OpenTemporary => self.open(primitive, operands),
            ReadLazily if self.mode == Mode::Exploring && !self.host.tracks.files => {
                self.read_lazily_in_search(first, second, third)
            }
            _ => self.with_stream(first, |this, stream| this.operate(primitive, stream, second, third)),
        }
    }

    /// `operate` may change the number by which the stream goes.
    fn with_stream(
        &mut self,
        handle: Value,
        operate: impl FnOnce(&mut Self, &mut usize) -> Result<Value, Stop>,
    ) -> Result<Value, Stop> {
        let cell = match (subject_of(handle), self.handles.first_output) {
            (cell, _) if cell.is_object() => cell,
            (number, Some(first)) => self.roots[first + number.as_small() as usize - STANDARD_OUTPUT],
            (number, None) => return operate(self, &mut (number.as_small() as usize)),
        };
        let mut stream = content(cell)?.resolved().as_small() as usize;
        if self.mode == Mode::Exploring {
            stream = self.restore_state(stream);
        }
        let result = operate(self, &mut stream)?;
        let held = match self.mode {
            Mode::Exploring => self.handles.number_of(stream, self.console.stream(stream).state),
            _ => Value::small(stream as i64),
        };
        cell.initialise(CONTENT, held);
        Ok(result)
    }

    /// Gives the stream that it is a state of.
    fn restore_state(&mut self, number: usize) -> usize {
        let (stream, state) = self.handles.states[number];
        self.console.stream(stream).state = state;
        stream
    }

    fn operate(
        &mut self,
        primitive: Primitive,
        number: &mut usize,
        second: Value,
        third: Value,
    ) -> Result<Value, Stop> {
        let stream = self.console.stream(*number);
        let done = |result: Result<(), Fault>| result.map(|()| 0);
        let result = match primitive {
            Write | WriteHandle => {
                self.fuel -= WRITE_STEPS;
                let buffering = buffering_number(stream.state.buffering);
                let text = third.elements().take(int(second) as usize).map(|code| code.as_small() as u32);
                self.console.write(*number, text).map(|()| buffering)
            }
            WriteSlice | WriteHandleSlice => {
                let bytes = Slice::of(third).bytes()?;
                self.fuel -= WRITE_STEPS + bytes.len() as i64 / 16;
                done(match second == Value::boolean(true) {
                    true => {
                        self.console.write(*number, String::from_utf8_lossy(bytes).chars().map(u32::from))
                    }
                    false => self.console.write_bytes(*number, bytes),
                })
            }
            ReadSlice => return self.read_slice(*number, second, int(third) as usize),
            Flush => done(stream.flush()),
            SetBuffering => done(set_buffering(stream, int(second))),
            Read => return self.read(*number, second),
            ReadLazily => return self.read_chunk(number),
            Query => self.answer(*number, second),
            Command => done(obey(stream, second, int(third))),
            Configure => {
                configure(&mut stream.state, second, int(third));
                Ok(0)
            }
            _ => {
                let closed;
                (*number, closed) = self.console.close(*number);
                done(closed)
            }
        };
        Ok(Value::small(result.unwrap_or_else(Fault::status)))
    }

    fn most_characters(&self) -> usize {
        self.limits.memory_bytes / BYTES_IN_A_CHARACTER
    }

    /// The pair that a read gives. `status` is for a read that succeeded.
    fn read_result(
        &mut self,
        stream: usize,
        read: Result<Vec<u32>, Stall>,
        status: Value,
    ) -> Result<Value, Stop> {
        let (status, text) = match read {
            Ok(text) => (status, text),
            Err(Stall::Failed(fault)) => (Value::small(fault.status()), Vec::new()),
            Err(Stall::Waiting(seen)) => return Err(Stop::Blocked(Wait::Input(stream, seen))),
            Err(Stall::TooLong | Stall::Unmodelled) => return Err(Stop::MemoryLimit),
        };
        self.fuel -= text.len() as i64 / 4;
        let text = self.heap.list(text.into_iter().map(|code| Value::small(code.into())), Value::UNIT);
        Ok(self.heap.constructor(0, &[status, text]))
    }

    fn read(&mut self, stream: usize, reading: Value) -> Result<Value, Stop> {
        use Reading::*;
        let portion = match numbered(reading, &[Line, Character, Glimpse, Rest]) {
            Line => Portion::Line,
            Character => Portion::Character,
            Glimpse => Portion::Glimpse,
            Rest => {
                let begun = self.console.stream(stream).half_close();
                let cursor = self.cursor(stream);
                return self.read_result(stream, begun.map(|()| Vec::new()).map_err(Stall::from), cursor);
            }
        };
        let read = self.console.read(stream, portion, self.most_characters());
        self.read_result(stream, read, Value::small(0))
    }

    fn read_slice(&mut self, stream: usize, helping: Value, most: usize) -> Result<Value, Stop> {
        let helping = numbered(helping, &[Helping::Full, Helping::Some, Helping::Ready, Helping::Line]);
        // Whether input has arrived is a race, which a search does not decide.
        if helping == Helping::Ready && self.mode == Mode::Exploring && stream == STANDARD_INPUT {
            return Err(Stop::Refused(ReadSlice));
        }
        let (status, bytes) =
            match self.console.read_bytes(stream, helping, most.min(self.limits.memory_bytes)) {
                Ok(bytes) => (0, bytes),
                Err(Stall::Failed(fault)) => (fault.status(), Vec::new()),
                Err(Stall::Waiting(seen)) => return Err(Stop::Blocked(Wait::Input(stream, seen))),
                Err(Stall::TooLong | Stall::Unmodelled) => return Err(Stop::MemoryLimit),
            };
        let slice = self.slice_of_bytes(&bytes)?;
        Ok(self.heap.constructor(0, &[Value::small(status), slice]))
    }

    /// Where a lazy read has got to. Only a search, which copies thunks, may read from a place twice.
    fn cursor(&mut self, stream: usize) -> Value {
        match self.mode {
            Mode::Exploring => self.handles.number_of(stream, self.console.stream(stream).state),
            _ => Value::small(self.console.stream(stream).state.position as i64),
        }
    }

    /// The end of the contents closes the handle, and so does a fault.
    fn read_chunk(&mut self, number: &mut usize) -> Result<Value, Stop> {
        let (stream, most) = (*number, self.most_characters());
        let read = self.console.read(stream, Portion::Chunk, most);
        let cursor = self.cursor(stream);
        if let Err(Stall::Failed(fault)) = read {
            self.console.stream(stream).state.lazy_end = Some(fault);
            (*number, _) = self.console.close(stream);
        }
        self.read_result(stream, read, cursor)
    }

    /// Each thread has its own copy of a lazy read. Only the first to reach a chunk moves the handle on.
    fn read_lazily_in_search(&mut self, handle: Value, cursor: Value, is_held: Value) -> Result<Value, Stop> {
        let (mut stream, from) = self.handles.states[int(cursor) as usize];
        if is_held == Value::boolean(true) && self.handles.shares_lazy_reads {
            let (_, now) = self.handles.states[content(subject_of(handle))?.resolved().as_small() as usize];
            self.handles.was_repeated = from.position < now.position || now.lazy_end.is_some();
            match now.lazy_end {
                _ if from.position < now.position => {}
                Some(fault) => return self.read_result(stream, Err(fault.into()), cursor),
                None => return self.with_stream(handle, Self::read_chunk),
            }
        }
        self.restore_state(int(cursor) as usize);
        self.read_chunk(&mut stream)
    }

    fn answer(&mut self, number: usize, question: Value) -> Result<i64, Fault> {
        use Question as Q;
        let all = [
            Q::Phase,
            Q::Access,
            Q::IsSeekable,
            Q::IsTerminal,
            Q::HasEcho,
            Q::Buffering,
            Q::Encoding,
            Q::Position,
            Q::Size,
            Q::Readiness,
        ];
        let stream = self.console.stream(number);
        match numbered(question, &all) {
            Q::Phase => Ok(stream.state.phase as i64),
            Q::Access => stream.require_open().map(|()| stream.state.access as i64),
            Q::IsSeekable => stream.require_open().map(|()| stream.is_seekable().into()),
            Q::IsTerminal => stream.require_unclosed().map(|()| stream.is_terminal().into()),
            Q::HasEcho => stream.require_unclosed().map(|()| stream.has_echo().into()),
            Q::Buffering => stream.require_unclosed().map(|()| buffering_number(stream.state.buffering)),
            Q::Encoding => Ok(stream.state.encoding.number() as i64),
            Q::Position => stream.seek(SeekFrom::Current(0)).map(|position| position as i64),
            Q::Size => stream.size().map(|size| size as i64),
            Q::Readiness => self.readiness(number).map(|readiness| readiness as i64),
        }
    }

    /// When input arrives is a race, which a stepwise scheduler must be able to decide either way.
    fn readiness(&mut self, number: usize) -> Result<Readiness, Fault> {
        if self.mode != Mode::Free && number == STANDARD_INPUT {
            return self.console.stream(number).require_open().map(|()| Readiness::Undecided);
        }
        match self.console.read(number, Portion::Glimpse, self.most_characters()) {
            Err(Stall::Failed(fault)) => Err(fault),
            Err(Stall::Waiting(_)) => Ok(Readiness::NotYet),
            Ok(_) | Err(Stall::TooLong | Stall::Unmodelled) => Ok(Readiness::Ready),
        }
    }

    fn open(&mut self, primitive: Primitive, [first, second, third]: [Value; 3]) -> Result<Value, Stop> {
        let (path, token, most) =
            (first.text(usize::MAX), self.token_of(self.current), self.most_characters());
        let attempt: &dyn Fn(&mut Console) -> Opened = if primitive == Open {
            let access = numbered(second, &[Access::Read, Access::Write, Access::Append, Access::ReadWrite]);
            &move |console| Ok((String::new(), console.open(&path, access, most)?))
        } else {
            let (template, is_private) = (second.text(usize::MAX), third == Value::boolean(true));
            &move |console| Ok(console.open_temporary(&path, &template, is_private)?)
        };
        if self.handles.files.len() > FIRST_SWEEP_FILES
            && self.console.open_count() > FIRST_SWEEP_FILES.max(2 * self.handles.files_in_use)
        {
            self.collect_generation(Generation::Both);
        }
        let mut opened = attempt(&mut self.console);
        if matches!(opened, Err(Stall::Failed(fault)) if self.may_be_mended_by_finalisers(fault)) {
            self.collect_generation(Generation::Both);
            opened = attempt(&mut self.console);
        }
        let (status, name, stream) = match opened {
            Ok((name, stream)) => (self.cursor(stream), name, stream),
            Err(Stall::Failed(fault)) => (Value::small(fault.status()), String::new(), CLOSED_STREAM),
            Err(Stall::Unmodelled) => return Err(Stop::Refused(primitive)),
            Err(_) => return Err(Stop::MemoryLimit),
        };
        let held =
            if self.mode == Mode::Exploring { self.cursor(stream) } else { Value::small(stream as i64) };
        let mut made = self.bare_cell(Kind::IoRef, held, token);
        if self.mode != Mode::Exploring && stream != CLOSED_STREAM && !self.host.tracks.files {
            self.handles.files.push((made, self.collector.minor_count));
        }
        if primitive == OpenTemporary {
            let name = self.heap.string(&name, Value::UNIT);
            made = self.heap.constructor(0, &[name, made]);
        }
        Ok(self.heap.constructor(0, &[status, made]))
    }

    /// GHC lets go of an unreachable file at some collection, and so never before one.
    fn may_be_mended_by_finalisers(&self, fault: Fault) -> bool {
        let has_aged = |&(_, collections): &(Value, u64)| collections < self.collector.minor_count;
        fault == Fault::TOO_MANY_FILES && !self.handles.files.is_empty()
            || fault == Fault::Locked && self.handles.files.iter().any(has_aged)
    }

    fn stage(&mut self, stream: usize, code: u32) -> Value {
        match self.handles.staged.iter_mut().find(|(slot, own, _)| (*slot, *own) == (self.current, stream)) {
            Some((.., text)) => text.push(code),
            None => self.handles.staged.push((self.current, stream, vec![code])),
        }
        Value::UNIT
    }

    /// Writes what the current thread has staged. A stream that refuses it also refuses the next write.
    pub(in crate::vm) fn show_staged(&mut self) -> Result<(), Fault> {
        let mut own = self.handles.staged.extract_if(.., |(slot, ..)| *slot == self.current);
        own.try_for_each(|(_, stream, text)| self.console.write(stream, text.into_iter()))
    }
}

/// In the order of the library's type.
enum Readiness {
    NotYet,
    Ready,
    Undecided,
}

fn obey(stream: &mut Stream, order: Value, argument: i64) -> Result<(), Fault> {
    use Order::*;
    let to = match numbered(
        order,
        &[Flush, SetBuffering, SetEcho, SeekFromStart, SeekFromHere, SeekFromEnd, Resize],
    ) {
        Flush => return stream.flush(),
        SetBuffering => return set_buffering(stream, argument),
        SetEcho => return stream.set_echo(argument != 0),
        Resize => return stream.resize(argument),
        // A negative position wraps round to one that is refused.
        SeekFromStart => SeekFrom::Start(argument as u64),
        SeekFromHere => SeekFrom::Current(argument),
        SeekFromEnd => SeekFrom::End(argument),
    };
    stream.seek(to).map(drop)
}

fn configure(state: &mut State, setting: Value, value: i64) {
    match numbered(setting, &[Setting::Encoding, Setting::Newlines]) {
        Setting::Encoding => state.encoding = Encoding::from_number(value as usize),
        Setting::Newlines => {
            state.newlines = Newlines { on_input: value & 1 != 0, on_output: value & 2 != 0 }
        }
    }
}

fn buffering_number(buffering: Buffering) -> i64 {
    match buffering {
        Buffering::None => 0,
        Buffering::Line => 1,
        Buffering::Block(size) => 2 + size.unwrap_or(0) as i64,
    }
}

/// A negative number only checks the handle, which GHC does before it refuses a size.
fn set_buffering(stream: &mut Stream, number: i64) -> Result<(), Fault> {
    match number {
        ..0 => stream.require_unclosed(),
        0 => stream.set_buffering(Buffering::None),
        1 => stream.set_buffering(Buffering::Line),
        _ => stream.set_buffering(Buffering::Block(Some(number as u64 - 2).filter(|&size| size > 0))),
    }
}
