//! Solves class constraints by assumptions, instances and functional dependencies.
//!
//! Specialisation finds instances again at ground types, so solving builds no evidence, and a
//! constraint can wait for as long as it remembers what was assumed where it arose.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Inference;
use crate::source::{Diagnostic, Name, Span};
use crate::types::instances::Search;
use crate::types::ty::Arguments;
use crate::types::unify::Fit;
use crate::types::{Flavour, Nature, Node, Ty, TypeName, TypeVar};

/// How many instances may lead from one constraint to the next.
const MAX_REDUCTIONS: u32 = 5_000;
/// How often functional dependencies may send the solver round again.
const MAX_ROUNDS: u32 = 1_000;

/// By class, dependency, determining arguments and the scope of the equalities in force, the first constraint that had them.
type Determined = FxHashMap<(Option<TypeName>, usize, Arguments, Option<usize>), Ty>;

#[derive(Clone, Copy)]
pub struct Wanted {
    /// For a hole, the type that it must have.
    pub constraint: Ty,
    pub cause: Cause,
    pub span: Span,
    pub assumed: Option<usize>,
    reductions: u32,
}

impl Wanted {
    pub fn is_hole(&self) -> bool {
        matches!(self.cause, Cause::Hole)
    }
}

#[derive(Clone, Copy)]
pub enum Cause {
    Use(Name),
    Literal,
    Syntax(&'static str),
    Deriving(TypeName),
    /// An instance of this class needs its superclasses.
    Instance(TypeName),
    /// Two types must be equal, and a family kept unification from telling.
    Mismatch,
    Hole,
}

/// What one step makes of a wanted constraint.
pub enum Progress {
    Needs(Vec<Ty>),
    /// It may hold once more unknowns are solved.
    Stuck,
    Impossible,
}

/// What a signature, an instance or an existential match lets its scope take for granted.
pub struct Assumptions {
    pub outer: Option<usize>,
    pub constraints: Vec<Ty>,
    /// What its equalities and those of `outer` come to, if there are any.
    pub rewrites: Option<Rc<[(Ty, Ty)]>>,
    /// The level at which the last of those was assumed.
    pub touchable_level: u32,
    /// The variables that it introduces.
    pub variables: Vec<TypeVar>,
    /// Where the user could add a constraint on them.
    pub signature: Option<Span>,
}

impl Inference<'_> {
    pub(super) fn want(&mut self, constraint: Ty, cause: Cause, span: Span) {
        self.wanted.push(Wanted { constraint, cause, span, assumed: self.assumed, reductions: 0 });
    }

    pub(super) fn want_class(&mut self, class: &str, ty: Ty, cause: Cause, span: Span) {
        let class = self.environment.wired_type(class);
        let constraint = self.environment.types.named(class, &[ty]);
        self.want(constraint, cause, span);
    }

    /// A hole is reported last, when most is known about its type.
    pub(super) fn want_hole(&mut self, ty: Ty, span: Span) {
        self.error_count += 1;
        self.want(ty, Cause::Hole, span);
    }

    pub(super) fn assume(&mut self, context: &[Ty], variables: &[TypeVar], signature: Option<Span>) {
        let (mut rewrites, mut touchable_level) =
            (self.rewrites(self.assumed), self.touchable_level(self.assumed));
        let constraints = self.closure(context, self.assumed);
        for &constraint in &constraints {
            if let (Nature::Equality, &[left, right]) =
                (self.environment.nature(constraint), &self.environment.types.spine(constraint).1[..])
            {
                // Where the two cannot be equal, the code is never run and learns nothing.
                let mut extended = rewrites.as_deref().unwrap_or_default().to_vec();
                let known = extended.len();
                self.environment.assume_equal(left, right, &mut extended);
                // What only names an existential type says nothing of the types outside.
                let types = &mut self.environment.types;
                if extended[known..].iter().any(
                    |&(from, _)| !matches!(types.node(from), Node::Variable(it) if variables.contains(&it)),
                ) {
                    touchable_level = self.level;
                }
                rewrites = Some(extended.into());
            }
        }
        self.assumptions.push(Assumptions {
            rewrites,
            touchable_level,
            outer: self.assumed,
            constraints,
            variables: variables.to_vec(),
            signature,
        });
        self.assumed = Some(self.assumptions.len() - 1);
    }

