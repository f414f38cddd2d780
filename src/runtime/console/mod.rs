//! The program's side of the outside world: its streams, files and arguments.

mod coding;
mod fault;
mod files;
mod input;
pub(super) mod os;
mod overlay;
mod stream;

pub use coding::{Encoding, Newlines};
pub use fault::Fault;
pub use input::Input;
pub use os::{processor_time, restore_terminal};
pub use overlay::Overlay;
pub use stream::{Access, Buffering, Captured, Helping, Phase, Portion, Stall, State, Stream};

use std::cell::RefCell;
use std::ffi::OsString;
use std::rc::Rc;
use std::time::Duration;

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use self::stream::Device;
use super::Halt;

pub const STANDARD_INPUT: usize = 0;
pub const STANDARD_OUTPUT: usize = 1;
pub const STANDARD_ERROR: usize = 2;
/// Stands for every file that has been closed, so that its own number can be used again.
pub const CLOSED_STREAM: usize = 3;

pub struct Console {
    streams: Vec<Stream>,
    free_numbers: Vec<usize>,
    /// The program's name, then its arguments.
    pub arguments: Vec<String>,
    /// Copied from the process when it is first needed.
    environment: Option<IndexMap<String, String>>,
    /// What the program's global random generator starts from, if that is not left to chance.
    pub entropy: Option<u64>,
    purpose: Purpose,
    /// In a search, the stream for each path that has been opened.
    recordings: FxHashMap<String, usize>,
    overlay: Option<Rc<RefCell<Overlay>>>,
    /// In a search, the stream for each of the overlay's files.
    overlaid: FxHashMap<usize, usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Purpose {
    Run,
    /// The prompt goes on using the standard streams, whatever a line does to its handles.
    Prompt,
    /// No file is written.
    Captured,
    /// Also, a file is read once and never let go, so that a stream can be put back in any state.
    Search,
}

impl Console {
    pub fn standard(arguments: Vec<String>, input: Input) -> Console {
        let [own_input, output, error] = os::standard_files().map(Device::of_standard);
        Console::new(arguments, Purpose::Run, Stream::reading(own_input, input), [output, error])
    }

    pub fn for_prompt(arguments: Vec<String>, input: Input) -> Console {
        let mut console = Console::standard(arguments, input);
        console.purpose = Purpose::Prompt;
        console
    }

    /// Keeps standard output in memory, drops standard error, and writes no file.
    pub fn captured(arguments: Vec<String>, input: Input) -> (Console, Captured) {
        let (output, input) = (Captured::default(), Stream::reading(Device::Nothing, input));
        let devices = [Device::Memory(output.clone()), Device::Nothing];
        (Console::new(arguments, Purpose::Captured, input, devices), output)
    }

    pub fn for_search(arguments: Vec<String>, input: Input) -> (Console, Captured) {
        let (mut console, output) = Console::captured(arguments, input);
        console.purpose = Purpose::Search;
        (console, output)
    }

    fn new(arguments: Vec<String>, purpose: Purpose, input: Stream, outputs: [Device; 2]) -> Console {
        let [output, mut error] = outputs.map(|device| Stream::new(device, Access::Write));
        error.state.buffering = Buffering::None;
        let streams = vec![input, output, error, Stream::closed()];
        Console {
            streams,
            free_numbers: Vec::new(),
            arguments,
            environment: None,
            entropy: None,
            purpose,
            recordings: FxHashMap::default(),
            overlay: None,
            overlaid: FxHashMap::default(),
        }
    }

    /// A console that may not change the world changes a private copy instead.
    pub fn use_overlay(&mut self) {
        self.overlay = matches!(self.purpose, Purpose::Captured | Purpose::Search).then(Rc::default);
    }

    pub fn overlay(&self) -> Option<Rc<RefCell<Overlay>>> {
        self.overlay.clone()
    }

    pub fn environment(&mut self) -> IndexMap<String, String> {
        let mut all = self.first_environment().clone();
        for (name, value) in self.overlay.iter().flat_map(|overlay| overlay.borrow().variables.clone()) {
            set_variable(&mut all, name, value);
        }
        all
    }

