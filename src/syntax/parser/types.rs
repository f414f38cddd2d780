//! Types, contexts and type schemes (Report, section 4.1).

use chumsky::prelude::*;

use super::combinators::*;
use super::state::State;
use crate::source::{Diagnostic, Name, Span};
use crate::syntax::Extension;
use crate::syntax::ast::{Ident, Literal, Path, Scheme, Type, TypeKind};
use crate::syntax::token::{Kind, Token};

pub const ATOM_STARTS: &[Kind] = &[
    Kind::Variable,
    Kind::Constructor,
    Kind::OpenParen,
    Kind::OpenBracket,
    Kind::Underscore,
    Kind::Literal,
    Kind::Tick,
];

pub struct Types {
    pub atom: Rule<Type>,
    pub application: Rule<Type>,
    /// Applications joined by operators, without an arrow.
    pub chain: Rule<Type>,
    pub ty: Rule<Type>,
    pub scheme: Rule<Scheme>,
    /// `C a =>`, or nothing.
    pub context: Rule<Vec<Type>>,
    /// `forall a b.`, or nothing.
    pub forall: Rule<Option<Vec<Ident>>>,
    /// The variables that a declaration binds.
    pub parameters: Rule<Vec<Ident>>,
}

pub fn types() -> Types {
    let mut ty = Forward::declare();
    let atom = atom(ty.clone().erased());
    let application = application(atom.clone());
    let chain = chain(application.clone());
    let function = chain.clone().then(ty.clone().nesting().if_after(Kind::RightArrow)).node(
        |(from, to), span| match to {
            Some(to) => Type { kind: TypeKind::Function(Box::new(from), Box::new(to)), span },
            None => from,
        },
    );
    let implicit = token(Kind::Variable)
        .then(ty.clone().nesting().after(Kind::DoubleColon))
        .node(|(name, ty), span| Type { kind: TypeKind::Implicit(name.name, Box::new(ty)), span });

    let variable = token_where("a type variable", |it| it.kind == Kind::Variable && it.is_alphabetic());
    let variable = variable.checked(|token, _| unqualified(token));
    let kinded = variable.clone().then_ignore(kind_signature()).erased();
    let parameter = variable.or(kinded.clone().in_parentheses()).erased();
    let parameters = parameter.clone().while_at(&[Kind::Variable, Kind::OpenParen]);
    let inferred = kinded.after(Kind::OpenBrace).before(Kind::CloseBrace).map(|name| (true, name));
    let binders = either(
        |state| state.peek() == Kind::OpenBrace,
        inferred.erased(),
        parameter.map(|name| (false, name)).erased(),
    )
    .while_at(&[Kind::Variable, Kind::OpenParen, Kind::OpenBrace])
    .map(|mut binders: Vec<(bool, Ident)>| {
        // Type applications pass over the variables in braces.
        binders.sort_by_key(|&(is_inferred, _)| is_inferred);
        binders.into_iter().map(|(_, name)| name).collect()
    });
    let dot = token_where("`.`", |token| token.is("."));
    let forall =
        binders.delimited_by(word("forall"), dot).needing(Extension::ExplicitForAll).when(has_forall);
    let context = chain.clone().before(Kind::DoubleArrow).when(has_context).map(constraints).erased();
    let scheme = group((forall.clone(), context.clone(), ty.clone().nesting()))
        .map(|(variables, context, body)| Scheme { variables, context, body })
        .erased();
    let nested = scheme.clone().node(|scheme, span| Type { kind: TypeKind::Nested(Box::new(scheme)), span });
    let is_implicit = |state: &State| state.peek() == Kind::Variable && is_implicit_parameter(state.next());
    let plain = either(is_implicit, implicit, function);
    ty.define(either(|state| has_forall(state) || has_context(state), nested, plain));
    Types {
        atom,
        application,
        chain,
        ty: ty.erased(),
        scheme: scheme.map(flatten).erased(),
        context,
        forall,
        parameters,
    }
}

fn is_implicit_parameter(token: &Token) -> bool {
    token
        .name
        .as_str()
        .strip_prefix('?')
        .is_some_and(|rest| rest.starts_with(|it: char| it == '_' || it.is_alphabetic()))
}

fn applied(head: Type, arguments: Vec<Type>, span: Span) -> Type {
    if arguments.is_empty() { head } else { Type { kind: TypeKind::Apply(Box::new(head), arguments), span } }
}

