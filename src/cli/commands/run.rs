//! `chf run`

use std::path::{Path, PathBuf};
use std::time::Instant;

use clap::{Args, ValueEnum};

use crate::calculi::inet::MOST_JOBS;
use crate::cli::flags::{NetThreads, ProcessFlags, ProgramSource, Scheduling, quantity};
use crate::cli::input::read_file;
use crate::cli::running::{follow, run_main, tell_seed};
use crate::cli::status::{Refusal, Status};
use crate::cli::{interruption, terminal};
use crate::compile::Compiled;
use crate::explore::{Cause, Places};
use crate::machine::Interpreter;
use crate::report::halt;
use crate::report::schedule_file::{ScheduleFile, Surroundings};
use crate::runtime::{Console, Halt, Host, Input, Limits, Runner, Time, default_memory_bytes};
use crate::schedule::Scheduler;
use crate::source::Sources;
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

#[derive(Clone, Copy, ValueEnum)]
enum MachineKind {
    /// Compiled code and a garbage collector
    Fast,
    /// The paper's machine, rule for rule
    Ciom1,
}

impl Run {
    pub fn perform(&self, sources: &mut Sources) -> Result<Status, Refusal> {
        let compiled = self.source.compile(sources)?;
        let (program, started) = (&compiled.program, Instant::now());
        let (mut scheduler, seed) = self.scheduling.scheduler();
        let (machine, halt) = match &self.scheduling.schedule {
            Some(path) => self.replay(path, &compiled, &mut *scheduler, sources)?,
            None => {
                let mut console =
                    Console::standard(self.source.command_line(&self.arguments), Input::standard());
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
        let status = Status::of_run(&halt);
        halt::describe(&halt, program, sources)
            .iter()
            .for_each(|diagnostic| terminal::report(diagnostic, sources));
        if status != Status::SUCCESS {
            tell_seed(seed);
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
            (MachineKind::Ciom1, Some(flag)) => Err(halt::beyond_the_paper(&format!("`{flag}`")).into()),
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
        let arguments = self.source.command_line(if self.arguments.is_empty() {
            &schedule.arguments
        } else {
            &self.arguments
        });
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