    pub(super) fn enclosing(&self, innermost: Option<usize>) -> impl Iterator<Item = &Assumptions> {
        let at = |index: Option<usize>| index.map(|index| &self.assumptions[index]);
        std::iter::successors(at(innermost), move |assumptions| at(assumptions.outer))
    }

    /// The constraints as they read under some assumptions, with all that follows from them.
    fn closure(&mut self, constraints: &[Ty], assumed: Option<usize>) -> Vec<Ty> {
        let mut closure = constraints.to_vec();
        // A superclass can be a family that gives further constraints.
        for _ in 0..MAX_ROUNDS {
            let reduced: Vec<_> = closure.iter().map(|&it| self.reduced(it, assumed)).collect();
            let parts: Vec<_> = reduced.into_iter().flat_map(|it| self.environment.conjuncts(it)).collect();
            let is_settled = |this: &Self, it: &Ty| {
                this.environment.nature(*it) != Nature::Conjunction && !this.environment.types.has_family(*it)
            };
            let next = self.environment.with_superclasses(&parts);
            if next.iter().all(|it| is_settled(self, it))
                || next.iter().all(|it| closure.contains(it))
                || next.len() > MAX_ROUNDS as usize
            {
                return next;
            }
            closure = next;
        }
        closure
    }

    fn assumed_of_class(&mut self, wanted: &Wanted) -> Vec<Ty> {
        let mut all: Vec<_> =
            self.enclosing(wanted.assumed).flat_map(|it| &it.constraints).copied().collect();
        if self.rewrites(wanted.assumed).is_some() {
            all = self.closure(&all, wanted.assumed);
        }
        let types = &self.environment.types;
        all.retain(|&given| types.head(given) == types.head(wanted.constraint));
        all
    }

    /// Gives the constraints that depend on unknowns, and reports those that cannot hold.
    pub(super) fn simplify(&mut self, mut wanted: Vec<Wanted>) -> Vec<Wanted> {
        for _ in 0..MAX_ROUNDS {
            let solved = self.environment.types.solved_count;
            wanted = self.reduce(wanted);
            if self.environment.types.solved_count == solved {
                break;
            }
        }
        wanted
    }

    fn reduce(&mut self, mut pending: Vec<Wanted>) -> Vec<Wanted> {
        let (mut stuck, mut seen, mut determined) = (vec![], FxHashSet::default(), FxHashMap::default());
        let (mut reported, mut faulty) = (FxHashSet::default(), FxHashSet::default());
        pending.reverse();
        while let Some(mut wanted) = pending.pop() {
            if wanted.is_hole() {
                stuck.push(wanted);
                continue;
            }
            wanted.constraint = self.reduced(wanted.constraint, wanted.assumed);
            if !seen.insert((wanted.constraint, wanted.assumed))
                || self.environment.types.leaves(wanted.constraint).contains(&Node::Error)
            {
                continue;
            }
            match self.step(&wanted, &mut determined) {
                Progress::Needs(needs) if wanted.reductions >= MAX_REDUCTIONS && !needs.is_empty() => {
                    let error = Diagnostic::error(format!(
                        "an instance needs more than {MAX_REDUCTIONS} others in a row"
                    ));
                    self.report(error.label(wanted.span, "the search for this one does not seem to end"));
                    return vec![];
                }
                Progress::Needs(needs) => {
                    let reductions = wanted.reductions + 1;
                    pending.extend(needs.into_iter().rev().map(|constraint| Wanted {
                        constraint,
                        reductions,
                        ..wanted
                    }));
                }
                Progress::Impossible => {
                    // One wrong type often lacks several instances, most of all beside a number.
                    let subject = self.environment.types.spine(wanted.constraint).1;
                    let is_repeat = !faulty.insert(subject) && matches!(wanted.cause, Cause::Literal);
                    if reported.insert(wanted.span) && !is_repeat {
                        self.report_unmet(&wanted);
                    }
                }
                Progress::Stuck => stuck.push(wanted),
            }
        }
        stuck
    }

