//! Enters the names that type and class declarations define. Their types are read later.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::scope::{self, Entity, Namespace};
use super::synonyms::Part;
use super::{
    Class, Clauses, Constructor, DEFAULT_FIXITY, Environment, Field, ModuleId, Progress, Shape, Source,
    TypeName, TypeVar, Value, ValueId,
};
use crate::source::{Diagnostic, Name};
use crate::syntax::Extension;
use crate::syntax::ast::{self, DeclarationKind, Ident};

/// A module's declarations by sort, once its types and classes have names.
#[derive(Default)]
pub struct Declared {
    pub types: Vec<TypeName>,
    pub fixities: Vec<(ast::Fixity, Ident)>,
    /// Each class in a `deriving` clause, with the type that has the clause.
    pub derivings: Vec<(TypeName, ast::Derived)>,
    /// Written and standalone derived instances.
    pub instances: Vec<ast::Declaration>,
    pub defaults: Option<Vec<ast::Type>>,
    /// Signatures and bindings.
    pub values: Vec<ast::Declaration>,
}

impl Environment {
    pub(super) fn declare_types(
        &mut self,
        module: ModuleId,
        declarations: Vec<ast::Declaration>,
    ) -> Declared {
        let mut declared = Declared::default();
        for declaration in self.expand_synonyms(declarations) {
            match declaration.kind {
                DeclarationKind::KindSignature(_)
                | DeclarationKind::Roles(..)
                | DeclarationKind::ForeignExport(_) => {}
                DeclarationKind::Data(data)
                    if data.instance_of.is_some()
                        || data.constructors.iter().any(|it| it.result.is_some()) =>
                {
                    self.report(
                        Diagnostic::error("chf does not support GADTs and data families")
                            .label(data.name.span, "used here"),
                    );
                }
                DeclarationKind::Data(data) => self.declare_data(module, data, &mut declared),
                DeclarationKind::Class(class) => self.declare_class(module, class, &mut declared),
                DeclarationKind::Synonym { name, parameters, body } => {
                    let shape = Shape::Synonym(Rc::new(body), Progress::Waiting);
                    declared.types.push(self.declare_type(module, name, &parameters, shape));
                }
                DeclarationKind::Fixity(fixity, names) => {
                    declared.fixities.extend(names.into_iter().map(|name| (fixity, name)));
                }
                DeclarationKind::Default(types) => declared.defaults = Some(types),
                DeclarationKind::Instance(_) | DeclarationKind::Deriving(..) => {
                    declared.instances.push(declaration)
                }
                _ => declared.values.push(declaration),
            }
        }
        declared
    }

    pub(super) fn define(&mut self, module: ModuleId, entity: Entity) {
        let key = self.key_of(entity);
        let first = *Rc::make_mut(&mut self[module].own).entry(key).or_insert(entity);
        if first != entity {
            self.report(scope::defined_twice(key.1, self.span_of(first), self.span_of(entity)));
        }
    }

    fn declare_type(
        &mut self,
        module: ModuleId,
        name: Ident,
        parameters: &[Ident],
        shape: Shape,
    ) -> TypeName {
        let mut seen = FxHashMap::default();
        for parameter in parameters {
            if let Some(first) = seen.insert(parameter.name, parameter.span) {
                self.report(scope::defined_twice(parameter.name, first, parameter.span));
            }
        }
        let declared =
            self.define_type(name.name, name.span, module, parameters.iter().map(|it| it.name), shape);
        self.define(module, Entity::Type(declared));
        declared
    }

    fn declare_data(&mut self, module: ModuleId, data: ast::Data, declared: &mut Declared) {
        if let Some(hidden) =
            data.constructors.iter().flat_map(|it| &it.existentials).next().filter(|_| data.is_newtype)
        {
            let error = Diagnostic::error("a `newtype` cannot have an existential type");
            self.report(error.label(hidden.span, "bound by `forall` here").help("declare it with `data`"));
        }
        let shape = if data.is_newtype { Shape::Newtype } else { Shape::Data };
        let owner = self.declare_type(module, data.name, &data.parameters, shape);
        let mut selectors = FxHashMap::default();
        for (tag, syntax) in data.constructors.into_iter().enumerate() {
            let mut field = |field: &ast::Field| Field {
                selector: field
                    .name
                    .filter(|_| !Part::Type.is(data.name.name))
                    .map(|name| self.declare_field(owner, tag, name, &mut selectors)),
                is_strict: field.is_strict,
            };
            let fields = syntax.fields.iter().map(&mut field).collect();
            let constructor = self.add_constructor(Constructor {
                name: syntax.name.name,
                span: syntax.name.span,
                owner,
                tag: tag as u32,
                fixity: DEFAULT_FIXITY,
                form: syntax.form,
                fields,
                is_existential: !syntax.existentials.is_empty(),
                syntax: Some(Rc::new(syntax)),
                signature: None,
            });
            self[owner].constructors.push(constructor);
            self.define(module, Entity::Constructor(constructor));
        }
        declared.types.push(owner);
        declared.derivings.extend(data.deriving.into_iter().map(|class| (owner, class)));
    }

