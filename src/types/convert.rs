//! Written types to `Ty`: names are resolved, operators grouped and synonyms expanded.

use super::infer::{keeps_operand, takes_operand_from};
use super::scope::{self, Entity, Lookup, Namespace};
use super::written::{collect_variables, head_path, spine};
use super::{DEFAULT_FIXITY, Environment, ModuleId, Progress, Scheme, Shape, Ty, TypeName, TypeVar};
use crate::source::words::counted;
use crate::source::{Diagnostic, Name, Span};
use crate::syntax::Extension;
use crate::syntax::ast::{self, Fixity, Literal, TypeKind};

/// The type variables in scope, innermost last.
pub type TypeScope = Vec<(Name, Ty)>;

pub struct Converter<'e> {
    environment: &'e mut Environment,
    module: ModuleId,
    pub scope: TypeScope,
    pub wildcards: Wildcards,
}

/// What `_` stands for.
pub enum Wildcards {
    Nothing,
    /// An unknown of this level.
    Unknown(u32),
    /// A new variable each time, as these did.
    Variables(Vec<TypeVar>),
}

/// What may stand in a place.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    Type,
    TypeOrConstraint,
}

impl Environment {
    pub(super) fn converter(&mut self, module: ModuleId, variables: &[TypeVar]) -> Converter<'_> {
        let scope = self.type_scope(variables);
        Converter { environment: self, module, scope, wildcards: Wildcards::Nothing }
    }

    pub(super) fn type_scope(&mut self, variables: &[TypeVar]) -> TypeScope {
        variables
            .iter()
            .map(|&variable| (self.types.variable_name(variable), self.types.variable(variable)))
            .collect()
    }

    pub(super) fn find_type(&self, module: ModuleId, path: &ast::Path) -> Option<TypeName> {
        match self.lookup(module, Namespace::Type, path) {
            Lookup::Found(Entity::Type(name)) => Some(name),
            _ => None,
        }
    }

    pub(super) fn synonym_body(&mut self, name: TypeName) -> Ty {
        let Shape::Synonym(syntax, progress) = self[name].shape.clone() else { return Ty::ERROR };
        match progress {
            Progress::Done(body) => body,
            Progress::Running => {
                self.report(
                    Diagnostic::error(format!(
                        "the type synonym `{}` is defined in terms of itself",
                        self[name].name
                    ))
                    .label(self[name].span, "expanding this would never end")
                    .help("a recursive type needs `newtype` or `data`"),
                );
                Ty::ERROR
            }
            Progress::Waiting => {
                self[name].shape = Shape::Synonym(syntax.clone(), Progress::Running);
                let parameters = self[name].parameters.clone();
                let body = self.converter(self[name].module, &parameters).type_or_constraint(&syntax);
                self[name].shape = Shape::Synonym(syntax, Progress::Done(body));
                body
            }
        }
    }
}

