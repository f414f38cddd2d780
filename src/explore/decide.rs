//! Searches until a question is settled or a limit is reached. Yes and no are given only with a proof.

use super::graph::{Analysis, Graph, Prospect};
use super::outcomes::outcomes;
use super::search::Search;
use super::system::{Goal, TransitionSystem};
use super::witness::{Cause, Witness};
use super::{Answer, Budget, Cut, Progress};
use crate::vm::snapshot::{Obstacle, Urgency, Variety};

/// After a dead end is found, the search goes on for up to this many states, to tell which step led to it.
const CONTEXT_STATES: usize = 20_000;

/// What one search found.
#[derive(Default)]
pub struct Findings {
    /// Whether the goal's target can be reached.
    pub reaches: Answer,
    /// Whether it can be reached from every state.
    pub always_reaches: Answer,
    /// A path to the target of `Goal::Failure`, or to a state that cannot converge.
    pub witness: Option<Witness>,
    pub outcomes: Vec<String>,
    /// Why a question that was asked is still open.
    pub cut: Option<Cut>,
    pub progress: Progress,
    pub graph: Option<(Graph, Vec<Prospect>)>,
    /// Every state was expanded, and none was open.
    pub is_whole: bool,
    pub is_by_assumptions: bool,
    pub variety: Option<Variety>,
}

impl Findings {
    /// Takes the answers and the size from a search that went on where this one was left.
    pub fn adopt(&mut self, other: Findings) {
        let first = |one, two| if one == Answer::Unknown { two } else { one };
        let outcomes = if other.is_whole { other.outcomes } else { std::mem::take(&mut self.outcomes) };
        *self = Findings {
            reaches: first(self.reaches, other.reaches),
            always_reaches: first(self.always_reaches, other.always_reaches),
            witness: self.witness.take(),
            graph: self.graph.take(),
            outcomes,
            ..other
        };
    }

    /// Adds what a later search found, which may know less if it was cut short.
    pub fn absorb(&mut self, later: Findings, asked: Asked, has_witness: bool) {
        if asked.reaches {
            self.reaches = later.reaches;
        }
        if asked.always_reaches {
            self.always_reaches = later.always_reaches;
        }
        self.outcomes.extend(later.outcomes);
        self.outcomes.sort_unstable();
        self.outcomes.dedup();
        let schedules = self.progress.schedules.max(later.progress.schedules);
        if later.cut.is_none() || has_witness || later.progress.states > self.progress.states {
            (self.cut, self.progress) = (later.cut, later.progress);
            (self.is_by_assumptions, self.variety) = (later.is_by_assumptions, later.variety);
            self.graph = later.graph.or(self.graph.take());
        } else {
            // The computation that the earlier search gave up on is what used up the time.
            self.cut = later.cut.filter(|&cut| cut != Cut::Time).or(self.cut).or(later.cut);
        }
        self.progress.schedules = schedules;
    }
}

#[derive(Clone, Copy)]
pub struct Asked {
    pub goal: Goal,
    pub reaches: bool,
    pub always_reaches: bool,
    pub keeps_graph: bool,
}

pub fn decide(
    system: &mut dyn TransitionSystem,
    asked: Asked,
    budget: &Budget,
    report: &mut dyn FnMut(Progress),
) -> Findings {
    let mut decision = Decision::new(system, None, asked, budget);
    decision.run(u64::MAX, report);
    decision.finish()
}

/// A search that can be left and taken up again.
pub struct Decision<'a> {
    pub search: Search<'a>,
    asked: Asked,
    /// The number of states at which the graph is next analysed.
    checkpoint: usize,
    has_trap: bool,
    /// A fault that is known from elsewhere.
    has_other_fault: bool,
    has_stumbled: bool,
    starvation: Option<Witness>,
    limit: Option<Cut>,
}

impl<'a> Decision<'a> {
    /// `start` is a state that the system has given for this goal, if the search is not to begin at its first.
    pub fn new(
        system: &'a mut dyn TransitionSystem,
        start: Option<&[u8]>,
        asked: Asked,
        budget: &'a Budget,
    ) -> Self {
        let checkpoint = if system.is_confluent() && !asked.keeps_graph { 1 << 6 } else { 1 << 12 };
        let (has_trap, has_other_fault, has_stumbled, starvation, limit) = Default::default();
        let search = Search::new(system, start, asked.goal, budget);
        Decision { search, asked, checkpoint, has_trap, has_other_fault, has_stumbled, starvation, limit }
    }

    /// Goes on for about that much work. Says whether it is over.
    pub fn run(&mut self, work: u64, report: &mut dyn FnMut(Progress)) -> bool {
        self.run_beside(work, report, &mut |_| {})
    }

    /// `chore` is that of `Search::advance`.
    pub fn run_beside(
        &mut self,
        work: u64,
        report: &mut dyn FnMut(Progress),
        chore: &mut dyn FnMut(u64),
    ) -> bool {
        let start = self.search.system.work();
        loop {
            self.analyse_if_due();
            if self.is_over() {
                return true;
            }
            self.limit = self.limit.or(self.search.cut());
            if self.limit.is_some() {
                return true;
            } else if self.search.system.work().zip(start).is_some_and(|(now, start)| now - start >= work) {
                return false;
            }
            self.search.advance(chore);
            report(Progress { has_fault: self.has_fault(), ..self.search.progress() });
        }
    }

    /// The questions that it has not settled yet.
    pub fn open(&self) -> Asked {
        let Asked { goal, reaches, always_reaches, .. } = self.asked;
        let has_target = goal != Goal::Outcomes && (self.has_stumbled || self.search.found.target.is_some());
        Asked {
            reaches: reaches && !has_target,
            always_reaches: always_reaches && !self.has_trap,
            ..self.asked
        }
    }

