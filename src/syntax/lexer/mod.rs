//! From text to tokens (Report, chapter 2).
//!
//! logos finds where each lexeme starts and what class it has. Whatever nests, has escapes or
//! needs Unicode tables is finished by hand.

pub mod characters;
mod extended;
mod literal;
mod pragmas;

use std::ops::Range;

use logos::Logos;

use self::characters::{is_name_part, is_symbol, look_alike};
use super::ast::{Literal, Pragmas};
use super::token::{Kind, Token};
use super::{Extension, Extensions, MAX_ERRORS, MAX_NESTING, too_deep};
use crate::source::{Diagnostic, Dialect, FileId, Name, Span};

#[derive(Default)]
pub struct Lexed {
    /// Ends with `Kind::End`.
    pub tokens: Vec<Token>,
    pub literals: Vec<Literal>,
    pub pragmas: Pragmas,
    /// Where a pragma turns on an extension that chf lacks.
    pub refused: Vec<(Extension, Span)>,
    pub comments: Vec<Range<usize>>,
    pub errors: Vec<Diagnostic>,
    /// The text ends inside a comment.
    pub is_unfinished: bool,
    /// An error made the lexer give up, so the tokens are not worth parsing.
    pub is_abandoned: bool,
}

/// Lexes the given parts of `text`, each of which starts a line, as if they were adjacent.
pub fn lex(
    file: FileId,
    text: &str,
    parts: &[Range<usize>],
    dialect: Dialect,
    extensions: Extensions,
) -> Lexed {
    let mut lexer = Lexer {
        file,
        text,
        dialect,
        raw: Raw::lexer(""),
        no_name: Name::new(""),
        at_line_start: true,
        measured: (0, 1),
        in_lambda_head: false,
        open_brackets: vec![],
        lexed: Lexed { pragmas: Pragmas { extensions, ..Pragmas::default() }, ..Lexed::default() },
    };
    lexer.lexed.tokens.reserve(parts.iter().map(|part| part.len()).sum::<usize>() / 4 + 1);
    for part in parts {
        lexer.part(part.clone());
    }
    lexer.finish()
}

#[derive(Logos, Clone, Copy)]
#[logos(skip r"[ \t\r\x0B\x0C]+")]
enum Raw {
    #[token("\n")]
    Newline,
    #[regex(r"[a-zA-Z_][a-zA-Z0-9_']*")]
    Word,
    #[regex(r"[!#$%&*+./<=>?@\\^|~:\-]+")]
    Symbol,
    #[regex(r"[0-9](_*[0-9])*")]
    Decimal,
    #[regex(r"0[xX](_*[0-9a-fA-F])+", |_| 16)]
    #[regex(r"0[oO](_*[0-7])+", |_| 8)]
    #[regex(r"0[bB](_*[01])+", |_| 2)]
    Radix(u32),
    #[regex(r"[0-9](_*[0-9])*(\.[0-9](_*[0-9])*(_*[eE][+\-]?[0-9]+)?|_*[eE][+\-]?[0-9]+)")]
    Fractional,
    #[token("\"")]
    DoubleQuote,
    #[token("'")]
    Quote,
    #[token("{-")]
    OpenComment,
    #[token("(", |_| Kind::OpenParen)]
    #[token(")", |_| Kind::CloseParen)]
    #[token("[", |_| Kind::OpenBracket)]
    #[token("]", |_| Kind::CloseBracket)]
    #[token("{", |_| Kind::OpenBrace)]
    #[token("}", |_| Kind::CloseBrace)]
    #[token(",", |_| Kind::Comma)]
    #[token(";", |_| Kind::Semicolon)]
    #[token("`", |_| Kind::Backquote)]
    Special(Kind),
    #[regex(r"[^\x00-\x7F]")]
    NonAscii,
}

struct Lexer<'a> {
    file: FileId,
    text: &'a str,
    dialect: Dialect,
    raw: logos::Lexer<'a, Raw>,
    no_name: Name,
    at_line_start: bool,
    /// An offset and its column, so that each line is measured once.
    measured: (usize, u32),
    /// After the `λ` of `λx.e`, a dot stands alone.
    in_lambda_head: bool,
    open_brackets: Vec<usize>,
    lexed: Lexed,
}

