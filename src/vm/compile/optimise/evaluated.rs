//! Makes a local function strict in each parameter that every call passes a value for. That forces nothing, and
//! lets the function compute with it at once.

use rustc_hash::FxHashMap;

use super::facts::Knowledge;
use super::ir::*;

/// The uses must be counted. Says whether anything changed.
pub fn mark_parameters(object: &mut Object, knowledge: &Knowledge, locals: &mut Locals) -> bool {
    // For each function, the arguments of its calls that may be thunks, with their positions; and its fewest arguments.
    let mut calls: FxHashMap<Local, (Vec<(usize, Atom)>, usize)> = FxHashMap::default();
    object.visit(&mut |part| {
        if let Part::Call(Atom::Local(function), arguments) = part
            && locals[function].is_evaluated
        {
            let (lazy, fewest) = calls.entry(function).or_insert((Vec::new(), usize::MAX));
            lazy.extend(
                arguments
                    .iter()
                    .copied()
                    .enumerate()
                    .filter(|(_, atom)| !knowledge.is_evaluated(*atom, locals)),
            );
            *fewest = arguments.len().min(*fewest);
        }
    });
    let mut changed = false;
    let Some(body) = object.body_mut().filter(|_| !calls.is_empty()) else { return false };
    body.for_each_block(&mut |block| {
        let groups = block
            .steps
            .iter_mut()
            .filter_map(|step| if let Step::LetRec(group) = step { Some(group) } else { None });
        for (function, object) in groups.flatten() {
            let (Object::Lambda(lambda), Some((lazy, fewest))) = (object, calls.get(function)) else {
                continue;
            };
            if locals[*function].uses.calls != locals[*function].uses.count
                || *fewest < lambda.parameters.len()
            {
                continue;
            }
            for (position, &parameter) in lambda.parameters.iter().enumerate() {
                let is_given_thunk =
                    lazy.iter().any(|&(at, atom)| at == position && atom != Atom::Local(parameter));
                if !is_given_thunk && !locals[parameter].is_evaluated {
                    lambda.strict.push(position);
                    (locals[parameter].is_evaluated, changed) = (true, true);
                }
            }
        }
    });
    changed
}
