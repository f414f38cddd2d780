//! The command line. Only this module prints chf's own messages or picks an exit status.

mod calculi;
mod check;
mod completions;
mod equiv;
mod explore;
mod input;
mod interruption;
mod quantity;
mod repl;
mod run;
mod search_flags;
mod terminal;
mod test;
mod trace;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{ArgMatches, CommandFactory, FromArgMatches, Parser, Subcommand};

use crate::source::{Diagnostic, Sources};
use crate::stack::on_large_stack;

/// An interpreter and exhaustive checker for Concurrent Haskell.
#[derive(Parser)]
#[command(name = "chf", version, after_help = EXAMPLES, max_term_width = 100)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

const EXAMPLES: &str = "\
Examples:
  chf run program.hs                Run a program
  chf explore program.hs            Can any schedule deadlock or livelock it?
  chf test                          Try this package's tests under every schedule
  chf repl program.hs               Try its definitions at a prompt
  chf run -e 'sum [1..100]'         Evaluate an expression";

#[derive(Subcommand)]
enum Command {
    Run(run::Run),
    Explore(explore::Explore),
    Test(test::Test),
    Repl(repl::Repl),
    Check(check::Check),
    Trace(trace::Trace),
    Equiv(equiv::Equiv),
    Encode(calculi::Encode),
    Completions(completions::Completions),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Status(u8);

impl Status {
    const SUCCESS: Status = Status(0);
    /// A deadlock, an uncaught error, or the answer no.
    const FAILURE: Status = Status(1);
    const REFUSED: Status = Status(2);
    const LIMIT: Status = Status(3);
}

/// Why a command could not do its work.
struct Refusal(Vec<Diagnostic>);

impl From<Diagnostic> for Refusal {
    fn from(diagnostic: Diagnostic) -> Refusal {
        Refusal(vec![diagnostic])
    }
}

pub fn main() -> ExitCode {
    let mut definition = Arguments::command();
    let matches = definition.try_get_matches_from_mut(command_line()).unwrap_or_else(|error| error.exit());
    let command = Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit()).command;
    ExitCode::from(on_large_stack(|| perform(&command, &definition, &matches)).0)
}

/// GHC's `-i` has its folders attached. That leaves a lone `-i` to `trace`, which clap cannot express.
fn command_line() -> Vec<OsString> {
    let words: Vec<_> = std::env::args_os().collect();
    let is_trace = words.get(1).is_some_and(|command| command == "trace");
    let spelt_out = |word: OsString| match word.to_str() {
        Some("-i") if is_trace => vec!["--interactive".into()],
        Some("-ie") if is_trace => vec!["--interactive".into(), "-e".into()],
        _ => vec![word],
    };
    let (own, programs) = words.split_at(words.iter().position(|word| word == "--").unwrap_or(words.len()));
    own.iter().cloned().flat_map(spelt_out).chain(programs.iter().cloned()).collect()
}

fn perform(command: &Command, definition: &clap::Command, matches: &ArgMatches) -> Status {
    let mut sources = Sources::default();
    let outcome = calculi::family_for(command, definition, matches).and_then(|family| match family {
        Some(family) => family.perform(command, &mut sources),
        None => perform_on_chf(command, &mut sources),
    });
    outcome.unwrap_or_else(|Refusal(diagnostics)| {
        diagnostics.iter().for_each(|diagnostic| terminal::report(diagnostic, &sources));
        Status::REFUSED
    })
}

fn perform_on_chf(command: &Command, sources: &mut Sources) -> Result<Status, Refusal> {
    match command {
        Command::Run(run) => run.perform(sources),
        Command::Explore(explore) => explore.perform(sources),
        Command::Test(test) => test.perform(),
        Command::Equiv(equiv) => equiv.perform(sources),
        Command::Check(check) => check.perform(sources),
        Command::Trace(trace) => trace.perform(sources),
        Command::Encode(_) => Err(Diagnostic::error("`chf encode` takes a `.lam` file").into()),
        Command::Repl(repl) => repl.perform(),
        Command::Completions(completions) => completions.perform(),
    }
}
