//! Finds the rows that go round a loop, so that they can be counted instead of shown.

use std::ops::Range;

use super::Story;

const LONGEST_ROUND: usize = 16;
/// Fewer rows are not worth a remark.
const FEWEST_HIDDEN: usize = 3;

/// Rows that do again what the `period` rows before them did.
#[derive(Clone, Debug, PartialEq)]
pub struct Repeat {
    pub hidden: Range<usize>,
    pub period: usize,
    /// If the values differ, the last round follows in full.
    pub is_exact: bool,
}

impl Repeat {
    /// Rows are numbered from 1.
    pub fn remark(&self) -> String {
        let (start, count) = (self.hidden.start, self.hidden.len() / self.period);
        let rows = match self.period {
            1 => format!("step {start} repeats"),
            period => format!("steps {}–{start} repeat", start + 1 - period),
        };
        let times = if count == 1 { "once more".to_owned() } else { format!("{count} more times") };
        format!("{rows} {times}{}", if self.is_exact { "" } else { ", with other values" })
    }
}

pub fn find(story: &Story) -> Vec<Repeat> {
    let (mut repeats, mut start) = (Vec::new(), 0);
    while start < story.rows.len() {
        let candidates = (1..=LONGEST_ROUND).rev().filter_map(|period| repeat_from(start, period, story));
        match candidates.max_by_key(|repeat| repeat.hidden.len()) {
            Some(repeat) => {
                start = repeat.hidden.end + if repeat.is_exact { 0 } else { repeat.period };
                repeats.push(repeat);
            }
            None => start += 1,
        }
    }
    repeats
}

fn repeat_from(start: usize, period: usize, story: &Story) -> Option<Repeat> {
    let rows = &story.rows;
    let is_again = |&at: &usize| {
        let (row, earlier) = (&rows[at], &rows[at - period]);
        (row.thread, row.site) == (earlier.thread, earlier.site)
            && ![story.losing_row, story.cycle_start].contains(&Some(at))
    };
    let rounds = (start + period..rows.len()).take_while(is_again).count() / period;
    let again = start + period..start + period * (rounds + 1);
    let is_exact = again.clone().all(|at| rows[at].text == rows[at - period].text);
    let hidden = again.start..again.end - if is_exact { 0 } else { period };
    (hidden.len() >= FEWEST_HIDDEN).then_some(Repeat { hidden, period, is_exact })
}
