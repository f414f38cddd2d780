//! An index of a library file, so that start-up parses only the definitions a program reaches.
//!
//! It relies on the library's conventions: each top-level declaration starts in the first column,
//! each value has a signature directly above its clauses, and every comment starts with `--`.

use std::ops::Range;

use super::ast::Module;
use super::parser;
use crate::source::{Diagnostic, Dialect, FileId, Name, Span};

#[derive(Debug)]
pub struct Outline {
    /// The name, exports and imports, with the type, class and fixity declarations as its body.
    pub header: Module,
    /// The names in each signature, and where it stands with the clauses that follow it.
    pub values: Vec<(Vec<Name>, Range<usize>)>,
    /// The class, and the type constructor that heads its last argument unless a variable does.
    pub instances: Vec<(Name, Option<Name>, Range<usize>)>,
}

pub fn outline(file: FileId, text: &str) -> Result<Outline, Vec<Diagnostic>> {
    let (mut eager, mut instances) = (vec![], vec![]);
    let mut values: Vec<(Vec<Name>, Range<usize>)> = vec![];
    for range in top_level_ranges(text) {
        let declaration = &text[range.clone()];
        let fault = |message: &str| {
            let span = Span { file, start: range.start as u32, end: range.end as u32 };
            vec![Diagnostic::error(message).label(span, "in this declaration")]
        };
        match declaration.split([' ', '\n']).next().unwrap_or_default() {
            "module" | "import" | "data" | "newtype" | "type" | "class" | "infix" | "infixl" | "infixr"
            | "default" | "pattern" | "{-#" => eager.push(range),
            "instance" | "deriving" => {
                let (class, head) = instance_head(declaration)
                    .ok_or_else(|| fault("this instance names no class and type"))?;
                instances.push((class, head, range));
            }
            _ => match (signature_names(declaration), values.last_mut()) {
                (Some(names), _) => values.push((names, range)),
                (None, Some((_, value))) if value.end == range.start => value.end = range.end,
                (None, _) => return Err(fault("a library value needs a signature directly above it")),
            },
        }
    }
    Ok(Outline {
        header: parser::module(file, text, &eager, Dialect::Haskell, Default::default())?,
        values,
        instances,
    })
}

fn top_level_ranges(text: &str) -> impl Iterator<Item = Range<usize>> {
    let line_starts = std::iter::once(0).chain(text.match_indices('\n').map(|(at, _)| at + 1));
    let mut starts = line_starts
        .filter(|&at| !matches!(text.as_bytes()[at..], [] | [b' ' | b'\n', ..] | [b'-', b'-', ..]))
        .peekable();
    std::iter::from_fn(move || Some(starts.next()?..starts.peek().copied().unwrap_or(text.len())))
}

fn signature_names(declaration: &str) -> Option<Vec<Name>> {
    let mut words = declaration.split_ascii_whitespace();
    let mut names = vec![];
    let name = |word: &str| Name::new(word.trim_matches(['(', ')']));
    loop {
        let word = words.next()?;
        if let Some(listed) = word.strip_suffix(',').filter(|it| it.starts_with('(') == it.ends_with(')')) {
            names.push(name(listed));
        } else {
            return (words.next()? == "::").then(|| {
                names.push(name(word));
                names
            });
        }
    }
}

fn instance_head(declaration: &str) -> Option<(Name, Option<Name>)> {
    let (_, head) = declaration.split_once("instance")?;
    let head = head.split(" where").next()?.split("\n--").next()?;
    let head = head.rsplit("=>").next()?.trim();
    let (class, arguments) = head.split_once([' ', '\n'])?;
    let class = class.rsplit('.').next()?;
    Some((Name::new(class), head_constructor(outside_brackets(arguments, ' ').last()?)))
}

fn head_constructor(ty: &str) -> Option<Name> {
    if ty.starts_with('[') {
        return Some(Name::new("[]"));
    }
    let Some(inner) = ty.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')) else {
        return ty.rsplit('.').next().filter(|name| name.starts_with(char::is_uppercase)).map(Name::new);
    };
    let words = outside_brackets(inner, ' ');
    match outside_brackets(inner, ',').len() - 1 {
        0 if inner.is_empty() => Some(Name::new("()")),
        0 if words.contains(&"->") => Some(Name::new("->")),
        0 => head_constructor(words.first()?),
        commas => Some(Name::new(&format!("({})", ",".repeat(commas)))),
    }
}

/// Splits at each separator that no bracket encloses.
fn outside_brackets(text: &str, separator: char) -> Vec<&str> {
    let mut depth = 0;
    let is_separator = |character| {
        depth += i32::from(matches!(character, '(' | '[')) - i32::from(matches!(character, ')' | ']'));
        depth == 0 && character == separator
    };
    text.split(is_separator).collect()
}
