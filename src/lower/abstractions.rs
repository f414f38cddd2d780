//! Terms that take or pass evidence: values of a polytype, and implicit parameters.

use super::Lowering;
use super::coercions::coerced;
use super::scopes::{apply, lambdas, letrec};
use crate::core::Expr;
use crate::types::Ty;
use crate::types::typed::{Generalisation, Instantiation, Term};

impl Lowering<'_> {
    pub(super) fn generalisation(
        &mut self,
        Generalisation { polytype, scheme, body }: &Generalisation,
    ) -> Expr {
        let polytype = self.ground(*polytype);
        let (function, own) = self.scoped(|this| {
            for &variable in &scheme.variables {
                let opaque = this.new_opaque();
                this.current.substitution.insert(variable, opaque);
            }
            let parameters = this.assume(&scheme.context);
            let (body, ty) = (this.term(body), this.ground(scheme.body));
            let ty = this.core_type(ty);
            (lambdas(&parameters, body), this.taking_evidence(parameters.len(), ty))
        });
        coerced(function, own, self.core_type(polytype))
    }

    pub(super) fn instantiation(
        &mut self,
        Instantiation { term, polytype, opened }: &Instantiation,
        arguments: Vec<Expr>,
    ) -> Expr {
        let (function, context) = (self.term(term), &opened.context);
        let [general, special] =
            [*polytype, opened.body].map(|ty| self.ground(ty)).map(|ty| self.core_type(ty));
        let function = coerced(function, general, self.taking_evidence(context.len(), special));
        if let Term::Local(local, _, span) = term {
            self.note_mention(*span, self.environment[*local].name);
        }
        self.with_evidence(context, true, |_, evidence| apply(apply(function, evidence), arguments))
    }

    pub(super) fn implicit_parameter(&mut self, constraint: Ty, ty: Ty) -> Expr {
        let (value, ty) = (self.evidence(constraint), self.ground(ty));
        Expr::coercion(value, self.core_type(ty))
    }

    pub(super) fn with_implicits(
        &mut self,
        implicits: &[(Ty, Ty, Term)],
        lower_body: impl FnOnce(&mut Self) -> Expr,
    ) -> Expr {
        let values: Vec<_> = implicits.iter().map(|(.., term)| self.term(term)).collect();
        self.scoped(|this| {
            let variables =
                this.assume(&implicits.iter().map(|&(constraint, ..)| constraint).collect::<Vec<_>>());
            let bindings =
                variables.into_iter().zip(values).map(|(var, value)| (var, this.erased(value))).collect();
            letrec(bindings, lower_body(this))
        })
    }
}
