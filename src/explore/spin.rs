//! Lets the virtual clock move past threads that only spin.
//!
//! They do just if the states that they go through have no way out. Time then passes from one of those states.
//! That loses nothing, since the threads can go on to any of the others before a sleeper does anything.

use super::graph::StateKind;
use super::search::Search;
use super::system::Moves;
use crate::components::for_each_component;

impl Search<'_> {
    /// Until this is done, threads that spin beside a sleeper look like a trap.
    pub fn pass_time_in_spins(&mut self) {
        if !self.system.has_clock() {
            return;
        }
        for members in self.spins() {
            let sleepers = |&state: &u32| Ok((self.system.sleepers(self.found.store.state(state))?, state));
            // A sleeper that the loop itself starts and stops never wakes.
            match members.iter().map(sleepers).collect::<Result<Vec<_>, _>>().map(|all| all.into_iter().min())
            {
                Ok(None | Some((0, _))) => {}
                Ok(Some((_, state))) => {
                    let mut moves = Moves::default();
                    self.system.pass_time(self.found.store.state(state), &mut moves);
                    (0..moves.count()).for_each(|index| self.found.let_time_pass(state, moves.get(index).1));
                }
                Err(obstacle) => {
                    self.found.graph.kinds[members[0] as usize] = StateKind::Open;
                    self.found.note_obstacle(obstacle);
                }
            }
        }
    }

    /// The components with no way out in which threads move and no time passes.
    fn spins(&self) -> Vec<Vec<u32>> {
        let (graph, mut spins) = (&self.found.graph, Vec::new());
        let mut is_finished = vec![false; graph.state_count];
        for_each_component(
            graph.state_count,
            |state| graph.successors(state),
            |members| {
                let only_spins = |&state: &u32| {
                    matches!(graph.kind(state), StateKind::Running | StateKind::Exempt)
                        && !graph.successors(state).is_empty()
                        && graph.successors(state).iter().all(|&next| !is_finished[next as usize])
                        && !self.found.ticking.contains(&state)
                };
                if members.iter().all(only_spins) {
                    spins.push(members.to_vec());
                }
                members.iter().for_each(|&state| is_finished[state as usize] = true);
            },
        );
        spins
    }
}
