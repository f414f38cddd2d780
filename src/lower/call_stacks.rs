//! The evidence for `HasCallStack`: the library's `CallStack`, with an entry for each call that led here.

use super::Lowering;
use crate::core::{Expr, Literal, Var};
use crate::types::Nature;

impl Lowering<'_> {
    pub(super) fn has_call_stack(&self) -> bool {
        self.current.givens.iter().any(|given| self.environment.nature(given.constraint) == Nature::CallStack)
    }

    pub(super) fn call_stack(&mut self) -> Expr {
        let (constraint, ty) = (self.base_type("HasCallStack"), self.base_type("CallStack"));
        match self.given(constraint) {
            Some(stack) => Expr::coercion(stack, self.core_type(ty)),
            None => self.base_value("EmptyCallStack", vec![]),
        }
    }

    pub(super) fn deeper_call_stack(&mut self) -> (Var, Expr) {
        let (ty, outer) = (self.base_type("CallStack"), self.call_stack());
        let var = self.variable("stack", ty);
        let Some((span, name)) = self.current.mention else { return (var, outer) };
        let (start, end) = (self.sources.position(span), self.sources.end_position(span));
        let texts = ["main", self.module_at(span), self.sources.file_name(span)].map(|text| self.text(text));
        let numbers =
            [start.line, start.column, end.line, end.column].map(|it| Expr::Literal(Literal::Int(it as i64)));
        let (name, place) =
            (self.text(name.as_str()), self.base_value("SrcLoc", texts.into_iter().chain(numbers).collect()));
        (var, self.call_wired("enterCall", &[], vec![name, place, outer]))
    }
}
