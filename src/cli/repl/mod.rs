//! `chf repl`

mod commands;
mod editor;
mod entries;
mod keyboard;
mod settings;
mod workspace;

use std::cell::RefCell;
use std::path::PathBuf;
use std::rc::Rc;

use clap::Args;

use self::entries::Entries;
use self::keyboard::Keyboard;
use self::settings::Settings;
use self::workspace::Workspace;
use super::{Refusal, Status, quantity, terminal};
use crate::runtime;
use crate::source::Diagnostic;

/// Evaluate expressions and actions at a prompt. Type :help there for its commands
#[derive(Args)]
#[command(after_help = "\
Examples:
  chf repl
  chf repl program.hs
  echo 'future (return 21) >>= \\x -> return (2 * x)' | chf repl")]
pub struct Repl {
    /// A .hs, .lhs or .chf file to load
    pub file: Option<PathBuf>,
    /// Stop an evaluation at this much memory [default: half of what the machine has]
    #[arg(long, value_name = "SIZE", value_parser = quantity::bytes)]
    max_memory: Option<usize>,
    #[command(flatten)]
    language: super::input::LanguageFlags,
}

/// All that lasts from one entry to the next.
struct Prompt {
    workspace: Workspace,
    settings: Settings,
    /// What `:reload` loads.
    file: Option<PathBuf>,
}

/// Why an entry did not simply succeed.
enum Stop {
    Faults(Vec<Diagnostic>),
    /// Something failed, and has been reported.
    Reported,
    Quit(Status),
}

type Outcome<T = ()> = Result<T, Stop>;

impl From<Vec<Diagnostic>> for Stop {
    fn from(diagnostics: Vec<Diagnostic>) -> Stop {
        Stop::Faults(diagnostics)
    }
}

impl From<Diagnostic> for Stop {
    fn from(diagnostic: Diagnostic) -> Stop {
        Stop::Faults(vec![diagnostic])
    }
}

impl From<Refusal> for Stop {
    fn from(Refusal(diagnostics): Refusal) -> Stop {
        Stop::Faults(diagnostics)
    }
}

impl Repl {
    pub fn perform(&self) -> Result<Status, Refusal> {
        let memory_bytes = self.max_memory.unwrap_or_else(runtime::default_memory_bytes);
        let Ok(workspace) = Workspace::open(None, self.language.options(), memory_bytes) else {
            return Ok(Status::REFUSED);
        };
        let prompt = Rc::new(RefCell::new(Prompt { workspace, settings: Settings::default(), file: None }));
        let keyboard = Keyboard::open(prompt.clone());
        let is_interactive = keyboard.is_interactive();
        if is_interactive {
            terminal::print(&format!(
                "chf {}. Type :help for help, and :quit to leave.\n",
                env!("CARGO_PKG_VERSION")
            ))?;
        }
        // Without a handler, Ctrl-C would end the prompt too.
        _ = ctrlc::set_handler(runtime::interrupt);
        // At a terminal the file can be mended and loaded again.
        if self.file.is_some() && prompt.borrow_mut().load(self.file.clone()).is_err() && !is_interactive {
            return Ok(Status::REFUSED);
        }
        let mut entries = Entries::new(keyboard);
        while let Some(entry) = entries.read() {
            runtime::clear_interrupt();
            let prompt = &mut *prompt.borrow_mut();
            match entry.map_err(Stop::from).and_then(|text| prompt.enter(&text)) {
                Ok(()) | Err(Stop::Reported) => {}
                Err(Stop::Faults(diagnostics)) => prompt.workspace.report(&diagnostics),
                Err(Stop::Quit(status)) => return Ok(status),
            }
        }
        Ok(Status::SUCCESS)
    }
}

impl Prompt {
    fn enter(&mut self, text: &str) -> Outcome {
        match text.trim_start().strip_prefix(':') {
            Some(command) => commands::perform(self, command),
            None => self.workspace.enter(text, &self.settings),
        }
    }

    /// If the file does not load, everything stays as it was.
    fn load(&mut self, file: Option<PathBuf>) -> Outcome {
        self.file = file;
        self.workspace = Workspace::open(
            self.file.as_deref(),
            self.workspace.options.clone(),
            self.workspace.memory_bytes,
        )?;
        Ok(())
    }
}

/// Leaves the prompt if nobody can read the answers any more.
fn answer(text: &str) -> Outcome {
    use std::io::Write;
    let mut output = std::io::stdout().lock();
    let written = output.write_all(text.as_bytes()).and_then(|()| output.flush());
    written.map_err(|error| output_failed(&runtime::Halt::output_failed(&error)))
}

fn output_failed(halt: &runtime::Halt) -> Stop {
    if let runtime::Halt::OutputFailed(Some(reason)) = halt {
        terminal::remark(&format!("error: cannot write to standard output: {reason}\n"));
    }
    Stop::Quit(super::run::status_of(halt))
}
