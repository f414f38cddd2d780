//! The threads that nothing can wake, and which of them may get their exceptions together.
//!
//! As in GHC's collector, a thread keeps alive all that it holds, the threads whose `ThreadId` is among
//! that, and the threads that wait on any of it. One collection finds all the blocked threads that no
//! running thread keeps. But a thread that stands before an operation which would block may not have got
//! there yet, and then it still keeps others. So a set of lost threads can be found together just if no
//! thread outside it keeps one inside.
//!
//! A weak pointer is a thread that waits on its key, and that holding does not keep. Its key is dead once no
//! other kind of thread keeps it, not even a lost one. Its finaliser runs before main is given up.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::Rules;
use super::assess::{Assessment, Stance};
use super::expand::{Expander, standing};
use super::tables::Tables;
use super::world::World;
use crate::core::Primitive;
use crate::explore::Blocked;
use crate::runtime::Visible;
use crate::vm::snapshot::{Breach, Name, Next, Obstacle, Role};

/// The most sets that one state may have.
const MOST_SETS: usize = 4096;
const NO_WAIT: u32 = u32::MAX;

#[derive(Default)]
pub struct Keeping {
    /// The blocked threads, and each with a thing that it waits on.
    pub blocked: Vec<Name>,
    waits: Vec<Wait>,
    /// Those among them that are weak pointers.
    pub mourners: Vec<Name>,
    /// The sets of them that may get their exceptions, or run their finalisers, now.
    pub sets: Vec<Vec<Name>>,
    /// The threads that count as having ended, so that they keep nothing.
    pub leaving: Vec<Name>,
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

impl Expander {
    /// A blocked thread is lost when its keepers let go, so they are its rivals. When it gets its exception
    /// decides who else can be found with it, so that races with every thread.
    #[inline]
    pub fn assess_lost_threads(&mut self, tables: &Tables, rules: &Rules, found: &mut Assessment) {
        // A thread that is left must end by itself.
        let minds =
            |thread: Name| self.threads[0] == rules.main() && minds(tables, &self.world, rules, thread);
        let is_main_blocked = self.keeping.blocked[0] == rules.main();
        if self.keeping.blocked.iter().any(|&thread| minds(thread))
            || !self.keeping.mourners.is_empty()
            || is_main_blocked && rules.blocked == Blocked::All
        {
            self.find_lost_sets(tables, rules, found);
        }
    }

    #[inline(never)]
    fn find_lost_sets(&mut self, tables: &Tables, rules: &Rules, found: &mut Assessment) {
        let Expander { world, threads, keeping, outlooks, .. } = self;
        let (main, globals) = (rules.main(), rules.globals);
        let minds = |thread: Name| threads[0] == main && minds(tables, world, rules, thread);
        let position_of = |thread: Name| threads.partition_point(|&earlier| earlier < thread);
        for &thread in keeping.blocked.iter().filter(|&&thread| thread != main || minds(main)) {
            outlooks[position_of(thread)].rivals.holders = true;
        }
        let (mut lost, due) = keeping.lost(world, globals, threads);
        if lost.first() == Some(&main) && (!minds(main) || !due.is_empty()) {
            found.is_main_doomed = due.is_empty();
            // The others can still be found before main has blocked.
            let mut is_kept = keeping.kept_by(&[main], &lost, world, globals).into_iter();
            lost.retain(|_| is_kept.next() == Some(false));
        }
        if !(keeping.add_sets(&lost, minds, world, globals)
            & keeping.add_sets(&due, |_| true, world, globals))
        {
            found.note(Obstacle::LostThreads);
        }
        // A summary holds no `ThreadId`, so under it a thread could be lost too soon.
        if tables.has_summaries && !keeping.sets.is_empty() {
            found.note(Obstacle::Breach(Breach::Summaries));
        }
        for position in keeping.sets.iter().flatten().map(|&thread| position_of(thread)) {
            (outlooks[position].stance, outlooks[position].rivals.everyone) = (Stance::Enabled, true);
        }
        // `performGC` returns only when every dead key has been found.
        for (outlook, &thread) in outlooks.iter_mut().zip(threads.iter()).filter(|_| !due.is_empty()) {
            if standing(tables, world, thread).0 == Next::COLLECT {
                outlook.stance = Stance::Waiting;
            }
        }
    }
}

/// Whether it would show if the blocked thread got its exception. One without a handler would end in silence.
#[inline(always)]
fn minds(tables: &Tables, world: &World, rules: &Rules, thread: Name) -> bool {
    let Role::Thread { next, has_handler, .. } = tables.role(world.shape(thread)) else { return false };
    match rules.blocked {
        Blocked::Never => false,
        _ if matches!(next, Next::Act(Visible::Primitive(Primitive::ThrowTo))) => false,
        blocked if thread == rules.main() => blocked == Blocked::All && has_handler,
        _ => has_handler || matches!(next, Next::Stuck),
    }
}

impl Keeping {
    #[inline]
    pub fn clear(&mut self) {
        self.blocked.clear();
        self.waits.clear();
        self.mourners.clear();
        self.sets.clear();
        self.leaving.clear();
    }

