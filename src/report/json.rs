//! What `explore` found, as one JSON object. Its keys are a promise to scripts.

use std::collections::BTreeMap;

use serde::Serialize;

use super::halt::exact_activity;
use super::names::Namer;
use super::story::{Row, Steps, Story};
use super::unknown;
use super::verdict::{answer_word, hint};
use crate::core::Program;
use crate::explore::{Cause, Counterexample, Cut, Model, Report};
use crate::runtime::Event;
use crate::source::Sources;

#[derive(Serialize)]
struct Verdict<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    may: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    should: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    safe: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    fair: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    no_leaks: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    prints: Option<&'static str>,
    /// For the first question, in the order above, that has a schedule.
    #[serde(flatten)]
    counterexample: Option<Evidence<'a>>,
    /// For the later ones.
    #[serde(flatten)]
    others: BTreeMap<&'static str, Evidence<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    outcomes: Option<&'a [String]>,
    complete: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
    states: usize,
    transitions: usize,
    /// The single schedules that were tried beside the search, and passed.
    #[serde(skip_serializing_if = "Option::is_none")]
    schedules: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    most_varied: Option<MostVaried<'a>>,
    model: Option<Model>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    notes: Vec<String>,
}

#[derive(Serialize)]
struct MostVaried<'a> {
    description: String,
    count: usize,
    file: Option<&'a str>,
    line: Option<u32>,
}

#[derive(Serialize)]
struct Evidence<'a> {
    cause: Cause,
    schedule: Vec<Step<'a>>,
    /// The schedule as it is shown.
    rows: Vec<ShownRow<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    losing_row: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    losing_step: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    cycle_start: Option<usize>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    waiting: Vec<Step<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    exception: Option<&'a str>,
    /// A limit stopped the run of the schedule, so only its start is given.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    partial: bool,
}

#[derive(Serialize)]
struct Step<'a> {
    thread: String,
    action: String,
    file: Option<&'a str>,
    line: Option<u32>,
}

#[derive(Serialize)]
struct ShownRow<'a> {
    #[serde(flatten)]
    step: Step<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    via: Option<Via<'a>>,
    /// The positions in the schedule that it stands for.
    steps: Vec<usize>,
}

/// The call in the user's own code that led into a dependency.
#[derive(Serialize)]
struct Via<'a> {
    call: &'a str,
    file: &'a str,
    line: u32,
}

pub fn json(report: &Report, program: &Program, sources: &Sources) -> String {
    let mut evidence = report.counterexamples().map(|(key, found)| (key, evidence(found, program, sources)));
    let verdict = Verdict {
        may: report.may.map(answer_word),
        should: report.should.map(answer_word),
        safe: report.safe.map(answer_word),
        fair: report.fair.map(answer_word),
        no_leaks: report.no_leaks.map(answer_word),
        prints: report.prints.map(answer_word),
        counterexample: evidence.next().map(|(_, first)| first),
        others: evidence.collect(),
        outcomes: report.outcomes.as_ref().map(|(outcomes, _)| &outcomes[..]),
        complete: report.cut.is_none(),
        reason: unknown::reason(report, program).map(|diagnostic| {
            [diagnostic.message].into_iter().chain(diagnostic.help).collect::<Vec<_>>().join("; ")
        }),
        states: report.size.states,
        transitions: report.size.transitions,
        schedules: Some(report.size.schedules).filter(|&count| count > 0 || report.cut == Some(Cut::Sample)),
        most_varied: report.variety.as_ref().map(|variety| {
            let (file, line) = Namer::of_threads(&[], program, sources).place_of(Some(variety.site)).unzip();
            MostVaried {
                description: unknown::description(variety, program),
                count: variety.count,
                file,
                line,
            }
        }),
        model: report.model,
        notes: report.hints.iter().map(|&it| hint(it)).collect(),
    };
    serde_json::to_string(&verdict).unwrap_or_default() + "\n"
}

fn evidence<'a>(found: &'a Counterexample, program: &'a Program, sources: &'a Sources) -> Evidence<'a> {
    let namer = Namer::of(found, program, sources);
    let step = |thread, action, site| {
        let (file, line) = namer.place_of(site).unzip();
        Step { thread: namer.name(thread), action, file, line }
    };
    let of_event = |event: &Event| step(event.thread, namer.action(event), event.site.or(event.thread.site));
    let of_row = |row: &Row| {
        let via = namer.callee(row.via).zip(namer.place_of(row.via));
        let via = via.map(|(call, (file, line))| Via { call, file, line });
        ShownRow { step: step(row.thread, row.text.clone(), row.site), via, steps: row.all_events() }
    };
    let is_about_threads = matches!(found.cause, Cause::Deadlock | Cause::Starvation | Cause::Leak);
    let waiting = found.threads.iter().filter(|_| is_about_threads);
    let waiting = waiting.map(|state| step(state.thread, exact_activity(state, &namer), state.site));
    let story = Story::new(found, &namer, Steps::User);
    Evidence {
        cause: found.cause,
        schedule: found.events.iter().map(of_event).collect(),
        rows: story.rows.iter().map(of_row).collect(),
        losing_row: story.losing_row,
        losing_step: found.losing_step,
        cycle_start: found.cycle_start,
        waiting: waiting.collect(),
        exception: found.failure.as_ref().map(|failure| failure.message.as_str()),
        partial: found.cut.is_some(),
    }
}
