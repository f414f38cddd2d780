//! Settles a question by all means: the plain search, probes for a no, and a search with assumptions for a yes.
//!
//! They take turns by work done and not by the clock, so the same command gives the same counterexample.

use super::decide::{Asked, Decision, Findings};
use super::fast::FastSystem;
use super::probe::Prober;
use super::program::Options;
use super::system::{Goal, TransitionSystem};
use super::watch::Watch;
use super::witness::Witness;
use super::{Answer, Budget, Cut, Help, Obstacle, Progress, Reduction};
use crate::core::{Program, Var};
use crate::vm::snapshot::{Assumptions, Urgency};

/// The work that the plain search does alone. It is about 30,000 small states.
const HEAD_START: u64 = 3_000_000;
/// The first probes get half of that, and later ones this fraction of what the searches do.
const PROBES_SHARE: u64 = 32;
const LONGEST_TURN: u64 = 16 * HEAD_START;
/// Most breaches show in a few runs, and then no search is wasted.
const SCOUTING_RUNS: u64 = 6;
/// A computation that needs more may be endless, and the plain search can still find a no beside it.
const MOST_REFUELLINGS: u32 = 2;
/// How long a no waits for the answer to `may`.
const PATIENCE: u64 = 6 * HEAD_START;

pub struct Campaign<'a> {
    pub program: &'a Program,
    pub main: Var,
    pub options: &'a Options,
    pub budget: &'a Budget,
    pub asked: Asked,
    pub progress: &'a mut dyn FnMut(Progress),
}

/// The work that a search does between two looks at how things stand. Each turn is twice the last.
struct Turns {
    next: u64,
    spent: u64,
}

impl Turns {
    /// Gives the length of the turn, or None if the search is over. `chore` is that of `Search::advance`.
    fn take(
        &mut self,
        decision: &mut Decision,
        progress: &mut dyn FnMut(Progress),
        chore: &mut dyn FnMut(u64),
    ) -> Option<u64> {
        let turn = self.next;
        (self.next, self.spent) =
            ((turn.saturating_mul(2)).clamp(HEAD_START, LONGEST_TURN), self.spent + turn);
        (!decision.run_beside(turn, progress, chore)).then_some(turn)
    }
}

