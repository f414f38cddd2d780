//! The commands, on `.inet` files.

use std::io::{self, Write};
use std::time::Instant;

use serde_json::json;

use super::family::Family;
use super::reduce::conclude;
use super::search::{self, EXPLORE_FLAGS};
use crate::calculi::inet::{
    self, Ending, Interleavings, Likeness, Machine, Move, Operation, Program, Stop, System, Watcher,
    WireNumbers,
};
use crate::calculi::zipper::End;
use crate::cli::commands::Command;
use crate::cli::commands::equiv::Equiv;
use crate::cli::commands::run::Run;
use crate::cli::commands::trace::Trace;
use crate::cli::flags::Scheduling;
use crate::cli::running::tell_seed;
use crate::cli::status::{Refusal, Status};
use crate::cli::terminal;
use crate::runtime::Limits;
use crate::schedule::{DEFAULT_QUANTUM, RoundRobin};
use crate::source::words::shortened;
use crate::source::{Diagnostic, FileId, Sources};

const THREAD_FLAGS: &str = "threads no-recovery";
const SCHEDULER_FLAGS: &str = "scheduler seed quantum schedule max-steps";
/// How many operations `equiv` gives each net, unless it is told.
const EQUIV_STEPS: u64 = 100_000_000;

pub const FAMILY: Family = Family {
    extension: "inet",
    commands: &[
        ("check", &["dot"]),
        ("run", &[SCHEDULER_FLAGS, THREAD_FLAGS, "jobs max-memory stats dot"]),
        ("trace", &[SCHEDULER_FLAGS, THREAD_FLAGS, "json"]),
        ("explore", &[EXPLORE_FLAGS, THREAD_FLAGS]),
        ("equiv", &["json max-steps max-memory"]),
    ],
    own_flags: "threads no-recovery run:jobs run:dot check:dot equiv:max-steps equiv:max-memory",
    perform,
};

fn perform(command: &Command, files: &[FileId], sources: &Sources) -> Result<Status, Refusal> {
    let parse = |file: FileId| inet::parse(file, &sources.file(file).text);
    let program = &parse(files[0])?;
    match command {
        Command::Run(command) => run(program, command, sources),
        Command::Trace(command) => trace(program, command, sources),
        Command::Explore(command) => search::explore(&command.net.on(program, true), command, sources),
        Command::Equiv(command) => equiv([program, &parse(files[1])?], command),
        Command::Check(command) => {
            if let Some(path) = &command.dot {
                terminal::write_file(path, &inet::drawing(&program.net, &program.system))?;
            }
            Ok(Status::SUCCESS)
        }
        _ => Ok(Status::SUCCESS),
    }
}

/// The choices of a saved schedule, if there is one and it fits.
fn saved_choices(system: &Interleavings, scheduling: &Scheduling) -> Result<Vec<u32>, Refusal> {
    let steps = scheduling.schedule.as_deref().map(|path| search::replay(system, path)).transpose()?;
    Ok(steps.into_iter().flatten().map(|step| step.choice).collect())
}

fn follow(
    machine: &mut Machine,
    choices: &[u32],
    limits: Limits,
    watch: &mut Option<Watcher>,
) -> Result<(), Stop> {
    choices.iter().try_for_each(|&choice| machine.repeat(machine.moves()[choice as usize], 1, limits, watch))
}

fn run(program: &Program, command: &Run, sources: &Sources) -> Result<Status, Refusal> {
    let ((mut scheduler, seed), limits) = (command.scheduling.scheduler(), command.limits());
    let system = command.net.on(program, command.scheduling.is_chosen());
    let choices = saved_choices(&system, &command.scheduling)?;
    let (mut machine, started) = (system.machine(), Instant::now());
    let ended = match command.jobs {
        Some(jobs) => machine.run_in_parallel(jobs.into(), limits),
        None => follow(&mut machine, &choices, limits, &mut None)
            .and_then(|()| machine.run(&mut *scheduler, limits, None)),
    };
    let ending = ended.map(|()| machine.ending());
    if let Some(net) = ending.as_ref().ok().and_then(Ending::net) {
        terminal::print(&(program.system.show(net) + "\n"))?;
        if let Some(path) = &command.dot {
            terminal::write_file(path, &inet::drawing(net, &program.system))?;
        }
    }
    let status = report_ending(ending, &program.system, seed, sources);
    if command.stats {
        terminal::remark(&statistics(&machine, started));
    }
    Ok(status)
}

fn statistics(machine: &Machine, started: Instant) -> String {
    let counts = machine.counts();
    let ratio = (counts.interactions > 0).then(|| counts.operations as f64 / counts.interactions as f64);
    let lines = [
        ("interactions", counts.interactions.to_string()),
        ("machine operations", counts.operations.to_string()),
        ("of them in family T", counts.list_operations.to_string()),
        ("operations per interaction", ratio.map_or_else(|| "-".to_owned(), |ratio| format!("{ratio:.1}"))),
        ("cycles recovered", counts.recovered_cycles.to_string()),
        ("bytes, as `--max-memory` counts them", machine.bytes().to_string()),
        ("milliseconds", started.elapsed().as_millis().to_string()),
    ];
    lines.map(|(name, figure)| format!("{figure:>14} {name}\n")).concat()
}

fn no_rule(agents: [u32; 2], system: &System) -> String {
    let [first, second] = agents.map(|agent| shortened(&system.agents[agent as usize].name, 40));
    format!("there is no rule for the active pair of `{first}` and `{second}`")
}

