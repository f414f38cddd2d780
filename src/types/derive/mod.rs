//! Derived instances (Report, chapter 11): which can be derived, and what they need.
//!
//! A derived method is written as syntax when it is first used, and inferred like any other.

mod build;
mod containers;
mod generic;
mod ordering;
mod text;

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::instances::{Instance, InstanceId, Methods, Search};
use super::{Clauses, Environment, ModuleId, Nature, Node, Shape, Source, Ty, TypeName, TypeVar, ValueId};
use crate::source::{Diagnostic, Span};
use crate::syntax::Extension;
use crate::syntax::ast::{self, Strategy};
use build::Builder;

pub const DERIVABLE: [&str; 10] =
    ["Eq", "Ord", "Show", "Read", "Enum", "Bounded", "Ix", "Functor", "Foldable", "Traversable"];

/// Where an instance is asked for.
#[derive(Clone, Copy, PartialEq)]
pub enum Request {
    Clause,
    /// With a context of its own, so that any constructor will do whose code then has a type.
    Standalone,
}

/// A nested data type asks for instances at ever larger types; the first few tell its context.
const MAX_UNFOLDINGS: usize = 3;

impl Environment {
    /// Declares the instance that one class of a `deriving` clause asks for.
    pub(super) fn declare_derived(&mut self, owner: TypeName, derived: &ast::Derived) -> Option<InstanceId> {
        let syntax = &derived.class;
        let (module, mut variables, span) = (self[owner].module, self[owner].parameters.clone(), syntax.span);
        let mut converter = self.converter(module, &variables);
        let further = converter.bind(converter.unbound([syntax]));
        let partial = converter.constraint(syntax, 1)?;
        let class = self.types.head(partial).filter(|_| !self.is_free(partial))?;
        let dropped = match self.base_name(class) {
            Some("Functor" | "Foldable" | "Traversable") => 1,
            Some(name) if DERIVABLE.contains(&name) => 0,
            _ => self.arguments_left_by(class),
        };
        let mut subject = self.applied_to_parameters(owner);
        for _ in 0..dropped {
            let (Node::Apply(function, _), Some(_)) = (self.types.node(subject), variables.pop()) else {
                return self.refuse_deriving(
                    class,
                    owner,
                    span,
                    "the class is for types that take a parameter",
                );
            };
            subject = function;
        }
        variables.extend(further);
        let head = self.types.apply(partial, subject);
        let methods =
            self.derivation(module, head, &variables, (&derived.strategy, Request::Clause), span)?;
        let is_standard = matches!(self.base_name(class), Some("Eq" | "Ord" | "Show" | "Read"));
        if is_standard && self[owner].constructors.is_empty() {
            self.need(module, Extension::EmptyDataDeriving, span);
        }
        let instance =
            self.add_instance(Instance { class, variables, head, context: None, methods, module, span });
        self.complete_families(instance, &[]);
        Some(instance)
    }

