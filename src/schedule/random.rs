//! A seeded scheduler that can produce every order of visible operations.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::{Pace, Scheduler, ThreadId, Turn};

pub struct Random {
    ready: Vec<ThreadId>,
    // A named algorithm, because a seed must give the same run on every platform and release.
    generator: Xoshiro256PlusPlus,
    /// A generator of its own, so that collections leave the order of turns alone.
    collections: Xoshiro256PlusPlus,
    turns: u64,
    quantum: u32,
}

impl Random {
    pub fn new(seed: u64, quantum: u32) -> Self {
        let [generator, collections] = [seed, !seed].map(Xoshiro256PlusPlus::seed_from_u64);
        Self { ready: Vec::new(), generator, collections, turns: 0, quantum }
    }
}

impl Scheduler for Random {
    fn pace(&self) -> Pace {
        Pace::Stepwise
    }

    fn ready(&mut self, thread: ThreadId, _is_poised: bool) {
        self.ready.push(thread);
    }

    fn next(&mut self) -> Option<Turn> {
        let last = (self.ready.len() as u32).checked_sub(1)?;
        let thread = self.ready.swap_remove(self.generator.random_range(0..=last) as usize);
        Some(Turn { thread, quantum: self.quantum, may_act: true })
    }

    /// After any turn, but ever more seldom, since a collection costs as much as many turns.
    fn wants_collection(&mut self) -> bool {
        self.turns += 1;
        self.collections.random_range(0..8 + self.turns / 8) == 0
    }
}
