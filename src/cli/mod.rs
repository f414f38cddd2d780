//! The command line. Only this module prints chf's own messages or picks an exit status.
//!
//! `calculi` uses `commands`, those use `flags`, and all three use the files beside this one.

mod calculi;
mod commands;
mod flags;
mod input;
mod interruption;
mod progress;
mod running;
mod status;
mod terminal;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{ArgMatches, CommandFactory, FromArgMatches, Parser};

use self::commands::Command;
use self::status::{Refusal, Status};
use crate::source::Sources;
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
        None => command.perform(Arguments::command, &mut sources),
    });
    outcome.unwrap_or_else(|Refusal(diagnostics)| {
        diagnostics.iter().for_each(|diagnostic| terminal::report(diagnostic, &sources));
        Status::REFUSED
    })
}
