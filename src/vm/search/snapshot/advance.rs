//! Runs one thread for the explorer: with fuel, and watching for a computation that repeats.

use std::time::{Duration, Instant};

use super::{Mask, Name, Next, Obstacle, Role, Step, Stepper};
use crate::core::Primitive;
use crate::runtime::{Death, FOR_EVER, STANDARD_OUTPUT, Visible, is_interrupted};
use crate::vm::heap::value::{Kind, Value};
use crate::vm::run::number::int;
use crate::vm::{Stop, Wait};

const FIRST_SLICE: i64 = 1 << 14;
const LONGEST_SLICE: i64 = 1 << 22;
/// How many snapshots one look for a loop may take.
const MOST_COMPARISONS: usize = 64;

impl Stepper {
    /// Runs the thread until it stops. None if it never will.
    pub(super) fn advance(&mut self, slot: usize, may_act: bool) -> Result<Option<Stop>, Step> {
        self.machine.current = slot;
        self.machine.may_act = may_act;
        self.machine.touch(slot);
        let (mut spent, mut next_look) = (0, FIRST_SLICE);
        loop {
            let slice = (next_look - spent).min(LONGEST_SLICE).min(self.fuel);
            let stop = self.run_for(slice);
            self.work += (slice - self.machine.fuel).max(0) as u64 / 2;
            if stop != Stop::OutOfFuel {
                return Ok(Some(stop));
            }
            spent += slice;
            if spent >= next_look {
                next_look *= 4;
                match self.look_for_loop(slot, spent as usize) {
                    Ok(true) => return Ok(None),
                    Ok(false) => {}
                    Err(stop) => return Ok(Some(stop)),
                }
            }
            if spent >= self.fuel || self.is_out_of_time() {
                return Err(Step::Undecided(Obstacle::Fuel));
            }
        }
    }

