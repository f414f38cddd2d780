//! Asks for copies, and makes them until none is waiting.

use super::shapes::Home;
use super::{Current, Lowering, MAX_COPIES, MAX_TYPE_DEPTH, Request, Template};
use crate::core::{Expr, Var};
use crate::source::{Name, Span};
use crate::types::{Flavour, Ty, ValueId};

impl Lowering<'_> {
    pub(super) fn drain(&mut self) {
        while !self.has_failed() {
            // Depth first, so that endless specialisation shows itself early.
            match self.waiting.pop().or_else(|| self.stale.pop_first()) {
                Some(copy) => self.lower_copy(copy),
                None if self.request_hooks() => {}
                None => break,
            }
        }
    }

    /// Whether any was missing.
    fn request_hooks(&mut self) -> bool {
        let (mut hooks, mut was_missing) = (self.state.program.hooks, false);
        let [setting, overridable] =
            ["uncaughtOverride", "overridableUncaughtHandler"].map(|name| self.environment.wired_value(name));
        let is_copied = |wanted: ValueId| self.state.copied_values().any(|(value, _)| value == wanted);
        if is_copied(setting) && !is_copied(overridable) {
            (hooks.uncaught, was_missing) = (Some(self.root(overridable, &[])), true);
        }
        for (hook, name, is_needed) in [
            (&mut hooks.uncaught, "uncaughtHandler", self.raises || self.catches || self.forks),
            (&mut hooks.blocked_on_mvar, "blockedOnMVarException", self.catches),
            (&mut hooks.blocked_on_stm, "blockedOnSTMException", self.catches),
            (&mut hooks.non_termination, "nonTerminationException", self.catches || self.forks),
            (&mut hooks.nested_atomically, "nestedAtomicallyException", self.catches),
            (&mut hooks.user_interrupt, "userInterruptException", self.catches),
        ] {
            if is_needed && hook.is_none() {
                let value = self.environment.wired_value(name);
                *hook = Some(self.root(value, &[]));
                was_missing = true;
            }
        }
        self.state.program.hooks = hooks;
        was_missing
    }

    pub(super) fn request(&mut self, template: Template) -> Var {
        let key = self.state.key(template);
        if let Some(&(var, _)) = self.state.copies.get(&key) {
            return var;
        }
        let template = &key.0;
        let (name, span) = (self.environment[template.value].name, self.environment[template.value].span);
        let (value, scheme) = (template.value, self.environment.scheme_of(template.value));
        let request = self.note_request(name, span, &template.shape.arguments, !scheme.variables.is_empty());
        let var = self.copy_variable(name, scheme.body, &scheme.variables, &template.shape, Home::default());
        if !scheme.variables.is_empty() {
            self.state.program.templates.insert(var, span);
        }
        let position = self.state.copies.len();
        self.waiting.push(position);
        self.state.copies.insert(key, (var, request));
        if !scheme.variables.is_empty()
            && scheme.context.is_empty()
            && self.shares_values(value)
            && self.environment.body_of(value).is_some_and(|body| !body.is_value())
        {
            let copies = self.state.shared.entry(value).or_default();
            self.stale.extend(copies.first().filter(|_| copies.len() == 1));
            copies.push(position);
        }
        var
    }

    /// Code that is already running cannot be given another meaning, so at a prompt nothing is shared.
    pub(super) fn shares_values(&self, value: ValueId) -> bool {
        self.environment[self.environment[value].module].flavour == Flavour::Haskell
            && !self.state.growth.is_live
    }

    pub(super) fn note_request(
        &mut self,
        name: Name,
        definition: Span,
        arguments: &[Ty],
        can_recur: bool,
    ) -> usize {
        let depths: Vec<_> = arguments.iter().map(|&ty| self.environment.types.depth(ty)).collect();
        let ancestor = self.ancestor(name, definition).filter(|_| can_recur);
        let growths = ancestor.map_or(0, |it| {
            it.growths + u32::from(depths.iter().zip(&it.depths).any(|(own, its)| own > its))
        });
        self.copy_count += usize::from(!arguments.is_empty());
        if depths.iter().any(|&depth| depth > MAX_TYPE_DEPTH) {
            self.exceed(&format!("a type more than {MAX_TYPE_DEPTH} levels deep"));
        } else if self.copy_count > MAX_COPIES {
            self.exceed(&format!("more than {MAX_COPIES} copies of its definitions"));
        }
        let (asked_by, origin) = (self.current.request, self.origin());
        self.state.requests.push(Request { name, definition, depths, growths, can_recur, asked_by, origin });
        self.state.requests.len() - 1
    }

    fn lower_copy(&mut self, copy: usize) {
        let Some(((template, _), &(var, request))) = self.state.copies.get_index(copy) else { return };
        let Template { value, shape, site } = template.clone();
        let (scheme, module) = (self.environment.scheme_of(value), self.environment[value].module);
        let Some(body) = self.environment.body_of(value).filter(|_| !self.has_failed()) else { return };
        self.current = Current {
            copy: Some(copy),
            request: Some(request),
            is_users: self.environment.is_users(self.environment[value].module),
            has_unlifted: self.environment.allows_unlifted(self.environment[value].module),
            is_last_resort: self.state.program.hooks.uncaught == Some(var),
            call_site: site,
            shares_values: self.shares_values(value),
            substitution: scheme.variables.iter().copied().zip(shape.arguments.iter().copied()).collect(),
            ..Current::default()
        };
        if self.current.is_users {
            self.state.modules.insert(self.environment[value].span.file, self.environment[module].name);
        }
        let is_shared = self.state.shared.get(&value).is_some_and(|copies| copies.len() > 1);
        let general = is_shared.then(|| self.erased_shape(scheme.variables.len(), Home::default()));
        let body = match general.filter(|general| *general != shape) {
            Some(shape) => {
                let general = self.request(Template { value, shape, site });
                Expr::coercion(Expr::Var(general), self.state.program.variable(var).ty)
            }
            None => self.copy_body(&body, scheme.body, &shape),
        };
        self.finished.push((var, body));
        if self.environment.types.is_exhausted() {
            self.exceed("types that are too large");
        }
    }
}
