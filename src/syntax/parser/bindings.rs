//! The declarations that may be local: signatures, fixities and equations (Report, section 4.4).

use chumsky::prelude::*;
use num_traits::ToPrimitive;

use super::combinators::*;
use super::patterns::{ATOM_STARTS, Patterns, is_pattern_part};
use super::state::State;
use super::types::Types;
use crate::source::{Diagnostic, Span};
use crate::syntax::ast::*;
use crate::syntax::token::Kind;

pub fn binding(types: &Types, patterns: &Patterns, rhs: Rule<Rhs>) -> Rule<Declaration> {
    let signature = binder(Kind::Variable)
        .separated(Kind::Comma)
        .then(types.scheme.clone().after(Kind::DoubleColon))
        .map(|(names, scheme)| DeclarationKind::Signature(names, scheme));
    let function = function_head(patterns).then(rhs.clone()).node(|((name, patterns), rhs), span| {
        DeclarationKind::Function(name, vec![Clause { patterns, rhs, span }])
    });
    let pattern =
        patterns.annotated.clone().then(rhs).map(|(pattern, rhs)| DeclarationKind::Pattern(pattern, rhs));
    let equation = either(|state| defines_function(state, state.position), function, pattern.erased());
    let value = either(is_signature, signature.erased(), equation);
    by_next_token(
        "a declaration",
        vec![(ATOM_STARTS, value.clone()), (&[Kind::Minus], value), (&[Kind::Fixity], fixity())],
    )
    .node(|kind, span| Declaration { kind, span })
}

/// Joins adjacent clauses of one function.
pub fn group_clauses(declarations: Vec<Declaration>) -> Vec<Declaration> {
    let mut grouped: Vec<Declaration> = Vec::with_capacity(declarations.len());
    for mut declaration in declarations {
        if let DeclarationKind::Function(name, clauses) = &mut declaration.kind
            && let Some(Declaration { kind: DeclarationKind::Function(previous, earlier), span }) =
                grouped.last_mut()
            && previous.name == name.name
            && !(earlier[0].patterns.is_empty() && clauses[0].patterns.is_empty())
        {
            earlier.append(clauses);
            *span = span.to(declaration.span);
        } else {
            grouped.push(declaration);
        }
    }
    grouped
}

pub fn is_signature(state: &State) -> bool {
    let is_type_part = |kind| is_pattern_part(kind) || matches!(kind, Kind::DoubleColon | Kind::RightArrow);
    state.peek() == Kind::Variable
        && match state.peek_at(1) {
            Kind::Comma => true,
            Kind::DoubleColon => state.first_kind_after(is_type_part) != Kind::Equals,
            _ => false,
        }
}

fn is_infix(state: &State, start: usize) -> bool {
    let mut previous = Kind::ConstructorOperator;
    for kind in state.kinds_from(start) {
        match kind {
            Kind::VariableOperator => return true,
            Kind::Minus if previous != Kind::ConstructorOperator => return true,
            _ if is_pattern_part(kind) => previous = kind,
            _ => break,
        }
    }
    false
}

/// `(f . g) x = …`
fn has_parenthesised_head(state: &State, start: usize) -> bool {
    state.kind_at(start) == Kind::OpenParen
        && state.token(start).link != 0
        && ATOM_STARTS.contains(&state.kind_at(state.after(start)))
}

fn defines_function(state: &State, start: usize) -> bool {
    let is_prefix = state.kind_at(start) == Kind::Variable
        && !matches!(state.kind_at(start + 1), Kind::At | Kind::ConstructorOperator | Kind::DoubleColon);
    is_prefix || is_infix(state, start) || has_parenthesised_head(state, start)
}

fn function_head(patterns: &Patterns) -> Rule<(Ident, Vec<Pattern>)> {
    let mut head = Forward::<(Ident, Vec<Pattern>)>::declare();
    let parameters = patterns.atom.clone().while_at(ATOM_STARTS);
    let prefix = binder(Kind::Variable).then(parameters.clone());
    let name = token_where("`=`", |token| matches!(token.kind, Kind::VariableOperator | Kind::Minus));
    let infix = group((
        patterns.pattern.clone(),
        name.checked(|name, _| unqualified(name)),
        patterns.pattern.clone(),
    ))
    .map(|(left, name, right)| (name, vec![left, right]));
    let nested = head.clone().in_parentheses().then(parameters).map(|((name, mut first), rest)| {
        first.extend(rest);
        (name, first)
    });
    let is_applied_name =
        |state: &State| state.peek() == Kind::Variable && ATOM_STARTS.contains(&state.peek_at(1));
    head.define(either(
        |state| has_parenthesised_head(state, state.position),
        nested.erased(),
        either(
            move |state| !is_applied_name(state) && is_infix(state, state.position),
            infix.erased(),
            prefix.erased(),
        ),
    ));
    head.erased()
}

fn fixity() -> Rule<DeclarationKind> {
    let associativity = token(Kind::Fixity).map(|keyword| match keyword.name.as_str() {
        "infixl" => Associativity::Left,
        "infixr" => Associativity::Right,
        _ => Associativity::None,
    });
    let operator =
        token_where("an operator", |token| token.kind.is_operator()).checked(|it, _| unqualified(it));
    group((associativity, literal().checked(precedence).or_not(), operator.separated(Kind::Comma)))
        .map(|(associativity, precedence, operators)| {
            DeclarationKind::Fixity(Fixity { associativity, precedence: precedence.unwrap_or(9) }, operators)
        })
        .erased()
}

fn precedence(literal: Literal, span: Span) -> Result<u8, Diagnostic> {
    let value = if let Literal::Integer(value) = literal { value.to_u8() } else { None };
    value.filter(|&value| value <= 9).ok_or_else(|| {
        Diagnostic::error("a precedence must be a whole number from 0 to 9").label(span, "out of range")
    })
}
