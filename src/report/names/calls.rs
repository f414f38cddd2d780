//! Look-ups in a journal that would otherwise walk up a long chain of calls.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::core::{Program, Site, SiteId};
use crate::runtime::journal::{CallId, Raise};
use crate::runtime::{Identity, Journal};
use crate::source::{Origin, Sources};

static NO_JOURNAL: LazyLock<Journal> = LazyLock::new(Journal::default);

pub struct Calls<'a> {
    pub journal: &'a Journal,
    program: &'a Program,
    sources: &'a Sources,
    summaries: Vec<Summary>,
}

#[derive(Clone, Copy, Default)]
struct Summary {
    /// The innermost call of the library, and the innermost in the user's own component, among it and those
    /// that it is part of.
    of_library: Option<CallId>,
    by_user: Option<CallId>,
    /// How many calls its site had made before.
    serial: u32,
}

impl<'a> Calls<'a> {
    pub fn new(program: &'a Program, sources: &'a Sources, journal: Option<&'a Journal>) -> Self {
        let journal = journal.unwrap_or(&NO_JOURNAL);
        let mut calls = Calls { journal, program, sources, summaries: Vec::new() };
        let mut counts: FxHashMap<SiteId, u32> = FxHashMap::default();
        for (id, call) in (0..).map(CallId).zip(&journal.calls) {
            let (outer, count) = (calls.summary(call.parent), counts.entry(call.site).or_default());
            let summary = Summary {
                of_library: program.site(call.site).is_of_library.then_some(id).or(outer.of_library),
                by_user: (!calls.is_in_dependency(call.site)).then_some(id).or(outer.by_user),
                serial: std::mem::replace(count, *count + 1),
            };
            calls.summaries.push(summary);
        }
        calls
    }

    fn summary(&self, call: Option<CallId>) -> Summary {
        call.map_or_else(Summary::default, |call| self.summaries[call.0 as usize])
    }

    pub fn site(&self, call: CallId) -> &'a Site {
        self.program.site(self.journal.call(call).site)
    }

    pub fn serial(&self, call: CallId) -> u32 {
        self.summary(Some(call)).serial
    }

    pub fn is_in_dependency(&self, site: SiteId) -> bool {
        self.sources.file(self.program.site(site).span.file).origin == Origin::Dependency
    }

    pub fn of_library(&self, call: Option<CallId>) -> Option<CallId> {
        self.summary(call).of_library
    }

    /// The call of the library that the event at that index is part of.
    pub fn owner(&self, event: usize) -> Option<CallId> {
        self.of_library(self.journal.call_of_event(event))
    }

    /// The call of the library that a raise is part of. The raise itself may count as a call at the same site.
    pub fn thrower(&self, raise: &Raise) -> Option<CallId> {
        let inner = self.of_library(raise.call)?;
        let outer = self.of_library(self.journal.call(inner).parent);
        outer.filter(|&outer| self.journal.call(outer).site == self.journal.call(inner).site).or(Some(inner))
    }

    /// The call of the library that made a thread or a variable.
    pub fn maker(&self, made: Identity) -> Option<CallId> {
        self.of_library(self.journal.origins.get(&made).copied())
    }

    /// For a call in a dependency, the one in the user's own code that led there.
    pub fn via(&self, call: Option<CallId>) -> Option<SiteId> {
        let own = self.summary(call).by_user.filter(|&own| Some(own) != call)?;
        Some(self.journal.call(own).site)
    }
}
