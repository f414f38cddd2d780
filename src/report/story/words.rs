//! What a group of events did, in a few words.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Row;
use super::fold::{Group, Kind};
use crate::core::Primitive::{self, *};
use crate::explore::Counterexample;
use crate::report::names::{Namer, is_plumbing, primitive_name};
use crate::runtime::journal::{CallId, Deed, Raise};
use crate::runtime::{Event, Identity, Journal, Shown, Visible};

/// Of the things that one row could list.
const MOST_PARTS: usize = 4;

pub struct Teller<'a> {
    found: &'a Counterexample,
    namer: &'a Namer<'a>,
    journal: &'a Journal,
    groups: &'a [Group],
    /// The positions of each call's first and last group.
    extents: FxHashMap<CallId, (usize, usize)>,
    /// The variables that more than one thread touches.
    shared: FxHashSet<Identity>,
}

impl<'a> Teller<'a> {
    pub fn new(found: &'a Counterexample, namer: &'a Namer<'a>, groups: &'a [Group]) -> Self {
        let mut extents = FxHashMap::default();
        for (position, group) in groups.iter().enumerate().filter(|(_, group)| group.kind == Kind::Call) {
            group
                .call
                .into_iter()
                .for_each(|call| extents.entry(call).or_insert((position, position)).1 = position);
        }
        let (mut users, mut shared) = (FxHashMap::default(), FxHashSet::default());
        for event in &found.events {
            shared.extend(
                event.objects.iter().filter(|&&it| *users.entry(it).or_insert(event.thread) != event.thread),
            );
        }
        Teller { found, namer, journal: namer.calls.journal, groups, extents, shared }
    }

    /// None for a group that is not worth a row.
    pub fn row(&self, position: usize) -> Option<Row> {
        let (group, namer) = (&self.groups[position], self.namer);
        let is_losing = self.found.losing_step.is_some_and(|step| group.events.contains(&step));
        let call_site = group.call.map(|call| self.journal.call(call).site);
        let mut row = Row {
            thread: group.thread,
            site: call_site.or(group.thread.site),
            via: namer.calls.via(group.call),
            text: String::new(),
            events: group.events.clone(),
            folded: Vec::new(),
        };
        row.text = match group.kind {
            Kind::Call => self.call(position, group.call?, is_losing)?,
            Kind::Raise(raise) => {
                let raise = &self.journal.raises[raise];
                (row.site, row.via) = (raise.site.or(row.site), namer.calls.via(raise.call));
                self.raise(raise, group.call)?
            }
            Kind::Receipt => {
                row.site = namer
                    .calls
                    .of_library(group.call)
                    .map(|call| self.journal.call(call).site)
                    .or(group.thread.site);
                namer.receipt(group.events[0], &self.found.events)?
            }
            Kind::Bookkeeping if !is_losing || self.has_receipt(position) => return None,
            Kind::Bookkeeping if namer.is_helper(group.thread) => {
                row.thread = self.journal.call(group.call?).thread;
                format!("{}: goes on", namer.call(group.call?))
            }
            Kind::Bookkeeping => "ends".to_owned(),
            Kind::Lone => {
                row.site = self.events(group).next()?.site.or(group.thread.site);
                self.lone(position, is_losing)?
            }
        };
        Some(row).filter(|row| !namer.is_helper(row.thread))
    }

    fn events(&self, group: &'a Group) -> impl Iterator<Item = &'a Event> + Clone {
        group.events.iter().map(|&index| &self.found.events[index])
    }

    /// None for one that only the library sees. `owner` is the call of the library that gets the blame.
    fn raise(&self, raise: &Raise, owner: Option<CallId>) -> Option<String> {
        let (exception, call) = (self.namer.value(&raise.exception), owner.map(|it| self.journal.call(it)));
        let has_thrown = |it: &Group| {
            it.call == owner && self.events(it).any(|it| it.operation == Visible::Primitive(ThrowTo))
        };
        match call.filter(|call| Some(call.site) == raise.site) {
            // A thunk that an exception ended for good keeps the place of the `throwTo`.
            Some(call)
                if call.has_returned
                    && self.namer.calls.maker(raise.thread) != owner
                    && self.groups.iter().any(has_thrown) =>
            {
                Some(format!("needs a value whose evaluation has failed with {exception}"))
            }
            Some(call) if call.has_returned || call.thread != raise.thread => None,
            _ => Some(self.namer.raising(raise.site, owner, &exception)),
        }
    }

    fn is_exception(&self, group: &'a Group) -> bool {
        matches!(group.kind, Kind::Raise(_) | Kind::Receipt)
            || self.events(group).any(|it| it.operation == Visible::Abandoned)
    }

    /// The groups of the same thread before this one, from the nearest.
    fn earlier(&self, position: usize) -> impl Iterator<Item = &'a Group> {
        let thread = self.groups[position].thread;
        self.groups[..position].iter().rev().filter(move |it| it.thread == thread)
    }

