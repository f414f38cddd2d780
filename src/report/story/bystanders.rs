//! The threads of a counterexample that have no bearing on how it ends.

use rustc_hash::{FxHashMap, FxHashSet};

use super::fold::reaches_outside;
use crate::core::Primitive;
use crate::explore::{Cause, Counterexample};
use crate::report::names::Namer;
use crate::runtime::{Activity, Identity, Visible};

/// Those that no chain of shared variables and exceptions joins to a thread that fails, waits or loses.
pub fn find(found: &Counterexample, namer: &Namer) -> FxHashSet<Identity> {
    let mut neighbours: FxHashMap<Identity, Vec<Identity>> = FxHashMap::default();
    let mut join = |one: Identity, other: Identity| {
        neighbours.entry(one).or_default().push(other);
        neighbours.entry(other).or_default().push(one);
    };
    let mut starters = FxHashMap::default();
    for event in &found.events {
        match event.operation {
            Visible::Primitive(Primitive::Fork) => {
                starters.extend(event.objects.iter().map(|&it| (it, event.thread)))
            }
            _ if reaches_outside(event) => join(event.thread, Identity::MAIN),
            _ => event.objects.iter().for_each(|&object| join(event.thread, object)),
        }
    }
    let mut pending = vec![Identity::MAIN, Identity::CLOCK];
    for state in &found.threads {
        let is_moving = matches!(state.activity, Activity::Running | Activity::Sleeping | Activity::Reading);
        match &state.activity {
            Activity::Blocked(_, objects) => objects.iter().for_each(|&object| join(state.thread, object)),
            Activity::AwaitsFuture(other) | Activity::AwaitsThunk(Some(other)) => join(state.thread, *other),
            _ => {}
        }
        pending.extend((!is_moving || found.cause == Cause::Leak).then_some(state.thread));
    }
    let cycle = found
        .cycle_start
        .filter(|_| found.cause != Cause::Livelock)
        .map_or(&[][..], |start| &found.events[start..]);
    pending.extend(
        cycle.iter().chain(found.losing_step.and_then(|step| found.events.get(step))).map(|it| it.thread),
    );
    pending.extend(found.failure.as_ref().map(|failure| failure.thread));
    // Where no one step is to blame, the fault may be that a thread ended without doing something.
    let may_omit = found.losing_step.is_none() && found.cause != Cause::Crash;
    let alive: FxHashSet<Identity> = found.threads.iter().map(|state| state.thread).collect();
    let threads = found.events.iter().map(|event| event.thread);
    pending.extend(threads.clone().filter(|it| {
        found.cause == Cause::Output || may_omit && !alive.contains(it) && !namer.is_helper(*it)
    }));

    let mut involved = FxHashSet::default();
    while let Some(next) = pending.pop() {
        if involved.insert(next) {
            pending.extend(neighbours.get(&next).into_iter().flatten().chain(starters.get(&next)));
        }
    }
    threads.filter(|thread| !involved.contains(thread)).collect()
}