/// An argument after `@` is a kind, and is left out.
fn application(atom: Rule<Type>) -> Rule<Type> {
    let star = word("*").node(|_, span| built_in("*", span));
    let head =
        either(|state| state.peek() == Kind::VariableOperator && state.next().is("*"), star, atom.clone());
    rule(move |reader| {
        let start = reader.state().position;
        let (head, mut arguments) = (reader.parse(&head)?, vec![]);
        loop {
            let state = reader.state();
            if ATOM_STARTS.contains(&state.peek()) && !is_ticked_operator(state) {
                arguments.push(reader.parse(&atom)?);
            } else if eat(reader, Kind::TypeAt) {
                reader.parse(&atom)?;
            } else {
                return Ok(applied(head, arguments, reader.state().span_from(start)));
            }
        }
    })
}

fn is_ticked_operator(state: &State) -> bool {
    state.peek() == Kind::Tick && state.peek_at(1) == Kind::ConstructorOperator
}

fn chain(operand: Rule<Type>) -> Rule<Type> {
    rule(move |reader| {
        let start = reader.state().position;
        let (first, mut rest) = (reader.parse(&operand)?, vec![]);
        while reader.state().peek().is_operator() || is_ticked_operator(reader.state()) {
            let is_promoted = eat(reader, Kind::Tick);
            if !reader.state().next().is("~") {
                reader.state().need(Extension::TypeOperators);
            }
            let token = advance(reader);
            let kind = match token.kind {
                _ if is_promoted || token.is(":") => TypeKind::Promoted(token.path()),
                Kind::VariableOperator if token.is_alphabetic() => TypeKind::Variable(token.name),
                _ => TypeKind::Constructor(token.path()),
            };
            rest.push((Type { kind, span: token.span }, reader.parse(&operand)?));
        }
        let span = reader.state().span_from(start);
        Ok(if rest.is_empty() {
            first
        } else {
            Type { kind: TypeKind::Operators(Box::new(first), rest), span }
        })
    })
}

fn promoted(name: &str, arguments: Vec<Type>, span: Span) -> Type {
    let path = Path { qualifier: None, name: Name::new(name), span };
    applied(Type { kind: TypeKind::Promoted(path), span }, arguments, span)
}

fn promoted_list(elements: Vec<Type>, span: Span) -> Type {
    let cons = Type { kind: promoted(":", vec![], span).kind, span };
    let mut operands = elements.into_iter().chain([promoted("[]", vec![], span)]);
    let first = operands.next().unwrap_or_else(|| cons.clone());
    let rest: Vec<_> = operands.map(|operand| (cons.clone(), operand)).collect();
    if rest.is_empty() { first } else { Type { kind: TypeKind::Operators(Box::new(first), rest), span } }
}

fn type_literal(literal: Literal, span: Span) -> Result<Type, Diagnostic> {
    match literal {
        Literal::Integer(_) | Literal::String(_) => Ok(Type { kind: TypeKind::Literal(literal), span }),
        _ => Err(Diagnostic::error("only a natural number or a string can be a type")
            .label(span, "this is neither")),
    }
}

