//! The fast machine as a transition system, with all its reductions.

mod assess;
mod canonical;
mod choice;
mod duties;
mod expand;
mod groups;
mod join;
mod leaving;
mod lost;
mod plan;
mod private;
mod queues;
mod recipes;
mod stroll;
mod stubborn;
mod tables;
mod time;
mod walk;
mod world;

pub use self::stroll::{Offer, Stroll};
pub use self::walk::{Position, Stand};

use std::time::Instant;

use self::choice::Choice;
use self::expand::Expander;
use self::queues::Queueing;
use self::tables::{Alternative, Learner, Tables};
use self::time::next_deadline;
use self::world::World;
use super::program::{Options, Replayable};
use super::script::{Script, TracedStep, script};
use super::system::{Duties, Expansion, Goal, Moves, Status, TransitionSystem, Worker};
use super::witness::{Cause, Witness};
use super::{Blocked, Budget, Reduction};
use crate::core::{Primitive, Program, Var};
use crate::runtime::{Host, Limits, MemoryModel, Time, Visible};
use crate::schedule::Cue;
use crate::vm::snapshot::{Assumptions, Name, Next, Obstacle, Setting, Step, Stepper, Variety};

/// The steps that a thread may compute between two visible operations, in the first search.
const FIRST_FUEL: i64 = 1 << 20;
const FUEL_GROWTH: i64 = 16;

pub struct FastSystem {
    learner: Learner,
    first: World,
    rules: Rules,
    may_use_stubborn_sets: bool,
    /// Of a search that does not ask about fairness.
    queueing: Queueing,
    /// One for each core. The first also does whatever needs the machine.
    expanders: Vec<Expander>,
}

/// What a search may assume and must keep apart.
#[derive(Clone, Copy)]
pub struct Rules {
    goal: Goal,
    blocked: Blocked,
    queueing: Queueing,
    globals: Name,
    clock: Option<Name>,
    has_throw_to: bool,
    has_buffers: bool,
    is_time_virtual: bool,
    /// With these two, steps that touch nothing in common may still not commute.
    sees_statuses: bool,
    sees_collections: bool,
    uses_symmetry: bool,
    uses_stubborn_sets: bool,
    /// Whether threads that share nothing with main can be left out.
    drops_strangers: bool,
    /// The search relies on `Assumptions`, so it must follow every thread until a breach would have shown.
    is_hopeful: bool,
    sorts_joins: bool,
    skips_pauses: bool,
}

impl Rules {
    #[inline(always)]
    fn main(&self) -> Name {
        self.globals
    }
}

impl FastSystem {
    pub fn new(program: &Program, main: Var, options: &Options, budget: &Budget) -> FastSystem {
        FastSystem::assuming(None, program, main, options, budget)
    }

    /// With assumptions, a path may be none that a machine can follow.
    pub fn assuming(
        assumptions: Option<Assumptions>,
        program: &Program,
        main: Var,
        options: &Options,
        budget: &Budget,
    ) -> FastSystem {
        let (blocked, is_hopeful) = (options.model.blocked, assumptions.is_some());
        let setting = Setting {
            arguments: options.arguments.clone(),
            input: options.input.clone(),
            limits: Limits { steps: u64::MAX, memory_bytes: budget.memory_bytes },
            abandons: blocked != Blocked::Never,
            host: options.model.host(),
            assumptions,
        };
        let (mut stepper, pieces) = Stepper::new(program, main, setting);
        (stepper.fuel, stepper.deadline) = (FIRST_FUEL, budget.deadline);
        let queueing = if stepper.host().time == Time::Virtual { Queueing::Late } else { Queueing::Never };
        let rules = Rules {
            goal: Goal::Convergence,
            blocked,
            queueing,
            clock: stepper.clock,
            globals: stepper.global_count as Name,
            has_throw_to: stepper.has_throw_to(),
            has_buffers: options.model.memory_model != MemoryModel::Sc,
            is_time_virtual: stepper.host().time == Time::Virtual,
            sees_statuses: options.model.tracks.statuses,
            sees_collections: options.model.tracks.collections,
            uses_symmetry: options.uses(Reduction::Symmetry),
            uses_stubborn_sets: false,
            drops_strangers: false,
            is_hopeful,
            sorts_joins: false,
            skips_pauses: is_hopeful && options.uses(Reduction::Movers),
        };
        let mut learner = Learner { tables: Tables::default(), stepper };
        learner.note_new_shapes();
        let (first, expanders) = (World::from_pieces(pieces), vec![Default::default()]);
        let may_queue_late =
            !rules.sees_statuses && (options.uses(Reduction::LateQueues) || queueing == Queueing::Never);
        let queueing = if may_queue_late { queueing } else { Queueing::AtAnyPoint };
        let may_use_stubborn_sets = options.uses(Reduction::PartialOrder)
            && !rules.has_buffers
            && !rules.sees_statuses
            && !rules.sees_collections;
        FastSystem { learner, first, rules, may_use_stubborn_sets, queueing, expanders }
    }

