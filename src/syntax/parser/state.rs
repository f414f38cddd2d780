//! What the parser knows beside its place: the layout block it is in, and why it failed.

use chumsky::input::{Checkpoint, Cursor};
use chumsky::inspector::Inspector;

use super::combinators::Tokens;
use crate::source::{Diagnostic, Dialect, Span};
use crate::syntax::Extension;
use crate::syntax::ast::{Literal, Pragmas};
use crate::syntax::token::{Kind, Token};

pub struct State {
    pub tokens: Vec<Token>,
    pub literals: Vec<Literal>,
    pub dialect: Dialect,
    pub pragmas: Pragmas,
    /// The index of the next token.
    pub position: usize,
    pub layout: Layout,
    pub depth: usize,
    /// The latest failure. Optional parts are tried first, so it names what was required.
    pub failure: Failure,
    /// Replaces `failure` where a rule knows just what is wrong.
    pub refusal: Option<Diagnostic>,
    /// The failure is final, and every token is hidden until a top-level block recovers.
    pub is_halted: bool,
    /// The position at which a block last ended for being indented too little, and its column.
    pub last_dedent: Option<(usize, u32)>,
    pub faults: Vec<Fault>,
}

#[derive(Clone, Copy, Default)]
pub struct Layout {
    /// A line that starts at or before this column does not continue the current item.
    pub column: u32,
    /// The index of the item's first token, which is exempt.
    pub item_start: usize,
}

#[derive(Clone, Copy, Default)]
pub struct Failure {
    pub position: usize,
    /// `None` where the text could have ended.
    pub expected: Option<&'static str>,
    pub layout: Layout,
}

pub enum Fault {
    Refused(Diagnostic, usize),
    Unexpected { failure: Failure, dedented_from: Option<u32> },
}

impl State {
    /// The token at an index, whatever the layout.
    pub fn token(&self, index: usize) -> &Token {
        &self.tokens[index.min(self.tokens.len() - 1)]
    }

    pub fn has(&self, extension: Extension) -> bool {
        self.pragmas.extensions.has(extension)
    }

    /// Notes that GHC reads the next token only with this extension.
    pub fn need(&mut self, extension: Extension) {
        let span = self.next().span;
        self.pragmas.need(extension, span);
    }

    pub fn next(&self) -> &Token {
        self.token(self.position)
    }

    /// The kind of the token at an index, or `End` if it is outside the current item.
    pub fn kind_at(&self, index: usize) -> Kind {
        let token = self.token(index);
        if self.is_halted || self.layout.hides(token, index) { Kind::End } else { token.kind }
    }

    pub fn peek(&self) -> Kind {
        self.kind_at(self.position)
    }

    pub fn peek_at(&self, distance: usize) -> Kind {
        self.kind_at(self.position + distance)
    }

    /// The index after the token at `index`, or after the whole group if that is a bracket.
    pub fn after(&self, index: usize) -> usize {
        let token = self.token(index);
        1 + if token.kind.closer().is_some() { index.max(token.link as usize) } else { index }
    }

    /// The kinds from `start` to the end of the item, skipping what is inside brackets.
    pub fn kinds_from(&self, start: usize) -> impl Iterator<Item = Kind> {
        std::iter::successors(Some(start), |&index| Some(self.after(index)))
            .map(|index| self.kind_at(index))
            .take_while(|&kind| kind != Kind::End)
    }

    /// The first kind ahead, outside brackets, that is not to be skipped.
    pub fn first_kind_after(&self, skip: impl Fn(Kind) -> bool) -> Kind {
        self.kinds_from(self.position).find(|&kind| !skip(kind)).unwrap_or(Kind::End)
    }

    /// From the token at `start` to the last one consumed.
    pub fn span_from(&self, start: usize) -> Span {
        self.token(start).span.to(self.token(self.position.saturating_sub(1).max(start)).span)
    }

    pub fn expect(&mut self, expected: Option<&'static str>) {
        if !self.is_halted {
            self.failure = Failure { position: self.position, expected, layout: self.layout };
        }
    }

    pub fn refuse(&mut self, error: Diagnostic) {
        if !self.is_halted {
            self.expect(None);
            (self.refusal, self.is_halted) = (Some(error), true);
        }
    }

    /// Files the current failure, so that parsing can go on.
    pub fn record_fault(&mut self) {
        let failure = self.failure;
        let dedented_from = self.last_dedent.filter(|&(at, _)| at == failure.position).map(|(_, from)| from);
        self.faults.push(match self.refusal.take() {
            Some(error) => Fault::Refused(error, failure.position),
            None => Fault::Unexpected { failure, dedented_from },
        });
        self.is_halted = false;
    }
}

impl Layout {
    pub fn hides(self, token: &Token, index: usize) -> bool {
        token.starts_line && token.column <= self.column && index != self.item_start
    }
}

impl Inspector<'static, Tokens> for State {
    type Checkpoint = usize;

    fn on_token(&mut self, _: &Kind) {
        self.position += 1;
    }

    fn on_save(&self, _: &Cursor<'static, '_, Tokens>) -> usize {
        self.position
    }

    /// Giving up on a rule that has consumed a token ends the parse, so no token is read twice.
    fn on_rewind(&mut self, checkpoint: &Checkpoint<'static, '_, Tokens, usize>) {
        self.is_halted |= self.position != *checkpoint.inspector();
        self.position = *checkpoint.inspector();
    }
}
