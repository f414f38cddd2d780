//! Why a run stopped, on the source.

use super::names::{Namer, primitive_name};
use crate::core::{Primitive, Program};
use crate::runtime::{Activity, Event, Failure, Halt, Identity, ThreadState, Visible};
use crate::source::{Diagnostic, Sources, Span};

/// Threads that are shown one by one in a deadlock.
const MOST_THREADS_SHOWN: usize = 12;

/// None where there is nothing to say.
pub fn describe(halt: &Halt, program: &Program, sources: &Sources) -> Option<Diagnostic> {
    Some(match halt {
        Halt::Returned | Halt::Exited(_) | Halt::OutputFailed(None) => return None,
        Halt::Failed(failed) => failure(failed, &Namer::new(program, sources, &[], &[])),
        Halt::Deadlock(threads) => deadlock(threads, &[], &Namer::new(program, sources, &[], threads)),
        Halt::Leaked(threads) => leak(threads, &Namer::new(program, sources, &[], threads)),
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
    Diagnostic::error(format!("the paper's machine lacks the primitive `{}`", primitive_name(primitive)))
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
    if let Some(span) = namer.span(failure.thread.site) {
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
    let (blocked, moving): (Vec<_>, Vec<_>) = threads.iter().partition(is_blocked);
    let mut labels: Vec<(Span, String)> = Vec::new();
    for state in blocked.iter().take(MOST_THREADS_SHOWN) {
        let text = format!(
            "{} {}{}",
            namer.name(state.thread),
            activity(state, namer),
            history(state, threads, events, namer)
        );
        let awaited = if let Activity::AwaitsFuture(future) = state.activity { future.site } else { None };
        match namer.span(state.site.or(awaited)) {
            Some(span) => labels.push((span, text)),
            None => diagnostic.notes.push(text),
        }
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
        if let Some(span) = namer.span(state.thread.site) {
            diagnostic = diagnostic.label(span, format!("{name} was started here"));
        }
        diagnostic = match namer.span(state.site) {
            Some(span) => diagnostic.label(span, doing),
            None => diagnostic.note(doing),
        };
    }
    diagnostic
}

/// Who takes no step in the cycle, and who does.
pub fn starvation(threads: &[ThreadState], cycle: &[Event], namer: &Namer) -> Diagnostic {
    let mut diagnostic = Diagnostic::error("starvation: on this fair schedule main never returns");
    let (moving, starving): (Vec<_>, Vec<_>) =
        threads.iter().partition(|state| cycle.iter().any(|event| event.thread == state.thread));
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
    }
    let moving: Vec<Identity> = moving.iter().take(MOST_THREADS_SHOWN).map(|state| state.thread).collect();
    diagnostic
        .notes
        .extend((!moving.is_empty()).then(|| format!("{} can go round for ever", namer.names(&moving))));
    diagnostic
}

pub fn activity(state: &ThreadState, namer: &Namer) -> String {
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
            let line = namer.place(event).map_or_else(String::new, |(_, line)| format!(" at line {line}"));
            let ended = if has_ended(event.thread) { ", and has ended" } else { "" };
            format!("; {} {verb} it last{line}{ended}", namer.name(event.thread))
        }
        None if events.is_empty() => String::new(),
        None if verb == "took" => "; it has never been filled".to_owned(),
        None => "; it has never been emptied".to_owned(),
    }
}
