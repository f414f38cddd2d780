//! A schedule as a table, with a column for each thread.

use super::names::Namer;
use super::story::{Row, Steps, Story};
use crate::explore::Counterexample;

/// With more threads than this, or wider than this, each row names its thread instead.
const MOST_LANES: usize = 6;
const WIDEST: usize = 120;
/// The widths that are tried for a lane. A longer text runs on into the next, which is empty in its row.
const LANE_WIDTHS: [usize; 4] = [usize::MAX, 32, 24, 16];
/// Of a longer schedule, the start and the end are shown.
const MOST_ROWS: usize = 120;

pub fn lanes(found: &Counterexample, namer: &Namer, steps: Steps) -> String {
    let story = Story::new(found, namer, steps);
    let shown = shown_rows(&story);
    let rows: Vec<(usize, &Row)> = shown.iter().map(|&at| (at, &story.rows[at])).collect();
    let lines = table(&rows, namer);
    let mut text = if rows.is_empty() { String::new() } else { format!("{}\n", lines[0]) };
    let (mut repeats, mut expected) = (story.repeats.iter().peekable(), 0);
    let mut gap_before = |at: usize, expected: usize| {
        let repeat = std::iter::from_fn(|| repeats.next_if(|repeat| repeat.hidden.start < at)).last();
        match repeat {
            _ if at == expected => String::new(),
            Some(repeat) if repeat.hidden == (expected..at) => format!("     ⋮  {}\n", repeat.remark()),
            _ => format!("     ⋮  {} steps are not shown; `--json` has them all\n", at - expected),
        }
    };
    for (&at, line) in shown.iter().zip(&lines[1..]) {
        text += &gap_before(at, expected);
        if story.cycle_start == Some(at) {
            text += "  ── these steps can then repeat for ever ──\n";
        }
        text += line;
        text += if story.losing_row == Some(at) { "  ◀ after this, main cannot return\n" } else { "\n" };
        expected = at + 1;
    }
    text += &gap_before(story.rows.len(), expected);
    text.extend(story.aside(namer).map(|aside| format!("  {aside}\n")));
    text
}

fn shown_rows(story: &Story) -> Vec<usize> {
    let mut is_hidden = vec![false; story.rows.len()];
    story.repeats.iter().for_each(|repeat| is_hidden[repeat.hidden.clone()].fill(true));
    let mut shown: Vec<usize> = (0..story.rows.len()).filter(|&at| !is_hidden[at]).collect();
    if shown.len() > MOST_ROWS {
        let omitted = shown[MOST_ROWS / 3]..shown[shown.len() - 2 * MOST_ROWS / 3];
        shown
            .retain(|at| !omitted.contains(at) || [story.losing_row, story.cycle_start].contains(&Some(*at)));
    }
    shown
}

/// The heading, and a line for each row.
fn table(rows: &[(usize, &Row)], namer: &Namer) -> Vec<String> {
    let threads = namer.in_order(rows.iter().map(|(_, row)| row.thread));
    let place_word = if namer.has_several_files() { "place" } else { "line" };
    let places: Vec<String> = rows.iter().map(|(_, row)| namer.short_place(row.site)).collect();
    let number_width = rows.last().map_or(0, |(at, _)| (at + 1).to_string().len()).max("step".len());
    let place_width = places.iter().map(|it| width(it)).max().unwrap_or(0).max(place_word.len());
    let margin = |number: &str, place: &str| match namer.has_several_files() {
        true => format!("  {number:>number_width$}  {place:<place_width$}  "),
        false => format!("  {number:>number_width$}  {place:>place_width$}  "),
    };
    let with_way =
        |row: &Row| row.text.clone() + &row.way(namer).map_or_else(String::new, |way| format!("  ({way})"));
    let cells: Vec<(usize, String)> =
        rows.iter().map(|(_, row)| (threads.get_index_of(&row.thread).unwrap_or(0), with_way(row))).collect();
    let names: Vec<String> = threads.iter().map(|&thread| namer.name(thread)).collect();
    let lay_out = |heading: String, indent: &dyn Fn(usize) -> String| -> Vec<String> {
        let line = |shown: usize| {
            let (lane, text) = &cells[shown];
            margin(&(rows[shown].0 + 1).to_string(), &places[shown]) + &indent(*lane) + text
        };
        let lines = (0..rows.len()).map(line);
        [margin("step", place_word) + heading.trim_end()].into_iter().chain(lines).collect()
    };
    let in_lanes = |most: usize| {
        let longest = |lane: usize| {
            cells.iter().filter(|cell| cell.0 == lane).map(|cell| width(&cell.1)).max().unwrap_or(0)
        };
        let widths: Vec<usize> = names
            .iter()
            .enumerate()
            .map(|(lane, name)| longest(lane).min(most).max(width(name)) + 2)
            .collect();
        let heading = names.iter().zip(&widths).map(|(name, &width)| format!("{name:<width$}")).collect();
        lay_out(heading, &|lane| " ".repeat(widths[..lane].iter().sum()))
    };
    let fits = |lines: &Vec<String>| lines.iter().all(|line| width(line) <= WIDEST);
    LANE_WIDTHS.into_iter().filter(|_| threads.len() <= MOST_LANES).map(in_lanes).find(fits).unwrap_or_else(
        || {
            let name_width = names.iter().map(|name| width(name)).max().unwrap_or(0).max("thread".len()) + 2;
            lay_out(format!("{:<name_width$}action", "thread"), &|lane| {
                format!("{:<name_width$}", names[lane])
            })
        },
    )
}

fn width(text: &str) -> usize {
    text.chars().count()
}