    fn has_receipt(&self, position: usize) -> bool {
        self.groups.get(position + 1).is_some_and(|next| next.kind == Kind::Receipt)
    }

    fn lone(&self, position: usize, is_losing: bool) -> Option<String> {
        let group = &self.groups[position];
        let event = self.events(group).next()?;
        match event.operation {
            Visible::Primitive(Die)
                if !is_losing && self.earlier(position).any(|it| self.is_exception(it)) =>
            {
                None
            }
            Visible::Primitive(Die) => Some("dies of the exception".to_owned()),
            Visible::Flush if !is_losing && event.objects.iter().all(|&it| self.namer.is_internal(it)) => {
                None
            }
            Visible::Finish => {
                Some(if event.thread == Identity::MAIN { "returns" } else { "ends" }.to_owned())
            }
            _ => Some(Row::of_event(group.events[0], self.found, self.namer).text),
        }
    }

    fn call(&self, position: usize, id: CallId, is_losing: bool) -> Option<String> {
        let (group, call, namer) = (&self.groups[position], self.journal.call(id), self.namer);
        let (first, last) = self.extents[&id];
        let events = self.events(group);
        let is_printing = |event: &Event| matches!(event.operation, Visible::Primitive(Write | WriteHandle));
        if events.clone().any(is_printing) {
            let text: String =
                events.filter(|it| is_printing(it)).filter_map(|it| it.text.as_deref()).collect();
            return Some(namer.printing(Some(call.site), &text));
        }
        // Such as the arguments of the program, which the library keeps in a variable.
        let is_private = |event: &Event| {
            let is_on_handle =
                matches!(event.operation, Visible::Primitive(primitive) if primitive.is_on_handle());
            !is_on_handle
                && !event.objects.is_empty()
                && event
                    .objects
                    .iter()
                    .all(|it| it.site.is_none() && namer.is_internal(*it) && !self.shared.contains(it))
        };
        if !is_losing && events.clone().all(is_private) {
            return None;
        }
        let has_ended = call.has_returned && position == last;
        let parts = self.parts(group, id);
        let is_made_here =
            |result: &&Shown| result.as_entity().is_some_and(|it| namer.calls.maker(it) == Some(id));
        let result = call.result.as_ref().filter(|result| has_ended && !is_made_here(result));
        let result = result.map(|result| namer.value(result));
        let is_whole = events
            .clone()
            .any(|it| it.operation.is_all_of(namer.calls.site(id).callee.as_str()) && !is_plumbing(it));
        let is_inner =
            events.clone().flat_map(|it| &it.objects).all(|&it| namer.is_internal(it) || namer.is_helper(it));
        let (head, opening) = (namer.call(id), events.clone().next()?);
        let is_about_to_throw = self
            .groups
            .get(position + 1)
            .is_some_and(|it| matches!(it.kind, Kind::Raise(_)) && it.call == group.call);
        let phase = match (&parts[..], opening.operation, result) {
            ([_], Visible::Primitive(Fork | Future), _) if is_whole => {
                return Some(format!("{head} {}", namer.names(&opening.objects)));
            }
            ([.., last], _, Some(result)) if !last.ends_with(&format!("→ {result}")) => {
                format!("{}; returns {result}", listed(&parts, "; "))
            }
            ([_, ..], ..) => listed(&parts, "; "),
            (_, _, Some(result)) => return Some(format!("{head} → {result}")),
            _ if is_whole
                || position == first && (has_ended || opening.operation == Visible::Primitive(ThrowTo)) =>
            {
                return Some(head);
            }
            _ if is_about_to_throw && !is_losing => return None,
            _ if position == first && events.clone().all(is_plumbing) => plumbing(opening).to_owned(),
            _ if position == first => "begins".to_owned(),
            _ if has_ended => "returns".to_owned(),
            _ if is_inner && !is_losing => return None,
            _ if self.earlier(position).next().is_some_and(|it| self.is_exception(it)) => {
                "cleans up".to_owned()
            }
            _ => "goes on".to_owned(),
        };
        Some(format!("{head}: {phase}"))
    }

