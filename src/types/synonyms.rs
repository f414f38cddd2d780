//! Pattern synonyms. Each becomes a data type that holds what it binds, and two functions:
//!
//! ```text
//! pattern Pair a b = [a, b]     ⇒     data ‹pattern Pair› x y = Pair x y | ‹no Pair›
//!                                     ‹match Pair› v = case v of { [a, b] -> Pair a b; _ -> ‹no Pair› }
//!                                     ‹build Pair› a b = [a, b]
//! ```
//!
//! The pattern `Pair p q` then means `(‹match Pair› -> Pair p q)`, and the expression `‹build Pair›`.

use rustc_hash::FxHashMap;

use super::scope::{self, Entity, Namespace};
use super::written::collect_variables;
use super::{ConstructorId, Environment, ValueId};
use crate::source::words::counted;
use crate::source::{Diagnostic, Name, Span};

use crate::syntax::ast::*;

/// Qualifies a name that is looked up among the module's own, and as the plain constructor.
pub const UNDERLYING: &str = "#underlying";

/// What is generated for a synonym. The names have a space, so that no program can write them.
#[derive(Clone, Copy)]
pub enum Part {
    Type,
    Failure,
    Matcher,
    Builder,
}

impl Part {
    fn prefix(self) -> &'static str {
        match self {
            Part::Type => "pattern ",
            Part::Failure => "no ",
            Part::Matcher => "match ",
            Part::Builder => "build ",
        }
    }

    pub fn of(self, synonym: Name) -> Name {
        Name::new(&format!("{}{synonym}", self.prefix()))
    }

    pub fn is(self, name: Name) -> bool {
        name.as_str().starts_with(self.prefix())
    }

    fn ident(self, synonym: Ident) -> Ident {
        Ident { name: self.of(synonym.name), ..synonym }
    }
}

/// `forall universal. required => forall existential. provided => fields -> subject`
struct Signature {
    universal: Vec<Ident>,
    is_scoping: bool,
    required: Vec<Type>,
    existential: Vec<Ident>,
    provided: Vec<Type>,
    fields: Vec<Type>,
    subject: Type,
}

impl Environment {
    pub fn is_synonym(&self, constructor: ConstructorId) -> bool {
        Part::Type.is(self[self[constructor].owner].name)
    }

    pub(super) fn synonym_part(&self, synonym: ConstructorId, part: Part) -> Option<ValueId> {
        let module = self[self[synonym].owner].module;
        match self[module].own.get(&(Namespace::Value, part.of(self[synonym].name)))? {
            &Entity::Value(value) => Some(value),
            _ => None,
        }
    }

    /// Replaces the synonyms and their signatures by ordinary declarations.
    pub(super) fn expand_synonyms(&mut self, declarations: Vec<Declaration>) -> Vec<Declaration> {
        let (mut signatures, mut synonyms, mut expanded) = (FxHashMap::default(), vec![], vec![]);
        for declaration in declarations {
            match declaration.kind {
                DeclarationKind::PatternSignature(names, ty) => {
                    for name in names {
                        if let Some((first, _)) = signatures.insert(name.name, (name, ty.clone())) {
                            self.report(scope::defined_twice(name.name, first.span, name.span));
                        }
                    }
                }
                DeclarationKind::PatternSynonym(synonym) => synonyms.push((synonym, declaration.span)),
                _ => expanded.push(declaration),
            }
        }

        for (synonym, span) in synonyms {
            let signature =
                signatures.remove(&synonym.name.name).map(|(_, ty)| split_signature(ty, &synonym));
            let signature = signature.and_then(|it| it.map_err(|error| self.report(error)).ok());
            let mut kinds = vec![holder(&synonym, signature.as_ref()), matcher(&synonym)];
            kinds.extend(signature.as_ref().map(|it| matcher_signature(synonym.name, it)));
            match builder(&synonym, span) {
                Ok(None) => {}
                Ok(Some(clauses)) => {
                    kinds.push(DeclarationKind::Function(Part::Builder.ident(synonym.name), clauses));
                    kinds.extend(signature.map(|it| builder_signature(synonym.name, it)));
                }
                Err(error) => self.report(error),
            }
            if synonym.form == ConstructorForm::Record {
                kinds.extend(synonym.parameters.iter().map(|&field| selector(&synonym, field)));
            }
            expanded.extend(kinds.into_iter().map(|kind| Declaration { kind, span }));
        }
        for (name, _) in signatures.into_values() {
            self.report(super::declare::lacks_binding("signature", name));
        }
        expanded
    }

