//! Why a run stopped, on the source.

use super::names::{Namer, primitive_name};
use crate::core::{Primitive, Program};
use crate::explore::Counterexample;
use crate::runtime::{Activity, Event, Failure, Halt, Identity, ThreadState, Visible};
use crate::source::{Diagnostic, Label, Sources, Span};

/// Threads that are shown one by one in a deadlock.
const MOST_THREADS_SHOWN: usize = 12;
const MOST_INTERRUPTIONS_SHOWN: usize = 3;

/// None where there is nothing to say.
pub fn describe(halt: &Halt, program: &Program, sources: &Sources) -> Option<Diagnostic> {
    Some(match halt {
        Halt::Returned | Halt::Exited(_) | Halt::OutputFailed(None) => return None,
        Halt::Failed(failed) => failure(failed, &Namer::of_threads(&[], program, sources)),
        Halt::Deadlock(threads) => deadlock(threads, &[], &Namer::of_threads(threads, program, sources)),
        Halt::Leaked(threads) => leak(threads, &Namer::of_threads(threads, program, sources)),
        Halt::StepLimit => {
            Diagnostic::error("the run reached its limit on steps").help("raise `--max-steps`")
        }
        Halt::MemoryLimit => Diagnostic::error("the run reached its limit on memory")
            .note("endless recursion and a value that keeps growing both end this way")
            .help("raise `--max-memory`"),
        Halt::Interrupted => Diagnostic::error("interrupted"),
        Halt::OutputFailed(Some(reason)) => {
            Diagnostic::error(format!("cannot write to standard output: {reason}"))
        }
        Halt::Refused(primitive) => lacking(*primitive),
        Halt::Unscheduled => internal("the scheduler stopped while threads could move"),
        Halt::Internal(reason) => internal(reason),
    })
}

pub fn lacking(primitive: Primitive) -> Diagnostic {
    if primitive == Primitive::LimitAllocation {
        return Diagnostic::error("chf does not support allocation limits");
    }
    beyond_the_paper(&format!("the primitive `{}`", primitive_name(primitive)))
}

pub fn beyond_the_paper(feature: &str) -> Diagnostic {
    Diagnostic::error(format!("the paper's machine lacks {feature}"))
        .help("use the default machine, `--machine fast`")
}

pub fn internal(reason: &str) -> Diagnostic {
    Diagnostic::error(format!("internal error: {reason}")).note("this is a fault in chf, not in the program")
}

pub fn failure(failure: &Failure, namer: &Namer) -> Diagnostic {
    // The excerpt shows what GHC's call stack would.
    let message =
        failure.message.split("\nCallStack (from HasCallStack)").next().unwrap_or_default().trim_end();
    let name = namer.name(failure.thread);
    let thread = if failure.thread == Identity::MAIN { name.clone() } else { format!("thread `{name}`") };
    let mut diagnostic = Diagnostic::error(format!("{thread} failed: {message}"));
    if let Some(span) = namer.span(failure.site) {
        diagnostic = diagnostic.label(span, "raised here");
    }
    let raise =
        namer.calls.journal.raises.iter().rfind(|it| (it.thread, it.site) == (failure.thread, failure.site));
    if let Some(span) = namer.span(raise.and_then(|raise| namer.calls.via(raise.call))) {
        diagnostic = diagnostic.label(span, "inside this call");
    }
    if let Some(span) = namer.span(namer.start_of(failure.thread)) {
        diagnostic = diagnostic.label(span, format!("`{name}` was started here"));
    }
    diagnostic
}

/// Who waits for what, and from the events, who had it last.
pub fn deadlock(threads: &[ThreadState], events: &[Event], namer: &Namer) -> Diagnostic {
    let is_black_hole = |state: &ThreadState| state.activity == Activity::AwaitsThunk(Some(Identity::MAIN));
    let mut diagnostic = Diagnostic::error(match threads.first() {
        Some(main) if is_black_hole(main) => {
            "black hole: main needs a value that depends on itself (<<loop>>)"
        }
        _ => "deadlock: main can never move again",
    });
    let is_blocked = |state: &&ThreadState| {
        !matches!(state.activity, Activity::Running | Activity::Sleeping | Activity::Reading)
    };
    let (blocked, moving): (Vec<_>, Vec<_>) =
        threads.iter().filter(|state| !namer.is_helper(state.thread)).partition(is_blocked);
    let mut labels: Vec<(Span, String)> = Vec::new();
    for state in blocked.iter().take(MOST_THREADS_SHOWN) {
        let text = format!(
            "{} {}{}{}",
            namer.name(state.thread),
            activity(state, namer),
            awaited_threads(state, threads, namer),
            history(state, threads, events, namer)
        );
        let awaited = if let Activity::AwaitsFuture(future) = state.activity { future.site } else { None };
        match namer.span(state.site.or(awaited)) {
            Some(span) => labels.push((span, text)),
            None => diagnostic.notes.push(text),
        }
        labels.extend(way_in(state, namer));
    }
    diagnostic = labels.into_iter().fold(diagnostic, |diagnostic, (span, text)| diagnostic.label(span, text));
    if blocked.len() > MOST_THREADS_SHOWN {
        diagnostic.notes.push(format!("{} more threads are blocked", blocked.len() - MOST_THREADS_SHOWN));
    }
    if !moving.is_empty() {
        let shown: Vec<Identity> = moving.iter().take(MOST_THREADS_SHOWN).map(|state| state.thread).collect();
        let more = if moving.len() > shown.len() { " and others" } else { "" };
        diagnostic.notes.push(format!("{}{more} can still move, but cannot wake main", namer.names(&shown)));
    }
    diagnostic
}

