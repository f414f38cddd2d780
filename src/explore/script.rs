//! Turns the steps of a path into a schedule that is short and easy to follow.
//!
//! Two steps of different threads that touch nothing in common can be swapped, so the steps are put
//! in the order with the fewest changes of thread that a greedy choice finds.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::witness::{Cause, Witness};
use crate::schedule::Cue;

/// One step of one thread. Threads and variables have numbers that last for the whole path.
#[derive(Clone, Debug)]
pub struct TracedStep {
    pub thread: u32,
    /// The variables and threads that it depends on or changes, among them a thread that it starts.
    pub touched: Vec<u32>,
    pub spawned: Option<u32>,
    /// None for a step that only computes, which a replay does by itself. The script numbers its thread.
    pub cue: Option<Cue>,
    /// The witness's move that it is part of.
    pub part_of: usize,
}

/// Which thread performs each visible operation, by the order in which threads are started.
#[derive(Clone, Debug)]
pub struct Script {
    pub cause: Cause,
    pub cues: Vec<Cue>,
    pub losing_step: Option<usize>,
    pub cycle_start: Option<usize>,
}

pub fn script(steps: &[TracedStep], main: u32, witness: &Witness, cause: Cause) -> Script {
    let first_of = |index: usize| steps.partition_point(|step| step.part_of < index);
    let (losing, cycle) = (witness.losing_move.map(first_of), witness.cycle_start.map(first_of));
    let predecessors = predecessors(steps);
    let mut is_kept = vec![cause != Cause::Crash; steps.len()];
    // A crash needs only the steps that it depends on. Those that made it certain are kept too.
    for index in (0..steps.len()).rev() {
        if is_kept[index] || index + 1 == steps.len() || losing.is_some_and(|losing| index <= losing) {
            is_kept[index] = true;
            predecessors[index].iter().for_each(|&earlier| is_kept[earlier] = true);
        }
    }
    // No step crosses these, so that what is said of the state at each stays true.
    let mut fences: Vec<usize> = [Some(0), losing, losing.map(|step| step + 1), cycle, Some(steps.len())]
        .into_iter()
        .flatten()
        .collect();
    fences.extend(matches!(cause, Cause::Crash | Cause::Output).then(|| steps.len().saturating_sub(1)));
    fences.iter_mut().for_each(|fence| *fence = (*fence).min(steps.len()));
    fences.sort_unstable();

    let mut script = Script { cause, cues: Vec::new(), losing_step: None, cycle_start: None };
    let mut numbers = FxHashMap::from_iter([(main, 0)]);
    let (mut is_done, mut running) = (vec![false; steps.len()], main);
    for pair in fences.windows(2) {
        if Some(pair[0]) == cycle {
            script.cycle_start.get_or_insert(script.cues.len());
        }
        if Some(pair[0]) == losing && steps.get(pair[0]).is_some_and(|step| step.cue.is_some()) {
            script.losing_step.get_or_insert(script.cues.len());
        }
        let mut queues: FxHashMap<u32, VecDeque<usize>> = FxHashMap::default();
        let segment = (pair[0]..pair[1]).filter(|&index| is_kept[index]);
        segment.clone().for_each(|index| queues.entry(steps[index].thread).or_default().push_back(index));
        for earliest in segment {
            while !is_done[earliest] {
                let is_ready = |index: &usize| predecessors[*index].iter().all(|&earlier| is_done[earlier]);
                let index = queues
                    .get(&running)
                    .and_then(|queue| queue.front().copied())
                    .filter(is_ready)
                    .unwrap_or(earliest);
                let step = &steps[index];
                (is_done[index], running) = (true, step.thread);
                queues.entry(running).or_default().pop_front();
                script
                    .cues
                    .extend(step.cue.map(|cue| numbers.get(&running).map_or(cue, |&number| cue.by(number))));
                numbers.extend(step.spawned.zip(Some(numbers.len() as u32)));
            }
        }
    }
    script
}

/// For each step, the last earlier steps of its thread and on each thing that it touches.
fn predecessors(steps: &[TracedStep]) -> Vec<Vec<usize>> {
    let mut last = FxHashMap::default();
    let of_step = |(index, step): (usize, &TracedStep)| {
        let earlier =
            step.touched.iter().chain([&step.thread]).filter_map(|&entity| last.insert(entity, index));
        earlier.filter(|&earlier| earlier != index).collect()
    };
    steps.iter().enumerate().map(of_step).collect()
}

/// For a system whose choices are positions among the live threads, in order of creation. `step` takes
/// one, and says whether it was visible and how many threads there then are.
pub fn plain_script(witness: &Witness, mut step: impl FnMut(&[u8], u32) -> Option<(bool, usize)>) -> Script {
    let (mut numbers, mut unused, mut steps) = (vec![0], 1.., Vec::new());
    for (part_of, &(ref state, choice)) in witness.moves.iter().enumerate() {
        let Some((is_visible, threads)) = step(state, choice) else { break };
        let spawned = (threads > numbers.len()).then(|| unused.next()).flatten();
        // What a step touches is not known, so no two are swapped.
        steps.push(TracedStep {
            thread: numbers[choice as usize],
            touched: vec![u32::MAX],
            spawned,
            cue: is_visible.then_some(Cue::Act(choice)),
            part_of,
        });
        numbers.extend(spawned);
        if threads < numbers.len() {
            numbers.remove(choice as usize);
        }
    }
    script(&steps, 0, witness, witness.cause)
}
