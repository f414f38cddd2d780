//! The schedules that probes follow. Each comes from a seed and its number alone, and from the runs before it.

use std::hash::BuildHasher;

use indexmap::IndexSet;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::fast::Offer;

/// Past this many moves, and twice the longest run that has ended, someone is probably spinning.
const PATIENT_MOVES: usize = 500;
const MOST_DEMOTIONS: usize = 3;

/// What earlier runs have shown.
#[derive(Default)]
pub struct Survey {
    places: IndexSet<u64, FxBuildHasher>,
    longest: usize,
}

impl Survey {
    pub fn note_length(&mut self, length: usize) {
        self.longest = self.longest.max(length);
    }
}

pub struct Picker {
    generator: Xoshiro256PlusPlus,
    manner: Manner,
    /// The threads that stand here move only when no other can, so they pile up there.
    held: Option<u64>,
    /// The lowest moves first.
    ranks: FxHashMap<u64, u64>,
    moves: usize,
}

enum Manner {
    Random,
    /// Whoever has waited longest.
    LockStep,
    /// Burckhardt and others' PCT: threads have random ranks, and at these moves the one that runs drops to the last.
    Priorities(Vec<usize>),
}

impl Picker {
    pub fn new(seed: u64, number: u64, survey: &Survey) -> Picker {
        let mut generator = Xoshiro256PlusPlus::seed_from_u64(FxBuildHasher.hash_one((seed, number)));
        let (manner, holds) = match number % 5 {
            0 => (Manner::LockStep, true),
            1 => (Manner::Random, false),
            2 => (Manner::Random, true),
            kind => {
                let (count, length) =
                    (generator.random_range(0..=MOST_DEMOTIONS as u32), survey.longest.max(8) as u64);
                (
                    Manner::Priorities(
                        (0..count).map(|_| generator.random_range(0..length) as usize).collect(),
                    ),
                    kind == 4,
                )
            }
        };
        let place = generator.random_range(0..survey.places.len().max(1) as u64) as usize;
        let held = survey.places.get_index(place).copied().filter(|_| holds);
        Picker { generator, manner, held, ranks: FxHashMap::default(), moves: 0 }
    }

    /// There must be an offer.
    pub fn pick(&mut self, offers: &[Offer], survey: &mut Survey) -> usize {
        self.moves += 1;
        let is_random = matches!(self.manner, Manner::Random);
        let is_impatient =
            self.moves > PATIENT_MOVES.max(2 * survey.longest) && self.generator.random_ratio(1, 4);
        let mut key = |offer: &Offer| {
            let chance: u32 = self.generator.random();
            let first_rank = if matches!(self.manner, Manner::LockStep) { 0 } else { chance.into() };
            match *self.ranks.entry(offer.mover).or_insert(first_rank) {
                _ if is_impatient => (false, 0, chance),
                rank => (Some(offer.place) == self.held, if is_random { 0 } else { rank }, chance),
            }
        };
        let index = (0..offers.len()).min_by_key(|&index| key(&offers[index])).unwrap_or(0);
        let is_demoted = match &self.manner {
            Manner::Priorities(moves) => moves.contains(&self.moves),
            _ => true,
        };
        if is_demoted {
            self.ranks.insert(offers[index].mover, (1 << u32::BITS) + self.moves as u64);
        }
        survey.places.insert(offers[index].place);
        index
    }
}
