//! Where lines come from: a line editor with history at a terminal, and otherwise standard input.

use std::cell::RefCell;
use std::io::{self, BufRead, IsTerminal, Read};
use std::path::PathBuf;
use std::rc::Rc;
use std::time::Duration;

use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{ColorMode, CompletionType, Config, Editor};

use super::Prompt;
use super::editor::Assistant;
use crate::cli::terminal;
use crate::source::{Diagnostic, MAX_SOURCE_BYTES, decode};

const HISTORY_ENTRIES: usize = 10_000;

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
    pub fn open(prompt: Rc<RefCell<Prompt>>) -> Keyboard {
        let mut editor = io::stdin().is_terminal().then(|| editor(prompt).ok()).flatten();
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

    pub fn read(&mut self, prompt: &str) -> Typed {
        match self.editor.as_mut().map(|editor| editor.readline(prompt)) {
            _ if self.has_ended => Typed::End,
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

fn editor(prompt: Rc<RefCell<Prompt>>) -> rustyline::Result<Editor<Assistant, FileHistory>> {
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
    editor.set_helper(Some(Assistant::new(prompt)));
    Ok(editor)
}

fn read_line() -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    io::stdin().lock().take(MAX_SOURCE_BYTES as u64 + 1).read_until(b'\n', &mut bytes)?;
    Ok(bytes)
}

/// A program shares standard input with the prompt, so it gets one line at a time.
pub fn line_for_program(patience: Duration) -> Option<Vec<u8>> {
    let is_ready = !io::stdin().is_terminal() || has_typed_line(patience);
    is_ready.then(|| read_line().unwrap_or_default())
}

#[cfg(unix)]
fn has_typed_line(patience: Duration) -> bool {
    use nix::poll::{PollFd, PollFlags, poll};
    use std::os::fd::AsFd;
    let (input, milliseconds) = (io::stdin(), u16::try_from(patience.as_millis()).unwrap_or(u16::MAX));
    poll(&mut [PollFd::new(input.as_fd(), PollFlags::POLLIN)], milliseconds).is_ok_and(|ready| ready > 0)
}

/// With no way to ask, every thread waits for the line.
#[cfg(not(unix))]
fn has_typed_line(_patience: Duration) -> bool {
    true
}
