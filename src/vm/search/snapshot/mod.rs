//! The fast machine as the explorer sees it: a state is made of pieces, and a step rewrites a few.
//!
//! A piece is one thread or one shared variable, with a private copy of all that it can reach short
//! of other pieces, which it holds by name. Copying a binding is correct (the paper's rule gcp), so
//! nothing is lost. With the names taken out, what remains is a *shape*, and shapes are interned.

mod advance;
mod freeze;
mod layout;
mod masks;
mod movers;
mod operate;
mod piece;
mod sharing;
mod tabulate;
mod thaw;
mod variety;

pub use self::movers::Filling;
pub use self::piece::*;
pub use self::variety::Variety;
pub use super::assumptions::{Assumptions, Breach};

use std::time::Instant;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use self::freeze::Freezer;
use self::sharing::Sharing;
use self::variety::Census;
use super::assumptions::Deeds;
use crate::core::{Primitive, PrimitiveClass, Program, SiteId, Var, draws_for_delays};
use crate::runtime::{Captured, Console, Host, Input, Limits, STANDARD_ERROR, STANDARD_OUTPUT, Time};
use crate::vm::compile::code::Request;
use crate::vm::heap::value::{CONTENT, Kind, NUMBER, SERIAL, Value};
use crate::vm::run::effects::Disk;
use crate::vm::run::thread::Status;
use crate::vm::run::time::{TimedTransactions, UNREAD_CLOCK};
use crate::vm::{Machine, Mode, Stop, Wait};

/// For a thread that is too large to keep once it has used all its fuel.
const BRIEF_FUEL: i64 = 1 << 10;
const WORK_OF_A_STEP: u64 = 100;
/// In microseconds. No clock of the library can say more.
const LATEST_READING: i64 = i64::MAX / 1000;

pub struct Setting {
    pub arguments: Vec<String>,
    pub input: Input,
    pub limits: Limits,
    pub abandons: bool,
    pub host: Host,
    pub assumptions: Option<Assumptions>,
}

pub struct Stepper {
    machine: Machine,
    output: Captured,
    shapes: IndexSet<(Role, Box<[u64]>), FxBuildHasher>,
    shape_bytes: usize,
    /// Of the operation that a thread of each shape stands before.
    sites: FxHashMap<Shape, SiteId>,
    /// Whether a thread that nothing can wake may get an exception, which makes what each thread holds matter.
    abandons: bool,
    /// The draws whose values make no difference.
    idle_draws: FxHashSet<SiteId>,
    freezer: Freezer,
    sharing: Sharing,
    /// By thread and variable, for those that the current step has thawed.
    deeds: FxHashMap<(Name, Name), Deeds>,
    /// For each site that makes a future with few possible values, how many.
    result_counts: FxHashMap<SiteId, u8>,
    pub census: Census,
    /// In units of about the same cost as a search's.
    pub work: u64,
    /// Variables made by top-level `unsafePerformIO`, which any thread may use. They have the first
    /// names, and the machine's roots hold the object for each name of the current step.
    pub global_count: usize,
    /// The global that counts threads, if the program can tell their numbers.
    counter: Option<Name>,
    /// The global that holds the virtual clock, if the program reads it.
    pub clock: Option<Name>,
    /// The steps that a thread may compute between two visible operations.
    pub fuel: i64,
    pub deadline: Option<Instant>,
    effect: Effect,
}