    /// `selectors` holds the type's fields so far, each with the last constructor that has it.
    fn declare_field(
        &mut self,
        owner: TypeName,
        tag: usize,
        name: Ident,
        selectors: &mut FxHashMap<Name, (ValueId, usize)>,
    ) -> ValueId {
        let selector = match selectors.get(&name.name) {
            Some(&(shared, last_tag)) if last_tag != tag => shared,
            _ => self.declare_member(owner, name, Source::Field(owner)),
        };
        selectors.insert(name.name, (selector, tag));
        selector
    }

    fn declare_member(&mut self, owner: TypeName, name: Ident, source: Source) -> ValueId {
        let module = self[owner].module;
        let member = self.add_value(Value::new(name.name, name.span, module, source));
        self[owner].members.push(member);
        self.define(module, Entity::Value(member));
        member
    }

    fn declare_class(&mut self, module: ModuleId, syntax: ast::Class, declared: &mut Declared) {
        let mut positions = |names: &[Ident]| -> Vec<usize> {
            let position = |name: &Ident| {
                let found = syntax.parameters.iter().position(|parameter| parameter.name == name.name);
                if found.is_none() {
                    let message = format!("`{}` is not a parameter of the class", name.name);
                    self.report(Diagnostic::error(message).label(name.span, "in this dependency"));
                }
                found
            };
            names.iter().filter_map(position).collect()
        };
        let dependencies =
            syntax.dependencies.iter().map(|(from, to)| (positions(from), positions(to))).collect();
        let shape = Shape::Class(Rc::new(Class {
            context: syntax.context,
            superclasses: Default::default(),
            dependencies,
        }));
        let class = self.declare_type(module, syntax.name, &syntax.parameters, shape);
        declared.types.push(class);

        let mut defaults = vec![];
        for declaration in syntax.body {
            match declaration.kind {
                DeclarationKind::Signature(names, signature) => {
                    let signature = Rc::new(signature);
                    for name in names {
                        self.declare_member(
                            class,
                            name,
                            Source::Method { class, signature: signature.clone(), default: None },
                        );
                    }
                }
                DeclarationKind::Fixity(fixity, names) => {
                    declared.fixities.extend(names.into_iter().map(|name| (fixity, name)));
                }
                DeclarationKind::Function(name, clauses) => defaults.push((name, clauses)),
                _ => self.report(
                    Diagnostic::error("a class holds only signatures, fixities and default methods")
                        .label(declaration.span, "this is none of them"),
                ),
            }
        }
        for (name, clauses) in defaults {
            self.declare_default(class, name, clauses);
        }
    }

    fn declare_default(&mut self, class: TypeName, name: Ident, clauses: Vec<ast::Clause>) {
        let Some(method) = self.method_named(class, name) else { return };
        let module = self[class].module;
        let scoped = self.scoped_in_methods(module, &self[class].parameters);
        let clauses =
            Clauses { clauses, scoped, own_signature: None, default_of: Some(method), derived_for: None };
        let value =
            self.add_value(Value::new(name.name, name.span, module, Source::Clauses(Rc::new(clauses))));
        if let Source::Method { default, .. } = &mut self[method].source
            && let Some(first) = default.replace(value)
        {
            self.report(scope::defined_twice(name.name, self[first].span, name.span));
        }
    }

    /// The variables of a class or instance head that its methods may name.
    pub(super) fn scoped_in_methods(&self, module: ModuleId, variables: &[TypeVar]) -> Vec<TypeVar> {
        if self.has_extension(module, Extension::ScopedTypeVariables) { variables.to_vec() } else { vec![] }
    }

    pub(super) fn method_named(&mut self, class: TypeName, name: Ident) -> Option<ValueId> {
        let methods = &self[class].members;
        let found = methods.iter().copied().find(|&method| self[method].name == name.name);
        if found.is_none() {
            let error =
                Diagnostic::error(format!("`{}` is not a method of `{}`", name.name, self[class].name))
                    .label(name.span, "the class has no signature for this");
            self.report(match super::absent::explanation(name.name.as_str()) {
                Some(explanation) => error.note(explanation),
                None => scope::suggesting(error, name.name, methods.iter().map(|&method| self[method].name)),
            });
        }
        found
    }

    pub(super) fn apply_fixities(&mut self, module: ModuleId, fixities: &[(ast::Fixity, Ident)]) {
        for &(fixity, name) in fixities {
            let ty = self[module].own.get(&(Namespace::Type, name.name)).copied();
            if let Some(Entity::Type(ty)) = ty {
                self[ty].fixity = fixity;
            }
            match self[module].own.get(&(Namespace::Value, name.name)).copied() {
                Some(Entity::Value(value)) => self[value].fixity = fixity,
                Some(Entity::Constructor(constructor)) => self[constructor].fixity = fixity,
                _ if ty.is_some() || name.name.as_str() == ":" => {}
                _ => self.report(lacks_binding("fixity declaration", name)),
            }
        }
    }
}

pub fn lacks_binding(what: &str, name: Ident) -> Diagnostic {
    Diagnostic::error(format!("the {what} for `{}` has no definition beside it", name.name))
        .label(name.span, "nothing of this name is defined here")
}
