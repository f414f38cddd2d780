//! Some consecutive states and their moves: the unit of work that a core takes.

use std::ops::Range;

use super::found::Found;
use super::store::{Entry, Store};
use super::system::{Expansion, Moves};

/// Aligned, so that two cores never write to one cache line.
#[derive(Default)]
#[repr(align(128))]
pub struct Share {
    first: usize,
    pub expansions: Vec<Option<Expansion>>,
    pub moves: Moves,
    /// These two are of the state that each move leads to.
    pub hashes: Vec<u64>,
    pub entries: Vec<Entry>,
}

impl Share {
    pub fn load(&mut self, states: Range<usize>) {
        self.first = states.start;
        self.expansions.clear();
        self.expansions.resize(states.len(), None);
        self.moves.truncate(0);
        self.hashes.clear();
    }

    pub fn is_whole(&self) -> bool {
        self.expansions.iter().all(Option::is_some)
    }

    /// Tries each state that has no expansion yet.
    pub fn expand(
        &mut self,
        found: &Found,
        mut expand: impl FnMut(&[u8], bool, &mut Moves) -> Option<Expansion>,
    ) {
        for (state, expansion) in
            (self.first as u32..).zip(&mut self.expansions).filter(|(_, it)| it.is_none())
        {
            let count = self.moves.count();
            *expansion = expand(found.store.state(state), found.may_reduce(state), &mut self.moves);
            if expansion.is_none() {
                self.moves.truncate(count);
            }
        }
        let unhashed = self.hashes.len()..self.moves.count();
        self.hashes.extend(unhashed.map(|index| Store::hash(self.moves.get(index).1)));
    }
}
