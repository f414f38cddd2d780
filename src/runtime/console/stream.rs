//! What is behind one handle. Each operation happens whole or not at all, so one that has to wait
//! for input has consumed nothing.

use std::cell::RefCell;
use std::fs::File;
use std::io::{ErrorKind, IsTerminal, Seek, SeekFrom, Write};
use std::rc::Rc;

use super::coding::Decoded;
use super::input::Arrival;
use super::os::{self, FileId, TerminalMode};
use super::{Encoding, Fault, Input, Newlines, Overlay};

/// These two are GHC's, and decide how much has been read or written when something goes wrong.
const BLOCK_BYTES: usize = 8192;
const CHUNK_CHARACTERS: usize = 2048;

const LINE_FEED: u32 = 0x0a;

pub struct Stream {
    pub state: State,
    pub(super) input: Input,
    pub(super) lock: Option<FileId>,
    device: Device,
    unwritten: Vec<u8>,
    /// The device refused what is unwritten, so nothing is added until it takes that.
    is_jammed: bool,
}

/// All that a search needs to put a stream back as it was.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct State {
    pub phase: Phase,
    pub access: Access,
    /// Of the next byte to read, among those that have arrived.
    pub position: u64,
    pub buffering: Buffering,
    pub encoding: Encoding,
    pub newlines: Newlines,
    /// How the lazy read of its contents ended, if it has.
    pub lazy_end: Option<Fault>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Phase {
    Open,
    /// By `hGetContents`.
    HalfClosed,
    Closed,
}

/// In the order of `IOMode`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Access {
    Read,
    Write,
    Append,
    ReadWrite,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Buffering {
    None,
    Line,
    /// The size is only remembered, as in GHC.
    Block(Option<u64>),
}

pub(super) enum Device {
    File(Rc<File>),
    /// A regular file, all of which is in the input.
    Recording,
    /// One of the overlay's files. The input has the contents that were last seen.
    Overlaid {
        overlay: Rc<RefCell<Overlay>>,
        file: usize,
        seen: Rc<Vec<u8>>,
    },
    Memory(Captured),
    Nothing,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Portion {
    Line,
    Character,
    /// The next character, which stays unread.
    Glimpse,
    /// The next part of a lazy read.
    Chunk,
}

/// How many bytes a read takes, up to its limit. In the order of the library's type.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Helping {
    /// Fewer only at the end of the input.
    Full,
    /// At least one.
    Some,
    /// Those that have arrived.
    Ready,
    Line,
}

/// Why a read gave nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stall {
    Failed(Fault),
    /// More must arrive than this many bytes.
    Waiting(u64),
    TooLong,
    /// The overlay cannot stand in for it.
    Unmodelled,
}

impl From<Fault> for Stall {
    fn from(fault: Fault) -> Stall {
        Stall::Failed(fault)
    }
}

/// What a captured console's program has printed.
#[derive(Clone, Default)]
pub struct Captured(Rc<RefCell<Vec<u8>>>);

impl Captured {
    pub fn take(&self) -> String {
        String::from_utf8_lossy(&self.0.take()).into_owned()
    }
}

impl Access {
    pub fn can_read(self) -> bool {
        matches!(self, Access::Read | Access::ReadWrite)
    }
}

impl Device {
    pub fn of_standard(file: Option<File>) -> Device {
        file.map_or(Device::Nothing, |file| Device::File(Rc::new(file)))
    }
}

impl State {
    fn new(access: Access, buffering: Buffering) -> State {
        let (encoding, newlines) = (Encoding::UTF8, Newlines::default());
        State { phase: Phase::Open, access, position: 0, buffering, encoding, newlines, lazy_end: None }
    }
}

impl Stream {
    pub(super) fn new(device: Device, access: Access) -> Stream {
        let (input, buffering) = match &device {
            Device::File(file) if file.is_terminal() => {
                (Input::from_file(file.clone(), false), Buffering::Line)
            }
            Device::File(file) => (Input::from_file(file.clone(), false), Buffering::Block(None)),
            _ => (Input::from_text(""), Buffering::Block(None)),
        };
        let state = State::new(access, buffering);
        Stream { state, input, lock: None, device, unwritten: Vec::new(), is_jammed: false }
    }

