//! Which copy of a template a use gets.
//!
//! As a rule it is the copy at the use's own types. A type that is not known until the program runs is
//! *opaque*: it is `Any` in core, and a copy at such types takes a dictionary for each constraint on them
//! that no instance decides. Where a definition asks for itself at ever larger types, the arguments that
//! grow are made opaque too, which ends the series:
//!
//! ```text
//! render @Char, render @(Char, Char), …, render @#0 with a `Show #0`, which asks for itself
//! ```

use rustc_hash::FxHashSet;

use super::{Lowering, Request};
use crate::source::{Name, Span};
use crate::types::{Nature, Node, Ty, TypeVar};

/// How often a definition may ask for itself at larger types, and still be copied for them.
const MAX_GROWTHS: u32 = 3;
/// Past this many instances in a row, a constraint is passed as it is.
const MAX_UNFOLDINGS: usize = 100;

/// What tells the copies of one template apart.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Shape {
    /// Their opaque types are numbered in order, after those that the template's home can see.
    pub arguments: Vec<Ty>,
    /// The constraints for which the copy takes evidence.
    pub needs: Vec<Ty>,
    pub opaque_count: u32,
}

/// What is known where a template is defined. For a global that is nothing.
#[derive(Clone, Copy, Default)]
pub struct Home {
    pub opaque_count: u32,
    pub rewrite_count: usize,
}

#[derive(Clone, Copy)]
pub struct Definition<'d> {
    pub name: Name,
    pub span: Span,
    pub variables: &'d [TypeVar],
    pub context: &'d [Ty],
    pub home: Home,
    pub is_users: bool,
}

/// A shape, and its needs in the terms of the place that asks for it.
pub struct Fitting {
    pub shape: Shape,
    pub supplied: Vec<Ty>,
}

/// What the opaque types of a shape stand for at one use.
struct Renaming {
    first: u32,
    actual: Vec<Ty>,
    /// Those that hide a type only to end a series.
    erased: Vec<Ty>,
}

