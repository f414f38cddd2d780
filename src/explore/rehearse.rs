//! Runs a schedule on a machine, to see that it does what is claimed of it and to learn its events.

use std::time::Instant;

use super::Cut;
use super::witness::Cause;
use crate::core::Program;
use crate::runtime::{self, Activity, Event, Failure, Halt, Identity, Runner, ThreadState};
use crate::schedule::{Cue, Replay};
use crate::vm::Machine;

pub struct Rehearsal {
    /// A crash turns out to be a deadlock if main dies of learning that it is in one.
    pub cause: Cause,
    pub events: Vec<Event>,
    pub threads: Vec<ThreadState>,
    pub failure: Option<Failure>,
}

/// The schedule was not followed beyond these events, or did not end as its cause says.
pub struct Misfit {
    pub events: Vec<Event>,
    /// The limit that stopped it, if the schedule is not to blame.
    pub limit: Option<Cut>,
}

/// The machine must be new, and must not be connected to the outside world.
pub fn rehearse(
    mut machine: Machine,
    program: &Program,
    cues: &[Cue],
    cause: Cause,
    deadline: Option<Instant>,
) -> Result<Rehearsal, Misfit> {
    machine.record(program);
    let mut scheduler = Replay::new(cues, deadline);
    let (halt, limit) = play(&mut machine, &mut scheduler, cause);
    let (events, threads) = (machine.take_events(), machine.threads());
    let is_main_blocked = || {
        threads
            .first()
            .is_some_and(|main| main.thread == Identity::MAIN && main.activity != Activity::Running)
    };
    let failure = match (cause, halt) {
        _ if !scheduler.is_finished() => return Err(Misfit { events, limit }),
        (Cause::Crash | Cause::Deadlock, Halt::Deadlock(threads)) => {
            return Ok(Rehearsal { cause: Cause::Deadlock, events, threads, failure: None });
        }
        (Cause::Crash, Halt::Failed(failure)) => Some(failure),
        (Cause::Crash, Halt::Exited(status)) if status != 0 => {
            let site = events.last().and_then(|event| event.site);
            Some(Failure { thread: Identity::MAIN, message: format!("ExitFailure {status}"), site })
        }
        (Cause::Livelock | Cause::Starvation | Cause::Output, Halt::Unscheduled) => None,
        (Cause::Leak, Halt::Unscheduled) if threads.first().is_some_and(|it| it.thread != Identity::MAIN) => {
            None
        }
        (Cause::Deadlock, Halt::Unscheduled) if is_main_blocked() => None,
        _ => return Err(Misfit { events, limit }),
    };
    Ok(Rehearsal { cause, events, threads, failure })
}

/// Also gives a limit that was reached on the way.
pub(super) fn play(machine: &mut Machine, scheduler: &mut Replay, cause: Cause) -> (Halt, Option<Cut>) {
    let ends_in_failure = cause == Cause::Crash;
    // A Ctrl-C that stopped the search must not stop the check of what it found.
    let was_interrupted = runtime::is_interrupted();
    runtime::clear_interrupt();
    let mut limit = None;
    let halt = loop {
        match machine.run(scheduler) {
            Halt::Failed(failure)
                if failure.thread != Identity::MAIN && !(ends_in_failure && scheduler.is_finished()) => {}
            Halt::Returned | Halt::Exited(0) if cause == Cause::Leak => {}
            // That ends one thread, which the rest of the schedule may not need.
            Halt::MemoryLimit => limit = Some(Cut::Memory),
            halt => break halt,
        }
    };
    if was_interrupted {
        runtime::interrupt();
    }
    let interruption = (halt == Halt::Interrupted).then_some(Cut::Interrupted);
    (halt, interruption.or(limit).or(scheduler.is_late().then_some(Cut::Time)))
}
