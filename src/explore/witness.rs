//! Paths through a searched graph, in the terms of the system that made it.

use super::graph::{Analysis, Prospect, StateKind};
use super::search::Search;
use super::system::{Move, Moves};

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Cause {
    Deadlock,
    Livelock,
    Crash,
    /// Main could still return, but on a fair schedule never does.
    Starvation,
    /// Main has returned, and some thread can never end.
    Leak,
    /// No fault: the text that was asked about has been printed.
    Output,
}

impl Cause {
    pub fn word(self) -> &'static str {
        match self {
            Cause::Deadlock => "deadlock",
            Cause::Livelock => "livelock",
            Cause::Crash => "crash",
            Cause::Starvation => "starvation",
            Cause::Leak => "leak",
            Cause::Output => "output",
        }
    }
}

/// A path from the first state.
#[derive(Clone, Debug)]
pub struct Witness {
    pub cause: Cause,
    /// Each state that it leaves, and the choice that it makes there.
    pub moves: Vec<(Vec<u8>, u32)>,
    /// The numbers of all its states, the last too. Empty for the path of a probe, which lies outside the graph.
    pub states: Vec<u32>,
    /// The move from a state that can still converge to one that cannot.
    pub losing_move: Option<usize>,
    /// For a livelock, the move at which the cycle starts.
    pub cycle_start: Option<usize>,
}

impl Search<'_> {
    pub fn witness_to(&mut self, state: u32, cause: Cause) -> Witness {
        let mut witness =
            Witness { cause, moves: Vec::new(), states: vec![0], losing_move: None, cycle_start: None };
        self.follow(&self.found.graph.path_to(state), false, &mut witness);
        witness
    }

    /// A path into the analysis's trap, and round it if main moves there.
    pub fn witness_for(&mut self, analysis: &Analysis) -> Option<Witness> {
        let trap = analysis.trap.as_ref()?;
        let cycle = trap.iter().find_map(|&state| Some((state, self.move_by_main(state)?)));
        let mut witness = match cycle {
            _ if self.found.graph.kind(trap[0]) == StateKind::Crashed => {
                self.witness_to(trap[0], Cause::Crash)
            }
            None => self.witness_to(trap[0], Cause::Deadlock),
            Some((start, next)) => {
                let mut witness = self.witness_to(start, Cause::Livelock);
                witness.cycle_start = Some(witness.moves.len());
                self.follow(&[start, next], true, &mut witness);
                self.follow(&self.found.graph.path_between(next, start), false, &mut witness);
                witness
            }
        };
        let prospect = |state: u32| analysis.prospects[state as usize];
        let loses =
            |pair: &[u32]| prospect(pair[0]) == Prospect::Reachable && prospect(pair[1]) == Prospect::Lost;
        witness.losing_move = witness.states.windows(2).position(loses);
        Some(witness)
    }

    /// Where a move by main leads from this state, among the edges that were searched.
    fn move_by_main(&mut self, state: u32) -> Option<u32> {
        let successors = self.found.graph.successors(state).to_vec();
        successors.into_iter().find(|&next| self.move_between(state, next, true).is_some())
    }

    fn move_between(&mut self, from: u32, to: u32, is_by_main: bool) -> Option<Move> {
        let mut moves = Moves::default();
        self.system.expand(self.found.store.state(from), false, &mut moves);
        if self.found.ticking.contains(&from) {
            self.system.pass_time(self.found.store.state(from), &mut moves);
        }
        let fits = |(step, next): &(Move, &[u8])| {
            *next == self.found.store.state(to) && (step.is_by_main || !is_by_main)
        };
        (0..moves.count()).map(|index| moves.get(index)).find(fits).map(|(step, _)| step)
    }

    fn follow(&mut self, path: &[u32], is_by_main: bool, witness: &mut Witness) {
        for pair in path.windows(2) {
            // A move that cannot be found again leaves a schedule that fails its replay, which is checked.
            let choice = self.move_between(pair[0], pair[1], is_by_main).map_or(0, |step| step.choice);
            witness.moves.push((self.found.store.state(pair[0]).to_vec(), choice));
            witness.states.push(pair[1]);
        }
    }
}