    pub(super) fn reading(device: Device, input: Input) -> Stream {
        Stream { input, ..Stream::new(device, Access::Read) }
    }

    pub(super) fn closed() -> Stream {
        let mut stream = Stream::new(Device::Nothing, Access::Read);
        stream.shut();
        stream
    }

    pub(super) fn shut(&mut self) {
        self.state.phase = Phase::Closed;
    }

    pub(super) fn unlock(&self) {
        if let Device::Overlaid { overlay, file, .. } = &self.device {
            overlay.borrow_mut().release(*file);
        }
    }

    fn is_in_memory(&self) -> bool {
        matches!(self.device, Device::Recording | Device::Overlaid { .. })
    }

    pub(super) fn rewind_recording(&mut self) {
        self.state = State::new(Access::Read, Buffering::Block(None));
    }

    pub fn require_open(&self) -> Result<(), Fault> {
        match self.state.phase {
            Phase::Open => Ok(()),
            Phase::HalfClosed => Err(Fault::HalfClosed),
            Phase::Closed => Err(Fault::Closed),
        }
    }

    pub fn require_unclosed(&self) -> Result<(), Fault> {
        if self.state.phase == Phase::Closed { Err(Fault::Closed) } else { Ok(()) }
    }

    fn require_readable(&self) -> Result<(), Fault> {
        self.require_open()?;
        if self.state.access.can_read() { Ok(()) } else { Err(Fault::NotReadable) }
    }

    fn require_writable(&self) -> Result<(), Fault> {
        self.require_open()?;
        if self.state.access == Access::Read { Err(Fault::NotWritable) } else { Ok(()) }
    }

    fn file(&self) -> Option<&File> {
        if let Device::File(file) = &self.device { Some(file) } else { None }
    }

    pub(super) fn unread(&self) -> u64 {
        self.input.end().saturating_sub(self.state.position)
    }
}

/// Writing.
impl Stream {
    fn begin_write(&mut self) -> Result<(), Fault> {
        self.require_writable()?;
        if self.is_jammed {
            self.drain()?;
        }
        if self.state.access == Access::ReadWrite && self.unread() > 0 && self.is_seekable() {
            self.seek(SeekFrom::Current(0))?;
        }
        Ok(())
    }

    /// As in GHC, bytes are flushed at once unless the stream is buffered by block.
    pub(super) fn write_bytes(&mut self, bytes: &[u8]) -> Result<(), Fault> {
        self.begin_write()?;
        self.unwritten.extend_from_slice(bytes);
        self.end_write(true)
    }

    pub(super) fn write(&mut self, text: impl Iterator<Item = u32>) -> Result<(), Fault> {
        self.begin_write()?;
        let (State { encoding, newlines, .. }, mut has_line) = (&mut self.state, false);
        for code in text {
            has_line |= code == LINE_FEED;
            if code == LINE_FEED && newlines.on_output {
                encoding.encode('\r'.into(), &mut self.unwritten)?;
            }
            encoding.encode(code, &mut self.unwritten)?;
        }
        self.end_write(has_line)
    }

    fn end_write(&mut self, has_line: bool) -> Result<(), Fault> {
        let is_due = match self.state.buffering {
            Buffering::None => true,
            Buffering::Line => has_line,
            Buffering::Block(_) => false,
        };
        if is_due || self.unwritten.len() >= BLOCK_BYTES || self.file().is_none() {
            self.drain()
        } else {
            Ok(())
        }
    }

    pub fn flush(&mut self) -> Result<(), Fault> {
        self.require_writable()?;
        self.drain()
    }

