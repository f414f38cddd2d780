//! What a search has found so far: the states, the graph between them, and the first of each kind of end.

use rustc_hash::FxHashSet;

use super::graph::{Graph, StateKind};
use super::share::Share;
use super::store::{Entry, Store};
use super::system::{Clock, Expansion, Moves, Status};
use crate::vm::snapshot::Obstacle;

/// A path of this many reduced states is expanded in full, in case it is endless and puts a move off.
const LONGEST_STREAK: u8 = 200;

pub struct Found {
    pub store: Store,
    pub graph: Graph,
    /// For each state, how many reduced ones lie just before it on its first path.
    streaks: Vec<u8>,
    /// For each expanded state, one that it leads to by a chosen move of each reduced state on the way. That is
    /// itself just if it was expanded in full, so the chosen moves make no cycle.
    leads: Vec<u32>,
    /// The first expanded state of each of these kinds.
    pub target: Option<u32>,
    pub dead_end: Option<u32>,
    /// Why some state is open.
    pub obstacle: Option<Obstacle>,
    /// The states with an edge by which time passes.
    pub ticking: FxHashSet<u32>,
    keeps_outputs: bool,
}

impl Found {
    pub fn new(initial: &[u8], keeps_outputs: bool, cores: usize) -> Found {
        let mut store = Store::new(cores);
        store.insert(initial);
        let graph = Graph { state_count: 1, ..Graph::default() };
        let (leads, target, dead_end, obstacle, ticking) = Default::default();
        Found { store, graph, streaks: vec![0], leads, target, dead_end, obstacle, ticking, keeps_outputs }
    }

    #[inline]
    pub fn may_reduce(&self, state: u32) -> bool {
        self.streaks[state as usize] < LONGEST_STREAK
    }

    /// Adds the share to the graph. Its states must be the next in order, and its moves must have their entries.
    pub fn record(&mut self, share: &Share, mut expand_fully: impl FnMut(&[u8], &mut Moves) -> Expansion) {
        for expansion in share.expansions.iter().flatten() {
            if !self.add(expansion, &share.moves, &share.entries) {
                let mut moves = Moves::default();
                let whole = expand_fully(self.store.state(self.graph.ends.len() as u32), &mut moves);
                let states = (0..moves.count()).map(|index| moves.get(index).1);
                let entries: Vec<Entry> =
                    states.map(|state| self.store.enter(state, Store::hash(state))).collect();
                self.add(&whole, &moves, &entries);
            }
        }
    }

    /// One that another search may get past is the one to tell of, while it lasts.
    pub fn note_obstacle(&mut self, obstacle: Obstacle) {
        self.obstacle =
            self.obstacle.filter(|known| known.urgency() >= obstacle.urgency()).or(Some(obstacle));
    }

    /// Gives a state whose clock was held the edge by which time passes.
    pub fn let_time_pass(&mut self, state: u32, next: &[u8]) {
        let (number, is_new) = self.store.insert(next);
        self.streaks.extend(is_new.then_some(0));
        let spare = self.graph.edge_range(state).end - 1;
        self.graph.edges[spare] = number;
        self.graph.outputs.get_mut(spare).into_iter().for_each(|output| *output = 0);
        self.graph.state_count = self.store.count();
        self.ticking.insert(state);
    }

    /// Where a move of the reduced state leads, if one closes no cycle of chosen moves. So every state leads to one
    /// that is expanded in full, and no cycle of reduced states can ignore a thread.
    #[inline]
    fn way_on(&mut self, state: u32, first_edge: usize) -> Option<u32> {
        let leads = &mut self.leads;
        let end_of = |&next: &u32| {
            let mut at = next;
            while let Some(&lead) = leads.get(at as usize).filter(|&&lead| lead != at) {
                let further = leads.get(lead as usize).copied().unwrap_or(lead);
                (leads[at as usize], at) = (further, further);
            }
            at
        };
        let edges = &self.graph.edges[first_edge..];
        edges
            .iter()
            .copied()
            .find(|&next| next > state)
            .or_else(|| edges.iter().map(end_of).find(|&end| end != state))
    }

    /// Gives the next state its edges. False if they are too few, and it must be expanded in full.
    #[inline]
    fn add(&mut self, expansion: &Expansion, moves: &Moves, entries: &[Entry]) -> bool {
        let (state, first_edge) = (self.graph.ends.len() as u32, self.graph.edges.len());
        let streak = if expansion.is_reduced { self.streaks[state as usize] + 1 } else { 0 };
        for index in expansion.moves.clone() {
            let (number, is_new) = self.store.number(entries[index]);
            if is_new {
                self.streaks.push(streak);
            }
            self.graph.edges.push(number);
            if self.keeps_outputs {
                self.graph.outputs.push(moves.get(index).0.output);
            }
        }
        let lead = if expansion.is_reduced { self.way_on(state, first_edge) } else { Some(state) };
        let Some(lead) = lead else {
            self.graph.edges.truncate(first_edge);
            self.graph.outputs.truncate(first_edge);
            return false;
        };
        self.leads.push(lead);
        match (expansion.clock, self.graph.edges[first_edge..].last()) {
            (Clock::Ticks, _) => _ = self.ticking.insert(state),
            // A second copy of an edge keeps room for `let_time_pass`.
            (Clock::Held, Some(&last)) => {
                self.graph.edges.push(last);
                self.graph.outputs.extend(self.graph.outputs.last().copied());
            }
            _ => {}
        }
        let kind = match expansion.status {
            Status::Exempt => StateKind::Exempt,
            Status::Running if expansion.moves.is_empty() => StateKind::Stuck,
            Status::Running => StateKind::Running,
            Status::Open(obstacle) => {
                self.note_obstacle(obstacle);
                StateKind::Open
            }
            Status::Target => StateKind::Target,
            Status::Stuck => StateKind::Stuck,
            Status::Crashed => StateKind::Crashed,
        };
        match kind {
            StateKind::Target => _ = self.target.get_or_insert(state),
            StateKind::Stuck | StateKind::Crashed => _ = self.dead_end.get_or_insert(state),
            StateKind::Running | StateKind::Exempt | StateKind::Open => {}
        }
        self.graph.kinds.push(kind);
        self.graph.ends.push(self.graph.edges.len() as u32);
        self.graph.state_count = self.store.count();
        true
    }
}
