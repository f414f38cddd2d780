//! The live threads, as a table.

use super::halt::activity;
use super::names::Namer;
use crate::core::Program;
use crate::runtime::ThreadState;
use crate::source::Sources;

const MOST_ROWS: usize = 100;

pub fn table(threads: &[ThreadState], program: &Program, sources: &Sources) -> String {
    if threads.is_empty() {
        return "no threads are alive\n".to_owned();
    }
    let namer = Namer::of_threads(threads, program, sources);
    let shown = &threads[..threads.len().min(MOST_ROWS)];
    let width = shown.iter().map(|state| namer.name(state.thread).chars().count()).max().unwrap_or(0);
    let row = |state: &ThreadState| {
        let place = namer.place_of(state.site.or(state.thread.site));
        let place = place.map_or_else(String::new, |(file, line)| format!(" ({file}:{line})"));
        format!("{:width$}  {}{place}\n", namer.name(state.thread), activity(state, &namer))
    };
    let rest = (threads.len() > MOST_ROWS).then(|| format!("and {} more\n", threads.len() - MOST_ROWS));
    shown.iter().map(row).chain(rest).collect()
}
