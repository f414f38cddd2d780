//! What `explore` found, for a person to read.

use super::diagnostic::render;
use super::halt;
use super::lanes::lanes;
use super::names::{Namer, primitive_name};
use super::story::{Steps, Story};
use crate::core::{Primitive, Program};
use crate::explore::{Answer, Cause, Counterexample, Cut, Hint, Obstacle, Report};
use crate::source::words::counted;
use crate::source::{Diagnostic, Sources};
use crate::vm::snapshot::MOST_BUFFERED;

pub fn answer_word(answer: Answer) -> &'static str {
    match answer {
        Answer::Yes => "yes",
        Answer::No => "no",
        Answer::Unknown => "unknown",
    }
}

/// For each question that was asked: its name, its answer, and what that means.
pub fn answers(report: &Report) -> Vec<(&'static str, Answer, &'static str)> {
    let fault = |found: &Option<Counterexample>| match found.as_ref().map(|found| found.cause) {
        Some(Cause::Deadlock) => "some schedule ends in deadlock",
        Some(Cause::Livelock) => "some schedule ends in livelock",
        Some(Cause::Starvation) => "on some fair schedule main never returns",
        _ => "some schedule ends in a crash of main",
    };
    let meanings = [
        ("some schedule lets main return", "no schedule lets main return"),
        ("main can return from every reachable state", fault(&report.divergence)),
        ("no thread can end in an uncaught exception", "a thread can end in an uncaught exception"),
        ("main returns on every fair schedule", fault(&report.starvation)),
        ("every thread that outlives main can end", "a thread can be left that never ends"),
        ("some run prints the text", "no run prints the text"),
    ];
    let explain = |((name, answer), (yes, no)): ((_, Option<Answer>), _)| {
        let meaning = match answer? {
            Answer::Yes => yes,
            Answer::No => no,
            Answer::Unknown => "the search did not finish",
        };
        Some((name, answer?, meaning))
    };
    Report::QUESTIONS.into_iter().zip(report.answers()).zip(meanings).filter_map(explain).collect()
}

pub fn text(report: &Report, program: &Program, sources: &Sources, steps: Steps, colour: bool) -> String {
    findings(report, program, sources, steps, colour) + &notes(report)
}

/// The rest of `text`, where the no to `should` has been shown ahead of it.
pub fn sequel(report: &Report, colour: bool) -> String {
    let others = answers(report)
        .into_iter()
        .filter(|&(question, answer, _)| (question, answer) != ("should", Answer::No));
    let lines: String =
        others.map(|(question, answer, meaning)| answer_line(question, answer, meaning, colour)).collect();
    format!("\n{lines}{}", notes(report))
}

/// The answers and the counterexamples.
pub fn findings(report: &Report, program: &Program, sources: &Sources, steps: Steps, colour: bool) -> String {
    let mut text = String::new();
    for (question, answer, meaning) in answers(report) {
        text += &answer_line(question, answer, meaning, colour);
    }
    if let Some((outcomes, is_complete)) = &report.outcomes {
        text += &outcomes_line(outcomes.len(), *is_complete);
        outcomes.iter().for_each(|outcome| text += &format!("  {outcome:?}\n"));
    }
    for counterexample in distinct_counterexamples(report) {
        let namer = Namer::of(counterexample, program, sources);
        let table = lanes(counterexample, &namer, steps);
        if !table.is_empty() {
            text += &format!("\n{table}");
        }
        if counterexample.cause != Cause::Output {
            text += &format!("\n{}", render(&ending(counterexample, &namer), sources, colour));
        }
    }
    text
}

fn notes(report: &Report) -> String {
    let mut text = String::new();
    if !report.hints.is_empty() {
        text.push('\n');
        text.extend(report.hints.iter().map(|&it| format!("note: {}\n", hint(it))));
    }
    text + &size_line(report)
}

/// Without those that end as an earlier one does.
pub fn distinct_counterexamples(report: &Report) -> Vec<&Counterexample> {
    let mut distinct: Vec<&Counterexample> = Vec::new();
    for (_, found) in report.counterexamples() {
        if !distinct.iter().any(|shown| (shown.cause, &shown.failure) == (found.cause, &found.failure)) {
            distinct.push(found);
        }
    }
    distinct
}

