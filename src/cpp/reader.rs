//! Characters as the preprocessor sees them: continued lines, quotes, comments and directives.

use std::ops::Range;
use std::rc::Rc;

use crate::source::{Diagnostic, FileId, Span};

#[rustfmt::skip]
const DIRECTIVES: [&str; 19] = [
    "if", "ifdef", "ifndef", "elif", "else", "endif", "define", "undef", "include", "error", "warning",
    "pragma", "line", "ident", "sccs", "include_next", "import", "elifdef", "elifndef",
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lexeme {
    Name,
    Blank,
    Newline,
    Comment,
    UnclosedComment,
    Other,
}

/// The quotation mark that is open.
pub type Quote = Option<u8>;

/// The kind and length of what a text that is not empty starts with.
pub fn lexeme(text: &str, quote: &mut Quote) -> (Lexeme, usize) {
    match *text.as_bytes() {
        [b'\n', ..] => (Lexeme::Newline, 1),
        [b' ' | b'\t', ..] => (Lexeme::Blank, text.len() - text.trim_start_matches([' ', '\t']).len()),
        [b'/', b'*', ..] if quote.is_none() => match text[2..].find("*/") {
            Some(end) => (Lexeme::Comment, end + 4),
            None => (Lexeme::UnclosedComment, text.len()),
        },
        [b'\\', b'\\' | b'"' | b'\'', ..] => (Lexeme::Other, 2),
        [mark @ (b'"' | b'\''), ..] => {
            *quote = if *quote == Some(mark) { None } else { quote.or(Some(mark)) };
            (Lexeme::Other, 1)
        }
        [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => (Lexeme::Name, leading_name(text).len()),
        _ => (Lexeme::Other, text.chars().next().map_or(0, char::len_utf8)),
    }
}

/// Each with the quotation that it is in.
pub fn lexemes(mut text: &str) -> impl Iterator<Item = (Lexeme, &str, Quote)> {
    let mut quote = None;
    std::iter::from_fn(move || {
        let (kind, length) = (!text.is_empty()).then(|| lexeme(text, &mut quote))?;
        let piece;
        (piece, text) = text.split_at(length);
        Some((kind, piece, quote))
    })
}

pub fn leading_name(text: &str) -> &str {
    let length = text.bytes().take_while(|&byte| byte.is_ascii_alphanumeric() || byte == b'_').count();
    if text.starts_with(|first: char| first.is_ascii_digit()) { "" } else { &text[..length] }
}

/// In a directive other than `#define`, a comment is a space.
pub fn without_comments(text: &str) -> String {
    lexemes(text).map(|(kind, piece, _)| if kind == Lexeme::Comment { " " } else { piece }).collect()
}

/// A file's text with each continued line joined to the next.
pub struct Spliced {
    pub file: FileId,
    text: Rc<str>,
    /// Offsets in `text`, each with the offset in the file from which the text goes on.
    joints: Vec<(usize, usize)>,
    /// The place of all of it, if it is the operand of a directive.
    directive: Option<Span>,
}

impl Spliced {
    pub fn of(file: FileId, written: &str) -> Spliced {
        let (mut text, mut joints, mut read) = (String::with_capacity(written.len()), vec![(0, 0)], 0);
        for line in written.split_inclusive('\n') {
            read += line.len();
            let continued =
                line.strip_suffix('\n').and_then(|it| it.trim_end_matches([' ', '\t']).strip_suffix('\\'));
            text += continued.unwrap_or(line);
            joints.extend(continued.map(|_| (text.len(), read)));
        }
        Spliced { file, text: text.into(), joints, directive: None }
    }

    pub fn of_operand(text: &str, directive: Span) -> Spliced {
        Spliced { file: directive.file, text: text.into(), joints: vec![(0, 0)], directive: Some(directive) }
    }

    pub fn len(&self) -> usize {
        self.text.len()
    }

    pub fn span(&self, range: Range<usize>) -> Span {
        let written = |offset: usize, is_before: &dyn Fn(usize) -> bool| {
            let (joint, resumed) = self.joints[self.joints.partition_point(|it| is_before(it.0)).max(1) - 1];
            (resumed + offset - joint) as u32
        };
        let start = written(range.start, &|joint| joint <= range.start);
        let end = written(range.end, &|joint| joint < range.end).max(start);
        self.directive.unwrap_or(Span { file: self.file, start, end })
    }

    /// The longest start of the range that has no joint inside.
    pub fn unbroken(&self, range: Range<usize>) -> Range<usize> {
        let next = self.joints.get(self.joints.partition_point(|joint| joint.0 <= range.start));
        range.start..next.map_or(range.end, |joint| joint.0.min(range.end))
    }
}

pub struct Directive {
    /// Empty for a lone `#`, and for `# 12 "file"`.
    pub name: &'static str,
    pub rest: String,
    pub span: Span,
}

impl Directive {
    pub fn is_conditional(&self) -> bool {
        matches!(self.name, "if" | "ifdef" | "ifndef" | "elif" | "elifdef" | "elifndef" | "else" | "endif")
    }
}

/// The name of the directive that a line is, and the length up to the end of that name.
pub fn directive_start(line: &str) -> Option<(&'static str, usize)> {
    let rest = line.strip_prefix('#')?.trim_start_matches([' ', '\t']);
    let is_bare = rest.bytes().next().is_none_or(|next| next == b'\n' || next.is_ascii_digit());
    let name = DIRECTIVES.into_iter().find(|&it| it == leading_name(rest)).or(is_bare.then_some(""))?;
    Some((name, line.len() - rest.len() + name.len()))
}

/// A position in a file, with the expansions that are to be read before it.
pub struct Reader {
    pub source: Rc<Spliced>,
    pub at: usize,
    pub expansions: Vec<Expansion>,
    /// Where the outermost call that is being expanded starts.
    pub call_start: usize,
}

pub struct Expansion {
    pub name: String,
    pub text: Rc<str>,
    pub at: usize,
}

pub struct Piece {
    pub kind: Lexeme,
    whole: Rc<str>,
    pub range: Range<usize>,
    pub is_from_file: bool,
}

impl Piece {
    pub fn text(&self) -> &str {
        &self.whole[self.range.clone()]
    }
}

impl Reader {
    pub fn new(source: Rc<Spliced>) -> Reader {
        Reader { source, at: 0, expansions: vec![], call_start: 0 }
    }

    pub fn is_done(&self) -> bool {
        self.at == self.source.len()
    }

    pub fn rest_of_file(&self) -> &str {
        &self.source.text[self.at..]
    }

    pub fn call_span(&self) -> Span {
        self.source.span(self.call_start..self.at)
    }

    /// An expansion is dropped only when something after it is read, so a macro that ends in its own
    /// name is still seen to be inside itself.
    pub fn next(&mut self, quote: &mut Quote) -> Result<Option<Piece>, Diagnostic> {
        while self.expansions.pop_if(|innermost| innermost.at == innermost.text.len()).is_some() {}
        let (whole, at, is_from_file) = match self.expansions.last_mut() {
            Some(Expansion { text, at, .. }) => (text.clone(), at, false),
            None if self.at == self.source.len() => return Ok(None),
            None => (self.source.text.clone(), &mut self.at, true),
        };
        let (kind, length) = lexeme(&whole[*at..], quote);
        let range = *at..*at + length;
        *at = range.end;
        if kind == Lexeme::UnclosedComment {
            let span =
                if is_from_file { self.source.span(range.start..range.start + 2) } else { self.call_span() };
            return Err(Diagnostic::error("this `/*` is never closed")
                .label(span, "a comment of the C preprocessor starts here")
                .note("with CPP, `/*` starts a comment even inside a Haskell comment or an operator"));
        }
        Ok(Some(Piece { kind, whole, range, is_from_file }))
    }

    /// Whether `(` comes next, after any space, comments and line ends.
    pub fn is_before_arguments(&self) -> bool {
        let pending = self.expansions.iter().rev().map(|expansion| &expansion.text[expansion.at..]);
        let mut ahead = pending.chain([self.rest_of_file()]).flat_map(lexemes);
        let next =
            ahead.find(|(kind, ..)| !matches!(kind, Lexeme::Blank | Lexeme::Newline | Lexeme::Comment));
        next.is_some_and(|(_, text, _)| text == "(")
    }

    /// Passes the rest of a line without expanding it, and gives its extent. A comment may prolong it.
    pub fn line(&mut self) -> Result<Range<usize>, Diagnostic> {
        let (start, mut quote) = (self.at, None);
        while let Some(piece) = self.next(&mut quote)? {
            if piece.kind == Lexeme::Newline {
                return Ok(start..piece.range.start);
            }
        }
        Ok(start..self.at)
    }

    /// Reads the line that starts here, if it is a directive.
    pub fn directive(&mut self) -> Result<Option<Directive>, Diagnostic> {
        let Some((name, length)) = directive_start(self.rest_of_file()) else { return Ok(None) };
        let line = self.line()?;
        let rest = self.source.text[line.start + length..line.end].to_owned();
        Ok(Some(Directive { name, rest, span: self.source.span(line) }))
    }
}
