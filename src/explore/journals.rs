//! Runs each counterexample once more, to learn which calls its events are part of.

use std::time::{Duration, Instant};

use super::rehearse::play;
use super::{Cause, Counterexample, Options, Report};
use crate::core::{Entry, Program};
use crate::runtime::{Console, Event, Halt, Host, Journal, Limits, Runner};
use crate::schedule::{DEFAULT_QUANTUM, Pace, Replay, Scheduler, ThreadId, Turn};
use crate::vm::Machine;

/// A journal may take this long, and a tenth of the timeout.
const LEAST_TIME: Duration = Duration::from_secs(2);

impl Report {
    /// Lets the counterexamples be told in the user's terms. The arguments are those that were explored.
    pub fn add_journals(&mut self, program: &Program, entry: Entry, options: &Options) {
        let host = self.model.unwrap_or_default().host();
        let Report { divergence, failure, starvation, leak, printing, .. } = self;
        for found in [divergence, failure, starvation, leak, printing].into_iter().flatten() {
            if found.cut.is_none() {
                found.journal = journal_of(found, program, entry, options, host);
            }
        }
    }
}

/// None unless the run has exactly the counterexample's events.
fn journal_of(
    found: &Counterexample,
    program: &Program,
    entry: Entry,
    options: &Options,
    host: Host,
) -> Option<Journal> {
    let main = if found.cause == Cause::Output { entry.printing_main } else { entry.main };
    let (console, _) = Console::captured(options.arguments.clone(), options.input.clone());
    let limits = Limits { steps: u64::MAX, memory_bytes: options.memory_bytes };
    let mut machine = Machine::with_journal(program, main, console, limits);
    machine.assume(host);
    let deadline = Instant::now().checked_add(LEAST_TIME + options.timeout.unwrap_or(Duration::MAX) / 10);
    let mut replay = Replay::new(&found.cues, deadline);
    let (halt, _) = play(&mut machine, &mut replay, found.cause);
    let (events, is_finished) = (machine.take_events(), replay.is_finished());
    let is_same = |(one, other): (&Event, &Event)| {
        (one.thread, one.operation, &one.objects) == (other.thread, other.operation, &other.objects)
    };
    if !is_finished || events.len() != found.events.len() || !events.iter().zip(&found.events).all(is_same) {
        return None;
    }
    let raises = machine.raise_count();
    if matches!(halt, Halt::Unscheduled | Halt::Failed(_)) {
        machine.run(&mut Glimpse(replay.into_ready().collect()));
    }
    let mut journal = machine.take_journal()?;
    // Whatever the glimpse has raised is no part of the schedule.
    journal.raises.truncate(raises);
    Some(journal)
}

/// Lets each thread compute for one turn, so that one that the schedule never needed shows what it runs.
struct Glimpse(Vec<ThreadId>);

impl Scheduler for Glimpse {
    fn pace(&self) -> Pace {
        Pace::Stepwise
    }

    fn ready(&mut self, _: ThreadId, _: bool) {}

    fn next(&mut self) -> Option<Turn> {
        Some(Turn { thread: self.0.pop()?, quantum: DEFAULT_QUANTUM / 10, may_act: false })
    }

    fn leaves_deadlocks(&self) -> bool {
        true
    }
}