pub fn hint(hint: Hint) -> String {
    match hint {
        Hint::ReadsClock => "the program reads a clock, so it was searched with `--time virtual`".to_owned(),
        Hint::Timing(question, answer) => format!(
            "`{question}` rests on delays that may end in any order; with `--time virtual` it is {}",
            answer_word(answer)
        ),
        Hint::Handler(blocked) => format!(
            "a handler stands ready for this deadlock; with `--blocked {}`, `should` is yes",
            format!("{blocked:?}").to_lowercase()
        ),
    }
}

pub fn answer_line(question: &str, answer: Answer, meaning: &str, colour: bool) -> String {
    let (word, tint) = (answer_word(answer), [32, 31, 33][answer as usize]);
    let word = if colour { format!("\x1b[1;{tint}m{word}\x1b[0m") } else { word.to_owned() };
    format!("{question}: {word} ({meaning})\n")
}

pub fn outcomes_line(count: usize, is_complete: bool) -> String {
    format!("outcomes: {count}{}\n", if is_complete { "" } else { " found, and there may be more" })
}

pub fn size_line(report: &Report) -> String {
    let (states, transitions) = (report.size.states, report.size.transitions);
    let model = report.model.map_or_else(String::new, |model| format!(", with {model}"));
    if let (0, schedules) = (states, report.size.schedules as usize) {
        return format!("\n{} passed{model}\n", counted(schedules, "schedule"));
    }
    format!("\n{}, {}{model}\n", counted(states, "state"), counted(transitions, "transition"))
}

/// How the counterexample ends.
pub fn ending(counterexample: &Counterexample, namer: &Namer) -> Diagnostic {
    halt::with_interruptions(last_state(counterexample, namer), counterexample, namer)
}

fn last_state(counterexample: &Counterexample, namer: &Namer) -> Diagnostic {
    let Counterexample { events, threads, cycle_start, .. } = counterexample;
    if let Some(limit) = counterexample.cut {
        let stopped = cut(limit, namer.program);
        let note = format!("only its first {} steps are known, since running it was cut short", events.len());
        let diagnostic = Diagnostic::error(format!("the search found a {}", counterexample.cause.word()));
        return Diagnostic { help: stopped.help, ..diagnostic.note(note) };
    }
    match (&counterexample.failure, counterexample.cause) {
        (Some(failure), _) => halt::failure(failure, namer),
        (None, Cause::Livelock) => {
            let diagnostic = Diagnostic::error("livelock: main can move for ever, but can no longer return");
            if cycle_start.is_none_or(|start| start == events.len()) {
                return diagnostic
                    .note("main is in a computation that repeats itself without touching anything shared");
            }
            let story = Story::new(counterexample, namer, Steps::User);
            let cycle = story.rows[story.cycle_start.unwrap_or(story.rows.len())..].iter();
            let mut sites = indexmap::IndexMap::new();
            cycle
                .filter_map(|row| Some((namer.span(row.site)?, row)))
                .for_each(|(span, row)| _ = sites.entry(span).or_insert(row));
            sites.into_iter().take(8).fold(diagnostic, |diagnostic, (span, row)| {
                diagnostic.label(span, format!("{} repeats {}", namer.name(row.thread), row.text))
            })
        }
        (None, Cause::Starvation) => {
            halt::starvation(threads, &events[cycle_start.unwrap_or(events.len())..], namer)
        }
        (None, Cause::Leak) => halt::leak(threads, namer),
        (None, Cause::Output) => Diagnostic::warning("these steps print the text"),
        (None, _) => halt::deadlock(threads, events, namer),
    }
}

