//! Code that can fail to match, and what it then goes on with.

use super::Lowering;
use super::scopes::letrec;
use crate::core::{Alternatives, Expr, Var};
use crate::types::Ty;

impl Lowering<'_> {
    /// Lowers `attempt`, and `fallback` only if the attempt can fail.
    pub(super) fn or_else(
        &mut self,
        ty: Ty,
        attempt: impl FnOnce(&mut Self, Var) -> Expr,
        fallback: impl FnOnce(&mut Self) -> Expr,
    ) -> Expr {
        let next = self.variable("next", ty);
        match self.counting_uses(next, |this| attempt(this, next)) {
            (attempt, 0) => attempt,
            (attempt, uses) => join(attempt, next, uses, fallback(self)),
        }
    }

    /// Tries each alternative in turn. Those after one that cannot fail are left out.
    pub(super) fn first_success<T>(
        &mut self,
        alternatives: impl ExactSizeIterator<Item = T>,
        ty: Ty,
        fail: Var,
        mut lower: impl FnMut(&mut Self, T, Var) -> Expr,
    ) -> Expr {
        let (count, mut fallible, mut last) = (alternatives.len(), vec![], None);
        for (at, alternative) in alternatives.enumerate() {
            if at + 1 == count {
                last = Some(lower(self, alternative, fail));
                break;
            }
            let next = self.variable("next", ty);
            let (attempt, uses) = self.counting_uses(next, |this| lower(this, alternative, next));
            if uses == 0 {
                last = Some(attempt);
                break;
            }
            fallible.push((attempt, next, uses));
        }
        let last = last.unwrap_or_else(|| self.use_variable(fail));
        fallible.into_iter().rev().fold(last, |rest, (attempt, next, uses)| join(attempt, next, uses, rest))
    }
}

/// Binds the code that `attempt` falls through to, or puts it in place if that is near the top.
fn join(mut attempt: Expr, next: Var, uses: u32, fallback: Expr) -> Expr {
    match find_exit(&mut attempt, next).filter(|_| uses == 1) {
        Some(exit) => {
            *exit = fallback;
            attempt
        }
        None => letrec(vec![(next, fallback)], attempt),
    }
}

fn find_exit(expression: &mut Expr, next: Var) -> Option<&mut Expr> {
    match expression {
        Expr::Var(var) if *var == next => Some(expression),
        Expr::Letrec(_, body) | Expr::Seq(_, body) => find_exit(body, next),
        Expr::Case(_, alternatives) => {
            let Alternatives { arms, default } = &mut **alternatives;
            default
                .iter_mut()
                .chain(arms.iter_mut().map(|(_, arm)| arm))
                .find(|arm| matches!(arm, Expr::Var(var) if *var == next))
        }
        _ => None,
    }
}
