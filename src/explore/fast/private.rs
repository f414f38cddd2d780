//! Steps that commute with every step of another thread, and so are taken at once.
//!
//! Such a step is enabled, stays so, and is a mover or looks at no shared piece. Any run can be reordered to take it first.

use std::mem::take;

use super::Rules;
use super::expand::{Expander, ending, may_wait};
use super::tables::Knowledge;
use crate::core::Primitive;
use crate::runtime::Visible;
use crate::vm::snapshot::{MOST_NAMES, Mask, Name, Next, Role, Step};

/// A move takes at most this many of the steps that nothing else can tell from no step.
const MOST_PRIVATE_STEPS: usize = 256;

impl Expander {
    /// Goes on with the steps that commute with all others, so that the search branches only where
    /// order matters. Says whether main took one.
    pub fn take_private_steps(&mut self, knowledge: &mut impl Knowledge, rules: &Rules) -> Option<bool> {
        let mut has_main_moved = false;
        self.passed.clear();
        while let Some(thread) = self.stirred.pop() {
            let role = knowledge.tables().role(self.next.shape(thread));
            let Role::Thread { next, may_move, .. } = role else { continue };
            // A thread that loops on such steps stops where it has been before.
            let place = (thread, self.next.shape(thread));
            // A new thread that was left before its first computation would be one more choice.
            let is_spent = self.passed.len() >= MOST_PRIVATE_STEPS && next != Next::Compute;
            if is_spent
                || self.next.entities.len() > MOST_NAMES / 2
                || !may_move && !may_be_private(rules, thread, next)
                || self.passed.contains(&place)
            {
                continue;
            }
            let is_exposed = self.is_exposed(rules, thread, role);
            if is_exposed && !(next == Next::MASK && rules.is_hopeful) {
                continue;
            }
            self.passed.extend((next != Next::Compute).then_some(place));
            self.work += 2;
            let mut binding = take(&mut self.private);
            binding.find(knowledge, &self.next, rules.globals, thread)?;
            if let Step::Moves(effect) = knowledge.tables().step(&binding)
                && (!is_exposed || knowledge.tables().digest(&binding).masks_late)
                && if next == Next::Await {
                    !effect.acts
                } else {
                    effect.is_mover || binding.touched.is_empty()
                }
            {
                self.apply(knowledge.tables(), rules, thread, next, &mut binding);
                has_main_moved |= thread == rules.main();
            }
            self.private = binding;
        }
        Some(has_main_moved)
    }

    /// Whether another thread could tell that this one has not yet taken its step.
    #[inline(always)]
    fn is_exposed(&self, rules: &Rules, thread: Name, role: Role) -> bool {
        let Role::Thread { next, mask, may_wait_for_mover, .. } = role else { return false };
        // After a pause the thread has the same handlers and mask, so an exception does the same there. A
        // counterexample should still show where its victim slept.
        let is_pause = matches!(next, Next::Act(Visible::Primitive(Primitive::Delay | Primitive::Yield)));
        let is_interruptible = mask == Mask::Open && !(is_pause && rules.skips_pauses)
            || mask == Mask::Interruptible && (may_wait_for_mover || may_wait(next));
        !matches!(next, Next::Await | Next::Compute)
            && (rules.sees_collections
                || (rules.has_throw_to && is_interruptible || rules.sees_statuses)
                    && self.next.is_held(thread))
    }
}

/// Whether the step touches no shared variable, as far as can be told without finding it.
#[inline(always)]
pub fn may_be_private(rules: &Rules, thread: Name, next: Next) -> bool {
    use Primitive::*;
    match next {
        Next::Compute | Next::Await => true,
        Next::Print => !rules.goal.sees_output(),
        Next::Finish | Next::Die(_) => thread != rules.main() && ending(rules, thread, next).is_none(),
        Next::Act(Visible::Primitive(primitive)) => {
            matches!(
                primitive,
                Fork | Future
                    | Yield
                    | Delay
                    | Write
                    | Flush
                    | SetBuffering
                    | Catch
                    | WithMask
                    | NewWeak
                    | UnsafePerformIo
            )
        }
        Next::Act(_) => true,
        Next::Spin | Next::Stuck | Next::Mourn | Next::Sleep(_) | Next::Draw { .. } | Next::Undecided(_) => {
            false
        }
    }
}
