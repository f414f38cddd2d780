//! Every counterexample is saved, read back and replayed, also as if the library had changed since.

use quickcheck::TestResult;

use super::concurrent::{Concurrent, LIBRARY};
use super::explorer::search_under;
use super::{MEMORY_BYTES, Run, compiled_with_sources, holds, run};
use crate::explore::{Blocked, Cause, Engine, Model, Places, Questions};
use crate::report::names::Namer;
use crate::report::schedule_file::{ScheduleFile, Surroundings};
use crate::runtime::{Halt, Input, Time};
use crate::schedule::Replay;
use crate::source::Dialect;
use crate::vm::Machine;

fn replays_to_its_cause(program: Concurrent<LIBRARY>, model: u8) -> TestResult {
    let (compiled, sources) = compiled_with_sources(&program.text(), Dialect::Chf);
    let model = Model {
        blocked: [Blocked::Never, Blocked::Children, Blocked::All][usize::from(model % 3)],
        time: [Time::Any, Time::Virtual][usize::from(model / 3 % 2)],
        ..Model::default()
    };
    let questions = Questions { should: true, safe: true, ..Questions::default() };
    let report = search_under(model, &compiled, Engine::Reduced, questions);
    let (places, main) = (Places { program: &compiled.program, sources: &sources }, compiled.entry.main);
    for found in report.divergence.iter().chain(&report.failure) {
        let namer = Namer::of(found, places.program, &sources);
        let whole = ScheduleFile::new(found, report.model.unwrap(), Vec::new(), &namer).text();
        // Without its shortcut a file says nothing of the library's insides.
        for text in [whole.clone(), whole.replace("\"shortcut\"", "\"unread\"")] {
            let (arguments, input) = (vec!["generated".into()], Input::from_text(""));
            let given = Surroundings { arguments, input, memory_bytes: MEMORY_BYTES };
            let fitted =
                ScheduleFile::parse(text.as_bytes(), "saved").unwrap().fit("saved", places, main, given);
            let fitted = fitted.unwrap_or_else(|refusal| panic!("{:?}\n{text}", refusal.notes));
            let mut replay = Replay::new(&fitted.cues, None);
            let Run { halt, has_child_failed, .. } = run(u64::MAX, &mut replay, |console, limits| {
                let mut machine = Machine::new(places.program, main, console, limits);
                machine.assume(model.host());
                machine
            });
            let has_cause = match found.cause {
                Cause::Deadlock => matches!(halt, Halt::Unscheduled | Halt::Deadlock(_)),
                Cause::Livelock | Cause::Starvation | Cause::Leak | Cause::Output => {
                    halt == Halt::Unscheduled
                }
                Cause::Crash => has_child_failed || matches!(halt, Halt::Failed(_)),
            };
            assert!(fitted.cause == found.cause && replay.is_finished() && has_cause, "{halt:?}\n{text}");
        }
    }
    let has_counterexample = report.divergence.is_some() || report.failure.is_some();
    if has_counterexample { TestResult::passed() } else { TestResult::discard() }
}

#[test]
fn every_counterexample_replays_to_its_cause() {
    holds(100, replays_to_its_cause as fn(_, _) -> _);
}