impl Stepper {
    /// Also gives the first state: the global variables, and then main. A program that reads a clock gets
    /// virtual time.
    pub fn new(program: &Program, main: Var, setting: Setting) -> (Stepper, Vec<(Name, Piece)>) {
        let Setting { arguments, input, limits, abandons, host, assumptions } = setting;
        let (console, output) = Console::for_search(arguments, input);
        let mut machine = Machine::empty(console, limits);
        let entry = machine.load(program, main, &[], true);
        machine.assumptions = assumptions.map(Box::new);
        machine.mode = Mode::Exploring;
        let reads_clock = [Primitive::Now, Primitive::Clock].iter().any(|it| machine.primitives.contains(it));
        machine.assume(Host { time: if reads_clock { Time::Virtual } else { host.time }, ..host });
        machine.handles.prepare_search(&mut machine.console);
        machine.run_initialisers();
        machine.has_throw_to &= machine.assumptions.as_ref().is_none_or(|assumed| !assumed.is_calm);
        let result_counts = tabulate::result_counts(program, &machine);
        let constant_thunks = if host.tracks.thunks { machine.name_constant_thunks() } else { Vec::new() };
        if host.tracks.files {
            machine.disk = Disk::new(machine.add_global(0).into());
        }
        let counts_threads =
            host.tracks.thread_numbers && machine.primitives.contains(&Primitive::ThreadNumber);
        let counter = counts_threads.then(|| machine.add_global(1));
        let has_idle_draws = !machine.is_time_virtual() && machine.primitives.contains(&Primitive::Draw);
        let idle_draws = if has_idle_draws { draws_for_delays(program) } else { FxHashSet::default() };
        let clock = machine.primitives.contains(&Primitive::Now).then(|| machine.add_global(UNREAD_CLOCK));
        machine.driver.clock_variable = clock.map(usize::from);
        if machine.handles.shares_outputs {
            let [first, _] =
                [STANDARD_OUTPUT, STANDARD_ERROR].map(|stream| machine.add_global(stream as i64));
            machine.handles.first_output = Some(first.into());
        }
        let global_count = machine.roots.len();
        machine.collector.spares_old = !constant_thunks.is_empty();
        let (shapes, sites, freezer, effect) = Default::default();
        let mut stepper = Stepper {
            abandons,
            idle_draws,
            result_counts,
            deeds: FxHashMap::default(),
            census: Census::default(),
            work: 0,
            sharing: Sharing::new(constant_thunks),
            sites,
            machine,
            output,
            shapes,
            shape_bytes: 0,
            freezer,
            global_count,
            counter,
            clock,
            fuel: 0,
            deadline: None,
            effect,
        };
        let variables: Vec<Name> =
            (0..global_count as Name).filter(|&name| !stepper.sharing.is_constant(name)).collect();
        for &name in &variables {
            stepper.machine.roots[name as usize].initialise(SERIAL, Value::small(name.into()));
        }
        let main = stepper.machine.spawn(entry, Value::UNIT, Value::token(None), Value::EMPTY);
        stepper.name_new_cell(main);
        stepper.freeze_pieces(variables.into_iter().chain([global_count as Name]).collect());
        stepper.freeze_thunks();
        stepper.clear();
        let pieces = std::mem::take(&mut stepper.effect).writes;
        (stepper, pieces)
    }

    pub fn role(&self, shape: Shape) -> Role {
        self.shapes[shape.0 as usize].0
    }

    pub fn site(&self, shape: Shape) -> Option<SiteId> {
        self.sites.get(&shape).copied()
    }

    pub fn has_immortal_key(&self) -> bool {
        self.machine.weaks.has_immortal
    }

    pub fn has_throw_to(&self) -> bool {
        self.machine.has_throw_to
    }

    pub fn host(&self) -> Host {
        self.machine.host
    }

    pub fn vary(&mut self, shape: Shape, variation: Variation) -> Shape {
        let (mut role, mut words) = self.shapes[shape.0 as usize].clone();
        match (variation, words.last_mut()) {
            (Variation::Role(other), _) => role = other,
            (Variation::Later(span), Some(reading)) if Value(*reading).as_small() != UNREAD_CLOCK => {
                *reading = Value::small((Value(*reading).as_small() + span as i64).min(LATEST_READING)).0
            }
            (Variation::Later(_), _) => {}
        }
        self.shape_bytes += 8 * words.len() + 80;
        let varied = Shape(self.shapes.insert_full((role, words)).0 as u32);
        self.sites.extend(self.site(shape).map(|site| (varied, site)));
        varied
    }

    pub fn shape_count(&self) -> usize {
        self.shapes.len()
    }

    pub fn has_read_clock_in_transaction(&self) -> bool {
        self.machine.driver.timed_transactions != TimedTransactions::None
    }

