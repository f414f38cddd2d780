//! Searches one case, and says what that shows.

use std::time::{Duration, Instant};

use super::Case;
use super::protocol::{Choice, Kind, Manner, PENDING_MARK, TIMED_OUT};
use crate::compile::Compiled;
use crate::explore::{Answer, Cause, Cut, Obstacle, Options, Questions, Report, Tactics, explore};

/// The schedules that are tried of a case whose search tried none.
const SAMPLES: u64 = 100;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    Proved,
    Failed,
    Sampled,
    Skipped(Option<String>),
    Unsupported,
}

pub struct Judgement {
    pub outcome: Outcome,
    /// None for a case that was skipped.
    pub report: Option<Report>,
    pub time: Duration,
}

pub fn judge(compiled: &Compiled, case: &Case, options: &Options) -> Judgement {
    let start = Instant::now();
    let (outcome, report) = searched(compiled, case, options);
    Judgement { outcome, report, time: start.elapsed() }
}

fn searched(compiled: &Compiled, case: &Case, options: &Options) -> (Outcome, Option<Report>) {
    if let Kind::Skipped(reason) = &case.kind {
        return (Outcome::Skipped(reason.clone()), None);
    }
    let search = |manner| search_or_sample(compiled, case, manner, options);
    let mut report = search(Manner::Plain);
    if let Some(reason) = last_words(&report).and_then(|it| it.strip_prefix(PENDING_MARK)).map(str::to_owned)
    {
        // Another schedule may fail before it comes to the `pending`.
        report = search(Manner::PastPending);
        if report.should != Some(Answer::No) {
            return (Outcome::Skipped(Some(reason).filter(|it| !it.is_empty())), None);
        }
    }
    if last_words(&report).is_some_and(|it| it.starts_with(TIMED_OUT)) {
        let untimed = search(Manner::Untimed);
        if untimed.divergence.as_ref().is_some_and(|it| it.cause != Cause::Crash) {
            report = untimed;
        }
    }
    let outcome = match (report.should, report.cut) {
        (Some(Answer::No), _) => Outcome::Failed,
        (_, Some(Cut::Obstacle(Obstacle::Refused(..) | Obstacle::Lacks(_) | Obstacle::Internal(_)))) => {
            Outcome::Unsupported
        }
        // Main ends on every schedule, but did not when it was run, so some cases may be unknown.
        _ if case.choice == Choice::Nothing => Outcome::Unsupported,
        (Some(Answer::Yes), _) if case.kind != Kind::Property => Outcome::Proved,
        _ => Outcome::Sampled,
    };
    (outcome, Some(report))
}

/// A search that meets a low limit ends before it has tried any single schedule.
fn search_or_sample(compiled: &Compiled, case: &Case, manner: Manner, options: &Options) -> Report {
    let questions = Questions { may: true, should: true, ..Questions::default() };
    let arguments = case.choice.arguments(manner, &options.arguments);
    let tactics = Tactics { hurries: true, ..options.tactics.clone() };
    let mut options = Options { questions, arguments, tactics, ..options.clone() };
    let mut report = explore(&compiled.program, compiled.entry, &options, &mut |_| {});
    if report.divergence.is_none()
        && report.size.schedules == 0
        && matches!(report.cut, Some(Cut::States | Cut::Memory))
    {
        options.tactics.sample = Some(SAMPLES);
        match explore(&compiled.program, compiled.entry, &options, &mut |_| {}) {
            sampled if sampled.divergence.is_some() => report = sampled,
            sampled => report.size.schedules = sampled.size.schedules,
        }
    }
    report.add_journals(&compiled.program, compiled.entry, &options);
    report
}

fn last_words(report: &Report) -> Option<&str> {
    Some(&report.divergence.as_ref()?.failure.as_ref()?.message)
}

impl Outcome {
    pub const WORDS: [&str; 5] = ["proved", "failed", "sampled", "skipped", "unsupported"];

    pub fn word(&self) -> &'static str {
        Self::WORDS[match self {
            Outcome::Proved => 0,
            Outcome::Failed => 1,
            Outcome::Sampled => 2,
            Outcome::Skipped(_) => 3,
            Outcome::Unsupported => 4,
        }]
    }
}
