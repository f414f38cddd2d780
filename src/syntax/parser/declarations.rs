//! Top-level declarations of types, classes and instances (Report, sections 4.2 and 4.3).

use chumsky::prelude::*;

use super::bindings::group_clauses;
use super::combinators::*;
use super::data::{data, strategy, via};
use super::layout::{Block, block};
use super::state::State;
use super::synonyms::is_pattern_synonym;
use super::types::{Types, kind, kind_signature, split_head};
use crate::source::Diagnostic;
use crate::syntax::Extension;
use crate::syntax::ast::*;
use crate::syntax::token::Kind;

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

type Head = (Path, Vec<Type>);

pub fn declaration(
    types: &Types,
    binding: Rule<Declaration>,
    pattern_synonym: Rule<DeclarationKind>,
) -> Rule<Declaration> {
    let body = |keywords: Vec<(&[Kind], Rule<DeclarationKind>)>| {
        let member = by_next_token("a declaration", keywords).node(|kind, span| Declaration { kind, span });
        block(Block::Plain, member.or(binding.clone()).erased())
            .if_after(Kind::Where)
            .map(|body| group_clauses(body.unwrap_or_default()))
            .erased()
    };
    let equation = equation(types).map(DeclarationKind::Equation);
    let type_instance = token(Kind::Instance)
        .or_not()
        .ignore_then(equation)
        .after(Kind::Type)
        .needing(Extension::TypeFamilies);
    let (type_family, data_family) = (type_family(types), data_family(types));
    let class_body = body(vec![
        (&[Kind::Type], either(is_associated_default, type_instance.clone(), type_family.clone())),
        (&[Kind::Data], data_family.clone()),
        (&[Kind::Default], default_signature(types)),
    ]);
    let instance_body =
        body(vec![(&[Kind::Type], type_instance.clone()), (&[Kind::Data, Kind::Newtype], data(types, true))]);
    let instance = instance_head(types).then(instance_body).map(|(head, body)| Instance { body, ..head });
    let standalone = group((strategy(), via(types), instance_head(types)))
        .after(Kind::Deriving)
        .needing(Extension::StandaloneDeriving)
        .map(|(stated, via, head)| DeclarationKind::Deriving(via.unwrap_or(stated), head));
    let default = types.ty.clone().listed_in(Kind::OpenParen).after(Kind::Default);
    let is_family = |state: &State| state.token(state.position + 1).is("family");
    let of_type = either(|state| state.peek_at(1) == Kind::Instance, type_instance, about_type(types));
    let introduced = by_next_token(
        "a declaration",
        vec![
            (&[Kind::Data, Kind::Newtype], either(is_family, data_family, data(types, false))),
            (&[Kind::Type], either(is_family, type_family, of_type)),
            (&[Kind::Class], class(types, class_body)),
            (&[Kind::Instance], instance.map(DeclarationKind::Instance).erased()),
            (&[Kind::Deriving], standalone.erased()),
            (&[Kind::Default], default.map(DeclarationKind::Default).erased()),
            (&[Kind::Foreign], foreign(types)),
            (&[Kind::Variable], pattern_synonym),
        ],
    );
    either(
        |state| KEYWORDS.contains(&state.peek()) || is_pattern_synonym(state),
        introduced.node(|kind, span| Declaration { kind, span }),
        binding,
    )
}

/// `T a b` or `a :+: b`, with any types as the arguments.
pub fn head(types: &Types) -> Rule<Head> {
    types.chain.clone().checked(|ty, span| {
        split_head(ty).ok_or_else(|| {
            Diagnostic::error("expected a name that starts with a capital letter, and then its parameters")
                .label(span, "expected something like `Tree a`")
        })
    })
}

pub fn defined_head((path, arguments): Head) -> Result<(Ident, Vec<Ident>), Diagnostic> {
    if let Some(qualifier) = path.qualifier {
        return Err(Diagnostic::error("a name cannot be qualified where it is defined")
            .label(path.span, format!("remove `{qualifier}.`")));
    }
    let parameter = |Type { kind, span }| match kind {
        TypeKind::Variable(name) => Ok(Ident { name, span }),
        _ => Err(Diagnostic::error("a parameter of a declaration must be a type variable")
            .label(span, "this is not a variable")),
    };
    let parameters = arguments.into_iter().map(parameter).collect::<Result<_, _>>()?;
    Ok((Ident { name: path.name, span: path.span }, parameters))
}

