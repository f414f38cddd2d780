//! Asks the questions of a compiled program.

use std::time::{Duration, Instant};

use super::campaign::Campaign;
use super::decide::{Asked, Findings};
use super::fast::FastSystem;
use super::graph::{Graph, Prospect};
use super::hints::{Features, Hint, hints};
use super::model::Model;
use super::paper::PaperSystem;
use super::replay::Replayer;
use super::script::Script;
use super::system::{Goal, TransitionSystem};
use super::watch::Watch;
use super::witness::{Cause, Witness};
use super::{Answer, Budget, Cut, Obstacle, Progress, Reduction, Tactics, Variety};
use crate::core::{Entry, Primitive, Program, Var};
use crate::runtime::{Event, Failure, Input, Journal, ThreadState, Time};
use crate::schedule::Cue;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Questions {
    pub may: bool,
    pub should: bool,
    pub safe: bool,
    pub fair: bool,
    pub no_leaks: bool,
    pub outcomes: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Engine {
    /// With each `Reduction` that the tactics allow.
    Reduced,
    Unreduced,
    /// CIOM1, one rule at a time.
    Paper,
}

#[derive(Clone)]
pub struct Options {
    pub questions: Questions,
    /// Asks whether some run prints this.
    pub wanted_text: Option<String>,
    pub model: Model,
    pub engine: Engine,
    /// The program's name, then its arguments.
    pub arguments: Vec<String>,
    pub input: Input,
    pub max_states: usize,
    pub memory_bytes: usize,
    pub timeout: Option<Duration>,
    pub jobs: usize,
    /// Keep the graph of the search for convergence.
    pub keeps_graph: bool,
    pub tactics: Tactics,
}

impl Options {
    pub fn uses(&self, reduction: Reduction) -> bool {
        self.engine == Engine::Reduced && !self.tactics.without.contains(&reduction)
    }

    /// The time runs from now.
    pub fn budget(&self) -> Budget {
        let deadline = self.timeout.and_then(|timeout| Instant::now().checked_add(timeout));
        Budget { states: self.max_states, memory_bytes: self.memory_bytes, deadline, jobs: self.jobs }
    }
}

/// Only what was asked is present.
#[derive(Default)]
pub struct Report {
    /// None for a calculus other than CHF.
    pub model: Option<Model>,
    pub may: Option<Answer>,
    pub should: Option<Answer>,
    pub safe: Option<Answer>,
    pub fair: Option<Answer>,
    pub no_leaks: Option<Answer>,
    pub prints: Option<Answer>,
    /// Sorted, and whether these are all.
    pub outcomes: Option<(Vec<String>, bool)>,
    pub divergence: Option<Counterexample>,
    pub failure: Option<Counterexample>,
    /// For `fair`.
    pub starvation: Option<Counterexample>,
    pub leak: Option<Counterexample>,
    /// For a yes to `prints`.
    pub printing: Option<Counterexample>,
    pub hints: Vec<Hint>,
    /// Why a question is left open.
    pub cut: Option<Cut>,
    /// What made the states many, if a limit was reached.
    pub variety: Option<Variety>,
    /// Whether the program sleeps, on a clock that is not virtual.
    pub has_free_delays: bool,
    /// How many of the searches were ended by a proof with assumptions.
    pub proofs_by_assumptions: usize,
    /// Summed over the searches. May and should share one, and each other question has its own.
    pub size: Progress,
    pub graph: Option<(Graph, Vec<Prospect>)>,
}

impl Report {
    /// Each with its key in JSON.
    pub fn counterexamples(&self) -> impl Iterator<Item = (&'static str, &Counterexample)> {
        let Report { divergence, failure, starvation, leak, printing, .. } = self;
        let all = [
            ("divergence", divergence),
            ("failure", failure),
            ("starvation", starvation),
            ("leak", leak),
            ("printing", printing),
        ];
        all.into_iter().filter_map(|(key, found)| Some((key, found.as_ref()?)))
    }

    pub fn first_counterexample(&self) -> Option<&Counterexample> {
        self.counterexamples().next().map(|(_, found)| found)
    }

    /// The flags that ask for the `answers`.
    pub const QUESTIONS: [&str; 6] = ["may", "should", "safe", "fair", "no-leaks", "prints"];

    pub fn answers(&self) -> [Option<Answer>; 6] {
        [self.may, self.should, self.safe, self.fair, self.no_leaks, self.prints]
    }
}

#[derive(Clone, Debug)]
pub struct Counterexample {
    pub cause: Cause,
    /// A cue for each event, and at a deadlock one for each thread that waits.
    pub cues: Vec<Cue>,
    pub events: Vec<Event>,
    /// The limit that stopped the run of it, so that only its first events are known.
    pub cut: Option<Cut>,
    /// The event before which main could still return, and after which it cannot.
    pub losing_step: Option<usize>,
    pub cycle_start: Option<usize>,
    /// What the live threads are doing after the last event.
    pub threads: Vec<ThreadState>,
    pub failure: Option<Failure>,
    /// Present after `Report::add_journals`, unless the run is too long for one.
    pub journal: Option<Journal>,
    /// Its states in the report's graph, and the position there of the last that can converge.
    pub path: Vec<u32>,
    pub losing_move: Option<usize>,
}

/// A system whose paths can be run on a machine.
pub trait Replayable: TransitionSystem {
    fn script(&mut self, witness: &Witness) -> Script;
}

pub fn explore(
    program: &Program,
    entry: Entry,
    options: &Options,
    progress: &mut dyn FnMut(Progress),
) -> Report {
    explore_announcing(program, entry, options, progress, None)
}

/// If `may` stays open for long after `should` has its no, `announce` gets a report of that no alone.
pub fn explore_announcing(
    program: &Program,
    entry: Entry,
    options: &Options,
    progress: &mut dyn FnMut(Progress),
    announce: Option<&dyn Fn(Report)>,
) -> Report {
    let (mut report, features) = answer(program, entry, options, progress, announce);
    report.hints =
        hints(&report, features, options, |other| answer(program, entry, other, &mut |_| {}, None).0);
    report
}

/// Asks the questions of another semantics of the program, whose first state for a main is given by `system_for`.
pub fn explore_with<'s>(
    program: &Program,
    entry: Entry,
    options: &Options,
    progress: &mut dyn FnMut(Progress),
    system_for: &dyn Fn(Var) -> Box<dyn Replayable + 's>,
) -> Report {
    let mut explorer = Explorer::new(program, options, options.budget(), progress);
    explorer.answer(entry, system_for);
    explorer.report
}

