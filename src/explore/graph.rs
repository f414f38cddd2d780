//! The searched part of a state graph, and what it proves.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::components::for_each_component;

/// Sweeping is given up when it has cost as much as this many sweeps of the whole graph.
const SWEEPS: usize = 8;

/// States are numbered breadth first from 0. Those past the last that was expanded have no edges yet.
#[derive(Default)]
pub struct Graph {
    pub state_count: usize,
    pub kinds: Vec<StateKind>,
    /// Where each expanded state's edges end.
    pub ends: Vec<u32>,
    pub edges: Vec<u32>,
    /// What each edge prints, if outcomes are asked for.
    pub outputs: Vec<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StateKind {
    Running,
    /// The target need not be reachable from here.
    Exempt,
    /// Some of its moves are unknown.
    Open,
    Target,
    Stuck,
    Crashed,
}

/// Whether the target can be reached from a state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Prospect {
    Lost,
    Unknown,
    Reachable,
}

pub struct Analysis {
    pub prospects: Vec<Prospect>,
    /// The nearest set of states that has no target and no way out, in ascending order.
    pub trap: Option<Vec<u32>>,
}

impl Graph {
    pub fn kind(&self, state: u32) -> StateKind {
        self.kinds.get(state as usize).copied().unwrap_or(StateKind::Open)
    }

    #[inline]
    pub fn edge_range(&self, state: u32) -> std::ops::Range<usize> {
        let Some(&end) = self.ends.get(state as usize) else { return 0..0 };
        state.checked_sub(1).map_or(0, |previous| self.ends[previous as usize]) as usize..end as usize
    }

    #[inline]
    pub fn successors(&self, state: u32) -> &[u32] {
        &self.edges[self.edge_range(state)]
    }

    pub fn bytes(&self) -> usize {
        // With room for the analysis.
        20 * self.state_count + 4 * (self.edges.len() + self.outputs.len())
    }

    #[inline]
    fn own_prospect(&self, state: u32) -> Prospect {
        match self.kind(state) {
            StateKind::Target | StateKind::Exempt => Prospect::Reachable,
            StateKind::Open => Prospect::Unknown,
            StateKind::Running | StateKind::Stuck | StateKind::Crashed => Prospect::Lost,
        }
    }

    fn prospect(&self, state: u32, known: &[Prospect]) -> Prospect {
        self.successors(state)
            .iter()
            .map(|&next| known[next as usize])
            .fold(self.own_prospect(state), Prospect::max)
    }

    /// Whether there may be a trap. Most edges lead to later states, so a few sweeps backwards, which
    /// cost far less than finding components, usually show that there is none.
    pub fn may_have_trap(&self) -> bool {
        let mut has_way_out = vec![false; self.state_count];
        let mut is_doubtful = |&state: &u32| {
            has_way_out[state as usize] = self.own_prospect(state) != Prospect::Lost
                || self.successors(state).iter().any(|&next| has_way_out[next as usize]);
            !has_way_out[state as usize]
        };
        let mut doubtful: Vec<u32> = (0..self.state_count as u32).rev().filter(&mut is_doubtful).collect();
        let mut allowance = SWEEPS * self.state_count;
        while let count @ 1.. = doubtful.len() {
            doubtful.retain(&mut is_doubtful);
            if doubtful.len() == count || allowance < count {
                return true;
            }
            allowance -= count;
        }
        false
    }

    pub fn analyse(&self) -> Analysis {
        let mut prospects = vec![Prospect::Lost; self.state_count];
        let mut trap: Option<Vec<u32>> = None;
        let mut is_finished = vec![false; self.state_count];
        for_each_component(
            self.state_count,
            |state| self.successors(state),
            |members| {
                let prospect = members
                    .iter()
                    .map(|&state| self.prospect(state, &prospects))
                    .fold(Prospect::Lost, Prospect::max);
                let has_exit = || {
                    members
                        .iter()
                        .flat_map(|&state| self.successors(state))
                        .any(|&next| is_finished[next as usize])
                };
                let is_nearer = |known: &Vec<u32>| members.iter().any(|&state| state < known[0]);
                if prospect == Prospect::Lost && trap.as_ref().is_none_or(is_nearer) && !has_exit() {
                    trap.insert(members.to_vec()).sort_unstable();
                }
                members.iter().for_each(|&state| {
                    (prospects[state as usize], is_finished[state as usize]) = (prospect, true)
                });
            },
        );
        Analysis { prospects, trap }
    }

    /// A shortest path from the first state, with both ends.
    pub fn path_to(&self, goal: u32) -> Vec<u32> {
        let mut parents = vec![u32::MAX; goal as usize + 1];
        for state in (0..goal).rev() {
            for &next in self.successors(state).iter().filter(|&&next| state < next && next <= goal) {
                parents[next as usize] = state;
            }
        }
        let parent = |&state: &u32| Some(parents[state as usize]).filter(|&parent| parent != u32::MAX);
        let mut path: Vec<u32> = std::iter::successors(Some(goal), parent).collect();
        path.reverse();
        path
    }

    /// A shortest path between two states of one trap, with both ends.
    pub fn path_between(&self, start: u32, goal: u32) -> Vec<u32> {
        let (mut parents, mut seen) = (FxHashMap::default(), FxHashSet::from_iter([start]));
        let mut queue = VecDeque::from([start]);
        while let Some(state) = queue.pop_front().filter(|&state| state != goal) {
            for &next in self.successors(state).iter().filter(|&&next| seen.insert(next)) {
                parents.insert(next, state);
                queue.push_back(next);
            }
        }
        let mut path: Vec<u32> =
            std::iter::successors(Some(goal), |state| parents.get(state).copied()).collect();
        path.reverse();
        path
    }
}
