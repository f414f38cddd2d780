//! Turns core into optimised code of a strict, untyped language, one group of globals at a time.
//!
//! No pass changes what is evaluated or in which order, other than by computing early something that
//! cannot fail. So `run` and `explore` can share one compiled program.

mod demand;
mod evaluated;
mod facts;
pub mod fold;
mod fuse;
mod hoist;
pub mod ir;
mod joins;
mod occurrence;
mod outline;
mod print;
mod rename;
mod reshape;
mod simplify;
mod specialise;
pub mod survey;
mod translate;
mod twins;
pub mod wide;
mod widen;

use std::mem::replace;

use num_traits::ToPrimitive;
use rustc_hash::{FxHashMap, FxHashSet};

use self::facts::{Copying, Fact, Knowledge};
use self::ir::*;
use self::occurrence::Occurrences;
use self::simplify::Simplifier;
use self::survey::Survey;
use self::translate::{Plan, Translator};
use self::twins::Twins;
use self::widen::Versions;
use crate::components::for_each_component;
use crate::core::{Literal, Primitive, Program, Var};
use crate::source::Span;

/// Passes over one group. Each can pass strictness on by one more call.
const MOST_ROUNDS: usize = 5;
/// Restructuring uncovers more to do, and so earns more passes, up to this many.
const MOST_ROUNDS_OF_ALL: usize = 16;
/// A definition that has grown to this size, in steps, is only simplified.
const LARGEST_RESTRUCTURED: usize = 3000;
/// A constant with at most this many constructors is built when the program is linked.
const LARGEST_LINKED_CONSTANT: usize = 8;

#[derive(Clone, Default)]
pub struct Module {
    pub locals: Locals,
    pub definitions: Vec<Definition>,
    knowledge: Knowledge,
    traits: Vec<Traits>,
    versions: Versions,
    globals: FxHashMap<Var, Global>,
    literals: FxHashMap<Literal, Global>,
    /// Globals that may be defined again, so nothing may be assumed of them.
    replaceable: FxHashSet<Global>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Traits {
    is_recursive: bool,
    has_one_caller: bool,
    /// It names actions in the user's code.
    has_own_actions: bool,
    /// Thunks of its own have become global.
    has_floated_thunks: bool,
    /// The polymorphic definition that it is a copy of.
    template: Option<Span>,
}

/// What a pass has done to a definition.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Progress {
    None,
    Simplified,
    Restructured,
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
        self.knowledge.has_threads = !is_closed
            || [Primitive::Fork, Primitive::Future].iter().any(|it| survey.primitives.contains(it));
        // Sharing a computation would show in its effects, and in who waits for whom.
        let cycles = (!self.knowledge.has_threads && !survey.has_impure_functions).then(|| survey.cycles());
        let plan = Plan {
            program,
            merges_tokens: !survey.forces_actions,
            heeds_storage: is_closed && !program.has_unsafe_coercions,
            owned,
            cycles,
        };
        let mut again = Vec::new();
        for (&var, usage) in survey.globals.iter().filter(|(var, _)| !moved.contains(var)) {
            let global = self.global_for(var);
            let object = Translator::new(&plan, self).global(var);
            self.traits[global.0 as usize] = Traits {
                has_one_caller: is_closed && usage.mentions == 1,
                has_own_actions: usage.has_own_actions,
                template: program.templates.get(&var).copied(),
                ..Traits::default()
            };
            self.definitions[global.0 as usize] = Definition::Object(object);
            if !is_closed && usage.matches_open_type {
                self.replaceable.insert(global);
            }
            again.extend(((global.0 as usize) < first).then_some(global));
        }
        let object = Translator::new(&plan, self).entry(entry, is_entry_shared);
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