/// Starts again for as long as the states turn out to need more detail.
fn answer(
    program: &Program,
    entry: Entry,
    options: &Options,
    progress: &mut dyn FnMut(Progress),
    announce: Option<&dyn Fn(Report)>,
) -> (Report, Features) {
    let (budget, mut options) = (options.budget(), options.clone());
    loop {
        let (report, features) = answer_as_tracked(program, entry, &options, budget, progress, announce);
        let Some(Cut::Obstacle(Obstacle::Untracked(detail))) = report.cut else { return (report, features) };
        options.model.tracks = options.model.tracks.with(detail);
    }
}

fn answer_as_tracked(
    program: &Program,
    entry: Entry,
    options: &Options,
    budget: Budget,
    progress: &mut dyn FnMut(Progress),
    announce: Option<&dyn Fn(Report)>,
) -> (Report, Features) {
    let mut explorer = Explorer { announce, ..Explorer::new(program, options, budget, progress) };
    match options.engine {
        Engine::Reduced | Engine::Unreduced => {
            explorer.answer(entry, &|main| Box::new(FastSystem::new(program, main, options, &budget)))
        }
        Engine::Paper => explorer
            .answer(entry, &|main| Box::new(PaperSystem::new(program, main, options.arguments.clone()))),
    }
    (explorer.report, explorer.features)
}

struct Explorer<'a> {
    program: &'a Program,
    options: &'a Options,
    budget: Budget,
    progress: &'a mut dyn FnMut(Progress),
    announce: Option<&'a dyn Fn(Report)>,
    report: Report,
    features: Features,
}

impl<'a> Explorer<'a> {
    fn new(
        program: &'a Program,
        options: &'a Options,
        budget: Budget,
        progress: &'a mut dyn FnMut(Progress),
    ) -> Self {
        let report = Report { model: Some(options.model), ..Report::default() };
        Explorer { program, options, budget, progress, announce: None, report, features: Features::default() }
    }

