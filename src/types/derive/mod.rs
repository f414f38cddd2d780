//! Derived instances (Report, chapter 11): which can be derived, and what they need.
//!
//! A derived method is written as syntax when it is first used, and inferred like any other.

mod build;
mod containers;
mod ordering;
mod text;

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::instances::{Instance, InstanceId, Methods, Search};
use super::{Clauses, Environment, ModuleId, Node, Shape, Source, Ty, TypeName, ValueId};
use crate::source::{Diagnostic, Span};
use crate::syntax::Extension;
use crate::syntax::ast::{self, Strategy};
use build::Builder;

pub const DERIVABLE: [&str; 10] =
    ["Eq", "Ord", "Show", "Read", "Enum", "Bounded", "Ix", "Functor", "Foldable", "Traversable"];

/// A nested data type asks for instances at ever larger types; the first few tell its context.
const MAX_UNFOLDINGS: usize = 3;

impl Environment {
    /// Declares the instance that one class of a `deriving` clause asks for.
    pub(super) fn declare_derived(&mut self, owner: TypeName, derived: &ast::Derived) -> Option<InstanceId> {
        let syntax = &derived.class;
        let (module, mut variables, span) = (self[owner].module, self[owner].parameters.clone(), syntax.span);
        let partial = self.converter(module, &variables).constraint(syntax, 1)?;
        let class = self.types.head(partial).filter(|_| !self.is_free(partial))?;
        let dropped = match self.base_name(class) {
            Some("Functor" | "Foldable" | "Traversable") => 1,
            Some(name) if DERIVABLE.contains(&name) => 0,
            _ => self.arguments_left_by(class),
        };
        let Some(kept) = variables.len().checked_sub(dropped) else {
            return self.refuse_deriving(class, owner, span, "the class is for types that take a parameter");
        };
        variables.truncate(kept);
        let arguments = self.types.variables(&variables);
        let subject = self.types.named(owner, &arguments);
        let head = self.types.apply(partial, subject);
        let methods = self.derivation(module, head, &derived.strategy, span)?;
        let is_standard = matches!(self.base_name(class), Some("Eq" | "Ord" | "Show" | "Read"));
        if is_standard && self[owner].constructors.is_empty() {
            self.need(module, Extension::EmptyDataDeriving, span);
        }
        Some(self.add_instance(Instance { class, variables, head, context: None, methods, module, span }))
    }

    /// How the methods of a derived instance with this head are found.
    pub(super) fn derivation(
        &mut self,
        module: ModuleId,
        head: Ty,
        strategy: &Strategy,
        span: Span,
    ) -> Option<Methods> {
        let class = self.types.head(head).filter(|_| !self.is_free(head))?;
        let subject = *self.types.spine(head).1.last()?;
        let Some(owner) =
            self.types.head(subject).filter(|&it| matches!(self[it].shape, Shape::Data | Shape::Newtype))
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
        let stock = self.base_name(class).filter(|name| DERIVABLE.contains(name));
        if is_newtype
            && matches!(strategy, Strategy::Unstated)
            && matches!(stock, Some("Eq" | "Ord" | "Bounded" | "Ix"))
            && let Some(wrapped) = self.wrapped_type(owner, subject)
        {
            return Some(Methods::Borrowed(wrapped));
        }
        let takes_defaults = match strategy {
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
            _ if borrows && !is_newtype => "`deriving newtype` is for a type declared with `newtype`",
            _ if matches!(strategy, Strategy::Via(_)) => "chf does not support `via`",
            None if matches!(strategy, Strategy::Stock) => {
                &format!("the stock classes are {}", DERIVABLE.join(", "))
            }
            _ if borrows => match self.wrapped_type(owner, subject) {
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
            _ if constructors.iter().any(|&it| self[it].is_existential)
                && self.base_name(class) != Some("Show") =>
            {
                "it has an existential constructor"
            }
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
                    _ => None,
                };
                let could_borrow = is_newtype
                    && name != "Traversable"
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

    /// What a newtype wraps, less the trailing arguments that `subject` lacks.
    fn wrapped_type(&mut self, owner: TypeName, subject: Ty) -> Option<Ty> {
        let arguments = self.types.spine(subject).1;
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
        (self.types.head(wrapped) != Some(owner)).then_some(wrapped)
    }

    /// The constraints that the methods of a derived instance use directly.
    pub(super) fn derived_needs(&mut self, instance: InstanceId) -> Vec<Ty> {
        let Node::Apply(class, subject) = self.types.node(self[instance].head) else { return vec![] };
        let parts = match self[instance].methods {
            Methods::Written(_) => vec![],
            Methods::Borrowed(wrapped) => vec![wrapped],
            Methods::Derived(owner) => {
                let arguments = self.types.spine(subject).1;
                let plain: Vec<_> =
                    self[owner].constructors.iter().copied().filter(|&it| !self[it].is_existential).collect();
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
            // An instance of default methods needs only its superclasses.
            Methods::Written(_) => self.superclasses(self[instance].head),
            _ => self.derived_needs(instance),
        };
        for constraint in needs {
            self.reduce_need(constraint, &mut vec![instance], &mut seen, &mut context);
        }
        self[instance].context.insert(context.into()).clone()
    }

    fn reduce_need(
        &mut self,
        constraint: Ty,
        path: &mut Vec<InstanceId>,
        seen: &mut FxHashSet<Ty>,
        context: &mut Vec<Ty>,
    ) {
        if self.types.is_ground(constraint) || self.is_free(constraint) || !seen.insert(constraint) {
            return;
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
            _ => return None,
        };
        Some(Clauses {
            clauses,
            scoped: vec![],
            own_signature: None,
            default_of: None,
            derived_for: Some(owner),
        })
    }
}

pub use build::OWN_CONSTRUCTOR;
