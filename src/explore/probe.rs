//! Tries single schedules, which find in milliseconds a fault that a breadth-first search would reach last.

use std::collections::BTreeSet;

use super::decide::{Asked, Decision, Findings};
use super::fast::{FastSystem, Offer, Stroll};
use super::picker::{Picker, Survey};
use super::program::Options;
use super::system::{Goal, Status, TransitionSystem};
use super::witness::{Cause, Witness};
use super::{Budget, Obstacle};
use crate::vm::snapshot::Urgency;

/// A run that takes this many moves is given up, and the next may take twice as many.
const FIRST_LENGTH: usize = 1 << 10;
const GREATEST_LENGTH: usize = 1 << 18;
/// For the searches that look around one state of a run.
const NEARBY_STATES: usize = 2_000;
const NEARBY_WORK: u64 = 200_000;

pub struct Prober<'a> {
    pub(super) first_asked: Asked,
    asked: Asked,
    pub(super) options: &'a Options,
    pub(super) budget: &'a Budget,
    looks_for_traps: bool,
    survey: Survey,
    length: usize,
    /// The work that earlier runs have done beyond their allowance.
    debt: u64,
    pub tried: u64,
    /// The runs that ended without a fault.
    pub passed: u64,
    pub has_reached: bool,
    pub witness: Option<Run>,
    /// One that makes the search start again.
    pub obstacle: Option<Obstacle>,
    /// One that kept a run from ending.
    pub hindrance: Option<Obstacle>,
    outputs: BTreeSet<String>,
}

#[derive(Clone)]
pub struct Run {
    /// Each with the state that it leaves.
    pub moves: Vec<(Vec<u8>, Offer)>,
    pub end: Stroll,
    pub outcome: Outcome,
    /// Of one that was stopped: a way from its end to states from which the goal cannot be reached.
    pub trap: Option<Witness>,
    output: String,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    Passed,
    /// Main has returned, which is what was asked about.
    Converged,
    Fault(Cause),
    /// It was stopped.
    Unfinished,
    Hindered(Obstacle),
}

