//! What `explore` found, as one page that needs no network.
//!
//! All of it is written here, so it reads without scripts too. `page.js` moves the highlight, and shows the
//! threads and variables as they are at the chosen row.

pub(super) mod graph;
mod listing;
mod schedule;
mod variables;

use super::diagram::Diagram;
use super::names::Namer;
use super::verdict::{answer_word, answers, cut, distinct_counterexamples, ending, hint};
use crate::core::Program;
use crate::explore::{Answer, Report};
use crate::source::{Diagnostic, Label, Sources};

/// More than this do not fit a page one by one.
pub(super) const MOST_STATES: usize = 150;

pub fn html(report: &Report, title: &str, program: &Program, sources: &Sources) -> String {
    let found = report.first_counterexample();
    let (schedule, spans) = match found {
        Some(found) => schedule::section(found, &Namer::of(found, program, sources)),
        None => (String::new(), program.sites.iter().map(|site| site.span).collect()),
    };
    let graph = report.graph.as_ref().map_or_else(String::new, |(graph, prospects)| {
        graph::section(&Diagram::new(graph, prospects, report.divergence.as_ref(), MOST_STATES))
    });
    let sections = listing::section(&spans, sources) + &schedule + &graph;
    page(title, &verdicts(report, program, sources), &sections, include_str!("page.js"))
}

pub(super) fn page(title: &str, verdicts: &str, sections: &str, script: &str) -> String {
    let heading = escaped(title);
    let body = format!("<header>\n<h1>{heading}</h1>\n{verdicts}</header>\n<main>\n{sections}</main>\n");
    document(&format!("{title} · chf explore"), include_str!("page.css"), &body, Some(script))
}

/// Its policy forbids every request, and every script unless it has one.
pub(super) fn document(title: &str, style: &str, body: &str, script: Option<&str>) -> String {
    let scripts_allowed = if script.is_some() { "; script-src 'unsafe-inline'" } else { "" };
    format!(
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'{scripts_allowed}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>
{style}</style>
</head>
<body>
{body}{script}</body>
</html>
"#,
        title = escaped(title),
        script = script.map_or_else(String::new, |script| format!("<script>\n{script}</script>\n")),
    )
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
    let endings = later.map(|found| ending(found, &Namer::of(found, program, sources)));
    let hints = report.hints.iter().map(|&it| Diagnostic::warning(hint(it)));
    let remarks = endings.chain(hints).chain(report.cut.map(|reason| cut(reason, program)));
    text + &remarks.map(|remark| explanation(&remark, sources)).collect::<String>()
}

fn explanation(diagnostic: &Diagnostic, sources: &Sources) -> String {
    let file_of = |label: &Label| sources.file_name(label.span);
    let has_several_files = diagnostic.labels.windows(2).any(|pair| file_of(&pair[0]) != file_of(&pair[1]));
    let label = |label: &Label| {
        let (line, anchor) = (sources.position(label.span).line, listing::anchor(label.span, sources));
        let file = file_of(label).rsplit('/').next().unwrap_or_default();
        let place = if has_several_files { format!("{file}:{line}") } else { format!("line {line}") };
        format!(
            "<li data-line=\"{anchor}\"><small>{}</small> {}</li>",
            escaped(&place),
            escaped(&label.message)
        )
    };
    let notes =
        diagnostic.notes.iter().chain(&diagnostic.help).map(|note| format!("<li>{}</li>", escaped(note)));
    let items: String = diagnostic.labels.iter().map(label).chain(notes).collect();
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
