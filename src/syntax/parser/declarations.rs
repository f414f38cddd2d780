//! Top-level declarations of types, classes and instances (Report, sections 4.2 and 4.3).

use chumsky::prelude::*;

use super::bindings::group_clauses;
use super::combinators::*;
use super::layout::{Block, block, without_layout};
use super::state::State;
use super::types::{ATOM_STARTS, Types, kind_signature};
use crate::source::Diagnostic;
use crate::syntax::Extension;
use crate::syntax::ast::*;
use crate::syntax::token::Kind;

const FAMILIES: &str = "type families (TypeFamilies)";
const FIELD_STARTS: &[Kind] =
    &[Kind::Variable, Kind::Constructor, Kind::OpenParen, Kind::OpenBracket, Kind::Bang, Kind::Tilde];

pub const KEYWORDS: &[Kind] = &[
    Kind::Data,
    Kind::Newtype,
    Kind::Type,
    Kind::Class,
    Kind::Instance,
    Kind::Deriving,
    Kind::Default,
    Kind::Foreign,
];

pub fn declaration(types: &Types, binding: Rule<Declaration>) -> Rule<Declaration> {
    let member = by_next_token(
        "a declaration",
        vec![
            (&[Kind::Type, Kind::Data, Kind::Newtype], unsupported_here(FAMILIES)),
            (&[Kind::Default], unsupported_here("default signatures (DefaultSignatures)")),
        ],
    );
    let body = block(Block::Plain, member.or(binding.clone()).boxed())
        .if_after(Kind::Where)
        .map(|body| group_clauses(body.unwrap_or_default()))
        .boxed();
    let instance = instance_head(types).then(body.clone()).map(|(head, body)| Instance { body, ..head });
    let standalone =
        strategy().then(instance_head(types)).after(Kind::Deriving).needing(Extension::StandaloneDeriving);
    let default = types.ty.clone().listed_in(Kind::OpenParen).after(Kind::Default);
    let is_family =
        |state: &State| state.peek_at(1) == Kind::Instance || state.token(state.position + 1).is("family");
    let introduced = by_next_token(
        "a declaration",
        vec![
            (&[Kind::Data, Kind::Newtype], either(is_family, unsupported_here(FAMILIES), data(types))),
            (&[Kind::Type], either(is_family, unsupported_here(FAMILIES), synonym(types))),
            (&[Kind::Class], class(types, body)),
            (&[Kind::Instance], instance.map(DeclarationKind::Instance).boxed()),
            (
                &[Kind::Deriving],
                standalone.map(|(strategy, head)| DeclarationKind::Deriving(strategy, head)).boxed(),
            ),
            (&[Kind::Default], default.map(DeclarationKind::Default).boxed()),
            (&[Kind::Foreign], unsupported_here("the foreign function interface")),
        ],
    );
    let is_pattern_synonym = |state: &State| {
        let is_named = state.next().is("pattern") && state.peek_at(1) == Kind::Constructor;
        is_named
            && matches!(
                state.first_kind_after(|it| ATOM_STARTS.contains(&it)),
                Kind::DoubleColon | Kind::LeftArrow
            )
    };
    either(
        |state| KEYWORDS.contains(&state.peek()),
        introduced.node(|kind, span| Declaration { kind, span }),
        either(is_pattern_synonym, unsupported_here("pattern synonyms (PatternSynonyms)"), binding),
    )
}

/// `T a b`
fn head(types: &Types) -> Rule<(Ident, Vec<Ident>)> {
    let is_infix = |state: &State| state.peek_at(1).is_operator() && state.peek() == Kind::Variable;
    let prefix = binder(Kind::Constructor).then(types.parameters.clone()).then_ignore(kind_signature());
    either(is_infix, unsupported_here("operators in types (TypeOperators)"), prefix.boxed())
}

fn synonym(types: &Types) -> Rule<DeclarationKind> {
    head(types)
        .then(types.ty.clone().after(Kind::Equals))
        .map(|((name, parameters), body)| DeclarationKind::Synonym { name, parameters, body })
        .after(Kind::Type)
}

