//! `:set` and `:unset`

use super::loading::add_package;
use super::{Outcome, Prompt, answer};
use crate::compile::Options;
use crate::source::Diagnostic;
use crate::syntax::Extensions;

pub fn set(prompt: &mut Prompt, text: &str) -> Outcome {
    match text.split_once(char::is_whitespace).unwrap_or((text, "")) {
        ("", _) => {
            let Options { extensions, packages, .. } = &prompt.workspace.options;
            let extensions = extensions.iter().map(|name| format!("-X{name}\n"));
            let packages = packages.iter().map(|folder| format!("-package {}\n", folder.display()));
            answer(&(prompt.settings.text() + &extensions.chain(packages).collect::<String>()))
        }
        ("-package" | "--package", folder) => add_package(prompt, folder.trim()),
        (flag, _) if is_flag(flag) => set_flags(prompt, text, true),
        (name, value) => Ok(prompt.settings.set(name.trim_start_matches("--"), value.trim())?),
    }
}

pub fn unset(prompt: &mut Prompt, text: &str) -> Outcome {
    set_flags(prompt, text, false)
}

fn is_flag(word: &str) -> bool {
    word.starts_with('+') || word.starts_with('-') && !word.starts_with("--")
}

/// If one is wrong, none is set.
fn set_flags(prompt: &mut Prompt, flags: &str, is_on: bool) -> Outcome {
    let (mut options, mut shows_costs) = (prompt.workspace.options.clone(), prompt.settings.shows_costs);
    for flag in flags.split_whitespace() {
        match flag.strip_prefix("-X") {
            _ if flag == "+s" => shows_costs = is_on,
            Some(name) if Extensions::default().set(name).is_err() => {
                return Err(Diagnostic::error(format!("GHC 9.0 has no extension `{name}`")).into());
            }
            Some(name) => {
                options.extensions.retain(|earlier| earlier != name);
                options.extensions.extend(is_on.then(|| name.to_owned()));
            }
            None => {
                let error = Diagnostic::error(format!("the prompt has no flag `{flag}`"));
                return Err(error.help("it has `+s`, `-X…` and `-package DIR`").into());
            }
        }
    }
    if let Some(refused) = options.language().refused().next() {
        return Err(
            Diagnostic::error(format!("chf does not support the extension {}", refused.name())).into()
        );
    }
    prompt.workspace.compiler.set_language(options.language());
    (prompt.workspace.options, prompt.settings.shows_costs) = (options, shows_costs);
    Ok(())
}