    /// An empty value removes it.
    pub fn set_variable(&mut self, name: String, value: String) {
        match &self.overlay {
            Some(overlay) => _ = overlay.borrow_mut().variables.insert(name, value),
            None => set_variable(self.first_environment(), name, value),
        }
    }

    /// Without the changes in the overlay.
    pub fn first_environment(&mut self) -> &mut IndexMap<String, String> {
        let text =
            |(name, value): (OsString, OsString)| (name.display().to_string(), value.display().to_string());
        self.environment.get_or_insert_with(|| std::env::vars_os().map(text).collect())
    }

    pub fn stream(&mut self, number: usize) -> &mut Stream {
        &mut self.streams[number]
    }

    pub fn write(&mut self, number: usize, text: impl Iterator<Item = u32>) -> Result<(), Fault> {
        if number == STANDARD_ERROR {
            // Where both go to one place, they should arrive in order.
            self.show_output();
        }
        self.streams[number].write(text)
    }

    pub fn write_bytes(&mut self, number: usize, bytes: &[u8]) -> Result<(), Fault> {
        if number == STANDARD_ERROR {
            self.show_output();
        }
        self.streams[number].write_bytes(bytes)
    }

    pub fn read_bytes(&mut self, number: usize, helping: Helping, most: usize) -> Result<Vec<u8>, Stall> {
        if number == STANDARD_INPUT && self.streams[number].unread() == 0 {
            self.show_output();
        }
        self.streams[number].read_bytes(helping, most)
    }

    /// Lets a reader see what has been printed, before the program waits. A failure shows at the next write.
    pub fn show_output(&mut self) {
        _ = self.streams[STANDARD_OUTPUT].drain();
    }

    pub fn read(&mut self, number: usize, portion: Portion, most: usize) -> Result<Vec<u32>, Stall> {
        if number == STANDARD_INPUT && self.streams[number].unread() == 0 {
            self.show_output();
        }
        self.streams[number].read(portion, most)
    }

    /// Whether a read that stalled when `seen` bytes had arrived is worth trying again.
    pub fn await_input(&mut self, number: usize, seen: u64, patience: Duration) -> bool {
        let stream = &self.streams[number];
        stream.state.phase == Phase::Closed || stream.input.has_more_than(seen, patience)
    }

    /// Gives the number by which the stream goes from now on.
    pub fn close(&mut self, number: usize) -> (usize, Result<(), Fault>) {
        let stream = &mut self.streams[number];
        if stream.state.phase == Phase::Closed {
            return (number, Ok(()));
        }
        let drained = stream.drain();
        stream.unlock();
        stream.shut();
        if self.purpose == Purpose::Run && number == STANDARD_OUTPUT {
            os::close_standard_output();
        }
        if self.purpose == Purpose::Search || number == STANDARD_INPUT {
            return (number, drained);
        }
        *stream = Stream::closed();
        if number < CLOSED_STREAM {
            return (number, drained);
        }
        self.free_numbers.push(number);
        (CLOSED_STREAM, drained)
    }

    /// Flushes standard output when a run halts. A run whose output is lost has not succeeded.
    pub fn finish(&mut self, halt: Halt) -> Halt {
        _ = self.streams[STANDARD_ERROR].drain();
        match (self.streams[STANDARD_OUTPUT].drain(), halt) {
            (Err(fault), Halt::Returned | Halt::Exited(_)) => Halt::output_failed(&fault.into()),
            (_, halt) => halt,
        }
    }
}

fn set_variable(environment: &mut IndexMap<String, String>, name: String, value: String) {
    _ = if value.is_empty() { environment.shift_remove(&name) } else { environment.insert(name, value) };
}

impl Drop for Console {
    /// GHC may lose what an open file has buffered, but does not promise to.
    fn drop(&mut self) {
        if self.overlay.is_none() {
            self.streams.iter_mut().for_each(|stream| _ = stream.drain());
        }
        if matches!(self.purpose, Purpose::Run | Purpose::Prompt) {
            restore_terminal();
        }
    }
}