    /// Gives the fields of a record synonym their selectors, once those have names.
    pub(super) fn attach_selectors(&mut self, synonym: ConstructorId) {
        let (Some(syntax), module) = (self[synonym].syntax.clone(), self[self[synonym].owner].module) else {
            return;
        };
        for (at, field) in syntax.fields.iter().enumerate() {
            let found = field.name.and_then(|name| self[module].own.get(&(Namespace::Value, name.name)));
            if let Some(&Entity::Value(selector)) = found {
                self[synonym].fields[at].selector = Some(selector);
                let owner = self[synonym].owner;
                self[owner].members.push(selector);
            }
        }
    }
}

fn split_scheme(ty: Type) -> Scheme {
    match ty.kind {
        TypeKind::Nested(scheme) => *scheme,
        _ => Scheme { variables: None, context: vec![], body: ty },
    }
}

fn split_signature(ty: Type, synonym: &PatternSynonym) -> Result<Signature, Diagnostic> {
    let span = ty.span;
    let outer = split_scheme(ty);
    let Scheme { variables: hidden, context: provided, body: mut subject } = split_scheme(outer.body);
    let mut fields = vec![];
    for _ in &synonym.parameters {
        let TypeKind::Function(field, rest) = subject.kind else {
            let arity = counted(synonym.parameters.len(), "parameter");
            return Err(Diagnostic::error(format!(
                "`{}` has {arity}, but its type has {}",
                synonym.name.name,
                fields.len()
            ))
            .label(span, "the signature")
            .label(synonym.name.span, "the definition"));
        };
        fields.push(*field);
        subject = *rest;
    }
    let variables_of = |types: &mut dyn Iterator<Item = &Type>| {
        let mut names = vec![];
        types.for_each(|ty| collect_variables(ty, &mut names));
        names.into_iter().map(|name| Ident { name, span }).collect::<Vec<_>>()
    };
    let is_scoping = outer.variables.is_some();
    let universal =
        outer.variables.unwrap_or_else(|| variables_of(&mut outer.context.iter().chain([&subject])));
    let mut existential = hidden.unwrap_or_else(|| variables_of(&mut provided.iter().chain(&fields)));
    existential.retain(|it| universal.iter().all(|other| other.name != it.name));
    Ok(Signature { universal, is_scoping, required: outer.context, existential, provided, fields, subject })
}

fn type_variable(name: &Ident) -> Type {
    Type { kind: TypeKind::Variable(name.name), span: name.span }
}

fn underlying(name: Ident) -> Path {
    Path { qualifier: Some(Name::new(UNDERLYING)), name: name.name, span: name.span }
}

fn holder(synonym: &PatternSynonym, signature: Option<&Signature>) -> DeclarationKind {
    let types = signature
        .map_or_else(|| synonym.parameters.iter().map(type_variable).collect(), |it| it.fields.clone());
    let is_record = synonym.form == ConstructorForm::Record;
    let field = |(ty, &name)| Field { name: is_record.then_some(name), is_strict: false, ty };
    let success = Constructor {
        name: synonym.name,
        existentials: signature.map(|it| it.existential.clone()).unwrap_or_default(),
        context: signature.map(|it| it.provided.clone()).unwrap_or_default(),
        form: synonym.form,
        fields: types.into_iter().zip(&synonym.parameters).map(field).collect(),
        result: None,
    };
    let failure = Constructor {
        name: Part::Failure.ident(synonym.name),
        existentials: vec![],
        context: vec![],
        form: ConstructorForm::Prefix,
        fields: vec![],
        result: None,
    };
    DeclarationKind::Data(Data {
        is_newtype: false,
        name: Part::Type.ident(synonym.name),
        parameters: signature.map_or(&synonym.parameters, |it| &it.universal).clone(),
        further_parameters: None,
        instance_of: None,
        constructors: vec![success, failure],
        deriving: vec![],
    })
}

fn matcher(synonym: &PatternSynonym) -> DeclarationKind {
    let span = synonym.pattern.span;
    let constructor = |name| Expr { kind: ExprKind::Constructor(underlying(name)), span };
    let success = constructor(synonym.name)
        .applied_to(synonym.parameters.iter().copied().map(Expr::variable).collect());
    let clauses = vec![
        Clause::plain(vec![synonym.pattern.clone()], success),
        Clause::plain(
            vec![Pattern { kind: PatternKind::Wildcard, span }],
            constructor(Part::Failure.ident(synonym.name)),
        ),
    ];
    DeclarationKind::Function(Part::Matcher.ident(synonym.name), clauses)
}

