//! Version 1 of the schedule file, which lists every operation of the library that wrote it.

use serde::Deserialize;

use super::{FORMAT, ScheduleFile, Step, VERSION};
use crate::explore::{Bearing, Cause, Finale, Mark, Model, Places, bearing, renumber};
use crate::runtime::Event;

#[derive(Debug, Deserialize)]
pub struct FirstVersion {
    arguments: Vec<String>,
    cause: Cause,
    steps: Vec<Operation>,
    /// The index of each step that became a mark.
    #[serde(skip)]
    pub kept: Vec<usize>,
}

#[derive(Debug, Deserialize)]
struct Operation {
    /// In order of creation; main is 0.
    thread: u32,
    operation: String,
    line: Option<u32>,
    #[serde(default)]
    description: String,
}

impl Operation {
    fn starts_thread(&self) -> bool {
        matches!(&*self.operation, "forkIO" | "future")
    }

    /// The library's function that it is a part of. Only the description tells.
    fn enclosing_call(&self) -> Option<&str> {
        let (_, call) = self.description.strip_suffix(')')?.rsplit_once(" (in ")?;
        Some(call)
    }
}

impl FirstVersion {
    pub fn migrated(mut self) -> ScheduleFile {
        let (mut origins, mut marks) = (vec![None], Vec::new());
        for (index, step) in self.steps.iter().enumerate() {
            let call = step.enclosing_call();
            let is_exact = call.is_none() && !step.description.is_empty();
            let is_within_origin =
                call.is_some() && origins.get(step.thread as usize) == Some(&Some((step.line, call)));
            if bearing(&step.operation, is_exact, is_within_origin) != Bearing::Plumbing {
                let (call, operation) = (call.map(str::to_owned), Some(step.operation.clone()));
                marks.push(Mark { thread: step.thread, line: step.line, call, operation, exact: is_exact });
                self.kept.push(index);
            }
            origins.extend(step.starts_thread().then_some(Some((step.line, call))));
        }
        renumber(&mut marks);
        let last = self.steps.last().filter(|_| self.cause == Cause::Crash);
        ScheduleFile {
            format: FORMAT.to_owned(),
            version: VERSION,
            arguments: self.arguments.clone(),
            model: Model::default(),
            cause: self.cause,
            ending: last.map(|step| Finale { main: step.thread == 0, line: step.line }),
            steps: marks.into_iter().map(|mark| Step { mark, description: String::new() }).collect(),
            shortcut: self.steps.iter().map(|step| format!("{} ", step.thread)).collect(),
            original: Some(self),
        }
    }

    pub fn describes(&self, events: &[Event], places: Places) -> bool {
        let is_same = |(step, event): (&Operation, &Event)| {
            step.operation == event.operation.name()
                && step.line == places.line(event.site.or(event.thread.site))
        };
        self.steps.iter().zip(events).all(is_same)
    }

    pub fn step_by_unknown_thread(&self) -> Option<usize> {
        let mut started = 0;
        self.steps.iter().position(|step| {
            let is_unknown = step.thread > started;
            started += u32::from(step.starts_thread());
            is_unknown
        })
    }
}