impl<'a> Prober<'a> {
    pub fn new(asked: Asked, options: &'a Options, budget: &'a Budget) -> Prober<'a> {
        let (survey, debt, tried, passed, has_reached, witness, obstacle, hindrance, outputs) =
            Default::default();
        let (first_asked, looks_for_traps, length) = (asked, true, FIRST_LENGTH);
        Prober {
            first_asked,
            asked,
            options,
            budget,
            looks_for_traps,
            survey,
            length,
            debt,
            tried,
            passed,
            has_reached,
            witness,
            obstacle,
            hindrance,
            outputs,
        }
    }

    /// One that is only after obstacles.
    pub fn scout(asked: Asked, options: &'a Options, budget: &'a Budget) -> Prober<'a> {
        Prober { looks_for_traps: false, ..Prober::new(asked, options, budget) }
    }

    /// The questions that no run has settled.
    pub fn open(&self) -> Asked {
        let Asked { reaches, always_reaches, .. } = self.asked;
        Asked {
            reaches: reaches && !self.has_reached,
            always_reaches: always_reaches && self.witness.is_none(),
            ..self.asked
        }
    }

    /// Leaves only those that a search has not settled either.
    pub fn narrow(&mut self, open: Asked) {
        self.asked = open;
    }

    pub fn is_done(&self) -> bool {
        let open = self.open();
        self.obstacle.is_some() || !open.reaches && !open.always_reaches
    }

    pub fn outcomes(&self) -> Vec<String> {
        self.outputs.iter().cloned().collect()
    }

    /// Goes on for about that much work, or until that many runs have been tried in all.
    pub fn run(&mut self, system: &mut FastSystem, work: u64, most_runs: u64) {
        let done = |system: &FastSystem| system.work().unwrap_or_default();
        let (start, debt) = (done(system), self.debt);
        while debt + done(system) - start < work
            && self.tried < most_runs
            && !self.is_done()
            && !self.budget.is_out_of_time()
        {
            let mut picker = Picker::new(self.options.tactics.seed, self.tried, &self.survey);
            let (first, mut survey) =
                (system.first_stroll(self.asked.goal), std::mem::take(&mut self.survey));
            let run = self.walk(system, first, self.length, |offers| Some(picker.pick(offers, &mut survey)));
            (self.survey, self.tried) = (survey, self.tried + 1);
            self.take_note(system, run);
        }
        self.debt = (debt + done(system) - start).saturating_sub(work);
    }

    fn take_note(&mut self, system: &mut FastSystem, run: Run) {
        let wants_fault = self.open().always_reaches;
        match run.outcome {
            Outcome::Hindered(obstacle) if obstacle.urgency() == Urgency::Voiding => {
                self.obstacle = Some(obstacle)
            }
            Outcome::Hindered(obstacle) => self.hindrance = Some(obstacle),
            Outcome::Passed | Outcome::Converged => {
                self.passed += 1;
                self.survey.note_length(run.moves.len());
                if run.outcome == Outcome::Converged && self.asked.goal == Goal::Outcomes {
                    self.outputs.extend(self.options.tactics.sample.map(|_| run.output));
                } else {
                    self.has_reached |= run.outcome == Outcome::Converged;
                }
            }
            Outcome::Fault(_) if matches!(self.asked.goal, Goal::Failure | Goal::Printing) => {
                (self.has_reached, self.witness) = (true, Some(run))
            }
            Outcome::Fault(_) if wants_fault => self.witness = Some(run),
            Outcome::Fault(_) => {}
            Outcome::Unfinished => {
                self.length = (2 * self.length).min(GREATEST_LENGTH);
                let tail =
                    (wants_fault && self.looks_for_traps).then(|| self.trap_near(system, &run.end.state));
                if let Some(trap @ Some(_)) = tail {
                    self.witness = Some(Run { trap, ..run });
                }
            }
        }
    }

    /// `pick` gives the index of an offer, or None to stop.
    pub(super) fn walk(
        &self,
        system: &mut FastSystem,
        from: Stroll,
        length: usize,
        mut pick: impl FnMut(&[Offer]) -> Option<usize>,
    ) -> Run {
        let mut run = Run {
            moves: Vec::new(),
            end: from,
            outcome: Outcome::Unfinished,
            trap: None,
            output: String::new(),
        };
        let (goal, mut offers) = (self.asked.goal, Vec::new());
        let wanted = self.options.wanted_text.as_deref().filter(|_| goal == Goal::Printing);
        while run.moves.len() < length && !self.budget.is_out_of_time() {
            let status = system.offers(&run.end, &mut offers);
            let moved = loop {
                if let Some(outcome) = outcome_of(goal, status, !offers.is_empty()) {
                    return Run { outcome, ..run };
                }
                let Some(index) = offers.iter().position(|offer| offer.is_doom).or_else(|| pick(&offers))
                else {
                    return run;
                };
                let offer = offers.remove(index);
                if let Some(moved) = system.take_offer(&mut run.end, offer) {
                    break (moved, offer);
                }
            };
            let ((left, label), offer) = moved;
            run.moves.push((left, offer));
            if label != 0 {
                let searched = run
                    .output
                    .floor_char_boundary(run.output.len().saturating_sub(wanted.map_or(0, str::len)));
                run.output += system.output(label);
                if wanted.is_some_and(|text| run.output[searched..].contains(text)) {
                    return Run { outcome: Outcome::Fault(Cause::Output), ..run };
                }
            }
        }
        run
    }

    pub(super) fn trap_near(&self, system: &mut FastSystem, state: &[u8]) -> Option<Witness> {
        self.look_around(
            system,
            state,
            Asked { reaches: false, always_reaches: true, ..self.asked },
            NEARBY_WORK,
        )
        .witness
    }

    pub(super) fn look_around(
        &self,
        system: &mut FastSystem,
        state: &[u8],
        asked: Asked,
        work: u64,
    ) -> Findings {
        let budget = Budget { states: NEARBY_STATES, jobs: 1, ..*self.budget };
        let mut decision = Decision::new(system, Some(state), Asked { keeps_graph: false, ..asked }, &budget);
        if !decision.run(work, &mut |_| {}) {
            decision.stop(super::Cut::States);
        }
        decision.finish()
    }
}

/// None if the run can go on.
fn outcome_of(goal: Goal, status: Status, has_moves: bool) -> Option<Outcome> {
    Some(match (status, goal) {
        (Status::Open(obstacle), _) if !has_moves || obstacle.urgency() == Urgency::Voiding => {
            Outcome::Hindered(obstacle)
        }
        _ if has_moves => return None,
        (Status::Target, Goal::Convergence | Goal::Outcomes) => Outcome::Converged,
        (Status::Target, Goal::Failure) => Outcome::Fault(Cause::Crash),
        (Status::Target | Status::Exempt, _) | (_, Goal::Failure | Goal::Printing) => Outcome::Passed,
        (_, Goal::Quiet) => Outcome::Fault(Cause::Leak),
        (Status::Crashed, _) => Outcome::Fault(Cause::Crash),
        _ => Outcome::Fault(Cause::Deadlock),
    })
}
