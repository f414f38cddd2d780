//! The declared types of values, constructors and classes, each read when it is first needed.

use std::rc::Rc;

use super::scope::{Entity, Namespace};
use super::synonyms::Part;
use super::{
    Clauses, ConstructorId, ConstructorSignature, Environment, Excerpt, Intrinsic, ModuleId, Node, Scheme,
    Shape, Source, Ty, TypeName, ValueId,
};
use crate::source::Diagnostic;
use crate::syntax::Extension;
use crate::syntax::ast::{self, DeclarationKind};

impl Environment {
    pub fn scheme_of(&mut self, value: ValueId) -> Rc<Scheme> {
        if let Some(scheme) = &self[value].scheme {
            return scheme.clone();
        }
        let scheme = match self[value].source.clone() {
            Source::Unparsed(excerpt) | Source::Primitive(_, excerpt) => {
                self.read_library_values(self[value].module, &excerpt);
                self[value].scheme.clone()
            }
            Source::Method { class, signature, .. } => Some(Rc::new(self.method_scheme(class, &signature))),
            Source::Field(owner) => Some(Rc::new(self.field_scheme(owner, value))),
            Source::Clauses(clauses) => match (clauses.default_of, &clauses.own_signature) {
                (Some(method), _) => Some(self.scheme_of(method)),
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
        scheme
            .context
            .iter()
            .filter_map(|&it| self.types.head(it))
            .any(|class| self.base_name(class) == Some("HasCallStack"))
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
        self.need_for_method(class, &own, signature.body.span);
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
        let body = self.types.function(record, types.first().copied().unwrap_or(Ty::ERROR));
        Scheme { variables: self[owner].parameters.clone(), context: vec![], body }
    }

    /// The type of a field in each constructor that has it.
    fn field_types(&mut self, owner: TypeName, selector: ValueId) -> Vec<Ty> {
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

    pub fn signature_of(&mut self, constructor: ConstructorId) -> Rc<ConstructorSignature> {
        if let Some(signature) = &self[constructor].signature {
            return signature.clone();
        }
        let owner = self[constructor].owner;
        let mut variables = self[owner].parameters.clone();
        let (mut context, mut fields) = (vec![], vec![]);
        if let Some(syntax) = self[constructor].syntax.clone() {
            let mut converter = self.converter(self[owner].module, &variables);
            variables.extend(converter.bind(syntax.existentials.iter().map(|it| it.name).collect()));
            context = converter.context(&syntax.context);
            fields = syntax.fields.iter().map(|field| converter.ty(&field.ty)).collect();
            self.need_for_context(self[owner].module, &context, syntax.name.span);
        }
        let result = self.applied_to_parameters(owner);
        let scheme = Rc::new(Scheme { variables, context, body: self.types.functions(&fields, result) });
        self[constructor].signature.insert(Rc::new(ConstructorSignature { scheme, fields })).clone()
    }

    /// The types of a constructor's fields, given its type arguments.
    pub fn fields_at(&mut self, constructor: ConstructorId, arguments: &[Ty]) -> Vec<Ty> {
        let signature = self.signature_of(constructor);
        signature
            .fields
            .iter()
            .map(|&field| self.types.substitute(field, &signature.scheme.variables, arguments))
            .collect()
    }

    /// The direct superclass constraints of a constraint.
    pub(super) fn superclasses(&mut self, constraint: Ty) -> Vec<Ty> {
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
    pub(super) fn with_superclasses(&mut self, constraints: &[Ty]) -> Vec<Ty> {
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
        if self.is_constraint_synonym(name) {
            self.need(self[name].module, Extension::ConstraintKinds, self[name].span);
            // Its kinds are checked where it is used.
            self.synonym_body(name);
            return;
        }
        self.infer_kind(name);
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
            _ if Part::Type.is(definition.name) => {}
            _ => {
                for selector in members {
                    let types = self.field_types(name, selector);
                    if let Some(&other) = types.iter().find(|&&ty| ty != types[0]) {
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

fn intrinsic(name: &str) -> Option<Intrinsic> {
    Some(match name {
        "seq" => Intrinsic::Seq,
        "unsafeCoerce" => Intrinsic::UnsafeCoerce,
        "reinterpret" => Intrinsic::Reinterpret,
        "lacking" => Intrinsic::Lacking,
        "sameType" => Intrinsic::SameType,
        "typeName" => Intrinsic::TypeName,
        "callSite" => Intrinsic::CallSite,
        _ => return None,
    })
}
