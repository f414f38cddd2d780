//! A draw from the global random generator is a branch.

use super::Rules;
use super::choice::Choice;
use super::expand::{Expander, standing};
use super::tables::{Alternative, Binding, Knowledge};
use crate::explore::system::Moves;
use crate::vm::snapshot::{Name, Obstacle, Step};

impl Expander {
    /// Adds the move by which the thread draws the value at that index. Gives what stands in the way of knowing.
    pub fn draw(
        &mut self,
        knowledge: &mut impl Knowledge,
        rules: &Rules,
        (thread, index): (Name, u8),
        into: &mut Moves,
    ) -> Option<Option<Obstacle>> {
        let (mut binding, next) = (Binding::default(), standing(knowledge.tables(), &self.world, thread).0);
        binding.find_alternative(knowledge, &self.world, rules.globals, thread, Alternative::Draw(index))?;
        if let Step::Undecided(obstacle) = knowledge.tables().step(&binding) {
            return Some(Some(*obstacle));
        }
        self.begin_move();
        self.apply(knowledge.tables(), rules, thread, next, &mut binding);
        let is_by_main = self.end_move(knowledge, rules, into)? || thread == rules.main();
        into.push(Choice::Draw(thread, index).number(), 0, is_by_main);
        Some(None)
    }
}
