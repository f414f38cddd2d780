//! The threads that nothing can wake, and which of them may get their exceptions together.
//!
//! As in GHC's collector, a thread keeps alive all that it holds, the threads whose `ThreadId` is among
//! that, and the threads that wait on any of it. One collection finds all the blocked threads that no
//! running thread keeps. But a thread that stands before an operation which would block may not have got
//! there yet, and then it still keeps others. So a set of lost threads can be found together just if no
//! thread outside it keeps one inside.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::world::World;
use crate::vm::snapshot::Name;

/// The most sets that one state may have.
const MOST_SETS: usize = 4096;
const NO_WAIT: u32 = u32::MAX;

#[derive(Default)]
pub struct Keeping {
    /// The blocked threads, and each with a thing that it waits on.
    pub blocked: Vec<Name>,
    waits: Vec<Wait>,
    /// For each entity, the last of the waits on it.
    last_waits: Vec<u32>,
    is_kept: Vec<bool>,
    unvisited: Vec<Name>,
}

struct Wait {
    on: Name,
    thread: Name,
    earlier: u32,
}

#[derive(Default)]
pub struct Sets {
    pub sets: Vec<Vec<Name>>,
    pub are_too_many: bool,
}

impl Keeping {
    #[inline]
    pub fn clear(&mut self) {
        self.blocked.clear();
        self.waits.clear();
    }

    #[inline]
    pub fn note_blocked(&mut self, thread: Name, awaited: &[Name]) {
        self.blocked.push(thread);
        self.waits.extend(awaited.iter().map(|&on| Wait { on, thread, earlier: NO_WAIT }));
    }

    /// The blocked threads that none of `threads` which is not blocked keeps. Both lists are ascending.
    pub fn lost(&mut self, world: &World, globals: Name, threads: &[Name]) -> Vec<Name> {
        self.last_waits.clear();
        self.last_waits.resize(world.entities.len(), NO_WAIT);
        for (wait, index) in self.waits.iter_mut().zip(0..) {
            wait.earlier = std::mem::replace(&mut self.last_waits[wait.on as usize], index);
        }
        self.unvisited.extend(threads.iter().filter(|thread| self.blocked.binary_search(thread).is_err()));
        self.mark(world, globals);
        self.blocked.iter().copied().filter(|&thread| !self.is_kept[thread as usize]).collect()
    }

    /// After `lost`: for each of `among`, whether the thread keeps it.
    pub fn kept_by(&mut self, thread: Name, among: &[Name], world: &World, globals: Name) -> Vec<bool> {
        self.unvisited.push(thread);
        self.mark(world, globals);
        among.iter().map(|&other| self.is_kept[other as usize]).collect()
    }

    /// Any thread may come to use a global variable.
    fn mark(&mut self, world: &World, globals: Name) {
        self.is_kept.clear();
        self.is_kept.resize(world.entities.len(), false);
        if !self.unvisited.is_empty() {
            self.unvisited.extend(0..globals);
        }
        while let Some(entity) = self.unvisited.pop() {
            if std::mem::replace(&mut self.is_kept[entity as usize], true) {
                continue;
            }
            self.unvisited.extend_from_slice(world.names_of(entity));
            let mut next = self.last_waits[entity as usize];
            while let Some(wait) = self.waits.get(next as usize) {
                self.unvisited.push(wait.thread);
                next = wait.earlier;
            }
        }
    }

    /// After `lost`: the sets that can be found together and hold a thread that `minds`. Threads that are
    /// not linked by keeping are never put in one set, since to find one and then the other comes to the same.
    pub fn sets(
        &mut self,
        lost: &[Name],
        minds: impl Fn(Name) -> bool,
        world: &World,
        globals: Name,
    ) -> Sets {
        let mut found = Sets::default();
        if !lost.iter().any(|&thread| minds(thread)) {
            return found;
        }
        let keeps: Vec<Vec<bool>> =
            lost.iter().map(|&thread| self.kept_by(thread, lost, world, globals)).collect();
        let mut is_placed = vec![false; lost.len()];
        for first in (0..lost.len()).filter(|&index| minds(lost[index])) {
            if is_placed[first] {
                continue;
            }
            let linked = linked_to(first, &keeps, &mut is_placed);
            let with_keepers = |&kept: &usize| linked.iter().map(|&keeper| keeps[keeper][kept]).collect();
            let (unions, is_all) = unions_of(linked.iter().map(with_keepers).collect());
            found.are_too_many |= !is_all;
            let named = |set: Vec<bool>| -> Vec<Name> {
                linked.iter().zip(set).filter(|(_, is_in)| *is_in).map(|(&index, _)| lost[index]).collect()
            };
            found.sets.extend(unions.into_iter().map(named).filter(|set| set.iter().any(|&it| minds(it))));
        }
        found
    }
}

/// In ascending order.
fn linked_to(first: usize, keeps: &[Vec<bool>], is_placed: &mut [bool]) -> Vec<usize> {
    let (mut linked, mut next) = (vec![first], 0);
    is_placed[first] = true;
    while let Some(&member) = linked.get(next) {
        let is_link = |&other: &usize| {
            (keeps[member][other] || keeps[other][member]) && !std::mem::replace(&mut is_placed[other], true)
        };
        linked.extend((0..keeps.len()).filter(is_link));
        next += 1;
    }
    linked.sort_unstable();
    linked
}

type Subsets = IndexSet<Vec<bool>, FxBuildHasher>;

/// The union of all comes first, since that is what usually happens. False if some are left out.
fn unions_of(parts: Subsets) -> (Subsets, bool) {
    let mut unions = Subsets::from_iter([vec![true; parts[0].len()]]);
    for part in &parts {
        let joined = |known: &Vec<bool>| known.iter().zip(part).map(|(one, other)| one | other).collect();
        let larger: Vec<Vec<bool>> = unions.iter().map(joined).collect();
        unions.extend([part.clone()].into_iter().chain(larger));
        if unions.len() > MOST_SETS {
            return (unions, false);
        }
    }
    (unions, true)
}
