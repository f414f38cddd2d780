//! What each thread of a state can do, and which other threads could affect that.

use super::Rules;
use super::expand::{Expander, buffered, ending, standing};
use super::queues::{Queueing, can_queue, place_of};
use super::tables::{Binding, Knowledge, Tables};
use crate::explore::system::{Ending, Status};
use crate::runtime::FOR_EVER;
use crate::vm::snapshot::{Mask, Name, Next, Obstacle, Role, Step};

/// What holds of a state as a whole.
#[derive(Clone, Copy)]
pub struct Assessment {
    pub status: Status,
    /// Whether a thread has a step that changes anything, or may have.
    pub is_busy: bool,
    pub has_sleepers: bool,
    pub has_undecided: bool,
    /// Main is about to end, which this search puts off for ever.
    pub is_ending: bool,
    /// Main is lost, and will not get an exception that it could catch.
    pub is_main_doomed: bool,
    pub is_any_leaving: bool,
    pub is_any_lock_held: bool,
}

#[derive(Clone, Copy)]
pub struct Outlook {
    pub stance: Stance,
    pub rivals: Rivals,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stance {
    Enabled,
    /// Only another thread could let it move.
    Waiting,
    /// Time will wake it.
    Asleep,
    Undecided,
    /// It can move, but need not be tried.
    Deferred,
    /// It has only to end, and that can wait.
    Leaving,
}

/// The threads that could change what a thread does next, or whether it can.
#[derive(Clone, Copy, Default)]
pub struct Rivals {
    /// Those that reach a piece which its step looks at.
    pub users: bool,
    /// Those that reach the thread itself.
    pub holders: bool,
    pub everyone: bool,
    /// The position of the one that holds the lock which it waits for.
    pub owner: Option<u16>,
}

impl Assessment {
    /// Time may pass.
    pub fn is_idle(&self) -> bool {
        self.has_sleepers && !self.is_busy && !self.is_ending
    }

    /// One that another search may get past is the one to tell of.
    pub fn note(&mut self, obstacle: Obstacle) {
        if !matches!(self.status, Status::Open(known) if known.urgency() >= obstacle.urgency()) {
            self.status = Status::Open(obstacle);
        }
    }
}

impl Expander {
    /// Finds each listed thread's step and outlook.
    #[inline]
    pub fn assess(&mut self, knowledge: &mut impl Knowledge, rules: &Rules) -> Option<Assessment> {
        if self.bindings.len() < self.threads.len() {
            self.bindings.resize(self.threads.len(), Binding::default());
        }
        self.keeping.clear();
        self.unqueued.clear();
        self.outlooks.clear();
        let mut found = Assessment {
            status: Status::Running,
            is_busy: false,
            has_sleepers: false,
            has_undecided: false,
            is_ending: false,
            is_main_doomed: false,
            is_any_leaving: false,
            is_any_lock_held: false,
        };
        for position in 0..self.threads.len() {
            self.bindings[position].find(knowledge, &self.world, rules.globals, self.threads[position])?;
            let digest = knowledge.tables().digest(&self.bindings[position]);
            let holders = rules.has_throw_to && digest.is_interruptible;
            let rivals = Rivals { users: true, holders, ..Rivals::default() };
            found.is_any_leaving |= digest.is_leaving;
            found.is_any_lock_held |= digest.holds_locks;
            if digest.is_ordinary {
                self.outlooks.push(Outlook { stance: Stance::Enabled, rivals });
                found.is_busy = true;
                continue;
            } else if digest.is_ordinary_wait && rules.queueing == Queueing::Never {
                self.outlooks.push(Outlook { stance: Stance::Waiting, rivals });
                self.keeping.note_blocked(self.threads[position], &self.bindings[position].touched, false);
                continue;
            }
            let stance = self.stance(knowledge.tables(), rules, position, &mut found);
            self.outlooks.push(Outlook { stance, rivals: self.rivals(knowledge.tables(), rules, position) });
        }
        if knowledge.tables().has_immortal_key {
            // A finaliser may hold any thread, and may wake it.
            found.note(Obstacle::Finalisers);
        } else if !self.keeping.blocked.is_empty() {
            self.assess_lost_threads(knowledge.tables(), rules, &mut found);
        }
        Some(found)
    }

    #[inline(never)]
    fn stance(&mut self, tables: &Tables, rules: &Rules, position: usize, found: &mut Assessment) -> Stance {
        let (thread, binding) = (self.threads[position], &self.bindings[position]);
        let (next, _) = standing(tables, &self.world, thread);
        let has_writes = rules.has_buffers && buffered(tables, &self.world, thread) > 0;
        let mut may_queue = next == Next::DELAY;
        let stance = match (tables.step(binding), next) {
            (Step::Moves(_), _) if ending(rules, thread, next) == Some(Ending::NotTaken) => {
                found.is_ending = true;
                Stance::Waiting
            }
            (Step::Moves(effect), _) => {
                found.is_busy |= !effect.writes.is_empty();
                Stance::Enabled
            }
            (Step::Undecided(obstacle), _) => {
                (found.has_undecided, found.is_busy) = (true, true);
                found.note(*obstacle);
                Stance::Undecided
            }
            (_, Next::Draw { are_all, .. }) => {
                found.is_busy = true;
                if !are_all {
                    found.note(Obstacle::Sampled);
                }
                Stance::Enabled
            }
            (_, Next::Sleep(left)) => {
                (may_queue, found.has_sleepers) = (true, found.has_sleepers || left < FOR_EVER);
                if left < FOR_EVER { Stance::Asleep } else { Stance::Waiting }
            }
            _ if has_writes => Stance::Enabled,
            _ => {
                self.keeping.note_blocked(thread, &binding.touched, next == Next::Mourn);
                may_queue = true;
                Stance::Waiting
            }
        };
        found.is_busy |= has_writes;
        if may_queue && can_queue(rules, next) && place_of(tables, &self.world, thread).is_none() {
            self.unqueued.push((position, binding.touched.first().copied()));
        }
        if has_writes { Stance::Enabled } else { stance }
    }

    #[inline(never)]
    fn rivals(&self, tables: &Tables, rules: &Rules, position: usize) -> Rivals {
        let thread: Name = self.threads[position];
        let (next, mask) = standing(tables, &self.world, thread);
        let effect =
            if let Step::Moves(effect) = tables.step(&self.bindings[position]) { Some(effect) } else { None };
        if matches!(next, Next::Await | Next::Compute) && effect.is_some_and(|effect| !effect.acts) {
            return Rivals::default();
        }
        // Whoever prints or ends the program does so in a race with every other thread.
        let is_seen = rules.goal.sees_output()
            && (next == Next::Print || ending(rules, thread, next) == Some(Ending::Target));
        let ends_hope = rules.is_hopeful && ending(rules, thread, next).is_some();
        // A masked thread is interrupted only where it waits.
        let is_safe = effect.is_some_and(|effect| effect.is_mover)
            && matches!(
                tables.role(self.world.shape(thread)),
                Role::Thread { mask: Mask::Interruptible, may_wait_for_mover: false, .. }
            );
        Rivals {
            users: effect.is_none_or(|effect| !effect.is_mover),
            holders: rules.has_throw_to && mask != Mask::Uninterruptible && !is_safe || next == Next::Mourn,
            owner: None,
            everyone: is_seen || ends_hope || next == Next::COLLECT,
        }
    }
}
