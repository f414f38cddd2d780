//! Completion and colour for the line editor.

use std::borrow::Cow;

use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::Hinter;
use rustyline::validate::Validator;
use rustyline::{Context, Helper};

use super::commands::{self, Argument, COMMANDS};
use super::settings;
use crate::syntax::{TokenClass, highlight};
use crate::types::module_names;

#[derive(Default)]
pub struct Assistant {
    /// Those in scope. They are copied here, since the prompt's threads may be running meanwhile.
    pub names: Vec<String>,
    paths: FilenameCompleter,
}

impl Completer for Assistant {
    type Candidate = Pair;

    fn complete(&self, line: &str, cursor: usize, _: &Context) -> rustyline::Result<(usize, Vec<Pair>)> {
        let typed = &line[..cursor];
        let before = typed.trim_end_matches(|it: char| it.is_alphanumeric() || "_'.".contains(it));
        let words: Vec<&str> = before.split_whitespace().collect();
        let argument =
            words.first().and_then(|word| commands::find(word.strip_prefix(':')?)).map(|it| it.argument);
        let owned = |names: &[&str]| names.iter().map(|&name| name.to_owned()).collect();
        let mut candidates: Vec<String> = match (&words[..], argument) {
            ([":"], _) => COMMANDS.iter().map(|command| command.name.to_owned()).collect(),
            (_, Some(Argument::File | Argument::Folder | Argument::Words)) => {
                return self.paths.complete_path(line, cursor);
            }
            (["import"] | ["import", "qualified"], _) | (_, Some(Argument::Module)) => {
                module_names().filter(|name| !name.starts_with("Chf.")).collect()
            }
            ([_], Some(Argument::Setting)) => owned(&settings::NAMES),
            ([_, "scheduler"], Some(Argument::Setting)) => owned(&settings::SCHEDULERS),
            (_, Some(Argument::Setting | Argument::Flags | Argument::Nothing)) => vec![],
            // At the start of a line, Tab indents.
            ([], _) if before.len() == cursor => vec!["  ".to_owned()],
            _ => self.names.clone(),
        };
        candidates.retain(|candidate| candidate.starts_with(&typed[before.len()..]));
        candidates.sort_unstable();
        candidates.dedup();
        Ok((
            before.len(),
            candidates.into_iter().map(|name| Pair { display: name.clone(), replacement: name }).collect(),
        ))
    }
}

impl Highlighter for Assistant {
    fn highlight<'l>(&self, line: &'l str, _cursor: usize) -> Cow<'l, str> {
        let Some((word, rest)) = line.strip_prefix(':').map(commands::split) else {
            return coloured(line).into();
        };
        let is_code = commands::find(word)
            .is_some_and(|command| matches!(command.argument, Argument::Expression | Argument::Type));
        format!("\x1b[1m:{word}\x1b[0m{}", if is_code { coloured(rest) } else { rest.to_owned() }).into()
    }

    fn highlight_char(&self, _line: &str, _cursor: usize, kind: CmdKind) -> bool {
        kind != CmdKind::MoveCursor
    }
}

fn coloured(code: &str) -> String {
    let (mut text, mut done) = (String::new(), 0);
    for (range, class) in highlight(code) {
        let colour = match class {
            TokenClass::Keyword => 35,
            TokenClass::Constructor => 34,
            TokenClass::Operator => 33,
            TokenClass::Number => 36,
            TokenClass::Text => 32,
            TokenClass::Comment => 90,
            TokenClass::Invalid => 31,
            TokenClass::Variable | TokenClass::Punctuation => continue,
        };
        text += &format!("{}\x1b[{colour}m{}\x1b[0m", &code[done..range.start], &code[range.clone()]);
        done = range.end;
    }
    text + &code[done..]
}

impl Hinter for Assistant {
    type Hint = String;
}

impl Validator for Assistant {}

impl Helper for Assistant {}
