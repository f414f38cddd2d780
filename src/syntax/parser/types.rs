//! Types, contexts and type schemes (Report, section 4.1).

use chumsky::prelude::*;

use super::combinators::*;
use super::state::State;
use crate::source::{Name, Span};
use crate::syntax::ast::{Ident, Path, Scheme, Type, TypeKind};
use crate::syntax::token::Kind;
use crate::syntax::{Extension, unsupported};

pub const ATOM_STARTS: &[Kind] =
    &[Kind::Variable, Kind::Constructor, Kind::OpenParen, Kind::OpenBracket, Kind::Underscore];

pub struct Types {
    pub atom: Rule<Type>,
    pub application: Rule<Type>,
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
    let atom = atom(ty.clone().boxed());
    let application =
        atom.clone().then(atom.clone().while_at(ATOM_STARTS)).node(|(head, arguments), span| {
            if arguments.is_empty() {
                head
            } else {
                Type { kind: TypeKind::Apply(Box::new(head), arguments), span }
            }
        });
    let function = application
        .clone()
        .then_ignore(refuse_operator())
        .then(ty.clone().nesting().if_after(Kind::RightArrow))
        .node(|(from, to), span| match to {
            Some(to) => Type { kind: TypeKind::Function(Box::new(from), Box::new(to)), span },
            None => from,
        });

    let variable = token_where("a type variable", |it| it.kind == Kind::Variable && it.is_alphabetic());
    let variable = variable.checked(|token, _| unqualified(token));
    let kinded = variable.clone().then_ignore(kind_signature()).in_parentheses();
    let parameters = variable.or(kinded).while_at(&[Kind::Variable, Kind::OpenParen]);
    let dot = token_where("`.`", |token| token.is("."));
    let forall = parameters
        .clone()
        .delimited_by(word("forall"), dot)
        .needing(Extension::ExplicitForAll)
        .when(has_forall);
    let context = application.clone().before(Kind::DoubleArrow).when(has_context).map(constraints).boxed();
    let scheme = group((forall.clone(), context.clone(), ty.clone().nesting()))
        .map(|(variables, context, body)| Scheme { variables, context, body })
        .boxed();
    let nested = scheme.clone().node(|scheme, span| Type { kind: TypeKind::Nested(Box::new(scheme)), span });
    ty.define(either(|state| has_forall(state) || has_context(state), nested, function));
    Types {
        atom,
        application,
        ty: ty.boxed(),
        scheme: scheme.map(flatten).boxed(),
        context,
        forall,
        parameters,
    }
}

fn atom(ty: Rule<Type>) -> Rule<Type> {
    let variable = token_where("a type", |token| token.is_alphabetic() && token.qualifier.is_none())
        .node(|token, span| Type { kind: TypeKind::Variable(token.name), span });
    let constructor =
        path(Kind::Constructor).node(|path, span| Type { kind: TypeKind::Constructor(path), span });
    let wildcard = token(Kind::Underscore).node(|_, span| Type { kind: TypeKind::Wildcard, span });
    let arrow = token(Kind::RightArrow).in_parentheses().node(|_, span| built_in("->", span));
    let tuple = ty.clone().then_ignore(kind_signature()).listed_in(Kind::OpenParen).node(
        |mut types, span| match types.len() {
            0 => built_in("()", span),
            1 => Type { span, ..types.remove(0) },
            _ => Type { kind: TypeKind::Tuple(types), span },
        },
    );
    let list =
        ty.or_not().after(Kind::OpenBracket).before(Kind::CloseBracket).node(|element, span| match element {
            Some(element) => Type { kind: TypeKind::List(Box::new(element)), span },
            None => built_in("[]", span),
        });
    by_next_token(
        "a type",
        vec![
            (&[Kind::Variable], variable),
            (&[Kind::Constructor], constructor),
            (&[Kind::Underscore], wildcard),
            (&[Kind::OpenParen], either(|state| state.peek_at(1) == Kind::RightArrow, arrow, tuple)),
            (&[Kind::OpenBracket], list),
        ],
    )
}

fn built_in(name: &str, span: Span) -> Type {
    Type { kind: TypeKind::Constructor(Path { qualifier: None, name: Name::new(name), span }), span }
}

/// Skips `:: * -> *`. Kinds are inferred.
pub fn kind_signature() -> Rule<()> {
    rule(|reader| {
        if eat(reader, Kind::DoubleColon) {
            reader.state().need(Extension::KindSignatures);
            let is_part = |state: &State| {
                matches!(
                    state.peek(),
                    Kind::Constructor | Kind::Variable | Kind::OpenParen | Kind::RightArrow
                ) || (state.peek() == Kind::VariableOperator && state.next().name.as_str().contains('*'))
            };
            if !is_part(reader.state()) {
                return fail(reader, "a kind");
            }
            while is_part(reader.state()) {
                let state = reader.state();
                (state.position..state.after(state.position)).for_each(|_| reader.skip());
            }
        }
        Ok(())
    })
}

fn refuse_operator() -> Rule<()> {
    rule(|reader| {
        let state = reader.state();
        let (next, span) = (*state.next(), state.next().span);
        match state.peek() {
            Kind::ConstructorOperator if !next.is(":") => {
                refuse(reader, unsupported("operators in types (TypeOperators)", span))
            }
            Kind::VariableOperator if next.is("~") => refuse(reader, unsupported("type equalities", span)),
            Kind::Literal => refuse(reader, unsupported("literals in types (DataKinds)", span)),
            _ => Ok(()),
        }
    })
}

fn has_forall(state: &State) -> bool {
    state.peek() == Kind::Variable && state.next().is("forall")
}

fn has_context(state: &State) -> bool {
    state.first_kind_after(|kind| ATOM_STARTS.contains(&kind)) == Kind::DoubleArrow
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
