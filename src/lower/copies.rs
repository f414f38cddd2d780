//! The two sides of a copy that takes evidence: its body, and a call of it.

use super::shapes::{Definition, Fitting, Home, Shape};
use super::{Lowering, Template, coercions, scopes};
use crate::core::{Expr, SiteId, Var};
use crate::source::Name;
use crate::types::typed::Term;
use crate::types::{Ty, TypeVar, ValueId};

impl Lowering<'_> {
    /// The copy of a global that serves at these ground types, applied to its evidence and to the arguments.
    pub(super) fn call_global(
        &mut self,
        value: ValueId,
        types: &[Ty],
        site: Option<SiteId>,
        arguments: Vec<Expr>,
    ) -> Expr {
        let (scheme, declared) = (self.environment.scheme_of(value), &self.environment[value]);
        let definition = Definition {
            name: declared.name,
            span: declared.span,
            variables: &scheme.variables,
            context: &scheme.context,
            home: Home::default(),
            is_users: self.environment.is_users(declared.module),
        };
        let exists = |this: &Self, shape: &Shape| {
            shape.arguments.is_empty()
                || this.state.copies.contains_key(&this.state.key(Template {
                    value,
                    shape: shape.clone(),
                    site,
                }))
        };
        let Fitting { shape, supplied } = self.fitting(definition, types, exists);
        let is_exact = shape.opaque_count == 0;
        let var = self.request(Template { value, shape, site });
        let ty = (!is_exact).then(|| self.type_of_value(value, types));
        self.call_copy(var, &supplied, ty, definition.is_users, arguments)
    }

    /// `ty` is the type that the use needs, if that of the copy may differ.
    pub(super) fn call_copy(
        &mut self,
        copy: Var,
        supplied: &[Ty],
        ty: Option<Ty>,
        is_users: bool,
        arguments: Vec<Expr>,
    ) -> Expr {
        let mut function = Expr::Var(copy);
        if let Some(ty) = ty {
            let ty = self.core_type(ty);
            function = coercions::coerced(
                function,
                self.state.program.variable(copy).ty,
                self.taking_evidence(supplied.len(), ty),
            );
        }
        self.with_evidence(supplied, is_users, |_, evidence| {
            scopes::apply(function, evidence.into_iter().chain(arguments))
        })
    }

    /// The variable for a copy of something whose type is `ty`.
    pub(super) fn copy_variable(
        &mut self,
        name: Name,
        ty: Ty,
        variables: &[TypeVar],
        shape: &Shape,
        home: Home,
    ) -> Var {
        let ty = self.environment.types.substitute(ty, variables, &shape.arguments);
        let ty = self.ground_under(ty, home.rewrite_count);
        let ty = self.core_type(ty);
        let ty = self.taking_evidence(shape.needs.len(), ty);
        self.state.program.fresh_variable(name, ty)
    }

    /// The body of a copy, whose type variables have their types already.
    pub(super) fn copy_body(&mut self, term: &Term, ty: Ty, shape: &Shape) -> Expr {
        self.scoped(|this| {
            this.current.opaque_count = this.current.opaque_count.max(shape.opaque_count);
            if shape.needs.is_empty() {
                return this.term(term);
            }
            let result = this.ground(ty);
            let parameters = this.assume(&shape.needs);
            let body = this.term(term);
            scopes::lambdas(&parameters, this.unrefined(body, result))
        })
    }

    /// An expression at the type that was `ty` before the equalities of the present scope were learnt.
    pub(super) fn unrefined(&mut self, expression: Expr, ty: Ty) -> Expr {
        if self.current.rewrites.is_empty() {
            return expression;
        }
        let refined = self.ground(ty);
        self.coerce(expression, refined, ty)
    }
}
