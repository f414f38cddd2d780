//! Written types to `Ty`: names are resolved and synonyms expanded.

use super::scope::{self, Entity, Lookup, Namespace};
use super::show::counted;
use super::{Environment, ModuleId, Progress, Scheme, Shape, Ty, TypeName, TypeVar};
use crate::source::{Diagnostic, Name, Span};
use crate::syntax::ast::{self, TypeKind};

/// Bounds the walk along synonyms that stand for each other, which may be a cycle.
const MAX_SYNONYM_CHAIN: usize = 100;

/// The type variables in scope, innermost last.
pub type TypeScope = Vec<(Name, Ty)>;

pub struct Converter<'e> {
    environment: &'e mut Environment,
    module: ModuleId,
    pub scope: TypeScope,
    /// The level of the unknown that `_` stands for, where it is allowed.
    pub wildcard_level: Option<u32>,
}

impl Environment {
    pub(super) fn converter(&mut self, module: ModuleId, variables: &[TypeVar]) -> Converter<'_> {
        let scope = self.type_scope(variables);
        Converter { environment: self, module, scope, wildcard_level: None }
    }

    pub(super) fn type_scope(&mut self, variables: &[TypeVar]) -> TypeScope {
        variables
            .iter()
            .map(|&variable| (self.types.variable_name(variable), self.types.variable(variable)))
            .collect()
    }

    /// Whether this is a synonym for constraints, such as `type App m = (MonadIO m, MonadState S m)`.
    pub(super) fn is_constraint_synonym(&self, name: TypeName) -> bool {
        let mut current = name;
        for _ in 0..MAX_SYNONYM_CHAIN {
            let Shape::Synonym(body, _) = &self[current].shape else {
                return current != name && self.class(current).is_some();
            };
            let head = conjuncts(body).first().and_then(head_path);
            match head.and_then(|path| self.find_type(self[current].module, path)) {
                Some(next) => current = next,
                None => return false,
            }
        }
        false
    }

    pub(super) fn find_type(&self, module: ModuleId, path: &ast::Path) -> Option<TypeName> {
        match self.lookup(module, Namespace::Type, path) {
            Lookup::Found(Entity::Type(name)) => Some(name),
            _ => None,
        }
    }

    /// How many arguments the class at the head lacks, as in `type Printable = Show`.
    fn arguments_omitted(&self, module: ModuleId, body: &ast::Type) -> usize {
        let class = head_path(body)
            .and_then(|path| self.find_type(module, path))
            .filter(|&it| self.class(it).is_some());
        class.map_or(0, |class| self[class].parameters.len().saturating_sub(spine(body).1.len()))
    }

    /// The body of a synonym for constraints is `()` applied to each of them.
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
                let body = if self.is_constraint_synonym(name) {
                    let omitted = self.arguments_omitted(self[name].module, &syntax);
                    let mut converter = self.converter(self[name].module, &parameters);
                    let constraints = if omitted == 0 {
                        converter.context(conjuncts(&syntax))
                    } else {
                        converter.constraint(&syntax, omitted).into_iter().collect()
                    };
                    self.types.named(TypeName::UNIT, &constraints)
                } else {
                    self.converter(self[name].module, &parameters).ty(&syntax)
                };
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
        let scheme = Scheme { variables, context, body: self.ty(&syntax.body) };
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

    pub fn context(&mut self, constraints: &[ast::Type]) -> Vec<Ty> {
        let mut context = vec![];
        for syntax in constraints {
            match self.expand_constraints(syntax) {
                Some(expanded) => {
                    for constraint in expanded {
                        if !context.contains(&constraint) {
                            context.push(constraint);
                        }
                    }
                }
                None => context.extend(self.constraint(syntax, 0)),
            }
        }
        context
    }

    /// What a constraint stands for, if it is a synonym with all its arguments.
    fn expand_constraints(&mut self, syntax: &ast::Type) -> Option<Vec<Ty>> {
        let name = self.environment.find_type(self.module, head_path(syntax)?)?;
        let (arguments, parameters) = (spine(syntax).1, self.environment[name].parameters.clone());
        let Shape::Synonym(written, _) = &self.environment[name].shape else { return None };
        let omitted = self.environment.arguments_omitted(self.environment[name].module, written);
        if !self.environment.is_constraint_synonym(name) || arguments.len() != parameters.len() + omitted {
            return None;
        }
        let arguments: Vec<_> = arguments.iter().map(|argument| self.ty(argument)).collect();
        let body = self.environment.synonym_body(name);
        let (named, extra) = arguments.split_at(parameters.len());
        let types = &mut self.environment.types;
        let expanded = types.substitute(body, &parameters, named);
        let constraints = types.spine(expanded).1;
        Some(constraints.into_iter().map(|constraint| types.apply_all(constraint, extra)).collect())
    }

    /// A class applied to all but `omitted` of its arguments.
    pub fn constraint(&mut self, syntax: &ast::Type, omitted: usize) -> Option<Ty> {
        let (head, arguments) = spine(syntax);
        let TypeKind::Constructor(path) = &head.kind else {
            self.fail(
                Diagnostic::error("a constraint begins with a class").label(head.span, "this is not a class"),
            );
            return None;
        };
        self.class_applied(path, &arguments, omitted)
    }

    pub fn class_applied(
        &mut self,
        path: &ast::Path,
        arguments: &[&ast::Type],
        omitted: usize,
    ) -> Option<Ty> {
        let class = self.type_name(path)?;
        let (arity, given) = (self.environment[class].parameters.len(), arguments.len() + omitted);
        let fault = if self.environment.is_constraint_synonym(class) {
            format!(
                "the constraint synonym `{}` can stand only in a context, with all its arguments",
                path.name
            )
        } else if self.environment.class(class).is_none() {
            format!("`{}` is a type, not a class", path.name)
        } else if arity != given {
            format!("the class `{}` takes {}, but has {given}", path.name, counted(arity, "argument"))
        } else {
            let arguments: Vec<_> = arguments.iter().map(|argument| self.ty(argument)).collect();
            return Some(self.environment.types.named(class, &arguments));
        };
        self.fail(Diagnostic::error(fault).label(path.span, "used as a constraint here"));
        None
    }

    pub fn ty(&mut self, syntax: &ast::Type) -> Ty {
        let (head, arguments) = spine(syntax);
        let arguments: Vec<_> = arguments.iter().map(|argument| self.ty(argument)).collect();
        let head = match &head.kind {
            TypeKind::Constructor(path) => return self.named(path, &arguments),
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
                let components: Vec<_> = components.iter().map(|component| self.ty(component)).collect();
                match TypeName::tuple(components.len()) {
                    Some(tuple) => self.environment.types.named(tuple, &components),
                    None => self.fail(scope::oversized_tuple(head.span)),
                }
            }
            TypeKind::Nested(scheme) => self.nested(scheme, head.span),
            TypeKind::Wildcard => match self.wildcard_level {
                Some(level) => self.environment.types.fresh(level),
                None => self.fail(
                    Diagnostic::error(
                        "`_` in a signature needs PartialTypeSignatures, which is not supported",
                    )
                    .label(head.span, "write the type out"),
                ),
            },
            TypeKind::Apply(..) => self.ty(head),
            _ => self.fail(
                Diagnostic::error("chf does not support this kind of type").label(head.span, "used here"),
            ),
        };
        self.environment.types.apply_all(head, &arguments)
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

    fn type_name(&mut self, path: &ast::Path) -> Option<TypeName> {
        match self.environment.resolve(self.module, Namespace::Type, path, std::iter::empty())? {
            Entity::Type(name) => Some(name),
            _ => None,
        }
    }

    fn named(&mut self, path: &ast::Path, arguments: &[Ty]) -> Ty {
        let Some(name) = self.type_name(path) else { return Ty::ERROR };
        let arity = self.environment[name].parameters.len();
        match self.environment[name].shape {
            Shape::Class(_) => self.fail(
                Diagnostic::error(format!("`{}` is a class, not a type", path.name))
                    .label(path.span, "used as a type here")
                    .help(format!("constrain a type variable with it: `{} a => … a …`", path.name)),
            ),
            Shape::Synonym(..) if self.environment.is_constraint_synonym(name) => self.fail(
                Diagnostic::error(format!("`{}` stands for constraints, not a type", path.name))
                    .label(path.span, "used as a type here"),
            ),
            Shape::Synonym(..) if arguments.len() < arity => self.fail(
                Diagnostic::error(format!(
                    "the type synonym `{}` needs {}",
                    path.name,
                    counted(arity, "argument")
                ))
                .label(path.span, format!("it has {} here", arguments.len())),
            ),
            Shape::Synonym(..) => {
                let (body, parameters) =
                    (self.environment.synonym_body(name), self.environment[name].parameters.clone());
                let expanded = self.environment.types.substitute(body, &parameters, arguments);
                self.environment.types.apply_all(expanded, &arguments[arity..])
            }
            _ => self.environment.types.named(name, arguments),
        }
    }

    /// The only nested `forall` is that of `mask`, which the library's `Restore` stands for.
    fn nested(&mut self, syntax: &ast::Scheme, span: Span) -> Ty {
        let outer = self.scope.len();
        let scheme = self.scheme(syntax);
        self.scope.truncate(outer);
        let types = &mut self.environment.types;
        if let ([variable], []) = (&scheme.variables[..], &scheme.context[..]) {
            let variable = types.variable(*variable);
            let action = types.named(TypeName::IO, &[variable]);
            if scheme.body == types.function(action, action) {
                let restore = self.environment.wired_type("Restore");
                return self.environment.types.constructor(restore);
            }
        }
        self.fail(
            Diagnostic::error("a `forall` or context inside a type needs RankNTypes, which is not supported")
                .label(span, "nested here")
                .note("the one exception is `forall a. IO a -> IO a`, as `mask` uses it"),
        )
    }

    fn fail(&mut self, error: Diagnostic) -> Ty {
        self.environment.report(error);
        Ty::ERROR
    }
}

