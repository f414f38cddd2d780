//! Makes a counterexample of a run that a probe found: drops the moves that it can do without, and finds the one
//! after which main cannot return.

use super::Answer;
use super::decide::Asked;
use super::fast::{FastSystem, Offer};
use super::picker::{Picker, Survey};
use super::probe::{Outcome, Prober, Run};
use super::system::{Goal, TransitionSystem};
use super::witness::{Cause, Witness};

/// For each of the two.
const MOST_WORK: u64 = 20_000_000;
/// How often to try to make main return from a state.
const ESCAPES: u64 = 20;

impl Prober<'_> {
    pub(super) fn best_witness(&mut self, system: &mut FastSystem) -> Option<Witness> {
        let run = self.witness.take()?;
        let Outcome::Fault(cause) = run.outcome else { return self.way_into_trap(system, &run) };
        let run = self.shortened(system, run);
        let is_about_main = self.first_asked.goal == Goal::Convergence;
        let losing_move = is_about_main.then(|| self.losing_move(system, &run)).flatten();
        Some(Witness { losing_move, ..witness_of(&run.moves, cause) })
    }

    /// The trap is looked for as early in the run as it can be seen.
    fn way_into_trap(&self, system: &mut FastSystem, run: &Run) -> Option<Witness> {
        let mut lengths =
            std::iter::successors(Some(1), |length| Some(2 * length)).take_while(|&it| it < run.moves.len());
        let earlier =
            lengths.find_map(|length| Some((length, self.trap_near(system, &run.moves[length].0)?)));
        let (length, tail) = earlier.or(run.trap.clone().map(|trap| (run.moves.len(), trap)))?;
        let mut witness = witness_of(&run.moves[..length], tail.cause);
        witness.moves.extend(tail.moves);
        [witness.losing_move, witness.cycle_start] =
            [tail.losing_move, tail.cycle_start].map(|it| Some(it? + length));
        Some(witness)
    }

    /// Zeller's delta debugging, first on each thread's own moves and then on all.
    fn shortened(&self, system: &mut FastSystem, mut best: Run) -> Run {
        let limit = system.work().unwrap_or_default() + MOST_WORK;
        loop {
            let before = best.moves.len();
            let movers: indexmap::IndexSet<u64> = best.moves.iter().map(|(_, offer)| offer.mover).collect();
            for mover in movers.into_iter().map(Some).chain([None]) {
                let places = |run: &Run| -> Vec<usize> {
                    (0..run.moves.len())
                        .filter(|&at| mover.is_none_or(|it| it == run.moves[at].1.mover))
                        .collect()
                };
                let mut size = places(&best).len();
                while size > 0 {
                    let mut end = places(&best).len();
                    while end >= size {
                        if system.work().unwrap_or_default() > limit || self.budget.is_out_of_time() {
                            return best;
                        }
                        let all = places(&best);
                        let dropped = &all[end.min(all.len()).saturating_sub(size)..end.min(all.len())];
                        best = self.without(system, &best, dropped).unwrap_or(best);
                        end -= if size <= 8 && mover.is_some() { 1 } else { size };
                    }
                    size = if size <= 8 && mover.is_some() { size - 1 } else { size / 2 };
                }
            }
            if best.moves.len() == before {
                return best;
            }
        }
    }

    /// None unless the other moves, as far as they can still be made, end in the same way sooner.
    fn without(&self, system: &mut FastSystem, run: &Run, dropped: &[usize]) -> Option<Run> {
        let mut kept = run.moves.iter().enumerate().filter(|(at, _)| dropped.binary_search(at).is_err());
        let pick = |offers: &[Offer]| {
            kept.find_map(|(_, (_, old))| {
                offers.iter().position(|it| (it.mover, it.variant) == (old.mover, old.variant))
            })
        };
        let first = system.first_stroll(self.first_asked.goal);
        Some(self.walk(system, first, run.moves.len(), pick))
            .filter(|it| it.outcome == run.outcome && it.moves.len() < run.moves.len())
    }

    fn losing_move(&self, system: &mut FastSystem, run: &Run) -> Option<usize> {
        let (asked, limit) =
            (Asked { reaches: true, always_reaches: false, ..self.first_asked }, system.work()? + MOST_WORK);
        for index in (0..run.moves.len()).rev() {
            match self.look_around(system, &run.moves[index].0, asked, MOST_WORK / 8).reaches {
                Answer::No if system.work()? < limit => {}
                Answer::No => break,
                Answer::Yes => return Some(index),
                Answer::Unknown => return self.can_escape(system, run, index).then_some(index),
            }
        }
        None
    }

    fn can_escape(&self, system: &mut FastSystem, run: &Run, index: usize) -> bool {
        let (first, mut prefix) = (system.first_stroll(Goal::Convergence), run.moves[..index].iter());
        let follow = |offers: &[Offer]| {
            prefix.next().and_then(|(_, old)| offers.iter().position(|it| it.choice == old.choice))
        };
        let (start, mut survey) = (self.walk(system, first, index, follow).end, Survey::default());
        start.state == run.moves[index].0
            && (0..ESCAPES).any(|number| {
                let mut picker = Picker::new(0, number, &survey);
                let length = 16 * run.moves.len() + 2_000;
                self.walk(system, start.clone(), length, |offers| Some(picker.pick(offers, &mut survey)))
                    .outcome
                    == Outcome::Converged
            })
    }
}

fn witness_of(moves: &[(Vec<u8>, Offer)], cause: Cause) -> Witness {
    let moves = moves.iter().map(|(state, offer)| (state.clone(), offer.choice)).collect();
    Witness { cause, moves, states: Vec::new(), losing_move: None, cycle_start: None }
}
