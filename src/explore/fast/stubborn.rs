//! Stubborn sets, after Valmari: threads whose next steps nothing outside the set can affect.
//!
//! A thread can only ever touch what it can reach through the names that it holds. So the set must
//! hold, for each variable that a member is about to use or is blocked on, every thread that reaches it.
//! Whatever the others do then commutes with the members' next steps and cannot enable them, so trying only
//! the members loses no order that matters. `Found` sees to it that the others are not put off for ever.

use super::Rules;
use super::assess::{Outlook, Stance};
use super::expand::{Expander, MOST_THREADS};
use super::tables::{Binding, Tables};
use super::world::World;
use crate::vm::snapshot::{Name, Next, Role, Step};

/// Among hundreds of threads, only this many are tried as the start of a set.
const MOST_SEEDS: usize = 64;

/// One for each size of state, since most have few threads.
#[derive(Default)]
pub struct Stubborn {
    few: Sets<1>,
    many: Sets<4>,
    most: Sets<{ MOST_THREADS.div_ceil(64) }>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Choosing {
    /// Nothing that could ever let main move can move itself.
    Stuck,
    All,
    /// Some threads are now `Deferred`.
    Some,
}

struct State<'a> {
    world: &'a World,
    tables: &'a Tables,
    rules: &'a Rules,
    threads: &'a [Name],
    bindings: &'a [Binding],
    outlooks: &'a mut [Outlook],
    has_mourners: bool,
}

impl Expander {
    /// After `assess`.
    #[inline]
    pub fn choose(&mut self, tables: &Tables, rules: &Rules, needs_main: bool, may_reduce: bool) -> Choosing {
        let may_be_stuck = needs_main && self.outlooks[0].stance == Stance::Waiting;
        let may_reduce =
            may_reduce && self.outlooks.iter().filter(|it| it.stance == Stance::Enabled).nth(1).is_some();
        let Expander { world, threads, bindings, outlooks, stubborn, keeping, .. } = self;
        let state = State {
            world,
            tables,
            rules,
            threads,
            bindings,
            outlooks,
            has_mourners: !keeping.mourners.is_empty(),
        };
        match threads.len() {
            _ if !may_be_stuck && !may_reduce => Choosing::All,
            _ if !may_be_stuck && state.is_entangled() => Choosing::All,
            ..=64 => stubborn.few.choose(state, may_be_stuck, may_reduce),
            65..=256 => stubborn.many.choose(state, may_be_stuck, may_reduce),
            _ => stubborn.most.choose(state, may_be_stuck, may_reduce),
        }
    }

    /// Only its owner can fill a lock, and while that can move, those who wait for the lock are not lost either.
    #[inline]
    pub fn wait_for_owners(&mut self, tables: &Tables) {
        for (owner, binding) in self.bindings[..self.threads.len()].iter().enumerate() {
            for lock in tables.locks(binding) {
                if self.outlooks[owner].stance != Stance::Enabled
                    || !matches!(tables.step(binding), Step::Moves(_))
                {
                    break;
                }
                for (waiter, outlook) in self.bindings.iter().zip(&mut self.outlooks) {
                    if outlook.stance == Stance::Waiting && waiter.touched == [lock] {
                        (outlook.rivals.users, outlook.rivals.owner) = (false, Some(owner as u16));
                    }
                }
            }
        }
    }
}

impl State<'_> {
    /// A quick sign that no set is smaller than all: each thread that can move uses what all of those hold.
    #[inline]
    fn is_entangled(&self) -> bool {
        let set_of = |names: &[Name]| names.iter().fold(0u64, |set, name| set | 1 << (name % 64));
        let enabled = || (0..self.threads.len()).filter(|&at| self.outlooks[at].stance == Stance::Enabled);
        self.world.entities.len() <= 64 && {
            let common =
                enabled().fold(u64::MAX, |set, at| set & set_of(self.world.names_of(self.threads[at])));
            enabled()
                .all(|at| self.outlooks[at].rivals.users && set_of(&self.bindings[at].touched) & common != 0)
        }
    }
}

#[derive(Default)]
struct Sets<const WORDS: usize> {
    /// For each entity, the threads that reach it.
    holders: Vec<Threads<WORDS>>,
    /// For each thread, those that could affect its next step.
    rivals: Vec<Threads<WORDS>>,
    containers: Vec<Name>,
}

