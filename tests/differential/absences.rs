//! The names and instances that GHC has and chf lacks.

use std::io;

use crate::catalogue::{Catalogue, brief, is_constructor, prefix_form};
use crate::program::Program;
use crate::solver::Solver;
use crate::subjects::MODULES;
use crate::tools::{Implementation, Tools};
use crate::ty::{Qualified, Ty};

pub fn find(catalogue: &Catalogue, home: usize, tools: &Tools) -> io::Result<Vec<String>> {
    let mut absences = vec![];
    for questions in [names(catalogue, home), instances(catalogue, home)] {
        let mut program = Program::default();
        questions.iter().for_each(|(_, line)| program.offer(line.clone(), String::new()));
        program.require("main = return ()".into());
        program.import_what_is_used();
        let refused = program.run_accepted_part(tools, Implementation::Chf)?.refused;
        absences.extend(refused.into_iter().filter_map(|at| Some(questions.get(at)?.0.clone())));
    }
    Ok(absences)
}

/// Each with a line that compiles if it is there. A method or constructor must belong to its owner.
fn names(catalogue: &Catalogue, home: usize) -> Vec<(String, String)> {
    let exports = &catalogue.exports[home];
    let values = exports.values.iter().filter_map(|name| {
        let value = &catalogue.values[name];
        let owner = match &value.ty {
            Some(ty) if is_constructor(name) => ty.body.parameters_and_result().1.head(),
            _ => value.class.as_deref(),
        };
        match owner.filter(|owner| exports.types.iter().any(|it| it == owner)) {
            Some(owner) => Some(format!("{} ({})", prefix_form("", owner), prefix_form("", name))),
            None => (!is_constructor(name)).then(|| prefix_form("", name)),
        }
    });
    let items = exports.types.iter().map(|name| prefix_form("", name)).chain(values);
    items.map(|item| (item.clone(), format!("import qualified {} ({item})", MODULES[home]))).collect()
}

fn instances(catalogue: &Catalogue, home: usize) -> Vec<(String, String)> {
    let mut solvers = Solver::all(catalogue);
    let own = catalogue.instances.values().flatten().filter(|it| catalogue.home_of(&it.body) == Some(home));
    let question = |(number, instance): (usize, &Qualified)| {
        let ground = solvers.first_mut()?.ground(instance)?;
        let arguments = ground.spine().1;
        let variables: Vec<_> = (0..arguments.len()).map(|at| format!("a{at}")).collect();
        let general = Ty::named(ground.head()?, variables.iter().map(|it| Ty::Variable(it.as_str().into())));
        let applied = arguments.iter().map(|it| Some(format!(" @{}", catalogue.write(it)?)));
        let line = format!(
            "need{number} :: forall {}. {} => (); need{number} = (); use{number} = need{number}{}",
            variables.join(" "),
            catalogue.write(&general)?,
            applied.collect::<Option<String>>()?
        );
        Some((format!("instance {}", brief(&instance.body)), line))
    };
    own.enumerate().filter_map(question).collect()
}
