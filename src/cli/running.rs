//! Runs a machine to its end, and tells the user what happens on the way.

use super::terminal;
use crate::core::Program;
use crate::explore::Cause;
use crate::report::halt;
use crate::report::names::Namer;
use crate::report::schedule_file::Fitted;
use crate::runtime::{self, Halt, Identity, Runner};
use crate::schedule::{Replay, Scheduler};
use crate::source::Sources;

/// Replays the schedule. Unless that ends in a deadlock, goes on from there with another scheduler.
pub fn follow(
    schedule: &Fitted,
    machine: &mut dyn Runner,
    afterwards: &mut dyn Scheduler,
    program: &Program,
    sources: &Sources,
) -> Halt {
    let mut replay = Replay::new(&schedule.cues, None);
    match (run_to_end(machine, &mut replay, program, sources), schedule.cause) {
        (Halt::Unscheduled, Cause::Deadlock) => return machine.deadlock(),
        (Halt::Unscheduled, Cause::Livelock) => {
            terminal::remark("the schedule has reached its livelock, so main will now run for ever\n")
        }
        (Halt::Unscheduled, Cause::Starvation) => terminal::remark(
            "the schedule has gone round its cycle once, and now the threads take turns as usual\n",
        ),
        (Halt::Returned | Halt::Exited(0), Cause::Leak) => {
            run_to_end(machine, &mut replay, program, sources);
            return match machine.deadlock() {
                Halt::Deadlock(threads) => Halt::Leaked(threads),
                halt => halt,
            };
        }
        (Halt::Unscheduled, Cause::Crash | Cause::Output) => {}
        (halt, _) => return halt,
    }
    replay.into_ready().for_each(|thread| afterwards.ready(thread, false));
    run_main(machine, afterwards, program, sources)
}

/// The first Ctrl-C is an exception in main, as in GHC. The second ends the run.
pub fn run_main(
    machine: &mut dyn Runner,
    scheduler: &mut dyn Scheduler,
    program: &Program,
    sources: &Sources,
) -> Halt {
    let halt = run_to_end(machine, scheduler, program, sources);
    if halt != Halt::Interrupted || !machine.throw_user_interrupt() {
        return halt;
    }
    runtime::clear_interrupt();
    run_to_end(machine, scheduler, program, sources)
}

/// Reports each child that fails on the way.
pub fn run_to_end(
    machine: &mut dyn Runner,
    scheduler: &mut dyn Scheduler,
    program: &Program,
    sources: &Sources,
) -> Halt {
    loop {
        match machine.run(scheduler) {
            Halt::Failed(failure) if failure.thread != Identity::MAIN => {
                terminal::report(
                    &halt::failure(&failure, &Namer::of_threads(&[], program, sources)),
                    sources,
                );
            }
            halt => return halt,
        }
    }
}

/// After a run that failed.
pub fn tell_seed(seed: Option<u64>) {
    if let Some(seed) = seed {
        terminal::remark(&format!("to repeat this run: --scheduler random --seed {seed}\n"));
    }
}
