//! A schedule in the terms of the user's code, which stays true when the library's insides change.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::witness::Cause;
use crate::core::{Primitive, Program, SiteId};
use crate::runtime::{EntityKind, Event, Failure, Identity, ThreadState, Visible};
use crate::schedule::Cue;
use crate::source::Sources;

#[derive(Clone, Debug, PartialEq)]
pub struct Guide {
    pub cause: Cause,
    pub marks: Vec<Mark>,
    pub finale: Option<Finale>,
}

/// A thread moves inside a call that the user wrote.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Mark {
    /// Main is 0, and the others that have marks are numbered in order of creation.
    pub thread: u32,
    pub line: Option<u32>,
    pub call: Option<String>,
    /// Only where it is part of what the call means, and not of how the library does it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub operation: Option<String>,
    /// The operation is all that the call does, so every library performs it just here.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub exact: bool,
}

/// Who fails or waits at the end, and where.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Finale {
    pub main: bool,
    pub line: Option<u32>,
}

/// What an operation is to the user.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bearing {
    Exact,
    /// One of the operations of a library call.
    Part,
    /// Masks, handlers, the ends of threads, and what the library's own threads do.
    Plumbing,
}

#[derive(Clone, Copy)]
pub struct Places<'a> {
    pub program: &'a Program,
    pub sources: &'a Sources,
}

impl<'a> Places<'a> {
    pub fn line(self, site: Option<SiteId>) -> Option<u32> {
        site.map(|site| self.sources.position(self.program.site(site).span).line)
    }

    pub fn call(self, site: Option<SiteId>) -> Option<&'a str> {
        site.map(|site| self.program.site(site).callee.as_str())
    }

    /// `origin` is where the thread was started.
    pub fn bearing(self, operation: Visible, site: Option<SiteId>, origin: Option<SiteId>) -> Bearing {
        let is_exact = operation == Visible::Primitive(Primitive::Write)
            || self.call(site).is_some_and(|it| operation.is_all_of(it));
        bearing(operation.name(), is_exact, site == origin)
    }

    /// Whether the program has a call that the mark could be in.
    pub fn has_call_for(self, mark: &Mark) -> bool {
        let is_it = |site: Option<SiteId>| {
            self.line(site) == mark.line
                && mark.call.as_deref().is_none_or(|call| self.call(site) == Some(call))
        };
        mark.line.is_none() || (0..self.program.sites.len() as u32).any(|site| is_it(Some(SiteId(site))))
    }

    fn is_users_variable(self, variable: Identity) -> bool {
        let makers = ["newMVar", "newEmptyMVar", "newIORef", "newTVar", "newTVarIO"];
        variable.kind != EntityKind::Thread
            && self.call(variable.site).is_some_and(|call| makers.contains(&call))
    }
}

/// `is_within_origin` says that the thread is inside the call which started it.
pub fn bearing(operation: &str, is_exact: bool, is_within_origin: bool) -> Bearing {
    use Primitive::{Catch, Die, Draw, Fence, UnsafePerformIo, WithMask};
    let primitives = [Catch, WithMask, Die, Fence, Draw, UnsafePerformIo].map(Visible::Primitive);
    let mut glue =
        [Visible::Finish, Visible::LeaveCatch, Visible::EnterHandler, Visible::Tick, Visible::Flush]
            .into_iter()
            .chain(primitives);
    match () {
        _ if glue.any(|glue| glue.name() == operation) => Bearing::Plumbing,
        _ if is_exact => Bearing::Exact,
        _ if is_within_origin && operation != Visible::Primitive(Primitive::ThrowTo).name() => {
            Bearing::Plumbing
        }
        _ => Bearing::Part,
    }
}

impl Guide {
    /// Also gives, for each mark, the index of its first event.
    pub fn of_run(
        cause: Cause,
        cues: &[Cue],
        events: &[Event],
        finale: Option<Finale>,
        places: Places,
    ) -> (Guide, Vec<usize>) {
        let (mut marks, mut indices) = (Vec::<Mark>::new(), Vec::new());
        for (index, (event, cue)) in events.iter().zip(cues).enumerate() {
            let bearing = places.bearing(event.operation, event.site, event.thread.site);
            let is_meant = bearing == Bearing::Exact
                || matches!(event.operation, Visible::Abandoned | Visible::Primitive(Primitive::ThrowTo))
                || event.objects.iter().any(|&object| places.is_users_variable(object));
            let mark = Mark {
                thread: cue.thread(),
                line: places.line(event.site.or(event.thread.site)),
                call: places.call(event.site).map(str::to_owned),
                operation: is_meant.then(|| event.operation.name().to_owned()),
                exact: bearing == Bearing::Exact,
            };
            if bearing != Bearing::Plumbing && (is_meant || marks.last() != Some(&mark)) {
                marks.push(mark);
                indices.push(index);
            }
        }
        renumber(&mut marks);
        (Guide { cause, marks, finale }, indices)
    }
}

impl Finale {
    pub fn of_run(
        cause: Cause,
        threads: &[ThreadState],
        failure: Option<&Failure>,
        places: Places,
    ) -> Option<Finale> {
        match (cause, failure) {
            (Cause::Livelock | Cause::Starvation | Cause::Leak | Cause::Output, _) => None,
            (_, Some(failure)) => Some(Finale {
                main: failure.thread == Identity::MAIN,
                line: places.line(failure.site.or(failure.thread.site)),
            }),
            (_, None) => Some(Finale { main: true, line: places.line(threads.first()?.site) }),
        }
    }
}

/// Closes the gaps that threads without marks leave in the numbers.
pub fn renumber(marks: &mut [Mark]) {
    let mut threads: Vec<u32> = marks.iter().map(|mark| mark.thread).chain([0]).collect();
    threads.sort_unstable();
    threads.dedup();
    let numbers: FxHashMap<u32, u32> = threads.into_iter().zip(0..).collect();
    marks.iter_mut().for_each(|mark| mark.thread = numbers[&mark.thread]);
}
