//! Checks a counterexample by running it.

use std::time::{Duration, Instant};

use super::fast::FastSystem;
use super::program::{Counterexample, Options, Replayable};
use super::rehearse::{Misfit, Rehearsal, rehearse};
use super::script::Script;
use super::system::Goal;
use super::witness::{Cause, Witness};
use super::{Budget, Model};
use crate::core::{Program, Var};
use crate::runtime::{Console, Identity, Limits};
use crate::schedule::Cue;
use crate::vm::Machine;

/// A no that is found as the time runs out is still checked, for this long and a twentieth of the timeout.
const GRACE: Duration = Duration::from_secs(1);

#[derive(Clone, Copy)]
pub struct Replayer<'a> {
    pub program: &'a Program,
    pub main: Var,
    pub options: &'a Options,
    pub budget: &'a Budget,
    pub model: Model,
}

impl Replayer<'_> {
    /// None if the run does not do what the search said it would.
    pub fn replay(
        &self,
        system: &mut dyn Replayable,
        goal: Goal,
        witness: &Witness,
    ) -> Option<Counterexample> {
        let Options { ref arguments, ref input, memory_bytes, timeout, .. } = *self.options;
        let grace = GRACE + timeout.unwrap_or_default() / 20;
        let deadline = self.budget.deadline.map(|deadline| deadline.max(Instant::now() + grace));
        let Script { cause, mut cues, losing_step, cycle_start } = match system.as_fast() {
            Some(fast) if witness.states.is_empty() => fast.script(witness),
            _ => system.script(witness),
        };
        if matches!(cause, Cause::Deadlock | Cause::Starvation | Cause::Leak) {
            let waits = match system.as_fast() {
                Some(system) => system.waits_after(&cues),
                None => {
                    FastSystem::new(self.program, self.main, self.options, self.budget).waits_after(&cues)
                }
            };
            cues.extend(
                waits.unwrap_or_else(|| Vec::from_iter((cause == Cause::Deadlock).then_some(Cue::Wait(0)))),
            );
        }
        let (console, _) = Console::captured(arguments.clone(), input.clone());
        let memory_bytes = memory_bytes.saturating_sub(system.bytes()).max(memory_bytes / 4);
        let mut machine =
            Machine::new(self.program, self.main, console, Limits { steps: u64::MAX, memory_bytes });
        machine.assume(self.model.host());
        let (Rehearsal { cause, events, threads, failure }, cut) =
            match rehearse(machine, self.program, &cues, cause, deadline) {
                Ok(rehearsal) => (rehearsal, None),
                Err(Misfit { events, limit }) => {
                    (Rehearsal { cause, events, threads: Vec::new(), failure: None }, Some(limit?))
                }
            };
        let is_by_main = failure.as_ref().is_none_or(|failure| failure.thread == Identity::MAIN);
        let [losing_step, cycle_start] =
            [losing_step, cycle_start].map(|step| step.filter(|&step| cut.is_none() || step < events.len()));
        (is_by_main || goal == Goal::Failure).then(|| Counterexample {
            cause,
            cues,
            cut,
            losing_step,
            cycle_start,
            events,
            threads,
            failure,
            journal: None,
            path: witness.states.clone(),
            losing_move: witness.losing_move.filter(|_| !witness.states.is_empty()),
        })
    }
}
