//! Unification with levels (Rémy's generalisation), and one-way matching for instance heads.

use rustc_hash::FxHashMap;

use super::TypeName;
use super::ty::{Node, Ty, TypeTable, TypeVar, Unknown};

#[derive(Clone, Copy, Debug)]
pub enum Clash {
    /// The innermost parts that differ: the expected one, then the actual one.
    Different(Ty, Ty),
    Infinite,
    /// An unknown would stand for a type that begins with `forall`.
    Impredicative,
    /// The unknown belongs outside the scope of the variable.
    Escape(TypeVar, Unknown),
}

/// Ordered so that the fit of a whole is the least fit of its parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    Never,
    /// It depends on unknowns.
    Perhaps,
    Certain,
}

impl TypeTable {
    pub fn unify(&mut self, expected: Ty, actual: Ty) -> Result<(), Clash> {
        let (expected, actual) = (self.resolve(expected), self.resolve(actual));
        if expected == actual {
            return Ok(());
        }
        match (self.node(expected), self.node(actual)) {
            (Node::Unknown(unknown), Node::Unknown(other))
                if self.is_touchable(unknown) != self.is_touchable(other) =>
            {
                if self.is_touchable(unknown) {
                    self.solve(unknown, actual)
                } else {
                    self.solve(other, expected)
                }
            }
            // The younger points to the older, which keeps chains of unknowns short.
            (Node::Unknown(unknown), Node::Unknown(_)) if expected > actual => self.solve(unknown, actual),
            (_, Node::Unknown(unknown)) => self.solve(unknown, expected),
            (Node::Unknown(unknown), _) => self.solve(unknown, actual),
            (Node::Error, _) | (_, Node::Error) => Ok(()),
            (Node::Family(..), _) | (_, Node::Family(..)) => {
                self.postponed.push((expected, actual));
                Ok(())
            }
            (Node::Apply(left_function, left), Node::Apply(right_function, right)) => self
                .descend(|table| {
                    table.unify(left_function, right_function).map_err(|clash| match clash {
                        Clash::Different(..) if table.head(expected) != table.head(actual) => {
                            Clash::Different(expected, actual)
                        }
                        other => other,
                    })?;
                    table.unify(left, right)
                })
                .unwrap_or(Ok(())),
            _ => Err(Clash::Different(expected, actual)),
        }
    }

    fn is_touchable(&mut self, unknown: Unknown) -> bool {
        self.touchable_level == 0 || self.unknown_state(unknown).level >= self.touchable_level
    }

    fn solve(&mut self, unknown: Unknown, solution: Ty) -> Result<(), Clash> {
        if matches!(self.head(solution), Some(TypeName::FORALL | TypeName::QUALIFIED))
            && !(self.admits_restorers && self.is_restorer(solution))
        {
            return Err(Clash::Impredicative);
        }
        if self.reach(solution) > 0 {
            return Err(Clash::Different(self.unknown(unknown), solution));
        }
        if !self.is_touchable(unknown) {
            self.postponed.push((self.unknown(unknown), solution));
            return Ok(());
        }
        self.solve_with_any(unknown, solution).or_else(|clash| {
            // What is in the way may vanish when a family reduces.
            let solution = self.normalise(solution);
            if !self.has_family(solution) {
                return Err(clash);
            }
            self.postponed.push((self.unknown(unknown), solution));
            Ok(())
        })
    }

    /// The solution may be a polytype.
    pub(super) fn solve_with_any(&mut self, unknown: Unknown, solution: Ty) -> Result<(), Clash> {
        let level = self.unknown_state(unknown).level;
        self.admit(solution, Some(unknown), level)?;
        self.unknown_state(unknown).solution = Some(solution);
        self.solved_count += 1;
        Ok(())
    }

