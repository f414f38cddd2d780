//! What `explore` found, as one page that needs no network.
//!
//! All of it is written here, so it reads without scripts too. `page.js` only moves the highlight.

pub(super) mod graph;
mod listing;
mod schedule;

use super::diagram::Diagram;
use super::names::Namer;
use super::verdict::{answer_word, answers, cut, distinct_counterexamples, ending, hint};
use crate::core::Program;
use crate::explore::{Answer, Counterexample, Report};
use crate::source::{Diagnostic, Sources, Span};

/// More than this do not fit a page one by one.
pub(super) const MOST_STATES: usize = 150;

pub fn html(report: &Report, title: &str, program: &Program, sources: &Sources) -> String {
    let found = report.first_counterexample();
    let (schedule, spans) = match found {
        Some(found) => {
            let namer = Namer::new(program, sources, &found.events, &found.threads);
            (schedule::section(found, &namer), spans_of(found, &namer))
        }
        None => (String::new(), program.sites.iter().map(|site| site.span).collect()),
    };
    let graph = report.graph.as_ref().map_or_else(String::new, |(graph, prospects)| {
        graph::section(&Diagram::new(graph, prospects, report.divergence.as_ref(), MOST_STATES))
    });
    let sections = schedule + &listing::section(&spans, sources) + &graph;
    page(title, &verdicts(report, program, sources), &sections, include_str!("page.js"))
}

pub(super) fn page(title: &str, verdicts: &str, sections: &str, script: &str) -> String {
    format!(
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title} · chf explore</title>
<style>
{style}</style>
</head>
<body>
<header>
<h1>{title}</h1>
{verdicts}</header>
<main>
{sections}</main>
<script>
{script}</script>
</body>
</html>
"#,
        title = escaped(title),
        style = include_str!("page.css"),
    )
}

fn spans_of(found: &Counterexample, namer: &Namer) -> Vec<Span> {
    let performed = found.events.iter().map(|event| event.site.or(event.thread.site));
    performed
        .chain(found.threads.iter().map(|state| state.site))
        .filter_map(|site| namer.span(site))
        .collect()
}

pub(super) fn verdict(question: &str, answer: Answer, meaning: &str) -> String {
    let word = answer_word(answer);
    format!("<p class=\"verdict {word}\"><b>{question}: {word}</b> {}</p>\n", escaped(meaning))
}

fn verdicts(report: &Report, program: &Program, sources: &Sources) -> String {
    let mut text = String::new();
    for (question, answer, meaning) in answers(report) {
        text += &verdict(question, answer, meaning);
    }
    if let Some((outcomes, is_complete)) = &report.outcomes {
        let items: String =
            outcomes.iter().map(|outcome| format!("<li>{}</li>", escaped(&format!("{outcome:?}")))).collect();
        let caveat = if *is_complete { "" } else { " found, and there may be more" };
        text += &format!(
            "<details><summary>outcomes: {}{caveat}</summary><ul>{items}</ul></details>\n",
            outcomes.len()
        );
    }
    let later = distinct_counterexamples(report).into_iter().skip(1);
    let endings =
        later.map(|found| ending(found, &Namer::new(program, sources, &found.events, &found.threads)));
    let hints = report.hints.iter().map(|&it| Diagnostic::warning(hint(it)));
    let remarks = endings.chain(hints).chain(report.cut.map(|reason| cut(reason, program)));
    text + &remarks.map(|remark| explanation(&remark, sources)).collect::<String>()
}

fn explanation(diagnostic: &Diagnostic, sources: &Sources) -> String {
    let labels = diagnostic
        .labels
        .iter()
        .map(|label| format!("line {}: {}", sources.position(label.span).line, label.message));
    let details = labels.chain(diagnostic.notes.iter().chain(&diagnostic.help).cloned());
    let items: String = details.map(|detail| format!("<li>{}</li>", escaped(&detail))).collect();
    format!("<div class=\"explanation\"><b>{}</b><ul>{items}</ul></div>\n", escaped(&diagnostic.message))
}

/// Safe between tags and in a quoted attribute.
pub(super) fn escaped(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => safe += "&amp;",
            '<' => safe += "&lt;",
            '>' => safe += "&gt;",
            '"' => safe += "&quot;",
            '\n' | '\t' => safe.push(character),
            _ if character.is_control() => safe.push(char::REPLACEMENT_CHARACTER),
            _ => safe.push(character),
        }
    }
    safe
}
