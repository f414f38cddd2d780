//! Chains of operators, and sections.

use std::rc::Rc;

use super::explain::Culprit;
use super::operators::{self, Item, Tree};
use super::{Expected, Inference, Role};
use crate::source::{Diagnostic, Name, Span};
use crate::syntax::Extension;
use crate::syntax::ast::{self, ChainItem, ExprKind, Path};

use super::application::{Call, Operand};
use crate::types::typed::{Clause, Match, Pattern, Purpose, Term};
use crate::types::{LocalId, Ty, TypeName};

impl Inference<'_> {
    fn group_chain<'a>(&mut self, items: &'a [ChainItem]) -> Option<Tree<'a, ast::Expr>> {
        self.group(items.iter().map(|item| match item {
            ChainItem::Operand(operand) => Item::Operand(operand, operand.span),
            ChainItem::Operator(operator) => Item::Operator(operator.path),
            ChainItem::Negate(span) => Item::Negate(*span),
        }))
    }

    pub(super) fn check_chain(&mut self, items: &[ChainItem], expected: Expected) -> Term {
        self.group_chain(items)
            .map_or(Term::Invalid, |tree| self.check_operand(Operand::Grouped(&tree), expected))
    }

    /// Groups the operand of a section, which must bind tighter than the section's operator.
    fn section_operand<'a>(
        &mut self,
        operand: &'a ast::Expr,
        operator: &Path,
        is_left: bool,
    ) -> Option<Tree<'a, ast::Expr>> {
        let ExprKind::Operators(items) = &operand.kind else {
            return Some(Tree::Leaf(operand, operand.span));
        };
        let tree = self.group_chain(items)?;
        let inner =
            if let Tree::Binary(inner, ..) = &tree { self.fixity(inner) } else { operators::NEGATION };
        let binds_tighter = if is_left { operators::keeps_operand } else { operators::takes_operand_from };
        if !binds_tighter(inner, self.fixity(operator)) {
            let error = Diagnostic::error(format!(
                "the operand of this `{}` section needs parentheses",
                operator.name
            ));
            self.report(error.label(operand.span, "its operator binds less tightly"));
        }
        Some(tree)
    }

    pub(super) fn check_left_section(
        &mut self,
        operand: &ast::Expr,
        operator: &Path,
        span: Span,
        expected: Expected,
    ) -> Term {
        let Some(tree) = self.section_operand(operand, operator, true) else { return Term::Invalid };
        let call = Call {
            head: Operand::Name(operator),
            type_arguments: vec![],
            arguments: vec![Operand::Grouped(&tree)],
        };
        let term = self.check_call(call, span, expected);
        if self.environment.types.head(expected.ty).is_some_and(|head| head != TypeName::FUNCTION) {
            self.need(Extension::PostfixOperators, span);
        }
        term
    }

    /// `(• e)` is `case e of y -> \x -> x • y`, so that `e` is evaluated at most once.
    pub(super) fn check_right_section(
        &mut self,
        operator: &Path,
        operand: &ast::Expr,
        span: Span,
        expected: Expected,
    ) -> Term {
        let Some(tree) = self.section_operand(operand, operator, false) else { return Term::Invalid };
        let function = self.infer_name(operator);
        let (function, function_type) = self.instantiated(function, Some(operator.name), operator.span);
        let (declared, result) = self.environment.types.parameters(function_type, 2);
        let [left, right, result] = match declared[..] {
            [left, right] => [left, right, result],
            _ => [self.fresh(), self.fresh(), self.fresh()],
        };
        let binary = self.environment.types.functions(&[left, right], result);
        self.expect(binary.into(), function_type, operator.span, Culprit::Expression);
        let section = self.environment.types.function(left, result);
        let _ = self.unify(expected.ty, section, span);
        let operand = self.check_operand(
            Operand::Grouped(&tree),
            Expected { ty: right, role: Role::Argument(operator.name, 2) },
        );
        self.expect(expected, section, span, Culprit::Expression);

        let (x, y) =
            (self.new_local(Name::new("x"), span, left), self.new_local(Name::new("y"), span, right));
        let body = function.applied_to([x, y].map(|local| Term::Local(local, vec![], span)).into());
        let function = Term::Function(self.abstraction(&[x], body, result, span));
        Term::Case(vec![operand], self.abstraction(&[y], function, section, span))
    }

    /// `\x y -> body`
    pub(super) fn abstraction(
        &self,
        parameters: &[LocalId],
        body: Term,
        result: Ty,
        span: Span,
    ) -> Rc<Match> {
        Rc::new(Match {
            parameters: parameters.iter().map(|&local| self.environment[local].ty).collect(),
            result,
            clauses: vec![Clause::plain(parameters.iter().copied().map(Pattern::variable).collect(), body)],
            purpose: Purpose::Lambda,
            span,
        })
    }
}
