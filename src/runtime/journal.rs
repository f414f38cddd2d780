//! What a run's events were part of in the source: the calls, and their values.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::{Identity, Visible};
use crate::core::SiteId;

#[derive(Clone, Debug, Default)]
pub struct Journal {
    /// In the order in which they began.
    pub calls: Vec<Call>,
    /// By the index of the event.
    pub details: BTreeMap<usize, Detail>,
    /// The call that made each thread and variable.
    pub origins: FxHashMap<Identity, CallId>,
    /// The call that each live thread is in at the end.
    pub last_calls: FxHashMap<Identity, CallId>,
    pub raises: Vec<Raise>,
    pub errands: Vec<Errand>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct CallId(pub u32);

/// One performance of an action that is named outside the library.
#[derive(Clone, Debug)]
pub struct Call {
    pub site: SiteId,
    /// The call that it is part of, which may be another thread's.
    pub parent: Option<CallId>,
    pub thread: Identity,
    /// Of a call of the library, those that are data.
    pub arguments: Vec<Shown>,
    pub has_returned: bool,
    /// None for `()`, a function or an action.
    pub result: Option<Shown>,
}

#[derive(Clone, Debug, Default)]
pub struct Detail {
    /// The innermost call that the event is part of.
    pub call: Option<CallId>,
    /// What was put, taken, read, written or thrown.
    pub value: Option<Shown>,
    pub victim: Option<Victim>,
    /// What a transaction did, without the branches that it gave up.
    pub deeds: Vec<Deed>,
}

/// Where the target of a `throwTo` stood, if it was alive.
#[derive(Clone, Debug)]
pub struct Victim {
    /// What it would have done next. None if it had yet to begin.
    pub next: Option<Visible>,
    pub call: Option<CallId>,
    pub mask: Mask,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mask {
    Unmasked,
    Interruptible,
    Uninterruptible,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Deed {
    Call(CallId),
    /// Of an `orElse`.
    FirstBranch,
    SecondBranch,
}

/// A thread throws an exception to itself. Passing one on does not count.
#[derive(Clone, Debug)]
pub struct Raise {
    pub thread: Identity,
    pub events_before: usize,
    pub site: Option<SiteId>,
    pub call: Option<CallId>,
    pub exception: Shown,
}

/// A thread runs an argument of another thread's call.
#[derive(Clone, Debug)]
pub struct Errand {
    pub thread: Identity,
    pub call: CallId,
    pub position: usize,
    /// What the argument is applied to first, if it is a function.
    pub parameter: Option<Shown>,
}

/// A value as text, with gaps for the names of threads and variables.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Shown(pub Vec<Piece>);

#[derive(Clone, Debug, PartialEq)]
pub enum Piece {
    Text(String),
    Entity(Identity),
}

impl Journal {
    pub fn call(&self, id: CallId) -> &Call {
        &self.calls[id.0 as usize]
    }

    /// The call, and then those that it is part of.
    pub fn outwards(&self, id: Option<CallId>) -> impl Iterator<Item = CallId> {
        std::iter::successors(id, |&id| self.call(id).parent)
    }

    pub fn call_of_event(&self, index: usize) -> Option<CallId> {
        self.details.get(&index)?.call
    }
}

impl Shown {
    pub fn entities(&self) -> impl Iterator<Item = Identity> {
        self.0.iter().filter_map(|piece| if let Piece::Entity(entity) = piece { Some(*entity) } else { None })
    }

    pub fn as_entity(&self) -> Option<Identity> {
        self.entities().next().filter(|_| self.0.len() == 1)
    }

    pub fn as_text(&self) -> Option<&str> {
        if let [Piece::Text(text)] = &self.0[..] { Some(text) } else { None }
    }
}

impl From<&str> for Shown {
    fn from(text: &str) -> Shown {
        Shown(vec![Piece::Text(text.to_owned())])
    }
}