    fn answer<'s>(&mut self, entry: Entry, system_for: &dyn Fn(Var) -> Box<dyn Replayable + 's>) {
        let Options { questions, keeps_graph, .. } = *self.options;
        let only = |goal| Asked { goal, reaches: true, always_reaches: false, keeps_graph: false };
        if questions.may || questions.should || keeps_graph {
            let asked = Asked {
                goal: Goal::Convergence,
                reaches: questions.may,
                always_reaches: questions.should,
                keeps_graph,
            };
            let (findings, counterexample) = self.search(&mut *system_for(entry.main), entry.main, asked);
            self.report.may = questions.may.then_some(findings.reaches);
            self.report.should = questions.should.then_some(findings.always_reaches);
            (self.report.divergence, self.report.graph) = (counterexample, findings.graph);
        }
        if questions.safe {
            let (findings, counterexample) =
                self.search(&mut *system_for(entry.main), entry.main, only(Goal::Failure));
            self.report.safe = Some(match findings.reaches {
                Answer::Yes => Answer::No,
                Answer::No => Answer::Yes,
                Answer::Unknown => Answer::Unknown,
            });
            self.report.failure = counterexample;
        }
        let always = |goal| Asked { goal, reaches: false, always_reaches: true, keeps_graph: false };
        if questions.fair {
            let (findings, found) =
                self.search(&mut *system_for(entry.main), entry.main, always(Goal::Fairness));
            (self.report.fair, self.report.starvation) = (Some(findings.always_reaches), found);
        }
        if questions.no_leaks {
            let (findings, found) =
                self.search(&mut *system_for(entry.main), entry.main, always(Goal::Quiet));
            (self.report.no_leaks, self.report.leak) = (Some(findings.always_reaches), found);
        }
        if let Some(text) = &self.options.wanted_text {
            let mut system = Watch::new(system_for(entry.printing_main), text);
            let (findings, found) = self.search(&mut system, entry.printing_main, only(Goal::Printing));
            (self.report.prints, self.report.printing) = (Some(findings.reaches), found);
        }
        if questions.outcomes {
            let (findings, _) =
                self.search(&mut *system_for(entry.printing_main), entry.printing_main, only(Goal::Outcomes));
            self.report.outcomes = Some((findings.outcomes, findings.cut.is_none()));
        }
    }

    /// Searches again for as long as that may get past an obstacle. What an earlier search proved stays proved.
    fn search(
        &mut self,
        system: &mut dyn Replayable,
        main: Var,
        mut asked: Asked,
    ) -> (Findings, Option<Counterexample>) {
        let (mut known, mut counterexample) = (Findings::default(), None);
        if let Some(fast) = system.as_fast() {
            self.report.model = Some(Model { time: fast.host().time, ..self.options.model });
            self.features = Features {
                has_delays: fast.uses(Primitive::Delay),
                has_handlers: fast.uses(Primitive::Catch),
            };
        }
        loop {
            let has_no = counterexample.is_some() || self.report.answers().contains(&Some(Answer::No));
            let progress =
                &mut |it: Progress| (self.progress)(Progress { has_fault: it.has_fault || has_no, ..it });
            let Explorer { program, options, ref budget, .. } = *self;
            let model = self.report.model;
            let replayer = Replayer { program, main, options, budget, model: model.unwrap_or_default() };
            let announce = self.announce.filter(|_| asked.goal == Goal::Convergence).map(|announce| {
                move |system: &mut FastSystem, witness: &Witness| {
                    if let divergence @ Some(_) = replayer.replay(system, asked.goal, witness) {
                        announce(Report { model, should: Some(Answer::No), divergence, ..Report::default() });
                    }
                }
            });
            let mut findings =
                Campaign { program, main, options, budget, asked, progress }.run(system, announce);
            let witness = findings.witness.take();
            known.absorb(findings, asked, witness.is_some());
            if let Some(witness) = witness {
                counterexample = replayer.replay(system, asked.goal, &witness);
                if counterexample.is_none() {
                    let fault = Obstacle::Internal("a counterexample did not happen when it was run");
                    (known.reaches, known.always_reaches) = (Answer::Unknown, Answer::Unknown);
                    (known.cut, self.report.cut) = (None, Some(Cut::Obstacle(fault)));
                }
            }
            asked.reaches &= known.reaches == Answer::Unknown;
            asked.always_reaches &= known.always_reaches == Answer::Unknown;
            asked.keeps_graph &= counterexample.is_none();
            let Some(Cut::Obstacle(obstacle)) = known.cut.filter(|_| !self.budget.is_out_of_time()) else {
                break;
            };
            if !system.as_fast().is_some_and(|fast| fast.overcome(obstacle)) {
                break;
            }
        }
        let size = &mut self.report.size;
        size.states += known.progress.states;
        size.transitions += known.progress.transitions;
        size.schedules = size.schedules.max(known.progress.schedules);
        size.bytes = size.bytes.max(known.progress.bytes);
        self.report.proofs_by_assumptions += usize::from(known.is_by_assumptions);
        if self.report.cut.is_none() && matches!(known.cut, Some(Cut::States | Cut::Memory | Cut::Time)) {
            self.report.variety = known.variety.take();
            self.report.has_free_delays =
                self.features.has_delays && self.report.model.is_some_and(|it| it.time == Time::Any);
        }
        let is_untracked = |cut: &Cut| matches!(cut, Cut::Obstacle(Obstacle::Untracked(_)));
        self.report.cut = known.cut.filter(is_untracked).or(self.report.cut).or(known.cut);
        (known, counterexample)
    }
}