    fn is_out_of_time(&self) -> bool {
        is_interrupted() || self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    fn run_for(&mut self, steps: i64) -> Stop {
        self.machine.fuel = steps;
        loop {
            match self.machine.execute() {
                stop @ Stop::Blocked(Wait::Input(..)) if self.is_out_of_time() => return stop,
                Stop::Blocked(Wait::Input(stream, seen)) => {
                    _ = self.machine.console.await_input(stream, seen, Duration::from_millis(50))
                }
                Stop::OutOfFuel if self.machine.heap.next >= self.machine.heap.limit => {
                    return self.machine.collect(0).err().unwrap_or(Stop::OutOfFuel);
                }
                stop => return stop,
            }
        }
    }

    /// Goes on step by step for a while, to see whether the thread comes back to where it is now.
    /// The effort is a small share of the steps that it has taken so far.
    fn look_for_loop(&mut self, slot: usize, spent: usize) -> Result<bool, Stop> {
        let largest = spent / (2 * MOST_COMPARISONS);
        let Some(start) = self.probe(slot, largest) else { return Ok(false) };
        let place = self.machine.threads[slot].top();
        let mut comparisons = 0;
        for _ in 0..(spent / 16).min(LONGEST_SLICE as usize) {
            match self.run_for(1) {
                Stop::OutOfFuel => {}
                stop => return Err(stop),
            }
            if self.machine.threads[slot].top() == place {
                if self.probe(slot, largest).as_ref() == Some(&start) {
                    return Ok(true);
                }
                comparisons += 1;
                if comparisons >= MOST_COMPARISONS.max(spent.min(LONGEST_SLICE as usize) / (16 * start.len()))
                {
                    break;
                }
            }
        }
        Ok(false)
    }

    /// Runs the thread up to its next visible operation, or a future that the step was not given.
    /// `is_needed` says whether the step should rather be run again, with that future.
    pub(super) fn compute(
        &mut self,
        slot: usize,
        is_needed: impl Fn(&Stepper, Value) -> bool,
    ) -> Result<Next, Step> {
        let stop = match self.advance(slot, false) {
            Ok(Some(stop)) => stop,
            Ok(None) => return Ok(Next::Spin),
            Err(Step::Undecided(obstacle)) => return Ok(Next::Undecided(obstacle)),
            Err(step) => return Err(step),
        };
        let machine = &self.machine;
        Ok(match stop {
            Stop::Blocked(Wait::Value(value)) if value.kind() == Kind::Blackhole => {
                let is_anothers = self.shares_thunks() && !machine.is_evaluating(slot, value);
                if is_anothers { Next::Await } else { Next::Stuck }
            }
            Stop::Blocked(Wait::Value(future)) if is_needed(self, future) => {
                return Err(self.step_for(stop));
            }
            Stop::Blocked(Wait::Value(_)) => Next::Await,
            Stop::Blocked(Wait::Key) => Next::Mourn,
            Stop::Poised => match machine.visibility(slot) {
                Some(Visible::Finish) => Next::Finish,
                Some(Visible::Primitive(Primitive::Die)) => Next::Die(Death::new(
                    int(machine.argument_of(slot, 0)),
                    int(machine.argument_of(slot, 1)),
                )),
                Some(Visible::Primitive(Primitive::Write))
                    if int(machine.argument_of(slot, 0)) == STANDARD_OUTPUT as i64 =>
                {
                    Next::Print
                }
                Some(Visible::Primitive(Primitive::Delay))
                    if machine.is_time_virtual() && int(machine.argument_of(slot, 0)) > 0 =>
                {
                    Next::Sleep((int(machine.argument_of(slot, 0)) as u64).min(FOR_EVER))
                }
                Some(Visible::Primitive(Primitive::Draw))
                    if machine.site_of(slot).is_some_and(|site| self.idle_draws.contains(&site)) =>
                {
                    Next::Draw { count: 1, are_all: true }
                }
                Some(Visible::Primitive(Primitive::Draw)) => Next::Draw {
                    count: int(machine.argument_of(slot, 0)) as u8,
                    are_all: machine.argument_of(slot, 1) == Value::boolean(true),
                },
                Some(visible) => Next::Act(visible),
                None => Next::Undecided(self.obstacle_for(stop)),
            },
            other => Next::Undecided(self.obstacle_for(other)),
        })
    }

    pub(super) fn park(&mut self, own: Name, slot: usize, next: Next, is_masking: bool) {
        let (site, has_handler) = (self.machine.site_of(slot), self.machine.has_handler(slot));
        // The thunk that it leaves will have a name, and may be taken up by another.
        let is_leaving = self.shares_thunks() && self.machine.pure_updates(slot).next().is_some();
        let next = if is_leaving && matches!(next, Next::Act(_)) { Next::Await } else { next };
        self.machine.suspend_thunks(slot);
        self.make_room();
        let may_move = matches!(next, Next::Act(_)) && self.may_move(slot);
        let buffered = self.machine.threads[slot].buffer.len() as u8;
        let role = Role::Thread {
            next,
            mask: if is_masking { Mask::Open } else { Mask::numbered(self.machine.threads[slot].mask) },
            is_masking,
            may_wait_for_mover: may_move && self.may_wait_for_mover(slot),
            has_handler,
            place: None,
            buffered,
            may_move,
        };
        // Only an exception, its own or another's, could make the rest of such a thread matter.
        let is_opaque = !self.machine.has_throw_to
            && !self.shares_thunks()
            && buffered == 0
            && match next {
                Next::Spin => !(self.abandons && self.machine.can_catch()),
                Next::Stuck => !self.abandons,
                _ => false,
            };
        let written = self.effect.writes.len();
        if is_opaque {
            self.write_opaque(own, role, Vec::new())
        } else {
            self.freeze_thread(own, role)
        }
        if let (Next::Act(_) | Next::Print | Next::Sleep(_) | Next::Draw { .. }, Some(site)) = (next, site) {
            let shape = self.effect.writes[written].1.shape;
            if self.sites.insert(shape, site).is_none() {
                self.census.note_thread(site, shape);
            }
        }
    }
}
