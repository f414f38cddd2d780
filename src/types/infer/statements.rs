//! `do` blocks, comprehensions and guards.

use super::constraints::Cause;
use super::{Expected, Inference, Role};
use crate::source::{Name, Span};
use crate::syntax::ast::{self, ExprKind, PatternKind};
use crate::types::Ty;
use crate::types::typed::{Do, Statement, Term};

impl Inference<'_> {
    pub(super) fn check_do(&mut self, statements: &[ast::Statement], span: Span, expected: Expected) -> Term {
        let Some((ast::Statement::Expression(last), statements)) = statements.split_last() else {
            return Term::Invalid;
        };
        if statements.iter().all(|statement| matches!(statement, ast::Statement::Let(_))) {
            return self.scoped(|this| {
                let bindings = this.check_guards(statements);
                bindings.into_iter().rev().fold(this.check(last, expected), |body, statement| match statement
                {
                    Statement::Let(bindings) => Term::Let(Box::new(bindings), Box::new(body)),
                    _ => body,
                })
            });
        }
        let (monad, result) = (self.fresh(), self.fresh());
        let ty = self.environment.types.apply(monad, result);
        let keyword = Span { end: span.end.min(span.start + "do".len() as u32), ..span };
        self.checking_shape(ty, keyword, expected, |this| {
            this.want_class("Monad", monad, Cause::Syntax("this `do` block"), keyword);
            this.scoped(|this| {
                let statements =
                    statements.iter().map(|statement| this.check_action(statement, monad)).collect();
                let last = this.check(last, Expected { ty, role: Role::Statement });
                Term::Do(Box::new(Do { monad, result, statements, last }))
            })
        })
    }

    fn check_action(&mut self, statement: &ast::Statement, monad: Ty) -> Statement {
        let ty = self.fresh();
        let action = self.environment.types.apply(monad, ty);
        match statement {
            ast::Statement::Recursive(statements, span) => {
                let tied = self.tied(statements, *span);
                self.check_action(&tied, monad)
            }
            ast::Statement::Let(declarations) => Statement::Let(self.check_local_bindings(declarations)),
            ast::Statement::Expression(expression) => {
                // The result is dropped, so no enclosing binder names it.
                let outer = self.binder.take();
                let checked = self.check(expression, Expected { ty: action, role: Role::Statement });
                self.binder = outer;
                Statement::Plain(checked, ty)
            }
            ast::Statement::Bind(pattern, source) => {
                let checked =
                    self.check_bind(pattern, source, ty, Expected { ty: action, role: Role::Bound });
                if matches!(&checked, Statement::Bind { pattern, .. } if pattern.can_fail(self.environment)) {
                    self.want_class(
                        "MonadFail",
                        monad,
                        Cause::Syntax("this pattern, which can fail,"),
                        pattern.span,
                    );
                }
                checked
            }
        }
    }

    fn check_bind(
        &mut self,
        pattern: &ast::Pattern,
        source: &ast::Expr,
        ty: Ty,
        expected: Expected,
    ) -> Statement {
        let (outer, errors) = (self.binder, self.error_count);
        self.binder = variable_of(pattern);
        let source = self.check(source, expected);
        self.binder = outer;
        if self.error_count > errors {
            let _ = self.environment.types.unify(ty, Ty::ERROR);
        }
        Statement::Bind { pattern: self.check_lone_pattern(pattern, ty), source, ty, span: pattern.span }
    }

    pub(super) fn check_comprehension(
        &mut self,
        body: &ast::Expr,
        qualifiers: &[ast::Statement],
        span: Span,
        expected: Expected,
    ) -> Term {
        let element = self.fresh();
        let list = self.environment.types.list(element);
        self.checking_shape(list, span, expected, |this| {
            this.scoped(|this| {
                let qualifiers = qualifiers.iter().filter_map(|it| this.check_qualifier(it, true)).collect();
                Term::Comprehension(element, Box::new(this.check(body, element.into())), qualifiers)
            })
        })
    }

    pub(super) fn check_guards(&mut self, guards: &[ast::Statement]) -> Vec<Statement> {
        guards.iter().filter_map(|guard| self.check_qualifier(guard, false)).collect()
    }

    /// Gives nothing for `otherwise` and `True`, so that what they guard is known to be reached.
    fn check_qualifier(&mut self, qualifier: &ast::Statement, draws_from_list: bool) -> Option<Statement> {
        Some(match qualifier {
            // Only a `do` block has these.
            ast::Statement::Recursive(..) => return None,
            ast::Statement::Let(declarations) => Statement::Let(self.check_local_bindings(declarations)),
            ast::Statement::Bind(pattern, source) => {
                let ty = self.fresh();
                let list = Expected { ty: self.environment.types.list(ty), role: Role::Generator };
                self.check_bind(pattern, source, ty, if draws_from_list { list } else { ty.into() })
            }
            ast::Statement::Expression(condition) => {
                if matches!(&condition.kind, ExprKind::Variable(path) if self.names_base_value(path, "otherwise"))
                {
                    return None;
                }
                match self.check_condition(condition) {
                    (Term::Constructor(constructor, ..), _) if self.environment[constructor].tag == 1 => {
                        return None;
                    }
                    (term, ty) => Statement::Plain(term, ty),
                }
            }
        })
    }
}

pub fn variable_of(pattern: &ast::Pattern) -> Option<Name> {
    match &pattern.kind {
        PatternKind::Variable(name) => Some(*name),
        PatternKind::As(name, _) => Some(name.name),
        PatternKind::Bang(inner) | PatternKind::Annotated(inner, _) => variable_of(inner),
        _ => None,
    }
}