fn spine(ty: &ast::Type) -> (&ast::Type, Vec<&ast::Type>) {
    let TypeKind::Apply(function, arguments) = &ty.kind else { return (ty, vec![]) };
    let (head, mut all) = spine(function);
    all.extend(arguments);
    (head, all)
}

fn conjuncts(constraints: &ast::Type) -> &[ast::Type] {
    match &constraints.kind {
        TypeKind::Tuple(parts) => parts,
        _ => std::slice::from_ref(constraints),
    }
}

pub fn head_path(ty: &ast::Type) -> Option<&ast::Path> {
    match &spine(ty).0.kind {
        TypeKind::Constructor(path) => Some(path),
        _ => None,
    }
}

pub fn collect_variables(ty: &ast::Type, names: &mut Vec<Name>) {
    match &ty.kind {
        TypeKind::Variable(name) if !names.contains(name) => names.push(*name),
        TypeKind::Variable(_) | TypeKind::Constructor(_) | TypeKind::Wildcard => {}
        TypeKind::Apply(function, arguments) => {
            std::iter::once(&**function).chain(arguments).for_each(|part| collect_variables(part, names));
        }
        TypeKind::Function(parameter, result) => {
            collect_variables(parameter, names);
            collect_variables(result, names);
        }
        TypeKind::Promoted(_) | TypeKind::Literal(_) => {}
        TypeKind::Operators(first, rest) => {
            collect_variables(first, names);
            rest.iter()
                .flat_map(|(operator, right)| [operator, right])
                .for_each(|part| collect_variables(part, names));
        }
        TypeKind::List(element) | TypeKind::Implicit(_, element) => collect_variables(element, names),
        TypeKind::Tuple(components) => components.iter().for_each(|part| collect_variables(part, names)),
        TypeKind::Nested(scheme) => {
            let mut inner = vec![];
            scheme.context.iter().chain([&scheme.body]).for_each(|part| collect_variables(part, &mut inner));
            inner.retain(|name| {
                !names.contains(name) && scheme.variables.iter().flatten().all(|it| it.name != *name)
            });
            names.extend(inner);
        }
    }
}
