//! What a Rust program that embeds chf needs: load, run and explore.

use std::fmt;
use std::path::Path;
use std::time::Duration;

use crate::compile::{Compiled, Input, compile};
use crate::explore::{Answer, Blocked, Engine, Model, Options, Questions, explore};
use crate::report::diagnostic::render;
use crate::report::story::Steps;
use crate::report::{halt, verdict};
use crate::runtime::{
    self, Console, Halt, Host, Identity, Limits, MemoryModel, Runner, Time, default_memory_bytes,
};
use crate::schedule::{DEFAULT_QUANTUM, Random, RoundRobin, Scheduler};
use crate::source::Sources;
use crate::stack::on_large_stack;
use crate::vm::Machine;

/// A program that has been compiled.
pub struct Program {
    name: String,
    compiled: Compiled,
    sources: Sources,
}

/// Why a program could not be loaded. It is shown as `chf check` would show it.
#[derive(Clone, Debug)]
pub struct Error(String);

/// What a program is given, and how far it may go. Start from `Settings::default()`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Settings {
    pub arguments: Vec<String>,
    /// All of standard input.
    pub input: String,
    /// For `run`: the seed of the random scheduler, or none for round-robin.
    pub seed: Option<u64>,
    /// For `run`.
    pub max_steps: Option<u64>,
    /// For `explore`. A minute by default.
    pub timeout: Option<Duration>,
    /// In bytes. By default, half of what the machine has.
    pub max_memory: usize,
    pub time: Time,
    /// For `explore`.
    pub memory_model: MemoryModel,
    /// What `getNumCapabilities` says.
    pub capabilities: u16,
    /// For `explore`. By default, what `chf explore` would use.
    pub blocked: Option<Blocked>,
    /// For `explore`: also ask whether main returns on every fair schedule.
    pub fair: bool,
    /// For `explore`: also ask whether every thread that outlives main can end.
    pub no_leaks: bool,
    /// For `explore`: also ask whether some run prints this.
    pub prints: Option<String>,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Run {
    /// The exit status that `chf run` would give.
    pub status: u8,
    pub output: String,
    /// What chf would say of deadlock, limits and uncaught exceptions.
    pub report: String,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Verdicts {
    /// Whether some schedule lets main return.
    pub may: Answer,
    /// Whether main can return from every reachable state.
    pub should: Answer,
    /// Whether no thread can end in an uncaught exception.
    pub safe: Answer,
    /// These three are present if the settings ask for them.
    pub fair: Option<Answer>,
    pub no_leaks: Option<Answer>,
    pub prints: Option<Answer>,
    /// What `chf explore` would print, with any counterexample.
    pub report: String,
}

impl Program {
    /// Reads a `.hs`, `.lhs` or `.chf` file, and the modules that it imports. A file in a cabal package
    /// gets its component's settings and dependencies.
    pub fn load(path: impl AsRef<Path>) -> Result<Program, Error> {
        let path = path.as_ref();
        let bytes = std::fs::read(path)
            .map_err(|error| Error(format!("cannot read `{}`: {error}", path.display())))?;
        Program::compile(Input::of_file(path, bytes))
    }

    /// The name's extension chooses the dialect. No file is read.
    pub fn from_text(name: &str, text: &str) -> Result<Program, Error> {
        Program::compile(Input { directory: None, ..Input::of_file(Path::new(name), text.into()) })
    }

    fn compile(input: Input) -> Result<Program, Error> {
        on_large_stack(|| {
            let (name, mut sources) = (input.name.clone(), Sources::default());
            match compile(input, &mut sources) {
                Ok(compiled) => Ok(Program { name, compiled, sources }),
                Err(errors) => {
                    Err(Error(errors.iter().map(|error| render(error, &sources, false)).collect()))
                }
            }
        })
    }

    /// Runs it once. Its standard error is dropped, and it may read files but not write them.
    pub fn run(&self, settings: &Settings) -> Run {
        let Compiled { program, entry, .. } = &self.compiled;
        on_large_stack(|| {
            let (console, output) =
                Console::captured(self.command_line(settings), runtime::Input::from_text(&settings.input));
            let limits =
                Limits { steps: settings.max_steps.unwrap_or(u64::MAX), memory_bytes: settings.max_memory };
            let (mut machine, mut report) =
                (Machine::new(program, entry.printing_main, console, limits), String::new());
            machine.assume(Host { memory_model: MemoryModel::Sc, ..settings.host() });
            let mut scheduler: Box<dyn Scheduler> = match settings.seed {
                Some(seed) => Box::new(Random::new(seed, DEFAULT_QUANTUM)),
                None => Box::new(RoundRobin::new(DEFAULT_QUANTUM)),
            };
            loop {
                let halt = machine.run(&mut *scheduler);
                report.extend(
                    halt::describe(&halt, program, &self.sources)
                        .map(|described| render(&described, &self.sources, false)),
                );
                if !matches!(&halt, Halt::Failed(failure) if failure.thread != Identity::MAIN) {
                    return Run { status: halt.exit_status(), output: output.take(), report };
                }
            }
        })
    }

    /// Searches every schedule.
    pub fn explore(&self, settings: &Settings) -> Verdicts {
        let Compiled { program, entry, dialect, .. } = &self.compiled;
        on_large_stack(|| {
            let options = Options {
                questions: Questions {
                    may: true,
                    should: true,
                    safe: true,
                    fair: settings.fair,
                    no_leaks: settings.no_leaks,
                    outcomes: false,
                },
                model: Model::chosen(*dialect, settings.host(), settings.blocked),
                engine: Engine::Reduced,
                tactics: Default::default(),
                arguments: self.command_line(settings),
                input: runtime::Input::from_text(&settings.input),
                max_states: usize::MAX,
                memory_bytes: settings.max_memory,
                timeout: settings.timeout,
                jobs: 1,
                wanted_text: settings.prints.clone(),
                keeps_graph: false,
            };
            let mut found = explore(program, *entry, &options, &mut |_| {});
            found.add_journals(program, *entry, &options);
            let mut report = verdict::text(&found, program, &self.sources, Steps::User, false);
            report.extend(found.cut.map(|cut| render(&verdict::cut(cut, program), &self.sources, false)));
            let [may, should, safe] = [found.may, found.should, found.safe].map(Option::unwrap_or_default);
            Verdicts {
                may,
                should,
                safe,
                fair: found.fair,
                no_leaks: found.no_leaks,
                prints: found.prints,
                report,
            }
        })
    }

    fn command_line(&self, settings: &Settings) -> Vec<String> {
        [std::slice::from_ref(&self.name), &settings.arguments].concat()
    }
}

impl Settings {
    fn host(&self) -> Host {
        Host {
            time: self.time,
            memory_model: self.memory_model,
            capabilities: self.capabilities.max(1),
            ..Host::default()
        }
    }
}

impl Default for Settings {
    fn default() -> Settings {
        let (timeout, max_memory) = (Some(Duration::from_secs(60)), default_memory_bytes());
        Settings {
            arguments: Vec::new(),
            input: String::new(),
            seed: None,
            max_steps: None,
            timeout,
            max_memory,
            time: Time::Any,
            memory_model: MemoryModel::Sc,
            capabilities: 1,
            blocked: None,
            fair: false,
            no_leaks: false,
            prints: None,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.0.trim_end())
    }
}

impl std::error::Error for Error {}
