//! `chf run`

use std::path::{Path, PathBuf};
use std::time::Instant;

use clap::{Args, ValueEnum};

use super::calculi::{NetThreads, ProcessFlags};
use super::input::{ProgramSource, read_file};
use super::{Refusal, Status, interruption, quantity, terminal};
use crate::calculi::inet::MOST_JOBS;
use crate::compile::Compiled;
use crate::core::Program;
use crate::explore::{Cause, Places};
use crate::machine::Interpreter;
use crate::report::halt;
use crate::report::names::Namer;
use crate::report::schedule_file::{Fitted, ScheduleFile, Surroundings};
use crate::runtime::{
    self, Console, Halt, Host, Identity, Input, Limits, Runner, Time, default_memory_bytes,
};
use crate::schedule::{DEFAULT_QUANTUM, Random, Replay, RoundRobin, Scheduler};
use crate::source::{Diagnostic, Sources};
use crate::vm::Machine;

/// Run a program
#[derive(Args)]
#[command(after_help = "\
Examples:
  chf run program.hs -- first second
  chf run program.hs --scheduler random --seed 7
  chf run program.hs --schedule deadlock.json
  chf run -e 'future (return 21) >>= \\x -> return (2 * x)'")]
pub struct Run {
    #[command(flatten)]
    pub source: ProgramSource,
    #[command(flatten)]
    pub scheduling: Scheduling,
    /// The machine to run on
    #[arg(long, default_value = "fast")]
    machine: MachineKind,
    /// With `virtual`, delays take no real time
    #[arg(long, value_name = "MODEL", default_value = "any", conflicts_with = "schedule")]
    time: Time,
    /// What getNumCapabilities says
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u16).range(1..))]
    #[arg(conflicts_with = "schedule")]
    capabilities: u16,
    /// Stop after this many steps
    #[arg(long, value_name = "N")]
    pub max_steps: Option<u64>,
    /// Stop at this much memory [default: half of what the machine has]
    #[arg(long, value_name = "SIZE", value_parser = quantity::bytes)]
    pub max_memory: Option<usize>,
    /// Print counts of steps, threads and memory to standard error
    #[arg(long)]
    pub stats: bool,
    #[command(flatten)]
    pub net: NetThreads,
    /// Reduce an interaction net on this many real threads
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=i64::from(MOST_JOBS)))]
    #[arg(conflicts_with_all = ["threads", "scheduler", "seed", "quantum", "schedule"])]
    pub jobs: Option<u16>,
    /// Draw an interaction net's normal form for Graphviz
    #[arg(long, value_name = "FILE")]
    pub dot: Option<PathBuf>,
    /// Arguments for the program
    #[arg(last = true, value_name = "ARGS")]
    arguments: Vec<String>,
    #[command(flatten)]
    pub process_flags: ProcessFlags,
}

#[derive(Args)]
pub struct Scheduling {
    /// Who moves next [default: round-robin, or random if a seed is given]
    #[arg(long)]
    scheduler: Option<SchedulerKind>,
    /// The seed of the random scheduler [default: a new one]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// The steps after which a thread is pre-empted
    #[arg(long, value_name = "N", default_value_t = DEFAULT_QUANTUM, value_parser = clap::value_parser!(u32).range(1..))]
    quantum: u32,
    /// Replay a schedule saved by `explore --save-schedule`
    #[arg(long, value_name = "FILE", conflicts_with_all = ["scheduler", "seed"])]
    pub schedule: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum SchedulerKind {
    RoundRobin,
    Random,
}

#[derive(Clone, Copy, ValueEnum)]
enum MachineKind {
    /// Compiled code and a garbage collector
    Fast,
    /// The paper's machine, rule for rule
    Ciom1,
}

impl Scheduling {
    /// Whether any of the flags says how threads take turns.
    pub fn is_chosen(&self) -> bool {
        self.scheduler.is_some()
            || self.seed.is_some()
            || self.schedule.is_some()
            || self.quantum != DEFAULT_QUANTUM
    }

    /// Also gives the seed, if the scheduler has one.
    pub fn scheduler(&self) -> (Box<dyn Scheduler>, Option<u64>) {
        if self.scheduler.map_or(self.seed.is_none(), |kind| kind == SchedulerKind::RoundRobin) {
            return (Box::new(RoundRobin::new(self.quantum)), None);
        }
        let seed = self.seed.unwrap_or_else(|| rand::random::<u32>().into());
        (Box::new(Random::new(seed, self.quantum)), Some(seed))
    }
}

impl Run {
    pub fn perform(&self, sources: &mut Sources) -> Result<Status, Refusal> {
        let compiled = self.source.compile(sources)?;
        let (program, started) = (&compiled.program, Instant::now());
        let (mut scheduler, seed) = self.scheduling.scheduler();
        let (machine, halt) = match &self.scheduling.schedule {
            Some(path) => self.replay(path, &compiled, &mut *scheduler, sources)?,
            None => {
                let mut console = Console::standard(self.command_line(&self.arguments), Input::standard());
                console.entropy = seed;
                let host = Host { time: self.time, capabilities: self.capabilities, ..Host::default() };
                let mut machine = self.machine(&compiled, console, host)?;
                interruption::pass_on();
                let halt = run_main(&mut *machine, &mut *scheduler, program, sources);
                (machine, halt)
            }
        };
        if halt == Halt::Interrupted {
            // That writes out what its files have buffered.
            drop(machine);
            interruption::end_process();
        }
        let status = status_of(&halt);
        halt::describe(&halt, program, sources)
            .iter()
            .for_each(|diagnostic| terminal::report(diagnostic, sources));
        if let Some(seed) = seed.filter(|_| status != Status::SUCCESS) {
            terminal::remark(&format!("to repeat this run: --scheduler random --seed {seed}\n"));
        }
        if self.stats {
            let milliseconds = ("milliseconds", started.elapsed().as_millis() as u64);
            let lines = machine
                .statistics()
                .into_iter()
                .chain([milliseconds])
                .map(|(name, count)| format!("{count:>14} {name}\n"));
            terminal::remark(&lines.collect::<String>());
        }
        Ok(status)
    }

