//! Bytes as they arrive. Nothing here waits for long, so that one thread of a program blocks and not all.

use std::cell::RefCell;
use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::rc::Rc;
use std::time::Duration;

use super::{Fault, os};

const FETCH_BYTES: usize = 8192;
/// How long all threads wait for a pipe, until it has once been slower. Input that is about to
/// arrive then never changes the order in which threads run.
const PATIENCE: Duration = Duration::from_millis(50);

/// Clones share what has arrived.
#[derive(Clone)]
pub struct Input(pub(super) Rc<RefCell<Source>>);

pub(super) struct Source {
    bytes: Vec<u8>,
    /// The position of the first of `bytes`.
    start: u64,
    origin: Origin,
    /// Whether what has been read can be read again.
    is_kept: bool,
    /// None until the first read, when the origin is looked at.
    pace: Option<Pace>,
}

enum Origin {
    File(Rc<File>),
    Supplier(Supplier),
    Exhausted,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Pace {
    /// A regular file.
    Immediate,
    Prompt,
    Slow,
}

/// Gives a line if one arrives within the time, and an empty one at the end of the input.
type Supplier = fn(Duration) -> Option<Vec<u8>>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Arrival {
    More,
    Pending,
    End,
}

impl Input {
    pub fn standard() -> Input {
        Input::new(Vec::new(), standard_origin(), false)
    }

    /// Standard input that stays the same however often it is read.
    pub fn recorded() -> Input {
        Input::new(Vec::new(), standard_origin(), true)
    }

    /// Standard input that something else reads too, and so is taken a line at a time.
    pub fn supplied(supplier: Supplier) -> Input {
        Input::new(Vec::new(), Origin::Supplier(supplier), true)
    }

    pub fn from_text(text: &str) -> Input {
        Input::from_bytes(text.into())
    }

    pub(super) fn from_bytes(bytes: Vec<u8>) -> Input {
        Input::new(bytes, Origin::Exhausted, true)
    }

    pub(super) fn from_file(file: Rc<File>, is_kept: bool) -> Input {
        Input::new(Vec::new(), Origin::File(file), is_kept)
    }

    fn new(bytes: Vec<u8>, origin: Origin, is_kept: bool) -> Input {
        Input(Rc::new(RefCell::new(Source { bytes, start: 0, origin, is_kept, pace: None })))
    }

    /// How many bytes have arrived.
    pub(super) fn end(&self) -> u64 {
        self.0.borrow().end()
    }

    pub(super) fn is_kept(&self) -> bool {
        self.0.borrow().is_kept
    }

    /// Drops what has arrived, since the file will be read from another place.
    pub(super) fn discard(&self) {
        let source = &mut *self.0.borrow_mut();
        source.start = source.end();
        source.bytes.clear();
    }

    /// Whether a read would now get further than one that had that many bytes.
    pub(super) fn has_more_than(&self, seen: u64, patience: Duration) -> bool {
        let source = &mut *self.0.borrow_mut();
        source.end() != seen
            || match &source.origin {
                Origin::File(file) => os::is_readable(file, patience),
                &Origin::Supplier(supplier) => source.ask(supplier, patience) != Arrival::Pending,
                Origin::Exhausted => true,
            }
    }
}

fn standard_origin() -> Origin {
    os::standard_input().map_or(Origin::Exhausted, |file| Origin::File(Rc::new(file)))
}

impl Source {
    pub fn end(&self) -> u64 {
        self.start + self.bytes.len() as u64
    }

    #[inline]
    pub fn bytes_from(&self, position: u64) -> &[u8] {
        self.bytes.get((position - self.start) as usize..).unwrap_or_default()
    }

    /// Whether a lazy read should wait for a whole chunk. A search needs the same chunks each time.
    pub fn gives_whole_chunks(&self) -> bool {
        !self.comes_in_lines() && (self.is_kept || self.pace == Some(Pace::Immediate))
    }

    pub fn comes_in_lines(&self) -> bool {
        matches!(self.origin, Origin::Supplier(_))
    }

    /// Gets more bytes. Those before `consumed` may be dropped.
    pub fn fetch(&mut self, consumed: u64) -> Result<Arrival, Fault> {
        if !self.is_kept {
            self.bytes.drain(..(consumed - self.start) as usize);
            self.start = consumed;
        }
        let file = match &self.origin {
            Origin::File(file) => file.clone(),
            &Origin::Supplier(supplier) => return Ok(self.ask(supplier, Duration::ZERO)),
            Origin::Exhausted => return Ok(Arrival::End),
        };
        let pace = *self.pace.get_or_insert_with(|| match file.metadata() {
            Ok(metadata) if metadata.is_file() => Pace::Immediate,
            _ if file.is_terminal() => Pace::Slow,
            _ => Pace::Prompt,
        });
        let patience = if pace == Pace::Prompt { PATIENCE } else { Duration::ZERO };
        if pace != Pace::Immediate && !os::is_readable(&file, patience) {
            self.pace = Some(Pace::Slow);
            return Ok(Arrival::Pending);
        }
        let mut buffer = [0; FETCH_BYTES];
        match (&*file).read(&mut buffer) {
            // A file can grow and a terminal can go on, so otherwise the end is looked for anew each time.
            Ok(0) if self.is_kept => self.origin = Origin::Exhausted,
            Ok(0) => {}
            Ok(count) => {
                self.bytes.extend_from_slice(&buffer[..count]);
                return Ok(Arrival::More);
            }
            Err(error) if matches!(error.kind(), io::ErrorKind::Interrupted | io::ErrorKind::WouldBlock) => {
                return Ok(Arrival::Pending);
            }
            Err(error) => return Err(error.into()),
        }
        Ok(Arrival::End)
    }

    fn ask(&mut self, supplier: Supplier, patience: Duration) -> Arrival {
        match supplier(patience) {
            None => Arrival::Pending,
            Some(line) if line.is_empty() => {
                self.origin = Origin::Supplier(|_| Some(Vec::new()));
                Arrival::End
            }
            Some(line) => {
                self.bytes.extend(line);
                Arrival::More
            }
        }
    }
}
