//! Solves class constraints by assumptions, instances and functional dependencies.
//!
//! Specialisation finds instances again at ground types, so solving builds no evidence, and a
//! constraint can wait for as long as it remembers what was assumed where it arose.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Inference;
use crate::source::{Diagnostic, Name, Span};
use crate::types::instances::Search;
use crate::types::ty::Arguments;
use crate::types::unify::Fit;
use crate::types::{Node, Ty, TypeName, TypeVar};

/// How many instances may lead from one constraint to the next.
const MAX_REDUCTIONS: u32 = 5_000;
/// How often functional dependencies may send the solver round again.
const MAX_ROUNDS: u32 = 1_000;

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
    Hole,
}

/// What a signature, an instance or an existential match lets its scope take for granted.
pub struct Assumptions {
    pub outer: Option<usize>,
    constraints: Vec<Ty>,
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
        let constraints = self.environment.with_superclasses(context);
        self.assumptions.push(Assumptions {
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

    fn assumed_of_class(&self, wanted: &Wanted) -> Vec<Ty> {
        let types = &self.environment.types;
        let all = self.enclosing(wanted.assumed).flat_map(|assumptions| &assumptions.constraints);
        all.copied().filter(|&given| types.head(given) == types.head(wanted.constraint)).collect()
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
            wanted.constraint = self.environment.types.normalise(wanted.constraint);
            if self.environment.is_free(wanted.constraint)
                || !seen.insert((wanted.constraint, wanted.assumed))
                || self.environment.types.leaves(wanted.constraint).contains(&Node::Error)
            {
                continue;
            }
            let givens = self.assumed_of_class(&wanted);
            if !self.improve(&wanted, &givens, &mut determined) {
                continue;
            }
            let fits = givens
                .iter()
                .map(|&given| self.environment.types.fit(given, wanted.constraint, &[], &mut []));
            let by_assumption = fits.max().unwrap_or(Fit::Never);
            if by_assumption == Fit::Certain {
                continue;
            }
            match self.environment.find_instance(wanted.constraint) {
                Search::Found(..) if wanted.reductions >= MAX_REDUCTIONS => {
                    let error = Diagnostic::error(format!(
                        "an instance needs more than {MAX_REDUCTIONS} others in a row"
                    ));
                    self.report(error.label(wanted.span, "the search for this one does not seem to end"));
                    return vec![];
                }
                Search::Found(instance, arguments) => {
                    self.environment.need_for_overlap(instance, wanted.constraint);
                    let needs = self.environment.instance_context(instance, &arguments).into_iter().rev();
                    pending.extend(needs.map(|constraint| Wanted {
                        constraint,
                        reductions: wanted.reductions + 1,
                        ..wanted
                    }));
                }
                Search::Absent
                    if by_assumption == Fit::Never && !self.may_be_generalised(wanted.constraint) =>
                {
                    // One wrong type often lacks several instances, most of all beside a number.
                    let subject = self.environment.types.spine(wanted.constraint).1;
                    let is_repeat = !faulty.insert(subject) && matches!(wanted.cause, Cause::Literal);
                    if reported.insert(wanted.span) && !is_repeat {
                        self.report_missing_instance(&wanted);
                    }
                }
                Search::Absent | Search::Undecided => stuck.push(wanted),
            }
        }
        stuck
    }

    /// Whether a constraint that no instance fits could still become part of an inferred context.
    fn may_be_generalised(&self, constraint: Ty) -> bool {
        let types = &self.environment.types;
        let arguments = types.spine(constraint).1;
        arguments.len() > 1 && arguments.iter().any(|&it| matches!(types.spine(it).0, Node::Unknown(_)))
    }

    /// For each functional dependency of its class, the arguments of a constraint on either side.
    pub(super) fn dependencies_of(&self, constraint: Ty) -> Vec<(Arguments, Arguments)> {
        let (Node::Constructor(name), arguments) = self.environment.types.spine(constraint) else {
            return vec![];
        };
        let Some(class) = self.environment.class(name) else { return vec![] };
        let pick =
            |positions: &[usize]| positions.iter().filter_map(|&at| arguments.get(at).copied()).collect();
        class.dependencies.iter().map(|(from, to)| (pick(from), pick(to))).collect()
    }

    /// Unifies what functional dependencies determine. False if that fails, which is reported.
    fn improve(
        &mut self,
        wanted: &Wanted,
        givens: &[Ty],
        seen: &mut FxHashMap<(Option<TypeName>, usize, Arguments), Ty>,
    ) -> bool {
        for (index, (from, to)) in self.dependencies_of(wanted.constraint).into_iter().enumerate() {
            let class = self.environment.types.head(wanted.constraint);
            let earlier = *seen.entry((class, index, from.clone())).or_insert(wanted.constraint);
            let mut rivals: Vec<_> =
                givens.iter().chain([&earlier]).map(|&constraint| (constraint, vec![])).collect();
            for instance in self.environment.candidates(wanted.constraint) {
                rivals.push((self.environment[instance].head, self.environment[instance].variables.clone()));
            }
            for (rival, variables) in rivals {
                let (rival_from, rival_to) = self.dependencies_of(rival).swap_remove(index);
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
