//! The program one move at a time, with a name for each thread that is the same under every schedule.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::FastSystem;
use super::choice::Choice;
use super::expand::standing;
use super::tables::Alternative;
use crate::explore::system::{Ending, Goal, Moves, Status, TransitionSystem};
use crate::vm::snapshot::Role;

#[derive(Clone)]
pub struct Stroll {
    pub state: Vec<u8>,
    /// For each name: its thread's, and how many that has started.
    threads: Vec<(u64, u32)>,
}

/// A move that can be made.
#[derive(Clone, Copy)]
pub struct Offer {
    pub choice: u32,
    /// Who makes it. The clock, the collector and each thread's buffer count as threads.
    pub mover: u64,
    /// Tells apart the offers of one mover.
    pub variant: u32,
    /// The same for the threads that stand at one place in the program.
    pub place: u64,
    /// It ends the run at once.
    pub is_doom: bool,
}

fn mixed(parts: impl std::hash::Hash) -> u64 {
    FxBuildHasher.hash_one(parts)
}

impl FastSystem {
    pub fn first_stroll(&mut self, goal: Goal) -> Stroll {
        Stroll { state: self.initial(goal), threads: vec![(0, 0); self.first.entities.len()] }
    }

    pub fn offers(&mut self, stroll: &Stroll, offers: &mut Vec<Offer>) -> Status {
        offers.clear();
        if let Some(ended) = Ending::expansion(&stroll.state, &Moves::default()) {
            return ended.status;
        }
        let (expander, learner) = (&mut self.expanders[0], &mut self.learner);
        expander.decode(&learner.tables, &stroll.state);
        let Some(plan) = expander.plan(learner, &self.rules, false) else { return Status::Running };
        offers.extend(expander.choices.iter().map(|&choice| {
            let own = |thread| stroll.threads[usize::from(thread)].0;
            let place_of = |thread| {
                let operation = standing(&learner.tables, &expander.world, thread).0.operation();
                mixed((learner.stepper.site(expander.world.shape(thread)), operation))
            };
            let (mover, variant, place) = match choice {
                Choice::Step(thread) => (own(thread), 0, place_of(thread)),
                Choice::Queue(thread) => (own(thread), u32::MAX, place_of(thread)),
                Choice::Other(thread, Alternative::Draw(index)) => {
                    (own(thread), index.into(), place_of(thread))
                }
                Choice::Other(thread, Alternative::Flush(index)) => {
                    (mixed((own(thread), "buffer")), index.into(), mixed("buffer"))
                }
                Choice::Abandon(_) | Choice::Tick | Choice::Doom => {
                    (mixed("runtime"), choice.number(), mixed("runtime"))
                }
            };
            Offer { choice: choice.number(), mover, variant, place, is_doom: choice == Choice::Doom }
        }));
        plan.status
    }

    /// Must follow `offers`. Gives the state that was left and the label of the output, or None if it is no move.
    pub fn take_offer(&mut self, stroll: &mut Stroll, offer: Offer) -> Option<(Vec<u8>, u32)> {
        let (expander, mut moves, choice) =
            (&mut self.expanders[0], Moves::default(), Choice::numbered(offer.choice));
        expander.take(&mut self.learner, &self.rules, choice, &mut moves)?;
        expander.obstacle = None;
        let output = (moves.count() > 0).then(|| moves.get(0).0.output)?;
        if Ending::expansion(&moves.bytes, &moves).is_none() {
            let parent = match choice {
                Choice::Step(thread) | Choice::Queue(thread) | Choice::Other(thread, _) => thread,
                _ => self.rules.main(),
            };
            for name in expander.next.all_names().skip(stroll.threads.len()) {
                let is_thread = self.learner.tables.role(expander.next.shape(name)) != Role::Passive;
                let parent = &mut stroll.threads[usize::from(parent)];
                parent.1 += u32::from(is_thread);
                let child = (mixed(*parent), 0);
                stroll.threads.push(child);
            }
            stroll.threads =
                expander.canonicaliser.order.iter().map(|&old| stroll.threads[usize::from(old)]).collect();
        }
        Some((std::mem::replace(&mut stroll.state, moves.bytes), output))
    }
}
