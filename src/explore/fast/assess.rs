//! What each thread of a state can do, and which other threads could affect that.

use super::Rules;
use super::expand::{Expander, ending, standing};
use super::lost::Sets;
use super::memory::buffered;
use super::queues::{Queueing, has_queue, place_of};
use super::stubborn::{Threads, bit};
use super::tables::{Binding, Knowledge, Tables};
use super::world::World;
use crate::core::Primitive;
use crate::explore::Blocked;
use crate::explore::system::{Ending, Status};
use crate::runtime::{FOR_EVER, Visible};
use crate::vm::snapshot::{Name, Next, Obstacle, Role, Step};

/// What the threads of a state can do.
pub struct Assessment {
    pub enabled: Threads,
    pub undecided: Threads,
    /// Those that time will wake.
    pub asleep: Threads,
    /// Whether a thread has a step that changes anything.
    pub is_busy: bool,
    /// Main is about to end, which this search puts off for ever.
    pub is_ending: bool,
    pub status: Status,
    /// Main is lost, and will not get an exception that it could catch.
    pub is_main_doomed: bool,
    /// The sets of blocked threads that may get their exceptions now.
    pub sets: Vec<Vec<Name>>,
}

impl Expander {
    /// Finds each listed thread's step, and the threads that could affect it.
    #[inline]
    pub fn assess(&mut self, knowledge: &mut impl Knowledge, rules: &Rules) -> Option<Assessment> {
        self.bindings.resize(self.bindings.len().max(self.threads.len()), Binding::default());
        self.stubborn.find_holders(&self.world, knowledge.tables(), &self.threads, rules.globals);
        self.keeping.clear();
        self.unqueued.clear();
        if let Some(clock) = rules.clock {
            // No thread can change it.
            self.stubborn.holders[clock as usize] = 0;
        }
        let (mut asleep, mut is_busy, mut is_ending) = (0, false, false);
        let (mut enabled, mut undecided, mut status, mut may_abandon) = (0, 0, Status::Running, false);
        for (position, &thread) in self.threads.iter().enumerate() {
            let binding = &mut self.bindings[position];
            binding.find(knowledge, &self.world, rules.globals, thread)?;
            let (next, mask) = standing(knowledge.tables(), &self.world, thread);
            let holders = &self.stubborn.holders;
            let mut rivals = binding.touched.iter().fold(0, |rivals, &name| rivals | holders[name as usize]);
            let has_writes = rules.has_buffers && buffered(knowledge.tables(), &self.world, thread) > 0;
            if has_writes {
                (enabled, is_busy) = (enabled | bit(position), true);
            }
            match knowledge.tables().step(binding) {
                Step::Blocked if matches!(next, Next::Draw { .. }) => {
                    (enabled, is_busy) = (enabled | bit(position), true);
                    if matches!((next, status), (Next::Draw { are_all: false, .. }, Status::Running)) {
                        status = Status::Open(Obstacle::Sampled);
                    }
                }
                Step::Blocked if has_writes && !matches!(next, Next::Sleep(_)) => {}
                Step::Moves(_) if ending(rules, thread, next) == Some(Ending::NotTaken) => is_ending = true,
                Step::Moves(_) if matches!(next, Next::Await | Next::Compute) => {
                    (enabled, is_busy) = (enabled | bit(position), true);
                    continue;
                }
                Step::Moves(effect) => {
                    (enabled, is_busy) = (enabled | bit(position), is_busy || !effect.writes.is_empty())
                }
                Step::Blocked if next == Next::Sleep(FOR_EVER) => {}
                Step::Blocked if matches!(next, Next::Sleep(_)) => asleep |= bit(position),
                Step::Undecided(obstacle) => {
                    (undecided, status) = (undecided | bit(position), Status::Open(*obstacle))
                }
                Step::Blocked | Step::Needs(_) => {
                    self.keeping.note_blocked(thread, &binding.touched);
                    may_abandon |= minds(knowledge.tables(), &self.world, rules, thread);
                    if rules.queueing != Queueing::Never
                        && has_queue(next)
                        && place_of(knowledge.tables(), &self.world, thread).is_none()
                    {
                        self.unqueued.push((position, binding.touched.first().copied()));
                    }
                }
            }
            if rules.has_throw_to && mask < 2 {
                rivals |= holders[thread as usize];
            }
            // Whoever prints or ends the program does so in a race with every other thread.
            if rules.goal.sees_output()
                && (next == Next::Print || ending(rules, thread, next) == Some(Ending::Target))
            {
                rivals = Threads::MAX;
            }
            self.stubborn.rivals[position % 64] |= rivals;
        }
        let mut found = Assessment {
            enabled,
            undecided,
            asleep,
            is_busy,
            is_ending,
            status,
            is_main_doomed: false,
            sets: Vec::new(),
        };
        let is_main_blocked = self.keeping.blocked.first() == Some(&rules.main());
        // A thread that is left must end by itself.
        let has_main = self.threads.first() == Some(&rules.main());
        if knowledge.tables().has_weak_pointers {
            // A finaliser may hold any thread, and may wake it.
            if found.status == Status::Running {
                found.status = Status::Open(Obstacle::Finalisers);
            }
        } else if has_main && may_abandon || is_main_blocked && rules.blocked == Blocked::All {
            self.assess_lost_threads(knowledge.tables(), rules, &mut found);
        }
        Some(found)
    }

    /// A blocked thread is lost when its keepers let go, so they are its rivals. When it gets its exception
    /// decides who else can be found with it, so that races with every thread.
    #[inline(never)]
    fn assess_lost_threads(&mut self, tables: &Tables, rules: &Rules, found: &mut Assessment) {
        let (world, main) = (&self.world, rules.main());
        let minds = |thread: Name| minds(tables, world, rules, thread);
        let position_of = |thread: Name| self.threads.partition_point(|&earlier| earlier < thread);
        for &thread in self.keeping.blocked.iter().filter(|&&thread| thread != main || minds(main)) {
            self.stubborn.rivals[position_of(thread) % 64] |= self.stubborn.holders[thread as usize];
        }
        let mut lost = self.keeping.lost(world, rules.globals, &self.threads);
        found.is_main_doomed = lost.first() == Some(&main) && !minds(main);
        if found.is_main_doomed {
            // The others can still be found before main has blocked.
            let mut is_kept = self.keeping.kept_by(main, &lost, world, rules.globals).into_iter();
            lost.retain(|_| is_kept.next() == Some(false));
        }
        let Sets { sets, are_too_many } = self.keeping.sets(&lost, minds, world, rules.globals);
        for position in sets.iter().flatten().map(|&thread| position_of(thread)) {
            found.enabled |= bit(position);
            self.stubborn.rivals[position % 64] = Threads::MAX;
        }
        if are_too_many {
            found.status = Status::Open(Obstacle::LostThreads);
        }
        found.sets = sets;
    }
}

/// Whether it would show if the blocked thread got its exception. One without a handler would end in silence.
#[inline(always)]
fn minds(tables: &Tables, world: &World, rules: &Rules, thread: Name) -> bool {
    let Role::Thread { next, has_handler, .. } = tables.role(world.shape(thread)) else { return false };
    match rules.blocked {
        Blocked::Never => false,
        _ if next == Next::Act(Visible::Primitive(Primitive::ThrowTo)) => false,
        blocked if thread == rules.main() => blocked == Blocked::All && has_handler,
        _ => has_handler || next == Next::Stuck,
    }
}
