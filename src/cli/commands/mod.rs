//! Each command: its flags, and what it does with Haskell or CHF.

mod check;
mod completions;
mod encode;
pub mod equiv;
pub mod explore;
mod repl;
pub mod run;
mod test;
pub mod trace;

use std::path::Path;

use clap::Subcommand;

use super::status::{Refusal, Status};
use crate::source::{Diagnostic, Sources};

#[derive(Subcommand)]
pub enum Command {
    Run(run::Run),
    Explore(explore::Explore),
    Test(test::Test),
    Repl(repl::Repl),
    Check(check::Check),
    Trace(trace::Trace),
    Equiv(equiv::Equiv),
    Encode(encode::Encode),
    Completions(completions::Completions),
}

impl Command {
    /// `definition` gives that of the whole command line.
    pub fn perform(
        &self,
        definition: fn() -> clap::Command,
        sources: &mut Sources,
    ) -> Result<Status, Refusal> {
        match self {
            Command::Run(run) => run.perform(sources),
            Command::Explore(explore) => explore.perform(sources),
            Command::Test(test) => test.perform(),
            Command::Equiv(equiv) => equiv.perform(sources),
            Command::Check(check) => check.perform(sources),
            Command::Trace(trace) => trace.perform(sources),
            Command::Encode(_) => Err(Diagnostic::error("`chf encode` takes a `.lam` file").into()),
            Command::Repl(repl) => repl.perform(),
            Command::Completions(completions) => completions.perform(definition()),
        }
    }

    /// The files whose extensions say which calculus is meant.
    pub fn paths(&self) -> Vec<&Path> {
        let source = match self {
            Command::Run(run) => &run.source,
            Command::Explore(explore) => &explore.source,
            Command::Check(check) => &check.source,
            Command::Trace(trace) => &trace.source,
            Command::Equiv(equiv) => return equiv.files.iter().map(|path| path.as_path()).collect(),
            Command::Encode(encode) => return vec![&encode.file],
            Command::Repl(repl) => return Vec::from_iter(repl.file.as_deref()),
            Command::Test(_) | Command::Completions(_) => return Vec::new(),
        };
        Vec::from_iter(source.file.as_deref())
    }
}