impl Lowering<'_> {
    /// `exists` says whether a shape has its copy already.
    pub(super) fn fitting(
        &mut self,
        definition: Definition,
        actual: &[Ty],
        exists: impl FnOnce(&Self, &Shape) -> bool,
    ) -> Fitting {
        let exact = self.fitting_without(definition, actual, &[]);
        if exists(self, &exact.shape) {
            return exact;
        }
        let ancestor = self.ancestor(definition.name, definition.span).filter(|it| it.growths >= MAX_GROWTHS);
        let Some(ancestor) = ancestor else { return exact };
        let grows = |(&ty, &depth): (&Ty, &u32)| self.environment.types.depth(ty) > depth;
        let erased: Vec<_> = actual.iter().zip(&ancestor.depths).map(grows).collect();
        if erased.contains(&true) { self.fitting_without(definition, actual, &erased) } else { exact }
    }

    /// The nearest request for the same definition on the way to the current one.
    pub(super) fn ancestor(&self, name: Name, definition: Span) -> Option<&Request> {
        let request = |at: Option<usize>| at.map(|at| &self.state.requests[at]);
        std::iter::successors(request(self.current.request), |earlier| request(earlier.asked_by))
            .take_while(|earlier| earlier.can_recur)
            .find(|earlier| (earlier.definition, earlier.name) == (definition, name))
    }

    /// The one copy that serves every use of a value without a context.
    pub(super) fn erased_shape(&mut self, variable_count: usize, home: Home) -> Shape {
        let opaque_count = home.opaque_count + variable_count as u32;
        let arguments =
            (home.opaque_count..opaque_count).map(|number| self.environment.types.opaque(number)).collect();
        Shape { arguments, needs: vec![], opaque_count }
    }

    fn fitting_without(&mut self, definition: Definition, actual: &[Ty], erased: &[bool]) -> Fitting {
        let Definition { variables, context, home, .. } = definition;
        let is_passed = |&constraint: &Ty| self.is_always_passed(constraint, definition.is_users);
        if self.current.opaque_count == 0
            && !self.has_dictionaries()
            && erased.is_empty()
            && !context.iter().any(is_passed)
        {
            return Fitting {
                shape: Shape { arguments: actual.to_vec(), ..Shape::default() },
                supplied: vec![],
            };
        }
        let mut renaming = Renaming { first: home.opaque_count, actual: vec![], erased: vec![] };
        let rename = |(at, &ty): (usize, &Ty)| {
            let types = &mut self.environment.types;
            if erased.get(at) == Some(&true) {
                renaming.erased.push(types.opaque(renaming.first + renaming.actual.len() as u32));
                renaming.actual.push(ty);
                return renaming.erased[renaming.erased.len() - 1];
            }
            types.map(ty, &mut |types, leaf| {
                // The template's home knows these by the same numbers.
                if matches!(leaf, Node::Opaque(number) if number < renaming.first) {
                    return None;
                }
                let leaf = types.intern(leaf);
                let position = renaming.actual.iter().position(|&known| known == leaf).unwrap_or_else(|| {
                    renaming.actual.push(leaf);
                    renaming.actual.len() - 1
                });
                Some(types.opaque(renaming.first + position as u32))
            })
        };
        let arguments: Vec<_> = actual.iter().enumerate().map(rename).collect();
        let opaque_count = renaming.first + renaming.actual.len() as u32;
        let mut fitting =
            Fitting { shape: Shape { arguments, needs: vec![], opaque_count }, supplied: vec![] };

        let substituted = |&constraint: &Ty| {
            self.environment.types.substitute(constraint, variables, &fitting.shape.arguments)
        };
        let mut pending: Vec<_> =
            context.iter().rev().map(substituted).map(|constraint| (constraint, 0)).collect();
        let mut seen = FxHashSet::default();
        while let Some((constraint, unfoldings)) = pending.pop() {
            let constraint = self.ground_under(constraint, home.rewrite_count);
            if !seen.insert(constraint) {
                continue;
            }
            let supplied = self.supplied_for(constraint, &renaming);
            let is_hidden =
                renaming.erased.iter().any(|&erased| self.environment.types.occurs(erased, constraint));
            let must_be_passed = is_hidden
                || unfoldings > MAX_UNFOLDINGS && self.environment.types.has_opaque(constraint)
                || self.is_given(supplied);
            match self.decided_by(constraint, must_be_passed, definition.is_users) {
                Some(parts) => pending.extend(parts.into_iter().rev().map(|part| (part, unfoldings + 1))),
                None => {
                    fitting.shape.needs.push(constraint);
                    fitting.supplied.push(supplied);
                }
            }
        }
        fitting
    }

    fn supplied_for(&mut self, constraint: Ty, renaming: &Renaming) -> Ty {
        let supplied = self.environment.types.map(constraint, &mut |_, leaf| match leaf {
            Node::Opaque(number) => {
                renaming.actual.get(number.checked_sub(renaming.first)? as usize).copied()
            }
            _ => None,
        });
        self.ground(supplied)
    }

    /// The library takes a call stack only where there is one to show.
    pub(super) fn is_always_passed(&self, constraint: Ty, is_users: bool) -> bool {
        match self.environment.nature(constraint) {
            Nature::Implicit => true,
            Nature::CallStack => is_users || self.has_call_stack(),
            _ => false,
        }
    }

    /// The constraints from which a copy can make the evidence for this one, unless it must be given that.
    fn decided_by(&mut self, constraint: Ty, must_be_passed: bool, is_users: bool) -> Option<Vec<Ty>> {
        match self.environment.nature(constraint) {
            _ if self.is_always_passed(constraint, is_users) => None,
            Nature::Conjunction => Some(self.environment.conjuncts(constraint)),
            Nature::Coercible => Some(vec![]),
            Nature::Class if must_be_passed => None,
            _ if !self.environment.types.has_opaque(constraint) => Some(vec![]),
            Nature::Equality => {
                matches!(self.environment.types.spine(constraint).1[..], [left, right] if left == right)
                    .then(Vec::new)
            }
            _ if must_be_passed => None,
            Nature::Typeable => self.environment.typeable_parts(constraint).map(Vec::from),
            _ => self.environment.needs_of_closed_instance(constraint),
        }
    }
}