    pub fn uses(&self, primitive: Primitive) -> bool {
        self.machine.primitives.contains(&primitive)
    }

    pub fn bytes(&self) -> usize {
        self.machine.bytes_in_use() + self.machine.disk.bytes + self.shape_bytes
    }

    /// Lets the thread of the first piece perform its next operation, and then compute up to the one
    /// after. The step can see only the pieces given, and `name_count` names.
    pub fn step(&mut self, pieces: &[(Name, Piece)], name_count: usize) -> Step {
        let (drawn, step) = (self.machine.driver.drawn, self.rewrite(pieces, name_count, Self::try_step));
        if !std::mem::take(&mut self.freezer.has_given_up) || !self.machine.has_throw_to {
            return step;
        }
        // An exception may still end the computation, and does the same wherever in it the thread is.
        let fuel = std::mem::replace(&mut self.fuel, BRIEF_FUEL);
        self.machine.driver.drawn = drawn;
        let brief = self.rewrite(pieces, name_count, Self::try_step);
        self.fuel = fuel;
        if matches!(brief, Step::Moves(_)) { brief } else { step }
    }

    /// Gives the blocked thread of the one piece the exception that says that nothing can wake it.
    pub fn abandon(&mut self, pieces: &[(Name, Piece)], name_count: usize) -> Step {
        self.rewrite(pieces, name_count, Self::try_abandon)
    }

    /// Like `step`, for a thread that draws the value at that index.
    pub fn draw(&mut self, pieces: &[(Name, Piece)], name_count: usize, index: u8) -> Step {
        self.machine.driver.drawn = Some(index);
        self.step(pieces, name_count)
    }

    /// Lets the write at that index of the first piece's buffer reach memory.
    pub fn flush(&mut self, pieces: &[(Name, Piece)], name_count: usize, index: u8) -> Step {
        self.rewrite(pieces, name_count, |stepper, pieces| {
            let (own, mut role) = (pieces[0].0, stepper.role(pieces[0].1.shape));
            pieces.iter().try_for_each(|(name, piece)| stepper.thaw(*name, piece))?;
            let flushed = stepper.machine.flush_write(stepper.slot_of(own), index.into());
            let variable = name_of(flushed.map_err(|stop| stepper.step_for(stop))?.ok_or(Step::Blocked)?);
            if let Role::Thread { buffered, .. } = &mut role {
                *buffered -= 1;
            }
            stepper.freeze_thread(own, role);
            let site = stepper.site(pieces[0].1.shape);
            stepper.sites.extend(site.map(|site| (stepper.effect.writes[0].1.shape, site)));
            stepper.freeze_pieces(vec![variable]);
            Ok(())
        })
    }

    fn rewrite(
        &mut self,
        pieces: &[(Name, Piece)],
        name_count: usize,
        attempt: impl FnOnce(&mut Stepper, &[(Name, Piece)]) -> Result<(), Step>,
    ) -> Step {
        self.make_room();
        (self.work, self.census.site) = (self.work + WORK_OF_A_STEP, self.site(pieces[0].1.shape));
        self.machine.roots.resize(name_count, Value::UNLOADED);
        // A thread is new until it has first computed up to a visible operation.
        let is_starting = matches!(self.role(pieces[0].1.shape), Role::Thread { next: Next::Compute, .. });
        self.freezer.first_new_name = if is_starting { 0 } else { name_count };
        self.machine.collector.spares_old = self.sharing.has_constants();
        let step = match attempt(self, pieces).map(|()| self.freeze_thunks()) {
            Ok(()) if self.machine.roots.len() > MOST_NAMES => Step::Undecided(Obstacle::Names),
            Ok(()) if self.freezer.has_met_local => Step::Undecided(self.obstacle_inside_st()),
            Ok(()) => Step::Moves(Effect {
                created: self.machine.roots.len() - name_count,
                ..std::mem::take(&mut self.effect)
            }),
            Err(step) => step,
        };
        (self.effect, self.freezer.has_met_local) = Default::default();
        self.clear();
        step
    }

