//! What each row of a story does to the contents of the user's variables.

use indexmap::{IndexMap, IndexSet};

use crate::explore::Counterexample;
use crate::report::names::Namer;
use crate::report::story::Story;
use crate::runtime::Identity;

/// A variable's position, and its new content. None is an empty MVar.
pub type Changes = IndexMap<usize, Option<String>>;

/// The variables, and the changes for each row and then for the end.
pub fn changes(story: &Story, found: &Counterexample, namer: &Namer) -> (IndexSet<Identity>, Vec<Changes>) {
    let mut row_of = vec![None; found.events.len()];
    for (position, row) in story.rows.iter().enumerate() {
        row.events.iter().for_each(|&index| _ = row_of[index].get_or_insert(position));
    }
    // Rows are not quite in the order of events. What no row does is shown once a later event has been.
    let mut earliest_after = vec![story.rows.len(); found.events.len() + 1];
    for index in (0..found.events.len()).rev() {
        earliest_after[index] = earliest_after[index + 1].min(row_of[index].unwrap_or(usize::MAX));
    }
    let (mut variables, mut changes) = (IndexSet::new(), vec![Changes::new(); story.rows.len() + 1]);
    let mut latest: Vec<usize> = Vec::new();
    for (index, event) in found.events.iter().enumerate() {
        for (variable, content) in &event.contents {
            let text = content.as_ref().map(|content| namer.value(content));
            if !namer.is_plain_variable(*variable)
                && !namer.callee(variable.site).is_some_and(|it| it.contains("TMVar"))
            {
                continue;
            }
            let (position, is_new) = variables.insert_full(*variable);
            let own_row = row_of[index].filter(|_| !is_new || event.objects.contains(variable));
            latest.resize(variables.len(), 0);
            latest[position] = latest[position].max(own_row.unwrap_or(earliest_after[index]));
            changes[latest[position]].insert(position, text);
        }
    }
    (variables, changes)
}
