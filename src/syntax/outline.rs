//! An index of a library file, so that start-up parses only the definitions a program reaches.
//!
//! It relies on the library's conventions: each top-level declaration starts in the first column,
//! each value has a signature directly above its clauses, and every comment starts with `--`.

use std::ops::Range;

use smallvec::SmallVec;

use super::ast::Module;
use super::parser;
use crate::source::{Diagnostic, Dialect, FileId, Name, Span};

type Names = SmallVec<[Name; 1]>;

#[derive(Debug)]
pub struct Outline {
    /// The name, exports and imports, with the type, class and fixity declarations as its body.
    pub header: Module,
    /// The names in each signature, and where it stands with the clauses that follow it.
    pub values: Vec<(Names, Range<usize>)>,
    /// For each class whose body the header leaves out, its methods, and where the whole declaration stands.
    pub classes: Vec<(Vec<Name>, Range<usize>)>,
    /// The class, and the type constructor that heads its last argument unless a variable does.
    pub instances: Vec<(Name, Option<Name>, Range<usize>)>,
}

pub fn outline(file: FileId, text: &'static str) -> Result<Outline, Vec<Diagnostic>> {
    let (mut eager, mut classes, mut instances) = (vec![], vec![], vec![]);
    let mut values: Vec<(Names, Range<usize>)> = vec![];
    for range in top_level_ranges(text) {
        let declaration = &text[range.clone()];
        let fault = |message: &str| {
            let span = Span { file, start: range.start as u32, end: range.end as u32 };
            vec![Diagnostic::error(message).label(span, "in this declaration")]
        };
        match split_word(declaration).0 {
            "class" if let Some((head, methods)) = plain_class(declaration) => {
                eager.push(range.start..range.start + head);
                classes.push((methods, range));
            }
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
        classes,
        instances,
    })
}

fn top_level_ranges(text: &str) -> impl Iterator<Item = Range<usize>> {
    let line_starts = std::iter::once(0).chain(memchr::memchr_iter(b'\n', text.as_bytes()).map(|at| at + 1));
    let mut starts = line_starts
        .filter(|&at| !matches!(text.as_bytes()[at..], [] | [b' ' | b'\n', ..] | [b'-', b'-', ..]))
        .peekable();
    std::iter::from_fn(move || Some(starts.next()?..starts.peek().copied().unwrap_or(text.len())))
}

/// The first word, and what follows the space after it.
fn split_word(text: &str) -> (&str, &str) {
    let (word, rest) = text.split_at(text.bytes().position(|byte| byte <= b' ').unwrap_or(text.len()));
    (word, rest.trim_ascii_start())
}

fn signature_names(mut declaration: &'static str) -> Option<Names> {
    let mut names = Names::new();
    let name = |word: &'static str| {
        Name::of_static(word.strip_prefix('(').and_then(|it| it.strip_suffix(')')).unwrap_or(word))
    };
    loop {
        let word;
        (word, declaration) = split_word(declaration);
        if let Some(listed) = word.strip_suffix(',').filter(|it| it.starts_with('(') == it.ends_with(')')) {
            names.push(name(listed));
        } else {
            return matches!(declaration.as_bytes(), [b':', b':', b' ' | b'\n', ..]).then(|| {
                names.push(name(word));
                names
            });
        }
    }
}

/// The length of the head and the names of the methods, if the body has only signatures and defaults.
fn plain_class(declaration: &'static str) -> Option<(usize, Vec<Name>)> {
    let mut lines = memchr::memchr_iter(b'\n', declaration.as_bytes()).map(|at| at + 1);
    let head = lines.next().filter(|&end| declaration[..end].ends_with(" where\n"))?;
    let mut methods = vec![];
    for start in std::iter::once(head).chain(lines) {
        match declaration.as_bytes()[start..] {
            [b' ', b' ', b'-', b'-', ..] | [b'-', b'-', ..] | [b'\n', ..] | [] => {}
            [b' ', b' ', b' ', ..] if start > head => {}
            [b' ', b' ', b'a'..=b'z' | b'(' | b'_', ..] => match split_word(&declaration[start + 2..]).0 {
                "type" | "data" | "default" | "infix" | "infixl" | "infixr" => return None,
                _ => methods.extend(signature_names(&declaration[start + 2..]).into_iter().flatten()),
            },
            _ => return None,
        }
    }
    Some((head, methods))
}

fn instance_head(declaration: &'static str) -> Option<(Name, Option<Name>)> {
    let mut words = outside_brackets(declaration, |byte| byte <= b' ').filter(|word| !word.is_empty());
    words.find(|&word| word == "instance")?;
    let (mut class, mut last) = (None, None);
    for word in words.take_while(|&word| word != "where" && !word.starts_with("--")) {
        match word {
            "=>" => (class, last) = (None, None),
            _ if class.is_none() => class = Some(word),
            _ => last = Some(word),
        }
    }
    Some((Name::of_static(unqualified(class?)), head_constructor(last?)))
}

fn unqualified(name: &str) -> &str {
    &name[name.bytes().rposition(|byte| byte == b'.').map_or(0, |dot| dot + 1)..]
}

fn head_constructor(ty: &'static str) -> Option<Name> {
    if ty.starts_with('[') {
        return Some(Name::of_static("[]"));
    }
    let Some(inner) = ty.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')) else {
        return Some(unqualified(ty))
            .filter(|name| name.starts_with(char::is_uppercase))
            .map(Name::of_static);
    };
    let words = || outside_brackets(inner, |byte| byte == b' ');
    match outside_brackets(inner, |byte| byte == b',').count() - 1 {
        0 if inner.is_empty() => Some(Name::of_static("()")),
        0 if words().any(|word| word == "->") => Some(Name::of_static("->")),
        0 => head_constructor(words().next()?),
        commas => Some(Name::new(&["(", &",".repeat(commas), ")"].concat())),
    }
}

/// Splits at each separator that no bracket encloses.
fn outside_brackets(text: &str, is_separator: impl Fn(u8) -> bool) -> impl Iterator<Item = &str> {
    let mut rest = Some(text);
    std::iter::from_fn(move || {
        let (text, mut depth) = (rest?, 0);
        let end = text.bytes().position(|byte| {
            match byte {
                b'(' | b'[' => depth += 1,
                b')' | b']' => depth -= 1,
                _ => return depth == 0 && is_separator(byte),
            }
            false
        });
        rest = end.map(|end| &text[end + 1..]);
        Some(&text[..end.unwrap_or(text.len())])
    })
}