impl Converter<'_> {
    /// Quantifies the variables of the `forall`, or else those that are not in scope.
    pub fn scheme(&mut self, syntax: &ast::Scheme) -> Scheme {
        let names = match &syntax.variables {
            Some(variables) => variables.iter().map(|variable| variable.name).collect(),
            None => self.unbound(syntax.context.iter().chain([&syntax.body])),
        };
        let variables = self.bind(names);
        let context = self.context(&syntax.context);
        if let TypeKind::Nested(inner) = &syntax.body.kind {
            let inner = self.scheme(inner);
            return Scheme {
                variables: [variables, inner.variables].concat(),
                context: [context, inner.context].concat(),
                ..inner
            };
        }
        // A synonym can stand for a polytype.
        let body = self.ty(&syntax.body);
        let inner = self.environment.types.open_as_scheme(body, 0);
        let scheme = Scheme {
            variables: [variables, inner.variables].concat(),
            context: [context, inner.context].concat(),
            body: inner.body,
        };
        if self.environment.is_users(self.module) {
            self.environment.check_kinds(&scheme.context, scheme.body, syntax.body.span);
            self.environment.need_for_ambiguity(self.module, &scheme, syntax.body.span);
            if let Some(first) = syntax.context.first() {
                self.environment.need_for_context(self.module, &scheme.context, first.span);
            }
        }
        scheme
    }

    /// The variables that the types name and that are not in scope, from left to right.
    pub fn unbound<'t>(&self, types: impl IntoIterator<Item = &'t ast::Type>) -> Vec<Name> {
        let mut names = vec![];
        types.into_iter().for_each(|ty| collect_variables(ty, &mut names));
        names.retain(|name| self.scope.iter().all(|(bound, _)| bound != name));
        names
    }

    pub fn bind(&mut self, names: Vec<Name>) -> Vec<TypeVar> {
        let variables: Vec<_> =
            names.into_iter().map(|name| self.environment.types.new_variable(name, 0)).collect();
        self.scope.extend(self.environment.type_scope(&variables));
        variables
    }

    /// The arguments on the left of an equation, and the variables that they bind.
    pub fn patterns(&mut self, arguments: &[ast::Type]) -> (Vec<TypeVar>, Vec<Ty>) {
        self.wildcards = Wildcards::Variables(self.bind(self.unbound(arguments)));
        let arguments = arguments.iter().map(|argument| self.type_or_constraint(argument)).collect();
        match std::mem::replace(&mut self.wildcards, Wildcards::Nothing) {
            Wildcards::Variables(variables) => (variables, arguments),
            _ => (vec![], arguments),
        }
    }

    pub fn context(&mut self, constraints: &[ast::Type]) -> Vec<Ty> {
        let mut context = vec![];
        for syntax in constraints {
            let converted = self.type_or_constraint(syntax);
            let span = head_path(syntax).map_or(syntax.span, |path| path.span);
            for constraint in self.environment.conjuncts(converted) {
                if self.environment.check_constraint(constraint, 0, span) && !context.contains(&constraint) {
                    context.push(constraint);
                }
            }
        }
        context
    }

    /// A class applied to all but `omitted` of its arguments.
    pub fn constraint(&mut self, syntax: &ast::Type, omitted: usize) -> Option<Ty> {
        let converted = self.type_or_constraint(syntax);
        self.as_class(converted, omitted, head_path(syntax).map_or(syntax.span, |path| path.span))
    }

    pub fn class_applied(&mut self, path: &ast::Path, arguments: &[ast::Type]) -> Option<Ty> {
        let arguments: Vec<_> = arguments.iter().map(|argument| self.argument(argument)).collect();
        let converted = self.named(path, &arguments);
        self.as_class(converted, 0, path.span)
    }

    fn as_class(&mut self, converted: Ty, omitted: usize, span: Span) -> Option<Ty> {
        let is_class =
            self.environment.types.head(converted).is_some_and(|head| self.environment.class(head).is_some());
        let is_sound = self.environment.conjuncts(converted).len() != 1
            || self.environment.check_constraint(converted, omitted, span);
        if is_sound && !is_class {
            self.fail(
                Diagnostic::error("only a class can have an instance").label(span, "this is not a class"),
            );
        }
        (is_sound && is_class).then_some(converted)
    }

    /// A type that has values.
    pub fn ty(&mut self, syntax: &ast::Type) -> Ty {
        self.convert(syntax, Place::Type)
    }

    pub fn type_or_constraint(&mut self, syntax: &ast::Type) -> Ty {
        self.convert(syntax, Place::TypeOrConstraint)
    }

    /// What a type is applied to. In plain Haskell that is never a class.
    pub fn argument(&mut self, syntax: &ast::Type) -> Ty {
        use Extension::*;
        let has = |extension| self.environment.has_extension(self.module, extension);
        let is_plain =
            ![ConstraintKinds, DataKinds, KindSignatures, TypeApplications, GADTs].into_iter().any(has);
        self.convert(syntax, if is_plain { Place::Type } else { Place::TypeOrConstraint })
    }

    fn convert(&mut self, syntax: &ast::Type, place: Place) -> Ty {
        let (head, arguments) = spine(syntax);
        let arguments: Vec<_> = arguments.iter().map(|argument| self.argument(argument)).collect();
        let converted = self.applied(head, &arguments, place);
        if place == Place::TypeOrConstraint || !self.environment.is_constraint(converted) {
            return converted;
        }
        let path = head_path(syntax);
        let named = path.and_then(|path| self.environment.find_type(self.module, path));
        let error = match path.zip(named) {
            Some((path, class)) if self.environment.class(class).is_some() => {
                Diagnostic::error(format!("`{}` is a class, not a type", path.name))
                    .help(format!("constrain a type variable with it: `{} a => … a …`", path.name))
            }
            Some((path, _)) => {
                Diagnostic::error(format!("`{}` stands for constraints, not a type", path.name))
            }
            None => Diagnostic::error("this is a constraint, not a type"),
        };
        self.fail(error.label(head.span, "used as a type here"))
    }

    fn applied(&mut self, head: &ast::Type, arguments: &[Ty], place: Place) -> Ty {
        let head = match &head.kind {
            TypeKind::Constructor(path) => return self.named(path, arguments),
            TypeKind::Promoted(path) => self.promoted(path),
            TypeKind::Variable(name) => self.variable(*name, head.span),
            TypeKind::Function(parameter, result) => {
                let (parameter, result) = (self.ty(parameter), self.ty(result));
                self.environment.types.function(parameter, result)
            }
            TypeKind::List(element) => {
                let element = self.ty(element);
                self.environment.types.list(element)
            }
            TypeKind::Tuple(components) => {
                let components: Vec<_> =
                    components.iter().map(|component| self.convert(component, place)).collect();
                match TypeName::tuple(components.len()) {
                    Some(tuple) => self.environment.types.named(tuple, &components),
                    None => self.fail(scope::oversized_tuple(head.span)),
                }
            }
            TypeKind::Nested(scheme) => self.nested(scheme, place, head.span),
            TypeKind::Operators(first, rest) => return self.operators(first, rest, arguments),
            TypeKind::Literal(Literal::Integer(number)) => self.environment.natural(number),
            TypeKind::Literal(Literal::String(codes)) => {
                self.environment.symbol(&codes.iter().copied().filter_map(char::from_u32).collect::<String>())
            }
            TypeKind::Literal(_) => Ty::ERROR,
            TypeKind::Implicit(name, ty) => {
                let ty = self.ty(ty);
                self.environment.implicit_constraint(*name, ty)
            }
            TypeKind::Wildcard => self.wildcard(head.span),
            TypeKind::Apply(..) => self.convert(head, place),
        };
        self.environment.types.apply_all(head, arguments)
    }

    fn wildcard(&mut self, span: Span) -> Ty {
        let types = &mut self.environment.types;
        match &mut self.wildcards {
            Wildcards::Unknown(level) => types.fresh(*level),
            Wildcards::Variables(variables) => {
                variables.push(types.new_variable(Name::new("_"), 0));
                types.variable(variables[variables.len() - 1])
            }
            Wildcards::Nothing => self.fail(
                Diagnostic::error("`_` in a signature needs PartialTypeSignatures, which is not supported")
                    .label(span, "write the type out"),
            ),
        }
    }

    fn fixity(&self, operator: &ast::Type) -> Fixity {
        let (namespaces, path) = match &operator.kind {
            TypeKind::Constructor(path) => (&[Namespace::Type, Namespace::Value][..], path),
            TypeKind::Promoted(path) => (&[Namespace::Value][..], path),
            _ => return DEFAULT_FIXITY,
        };
        let found = namespaces.iter().find_map(|&namespace| {
            match self.environment.lookup(self.module, namespace, path) {
                Lookup::Found(Entity::Type(name)) => Some(self.environment[name].fixity),
                Lookup::Found(Entity::Constructor(constructor)) => Some(self.environment[constructor].fixity),
                _ => None,
            }
        });
        found.unwrap_or(DEFAULT_FIXITY)
    }

    /// `further` are the arguments that the whole chain is applied to.
    fn operators(&mut self, first: &ast::Type, rest: &[(ast::Type, ast::Type)], further: &[Ty]) -> Ty {
        let (mut waiting, mut operand): (Vec<(Ty, &ast::Type)>, _) = (vec![], self.argument(first));
        for (operator, right) in rest {
            let fixity = self.fixity(operator);
            while let Some((left, before)) =
                waiting.pop_if(|(_, before)| !takes_operand_from(fixity, self.fixity(before)))
            {
                if !keeps_operand(self.fixity(before), fixity) {
                    let error = Diagnostic::error("these type operators cannot be mixed without parentheses");
                    return self
                        .fail(error.label(operator.span, "this one").label(before.span, "and this one"));
                }
                operand = self.applied(before, &[left, operand], Place::TypeOrConstraint);
            }
            waiting.push((operand, operator));
            operand = self.argument(right);
        }
        while let Some((left, operator)) = waiting.pop() {
            let further = if waiting.is_empty() { further } else { &[] };
            operand = self.applied(operator, &[&[left, operand], further].concat(), Place::TypeOrConstraint);
        }
        operand
    }

    fn variable(&mut self, name: Name, span: Span) -> Ty {
        if let Some(&(_, ty)) = self.scope.iter().rev().find(|(bound, _)| *bound == name) {
            return ty;
        }
        self.scope.push((name, Ty::ERROR));
        self.fail(
            Diagnostic::error(format!("the type variable `{name}` is not in scope"))
                .label(span, "nothing binds this")
                .help("make it a parameter of the declaration, or bind it with `forall`"),
        )
    }

    fn promoted(&mut self, path: &ast::Path) -> Ty {
        self.environment.need(self.module, Extension::DataKinds, path.span);
        match self.environment.resolve(self.module, Namespace::Value, path, std::iter::empty()) {
            Some(Entity::Constructor(constructor)) => self.environment.promoted(constructor),
            _ => Ty::ERROR,
        }
    }

    /// Under DataKinds a constructor needs no tick where no type has its name.
    fn is_promoted(&self, path: &ast::Path) -> bool {
        let lookup = |namespace| self.environment.lookup(self.module, namespace, path);
        self.environment.has_extension(self.module, Extension::DataKinds)
            && matches!(lookup(Namespace::Type), Lookup::Missing)
            && matches!(lookup(Namespace::Value), Lookup::Found(Entity::Constructor(_)))
    }

    fn named(&mut self, path: &ast::Path, arguments: &[Ty]) -> Ty {
        if self.is_promoted(path) {
            let head = self.promoted(path);
            return self.environment.types.apply_all(head, arguments);
        }
        if path.name.as_str() == "*" && arguments.is_empty() {
            return self.environment.symbol("Type");
        }
        let Some(Entity::Type(name)) =
            self.environment.resolve(self.module, Namespace::Type, path, std::iter::empty())
        else {
            return Ty::ERROR;
        };
        let arity = self.environment[name].parameters.len();
        let (what, is_family) = match self.environment[name].shape {
            Shape::Synonym(..) => ("synonym", false),
            Shape::Family(_) => ("family", true),
            _ => return self.environment.types.named(name, arguments),
        };
        let Some((given, further)) = arguments.split_at_checked(arity) else {
            let error = Diagnostic::error(format!(
                "the type {what} `{}` needs {}",
                path.name,
                counted(arity, "argument")
            ));
            return self.fail(error.label(path.span, format!("it has {} here", arguments.len())));
        };
        let head = if is_family {
            self.environment.types.family(name, given)
        } else {
            let (body, parameters) =
                (self.environment.synonym_body(name), self.environment[name].parameters.clone());
            self.environment.types.substitute(body, &parameters, given)
        };
        if self.environment.types.is_polytype(head) && !further.is_empty() {
            let message = format!(
                "`{}` takes {}, but has {}",
                path.name,
                counted(arity, "type argument"),
                arguments.len()
            );
            return self
                .fail(Diagnostic::error(message).label(path.span, "it stands for a type with `forall`"));
        }
        self.environment.types.apply_all(head, further)
    }

    fn nested(&mut self, syntax: &ast::Scheme, place: Place, span: Span) -> Ty {
        self.environment.need(self.module, Extension::RankNTypes, span);
        let outer = self.scope.len();
        let variables = self.bind(syntax.variables.iter().flatten().map(|variable| variable.name).collect());
        let scheme = Scheme {
            variables,
            context: self.context(&syntax.context),
            body: self.convert(&syntax.body, place),
        };
        self.scope.truncate(outer);
        self.environment.types.close(&scheme)
    }

    fn fail(&mut self, error: Diagnostic) -> Ty {
        self.environment.report(error);
        Ty::ERROR
    }
}