    /// Its time is virtual for a program that reads a clock, whatever was asked for.
    pub fn host(&self) -> Host {
        self.learner.stepper.host()
    }

    pub fn uses(&self, primitive: Primitive) -> bool {
        self.learner.stepper.uses(primitive)
    }

    /// Prepares for a search that may get past the obstacle. False if none can.
    pub fn overcome(&mut self, obstacle: Obstacle) -> bool {
        match obstacle {
            Obstacle::Fuel => self.add_fuel(),
            Obstacle::Queues => {
                std::mem::replace(&mut self.queueing, Queueing::AtAnyPoint) == Queueing::Late
                    && !self.rules.is_hopeful
            }
            Obstacle::Breach(breach) => {
                let is_news = self.learner.stepper.give_up(breach);
                self.rules.has_throw_to = self.learner.stepper.has_throw_to();
                self.rules.sorts_joins = false;
                self.forget_steps();
                is_news
            }
            _ => false,
        }
    }

    /// Whether a search may take a mover for granted. It may not where waiters queue as they come.
    pub fn allows_assumptions(&self) -> bool {
        let Rules { goal, has_buffers, sees_collections, queueing, .. } = self.rules;
        goal != Goal::Fairness
            && !has_buffers
            && !sees_collections
            && queueing != Queueing::AtAnyPoint
            && !self.host().tracks.thunks
    }

    /// Sorting pays only if threads have been started that are alike.
    pub fn sort_joins_if_useful(&mut self) {
        let stepper = &self.learner.stepper;
        self.rules.sorts_joins =
            stepper.assumptions().is_some_and(|it| it.sorts_joins) && stepper.census.has_twins;
    }

    /// Of the work so far, the part that a search without assumptions would have spared itself.
    pub fn surplus(&self) -> u64 {
        self.expanders.iter().map(|expander| expander.surplus).sum()
    }

    pub fn fuel(&mut self) -> &mut i64 {
        &mut self.learner.stepper.fuel
    }

    /// What has varied most. Each call starts a new part of the search, for telling what still grows.
    pub fn take_census(&mut self) -> Option<Variety> {
        let variety = self.learner.stepper.variety();
        self.learner.stepper.census.epoch += 1;
        variety
    }

    fn forget_steps(&mut self) {
        self.learner.tables = Tables::default();
        self.learner.note_new_shapes();
        self.expanders
            .iter_mut()
            .for_each(|expander| (expander.surplus, expander.recipes) = Default::default());
    }

    pub fn set_deadline(&mut self, deadline: Option<Instant>) {
        self.learner.stepper.deadline = deadline;
    }

    /// Gives more to the computations that ran out. Earlier states become void.
    pub fn add_fuel(&mut self) -> bool {
        self.forget_steps();
        let fuel = &mut self.learner.stepper.fuel;
        fuel.checked_mul(FUEL_GROWTH).map(|more| *fuel = more).is_some()
    }
}

impl TransitionSystem for FastSystem {
    fn initial(&mut self, goal: Goal) -> Vec<u8> {
        self.rules.goal = goal;
        self.expanders.iter_mut().for_each(|expander| expander.recipes.suit(goal));
        // Any thread can reach a global variable.
        self.rules.drops_strangers =
            matches!(goal, Goal::Convergence | Goal::Fairness) && self.rules.globals == 0;
        self.rules.uses_stubborn_sets = self.may_use_stubborn_sets && goal != Goal::Fairness;
        self.rules.queueing = if goal == Goal::Fairness { Queueing::AtAnyPoint } else { self.queueing };
        let (expander, mut state) = (&mut self.expanders[0], Vec::new());
        expander.next.copy_from(&self.first);
        expander.encode(&mut self.learner, &self.rules, &mut state);
        state
    }

    fn expand(&mut self, state: &[u8], may_reduce: bool, into: &mut Moves) -> Expansion {
        let expansion = self.expanders[0].expand(&mut self.learner, &self.rules, state, may_reduce, into);
        expansion
            .unwrap_or(Expansion::whole(Status::Open(Obstacle::Internal("a step could not be learnt")), 0..0))
    }

    fn sleepers(&mut self, state: &[u8]) -> Result<usize, Obstacle> {
        self.sleepers_beside_spin(state)
    }

