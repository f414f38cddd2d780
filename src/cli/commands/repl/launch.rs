//! `:main` and `:!`, which start a program.

use std::process::Command;

use super::{Outcome, Prompt};
use crate::cli::terminal;
use crate::source::Diagnostic;

pub fn main(prompt: &mut Prompt, text: &str) -> Outcome {
    let arguments = words(text)?;
    prompt.measured(|prompt| prompt.workspace.run_main(arguments, &prompt.settings))
}

/// Words, of which some may be in double quotes, or a list of strings.
fn words(text: &str) -> Result<Vec<String>, Diagnostic> {
    let malformed = || {
        Diagnostic::error("cannot read the arguments").help(r#"write them as `a "b c"` or as `["a", "b c"]`"#)
    };
    if text.starts_with('[') {
        return serde_json::from_str(text).map_err(|_| malformed());
    }
    let (mut words, mut rest) = (Vec::new(), text);
    while !rest.is_empty() {
        let length = if rest.starts_with('"') {
            let mut strings = serde_json::Deserializer::from_str(rest).into_iter::<String>();
            words.push(strings.next().and_then(Result::ok).ok_or_else(malformed)?);
            strings.byte_offset()
        } else {
            let length = rest.find(char::is_whitespace).unwrap_or(rest.len());
            words.push(rest[..length].to_owned());
            length
        };
        rest = rest[length..].trim_start();
    }
    Ok(words)
}

pub fn shell(_: &mut Prompt, line: &str) -> Outcome {
    let (shell, flag) = if cfg!(windows) { ("cmd", "/C") } else { ("sh", "-c") };
    match Command::new(shell).args([flag, line]).status() {
        Ok(_) => Ok(()),
        Err(error) => {
            Err(Diagnostic::error(format!("cannot start `{shell}`: {}", terminal::reason(&error))).into())
        }
    }
}
