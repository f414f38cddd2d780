//! Compares the pure modules of chf's library with GHC's. `docs/supported.md` says how to run it.
//!
//! `ghci` tells what each module exports (`catalogue`). Every function is given ground types
//! (`solver`) and called on seeded arguments (`calls`), in one program that both run (`tools`).

mod absences;
mod calls;
mod catalogue;
mod program;
mod solver;
mod specimens;
mod subjects;
mod tools;
mod ty;

use std::collections::{BTreeMap, BTreeSet};
use std::io;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;

use calls::Probe;
use catalogue::Catalogue;
use specimens::Specimens;
use tools::{Implementation, Tools};

/// Keeps each program small enough to compile quickly.
const PROBES_PER_PROGRAM: usize = 400;

/// How `Probe.hs` shows an exception in a call that was given undefined arguments.
const BOTTOM: &str = "_|_";

/// Compare chf's pure modules with GHC's
#[derive(Parser)]
struct Options {
    /// The modules to compare [default: all]
    modules: Vec<String>,
    /// The binary to test
    #[arg(long, default_value = env!("CARGO_BIN_EXE_chf"))]
    chf: PathBuf,
    #[arg(long, default_value_t = 0)]
    seed: u32,
    /// Calls to each function at each type. With 0, only what is lacking is listed
    #[arg(long, default_value_t = 40)]
    calls: usize,
    /// Show the accepted differences too
    #[arg(long)]
    all: bool,
}

#[derive(Default)]
struct Totals {
    functions: BTreeSet<String>,
    probes: usize,
    calls: usize,
    differing: usize,
    accepted: usize,
    absent: usize,
}

fn main() -> ExitCode {
    compare_modules(&Options::parse()).unwrap_or_else(|error| {
        eprintln!("{error}");
        ExitCode::from(2)
    })
}

fn compare_modules(options: &Options) -> io::Result<ExitCode> {
    if let Some(unknown) = options.modules.iter().find(|it| !subjects::MODULES.contains(&it.as_str())) {
        return Err(io::Error::other(format!("{unknown} is not listed in tests/differential/subjects.rs")));
    }
    let tools = Tools::new(&options.chf)?;
    let mut catalogue = Catalogue::ask(&tools)?;
    let specimens = Specimens::add_to(&mut catalogue);
    let mut totals = Totals::default();
    for (home, module) in subjects::MODULES.iter().enumerate() {
        if !options.modules.is_empty() && !options.modules.iter().any(|it| it == module) {
            continue;
        }
        println!("== {module}");
        for absence in absences::find(&catalogue, home, &tools)? {
            println!("lacks {absence}");
            totals.absent += 1;
        }
        let (probes, uncalled) = calls::plan(&catalogue, home);
        uncalled.iter().for_each(|it| println!("no call to {it}"));
        for probes in probes.chunks(PROBES_PER_PROGRAM).filter(|_| options.calls > 0) {
            compare(probes, &specimens, &tools, options, &mut totals)?;
        }
    }
    let Totals { functions, probes, calls, differing, accepted, absent } = totals;
    println!("\n{} functions at {probes} types, {calls} calls", functions.len());
    println!(
        "{differing} differ, and {accepted} more in accepted ways; {absent} names and instances are lacking"
    );
    Ok(if differing == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn compare(
    probes: &[Probe],
    specimens: &Specimens,
    tools: &Tools,
    options: &Options,
    totals: &mut Totals,
) -> io::Result<()> {
    let mut program = calls::program(probes, specimens, options.seed, options.calls);
    let theirs = program.run_accepted_part(tools, Implementation::Ghc)?;
    let ours = program.run_accepted_part(tools, Implementation::Chf)?;
    let (their_calls, our_calls) = (by_probe(&theirs.output), by_probe(&ours.output));
    for (number, probe) in probes.iter().enumerate() {
        let label = &probe.label;
        if theirs.refused.contains(&number) {
            println!("no call to {label}: GHC refuses it");
            continue;
        }
        if ours.refused.contains(&number) {
            println!("no call to {label}: chf refuses it");
            continue;
        }
        let (Some(expected), Some(found)) = (their_calls.get(&number), our_calls.get(&number)) else {
            println!("DIFFERS {label}: the run ended here\n  GHC: {}\n  chf: {}", theirs.errors, ours.errors);
            totals.differing += 1;
            break;
        };
        totals.functions.insert(probe.function.clone());
        totals.probes += 1;
        totals.calls += expected.len();
        let differences: Vec<_> =
            expected.iter().zip(found).filter(|(theirs, ours)| theirs != ours).collect();
        let has_bottoms = |theirs: &str, ours: &str| theirs.contains(BOTTOM) || ours.contains(BOTTOM);
        let simplest =
            differences.iter().min_by_key(|(theirs, ours)| (has_bottoms(theirs, ours), theirs.len()));
        let Some((theirs, ours)) = simplest else { continue };
        let excuse = subjects::accepted_difference(label, has_bottoms(theirs, ours));
        *(if excuse.is_some() { &mut totals.accepted } else { &mut totals.differing }) += 1;
        if excuse.is_none() || options.all {
            let excuse = excuse.map_or(String::new(), |reason| format!(", accepted: {reason}"));
            println!("DIFFERS {label} ({} calls{excuse})\n  GHC: {theirs}\n  chf: {ours}", differences.len());
        }
    }
    Ok(())
}

fn by_probe(output: &str) -> BTreeMap<usize, Vec<&str>> {
    let mut calls = BTreeMap::<_, Vec<_>>::new();
    for (number, call) in output.lines().filter_map(|line| line.split_once(' ')) {
        if let Ok(number) = number.parse() {
            calls.entry(number).or_default().push(call);
        }
    }
    calls
}
