//! What a variable or a constructor refers to, and its type.

use super::Inference;
use super::bindings::Target;
use super::constraints::Cause;
use super::implicit::is_implicit;
use crate::source::{Diagnostic, Span};
use crate::syntax::ast::Path;
use crate::types::derive::OWN_CONSTRUCTOR;
use crate::types::library::is_trusting;

use crate::types::scope::{Entity, Lookup, Namespace};
use crate::types::synonyms::{Part, UNDERLYING};
use crate::types::typed::Term;
use crate::types::{ConstructorId, LocalId, Source, Ty};

impl Inference<'_> {
    pub(super) fn local_at(&self, path: &Path) -> Option<LocalId> {
        self.local_named(path.name).filter(|_| path.qualifier.is_none())
    }

    pub(super) fn resolve_value(&mut self, path: &Path) -> Option<Entity> {
        if let Some(owner) =
            self.derived_for.filter(|_| path.qualifier.is_some_and(|it| it.as_str() == OWN_CONSTRUCTOR))
        {
            let tag: usize = path.name.as_str().parse().ok()?;
            return Some(Entity::Constructor(self.environment[owner].constructors[tag]));
        }
        let found = self.environment.resolve(self.module, Namespace::Value, path, self.bound.iter().copied());
        self.error_count += usize::from(found.is_none());
        found
    }

    pub(super) fn resolve_constructor(&mut self, path: &Path) -> Option<ConstructorId> {
        match self.resolve_value(path)? {
            Entity::Constructor(constructor) => Some(constructor),
            _ => {
                let explanation = crate::types::absent::explanation(path.name.as_str());
                let message = format!("chf does not support the constructor `{}`", path.name);
                self.report(Diagnostic::error(explanation.unwrap_or(message)).label(path.span, "used here"));
                None
            }
        }
    }

    pub(super) fn names_base_value(&self, path: &Path, name: &str) -> bool {
        path.name.as_str() == name
            && self.local_at(path).is_none()
            && matches!(self.environment.lookup(self.module, Namespace::Value, path),
                Lookup::Found(Entity::Value(value)) if self.environment.is_base_value(value, name))
    }

    pub(super) fn is_users_text(&self) -> bool {
        self.environment.is_users(self.module) && self.derived_for.is_none()
    }

    /// `ErrorCall` has a second field, its call stack, which only the library sees.
    pub(super) fn hides_call_stack(&self, constructor: ConstructorId) -> bool {
        self.is_users_text()
            && self.environment.base_name(self.environment[constructor].owner) == Some("ErrorCall")
    }

    pub(super) fn infer_name(&mut self, path: &Path) -> (Term, Ty) {
        if is_implicit(path.name) {
            return self.infer_implicit(path.name, path.span);
        }
        if let Some(local) = self.local_at(path) {
            return self.infer_target(Target::Local(local), path.span);
        }
        match self.resolve_value(path) {
            Some(Entity::Value(value)) if self.environment.is_hidden_field(value) => {
                self.report(
                    Diagnostic::error(format!("the field `{}` cannot be used as a function", path.name))
                        .label(path.span, "its type is existential")
                        .help("match on the constructor instead"),
                );
                (Term::Invalid, Ty::ERROR)
            }
            Some(Entity::Value(value))
                if self.is_users_text()
                    && matches!(self.environment[value].source, Source::Primitive(it, _) if is_trusting(it)) =>
            {
                self.report(
                    Diagnostic::error(format!("the primitive `{}` is internal to chf's library", path.name))
                        .label(path.span, "a program cannot use it")
                        .note("it relies on checks that the library makes first"),
                );
                (Term::Invalid, Ty::ERROR)
            }
            Some(Entity::Constructor(constructor)) if self.hides_call_stack(constructor) => {
                let build = self.environment.wired_value("errorCall");
                self.global(build, Cause::Use(path.name), path.span)
            }
            Some(Entity::Value(value)) => self.infer_target(Target::Global(self.as_read(value)), path.span),
            Some(Entity::Constructor(constructor))
                if path.qualifier.is_some_and(|it| it.as_str() == UNDERLYING) =>
            {
                self.infer_plain_constructor(constructor, path.span)
            }
            Some(Entity::Constructor(constructor)) => self.infer_constructor(constructor, path.span),
            _ => (Term::Invalid, Ty::ERROR),
        }
    }

    pub(super) fn infer_target(&mut self, target: Target, span: Span) -> (Term, Ty) {
        let (term, ty) = match target {
            Target::Global(value) => self.global(value, Cause::Use(self.environment[value].name), span),
            Target::Local(local) => {
                let (arguments, ty) = match self.environment[local].scheme.clone() {
                    Some(scheme) => self.instantiate(&scheme, Cause::Use(self.environment[local].name), span),
                    None => (vec![], self.environment[local].ty),
                };
                (Term::Local(local, arguments, span), ty)
            }
        };
        if let Some(trial) = &mut self.trial {
            trial.note_use(target, span, ty);
        }
        (term, ty)
    }

    pub(super) fn infer_constructor(&mut self, constructor: ConstructorId, span: Span) -> (Term, Ty) {
        if !self.environment.is_synonym(constructor) {
            return self.infer_plain_constructor(constructor, span);
        }
        let name = self.environment[constructor].name;
        let Some(builder) = self.environment.synonym_part(constructor, Part::Builder) else {
            self.report(
                Diagnostic::error(format!("the pattern synonym `{name}` can only be matched"))
                    .label(span, "used as an expression here")
                    .help("define it with `=`, or say under `where` how to build it"),
            );
            return (Term::Invalid, Ty::ERROR);
        };
        self.global(builder, Cause::Use(name), span)
    }

    fn infer_plain_constructor(&mut self, constructor: ConstructorId, span: Span) -> (Term, Ty) {
        let signature = self.environment.signature_of(constructor);
        let cause = Cause::Use(self.environment[constructor].name);
        let Some((written, general)) = &signature.written else {
            let (arguments, ty) = self.instantiate(&signature.scheme, cause, span);
            return (Term::Constructor(constructor, arguments, span), ty);
        };
        let (own, ty) = self.instantiate(written, cause, span);
        let arguments = general
            .iter()
            .map(|&it| self.environment.types.substitute(it, &written.variables, &own))
            .collect();
        (Term::Constructor(constructor, arguments, span), ty)
    }
}
