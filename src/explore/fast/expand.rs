//! Where each move of a state leads.

use std::mem::take;

use super::Rules;
use super::assess::Outlook;
use super::canonical::Canonicaliser;
use super::choice::Choice;
use super::lost::Keeping;
use super::private::may_be_private;
use super::queues::Queueing;
use super::recipes::{Cooked, Recipes};
use super::stubborn::Stubborn;
use super::tables::{Alternative, Binding, Knowledge, Tables};
use super::world::World;
use crate::core::Primitive;
use crate::explore::system::{Ending, Expansion, Goal, Moves, Status};
use crate::explore::varint;
use crate::runtime::{Death, Visible};
use crate::vm::snapshot::{Mask, Name, Next, Obstacle, Role, Shape, Step};

/// Expanding a state costs the square of its threads, and limits are looked at only between states.
pub const MOST_THREADS: usize = 2_000;

/// Aligned, so that two cores never write to one cache line.
#[derive(Default)]
#[repr(align(128))]
pub struct Expander {
    pub world: World,
    pub next: World,
    pub canonicaliser: Canonicaliser,
    pub stubborn: Stubborn,
    pub recipes: Recipes,
    pub keeping: Keeping,
    pub threads: Vec<Name>,
    /// For each name, how many threads come before it.
    positions: Vec<Name>,
    pub bindings: Vec<Binding>,
    pub outlooks: Vec<Outlook>,
    pub choices: Vec<Choice>,
    /// Why a move that was planned could not be made.
    pub obstacle: Option<Obstacle>,
    /// How many entities it has handled, as a measure of effort that is the same on every machine.
    pub work: u64,
    pub surplus: u64,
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
        if let Some(ended) = Ending::expansion(state, into) {
            return Some(ended);
        }
        self.decode(knowledge.tables(), state);
        let (first, plan) = (into.count(), self.plan(knowledge, rules, may_reduce)?);
        self.obstacle = None;
        self.begin_recipes(rules, state);
        let taken = (0..self.choices.len())
            .try_for_each(|index| self.take(knowledge, rules, self.choices[index], into));
        self.end_recipes();
        taken?;
        let status = self.obstacle.take().map_or(plan.status, Status::Open);
        Some(Expansion { status, moves: first..into.count(), is_reduced: plan.is_reduced, clock: plan.clock })
    }

    /// Adds the move, if there is one. It must come after `plan` or `assess`.
    #[inline(always)]
    pub fn take(
        &mut self,
        knowledge: &mut impl Knowledge,
        rules: &Rules,
        choice: Choice,
        into: &mut Moves,
    ) -> Option<()> {
        match choice {
            Choice::Step(thread) => {
                let position = self.position_of(thread);
                match self.cook(knowledge.tables(), position, &mut into.bytes) {
                    Cooked::Written => into.push(choice.number(), 0, thread == rules.main()),
                    cooked => {
                        let (start, mut binding) = (into.bytes.len(), take(&mut self.bindings[position]));
                        let moved = self.take_step(knowledge, rules, thread, &mut binding, into);
                        self.bindings[position] = binding;
                        moved?;
                        if let Cooked::Missing(key) = cooked {
                            self.note_recipe(knowledge.tables(), position, key, &into.bytes[start..]);
                        }
                    }
                }
                Some(())
            }
            Choice::Other(thread, which) => self.take_alternative(knowledge, rules, thread, which, into),
            Choice::Queue(thread) => self.enter_queue(knowledge, rules, thread, into),
            Choice::Abandon(number) => self.abandon(knowledge, rules, number, into),
            Choice::Tick => self.tick(knowledge, rules, into),
            Choice::Doom => {
                let ending = if rules.goal == Goal::Failure { Ending::Target } else { Ending::Deadlocked };
                ending.add_to(into, choice.number(), false);
                Some(())
            }
        }
    }

    #[inline(always)]
    pub fn position_of(&self, thread: Name) -> usize {
        self.positions[usize::from(thread)].into()
    }

    #[inline]
    pub fn list_threads(&mut self, tables: &Tables) {
        let Expander { world, threads, positions, .. } = self;
        threads.resize(world.entities.len(), 0);
        positions.resize(world.entities.len(), 0);
        let (listed, mut count) = (&mut threads[..], 0);
        // Without a branch, which would often be guessed wrong.
        for (name, (entity, position)) in world.entities.iter().zip(positions).enumerate() {
            (listed[count], *position) = (name as Name, count as Name);
            count += usize::from(tables.is_thread(entity.shape));
        }
        threads.truncate(count);
    }

    fn take_alternative(
        &mut self,
        knowledge: &mut impl Knowledge,
        rules: &Rules,
        thread: Name,
        which: Alternative,
        into: &mut Moves,
    ) -> Option<()> {
        let mut binding = Binding::default();
        binding.find_alternative(knowledge, &self.world, rules.globals, thread, which)?;
        match knowledge.tables().step(&binding) {
            Step::Moves(_) => {}
            Step::Undecided(obstacle) => {
                self.obstacle = Some(*obstacle);
                return Some(());
            }
            Step::Blocked | Step::Needs(_) => return Some(()),
        }
        let (next, is_own) = match which {
            Alternative::Flush(_) => (Next::Act(Visible::Flush), false),
            Alternative::Draw(_) => (standing(knowledge.tables(), &self.world, thread).0, true),
        };
        self.begin_move();
        self.apply(knowledge.tables(), rules, thread, next, &mut binding);
        let is_by_main = self.end_move(knowledge, rules, into)? || is_own && thread == rules.main();
        into.push(Choice::Other(thread, which).number(), 0, is_by_main);
        Some(())
    }

    /// Adds the move by which the threads of that set get their exceptions, or run their finalisers.
    fn abandon(
        &mut self,
        knowledge: &mut impl Knowledge,
        rules: &Rules,
        number: u32,
        into: &mut Moves,
    ) -> Option<()> {
        self.begin_move();
        let (mut binding, threads) = (Binding::default(), self.keeping.sets.get(number as usize)?.clone());
        for &thread in &threads {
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
        self.work += self.world.entities.len() as u64;
    }

    /// Adds the move that starts with the thread's step, if it has one.
    #[inline(never)]
    fn take_step(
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
            if let Role::Thread { next, may_move, .. } = tables.role(piece.shape)
                && (may_move || may_be_private(rules, binding.names[*name as usize], next))
            {
                self.stirred.push(binding.names[*name as usize]);
            }
        }
        if effect.is_mover {
            self.stirred.extend(self.keeping.waiting_on(&binding.touched).filter(|&other| other != thread));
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
        self.work += self.next.entities.len() as u64;
        self.list_joined(knowledge, rules)?;
        self.canonicaliser.run(&self.next, knowledge.tables(), rules);
        if self.canonicaliser.has_kept_stranger {
            self.surplus += self.next.entities.len() as u64;
        }
        let wiring = &self.canonicaliser.wiring[..];
        let known = knowledge.tables().wirings.get_index_of(wiring).map(|index| index as u32);
        varint::write(
            known.or_else(|| knowledge.learn_wiring(wiring))? + u32::from(Ending::FIRST_OTHER_BYTE),
            bytes,
        );
        varint::write_all(self.canonicaliser.order.iter().map(|&name| self.next.shape(name).0), bytes);
        Some(())
    }
}

#[inline(always)]
pub fn standing(tables: &Tables, world: &World, thread: Name) -> (Next, Mask) {
    match tables.role(world.shape(thread)) {
        Role::Thread { next, mask, .. } => (next, mask),
        Role::Passive => (Next::Stuck, Mask::Open),
    }
}

#[inline(always)]
pub fn buffered(tables: &Tables, world: &World, thread: Name) -> u8 {
    match tables.role(world.shape(thread)) {
        Role::Thread { buffered, .. } => buffered,
        Role::Passive => 0,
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
