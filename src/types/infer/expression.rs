//! Checks an expression against the type that its place needs.

use std::rc::Rc;

use super::application::Operand;
use super::constraints::Cause;
use super::explain::Culprit;
use super::higher_rank::Stage;
use super::rewrites::library_call;
use super::{Expected, Inference, Role};
use crate::source::words::counted;
use crate::source::{Diagnostic, Name, Span};
use crate::syntax::Extension;
use crate::syntax::ast::{self, ExprKind, Literal};
use crate::types::scope::{library_path, oversized_tuple};
use crate::types::typed::{Bindings, Clause, Match, Number, Pattern, Purpose, Statement, Term};
use crate::types::{Ty, TypeName};

impl Inference<'_> {
    pub(super) fn check(&mut self, expression: &ast::Expr, expected: Expected) -> Term {
        self.environment.types.grant_steps();
        let span = expression.span;
        match &expression.kind {
            _ if self.is_polytype(expected.ty) => {
                self.generalised(expected, |this, expected| this.check(expression, expected))
            }
            ExprKind::Variable(_)
            | ExprKind::Constructor(_)
            | ExprKind::Apply(..)
            | ExprKind::ApplyType(..) => self.check_application(Operand::Written(expression), expected),
            ExprKind::Literal(literal) => self.check_literal(literal, span, expected),
            ExprKind::Operators(items) => self.check_chain(items, expected),
            ExprKind::Parenthesised(inner) => self.check(inner, expected),
            ExprKind::LeftSection(operand, operator) => {
                self.check_left_section(operand, &operator.path, span, expected)
            }
            ExprKind::RightSection(operator, operand) => {
                self.check_right_section(&operator.path, operand, span, expected)
            }
            ExprKind::Lambda(patterns, body) => self.check_lambda(patterns, body, span, expected),
            ExprKind::LambdaCase(clauses) => self.check_function(clauses, 1, Purpose::Case, span, expected),
            ExprKind::Let(declarations, body)
                if let Some(case) = self.let_as_case(declarations, body, span) =>
            {
                self.check(&case, expected)
            }
            ExprKind::Let(declarations, body) => self.scoped(|this| {
                let bindings = Box::new(this.check_local_bindings(declarations));
                Term::Let(bindings, Box::new(this.check(body, expected)))
            }),
            ExprKind::If(condition, yes, no) => Term::If(Box::new([
                self.check_condition(condition).0,
                self.check(yes, expected),
                self.check(no, expected),
            ])),
            ExprKind::MultiWayIf(branches) => self.check_multi_way_if(branches, span, expected),
            ExprKind::Case(scrutinee, clauses) => self.check_case(scrutinee, clauses, span, expected),
            ExprKind::Do(statements) => self.check_do(statements, span, expected),
            ExprKind::RecursiveDo(statements) => {
                let statements =
                    self.segments(statements, Span { end: span.start + "mdo".len() as u32, ..span });
                self.check_do(&statements, span, expected)
            }
            ExprKind::ParallelComprehension(body, branches) => {
                let generator = self.zipped(branches, span);
                self.check_comprehension(body, generator.as_slice(), span, expected)
            }
            ExprKind::Tuple(components) => self.check_tuple(components, span, expected),
            ExprKind::List(elements) => self.check_list(elements, span, expected),
            ExprKind::Range { from, then, to } => {
                self.check_range(from, then.as_deref(), to.as_deref(), span, expected)
            }
            ExprKind::Comprehension(body, qualifiers) => {
                self.check_comprehension(body, qualifiers, span, expected)
            }
            ExprKind::Construct(path, fields) => self.check_construction(path, fields, span, expected),
            ExprKind::Update(record, fields) => self.check_update(record, fields, span, expected),
            ExprKind::Annotated(inner, signature) => {
                self.check_annotated(signature, span, expected, |this, expected| this.check(inner, expected))
            }
            ExprKind::Hole => {
                self.want_hole(expected.ty, span);
                Term::Invalid
            }
        }
    }

    /// The constructor of the library's newtype that an unlifted literal stands for.
    pub(super) fn unlifted_constructor(&self, literal: &Literal, hashes: u8, span: Span) -> ast::Path {
        let name = match (literal, hashes) {
            (Literal::Char(_), _) => "Char#",
            (Literal::String(_), _) => "Addr#",
            (Literal::Integer(_), 1) => "Int#",
            (Literal::Integer(_), _) => "Word#",
            (_, 1) => "Float#",
            _ => "Double#",
        };
        library_path("Chf.Unlifted", name, span)
    }

    /// Whether a string literal of this type goes through `fromString`.
    pub(super) fn is_overloaded_string(&mut self, ty: Ty) -> bool {
        self.has(Extension::OverloadedStrings)
            && self.environment.types.normalise(ty) != self.environment.types.string()
    }

    pub(super) fn check_literal(&mut self, literal: &Literal, span: Span, expected: Expected) -> Term {
        let written = |literal: &Literal| ast::Expr { kind: ExprKind::Literal(literal.clone()), span };
        let (term, ty) = match literal {
            Literal::Unlifted(inner, hashes) => {
                let constructor = ExprKind::Constructor(self.unlifted_constructor(inner, *hashes, span));
                return self.check(
                    &ast::Expr { kind: constructor, span }.applied_to(vec![written(inner)]),
                    expected,
                );
            }
            Literal::String(_) if self.is_overloaded_string(expected.ty) => {
                return self.check(
                    &library_call("Data.String", "fromString", vec![written(literal)], span),
                    expected,
                );
            }
            Literal::Char(code) => (Term::Char(*code), self.environment.types.constructor(TypeName::CHAR)),
            Literal::String(codes) => (Term::String(codes[..].into()), self.environment.types.string()),
            _ => return Term::Number(self.number(literal, false, span, expected.ty)),
        };
        self.expect(expected, ty, span, Culprit::Expression);
        term
    }

    pub(super) fn number(&mut self, literal: &Literal, is_negated: bool, span: Span, ty: Ty) -> Box<Number> {
        let is_whole = matches!(literal, Literal::Integer(_));
        match self.environment.types.head(ty) {
            Some(TypeName::INT | TypeName::INTEGER) if is_whole => {}
            Some(TypeName::DOUBLE) => {}
            _ => self.want_class(if is_whole { "Num" } else { "Fractional" }, ty, Cause::Literal, span),
        }
        Box::new(Number { literal: literal.clone(), is_negated, ty, span })
    }

    pub(super) fn check_condition(&mut self, condition: &ast::Expr) -> (Term, Ty) {
        let ty = self.base_type("Bool");
        (self.check(condition, Expected { ty, role: Role::Condition }), ty)
    }

    /// Lets the expected type guide `check`, and reports a mismatch after it has said more.
    pub(super) fn checking_shape(
        &mut self,
        shape: Ty,
        span: Span,
        expected: Expected,
        check: impl FnOnce(&mut Self) -> Term,
    ) -> Term {
        let fits = self.unify(expected.ty, shape, span).is_ok();
        let earlier_wanted = self.wanted.len();
        let term = check(self);
        if !fits && !self.expect(expected, shape, span, Culprit::Expression) {
            self.wanted.truncate(earlier_wanted);
        }
        term
    }

    fn check_list(&mut self, elements: &[ast::Expr], span: Span, expected: Expected) -> Term {
        let ty = self.fresh();
        let list = self.environment.types.list(ty);
        self.checking_shape(list, span, expected, |this| {
            Term::List(
                ty,
                elements
                    .iter()
                    .map(|element| this.check(element, Expected { ty, role: Role::Element }))
                    .collect(),
            )
        })
    }

    fn check_tuple(&mut self, components: &[Option<ast::Expr>], span: Span, expected: Expected) -> Term {
        let Some(name) = TypeName::tuple(components.len()) else {
            self.report(oversized_tuple(span));
            return Term::Invalid;
        };
        let types = self.fresh_types(components.len());
        let tuple = self.environment.types.named(name, &types);
        let missing: Vec<_> =
            components.iter().zip(&types).filter(|(it, _)| it.is_none()).map(|(_, &ty)| ty).collect();
        let shape = self.environment.types.functions(&missing, tuple);
        self.checking_shape(shape, span, expected, |this| {
            let constructor = Term::Constructor(this.environment[name].constructors[0], types.clone(), span);
            let given = components
                .iter()
                .zip(&types)
                .filter_map(|(it, &ty)| Some(this.check(it.as_ref()?, ty.into())));
            let given = given.collect();
            if missing.is_empty() {
                return constructor.applied_to(given);
            }
            let locals: Vec<_> = types.iter().map(|&ty| this.new_local(Name::new("x"), span, ty)).collect();
            let body = constructor
                .applied_to(locals.iter().map(|&local| Term::Local(local, vec![], span)).collect());
            let those = |given| -> Vec<_> {
                locals
                    .iter()
                    .zip(components)
                    .filter(|(_, it)| it.is_some() == given)
                    .map(|(&local, _)| local)
                    .collect()
            };
            let function = Term::Function(this.abstraction(&those(false), body, tuple, span));
            Term::Case(given, this.abstraction(&those(true), function, shape, span))
        })
    }

    fn check_range(
        &mut self,
        from: &ast::Expr,
        then: Option<&ast::Expr>,
        to: Option<&ast::Expr>,
        span: Span,
        expected: Expected,
    ) -> Term {
        let name = match (then, to) {
            (None, None) => "enumFrom",
            (Some(_), None) => "enumFromThen",
            (None, Some(_)) => "enumFromTo",
            (Some(_), Some(_)) => "enumFromThenTo",
        };
        let arguments: Vec<_> = [Some(from), then, to].into_iter().flatten().map(Operand::Written).collect();
        self.check_wired_call(name, Cause::Syntax("this range"), &arguments, span, expected)
    }

    fn check_lambda(
        &mut self,
        patterns: &[ast::Pattern],
        body: &ast::Expr,
        span: Span,
        expected: Expected,
    ) -> Term {
        self.check_abstraction(patterns.len(), Purpose::Lambda, span, expected, |this, parameters, result| {
            vec![this.scoped(|this| {
                Clause::plain(this.check_patterns(patterns, parameters), this.check(body, result))
            })]
        })
    }

    /// The clauses of a function, or of `\case`. With no parameters it is just a right-hand side.
    pub(super) fn check_function(
        &mut self,
        clauses: &[ast::Clause],
        arity: usize,
        purpose: Purpose,
        span: Span,
        expected: Expected,
    ) -> Term {
        if let Some(odd) = clauses.iter().find(|clause| clause.patterns.len() != arity) {
            self.report(
                Diagnostic::error("the clauses of a function must all have the same number of parameters")
                    .label(odd.span, format!("this has {}", counted(odd.patterns.len(), "parameter")))
                    .label(clauses[0].span, format!("this has {arity}")),
            );
            return Term::Invalid;
        }
        match (clauses, purpose) {
            ([only], _) if arity == 0 => self.check_rhs(&only.rhs, purpose, span, expected),
            ([first, second, ..], Purpose::Function(name)) if arity == 0 => {
                self.report(crate::types::scope::defined_twice(name, first.span, second.span));
                Term::Invalid
            }
            _ => self.check_abstraction(arity, purpose, span, expected, |this, parameters, result| {
                clauses
                    .iter()
                    .map(|clause| this.check_clause(&clause.patterns, &clause.rhs, parameters, result))
                    .collect()
            }),
        }
    }

    fn check_abstraction(
        &mut self,
        arity: usize,
        purpose: Purpose,
        span: Span,
        expected: Expected,
        check_clauses: impl FnOnce(&mut Self, &[Ty], Expected) -> Vec<Clause>,
    ) -> Term {
        self.scoped(|this| {
            let (mut parameters, mut result, mut stages) = (vec![], expected.ty, vec![]);
            for at in 0..=arity {
                if this.is_polytype(result) {
                    let scheme = this.enter_polytype(result);
                    let polytype = std::mem::replace(&mut result, scheme.body);
                    stages.push(Stage { parameters_before: at, polytype, scheme });
                }
                if at < arity {
                    let split = this.split_function(result, span).unwrap_or_else(|| {
                        this.report_extra_parameter(purpose, arity, at, span, expected);
                        (Ty::ERROR, Ty::ERROR)
                    });
                    parameters.push(split.0);
                    result = split.1;
                }
            }
            let role = if let Role::Signed(_) = expected.role { expected.role } else { Role::Any };
            let clauses = check_clauses(this, &parameters, Expected { ty: result, role });
            let matched = this.finish_match(Match { parameters, result, clauses, purpose, span });
            this.in_stages(stages, matched)
        })
    }

    fn check_case(
        &mut self,
        scrutinee: &ast::Expr,
        clauses: &[ast::Clause],
        span: Span,
        expected: Expected,
    ) -> Term {
        let parameters = vec![self.fresh()];
        let scrutinee = self.check(scrutinee, parameters[0].into());
        let clauses = clauses
            .iter()
            .map(|it| self.check_clause(&it.patterns, &it.rhs, &parameters, expected))
            .collect();
        let matched = Match { parameters, result: expected.ty, clauses, purpose: Purpose::Case, span };
        Term::Case(vec![scrutinee], self.finish_match(matched))
    }

    fn check_multi_way_if(&mut self, branches: &[ast::Guarded], span: Span, expected: Expected) -> Term {
        let clause = Clause {
            patterns: vec![],
            wheres: Bindings::default(),
            branches: self.check_branches(branches, expected),
        };
        self.without_parameters(clause, Purpose::MultiWayIf, span, expected.ty)
    }

    pub(super) fn check_rhs(
        &mut self,
        rhs: &ast::Rhs,
        purpose: Purpose,
        span: Span,
        expected: Expected,
    ) -> Term {
        match &rhs.branches[..] {
            [only] if only.guards.is_empty() && rhs.wheres.is_empty() => self.check(&only.body, expected),
            _ => {
                let clause = self.check_clause(&[], rhs, &[], expected);
                self.without_parameters(clause, purpose, span, expected.ty)
            }
        }
    }

    fn without_parameters(&mut self, clause: Clause, purpose: Purpose, span: Span, result: Ty) -> Term {
        Term::Case(
            vec![],
            self.finish_match(Match { parameters: vec![], result, clauses: vec![clause], purpose, span }),
        )
    }

    fn check_clause(
        &mut self,
        patterns: &[ast::Pattern],
        rhs: &ast::Rhs,
        parameters: &[Ty],
        result: Expected,
    ) -> Clause {
        self.scoped(|this| {
            let patterns: Vec<Pattern> = this.check_patterns(patterns, parameters);
            let wheres = this.check_local_bindings(&rhs.wheres);
            Clause { patterns, wheres, branches: this.check_branches(&rhs.branches, result) }
        })
    }

    fn check_branches(
        &mut self,
        branches: &[ast::Guarded],
        expected: Expected,
    ) -> Vec<(Vec<Statement>, Term)> {
        let check = |branch: &ast::Guarded| {
            self.scoped(|this| (this.check_guards(&branch.guards), this.check(&branch.body, expected)))
        };
        branches.iter().map(check).collect()
    }

    fn finish_match(&mut self, matched: Match) -> Rc<Match> {
        let matched = Rc::new(matched);
        if self.environment.is_users(self.module) {
            self.environment.matches.push(matched.clone());
        }
        matched
    }
}
