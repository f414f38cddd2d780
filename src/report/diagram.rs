//! The state graph at a size that can be drawn.
//!
//! A small graph keeps a node for each state. In a large one, states at about the same distance from
//! the start and with the same fate become one node, except for the landmarks of the counterexample.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::explore::{Counterexample, Graph, Prospect, StateKind};

const MOST_CONDENSED_ROWS: usize = 20;

pub struct Diagram {
    /// The first holds the first state.
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    pub is_condensed: bool,
}

pub struct Node {
    pub row: usize,
    pub prospect: Prospect,
    pub kind: StateKind,
    pub state_count: usize,
    /// The number of its first state.
    pub state: u32,
    /// Said of it in place of its fate.
    pub caption: Option<String>,
}

pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub role: Role,
}

/// What an edge is to the counterexample.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    Aside,
    BeforeLoss,
    AfterLoss,
    Losing,
}

#[derive(PartialEq, Eq, Hash)]
enum Group {
    Single(u32),
    /// By row, prospect and kind.
    Alike(usize, u8, u8),
}

impl Diagram {
    /// `divergence` must come from the search that made the graph.
    pub fn new(
        graph: &Graph,
        prospects: &[Prospect],
        divergence: Option<&Counterexample>,
        most_states: usize,
    ) -> Diagram {
        let (path, losing_move) =
            divergence.map_or((&[][..], None), |found| (&found.path, found.losing_move));
        let (depths, is_condensed) = (depths(graph), graph.state_count > most_states);
        let deepest = depths.iter().copied().max().unwrap_or(0) as usize;
        let depths_in_a_row = if is_condensed { deepest / MOST_CONDENSED_ROWS + 1 } else { 1 };
        let is_landmark = |&(position, _): &(usize, &u32)| {
            depths_in_a_row == 1
                || position + 1 == path.len()
                || losing_move.is_some_and(|losing| position == losing || position == losing + 1)
        };
        let landmarks: FxHashSet<u32> =
            path.iter().enumerate().filter(is_landmark).map(|(_, &state)| state).chain([0]).collect();

        let mut nodes: IndexMap<Group, Node, FxBuildHasher> = IndexMap::default();
        let place = |state: u32| {
            let row = depths[state as usize] as usize / depths_in_a_row;
            let (prospect, kind) = (prospects[state as usize], graph.kind(state));
            let is_single = !is_condensed || landmarks.contains(&state);
            let entry = nodes.entry(if is_single {
                Group::Single(state)
            } else {
                Group::Alike(row, prospect as u8, kind as u8)
            });
            let index = entry.index() as u32;
            entry
                .or_insert(Node { row, prospect, kind, state_count: 0, state, caption: None })
                .state_count += 1;
            index
        };
        let node_of: Vec<u32> = (0..graph.state_count as u32).map(place).collect();
        let ends = |from: u32, to: u32| (node_of[from as usize] as usize, node_of[to as usize] as usize);

        let all = (0..graph.state_count as u32)
            .flat_map(|from| graph.successors(from).iter().map(move |&to| (from, to)));
        let pairs: IndexSet<(usize, usize), FxBuildHasher> = all.map(|(from, to)| ends(from, to)).collect();
        let mut edges: Vec<Edge> =
            pairs.iter().map(|&(from, to)| Edge { from, to, role: Role::Aside }).collect();
        for (position, pair) in path.windows(2).enumerate() {
            let role = match losing_move {
                Some(losing) if position < losing => Role::BeforeLoss,
                Some(losing) if position == losing => Role::Losing,
                _ => Role::AfterLoss,
            };
            if let Some(index) = pairs.get_index_of(&ends(pair[0], pair[1])) {
                edges[index].role = edges[index].role.max(role);
            }
        }
        // Moves inside a group are not a loop.
        edges.retain(|edge| edge.from != edge.to || nodes[edge.from].state_count == 1);
        Diagram { nodes: nodes.into_values().collect(), edges, is_condensed }
    }
}