    fn stock_name(&self, class: TypeName) -> Option<&'static str> {
        let is_reflective = |name: &&str| matches!(*name, "Generic" | "Data");
        self.base_name(class)
            .filter(|name| DERIVABLE.contains(name))
            .or(self.library_name(class).filter(is_reflective))
    }

    /// Whether a derived instance of the class could be written for a constructor that hides something.
    fn may_hide(&mut self, class: &str, owner: TypeName, request: Request) -> bool {
        let constructors = self[owner].constructors.clone();
        let hiding_count = constructors.iter().filter(|&&it| !self.is_plain(it)).count();
        let is_gadt = constructors.iter().any(|&it| self.refines(it));
        match class {
            _ if hiding_count == 0 => true,
            "Generic" => false,
            "Show" | "Functor" | "Foldable" | "Traversable" if !is_gadt => true,
            _ => request == Request::Standalone,
        }
    }

    /// How the methods of a derived instance with this head are found.
    pub(super) fn derivation(
        &mut self,
        module: ModuleId,
        head: Ty,
        variables: &[TypeVar],
        (strategy, request): (&Strategy, Request),
        span: Span,
    ) -> Option<Methods> {
        let class = self.types.head(head).filter(|_| !self.is_free(head))?;
        let subject = *self.types.spine(head).1.last()?;
        if let Strategy::Via(via) = strategy {
            let via = self.converter(module, variables).type_or_constraint(via);
            if self.types.head(via) == self.types.head(subject) && via == subject {
                self.report(
                    Diagnostic::error("an instance cannot be derived via its own type")
                        .label(span, "asked for here"),
                );
                return None;
            }
            return Some(Methods::Borrowed(via));
        }
        let Some((owner, _)) = self
            .representation(subject)
            .filter(|&(it, _)| matches!(self[it].shape, Shape::Data | Shape::Newtype))
        else {
            self.report(
                Diagnostic::error("only a `data` or `newtype` can derive an instance")
                    .label(span, "this is neither"),
            );
            return None;
        };
        let constructors = self[owner].constructors.clone();
        let is_enumeration =
            !constructors.is_empty() && constructors.iter().all(|&it| self[it].fields.is_empty());
        let is_newtype = self.is_newtype(owner);
        let stock = self.stock_name(class);
        if is_newtype
            && matches!(strategy, Strategy::Unstated)
            && matches!(stock, Some("Eq" | "Ord" | "Bounded" | "Ix"))
            && let Some(wrapped) = self.borrowed_type(subject)
        {
            return Some(Methods::Borrowed(wrapped));
        }
        let takes_defaults = match strategy {
            Strategy::Unstated if self.library_name(class) == Some("Generic1") => false,
            Strategy::Unstated => stock.is_none() && self.has_extension(module, Extension::DeriveAnyClass),
            stated => matches!(stated, Strategy::AnyClass),
        };
        if takes_defaults {
            self.need(module, Extension::DeriveAnyClass, span);
            return Some(Methods::Written(Default::default()));
        }
        let borrows = match strategy {
            Strategy::Unstated => is_newtype && matches!(stock, None | Some("Enum")),
            stated => matches!(stated, Strategy::Newtype),
        };
        let fault = match stock {
            _ if self.library_name(class) == Some("Generic1") => "chf does not support deriving `Generic1`",
            _ if borrows && !is_newtype => "`deriving newtype` is for a type declared with `newtype`",

            None if matches!(strategy, Strategy::Stock) => {
                &format!("the stock classes are {}", DERIVABLE.join(", "))
            }
            _ if borrows => match self.borrowed_type(subject) {
                Some(wrapped) => {
                    self.need(module, Extension::GeneralizedNewtypeDeriving, span);
                    return Some(Methods::Borrowed(wrapped));
                }
                None => "the type that it wraps does not end in its last parameter, or is the newtype itself",
            },
            None => &format!(
                "only a `newtype` can borrow that instance; others can derive {}",
                DERIVABLE.join(", ")
            ),
            Some(name) if !self.may_hide(name, owner, request) => "it has an existential constructor",
            Some("Enum") if !is_enumeration => "it must have constructors, and none of them may have fields",
            Some("Bounded" | "Ix") if !is_enumeration && constructors.len() != 1 => {
                "it must have just one constructor, or only constructors without fields"
            }
            Some(name @ ("Functor" | "Foldable" | "Traversable"))
                if !self.is_container(owner, name == "Functor") =>
            {
                "its last parameter stands where it cannot be mapped over"
            }
            Some(name) => {
                let extension = match name {
                    "Functor" => Some(Extension::DeriveFunctor),
                    "Foldable" => Some(Extension::DeriveFoldable),
                    "Traversable" => Some(Extension::DeriveTraversable),
                    "Generic" => Some(Extension::DeriveGeneric),
                    "Data" => Some(Extension::DeriveDataTypeable),
                    _ => None,
                };
                let could_borrow = is_newtype
                    && matches!(name, "Functor" | "Foldable")
                    && self.has_extension(module, Extension::GeneralizedNewtypeDeriving);
                if let Some(extension) = extension.filter(|_| !could_borrow) {
                    self.need(module, extension, span);
                }
                return Some(Methods::Derived(owner));
            }
        };
        self.refuse_deriving(class, owner, span, fault)
    }

    fn refuse_deriving<T>(
        &mut self,
        class: TypeName,
        owner: TypeName,
        span: Span,
        reason: &str,
    ) -> Option<T> {
        let message = format!("`{}` cannot derive `{}`", self[owner].name, self[class].name);
        self.report(Diagnostic::error(message).label(span, "asked for here").note(reason));
        None
    }

    fn borrowed_type(&mut self, subject: Ty) -> Option<Ty> {
        self.wrapped_type(subject).filter(|&wrapped| self.types.head(wrapped) != self.types.head(subject))
    }

    /// What a newtype wraps, less the trailing arguments that `subject` lacks.
    pub(super) fn wrapped_type(&mut self, subject: Ty) -> Option<Ty> {
        let (owner, arguments) = self.representation(subject)?;
        let dropped = self[owner].parameters.get(arguments.len()..)?.to_vec();
        let mut wrapped = self.fields_at(self[owner].constructors[0], &arguments)[0];
        for &parameter in dropped.iter().rev() {
            let Node::Apply(function, last) = self.types.node(wrapped) else { return None };
            let parameter = Node::Variable(parameter);
            if self.types.node(last) != parameter || self.types.leaves(function).contains(&parameter) {
                return None;
            }
            wrapped = function;
        }
        Some(wrapped)
    }

    /// The constraints that the methods of a derived instance use directly.
    pub(super) fn derived_needs(&mut self, instance: InstanceId) -> Vec<Ty> {
        let Node::Apply(class, subject) = self.types.node(self[instance].head) else { return vec![] };
        let parts = match self[instance].methods {
            Methods::Written(_) => vec![],
            Methods::Borrowed(wrapped) => vec![wrapped],
            Methods::Derived(_) if self.stock_name(self[instance].class) == Some("Generic") => vec![],
            Methods::Derived(owner) => {
                let arguments =
                    self.representation(subject).map(|(_, arguments)| arguments).unwrap_or_default();
                let mut plain = self[owner].constructors.clone();
                plain.retain(|&it| self.is_plain(it));
                let fields = plain.into_iter().flat_map(|it| self.fields_at(it, &arguments)).collect();
                match self[owner].parameters.get(arguments.len()) {
                    Some(&element) => self.inner_containers(fields, element),
                    None => fields,
                }
            }
        };
        parts.into_iter().map(|part| self.types.apply(class, part)).collect()
    }

    /// Reduces what the fields need to constraints on type variables.
    pub(super) fn infer_derived_context(&mut self, instance: InstanceId) -> Rc<[Ty]> {
        let mut context = vec![];
        let mut seen = FxHashSet::from_iter([self[instance].head]);
        let needs = match self[instance].methods {
            Methods::Written(_) => self.needs_of_defaults(instance),
            _ if self.stock_name(self[instance].class) == Some("Data") => {
                [self.derived_needs(instance), self.superclasses(self[instance].head)].concat()
            }
            _ => self.derived_needs(instance),
        };
        for constraint in needs {
            self.reduce_need(constraint, &mut vec![instance], &mut seen, &mut context);
        }
        self[instance].context.insert(context.into()).clone()
    }

    /// An instance of default methods needs its superclasses, and what the `default` signatures ask for.
    fn needs_of_defaults(&mut self, instance: InstanceId) -> Vec<Ty> {
        let (class, head) = (self[instance].class, self[instance].head);
        let (mut needs, arguments) = (self.superclasses(head), self.types.spine(head).1);
        for default in self[class]
            .members
            .iter()
            .filter_map(|&method| self.constrained_default(method))
            .collect::<Vec<_>>()
        {
            let scheme = self.scheme_of(default);
            let (parameters, own) = scheme.variables.split_at(arguments.len());
            for &constraint in &scheme.context[1..] {
                if !self
                    .types
                    .leaves(constraint)
                    .iter()
                    .any(|leaf| matches!(leaf, Node::Variable(it) if own.contains(it)))
                {
                    needs.push(self.types.substitute(constraint, parameters, &arguments));
                }
            }
        }
        needs
    }

    fn reduce_need(
        &mut self,
        constraint: Ty,
        path: &mut Vec<InstanceId>,
        seen: &mut FxHashSet<Ty>,
        context: &mut Vec<Ty>,
    ) {
        let constraint = self.reduce(constraint, &[]);
        if self.types.is_ground(constraint) || !seen.insert(constraint) {
            return;
        }
        if let Some(parts) =
            self.typeable_parts(constraint).filter(|_| self.nature(constraint) == Nature::Typeable)
        {
            return parts.into_iter().for_each(|part| self.reduce_need(part, path, seen, context));
        }
        let Search::Found(instance, arguments) = self.find_instance(constraint) else {
            let subject = self.types.spine(constraint).1.last().copied();
            if subject.is_some_and(|subject| matches!(self.types.spine(subject).0, Node::Variable(_))) {
                context.push(constraint);
            }
            return;
        };
        let needs = if self[instance].context.is_some() {
            self.instance_context(instance, &arguments)
        } else if path.iter().filter(|&&earlier| earlier == instance).count() < MAX_UNFOLDINGS {
            let (needs, variables) = (self.derived_needs(instance), self[instance].variables.clone());
            needs.into_iter().map(|need| self.types.substitute(need, &variables, &arguments)).collect()
        } else {
            vec![]
        };
        path.push(instance);
        for need in needs {
            self.reduce_need(need, path, seen, context);
        }
        path.pop();
    }

    /// The clauses of a derived method, unless the class's default serves.
    pub(super) fn derive_method(&mut self, owner: TypeName, method: ValueId, span: Span) -> Option<Clauses> {
        let Source::Method { class, .. } = self[method].source else { return None };
        let (class, method) = (self[class].name.as_str(), self[method].name.as_str());
        let mut builder = Builder::new(self, owner, span);
        let clauses = match (class, method) {
            ("Eq", "==") => builder.equality(),
            ("Ord", _) => builder.comparison(method)?,
            ("Enum", _) => builder.enumeration(method)?,
            ("Bounded", _) => builder.bound(method),
            ("Ix", _) => builder.indexing(method)?,
            ("Show", "showsPrec") => builder.shows(),
            ("Read", "readsPrec") => builder.reads(),
            ("Functor", "fmap") => builder.mapping(),
            ("Foldable", "foldr") => builder.folding(),
            ("Foldable", "foldMap") => builder.summing(),
            ("Traversable", "traverse") => builder.traversal(),
            ("Generic", "from") => builder.to_generic(),
            ("Generic", "to") => builder.of_generic(),
            ("Data", _) => builder.data_method(method)?,
            _ => return None,
        };
        Some(Clauses { derived_for: Some(owner), ..Clauses::new(clauses, vec![]) })
    }
}

pub use build::OWN_CONSTRUCTOR;
