//! The virtual clock of a search.
//!
//! Computing takes no time, so a thread that stands before a delay is asleep, and its shape says for how much
//! longer. No state holds the time of day, unless the program reads it.

use super::Rules;
use super::choice::Choice;
use super::expand::{Expander, standing};
use super::tables::{Knowledge, Learner, Tables};
use super::world::World;
use crate::core::Primitive;
use crate::explore::system::Moves;
use crate::runtime::{FOR_EVER, Visible};
use crate::vm::snapshot::{Name, Next, Role, Variation};

/// The threads that time will wake, each with the microseconds until then.
pub fn sleepers(tables: &Tables, world: &World) -> impl Iterator<Item = (Name, u64)> {
    world.all_names().filter_map(|thread| match standing(tables, world, thread).0 {
        Next::Sleep(left) if left < FOR_EVER => Some((thread, left)),
        _ => None,
    })
}

pub fn next_deadline(tables: &Tables, world: &World) -> Option<u64> {
    sleepers(tables, world).map(|(_, left)| left).min()
}

/// Whether some thread may be about to. Once one transaction has, any may.
pub fn reads_clock(learner: &Learner, world: &World) -> bool {
    let is_reading = |next| match next {
        Next::TRANSACTION => learner.stepper.has_read_clock_in_transaction(),
        _ => matches!(next, Next::Act(Visible::Primitive(Primitive::Now | Primitive::Clock))),
    };
    world.all_names().any(|thread| is_reading(standing(&learner.tables, world, thread).0))
}

impl Expander {
    /// Adds the move to the next deadline.
    pub fn tick(&mut self, knowledge: &mut impl Knowledge, rules: &Rules, into: &mut Moves) -> Option<()> {
        self.begin_move();
        self.advance_clock(knowledge, rules)?;
        let is_by_main = self.end_move(knowledge, rules, into)?;
        into.push(Choice::Tick.number(), 0, is_by_main);
        Some(())
    }

    /// Those whose time has come are left before a delay that is over, so they wake in every order.
    pub fn advance_clock(&mut self, knowledge: &mut impl Knowledge, rules: &Rules) -> Option<()> {
        let span = next_deadline(knowledge.tables(), &self.next).unwrap_or(0);
        for (thread, left) in Vec::from_iter(sleepers(knowledge.tables(), &self.next)) {
            let mut role = knowledge.tables().role(self.next.shape(thread));
            if let Role::Thread { next, place, .. } = &mut role {
                (*next, *place) =
                    if left == span { (Next::DELAY, None) } else { (Next::Sleep(left - span), *place) };
            }
            knowledge.vary(&mut self.next, thread, Variation::Role(role))?;
            self.stirred.extend((left == span).then_some(thread));
        }
        rules
            .clock
            .into_iter()
            .try_for_each(|clock| knowledge.vary(&mut self.next, clock, Variation::Later(span)))
    }
}
