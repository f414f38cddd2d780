//! `chf repl`

mod commands;
mod editor;
mod entries;
mod keyboard;
mod launch;
mod loading;
mod set;
mod settings;
mod workspace;

use std::path::PathBuf;
use std::time::{Duration, Instant};

use clap::Args;
use indicatif::HumanCount;

use self::entries::Entries;
use self::keyboard::Keyboard;
use self::settings::Settings;
use self::workspace::Workspace;
use crate::cli::flags::{LanguageFlags, quantity};
use crate::cli::status::{Refusal, Status};
use crate::cli::{interruption, terminal};
use crate::runtime;
use crate::source::Diagnostic;

/// A longer delay is waited for in parts.
const LONGEST_WAIT: Duration = Duration::from_secs(30);

/// Evaluate expressions and actions at a prompt. Type :help there for its commands
#[derive(Args)]
#[command(after_help = "\
Examples:
  chf repl
  chf repl program.hs
  chf repl path/to/package
  echo 'future (return 21) >>= \\x -> return (2 * x)' | chf repl")]
pub struct Repl {
    /// A .hs, .lhs or .chf file to load, or the folder of a package
    pub file: Option<PathBuf>,
    /// Stop an evaluation at this much memory [default: half of what the machine has]
    #[arg(long, value_name = "SIZE", value_parser = quantity::bytes)]
    max_memory: Option<usize>,
    #[command(flatten)]
    language: LanguageFlags,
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
        let mut prompt = Prompt { workspace, settings: Settings::default(), file: None };
        let keyboard = Keyboard::open();
        let is_interactive = keyboard.is_interactive();
        if is_interactive {
            terminal::print(&format!(
                "chf {}. Type :help for help, and :quit to leave.\n",
                env!("CARGO_PKG_VERSION")
            ))?;
        }
        interruption::catch();
        // At a terminal the file can be mended and loaded again.
        if self.file.is_some() && prompt.load(self.file.clone()).is_err() && !is_interactive {
            return Ok(Status::REFUSED);
        }
        let mut entries = Entries::new(keyboard);
        while let Some(entry) = entries.read(&mut prompt) {
            runtime::clear_interrupt();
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
            None if text.trim().is_empty() => self.workspace.enter(text, &self.settings),
            None => self.measured(|prompt| prompt.workspace.enter(text, &prompt.settings)),
        }
    }

    /// After `:set +s`, says what the work took.
    fn measured(&mut self, work: impl FnOnce(&mut Prompt) -> Outcome) -> Outcome {
        let (start, allocated) = (Instant::now(), self.workspace.bytes_allocated());
        work(self)?;
        if !self.settings.shows_costs {
            return Ok(());
        }
        let bytes = HumanCount(self.workspace.bytes_allocated().saturating_sub(allocated));
        answer(&format!("({:.2} secs, {bytes} bytes)\n", start.elapsed().as_secs_f64()))
    }

    /// Lets the threads run until `has_come`, which may wait for as long as it is told, or until none can.
    fn run_until(&mut self, mut has_come: impl FnMut(Duration) -> bool) {
        while let Some(patience) = self.workspace.time_to_next_move()
            && !has_come(patience.min(LONGEST_WAIT))
        {
            runtime::clear_interrupt();
            if let Err(Stop::Quit(_)) = self.workspace.resume_background(&self.settings) {
                return;
            }
        }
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
    Stop::Quit(Status::of_run(halt))
}
