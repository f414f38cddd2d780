//! The outputs of successful runs: the words of the state graph, read as an automaton.
//!
//! Output is kept on the edges rather than in the states, so schedules that print differently still
//! share their states, and a loop that prints is seen as a cycle.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::Cut;
use super::graph::{Graph, Prospect, StateKind};
use super::search::Search;
use crate::components::for_each_component;

/// How many are listed of endlessly many.
const SAMPLE: usize = 20;
const MOST_OUTCOMES: usize = 1_000_000;

pub fn outcomes(search: &Search, must_hurry: bool) -> (Vec<String>, Option<Cut>) {
    let graph = &search.found.graph;
    let prospects = graph.analyse().prospects;
    let is_endless = prints_in_a_cycle(graph, &prospects);
    let most = if is_endless || must_hurry { SAMPLE } else { MOST_OUTCOMES.min(search.budget.states) };
    let mut automaton =
        Automaton { graph, prospects: &prospects, sets: IndexSet::default(), rows: Vec::new() };
    // Each text so far is the index of a shorter one and a label.
    let mut texts: Vec<(usize, u32)> = vec![(0, 0)];
    let mut waiting = VecDeque::from_iter(automaton.set_of(vec![0]).map(|set| (set, 0)));
    let (mut found, mut bytes) = (BTreeSet::new(), 0);
    // Shortest first, or a cycle would never let go. Otherwise depth first, which needs less memory.
    while let Some((set, text)) = if is_endless { waiting.pop_front() } else { waiting.pop_back() } {
        let (accepts, next) = automaton.row(set);
        if *accepts {
            if found.len() == most {
                return (
                    Vec::from_iter(found),
                    Some(if is_endless { Cut::EndlessOutcomes } else { Cut::Outcomes }),
                );
            }
            let mut labels: Vec<u32> = std::iter::successors(Some(text), |&at| Some(texts[at].0))
                .take_while(|&at| at > 0)
                .map(|at| texts[at].1)
                .collect();
            labels.reverse();
            let outcome: String = labels.into_iter().map(|label| search.system.output(label)).collect();
            bytes += outcome.len();
            found.insert(outcome);
        }
        for &(label, set) in next {
            texts.push((text, label));
            waiting.push_back((set, texts.len() - 1));
        }
        let cut = search
            .cut_with(bytes + 32 * texts.len())
            .filter(|&cut| !must_hurry || cut == Cut::Memory || texts.len() > MOST_OUTCOMES);
        if cut.is_some() {
            return (Vec::from_iter(found), cut);
        }
    }
    (Vec::from_iter(found), None)
}

fn prints_in_a_cycle(graph: &Graph, prospects: &[Prospect]) -> bool {
    let (mut is_finished, mut prints) = (vec![false; graph.state_count], false);
    for_each_component(
        graph.state_count,
        |state| graph.successors(state),
        |members| {
            let mut edges = members.iter().flat_map(|&state| graph.edge_range(state));
            prints |= prospects[members[0] as usize] == Prospect::Reachable
                && edges.any(|edge| graph.outputs[edge] != 0 && !is_finished[graph.edges[edge] as usize]);
            members.iter().for_each(|&state| is_finished[state as usize] = true);
        },
    );
    prints
}

/// The subset construction, on demand, over the states that can still succeed.
struct Automaton<'a> {
    graph: &'a Graph,
    prospects: &'a [Prospect],
    /// Each by the states that its last output led to.
    sets: IndexSet<Vec<u32>, FxBuildHasher>,
    rows: Vec<Option<Row>>,
}

/// Whether a set accepts, and the set that each label leads to.
type Row = (bool, Vec<(u32, usize)>);

impl Automaton<'_> {
    fn set_of(&mut self, mut states: Vec<u32>) -> Option<usize> {
        states.retain(|&state| self.prospects[state as usize] == Prospect::Reachable);
        states.sort_unstable();
        states.dedup();
        let set = (!states.is_empty()).then(|| self.sets.insert_full(states).0);
        self.rows.resize(self.sets.len(), None);
        set
    }

    fn row(&mut self, set: usize) -> &Row {
        let row = self.rows[set].take().unwrap_or_else(|| {
            let mut unvisited = self.sets[set].clone();
            let mut seen: FxHashSet<u32> = unvisited.iter().copied().collect();
            let (mut accepts, mut printing) = (false, BTreeMap::<u32, Vec<u32>>::new());
            while let Some(state) = unvisited.pop() {
                accepts |= self.graph.kind(state) == StateKind::Target;
                for edge in self.graph.edge_range(state) {
                    match (self.graph.outputs[edge], self.graph.edges[edge]) {
                        (0, next) => unvisited.extend(seen.insert(next).then_some(next)),
                        (label, next) => printing.entry(label).or_default().push(next),
                    }
                }
            }
            (
                accepts,
                printing
                    .into_iter()
                    .filter_map(|(label, states)| Some((label, self.set_of(states)?)))
                    .collect(),
            )
        });
        self.rows[set].insert(row)
    }
}
