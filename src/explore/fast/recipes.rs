//! Remembers what a step does to a wiring, so that most moves need no canonical form worked out.
//!
//! The form depends on the shapes only where threads had to be sorted by them. Elsewhere the wiring, which of its
//! entities are threads, and the outline of the step decide the next wiring and the order of its shapes.

use rustc_hash::FxHashMap;

use super::Rules;
use super::expand::Expander;
use super::queues::Queueing;
use super::tables::{Binding, Tables};
use crate::explore::system::Goal;
use crate::explore::varint;
use crate::vm::snapshot::{Name, Shape, Step};

const MOST_RECIPES: usize = 1 << 18;

#[derive(Default)]
pub struct Recipes {
    /// None where shapes had to be compared.
    known: FxHashMap<Key, Option<Recipe>>,
    orders: Vec<u8>,
    shapes: Vec<Shape>,
    goal: Option<Goal>,
    /// The wiring and the threads of the state that is being expanded, if recipes serve for it.
    state: Option<(u32, u64)>,
    pub bytes: usize,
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
    end: u32,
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
            && self.world.entities.len() <= u64::BITS as usize;
        let threads = || self.threads.iter().fold(0, |set, thread| set | 1 << thread);
        self.recipes.state = is_fit.then(|| (varint::read(&mut state), threads()));
    }

    #[inline(always)]
    pub fn end_recipes(&mut self) {
        self.recipes.state = None;
    }

    /// Writes the state after the step, if no other step follows by itself.
    #[inline(always)]
    pub fn cook(&mut self, tables: &Tables, thread: Name, binding: &Binding, bytes: &mut Vec<u8>) -> Cooked {
        let (Some((wiring, threads)), Step::Moves(effect)) = (self.recipes.state, tables.step(binding))
        else {
            return Cooked::Unfit;
        };
        let digest = tables.digest(binding);
        if !digest.is_whole_move {
            return Cooked::Unfit;
        }
        let Recipes { known, orders, shapes, .. } = &mut self.recipes;
        let key = Key { threads, wiring, outline: digest.outline, thread };
        let Some(&recipe) = known.get(&key) else { return Cooked::Missing(key) };
        let Some(Recipe { wiring, start, end }) = recipe else { return Cooked::Unfit };
        shapes.clear();
        shapes.extend(self.world.entities.iter().map(|entity| entity.shape));
        effect
            .writes
            .iter()
            .for_each(|(name, piece)| shapes[usize::from(binding.names[usize::from(*name)])] = piece.shape);
        varint::write(wiring, bytes);
        varint::write_all(
            orders[start as usize..end as usize].iter().map(|&old| shapes[usize::from(old)].0),
            bytes,
        );
        // As much as without a recipe, so that the count does not hang on which core has which.
        self.work += shapes.len() as u64;
        Cooked::Written
    }

    /// `state` is what the move has just been found to lead to.
    pub fn note_recipe(&mut self, key: Key, mut state: &[u8]) {
        let Recipes { known, orders, bytes, .. } = &mut self.recipes;
        if known.len() < MOST_RECIPES {
            let start = orders.len() as u32;
            orders.extend(self.canonicaliser.order.iter().map(|&old| old as u8));
            let recipe = Recipe { wiring: varint::read(&mut state), start, end: orders.len() as u32 };
            known.insert(key, (!self.canonicaliser.has_compared_shapes).then_some(recipe));
            *bytes += 64 + self.canonicaliser.order.len();
        }
    }
}