    pub fn is_failure(&self, tail: &Tail) -> bool {
        self.knowledge.is_failure(tail)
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

    fn literal(&mut self, literal: &Literal) -> Atom {
        let known = self.literals.get(literal).copied().map(Atom::Global);
        translate::small(literal).map(Atom::Small).or(known).unwrap_or_else(|| {
            // That is how a literal of 64 bits comes to be a `Word64` or an `Int`.
            let widened = match literal {
                Literal::Integer(number) => (number.to_i64().map(|bits| (Primitive::IntToInteger, bits)))
                    .or(number.to_u64().map(|bits| (Primitive::WordToInteger, bits.cast_signed()))),
                _ => None,
            };
            let fact = widened.map_or(Fact::Literal, |(widening, bits)| {
                Fact::Widened(widening, self.literal(&Literal::Int(bits)))
            });
            let global = self.add_global(Definition::Literal(literal.clone()), Some(fact));
            self.literals.insert(literal.clone(), global);
            Atom::Global(global)
        })
    }

    fn add_global(&mut self, definition: Definition, fact: Option<Fact>) -> Global {
        self.definitions.push(definition);
        self.knowledge.globals.push(fact);
        self.traits.push(Traits::default());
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
        let mut twins = Twins::default();
        for_each_component(references.len(), successors, |members| {
            let is_recursive = members.len() > 1 || successors(members[0]).contains(&members[0]);
            let group: Vec<Global> = members.iter().map(|member| Global(member + first as u32)).collect();
            if !self.merge_with_twin(&group, &mut twins) {
                self.optimise_group(group, is_recursive);
            }
        });
    }

    fn optimise_group(&mut self, mut group: Vec<Global>, is_recursive: bool) {
        group.iter().for_each(|global| self.traits[global.0 as usize].is_recursive = is_recursive);
        let (mut round, mut last_round) = (0, MOST_ROUNDS);
        loop {
            if is_recursive {
                group.iter().for_each(|&global| self.publish_signature(global));
            }
            // The first round uncovers join points without noticing.
            let mut progress = if round == 0 { Progress::Simplified } else { Progress::None };
            for position in 0..group.len() {
                progress = progress.max(self.optimise_once(group[position], round > 0, &mut group));
            }
            round += 1;
            if progress == Progress::Restructured {
                last_round = last_round.max(round + 3).min(MOST_ROUNDS_OF_ALL);
            }
            if progress == Progress::None || round >= last_round {
                break;
            }
        }
        for &global in &group {
            self.finish(global, &group);
        }
    }

    /// Lets the globals that come later know all about it.
    fn finish(&mut self, global: Global, group: &[Global]) {
        let (slot, traits) = (global.0 as usize, self.traits[global.0 as usize]);
        let (mut calls_itself, mut calls_others) = (false, false);
        if let Some(mut object) = self.take_object(global) {
            Occurrences::counting(&mut self.locals).object(&mut object);
            if let Object::Lambda(lambda) = &mut object
                && self.outline_failures(lambda)
            {
                Occurrences::counting(&mut self.locals).lambda(lambda);
            }
            if traits.is_recursive {
                object.visit(&mut |part| match part {
                    Part::Atom(Atom::Global(other)) if other == global => calls_itself = true,
                    Part::Atom(Atom::Global(other)) => calls_others = calls_others || group.contains(&other),
                    _ => {}
                });
            }
            self.definitions[slot] = Definition::Object(object);
        }
        let may_be_thread = traits.has_own_actions && self.knowledge.has_threads;
        let copying = match traits.is_recursive {
            true if calls_itself && !calls_others && !may_be_thread => Copying::AsLoop(global),
            true => Copying::Never,
            false if may_be_thread => Copying::Sparingly { is_local: false },
            false => Copying::Freely { has_one_caller: traits.has_one_caller },
        };
        self.publish(global, copying);
    }

    fn publish_signature(&mut self, global: Global) {
        self.publish(global, Copying::Never);
    }

    fn publish(&mut self, global: Global, copying: Copying) {
        self.knowledge.globals[global.0 as usize] = match &self.definitions[global.0 as usize] {
            _ if self.replaceable.contains(&global) => None,
            Definition::Object(object) => self.knowledge.of_object(object, copying, &mut self.locals),
            Definition::Alias(atom) => Some(Fact::Alias(*atom)),
            Definition::Literal(_) => return,
            Definition::Absent => None,
        };
    }

    fn take_object(&mut self, global: Global) -> Option<Object> {
        match replace(&mut self.definitions[global.0 as usize], Definition::Absent) {
            Definition::Object(object) => return Some(object),
            finished => self.definitions[global.0 as usize] = finished,
        }
        None
    }

    /// Only code that has been simplified has the shapes that are worth restructuring.
    fn optimise_once(&mut self, global: Global, is_simplified: bool, group: &mut Vec<Global>) -> Progress {
        let is_moderate =
            |object: &Object| object.body().and_then(|body| body.size_within(LARGEST_RESTRUCTURED)).is_some();
        let restructures = is_simplified
            && matches!(&self.definitions[global.0 as usize], Definition::Object(object) if is_moderate(object));
        let is_widened = restructures && self.widen_calls(global, group);
        let Some(mut object) = self.take_object(global) else { return Progress::None };
        Occurrences::finding_joins(&mut self.locals).object(&mut object);
        let mut restructure = |pass: fn(&mut Object, &Knowledge, &mut Locals) -> bool| {
            let changed = restructures && pass(&mut object, &self.knowledge, &mut self.locals);
            if changed {
                Occurrences::counting(&mut self.locals).object(&mut object);
            }
            changed
        };
        let is_fused = restructure(fuse::fuse);
        let is_opened = restructure(|object, _, locals| joins::open_parameters(object, locals));
        let is_reshaped = restructure(reshape::reshape);
        let is_marked =
            restructures && evaluated::mark_parameters(&mut object, &self.knowledge, &mut self.locals);
        let mut simplifier = Simplifier::new(&mut self.locals, &self.knowledge);
        let mut object = simplifier.object(object);
        let changed = simplifier.made_progress | demand::strictify(&mut object, &mut self.locals);
        let may_float = !self.traits[global.0 as usize].is_recursive && !self.is_replaceable(global);
        self.definitions[global.0 as usize] = match object {
            Object::Thunk(body) if may_float => self.float_out(global, body, group),
            object => Definition::Object(object),
        };
        match () {
            () if is_widened || is_fused || is_opened => Progress::Restructured,
            () if is_reshaped || is_marked || changed => Progress::Simplified,
            () => Progress::None,
        }
    }

    /// A constant that only builds a function, or a little data, becomes that, and its parts become global.
    fn float_out(&mut self, owner: Global, body: Block, group: &mut Vec<Global>) -> Definition {
        let (Tail::Force(result) | Tail::Return(result)) = body.tail else {
            return Definition::Object(Object::Thunk(body));
        };
        let is_data = |step: &Step| matches!(step, Step::Let(_, Object::Construct(..)));
        let only_builds = body.steps.iter().all(|step| matches!(step, Step::Let(..)))
            && match body.steps.last() {
                Some(Step::Let(local, Object::Lambda(_))) => result == Atom::Local(*local),
                Some(Step::Let(local, _)) => {
                    result == Atom::Local(*local)
                        && body.steps.len() <= LARGEST_LINKED_CONSTANT
                        && body.steps.iter().all(is_data)
                }
                last => last.is_none(),
            };
        if !only_builds {
            return Definition::Object(Object::Thunk(body));
        }
        let mut result = result;
        let mut renamed = Vec::new();
        for step in body.steps {
            let Step::Let(local, mut object) = step else { continue };
            Occurrences::finding_joins(&mut self.locals).object(&mut object);
            let mut simplifier = Simplifier::new(&mut self.locals, &self.knowledge);
            renamed
                .iter()
                .for_each(|&(earlier, global)| simplifier.substitute(earlier, Atom::Global(global)));
            let object = simplifier.object(object);
            self.traits[owner.0 as usize].has_floated_thunks |= !object.is_evaluated();
            let global = self.add_global(Definition::Object(object), None);
            self.traits[global.0 as usize].has_own_actions = self.traits[owner.0 as usize].has_own_actions;
            self.publish(global, Copying::Sparingly { is_local: false });
            renamed.push((local, global));
            group.push(global);
            result = Atom::Global(global);
        }
        Definition::Alias(result)
    }
}
