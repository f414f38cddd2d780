//! Chooses ground types that satisfy some constraints, by a search through GHC's instances.

use crate::catalogue::{Catalogue, ITEM, SPECIMEN, unqualified};
use crate::subjects::{FALLBACK_TYPES, PREFERRED_TYPES};
use crate::ty::{self, Bindings, Qualified, Ty, unify};

/// Ends a search that would otherwise try every combination before it failed.
const MAX_STEPS: usize = 3000;

pub struct Solver<'c> {
    catalogue: &'c Catalogue,
    /// In order of preference. Kinds need no care: a type of the wrong kind fits no instance.
    candidates: Vec<Ty>,
    steps: usize,
}

impl<'c> Solver<'c> {
    /// One for each row of `PREFERRED_TYPES`.
    pub fn all(catalogue: &'c Catalogue) -> Vec<Solver<'c>> {
        let solver = |preferred: &&[&str]| {
            let candidates = preferred.iter().chain(FALLBACK_TYPES).filter_map(|text| ty::parse(text));
            Solver {
                catalogue,
                candidates: candidates.map(|it| identified(&it, catalogue)).collect(),
                steps: 0,
            }
        };
        PREFERRED_TYPES.iter().map(solver).collect()
    }

    /// The body at types that satisfy the context.
    pub fn ground(&mut self, ty: &Qualified) -> Option<Ty> {
        self.steps = 0;
        let bindings = self.solve(ty.context.clone(), Bindings::new())?;
        Some(ty.body.resolved(&bindings).map_variables(&|_| Ty::named(ITEM, [])))
    }

    fn solve(&mut self, goals: Vec<Ty>, mut bindings: Bindings) -> Option<Bindings> {
        self.steps += 1;
        if self.steps > MAX_STEPS {
            return None;
        }
        let mut goals: Vec<_> = goals.iter().map(|goal| goal.resolved(&bindings)).collect();
        // What needs no choice comes first, and the class that every type is in comes last.
        goals.sort_by_cached_key(|goal| (self.open_variable(goal).is_some(), goal.head() == Some(SPECIMEN)));
        let Some(goal) = goals.first().cloned() else { return Some(bindings) };
        if let Some(variable) = self.open_variable(&goal) {
            return self.candidates.clone().iter().find_map(|candidate| {
                let mut bindings = bindings.clone();
                unify(&variable, candidate, &mut bindings).then(|| self.solve(goals.clone(), bindings))?
            });
        }
        goals.remove(0);
        match (goal.head()?, &goal.spine().1[..]) {
            ("(~)", [left, right]) => unify(left, right, &mut bindings).then_some(())?,
            (class, _) if is_free(class) => {}
            _ => {
                let instance = self.fitting(&goal).next()?;
                unify(&instance.body, &goal, &mut bindings);
                goals.extend(instance.context);
            }
        }
        self.solve(goals, bindings)
    }

    /// A variable that must be chosen before the goal's instance is known.
    fn open_variable(&self, goal: &Ty) -> Option<Ty> {
        let arguments = goal.spine().1;
        let open = arguments.iter().find(|argument| argument.head().is_none())?;
        self.fitting(goal).nth(1).map(|_| open.spine().0.clone())
    }

    fn fitting(&self, goal: &Ty) -> impl Iterator<Item = Qualified> {
        let heads = |ty: &Ty| ty.spine().1.iter().map(|it| it.head().map(String::from)).collect::<Vec<_>>();
        let wanted = heads(goal);
        let could_fit = move |instance: &&Qualified| {
            let arguments = instance.body.spine().1;
            wanted
                .iter()
                .zip(arguments)
                .all(|(wanted, it)| wanted.as_deref().zip(it.head()).is_none_or(|(a, b)| a == b))
        };
        let instances = self.catalogue.instances_of(goal.head().unwrap_or_default()).iter().filter(could_fit);
        instances.map(|it| renamed(it, self.steps)).filter(|it| unify(&it.body, goal, &mut Bindings::new()))
    }
}

/// With variables that no other step uses.
pub fn renamed(ty: &Qualified, step: usize) -> Qualified {
    ty.map(|part| part.map_variables(&|name| Ty::Variable(format!("{name}_{step}").into())))
}

fn is_free(class: &str) -> bool {
    matches!(unqualified(class), "HasCallStack" | "Typeable")
}

/// Replaces each name, spelt as a program would spell it, by its identity.
fn identified(ty: &Ty, catalogue: &Catalogue) -> Ty {
    match ty {
        Ty::Named(name) => Ty::named(catalogue.type_spelt(name).unwrap_or(name), []),
        Ty::Apply(function, argument) => {
            identified(function, catalogue).applied([identified(argument, catalogue)])
        }
        Ty::Variable(_) => ty.clone(),
    }
}
