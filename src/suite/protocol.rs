//! What is asked of a suite's runners, whose own side is `prelude/Chf/Test/Search.hs`.
//!
//! A request is an argument that starts with a NUL, which `getArgs` hides. A runner lists its cases as
//! one line of JSON on standard output, also after a NUL.

use std::time::{Duration, Instant};

use indexmap::IndexMap;
use serde::Deserialize;

use super::Case;
use crate::compile::Compiled;
use crate::explore::Options;
use crate::runtime::{Captured, Console, Halt, Host, Identity, Limits, MemoryModel, Runner as _, Time};
use crate::schedule::{DEFAULT_QUANTUM, Pace, RoundRobin, Scheduler, ThreadId, Turn};
use crate::vm::Machine;

/// A case that turns out to be pending dies with this before its reason.
pub const PENDING_MARK: char = '\0';
/// How the failure of a case starts that has passed its framework's time limit.
pub const TIMED_OUT: &str = "Timed out after ";

/// For listing the cases, however little each may take.
const LEAST_TIME: Duration = Duration::from_secs(5);

#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Example,
    Property,
    Skipped(Option<String>),
}

#[derive(Clone, PartialEq, Eq)]
pub enum Choice {
    /// A position among a runner's cases, and the keys of that runner and of all. A key is made from the
    /// place of the call and the cases' names. Calls that share one each perform their case of that number.
    One(usize, u64, String),
    /// Every case, one after another.
    Whole,
    Nothing,
}

#[derive(Clone, Copy)]
pub enum Manner {
    Plain,
    /// A case that turns out to be pending has passed.
    PastPending,
    /// The framework's time limits are lifted.
    Untimed,
}

pub enum Listing {
    Complete(Vec<Case>),
    /// Main failed or reached a limit, so there may be more.
    Cut(Vec<Case>),
    /// No runner was called, or one was in another thread than main.
    Inseparable,
}

#[derive(Deserialize)]
struct Runner {
    key: u64,
    cases: Vec<Listed>,
}

#[derive(Deserialize)]
struct Listed {
    path: Vec<String>,
    kind: Kind,
    file: Option<String>,
    line: Option<u32>,
}

impl Choice {
    /// The program's command line, with the request.
    pub fn arguments(&self, manner: Manner, given: &[String]) -> Vec<String> {
        let manner = match manner {
            Manner::Plain => "plain",
            Manner::PastPending => "past-pending",
            Manner::Untimed => "untimed",
        };
        let request = match self {
            Choice::One(number, key, keys) => format!("\0{manner} {number} {key} {keys}"),
            Choice::Whole => "\0whole".to_owned(),
            Choice::Nothing => "\0list".to_owned(),
        };
        [given, &[request]].concat()
    }
}

pub fn list(compiled: &Compiled, options: &Options) -> Listing {
    let arguments = Choice::Nothing.arguments(Manner::Plain, &options.arguments);
    let (mut console, output) = Console::captured(arguments, options.input.clone());
    console.use_overlay();
    let limits = Limits { steps: u64::MAX, memory_bytes: options.memory_bytes };
    let mut machine = Machine::new(&compiled.program, compiled.entry.main, console, limits);
    machine.assume(Host { time: Time::Virtual, memory_model: MemoryModel::Sc, ..options.model.host() });
    let (turns, deadline) = (
        RoundRobin::new(DEFAULT_QUANTUM),
        options.budget().deadline.map(|it| it.max(Instant::now() + LEAST_TIME)),
    );
    let mut listener =
        Listener { turns, deadline, output, running: 0, by_main: String::new(), has_stray: false };
    let halt = loop {
        match machine.run(&mut listener) {
            Halt::Failed(failure) if failure.thread != Identity::MAIN => {}
            halt => break halt,
        }
    };
    listener.listen();
    let lines = listener.by_main.lines().filter_map(|line| line.strip_prefix('\0'));
    let runners: IndexMap<u64, Vec<Listed>> = lines
        .filter_map(|line| serde_json::from_str(line).ok())
        .map(|it: Runner| (it.key, it.cases))
        .collect();
    let has_ended = matches!(halt, Halt::Returned | Halt::Exited(0));
    if listener.has_stray || runners.is_empty() && has_ended {
        return Listing::Inseparable;
    }
    let keys = runners.keys().map(u64::to_string).collect::<Vec<_>>().join(" ");
    let mut cases = vec![];
    for (key, listed) in runners {
        cases.extend(listed.into_iter().enumerate().map(|(number, Listed { path, kind, file, line })| {
            Case::new(path, kind, file.zip(line), Choice::One(number, key, keys.clone()))
        }));
    }
    if has_ended { Listing::Complete(cases) } else { Listing::Cut(cases) }
}

/// Gives turns until the deadline, and notes which thread wrote what.
struct Listener {
    turns: RoundRobin,
    deadline: Option<Instant>,
    output: Captured,
    running: u32,
    by_main: String,
    has_stray: bool,
}

impl Listener {
    fn listen(&mut self) {
        match self.output.take() {
            text if self.running == 0 => self.by_main += &text,
            text => self.has_stray |= text.contains("\0{\"key\":"),
        }
    }
}

impl Scheduler for Listener {
    fn pace(&self) -> Pace {
        self.turns.pace()
    }

    fn ready(&mut self, thread: ThreadId, is_poised: bool) {
        self.turns.ready(thread, is_poised);
    }

    fn next(&mut self) -> Option<Turn> {
        self.listen();
        let turn =
            self.turns.next().filter(|_| self.deadline.is_none_or(|deadline| Instant::now() < deadline))?;
        self.running = turn.thread.number;
        Some(turn)
    }
}