fn atom(ty: Rule<Type>) -> Rule<Type> {
    let variable = token_where("a type", |token| !token.is_alphabetic() || token.qualifier.is_none()).node(
        |token, span| {
            let is_operator = !token.is_alphabetic();
            Type {
                kind: if is_operator {
                    TypeKind::Constructor(token.path())
                } else {
                    TypeKind::Variable(token.name)
                },
                span,
            }
        },
    );
    let ty = ty.then_ignore(kind_signature()).erased();
    let constructor =
        path(Kind::Constructor).node(|path, span| Type { kind: TypeKind::Constructor(path), span });
    let wildcard = token(Kind::Underscore).node(|_, span| Type { kind: TypeKind::Wildcard, span });
    let arrow = token(Kind::RightArrow).in_parentheses().node(|_, span| built_in("->", span));
    let tuple = ty.clone().listed_in(Kind::OpenParen).node(|mut types, span| match types.len() {
        0 => built_in("()", span),
        1 => Type { span, ..types.remove(0) },
        _ => Type { kind: TypeKind::Tuple(types), span },
    });
    let unboxed = ty.clone().unboxed().node(|(path, components), span| {
        applied(Type { kind: TypeKind::Constructor(path), span }, components, span)
    });
    let tuple = either(|state| state.next().is_unboxed(), unboxed, tuple);
    let elements = ty.clone().listed_in(Kind::OpenBracket);
    let list = elements.clone().node(|mut elements, span| match elements.len() {
        0 => built_in("[]", span),
        1 => Type { kind: TypeKind::List(Box::new(elements.remove(0))), span },
        _ => promoted_list(elements, span),
    });
    let promoted_tuple = ty.listed_in(Kind::OpenParen).node(|components, span| {
        promoted(&format!("({})", ",".repeat(components.len().saturating_sub(1))), components, span)
    });
    let ticked = by_next_token(
        "a constructor",
        vec![
            (
                &[Kind::Constructor],
                path(Kind::Constructor).node(|path, span| Type { kind: TypeKind::Promoted(path), span }),
            ),
            (&[Kind::OpenBracket], elements.node(promoted_list)),
            (&[Kind::OpenParen], promoted_tuple),
        ],
    );
    by_next_token(
        "a type",
        vec![
            (&[Kind::Variable], variable),
            (&[Kind::Constructor], constructor),
            (&[Kind::Underscore], wildcard),
            (&[Kind::OpenParen], either(|state| state.peek_at(1) == Kind::RightArrow, arrow, tuple)),
            (&[Kind::OpenBracket], list),
            (&[Kind::Literal], literal().checked(type_literal).needing(Extension::DataKinds)),
            (&[Kind::Tick], ticked.after(Kind::Tick)),
        ],
    )
}

fn built_in(name: &str, span: Span) -> Type {
    Type { kind: TypeKind::Constructor(Path { qualifier: None, name: Name::new(name), span }), span }
}

/// Skips `:: * -> *`, and gives the number of its arrows. Kinds are inferred.
pub fn kind_signature() -> Rule<Option<usize>> {
    let kind = kind();
    rule(move |reader| {
        if !eat(reader, Kind::DoubleColon) {
            return Ok(None);
        }
        reader.state().need(Extension::KindSignatures);
        reader.parse(&kind).map(Some)
    })
}

pub fn kind() -> Rule<usize> {
    rule(|reader| {
        let is_part =
            |kind: Kind| is_chain_part(kind) || matches!(kind, Kind::RightArrow | Kind::DoubleArrow);
        if !is_part(reader.state().peek()) {
            return fail(reader, "a kind");
        }
        let mut arrows = 0;
        while is_part(reader.state().peek()) {
            let state = reader.state();
            // `*->*` is one token.
            arrows += usize::from(state.peek() == Kind::RightArrow)
                + state.next().name.as_str().matches("->").count();
            (state.position..state.after(state.position)).for_each(|_| reader.skip());
        }
        Ok(arrows)
    })
}

fn is_chain_part(kind: Kind) -> bool {
    ATOM_STARTS.contains(&kind) || kind.is_operator() || kind == Kind::TypeAt
}

/// The head of a declaration, an instance or an equation: what is applied, and its arguments.
pub fn split_head(ty: Type) -> Option<(Path, Vec<Type>)> {
    match ty.kind {
        TypeKind::Constructor(path) => Some((path, vec![])),
        TypeKind::Apply(function, further) => {
            let (path, mut arguments) = split_head(*function)?;
            arguments.extend(further);
            Some((path, arguments))
        }
        TypeKind::Operators(left, mut rest) if rest.len() == 1 => {
            let (operator, right) = rest.pop()?;
            Some((split_head(operator)?.0, vec![*left, right]))
        }
        _ => None,
    }
}

fn has_forall(state: &State) -> bool {
    state.peek() == Kind::Variable && state.next().is("forall")
}

fn has_context(state: &State) -> bool {
    state.first_kind_after(is_chain_part) == Kind::DoubleArrow
}

fn constraints(context: Option<Type>) -> Vec<Type> {
    match context {
        None => vec![],
        Some(Type { kind: TypeKind::Tuple(constraints), .. }) => constraints,
        Some(Type { kind: TypeKind::Constructor(path), .. }) if path.name.as_str() == "()" => vec![],
        Some(constraint) => vec![constraint],
    }
}

/// Reads `C a => D a => t` as `(C a, D a) => t`.
fn flatten(mut scheme: Scheme) -> Scheme {
    loop {
        match scheme.body.kind {
            TypeKind::Nested(inner) if inner.variables.is_none() => {
                scheme.context.extend(inner.context);
                scheme.body = inner.body;
            }
            _ => return scheme,
        }
    }
}