    fn command_line(&self, arguments: &[String]) -> Vec<String> {
        [&[self.source.program_name()], arguments].concat()
    }

    pub fn limits(&self) -> Limits {
        Limits {
            steps: self.max_steps.unwrap_or(u64::MAX),
            memory_bytes: self.max_memory.unwrap_or_else(default_memory_bytes),
        }
    }

    fn machine(&self, compiled: &Compiled, console: Console, host: Host) -> Result<Box<dyn Runner>, Refusal> {
        let (program, main) = (&compiled.program, compiled.entry.printing_main);
        match (self.machine, host.beyond_the_paper()) {
            (MachineKind::Fast, _) => {
                let mut machine = Machine::new(program, main, console, self.limits());
                machine.assume(host);
                Ok(Box::new(machine))
            }
            (MachineKind::Ciom1, None) => {
                Ok(Box::new(Interpreter::new(program, main, console, self.limits())))
            }
            (MachineKind::Ciom1, Some(flag)) => {
                let error = Diagnostic::error(format!("the paper's machine lacks `{flag}`"));
                Err(error.help("use the default machine, `--machine fast`").into())
            }
        }
    }

    /// The schedule is fitted first, so that one that does not fit is refused before anything is printed.
    fn replay(
        &self,
        path: &Path,
        compiled: &Compiled,
        afterwards: &mut dyn Scheduler,
        sources: &Sources,
    ) -> Result<(Box<dyn Runner>, Halt), Refusal> {
        let (program, name) = (&compiled.program, path.display().to_string());
        let schedule = ScheduleFile::parse(&read_file(path)?, &name)?;
        let arguments =
            self.command_line(if self.arguments.is_empty() { &schedule.arguments } else { &self.arguments });
        let input = Input::recorded();
        let given = Surroundings {
            arguments: arguments.clone(),
            input: input.clone(),
            memory_bytes: self.limits().memory_bytes,
        };
        let main =
            if schedule.cause == Cause::Output { compiled.entry.printing_main } else { compiled.entry.main };
        let fitted = schedule.fit(&name, Places { program, sources }, main, given)?;
        let mut machine =
            self.machine(compiled, Console::standard(arguments, input), schedule.model.host())?;
        interruption::pass_on();
        let halt = follow(&fitted, &mut *machine, afterwards, program, sources);
        Ok((machine, halt))
    }
}

/// Replays the schedule. Unless that ends in a deadlock, goes on from there with another scheduler.
pub fn follow(
    schedule: &Fitted,
    machine: &mut dyn Runner,
    afterwards: &mut dyn Scheduler,
    program: &Program,
    sources: &Sources,
) -> Halt {
    let mut replay = Replay::new(&schedule.cues, None);
    match (run_to_end(machine, &mut replay, program, sources), schedule.cause) {
        (Halt::Unscheduled, Cause::Deadlock) => return machine.deadlock(),
        (Halt::Unscheduled, Cause::Livelock) => {
            terminal::remark("the schedule has reached its livelock, so main will now run for ever\n")
        }
        (Halt::Unscheduled, Cause::Starvation) => terminal::remark(
            "the schedule has gone round its cycle once, and now the threads take turns as usual\n",
        ),
        (Halt::Returned | Halt::Exited(0), Cause::Leak) => {
            run_to_end(machine, &mut replay, program, sources);
            return match machine.deadlock() {
                Halt::Deadlock(threads) => Halt::Leaked(threads),
                halt => halt,
            };
        }
        (Halt::Unscheduled, Cause::Crash | Cause::Output) => {}
        (halt, _) => return halt,
    }
    replay.into_ready().for_each(|thread| afterwards.ready(thread, false));
    run_main(machine, afterwards, program, sources)
}

/// The first Ctrl-C is an exception in main, as in GHC. The second ends the run.
pub fn run_main(
    machine: &mut dyn Runner,
    scheduler: &mut dyn Scheduler,
    program: &Program,
    sources: &Sources,
) -> Halt {
    let halt = run_to_end(machine, scheduler, program, sources);
    if halt != Halt::Interrupted || !machine.throw_user_interrupt() {
        return halt;
    }
    runtime::clear_interrupt();
    run_to_end(machine, scheduler, program, sources)
}

/// Reports each child that fails on the way.
pub fn run_to_end(
    machine: &mut dyn Runner,
    scheduler: &mut dyn Scheduler,
    program: &Program,
    sources: &Sources,
) -> Halt {
    loop {
        match machine.run(scheduler) {
            Halt::Failed(failure) if failure.thread != Identity::MAIN => {
                terminal::report(
                    &halt::failure(&failure, &Namer::of_threads(&[], program, sources)),
                    sources,
                );
            }
            halt => return halt,
        }
    }
}

pub fn status_of(halt: &Halt) -> Status {
    Status(halt.exit_status())
}