/// Each thread that is left, where it was started and what it waits for.
pub fn leak(threads: &[ThreadState], namer: &Namer) -> Diagnostic {
    let count = if threads.len() == 1 { "a thread".to_owned() } else { format!("{} threads", threads.len()) };
    let mut diagnostic = Diagnostic::error(format!("leak: main has returned, and {count} can never end"));
    for state in threads.iter().take(MOST_THREADS_SHOWN) {
        let name = namer.name(state.thread);
        let doing = match state.activity {
            Activity::Running => format!("{name} goes on for ever"),
            _ => format!("{name} {}", activity(state, namer)),
        };
        if let Some(span) = namer.span(namer.start_of(state.thread)) {
            diagnostic = diagnostic.label(span, format!("{name} was started here"));
        }
        diagnostic = match namer.span(state.site) {
            Some(span) => diagnostic.label(span, doing),
            None => diagnostic.note(doing),
        };
        diagnostic =
            way_in(state, namer).into_iter().fold(diagnostic, |it, (span, text)| it.label(span, text));
    }
    diagnostic
}

/// Who takes no step in the cycle, and who does.
pub fn starvation(threads: &[ThreadState], cycle: &[Event], namer: &Namer) -> Diagnostic {
    let mut diagnostic = Diagnostic::error("starvation: on this fair schedule main never returns");
    let (moving, starving): (Vec<_>, Vec<_>) = threads
        .iter()
        .filter(|state| !namer.is_helper(state.thread))
        .partition(|state| cycle.iter().any(|event| event.thread == state.thread));
    for state in starving.into_iter().take(MOST_THREADS_SHOWN) {
        let doing = match state.activity {
            Activity::Running => "never moves again".to_owned(),
            _ => format!("{}, and never moves again", activity(state, namer)),
        };
        let text = format!("{} {doing}", namer.name(state.thread));
        diagnostic = match namer.span(state.site) {
            Some(span) => diagnostic.label(span, text),
            None => diagnostic.note(text),
        };
        diagnostic =
            way_in(state, namer).into_iter().fold(diagnostic, |it, (span, text)| it.label(span, text));
    }
    let moving: Vec<Identity> = moving.iter().take(MOST_THREADS_SHOWN).map(|state| state.thread).collect();
    diagnostic
        .notes
        .extend((!moving.is_empty()).then(|| format!("{} can go round for ever", namer.names(&moving))));
    diagnostic
}

/// For a thread that is in a dependency, the call in the user's own code that led there.
fn way_in(state: &ThreadState, namer: &Namer) -> Option<(Span, String)> {
    Some((
        namer.span(namer.last_via(state.thread))?,
        format!("{} is inside this call", namer.name(state.thread)),
    ))
}

/// For a call such as `concurrently`, the threads that it has started and that have not ended.
fn awaited_threads(state: &ThreadState, threads: &[ThreadState], namer: &Namer) -> String {
    let Activity::Blocked(_, objects) = &state.activity else { return String::new() };
    let call = namer.calls.of_library(namer.calls.journal.last_calls.get(&state.thread).copied());
    let is_child =
        |it: &Identity| it.site == state.site && namer.calls.maker(*it) == call && !namer.is_helper(*it);
    let children = Vec::from_iter(namer.in_order(threads.iter().map(|it| it.thread).filter(is_child)));
    match children.len() {
        _ if children.is_empty() || !objects.iter().all(|&it| namer.is_internal(it)) => String::new(),
        count if count > MOST_THREADS_SHOWN / 2 => format!(" for {count} threads"),
        _ => format!(" for {}", namer.names(&children)),
    }
}