    /// What the group does to the user's own variables and threads, where the call's name does not say.
    fn parts(&self, group: &'a Group, id: CallId) -> Vec<String> {
        let (namer, call) = (self.namer, self.journal.call(id));
        let subject = call.arguments.first().and_then(Shown::as_entity);
        let is_users_fork = |it: &&Event| matches!(it.operation, Visible::Primitive(Fork | Future));
        let started = self.events(group).filter(is_users_fork).flat_map(|it| it.objects.iter().copied());
        let started = namer.in_order(started.filter(|&it| !namer.is_helper(it)));
        let names: Vec<String> = started.iter().map(|&it| namer.name(it)).collect();
        let mut parts =
            Vec::from_iter((!names.is_empty()).then(|| format!("starts {}", listed(&names, ", "))));
        let mut taken = None;
        for (&index, event) in group.events.iter().zip(self.events(group)) {
            let (Visible::Primitive(primitive), Some(detail)) =
                (event.operation, self.journal.details.get(&index))
            else {
                continue;
            };
            let (object, value) =
                (event.objects.first().copied(), detail.value.as_ref().map(|it| namer.value(it)));
            let is_whole = namer.is_whole_call(event.operation, event.site);
            match primitive {
                Atomically if is_whole => parts.extend(self.transaction(event, &detail.deeds)),
                ModifyIoRef => {
                    let content = event.contents.iter().find(|(variable, _)| Some(*variable) == subject);
                    parts.extend(
                        content.and_then(|(_, it)| Some(format!("writes {}", namer.value(it.as_ref()?)))),
                    );
                }
                ThrowTo
                    if detail.victim.is_some()
                        && object != subject
                        && object.is_some_and(|it| !namer.is_helper(it)) =>
                {
                    parts.push(format!("throws to {}", namer.names(&event.objects)));
                }
                _ if is_whole
                    || primitive == NewWeak
                    || !object.is_some_and(|it| namer.is_plain_variable(it)) => {}
                _ => {
                    let named = if object == subject {
                        String::new()
                    } else {
                        format!(" ({})", namer.names(&event.objects))
                    };
                    parts.push(exchange(primitive, value.as_deref(), taken.as_deref()) + &named);
                    taken = value;
                }
            }
        }
        parts
    }

    fn transaction(&self, event: &Event, deeds: &[Deed]) -> Vec<String> {
        let (namer, mut written) = (self.namer, Vec::new());
        let mut describe = |deed: &Deed| match *deed {
            Deed::FirstBranch => Some("first branch of orElse".to_owned()),
            Deed::SecondBranch => Some("second branch of orElse".to_owned()),
            Deed::Call(id) => {
                let (call, callee) = (self.journal.call(id), namer.calls.site(id).callee.as_str());
                written.extend(
                    call.arguments.first().and_then(Shown::as_entity).filter(|_| callee == "writeTVar"),
                );
                let result =
                    call.result.as_ref().map_or_else(String::new, |it| format!(" → {}", namer.value(it)));
                let variable = call.arguments.first().and_then(Shown::as_entity);
                let is_among_changes = callee.starts_with("modifyTVar")
                    && event.contents.iter().any(|it| Some(it.0) == variable);
                let is_news = call.has_returned
                    && !matches!(callee, "orElse" | "catchSTM" | "check")
                    && !is_among_changes;
                is_news.then(|| namer.call(id) + &result)
            }
        };
        let mut parts: Vec<String> = deeds.iter().filter_map(&mut describe).collect();
        parts.extend(self.changes(event, &written));
        if parts.is_empty() && !event.objects.is_empty() {
            parts.push(namer.names(&event.objects));
        }
        parts
    }

    fn changes(&self, event: &Event, told: &[Identity]) -> Vec<String> {
        let is_news = |variable: &Identity| {
            event.objects.contains(variable)
                && self.namer.is_plain_variable(*variable)
                && !told.contains(variable)
        };
        let changed = event.contents.iter().filter(|(variable, _)| is_news(variable));
        changed
            .filter_map(|(variable, content)| {
                Some(format!("{} = {}", self.namer.name(*variable), self.namer.value(content.as_ref()?)))
            })
            .collect()
    }
}

/// `taken` is the value of the call's previous operation.
fn exchange(primitive: Primitive, value: Option<&str>, taken: Option<&str>) -> String {
    let (verb, bare) = match primitive {
        TakeMVar => ("takes", "takes it"),
        PutMVar => ("puts", "puts it back"),
        ReadMVar | ReadIoRef => ("reads", "reads it"),
        WriteIoRef => ("writes", "writes it"),
        other => return primitive_name(other),
    };
    let is_unchanged =
        primitive == PutMVar && value == taken && value.is_some_and(|it| !it.contains(['_', '…']));
    match value {
        Some(value) if value != "()" && !is_unchanged => format!("{verb} {value}"),
        _ => bare.to_owned(),
    }
}

/// Only the losing step can make a row of this.
fn plumbing(event: &Event) -> &'static str {
    match event.operation {
        Visible::Primitive(WithMask) => "masks exceptions",
        Visible::Primitive(Catch) => "sets its handler",
        Visible::LeaveCatch => "drops its handler",
        Visible::EnterHandler => "enters its handler",
        _ => "begins",
    }
}

fn listed(parts: &[String], separator: &str) -> String {
    match parts.len() {
        count if count > MOST_PARTS + 1 => {
            format!("{} and {} more", parts[..MOST_PARTS].join(separator), count - MOST_PARTS)
        }
        _ => parts.join(separator),
    }
}
