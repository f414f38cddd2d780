//! The order in which blocked threads are served, in the models that have one.
//!
//! A thread that stands before an operation which would block may not have got there yet, so joining the queue
//! is a move of its own. The move that frees an MVar also serves its queue, as in GHC: first all who read, then
//! the rest in order. A waiting `throwTo` is delivered by the move that makes its target interruptible, and of
//! several the last to come is first.

use std::mem::take;
use std::num::NonZero;

use super::Rules;
use super::choice::Choice;
use super::expand::{Expander, standing};
use super::tables::{Binding, Knowledge, Tables};
use super::world::World;
use crate::core::Primitive;
use crate::explore::system::Moves;
use crate::runtime::Visible;
use crate::vm::snapshot::{Name, Next, Role, Step, Variation};

const READ: Next = Next::Act(Visible::Primitive(Primitive::ReadMVar));

/// When a thread that would block joins its queue.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Queueing {
    Never,
    /// Just before time passes. Until then any thread may have been slow to get there, so no order is lost.
    Late,
    AtAnyPoint,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Waiter {
    /// An MVar, or a thread to throw to.
    on: Name,
    /// Readers need no order among themselves.
    is_ordered: bool,
    place: NonZero<u16>,
    thread: Name,
}

pub fn place_of(tables: &Tables, world: &World, thread: Name) -> Option<NonZero<u16>> {
    match tables.role(world.shape(thread)) {
        Role::Thread { place, .. } => place,
        Role::Passive => None,
    }
}

#[inline]
pub fn has_queue(next: Next) -> bool {
    use Primitive::*;
    matches!(next, Next::Act(Visible::Primitive(TakeMVar | PutMVar | ReadMVar | ThrowTo)))
}

impl Expander {
    /// Adds the move by which the thread joins its queue.
    pub fn join_queue(
        &mut self,
        knowledge: &mut impl Knowledge,
        rules: &Rules,
        thread: Name,
        into: &mut Moves,
    ) -> Option<()> {
        self.begin_move();
        self.give_place(knowledge, thread, NonZero::<u16>::MAX)?;
        self.end_move(knowledge, rules, into)?;
        into.push(Choice::Queue(thread).number(), 0, false);
        Some(())
    }

    /// Performs the operations that are due, and closes the gaps in the queues. Says whether main moved.
    #[inline(never)]
    pub fn serve_queues(&mut self, knowledge: &mut impl Knowledge, rules: &Rules) -> Option<bool> {
        let (mut binding, mut has_main_moved) = (take(&mut self.served), false);
        let waiters = loop {
            let (waiters, due) = self.waiters(knowledge, rules, &mut binding)?;
            let Some(thread) = due else { break waiters };
            binding.find(knowledge, &self.next, rules.globals, thread)?;
            let next = standing(knowledge.tables(), &self.next, thread).0;
            self.apply(knowledge.tables(), rules, thread, next, &mut binding);
            has_main_moved |= thread == rules.main();
        };
        self.served = binding;
        for queue in waiters.chunk_by(|one, other| (one.on, one.is_ordered) == (other.on, other.is_ordered)) {
            for (waiter, place) in queue.iter().zip(1..) {
                let place = NonZero::new(if waiter.is_ordered { place } else { 1 })?;
                if place != waiter.place {
                    self.give_place(knowledge, waiter.thread, place)?;
                }
            }
        }
        Some(has_main_moved)
    }

    /// In order, and the one to serve first.
    fn waiters(
        &self,
        knowledge: &mut impl Knowledge,
        rules: &Rules,
        binding: &mut Binding,
    ) -> Option<(Vec<Waiter>, Option<Name>)> {
        let (mut waiters, mut due) = (Vec::new(), Vec::new());
        for thread in self.next.all_names() {
            let Some(place) = place_of(knowledge.tables(), &self.next, thread) else { continue };
            binding.find(knowledge, &self.next, rules.globals, thread)?;
            let (tables, on) = (knowledge.tables(), binding.touched.first().copied().unwrap_or(thread));
            let next = standing(tables, &self.next, thread).0;
            waiters.push(Waiter { on, is_ordered: next != READ, place, thread });
            if matches!(tables.step(binding), Step::Moves(_)) {
                match next {
                    Next::THROW_TO if !is_open_to_throws(tables, &self.next, on) => {}
                    Next::THROW_TO => due.push((true, -i32::from(place.get()), thread)),
                    _ => due.push((next != READ, place.get().into(), thread)),
                }
            }
        }
        waiters.sort_unstable();
        Some((waiters, due.into_iter().min().map(|(.., thread)| thread)))
    }

    fn give_place(
        &mut self,
        knowledge: &mut impl Knowledge,
        thread: Name,
        place: NonZero<u16>,
    ) -> Option<()> {
        let mut role = knowledge.tables().role(self.next.shape(thread));
        if let Role::Thread { place: own, .. } = &mut role {
            *own = Some(place);
        }
        knowledge.vary(&mut self.next, thread, Variation::Role(role))
    }
}

/// Whether an exception that can be delivered must be. A masked thread that has yet to block may never do so.
fn is_open_to_throws(tables: &Tables, world: &World, target: Name) -> bool {
    let (next, mask) = standing(tables, world, target);
    mask == 0 || matches!(next, Next::Sleep(_) | Next::DELAY) || place_of(tables, world, target).is_some()
}