    /// Why the step left a variable of `runST` in the state.
    fn obstacle_inside_st(&self) -> Obstacle {
        let obstacle_of = |(_, piece): &(Name, Piece)| match self.role(piece.shape) {
            Role::Thread { next: Next::Undecided(obstacle), .. } => Some(obstacle),
            _ => None,
        };
        self.effect.writes.iter().find_map(obstacle_of).unwrap_or(Obstacle::Refused(Primitive::RunSt, None))
    }

    /// For an operation that did not happen.
    fn step_for(&self, stop: Stop) -> Step {
        match stop {
            Stop::Needs(cell) => Step::Needs(name_of(cell)),
            Stop::Blocked(Wait::Value(future)) if is_unloaded_future(future) => Step::Needs(name_of(future)),
            Stop::Blocked(Wait::Input(..)) => Step::Undecided(Obstacle::Fuel),
            Stop::Blocked(_) => Step::Blocked,
            other => Step::Undecided(self.obstacle_for(other)),
        }
    }

    fn obstacle_for(&self, stop: Stop) -> Obstacle {
        match stop {
            Stop::MemoryLimit => Obstacle::Memory,
            // Of a nested transaction, in a program that has no exception to throw for it.
            Stop::Died(_) => Obstacle::Refused(Primitive::Atomically, None),
            Stop::Breach(breach) => Obstacle::Breach(breach),
            Stop::Untracked(detail) => Obstacle::Untracked(detail),
            Stop::Blocked(Wait::Input(..)) => Obstacle::Fuel,
            Stop::Refused(Primitive::Lack) => {
                let site = self.machine.argument_of(self.machine.current, 0).as_small();
                Obstacle::Refused(Primitive::Lack, Some(SiteId(site as u32)))
            }
            Stop::Refused(primitive) => {
                let slot = self.machine.current;
                let is_action = matches!(self.machine.request_of(slot), Some(Request::Primitive(asked)) if asked.class() == PrimitiveClass::Action);
                Obstacle::Refused(
                    primitive,
                    is_action.then(|| self.machine.token_of(slot).as_site()).flatten(),
                )
            }
            Stop::Internal(reason) => Obstacle::Internal(reason),
            _ => Obstacle::Internal("a thread stopped where it cannot"),
        }
    }

    /// Gives a variable or thread that this step made the next name.
    fn name_new_cell(&mut self, cell: Value) -> Name {
        let name = self.machine.roots.len() as Name;
        cell.initialise(SERIAL, Value::small(name.into()));
        self.machine.roots.push(cell);
        name
    }

    /// Speculation cannot collect, and how far it gets should not depend on how full the nursery is.
    fn make_room(&mut self) {
        if self.machine.heap.is_nursery_half_full() {
            _ = self.machine.collect(0);
        }
    }

    /// Leaves only the globals.
    fn clear(&mut self) {
        let machine = &mut self.machine;
        for slot in 0..machine.threads.len() {
            if machine.threads[slot].status != Status::Vacant {
                // A global constant that the thread was evaluating must stay usable.
                machine.suspend_above(slot, 1);
                machine.remove_thread(slot);
            }
        }
        machine.woken.clear();
        machine.roots.truncate(self.global_count);
        (machine.driver.drawn, machine.collector.spares_old) = (None, false);
        self.deeds.clear();
        self.sharing.reset(&machine.roots);
        machine.roots.iter().for_each(|global| global.initialise(CONTENT, Value::UNLOADED));
    }

    fn thread_number(&self, handle: Value) -> Value {
        if self.counter.is_some() { handle.field(NUMBER) } else { Value::UNIT }
    }
}

impl Machine {
    /// A variable that the program does not name, for a part of the state that any thread can change.
    fn add_global(&mut self, content: i64) -> Name {
        let cell = self.heap.object(Kind::IoRef, 0, &[Value::EMPTY, Value::small(content), Value::EMPTY]);
        self.roots.push(cell);
        self.roots.len() as Name - 1
    }
}

fn name_of(cell: Value) -> Name {
    cell.field(SERIAL).as_small() as Name
}

fn is_unloaded_future(value: Value) -> bool {
    value.is_object() && value.kind() == Kind::Future && value.field(CONTENT) == Value::UNLOADED
}
