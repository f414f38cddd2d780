//! A system whose target is that another has printed some text.
//!
//! Each state ends with how much of the text the latest output matches, as in Knuth, Morris and Pratt's search.

use super::Obstacle;
use super::fast::FastSystem;
use super::program::Replayable;
use super::script::Script;
use super::system::{Ending, Expansion, Goal, Moves, TransitionSystem};
use super::witness::Witness;

pub struct Watch<'s> {
    inner: Box<dyn Replayable + 's>,
    text: Vec<u8>,
    /// For each length of a match, the next shorter one that it ends with.
    fallbacks: Vec<usize>,
    moves: Moves,
}

impl<'s> Watch<'s> {
    pub fn new(inner: Box<dyn Replayable + 's>, text: &str) -> Watch<'s> {
        let mut watch = Watch { inner, text: text.into(), fallbacks: vec![0, 0], moves: Moves::default() };
        for length in 1..text.len() {
            watch.fallbacks.push(watch.extend(watch.fallbacks[length], watch.text[length]));
        }
        watch
    }

    /// A whole match stays.
    fn extend(&self, mut matched: usize, byte: u8) -> usize {
        loop {
            match self.text.get(matched) {
                Some(&wanted) if wanted == byte => return matched + 1,
                Some(_) if matched > 0 => matched = self.fallbacks[matched],
                _ => return matched,
            }
        }
    }

    fn add_moves(&self, matched: usize, into: &mut Moves) {
        for (step, next) in (0..self.moves.count()).map(|index| self.moves.get(index)) {
            let printed = if step.output == 0 { "" } else { self.inner.output(step.output) };
            match printed.bytes().fold(matched, |matched, byte| self.extend(matched, byte)) {
                matched if matched == self.text.len() => {
                    Ending::Target.add_to(into, step.choice, step.is_by_main)
                }
                matched => {
                    into.bytes.extend(next.iter().chain(&(matched as u32).to_le_bytes()));
                    into.push(step.choice, 0, step.is_by_main);
                }
            }
        }
    }
}

fn split(state: &[u8]) -> (&[u8], usize) {
    state
        .split_last_chunk()
        .map_or((state, 0), |(inner, &matched)| (inner, u32::from_le_bytes(matched) as usize))
}

impl TransitionSystem for Watch<'_> {
    fn initial(&mut self, goal: Goal) -> Vec<u8> {
        let inner = self.inner.initial(goal);
        if self.text.is_empty() {
            vec![Ending::Target as u8]
        } else {
            [inner, 0u32.to_le_bytes().into()].concat()
        }
    }

    fn expand(&mut self, state: &[u8], may_reduce: bool, into: &mut Moves) -> Expansion {
        Ending::expansion(state, into).unwrap_or_else(|| {
            let ((state, matched), first) = (split(state), into.count());
            self.moves.truncate(0);
            let expansion = self.inner.expand(state, may_reduce, &mut self.moves);
            self.add_moves(matched, into);
            Expansion { moves: first..into.count(), ..expansion }
        })
    }

    fn sleepers(&mut self, state: &[u8]) -> Result<usize, Obstacle> {
        self.inner.sleepers(split(state).0)
    }

    fn pass_time(&mut self, state: &[u8], into: &mut Moves) {
        let (state, matched) = split(state);
        self.moves.truncate(0);
        self.inner.pass_time(state, &mut self.moves);
        self.add_moves(matched, into);
    }

    fn work(&self) -> Option<u64> {
        self.inner.work()
    }

    fn has_clock(&self) -> bool {
        self.inner.has_clock()
    }

    fn output(&self, label: u32) -> &str {
        self.inner.output(label)
    }

    fn bytes(&self) -> usize {
        self.inner.bytes()
    }

    fn as_fast(&mut self) -> Option<&mut FastSystem> {
        self.inner.as_fast()
    }
}

impl Replayable for Watch<'_> {
    fn script(&mut self, witness: &Witness) -> Script {
        let moves = witness.moves.iter().map(|(state, choice)| (split(state).0.to_vec(), *choice)).collect();
        self.inner.script(&Witness { moves, ..witness.clone() })
    }
}
