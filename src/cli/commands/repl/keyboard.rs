//! Where lines come from: a line editor with history at a terminal, and otherwise standard input.

use std::io::{self, BufRead, IsTerminal};
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{ColorMode, CompletionType, Config, Editor};

use super::Prompt;
use super::editor::Assistant;
use crate::cli::terminal;
use crate::source::{Diagnostic, MAX_SOURCE_BYTES, decode};

const HISTORY_ENTRIES: usize = 10_000;

/// While the prompt waits for a line, no thread of the program may take it.
static IS_AWAITED: AtomicBool = AtomicBool::new(false);
/// Whether standard input's buffer holds more, which the system cannot tell of.
static HAS_READ_AHEAD: AtomicBool = AtomicBool::new(false);

pub struct Keyboard {
    editor: Option<Editor<Assistant, FileHistory>>,
    history: Option<PathBuf>,
    has_ended: bool,
}

pub enum Typed {
    Line(String),
    /// By Ctrl-C.
    Cancelled,
    Unreadable(Diagnostic),
    End,
}

impl Keyboard {
    pub fn open() -> Keyboard {
        let mut editor = io::stdin().is_terminal().then(|| editor().ok()).flatten();
        let mut history =
            directories::ProjectDirs::from("", "", "chf").map(|folders| folders.data_dir().join("history"));
        if let (Some(editor), Some(path)) = (&mut editor, &history)
            && path.exists()
            && let Err(error) = editor.load_history(path)
        {
            terminal::remark(&format!("warning: cannot read the history in `{}`: {error}\n", path.display()));
            // Saving would overwrite what could not be read.
            history = None;
        }
        Keyboard { editor, history, has_ended: false }
    }

    pub fn is_interactive(&self) -> bool {
        self.editor.is_some()
    }

    /// The prompt's threads run until the line has come.
    pub fn read(&mut self, sign: &str, prompt: &mut Prompt) -> Typed {
        if self.has_ended {
            return Typed::End;
        }
        IS_AWAITED.store(true, Ordering::Relaxed);
        let edited = self.editor.as_mut().map(|editor| edit(editor, sign, prompt));
        if edited.is_none() {
            prompt.run_until(has_input);
        }
        IS_AWAITED.store(false, Ordering::Relaxed);
        match edited {
            None => self.read_piped(),
            Some(Ok(line)) => Typed::Line(line),
            Some(Err(ReadlineError::Interrupted | ReadlineError::Signal(_))) => Typed::Cancelled,
            Some(Err(ReadlineError::Io(error))) if error.kind() == io::ErrorKind::InvalidData => {
                Typed::Unreadable(Diagnostic::error("the terminal sent something that is not UTF-8"))
            }
            Some(Err(_)) => Typed::End,
        }
    }

    fn read_piped(&mut self) -> Typed {
        let line = match read_line() {
            Ok(bytes) if bytes.is_empty() => return Typed::End,
            Ok(bytes) => {
                // The rest of a line that is too long is not a line of its own.
                self.has_ended = bytes.len() > MAX_SOURCE_BYTES;
                decode(&bytes, "<stdin>")
            }
            Err(error) => {
                self.has_ended = true;
                Err(Diagnostic::error(format!("cannot read standard input: {}", terminal::reason(&error))))
            }
        };
        line.map_or_else(Typed::Unreadable, |line| Typed::Line(line.trim_end_matches('\n').to_owned()))
    }

    /// Saves at once, so that neither a crash nor a second prompt loses an entry.
    pub fn remember(&mut self, entry: &str) {
        let Some(editor) = &mut self.editor else { return };
        let is_new = !entry.trim().is_empty() && editor.add_history_entry(entry).unwrap_or(false);
        let Some(path) = self.history.as_ref().filter(|_| is_new) else { return };
        let made = path.parent().map_or(Ok(()), std::fs::create_dir_all).map_err(ReadlineError::Io);
        if let Err(error) = made.and_then(|()| editor.append_history(path)) {
            terminal::remark(&format!("warning: cannot save the history in `{}`: {error}\n", path.display()));
            self.history = None;
        }
    }
}

/// The editor cannot be polled, so it gets a thread of its own if the machine has work to do.
fn edit(
    editor: &mut Editor<Assistant, FileHistory>,
    sign: &str,
    prompt: &mut Prompt,
) -> rustyline::Result<String> {
    editor.helper_mut().into_iter().for_each(|it| it.names = prompt.workspace.compiler.names_in_scope());
    if !prompt.workspace.has_background() {
        return editor.readline(sign);
    }
    let (is_reading, reading) = mpsc::channel::<()>();
    std::thread::scope(|scope| {
        let reader = std::thread::Builder::new().spawn_scoped(scope, move || {
            let _until_it_ends = is_reading;
            editor.readline(sign)
        })?;
        prompt.run_until(|patience| reading.recv_timeout(patience) != Err(RecvTimeoutError::Timeout));
        reader.join().unwrap_or(Err(ReadlineError::Eof))
    })
}

fn editor() -> rustyline::Result<Editor<Assistant, FileHistory>> {
    let config = Config::builder()
        .max_history_size(HISTORY_ENTRIES)?
        .completion_type(CompletionType::List)
        .color_mode(if terminal::has_colour(&io::stdout()) {
            ColorMode::Enabled
        } else {
            ColorMode::Disabled
        })
        // Or the prompt would wipe out output that did not end its line.
        .check_cursor_position(true)
        .build();
    let mut editor = Editor::with_config(config)?;
    editor.set_helper(Some(Assistant::default()));
    Ok(editor)
}

fn read_line() -> io::Result<Vec<u8>> {
    let (mut bytes, mut input) = (Vec::new(), io::stdin().lock());
    while !bytes.ends_with(b"\n") && bytes.len() <= MAX_SOURCE_BYTES {
        let buffered = match input.fill_buf() {
            Ok([]) => break,
            Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
            buffered => buffered?,
        };
        let length = memchr::memchr(b'\n', buffered).map_or(buffered.len(), |end| end + 1);
        bytes.extend(&buffered[..length]);
        HAS_READ_AHEAD.store(length < buffered.len(), Ordering::Relaxed);
        input.consume(length);
    }
    Ok(bytes)
}

/// A program shares standard input with the prompt, so it gets one line at a time.
pub fn line_for_program(patience: Duration) -> Option<Vec<u8>> {
    let is_ready = !IS_AWAITED.load(Ordering::Relaxed) && (!io::stdin().is_terminal() || has_input(patience));
    is_ready.then(|| read_line().unwrap_or_default())
}

fn has_input(patience: Duration) -> bool {
    HAS_READ_AHEAD.load(Ordering::Relaxed) || has_typed_line(patience)
}

#[cfg(unix)]
fn has_typed_line(patience: Duration) -> bool {
    use nix::poll::{PollFd, PollFlags, poll};
    use std::os::fd::AsFd;
    let (input, milliseconds) =
        (io::stdin(), u16::try_from(patience.as_micros().div_ceil(1000)).unwrap_or(u16::MAX));
    poll(&mut [PollFd::new(input.as_fd(), PollFlags::POLLIN)], milliseconds).is_ok_and(|ready| ready > 0)
}

/// With no way to ask, every thread waits for the line.
#[cfg(not(unix))]
fn has_typed_line(_patience: Duration) -> bool {
    true
}