impl<'a> Lexer<'a> {
    fn part(&mut self, part: Range<usize>) {
        self.raw = Raw::lexer(&self.text[..part.end]);
        self.raw.bump(part.start);
        (self.at_line_start, self.measured) = (true, (part.start, 1));
        while !self.lexed.is_abandoned
            && let Some(raw) = self.raw.next()
        {
            match raw {
                Ok(Raw::Newline) => (self.at_line_start, self.measured) = (true, (self.raw.span().end, 1)),
                Ok(Raw::Word) => self.word(),
                Ok(Raw::Symbol) => self.symbol(),
                Ok(Raw::Decimal) => self.number(literal::integer(self.raw.slice(), 10)),
                Ok(Raw::Radix(radix)) => self.number(literal::integer(&self.raw.slice()[2..], radix)),
                Ok(Raw::Fractional) => self.fractional(),
                Ok(Raw::DoubleQuote) => self.quoted(literal::string),
                Ok(Raw::Quote) if self.is_tick() => drop(self.push(Kind::Tick)),
                Ok(Raw::Quote) => self.quoted(literal::character),
                Ok(Raw::OpenComment) => self.block_comment(),
                Ok(Raw::Special(kind)) => self.special(kind),
                Ok(Raw::NonAscii) | Err(()) => self.other_character(),
            }
        }
    }

    fn finish(mut self) -> Lexed {
        let end = self.lexed.tokens.last().map_or(0, |last| last.span.end as usize);
        let (span, name) = (self.span(end..end), self.no_name);
        let end =
            Token { kind: Kind::End, starts_line: true, column: 0, span, name, qualifier: None, link: 0 };
        self.lexed.tokens.push(end);
        self.lexed
    }

    fn span(&self, range: Range<usize>) -> Span {
        Span { file: self.file, start: range.start as u32, end: range.end as u32 }
    }

    fn push_at(&mut self, kind: Kind, range: Range<usize>) -> &mut Token {
        let (from, column) = self.measured;
        let column = self.text.as_bytes()[from..range.start].iter().fold(column, |column, byte| match byte {
            b'\n' => 1,
            b'\t' => column.next_multiple_of(8) + 1,
            0x80..0xc0 => column,
            _ => column + 1,
        });
        self.measured = (range.start, column);
        let starts_line = std::mem::take(&mut self.at_line_start);
        let (span, index) = (self.span(range), self.lexed.tokens.len());
        let name = self.no_name;
        self.lexed.tokens.push(Token { kind, starts_line, column, span, name, qualifier: None, link: 0 });
        &mut self.lexed.tokens[index]
    }

    fn push(&mut self, kind: Kind) -> &mut Token {
        self.push_at(kind, self.raw.span())
    }

    fn invalid(&mut self, error: Diagnostic) {
        self.push(Kind::Invalid);
        self.lexed.errors.push(error);
        self.lexed.is_abandoned |= self.lexed.errors.len() >= MAX_ERRORS;
    }

    fn bump_while(&mut self, belongs: impl Fn(char) -> bool) {
        self.raw.bump(prefix(self.raw.remainder(), belongs).len());
    }

    fn word(&mut self) {
        let start = self.raw.span().start;
        let mut name_start = start;
        self.bump_while(is_name_part);
        let mut is_operator = false;
        while self.text[name_start..].starts_with(char::is_uppercase)
            && let Some(rest) = self.raw.remainder().strip_prefix('.')
        {
            let mut next = prefix(rest, is_name_part);
            if next.is_empty() {
                next = prefix(rest, is_symbol);
                is_operator = !next.is_empty();
            }
            if next.is_empty() || next.starts_with(|first: char| first.is_ascii_digit() || first == '\'') {
                break;
            }
            name_start = self.raw.span().end + 1;
            self.raw.bump(1 + next.len());
        }
        if !is_operator && self.has(Extension::MagicHash) {
            self.bump_while(|character| character == '#');
        }
        let name = &self.text[name_start..self.raw.span().end];
        if self.refuse_look_alike(name) {
            return;
        }
        let kind = match Kind::keyword(name) {
            Some(_) if name_start > start => {
                let span = self.span(self.raw.span());
                let error = Diagnostic::error(format!("the keyword `{name}` cannot follow a module name"));
                return self.invalid(error.label(span, "qualified here"));
            }
            Some(keyword) => keyword,
            None if is_operator && name.starts_with(':') => Kind::ConstructorOperator,
            None if is_operator => Kind::VariableOperator,
            None if name.starts_with(char::is_uppercase) => Kind::Constructor,
            None if name == "letrec" && self.dialect == Dialect::Chf => Kind::Letrec,
            None if name_start == start => self.extended_keyword(name).unwrap_or(Kind::Variable),
            None => Kind::Variable,
        };
        let qualifier = (name_start > start).then(|| Name::new(&self.text[start..name_start - 1]));
        let token = self.push(kind);
        (token.name, token.qualifier) = (Name::new(name), qualifier);
    }

