//! A counterexample as rows, each of which is something that the user wrote.
//!
//! `fold` groups the events of a call, `words` says what a group did, `bystanders` finds the threads that have
//! nothing to do with the failure, and `repeats` counts what goes round.

mod bystanders;
mod fold;
mod repeats;
mod words;

pub use repeats::Repeat;

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use self::fold::{Group, Kind};
use self::words::Teller;
use super::names::Namer;
use crate::core::SiteId;
use crate::explore::Counterexample;
use crate::runtime::Identity;
use crate::runtime::journal::CallId;

/// Which steps of a counterexample are shown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Steps {
    /// One row for each thing that the program's own code does
    #[default]
    User,
    /// Also masks, handlers and all that happens inside the library
    All,
}

#[derive(Default)]
pub struct Story {
    pub rows: Vec<Row>,
    /// The row after which main cannot return.
    pub losing_row: Option<usize>,
    /// The first of the rows that can repeat for ever.
    pub cycle_start: Option<usize>,
    pub repeats: Vec<Repeat>,
    /// The threads whose rows are left out, and how many those are.
    pub bystanders: Option<(Vec<Identity>, usize)>,
}

pub struct Row {
    pub thread: Identity,
    pub site: Option<SiteId>,
    /// For a site in a dependency, the call in the user's own code that led there.
    pub via: Option<SiteId>,
    pub text: String,
    /// The indices of the events that it tells of, and of those that are only folded into it.
    pub events: Vec<usize>,
    pub folded: Vec<usize>,
}

impl Story {
    /// Without a journal, all steps are shown.
    pub fn new(found: &Counterexample, namer: &Namer, steps: Steps) -> Story {
        if steps == Steps::All || found.journal.is_none() {
            let rows = (0..found.events.len()).map(|index| Row::of_event(index, found, namer)).collect();
            return Story {
                rows,
                losing_row: found.losing_step,
                cycle_start: found.cycle_start,
                ..Story::default()
            };
        }
        let groups = fold::fold(found, namer);
        let (teller, bystanders) = (Teller::new(found, namer, &groups), bystanders::find(found, namer));
        let (mut story, mut calls, mut left_out) = (Story::default(), Vec::new(), Vec::new());
        for (position, group) in groups.iter().enumerate() {
            let Some(row) = teller.row(position) else { continue };
            if bystanders.contains(&row.thread) {
                left_out.push(row.thread);
                continue;
            }
            story.cycle_start = story.cycle_start.or(group.is_in_cycle.then_some(story.rows.len()));
            story.rows.push(row);
            calls.push(group.call.filter(|_| group.kind == Kind::Call));
        }
        story.fold_the_rest(&calls, found, namer);
        story.losing_row = found.losing_step.and_then(|step| story.row_of_loss(step, &groups));
        story.repeats = repeats::find(&story);
        story.bystanders = (!left_out.is_empty())
            .then(|| (Vec::from_iter(namer.in_order(left_out.clone())), left_out.len()));
        story
    }

    /// Gives each event that has no row to the nearest row of its call, or else of its thread.
    fn fold_the_rest(&mut self, calls: &[Option<CallId>], found: &Counterexample, namer: &Namer) {
        let mut is_told = vec![false; found.events.len()];
        let mut of_call: FxHashMap<CallId, BTreeMap<usize, usize>> = FxHashMap::default();
        let mut of_thread: FxHashMap<Identity, BTreeMap<usize, usize>> = FxHashMap::default();
        for (position, (row, call)) in self.rows.iter().zip(calls).enumerate() {
            for &index in &row.events {
                is_told[index] = true;
                of_thread.entry(row.thread).or_default().insert(index, position);
                call.iter().for_each(|&call| _ = of_call.entry(call).or_default().insert(index, position));
            }
        }
        for (index, event) in found.events.iter().enumerate().filter(|&(index, _)| !is_told[index]) {
            let nearest = |rows: &BTreeMap<usize, usize>| {
                rows.range(index..).next().or(rows.last_key_value()).map(|it| *it.1)
            };
            let call = namer
                .calls
                .owner(index)
                .or(namer.calls.maker(event.thread).filter(|_| namer.is_helper(event.thread)));
            let by_call = call.and_then(|call| nearest(of_call.get(&call)?));
            let by_thread = of_thread.get(&event.thread).and_then(nearest);
            let is_own = by_call.is_some_and(|row| self.rows[row].thread == event.thread);
            if let Some(row) = if is_own { by_call } else { by_thread.or(by_call) } {
                self.rows[row].folded.push(index);
            }
        }
    }

    /// A `throwTo` loses where its victim is.
    fn row_of_loss(&self, step: usize, groups: &[Group]) -> Option<usize> {
        let receipt = groups.iter().find(|group| group.kind == Kind::Receipt && group.events == [step]);
        let tells =
            |row: &Row| row.events.contains(&step) && receipt.is_none_or(|it| it.thread == row.thread);
        let has = |row: &Row| row.events.contains(&step) || row.folded.contains(&step);
        self.rows.iter().position(tells).or_else(|| self.rows.iter().position(has))
    }

    /// What is said of the rows that are left out.
    pub fn aside(&self, namer: &Namer) -> Option<String> {
        const MOST_NAMED: usize = 6;
        let (threads, count) = self.bystanders.as_ref()?;
        let names = namer.names(&threads[..threads.len().min(MOST_NAMED)]);
        let others = if threads.len() > MOST_NAMED { " and others" } else { "" };
        let (steps, share) =
            (if *count == 1 { "step" } else { "steps" }, if threads.len() == 1 { "shares" } else { "share" });
        Some(format!(
            "not shown: {count} {steps} of {names}{others}, which {share} nothing with these threads"
        ))
    }
}

impl Row {
    pub fn of_event(index: usize, found: &Counterexample, namer: &Namer) -> Row {
        let event = &found.events[index];
        let mut text = namer.action(event);
        text.extend(namer.event_value(index, event).map(|value| format!(": {value}")));
        let victim = namer.calls.journal.details.get(&index).and_then(|detail| detail.victim.as_ref());
        text.extend(
            victim.map(|victim| {
                format!(", which finds it {}", namer.whereabouts(victim, index, &found.events))
            }),
        );
        let (site, via) = (event.site.or(event.thread.site), namer.via(index));
        Row { thread: event.thread, site, via, text, events: vec![index], folded: Vec::new() }
    }

    pub fn all_events(&self) -> Vec<usize> {
        let mut all = [&self.events[..], &self.folded].concat();
        all.sort_unstable();
        all
    }

    /// As in `via acquire, Main.hs:9`.
    pub fn way(&self, namer: &Namer) -> Option<String> {
        Some(format!("via {}, {}", namer.callee(self.via)?, namer.short_place(self.via)))
    }
}
