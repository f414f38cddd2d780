//! Breadth-first search of a transition system, within limits.
//!
//! Breadth first, so that a witness two steps away is not passed over for an endless branch, and the
//! first path to a state is a shortest one.

use std::ops::Range;
use std::sync::Mutex;
use std::time::Instant;

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::found::Found;
use super::share::Share;
use super::system::{Goal, Moves, Status, TransitionSystem};
use super::{Budget, Cut, Progress};
use crate::runtime::is_interrupted;

/// States expanded between two looks at the limits. Starting threads is costly, so they should be many.
const LARGEST_BATCH: usize = 1 << 14;
const BATCH_MICROSECONDS: usize = 50_000;
/// For a system that counts its work, whose batches are then the same in every run.
const BATCH_WORK: usize = 1_000_000;
const SHARE_STATES: usize = 128;
/// Fewer shares than this are not worth a thread.
const FEWEST_SHARES: usize = 4;

pub struct Search<'a> {
    pub system: &'a mut dyn TransitionSystem,
    pub budget: &'a Budget,
    pub found: Found,
    batch: usize,
    last_work: u64,
    shares: Vec<Share>,
}

/// Looks at the clock now and then, since states can turn costly within a batch.
struct Lookout {
    next_look: Option<u64>,
    is_late: bool,
}

impl Lookout {
    #[inline]
    fn is_late(&mut self, system: &dyn TransitionSystem, budget: &Budget) -> bool {
        if !self.is_late
            && let Some(now) = system.work().filter(|&now| Some(now) > self.next_look)
        {
            (self.next_look, self.is_late) = (Some(now + BATCH_WORK as u64), budget.is_out_of_time());
        }
        self.is_late
    }
}

impl<'a> Search<'a> {
    pub fn new(
        system: &'a mut dyn TransitionSystem,
        start: Option<&[u8]>,
        goal: Goal,
        budget: &'a Budget,
    ) -> Self {
        let found = Found::new(
            &start.map_or_else(|| system.initial(goal), Vec::from),
            goal == Goal::Outcomes,
            budget.jobs,
        );
        Self { system, budget, found, batch: 1, last_work: 0, shares: Vec::new() }
    }

    pub fn is_exhausted(&self) -> bool {
        self.found.graph.ends.len() == self.found.store.count()
    }

    pub fn progress(&self) -> Progress {
        Progress {
            states: self.found.store.count(),
            transitions: self.found.graph.edges.len(),
            bytes: self.bytes(),
            ..Progress::default()
        }
    }

    fn bytes(&self) -> usize {
        self.found.store.bytes() + self.found.graph.bytes() + self.system.bytes()
    }

    pub fn cut(&self) -> Option<Cut> {
        self.cut_with(0)
    }

    /// The limit that has been reached, if that many more bytes are in use.
    pub fn cut_with(&self, bytes: usize) -> Option<Cut> {
        // Tables double, and what is counted leaves out their spare room.
        let is_full = self.bytes() + bytes > self.budget.memory_bytes / 3 * 2
            || self.found.graph.edges.len() > u32::MAX as usize / 2;
        match () {
            _ if is_interrupted() => Some(Cut::Interrupted),
            _ if self.found.store.count() > self.budget.states => Some(Cut::States),
            _ if is_full => Some(Cut::Memory),
            _ => self.budget.lateness(),
        }
    }

