//! Implicit parameters (Lewis and others, *Implicit parameters: dynamic scoping with static types*).

use super::Inference;
use super::constraints::{Cause, Progress, Wanted};
use crate::source::{Diagnostic, Name, Span};
use crate::syntax::ast::{self, DeclarationKind};
use crate::types::typed::{Bindings, Term};
use crate::types::{Nature, Ty};

pub fn is_implicit(name: Name) -> bool {
    name.as_str()
        .strip_prefix('?')
        .is_some_and(|rest| rest.starts_with(|first: char| first == '_' || first.is_alphabetic()))
}

impl Inference<'_> {
    /// The constraint for a parameter, and the parameter's type.
    fn implicit_parameter(&mut self, name: Name) -> (Ty, Ty) {
        let ty = self.fresh();
        let constraint = self.environment.implicit_constraint(name, ty);
        (
            constraint,
            if self.environment.nature(constraint) == Nature::CallStack {
                self.base_type("CallStack")
            } else {
                ty
            },
        )
    }

    pub(super) fn infer_implicit(&mut self, name: Name, span: Span) -> (Term, Ty) {
        let (constraint, ty) = self.implicit_parameter(name);
        self.want(constraint, Cause::Use(name), span);
        (Term::Implicit(constraint, ty), ty)
    }

    /// `let ?x = e`, if that is what the declarations are. No `e` sees the new bindings.
    pub(super) fn bind_implicits(&mut self, declarations: &[ast::Declaration]) -> Option<Bindings> {
        let binds = |it: &ast::Declaration| matches!(it.kind, DeclarationKind::Function(name, _) if is_implicit(name.name));
        declarations.iter().any(binds).then_some(())?;
        let mut implicits = vec![];
        for declaration in declarations {
            match &declaration.kind {
                DeclarationKind::Function(name, clauses)
                    if binds(declaration) && clauses[0].patterns.is_empty() =>
                {
                    let (constraint, ty) = self.implicit_parameter(name.name);
                    implicits.push((constraint, ty, self.check_clauses(name.name, clauses, ty.into())));
                }
                _ => self.report(
                    Diagnostic::error(
                        "where implicit parameters are bound, each binding must be `?name = …`",
                    )
                    .label(declaration.span, "this one is not"),
                ),
            }
        }
        self.assume(&implicits.iter().map(|&(constraint, ..)| constraint).collect::<Vec<_>>(), &[], None);
        Some(Bindings { implicits, ..Bindings::default() })
    }

    fn are_same_parameter(&self, first: Ty, second: Ty) -> bool {
        let name = |constraint| self.environment.types.spine(constraint).1.first().copied();
        self.environment.nature(first) == Nature::Implicit && name(first) == name(second)
    }

    /// The innermost binding of a wanted parameter, and the position of the assumptions that hold it.
    fn binding_of(&self, wanted: &Wanted) -> Option<(usize, Ty)> {
        std::iter::successors(wanted.assumed, |&at| self.assumptions[at].outer).find_map(|at| {
            let mut givens = self.assumptions[at].constraints.iter().copied();
            Some((at, givens.find(|&given| self.are_same_parameter(given, wanted.constraint))?))
        })
    }

    pub(super) fn solve_implicit(&mut self, wanted: &Wanted) -> Progress {
        let Some((_, given)) = self.binding_of(wanted) else { return Progress::Stuck };
        let types = &mut self.environment.types;
        let sides = [given, wanted.constraint].map(|constraint| types.spine(constraint).1[1]);
        Progress::Needs(vec![types.named(crate::types::TypeName::EQUALITY, &sides)])
    }

    /// Takes out the parameters that a group uses and does not itself bind, which become its own.
    pub(super) fn take_implicits(&mut self, earlier_wanted: usize) -> Vec<Ty> {
        let mut context: Vec<Ty> = vec![];
        let mut at = earlier_wanted;
        while let Some(&wanted) = self.wanted.get(at) {
            let is_inner = |(binder, _): (usize, Ty)| self.assumed.is_none_or(|outer| binder > outer);
            if self.environment.nature(wanted.constraint) != Nature::Implicit
                || self.binding_of(&wanted).is_some_and(is_inner)
            {
                at += 1;
                continue;
            }
            self.wanted.remove(at);
            match context.iter().find(|&&known| self.are_same_parameter(known, wanted.constraint)) {
                Some(&known) => drop(self.expect(
                    known.into(),
                    wanted.constraint,
                    wanted.span,
                    super::explain::Culprit::Expression,
                )),
                None => context.push(wanted.constraint),
            }
        }
        context
    }
}
