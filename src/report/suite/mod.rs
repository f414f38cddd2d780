//! What `chf test` found. Each case becomes a [`Record`] while its program is at hand, and every
//! format is written from those.

pub mod html;
pub mod json;
pub mod junit;
pub mod text;

use std::time::Duration;

use indicatif::HumanCount;

use super::diagnostic::render;
use super::lanes::lanes;
use super::names::Namer;
use super::story::Steps;
use super::verdict;
use crate::core::Program;
use crate::explore::{Answer, Counterexample, Cut, Obstacle, Report};
use crate::source::{Diagnostic, Sources};
use crate::suite::{Case, Judgement, Kind, Outcome};

pub struct Record {
    pub suite: String,
    pub case: Case,
    pub outcome: Outcome,
    pub time: Duration,
    /// Why it is not proved.
    pub message: String,
    /// The keys of `explore --json`.
    pub keys: serde_json::Map<String, serde_json::Value>,
    pub failure: Option<Failure>,
    /// It does not compile, and not for want of something in chf.
    pub is_faulty: bool,
}

pub struct Failure {
    pub cause: &'static str,
    /// How often it happens.
    pub extent: &'static str,
    /// Where the assertion or the call of `error` is, as `file:line:column`.
    pub origin: Option<String>,
    /// The counterexample, for a file and for standard output.
    pub plain: String,
    pub shown: String,
    pub page: Option<String>,
    /// Repeats this case alone.
    pub command: String,
}

/// What a record is made with.
pub struct Context<'a> {
    pub suite: &'a str,
    pub program: &'a Program,
    pub sources: &'a Sources,
    pub colour: bool,
    pub steps: Steps,
    pub wants_page: bool,
    pub command_for: &'a dyn Fn(&Case) -> String,
}

impl Record {
    pub fn new(case: &Case, judgement: Judgement, context: &Context) -> Record {
        let Judgement { outcome, report, time } = judgement;
        let reason = if let Outcome::Skipped(reason) = &outcome { reason.clone() } else { None };
        let mut record = Record {
            time,
            ..Record::plain(context.suite, case.clone(), outcome, reason.unwrap_or_default())
        };
        let Some(report) = report else { return record };
        let keys = super::json::json(&report, context.program, context.sources);
        record.keys = serde_json::from_str(&keys).unwrap_or_default();
        match (&report.divergence, &record.outcome) {
            (Some(found), _) => {
                let (message, failure) = failure(case, &report, found, context);
                (record.message, record.failure) = (message, Some(failure));
            }
            (None, Outcome::Proved) => {}
            (None, Outcome::Sampled) => {
                if report.cut.is_some_and(|cut| cut != Cut::Obstacle(Obstacle::Sampled)) {
                    record.keys.insert("schedules".to_owned(), report.size.schedules.into());
                }
                record.message = sampling(case, &report, context);
            }
            (None, _) => record.message = obstacle(&report, context),
        }
        record
    }

    /// For a suite, or a part of one, that does not compile.
    pub fn uncompiled(suite: &str, name: &str, errors: &[Diagnostic]) -> Record {
        let lacks: indexmap::IndexSet<&str> = errors.iter().filter_map(Diagnostic::lack).collect();
        let is_faulty = lacks.is_empty();
        let reason = match (lacks.first(), errors.first()) {
            (Some(_), _) => Vec::from_iter(lacks).join("; "),
            (None, first) => format!("it does not compile: {}", first.map_or("", |error| &error.message)),
        };
        Record { is_faulty, ..Record::plain(suite, Case::named(name), Outcome::Unsupported, reason) }
    }

    fn plain(suite: &str, case: Case, outcome: Outcome, message: String) -> Record {
        let (time, keys, failure) = Default::default();
        Record { suite: suite.to_owned(), case, outcome, message, time, keys, failure, is_faulty: false }
    }

