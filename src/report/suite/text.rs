//! The tree of results as they arrive, and then the failures.

use super::{Record, inert, tally};
use crate::suite::Outcome;

/// Writes the tree a line at a time. Neighbours with one path and one result share a line.
#[derive(Default)]
pub struct Tree {
    /// The suite and the groups of the last line.
    above: Vec<String>,
    /// How many records have been written.
    written: usize,
}

impl Tree {
    /// The lines that are now certain. Until the suite has ended, the last record may yet be repeated.
    pub fn advance(&mut self, records: &[Record], has_ended: bool, colour: bool) -> String {
        let mut text = String::new();
        let waiting = &records[self.written..];
        if !has_ended
            && waiting.first().zip(waiting.last()).is_some_and(|(first, last)| is_repeat(first, last))
        {
            return text;
        }
        let runs: Vec<_> = waiting.chunk_by(is_repeat).collect();
        for run in &runs[..runs.len().saturating_sub(usize::from(!has_ended))] {
            text += &self.lines(&run[0], run.len(), colour);
            self.written += run.len();
        }
        text
    }

    fn lines(&mut self, record: &Record, count: usize, colour: bool) -> String {
        let mut above = [std::slice::from_ref(&record.suite), &record.case.path].concat();
        let own = inert(&above.pop().unwrap_or_default(), false);
        let shared = above.iter().zip(&self.above).take_while(|(new, old)| new == old).count();
        let heading =
            |(depth, name): (usize, &String)| format!("{}{}\n", "  ".repeat(depth), inert(name, false));
        let mut text: String = above.iter().enumerate().skip(shared).map(heading).collect();
        text += &format!("{}{}  {own}", "  ".repeat(above.len()), word(&record.outcome, colour));
        text.extend((count > 1).then(|| format!(" ({count} cases)")));
        if record.failure.is_none() && !record.message.is_empty() {
            text += &format!(": {}", inert(&record.message, false));
        }
        self.above = above;
        text + "\n"
    }
}

fn is_repeat(first: &Record, second: &Record) -> bool {
    (&first.suite, &first.case.path, &first.outcome) == (&second.suite, &second.case.path, &second.outcome)
        && (first.outcome == Outcome::Sampled || first.message == second.message)
}

fn word(outcome: &Outcome, colour: bool) -> String {
    let tint = match outcome {
        Outcome::Proved => 32,
        Outcome::Failed => 31,
        _ => 33,
    };
    if colour { format!("\x1b[1;{tint}m{}\x1b[0m", outcome.word()) } else { outcome.word().to_owned() }
}

pub fn conclusion(records: &[Record]) -> String {
    let failed = records.chunk_by(is_repeat).filter_map(|run| Some((&run[0], run[0].failure.as_ref()?)));
    let mut text = String::new();
    for (number, (record, failure)) in (1..).zip(failed) {
        text += &format!("\n{number}) {}\n   {}\n\n", inert(&record.case.name, false), failure.extent);
        if failure.cause == "crash" {
            text.extend(failure.origin.iter().map(|origin| format!("   {}\n", inert(origin, false))));
            text.extend(inert(&record.message, true).lines().map(|line| format!("   {line}\n")));
            text.push('\n');
        }
        text += &format!("{}\nto repeat this case: {}\n", failure.shown, failure.command);
    }
    format!("{text}\n{}\n", tally(records))
}