    /// Checks that `ty` may be seen from `level`, and brings its unknowns out to that level.
    fn admit(&mut self, ty: Ty, within: Option<Unknown>, level: u32) -> Result<(), Clash> {
        let ty = self.resolve(ty);
        if self.is_ground(ty) {
            return Ok(());
        }
        match self.node(ty) {
            Node::Unknown(unknown) if Some(unknown) == within => Err(Clash::Infinite),
            Node::Unknown(unknown) => {
                let state = self.unknown_state(unknown);
                state.level = state.level.min(level);
                Ok(())
            }
            Node::Variable(variable) if self.variable_state(variable).level > level => {
                within.map_or(Ok(()), |unknown| Err(Clash::Escape(variable, unknown)))
            }
            Node::Apply(function, argument) => self
                .descend(|table| {
                    table.admit(function, within, level)?;
                    table.admit(argument, within, level)
                })
                .unwrap_or(Ok(())),
            Node::Family(_, arguments) => self.admit(arguments, within, level),
            _ => Ok(()),
        }
    }

    /// Keeps the unknowns of `ty` from being generalised at `level` or deeper.
    pub fn pin(&mut self, ty: Ty, level: u32) {
        // Without an unknown to solve, nothing can clash.
        let _ = self.admit(ty, None, level);
    }

    /// Matches `target` against `pattern`, recording in `found` what each of `variables` stands for.
    pub fn fit(&mut self, pattern: Ty, target: Ty, variables: &[TypeVar], found: &mut [Option<Ty>]) -> Fit {
        let (pattern, target) = (self.resolve(pattern), self.resolve(target));
        if let Some(at) =
            variables.iter().position(|&variable| self.node(pattern) == Node::Variable(variable))
        {
            let earlier = *found[at].get_or_insert(target);
            return self.fit(earlier, target, &[], &mut []);
        }
        if pattern == target && variables.is_empty() {
            return Fit::Certain;
        }
        match (self.node(pattern), self.node(target)) {
            (Node::Apply(left_function, left), Node::Apply(right_function, right)) => self
                .descend(|table| match table.fit(left_function, right_function, variables, found) {
                    Fit::Never => Fit::Never,
                    fit => fit.min(table.fit(left, right, variables, found)),
                })
                .unwrap_or(Fit::Perhaps),
            _ if pattern == target => Fit::Certain,
            (Node::Family(left_name, left), Node::Family(right_name, right)) if left_name == right_name => {
                self.fit(left, right, variables, found).max(Fit::Perhaps)
            }
            (Node::Unknown(_) | Node::Error | Node::Family(..), _)
            | (_, Node::Unknown(_) | Node::Error | Node::Family(..)) => Fit::Perhaps,
            _ => Fit::Never,
        }
    }

    /// Whether the types are equal for some choice of all that is not a constructor. `found` gets that choice.
    pub fn could_be_equal(&mut self, left: Ty, right: Ty, found: &mut FxHashMap<Ty, Ty>) -> bool {
        let (left, right) = (self.under(left, found), self.under(right, found));
        let is_open = |node| !matches!(node, Node::Constructor(_) | Node::Apply(..) | Node::Bound(_));
        let (open, other) = match (self.node(left), self.node(right)) {
            _ if left == right => return true,
            (Node::Apply(left_function, left), Node::Apply(right_function, right)) => {
                let both = |table: &mut Self| {
                    table.could_be_equal(left_function, right_function, found)
                        && table.could_be_equal(left, right, found)
                };
                return self.descend(both).unwrap_or(true);
            }
            (node, _) if is_open(node) => (left, right),
            (_, node) if is_open(node) => (right, left),
            _ => return false,
        };
        // A family can stand for an infinite type, so that does not set the two apart.
        if !self.occurs(open, other) {
            found.insert(open, other);
        }
        true
    }

    /// The type under a choice that `could_be_equal` has made.
    pub fn under(&mut self, ty: Ty, found: &FxHashMap<Ty, Ty>) -> Ty {
        match found.get(&self.resolve(ty)) {
            _ if self.is_ground(ty) => ty,
            Some(&chosen) => self.descend(|table| table.under(chosen, found)).unwrap_or(Ty::ERROR),
            None => self.map_parts(ty, |table, part| table.under(part, found)),
        }
    }

    /// Whether no choice of unknowns could make the types equal.
    pub fn are_apart(&mut self, left: Ty, right: Ty) -> bool {
        self.fit(left, right, &[], &mut []) == Fit::Never
    }
}