/// Why a question was left open, and what to do about it.
pub fn cut(cut: Cut, program: &Program) -> Diagnostic {
    let limit = |reason: &str, flag: &str| Diagnostic::warning(reason).help(format!("raise `{flag}`"));
    match cut {
        Cut::States => limit("the search reached its limit on states", "--max-states"),
        Cut::Memory => limit("the search reached its limit on memory", "--max-memory"),
        Cut::Time => limit("the search reached its limit on time", "--timeout"),
        Cut::Interrupted => Diagnostic::warning("the search was interrupted"),
        Cut::Sample => {
            Diagnostic::warning("only single schedules were tried").help("leave out `--sample` for a proof")
        }
        Cut::Forestalled => Diagnostic::warning("`may` was left open so that the no could be reported")
            .help("ask `--may` by itself"),
        Cut::Outcomes => Diagnostic::warning("there are too many outcomes to list them all"),
        Cut::EndlessOutcomes => {
            Diagnostic::warning("there are infinitely many outcomes, because a loop prints")
        }
        Cut::Obstacle(Obstacle::Fuel) => {
            limit("a pure computation neither ended nor repeated in the time allowed", "--timeout")
        }
        Cut::Obstacle(Obstacle::Memory) => {
            limit("a pure computation reached the limit on memory", "--max-memory")
        }
        Cut::Obstacle(Obstacle::Names) => {
            Diagnostic::warning("a state has more than 2,000 threads or 30,000 shared variables")
        }
        Cut::Obstacle(Obstacle::Queues) => limit("the search reached its limit on time", "--timeout"),
        Cut::Obstacle(Obstacle::ClockSpin) => Diagnostic::warning(
            "a loop reads the clock without sleeping, and virtual time stands still for it",
        )
        .help("put a `threadDelay` in the loop"),
        Cut::Obstacle(Obstacle::TimelessCycle) => Diagnostic::warning(
            "threads can go round for ever while another sleeps, so virtual time may never pass",
        )
        .help("ask `--fair` with `--time any`"),
        Cut::Obstacle(Obstacle::Finalisers) => Diagnostic::warning(
            "the key of a weak pointer is a plain value, and the runs in which it dies were not searched",
        )
        .help("use an `IORef`, an `MVar`, a `TVar` or a `ThreadId` as the key"),
        Cut::Obstacle(Obstacle::Untracked(_) | Obstacle::Breach(_)) => {
            limit("the search reached its limit on time", "--timeout")
        }
        Cut::Obstacle(Obstacle::Sampled) => {
            Diagnostic::warning("a random number has over 16 possible values, and only three were tried")
                .help("draw from a smaller range, or seed the generator with `setStdGen`")
        }
        Cut::Obstacle(Obstacle::UnluckyCycle) => Diagnostic::warning(
            "main may never return on a fair schedule, but that may need random draws to fall badly for ever",
        ),
        Cut::Obstacle(Obstacle::FullBuffer) => {
            Diagnostic::warning(format!("a thread writes more than {MOST_BUFFERED} times without a barrier"))
                .help("use a smaller instance, or `--memory-model sc`")
        }
        Cut::Obstacle(Obstacle::LostThreads) => {
            Diagnostic::warning("too many sets of blocked threads could get `BlockedIndefinitely…` together")
                .help("use a smaller instance, or `--blocked never`")
        }
        Cut::Obstacle(
            Obstacle::Lacks(primitive) | Obstacle::Refused(primitive @ Primitive::LimitAllocation, _),
        ) => halt::lacking(primitive),
        Cut::Obstacle(Obstacle::Refused(Primitive::Lack, Some(site))) => {
            let (site, nowhere) = (program.site(site), Default::default());
            let diagnostic = Diagnostic::error(site.callee.as_str());
            if site.span == nowhere {
                diagnostic
            } else {
                diagnostic.label(site.span, "reached in some schedule")
            }
        }
        Cut::Obstacle(Obstacle::Internal(reason)) => halt::internal(reason),
        Cut::Obstacle(Obstacle::Refused(primitive, site)) => {
            let site = site.map(|site| program.site(site));
            let name = site.map_or_else(|| primitive_name(primitive), |site| site.callee.to_string());
            let reason = match primitive {
                Primitive::Open => "it writes to a device or a pipe",
                Primitive::ChangePath => {
                    "links, modes, times, the current folder and the names of folders on the disk cannot change in a search"
                }
                Primitive::NewWeak | Primitive::KillWeak => {
                    "a key dies in a search only if it is a variable or a thread"
                }
                Primitive::Future => {
                    "a program that catches exceptions cannot have both futures and thunks with effects"
                }
                Primitive::ReadSlice => {
                    "whether input has arrived is not part of the states that are searched"
                }
                Primitive::RunSt => {
                    "it waits for a future or does input or output, or a variable outlives it"
                }
                Primitive::Retry => "the transaction has read the clock, or there is no transaction",
                _ => "it is used inside a transaction",
            };
            let diagnostic = Diagnostic::error(format!("`explore` cannot model `{name}`")).note(reason);
            site.into_iter()
                .fold(diagnostic, |diagnostic, site| diagnostic.label(site.span, "reached in some schedule"))
        }
    }
}
