//! The states seen so far, numbered in order of discovery. They are kept whole, since a hash that
//! collided could hide a state and give a wrong verdict.
//!
//! Each core has a shard, and files the states whose hashes fall to it. They get their numbers afterwards, in
//! the order of the moves, so the graph is the same on any number of cores.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::share::Share;
use super::varint;

const OFFSET_BITS: u32 = 40;
const VACANT: u64 = u64::MAX;
const UNNUMBERED: u32 = u32::MAX;
/// Lookups whose reads are overlapped.
const WARMED: usize = 128;

pub struct Store {
    pub shards: Vec<Shard>,
    /// By number: the shard, and the place in its arena.
    places: Vec<u64>,
}

/// Aligned, so that two cores never write to one cache line.
#[repr(align(128))]
pub struct Shard {
    own: usize,
    among: usize,
    /// For each state: its number in four bytes, its length, and its bytes.
    arena: Vec<u8>,
    /// Open addressing. A slot holds some bits of a state's hash and its place in the arena, so that
    /// a lookup touches one slot and one record.
    slots: Vec<u64>,
    count: usize,
    /// For the moves that it has last filed, in order.
    filed: Vec<Entry>,
    /// Room for the index and the hash of each move of a share that falls to it.
    moves: Vec<(usize, u64)>,
}

/// A state's number, or its place if it had none yet.
#[derive(Clone, Copy)]
pub struct Entry(u64);

impl Entry {
    const IS_PLACE: u64 = 1 << 63;
}

impl Store {
    pub fn new(cores: usize) -> Store {
        let among = cores.clamp(1, 1 << u8::BITS);
        let shard = |own| Shard {
            own,
            among,
            arena: Vec::new(),
            slots: vec![VACANT; 1 << 10],
            count: 0,
            filed: Vec::new(),
            moves: Vec::new(),
        };
        Store { shards: (0..among).map(shard).collect(), places: Vec::new() }
    }

    pub fn count(&self) -> usize {
        self.places.len()
    }

    pub fn bytes(&self) -> usize {
        8 * self.places.len()
            + self.shards.iter().map(|shard| shard.arena.len() + 8 * shard.slots.len()).sum::<usize>()
    }

    pub fn hash(state: &[u8]) -> u64 {
        // All parts of the hash are used, so they are mixed once more.
        let product = u128::from(FxBuildHasher.hash_one(state)) * 0x9e37_79b9_7f4a_7c15;
        product as u64 ^ (product >> 64) as u64
    }

    pub fn enter(&mut self, state: &[u8], hash: u64) -> Entry {
        let shard = shard_for(hash, self.shards.len());
        self.shards[shard].enter(state, hash)
    }

    /// After each shard has filed the shares: gives them an entry for each of their moves.
    pub fn hand_out(&self, shares: &mut [Share]) {
        let mut filed: Vec<_> = self.shards.iter().map(|shard| shard.filed.iter()).collect();
        for Share { hashes, entries, .. } in shares {
            entries.clear();
            entries
                .extend(hashes.iter().filter_map(|&hash| filed[shard_for(hash, self.shards.len())].next()));
        }
    }

    /// The state's number, and whether it is new.
    #[inline]
    pub fn number(&mut self, Entry(entry): Entry) -> (u32, bool) {
        if entry & Entry::IS_PLACE == 0 {
            return (entry as u32, false);
        }
        let place = entry & !Entry::IS_PLACE;
        let shard = &mut self.shards[(place >> OFFSET_BITS) as usize];
        match shard.record(offset_of(place)).0 {
            UNNUMBERED => {
                let number = self.places.len() as u32;
                shard.arena[offset_of(place)..][..4].copy_from_slice(&number.to_le_bytes());
                self.places.push(place);
                (number, true)
            }
            number => (number, false),
        }
    }

    pub fn insert(&mut self, state: &[u8]) -> (u32, bool) {
        let entry = self.enter(state, Store::hash(state));
        self.number(entry)
    }

    #[inline]
    pub fn state(&self, number: u32) -> &[u8] {
        let place = self.places[number as usize];
        self.shards[(place >> OFFSET_BITS) as usize].record(offset_of(place)).1
    }
}

