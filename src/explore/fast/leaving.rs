//! A thread that has only to end need not be stored both before and after that.
//!
//! Its last steps touch nothing. They show only to a thread that throws to it, by what is lost once it lets go, and by
//! letting time pass. In any run they can be put off until one of these is about to happen, so until then they are not
//! tried. A state that is reached in place of a trap has no way out either, except by such a throw. Just before that
//! the thread may end, which leads into the trap again.

use super::Rules;
use super::assess::{Assessment, Stance};
use super::expand::Expander;
use super::tables::{Learner, Tables};
use crate::runtime::Visible;
use crate::vm::snapshot::{Name, Next, Piece, Role, Step};

const MOST_LAST_STEPS: usize = 8;

impl Expander {
    /// After `assess`. A thread that nobody holds is better gone.
    #[inline]
    pub fn put_off_ends(&mut self, tables: &Tables, rules: &Rules, found: &Assessment) {
        if found.has_sleepers || found.has_undecided {
            return;
        }
        let Expander { world, threads, bindings, outlooks, keeping, .. } = self;
        let (bindings, mut is_any_other_enabled) = (&bindings[..threads.len()], false);
        for ((&thread, binding), outlook) in threads.iter().zip(bindings).zip(outlooks.iter()) {
            if tables.digest(binding).is_leaving
                && thread != rules.main()
                && world.is_held(thread)
                && !bindings.iter().any(|other| other.touched.contains(&thread))
            {
                keeping.leaving.push(thread);
            } else {
                is_any_other_enabled |= outlook.stance == Stance::Enabled;
            }
        }
        if keeping.leaving.is_empty()
            || !is_any_other_enabled
            || !keeping.keeps_all(world, rules.globals, threads)
        {
            return keeping.leaving.clear();
        }
        for (thread, outlook) in threads.iter().zip(outlooks) {
            if keeping.leaving.contains(thread) {
                outlook.stance = Stance::Leaving;
            }
        }
    }
}

impl Learner {
    /// Whether the thread would end by steps that change nothing else, and without failing.
    pub fn is_leaving(&mut self, (own, piece): &(Name, Piece), name_count: usize) -> bool {
        if !self.stepper.has_throw_to() || !self.stepper.assumptions().is_some_and(|it| it.ends_late) {
            return false;
        }
        let mut pieces = vec![(*own, piece.clone())];
        for _ in 0..MOST_LAST_STEPS {
            match self.stepper.role(pieces[0].1.shape) {
                Role::Passive => return true,
                Role::Thread { next: Next::Die(death), .. } if !death.is_failure_in_child() => {}
                Role::Thread { next: Next::MASK | Next::Act(Visible::LeaveCatch) | Next::Finish, .. } => {}
                Role::Thread { .. } => return false,
            }
            match self.stepper.step(&pieces, name_count) {
                Step::Moves(effect) if effect.writes.len() == 1 && effect.created == 0 => {
                    pieces = effect.writes
                }
                _ => return false,
            }
        }
        false
    }
}