    /// The expected and the actual value, if an assertion compared two.
    pub fn comparison(&self) -> Option<(&str, &str)> {
        let (before, actual) = self.failure.as_ref().and(self.message.rsplit_once("\n but got: "))?;
        let expected =
            before.rsplit_once("\nexpected: ").map(|it| it.1).or(before.strip_prefix("expected: "))?;
        Some((expected, actual.split("\n missing: ").next()?.split("\n   extra: ").next()?))
    }
}

/// What was tried, and why that is no proof.
fn sampling(case: &Case, report: &Report, context: &Context) -> String {
    let tried = match report.size.schedules {
        0 => "no failure, but no schedule was run to its end".to_owned(),
        1 => "1 schedule passed".to_owned(),
        count => format!("{} schedules passed", HumanCount(count)),
    };
    match report.cut {
        None | Some(Cut::Obstacle(Obstacle::Sampled)) if case.kind == Kind::Property => {
            "a property, tried on seeded inputs under every schedule".to_owned()
        }
        Some(Cut::Obstacle(Obstacle::Sampled)) => {
            "it draws random values, and some were tried under every schedule".to_owned()
        }
        Some(Cut::Sample) => tried,
        _ => format!("{tried}; {}", obstacle(report, context)),
    }
}

fn obstacle(report: &Report, context: &Context) -> String {
    let Some(cut) = report.cut else {
        return "main did not end when it was run to list the cases, so some may be missing".to_owned();
    };
    let diagnostic = verdict::cut(cut, context.program);
    let place = diagnostic.labels.first().map(|label| {
        format!(" at {}:{}", context.sources.file_name(label.span), context.sources.position(label.span).line)
    });
    let help = diagnostic.help.or(diagnostic.notes.first().cloned()).map(|more| format!("; {more}"));
    diagnostic.message + &place.unwrap_or_default() + &help.unwrap_or_default()
}

/// Also gives its message.
fn failure(case: &Case, report: &Report, found: &Counterexample, context: &Context) -> (String, Failure) {
    let Context { program, sources, .. } = *context;
    let namer = Namer::of(found, program, sources);
    let mut ending = verdict::ending(found, &namer);
    let (message, stack) = match &found.failure {
        Some(failure) => {
            ending.message = "the case fails".to_owned();
            failure.message.split_once("\nCallStack (from HasCallStack)").unwrap_or((&failure.message, ""))
        }
        None => (ending.message.as_str(), ""),
    };
    let origin =
        stack.lines().find_map(|line| Some(line.split_once(", called at ")?.1.rsplit_once(" in ")?.0));
    let table = lanes(found, &namer, context.steps);
    let steps = if table.is_empty() { table } else { inert(&table, true) + "\n" };
    let failure = Failure {
        cause: found.cause.word(),
        origin: origin.map(str::to_owned),
        extent: match report.may {
            _ if case.kind == Kind::Property => "fails on some input",
            Some(Answer::Yes) => "fails on some schedules, and passes on others",
            Some(Answer::No) => "fails on every schedule, when it runs by itself",
            _ => "fails",
        },
        plain: steps.clone() + &render(&ending, sources, false),
        shown: steps + &render(&ending, sources, context.colour),
        page: context.wants_page.then(|| super::html::html(report, &case.name, program, sources)),
        command: (context.command_for)(case),
    };
    (message.trim_end().to_owned(), failure)
}

/// With escapes for the characters that a terminal would obey, or that XML forbids.
pub fn inert(text: &str, keeps_lines: bool) -> String {
    let mut safe = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '\n' | '\t' if keeps_lines => safe.push(character),
            '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}' => {
                safe.extend(character.escape_unicode())
            }
            _ if character.is_control() => safe.extend(character.escape_default()),
            _ => safe.push(character),
        }
    }
    safe
}

/// As in "3 proved, 1 failed".
pub fn tally(records: &[Record]) -> String {
    let part = |word| {
        let count = records.iter().filter(|record| record.outcome.word() == word).count();
        (count > 0).then(|| format!("{count} {word}"))
    };
    let parts: Vec<_> = Outcome::WORDS.into_iter().filter_map(part).collect();
    if parts.is_empty() { "no cases".to_owned() } else { parts.join(", ") }
}