    fn symbol(&mut self) {
        self.bump_while(is_symbol);
        let (mut range, text) = (self.raw.span(), self.raw.slice());
        if text.len() >= 2 && text.bytes().all(|byte| byte == b'-') {
            self.raw.bump(self.raw.remainder().find('\n').unwrap_or(self.raw.remainder().len()));
            return self.lexed.comments.push(self.raw.span());
        }
        if self.refuse_look_alike(text) || self.refuse_directive() || self.extended_symbol() {
            return;
        }
        if self.in_lambda_head && text.starts_with('.') && text != ".." {
            self.in_lambda_head = false;
            self.push_at(Kind::RightArrow, range.start..range.start + 1);
            range.start += 1;
        }
        if !range.is_empty() {
            self.operator(range);
        }
    }

    fn operator(&mut self, range: Range<usize>) {
        let mut text = &self.text[range.clone()];
        if !text.is_ascii() && (self.dialect == Dialect::Chf || self.has(Extension::UnicodeSyntax)) {
            text = characters::ascii_spelling(text).unwrap_or(text);
        }
        let kind = match text {
            ".." => Kind::DotDot,
            "::" => Kind::DoubleColon,
            "=" => Kind::Equals,
            "\\" => Kind::Lambda,
            "|" => Kind::Bar,
            "<-" => Kind::LeftArrow,
            "->" => Kind::RightArrow,
            "=>" => Kind::DoubleArrow,
            "-" => Kind::Minus,
            "forall" => Kind::Variable,
            "!" if self.is_prefix(&range) => Kind::Bang,
            "~" if self.is_prefix(&range) => Kind::Tilde,
            "@" if self.is_prefix(&range) => Kind::TypeAt,
            "@" => Kind::At,
            _ if text.starts_with(':') => Kind::ConstructorOperator,
            _ => Kind::VariableOperator,
        };
        match kind {
            Kind::Lambda => self.in_lambda_head = self.dialect == Dialect::Chf,
            Kind::RightArrow => self.in_lambda_head = false,
            _ => {}
        }
        let token = self.push_at(kind, range);
        if kind.is_operator() || kind == Kind::Variable {
            token.name = Name::new(text);
        }
    }

    /// GHC's rule: a prefix symbol touches the term after it and not the term before it.
    fn is_prefix(&self, range: &Range<usize>) -> bool {
        let touches_previous = self.lexed.tokens.last().is_some_and(|previous| {
            previous.span.end as usize == range.start
                && previous.kind != Kind::Lambda
                && self.text[..range.start].ends_with(|last| is_name_part(last) || ")]}\"".contains(last))
        });
        !touches_previous
            && self.text[range.end..].starts_with(|next| is_name_part(next) || "([\"".contains(next))
    }

    fn has(&self, extension: Extension) -> bool {
        self.lexed.pragmas.extensions.has(extension)
    }

    fn refuse_directive(&mut self) -> bool {
        const DIRECTIVES: [&str; 9] =
            ["if", "ifdef", "ifndef", "else", "elif", "endif", "define", "undef", "include"];
        let is_directive = self.raw.slice() == "#"
            && self.measured.0 == self.raw.span().start
            && DIRECTIVES.contains(&prefix(self.raw.remainder().trim_start_matches(' '), is_name_part));
        if is_directive {
            self.bump_while(|character| character != '\n');
            let error = Diagnostic::error("this directive needs the extension CPP")
                .label(self.span(self.raw.span()), "a line for the C preprocessor");
            self.invalid(error.help("add `{-# LANGUAGE CPP #-}` as the first line of the file"));
            self.lexed.is_abandoned = true;
        }
        is_directive
    }

    fn refuse_look_alike(&mut self, text: &str) -> bool {
        let found = if text.is_ascii() { None } else { text.chars().find(|&it| look_alike(it).is_some()) };
        if let Some(character) = found {
            self.invalid(characters::refusal(character, self.span(self.raw.span())));
        }
        found.is_some()
    }

    fn other_character(&mut self) {
        match self.raw.slice().chars().next().unwrap_or_default() {
            'λ' if self.dialect == Dialect::Chf => {
                self.push(Kind::Lambda);
                self.in_lambda_head = true;
            }
            first if first.is_whitespace() => {}
            first if first.is_alphabetic() => self.word(),
            first if is_symbol(first) => self.symbol(),
            first => {
                let error = characters::refusal(first, self.span(self.raw.span()));
                // One error is enough for a pair of typographic quotes and what they hold.
                if let Some(closer) = characters::closing_quote(first)
                    && let Some(at) = prefix(self.raw.remainder(), |it| it != '\n').find(closer)
                {
                    self.raw.bump(at + closer.len_utf8());
                }
                self.invalid(error);
            }
        }
    }

    fn literal(&mut self, value: Literal) {
        let value = self.with_hashes(value);
        self.push(Kind::Literal).link = self.lexed.literals.len() as u32;
        self.lexed.literals.push(value);
    }

