//! Polymorphic arguments, fields and results, with simple subsumption (Peyton Jones and others,
//! *Practical type inference for arbitrary-rank types*).
//!
//! A polytype is never guessed. Where one is expected, the expression is checked with its variables
//! rigid, and where one is found it is instantiated at once.

use std::rc::Rc;

use super::constraints::Cause;
use super::{Expected, Inference};
use crate::source::{Name, Span};
use crate::types::polytypes::Opened;
use crate::types::typed::{Clause, Generalisation, Match, Pattern, Purpose, Term};
use crate::types::{LocalId, Node, Scheme, Ty};

/// The parameters of a function that a `forall` stands in front of, and that polytype opened.
pub struct Stage {
    pub parameters_before: usize,
    pub polytype: Ty,
    pub scheme: Scheme,
}

impl Inference<'_> {
    pub(super) fn is_polytype(&self, ty: Ty) -> bool {
        self.environment.types.is_polytype(ty)
    }

    /// Makes the variables of a polytype rigid and assumes its context, until the scope ends.
    pub(super) fn enter_polytype(&mut self, polytype: Ty) -> Scheme {
        self.level += 1;
        let scheme = self.environment.types.open_as_scheme(polytype, self.level);
        self.assume(&scheme.context, &scheme.variables, None);
        scheme
    }

    pub(super) fn generalised(
        &mut self,
        expected: Expected,
        check: impl FnOnce(&mut Self, Expected) -> Term,
    ) -> Term {
        self.scoped(|this| {
            let scheme = this.enter_polytype(expected.ty);
            let body = check(this, Expected { ty: scheme.body, ..expected });
            Term::Generalise(Box::new(Generalisation { polytype: expected.ty, scheme, body }))
        })
    }

    /// Gives a polytype unknowns for its variables, and wants its context.
    pub(super) fn open_polytype(&mut self, polytype: Ty, name: Option<Name>, span: Span) -> Opened {
        let level = self.level;
        let opened = self.environment.types.open(polytype, |types, _| types.fresh(level));
        for &constraint in &opened.context {
            self.want(constraint, name.map_or(Cause::Syntax("this expression"), Cause::Use), span);
        }
        opened
    }

    pub(super) fn instantiated(
        &mut self,
        (term, ty): (Term, Ty),
        name: Option<Name>,
        span: Span,
    ) -> (Term, Ty) {
        if !self.is_polytype(ty) {
            return (term, ty);
        }
        let opened = self.open_polytype(ty, name, span);
        let body = opened.body;
        (term.instantiated(ty, opened), body)
    }

    /// Lets an unknown stand for a polytype, where a declaration says that it is one. False if it is no unknown.
    pub(super) fn adopt_polytype(&mut self, ty: Ty, polytype: Ty) -> bool {
        let types = &mut self.environment.types;
        matches!(types.node(ty), Node::Unknown(unknown) if types.is_polytype(polytype) && types.solve_with_any(unknown, polytype).is_ok())
    }

    /// A pattern that looks inside a polymorphic value matches one instance of it.
    pub(super) fn instance_pattern(
        &mut self,
        polytype: Ty,
        span: Span,
        check: impl FnOnce(&mut Self, Ty) -> Pattern,
    ) -> Pattern {
        let whole = self.new_local(Name::new("x"), span, polytype);
        let (body, ty) = self.instantiated((Term::Local(whole, vec![], span), polytype), None, span);
        let function = Term::Function(self.abstraction(&[whole], body, ty, span));
        Pattern::view(function, polytype, ty, check(self, ty))
    }

    /// `f x y = e`, where `f :: a -> forall b. b -> c`, is `\x -> /\b -> \y -> case x, y of …`.
    pub(super) fn in_stages(&mut self, stages: Vec<Stage>, matched: Rc<Match>) -> Term {
        if stages.is_empty() {
            return Term::Function(matched);
        }
        let span = matched.span;
        let mut locals: Vec<LocalId> =
            matched.parameters.iter().map(|&ty| self.new_local(Name::new("x"), span, ty)).collect();
        let mut ty = matched.result;
        let mut term =
            Term::Case(locals.iter().map(|&local| Term::Local(local, vec![], span)).collect(), matched);
        let mut bind = |this: &mut Self, from: usize, body: Term, result: Ty| {
            let own = locals.split_off(from);
            if own.is_empty() {
                return body;
            }
            let parameters = own.iter().map(|&local| this.environment[local].ty).collect();
            let clauses = vec![Clause::plain(own.into_iter().map(Pattern::variable).collect(), body)];
            Term::Function(Rc::new(Match { parameters, result, clauses, purpose: Purpose::Lambda, span }))
        };
        for Stage { parameters_before, polytype, scheme } in stages.into_iter().rev() {
            let body = bind(self, parameters_before, term, ty);
            (term, ty) = (Term::Generalise(Box::new(Generalisation { polytype, scheme, body })), polytype);
        }
        bind(self, 0, term, ty)
    }
}
