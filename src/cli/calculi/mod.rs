//! Chooses a calculus by the extension of a file, and refuses the flags that do not apply to it.

mod family;
mod hopi;
mod inet;
mod lambda;
mod reduce;
mod search;

use clap::ArgMatches;
use clap::parser::ValueSource;

use self::family::Family;
use super::commands::Command;
use super::status::Refusal;
use crate::source::Diagnostic;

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
    let (paths, flags) = (command.paths(), given_flags(definition, verb, matches));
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
