//! `data` and `newtype` declarations, in both syntaxes, and their `deriving` clauses (Report, section 4.2).

use chumsky::prelude::*;

use super::combinators::*;
use super::declarations::{defined_head, head};
use super::layout::{Block, block, without_layout};
use super::state::State;
use super::types::{Types, kind_signature};
use crate::source::{Diagnostic, Span};
use crate::syntax::Extension;
use crate::syntax::ast::*;
use crate::syntax::token::Kind;

const FIELD_STARTS: &[Kind] =
    &[Kind::Variable, Kind::Constructor, Kind::OpenParen, Kind::OpenBracket, Kind::Bang, Kind::Tilde];

/// Inside an instance, it is an instance of a data family whether or not it says so.
pub fn data(types: &Types, is_in_instance: bool) -> Rule<DeclarationKind> {
    let is_newtype = token(Kind::Data).to(false).or(token(Kind::Newtype).to(true));
    let is_instance =
        types.forall.clone().if_after(Kind::Instance).map(move |it| is_in_instance || it.is_some());
    let constructors = either(
        |state| state.peek() == Kind::Where,
        block(Block::Plain, signed_constructors(types))
            .after(Kind::Where)
            .needing(Extension::GADTSyntax)
            .map(|groups| groups.into_iter().flatten().collect())
            .erased(),
        constructor(types)
            .separated(Kind::Bar)
            .if_after(Kind::Equals)
            .map(Option::unwrap_or_default)
            .erased(),
    );
    let context = types.context.clone().needing_if(Extension::DatatypeContexts, |it| !it.is_empty());
    let head = context.ignore_then(head(types)).then(kind_signature());
    group((
        is_newtype,
        is_instance.needing_if(Extension::TypeFamilies, |&it| it),
        head,
        constructors,
        deriving(types),
    ))
    .needing_if(Extension::EmptyDataDecls, |(.., constructors, _)| constructors.is_empty())
    .checked(
        |(is_newtype, is_instance, (head, further_parameters), mut constructors, deriving), span| {
            if is_newtype {
                check_newtype(&mut constructors, span)?;
            }
            let (name, parameters, instance_of) = if is_instance {
                (Ident { name: head.0.name, span: head.0.span }, vec![], Some(head))
            } else {
                let (name, parameters) = defined_head(head)?;
                (name, parameters, None)
            };
            let data = Data {
                is_newtype,
                name,
                parameters,
                further_parameters,
                instance_of,
                constructors,
                deriving,
            };
            Ok(DeclarationKind::Data(data))
        },
    )
}

fn check_newtype(constructors: &mut [Constructor], span: Span) -> Result<(), Diagnostic> {
    if let [only] = constructors
        && let [field] = &mut only.fields[..]
    {
        // StrictData does not reach it.
        field.is_strict = false;
        return Ok(());
    }
    Err(Diagnostic::error("a `newtype` must have one constructor with one field")
        .label(span, "this one does not")
        .help("declare it with `data`"))
}

fn deriving(types: &Types) -> Rule<Vec<Derived>> {
    let single =
        path(Kind::Constructor).node(|path, span| vec![Type { kind: TypeKind::Constructor(path), span }]);
    let classes = types.ty.clone().listed_in(Kind::OpenParen).or(single);
    let clause =
        group((strategy(), classes, via(types))).map(|(stated, classes, via): (Strategy, Vec<Type>, _)| {
            let strategy = Option::unwrap_or(via, stated);
            classes.into_iter().map(|class| Derived { strategy: strategy.clone(), class }).collect::<Vec<_>>()
        });
    clause
        .after(Kind::Deriving)
        .while_at(&[Kind::Deriving])
        .needing_if(Extension::DerivingStrategies, |clauses| clauses.len() > 1)
        .map(|clauses| clauses.into_iter().flatten().collect())
        .erased()
}

pub fn via(types: &Types) -> Rule<Option<Strategy>> {
    word("via")
        .ignore_then(types.ty.clone().then_ignore(kind_signature()))
        .needing(Extension::DerivingVia)
        .map(Strategy::Via)
        .when(|state| state.peek() == Kind::Variable && state.next().is("via"))
}

