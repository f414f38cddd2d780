//! The standard reduction as a system for the explorer.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::transformation::copy_all_variables;
use super::{Calculus, Label, Process, Term};
use crate::core::{Entry, Program};
use crate::explore::{
    Ending, Expansion, Goal, Moves, Obstacle, Options, Outputs, Progress, Replayable, Report, Script, Status,
    TransitionSystem, Witness, explore_with, plain_script, varint,
};
use crate::machine::Effect;
use crate::runtime::Death;

const BYTES_IN_A_NODE: usize = 100;

pub struct CalculusSystem<'p> {
    calculus: Calculus<'p>,
    start: Process,
    tidying: Tidying,
    goal: Goal,
    /// A stored state is a list of indices into this.
    components: IndexSet<Term, FxBuildHasher>,
    bytes: usize,
    outputs: Outputs,
}

/// What is done to a process before it is compared with others, beside renaming.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Tidying {
    #[cfg(test)]
    None,
    /// Without these, every call leaves a binding behind, and no loop has finitely many states.
    CpxAndGc,
}

impl<'p> CalculusSystem<'p> {
    pub fn new(calculus: Calculus<'p>, start: Process, tidying: Tidying) -> Self {
        let (components, outputs) = Default::default();
        CalculusSystem { calculus, start, tidying, goal: Goal::Convergence, components, bytes: 0, outputs }
    }

    fn encode(&mut self, process: &Process, bytes: &mut Vec<u8>) {
        let process = if self.tidying == Tidying::CpxAndGc {
            copy_all_variables(process).canonical(false)
        } else {
            process.canonical(true)
        };
        bytes.push(Ending::FIRST_OTHER_BYTE);
        for component in process.components() {
            let (index, is_new) = self.components.insert_full(component.clone());
            self.bytes += if is_new { BYTES_IN_A_NODE * component.nodes().count() } else { 0 };
            varint::write(index as u32, bytes);
        }
    }

    fn decode(&self, state: &[u8]) -> Process {
        let mut bytes = &state[1..];
        Process::new(
            std::iter::from_fn(|| {
                (!bytes.is_empty()).then(|| self.components[varint::read(&mut bytes) as usize].clone())
            })
            .collect(),
        )
    }
}

fn position_of(label: &Label, process: &Process) -> u32 {
    process.threads().position(|(name, ..)| name == label.thread).unwrap_or(0) as u32
}

impl TransitionSystem for CalculusSystem<'_> {
    fn initial(&mut self, goal: Goal) -> Vec<u8> {
        let mut bytes = Vec::new();
        self.goal = goal;
        self.encode(&self.start.clone(), &mut bytes);
        bytes
    }

    fn expand(&mut self, state: &[u8], _may_reduce: bool, into: &mut Moves) -> Expansion {
        if let Some(ended) = Ending::expansion(state, into) {
            return ended;
        }
        let (process, first, mut status) = (self.decode(state), into.count(), Status::Running);
        if process.is_successful() {
            self.goal
                .ending(true, Death::Exit(0))
                .into_iter()
                .for_each(|ending| ending.add_to(into, 0, true));
        }
        // A successful process is irreducible, but others may print or fail just before it is reached.
        let is_irreducible = process.is_successful() && self.goal == Goal::Convergence;
        for reduction in if is_irreducible { Vec::new() } else { self.calculus.reductions(&process) } {
            let position = position_of(&reduction.label, &process);
            if let Some(primitive) = reduction.label.lacks {
                status = Status::Open(Obstacle::Lacks(primitive));
            } else if let Some(Effect::Died(death, _)) = reduction.label.effect
                && let Some(ending) = self.goal.ending(position == 0, death)
            {
                ending.add_to(into, position, position == 0);
            } else {
                self.encode(&Process::from_term(&reduction.result), &mut into.bytes);
                into.push(position, self.outputs.label(self.goal, reduction.label.effect), position == 0);
            }
        }
        Expansion::whole(status, first..into.count())
    }

    fn output(&self, label: u32) -> &str {
        self.outputs.text(label)
    }

    fn bytes(&self) -> usize {
        self.bytes
    }
}

impl Replayable for CalculusSystem<'_> {
    fn script(&mut self, witness: &Witness) -> Script {
        plain_script(witness, |state, position| {
            let process = self.decode(state);
            let reduction = self
                .calculus
                .reductions(&process)
                .into_iter()
                .find(|reduction| position_of(&reduction.label, &process) == position)?;
            Some((reduction.label.is_visible, Process::from_term(&reduction.result).threads().count()))
        })
    }
}

/// Answers the questions by the standard reductions of the calculus.
pub fn explore(
    program: &Program,
    entry: Entry,
    options: &Options,
    progress: &mut dyn FnMut(Progress),
) -> Report {
    explore_with(program, entry, options, progress, &|main| {
        let calculus = Calculus::new(program, options.arguments.clone());
        let start = calculus.start(main);
        Box::new(CalculusSystem::new(calculus, start, Tidying::CpxAndGc))
    })
}
