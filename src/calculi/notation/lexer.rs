//! The tokens of `.lam` and `.hopi` files, and the limit on nesting.

use std::fmt;

use logos::{Lexer, Logos};

use crate::calculi::zipper::MOST_DEPTH;
use crate::source::words::shortened;
use crate::source::{Diagnostic, FileId, Name, Span};
use crate::syntax::{MAX_NESTING, character_refusal};

/// Logos would take a lifetime in the enum for that of the source.
type Spelling = &'static str;

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"\s+")]
#[logos(skip(r"--[^\n]*", allow_greedy = true))]
pub enum Token {
    /// As a regular expression, Unicode's letters would be a large automaton that is slow to build.
    #[regex(r"[A-Za-z0-9_]|[^\x00-\x7F]", word, priority = 0)]
    Word(Name),
    #[token("\\", |_| "\\")]
    #[token("λ", |_| "\\")]
    #[token("ν", |_| "new")]
    #[token("∥", |_| "|")]
    #[token("⟨", |_| "<")]
    #[token("⟩", |_| ">")]
    #[token("▷", |_| "=>")]
    #[token("=>", |_| "=>")]
    #[token("->", |_| "->")]
    #[regex(r"[.;=|&()<>\[\]]", |lexer| Name::new(lexer.slice()).as_str())]
    Symbol(Spelling),
}

/// `λ`, `ν` and the ligatures of typeset text are letters, but no part of a name.
fn word(lexer: &mut Lexer<Token>) -> Option<Name> {
    let is_letter = |it: char| it == '_' || it.is_alphanumeric() && !matches!(it, 'λ' | 'ν' | 'ﬀ'..='ﬄ');
    if !lexer.slice().starts_with(is_letter) {
        return None;
    }
    let rest = lexer.remainder();
    lexer.bump(rest.find(|it| it != '\'' && !is_letter(it)).unwrap_or(rest.len()));
    Some(Name::new(lexer.slice()))
}

impl fmt::Display for Token {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Token::Word(name) => write!(formatter, "`{}`", shortened(name.as_str(), 40)),
            Token::Symbol(symbol) => write!(formatter, "`{symbol}`"),
        }
    }
}

/// A word among `keywords` becomes a symbol.
pub fn lex(file: FileId, text: &str, keywords: &[&str]) -> Result<(Vec<Token>, Vec<Span>), Diagnostic> {
    let (mut tokens, mut spans, mut nesting) = (Vec::new(), Vec::new(), Nesting::default());
    for (token, range) in Token::lexer(text).spanned() {
        let span = Span { file, start: range.start as u32, end: range.end as u32 };
        let token = match token {
            Ok(Token::Word(word)) if keywords.contains(&word.as_str()) => Token::Symbol(word.as_str()),
            Ok(token) => token,
            Err(()) => return Err(refusal(text[range.start..].chars().next().unwrap_or_default(), span)),
        };
        nesting.pass(token, span)?;
        tokens.push(token);
        spans.push(span);
    }
    match nesting.brackets.last() {
        Some(&(bracket, span, _)) => {
            Err(Diagnostic::error(format!("this `{bracket}` is never closed")).label(span, "opened here"))
        }
        None => Ok((tokens, spans)),
    }
}

pub fn refusal(character: char, span: Span) -> Diagnostic {
    let span = Span { end: span.start + character.len_utf8() as u32, ..span };
    if character.is_ascii_graphic() {
        return Diagnostic::error(format!("`{character}` has no meaning in this calculus"))
            .label(span, "here");
    }
    let refusal = character_refusal(character, span);
    Diagnostic { message: refusal.message.replace("is not Haskell", "cannot appear in code"), ..refusal }
}

/// Counted before parsing, so that the parser's recursion is bounded.
#[derive(Default)]
struct Nesting {
    /// Each with what was open outside it.
    brackets: Vec<(&'static str, Span, Open)>,
    open: Open,
    is_in_binder: bool,
}

#[derive(Clone, Copy, Default)]
struct Open {
    /// Those that reach as far right as they can.
    binders: usize,
    prefixes: u32,
    /// The prefixes that a `|` does not end, as they lie outside a bracket or a binder.
    outer_prefixes: u32,
}

impl Nesting {
    fn pass(&mut self, token: Token, span: Span) -> Result<(), Diagnostic> {
        match token {
            Token::Symbol(bracket @ ("(" | "<" | "[")) => {
                self.brackets.push((bracket, span, self.open));
                self.open.outer_prefixes = self.open.prefixes;
            }
            Token::Symbol(")" | ">" | "]") => {
                self.open = self.brackets.pop().map_or(self.open, |(.., open)| open)
            }
            Token::Symbol("\\" | "new") => self.open.outer_prefixes = self.open.prefixes,
            Token::Word(_) if self.is_in_binder => self.open.binders += 1,
            Token::Symbol("." | "=>") if !self.is_in_binder => self.open.prefixes += 1,
            Token::Symbol("|") => self.open.prefixes = self.open.outer_prefixes,
            Token::Symbol(";") => self.open = Open::default(),
            _ => {}
        }
        if let Token::Symbol(symbol) = token {
            self.is_in_binder = matches!(symbol, "\\" | "new");
        }
        if self.brackets.len().max(self.open.binders) > MAX_NESTING {
            let error = Diagnostic::error("this is nested more than 1,000 levels deep");
            return Err(error
                .label(span, "the limit is passed here")
                .help("name some parts with `name = …;`"));
        }
        if self.open.prefixes > MOST_DEPTH {
            Err(super::too_large("this term").label(span, "here"))
        } else {
            Ok(())
        }
    }
}