    /// Leaves it only these questions. The others have been settled elsewhere.
    pub fn waive(&mut self, open: Asked, obstacle: Option<Obstacle>) {
        let own = self.open();
        self.has_other_fault |= own.always_reaches && !open.always_reaches;
        self.asked.reaches &= open.reaches || !own.reaches;
        self.asked.always_reaches &= open.always_reaches || !own.always_reaches;
        obstacle.into_iter().for_each(|obstacle| self.search.found.note_obstacle(obstacle));
    }

    pub fn stop(&mut self, cut: Cut) {
        self.limit = Some(cut);
    }

    pub fn has_fault(&self) -> bool {
        self.has_other_fault || self.asked.always_reaches && self.has_trap
    }

    /// A path to a state that cannot converge, if this search has found one itself.
    pub fn witness_so_far(&mut self) -> Option<Witness> {
        self.has_trap.then_some(())?;
        self.search.pass_time_in_spins();
        let analysis = self.search.found.graph.analyse();
        self.search.witness_for(&analysis)
    }

    pub fn has_lasting_obstacle(&self) -> bool {
        self.search.found.obstacle.is_some_and(|it| it.urgency() <= Urgency::Lasting)
    }

    fn analyse_if_due(&mut self) {
        let Decision { search, asked, .. } = self;
        let states = search.found.store.count();
        self.has_trap |= search.found.dead_end.is_some();
        if states >= self.checkpoint || search.is_exhausted() {
            search.pass_time_in_spins();
        }
        if states >= self.checkpoint {
            self.checkpoint = 4 * states;
            self.has_trap = self.has_trap
                || asked.always_reaches
                    && search.found.graph.may_have_trap()
                    && search.found.graph.analyse().trap.is_some();
            if asked.goal == Goal::Fairness && !self.has_trap {
                self.starvation = search.fair_cycle().unwrap_or_default();
            }
            let wants_any_path =
                asked.goal == Goal::Convergence && asked.reaches && search.found.target.is_none();
            self.has_stumbled = self.has_stumbled || wants_any_path && search.stumbles_on_target(states / 4);
        }
    }

    fn is_over(&self) -> bool {
        let (Decision { search, asked, .. }, open) = (self, self.open());
        let has_context =
            !asked.always_reaches && !asked.keeps_graph || search.found.store.count() > CONTEXT_STATES;
        let has_end = self.has_trap || self.has_stumbled || search.found.target.is_some();
        asked.goal != Goal::Outcomes && !open.reaches && !open.always_reaches && has_context
            || search.system.is_confluent() && !asked.keeps_graph && has_end
            || self.starvation.is_some()
            || search.found.obstacle.is_some_and(|it| it.urgency() == Urgency::Voiding)
            || search.is_exhausted()
    }

    pub fn finish(self) -> Findings {
        let Decision { mut search, asked, has_trap, has_stumbled, starvation, mut limit, .. } = self;
        if !search.is_exhausted() {
            search.pass_time_in_spins();
        }
        let mut is_whole = search.is_exhausted() && search.found.obstacle.is_none();
        let needs_analysis =
            asked.keeps_graph || asked.always_reaches && (has_trap || search.found.graph.may_have_trap());
        let analysis = needs_analysis.then(|| search.found.graph.analyse());
        let answer = |is_yes: bool, is_no: bool| {
            if is_yes {
                Answer::Yes
            } else if is_no {
                Answer::No
            } else {
                Answer::Unknown
            }
        };
        let mut findings = Findings { progress: search.progress(), ..Findings::default() };
        findings.reaches = answer(has_stumbled || search.found.target.is_some(), is_whole);
        let trapped = analysis.as_ref().filter(|_| asked.always_reaches);
        findings.witness = match asked.goal {
            Goal::Failure => search.found.target.map(|state| search.witness_to(state, Cause::Crash)),
            Goal::Printing => search.found.target.map(|state| search.witness_to(state, Cause::Output)),
            Goal::Quiet => trapped.and_then(|it| Some(search.witness_to(it.trap.as_ref()?[0], Cause::Leak))),
            _ => trapped.and_then(|analysis| search.witness_for(analysis)).or(starvation),
        };
        if asked.goal == Goal::Fairness && findings.witness.is_none() {
            match search.fair_cycle() {
                Ok(witness) => findings.witness = witness,
                Err(obstacle) => {
                    (is_whole, limit) = (false, limit.or(obstacle.map(Cut::Obstacle)).or(search.cut()))
                }
            }
        }
        findings.always_reaches = answer(
            asked.always_reaches && is_whole && findings.witness.is_none(),
            findings.witness.is_some(),
        );
        let cut = limit.or(search.found.obstacle.map(Cut::Obstacle));
        if asked.goal == Goal::Outcomes {
            let (texts, listing_cut) = outcomes(&search, limit.is_some());
            (findings.outcomes, findings.cut) =
                (texts, listing_cut.filter(|&cut| cut == Cut::EndlessOutcomes).or(cut).or(listing_cut));
        } else if asked.reaches && findings.reaches == Answer::Unknown
            || asked.always_reaches && findings.always_reaches == Answer::Unknown
        {
            findings.cut = cut;
        }
        findings.graph = analysis
            .filter(|_| asked.keeps_graph)
            .map(|Analysis { prospects, .. }| (search.found.graph, prospects));
        Findings { is_whole, ..findings }
    }
}
