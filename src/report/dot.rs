//! The state graph, for Graphviz.

use std::fmt::Write as _;

use super::diagram::{Diagram, Role};
use super::names::Namer;
use super::story::{Steps, Story};
use super::verdict::{answer_word, answers};
use crate::core::Program;
use crate::explore::{Counterexample, Prospect, Report};
use crate::source::Sources;

/// Graphviz lays out this many in seconds.
pub(super) const MOST_STATES: usize = 1_000;

pub fn dot(report: &Report, title: &str, program: &Program, sources: &Sources) -> String {
    let diagram = report
        .graph
        .as_ref()
        .map(|(graph, prospects)| Diagram::new(graph, prospects, report.divergence.as_ref(), MOST_STATES));
    let loss = report.divergence.as_ref().map(|found| losing_action(found, program, sources));
    drawing(report, title, diagram, &loss.unwrap_or_default())
}

/// `loss` labels the move that loses convergence.
pub(super) fn drawing(report: &Report, title: &str, diagram: Option<Diagram>, loss: &str) -> String {
    let verdicts = answers(report)
        .into_iter()
        .map(|(question, answer, _)| format!("{question}: {}", answer_word(answer)));
    let heading = [title.to_owned()].into_iter().chain(verdicts).collect::<Vec<_>>().join("\n");
    let mut text = format!(
        "digraph states {{\n  graph [label={}, labelloc=t, ranksep=0.3];\n  \
         node [shape=circle, style=filled, width=0.3, margin=0];\n  edge [color=gray60, arrowsize=0.6];\n",
        quoted(&heading)
    );
    if let Some(diagram) = diagram {
        for (index, node) in diagram.nodes.iter().enumerate() {
            let colour = match node.prospect {
                Prospect::Reachable => "#9fd8c0",
                Prospect::Lost => "#f4a582",
                Prospect::Unknown => "#d9d9d9",
            };
            let (label, tooltip) = (quoted(&node.label()), quoted(&node.description()));
            let shape = if node.is_final() { ", shape=square" } else { "" };
            let start = if index == 0 { ", xlabel=start" } else { "" };
            _ = writeln!(
                text,
                "  s{index} [label={label}, tooltip={tooltip}, fillcolor=\"{colour}\"{shape}{start}];"
            );
        }
        for edge in &diagram.edges {
            let style = match edge.role {
                Role::Aside => String::new(),
                Role::BeforeLoss | Role::AfterLoss => " [color=black, penwidth=2]".to_owned(),
                Role::Losing => format!(" [color=red3, fontcolor=red3, penwidth=3, label={}]", quoted(loss)),
            };
            _ = writeln!(text, "  s{} -> s{}{style};", edge.from, edge.to);
        }
    }
    text + "}\n"
}

fn losing_action(found: &Counterexample, program: &Program, sources: &Sources) -> String {
    let namer = Namer::of(found, program, sources);
    let story = Story::new(found, &namer, Steps::User);
    let row = story.losing_row.and_then(|row| story.rows.get(row));
    row.map_or_else(
        || "convergence is lost".to_owned(),
        |row| format!("{}: {}", namer.name(row.thread), row.text),
    )
}

/// Graphviz reads backslash escapes and HTML entities even in a quoted label.
fn quoted(text: &str) -> String {
    let escaped = text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;").replace('\n', "\\n");
    format!("\"{}\"", escaped.replace(char::is_control, "\u{fffd}"))
}
