//! The moves of one state: which threads can take a step, which of them need be tried, and where each leads.

use std::mem::take;

use super::Rules;
use super::canonical::Canonicaliser;
use super::choice::Choice;
use super::lost::{Keeping, Sets};
use super::memory::buffered;
use super::queues::{Queueing, has_queue, place_of};
use super::stubborn::{Stubborn, Threads, bit};
use super::tables::{Binding, Knowledge, Tables};
use super::world::World;
use crate::core::Primitive;
use crate::explore::system::{Clock, Ending, Expansion, Goal, Moves, Status};
use crate::explore::{Blocked, varint};
use crate::runtime::{Death, FOR_EVER, Visible};
use crate::vm::snapshot::{MOST_NAMES, Name, Next, Obstacle, Role, Shape, Step};

/// Expanding a state costs the square of its threads, and limits are looked at only between states.
const MOST_THREADS: usize = 2_000;
/// A move takes at most this many of the steps that nothing else can tell from no step.
const MOST_PRIVATE_STEPS: usize = 256;

/// What the threads of a state can do.
pub struct Assessment {
    enabled: Threads,
    undecided: Threads,
    /// Those that time will wake.
    asleep: Threads,
    /// Whether a thread has a step that changes anything.
    is_busy: bool,
    /// Main is about to end, which this search puts off for ever.
    pub is_ending: bool,
    status: Status,
    /// Main is lost, and will not get an exception that it could catch.
    pub is_main_doomed: bool,
    /// The sets of blocked threads that may get their exceptions now.
    pub sets: Vec<Vec<Name>>,
}

/// Aligned, so that two cores never write to one cache line.
#[derive(Default)]
#[repr(align(128))]
pub struct Expander {
    pub world: World,
    pub next: World,
    pub canonicaliser: Canonicaliser,
    stubborn: Stubborn,
    pub keeping: Keeping,
    pub threads: Vec<Name>,
    pub bindings: Vec<Binding>,
    /// The blocked threads that have yet to join a queue, by position, each with what it waits on.
    pub unqueued: Vec<(usize, Option<Name>)>,
    private: Binding,
    pub served: Binding,
    /// The threads that the current move has changed, and the shapes that it has seen them in.
    pub stirred: Vec<Name>,
    passed: Vec<(Name, Shape)>,
    /// When a path is traced: each step of the last move, and what its thread stood before.
    pub log: Option<Vec<(Name, Next, Binding)>>,
}

impl Expander {
    /// None if the knowledge falls short. Some moves may have been added even so.
    pub fn expand(
        &mut self,
        knowledge: &mut impl Knowledge,
        rules: &Rules,
        state: &[u8],
        may_reduce: bool,
        into: &mut Moves,
    ) -> Option<Expansion> {
        let first = into.count();
        let without_moves = |status| Some(Expansion::whole(status, first..first));
        if let Some(ended) = Ending::expansion(state, into) {
            return Some(ended);
        }
        self.decode(knowledge.tables(), state);
        self.list_threads(knowledge.tables());
        if self.world.entities.len() > MOST_NAMES / 2 || self.threads.len() > MOST_THREADS {
            return without_moves(Status::Open(Obstacle::Names));
        }
        let Some(&first_thread) = self.threads.first() else { return without_moves(Status::Target) };
        let Assessment {
            mut enabled,
            undecided,
            asleep,
            is_busy,
            is_ending,
            mut status,
            is_main_doomed,
            sets,
        } = self.assess(knowledge, rules)?;
        let needs_main = matches!(rules.goal, Goal::Convergence | Goal::Fairness | Goal::Outcomes);
        if needs_main
            && !knowledge.tables().has_weak_pointers
            && self.stubborn.closure(bit(0)) & (enabled | undecided | asleep) == 0
        {
            return without_moves(Status::Stuck);
        }
        match rules.goal {
            Goal::Convergence | Goal::Fairness if is_main_doomed => {
                Ending::Deadlocked.add_to(into, Choice::Doom.number(), false)
            }
            Goal::Failure if is_main_doomed && rules.blocked == Blocked::All => {
                Ending::Target.add_to(into, Choice::Doom.number(), false)
            }
            Goal::Quiet if first_thread == rules.main() && status == Status::Running => {
                status = Status::Exempt
            }
            _ => {}
        }
        if rules.queueing == Queueing::AtAnyPoint {
            enabled = self.unqueued.iter().fold(enabled, |enabled, &(position, _)| enabled | bit(position));
        }
        let is_idle = asleep != 0 && !is_busy && !is_ending && undecided == 0;
        let may_reduce = may_reduce && rules.uses_stubborn_sets && undecided == 0 && !is_idle;
        let chosen = if may_reduce { self.stubborn.smallest(enabled) } else { enabled };
        for position in (0..self.threads.len()).filter(|&position| chosen & bit(position) != 0) {
            let mut binding = take(&mut self.bindings[position]);
            let moved = self.take_move(knowledge, rules, self.threads[position], &mut binding, into);
            self.bindings[position] = binding;
            moved?;
            if rules.has_draws
                && let Next::Draw { count, .. } =
                    standing(knowledge.tables(), &self.world, self.threads[position]).0
            {
                for index in 0..count {
                    let obstacle = self.draw(knowledge, rules, (self.threads[position], index), into)?;
                    status = obstacle.map_or(status, Status::Open);
                }
            }
        }
        for position in (0..self.threads.len()).filter(|_| rules.has_buffers) {
            let thread = self.threads[position];
            for index in 0..buffered(knowledge.tables(), &self.world, thread) {
                status = self.flush(knowledge, rules, (thread, index), into)?.map_or(status, Status::Open);
            }
        }
        for (set, number) in sets.iter().zip(0..).filter(|_| chosen == enabled) {
            self.abandon(knowledge, rules, set, number, into)?;
        }
        for index in 0..self.unqueued.len() {
            let (position, awaited) = self.unqueued[index];
            let is_due = match rules.queueing {
                Queueing::AtAnyPoint => chosen & bit(position) != 0,
                // The orders of two queues do not depend on each other.
                _ => {
                    is_idle
                        && (awaited == self.unqueued[0].1
                            || rules.has_throw_to && self.has_thrower(knowledge.tables()))
                }
            };
            if is_due {
                self.join_queue(knowledge, rules, self.threads[position], into)?;
            }
        }
        let clock = match asleep {
            0 => Clock::Still,
            _ if is_idle && self.unqueued.is_empty() => Clock::Ticks,
            _ => Clock::Held,
        };
        if clock == Clock::Ticks {
            self.tick(knowledge, rules, into)?;
        }
        Some(Expansion { status, moves: first..into.count(), is_reduced: chosen != enabled, clock })
    }