pub fn strategy() -> Rule<Strategy> {
    choice((
        token(Kind::Newtype).to(Strategy::Newtype),
        word("stock").to(Strategy::Stock),
        word("anyclass").to(Strategy::AnyClass),
    ))
    .needing(Extension::DerivingStrategies)
    .or_not()
    .map(|stated| stated.unwrap_or(Strategy::Unstated))
    .erased()
}

/// Under StrictData a field without a mark is strict.
fn field(types: &Types, unmarked: &Rule<Type>) -> Rule<Field> {
    let (atom, unmarked) = (types.atom.clone(), unmarked.clone());
    rule(move |reader| {
        let (is_strict, ty) = if eat(reader, Kind::Bang) {
            (true, &atom)
        } else if eat(reader, Kind::Tilde) {
            (false, &atom)
        } else {
            (reader.state().has(Extension::StrictData), &unmarked)
        };
        Ok(Field { name: None, is_strict, ty: reader.parse(ty)? })
    })
}

fn record(types: &Types) -> Rule<Vec<Field>> {
    let named =
        binder(Kind::Variable).separated(Kind::Comma).then(field(types, &types.ty).after(Kind::DoubleColon));
    let fields = without_layout(named.listed_in(Kind::OpenBrace)).map(|groups| {
        let fields = groups.into_iter().flat_map(|(names, field): (Vec<Ident>, Field)| {
            names.into_iter().map(move |name| Field { name: Some(name), ..field.clone() })
        });
        fields.collect()
    });
    fields.erased()
}

fn constructor(types: &Types) -> Rule<Constructor> {
    let positional =
        field(types, &types.atom).while_at(FIELD_STARTS).map(|fields| (ConstructorForm::Prefix, fields));
    let prefix = binder(Kind::Constructor).then(either(
        |state| state.peek() == Kind::OpenBrace,
        record(types).map(|fields| (ConstructorForm::Record, fields)).erased(),
        positional.erased(),
    ));
    let operand = field(types, &types.application);
    let infix = group((operand.clone(), binder(Kind::ConstructorOperator), operand))
        .map(|(left, name, right)| (name, (ConstructorForm::Infix, vec![left, right])));
    let is_infix = |state: &State| {
        state.first_kind_after(|kind| FIELD_STARTS.contains(&kind)) == Kind::ConstructorOperator
    };
    group((types.forall.clone(), types.context.clone(), either(is_infix, infix.erased(), prefix.erased())))
        .map(|(existentials, context, (name, (form, fields)))| Constructor {
            name,
            existentials: existentials.unwrap_or_default(),
            context,
            form,
            fields,
            result: None,
        })
        .needing_if(Extension::ExistentialQuantification, |it| {
            !it.existentials.is_empty() || !it.context.is_empty()
        })
}

/// `A, B :: forall a. C a => !a -> T a`
fn signed_constructors(types: &Types) -> Rule<Vec<Constructor>> {
    let record = record(types)
        .then(types.chain.clone().after(Kind::RightArrow))
        .map(|(fields, result)| (ConstructorForm::Record, fields, result));
    let positional = field(types, &types.chain).separated(Kind::RightArrow).map(|mut fields: Vec<Field>| {
        let result = fields.remove(fields.len() - 1).ty;
        (ConstructorForm::Prefix, fields, result)
    });
    let body = either(|state| state.peek() == Kind::OpenBrace, record.erased(), positional.erased());
    let names = binder(Kind::Constructor).separated(Kind::Comma).before(Kind::DoubleColon);
    group((names, types.forall.clone(), types.context.clone(), body))
        .map(|(names, variables, context, (form, fields, result))| {
            let constructor = |name| Constructor {
                name,
                existentials: variables.clone().unwrap_or_default(),
                context: context.clone(),
                form,
                fields: fields.clone(),
                result: Some(result.clone()),
            };
            names.into_iter().map(constructor).collect()
        })
        .erased()
}
