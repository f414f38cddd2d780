//! Patterns (Report, section 3.17), and the field lists that they share with expressions.

use chumsky::prelude::*;

use super::combinators::*;
use super::layout::without_layout;
use super::state::State;
use super::types::Types;
use crate::source::{Diagnostic, Name, Span};
use crate::syntax::ast::{Expr, Fields, Literal, Path, Pattern, PatternKind};
use crate::syntax::token::Kind;
use crate::syntax::{Extension, unsupported};

pub const ATOM_STARTS: &[Kind] = &[
    Kind::Variable,
    Kind::Constructor,
    Kind::OpenParen,
    Kind::OpenBracket,
    Kind::Underscore,
    Kind::Literal,
    Kind::Bang,
    Kind::Tilde,
];

/// Whether a pattern can hold this token outside brackets.
pub fn is_pattern_part(kind: Kind) -> bool {
    ATOM_STARTS.contains(&kind)
        || matches!(kind, Kind::ConstructorOperator | Kind::Minus | Kind::At | Kind::OpenBrace)
}

pub struct Patterns {
    pub atom: Rule<Pattern>,
    pub pattern: Rule<Pattern>,
    /// A pattern that may end in `:: type`.
    pub annotated: Rule<Pattern>,
}

pub fn patterns(types: &Types, expression: Rule<Expr>) -> Patterns {
    let mut atom = Forward::declare();
    let arguments = atom.clone().while_at(ATOM_STARTS);
    let applied = path(Kind::Constructor)
        .then(arguments)
        .node(|(path, arguments), span| Pattern { kind: PatternKind::Constructor(path, arguments), span });
    let negative = literal().after(Kind::Minus).checked(negate);
    let operand = either(
        |state| state.peek() == Kind::Constructor && state.peek_at(1) != Kind::OpenBrace,
        applied,
        either(|state| state.peek() == Kind::Minus, negative, atom.clone().erased()),
    );
    let chain = path(Kind::ConstructorOperator).then(operand.clone()).while_at(&[Kind::ConstructorOperator]);
    let pattern = operand.then(chain).node(|(first, rest), span| {
        if rest.is_empty() {
            first
        } else {
            Pattern { kind: PatternKind::Operators(Box::new(first), rest), span }
        }
    });
    let annotated = pattern
        .clone()
        .then(types.ty.clone().needing(Extension::ScopedTypeVariables).if_after(Kind::DoubleColon))
        .node(|(pattern, ty), span| match ty {
            Some(ty) => Pattern { kind: PatternKind::Annotated(Box::new(pattern), ty), span },
            None => pattern,
        });
    let mut inner = Forward::declare();
    let view = expression
        .then(inner.clone().nesting().after(Kind::RightArrow))
        .needing(Extension::ViewPatterns)
        .node(|(function, result), span| Pattern {
            kind: PatternKind::View(Box::new(function), Box::new(result)),
            span,
        });
    inner.define(either(is_view, view, refusing_functions(annotated.clone())));
    atom.define(atoms(atom.clone().nesting(), inner.erased()));
    Patterns { atom: atom.erased(), pattern, annotated }
}

fn is_view(state: &State) -> bool {
    let ends =
        |kind: Kind| kind.is_closer() || matches!(kind, Kind::Comma | Kind::DoubleColon | Kind::RightArrow);
    state.first_kind_after(|kind| !ends(kind)) == Kind::RightArrow
}

fn atoms(atom: Rule<Pattern>, inner: Rule<Pattern>) -> Rule<Pattern> {
    let at = |kind, span| Pattern { kind, span };
    let variable =
        binder(Kind::Variable).then(atom.clone().if_after(Kind::At)).node(move |(name, whole), span| {
            match whole {
                Some(whole) => at(PatternKind::As(name, Box::new(whole)), span),
                None => at(PatternKind::Variable(name.name), span),
            }
        });
    let constructor = path(Kind::Constructor)
        .then(fields(inner.clone()).when(|state| state.peek() == Kind::OpenBrace))
        .node(move |(path, fields), span| match fields {
            Some(fields) => at(PatternKind::Record(path, fields), span),
            None => at(PatternKind::Constructor(path, vec![]), span),
        });
    let tuple = inner.clone().listed_in(Kind::OpenParen).node(move |mut items, span| match items.len() {
        0 => {
            at(PatternKind::Constructor(Path { qualifier: None, name: Name::new("()"), span }, vec![]), span)
        }
        1 => items.remove(0),
        _ => at(PatternKind::Tuple(items), span),
    });
    let unboxed = inner.clone().unboxed().map(|(path, parts)| PatternKind::Constructor(path, parts)).node(at);
    let list = inner.listed_in(Kind::OpenBracket).map(PatternKind::List);
    let bang = atom
        .clone()
        .after(Kind::Bang)
        .needing(Extension::BangPatterns)
        .map(|inner| PatternKind::Bang(Box::new(inner)));
    let lazy = atom.after(Kind::Tilde).map(|inner| PatternKind::Lazy(Box::new(inner)));
    by_next_token(
        "a pattern",
        vec![
            (&[Kind::Variable], variable),
            (&[Kind::Constructor], constructor),
            (&[Kind::Underscore], token(Kind::Underscore).to(PatternKind::Wildcard).node(at)),
            (&[Kind::Literal], literal().map(PatternKind::Literal).node(at)),
            (&[Kind::OpenParen], either(|state| state.next().is_unboxed(), unboxed, tuple)),
            (&[Kind::OpenBracket], list.node(at)),
            (&[Kind::Bang], bang.node(at)),
            (&[Kind::Tilde], lazy.node(at)),
        ],
    )
}

/// Names what was meant when a pattern in brackets goes on like an expression.
fn refusing_functions(pattern: Rule<Pattern>) -> Rule<Pattern> {
    rule(move |reader| {
        let pattern = reader.parse(&pattern)?;
        let state = reader.state();
        let next = *state.next();
        let error = if next.is("+") && state.peek_at(1) == Kind::Literal {
            unsupported("n+k patterns", pattern.span.to(next.span))
                .help("match `n`, and subtract on the right")
        } else if matches!(state.peek(), Kind::VariableOperator | Kind::Minus) {
            Diagnostic::error(format!("`{}` is a function, so it cannot appear in a pattern", next.name))
                .label(next.span, "only constructors can be matched")
        } else {
            return Ok(pattern);
        };
        refuse(reader, error)
    })
}

fn negate(literal: Literal, span: Span) -> Result<Pattern, Diagnostic> {
    if matches!(literal, Literal::Char(_) | Literal::String(_)) {
        return Err(Diagnostic::error("only a number can be negative").label(span, "this is text"));
    }
    Ok(Pattern { kind: PatternKind::Negated(literal), span })
}

/// `{ a = x, b, .. }`
pub fn fields<T: 'static>(value: Rule<T>) -> Rule<Fields<T>> {
    let field = path(Kind::Variable)
        .then(value.if_after(Kind::Equals))
        .needing_if(Extension::NamedFieldPuns, |(_, value)| value.is_none());
    without_layout(rule(move |reader| {
        require(reader, Kind::OpenBrace)?;
        let mut fields = Fields { listed: vec![], wildcard: None };
        let mut has_more = reader.state().peek() != Kind::CloseBrace;
        while has_more {
            if reader.state().peek() == Kind::DotDot {
                reader.state().need(Extension::RecordWildCards);
                fields.wildcard = Some(advance(reader).span);
                break;
            }
            fields.listed.push(reader.parse(&field)?);
            has_more = eat(reader, Kind::Comma);
        }
        require(reader, Kind::CloseBrace)?;
        Ok(fields)
    }))
}
