//! Applications, to terms and to types.

use super::constraints::Cause;
use super::explain::Culprit;
use super::operators::Tree;
use super::{Expected, Inference, Role};
use crate::source::words::counted;
use crate::source::{Diagnostic, Span};
use crate::syntax::ast::{self, ExprKind, Path};
use crate::types::convert::Wildcards;

use crate::types::Ty;
use crate::types::typed::Term;

#[derive(Clone, Copy)]
pub enum Operand<'a> {
    Written(&'a ast::Expr),
    Grouped(&'a Tree<'a, ast::Expr>),
    Name(&'a Path),
}

impl<'a> Operand<'a> {
    fn span(self) -> Span {
        match self {
            Operand::Written(expression) => expression.span,
            Operand::Grouped(tree) => tree.span(),
            Operand::Name(path) => path.span,
        }
    }
}

/// An application taken apart.
pub struct Call<'a> {
    pub head: Operand<'a>,
    pub type_arguments: Vec<&'a ast::Type>,
    pub arguments: Vec<Operand<'a>>,
}

impl Inference<'_> {
    /// `f $ x` is read as `f x`, so that the type of `f` reaches `x`.
    pub(super) fn take_apart<'a>(&self, mut head: Operand<'a>) -> Call<'a> {
        let (mut type_arguments, mut arguments) = (vec![], vec![]);
        loop {
            head = match head {
                Operand::Written(expression) => match &expression.kind {
                    ExprKind::Variable(path) | ExprKind::Constructor(path) => Operand::Name(path),
                    ExprKind::Parenthesised(inner) => Operand::Written(inner),
                    ExprKind::Apply(function, given) if type_arguments.is_empty() => {
                        arguments.extend(given.iter().rev().map(Operand::Written));
                        Operand::Written(function)
                    }
                    ExprKind::ApplyType(function, ty) => {
                        type_arguments.push(ty);
                        Operand::Written(function)
                    }
                    _ => break,
                },
                Operand::Grouped(Tree::Leaf(expression, _)) => Operand::Written(expression),
                Operand::Grouped(Tree::Binary(operator, operands, _)) => {
                    let [left, right] = operands.each_ref().map(Operand::Grouped);
                    arguments.push(right);
                    if self.names_base_value(operator, "$") {
                        left
                    } else {
                        arguments.push(left);
                        Operand::Name(operator)
                    }
                }
                Operand::Grouped(Tree::Negate(..)) | Operand::Name(_) => break,
            };
        }
        arguments.reverse();
        type_arguments.reverse();
        Call { head, type_arguments, arguments }
    }

    pub(super) fn check_operand(&mut self, operand: Operand, expected: Expected) -> Term {
        match operand {
            _ if self.is_too_deep(operand.span()) => Term::Invalid,
            _ if self.is_polytype(expected.ty) => {
                self.generalised(expected, |this, expected| this.check_operand(operand, expected))
            }
            Operand::Written(expression) | Operand::Grouped(&Tree::Leaf(expression, _)) => {
                self.check(expression, expected)
            }
            Operand::Grouped(Tree::Negate(inner, span)) => self.check_negation(inner, *span, expected),
            _ => self.check_application(operand, expected),
        }
    }

    pub(super) fn check_application(&mut self, whole: Operand, expected: Expected) -> Term {
        self.environment.types.grant_steps();
        let call = self.take_apart(whole);
        self.check_call(call, whole.span(), expected)
    }

    pub(super) fn check_call(&mut self, call: Call, span: Span, expected: Expected) -> Term {
        let earlier_wanted = self.wanted.len();
        let (head, ty) = self.infer_head(&call);
        let name = if let Operand::Name(path) = call.head { Some(path.name) } else { None };
        let culprit = Culprit::of_call(name, &head, call.arguments.len());
        self.apply(head, ty, &call.arguments, span, culprit, expected, earlier_wanted)
    }

    /// Applies a function of the base library that syntax stands for.
    pub(super) fn check_wired_call(
        &mut self,
        name: &str,
        cause: Cause,
        arguments: &[Operand],
        span: Span,
        expected: Expected,
    ) -> Term {
        let (earlier_wanted, value) = (self.wanted.len(), self.environment.wired_value(name));
        let (head, ty) = self.global(value, cause, span);
        self.apply(head, ty, arguments, span, Culprit::Expression, expected, earlier_wanted)
    }

    #[expect(clippy::too_many_arguments, reason = "the two callers differ in every one")]
    pub(super) fn apply(
        &mut self,
        head: Term,
        head_type: Ty,
        arguments: &[Operand],
        span: Span,
        culprit: Culprit,
        expected: Expected,
        earlier_wanted: usize,
    ) -> Term {
        let (mut declared, mut result) = self.environment.types.parameters(head_type, arguments.len());
        let mut instantiations = vec![];
        while self.is_polytype(result) {
            let opened = self.open_polytype(result, culprit.name(), span);
            let (further, rest) =
                self.environment.types.parameters(opened.body, arguments.len() - declared.len());
            instantiations.push((declared.len(), std::mem::replace(&mut result, rest), opened));
            declared.extend(further);
        }
        if declared.len() < arguments.len() && self.environment.types.head(result).is_some() {
            // With too many arguments, the types of the others say little.
            declared.fill(Ty::ERROR);
        } else if declared.len() == arguments.len() {
            // A failure is reported below, once the arguments have made the type more telling.
            let _ = self.unify(expected.ty, result, span);
        }
        let mut terms = Vec::with_capacity(arguments.len());
        for (at, &argument) in arguments.iter().enumerate() {
            let ty = declared.get(at).copied().unwrap_or_else(|| {
                let split = self.split_function(result, span).unwrap_or_else(|| {
                    self.report_extra_argument(culprit, head_type, at, argument.span());
                    (Ty::ERROR, Ty::ERROR)
                });
                result = split.1;
                split.0
            });
            let role = culprit.name().map_or(Role::Any, |name| Role::Argument(name, at as u32 + 1));
            let outer = self.binder;
            self.binder = self.binder_for(culprit, arguments, at);
            terms.push(self.check_operand(argument, Expected { ty, role }));
            self.binder = outer;
        }
        if !self.expect(expected, result, span, culprit) {
            self.wanted.truncate(earlier_wanted);
        }
        let (mut terms, mut taken) = (terms.into_iter(), 0);
        let head = instantiations.into_iter().fold(head, |head, (before, polytype, opened)| {
            let count = before - std::mem::replace(&mut taken, before);
            head.applied_to(terms.by_ref().take(count).collect()).instantiated(polytype, opened)
        });
        head.applied_to(terms.collect())
    }

    pub(super) fn infer_head(&mut self, call: &Call) -> (Term, Ty) {
        let inferred = match call.head {
            Operand::Name(path) => self.infer_name(path),
            other => {
                let ty = self.fresh();
                (self.check_operand(other, ty.into()), ty)
            }
        };
        let name = if let Operand::Name(path) = call.head { Some(path.name) } else { None };
        let (mut head, ty) = self.instantiated(inferred, name, call.head.span());
        if !call.type_arguments.is_empty() && !matches!(head, Term::Invalid) {
            let open = self.type_parameters(&head);
            self.apply_types(&open, ty, &call.type_arguments);
        }
        if let Term::Global(occurrence) = &mut head
            && self.is_users_text()
        {
            occurrence.mention.subjects = std::array::from_fn(|at| self.subject(*call.arguments.get(at)?, 0));
        }
        (head, ty)
    }

    /// The unknowns that type applications fill, in order.
    fn type_parameters(&mut self, head: &Term) -> Vec<Ty> {
        match head {
            Term::Constructor(constructor, arguments, _)
                if let Some((written, general)) = &self.environment.signature_of(*constructor).written =>
            {
                let own = self.environment.types.variables(&written.variables);
                own.iter()
                    .filter_map(|variable| Some(arguments[general.iter().position(|it| it == variable)?]))
                    .collect()
            }
            Term::Local(_, arguments, _) | Term::Constructor(_, arguments, _) => arguments.clone(),
            Term::Global(occurrence) => occurrence.type_arguments.clone(),
            Term::Instantiate(it) => [self.type_parameters(&it.term), it.opened.arguments.clone()].concat(),
            // What an expression with a signature comes to.
            Term::Let(_, body) => self.type_parameters(body),
            _ => vec![],
        }
    }

    fn apply_types(&mut self, open: &[Ty], head_type: Ty, written: &[&ast::Type]) {
        for (&unknown, syntax) in open.iter().zip(written) {
            let level = self.level;
            let mut converter = self.converter();
            converter.wildcards = Wildcards::Unknown(level);
            let ty = converter.type_or_constraint(syntax);
            self.expect(unknown.into(), ty, syntax.span, Culprit::Expression);
            if self.environment.is_users(self.module) {
                self.environment.check_kinds(&[], head_type, syntax.span);
            }
        }
        if let Some(extra) = written.get(open.len()) {
            let message =
                format!("this takes {}, but has {}", counted(open.len(), "type argument"), written.len());
            self.report(Diagnostic::error(message).label(extra.span, "one too many"));
        }
    }

    fn check_negation(&mut self, inner: &Tree<ast::Expr>, span: Span, expected: Expected) -> Term {
        if let Tree::Leaf(ast::Expr { kind: ExprKind::Literal(literal), .. }, _) = inner
            && matches!(literal, ast::Literal::Integer(_) | ast::Literal::Fractional { .. })
        {
            return Term::Number(self.number(literal, true, span, expected.ty));
        }
        self.check_wired_call(
            "negate",
            Cause::Syntax("this minus sign"),
            &[Operand::Grouped(inner)],
            span,
            expected,
        )
    }
}