    /// Expands some more states. `chore` is told the work of the last call, and is done while other cores begin.
    pub fn advance(&mut self, chore: &mut dyn FnMut(u64)) {
        let (started, work) = (Instant::now(), self.system.work());
        let (first, known) = (self.found.graph.ends.len(), self.found.store.count());
        let room = (self.budget.states.saturating_sub(known) / 8).max(1);
        let count = self.batch.min(room).min(known - first);
        let jobs = self.budget.jobs.min(count.div_ceil(SHARE_STATES) / FEWEST_SHARES).max(1);
        let mut lookout = Lookout { next_look: work.map(|work| work + BATCH_WORK as u64), is_late: false };
        let last_work = self.last_work;
        if jobs > 1 {
            self.expand(first..first + count, jobs, &mut lookout, || chore(last_work));
        } else {
            chore(last_work);
            // One share at a time, so that its moves stay in the cache.
            for start in (first..first + count).step_by(SHARE_STATES) {
                self.expand(start..(start + SHARE_STATES).min(first + count), 1, &mut lookout, || {});
            }
        }
        // Where states are slow to expand, limits and Ctrl-C must still be noticed soon.
        let work = self.system.work().zip(work).map(|(now, before)| now - before);
        self.last_work = work.unwrap_or(0);
        let affordable = match work {
            Some(work) => count * BATCH_WORK / (work as usize + 1),
            None => count * BATCH_MICROSECONDS / (started.elapsed().as_micros() as usize + 1),
        };
        if count > 0 {
            self.batch = affordable.clamp(1, LARGEST_BATCH.min(2 * self.batch));
        }
    }

    /// Leaves the rest of the states once time has run out.
    fn expand(&mut self, states: Range<usize>, jobs: usize, lookout: &mut Lookout, chore: impl FnOnce()) {
        let count = states.len().div_ceil(SHARE_STATES);
        self.shares.resize_with(self.shares.len().max(count), Share::default);
        let (found, shares) = (&mut self.found, &mut self.shares[..count]);
        for (share, start) in shares.iter_mut().zip(states.clone().step_by(SHARE_STATES)) {
            share.load(start..(start + SHARE_STATES).min(states.end));
        }
        let workers = if jobs > 1 { self.system.workers(jobs) } else { Vec::new() };
        work_together(workers, chore, shares.iter_mut(), |worker, share| share.expand(found, worker));
        // What the workers could not do needs the whole system.
        for share in shares.iter_mut() {
            share.expand(found, |state, may_reduce, into| {
                (!lookout.is_late(self.system, self.budget))
                    .then(|| self.system.expand(state, may_reduce, into))
            });
        }
        work_together(vec![(); jobs], || {}, found.store.shards.iter_mut(), |(), shard| shard.file(shares));
        found.store.hand_out(shares);
        for share in shares.iter().take_while(|share| share.is_whole()) {
            found.record(share, |state, into| self.system.expand(state, false, into));
        }
    }

    /// Takes that many random moves, to find a target that lies deep in a wide graph.
    pub fn stumbles_on_target(&mut self, steps: usize) -> bool {
        let mut generator = Xoshiro256PlusPlus::seed_from_u64(steps as u64);
        let (mut state, mut moves) = (self.found.store.state(0).to_vec(), Moves::default());
        for _ in 0..steps {
            moves.truncate(0);
            if self.system.expand(&state, false, &mut moves).status == Status::Target {
                return true;
            }
            if self.cut().is_some() {
                break;
            }
            state = match moves.count() {
                0 => self.found.store.state(0).to_vec(),
                count => moves.get(generator.random_range(0..count as u32) as usize).1.to_vec(),
            };
        }
        false
    }
}

/// Each worker takes tasks until none is left. The first stays on this thread, and does the chore before.
fn work_together<W: Send, T>(
    mut workers: Vec<W>,
    chore: impl FnOnce(),
    tasks: impl Iterator<Item = T> + Send,
    perform: impl Fn(&mut W, T) + Sync,
) {
    let Some((own, others)) = workers.split_first_mut() else { return chore() };
    let queue = Mutex::new(tasks);
    let take = || queue.lock().ok()?.next();
    let work = |worker: &mut W| std::iter::from_fn(take).for_each(|task| perform(worker, task));
    std::thread::scope(|scope| {
        // If a thread cannot start, the others do its part.
        others
            .iter_mut()
            .for_each(|worker| _ = std::thread::Builder::new().spawn_scoped(scope, || work(worker)));
        chore();
        work(own);
    });
}
