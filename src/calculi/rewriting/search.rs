//! Puts a successor function to the explorer.

use std::collections::BTreeSet;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::{Rewriting, Step, Successors, follow};
use crate::explore::{
    Answer, Asked, Budget, Counterexample, Cut, Expansion, Goal, Moves, Obstacle, Progress, Questions,
    Report, Status, TransitionSystem, Witness, decide, varint,
};
use crate::runtime::is_interrupted;

/// A search that keeps its graph takes no random walks until it has more states than this.
const STATES_NUMBERED_IN_ORDER: usize = 1_000;

pub struct Request {
    pub questions: Questions,
    pub budget: Budget,
    pub keeps_graph: bool,
    /// Whether to trust in a system's confluence.
    pub may_reduce: bool,
}

pub struct Exploration<State> {
    pub report: Report,
    /// The steps of the report's divergence.
    pub schedule: Vec<Step<State>>,
    /// The first states of the report's graph, by their numbers there.
    pub states: Vec<State>,
}

struct Adapter<'a, R: Rewriting> {
    system: &'a R,
    budget: &'a Budget,
    uses_confluence: bool,
    takes_first_steps: bool,
    /// A stored state is an index into this.
    states: IndexSet<R::State, FxBuildHasher>,
    successes: BTreeSet<usize>,
    /// Their successors were all found once, so a witness can find them again whatever the limits.
    expanded: FxHashSet<usize>,
    bytes: usize,
}

impl<R: Rewriting> Adapter<'_, R> {
    fn store(&mut self, state: R::State) -> u32 {
        let bytes = self.system.bytes(&state) + size_of::<R::State>() + 32;
        let (index, is_new) = self.states.insert_full(state);
        self.bytes += if is_new { bytes } else { 0 };
        index as u32
    }

    fn add_moves(&mut self, index: usize, into: &mut Moves) -> Status {
        let state = &self.states[index];
        if self.system.is_success(state, false) {
            return Status::Target;
        }
        let (deadline, spare_bytes) = match self.expanded.contains(&index) {
            true => (None, usize::MAX),
            false => (self.budget.deadline, self.budget.memory_bytes.saturating_sub(self.bytes)),
        };
        let Successors { steps, obstacle, .. } =
            Successors::of(self.system, state, deadline, spare_bytes, self.takes_first_steps);
        if steps.is_empty() && obstacle.is_none() && self.system.is_success(state, true) {
            return Status::Target;
        }
        if let Some(cut_short @ (Obstacle::Fuel | Obstacle::Memory)) = obstacle {
            return Status::Open(cut_short);
        }
        self.expanded.insert(index);
        let mut reached = FxHashSet::default();
        for (choice, (_, next)) in (0..).zip(steps) {
            let next = self.store(next);
            if reached.insert(next) {
                varint::write(next, &mut into.bytes);
                into.push(choice, 0, true);
            }
        }
        obstacle.map_or(Status::Running, Status::Open)
    }
}

impl<R: Rewriting> TransitionSystem for Adapter<'_, R> {
    fn initial(&mut self, _: Goal) -> Vec<u8> {
        let mut bytes = Vec::new();
        varint::write(self.store(self.system.start()), &mut bytes);
        bytes
    }

    fn expand(&mut self, mut state: &[u8], _may_reduce: bool, into: &mut Moves) -> Expansion {
        let (index, first) = (varint::read(&mut state) as usize, into.count());
        let status = self.add_moves(index, into);
        self.successes.extend((status == Status::Target).then_some(index));
        Expansion::whole(status, first..into.count())
    }

    /// No move prints: an outcome is a state.
    fn output(&self, _label: u32) -> &str {
        ""
    }

    fn bytes(&self) -> usize {
        self.bytes
    }

    fn is_confluent(&self) -> bool {
        self.uses_confluence
    }
}

