//! What the analyses of cycles ask about a state: who sleeps, and who is obliged to move.

use super::FastSystem;
use super::choice::Choice;
use super::expand::{Expander, buffered, may_wait, standing};
use super::queues::{Queueing, can_queue, place_of};
use super::tables::{Alternative, Binding};
use super::time::{reads_clock, sleepers};
use crate::explore::system::{BUFFER, Duties, Turn};
use crate::vm::snapshot::{Mask, Name, Next, Obstacle, Step};

impl FastSystem {
    pub(super) fn sleepers_beside_spin(&mut self, state: &[u8]) -> Result<usize, Obstacle> {
        let (expander, learner) = (&mut self.expanders[0], &mut self.learner);
        expander.decode(&learner.tables, state);
        expander.list_threads(&learner.tables);
        let found =
            expander.assess(learner, &self.rules).ok_or(Obstacle::Internal("a step could not be learnt"))?;
        match sleepers(&learner.tables, &expander.world).count() {
            _ if found.is_ending => Ok(0),
            _ if reads_clock(learner, &expander.world) => Err(Obstacle::ClockSpin),
            1.. if self.rules.queueing == Queueing::Late && !expander.unqueued.is_empty() => {
                Err(Obstacle::Queues)
            }
            count => Ok(count),
        }
    }

    pub(super) fn duties_in(&mut self, state: &[u8], choices: &[u32]) -> Option<Duties> {
        let mut expander = std::mem::take(&mut self.expanders[0]);
        expander.decode(&self.learner.tables, state);
        expander.list_threads(&self.learner.tables);
        let duties = self.list_duties(&mut expander, choices);
        expander.log = None;
        self.expanders[0] = expander;
        duties
    }

    fn list_duties(&mut self, expander: &mut Expander, choices: &[u32]) -> Option<Duties> {
        expander.assess(&mut self.learner, &self.rules)?;
        let (tables, world, rules) = (&self.learner.tables, &expander.world, &self.rules);
        let is_obliged = |&(&thread, binding): &(&Name, &Binding)| {
            let next = standing(tables, world, thread).0;
            // Input and output can be interrupted only if they have to wait, which they may never do.
            let is_up_to_chance = |&target: &Name| match standing(tables, world, target) {
                (Next::Sleep(_) | Next::DELAY, _) => false,
                (doing, mask) => mask == Mask::Interruptible && may_wait(doing),
            };
            match tables.step(binding) {
                _ if matches!(next, Next::Draw { .. }) => true,
                Step::Moves(_) => {
                    next != Next::THROW_TO || !binding.touched.first().is_some_and(is_up_to_chance)
                }
                _ => {
                    can_queue(rules, next)
                        && place_of(tables, world, thread).is_none()
                        && buffered(tables, world, thread) == 0
                }
            }
        };
        let moving =
            expander.threads.iter().zip(&expander.bindings).filter(is_obliged).map(|(&thread, _)| thread);
        let buffers = expander.threads.iter().filter(|&&thread| buffered(tables, world, thread) > 0);
        let sleepers: Vec<Name> = sleepers(tables, world).map(|(thread, _)| thread).collect();
        let draws =
            world.all_names().any(|name| matches!(standing(tables, world, name).0, Next::Draw { .. }));
        let mut duties = Duties {
            obliged: moving
                .chain(sleepers.iter().copied())
                .chain(buffers.map(|thread| thread | BUFFER))
                .collect(),
            sleepers,
            is_main_blocked: expander.keeping.blocked.first() == Some(&rules.main()),
            doubt: reads_clock(&self.learner, world)
                .then_some(Obstacle::ClockSpin)
                .or(draws.then_some(Obstacle::UnluckyCycle)),
            turns: Vec::new(),
        };
        for choice in choices.iter().map(|&number| Choice::numbered(number)) {
            expander.log = Some(Vec::new());
            self.take_again(expander, choice)?;
            let mut movers: Vec<Name> = expander.log.iter().flatten().map(|&(thread, ..)| thread).collect();
            match choice {
                Choice::Queue(thread) => movers.push(thread),
                Choice::Other(thread, Alternative::Flush(index)) => {
                    movers = Vec::from_iter((index == 0).then_some(thread | BUFFER))
                }
                _ => {}
            }
            duties.turns.push(Turn { movers, old_names: expander.canonicaliser.order.clone() });
        }
        Some(duties)
    }
}
