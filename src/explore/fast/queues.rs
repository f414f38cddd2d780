//! The order in which blocked threads are served, in the models that have one.
//!
//! A thread that stands before an operation which would block may not have got there yet, so joining the queue
//! is a move of its own. The move that frees an MVar also serves its queue, as in GHC: first all who read, then
//! the rest in order. A waiting `throwTo` is delivered by the move that makes its target interruptible, and of
//! several the last to come is first.
//!
//! Where `threadStatus` can tell, a thread also joins those who wait when it sleeps, retries or needs a value.

use std::mem::take;
use std::num::NonZero;

use super::Rules;
use super::assess::Stance;
use super::choice::Choice;
use super::expand::{Expander, standing};
use super::tables::{Binding, Knowledge, Tables};
use super::world::World;
use crate::core::Primitive;
use crate::explore::system::Moves;
use crate::runtime::Visible;
use crate::vm::snapshot::{Mask, Name, Next, Role, Step, Variation};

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

#[inline(always)]
pub fn has_queue(next: Next) -> bool {
    use Primitive::*;
    matches!(next, Next::Act(Visible::Primitive(TakeMVar | PutMVar | ReadMVar | ThrowTo)))
}

#[inline(always)]
pub fn can_queue(rules: &Rules, next: Next) -> bool {
    let shows_as_blocked = || match next {
        // On the virtual clock, that is a delay which is over.
        Next::DELAY => !rules.is_time_virtual,
        _ => matches!(next, Next::TRANSACTION | Next::Await | Next::Stuck | Next::Sleep(_)),
    };
    rules.queueing != Queueing::Never && (has_queue(next) || rules.sees_statuses && shows_as_blocked())
}

impl Expander {
    pub fn enable_queueing(&mut self) {
        self.unqueued.iter().for_each(|&(position, _)| self.outlooks[position].stance = Stance::Enabled);
    }

    pub fn plan_queueing(&mut self, tables: &Tables, rules: &Rules, is_idle: bool) {
        // The orders of two queues do not depend on each other, unless joining one lets an exception in.
        let has_thrower =
            || self.threads.iter().any(|&it| standing(tables, &self.world, it).0 == Next::THROW_TO);
        let are_linked = is_idle && rules.has_throw_to && has_thrower();
        let is_due = |&&(position, awaited): &&(usize, Option<Name>)| match rules.queueing {
            Queueing::AtAnyPoint => self.outlooks[position].stance == Stance::Enabled,
            _ => is_idle && (are_linked || awaited == self.unqueued[0].1),
        };
        self.choices.extend(
            self.unqueued.iter().filter(is_due).map(|&(position, _)| Choice::Queue(self.threads[position])),
        );
    }

    /// Adds the move by which the thread joins its queue.
    pub fn enter_queue(
        &mut self,
        knowledge: &mut impl Knowledge,
        rules: &Rules,
        thread: Name,
        into: &mut Moves,
    ) -> Option<()> {
        self.begin_move();
        self.give_place(knowledge, thread, Some(NonZero::<u16>::MAX))?;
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
                    self.give_place(knowledge, waiter.thread, Some(place))?;
                }
            }
        }
        Some(has_main_moved)
    }

    /// In order, and the one to serve first.
    fn waiters(
        &mut self,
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
            if !has_queue(next) && next != Next::DELAY && self.is_woken(tables, binding) {
                self.give_place(knowledge, thread, None)?;
                continue;
            }
            waiters.push(Waiter { on, is_ordered: has_queue(next) && next != READ, place, thread });
            if has_queue(next) && matches!(tables.step(binding), Step::Moves(_)) {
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

    /// A transaction runs again when a variable that it has read changes.
    fn is_woken(&self, tables: &Tables, binding: &Binding) -> bool {
        let has_changed = |&name: &Name| {
            !self.world.all_names().contains(&name)
                || (self.world.shape(name), self.world.names_of(name))
                    != (self.next.shape(name), self.next.names_of(name))
        };
        matches!(tables.step(binding), Step::Moves(_)) || binding.touched.iter().any(has_changed)
    }

    fn give_place(
        &mut self,
        knowledge: &mut impl Knowledge,
        thread: Name,
        place: Option<NonZero<u16>>,
    ) -> Option<()> {
        let mut role = knowledge.tables().role(self.next.shape(thread));
        if let Role::Thread { place: own, .. } = &mut role {
            *own = place;
        }
        knowledge.vary(&mut self.next, thread, Variation::Role(role))
    }
}

/// Whether an exception that can be delivered must be. A masked thread that has yet to block may never do so.
fn is_open_to_throws(tables: &Tables, world: &World, target: Name) -> bool {
    let (next, mask) = standing(tables, world, target);
    mask == Mask::Open
        || matches!(next, Next::Sleep(_) | Next::DELAY)
        || place_of(tables, world, target).is_some()
}
