//! Enters the names that type and class declarations define. Their types are read later.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::families::Family;
use super::scope::{self, Entity, Namespace};
use super::synonyms::Part;
use super::written::head_path;
use super::{
    Class, Clauses, Constructor, DEFAULT_FIXITY, DataInstance, Environment, Field, ModuleId, Progress, Shape,
    Source, TypeName, TypeVar, Value, ValueId,
};
use crate::source::{Diagnostic, Name};
use crate::syntax::Extension;
use crate::syntax::ast::{self, ConstructorForm, DeclarationKind, Ident};

/// A module's declarations by sort, once its types and classes have names.
#[derive(Default)]
pub struct Declared {
    pub types: Vec<TypeName>,
    pub fixities: Vec<(ast::Fixity, Ident)>,
    /// Each class in a `deriving` clause, with the type that has the clause.
    pub derivings: Vec<(TypeName, ast::Derived)>,
    /// Written and standalone derived instances.
    pub instances: Vec<ast::Declaration>,
    /// The `type instance` declarations.
    pub equations: Vec<ast::Equation>,
    pub defaults: Option<Vec<ast::Type>>,
    /// The names in kind signatures and foreign exports, which change nothing.
    pub remarks: Vec<Ident>,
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
        let mut roles = vec![];
        for mut declaration in self.expand_synonyms(declarations) {
            if let DeclarationKind::Instance(instance) = &mut declaration.kind {
                for member in instance.body.extract_if(.., |it| matches!(it.kind, DeclarationKind::Data(_))) {
                    if let DeclarationKind::Data(mut data) = member.kind {
                        // The family goes by the qualifier of its class.
                        data.instance_of
                            .iter_mut()
                            .for_each(|(family, _)| family.qualifier = instance.class.qualifier);
                        self.declare_data(module, data, &mut declared);
                    }
                }
            }
            match declaration.kind {
                DeclarationKind::KindSignature(name) | DeclarationKind::ForeignExport(name) => {
                    declared.remarks.push(name)
                }
                DeclarationKind::Roles(name, given) => roles.push((name, given)),
                DeclarationKind::Family(family) => {
                    _ = self.declare_family(module, family, None, &mut declared)
                }
                DeclarationKind::Equation(equation) => declared.equations.push(equation),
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
        roles.into_iter().for_each(|(name, given)| self.declare_roles(module, name, given));
        declared
    }

    fn declare_family(
        &mut self,
        module: ModuleId,
        syntax: ast::Family,
        class: Option<TypeName>,
        declared: &mut Declared,
    ) -> TypeName {
        let position =
            |name: &Ident| syntax.parameters.iter().position(|parameter| parameter.name == name.name);
        let injective = syntax.injective.iter().filter_map(position).collect();
        let shape = match syntax.form {
            ast::FamilyForm::Data => Shape::DataFamily,
            ast::FamilyForm::Open => Shape::Family(Rc::new(Family { is_closed: false, injective, class })),
            ast::FamilyForm::Closed(equations) => {
                for equation in equations {
                    if equation.family.name == syntax.name.name {
                        self.families.postpone(module, equation);
                    } else {
                        let error =
                            Diagnostic::error(format!("this equation must be one of `{}`", syntax.name.name));
                        self.report(error.label(equation.family.span, "it names something else"));
                    }
                }
                Shape::Family(Rc::new(Family { is_closed: true, injective, class }))
            }
        };
        let family = self.declare_type(module, syntax.name, &syntax.parameters, shape);
        self[family].has_open_kind = true;
        declared.types.push(family);
        family
    }

    /// The type of a `data instance`. It has the family's name, but nothing can name it.
    fn declare_representation(
        &mut self,
        module: ModuleId,
        (family, arguments): (ast::Path, Vec<ast::Type>),
        shape: Shape,
    ) -> TypeName {
        let mut variables = vec![];
        arguments.iter().for_each(|argument| super::written::collect_variables(argument, &mut variables));
        let name = self.define_type(family.name, family.span, module, variables.into_iter(), shape);
        let head = ast::Type { kind: ast::TypeKind::Constructor(family), span: family.span };
        let syntax = ast::Type { kind: ast::TypeKind::Apply(Box::new(head), arguments), span: family.span };
        self[name].instance_of = Some(Rc::new(DataInstance { syntax, head: Default::default() }));
        name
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
        let shape = if data.is_newtype { Shape::Newtype } else { Shape::Data };
        let parameters = all_parameters(&data);
        let owner = match data.instance_of {
            Some(head) => self.declare_representation(module, head, shape),
            None => self.declare_type(module, data.name, &parameters, shape),
        };
        // The kind may be a synonym with arrows of its own.
        self[owner].has_open_kind = data.further_parameters.is_some() && data.constructors.is_empty();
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

    pub(super) fn declare_member(&mut self, owner: TypeName, name: Ident, source: Source) -> ValueId {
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
        let equation = |it: &ast::Declaration| {
            if let DeclarationKind::Equation(it) = &it.kind { Some(it.clone()) } else { None }
        };
        let shape = Shape::Class(Rc::new(Class {
            default_equations: syntax.body.iter().filter_map(equation).collect(),
            context: syntax.context,
            superclasses: Default::default(),
            dependencies,
        }));
        let class = self.declare_type(module, syntax.name, &syntax.parameters, shape);
        declared.types.push(class);

        let (mut defaults, mut default_signatures) = (vec![], vec![]);
        for declaration in syntax.body {
            match declaration.kind {
                DeclarationKind::Signature(names, signature) => {
                    let signature = Rc::new(signature);
                    for name in names {
                        self.declare_member(
                            class,
                            name,
                            Source::Method { class, signature: Some(signature.clone()), default: None },
                        );
                    }
                }
                DeclarationKind::Fixity(fixity, names) => {
                    declared.fixities.extend(names.into_iter().map(|name| (fixity, name)));
                }
                DeclarationKind::Function(name, clauses) => defaults.push((name, clauses)),
                DeclarationKind::DefaultSignature(names, signature) => {
                    default_signatures.extend(names.into_iter().map(|name| (name, signature.clone())));
                }
                DeclarationKind::Family(family) => {
                    let family = self.declare_family(module, family, Some(class), declared);
                    self[class].bundled.push(Entity::Type(family));
                }
                DeclarationKind::Equation(_) => {}
                _ => self.report(
                    Diagnostic::error("a class holds only signatures, fixities and default methods")
                        .label(declaration.span, "this is none of them"),
                ),
            }
        }
        for (name, clauses) in defaults {
            let signature = default_signatures.extract_if(.., |(signed, _)| signed.name == name.name).next();
            self.declare_default(class, name, clauses, signature.map(|(_, signature)| signature));
        }
        default_signatures
            .into_iter()
            .for_each(|(name, _)| self.report(lacks_binding("default signature", name)));
    }

    pub(super) fn declare_default(
        &mut self,
        class: TypeName,
        name: Ident,
        clauses: Vec<ast::Clause>,
        default_signature: Option<ast::Scheme>,
    ) {
        let Some(method) = self.method_named(class, name) else { return };
        let module = self[class].module;
        let scoped = self.scoped_in_methods(module, &self[class].parameters);
        let clauses =
            Clauses { default_of: Some(method), default_signature, ..Clauses::new(clauses, scoped) };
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
                Some(Entity::Constructor(constructor)) => {
                    let constructor = &mut self[constructor];
                    constructor.fixity = fixity;
                    // In GADT syntax only a fixity makes an operator infix.
                    let is_signed = constructor
                        .syntax
                        .as_ref()
                        .is_some_and(|it| it.result.is_some() && it.form == ConstructorForm::Prefix);
                    if is_signed && constructor.fields.len() == 2 && name.name.as_str().starts_with(':') {
                        constructor.form = ConstructorForm::Infix;
                    }
                }
                _ if ty.is_some() || name.name.as_str() == ":" => {}
                _ => self.report(lacks_binding("fixity declaration", name)),
            }
        }
    }
}

/// The parameters, with one more for each that only the kind or a constructor's result shows.
fn all_parameters(data: &ast::Data) -> Vec<Ident> {
    let results = data.constructors.iter().filter_map(|constructor| constructor.result.as_ref());
    let arities =
        results.filter(|&it| head_path(it).is_some_and(|path| path.name == data.name.name)).map(|result| {
            let (head, arguments) = super::written::spine(result);
            arguments.len() + if let ast::TypeKind::Operators(..) = head.kind { 2 } else { 0 }
        });
    let written = data.parameters.len();
    let arity =
        data.further_parameters.map_or(written, |arrows| arities.max().unwrap_or(0).max(written + arrows));
    let further =
        (written..arity).map(|at| Ident { name: Name::new(&format!("t'{at}")), span: data.name.span });
    data.parameters.iter().copied().chain(further).collect()
}

pub fn lacks_binding(what: &str, name: Ident) -> Diagnostic {
    Diagnostic::error(format!("the {what} for `{}` has no definition beside it", name.name))
        .label(name.span, "nothing of this name is defined here")
}
