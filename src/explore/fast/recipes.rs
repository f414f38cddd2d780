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
use crate::vm::snapshot::{Name, Step};

const MOST_RECIPES: usize = 1 << 18;
const MOST_ENTITIES: usize = u64::BITS as usize;

#[derive(Default)]
pub struct Recipes {
    /// None where shapes had to be compared.
    known: FxHashMap<Key, Option<Recipe>>,
    orders: Vec<u8>,
    desk: Box<Desk>,
    goal: Option<Goal>,
    /// The wiring and the threads of the state that is being expanded, if recipes serve for it.
    state: Option<(u32, u64)>,
    pub bytes: usize,
}

struct Desk {
    /// Of the state that is being expanded.
    shapes: [Spelling; MOST_ENTITIES],
    written: [u8; varint::room_for(1 + MOST_ENTITIES)],
}

impl Default for Desk {
    fn default() -> Desk {
        Desk { shapes: [Spelling::default(); _], written: [0; _] }
    }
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
            let shapes = self.recipes.desk.shapes.iter_mut().zip(&self.world.entities);
            shapes.for_each(|(spelling, entity)| *spelling = Spelling::of(entity.shape.0));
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
        let (Some((wiring, threads)), true, Step::Moves(effect)) =
            (self.recipes.state, digest.is_whole_move, tables.step(binding))
        else {
            return Cooked::Unfit;
        };
        let Recipes { known, orders, desk, .. } = &mut self.recipes;
        let key = Key { threads, wiring, outline: digest.outline, thread };
        let Some(&recipe) = known.get(&key) else { return Cooked::Missing(key) };
        let Some(Recipe { wiring, start, count }) = recipe else { return Cooked::Unfit };
        let (Desk { shapes, written }, entities) = (&mut **desk, &self.world.entities);
        let changes = effect
            .writes
            .iter()
            .map(|(name, piece)| (usize::from(binding.names[usize::from(*name)]), piece.shape));
        changes.clone().for_each(|(name, shape)| shapes[name] = Spelling::of(shape.0));
        let end = orders[start as usize..][..count.into()]
            .iter()
            .fold(Spelling::of(wiring).put(written, 0), |at, &old| {
                shapes[usize::from(old) % MOST_ENTITIES].put(written, at)
            });
        bytes.extend_from_slice(&written[..end]);
        changes.for_each(|(name, _)| shapes[name] = Spelling::of(entities[name].shape.0));
        // As much as without a recipe, so that the count does not hang on which core has which.
        self.work += entities.len() as u64;
        Cooked::Written
    }

    /// `state` is what the move has just been found to lead to.
    pub fn note_recipe(&mut self, key: Key, mut state: &[u8]) {
        let Recipes { known, orders, bytes, .. } = &mut self.recipes;
        if known.len() < MOST_RECIPES {
            let start = orders.len() as u32;
            orders.extend(self.canonicaliser.order.iter().map(|&old| old as u8));
            let recipe = Recipe {
                wiring: varint::read(&mut state),
                start,
                count: self.canonicaliser.order.len() as u8,
            };
            known.insert(key, (!self.canonicaliser.has_compared_shapes).then_some(recipe));
            *bytes += 64 + self.canonicaliser.order.len();
        }
    }
}