    fn pass_time(&mut self, state: &[u8], into: &mut Moves) {
        self.expanders[0].decode(&self.learner.tables, state);
        self.expanders[0].tick(&mut self.learner, &self.rules, into);
    }

    fn duties(&mut self, state: &[u8], choices: &[u32]) -> Option<Duties> {
        self.duties_in(state, choices)
    }

    fn work(&self) -> Option<u64> {
        Some(self.learner.stepper.work + self.expanders.iter().map(|expander| expander.work).sum::<u64>())
    }

    fn has_clock(&self) -> bool {
        self.host().time == Time::Virtual
    }

    /// They expand from the tables alone.
    fn workers(&mut self, count: usize) -> Vec<Worker<'_>> {
        self.expanders.resize_with(count.max(self.expanders.len()), Default::default);
        let (mut tables, rules) = (&self.learner.tables, self.rules);
        let mut workers: Vec<Worker> = Vec::new();
        for expander in &mut self.expanders[..count] {
            workers.push(Box::new(move |state, may_reduce, into| {
                expander.expand(&mut tables, &rules, state, may_reduce, into)
            }));
        }
        workers
    }

    fn output(&self, label: u32) -> &str {
        self.learner.tables.outputs.text(label)
    }

    fn bytes(&self) -> usize {
        self.expanders.iter().map(|it| it.recipes.bytes).sum::<usize>()
            + self.learner.tables.bytes
            + self.learner.stepper.bytes()
    }

    fn as_fast(&mut self) -> Option<&mut FastSystem> {
        Some(self)
    }
}

impl Replayable for FastSystem {
    /// Takes the witness's moves again, following each thread and variable through the renamings.
    fn script(&mut self, witness: &Witness) -> Script {
        let mut expander = Expander::default();
        let (mut numbers, mut steps) = (Vec::from_iter(0..self.first.entities.len() as u32), Vec::new());
        let mut unused = numbers.len() as u32..;
        let mut cause = witness.cause;
        for (part_of, &(ref state, choice)) in witness.moves.iter().enumerate() {
            expander.decode(&self.learner.tables, state);
            expander.log = Some(Vec::new());
            let choice = Choice::numbered(choice);
            if choice == Choice::Doom {
                cause = Cause::Deadlock;
                break;
            } else if choice == Choice::Tick {
                let cue = next_deadline(&self.learner.tables, &expander.world).map(Cue::Pass);
                steps.push(TracedStep {
                    thread: Cue::CLOCK,
                    touched: numbers.clone(),
                    spawned: None,
                    cue,
                    part_of,
                });
            }
            self.take_again(&mut expander, choice);
            numbers.resize_with(numbers.len().max(expander.next.entities.len()), || {
                unused.next().unwrap_or_default()
            });
            for (thread, next, binding) in expander.log.take().unwrap_or_default() {
                let Step::Moves(effect) = self.learner.tables.step(&binding) else { continue };
                let number =
                    |name: Name| binding.names.get(name as usize).map(|&name| numbers[name as usize]);
                let written = effect.writes.iter().filter_map(|(name, _)| number(*name));
                let touched = binding.touched.iter().map(|&name| numbers[name as usize]).chain(written);
                let is_abandoned = next == Next::Act(Visible::Abandoned);
                let cue = match binding.alternative {
                    Some(Alternative::Flush(index)) => Cue::Flush(0, index),
                    Some(Alternative::Draw(index)) => Cue::Draw(0, index),
                    None if is_abandoned => Cue::Abandon(0),
                    None => effect.status.map_or(Cue::Act(0), |status| Cue::Draw(0, status)),
                };
                let is_visible = effect.acts || matches!(cue, Cue::Abandon(_) | Cue::Flush(..));
                // These depend on what every other thread has done.
                let is_global = is_abandoned || matches!(next, Next::COLLECT | Next::STATUS);
                steps.push(TracedStep {
                    thread: numbers[thread as usize],
                    touched: if is_global { numbers.clone() } else { touched.collect() },
                    spawned: effect.spawned.and_then(number),
                    cue: is_visible.then_some(cue),
                    part_of,
                });
            }
            numbers = expander
                .canonicaliser
                .order
                .iter()
                .filter_map(|&old| numbers.get(old as usize).copied())
                .collect();
        }
        script(&steps, self.rules.main().into(), witness, cause)
    }
}

impl FastSystem {
    /// Makes the move from the expander's world.
    fn take_again(&mut self, expander: &mut Expander, choice: Choice) -> Option<()> {
        expander.list_threads(&self.learner.tables);
        expander.assess(&mut self.learner, &self.rules)?;
        expander.take(&mut self.learner, &self.rules, choice, &mut Moves::default())
    }
}