    /// Joining a queue lets in the exceptions of those who wait to throw.
    fn has_thrower(&self, tables: &Tables) -> bool {
        self.threads.iter().any(|&thread| standing(tables, &self.world, thread).0 == Next::THROW_TO)
    }

    #[inline]
    pub fn list_threads(&mut self, tables: &Tables) {
        self.threads.clear();
        self.threads.extend(
            self.world.all_names().filter(|&name| tables.role(self.world.shape(name)) != Role::Passive),
        );
    }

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

    /// Adds the move by which these threads get their exceptions.
    pub fn abandon(
        &mut self,
        knowledge: &mut impl Knowledge,
        rules: &Rules,
        threads: &[Name],
        number: u32,
        into: &mut Moves,
    ) -> Option<()> {
        self.begin_move();
        let mut binding = Binding::default();
        for &thread in threads {
            binding.find_abandonment(knowledge, &self.next, rules.globals, thread)?;
            self.apply(knowledge.tables(), rules, thread, Next::Act(Visible::Abandoned), &mut binding);
        }
        self.end_move(knowledge, rules, into)?;
        into.push(Choice::Abandon(number).number(), 0, threads.contains(&rules.main()));
        Some(())
    }

    pub fn decode(&mut self, tables: &Tables, mut state: &[u8]) {
        let wiring = varint::read(&mut state) as usize - usize::from(Ending::FIRST_OTHER_BYTE);
        self.world.decode(&tables.wirings[wiring], state);
    }

    /// Adds the move that starts with the thread's step, if it has one.
    #[inline]
    pub fn take_move(
        &mut self,
        knowledge: &mut impl Knowledge,
        rules: &Rules,
        thread: Name,
        binding: &mut Binding,
        into: &mut Moves,
    ) -> Option<()> {
        let (next, _) = standing(knowledge.tables(), &self.world, thread);
        if !matches!(knowledge.tables().step(binding), Step::Moves(_)) {
            return Some(());
        }
        let mut is_by_main = thread == rules.main();
        if let Some(ending) = ending(rules, thread, next) {
            self.log.iter_mut().for_each(|log| log.push((thread, next, binding.clone())));
            ending.add_to(into, Choice::Step(thread).number(), is_by_main);
            return Some(());
        }
        self.begin_move();
        self.apply(knowledge.tables(), rules, thread, next, binding);
        is_by_main |= self.end_move(knowledge, rules, into)?;
        let output = if rules.goal.sees_output() { knowledge.tables().output(binding) } else { 0 };
        into.push(Choice::Step(thread).number(), output, is_by_main);
        Some(())
    }

    #[inline(always)]
    pub fn begin_move(&mut self) {
        self.next.copy_from(&self.world);
        self.stirred.clear();
    }

    /// Takes the steps that follow by themselves, and writes the state. Says whether main took one.
    #[inline(always)]
    pub fn end_move(
        &mut self,
        knowledge: &mut impl Knowledge,
        rules: &Rules,
        into: &mut Moves,
    ) -> Option<bool> {
        let mut has_main_moved = false;
        loop {
            if rules.queueing != Queueing::Never {
                has_main_moved |= self.serve_queues(knowledge, rules)?;
            }
            if self.stirred.is_empty() {
                break;
            }
            has_main_moved |= self.take_private_steps(knowledge, rules)?;
        }
        self.encode(knowledge, rules, &mut into.bytes)?;
        Some(has_main_moved)
    }