    fn number(&mut self, value: Literal) {
        let text = self.raw.slice();
        if text.contains('_') {
            self.need(Extension::NumericUnderscores);
        }
        if text.starts_with("0b") || text.starts_with("0B") {
            self.need(Extension::BinaryLiterals);
        }
        self.literal(value);
        self.join_minus();
    }

    fn fractional(&mut self) {
        match literal::fractional(self.raw.slice()) {
            Some(value) => self.number(value),
            None => self.invalid(
                Diagnostic::error("the exponent of this number is too large")
                    .label(self.span(self.raw.span()), format!("the limit is {}", literal::MAX_EXPONENT)),
            ),
        }
    }

    fn quoted(&mut self, read: fn(&str, Span) -> literal::Quoted) {
        let (length, result) = read(self.raw.remainder(), self.span(self.raw.span()));
        self.raw.bump(length);
        match result {
            Ok(value) => self.literal(value),
            Err(error) => self.invalid(error),
        }
    }

    fn block_comment(&mut self) {
        let rest = self.raw.remainder().as_bytes();
        let (mut depth, mut at) = (1, 0);
        while depth > 0 && at < rest.len() {
            (depth, at) = match rest[at..] {
                [b'{', b'-', ..] => (depth + 1, at + 2),
                [b'-', b'}', ..] => (depth - 1, at + 2),
                _ => (depth, at + 1),
            };
        }
        if depth > 0 {
            self.invalid(
                Diagnostic::error("this comment is never closed")
                    .label(self.span(self.raw.span()), "it starts here")
                    .help("end it with `-}`; comments nest, so each `{-` inside needs its own"),
            );
            self.lexed.is_unfinished = true;
        }
        self.raw.bump(at);
        self.lexed.comments.push(self.raw.span());
        self.pragma();
    }

    fn special(&mut self, kind: Kind) {
        let index = self.lexed.tokens.len();
        if kind.closer().is_some() {
            self.open_brackets.push(index);
            if self.open_brackets.len() > MAX_NESTING {
                self.lexed.is_abandoned = true;
                return self.invalid(too_deep(self.span(self.raw.span())));
            }
        } else if let Some(&open) = self.open_brackets.last()
            && self.lexed.tokens[open].kind.closer() == Some(kind)
        {
            self.open_brackets.pop();
            if kind == Kind::CloseParen && self.join_parenthesised(open) {
                return;
            }
            self.lexed.tokens[open].link = index as u32;
        } else if kind == Kind::Backquote && self.join_backquoted() {
            return;
        }
        if kind == Kind::OpenParen && self.opens_unboxed() {
            self.raw.bump(1);
            self.push(kind).name = Name::new("#");
            return;
        }
        self.push(kind);
    }

    /// Makes one name of `(+)` or `(,,)`.
    fn join_parenthesised(&mut self, open: usize) -> bool {
        let (kind, name, qualifier) = match &self.lexed.tokens[open + 1..] {
            [] => return false,
            _ if self.lexed.tokens[open].is_unboxed() => return false,
            [symbol] if symbol.kind.is_operator() && !symbol.is_alphabetic() => {
                let is_constructor = symbol.kind == Kind::ConstructorOperator;
                (
                    if is_constructor { Kind::Constructor } else { Kind::Variable },
                    symbol.name,
                    symbol.qualifier,
                )
            }
            commas if commas.iter().all(|token| token.kind == Kind::Comma) => {
                (Kind::Constructor, Name::new(&format!("({})", ",".repeat(commas.len()))), None)
            }
            _ => return false,
        };
        self.join(open, kind, name, qualifier);
        true
    }

    /// Makes one operator of `` `f` ``.
    fn join_backquoted(&mut self) -> bool {
        let [.., Token { kind: Kind::Backquote, .. }, word] = self.lexed.tokens[..] else { return false };
        let kind = match word.kind {
            Kind::Variable if word.is_alphabetic() => Kind::VariableOperator,
            Kind::Constructor if word.is_alphabetic() => Kind::ConstructorOperator,
            _ => return false,
        };
        self.join(self.lexed.tokens.len() - 2, kind, word.name, word.qualifier);
        true
    }

    fn join(&mut self, first: usize, kind: Kind, name: Name, qualifier: Option<Name>) {
        self.lexed.tokens.truncate(first + 1);
        let token = &mut self.lexed.tokens[first];
        token.span.end = self.raw.span().end as u32;
        (token.kind, token.name, token.qualifier) = (kind, name, qualifier);
        self.at_line_start = false;
    }
}

fn prefix(text: &str, belongs: impl Fn(char) -> bool) -> &str {
    &text[..text.find(|character| !belongs(character)).unwrap_or(text.len())]
}
