//! Finds a cycle on which every thread that stays able to move does move, and main does not return.
//!
//! A thread that is obliged to move in a state has a *debt* there. A move pays the debt if the thread takes part
//! or is no longer obliged, and otherwise hands it on to the next state, under the thread's name there.
//! If every debt of a component can be paid within it, paying them in turn is a fair cycle. If one cannot,
//! it is handed on to every state of the component, so no cycle there is fair.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::Obstacle;
use super::graph::StateKind;
use super::search::Search;
use super::system::{BUFFER, Duties, Moves};
use super::witness::{Cause, Witness};
use crate::components::for_each_component;

/// A state by its place in the component, and a thread by its name there.
type Debt = (usize, u16);

struct Member {
    state: u32,
    duties: Duties,
    /// For each of the duties' turns: its choice, and the member that it leads to.
    edges: Vec<(u32, usize)>,
}

struct Component(Vec<Member>);

impl Search<'_> {
    /// An error leaves it open whether there is one.
    pub fn fair_cycle(&mut self) -> Result<Option<Witness>, Option<Obstacle>> {
        let (graph, mut cyclic) = (&self.found.graph, Vec::new());
        for_each_component(
            graph.state_count,
            |state| graph.successors(state),
            |members| {
                if members.len() > 1 || graph.successors(members[0]).contains(&members[0]) {
                    cyclic.push(members.to_vec());
                }
            },
        );
        cyclic.iter_mut().for_each(|members| members.sort_unstable());
        cyclic.sort_unstable_by_key(|members| members[0]);
        let mut outcome = Ok(None);
        for members in cyclic {
            if members.iter().any(|&state| self.found.graph.kind(state) != StateKind::Running) {
                continue;
            }
            let component = self.component(&members).ok_or(None)?;
            let Some(payments) = component.payments(true) else {
                // In a real run time would pass on such a cycle, and nothing is known of what follows.
                let is_timeless = !members.iter().any(|state| self.found.ticking.contains(state));
                if is_timeless && self.system.has_clock() && component.payments(false).is_some() {
                    outcome = Err(Some(Obstacle::TimelessCycle));
                }
                continue;
            };
            if let Some(doubt) = component.0.iter().find_map(|member| member.duties.doubt) {
                outcome = Err(Some(doubt));
                continue;
            }
            let start = component.0.iter().position(|member| member.duties.is_main_blocked).unwrap_or(0);
            let mut witness = self.witness_to(component.0[start].state, Cause::Starvation);
            witness.cycle_start = Some(witness.moves.len());
            for (at, edge) in component.cycle_from(start, &payments) {
                let (choice, next) = component.0[at].edges[edge];
                witness.moves.push((self.found.store.state(component.0[at].state).to_vec(), choice));
                witness.states.push(component.0[next].state);
            }
            return Ok(Some(witness));
        }
        outcome
    }

    /// None if the time runs out.
    fn component(&mut self, states: &[u32]) -> Option<Component> {
        let store = &self.found.store;
        let places: FxHashMap<&[u8], usize> =
            states.iter().map(|&state| store.state(state)).zip(0..).collect();
        let member = |&state: &u32| {
            let mut moves = Moves::default();
            self.system.expand(store.state(state), false, &mut moves);
            if self.found.ticking.contains(&state) {
                self.system.pass_time(store.state(state), &mut moves);
            }
            let all = (0..moves.count()).map(|index| moves.get(index));
            let edges: Vec<(u32, usize)> =
                all.filter_map(|(step, next)| Some((step.choice, *places.get(next)?))).collect();
            let choices: Vec<u32> = edges.iter().map(|&(choice, _)| choice).collect();
            let duties = self.system.duties(store.state(state), &choices)?;
            (!self.budget.is_out_of_time()).then_some(Member { state, duties, edges })
        };
        states.iter().map(member).collect::<Option<_>>().map(Component)
    }
}

impl Component {
    /// None if the edge pays it.
    fn hand_on(&self, (at, thread): Debt, edge: usize) -> Option<Debt> {
        let (turn, next) = (&self.0[at].duties.turns[edge], self.0[at].edges[edge].1);
        let name = turn.old_names.iter().position(|&old| old == thread & !BUFFER)? as u16 | thread & BUFFER;
        (!turn.movers.contains(&thread) && self.0[next].duties.obliged.contains(&name))
            .then_some((next, name))
    }

    /// For each debt, the first edge of a shortest way to pay it. None if one cannot be paid.
    fn payments(&self, wakes_sleepers: bool) -> Option<FxHashMap<Debt, usize>> {
        let (mut payments, mut paid, mut count) = (FxHashMap::default(), VecDeque::new(), 0);
        let mut sources: FxHashMap<Debt, Vec<(Debt, usize)>> = FxHashMap::default();
        for (at, member) in self.0.iter().enumerate() {
            let counts = |thread: &&u16| wakes_sleepers || !member.duties.sleepers.contains(thread);
            for debt in member.duties.obliged.iter().filter(counts).map(|&thread| (at, thread)) {
                count += 1;
                let handed: Vec<_> = (0..member.edges.len()).map(|edge| self.hand_on(debt, edge)).collect();
                if let Some(edge) = handed.iter().position(Option::is_none) {
                    payments.insert(debt, edge);
                    paid.push_back(debt);
                    continue;
                }
                for (edge, later) in handed.into_iter().flatten().enumerate() {
                    sources.entry(later).or_default().push((debt, edge));
                }
            }
        }
        while let Some(debt) = paid.pop_front() {
            for (earlier, edge) in sources.remove(&debt).unwrap_or_default() {
                payments.entry(earlier).or_insert_with(|| {
                    paid.push_back(earlier);
                    edge
                });
            }
        }
        (payments.len() == count).then_some(payments)
    }

    /// Each member that it leaves, with the edge taken there. It pays every debt of the first.
    fn cycle_from(&self, start: usize, payments: &FxHashMap<Debt, usize>) -> Vec<(usize, usize)> {
        let mut debts: Vec<Debt> =
            self.0[start].duties.obliged.iter().map(|&thread| (start, thread)).collect();
        let (mut cycle, mut at) = (Vec::new(), start);
        while cycle.is_empty() || !debts.is_empty() {
            let edge = debts.first().map_or(0, |debt| payments[debt]);
            debts = debts.into_iter().filter_map(|debt| self.hand_on(debt, edge)).collect();
            cycle.push((at, edge));
            at = self.0[at].edges[edge].1;
        }
        cycle.extend(self.path(at, start));
        cycle
    }

    fn path(&self, from: usize, to: usize) -> Vec<(usize, usize)> {
        let (mut arrivals, mut queue) = (vec![None; self.0.len()], VecDeque::from([from]));
        while let Some(at) = queue.pop_front().filter(|&at| at != to) {
            for (edge, &(_, next)) in self.0[at].edges.iter().enumerate() {
                if next != from && arrivals[next].is_none() {
                    arrivals[next] = Some((at, edge));
                    queue.push_back(next);
                }
            }
        }
        let mut path: Vec<_> = std::iter::successors(arrivals[to], |&(at, _)| arrivals[at]).collect();
        path.reverse();
        path
    }
}