/// A synonym, a role annotation or a kind signature.
fn about_type(types: &Types) -> Rule<DeclarationKind> {
    let synonym = head(types)
        .checked(|head, _| defined_head(head))
        .then(types.ty.clone().after(Kind::Equals).then_ignore(kind_signature()))
        .map(|((name, parameters), body)| DeclarationKind::Synonym { name, parameters, body });
    let name = token_where("a type", |it| {
        it.kind == Kind::Constructor || it.kind == Kind::Variable && !it.is_alphabetic()
    })
    .checked(|token, _| unqualified(token));
    let signature = name
        .clone()
        .then_ignore(kind().after(Kind::DoubleColon))
        .needing(Extension::StandaloneKindSignatures)
        .map(DeclarationKind::KindSignature);
    let role = token_where("a role", |_| true).checked(|token, span| match token.name.as_str() {
        "nominal" => Ok(Some(Role::Nominal)),
        "representational" => Ok(Some(Role::Representational)),
        "phantom" => Ok(Some(Role::Phantom)),
        "_" => Ok(None),
        _ => Err(Diagnostic::error("a role is `nominal`, `representational`, `phantom` or `_`")
            .label(span, "this is none of them")),
    });
    let roles = word("role")
        .ignore_then(name)
        .then(role.while_at(&[Kind::Variable, Kind::Underscore]))
        .needing(Extension::RoleAnnotations)
        .map(|(name, roles)| DeclarationKind::Roles(name, roles));
    let other = either(|state| state.peek_at(1) == Kind::DoubleColon, signature.erased(), synonym.erased());
    either(|state| state.next().is("role") && !state.peek_at(1).is_operator(), roles.erased(), other)
        .after(Kind::Type)
}

fn equation(types: &Types) -> Rule<Equation> {
    let result = types.ty.clone().after(Kind::Equals).then_ignore(kind_signature());
    let equation = types.forall.clone().ignore_then(head(types)).then(result);
    equation.map(|((family, arguments), result)| Equation { family, arguments, result }).erased()
}

/// Tells `type F a = Int` in a class from `type F a` and `type F a = r | r -> a`.
fn is_associated_default(state: &State) -> bool {
    let has = |wanted| {
        state
            .kinds_from(state.position)
            .take_while(|&kind| kind != Kind::Semicolon)
            .any(|kind| kind == wanted)
    };
    has(Kind::Equals) && !has(Kind::Bar)
}

fn family_head(types: &Types) -> Rule<(Ident, Vec<Ident>)> {
    let head = head(types).checked(|head, _| defined_head(head));
    word("family").or_not().ignore_then(head).then_ignore(kind_signature()).needing(Extension::TypeFamilies)
}

fn type_family(types: &Types) -> Rule<DeclarationKind> {
    let dependency = types.parameters.clone().ignore_then(types.parameters.clone().after(Kind::RightArrow));
    let dependency = dependency.needing(Extension::TypeFamilyDependencies).if_after(Kind::Bar);
    let injective = types.parameters.clone().ignore_then(dependency).if_after(Kind::Equals);
    group((family_head(types), injective, block(Block::Plain, equation(types)).if_after(Kind::Where)))
        .map(|((name, parameters), injective, equations)| {
            let form = equations.map_or(FamilyForm::Open, FamilyForm::Closed);
            DeclarationKind::Family(Family {
                name,
                parameters,
                form,
                injective: injective.flatten().unwrap_or_default(),
            })
        })
        .after(Kind::Type)
}

fn data_family(types: &Types) -> Rule<DeclarationKind> {
    family_head(types)
        .map(|(name, parameters)| {
            DeclarationKind::Family(Family { name, parameters, form: FamilyForm::Data, injective: vec![] })
        })
        .after(Kind::Data)
}

fn default_signature(types: &Types) -> Rule<DeclarationKind> {
    binder(Kind::Variable)
        .separated(Kind::Comma)
        .then(types.scheme.clone().after(Kind::DoubleColon))
        .map(|(names, scheme)| DeclarationKind::DefaultSignature(names, scheme))
        .after(Kind::Default)
        .needing(Extension::DefaultSignatures)
}

/// The calling convention, the safety and the foreign name are left out.
fn foreign(types: &Types) -> Rule<DeclarationKind> {
    let (name, scheme) = (binder(Kind::Variable), types.scheme.clone().after(Kind::DoubleColon));
    rule(move |reader| {
        reader.state().need(Extension::ForeignFunctionInterface);
        reader.skip();
        let is_export = reader.state().peek() == Kind::Variable && reader.state().next().is("export");
        if !is_export && !eat(reader, Kind::Import) {
            return fail(reader, "`import` or `export`");
        }
        while matches!(reader.state().peek(), Kind::Variable | Kind::Literal)
            && reader.state().peek_at(1) != Kind::DoubleColon
        {
            reader.skip();
        }
        let (name, scheme) = (reader.parse(&name)?, reader.parse(&scheme)?);
        Ok(if is_export {
            DeclarationKind::ForeignExport(name)
        } else {
            DeclarationKind::ForeignImport(name, scheme)
        })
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
        .then_ignore(kind_signature())
        .checked(|head, _| defined_head(head))
        .needing_if(Extension::MultiParamTypeClasses, |(_, it)| it.len() > 1)
        .needing_if(Extension::NullaryTypeClasses, |(_, it)| it.is_empty());
    group((types.context.clone(), head, dependencies, body))
        .map(|(context, (name, parameters), dependencies, body)| {
            DeclarationKind::Class(Class { context, name, parameters, dependencies, body })
        })
        .after(Kind::Class)
}

fn instance_head(types: &Types) -> Rule<Instance> {
    let head = types.forall.clone().ignore_then(types.context.clone()).then(types.chain.clone());
    head.after(Kind::Instance).checked(|(context, head), _| {
        let span = head.span;
        let (class, arguments) = split_head(head).ok_or_else(|| {
            Diagnostic::error("an instance must name a class and then a type")
                .label(span, "expected something like `Show Colour`")
        })?;
        Ok(Instance { context, class, arguments, body: vec![] })
    })
}