    #[inline]
    pub fn note_blocked(&mut self, thread: Name, awaited: &[Name], is_mourner: bool) {
        self.mourners.extend(is_mourner.then_some(thread));
        self.blocked.push(thread);
        self.waits.extend(awaited.iter().map(|&on| Wait { on, thread, earlier: NO_WAIT }));
    }

    #[inline]
    pub fn waiting_on(&self, names: &[Name]) -> impl Iterator<Item = Name> {
        self.waits.iter().filter(|wait| names.contains(&wait.on)).map(|wait| wait.thread)
    }

    /// The blocked threads that none of `threads` which is not blocked keeps, and apart from them the weak
    /// pointers whose keys are dead. All lists are ascending.
    pub fn lost(&mut self, world: &World, globals: Name, threads: &[Name]) -> (Vec<Name>, Vec<Name>) {
        self.start_from_running(world, threads, None);
        self.mark(world, globals);
        let unkept = self.blocked.iter().filter(|&&thread| !self.is_kept[thread as usize]);
        let (mut due, lost): (Vec<Name>, Vec<Name>) =
            unkept.partition(|thread| self.mourners.contains(thread));
        if !due.is_empty() {
            let mut is_kept = self.kept_by(&lost, &due, world, globals).into_iter();
            due.retain(|_| is_kept.next() == Some(false));
        }
        (lost, due)
    }

    /// Whether no blocked thread is lost.
    pub fn keeps_all(&mut self, world: &World, globals: Name, threads: &[Name]) -> bool {
        self.start_from_running(world, threads, None);
        self.mark(world, globals);
        self.blocked.iter().all(|&thread| self.is_kept[thread as usize])
    }

    /// For each entity, whether it would be kept if the thread waited on nothing that is.
    pub fn kept_without(&mut self, thread: Name, world: &World, globals: Name, threads: &[Name]) -> &[bool] {
        self.start_from_running(world, threads, Some(thread));
        self.mark(world, globals);
        &self.is_kept
    }

    fn start_from_running(&mut self, world: &World, threads: &[Name], ignored: Option<Name>) {
        self.last_waits.clear();
        self.last_waits.resize(world.entities.len(), NO_WAIT);
        for (wait, index) in self.waits.iter_mut().zip(0..).filter(|(wait, _)| Some(wait.thread) != ignored) {
            wait.earlier = std::mem::replace(&mut self.last_waits[wait.on as usize], index);
        }
        self.unvisited.extend(
            threads.iter().filter(|&&it| Some(it) != ignored && self.blocked.binary_search(&it).is_err()),
        );
    }

    /// After `lost`: for each of `among`, whether these threads keep it.
    fn kept_by(&mut self, threads: &[Name], among: &[Name], world: &World, globals: Name) -> Vec<bool> {
        self.unvisited.extend(threads);
        self.mark(world, globals);
        among.iter().map(|&other| self.is_kept[other as usize]).collect()
    }

    /// Any thread may come to use a global variable.
    fn mark(&mut self, world: &World, globals: Name) {
        self.is_kept.clear();
        self.is_kept.resize(world.entities.len(), false);
        for &thread in &self.leaving {
            self.is_kept[thread as usize] = true;
            self.unvisited.retain(|&other| other != thread);
        }
        if !self.unvisited.is_empty() {
            self.unvisited.extend(0..globals);
        }
        while let Some(entity) = self.unvisited.pop() {
            if std::mem::replace(&mut self.is_kept[entity as usize], true) {
                continue;
            }
            self.unvisited.extend(world.names_of(entity).iter().filter(|held| !self.mourners.contains(held)));
            let mut next = self.last_waits[entity as usize];
            while let Some(wait) = self.waits.get(next as usize) {
                self.unvisited.push(wait.thread);
                next = wait.earlier;
            }
        }
    }

    /// After `lost`: adds the sets that can be found together and hold a thread that `minds`. Threads that are
    /// not linked by keeping are never put in one set, since to find one and then the other comes to the same.
    /// False if there are too many.
    fn add_sets(
        &mut self,
        lost: &[Name],
        minds: impl Fn(Name) -> bool,
        world: &World,
        globals: Name,
    ) -> bool {
        let mut are_all = true;
        if !lost.iter().any(|&thread| minds(thread)) {
            return true;
        }
        let keeps: Vec<Vec<bool>> =
            lost.iter().map(|&thread| self.kept_by(&[thread], lost, world, globals)).collect();
        let mut is_placed = vec![false; lost.len()];
        for first in (0..lost.len()).filter(|&index| minds(lost[index])) {
            if is_placed[first] {
                continue;
            }
            let linked = linked_to(first, &keeps, &mut is_placed);
            let with_keepers = |&kept: &usize| linked.iter().map(|&keeper| keeps[keeper][kept]).collect();
            let (unions, is_all) = unions_of(linked.iter().map(with_keepers).collect());
            are_all &= is_all;
            let named = |set: Vec<bool>| -> Vec<Name> {
                linked.iter().zip(set).filter(|(_, is_in)| *is_in).map(|(&index, _)| lost[index]).collect()
            };
            self.sets.extend(unions.into_iter().map(named).filter(|set| set.iter().any(|&it| minds(it))));
        }
        are_all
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
