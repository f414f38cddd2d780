//! Which functions to call at which types, and the program that does so.

use std::collections::BTreeSet;

use crate::catalogue::{Catalogue, SPECIMEN, brief, is_constructor};
use crate::program::Program;
use crate::solver::{Solver, renamed};
use crate::specimens::Specimens;
use crate::subjects;
use crate::ty::{Bindings, Qualified, Ty, unify};

/// One function at one type.
pub struct Probe {
    pub function: String,
    /// Such as `Prelude.max for (Ord Int) :: (Int -> (Int -> Int))`.
    pub label: String,
    ty: Ty,
    expression: String,
}

/// The probes of a module, and the functions that got none. A method is tried at every instance.
pub fn plan(catalogue: &Catalogue, home: usize) -> (Vec<Probe>, Vec<String>) {
    let (mut probes, mut uncalled) = (vec![], vec![]);
    let mut solvers = Solver::all(catalogue);
    for (name, value) in catalogue.values.iter().filter(|(name, _)| !is_constructor(name)) {
        let function = catalogue.spell_value(name);
        let uses: Vec<_> = match (&value.class, &value.ty) {
            (Some(class), Some(ty)) => catalogue
                .instances_of(class)
                .iter()
                .filter(|instance| {
                    catalogue.home_of(&instance.body).map(|it| it.max(value.home)) == Some(home)
                })
                .map(|instance| {
                    (format!("{function} for {}", brief(&instance.body)), at_instance(ty, instance))
                })
                .collect(),
            _ if value.home == home => vec![(function.clone(), value.ty.clone())],
            _ => vec![],
        };
        for (title, ty) in uses {
            if let Some(reason) = subjects::reason_not_to_call(&title) {
                uncalled.push(format!("{title}: {reason}"));
                continue;
            }
            let tried = if value.class.is_some() { 1 } else { solvers.len() };
            let types = ty.iter().flat_map(|ty| ground_types(ty, &mut solvers[..tried]));
            let found: Vec<_> = types.filter_map(|ty| probe(catalogue, &function, &title, ty)).collect();
            if found.is_empty() {
                uncalled.push(format!("{title}: no arguments can be made for its type"));
            }
            probes.extend(found);
        }
    }
    (probes, uncalled)
}

fn at_instance(method: &Qualified, instance: &Qualified) -> Option<Qualified> {
    let (instance, mut bindings) = (renamed(instance, 0), Bindings::new());
    unify(method.context.first()?, &instance.body, &mut bindings)
        .then(|| method.map(|it| it.resolved(&bindings)))
}

fn ground_types(ty: &Qualified, solvers: &mut [Solver]) -> BTreeSet<Ty> {
    let mut ty = ty.clone();
    ty.context.push(Ty::named(SPECIMEN, [ty.body.clone()]));
    solvers.iter_mut().filter_map(|solver| solver.ground(&ty)).collect()
}

fn probe(catalogue: &Catalogue, function: &str, title: &str, ty: Ty) -> Option<Probe> {
    let label = format!("{title} :: {}", brief(&ty));
    let wrapper = subjects::precondition(&label).unwrap_or_default();
    let expression = format!("({wrapper} ({function} :: {}))", catalogue.write(&ty)?);
    Some(Probe { function: function.into(), label, ty, expression })
}

pub fn program(probes: &[Probe], specimens: &Specimens, seed: u32, calls: usize) -> Program {
    let mut program = Program::default();
    for module in ["Probe", "Specimen", "Specimen.Abstract", "Specimen.Preconditions"] {
        program.require(format!("import {module}"));
    }
    let names: Vec<_> = (0..probes.len()).map(|number| format!("probe{number}")).collect();
    program.require(format!("main = sequence_ [{}]", names.join(", ")));
    program.require(format!("plan = Plan {seed} {calls}"));
    for (number, Probe { label, expression, .. }) in probes.iter().enumerate() {
        let extremes = if subjects::needs_small_numbers(label) { "False" } else { "True" };
        let call = format!("probe{number} = probe plan {number} {label:?} {extremes} {expression}");
        program.offer(call, format!("probe{number} = return () :: IO ()"));
    }
    // What the preconditions need besides.
    let common = ["GHC.Maybe.Maybe", "GHC.Types.Bool", "(,,)"].map(|name| Ty::named(name, []));
    for instance in specimens.needed_by(probes.iter().map(|probe| &probe.ty).chain(&common)) {
        program.offer(instance.into(), String::new());
    }
    program.import_what_is_used();
    program
}
