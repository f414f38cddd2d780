//! `run`, `trace` and `explore`, for any calculus with a zipper semantics.

use std::io::{self, Write};
use std::time::Instant;

use serde_json::json;

use super::search;
use crate::calculi::notation::too_large;
use crate::calculi::rewriting::{Rewriting, Step};
use crate::calculi::zipper::{self, Calculus, Chooser, End, Machine, Outcome, Reducer, Term};
use crate::cli::commands::Command;
use crate::cli::commands::run::Run;
use crate::cli::commands::trace::Trace;
use crate::cli::flags::Scheduling;
use crate::cli::running::tell_seed;
use crate::cli::status::{Refusal, Status};
use crate::cli::terminal;
use crate::runtime::{Limits, default_memory_bytes};
use crate::source::{Diagnostic, Sources};

pub const RUN_FLAGS: &str = "scheduler seed schedule max-steps max-memory stats";
pub const TRACE_FLAGS: &str = "scheduler seed schedule max-steps json";

/// For `check` there is nothing left to do.
pub fn perform<L: Calculus>(
    reducer: &Reducer<L>,
    command: &Command,
    sources: &Sources,
) -> Result<Status, Refusal> {
    match command {
        Command::Run(command) => run(reducer, command, sources),
        Command::Trace(command) => trace(reducer, command, sources),
        Command::Explore(command) => search::explore(reducer, command, sources),
        _ => Ok(Status::SUCCESS),
    }
}

fn replayed<L: Calculus>(
    reducer: &Reducer<L>,
    scheduling: &Scheduling,
) -> Result<Vec<Step<Term<L::Op>>>, Refusal> {
    scheduling.schedule.as_deref().map_or(Ok(Vec::new()), |path| search::replay(reducer, path))
}

fn run<L: Calculus>(reducer: &Reducer<L>, command: &Run, sources: &Sources) -> Result<Status, Refusal> {
    let ((mut scheduler, seed), started) = (command.scheduling.scheduler(), Instant::now());
    let mut term =
        replayed(reducer, &command.scheduling)?.pop().map_or_else(|| reducer.start.clone(), |step| step.next);
    let (end, [reductions, steps]) =
        reducer.run(&mut term, &mut Chooser::new(&mut *scheduler), command.limits(), None);
    if matches!(end, End::Success | End::Stuck) {
        terminal::print(&(reducer.show(&term) + "\n"))?;
    }
    let status = conclude(end, &reducer.goal(), seed, sources);
    if command.stats {
        let milliseconds = started.elapsed().as_millis();
        terminal::remark(&format!(
            "{reductions:>14} reductions\n{steps:>14} machine steps\n{milliseconds:>14} milliseconds\n"
        ));
    }
    Ok(status)
}

fn trace<L: Calculus>(reducer: &Reducer<L>, command: &Trace, sources: &Sources) -> Result<Status, Refusal> {
    let (mut scheduler, seed) = command.scheduling.scheduler();
    let steps = replayed(reducer, &command.scheduling)?;
    let mut term = steps.last().map_or(&reducer.start, |step| &step.next).clone();
    let mut table = Table::new(command);
    let watch = &mut |table: &mut Table, machine: &Machine<L>, outcome: &Outcome<L>| {
        let (kind, rule) = match outcome {
            Outcome::Searching(zipper::Step::Forward(rule)) => ("forward", *rule),
            Outcome::Searching(zipper::Step::Switch) => ("switch", "τ"),
            Outcome::Searching(zipper::Step::Backward(rule)) => ("backward", *rule),
            Outcome::Reduced(reduction) => {
                return table.row("reduce", reduction.name, "zs", &reducer.show(&reduction.result));
            }
            Outcome::NormalForm => return table.row("backward", "init", "nf", &reducer.show(machine.root())),
        };
        let mode =
            [if kind == "switch" { "b" } else { "" }, reducer.calculus.mode_name(&machine.mode)].concat();
        table.row(kind, rule, &mode, &reducer.show_machine(machine))
    };
    let shown = table.row("start", "", "zs", &reducer.show(&reducer.start)).and_then(|()| {
        steps.iter().try_for_each(|step| table.row("replay", &step.action, "zs", &reducer.show(&step.next)))
    });
    let end = shown.err().unwrap_or_else(|| {
        let limits = Limits { steps: u64::MAX, memory_bytes: default_memory_bytes() };
        let chooser = &mut Chooser::new(&mut *scheduler);
        reducer
            .run(
                &mut term,
                chooser,
                limits,
                Some(&mut |machine, outcome| watch(&mut table, machine, outcome)),
            )
            .0
    });
    table.finish()?;
    Ok(conclude(end, &reducer.goal(), seed, sources))
}

/// The lines of a trace, numbered from 0.
pub struct Table {
    is_json: bool,
    next: u64,
    last: u64,
    failure: Option<io::Error>,
}

impl Table {
    pub fn new(command: &Trace) -> Table {
        Table { is_json: command.json, next: 0, last: command.max_steps.unwrap_or(u64::MAX), failure: None }
    }

    pub fn row(&mut self, kind: &str, rule: &str, mode: &str, state: &str) -> Result<(), End> {
        let step = self.next;
        if step > self.last {
            return Err(End::StepLimit);
        }
        self.next += 1;
        let line = match self.is_json {
            true => format!(
                "{}\n",
                json!({"step": step, "kind": kind, "rule": rule, "mode": mode, "state": state})
            ),
            false => format!("{step:>4}  {kind:8}  {rule:9}  {mode:5}  {state}").trim_end().to_owned() + "\n",
        };
        self.failure = io::stdout().write_all(line.as_bytes()).err();
        if self.failure.is_some() { Err(End::Unwatched) } else { Ok(()) }
    }

    pub fn finish(self) -> Result<(), Refusal> {
        terminal::checked(self.failure.map_or(Ok(()), Err))
    }
}

pub fn conclude(end: End, goal: &str, seed: Option<u64>, sources: &Sources) -> Status {
    let limit = |what: &str, flag: &str| {
        Diagnostic::error(format!("the run reached its limit on {what}")).help(format!("raise `{flag}`"))
    };
    let (diagnostic, status) = match end {
        End::Success | End::Unwatched => return Status::SUCCESS,
        End::Stuck => (
            Diagnostic::error(format!("deadlock: nothing can move, and the run has not reached {goal}")),
            Status::FAILURE,
        ),
        End::StepLimit => (limit("steps", "--max-steps"), Status::LIMIT),
        End::MemoryLimit => (limit("memory", "--max-memory"), Status::LIMIT),
        End::TooLarge => (too_large("the next term"), Status::LIMIT),
    };
    terminal::report(&diagnostic, sources);
    tell_seed(seed);
    status
}