    #[inline]
    pub fn apply(&mut self, tables: &Tables, rules: &Rules, thread: Name, next: Next, binding: &mut Binding) {
        let Step::Moves(effect) = tables.step(binding) else { return };
        self.next.apply(effect, &mut binding.names);
        for (name, piece) in &effect.writes {
            if let Role::Thread { next, .. } = tables.role(piece.shape)
                && may_be_private(rules, binding.names[*name as usize], next)
            {
                self.stirred.push(binding.names[*name as usize]);
            }
        }
        if let Some(log) = &mut self.log {
            log.push((thread, next, binding.clone()));
        }
    }

    /// Goes on with the steps that commute with all others, so that the search branches only where
    /// order matters. Says whether main took one.
    fn take_private_steps(&mut self, knowledge: &mut impl Knowledge, rules: &Rules) -> Option<bool> {
        let mut has_main_moved = false;
        self.passed.clear();
        while let Some(thread) = self.stirred.pop() {
            let Role::Thread { next, mask, .. } = knowledge.tables().role(self.next.shape(thread)) else {
                continue;
            };
            let is_held = || self.next.all_names().any(|name| self.next.names_of(name).contains(&thread));
            let is_interruptible = mask == 0 || mask == 1 && may_wait(next);
            let is_exposed = rules.has_throw_to
                && is_interruptible
                && !matches!(next, Next::Await | Next::Compute)
                && is_held();
            // A thread that loops on such steps stops where it has been before.
            let place = (thread, self.next.shape(thread));
            let is_spent =
                self.passed.len() >= MOST_PRIVATE_STEPS || self.next.entities.len() > MOST_NAMES / 2;
            if is_exposed
                || is_spent
                || !may_be_private(rules, thread, next)
                || next != Next::Compute && self.passed.contains(&place)
            {
                continue;
            }
            self.passed.push(place);
            let mut binding = take(&mut self.private);
            binding.find(knowledge, &self.next, rules.globals, thread)?;
            if matches!(knowledge.tables().step(&binding), Step::Moves(_))
                && (binding.touched.is_empty() || next == Next::Await)
            {
                self.apply(knowledge.tables(), rules, thread, next, &mut binding);
                has_main_moved |= thread == rules.main();
            }
            self.private = binding;
        }
        Some(has_main_moved)
    }

    /// Writes `next` in its canonical form: the number of its wiring, and then its shapes.
    #[inline]
    pub fn encode(
        &mut self,
        knowledge: &mut impl Knowledge,
        rules: &Rules,
        bytes: &mut Vec<u8>,
    ) -> Option<()> {
        self.canonicaliser.run(&self.next, knowledge.tables(), rules);
        let wiring = &self.canonicaliser.wiring[..];
        let known = knowledge.tables().wirings.get_index_of(wiring).map(|index| index as u32);
        varint::write(
            known.or_else(|| knowledge.learn_wiring(wiring))? + u32::from(Ending::FIRST_OTHER_BYTE),
            bytes,
        );
        self.canonicaliser.order.iter().for_each(|&name| varint::write(self.next.shape(name).0, bytes));
        Some(())
    }
}

#[inline(always)]
pub fn standing(tables: &Tables, world: &World, thread: Name) -> (Next, u8) {
    match tables.role(world.shape(thread)) {
        Role::Thread { next, mask, .. } => (next, mask),
        Role::Passive => (Next::Stuck, 0),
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

/// Whether a step that is always enabled can still be interrupted under `mask`.
#[inline(always)]
pub fn may_wait(next: Next) -> bool {
    match next {
        Next::Act(Visible::Primitive(primitive)) => primitive == Primitive::Delay || primitive.is_on_handle(),
        other => other == Next::Print,
    }
}

#[inline(always)]
fn ending(rules: &Rules, thread: Name, next: Next) -> Option<Ending> {
    let is_main = thread == rules.main();
    match next {
        Next::Finish if is_main => rules.goal.ending(true, Death::Exit(0)),
        Next::Die(death) => rules.goal.ending(is_main, death),
        _ => None,
    }
}

/// Whether the step touches no shared variable, as far as can be told without finding it.
#[inline(always)]
fn may_be_private(rules: &Rules, thread: Name, next: Next) -> bool {
    use Primitive::*;
    match next {
        Next::Compute | Next::Await => true,
        Next::Print => !rules.goal.sees_output(),
        Next::Finish | Next::Die(_) => thread != rules.main() && ending(rules, thread, next).is_none(),
        Next::Act(Visible::Primitive(primitive)) => {
            matches!(
                primitive,
                Fork | Future | Yield | Delay | Write | Flush | SetBuffering | Catch | WithMask
            )
        }
        Next::Act(_) => true,
        Next::Spin | Next::Stuck | Next::Sleep(_) | Next::Draw { .. } | Next::Undecided(_) => false,
    }
}
