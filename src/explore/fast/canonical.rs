//! Gives a world the form in which it is stored: without garbage, and named in order of discovery.
//!
//! Discovery starts from the globals and main. The threads that it does not reach come next, sorted
//! by what they hold and by their shapes, so two states that differ by swapping threads of the same
//! kind mostly get one form. Where they do not, the search is only larger.

use super::Rules;
use super::groups::Groups;
use super::tables::Tables;
use super::world::World;
use crate::vm::snapshot::{Name, Role};

const UNNAMED: Name = Name::MAX;

/// With more threads than this to place, those that a name leads to are looked up and not searched for.
const MOST_SCANNED: usize = 16;

#[derive(Default)]
pub struct Canonicaliser {
    /// The old name for each new one.
    pub order: Vec<Name>,
    /// For each entity in the new order, how many names it holds and then those.
    pub wiring: Vec<Name>,
    /// The names whose order makes no difference to the thread that holds them, in the order of its takes.
    pub joined: Vec<Joined>,
    /// A thread that shares nothing with main had to be kept.
    pub has_kept_stranger: bool,
    /// Whether a world with the same wiring and other shapes could have got another order.
    pub has_compared_shapes: bool,
    renamed: Vec<Name>,
    wired: usize,
    waiting: Vec<Name>,
    keyed: Vec<(u64, Name)>,
    /// Each name that a waiting thread holds, with that thread, in order.
    holdings: Vec<(Name, Name)>,
    groups: Groups,
}

#[derive(Clone, Copy)]
pub struct Joined {
    pub parent: Name,
    /// Among the parent's names.
    pub place: usize,
    pub variable: Name,
    /// Where the parent's names start in the wiring, once it is there.
    pub start: usize,
}

impl Canonicaliser {
    #[inline]
    pub fn run(&mut self, world: &World, tables: &Tables, rules: &Rules) {
        self.renamed.clear();
        self.renamed.resize(world.entities.len(), UNNAMED);
        self.order.clear();
        self.wiring.clear();
        (self.wired, self.has_kept_stranger, self.has_compared_shapes) = (0, false, false);
        self.groups.forget();
        (0..=rules.main()).for_each(|name| _ = self.name(name));
        self.discover(world);
        let is_waiting = |&name: &Name| {
            self.renamed[name as usize] == UNNAMED
                && matches!(tables.role(world.shape(name)), Role::Thread { .. })
        };
        self.waiting.clear();
        self.waiting.extend(world.all_names().filter(is_waiting));
        if self.waiting.len() > MOST_SCANNED {
            self.place_many(world, rules);
        } else {
            while !self.waiting.is_empty() && self.place_linked(world, rules, self.waiting.len()) {}
        }
        if !self.joined.is_empty() {
            self.wire_joined(world);
        }
    }

    /// Names those among the last `count` waiting threads that hold a name which has been given, or else one other
    /// thread. False if the rest are left out.
    #[inline(always)]
    fn place_linked(&mut self, world: &World, rules: &Rules, count: usize) -> bool {
        self.keyed.clear();
        for &thread in &self.waiting[self.waiting.len() - count..] {
            let key = self.key(world, thread).map(|key| if rules.uses_symmetry { key } else { 0 });
            self.keyed.extend(key.map(|key| (key, thread)));
        }
        let is_whole = count == self.waiting.len();
        if self.keyed.is_empty() {
            self.has_compared_shapes |= rules.uses_symmetry;
            self.waiting.retain(|&thread| self.renamed[thread as usize] == UNNAMED);
            let Some(first) = self.unlinked_thread(world, rules) else { return false };
            self.keyed.push((0, first));
        }
        self.keyed.sort_unstable();
        self.has_compared_shapes |=
            rules.uses_symmetry && self.keyed.array_windows().any(|[one, next]| one.0 >> 32 == next.0 >> 32);
        if rules.uses_symmetry && self.keyed.array_windows().any(|[one, next]| one.0 == next.0) {
            self.groups
                .find_once(world, |name| Some(self.renamed[name as usize]).filter(|&new| new != UNNAMED));
            self.keyed.sort_unstable_by_key(|&(key, thread)| (key, self.groups.key(thread), thread));
        }
        (0..self.keyed.len()).for_each(|index| _ = self.name(self.keyed[index].1));
        self.discover(world);
        if is_whole {
            self.waiting.retain(|&thread| self.renamed[thread as usize] == UNNAMED);
        }
        true
    }

    /// A chain of threads is placed one at a time, so each round looks only at those that its new names lead to.
    #[inline(never)]
    fn place_many(&mut self, world: &World, rules: &Rules) {
        self.holdings.clear();
        self.holdings.extend(
            self.waiting.iter().flat_map(|&it| world.names_of(it).iter().map(move |&held| (held, it))),
        );
        self.holdings.sort_unstable();
        let (mut followed, mut found) = (0, Vec::new());
        while !self.waiting.is_empty() {
            for &name in &self.order[std::mem::replace(&mut followed, self.order.len())..] {
                let holdings = &self.holdings[self.holdings.partition_point(|&(held, _)| held < name)..];
                let holders =
                    holdings.iter().take_while(|&&(held, _)| held == name).map(|&(_, thread)| thread);
                found.extend(holders.filter(|&thread| self.renamed[thread as usize] == UNNAMED));
            }
            found.sort_unstable();
            found.dedup();
            let count = found.len();
            self.waiting.append(&mut found);
            if !self.place_linked(world, rules, count) {
                break;
            }
            self.waiting.truncate(self.waiting.len() - count);
        }
    }

