//! What `.lam` and `.hopi` files share: tokens, `name = term;` abbreviations, errors, and the naming
//! of variables in print.

mod lexer;
mod resolve;
mod scope;

pub use lexer::{Token, refusal};
pub use resolve::Parsed;
pub use scope::Scope;

use chumsky::error::{RichPattern, RichReason};
use chumsky::prelude::*;

use super::zipper::Binding;
use crate::source::{Diagnostic, FileId, Name, Span};

pub type Grammar<'t, T> = Boxed<'t, 't, &'t [Token], T, extra::Err<Rich<'t, Token>>>;

#[derive(Clone, Copy)]
pub struct Word {
    pub name: Name,
    /// Its place among the tokens.
    place: usize,
}

/// A term whose names are not yet told apart into variables and abbreviations.
pub enum Syntax<Op> {
    Word(Word),
    /// With the variables that it binds.
    Node(Op, Vec<Word>, Vec<Syntax<Op>>),
    /// A binary operator that groups to the left.
    Chain(Op, Box<Syntax<Op>>, Vec<Syntax<Op>>),
}

pub fn symbol<'t>(text: &'static str) -> Grammar<'t, ()> {
    just(Token::Symbol(text)).ignored().boxed()
}

pub fn word<'t>() -> Grammar<'t, Word> {
    let name = select! { Token::Word(name) => name }.labelled("a name");
    name.map_with(|name, extra| Word { name, place: SimpleSpan::into_range(extra.span()).start }).boxed()
}

pub fn parse<Op: Binding + 'static>(
    file: FileId,
    text: &str,
    keywords: &[&str],
    grammar: for<'t> fn(&'t [Token]) -> Grammar<'t, Syntax<Op>>,
) -> Result<Parsed<Op>, Diagnostic> {
    let (tokens, spans) = lexer::lex(file, text, keywords)?;
    let term = grammar(&tokens);
    let abbreviation = word().then_ignore(symbol("=")).then(term.clone()).then_ignore(symbol(";")).boxed();
    let whole =
        abbreviation.repeated().collect::<Vec<_>>().then(term).then_ignore(symbol(";").or_not()).boxed();
    match whole.parse(&tokens).into_result() {
        Ok((abbreviations, term)) => resolve::resolve(&abbreviations, &term, &spans),
        Err(errors) => Err(errors.first().map_or_else(no_term, |error| explain(error, &tokens, &spans))),
    }
}

fn no_term() -> Diagnostic {
    Diagnostic::error("the file has no final term")
        .help("after any `name = term;` lines, write the term itself")
}

fn explain(error: &Rich<Token>, tokens: &[Token], spans: &[Span]) -> Diagnostic {
    let place = error.span().start;
    let Some(&span) = spans.get(place).or(spans.last()) else { return no_term() };
    if let RichReason::Custom(message) = error.reason() {
        return Diagnostic::error(message).label(span, "here");
    }
    let describe = |pattern: &RichPattern<Token>| match pattern {
        RichPattern::Token(token) => Some(token.to_string()),
        RichPattern::Label(label) => Some(label.to_string()),
        RichPattern::EndOfInput => Some("the end of the file".to_owned()),
        _ => None,
    };
    let mut expected: Vec<String> = error.expected().filter_map(describe).collect();
    expected.sort();
    expected.dedup();
    let expected = format!("expected {}", expected.join(" or "));
    match tokens.get(place) {
        None if tokens.last() == Some(&Token::Symbol(";")) => no_term().label(span, "nothing follows this"),
        None => Diagnostic::error("the file ends too soon").label(span, format!("{expected} after this")),
        Some(token) => {
            let error = Diagnostic::error(format!("unexpected {token}")).label(span, expected);
            match token {
                Token::Symbol("=") => {
                    error.help("an abbreviation is `name = term;`, with no parameters. Is a `;` missing?")
                }
                Token::Symbol("->") => error.help("a binder ends in a dot: `\\x. x`"),
                _ => error,
            }
        }
    }
}

/// The limits are `MOST_NODES` and `MOST_DEPTH`.
pub fn too_large(subject: &str) -> Diagnostic {
    Diagnostic::error(format!("{subject} is too large"))
        .note("a term may have 4,000,000 nodes, and 250,000 on one path from its root")
}