impl Node {
    pub fn description(&self) -> String {
        let fate = match (self.kind, self.prospect) {
            (StateKind::Target, _) => "main has returned",
            (StateKind::Stuck, _) => "no thread can move",
            (StateKind::Crashed, _) => "main has crashed",
            (_, Prospect::Reachable) => "can still converge",
            (_, Prospect::Lost) => "cannot converge",
            (_, Prospect::Unknown) => "not searched to the end",
        };
        let fate = self.caption.as_deref().unwrap_or(fate);
        if self.state_count == 1 { fate.to_owned() } else { format!("{} states: {fate}", self.state_count) }
    }

    /// At most four characters.
    pub fn label(&self) -> String {
        match (self.state_count, self.kind) {
            (1, StateKind::Target) => "✓".to_owned(),
            (1, StateKind::Stuck | StateKind::Crashed) => "×".to_owned(),
            (1, _) if self.prospect == Prospect::Unknown => "?".to_owned(),
            (1, _) => String::new(),
            (count @ ..1_000, _) => count.to_string(),
            (count @ ..1_000_000, _) => format!("{}k", count / 1_000),
            (count, _) => format!("{}M", count / 1_000_000),
        }
    }

    pub fn is_final(&self) -> bool {
        matches!(self.kind, StateKind::Target | StateKind::Stuck | StateKind::Crashed)
    }
}

/// States are numbered breadth first, so one pass finds each distance from the start.
fn depths(graph: &Graph) -> Vec<u32> {
    let mut depths = vec![0; graph.state_count];
    for state in 0..graph.state_count as u32 {
        for &next in graph.successors(state) {
            if next > state && depths[next as usize] == 0 {
                depths[next as usize] = depths[state as usize] + 1;
            }
        }
    }
    depths
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::explore::Cause;

    /// A chain of states that ends in success, with one way off it, into a dead end.
    fn chain_with_a_dead_end(length: u32) -> (Graph, Vec<Prospect>, Counterexample) {
        let (fork, mut graph) = (length / 2, Graph { state_count: length as usize, ..Graph::default() });
        let dead_end = fork + 1;
        for state in 0..length {
            let (kind, successors) = match state {
                _ if state == dead_end => (StateKind::Stuck, vec![]),
                _ if state + 1 == length => (StateKind::Target, vec![]),
                _ if state == fork => (StateKind::Running, vec![dead_end, dead_end + 1]),
                _ => (StateKind::Running, vec![state + 1]),
            };
            graph.kinds.push(kind);
            graph.edges.extend(successors);
            graph.ends.push(graph.edges.len() as u32);
        }
        let counterexample = Counterexample {
            cause: Cause::Deadlock,
            cues: vec![],
            cut: None,
            events: vec![],
            losing_step: None,
            cycle_start: None,
            threads: vec![],
            failure: None,
            journal: None,
            path: (0..=dead_end).collect(),
            losing_move: Some(fork as usize),
        };
        let prospects = graph.analyse().prospects;
        (graph, prospects, counterexample)
    }

    #[test]
    fn condensing_keeps_every_state_and_the_losing_move() {
        for length in [10, 101, 50_000] {
            let (graph, prospects, counterexample) = chain_with_a_dead_end(length);
            let diagram = Diagram::new(&graph, &prospects, Some(&counterexample), 100);
            assert_eq!(diagram.is_condensed, length > 100);
            assert!(diagram.nodes.len() <= 30, "{} nodes", diagram.nodes.len());
            assert_eq!(diagram.nodes.iter().map(|node| node.state_count).sum::<usize>(), length as usize);

            let losing: Vec<_> = diagram.edges.iter().filter(|edge| edge.role == Role::Losing).collect();
            let fate = |node: usize| diagram.nodes[node].description();
            assert_eq!(losing.len(), 1);
            assert_eq!(
                [fate(losing[0].from), fate(losing[0].to)],
                ["can still converge", "no thread can move"]
            );
        }
    }
}
