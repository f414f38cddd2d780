//! What a search has found so far: the states, the graph between them, and the first of each kind of end.

use rustc_hash::FxHashSet;

use super::graph::{Graph, StateKind};
use super::share::Share;
use super::store::Store;
use super::system::{Clock, Expansion, Moves, Status};
use crate::vm::snapshot::Obstacle;

/// Moves whose lookups are overlapped.
const WARMED_MOVES: usize = 128;
/// A path of this many reduced states is expanded in full, in case it is endless and puts a move off.
const LONGEST_STREAK: u8 = 200;

pub struct Found {
    pub store: Store,
    pub graph: Graph,
    /// For each state, how many reduced ones lie just before it on its first path.
    streaks: Vec<u8>,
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
    pub fn new(initial: &[u8], keeps_outputs: bool) -> Found {
        let mut store = Store::new();
        store.insert(initial, Store::hash(initial));
        let graph = Graph { state_count: 1, ..Graph::default() };
        let (target, dead_end, obstacle, ticking) = Default::default();
        Found { store, graph, streaks: vec![0], target, dead_end, obstacle, ticking, keeps_outputs }
    }

    /// The states from that number on, each with whether it may be reduced.
    pub fn states_from(&self, first: usize) -> impl Iterator<Item = (&[u8], bool)> {
        self.store.states_from(first).zip(self.streaks[first..].iter().map(|&streak| streak < LONGEST_STREAK))
    }

    /// Adds the share, whose states are the next in order, to the graph. None if it had to stop at a
    /// state that `expand` cannot do; another call goes on from there.
    pub fn record(
        &mut self,
        share: &mut Share,
        mut expand: impl FnMut(&[u8], bool, &mut Moves) -> Option<Expansion>,
    ) -> Option<()> {
        let mut warmed = 0;
        while let Some(expansion) = share.expansions.get(share.recorded) {
            let expansion = expansion.as_ref()?;
            if !(warmed - WARMED_MOVES.min(warmed)..=warmed).contains(&expansion.moves.end) {
                warmed = (expansion.moves.start + WARMED_MOVES).min(share.hashes.len());
                self.store.warm(&share.hashes[expansion.moves.start..warmed]);
            }
            if !self.add(expansion, &share.moves, &share.hashes) {
                let mut whole = Share::default();
                whole.load([(self.store.state(self.graph.ends.len() as u32), false)].into_iter());
                whole.expand(&mut expand);
                self.add(whole.expansions[0].as_ref()?, &whole.moves, &whole.hashes);
            }
            share.recorded += 1;
        }
        Some(())
    }

    /// One that another search may get past is the one to tell of, while it lasts.
    pub fn note_obstacle(&mut self, obstacle: Obstacle) {
        self.obstacle =
            self.obstacle.filter(|known| known.urgency() >= obstacle.urgency()).or(Some(obstacle));
    }

    /// Gives a state whose clock was held the edge by which time passes.
    pub fn let_time_pass(&mut self, state: u32, next: &[u8]) {
        let (number, is_new) = self.store.insert(next, Store::hash(next));
        self.streaks.extend(is_new.then_some(0));
        let spare = self.graph.edge_range(state).end - 1;
        self.graph.edges[spare] = number;
        self.graph.outputs.get_mut(spare).into_iter().for_each(|output| *output = 0);
        self.graph.state_count = self.store.count();
        self.ticking.insert(state);
    }

    /// Gives the next state its edges. False if they are too few, and it must be expanded in full.
    #[inline]
    fn add(&mut self, expansion: &Expansion, moves: &Moves, hashes: &[u64]) -> bool {
        let (state, first_edge) = (self.graph.ends.len() as u32, self.graph.edges.len());
        let streak = if expansion.is_reduced { self.streaks[state as usize] + 1 } else { 0 };
        for index in expansion.moves.clone() {
            let (step, next) = moves.get(index);
            let (number, is_new) = self.store.insert(next, hashes[index]);
            if is_new {
                self.streaks.push(streak);
            }
            self.graph.edges.push(number);
            if self.keeps_outputs {
                self.graph.outputs.push(step.output);
            }
        }
        // A reduced state must lead to a later one. Then every state leads to one that is expanded in
        // full, and no cycle of reduced states can ignore a thread.
        if expansion.is_reduced && self.graph.edges[first_edge..].iter().all(|&next| next <= state) {
            self.graph.edges.truncate(first_edge);
            self.graph.outputs.truncate(first_edge);
            return false;
        }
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
