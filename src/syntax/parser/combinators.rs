//! The pieces that the grammar is built from.

use std::rc::Rc;

use chumsky::extension::v1::{Ext, ExtParser};
use chumsky::input::{InputRef, Stream};
use chumsky::prelude::*;
use chumsky::recursive::Indirect;

use super::state::State;
use crate::source::{Diagnostic, Span};
use crate::syntax::ast::{Ident, Literal, Path, unboxed_tuple};
use crate::syntax::token::{Kind, Token};
use crate::syntax::{Extension, MAX_NESTING, too_deep};

/// The input is owned, so one parser serves every parse.
pub type Tokens = Stream<std::vec::IntoIter<Kind>>;
/// Errors carry nothing: the state records the one failure that matters.
pub type Extra = extra::Full<EmptyErr, State, ()>;
pub type Rule<T> = Ext<Erased<T>>;
pub type Forward<T> = Recursive<Indirect<'static, 'static, Tokens, T, Extra>>;
pub type Reader<'parse> = InputRef<'static, 'parse, Tokens, Extra>;
pub type Parsed<T> = Result<T, EmptyErr>;

type Read<T> = dyn Fn(&mut Reader) -> Parsed<T>;

/// A parser as one function. Chumsky's `Boxed` compiles every method of `Parser` for each rule.
pub struct Erased<T>(Rc<Read<T>>);

impl<T> Clone for Erased<T> {
    fn clone(&self) -> Self {
        Erased(self.0.clone())
    }
}

impl<T> ExtParser<'static, Tokens, T, Extra> for Erased<T> {
    fn parse(&self, reader: &mut Reader) -> Parsed<T> {
        (self.0)(reader)
    }
}

pub fn rule<T: 'static>(read: impl Fn(&mut Reader) -> Parsed<T> + 'static) -> Rule<T> {
    Ext(Erased(Rc::new(read)))
}

pub fn fail<T>(reader: &mut Reader, expected: &'static str) -> Parsed<T> {
    reader.state().expect(Some(expected));
    Err(EmptyErr::default())
}

pub fn refuse<T>(reader: &mut Reader, error: Diagnostic) -> Parsed<T> {
    reader.state().refuse(error);
    Err(EmptyErr::default())
}

/// Consumes the next token, whatever it is.
pub fn advance(reader: &mut Reader) -> Token {
    let token = *reader.state().next();
    reader.skip();
    token
}

pub fn eat(reader: &mut Reader, kind: Kind) -> bool {
    let found = reader.state().peek() == kind;
    if found {
        reader.skip();
    }
    found
}

pub fn require(reader: &mut Reader, kind: Kind) -> Parsed<Token> {
    if reader.state().peek() == kind { Ok(advance(reader)) } else { fail(reader, kind.description()) }
}

pub fn token(kind: Kind) -> Rule<Token> {
    rule(move |reader| require(reader, kind))
}

pub fn token_where(expected: &'static str, accepts: impl Fn(&Token) -> bool + 'static) -> Rule<Token> {
    rule(move |reader| {
        let state = reader.state();
        if state.peek() != Kind::End && accepts(state.next()) {
            Ok(advance(reader))
        } else {
            fail(reader, expected)
        }
    })
}

/// A word such as `hiding`, which is special only here.
pub fn word(text: &'static str) -> Rule<Token> {
    token_where("something else", move |token| token.is(text))
}

/// A name that is being defined.
pub fn binder(kind: Kind) -> Rule<Ident> {
    token(kind).checked(|token, _| unqualified(token))
}

pub fn unqualified(token: Token) -> Result<Ident, Diagnostic> {
    match token.qualifier {
        None => Ok(token.ident()),
        Some(qualifier) => Err(Diagnostic::error("a name cannot be qualified where it is defined")
            .label(token.span, format!("remove `{qualifier}.`"))),
    }
}

pub fn path(kind: Kind) -> Rule<Path> {
    rule(move |reader| require(reader, kind).map(Token::path))
}

pub fn literal() -> Rule<Literal> {
    rule(|reader| {
        let index = require(reader, Kind::Literal)?.link as usize;
        Ok(std::mem::replace(&mut reader.state().literals[index], Literal::Char(0)))
    })
}

/// Chooses a rule by the next token, in one step.
pub fn by_next_token<T: 'static>(expected: &'static str, choices: Vec<(&[Kind], Rule<T>)>) -> Rule<T> {
    let mut table = vec![None; Kind::COUNT];
    for (kinds, choice) in choices {
        for &kind in kinds {
            table[kind as usize] = Some(choice.clone());
        }
    }
    rule(move |reader| match &table[reader.state().peek() as usize] {
        Some(choice) => reader.parse(choice),
        None => fail(reader, expected),
    })
}