fn function_type(parameter: Type, result: Type) -> Type {
    Type {
        span: parameter.span.to(result.span),
        kind: TypeKind::Function(Box::new(parameter), Box::new(result)),
    }
}

fn matcher_signature(name: Ident, signature: &Signature) -> DeclarationKind {
    let span = signature.subject.span;
    let holder = Type { kind: TypeKind::Constructor(underlying(Part::Type.ident(name))), span };
    let holder = Type {
        kind: TypeKind::Apply(Box::new(holder), signature.universal.iter().map(type_variable).collect()),
        span,
    };
    let scheme = Scheme {
        variables: signature.is_scoping.then(|| signature.universal.clone()),
        context: signature.required.clone(),
        body: function_type(signature.subject.clone(), holder),
    };
    DeclarationKind::Signature(vec![Part::Matcher.ident(name)], scheme)
}

fn builder_signature(name: Ident, signature: Signature) -> DeclarationKind {
    let scheme = Scheme {
        variables: signature.is_scoping.then(|| [signature.universal, signature.existential].concat()),
        context: [signature.required, signature.provided].concat(),
        body: signature
            .fields
            .into_iter()
            .rev()
            .fold(signature.subject, |result, field| function_type(field, result)),
    };
    DeclarationKind::Signature(vec![Part::Builder.ident(name)], scheme)
}

fn builder(synonym: &PatternSynonym, span: Span) -> Result<Option<Vec<Clause>>, Diagnostic> {
    Ok(match &synonym.direction {
        Direction::Matching => None,
        Direction::Explicit(clauses) => Some(clauses.clone()),
        Direction::Both => {
            let body = reversed(&synonym.pattern, &synonym.parameters).map_err(|part| {
                Diagnostic::error(format!(
                    "the pattern of `{}` cannot be read as an expression",
                    synonym.name.name
                ))
                .label(part, "nothing says what to build here")
                .help("write `<-` for `=`, and say under `where` how to build it")
            })?;
            let parameters = synonym.parameters.iter().copied().map(Pattern::variable).collect();
            Some(vec![Clause { span, ..Clause::plain(parameters, body) }])
        }
    })
}

/// The expression that a pattern matches, or the part that stands for no one value.
fn reversed(pattern: &Pattern, parameters: &[Ident]) -> Result<Expr, Span> {
    let span = pattern.span;
    let one = |part: &Pattern| reversed(part, parameters);
    let all = |parts: &[Pattern]| parts.iter().map(one).collect::<Result<Vec<_>, _>>();
    let kind = match &pattern.kind {
        &PatternKind::Variable(name) if parameters.iter().any(|it| it.name == name) => {
            return Ok(Expr::variable(Ident { name, span }));
        }
        PatternKind::Literal(literal) => ExprKind::Literal(literal.clone()),
        PatternKind::Negated(literal) => {
            let number = Expr { kind: ExprKind::Literal(literal.clone()), span };
            ExprKind::Operators(vec![ChainItem::Negate(span), ChainItem::Operand(number)])
        }
        PatternKind::Constructor(path, fields) => {
            return Ok(Expr { kind: ExprKind::Constructor(*path), span }.applied_to(all(fields)?));
        }
        PatternKind::Operators(first, rest) => {
            let mut items = vec![ChainItem::Operand(one(first)?)];
            for (path, operand) in rest {
                items.extend([
                    ChainItem::Operator(Operator { path: *path }),
                    ChainItem::Operand(one(operand)?),
                ]);
            }
            ExprKind::Operators(items)
        }
        PatternKind::Record(path, fields) => {
            let field =
                |(name, value): &(Path, Option<Pattern>)| Ok((*name, value.as_ref().map(one).transpose()?));
            let listed = fields.listed.iter().map(field).collect::<Result<_, Span>>()?;
            ExprKind::Construct(*path, Fields { listed, wildcard: fields.wildcard })
        }
        PatternKind::Tuple(components) => ExprKind::Tuple(all(components)?.into_iter().map(Some).collect()),
        PatternKind::List(elements) => ExprKind::List(all(elements)?),
        PatternKind::Bang(inner) | PatternKind::Annotated(inner, _) => return one(inner),
        _ => return Err(span),
    };
    Ok(Expr { kind, span })
}

fn selector(synonym: &PatternSynonym, field: Ident) -> DeclarationKind {
    let path = Path { qualifier: None, name: synonym.name.name, span: field.span };
    let fields = synonym.parameters.iter().copied().map(Pattern::variable).collect();
    let pattern = Pattern { kind: PatternKind::Constructor(path, fields), span: field.span };
    DeclarationKind::Function(field, vec![Clause::plain(vec![pattern], Expr::variable(field))])
}
