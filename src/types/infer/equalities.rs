//! Equality of types where families and GADTs have a say, and `Coercible`.
//!
//! Unification first compares types as they are written. Only if that fails, or meets a family, are
//! both rewritten by what the scope assumes. What is then still stuck becomes a wanted `a ~ b`.
//!
//! Under `a ~ Int`, nothing tells whether an unknown from outside is `a` or `Int`. So it is *untouchable*
//! (Vytiniotis and others, *OutsideIn(X)*): the equality waits for the rest of the code to say. Only if
//! that never does is the unknown solved after all, where GHC would refuse the program.

use std::rc::Rc;

use super::Inference;
use super::constraints::{Cause, Progress, Wanted};
use crate::source::Span;
use crate::syntax::ast::Role;
use crate::types::scope::Entity;
use crate::types::unify::{Clash, Fit};
use crate::types::{Nature, Node, Ty, TypeName};

impl Inference<'_> {
    pub(super) fn rewrites(&self, assumed: Option<usize>) -> Option<Rc<[(Ty, Ty)]>> {
        self.assumptions[assumed?].rewrites.clone()
    }

    /// The type under what is assumed at some place.
    pub(super) fn reduced(&mut self, ty: Ty, assumed: Option<usize>) -> Ty {
        match self.rewrites(assumed) {
            Some(rewrites) => self.environment.reduce(ty, &rewrites),
            None if self.environment.types.has_families => self.environment.reduce(ty, &[]),
            None => self.environment.types.normalise(ty),
        }
    }

    pub(super) fn unify(&mut self, expected: Ty, actual: Ty, span: Span) -> Result<(), Clash> {
        let level = self.touchable_level(self.assumed);
        if self.stuck_equalities(expected, actual, level).is_ok_and(|stuck| stuck.is_empty()) {
            return Ok(());
        }
        let [expected, actual] = [expected, actual].map(|ty| self.reduced(ty, self.assumed));
        for equality in self.stuck_equalities(expected, actual, level)? {
            self.want(equality, Cause::Mismatch, span);
        }
        Ok(())
    }

    pub(super) fn touchable_level(&self, assumed: Option<usize>) -> u32 {
        assumed.map_or(0, |at| self.assumptions[at].touchable_level)
    }

    /// Solves the first unknown that only an equality which waits for it determines. Whether there was one.
    pub(super) fn touch_unknown(&mut self, stuck: &[Wanted]) -> bool {
        stuck.iter().any(|wanted| {
            let (solved, sides) =
                (self.environment.types.solved_count, self.environment.types.spine(wanted.constraint).1);
            if let (Nature::Equality, &[left, right]) =
                (self.environment.nature(wanted.constraint), &sides[..])
            {
                // A failure leaves it stuck, and that is reported.
                let _ = self.stuck_equalities(left, right, 0);
            }
            self.environment.types.solved_count > solved
        })
    }

    /// Unifies as far as it can now.
    fn stuck_equalities(&mut self, left: Ty, right: Ty, touchable_level: u32) -> Result<Vec<Ty>, Clash> {
        let types = &mut self.environment.types;
        types.postponed.clear();
        types.touchable_level = touchable_level;
        let outcome = types.unify(left, right);
        types.touchable_level = 0;
        outcome?;
        let postponed = std::mem::take(&mut types.postponed);
        Ok(postponed
            .into_iter()
            .map(|(left, right)| types.named(TypeName::EQUALITY, &[left, right]))
            .collect())
    }

    pub(super) fn solve_equality(&mut self, wanted: &Wanted) -> Progress {
        let [left, right] = self.environment.types.spine(wanted.constraint).1[..] else {
            return Progress::Stuck;
        };
        match self.stuck_equalities(left, right, self.touchable_level(wanted.assumed)) {
            Err(_) => Progress::Impossible,
            Ok(parts)
                if parts.contains(&wanted.constraint)
                    || parts.len() == 1 && self.is_mirrored(parts[0], left, right) =>
            {
                self.use_injectivity(left, right);
                self.use_injectivity(right, left);
                Progress::Stuck
            }
            Ok(parts) => Progress::Needs(parts),
        }
    }

    fn is_mirrored(&self, equality: Ty, left: Ty, right: Ty) -> bool {
        self.environment.types.spine(equality).1[..] == [right, left]
    }

    /// Unifies the arguments that `F … ~ other` determines.
    fn use_injectivity(&mut self, applied: Ty, other: Ty) {
        let Node::Family(name, arguments) = self.environment.types.node(applied) else { return };
        let Some(family) = self.environment.family(name).filter(|family| !family.injective.is_empty()) else {
            return;
        };
        let (equations, types) = (self.environment.equations_of(name), &mut self.environment.types);
        let rival = match types.node(other) {
            Node::Family(same, rival) if same == name => Some(rival),
            _ => equations.iter().find_map(|equation| {
                let mut found = vec![None; equation.variables.len()];
                let fits = types.fit(equation.result, other, &equation.variables, &mut found) == Fit::Certain;
                let found: Vec<_> =
                    found.into_iter().map(|ty| ty.unwrap_or_else(|| types.fresh(u32::MAX))).collect();
                fits.then(|| types.substitute(equation.arguments, &equation.variables, &found))
            }),
        };
        let Some(rival) = rival else { return };
        let (own, rival) = (types.spine(arguments).1, types.spine(rival).1);
        for &at in &family.injective {
            // A failure leaves the equality stuck, and that is reported.
            let _ = types.unify(own[at], rival[at]);
        }
    }

    /// One step of the rules in GHC's User's Guide, "Roles".
    pub(super) fn solve_coercible(&mut self, wanted: &Wanted, givens: &[Ty]) -> Progress {
        let types = &mut self.environment.types;
        let (Node::Constructor(class), arguments) = types.spine(wanted.constraint) else {
            return Progress::Stuck;
        };
        let [from, to] = arguments[..] else { return Progress::Stuck };
        let givens: Vec<_> = givens.iter().map(|&given| types.spine(given).1).collect();
        if from == to || givens.iter().any(|given| given[..] == [from, to] || given[..] == [to, from]) {
            return Progress::Needs(vec![]);
        }
        let pairs = if let Some(inner) = self.unwrapped(from, &givens) {
            vec![(class, inner, to)]
        } else if let Some(inner) = self.unwrapped(to, &givens) {
            vec![(class, from, inner)]
        } else {
            match self.coercible_parts(class, from, to) {
                Ok(parts) => parts,
                Err(progress) => return progress,
            }
        };
        let types = &mut self.environment.types;
        Progress::Needs(
            pairs.into_iter().map(|(relation, from, to)| types.named(relation, &[from, to])).collect(),
        )
    }

    /// What a newtype wraps, if its constructor is in scope, or what a variable is assumed to be like.
    fn unwrapped(&mut self, ty: Ty, givens: &[crate::types::ty::Arguments]) -> Option<Ty> {
        let types = &mut self.environment.types;
        if let Node::Variable(_) = types.node(ty) {
            let mut others = givens.iter().filter(|given| given.contains(&ty)).flatten().copied();
            // Between two variables the step goes one way only.
            return others.find(|&other| {
                if let Node::Variable(_) = types.node(other) { other < ty } else { !types.occurs(ty, other) }
            });
        }
        if let Some(function) = self.state_function(ty) {
            return Some(function);
        }
        let (owner, _) =
            self.environment.representation(ty).filter(|&(owner, _)| self.environment.is_newtype(owner))?;
        let constructor = Entity::Constructor(self.environment[owner].constructors[0]);
        let is_visible = self.environment.is_in_scope(self.module, constructor);
        is_visible.then(|| self.environment.wrapped_type(ty)).flatten()
    }

    /// In GHC `IO`, `ST` and `STM` are newtypes. Here a synonym of the same name stands for each constructor.
    fn state_function(&mut self, ty: Ty) -> Option<Ty> {
        let (owner, arguments) = self.environment.representation(ty)?;
        let name =
            self.environment.library_name(owner).filter(|name| matches!(*name, "IO" | "ST" | "STM"))?;
        let is_saturated = arguments.len() == self.environment[owner].parameters.len();
        let synonym = self.environment[owner].bundled.iter().find_map(|&member| match member {
            Entity::Constructor(it) if self.environment[it].name.as_str() == name => Some(it),
            _ => None,
        })?;
        let is_visible = self.environment.is_in_scope(self.module, Entity::Constructor(synonym));
        (is_saturated && is_visible).then(|| self.environment.fields_at(synonym, &arguments)[0])
    }

    fn coercible_parts(
        &mut self,
        class: TypeName,
        from: Ty,
        to: Ty,
    ) -> Result<Vec<(TypeName, Ty, Ty)>, Progress> {
        let types = &mut self.environment.types;
        let ((from_head, from_parts), (to_head, to_parts)) = (types.spine(from), types.spine(to));
        match (from_head, to_head, types.node(from), types.node(to)) {
            (Node::Constructor(TypeName::FORALL), Node::Constructor(TypeName::FORALL), ..) => {
                let first = types.open_as_scheme(from, 0);
                let mut shared = types.variables(&first.variables).into_iter();
                let second = types.open(to, |_, _| shared.next().unwrap_or(Ty::ERROR));
                let contexts =
                    [first.context, second.context].map(|context| types.named(TypeName::UNIT, &context));
                let is_alike = first.variables.len() == second.arguments.len();
                let parts =
                    vec![(TypeName::EQUALITY, contexts[0], contexts[1]), (class, first.body, second.body)];
                is_alike.then_some(parts).ok_or(Progress::Impossible)
            }
            (Node::Constructor(name), Node::Constructor(other), ..)
                if name == other && from_parts.len() == to_parts.len() =>
            {
                let roles = self.environment.roles(name);
                let part = |(at, (from, to))| match roles.get(at).copied().unwrap_or(Role::Nominal) {
                    Role::Phantom => None,
                    Role::Representational => Some((class, from, to)),
                    Role::Nominal => Some((TypeName::EQUALITY, from, to)),
                };
                Ok(from_parts.into_iter().zip(to_parts).enumerate().filter_map(part).collect())
            }
            (Node::Unknown(_) | Node::Family(..), ..) | (_, Node::Unknown(_) | Node::Family(..), ..) => {
                Err(Progress::Stuck)
            }
            (Node::Constructor(_), Node::Constructor(_), ..) => Err(Progress::Impossible),
            (.., Node::Apply(from_function, from), Node::Apply(to_function, to)) => {
                Ok(vec![(class, from_function, to_function), (TypeName::EQUALITY, from, to)])
            }
            _ => Err(Progress::Impossible),
        }
    }
}