    /// One that shares nothing with main can never affect whether it returns, and so may be left out.
    #[inline(never)]
    fn unlinked_thread(&mut self, world: &World, rules: &Rules) -> Option<Name> {
        let key = |&thread: &Name| {
            let mix = |sum: u32, &held: &Name| sum.wrapping_mul(31).wrapping_add(world.shape(held).0);
            rules.uses_symmetry.then(|| (world.shape(thread), world.names_of(thread).iter().fold(0, mix)))
        };
        let first = self.waiting.iter().copied().min_by_key(key)?;
        if !rules.drops_strangers || self.reaches_named(world, first) {
            return Some(first);
        }
        let connected =
            self.waiting.iter().copied().filter(|&it| self.reaches_named(world, it)).min_by_key(key);
        self.has_kept_stranger |= connected.is_none() && rules.is_hopeful;
        connected.or(rules.is_hopeful.then_some(first))
    }

    #[inline(never)]
    fn wire_all_but_joined(&mut self, world: &World, parent: Name) {
        let start = self.wiring.len();
        for (place, &old) in world.names_of(parent).iter().enumerate() {
            let joined = self.joined.iter_mut().find(|it| (it.parent, it.place) == (parent, place));
            let new = joined.map(|joined| joined.start = start).map_or_else(|| self.name(old), |()| UNNAMED);
            self.wiring.push(new);
        }
    }

    /// Those that nobody else holds come first, so that a parent takes what is ready.
    fn wire_joined(&mut self, world: &World) {
        let mut all = std::mem::take(&mut self.joined);
        all.sort_by_key(|joined| joined.start);
        for join in all.chunk_by(|one, next| one.parent == next.parent) {
            self.keyed.clear();
            self.keyed.extend(join.iter().map(|&Joined { variable, .. }| {
                match self.renamed[variable as usize] {
                    UNNAMED => (world.shape(variable).0.into(), variable),
                    new => (1 << 32 | u64::from(new), variable),
                }
            }));
            self.keyed.sort_unstable();
            for (index, joined) in join.iter().enumerate() {
                let new = self.name(self.keyed[index].1);
                self.wiring[joined.start + joined.place] = new;
            }
        }
        self.discover(world);
        self.joined = all;
    }

    #[inline(always)]
    fn name(&mut self, old: Name) -> Name {
        let new = &mut self.renamed[old as usize];
        if *new == UNNAMED {
            *new = self.order.len() as Name;
            self.order.push(old);
        }
        *new
    }

    #[inline(always)]
    fn discover(&mut self, world: &World) {
        while let Some(&entity) = self.order.get(self.wired) {
            self.wired += 1;
            let held = world.names_of(entity);
            self.wiring.push(held.len() as Name);
            if self.joined.iter().any(|joined| joined.parent == entity) {
                self.wire_all_but_joined(world, entity);
                continue;
            }
            for &old in held {
                let new = self.name(old);
                self.wiring.push(new);
            }
        }
    }

    /// None if the thread holds nothing that has a name yet. The set of such names comes first in the
    /// key, because it seldom changes, and threads that keep their places make for few wirings.
    #[inline(always)]
    fn key(&self, world: &World, thread: Name) -> Option<u64> {
        const MIX: u32 = 0x9e37_79b9;
        let (mut set, mut detail, mut is_linked) = (0u32, world.shape(thread).0, false);
        for &held in world.names_of(thread) {
            let part = match self.renamed[held as usize] {
                UNNAMED => world.shape(held).0 << 16,
                new => {
                    let mixed = (u32::from(new) + 1).wrapping_mul(MIX);
                    (set, is_linked) = (set.wrapping_add(mixed ^ mixed >> 15), true);
                    u32::from(new)
                }
            };
            detail = detail.wrapping_mul(MIX).rotate_left(13) ^ part;
        }
        is_linked.then_some(u64::from(set) << 32 | u64::from(detail))
    }

    fn reaches_named(&self, world: &World, thread: Name) -> bool {
        let is_joined = |name: Name| {
            self.joined.iter().any(|it| it.variable == name && self.renamed[it.parent as usize] != UNNAMED)
        };
        if world.names_of(thread).iter().any(|&held| is_joined(held)) {
            return true;
        }
        let (mut unvisited, mut is_seen) = (vec![thread], vec![false; world.entities.len()]);
        while let Some(entity) = unvisited.pop() {
            if self.renamed[entity as usize] != UNNAMED || is_joined(entity) {
                return true;
            }
            unvisited.extend(
                world
                    .names_of(entity)
                    .iter()
                    .filter(|&&held| !std::mem::replace(&mut is_seen[held as usize], true)),
            );
        }
        false
    }
}