/// Adds where each exception that bears on the ending found its victim, since that is often the fault.
pub fn with_interruptions(mut diagnostic: Diagnostic, found: &Counterexample, namer: &Namer) -> Diagnostic {
    let journal = namer.calls.journal;
    // Once a thread is failing, what it cancels on its way out is no cause.
    let failing =
        found.failure.as_ref().and_then(|it| journal.raises.iter().find(|raise| raise.site == it.site));
    let before_failing = journal.details.range(..failing.map_or(usize::MAX, |raise| raise.events_before));
    let throws = before_failing.filter_map(|(&index, detail)| {
        Some((index, detail.victim.as_ref()?, *found.events[index].objects.first()?))
    });
    let mut throws: Vec<_> = throws.filter(|&(.., target)| !namer.is_helper(target)).collect();
    if throws.iter().any(|&(index, ..)| found.losing_step == Some(index)) {
        throws.retain(|&(index, ..)| found.losing_step == Some(index));
    }
    for &(index, victim, target) in throws.iter().rev().take(MOST_INTERRUPTIONS_SHOWN) {
        let (name, receipt) = (namer.name(target), namer.receipt(index, &found.events).unwrap_or_default());
        let site = namer.calls.of_library(victim.call).map(|call| journal.call(call).site).or(target.site);
        diagnostic
            .labels
            .extend(namer.span(site).map(|span| Label { span, message: format!("{name} {receipt}") }));
        let via = namer.span(namer.calls.via(victim.call));
        diagnostic
            .labels
            .extend(via.map(|span| Label { span, message: format!("{name} was inside this call") }));
    }
    diagnostic
}

/// What a thread is doing, in terms of the call that it is in.
pub fn activity(state: &ThreadState, namer: &Namer) -> String {
    let is_inside = |primitive: &Primitive| !namer.is_whole_call(Visible::Primitive(*primitive), state.site);
    let is_plain = |objects: &[Identity]| objects.iter().any(|&it| namer.is_plain_variable(it));
    match &state.activity {
        Activity::Blocked(primitive, objects)
            if is_inside(primitive) && !is_plain(objects) && *primitive != Primitive::ThrowTo =>
        {
            format!("waits at {}", namer.last_call(state, objects))
        }
        Activity::Blocked(primitive @ (Primitive::TakeMVar | Primitive::ReadMVar), objects)
            if is_inside(primitive) =>
        {
            format!(
                "waits for {} (in {})",
                namer.names(objects),
                namer.callee(state.site).unwrap_or_default()
            )
        }
        _ => exact_activity(state, namer),
    }
}

/// The same, down to the operation inside that call.
pub fn exact_activity(state: &ThreadState, namer: &Namer) -> String {
    match &state.activity {
        Activity::Running => "can move".to_owned(),
        Activity::Sleeping => "is in threadDelay".to_owned(),
        Activity::Reading => "waits for input".to_owned(),
        Activity::Blocked(Primitive::Atomically, variables) if variables.is_empty() => {
            "retries, having read no TVar".to_owned()
        }
        Activity::Blocked(Primitive::Atomically, variables) => {
            format!("retries until a change to {}", namer.names(variables))
        }
        Activity::Blocked(primitive, objects) => {
            format!("waits at {}", namer.operation(Visible::Primitive(*primitive), objects, state.site))
        }
        Activity::AwaitsFuture(future) => {
            format!("waits for the value of the future {}", namer.name(*future))
        }
        Activity::AwaitsThunk(Some(owner)) if *owner == state.thread => {
            "needs a value that it is itself evaluating".to_owned()
        }
        Activity::AwaitsThunk(Some(owner)) => {
            format!("needs a value that {} is evaluating", namer.name(*owner))
        }
        Activity::AwaitsThunk(None) => "needs a value whose evaluation has stopped".to_owned(),
    }
}

fn history(state: &ThreadState, threads: &[ThreadState], events: &[Event], namer: &Namer) -> String {
    use Primitive::*;
    let has_ended = |thread: Identity| threads.iter().all(|state| state.thread != thread);
    let (mvar, verb, changes) = match &state.activity {
        Activity::AwaitsFuture(future) if has_ended(*future) => {
            return ", whose thread ended without one".to_owned();
        }
        Activity::Blocked(_, objects)
            if objects.iter().any(|&it| it.site.is_some() && !namer.is_plain_variable(it)) =>
        {
            return String::new();
        }
        Activity::Blocked(TakeMVar | ReadMVar, objects) => (objects, "took", [TakeMVar, TryTakeMVar]),
        Activity::Blocked(PutMVar, objects) => (objects, "filled", [PutMVar, TryPutMVar]),
        _ => return String::new(),
    };
    // A `try` that found nothing to do changed nothing.
    let is_change = |event: &&Event| {
        event.objects == *mvar
            && (event.operation == Visible::Primitive(changes[0])
                || event.operation == Visible::Primitive(changes[1])
                    && event.contents.iter().any(|(changed, _)| mvar.contains(changed)))
    };
    match events.iter().rfind(is_change) {
        Some(event) => {
            let line = event
                .site
                .or(event.thread.site)
                .map_or_else(String::new, |site| format!(" at {}", namer.place_in_words(Some(site))));
            let ended = if has_ended(event.thread) { ", and has ended" } else { "" };
            format!("; {} {verb} it last{line}{ended}", namer.name(event.thread))
        }
        None if events.is_empty() => String::new(),
        None if verb == "took" => "; it has never been filled".to_owned(),
        None => "; it has never been emptied".to_owned(),
    }
}
