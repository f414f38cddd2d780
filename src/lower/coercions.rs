//! Giving a value another type. That costs nothing, with one exception: GHC builds an action as a function
//! of a `State#` and chf does not, so between those two the value is wrapped.

use rustc_hash::FxHashSet;

use super::Lowering;
use super::scopes::{apply, letrec};
use crate::core::{Expr, Operation, Primitive, Type, TypeId, Var};
use crate::source::Name;
use crate::types::{ConstructorId, Ty};

/// How the values of two types are built, at best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Likeness {
    Alike,
    /// Somewhere among their parameters and results, one has an action and the other a function of a state.
    Convertible,
    Different,
}

pub fn coerced(expression: Expr, from: TypeId, to: TypeId) -> Expr {
    if from == to { expression } else { Expr::coercion(expression, to) }
}

impl Lowering<'_> {
    /// The expression, whose ground type is `from`, at another that is built in the same way.
    pub(super) fn coerce(&mut self, expression: Expr, from: Ty, to: Ty) -> Expr {
        let (from, to) = (self.core_type(from), self.core_type(to));
        coerced(expression, from, to)
    }

    /// The user's `coerce`.
    pub(super) fn convert(&mut self, expression: Expr, from: Ty, to: Ty) -> Expr {
        let (from, to) = (self.core_type(from), self.core_type(to));
        if self.likeness(from, to, &mut FxHashSet::default()) == Likeness::Different {
            return self.refuse_lacking(
                "chf does not support coercing between an action and a function of a `State#` inside data",
            );
        }
        self.wrapped(expression, from, to)
    }

    /// The user's `unsafeCoerce`. It may stand in a branch that a test of the types rules out.
    pub(super) fn reinterpret(&mut self, expression: Expr, from: Ty, to: Ty) -> Expr {
        let [from_core, to_core] = [from, to].map(|ty| self.core_type(ty));
        self.state.program.has_unsafe_coercions = true;
        let [first, second] = [from_core, to_core].map(|ty| self.state.program.types.representation(ty));
        let is_same_sort = first == Type::Any
            || second == Type::Any
            || std::mem::discriminant(&first) == std::mem::discriminant(&second);
        match self.likeness(from_core, to_core, &mut FxHashSet::default()) {
            Likeness::Convertible => return self.wrapped(expression, from_core, to_core),
            Likeness::Alike if is_same_sort => return coerced(expression, from_core, to_core),
            _ => {}
        }
        let [from_text, to_text] = [from, to].map(|ty| self.environment.show(ty));
        let message =
            self.text(&format!("unsafeCoerce: chf does not build a `{from_text}` as it does a `{to_text}`"));
        self.call_wired("errorWithoutStackTrace", &[to], vec![message])
    }

    /// The action that a function of a state gives.
    fn stepped(&self, function: Type) -> Option<TypeId> {
        let Type::Function(state, action) = function else { return None };
        [state, action]
            .iter()
            .all(|&ty| matches!(self.state.program.types.representation(ty), Type::Io(_)))
            .then_some(action)
    }

    /// Looks only for actions against functions of a state.
    fn likeness(&self, left: TypeId, right: TypeId, seen: &mut FxHashSet<(TypeId, TypeId)>) -> Likeness {
        if left == right || !seen.insert((left, right)) {
            return Likeness::Alike;
        }
        let types = &self.state.program.types;
        let mut inside = |left, right| {
            if self.likeness(left, right, seen) == Likeness::Alike {
                Likeness::Alike
            } else {
                Likeness::Different
            }
        };
        let likeness = match (types.representation(left), types.representation(right)) {
            (function, Type::Io(_)) if let Some(action) = self.stepped(function) => {
                inside(action, right).max(Likeness::Convertible)
            }
            (Type::Io(_), function) if let Some(action) = self.stepped(function) => {
                inside(left, action).max(Likeness::Convertible)
            }
            (Type::Io(left), Type::Io(right))
            | (Type::MVar(left), Type::MVar(right))
            | (Type::IoRef(left), Type::IoRef(right))
            | (Type::TVar(left), Type::TVar(right))
            | (Type::Array(left), Type::Array(right)) => inside(left, right),
            (Type::Data(left), Type::Data(right)) => {
                let [left, right] =
                    [left, right].map(|data| types.data_type(data).arguments.iter().flatten().copied());
                left.zip(right).map(|(left, right)| inside(left, right)).max().unwrap_or(Likeness::Alike)
            }
            (Type::Function(a, b), Type::Function(c, d)) => {
                self.likeness(a, c, seen).max(self.likeness(b, d, seen))
            }
            _ => Likeness::Alike,
        };
        if likeness != Likeness::Alike {
            seen.remove(&(left, right));
        }
        likeness
    }

    fn core_variable(&mut self, ty: TypeId) -> Var {
        self.state.program.fresh_variable(Name::new("x"), ty)
    }

    fn wrapped(&mut self, expression: Expr, from: TypeId, to: TypeId) -> Expr {
        if self.likeness(from, to, &mut FxHashSet::default()) != Likeness::Convertible || !self.spend() {
            return coerced(expression, from, to);
        }
        let (shared, types) = (self.core_variable(from), &self.state.program.types);
        let (wrapper, ty) = match (types.representation(from), types.representation(to)) {
            (Type::Function(from_parameter, from_result), Type::Function(parameter, result)) => {
                let given = self.core_variable(parameter);
                let call =
                    apply(Expr::Var(shared), [self.wrapped(Expr::Var(given), parameter, from_parameter)]);
                (
                    Expr::Lambda(given, Box::new(self.wrapped(call, from_result, result))),
                    Type::Function(parameter, result),
                )
            }
            (Type::Function(state, action), _) => {
                let call = apply(Expr::Var(shared), [self.no_action(state)]);
                let first = self.no_action(state);
                (
                    self.sequenced(first, state, coerced(call, action, to), to),
                    self.state.program.types.get(to),
                )
            }
            (_, Type::Function(state, action)) => {
                let pending = self.core_variable(state);
                let body = self.sequenced(
                    Expr::Var(pending),
                    state,
                    coerced(Expr::Var(shared), from, action),
                    action,
                );
                (Expr::Lambda(pending, Box::new(body)), Type::Function(state, action))
            }
            _ => return coerced(expression, from, to),
        };
        let ty = self.state.program.types.intern(ty);
        letrec(vec![(shared, expression)], coerced(wrapper, ty, to))
    }

    /// `return ()`
    fn no_action(&mut self, ty: TypeId) -> Expr {
        let unit = self.construct(ConstructorId::UNIT, &[], vec![]);
        Expr::Operate(Operation { primitive: Primitive::Return, result: ty, site: None }, vec![unit])
    }

    /// `first >> second`
    fn sequenced(&mut self, first: Expr, first_type: TypeId, second: Expr, result: TypeId) -> Expr {
        let Type::Io(returned) = self.state.program.types.representation(first_type) else { return second };
        let continuation = Expr::Lambda(self.core_variable(returned), Box::new(second));
        Expr::Operate(Operation { primitive: Primitive::Bind, result, site: None }, vec![first, continuation])
    }
}
