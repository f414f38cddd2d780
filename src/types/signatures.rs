//! The declared types of values, constructors and classes, each read when it is first needed.

use std::rc::Rc;

use super::scope::{Entity, Namespace};
use super::synonyms::Part;
use super::{
    Clauses, ConstructorId, Environment, Excerpt, Intrinsic, ModuleId, Nature, Node, Scheme, Shape, Source,
    Ty, TypeName, ValueId,
};
use crate::source::Diagnostic;
use crate::syntax::Extension;
use crate::syntax::ast::{self, DeclarationKind};

impl Environment {
    pub fn scheme_of(&mut self, value: ValueId) -> Rc<Scheme> {
        if let Some(scheme) = &self[value].scheme {
            return scheme.clone();
        }
        if let Source::Method { class, signature: None, .. } = self[value].source {
            self.read_methods(class);
        }
        let scheme = match self[value].source.clone() {
            Source::Unparsed(excerpt) | Source::Primitive(_, excerpt) => {
                self.read_library_values(self[value].module, &excerpt);
                self[value].scheme.clone()
            }
            Source::Method { class, signature, .. } => {
                signature.map(|it| Rc::new(self.method_scheme(class, &it)))
            }
            Source::Field(owner) => Some(Rc::new(self.field_scheme(owner, value))),
            Source::Clauses(clauses) => match (clauses.default_of, &clauses.own_signature) {
                (Some(method), _) => match (&clauses.default_signature, &self[method].source) {
                    (Some(signature), &Source::Method { class, .. }) => {
                        Some(Rc::new(self.method_scheme(class, signature)))
                    }
                    _ => Some(self.scheme_of(method)),
                },
                (None, signature) => {
                    signature.as_ref().map(|it| Rc::new(self.converter(self[value].module, &[]).scheme(it)))
                }
            },
            Source::User | Source::Intrinsic(_) | Source::Lacking(_) => None,
        };
        self[value].scheme.insert(scheme.unwrap_or_else(|| Rc::new(Scheme::plain(Ty::ERROR)))).clone()
    }

    pub fn has_call_stack(&mut self, value: ValueId) -> bool {
        let scheme = self.scheme_of(value);
        scheme.context.iter().any(|&constraint| self.nature(constraint) == Nature::CallStack)
    }

    /// Parses a signature with its clauses.
    fn read_library_values(&mut self, module: ModuleId, excerpt: &Excerpt) {
        let mut signed = vec![];
        let mut definitions = vec![];
        for declaration in self.parse_excerpt(excerpt) {
            match declaration.kind {
                DeclarationKind::Signature(names, syntax) => {
                    let scheme = Rc::new(self.converter(module, &[]).scheme(&syntax));
                    let scoped = if syntax.variables.is_some() { scheme.variables.clone() } else { vec![] };
                    signed.extend(names.into_iter().map(|name| (name, scheme.clone(), scoped.clone())));
                }
                DeclarationKind::Function(name, clauses) => definitions.push((name, clauses)),
                _ => {}
            }
        }
        for (name, scheme, scoped) in signed {
            let Some(&Entity::Value(value)) = self[module].own.get(&(Namespace::Value, name.name)) else {
                continue;
            };
            self[value].scheme = Some(scheme);
            if let Some(at) = definitions.iter().position(|(defined, _)| defined.name == name.name) {
                let clauses = definitions.swap_remove(at).1;
                self[value].source = Source::Clauses(Rc::new(Clauses::new(clauses, scoped)));
            } else if let Some(intrinsic) = intrinsic(name.name.as_str()) {
                self[value].source = Source::Intrinsic(intrinsic);
            } else if !matches!(self[value].source, Source::Primitive(..)) {
                self.report(super::declare::lacks_binding("signature", name));
            }
        }
        for (name, _) in definitions {
            let message =
                format!("internal error: the library's `{}` does not follow its signature", name.name);
            self.report(Diagnostic::error(message).label(name.span, "defined here"));
        }
    }

    /// The class's parameters come first among the variables, and the class first in the context.
    fn method_scheme(&mut self, class: TypeName, signature: &ast::Scheme) -> Scheme {
        let parameters = self[class].parameters.clone();
        let own = self.converter(self[class].module, &parameters).scheme(signature);
        if !self.has_extension(self[class].module, Extension::DefaultSignatures) {
            self.need_for_method(class, &own, signature.body.span);
        }
        let constraint = self.applied_to_parameters(class);
        let scheme = Scheme {
            variables: [parameters, own.variables].concat(),
            context: [vec![constraint], own.context].concat(),
            body: own.body,
        };
        self.need_for_ambiguity(self[class].module, &scheme, signature.body.span);
        scheme
    }

    fn field_scheme(&mut self, owner: TypeName, selector: ValueId) -> Scheme {
        let types = self.field_types(owner, selector);
        let record = self.applied_to_parameters(owner);
        // In a GADT the selector is for the type that its constructors build.
        let first =
            self[owner].constructors.iter().find_map(|&it| Some((it, self.field_position(it, selector)?)));
        if let Some((constructor, at)) = first
            && let Some((written, _)) = &self.signature_of(constructor).written
        {
            let (fields, record) = self.types.parameters(written.body, self[constructor].fields.len());
            let mentioned = self.types.leaves(record);
            let variables = written
                .variables
                .iter()
                .copied()
                .filter(|&it| mentioned.contains(&Node::Variable(it)))
                .collect();
            return Scheme { variables, context: vec![], body: self.types.function(record, fields[at]) };
        }
        let body = self.types.function(record, types.first().copied().unwrap_or(Ty::ERROR));
        Scheme { variables: self[owner].parameters.clone(), context: vec![], body }
    }