fn report_ending(
    ending: Result<Ending, Stop>,
    system: &System,
    seed: Option<u64>,
    sources: &Sources,
) -> Status {
    let fault = match ending {
        Ok(Ending::Normal(_)) | Err(Stop::Unwatched) => return Status::SUCCESS,
        Err(Stop::Steps) => return conclude(End::StepLimit, "", seed, sources),
        Err(Stop::Memory) => return conclude(End::MemoryLimit, "", seed, sources),
        Ok(Ending::Stuck(_, agents)) => Diagnostic::error(format!("deadlock: {}", no_rule(agents, system)))
            .note("the rest of the net is fully reduced"),
        Ok(Ending::Lost(entries)) => Diagnostic::error("two threads raced, and a cycle was lost in the heap")
            .note(format!("nothing leads to {}", shortened(&system.show_equations(&entries, "↦"), 200)))
            .help("leave out `--no-recovery`"),
    };
    terminal::report(&fault, sources);
    tell_seed(seed);
    Status::FAILURE
}

fn trace(program: &Program, command: &Trace, sources: &Sources) -> Result<Status, Refusal> {
    let (mut scheduler, seed) = command.scheduling.scheduler();
    let limits = Limits { steps: command.max_steps.unwrap_or(u64::MAX), ..Limits::default() };
    let system = command.net.on(program, command.scheduling.is_chosen());
    let choices = saved_choices(&system, &command.scheduling)?;
    let (mut machine, mut numbers, mut written) = (system.machine(), WireNumbers::default(), Ok(()));
    let mut row = |machine: &Machine, thread: Option<usize>, rule: &str, state: Option<String>| {
        let step = machine.counts().operations;
        let state = state.unwrap_or_else(|| machine.configuration(&mut numbers).show(&program.system));
        let line = match thread.filter(|_| system.threads > 1) {
            _ if command.json => {
                json!({"step": step, "thread": thread, "rule": rule, "state": state}).to_string()
            }
            Some(thread) => format!("{step:>4}  {:8}  {state}", format!("{thread}: {rule}")),
            None => format!("{step:>4}  {rule:8}  {state}"),
        };
        written = writeln!(io::stdout(), "{line}");
        if written.is_ok() { Ok(()) } else { Err(Stop::Unwatched) }
    };
    let ending = row(&machine, None, "load", None).and_then(|()| {
        let watch = &mut |machine: &Machine, made: Move, operation: Operation| {
            let thread = if let Move::Thread(index) = made { Some(index + 1) } else { None };
            row(machine, thread, operation.name(), None)
        };
        follow(&mut machine, &choices, limits, &mut Some(watch))?;
        machine.run(&mut *scheduler, limits, Some(watch))?;
        let ending = machine.ending();
        ending.net().map_or(Ok(()), |net| row(&machine, None, "read", Some(program.system.show(net))))?;
        Ok(ending)
    });
    terminal::checked(written)?;
    Ok(report_ending(ending, &program.system, seed, sources))
}

fn equiv(programs: [&Program; 2], command: &Equiv) -> Result<Status, Refusal> {
    let memory_bytes = command.max_memory.unwrap_or(Limits::default().memory_bytes);
    let limits = Limits { steps: command.max_steps.unwrap_or(EQUIV_STEPS), memory_bytes };
    let forms = programs.map(|program| {
        let mut machine = Machine::new(program, 1, true);
        match machine.run(&mut RoundRobin::new(DEFAULT_QUANTUM), limits, None).map(|()| machine.ending()) {
            Ok(Ending::Normal(form)) => Ok(form),
            Ok(Ending::Stuck(_, agents)) => Err(no_rule(agents, &program.system)),
            Ok(Ending::Lost(_)) => Err("a cycle was lost".to_owned()),
            Err(Stop::Memory) => Err("the run reached its limit on memory; raise `--max-memory`".to_owned()),
            Err(_) => Err("the run reached its limit on steps; raise `--max-steps`".to_owned()),
        }
    });
    let likeness = match &forms {
        [Ok(left), Ok(right)] => {
            Some(inet::compare([(left, &programs[0].system), (right, &programs[1].system)]))
        }
        _ => None,
    };
    let (status, result, reason) = match likeness {
        Some(Likeness::Same) => {
            (Status::SUCCESS, "same", "each net, by its own rules, reduces to the same normal form")
        }
        Some(Likeness::Different) => {
            (Status::FAILURE, "different", "the nets reduce to different normal forms")
        }
        Some(Likeness::SameWhereAttached) => (
            Status::LIMIT,
            "unknown",
            "the normal forms agree except in cycles that are not joined to the interface",
        ),
        None => (Status::LIMIT, "unknown", "a net did not reach a normal form"),
    };
    let mut object = json!({"result": result, "reason": reason});
    let mut text = format!("{result}: {reason}\n");
    for ((name, form), program) in ["A", "B"].into_iter().zip(forms).zip(programs) {
        let (key, value) = match form {
            Ok(form) => ("normal_form", program.system.show(&form.net)),
            Err(reason) => ("reason", reason),
        };
        text += &format!("  {name}: {}\n", shortened(&value, 400));
        object[name.to_lowercase()] = json!({key: value});
    }
    terminal::print(&if command.json { format!("{object}\n") } else { text })?;
    Ok(status)
}
