//! Settles a question by all means: the plain search, probes for a no, and a search with assumptions for a yes.
//!
//! They take turns by work done and not by the clock, so the same command gives the same counterexample.

use super::decide::{Asked, Decision, Findings};
use super::fast::FastSystem;
use super::probe::Prober;
use super::program::{Options, Replayable};
use super::system::Goal;
use super::watch::Watch;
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
/// What `may` gets after a no, beyond as much again as it has had.
const LAST_CHANCE: u64 = 60 * HEAD_START;

pub struct Campaign<'a> {
    pub program: &'a Program,
    pub main: Var,
    pub options: &'a Options,
    pub budget: &'a Budget,
    pub asked: Asked,
    pub progress: &'a mut dyn FnMut(Progress),
}

impl Campaign<'_> {
    pub fn run<S: Replayable>(mut self, system: &mut S) -> Findings {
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
        let (mut turn, mut spent, mut fault_at, mut variety) = (first_turn, 0, None, None);
        while !decision.run(turn, self.progress) {
            let (open, is_first, has_obstacle) =
                (decision.open(), spent == 0, decision.has_lasting_obstacle());
            let Some(fast) = decision.search.system.as_fast() else { break };
            variety = fast.take_census();
            prober.narrow(open);
            prober.run(fast, if is_first { turn / 2 } else { turn / PROBES_SHARE }, u64::MAX);
            if is_first
                && !has_obstacle
                && !prober.is_done()
                && let Some(attempt) = self.with_assumptions(fast, &mut prober)
            {
                let mut findings = decision.finish();
                findings.adopt(attempt);
                return prober.conclude(system, findings);
            }
            decision.waive(prober.open(), prober.obstacle);
            turn = (2 * turn).clamp(HEAD_START, LONGEST_TURN);
            spent += turn;
            if decision.has_fault()
                && self.options.tactics.hurries
                && spent > 2 * *fault_at.get_or_insert(spent) + LAST_CHANCE
            {
                decision.stop(Cut::Forestalled);
            }
        }
        let findings = decision.finish();
        let variety = system.as_fast().and_then(FastSystem::take_census).or(variety);
        prober.conclude(system, Findings { variety, ..findings })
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
        assumptions.ignores_output = !asked.goal.sees_output();
        if !plain.allows_assumptions()
            || !(assumptions.is_calm || assumptions.uses_summaries || assumptions.uses_habits)
        {
            return None;
        }
        let mut hopeful = FastSystem::assuming(Some(assumptions), program, main, options, budget);
        *hopeful.fuel() = *plain.fuel();
        match options.wanted_text.as_ref().filter(|_| asked.goal == Goal::Printing) {
            Some(text) => self.until_unbreached(&mut Watch::new(hopeful, text), plain, prober),
            None => self.until_unbreached(&mut hopeful, plain, prober),
        }
    }

    fn until_unbreached(
        &mut self,
        hopeful: &mut impl Replayable,
        plain: &mut FastSystem,
        prober: &mut Prober,
    ) -> Option<Findings> {
        let mut refuellings = 0..MOST_REFUELLINGS;
        loop {
            let asked = Asked { keeps_graph: false, ..prober.open() };
            let mut scout = Prober::scout(asked, self.options, self.budget);
            scout.run(hopeful.as_fast()?, HEAD_START, SCOUTING_RUNS);
            hopeful.as_fast()?.sort_joins_if_useful();
            let findings = match scout
                .obstacle
                .or(scout.hindrance)
                .filter(|_| self.options.tactics.help == Help::WhenNeeded)
            {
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
        hopeful: &mut impl Replayable,
        asked: Asked,
        plain: &mut FastSystem,
        prober: &mut Prober,
    ) -> Option<Findings> {
        let mut decision = Decision::new(hopeful, None, asked, self.budget);
        let (mut turn, mut spent) = (HEAD_START, 0);
        while !decision.run(turn, self.progress) {
            spent += turn;
            prober.run(plain, turn / PROBES_SHARE, u64::MAX);
            let has_fault = decision.has_fault();
            let fast = decision.search.system.as_fast()?;
            fast.take_census();
            // It must follow threads that the plain search drops, and they may never end.
            let is_wasteful = 2 * fast.surplus() > spent;
            let is_overtaken = prober.witness.is_some()
                || prober.obstacle.is_some_and(|it| it.urgency() == Urgency::Voiding);
            if has_fault || is_wasteful || is_overtaken {
                return None;
            }
            turn = (2 * turn).min(LONGEST_TURN);
        }
        Some(decision.finish())
    }
}

impl Prober<'_> {
    /// Adds what the probes have shown to what a search has.
    fn conclude(mut self, system: &mut impl Replayable, mut findings: Findings) -> Findings {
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
