//! Classifies text for colouring at the prompt.

use std::ops::Range;

use super::ast::Literal;
use super::lexer::lex;
use super::token::Kind;
use super::whole;
use crate::source::{Dialect, FileId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenClass {
    Keyword,
    Variable,
    Constructor,
    Operator,
    Punctuation,
    Number,
    /// A string or a character.
    Text,
    Comment,
    Invalid,
}

/// The ranges are in order and do not overlap. Any text is accepted.
pub fn highlight(text: &str) -> Vec<(Range<usize>, TokenClass)> {
    let lexed = lex(FileId::default(), text, &whole(text), Dialect::Chf, Default::default());
    let mut classes: Vec<_> = lexed.comments.into_iter().map(|range| (range, TokenClass::Comment)).collect();
    for token in lexed.tokens {
        let class = match token.kind {
            Kind::End => continue,
            Kind::Invalid => TokenClass::Invalid,
            Kind::Variable | Kind::Underscore => TokenClass::Variable,
            Kind::Constructor => TokenClass::Constructor,
            Kind::Literal => match lexed.literals[token.link as usize] {
                Literal::Char(_) | Literal::String(_) => TokenClass::Text,
                _ => TokenClass::Number,
            },
            kind if kind.is_keyword() => TokenClass::Keyword,
            kind if kind.is_operator() => TokenClass::Operator,
            _ => TokenClass::Punctuation,
        };
        classes.push((token.span.range(), class));
    }
    classes.sort_by_key(|(range, _)| range.start);
    classes.dedup_by(|(later, _), (earlier, _)| later.start < earlier.end);
    classes
}