    fn step(&mut self, wanted: &Wanted, determined: &mut Determined) -> Progress {
        let (constraint, nature) = (wanted.constraint, self.environment.nature(wanted.constraint));
        let givens = match nature {
            Nature::CallStack => return Progress::Needs(vec![]),
            Nature::Conjunction => {
                return Progress::Needs(self.environment.types.spine(constraint).1.to_vec());
            }
            Nature::Equality => return self.solve_equality(wanted),
            Nature::Implicit => return self.solve_implicit(wanted),
            Nature::Class | Nature::Coercible | Nature::Typeable => self.assumed_of_class(wanted),
        };
        if !self.improve(wanted, &givens, determined) {
            return Progress::Needs(vec![]);
        }
        let fits = givens.iter().map(|&given| self.environment.types.fit(given, constraint, &[], &mut []));
        let by_assumption = fits.max().unwrap_or(Fit::Never);
        match nature {
            _ if by_assumption == Fit::Certain => return Progress::Needs(vec![]),
            Nature::Coercible => return self.solve_coercible(wanted, &givens),
            Nature::Typeable => return self.solve_typeable(wanted),
            _ if self.environment.types.head(constraint).is_none() => return Progress::Stuck,
            _ => {}
        }
        match self.environment.find_instance(constraint) {
            Search::Found(instance, arguments) => {
                self.environment.need_for_overlap(instance, constraint);
                Progress::Needs(self.environment.instance_context(instance, &arguments))
            }
            Search::Absent if by_assumption == Fit::Never && !self.may_be_generalised(constraint) => {
                Progress::Impossible
            }
            Search::Absent | Search::Undecided => Progress::Stuck,
        }
    }

    fn solve_typeable(&mut self, wanted: &Wanted) -> Progress {
        let constraint = wanted.constraint;
        let subject = self.environment.types.spine(constraint).1.last().copied().unwrap_or(Ty::ERROR);
        match self.environment.types.node(subject) {
            _ if self.is_polytype(subject) => Progress::Impossible,
            Node::Unknown(_) | Node::Family(..) => Progress::Stuck,
            Node::Variable(_) if self.flavour == Flavour::Haskell => {
                self.warn_of_typeable(wanted);
                Progress::Needs(vec![])
            }
            _ => Progress::Needs(
                self.environment.typeable_parts(constraint).map(Vec::from).unwrap_or_default(),
            ),
        }
    }

    /// Whether a constraint that no instance fits could still become part of an inferred context.
    fn may_be_generalised(&self, constraint: Ty) -> bool {
        let types = &self.environment.types;
        let arguments = types.spine(constraint).1;
        let heads = || arguments.iter().map(|&it| types.spine(it).0);
        arguments.len() > 1 && heads().any(|head| matches!(head, Node::Unknown(_)))
            || heads().any(|head| matches!(head, Node::Family(..)))
    }

    /// Unifies what functional dependencies determine. False if that fails, which is reported.
    fn improve(&mut self, wanted: &Wanted, givens: &[Ty], seen: &mut Determined) -> bool {
        for (index, (from, to)) in self.environment.dependencies_of(wanted.constraint).into_iter().enumerate()
        {
            let class = self.environment.types.head(wanted.constraint);
            let scope = self.rewrites(wanted.assumed).and(wanted.assumed);
            let earlier = *seen.entry((class, index, from.clone(), scope)).or_insert(wanted.constraint);
            let mut rivals: Vec<_> =
                givens.iter().chain([&earlier]).map(|&constraint| (constraint, vec![])).collect();
            for instance in self.environment.candidates(wanted.constraint) {
                rivals.push((self.environment[instance].head, self.environment[instance].variables.clone()));
            }
            for (rival, variables) in rivals {
                let (rival_from, rival_to) = self.environment.dependencies_of(rival).swap_remove(index);
                let (types, mut found) = (&mut self.environment.types, vec![None; variables.len()]);
                if rival_from
                    .iter()
                    .zip(&from)
                    .any(|(&it, &ty)| types.fit(it, ty, &variables, &mut found) != Fit::Certain)
                {
                    continue;
                }
                for (&pattern, &ty) in rival_to.iter().zip(&to) {
                    if types.fit(pattern, ty, &variables, &mut found.clone()) == Fit::Certain {
                        continue;
                    }
                    let arguments: Vec<_> =
                        found.iter().map(|it| it.unwrap_or_else(|| types.fresh(u32::MAX))).collect();
                    let required = types.substitute(pattern, &variables, &arguments);
                    if types.unify(required, ty).is_err() {
                        self.report_dependency_clash(wanted, required, ty);
                        return false;
                    }
                }
            }
        }
        true
    }
}