fn data(types: &Types) -> Rule<DeclarationKind> {
    let is_newtype = token(Kind::Data).to(false).or(token(Kind::Newtype).to(true));
    let constructors = either(
        |state| state.peek() == Kind::Where,
        unsupported_here("GADT syntax (GADTs)"),
        constructor(types).separated(Kind::Bar).if_after(Kind::Equals).map(Option::unwrap_or_default).boxed(),
    );
    let single =
        path(Kind::Constructor).node(|path, span| vec![Type { kind: TypeKind::Constructor(path), span }]);
    let via = unsupported_here::<()>("`deriving via` (DerivingVia)")
        .when(|state| state.peek() == Kind::Variable && state.next().is("via"));
    let classes = types.ty.clone().listed_in(Kind::OpenParen).or(single).then_ignore(via);
    let clause = strategy()
        .then(classes)
        .map(|(strategy, classes): (Strategy, Vec<Type>)| {
            classes.into_iter().map(|class| Derived { strategy, class }).collect::<Vec<_>>()
        })
        .boxed();
    let deriving = clause
        .after(Kind::Deriving)
        .while_at(&[Kind::Deriving])
        .needing_if(Extension::DerivingStrategies, |clauses| clauses.len() > 1);
    let context = types.context.clone().needing_if(Extension::DatatypeContexts, |it| !it.is_empty());
    group((is_newtype, context.ignore_then(head(types)), constructors, deriving))
        .needing_if(Extension::EmptyDataDecls, |(_, _, constructors, _)| constructors.is_empty())
        .checked(|(is_newtype, (name, parameters), constructors, deriving), span| {
            if is_newtype && !matches!(&constructors[..], [only] if only.fields.len() == 1) {
                return Err(Diagnostic::error("a `newtype` must have one constructor with one field")
                    .label(span, "this one does not")
                    .help("declare it with `data`"));
            }
            let deriving = deriving.into_iter().flatten().collect();
            Ok(DeclarationKind::Data(Data { is_newtype, name, parameters, constructors, deriving }))
        })
}

fn strategy() -> Rule<Strategy> {
    choice((
        token(Kind::Newtype).to(Strategy::Newtype),
        word("stock").to(Strategy::Stock),
        word("anyclass").to(Strategy::AnyClass),
    ))
    .needing(Extension::DerivingStrategies)
    .or_not()
    .map(|stated| stated.unwrap_or(Strategy::Unstated))
    .boxed()
}

fn constructor(types: &Types) -> Rule<Constructor> {
    let field = |unmarked: &Rule<Type>| {
        let marked = |mark, is_strict| types.atom.clone().after(mark).map(move |ty| (is_strict, ty));
        choice((marked(Kind::Bang, true), marked(Kind::Tilde, false), unmarked.clone().map(|ty| (false, ty))))
            .map(|(is_strict, ty)| Field { name: None, is_strict, ty })
            .boxed()
    };
    let named = binder(Kind::Variable).separated(Kind::Comma).then(field(&types.ty).after(Kind::DoubleColon));
    let record = without_layout(named.listed_in(Kind::OpenBrace)).map(|groups| {
        let fields = groups.into_iter().flat_map(|(names, field): (Vec<Ident>, Field)| {
            names.into_iter().map(move |name| Field { name: Some(name), ..field.clone() })
        });
        (ConstructorForm::Record, fields.collect())
    });
    let positional =
        field(&types.atom).while_at(FIELD_STARTS).map(|fields| (ConstructorForm::Prefix, fields));
    let prefix = binder(Kind::Constructor).then(either(
        |state| state.peek() == Kind::OpenBrace,
        record.boxed(),
        positional.boxed(),
    ));
    let operand = field(&types.application);
    let infix = group((operand.clone(), binder(Kind::ConstructorOperator), operand))
        .map(|(left, name, right)| (name, (ConstructorForm::Infix, vec![left, right])));
    let is_infix = |state: &State| {
        state.first_kind_after(|kind| FIELD_STARTS.contains(&kind)) == Kind::ConstructorOperator
    };
    group((types.forall.clone(), types.context.clone(), either(is_infix, infix.boxed(), prefix.boxed())))
        .map(|(existentials, context, (name, (form, fields)))| Constructor {
            name,
            existentials: existentials.unwrap_or_default(),
            context,
            form,
            fields,
        })
        .needing_if(Extension::ExistentialQuantification, |it| {
            !it.existentials.is_empty() || !it.context.is_empty()
        })
}

fn class(types: &Types, body: Rule<Vec<Declaration>>) -> Rule<DeclarationKind> {
    let dependency = types.parameters.clone().then(types.parameters.clone().after(Kind::RightArrow));
    let dependencies = dependency
        .separated(Kind::Comma)
        .needing(Extension::FunctionalDependencies)
        .if_after(Kind::Bar)
        .map(Option::unwrap_or_default);
    let head = head(types)
        .needing_if(Extension::MultiParamTypeClasses, |(_, it)| it.len() > 1)
        .needing_if(Extension::NullaryTypeClasses, |(_, it)| it.is_empty());
    group((types.context.clone(), head, dependencies, body))
        .map(|(context, (name, parameters), dependencies, body)| {
            DeclarationKind::Class(Class { context, name, parameters, dependencies, body })
        })
        .after(Kind::Class)
}

fn instance_head(types: &Types) -> Rule<Instance> {
    let head = types.forall.clone().ignore_then(types.context.clone()).then(types.application.clone());
    head.after(Kind::Instance).checked(|(context, head), _| {
        let (class, arguments) = match head.kind {
            TypeKind::Apply(class, arguments) => (class.kind, arguments),
            other => (other, vec![]),
        };
        match class {
            TypeKind::Constructor(class) => Ok(Instance { context, class, arguments, body: vec![] }),
            _ => Err(Diagnostic::error("an instance must name a class and then a type")
                .label(head.span, "expected something like `Show Colour`")),
        }
    })
}
