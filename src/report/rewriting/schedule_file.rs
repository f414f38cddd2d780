//! A saved schedule for a calculus other than CHF.

use serde::{Deserialize, Serialize};

use crate::calculi::rewriting::{Rewriting, Step, follow};
use crate::explore::Cause;
use crate::report::schedule_file::parse_as;
use crate::source::Diagnostic;
use crate::source::words::shortened;

const FORMAT: &str = "chf-calculus-schedule";
const VERSION: u64 = 1;

#[derive(Serialize, Deserialize)]
pub struct ScheduleFile {
    format: String,
    version: u64,
    pub cause: Cause,
    steps: Vec<SavedStep>,
    /// The last state, in print.
    end: String,
}

#[derive(Serialize, Deserialize)]
struct SavedStep {
    choice: u32,
    action: String,
}

impl ScheduleFile {
    pub fn text<R: Rewriting>(system: &R, cause: Cause, steps: &[Step<R::State>]) -> String {
        let end = end_of(system, steps);
        let steps =
            steps.iter().map(|step| SavedStep { choice: step.choice, action: step.action.clone() }).collect();
        let file = ScheduleFile { format: FORMAT.to_owned(), version: VERSION, cause, steps, end };
        serde_json::to_string_pretty(&file).unwrap_or_default() + "\n"
    }

    pub fn parse(bytes: &[u8], name: &str) -> Result<ScheduleFile, Diagnostic> {
        parse_as(FORMAT, VERSION..=VERSION, bytes, name)
    }

    /// Refuses the schedule unless its choices do just what it says.
    pub fn replay<R: Rewriting>(
        &self,
        system: &R,
        name: &str,
        memory_bytes: usize,
    ) -> Result<Vec<Step<R::State>>, Diagnostic> {
        let refusal = Diagnostic::error(format!("the schedule in `{name}` does not fit this program"))
            .help("give the flags that `explore` had, or save the schedule again");
        let steps = follow(system, self.steps.iter().map(|step| step.choice), memory_bytes);
        for (index, saved) in self.steps.iter().enumerate() {
            let wanted = format!("step {} should be `{}`", index + 1, saved.action);
            match steps.get(index) {
                Some(step) if step.action == saved.action => {}
                Some(step) => return Err(refusal.note(format!("{wanted}, but is `{}`", step.action))),
                None => return Err(refusal.note(format!("{wanted}, which cannot be taken"))),
            }
        }
        if end_of(system, &steps) != self.end {
            return Err(refusal.note(format!("its steps should end in `{}`", shortened(&self.end, 60))));
        }
        Ok(steps)
    }
}

fn end_of<R: Rewriting>(system: &R, steps: &[Step<R::State>]) -> String {
    system.show(&steps.last().map_or_else(|| system.start(), |step| step.next.clone()))
}