    /// The type of a field in each constructor that has it.
    pub(super) fn field_types(&mut self, owner: TypeName, selector: ValueId) -> Vec<Ty> {
        let constructors = self[owner].constructors.clone();
        let field_type = |constructor| {
            let at = self.field_position(constructor, selector)?;
            Some(self.signature_of(constructor).fields[at])
        };
        constructors.into_iter().filter_map(field_type).collect()
    }

    pub(super) fn field_position(&self, constructor: ConstructorId, selector: ValueId) -> Option<usize> {
        self[constructor].fields.iter().position(|field| field.selector == Some(selector))
    }

    /// Whether the field's type mentions an existential variable, so that it has no selector.
    pub(super) fn is_hidden_field(&mut self, value: ValueId) -> bool {
        let Source::Field(_) = self[value].source else { return false };
        let scheme = self.scheme_of(value);
        let leaves = self.types.leaves(scheme.body);
        leaves
            .iter()
            .any(|leaf| matches!(leaf, Node::Variable(variable) if !scheme.variables.contains(variable)))
    }

    /// The direct superclass constraints of a constraint.
    pub fn superclasses(&mut self, constraint: Ty) -> Vec<Ty> {
        let (Node::Constructor(name), arguments) = self.types.spine(constraint) else { return vec![] };
        let Some(class) = self.class(name) else { return vec![] };
        let parameters = self[name].parameters.clone();
        let declared = class
            .superclasses
            .get_or_init(|| self.converter(self[name].module, &parameters).context(&class.context));
        declared
            .iter()
            .map(|&superclass| self.types.substitute(superclass, &parameters, &arguments))
            .collect()
    }

    /// The constraints with all that follows from them through superclasses.
    pub fn with_superclasses(&mut self, constraints: &[Ty]) -> Vec<Ty> {
        let mut closure = vec![];
        for &constraint in constraints {
            self.add_with_superclasses(constraint, &mut vec![], &mut closure);
        }
        closure
    }

    fn add_with_superclasses(
        &mut self,
        constraint: Ty,
        path: &mut Vec<Option<TypeName>>,
        closure: &mut Vec<Ty>,
    ) {
        let class = self.types.head(constraint);
        if closure.contains(&constraint) || path.contains(&class) {
            return;
        }
        closure.push(constraint);
        path.push(class);
        for superclass in self.superclasses(constraint) {
            self.add_with_superclasses(superclass, path, closure);
        }
        path.pop();
    }

    /// Reads all of a declaration now, so that its faults are reported even if nothing uses it.
    pub(super) fn check_type_definition(&mut self, name: TypeName) {
        if self[name].instance_of.is_some() {
            self.link_representation(name);
        }
        if matches!(self[name].shape, Shape::Synonym(..)) {
            let (body, span) = (self.synonym_body(name), self[name].span);
            if self.is_constraint(body) {
                self.need(self[name].module, Extension::ConstraintKinds, span);
                // Its kinds are checked where it is used.
                if let parts @ [_, _, ..] = &self.conjuncts(body)[..] {
                    parts.iter().for_each(|&part| _ = self.check_constraint(part, 0, span));
                }
                return;
            }
        }
        self.infer_kind(name);
        self.check_roles(name);
        let definition = &self[name];
        let (span, members) = (definition.span, definition.members.clone());
        match definition.shape {
            Shape::Class(_) => {
                let constraint = self.applied_to_parameters(name);
                let direct = self.superclasses(constraint);
                self.need_for_context(self[name].module, &direct, span);
                if self.with_superclasses(&direct).iter().any(|&it| self.types.head(it) == Some(name)) {
                    let message = format!("the class `{}` is its own superclass", self[name].name);
                    self.report(Diagnostic::error(message).label(span, "its superclasses lead back here"));
                }
            }
            Shape::Family(_) => drop(self.equations_of(name)),
            _ if Part::Type.is(definition.name) => {}
            _ => {
                for selector in members {
                    let types = self.field_types(name, selector);
                    if let Some(&other) = types.iter().find(|&&ty| !self.is_same_field(name, ty, types[0])) {
                        let (first, other) = (self.show(types[0]), self.show(other));
                        self.report(
                            Diagnostic::error(format!("the field `{}` has two types", self[selector].name))
                                .label(
                                    self[selector].span,
                                    format!("`{first}` here, and `{other}` in another constructor"),
                                ),
                        );
                    }
                }
            }
        }
    }
}

impl Environment {
    /// Each constructor has existential variables of its own, so only their places must agree.
    fn is_same_field(&mut self, owner: TypeName, first: Ty, second: Ty) -> bool {
        let parameters = self[owner].parameters.clone();
        let [first, second] = [first, second].map(|ty| {
            let mut hidden = indexmap::IndexSet::new();
            self.types.map(ty, &mut |types, leaf| match leaf {
                Node::Variable(it) if !parameters.contains(&it) => {
                    Some(types.opaque(hidden.insert_full(it).0 as u32))
                }
                _ => None,
            })
        });
        first == second
    }
}

fn intrinsic(name: &str) -> Option<Intrinsic> {
    Some(match name {
        "seq" => Intrinsic::Seq,
        "unsafeCoerce" => Intrinsic::UnsafeCoerce,
        "reinterpret" => Intrinsic::Reinterpret,
        "lacking" => Intrinsic::Lacking,
        "ifTesting" => Intrinsic::IfTesting,
        "sameType" => Intrinsic::SameType,
        "typeShape" => Intrinsic::TypeShape,
        "coerce" => Intrinsic::Coerce,
        "callStack" => Intrinsic::CallStack,
        "outerFrames" => Intrinsic::OuterFrames,
        "callSite" => Intrinsic::CallSite,
        _ => return None,
    })
}
