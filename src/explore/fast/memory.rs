//! Weak memory in a search: that a buffered write reaches memory is a move of its own.

use super::Rules;
use super::choice::Choice;
use super::expand::Expander;
use super::tables::{Alternative, Binding, Knowledge, Tables};
use super::world::World;
use crate::explore::system::Moves;
use crate::runtime::Visible;
use crate::vm::snapshot::{Name, Next, Obstacle, Role, Step};

#[inline(always)]
pub fn buffered(tables: &Tables, world: &World, thread: Name) -> u8 {
    match tables.role(world.shape(thread)) {
        Role::Thread { buffered, .. } => buffered,
        Role::Passive => 0,
    }
}

impl Expander {
    /// Adds the move, if the write may go next. Gives what stands in the way of knowing.
    pub fn flush(
        &mut self,
        knowledge: &mut impl Knowledge,
        rules: &Rules,
        (thread, index): (Name, u8),
        into: &mut Moves,
    ) -> Option<Option<Obstacle>> {
        let mut binding = Binding::default();
        binding.find_alternative(knowledge, &self.world, rules.globals, thread, Alternative::Flush(index))?;
        match knowledge.tables().step(&binding) {
            Step::Moves(_) => {}
            Step::Undecided(obstacle) => return Some(Some(*obstacle)),
            Step::Blocked | Step::Needs(_) => return Some(None),
        }
        self.begin_move();
        self.apply(knowledge.tables(), rules, thread, Next::Act(Visible::Flush), &mut binding);
        let is_by_main = self.end_move(knowledge, rules, into)?;
        into.push(Choice::Flush(thread, index).number(), 0, is_by_main);
        Some(None)
    }
}
