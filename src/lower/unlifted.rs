//! Unlifted values are ordinary ones that are evaluated where they are bound.
//!
//! A `State#` is the `IO ()` action that has yet to be performed to reach it. So `(# s, x #)` is the
//! action `s >> return x`, and to match on either is to perform it:
//!
//! ```text
//! case readMutVar# r s of (# t, x #) -> e     ⇒     readMutVar# r s >>= \x -> let t = return () in e
//! ```

use super::Lowering;
use super::scopes::letrec;
use crate::core::{Expr, Operation, Primitive, Var};
use crate::types::{ConstructorId, Ty, TypeName};

impl Lowering<'_> {
    fn is_state(&self, ty: Ty) -> bool {
        self.environment.types.head(ty).is_some_and(|head| self.environment[head].name.as_str() == "State#")
    }

    /// What the action returns, if values of this ground type are actions that carry a state.
    pub(super) fn carried(&mut self, ty: Ty) -> Option<Ty> {
        if self.is_state(ty) {
            return Some(self.environment.types.constructor(TypeName::UNIT));
        }
        self.environment.types.head(ty).filter(|head| head.is_unboxed())?;
        match self.environment.types.spine(ty).1[..] {
            [state, only] if self.is_state(state) => Some(only),
            [state, ref others @ ..] if self.is_state(state) => {
                Some(self.environment.types.named(TypeName::unboxed(others.len())?, others))
            }
            _ => None,
        }
    }

    fn action_type(&mut self, result: Ty) -> Ty {
        self.environment.types.named(TypeName::IO, &[result])
    }

    fn returning(&mut self, value: Expr, ty: Ty) -> Expr {
        let action = self.action_type(ty);
        Expr::Operate(
            Operation { primitive: Primitive::Return, result: self.core_type(action), site: None },
            vec![value],
        )
    }

    /// `action >>= \returned -> rest`. Where `rest` carries no state, evaluating it performs the action.
    fn perform(&mut self, action: Expr, returned: Var, rest: Expr, result: Ty) -> Expr {
        if self.carried(result).is_some() {
            return self.bind_action(action, Expr::Lambda(returned, Box::new(rest)), result);
        }
        let (rest, ty) = (self.returning(rest, result), self.action_type(result));
        let whole = self.bind_action(action, Expr::Lambda(returned, Box::new(rest)), ty);
        let operation =
            Operation { primitive: Primitive::UnsafePerformIo, result: self.core_type(result), site: None };
        Expr::Operate(operation, vec![whole])
    }

    /// Evaluates or performs the unlifted ones among the subjects of a match, each just once.
    pub(super) fn with_unlifted(
        &mut self,
        subjects: &[Var],
        types: &[Ty],
        result: Ty,
        lower: impl FnOnce(&mut Self, &[Var]) -> Expr,
    ) -> Expr {
        if !self.current.has_unlifted {
            return lower(self, subjects);
        }
        let (mut settled, mut steps) = (subjects.to_vec(), vec![]);
        for (subject, &ty) in settled.iter_mut().zip(types) {
            let ty = self.ground(ty);
            if let Some(carried) = self.carried(ty) {
                let (returned, done) = (self.variable("x", carried), self.variable("done", ty));
                let again = self.returning(Expr::Var(returned), carried);
                steps.push((std::mem::replace(subject, done), Some((returned, done, again))));
            } else if self.environment.is_unlifted(ty) {
                steps.push((*subject, None));
            }
        }
        let body = lower(self, &settled);
        steps.into_iter().rev().fold(body, |rest, (subject, performed)| {
            let subject = self.use_variable(subject);
            match performed {
                Some((returned, done, again)) => {
                    self.perform(subject, returned, letrec(vec![(done, again)], rest), result)
                }
                None => Expr::Seq(Box::new(subject), Box::new(rest)),
            }
        })
    }

    /// What a `let` binds at this type, so that evaluating the variable performs it once.
    pub(super) fn performed_once(&mut self, bound: Expr, ty: Ty) -> Expr {
        let Some(carried) = self.carried(ty) else { return bound };
        let (returned, action) = (self.variable("x", carried), self.action_type(carried));
        let again = self.returning(Expr::Var(returned), carried);
        self.perform(bound, returned, again, action)
    }

    /// `(# s, x #)`, whose type is `ty` and carries `carried`.
    pub(super) fn build_stateful(&mut self, mut fields: Vec<Expr>, ty: Ty, carried: Ty) -> Expr {
        let state = fields.remove(0);
        let types = self.environment.types.spine(ty).1;
        let unlifted = self.environment.is_unlifted(carried);
        let value = match TypeName::unboxed(fields.len()).filter(|_| fields.len() != 1) {
            Some(tuple) => self.construct(self.environment[tuple].constructors[0], &types[1..], fields),
            None => fields.remove(0),
        };
        let mut shared = vec![];
        let rest = if unlifted {
            let value = self.share(value, carried, &mut shared);
            Expr::Seq(Box::new(self.use_variable(value)), Box::new(self.returning(Expr::Var(value), carried)))
        } else {
            self.returning(value, carried)
        };
        let unit = self.environment.types.constructor(TypeName::UNIT);
        let continuation = Expr::Lambda(self.variable("_", unit), Box::new(letrec(shared, rest)));
        self.bind_action(state, continuation, ty)
    }

    /// Performs a `(# s, x #)` and gives `lower` a variable for each component.
    pub(super) fn match_stateful(
        &mut self,
        subject: Var,
        (ty, carried): (Ty, Ty),
        result: Ty,
        lower: impl FnOnce(&mut Self, Vec<Var>) -> Expr,
    ) -> Expr {
        let types = self.environment.types.spine(ty).1;
        let (state, returned) = (self.variable("s", types[0]), self.variable("x", carried));
        let unit = self.environment.types.constructor(TypeName::UNIT);
        let nothing = self.construct(ConstructorId::UNIT, &[], vec![]);
        let done = self.returning(nothing, unit);
        let rest = match TypeName::unboxed(types.len() - 1).filter(|_| types.len() != 2) {
            None => lower(self, vec![state, returned]),
            Some(tuple) => {
                let fields: Vec<_> = types[1..].iter().map(|&ty| self.variable("x", ty)).collect();
                let constructor = self.constructor_ref(self.environment[tuple].constructors[0], &types[1..]);
                let arm = lower(self, [&[state], &fields[..]].concat());
                let arms = vec![(crate::core::Pattern::Constructor(constructor, fields), arm)];
                Expr::Case(
                    Box::new(Expr::Var(returned)),
                    Box::new(crate::core::Alternatives { arms, default: None }),
                )
            }
        };
        let subject = self.use_variable(subject);
        self.perform(subject, returned, letrec(vec![(state, done)], rest), result)
    }
}