impl Campaign<'_> {
    /// `announce` is given the witness to a no that would otherwise have to wait for long.
    pub fn run(
        mut self,
        system: &mut dyn TransitionSystem,
        announce: Option<impl Fn(&mut FastSystem, &Witness)>,
    ) -> Findings {
        let mut prober = Prober::new(self.asked, self.options, self.budget);
        let help = if system.as_fast().is_some() { self.options.tactics.help } else { Help::Never };
        if let Some((count, fast)) = self.options.tactics.sample.zip(system.as_fast()) {
            return self.sample(prober, fast, count);
        }
        let mut decision = Decision::new(system, None, self.asked, self.budget);
        let first_turn = match help {
            Help::WhenNeeded => HEAD_START,
            Help::Never => u64::MAX,
            #[cfg(test)]
            Help::AssumptionsAtOnce => 0,
        };
        let (mut turns, mut fault_at) = (Turns { next: first_turn, spent: 0 }, None);
        let (mut announced, mut variety, mut attempt, mut may_assume) = (None, None, None, true);
        while let Some(turn) = turns.take(&mut decision, self.progress, &mut |_| {}) {
            let (open, has_obstacle) = (decision.open(), decision.has_lasting_obstacle());
            let Some(fast) = decision.search.system.as_fast() else { break };
            variety = fast.take_census();
            prober.narrow(open);
            prober.run(fast, if turns.spent == turn { turn / 2 } else { turn / PROBES_SHARE }, u64::MAX);
            decision.waive(prober.open(), prober.obstacle);
            let hurries = self.options.tactics.hurries;
            if decision.has_fault() && announced.is_none() && (hurries || announce.is_some()) {
                if turns.spent < *fault_at.get_or_insert(turns.spent) + PATIENCE {
                    continue;
                } else if hurries {
                    decision.stop(Cut::Forestalled);
                    continue;
                }
                let found = decision.witness_so_far();
                let Some(fast) = decision.search.system.as_fast() else { break };
                announced = found.or_else(|| prober.best_witness(fast));
                announce.iter().zip(&announced).for_each(|(announce, witness)| announce(fast, witness));
                prober.narrow(decision.open());
            }
            if std::mem::take(&mut may_assume) && !has_obstacle && !prober.is_done() {
                attempt = decision
                    .search
                    .system
                    .as_fast()
                    .and_then(|fast| self.with_assumptions(fast, &mut prober));
                if attempt.is_some() {
                    break;
                }
            }
        }
        let mut findings = decision.finish();
        findings.variety = system.as_fast().and_then(FastSystem::take_census).or(variety);
        if announced.is_some() {
            (findings.witness, findings.always_reaches) = (announced, Answer::No);
        }
        attempt.into_iter().for_each(|attempt| findings.adopt(attempt));
        prober.conclude(system, findings)
    }

    fn sample(&mut self, mut prober: Prober, fast: &mut FastSystem, count: u64) -> Findings {
        while !prober.is_done() && prober.tried < count && !self.budget.is_out_of_time() {
            prober.run(fast, HEAD_START, count);
            (self.progress)(Progress { schedules: prober.passed, ..Progress::default() });
        }
        let obstacle = prober.obstacle.or(prober.hindrance).map(Cut::Obstacle);
        let cut = obstacle.or(self.budget.lateness().filter(|_| prober.tried < count)).unwrap_or(Cut::Sample);
        let findings = Findings { cut: Some(cut), outcomes: prober.outcomes(), ..Findings::default() };
        prober.conclude(fast, findings)
    }

    /// Gives a proof that needs no counterexample, or the limit that was reached. Otherwise the plain search must go on.
    fn with_assumptions(&mut self, plain: &mut FastSystem, prober: &mut Prober) -> Option<Findings> {
        let Campaign { program, main, options, budget, asked, .. } = *self;
        let mut assumptions = Assumptions::default();
        assumptions.is_calm = options.uses(Reduction::Calm);
        // A summary starts other threads than the full definition does.
        assumptions.uses_summaries =
            options.uses(Reduction::Summaries) && !options.model.tracks.thread_numbers;
        assumptions.uses_habits = options.uses(Reduction::Movers);
        assumptions.sorts_joins = options.uses(Reduction::Joins);
        assumptions.masks_late = options.uses(Reduction::LateMasks);
        assumptions.ends_late = options.uses(Reduction::LateEnds);
        assumptions.ignores_output = !asked.goal.sees_output();
        if !plain.allows_assumptions()
            || !(assumptions.is_calm || assumptions.uses_summaries || assumptions.uses_habits)
        {
            return None;
        }
        let mut hopeful = FastSystem::assuming(Some(assumptions), program, main, options, budget);
        *hopeful.fuel() = *plain.fuel();
        match options.wanted_text.as_ref().filter(|_| asked.goal == Goal::Printing) {
            Some(text) => self.until_unbreached(&mut Watch::new(Box::new(hopeful), text), plain, prober),
            None => self.until_unbreached(&mut hopeful, plain, prober),
        }
    }

    fn until_unbreached(
        &mut self,
        hopeful: &mut dyn TransitionSystem,
        plain: &mut FastSystem,
        prober: &mut Prober,
    ) -> Option<Findings> {
        let mut refuellings = 0..MOST_REFUELLINGS;
        loop {
            let asked = Asked { keeps_graph: false, ..prober.open() };
            let mut scout = Prober::scout(asked, self.options, self.budget);
            let heeds_scout = self.options.tactics.help == Help::WhenNeeded;
            scout.run(hopeful.as_fast()?, HEAD_START, if heeds_scout { SCOUTING_RUNS } else { 1 });
            hopeful.as_fast()?.sort_joins_if_useful();
            let findings = match scout.obstacle.or(scout.hindrance).filter(|_| heeds_scout) {
                Some(obstacle) => Findings { cut: Some(Cut::Obstacle(obstacle)), ..Findings::default() },
                None => self.search_hopefully(hopeful, asked, plain, prober)?,
            };
            match findings.cut {
                _ if findings.witness.is_some() => return None,
                Some(Cut::Obstacle(breach @ Obstacle::Breach(_))) => {
                    hopeful.as_fast()?.overcome(breach).then_some(())?
                }
                Some(Cut::Obstacle(Obstacle::Fuel)) if refuellings.next().is_some() => {
                    hopeful.as_fast()?.overcome(Obstacle::Fuel).then_some(())?
                }
                Some(cut @ Cut::Obstacle(Obstacle::Untracked(_))) => {
                    return Some(Findings { cut: Some(cut), ..Findings::default() });
                }
                Some(Cut::Obstacle(_)) => return None,
                _ if findings.is_whole => return Some(Findings { is_by_assumptions: true, ..findings }),
                // What it has found so far may rest on an assumption that is false.
                Some(cut) => {
                    let variety = hopeful.as_fast()?.take_census();
                    return Some(Findings {
                        cut: Some(cut),
                        progress: findings.progress,
                        variety,
                        ..Findings::default()
                    });
                }
                None => return None,
            }
        }
    }

    fn search_hopefully(
        &mut self,
        hopeful: &mut dyn TransitionSystem,
        asked: Asked,
        plain: &mut FastSystem,
        prober: &mut Prober,
    ) -> Option<Findings> {
        let mut decision = Decision::new(hopeful, None, asked, self.budget);
        let mut turns = Turns { next: HEAD_START, spent: 0 };
        // The probes have a system of their own here, so other cores can search meanwhile.
        while turns
            .take(&mut decision, self.progress, &mut |work| prober.run(plain, work / PROBES_SHARE, u64::MAX))
            .is_some()
        {
            let has_fault = decision.has_fault();
            let fast = decision.search.system.as_fast()?;
            fast.take_census();
            // It must follow threads that the plain search drops, and they may never end.
            let is_wasteful = 2 * fast.surplus() > turns.spent;
            let is_overtaken = prober.witness.is_some()
                || prober.obstacle.is_some_and(|it| it.urgency() == Urgency::Voiding);
            if has_fault || is_wasteful || is_overtaken {
                return None;
            }
        }
        Some(decision.finish())
    }
}

impl Prober<'_> {
    /// Adds what the probes have shown to what a search has.
    fn conclude(mut self, system: &mut dyn TransitionSystem, mut findings: Findings) -> Findings {
        findings.progress.schedules = self.passed;
        if self.has_reached {
            findings.reaches = Answer::Yes;
        }
        if findings.witness.is_none()
            && let Some(witness) = system.as_fast().and_then(|fast| self.best_witness(fast))
        {
            (findings.witness, findings.always_reaches) = (Some(witness), Answer::No);
        }
        let Asked { goal, reaches, always_reaches, .. } = self.first_asked;
        let is_open = goal == Goal::Outcomes
            || reaches && findings.reaches == Answer::Unknown
            || always_reaches && findings.always_reaches == Answer::Unknown;
        findings.cut = findings.cut.filter(|_| is_open);
        findings
    }
}