impl Shard {
    /// Enters its part of the states that the moves lead to.
    pub fn file(&mut self, shares: &[Share]) {
        self.filed.clear();
        let mut own = std::mem::take(&mut self.moves);
        for share in shares {
            own.resize(own.len().max(share.hashes.len()), (0, 0));
            let mut count = 0;
            // Without a branch, which on two cores would be guessed wrong half the time.
            for (index, &hash) in share.hashes.iter().enumerate() {
                own[count] = (index, hash);
                count += usize::from(shard_for(hash, self.among) == self.own);
            }
            for moves in own[..count].chunks(WARMED) {
                self.warm(moves);
                for &(index, hash) in moves {
                    let entry = self.enter(share.moves.get(index).1, hash);
                    self.filed.push(entry);
                }
            }
        }
        self.moves = own;
    }

    fn home(&self, hash: u64) -> usize {
        hash as usize & (self.slots.len() - 1)
    }

    /// Reads what entering these states will read. The reads overlap, which those of `enter` cannot.
    fn warm(&self, moves: &[(usize, u64)]) {
        let slots = moves.iter().fold(0, |sum, &(_, hash)| sum ^ self.slots[self.home(hash)]);
        let records = moves.iter().fold(0, |sum, &(_, hash)| {
            let slot = self.slots[self.home(hash)];
            let offset = if slot >> OFFSET_BITS == hash >> OFFSET_BITS { offset_of(slot) } else { 0 };
            sum ^ self.arena.get(offset).copied().unwrap_or(0)
        });
        std::hint::black_box((slots, records));
    }

    #[inline]
    fn enter(&mut self, state: &[u8], hash: u64) -> Entry {
        let placed =
            |offset: usize| Entry(Entry::IS_PLACE | (self.own as u64) << OFFSET_BITS | offset as u64);
        let mut position = self.home(hash);
        while self.slots[position] != VACANT {
            let slot = self.slots[position];
            if slot >> OFFSET_BITS == hash >> OFFSET_BITS {
                let (number, known, _) = self.record(offset_of(slot));
                if known == state {
                    return if number == UNNUMBERED { placed(offset_of(slot)) } else { Entry(number.into()) };
                }
            }
            position = (position + 1) & (self.slots.len() - 1);
        }
        let entry = placed(self.arena.len());
        self.slots[position] = slot_for(hash, self.arena.len());
        self.arena.extend(UNNUMBERED.to_le_bytes());
        varint::write(state.len() as u32, &mut self.arena);
        self.arena.extend_from_slice(state);
        self.count += 1;
        if self.count * 10 > self.slots.len() * 7 {
            self.grow();
        }
        entry
    }

    #[cold]
    fn grow(&mut self) {
        let size = 2 * self.slots.len();
        // Freed first, so that the two tables are never held at once.
        self.slots = Vec::new();
        self.slots = vec![VACANT; size];
        let (mut offset, mut batch) = (0, Vec::new());
        while offset < self.arena.len() {
            while offset < self.arena.len() && batch.len() < 256 {
                let (_, state, next) = self.record(offset);
                batch.push((Store::hash(state), offset));
                offset = next;
            }
            std::hint::black_box(batch.iter().fold(0, |sum, &(hash, _)| sum ^ self.slots[self.home(hash)]));
            for (hash, offset) in batch.drain(..) {
                let mut position = self.home(hash);
                while self.slots[position] != VACANT {
                    position = (position + 1) & (size - 1);
                }
                self.slots[position] = slot_for(hash, offset);
            }
        }
    }

    /// The state's number and bytes, and where the next record starts.
    #[inline(always)]
    fn record(&self, offset: usize) -> (u32, &[u8], usize) {
        let (number, mut rest) = self.arena[offset..].split_first_chunk().unwrap_or((&[0; 4], &[]));
        let length = varint::read(&mut rest) as usize;
        (u32::from_le_bytes(*number), &rest[..length], self.arena.len() - rest.len() + length)
    }
}

/// By the bits of the hash that neither find a slot nor are kept in it.
#[inline(always)]
fn shard_for(hash: u64, count: usize) -> usize {
    (usize::from((hash >> u32::BITS) as u8) * count) >> u8::BITS
}

fn slot_for(hash: u64, offset: usize) -> u64 {
    hash >> OFFSET_BITS << OFFSET_BITS | offset as u64
}

fn offset_of(slot: u64) -> usize {
    (slot & ((1 << OFFSET_BITS) - 1)) as usize
}