impl<const WORDS: usize> Sets<WORDS> {
    #[inline]
    fn choose(&mut self, state: State, may_be_stuck: bool, may_reduce: bool) -> Choosing {
        let those = |holds: fn(Stance) -> bool| {
            let positions = state.outlooks.iter().enumerate().filter(|(_, it)| holds(it.stance));
            positions.fold(Threads::NONE, |set, (position, _)| set.with(position))
        };
        let (enabled, everyone) = (those(|it| it == Stance::Enabled), those(|_| true));
        self.find_holders(&state, everyone);
        self.find_rivals(&state, everyone);
        if may_be_stuck && self.closure(0, everyone).and(those(|it| it != Stance::Waiting)) == Threads::NONE {
            return Choosing::Stuck;
        }
        let (mut best, mut seeds) = (enabled, if may_reduce { enabled } else { Threads::NONE });
        for seed in std::iter::from_fn(|| seeds.pop()).take(MOST_SEEDS) {
            let chosen = self.closure(seed, everyone).and(enabled);
            best = if chosen.count() < best.count() { chosen } else { best };
            if best.count() == 1 {
                break;
            }
        }
        let mut deferred = enabled.without(best);
        std::iter::from_fn(|| deferred.pop())
            .for_each(|position| state.outlooks[position].stance = Stance::Deferred);
        if best == enabled { Choosing::All } else { Choosing::Some }
    }

    /// Holding a thread's handle gives nothing that the thread holds, unless it stands for a weak pointer.
    #[inline]
    fn find_holders(
        &mut self,
        &State { world, tables, rules, threads, has_mourners, .. }: &State,
        everyone: Threads<WORDS>,
    ) {
        let holders = &mut self.holders;
        holders.clear();
        holders.resize(world.entities.len(), Threads::NONE);
        let holders = &mut holders[..];
        holders[..rules.globals as usize].fill(everyone);
        if let Some(clock) = rules.clock {
            // No thread can change it.
            holders[clock as usize] = Threads::NONE;
        }
        for (position, &thread) in threads.iter().enumerate() {
            holders[thread as usize].add(position);
            world.names_of(thread).iter().for_each(|&held| holders[held as usize].add(position));
        }
        // Most states have no variable that holds another.
        let held_by_threads: usize = threads.iter().map(|&thread| world.names_of(thread).len()).sum();
        if held_by_threads == world.holdings() && !has_mourners {
            return;
        }
        let is_container = |&name: &Name| {
            !world.names_of(name).is_empty()
                && matches!(
                    tables.role(world.shape(name)),
                    Role::Passive | Role::Thread { next: Next::Mourn, .. }
                )
        };
        self.containers.clear();
        self.containers.extend(world.all_names().filter(is_container));
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for &container in &self.containers {
                for &held in world.names_of(container) {
                    let more = holders[held as usize].or(holders[container as usize]);
                    has_grown |= std::mem::replace(&mut holders[held as usize], more) != more;
                }
            }
        }
    }

    #[inline]
    fn find_rivals(&mut self, state: &State, everyone: Threads<WORDS>) {
        self.rivals.clear();
        for ((Outlook { rivals, .. }, binding), thread) in
            state.outlooks.iter().zip(state.bindings).zip(state.threads)
        {
            let used = if rivals.users { &binding.touched[..] } else { &[] };
            let names = used.iter().chain(rivals.holders.then_some(thread));
            let first = if rivals.everyone { everyone } else { Threads::NONE };
            let first = rivals.owner.map_or(first, |owner| first.with(owner.into()));
            self.rivals.push(names.fold(first, |set, &name| set.or(self.holders[name as usize])));
        }
    }

    /// The smallest stubborn set that holds the thread.
    #[inline]
    fn closure(&self, seed: usize, everyone: Threads<WORDS>) -> Threads<WORDS> {
        let mut set = Threads::NONE.with(seed);
        let mut unvisited = set;
        while let Some(member) = unvisited.pop().filter(|_| set != everyone) {
            let added = self.rivals[member].without(set);
            (set, unvisited) = (set.or(added), unvisited.or(added));
        }
        set
    }
}

/// By their positions among a world's threads.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Threads<const WORDS: usize>([u64; WORDS]);

impl<const WORDS: usize> Threads<WORDS> {
    const NONE: Self = Threads([0; WORDS]);

    #[inline(always)]
    fn add(&mut self, position: usize) {
        self.0[position / 64 % WORDS] |= 1 << (position % 64);
    }

    #[inline(always)]
    fn with(mut self, position: usize) -> Self {
        self.add(position);
        self
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Threads(std::array::from_fn(|index| self.0[index] | other.0[index]))
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Threads(std::array::from_fn(|index| self.0[index] & other.0[index]))
    }

    #[inline(always)]
    fn without(self, other: Self) -> Self {
        Threads(std::array::from_fn(|index| self.0[index] & !other.0[index]))
    }

    #[inline(always)]
    fn count(self) -> u32 {
        self.0.iter().map(|word| word.count_ones()).sum()
    }

    /// Takes out the first.
    #[inline(always)]
    fn pop(&mut self) -> Option<usize> {
        let (index, word) = self.0.iter_mut().enumerate().find(|(_, word)| **word != 0)?;
        let bit = word.trailing_zeros() as usize;
        *word &= *word - 1;
        Some(64 * index + bit)
    }
}