    /// Gives the device what is unwritten, and keeps what it does not take.
    pub(super) fn drain(&mut self) -> Result<(), Fault> {
        self.is_jammed = true;
        while !self.unwritten.is_empty() {
            let count = match &self.device {
                Device::File(file) => match (&**file).write(&self.unwritten) {
                    Err(error) if error.kind() == ErrorKind::Interrupted => 0,
                    written => written?,
                },
                Device::Memory(captured) => captured.0.borrow_mut().write(&self.unwritten)?,
                Device::Overlaid { overlay, file, .. } => {
                    let at = (self.state.access != Access::Append).then_some(self.state.position);
                    self.state.position = overlay.borrow_mut().write(*file, at, &self.unwritten)?;
                    self.unwritten.len()
                }
                Device::Recording | Device::Nothing => self.unwritten.len(),
            };
            self.unwritten.drain(..count);
        }
        if let Device::Overlaid { overlay, file, seen } = &mut self.device {
            let contents = overlay.borrow().contents(*file);
            if !Rc::ptr_eq(seen, &contents) {
                (self.input, *seen) = (Input::from_bytes(contents.to_vec()), contents);
            }
        }
        self.is_jammed = false;
        Ok(())
    }
}

/// Reading.
impl Stream {
    /// Gives up after `most` characters.
    pub(super) fn read(&mut self, portion: Portion, most: usize) -> Result<Vec<u32>, Stall> {
        match portion {
            Portion::Chunk if self.state.phase == Phase::Closed => return Err(Fault::DelayedRead.into()),
            Portion::Chunk => {}
            _ => self.require_readable()?,
        }
        self.drain()?;
        let (source, mut state) = (&mut *self.input.0.borrow_mut(), self.state);
        let (mut text, mut is_all) = (Vec::new(), false);
        loop {
            let bytes = source.bytes_from(state.position);
            let decoded = match state.newlines.on_input {
                true => state.encoding.decode_translating(bytes, is_all),
                false => state.encoding.decode(bytes, is_all),
            };
            // What a lazy read has got so far is given before it waits or fails.
            let has_part = portion == Portion::Chunk && !text.is_empty();
            match decoded {
                Decoded::Character(code, length) => {
                    state.position += length as u64;
                    text.extend((portion != Portion::Line || code != LINE_FEED).then_some(code));
                    let is_done = match portion {
                        Portion::Line => code == LINE_FEED,
                        Portion::Character | Portion::Glimpse => true,
                        Portion::Chunk => {
                            text.len() == CHUNK_CHARACTERS || code == LINE_FEED && source.comes_in_lines()
                        }
                    };
                    if is_done {
                        break;
                    }
                }
                Decoded::Skipped(length) => state.position += length as u64,
                Decoded::Invalid if has_part => break,
                Decoded::Invalid => return Err(Fault::BadBytes.into()),
                Decoded::Incomplete if is_all && text.is_empty() => return Err(Fault::EndOfFile.into()),
                Decoded::Incomplete if is_all || has_part && !source.gives_whole_chunks() => break,
                Decoded::Incomplete if text.len() > most => return Err(Stall::TooLong),
                Decoded::Incomplete => match source.fetch(self.state.position)? {
                    Arrival::More => {}
                    Arrival::End => is_all = true,
                    Arrival::Pending => return Err(Stall::Waiting(source.end())),
                },
            }
        }
        if portion != Portion::Glimpse {
            self.state = state;
        }
        Ok(text)
    }

    /// Only a line fails at the end of the input. Its line feed is dropped.
    pub(super) fn read_bytes(&mut self, helping: Helping, most: usize) -> Result<Vec<u8>, Stall> {
        self.require_readable()?;
        self.drain()?;
        let (source, position) = (&mut *self.input.0.borrow_mut(), self.state.position);
        // Input that is kept must be cut in the same places however it arrives.
        let is_full = helping == Helping::Full || source.gives_whole_chunks();
        let (mut searched, mut is_all) = (0, false);
        loop {
            let bytes = source.bytes_from(position);
            let (length, skipped) = match helping {
                Helping::Line => match memchr::memchr(b'\n', &bytes[searched..]) {
                    Some(at) => (Some(searched + at), 1),
                    None if is_all && bytes.is_empty() => return Err(Fault::EndOfFile.into()),
                    None if bytes.len() > most => return Err(Stall::TooLong),
                    None => (is_all.then_some(bytes.len()), 0),
                },
                _ => {
                    let is_enough = is_all || bytes.len() >= most || !is_full && !bytes.is_empty();
                    (is_enough.then_some(bytes.len().min(most)), 0)
                }
            };
            if let Some(length) = length {
                self.state.position += (length + skipped) as u64;
                return Ok(bytes[..length].to_vec());
            }
            searched = bytes.len();
            match source.fetch(position)? {
                Arrival::More => {}
                Arrival::Pending if helping != Helping::Ready || is_full => {
                    return Err(Stall::Waiting(source.end()));
                }
                Arrival::Pending | Arrival::End => is_all = true,
            }
        }
    }