/// Answers `may`, `should` and `outcomes` in one search.
pub fn explore<R: Rewriting>(
    system: &R,
    request: &Request,
    progress: &mut dyn FnMut(Progress),
) -> Exploration<R::State> {
    let &Request { questions, ref budget, keeps_graph, may_reduce } = request;
    let uses_confluence = may_reduce && system.is_confluent();
    let takes_first_steps = uses_confluence && !keeps_graph && system.is_first_step_enough();
    let (states, successes, expanded) = Default::default();
    let mut adapter =
        Adapter { system, budget, uses_confluence, takes_first_steps, states, successes, expanded, bytes: 0 };
    let asked = Asked {
        goal: if questions.outcomes && !uses_confluence { Goal::Outcomes } else { Goal::Convergence },
        reaches: questions.may || uses_confluence,
        always_reaches: questions.should || uses_confluence,
        keeps_graph,
    };
    let mut findings = decide(&mut adapter, asked, budget, progress);
    if uses_confluence && (findings.reaches == Answer::Yes || findings.witness.is_some()) {
        let answer = if findings.witness.is_some() { Answer::No } else { Answer::Yes };
        (findings.reaches, findings.always_reaches, findings.cut) = (answer, answer, None);
    }
    let mut cut = findings.cut.map(|cut| match cut {
        Cut::Obstacle(Obstacle::Fuel) if is_interrupted() => Cut::Interrupted,
        Cut::Obstacle(Obstacle::Fuel) => Cut::Time,
        Cut::Obstacle(Obstacle::Memory) => Cut::Memory,
        cut => cut,
    });

    let mut schedule = Vec::new();
    if let Some(witness) = findings.witness.take_if(|_| questions.should) {
        match replay(&adapter, &witness) {
            Some(steps) => (schedule, findings.witness) = (steps, Some(witness)),
            None if is_interrupted() => {
                (findings.always_reaches, cut) = (Answer::Unknown, Some(Cut::Interrupted))
            }
            None => {
                let fault = Obstacle::Internal("a counterexample did not happen when it was run");
                (findings.always_reaches, cut) = (Answer::Unknown, Some(Cut::Obstacle(fault)));
            }
        }
    }
    let outcomes = questions.outcomes.then(|| {
        let texts: BTreeSet<_> =
            adapter.successes.iter().map(|&index| system.show(&adapter.states[index])).collect();
        (Vec::from_iter(texts), cut.is_none())
    });
    let report = Report {
        may: questions.may.then_some(findings.reaches),
        should: questions.should.then_some(findings.always_reaches),
        outcomes,
        divergence: findings.witness.filter(|_| questions.should).map(counterexample),
        cut,
        size: findings.progress,
        graph: findings.graph,
        ..Report::default()
    };
    Exploration {
        report,
        schedule,
        states: adapter.states.into_iter().take(STATES_NUMBERED_IN_ORDER).collect(),
    }
}

/// None unless the choices lead through the states that the search saw.
fn replay<R: Rewriting>(adapter: &Adapter<R>, witness: &Witness) -> Option<Vec<Step<R::State>>> {
    let steps = follow(adapter.system, witness.moves.iter().map(|(_, choice)| *choice), usize::MAX);
    let seen = witness
        .moves
        .iter()
        .skip(1)
        .map(|(state, _)| &adapter.states[varint::read(&mut &state[..]) as usize]);
    let is_same =
        steps.len() == witness.moves.len() && seen.zip(&steps).all(|(state, step)| *state == step.next);
    is_same.then_some(steps)
}

fn counterexample(witness: Witness) -> Counterexample {
    Counterexample {
        journal: None,
        cause: witness.cause,
        cues: Vec::new(),
        cut: None,
        events: Vec::new(),
        losing_step: witness.losing_move,
        cycle_start: witness.cycle_start,
        threads: Vec::new(),
        failure: None,
        path: witness.states,
        losing_move: witness.losing_move,
    }
}
