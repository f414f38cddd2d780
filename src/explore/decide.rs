//! Searches until a question is settled or a limit is reached. Yes and no are given only with a proof.

use super::graph::{Analysis, Graph, Prospect};
use super::outcomes::outcomes;
use super::search::Search;
use super::system::{Goal, TransitionSystem};
use super::witness::{Cause, Witness};
use super::{Answer, Budget, Cut, Progress};
use crate::vm::snapshot::Urgency;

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
}

impl Findings {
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
        if later.cut.is_none() || has_witness || later.progress.states > self.progress.states {
            (self.cut, self.progress) = (later.cut, later.progress);
            self.graph = later.graph.or(self.graph.take());
        } else {
            // The computation that the earlier search gave up on is what used up the time.
            self.cut = later.cut.filter(|&cut| cut != Cut::Time).or(self.cut);
        }
    }
}

#[derive(Clone, Copy)]
pub struct Asked {
    pub goal: Goal,
    pub reaches: bool,
    pub always_reaches: bool,
    pub keeps_graph: bool,
}

pub fn decide<S: TransitionSystem>(
    system: &mut S,
    asked: Asked,
    budget: &Budget,
    report: &mut dyn FnMut(Progress),
) -> Findings {
    let mut search = Search::new(system, asked.goal, budget);
    let stops_at_first_end = search.system.is_confluent() && !asked.keeps_graph;
    let mut checkpoint = if stops_at_first_end { 1 << 6 } else { 1 << 12 };
    let (mut has_trap, mut has_stumbled, mut starvation) = (false, false, None);
    let mut limit = loop {
        let states = search.found.store.count();
        has_trap |= search.found.dead_end.is_some();
        if states >= checkpoint || search.is_exhausted() {
            search.pass_time_in_spins();
        }
        if states >= checkpoint {
            checkpoint = 4 * states;
            has_trap = has_trap
                || asked.always_reaches
                    && search.found.graph.may_have_trap()
                    && search.found.graph.analyse().trap.is_some();
            if asked.goal == Goal::Fairness && !has_trap {
                starvation = search.fair_cycle().unwrap_or_default();
            }
            let wants_any_path =
                asked.goal == Goal::Convergence && asked.reaches && search.found.target.is_none();
            has_stumbled = has_stumbled || wants_any_path && search.stumbles_on_target(states / 4);
        }
        let is_settled = asked.goal != Goal::Outcomes
            && (!asked.reaches || has_stumbled || search.found.target.is_some())
            && (!asked.always_reaches || has_trap)
            && (!asked.always_reaches && !asked.keeps_graph || states > CONTEXT_STATES);
        let has_end = has_trap || has_stumbled || search.found.target.is_some();
        let is_void = search.found.obstacle.is_some_and(|it| it.urgency() == Urgency::Voiding);
        if is_settled
            || stops_at_first_end && has_end
            || starvation.is_some()
            || is_void
            || search.is_exhausted()
        {
            break None;
        }
        if let Some(cut) = search.cut() {
            break Some(cut);
        }
        search.advance();
        report(search.progress());
    };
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
    findings.always_reaches = answer(is_whole && findings.witness.is_none(), findings.witness.is_some());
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
    findings
}
