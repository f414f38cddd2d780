//! Remembers what a step does to a wiring, so that most moves need no canonical form worked out.
//!
//! The form depends on the shapes only where threads had to be sorted by them. Elsewhere the wiring, which of its
//! entities are threads, and the outline of the step decide the next wiring and the order of its shapes.

use rustc_hash::FxHashMap;

use super::Rules;
use super::expand::Expander;
use super::queues::Queueing;
use super::tables::Tables;
use crate::explore::system::Goal;
use crate::explore::varint::{self, Spelling};
use crate::vm::snapshot::Name;

const MOST_RECIPES: usize = 1 << 18;
const MOST_ENTITIES: usize = u64::BITS as usize;
/// Bytes are copied this many at a time, whether or not all count.
const CHUNK: usize = 16;
const ROOM: usize = varint::room_for(1 + MOST_ENTITIES) + CHUNK;

#[derive(Default)]
pub struct Recipes {
    /// None where shapes had to be compared.
    known: FxHashMap<Key, Option<Recipe>>,
    parts: Vec<Part>,
    desk: Box<Desk>,
    goal: Option<Goal>,
    /// The wiring and the threads of the state that is being expanded, if recipes serve for it.
    state: Option<(u32, u64)>,
    pub bytes: usize,
}

struct Desk {
    /// The shapes of the state that is being expanded, as it spells them, and where each starts.
    shapes: [u8; ROOM],
    starts: [u16; MOST_ENTITIES + 1],
    written: [u8; ROOM],
}

impl Default for Desk {
    fn default() -> Desk {
        Desk { shapes: [0; _], starts: [0; _], written: [0; _] }
    }
}

/// Some shapes of the next state.
#[derive(Clone, Copy)]
enum Part {
    /// Those of the entities from the first name up to the second.
    Kept(u8, u8),
    /// That of the step's write at this index.
    Written(u8),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Key {
    threads: u64,
    wiring: u32,
    outline: u32,
    thread: Name,
}

#[derive(Clone, Copy)]
struct Recipe {
    /// As a state spells it.
    wiring: u32,
    start: u32,
    count: u8,
}

/// What became of an attempt to use a recipe.
pub enum Cooked {
    Written,
    Missing(Key),
    Unfit,
}

impl Recipes {
    /// Which threads are left out depends on the goal.
    pub fn suit(&mut self, goal: Goal) {
        if self.goal != Some(goal) {
            *self = Recipes { goal: Some(goal), ..Recipes::default() };
        }
    }
}

impl Expander {
    /// Until `end_recipes`, a move may leave `next` and the canonicaliser as they were.
    #[inline(always)]
    pub fn begin_recipes(&mut self, rules: &Rules, mut state: &[u8]) {
        let is_fit = rules.queueing == Queueing::Never
            && !rules.sorts_joins
            && self.world.entities.len() <= MOST_ENTITIES;
        let threads = || self.threads.iter().fold(0, |set, thread| set | 1 << thread);
        self.recipes.state = is_fit.then(|| (varint::read(&mut state), threads()));
        if is_fit {
            let Desk { shapes, starts, .. } = &mut *self.recipes.desk;
            shapes[..state.len()].copy_from_slice(state);
            let mut count = 0;
            for (&byte, end) in state.iter().zip(1..) {
                starts[count % MOST_ENTITIES + 1] = end;
                count += usize::from(varint::is_last(byte));
            }
        }
    }

    #[inline(always)]
    pub fn end_recipes(&mut self) {
        self.recipes.state = None;
    }

    /// Writes the state after the step of the thread at that position, if no other step follows by itself.
    #[inline(always)]
    pub fn cook(&mut self, tables: &Tables, position: usize, bytes: &mut Vec<u8>) -> Cooked {
        let (thread, binding) = (self.threads[position], &self.bindings[position]);
        let digest = tables.digest(binding);
        let (Some((wiring, threads)), true) = (self.recipes.state, digest.is_whole_move) else {
            return Cooked::Unfit;
        };
        let Recipes { known, parts, desk, .. } = &mut self.recipes;
        let key = Key { threads, wiring, outline: digest.outline, thread };
        let Some(&recipe) = known.get(&key) else { return Cooked::Missing(key) };
        let Some(Recipe { wiring, start, count }) = recipe else { return Cooked::Unfit };
        let Desk { shapes, starts, written } = &mut **desk;
        let mut end = Spelling::of(wiring).put(written, 0);
        for &part in &parts[start as usize..][..count.into()] {
            match part {
                Part::Written(index) => {
                    end = Spelling::of(tables.written(binding, index.into()).0).put(written, end)
                }
                Part::Kept(first, after) => {
                    let [mut from, to] = [first, after].map(|name| usize::from(starts[usize::from(name)]));
                    while from < to {
                        written[end..end + CHUNK].copy_from_slice(&shapes[from..from + CHUNK]);
                        (end, from) = (end + CHUNK.min(to - from), from + CHUNK);
                    }
                }
            }
        }
        bytes.extend_from_slice(&written[..end]);
        // As much as without a recipe, so that the count does not hang on which core has which.
        self.work += self.world.entities.len() as u64;
        Cooked::Written
    }

    /// `state` is what the move of the thread at that position has just been found to lead to.
    pub fn note_recipe(&mut self, tables: &Tables, position: usize, key: Key, mut state: &[u8]) {
        let (Recipes { known, parts, bytes, .. }, binding) = (&mut self.recipes, &self.bindings[position]);
        if known.len() >= MOST_RECIPES {
            return;
        }
        let start = parts.len();
        for &old in &self.canonicaliser.order {
            let write =
                tables.writes(binding).iter().rposition(|(name, _)| binding.names[usize::from(*name)] == old);
            match (write, parts[start..].last_mut()) {
                (Some(index), _) => parts.push(Part::Written(index as u8)),
                (None, Some(Part::Kept(_, after))) if Name::from(*after) == old => *after += 1,
                (None, _) => parts.push(Part::Kept(old as u8, old as u8 + 1)),
            }
        }
        let count = parts.len() - start;
        let recipe = Recipe { wiring: varint::read(&mut state), start: start as u32, count: count as u8 };
        known.insert(key, (!self.canonicaliser.has_compared_shapes).then_some(recipe));
        *bytes += 64 + count * size_of::<Part>();
    }
}
