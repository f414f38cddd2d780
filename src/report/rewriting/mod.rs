//! What `explore` found in a calculus other than CHF: as text, JSON, DOT and a page.

mod schedule_file;

pub use schedule_file::ScheduleFile;

use serde_json::json;

use super::diagram::Diagram;
use super::verdict::{self, answer_line, answer_word, outcomes_line, size_line};
use super::{dot, html};
use crate::calculi::notation::too_large;
use crate::calculi::rewriting::{Exploration, Rewriting};
use crate::core::Program;
use crate::explore::{Answer, Cause, Cut, Obstacle, Prospect, StateKind};
use crate::source::words::shortened;
use crate::source::{Diagnostic, Severity};

/// A state in a schedule or a picture is cut to this many characters.
const WIDEST_STATE: usize = 200;

pub struct Presenter<'a, R: Rewriting> {
    pub system: &'a R,
    pub found: &'a Exploration<R::State>,
    pub title: &'a str,
}

impl<R: Rewriting> Presenter<'_, R> {
    fn answers(&self) -> impl Iterator<Item = (&'static str, Answer, String)> {
        let (report, goal) = (&self.found.report, self.system.goal());
        let divergence = match report.divergence.as_ref().map(|found| found.cause) {
            Some(Cause::Livelock) => format!("some schedule ends in livelock, and cannot reach {goal}"),
            _ => format!("some schedule ends in deadlock, without {goal}"),
        };
        let questions = [
            (
                "may",
                report.may,
                format!("some schedule reaches {goal}"),
                format!("no schedule reaches {goal}"),
            ),
            ("should", report.should, format!("every reachable state can reach {goal}"), divergence),
        ];
        questions.into_iter().filter_map(|(question, answer, yes, no)| {
            let meaning = match answer? {
                Answer::Yes => yes,
                Answer::No => no,
                Answer::Unknown => "the search did not finish".to_owned(),
            };
            Some((question, answer?, meaning))
        })
    }

    pub fn text(&self, colour: bool) -> String {
        let answers =
            self.answers().map(|(question, answer, meaning)| answer_line(question, answer, &meaning, colour));
        answers.collect::<String>() + &self.details()
    }

    fn details(&self) -> String {
        let (Exploration { report, schedule, .. }, mut text) = (self.found, String::new());
        if let Some((outcomes, is_complete)) = &report.outcomes {
            text += &outcomes_line(outcomes.len(), *is_complete);
            text.extend(outcomes.iter().map(|outcome| format!("  {outcome}\n")));
        }
        if let Some(divergence) = &report.divergence {
            let width =
                schedule.iter().map(|step| step.action.chars().count()).fold("action".len(), usize::max);
            let row = |number: &str, action: &str, state: &str| {
                format!("  {number:>4}  {action:width$}  {state}\n")
            };
            text += &format!("\n{}", row("step", "action", "state"));
            text += &row("", "", &self.brief(&self.system.start()));
            for (index, step) in schedule.iter().enumerate() {
                let mut state = self.brief(&step.next);
                if divergence.losing_step == Some(index) {
                    state += "  ◀ after this, it cannot succeed";
                } else if divergence.cycle_start == Some(index) {
                    state += "  ◀ the steps from here on repeat";
                }
                text += &row(&(index + 1).to_string(), &step.action, &state);
            }
        }
        text + &size_line(report)
    }

    fn brief(&self, state: &R::State) -> String {
        shortened(&self.system.show(state), WIDEST_STATE)
    }

    /// Why a question was left open.
    pub fn cut(&self) -> Option<Diagnostic> {
        Some(match self.found.report.cut? {
            Cut::Obstacle(Obstacle::Names) => {
                Diagnostic { severity: Severity::Warning, ..too_large("a reachable term") }
            }
            cut => verdict::cut(cut, &Program::default()),
        })
    }

    pub fn json(&self) -> String {
        let Exploration { report, schedule, .. } = self.found;
        let mut object = json!({
            "complete": report.cut.is_none(), "states": report.size.states, "transitions": report.size.transitions,
        });
        self.answers().for_each(|(question, answer, _)| object[question] = answer_word(answer).into());
        if let Some(divergence) = &report.divergence {
            let steps = schedule.iter().map(|step| {
                let state = self.system.show(&step.next);
                json!({"thread": null, "action": step.action, "file": self.title, "line": null, "state": state})
            });
            (object["cause"], object["schedule"]) = (json!(divergence.cause), steps.collect());
            for (key, step) in
                [("losing_step", divergence.losing_step), ("cycle_start", divergence.cycle_start)]
            {
                step.into_iter().for_each(|step| object[key] = step.into());
            }
        }
        if let Some((outcomes, _)) = &report.outcomes {
            object["outcomes"] = json!(outcomes);
        }
        if let Some(Diagnostic { message, help, .. }) = self.cut() {
            object["reason"] = Vec::from_iter([message].into_iter().chain(help)).join("; ").into();
        }
        format!("{object}\n")
    }

    fn diagram(&self, most_states: usize) -> Option<Diagram> {
        let report = &self.found.report;
        let (graph, prospects) = report.graph.as_ref()?;
        let mut diagram = Diagram::new(graph, prospects, report.divergence.as_ref(), most_states);
        for node in &mut diagram.nodes {
            let state = self.found.states.get(node.state as usize).filter(|_| !diagram.is_condensed);
            node.caption = match (state, node.kind, node.prospect) {
                (Some(state), ..) => Some(self.brief(state)),
                (None, StateKind::Target, _) => Some(self.system.goal()),
                (None, StateKind::Stuck, Prospect::Lost) => Some("nothing can move".to_owned()),
                _ => None,
            };
        }
        Some(diagram)
    }

    pub fn dot(&self) -> String {
        let report = &self.found.report;
        let losing = report.divergence.as_ref().and_then(|found| self.found.schedule.get(found.losing_step?));
        dot::drawing(
            report,
            self.title,
            self.diagram(dot::MOST_STATES),
            losing.map_or("", |step| &step.action),
        )
    }

    pub fn html(&self) -> String {
        let verdicts =
            self.answers().map(|(question, answer, meaning)| html::verdict(question, answer, &meaning));
        let graph = self.diagram(html::MOST_STATES).map(|diagram| html::graph::section(&diagram));
        let details =
            html::escaped(&(self.details() + &self.cut().map(|cut| cut.message).unwrap_or_default()));
        let sections = format!("<section><pre style=\"overflow: auto\">{details}</pre></section>\n");
        html::page(self.title, &verdicts.collect::<String>(), &(sections + &graph.unwrap_or_default()), "")
    }
}
