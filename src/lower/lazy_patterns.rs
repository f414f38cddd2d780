//! The variables of `~p`, and of a pattern binding.

use super::Lowering;
use crate::core::{Expr, Var};
use crate::source::Span;
use crate::types::LocalId;
use crate::types::typed::{Pattern, Purpose};

impl Lowering<'_> {
    /// Each variable of a lazy pattern makes the match for itself, when it is needed.
    pub(super) fn selections(&mut self, postponed: &[(&Pattern, &[LocalId], Span, Var)]) -> Vec<(Var, Expr)> {
        let mut bindings = vec![];
        for &(pattern, variables, span, subject) in postponed {
            let selections: Vec<_> =
                variables.iter().map(|&local| self.selection(subject, pattern, local, span)).collect();
            for (&local, selection) in variables.iter().zip(selections) {
                let var = self.variable_for(local);
                self.bind(local, var);
                bindings.push((var, selection));
            }
        }
        bindings
    }

    fn selection(&mut self, subject: Var, pattern: &Pattern, local: LocalId, span: Span) -> Expr {
        let ty = self.ground(self.environment[local].ty);
        let after_tilde = Span { start: span.start + 1, ..span };
        self.or_else(
            ty,
            |this, fail| {
                this.match_one(subject, pattern, ty, fail, |this| {
                    let selected = this.local(local, &[], span, vec![]);
                    this.unrefined(selected, ty)
                })
            },
            |this| this.no_match(Purpose::PatternBinding(after_tilde), span, ty),
        )
    }
}
