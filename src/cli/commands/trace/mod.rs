//! `chf trace`

mod stepper;
mod tracer;

pub use tracer::Tracer;

use std::path::Path;

use clap::{Args, ValueEnum};

use crate::cli::flags::{NetThreads, ProcessFlags, ProgramSource, Scheduling};
use crate::cli::input::read_file;
use crate::cli::running::tell_seed;
use crate::cli::status::{Refusal, Status};
use crate::cli::terminal;
use crate::compile::{Subject, compile_subject};
use crate::explore::Places;
use crate::machine::Level;
use crate::report::schedule_file::{Fitted, ScheduleFile, Surroundings};
use crate::report::trace::Style;
use crate::runtime::{Input, default_memory_bytes};
use crate::source::{Diagnostic, Sources};

/// Print each transition of one of the paper's machines
#[derive(Args)]
#[command(after_help = "\
Examples:
  chf trace -e '(\\x -> x) True'
  chf trace --machine m1 --garbage -e 'letrec x1 = (λy.y) w, x2 = takeMVar x1, x3 = x2 in (λz.z) x3'
  chf trace program.chf --quantum 1 --max-steps 50
  chf trace program.chf --interactive")]
pub struct Trace {
    #[command(flatten)]
    pub source: ProgramSource,
    /// The machine to trace [default: ciom1 for an action, and otherwise m1]
    #[arg(long)]
    pub machine: Option<MachineKind>,
    /// Choose each move, and step back. A lone -i means this too
    #[arg(long, conflicts_with_all = ["json", "scheduler", "seed", "quantum", "schedule", "max_steps"])]
    interactive: bool,
    /// Print one JSON object for each transition
    #[arg(long)]
    pub json: bool,
    /// Show the bindings that nothing can reach too, as the paper's examples do
    #[arg(long)]
    garbage: bool,
    /// Show each state of the machine as a process of the calculus
    #[arg(long)]
    rho: bool,
    #[command(flatten)]
    pub scheduling: Scheduling,
    /// Stop after this many transitions
    #[arg(long, value_name = "N")]
    pub max_steps: Option<u64>,
    #[command(flatten)]
    pub net: NetThreads,
    /// Arguments for the program
    #[arg(last = true, value_name = "ARGS")]
    arguments: Vec<String>,
    #[command(flatten)]
    pub process_flags: ProcessFlags,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum MachineKind {
    /// Pure evaluation. The expression may have free variables
    M1,
    /// Adds MVars and actions. A free variable can stand for a full MVar
    Iom1,
    /// Adds threads
    Ciom1,
    /// The standard reductions of the calculus CHF
    Calculus,
    /// For .lam files: Krivine's machine
    Kam,
    /// For .lam files: the machine for normal-form bisimilarity, by name
    Nfb,
    /// For .lam files: the same, by value
    NfbValue,
    /// For .lam files: the machine for applicative bisimilarity
    Ab,
    /// For .lam files: the machine for contextual equivalence
    Context,
}

impl Trace {
    pub fn perform(&self, sources: &mut Sources) -> Result<Status, Refusal> {
        let level = self.machine.map(|kind| match kind {
            MachineKind::M1 => Level::M1,
            MachineKind::Iom1 => Level::Iom1,
            _ => Level::Ciom1,
        });
        let may_be_open = matches!(level, Some(Level::M1 | Level::Iom1));
        let subject = compile_subject(self.source.read()?, may_be_open, sources).map_err(Refusal)?;
        subject.warnings.iter().for_each(|warning| terminal::report(warning, sources));

        let mut tracer = Tracer::new(&subject, sources);
        tracer.level = level.unwrap_or(tracer.level);
        tracer.style = Style { is_json: self.json, shows_garbage: self.garbage, shows_processes: self.rho };
        tracer.max_steps = self.max_steps.unwrap_or(u64::MAX);
        tracer.arguments = self.source.command_line(&self.arguments);
        if tracer.level != Level::M1 && !subject.is_action() {
            let error = Diagnostic::error("this machine runs an action, and the expression is not one");
            return Err(error.help("use `--machine m1`, or put `print` in front").into());
        }
        let schedule = self
            .scheduling
            .schedule
            .as_deref()
            .map(|path| self.schedule(path, &subject, &mut tracer, sources));
        let (mut scheduler, seed) = self.scheduling.scheduler();
        let halt = match (self.interactive, matches!(self.machine, Some(MachineKind::Calculus))) {
            (true, true) => {
                let error = Diagnostic::error("`--interactive` steps through a machine, not the calculus");
                return Err(error.help("use `--rho` to see the machine's states as processes").into());
            }
            (true, false) => stepper::interact(&tracer),
            (false, true) => tracer.reduce(&mut *scheduler, schedule.transpose()?.as_ref()),
            (false, false) => tracer.run(&mut *scheduler, schedule.transpose()?.as_ref()),
        };
        tracer.describe(&halt).iter().for_each(|diagnostic| terminal::report(diagnostic, sources));
        let status = Status::of_run(&halt);
        if status != Status::SUCCESS {
            tell_seed(seed);
        }
        Ok(status)
    }

    /// Refuses a schedule that does not fit, before anything is printed.
    fn schedule(
        &self,
        path: &Path,
        subject: &Subject,
        tracer: &mut Tracer,
        sources: &Sources,
    ) -> Result<Fitted, Refusal> {
        if tracer.level != Level::Ciom1 {
            return Err(Diagnostic::error("`--schedule` needs a machine with threads")
                .help("use `--machine ciom1`")
                .into());
        }
        let (program, name) = (&subject.program, path.display().to_string());
        let schedule = ScheduleFile::parse(&read_file(path)?, &name)?;
        if self.arguments.is_empty() {
            tracer.arguments = self.source.command_line(&schedule.arguments);
        }
        let (arguments, memory_bytes) = (tracer.arguments.clone(), default_memory_bytes());
        let given = Surroundings { arguments, input: Input::recorded(), memory_bytes };
        Ok(schedule.fit(&name, Places { program, sources }, subject.term, given)?)
    }
}
