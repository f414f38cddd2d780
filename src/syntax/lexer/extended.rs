//! The lexemes that exist only under an extension.

use super::characters::{is_name_part, is_symbol};
use super::{Lexer, prefix};
use crate::source::Name;
use crate::syntax::Extension;
use crate::syntax::ast::{Literal, unboxed_tuple};
use crate::syntax::token::{Kind, Token};

impl Lexer<'_> {
    pub(super) fn extended_keyword(&self, word: &str) -> Option<Kind> {
        let kind = match word {
            "mdo" => Kind::Do,
            "rec" => Kind::Rec,
            _ => return None,
        };
        self.has(Extension::RecursiveDo).then_some(kind)
    }

    /// Whether the quote that was just read promotes a constructor.
    pub(super) fn is_tick(&self) -> bool {
        let mut rest = self.raw.remainder().chars();
        self.has(Extension::DataKinds)
            && rest.next().is_some_and(|first| first.is_uppercase() || "[(:`".contains(first))
            && rest.next() != Some('\'')
    }

    /// Whether the `(` that was just read begins `(#`. An operator such as `(#>)` keeps its meaning.
    pub(super) fn opens_unboxed(&self) -> bool {
        self.has(Extension::UnboxedTuples)
            && self.raw.remainder().strip_prefix('#').is_some_and(|rest| {
                rest.starts_with("#)") || !rest.starts_with(|next| next == ')' || is_symbol(next))
            })
    }

    /// Finishes `#)` or `?x`, if the symbol that was just read begins one.
    pub(super) fn extended_symbol(&mut self) -> bool {
        let (symbol, rest) = (self.raw.slice(), self.raw.remainder());
        let open = self.open_brackets.last().copied().filter(|&open| self.lexed.tokens[open].is_unboxed());
        if let Some(open) = open.filter(|_| symbol == "#" && rest.starts_with(')')) {
            self.raw.bump(1);
            self.close_unboxed(open);
        } else if symbol == "?"
            && self.has(Extension::ImplicitParams)
            && rest.starts_with(|first: char| first == '_' || first.is_lowercase())
            && self.is_prefix(&self.raw.span())
        {
            self.bump_while(is_name_part);
            self.push(Kind::Variable).name = Name::new(self.raw.slice());
        } else {
            return false;
        }
        true
    }

    fn close_unboxed(&mut self, open: usize) {
        self.open_brackets.pop();
        let inside = &self.lexed.tokens[open + 1..];
        if !inside.is_empty() && inside.iter().all(|token| token.kind == Kind::Comma) {
            return self.join(open, Kind::Constructor, unboxed_tuple(inside.len() + 1), None);
        }
        self.lexed.tokens[open].link = self.lexed.tokens.len() as u32;
        self.push(Kind::CloseParen).name = Name::new("#");
    }

    /// The literal that was just read, with the `#` or `##` that follows it.
    pub(super) fn with_hashes(&mut self, value: Literal) -> Literal {
        let most = if matches!(value, Literal::Char(_) | Literal::String(_)) { 1 } else { 2 };
        let hashes = prefix(self.raw.remainder(), |character| character == '#').len().min(most);
        if hashes == 0 || !self.has(Extension::MagicHash) {
            return value;
        }
        self.raw.bump(hashes);
        Literal::Unlifted(Box::new(value), hashes as u8)
    }

    /// Makes one literal of a minus sign and the number that was just read, as in `abs -1` and `-1#`.
    pub(super) fn join_minus(&mut self) {
        let [.., minus @ Token { kind: Kind::Minus, .. }, number] = self.lexed.tokens[..] else { return };
        let is_unlifted = matches!(self.lexed.literals.last(), Some(Literal::Unlifted(..)));
        let follows_term = self.text[..minus.span.start as usize]
            .ends_with(|last| is_name_part(last) || ")]}\"".contains(last));
        if minus.span.end != number.span.start
            || follows_term
            || !(is_unlifted || self.has(Extension::NegativeLiterals))
        {
            return;
        }
        let (first, span) = (self.lexed.tokens.len() - 2, minus.span.to(number.span));
        let is_negated = self.lexed.literals.last_mut().is_some_and(negate);
        self.lexed.tokens.truncate(first);
        if is_negated || is_unlifted {
            return self.lexed.tokens.push(Token { kind: Kind::Literal, span, link: number.link, ..minus });
        }
        // Zero has no sign as a literal, so `-0.0` is read as `(-0.0)`.
        let open = Token { kind: Kind::OpenParen, link: first as u32 + 3, ..minus };
        let close = Token { kind: Kind::CloseParen, ..number };
        self.lexed.tokens.extend([open, Token { starts_line: false, ..minus }, number, close]);
    }
}

/// False if that changes nothing.
fn negate(literal: &mut Literal) -> bool {
    match literal {
        Literal::Integer(digits) | Literal::Fractional { mantissa: digits, .. } => {
            *digits = -&*digits;
            !digits.is_zero()
        }
        Literal::Unlifted(inner, _) => negate(inner),
        Literal::Char(_) | Literal::String(_) => false,
    }
}
