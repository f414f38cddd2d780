//! The definitions of macros.

use rustc_hash::FxHashMap;

use super::reader::{Lexeme, leading_name, lexemes, without_comments};
use crate::source::Diagnostic;

pub enum Macro {
    Object(String),
    Function {
        arity: usize,
        body: Vec<Part>,
    },
    Line,
    File,
    /// It counts as defined, but chf does not know its value.
    Unknown(Diagnostic),
}

pub enum Part {
    Text(String),
    Argument { index: usize, is_in_string: bool },
}

impl Macro {
    /// Reads what follows `-D`.
    pub fn of_flag(flag: &str) -> Result<(String, Macro), &'static str> {
        let (head, body) = flag.split_once('=').unwrap_or((flag, "1"));
        Macro::parse(&format!("{head} {}", body.lines().next().unwrap_or_default()))
    }

    /// Reads what follows `#define`.
    pub fn parse(text: &str) -> Result<(String, Macro), &'static str> {
        let is_padding = |it: &(Lexeme, &str, _)| matches!(it.0, Lexeme::Blank | Lexeme::Comment);
        let text = &text[lexemes(text).take_while(is_padding).map(|it| it.1.len()).sum()..];
        let name = leading_name(text);
        if name.is_empty() || name == "defined" {
            return Err("a macro needs a name, which starts with a letter or `_` and is not `defined`");
        }
        let Some(rest) = text[name.len()..].strip_prefix('(') else {
            let kept = lexemes(&text[name.len()..]).filter(|it| it.0 != Lexeme::Comment);
            let body: String = kept.map(|it| it.1).collect();
            return Ok((name.to_owned(), Macro::Object(body.trim_matches([' ', '\t']).to_owned())));
        };
        let (list, body) = rest.split_once(')').ok_or("the macro's parameters have no closing `)`")?;
        let (list, mut parameters) = (without_comments(list), FxHashMap::default());
        for parameter in list.split(',').map(str::trim).filter(|_| !list.trim().is_empty()) {
            if parameter.is_empty() || leading_name(parameter) != parameter {
                return Err("each parameter of a macro is one name; traditional mode has no `...`");
            }
            if parameters.insert(parameter, parameters.len()).is_some() {
                return Err("two parameters of the macro have the same name");
            }
        }
        let mut pieces: Vec<_> = lexemes(body).skip_while(is_padding).collect();
        while pieces.pop_if(|last| is_padding(last)).is_some() {}
        let mut body = vec![];
        for (kind, text, quote) in pieces {
            match (parameters.get(text), body.last_mut()) {
                _ if kind == Lexeme::Comment => {}
                (Some(&index), _) => body.push(Part::Argument { index, is_in_string: quote == Some(b'"') }),
                (None, Some(Part::Text(before))) => *before += text,
                (None, _) => body.push(Part::Text(text.to_owned())),
            }
        }
        Ok((name.to_owned(), Macro::Function { arity: parameters.len(), body }))
    }
}