    pub fn half_close(&mut self) -> Result<(), Fault> {
        self.require_readable()?;
        self.state.phase = Phase::HalfClosed;
        Ok(())
    }
}

/// Positions and sizes.
impl Stream {
    pub fn is_seekable(&self) -> bool {
        let is_regular = |file: &File| file.metadata().is_ok_and(|metadata| metadata.is_file());
        self.state.access != Access::Append
            && (self.is_in_memory() || !self.input.is_kept() && self.file().is_some_and(is_regular))
    }

    /// Gives the new position.
    pub fn seek(&mut self, to: SeekFrom) -> Result<u64, Fault> {
        self.require_open()?;
        if !self.is_seekable() {
            return Err(Fault::NotSeekable);
        }
        self.drain()?;
        let Some(mut file) = self.file() else {
            let position = match to {
                SeekFrom::Start(position) => Some(position),
                SeekFrom::Current(offset) => self.state.position.checked_add_signed(offset),
                SeekFrom::End(offset) => self.input.end().checked_add_signed(offset),
            };
            self.state.position = position.filter(|&it| i64::try_from(it).is_ok()).ok_or(Fault::INVALID)?;
            return Ok(self.state.position);
        };
        let position = file.seek(match to {
            SeekFrom::Current(offset) => SeekFrom::Current(offset.saturating_sub(self.unread() as i64)),
            other => other,
        })?;
        self.input.discard();
        self.state.position = self.input.end();
        Ok(position)
    }

    pub fn size(&mut self) -> Result<u64, Fault> {
        self.require_open()?;
        self.drain()?;
        match self.file().map(File::metadata).transpose()? {
            Some(metadata) if metadata.is_file() => Ok(metadata.len()),
            None if self.is_in_memory() => Ok(self.input.end()),
            _ => Err(Fault::NotRegular),
        }
    }

    pub fn resize(&mut self, size: i64) -> Result<(), Fault> {
        self.require_open()?;
        self.drain()?;
        match (&self.device, u64::try_from(size)) {
            (Device::File(file), Ok(size)) => Ok(file.set_len(size)?),
            (Device::Overlaid { overlay, file, .. }, Ok(size)) if self.state.access != Access::Read => {
                overlay.borrow_mut().resize(*file, size)
            }
            _ => Err(Fault::INVALID),
        }
    }
}

/// Terminals.
impl Stream {
    pub fn is_terminal(&self) -> bool {
        self.file().is_some_and(File::is_terminal)
    }

    pub fn has_echo(&self) -> bool {
        self.file().is_some_and(os::has_echo)
    }

    pub fn set_echo(&mut self, is_on: bool) -> Result<(), Fault> {
        self.require_unclosed()?;
        self.file().map_or(Ok(()), |file| Ok(os::set_terminal_mode(file, TerminalMode::Echo, is_on)?))
    }

    /// Without buffering, a terminal gives each key as it is pressed.
    pub fn set_buffering(&mut self, buffering: Buffering) -> Result<(), Fault> {
        self.require_unclosed()?;
        if let Some(file) = self.file().filter(|_| self.state.access.can_read()) {
            os::set_terminal_mode(file, TerminalMode::Lines, buffering != Buffering::None)?;
        }
        self.state.buffering = buffering;
        Ok(())
    }
}
