//! The commands, on `.lam` files.

use super::family::{Family, distinguish};
use super::reduce::{self, RUN_FLAGS, TRACE_FLAGS, Table};
use super::search::EXPLORE_FLAGS;
use crate::calculi::encoding::{
    self, EnvironmentMachine, Equivalence, Evaluation, FlagMachine, SubstitutionMachine, Translation,
};
use crate::calculi::hopi;
use crate::calculi::lambda::{self, Lambda, Op};
use crate::calculi::notation::Parsed;
use crate::calculi::zipper::{Chooser, End, Reducer};
use crate::cli::commands::Command;
use crate::cli::commands::trace::{MachineKind, Trace};
use crate::cli::status::{Refusal, Status};
use crate::cli::terminal;
use crate::report::distinction;
use crate::source::{Diagnostic, FileId, MAX_SOURCE_BYTES, Sources};

const MACHINES: &str = "machine=kam machine=nfb machine=nfb-value machine=ab machine=context";

pub const FAMILY: Family = Family {
    extension: "lam",
    commands: &[
        ("check", &[]),
        ("run", &[RUN_FLAGS]),
        ("trace", &[TRACE_FLAGS, MACHINES]),
        ("explore", &[EXPLORE_FLAGS, "no-reduce"]),
        ("equiv", &["by size json"]),
        ("encode", &["machine"]),
    ],
    own_flags: "by machine=kam machine=nfb machine=nfb-value machine=ab machine=context",
    perform,
};

fn perform(command: &Command, files: &[FileId], sources: &Sources) -> Result<Status, Refusal> {
    let parse = |file: FileId| lambda::parse(file, &sources.file(file).text);
    let parsed = parse(files[0])?;
    match command {
        Command::Check(_) => {
            parsed.warnings().for_each(|warning| terminal::report(&warning, sources));
            Ok(Status::SUCCESS)
        }
        Command::Encode(command) => encode(&parsed, command.machine.unwrap_or(Translation::Kam)),
        Command::Equiv(equiv) => {
            let (pair, by) = ([parsed, parse(files[1])?], equiv.by.unwrap_or(Equivalence::Context));
            distinguish(equiv, pair[0].term == pair[1].term, || {
                if matches!(by, Equivalence::Applicative | Equivalence::Context) {
                    pair.iter().try_for_each(|parsed| require_closed(parsed, "--by nf"))?;
                }
                let terms = pair.each_ref().map(|parsed| parsed.term.clone());
                Ok(distinction::of_terms(&encoding::compare(&terms, by, equiv.size)))
            })
        }
        Command::Trace(trace @ Trace { machine: Some(kind), .. }) => {
            trace_machine(&parsed, *kind, trace, sources)
        }
        _ => reduce::perform(&Reducer { calculus: Lambda, start: parsed.term }, command, sources),
    }
}

fn require_closed(parsed: &Parsed<Op>, alternative: &str) -> Result<(), Diagnostic> {
    let free =
        parsed.term.nodes().find_map(|node| if let Op::Free(name) = node.op() { Some(name) } else { None });
    free.map_or(Ok(()), |name| {
        Err(Diagnostic::error(format!("this needs a closed term, and `{name}` is free"))
            .label(parsed.unbound[name], "nothing binds or defines it")
            .help(format!("`{alternative}` takes open terms")))
    })
}

fn encode(parsed: &Parsed<Op>, translation: Translation) -> Result<Status, Refusal> {
    if translation != Translation::Nfb {
        require_closed(parsed, "--machine nfb")?;
    }
    let program = encoding::translate(&parsed.term, translation);
    let fault = match program.len() > MAX_SOURCE_BYTES {
        true => Some("it is larger than 16 MiB".to_owned()),
        false => hopi::parse(FileId::default(), &program).err().map(|error| error.message),
    };
    if let Some(fault) = fault {
        return Err(Diagnostic::error("the translation is past the limits of a `.hopi` file")
            .note(fault)
            .into());
    }
    terminal::print(&program)?;
    Ok(Status::SUCCESS)
}

fn trace_machine(
    parsed: &Parsed<Op>,
    kind: MachineKind,
    command: &Trace,
    sources: &Sources,
) -> Result<Status, Refusal> {
    if command.scheduling.schedule.is_some() {
        return Err(Diagnostic::error(
            "`--schedule` replays β-reductions, so it does not go with `--machine`",
        )
        .into());
    }
    if !matches!(kind, MachineKind::Nfb | MachineKind::NfbValue) {
        require_closed(parsed, "--machine nfb")?;
    }
    let (term, mut table) = (&parsed.term, Table::new(command));
    let (mut scheduler, seed) = command.scheduling.scheduler();
    let chooser = &mut Chooser::new(&mut *scheduler);
    let substituting = |evaluation| SubstitutionMachine::new(evaluation, term, std::slice::from_ref(term));
    let ended = match kind {
        MachineKind::Nfb => list_steps(substituting(Evaluation::ByName), chooser, &mut table),
        MachineKind::NfbValue => list_steps(substituting(Evaluation::ByValue), chooser, &mut table),
        MachineKind::Ab => list_steps(EnvironmentMachine::applicative(term), chooser, &mut table),
        MachineKind::Context => list_steps(EnvironmentMachine::contextual(term), chooser, &mut table),
        _ => list_steps(substituting(Evaluation::Krivine), chooser, &mut table),
    };
    table.finish()?;
    Ok(reduce::conclude(ended.err().unwrap_or(End::Success), "its end", seed, sources))
}

/// The scheduler chooses among the flags.
fn list_steps(mut machine: impl FlagMachine, chooser: &mut Chooser, table: &mut Table) -> Result<(), End> {
    let (mut kind, mut rule) = ("start".to_owned(), "");
    while !machine.is_too_large() {
        table.row(&kind, rule, machine.mode(), &machine.to_string())?;
        if let Some(silent) = machine.step() {
            (kind, rule) = ("τ".to_owned(), silent);
            continue;
        }
        let mut transitions = machine.flagged();
        if transitions.is_empty() {
            return Ok(());
        }
        let chosen = transitions.swap_remove(chooser.choose(transitions.len()));
        (kind, rule) = (chosen.flag.to_string(), chosen.rule);
        let Some(next) = chosen.next else { return table.row(&kind, rule, "", "") };
        machine = next;
    }
    Err(End::TooLarge)
}
