//! Warns where GHC would refuse a program for want of a pragma. chf runs such a program all the same.

use super::{Environment, Flavour, ModuleId, Node, Scheme, Shape, Ty, TypeName};
use crate::source::{Diagnostic, Span};
use crate::syntax::Extension::{self, *};
use crate::syntax::ast;

impl Environment {
    pub(super) fn has_extension(&self, module: ModuleId, extension: Extension) -> bool {
        self[module].extensions.has(extension)
    }

    /// Warns, once for each module, if GHC would not accept what is at `span`.
    pub(super) fn need(&mut self, module: ModuleId, extension: Extension, span: Span) {
        let scope = &mut self[module];
        if scope.flavour != Flavour::Haskell
            || scope.extensions.allows(extension)
            || scope.missing_pragmas.iter().any(|&(known, _)| known == extension)
        {
            return;
        }
        scope.missing_pragmas.push((extension, span));
    }

    pub(super) fn report_missing_pragmas(&mut self, module: ModuleId) {
        let missing = std::mem::take(&mut self[module].missing_pragmas);
        let is_implied = |extension| missing.iter().any(|(other, _)| other.implied().contains(&extension));
        for &(extension, span) in missing.iter().filter(|(extension, _)| !is_implied(*extension)) {
            let name = extension.name();
            self.report(
                Diagnostic::warning(format!("GHC accepts this only with the extension {name}"))
                    .label(span, "first needed here")
                    .help(format!("put `{{-# LANGUAGE {name} #-}}` at the top of the file")),
            );
        }
    }

    fn is_checked_for_pragmas(&self, module: ModuleId) -> bool {
        self[module].flavour == Flavour::Haskell
    }

    /// Whether a class is applied to something that does not begin with a type variable.
    pub(super) fn is_flexible(&self, constraint: Ty) -> bool {
        let is_rigid = |&argument: &Ty| matches!(self.types.spine(argument).0, Node::Constructor(_));
        self.is_ordinary_class(constraint) && self.types.spine(constraint).1.iter().any(is_rigid)
    }

    fn is_ordinary_class(&self, constraint: Ty) -> bool {
        self.types.head(constraint).is_some_and(|class| self.class(class).is_some())
    }

    pub(super) fn need_for_context(&mut self, module: ModuleId, context: &[Ty], span: Span) {
        if self.is_checked_for_pragmas(module) && context.iter().any(|&it| self.is_flexible(it)) {
            self.need(module, FlexibleContexts, span);
        }
    }

    /// A signature is ambiguous if nothing but a constraint mentions one of its variables.
    pub(super) fn need_for_ambiguity(&mut self, module: ModuleId, scheme: &Scheme, span: Span) {
        if !self.is_checked_for_pragmas(module) || scheme.context.is_empty() {
            return;
        }
        let implied = self.with_superclasses(&scheme.context);
        let determines_nothing = |&constraint: &Ty| {
            let class = self.types.head(constraint).and_then(|class| self.class(class));
            class.is_some_and(|class| class.dependencies.is_empty())
        };
        if !implied.iter().all(determines_nothing) || self.types.has_families {
            return;
        }
        let in_body = self.types.leaves(scheme.body);
        let constrained: Vec<_> = scheme.context.iter().flat_map(|&it| self.types.leaves(it)).collect();
        let mut variables = scheme.variables.iter().map(|&variable| Node::Variable(variable));
        if variables.any(|it| constrained.contains(&it) && !in_body.contains(&it)) {
            self.need(module, AllowAmbiguousTypes, span);
        }
    }

    /// `own` is a method's signature without the class's own constraint.
    pub(super) fn need_for_method(&mut self, class: TypeName, own: &Scheme, span: Span) {
        let module = self[class].module;
        if !self.is_checked_for_pragmas(module) {
            return;
        }
        let parameters: Vec<_> = self[class].parameters.iter().map(|&it| Node::Variable(it)).collect();
        for &constraint in &own.context {
            let leaves = self.types.leaves(constraint);
            if !leaves.is_empty() && leaves.iter().all(|leaf| parameters.contains(leaf)) {
                self.need(module, ConstrainedClassMethods, span);
            }
        }
    }

    pub(super) fn need_for_instance(
        &mut self,
        module: ModuleId,
        syntax: &ast::Instance,
        (head, context): (Ty, &[Ty]),
        span: Span,
    ) {
        if !self.is_checked_for_pragmas(module) {
            return;
        }
        let arguments = self.types.spine(head).1;
        if !arguments.iter().all(|&argument| self.is_simple_head(argument)) {
            self.need(module, FlexibleInstances, span);
        } else if syntax.arguments.iter().any(|argument| self.names_synonym(module, argument)) {
            self.need(module, TypeSynonymInstances, span);
        }
        if !self.has_extension(module, UndecidableInstances) {
            self.need_for_context(module, context, span);
        }
        if !self.covers_dependencies(head) || context.iter().any(|&it| !self.is_smaller(it, head)) {
            self.need(module, UndecidableInstances, span);
        }
    }

    /// A type constructor applied to distinct variables (Report, section 4.3.2).
    fn is_simple_head(&self, ty: Ty) -> bool {
        let (head, arguments) = self.types.spine(ty);
        let is_new_variable = |(at, &argument): (usize, &Ty)| {
            matches!(self.types.node(argument), Node::Variable(_)) && !arguments[..at].contains(&argument)
        };
        matches!(head, Node::Constructor(_)) && arguments.iter().enumerate().all(is_new_variable)
    }

    fn names_synonym(&self, module: ModuleId, ty: &ast::Type) -> bool {
        let named = super::written::head_path(ty).and_then(|path| self.find_type(module, path));
        named.is_some_and(|name| matches!(self[name].shape, Shape::Synonym(..)))
    }

    /// The coverage condition: what a dependency determines has only the variables of what determines it.
    fn covers_dependencies(&mut self, head: Ty) -> bool {
        let Some(class) = self.types.head(head).and_then(|class| self.class(class)) else { return true };
        let arguments = self.types.spine(head).1;
        let mut leaves = |positions: &[usize]| -> Vec<Node> {
            positions.iter().flat_map(|&at| self.types.leaves(arguments[at])).collect()
        };
        class.dependencies.iter().all(|(from, to)| {
            let known = leaves(from);
            leaves(to).iter().all(|leaf| known.contains(leaf))
        })
    }

    /// Paterson's conditions, which make the search for an instance end.
    fn is_smaller(&mut self, constraint: Ty, head: Ty) -> bool {
        let (inner, outer) = (self.types.leaves(constraint), self.types.leaves(head));
        if inner.is_empty() || self.is_free(constraint) || !self.is_ordinary_class(constraint) {
            return true;
        }
        let count = |leaves: &[Node], leaf| leaves.iter().filter(|&other| other == leaf).count();
        inner.iter().all(|leaf| count(&inner, leaf) <= count(&outer, leaf))
            && self.types.size(constraint) < self.types.size(head)
    }
}
