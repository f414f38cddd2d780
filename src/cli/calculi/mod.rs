//! Chooses a calculus by the extension of a file, and refuses the flags that do not apply to it.

mod hopi;
mod inet;
mod lambda;
mod reduce;
mod search;

pub use hopi::ProcessFlags;
pub use inet::NetThreads;
pub use lambda::Encode;

use std::path::Path;

use clap::ArgMatches;
use clap::parser::ValueSource;

use super::equiv::Equiv;
use super::explore::with_spinner;
use super::input::read_file;
use super::{Command, Refusal, Status, terminal};
use crate::report::distinction::{self, Distinction};
use crate::runtime;
use crate::source::{Diagnostic, FileId, Origin, Sources, decode};

/// What the command line knows of a kind of file.
pub struct Family {
    extension: &'static str,
    /// Each command that it has, with groups of flags. `machine=kam` allows that value alone.
    commands: &'static [(&'static str, &'static [&'static str])],
    /// The flags among those that CHF does not have. `run:jobs` says so of that command alone.
    own_flags: &'static str,
    /// Is given only the commands above, and their files: two for `equiv`, and otherwise one.
    perform: fn(&Command, &[FileId], &Sources) -> Result<Status, Refusal>,
}

const FAMILIES: &[Family] = &[lambda::FAMILY, hopi::FAMILY, inet::FAMILY];

/// A flag that was given, and its value.
struct Flag(String, String);

/// None for CHF.
pub fn family_for(
    command: &Command,
    definition: &clap::Command,
    matches: &ArgMatches,
) -> Result<Option<&'static Family>, Refusal> {
    let Some((verb, matches)) = matches.subcommand() else { return Ok(None) };
    let (paths, flags) = (paths_of(command), given_flags(definition, verb, matches));
    let Some(family) = FAMILIES.iter().find(|family| paths.iter().any(|path| family.owns(path))) else {
        for flag in flags.iter().filter(|_| verb != "encode") {
            let qualified = Flag(format!("{verb}:{}", flag.0), flag.1.clone());
            let owners = FAMILIES
                .iter()
                .filter(|family| flag.is_among(family.own_flags) || qualified.is_among(family.own_flags));
            let extensions: Vec<_> = owners.map(|family| format!("`.{}`", family.extension)).collect();
            if !extensions.is_empty() {
                let error =
                    Diagnostic::error(format!("{} does not apply to Haskell or CHF", flag.spelling()));
                return Err(error.note(format!("it is for {} files", extensions.join(" and "))).into());
            }
        }
        return Ok(None);
    };
    let extension = family.extension;
    let Some((_, groups)) = family.commands.iter().find(|(name, _)| *name == verb) else {
        return Err(Diagnostic::error(format!("`chf {verb}` does not take a `.{extension}` file")).into());
    };
    let allowed = groups.join(" ");
    if let Some(flag) = flags.iter().find(|flag| !flag.is_among(&allowed)) {
        let error = Diagnostic::error(format!("{} does not apply to a `.{extension}` file", flag.spelling()));
        let others: Vec<_> = allowed.split_whitespace().map(|flag| format!("--{flag}")).collect();
        let others = if others.is_empty() { "no flags".to_owned() } else { others.join(", ") };
        return Err(error.note(format!("`chf {verb}` then takes {others}")).into());
    }
    if verb == "equiv" && (paths.len() != 2 || !paths.iter().all(|path| family.owns(path))) {
        return Err(Diagnostic::error(format!(
            "`equiv` compares a `.{extension}` file with one other `.{extension}` file"
        ))
        .into());
    }
    Ok(Some(family))
}

fn paths_of(command: &Command) -> Vec<&Path> {
    let source = match command {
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

fn given_flags(definition: &clap::Command, verb: &str, matches: &ArgMatches) -> Vec<Flag> {
    let arguments = definition.find_subcommand(verb).into_iter().flat_map(clap::Command::get_arguments);
    let flag = |argument: &clap::Arg| {
        let id = argument.get_id().as_str();
        let name = argument.get_long().or(argument.is_last_set().then_some(" ARGS"))?;
        let value = matches.try_get_raw(id).ok()??.next().unwrap_or_default().display().to_string();
        (matches.value_source(id)? == ValueSource::CommandLine).then(|| Flag(name.to_owned(), value))
    };
    arguments.filter_map(flag).collect()
}

impl Flag {
    fn is_among(&self, flags: &str) -> bool {
        flags
            .split_whitespace()
            .any(|flag| flag == self.0 || flag.split_once('=') == Some((&self.0, &self.1)))
    }

    fn spelling(&self) -> String {
        if self.0 == "machine" { format!("`--machine {}`", self.1) } else { format!("`--{}`", self.0) }
    }
}

impl Family {
    fn owns(&self, path: &Path) -> bool {
        path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(self.extension))
    }

    pub fn perform(&self, command: &Command, sources: &mut Sources) -> Result<Status, Refusal> {
        let mut files = Vec::new();
        for path in paths_of(command) {
            let name = path.display().to_string();
            let text = decode(&read_file(path)?, &name)?;
            files.push(sources.add(name, text, Origin::User));
        }
        (self.perform)(command, &files, sources)
    }
}

/// `equiv`. Only terms that are the same get a yes; for others there is the search for a difference.
fn distinguish(
    command: &Equiv,
    is_same: bool,
    search: impl FnOnce() -> Result<Distinction, Refusal>,
) -> Result<Status, Refusal> {
    _ = ctrlc::set_handler(runtime::interrupt);
    let found = if is_same { distinction::same() } else { with_spinner(|_| search())? };
    terminal::print(&if command.json { format!("{}\n", found.json) } else { found.text })?;
    Ok(found.is_same.map_or(Status::LIMIT, |is_same| if is_same { Status::SUCCESS } else { Status::FAILURE }))
}
