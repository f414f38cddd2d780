//! CIOM1's own transition relation as a system to search, one rule at a time.
//!
//! States are told apart up to garbage and renaming, and nothing else is reduced. So this is what the
//! fast system's answers are checked against.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::program::Replayable;
use super::script::{Script, plain_script};
use super::system::{Ending, Expansion, Goal, Moves, Outputs, Status, TransitionSystem};
use super::witness::Witness;
use super::{Obstacle, varint};
use crate::core::{Program, Var, sigma};
use crate::machine::{Access, Configuration, Context, Effect, Name, Rename, Stuck, Term, Thread};
use crate::runtime::Death;

const BYTES_IN_A_PART: usize = 400;

pub struct PaperSystem {
    context: Context,
    main: Var,
    goal: Goal,
    /// A stored state is a list of indices into this.
    parts: IndexSet<Part, FxBuildHasher>,
    outputs: Outputs,
}

/// The parts for names come last, in the order of the names, which are numbered from 1.
#[derive(PartialEq, Eq, Hash)]
enum Part {
    Thread(Thread),
    Global(Var, Option<Term>),
    Binding(Term),
    MVar(Option<Name>),
    Unbound,
}

impl PaperSystem {
    pub fn new(program: &Program, main: Var, arguments: Vec<String>) -> PaperSystem {
        let context = Context { code: sigma(program), arguments };
        PaperSystem {
            context,
            main,
            goal: Goal::Convergence,
            parts: IndexSet::default(),
            outputs: Outputs::default(),
        }
    }

    fn encode(&mut self, mut state: Configuration, bytes: &mut Vec<u8>) {
        let order = state.reachable();
        let renamed: FxHashMap<Name, Name> = order.iter().copied().zip((1..).map(numbered)).collect();
        let rename = &mut |name: &mut Name| *name = *renamed.get(name).unwrap_or(name);
        let threads = state.threads.into_iter().map(Part::Thread);
        let globals = state.heap.globals.into_iter().map(|(var, term)| Part::Global(var, term));
        let named = order.iter().map(|name| match state.heap.bindings.remove(name) {
            Some(term) => Part::Binding(term),
            None => state.mvars.remove(name).map_or(Part::Unbound, Part::MVar),
        });
        bytes.push(Ending::FIRST_OTHER_BYTE);
        for mut part in threads.chain(globals).chain(named) {
            match &mut part {
                Part::Thread(thread) => thread.rename(rename),
                Part::Global(_, Some(term)) | Part::Binding(term) => term.rename(rename),
                Part::MVar(Some(content)) => rename(content),
                Part::Global(_, None) | Part::MVar(None) | Part::Unbound => {}
            }
            varint::write(self.parts.insert_full(part).0 as u32, bytes);
        }
    }

    fn decode(&self, bytes: &[u8]) -> Configuration {
        let mut state =
            Configuration { heap: Default::default(), mvars: Default::default(), threads: Vec::new() };
        let mut bytes = &bytes[1..];
        while !bytes.is_empty() {
            match &self.parts[varint::read(&mut bytes) as usize] {
                Part::Thread(thread) => state.threads.push(thread.clone()),
                Part::Global(var, term) => _ = state.heap.globals.insert(*var, term.clone()),
                Part::Binding(term) => _ = state.heap.allocate(term.clone()),
                Part::MVar(content) => _ = state.mvars.insert(state.heap.fresh(Name::NO_VAR), *content),
                Part::Unbound => _ = state.heap.fresh(Name::NO_VAR),
            }
        }
        state
    }
}

fn numbered(copy: u64) -> Name {
    Name { copy, var: Name::NO_VAR }
}

impl TransitionSystem for PaperSystem {
    fn initial(&mut self, goal: Goal) -> Vec<u8> {
        let mut bytes = Vec::new();
        self.goal = goal;
        self.encode(Configuration::initial(self.main, &self.context), &mut bytes);
        bytes
    }

    fn expand(&mut self, state: &[u8], _may_reduce: bool, into: &mut Moves) -> Expansion {
        if let Some(ended) = Ending::expansion(state, into) {
            return ended;
        }
        let (state, first, mut status) = (self.decode(state), into.count(), Status::Running);
        // A final state has no transitions (Definition 3.9), but others may print or fail just before it.
        let is_final = state.threads[0].process.result().is_some() && self.goal == Goal::Convergence;
        for position in 0..if is_final { 1 } else { state.threads.len() } {
            let (mut next, is_main) = (state.clone(), position == 0);
            let effect = match next.step(position, Access::Granted, &self.context) {
                Ok(transition) => transition.effect,
                Err(Stuck::Final) if next.threads[position].process.result().is_some() => {
                    Some(Effect::Died(Death::Exit(0), String::new()))
                }
                Err(stuck) => {
                    match stuck {
                        Stuck::Lacks(primitive) => status = Status::Open(Obstacle::Lacks(primitive)),
                        Stuck::Final | Stuck::Poised => {
                            status = Status::Open(Obstacle::Internal("no rule applies to a thread"))
                        }
                        Stuck::Unbound(_) | Stuck::MVar(..) => {}
                    }
                    continue;
                }
            };
            if let Some(Effect::Died(death, _)) = effect
                && let Some(ending) = self.goal.ending(is_main, death)
            {
                ending.add_to(into, position as u32, is_main);
            } else {
                self.encode(next, &mut into.bytes);
                into.push(position as u32, self.outputs.label(self.goal, effect), is_main);
            }
        }
        Expansion::whole(status, first..into.count())
    }

    fn output(&self, label: u32) -> &str {
        self.outputs.text(label)
    }

    fn bytes(&self) -> usize {
        self.parts.len() * BYTES_IN_A_PART
    }
}

impl Replayable for PaperSystem {
    fn script(&mut self, witness: &Witness) -> Script {
        plain_script(witness, |state, position| {
            let mut state = self.decode(state);
            let transition = state.step(position as usize, Access::Granted, &self.context).ok()?;
            Some((transition.is_visible, state.threads.len()))
        })
    }
}
