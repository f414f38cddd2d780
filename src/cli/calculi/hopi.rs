//! The commands, on `.hopi` files.

use super::family::{Family, distinguish};
use super::reduce::{self, RUN_FLAGS, TRACE_FLAGS};
use super::search::EXPLORE_FLAGS;
use crate::calculi::hopi::{self, Hopi};
use crate::calculi::zipper::{Calculus, Reducer};
use crate::cli::commands::Command;
use crate::cli::flags::ProcessFlags;
use crate::cli::status::{Refusal, Status};
use crate::cli::terminal;
use crate::report::distinction;
use crate::source::{Diagnostic, FileId, Name, Sources};

const OWN_FLAGS: &str = "calculus extrusion barb";

pub const FAMILY: Family = Family {
    extension: "hopi",
    commands: &[
        ("check", &[]),
        ("run", &[RUN_FLAGS, OWN_FLAGS]),
        ("trace", &[TRACE_FLAGS, OWN_FLAGS]),
        ("explore", &[EXPLORE_FLAGS, OWN_FLAGS]),
        ("equiv", &["size json calculus extrusion"]),
    ],
    own_flags: OWN_FLAGS,
    perform,
};

fn perform(command: &Command, files: &[FileId], sources: &Sources) -> Result<Status, Refusal> {
    let flags = match command {
        Command::Run(run) => &run.process_flags,
        Command::Trace(trace) => &trace.process_flags,
        Command::Explore(explore) => &explore.process_flags,
        Command::Equiv(equiv) => &equiv.process_flags,
        _ => &ProcessFlags::default(),
    };
    let mut terms = Vec::new();
    for &file in files {
        let parsed = hopi::parse(file, &sources.file(file).text)?;
        parsed.warnings().for_each(|warning| terminal::report(&warning, sources));
        terms.push(parsed.term);
    }
    let mut calculus = Hopi::for_terms(&terms, flags.calculus, flags.extrusion.unwrap_or_default())?;
    if let (Command::Equiv(equiv), Some(pair)) = (command, terms.first_chunk()) {
        return distinguish(equiv, pair[0] == pair[1], || {
            Ok(distinction::of_processes(&hopi::compare(calculus, pair, equiv.size)))
        });
    }
    calculus.barb = flags.barb.as_deref().map(Name::new);
    if let Some(barb) = calculus.barb.filter(|barb| !hopi::free_channels(&terms[0]).contains(barb)) {
        let warning = Diagnostic::warning(format!("`{barb}` is not a free channel of the process"));
        terminal::report(&warning.note("so there can be no output on it"), sources);
    }
    reduce::perform(&Reducer { calculus, start: calculus.tidy(terms.remove(0)) }, command, sources)
}