/// Chooses between two rules by looking ahead.
pub fn either<T: 'static>(test: impl Fn(&State) -> bool + 'static, yes: Rule<T>, no: Rule<T>) -> Rule<T> {
    rule(move |reader| {
        let choice = if test(reader.state()) { &yes } else { &no };
        reader.parse(choice)
    })
}

/// Runs `read` one level deeper.
pub fn deeper<T>(reader: &mut Reader, read: impl FnOnce(&mut Reader) -> Parsed<T>) -> Parsed<T> {
    if reader.state().depth > MAX_NESTING {
        let span = reader.state().next().span;
        return refuse(reader, too_deep(span));
    }
    reader.state().depth += 1;
    let result = read(reader);
    reader.state().depth -= 1;
    result
}

pub trait Grammar<T: 'static>: Parser<'static, Tokens, T, Extra> + Sized + 'static {
    fn erased(self) -> Rule<T> {
        rule(move |reader| reader.parse(&self))
    }

    /// Builds a node from the result and its span.
    fn node<U: 'static>(self, build: impl Fn(T, Span) -> U + 'static) -> Rule<U> {
        rule(move |reader| {
            let start = reader.state().position;
            let value = reader.parse(&self)?;
            Ok(build(value, reader.state().span_from(start)))
        })
    }

    /// Like `node`, but it may refuse what was parsed.
    fn checked<U: 'static>(self, build: impl Fn(T, Span) -> Result<U, Diagnostic> + 'static) -> Rule<U> {
        rule(move |reader| {
            let start = reader.state().position;
            let value = reader.parse(&self)?;
            build(value, reader.state().span_from(start)).or_else(|error| refuse(reader, error))
        })
    }

    /// Notes that GHC reads this only with an extension.
    fn needing(self, extension: Extension) -> Rule<T> {
        self.needing_if(extension, |_| true)
    }

    fn needing_if(self, extension: Extension, is_needed: fn(&T) -> bool) -> Rule<T> {
        rule(move |reader| {
            let start = reader.state().next().span;
            let value = reader.parse(&self)?;
            if is_needed(&value) {
                reader.state().pragmas.need(extension, start);
            }
            Ok(value)
        })
    }

    /// Counts towards the limit on nesting.
    fn nesting(self) -> Rule<T> {
        rule(move |reader| deeper(reader, |reader| reader.parse(&self)))
    }

    /// Parsed only if the test holds.
    fn when(self, test: impl Fn(&State) -> bool + 'static) -> Rule<Option<T>> {
        rule(move |reader| if test(reader.state()) { reader.parse(&self).map(Some) } else { Ok(None) })
    }

    fn after(self, kind: Kind) -> Rule<T> {
        rule(move |reader| {
            require(reader, kind)?;
            reader.parse(&self)
        })
    }

    /// Parsed only if the token introduces it.
    fn if_after(self, kind: Kind) -> Rule<Option<T>> {
        rule(move |reader| if eat(reader, kind) { reader.parse(&self).map(Some) } else { Ok(None) })
    }

    fn before(self, kind: Kind) -> Rule<T> {
        self.then_ignore(token(kind)).erased()
    }

    fn in_parentheses(self) -> Rule<T> {
        self.delimited_by(token(Kind::OpenParen), token(Kind::CloseParen)).erased()
    }

    /// The components of `(# a, b #)`, and the name of its constructor.
    fn unboxed(self) -> Rule<(Path, Vec<T>)> {
        let components = self.separated(Kind::Comma).when(|state| state.peek() != Kind::CloseParen);
        let close = token_where("`#)`", |token| token.kind == Kind::CloseParen && token.is_unboxed());
        components.after(Kind::OpenParen).then_ignore(close).node(|components, span| {
            let components = components.unwrap_or_default();
            (Path { qualifier: None, name: unboxed_tuple(components.len()), span }, components)
        })
    }

    /// Repeated for as long as the next token is one of these.
    fn while_at(self, kinds: &'static [Kind]) -> Rule<Vec<T>> {
        rule(move |reader| {
            let mut items = vec![];
            while kinds.contains(&reader.state().peek()) {
                items.push(reader.parse(&self)?);
            }
            Ok(items)
        })
    }

    /// One or more.
    fn separated(self, separator: Kind) -> Rule<Vec<T>> {
        rule(move |reader| {
            let mut items = vec![reader.parse(&self)?];
            while eat(reader, separator) {
                items.push(reader.parse(&self)?);
            }
            Ok(items)
        })
    }

    /// None or more, with commas between them, inside the given bracket.
    fn listed_in(self, open: Kind) -> Rule<Vec<T>> {
        let close = open.closer().unwrap_or(open);
        let items = self.separated(Kind::Comma).when(move |state| state.peek() != close);
        items.map(Option::unwrap_or_default).delimited_by(token(open), token(close)).erased()
    }
}

impl<T: 'static, P: Parser<'static, Tokens, T, Extra> + 'static> Grammar<T> for P {}
