//! Turns core into optimised code of a strict, untyped language, one group of globals at a time.
//!
//! No pass changes what is evaluated or in which order, other than by computing early something that
//! cannot fail. So `run` and `explore` can share one compiled program.

mod demand;
pub mod fold;
pub mod ir;
mod occurrence;
mod print;
mod rename;
mod simplify;
pub mod survey;
mod translate;

use std::mem::replace;

use rustc_hash::{FxHashMap, FxHashSet};

use self::ir::*;
use self::occurrence::Occurrences;
use self::simplify::{Fact, Simplifier};
use self::survey::Survey;
use self::translate::Translator;
use crate::components::for_each_component;
use crate::core::{Literal, Program, Var};

/// Passes over one group. Each can pass strictness on by one more call.
const MOST_ROUNDS: usize = 5;

#[derive(Clone, Default)]
pub struct Module {
    pub locals: Locals,
    pub definitions: Vec<Definition>,
    facts: Vec<Option<Fact>>,
    globals: FxHashMap<Var, Global>,
    literals: FxHashMap<Literal, Global>,
    /// Globals that may be defined again, so nothing may be assumed of them.
    replaceable: FxHashSet<Global>,
}

impl Module {
    /// Adds the surveyed globals, and gives a function that runs the action `entry`.
    /// A closed program will not be added to, so globals that only one other uses can move into it.
    pub fn add(&mut self, program: &Program, survey: &Survey, entry: Var, is_closed: bool) -> Global {
        let first = self.definitions.len();
        let owned = if is_closed { survey.owned_constants(program, entry) } else { FxHashMap::default() };
        let is_entry_shared = !is_closed || survey.is_used(entry);
        let mut moved: FxHashSet<Var> = owned.values().flatten().copied().collect();
        moved.extend((!is_entry_shared).then_some(entry));
        let merges_tokens = !survey.forces_actions;
        let mut again = Vec::new();
        for (&var, usage) in survey.globals.iter().filter(|(var, _)| !moved.contains(var)) {
            let global = self.global_for(var);
            let object = Translator::new(program, self, merges_tokens, &owned).global(var);
            self.definitions[global.0 as usize] = Definition::Object(object);
            if !is_closed && usage.matches_open_type {
                self.replaceable.insert(global);
            }
            again.extend(((global.0 as usize) < first).then_some(global));
        }
        let object = Translator::new(program, self, merges_tokens, &owned).entry(entry, is_entry_shared);
        let entry = self.add_global(Definition::Object(object), None);
        self.optimise_from(first);
        again.into_iter().for_each(|global| self.optimise_group(vec![global], true));
        entry
    }

    /// The definitions for which `is_shown` holds, each under the name that it has in the source.
    pub fn text(&self, program: &Program, is_shown: impl Fn(Global) -> bool) -> String {
        let names: FxHashMap<Global, Var> =
            self.globals.iter().map(|(&var, &global)| (global, var)).collect();
        let definition = |(definition, global): (&Definition, Global)| {
            let body = match definition {
                Definition::Absent => return None,
                Definition::Literal(Literal::String(text, _)) => {
                    format!("{:?}", String::from_iter(text.iter().filter_map(|&code| char::from_u32(code))))
                }
                Definition::Literal(literal) => format!("{literal:?}"),
                Definition::Alias(atom) => atom.to_string(),
                Definition::Object(object) => print::object(object, 0),
            };
            let name = names
                .get(&global)
                .map_or_else(String::new, |&var| format!("-- {}\n", program.variable(var).name));
            is_shown(global).then(|| format!("{name}g{} = {body}\n\n", global.0))
        };
        self.definitions.iter().zip((0..).map(Global)).filter_map(definition).collect()
    }

    pub fn global_of(&self, var: Var) -> Option<Global> {
        self.globals.get(&var).copied()
    }

    pub fn is_replaceable(&self, global: Global) -> bool {
        self.replaceable.contains(&global)
    }

    fn global_for(&mut self, var: Var) -> Global {
        self.global_of(var).unwrap_or_else(|| {
            let global = self.add_global(Definition::Absent, None);
            self.globals.insert(var, global);
            global
        })
    }

    fn add_literal(&mut self, literal: Literal) -> Global {
        self.literals.get(&literal).copied().unwrap_or_else(|| {
            let global = self.add_global(Definition::Literal(literal.clone()), Some(Fact::Literal));
            self.literals.insert(literal, global);
            global
        })
    }

