//! The moves of one state: which of them need be tried, and where each leads.

use std::mem::take;

use super::Rules;
use super::assess::Assessment;
use super::canonical::Canonicaliser;
use super::choice::Choice;
use super::lost::Keeping;
use super::memory::buffered;
use super::private::may_be_private;
use super::queues::Queueing;
use super::stubborn::{Stubborn, bit};
use super::tables::{Binding, Knowledge, Tables};
use super::world::World;
use crate::core::Primitive;
use crate::explore::system::{Clock, Ending, Expansion, Goal, Moves, Status};
use crate::explore::{Blocked, varint};
use crate::runtime::{Death, Visible};
use crate::vm::snapshot::{MOST_NAMES, Name, Next, Obstacle, Role, Shape, Step};

/// Expanding a state costs the square of its threads, and limits are looked at only between states.
const MOST_THREADS: usize = 2_000;

/// Aligned, so that two cores never write to one cache line.
#[derive(Default)]
#[repr(align(128))]
pub struct Expander {
    pub world: World,
    pub next: World,
    pub canonicaliser: Canonicaliser,
    pub stubborn: Stubborn,
    pub keeping: Keeping,
    pub threads: Vec<Name>,
    pub bindings: Vec<Binding>,
    /// The blocked threads that have yet to join a queue, by position, each with what it waits on.
    pub unqueued: Vec<(usize, Option<Name>)>,
    pub private: Binding,
    pub served: Binding,
    /// The threads that the current move has changed, and the shapes that it has seen them in.
    pub stirred: Vec<Name>,
    pub passed: Vec<(Name, Shape)>,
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

/// Whether a step that is always enabled can still be interrupted under `mask`.
#[inline(always)]
pub fn may_wait(next: Next) -> bool {
    match next {
        Next::Act(Visible::Primitive(primitive)) => primitive == Primitive::Delay || primitive.is_on_handle(),
        other => other == Next::Print,
    }
}

#[inline(always)]
pub fn ending(rules: &Rules, thread: Name, next: Next) -> Option<Ending> {
    let is_main = thread == rules.main();
    match next {
        Next::Finish if is_main => rules.goal.ending(true, Death::Exit(0)),
        Next::Die(death) => rules.goal.ending(is_main, death),
        _ => None,
    }
}