    fn add_global(&mut self, definition: Definition, fact: Option<Fact>) -> Global {
        self.definitions.push(definition);
        self.facts.push(fact);
        Global(self.definitions.len() as u32 - 1)
    }

    /// Optimises each new global after those it uses, so that they can be inlined into it.
    fn optimise_from(&mut self, first: usize) {
        let references_of = |definition: &Definition| {
            let mut references = Vec::new();
            if let Definition::Object(object) = definition {
                object.visit(&mut |part| {
                    if let Part::Atom(Atom::Global(global)) = part {
                        references.extend(global.0.checked_sub(first as u32));
                    }
                });
            }
            references
        };
        let references: Vec<Vec<u32>> = self.definitions[first..].iter().map(references_of).collect();
        let successors = |position: u32| &references[position as usize][..];
        for_each_component(references.len(), successors, |members| {
            let is_recursive = members.len() > 1 || successors(members[0]).contains(&members[0]);
            self.optimise_group(
                members.iter().map(|member| Global(member + first as u32)).collect(),
                is_recursive,
            );
        });
    }

    fn optimise_group(&mut self, mut group: Vec<Global>, is_recursive: bool) {
        for round in 0..MOST_ROUNDS {
            if is_recursive {
                group.iter().for_each(|&global| self.publish(global, true));
            }
            // The first round uncovers join points without noticing.
            let mut changed = round == 0;
            for position in 0..group.len() {
                changed |= self.optimise_once(group[position], is_recursive, &mut group);
            }
            if !changed {
                break;
            }
        }
        for global in group {
            if let Definition::Object(object) = &mut self.definitions[global.0 as usize] {
                Occurrences::counting(&mut self.locals).object(object);
            }
            self.publish(global, is_recursive);
        }
    }

    fn publish(&mut self, global: Global, is_recursive: bool) {
        self.facts[global.0 as usize] = match &self.definitions[global.0 as usize] {
            _ if self.is_replaceable(global) => None,
            Definition::Object(object) => Fact::of_global(object, is_recursive),
            Definition::Alias(atom) => Some(Fact::Alias(*atom)),
            Definition::Literal(_) => Some(Fact::Literal),
            Definition::Absent => None,
        };
    }

    fn optimise_once(&mut self, global: Global, is_recursive: bool, group: &mut Vec<Global>) -> bool {
        let slot = global.0 as usize;
        let mut object = match replace(&mut self.definitions[slot], Definition::Absent) {
            Definition::Object(object) => object,
            finished => {
                self.definitions[slot] = finished;
                return false;
            }
        };
        Occurrences::finding_joins(&mut self.locals).object(&mut object);
        let mut simplifier = Simplifier::new(&mut self.locals, &self.facts);
        let mut object = simplifier.object(object);
        let changed = simplifier.made_progress | demand::strictify(&mut object, &mut self.locals);
        self.definitions[slot] = match object {
            Object::Thunk(body) if !is_recursive && !self.is_replaceable(global) => {
                self.float_out(body, group)
            }
            object => Definition::Object(object),
        };
        changed
    }

    /// A constant that only builds a function becomes that function, and what it captures becomes global.
    fn float_out(&mut self, body: Block, group: &mut Vec<Global>) -> Definition {
        let (Tail::Force(result) | Tail::Return(result)) = body.tail else {
            return Definition::Object(Object::Thunk(body));
        };
        let only_builds_function = body.steps.iter().all(|step| matches!(step, Step::Let(..)))
            && match body.steps.last() {
                Some(Step::Let(local, Object::Lambda(_))) => result == Atom::Local(*local),
                last => last.is_none(),
            };
        if !only_builds_function {
            return Definition::Object(Object::Thunk(body));
        }
        let mut result = result;
        let mut renamed = Vec::new();
        for step in body.steps {
            let Step::Let(local, mut object) = step else { continue };
            Occurrences::finding_joins(&mut self.locals).object(&mut object);
            let mut simplifier = Simplifier::new(&mut self.locals, &self.facts);
            renamed
                .iter()
                .for_each(|&(earlier, global)| simplifier.substitute(earlier, Atom::Global(global)));
            let object = simplifier.object(object);
            let global = self.add_global(Definition::Object(object), None);
            self.publish(global, false);
            renamed.push((local, global));
            group.push(global);
            result = Atom::Global(global);
        }
        Definition::Alias(result)
    }
}
