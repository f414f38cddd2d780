//! One step of one thread: its operation, and what it computes after that.

use super::{
    MOST_BUFFERED, Mask, Name, Next, Obstacle, Piece, Role, Step, Stepper, is_unloaded_future, name_of,
};
use crate::core::Primitive;
use crate::runtime::Visible;
use crate::vm::compile::code::{Control, Request};
use crate::vm::heap::value::{CONTENT, Kind, SERIAL, Value};
use crate::vm::observe::inspect::Doing;
use crate::vm::run::abandon::Hope;
use crate::vm::run::thread::Status;
use crate::vm::{Stop, Wait};

/// A step is run again for each future that it is given.
const LONGEST_FUTURE_CYCLE: usize = 8;

impl Stepper {
    pub(super) fn try_abandon(&mut self, pieces: &[(Name, Piece)]) -> Result<(), Step> {
        let (own, piece) = &pieces[0];
        let hope = match self.role(piece.shape) {
            Role::Thread { next: Next::Mourn, .. } => {
                self.thaw(*own, piece)?;
                self.machine.end_mourning(self.slot_of(*own));
                self.freeze_pieces(vec![*own]);
                return Ok(());
            }
            Role::Thread { next: Next::Await, .. } if self.shares_thunks() => Hope::BlackHole,
            Role::Thread { next: Next::Stuck, .. } => Hope::BlackHole,
            Role::Thread { next: Next::TRANSACTION, .. } => Hope::Transaction,
            Role::Thread { next: Next::THROW_TO, .. } => Hope::Target,
            _ => Hope::MVar,
        };
        let exception = self.machine.exception_for(hope).ok_or(Step::Blocked)?;
        self.thaw(*own, piece)?;
        self.machine.raise_in_abandoned(self.slot_of(*own), exception).map_err(|stop| self.step_for(stop))?;
        self.freeze_pieces(vec![*own]);
        Ok(())
    }

    pub(super) fn try_step(&mut self, pieces: &[(Name, Piece)]) -> Result<(), Step> {
        let (own, piece) = &pieces[0];
        let Role::Thread { next, buffered, is_masking, .. } = self.role(piece.shape) else {
            return Err(Step::Undecided(Obstacle::Internal("only a thread can move")));
        };
        match next {
            Next::Spin => return Ok(()),
            Next::Act(visible) if buffered > 0 && visible.is_barrier() => return Err(Step::Blocked),
            Next::Print | Next::Finish | Next::Die(_) if buffered > 0 => return Err(Step::Blocked),
            Next::Act(Visible::Primitive(Primitive::WriteIoRef)) if buffered == MOST_BUFFERED => {
                return Err(Step::Undecided(Obstacle::FullBuffer));
            }
            Next::Stuck | Next::Sleep(_) => return Err(Step::Blocked),
            Next::Draw { .. } if self.machine.driver.drawn.is_none() => return Err(Step::Blocked),
            Next::Undecided(obstacle) => return Err(Step::Undecided(obstacle)),
            Next::Mourn if pieces.len() > 1 => return Err(Step::Blocked),
            // The other thread is only looked at.
            Next::STATUS => self.thaw(*own, piece)?,
            _ => pieces.iter().try_for_each(|(name, piece)| self.thaw(*name, piece))?,
        }
        let slot = self.slot_of(*own);
        if is_masking {
            self.machine.threads[slot].mask = Mask::Interruptible as u8;
        }
        let handler = self.handler_before_mask(slot, next);
        match next {
            Next::Mourn => return Err(Step::Needs(name_of(self.machine.argument_of(slot, 0).resolved()))),
            Next::STATUS => {
                self.effect.status = Some(self.status_of(self.machine.argument_of(slot, 0), pieces)?);
                self.machine.driver.drawn = self.effect.status;
                self.act(slot, pieces)?;
            }
            Next::Finish | Next::Die(_) => {
                self.end_thread(*own, slot);
                self.effect.acts = true;
                return Ok(());
            }
            Next::Act(_) | Next::Print | Next::Draw { .. } => {
                let permit = self.permit(*own, slot)?;
                let acted = self.act(slot, pieces);
                if next == Next::THROW_TO {
                    self.require_visible_wait(pieces)?;
                }
                if !acted? {
                    return Ok(());
                }
                self.effect.is_mover = self.exercise(*own, permit);
                if self.effect.is_mover && !self.machine.has_throw_to {
                    return self.go_on_with_movers(slot, pieces);
                }
                self.freeze_others(pieces);
            }
            // A future's value may be another future, and then the step needs that one too.
            Next::Await => {
                match pieces.get(1).map(|&(name, _)| self.machine.roots[name as usize].resolved()) {
                    Some(value) if value.is_object() && value.kind() == Kind::Future => {
                        return Err(self.step_for(Stop::Blocked(Wait::Value(value))));
                    }
                    _ => {}
                }
            }
            _ => {}
        }
        // Futures whose values need each other must be in one step to make a black hole. Taken one at a
        // time, each would be a new copy, for ever.
        let is_in_chain = |future: Value| {
            pieces.len() <= LONGEST_FUTURE_CYCLE
                && is_unloaded_future(future)
                && pieces[1..].iter().any(|(_, piece)| piece.names.contains(&name_of(future)))
        };
        let is_needed = |stepper: &Stepper, future| {
            next == Next::Await
                && (pieces.len() == 1 || is_in_chain(future) || stepper.must_stay_in_thunk(slot))
        };
        let mut later = self.compute(slot, is_needed)?;
        if next == Next::Await && matches!(later, Next::Act(_)) && self.must_stay_in_thunk(slot) {
            self.act(slot, pieces)?;
            self.freeze_others(pieces);
            later = self.compute(slot, |_, _| false)?;
        }
        let is_masking = handler.is_some_and(|handler| self.may_mask_late(slot, later, &handler));
        self.park(*own, slot, later, is_masking);
        Ok(())
    }

    /// Comes before the thread goes on, and starts on thunks that the others share with it.
    fn freeze_others(&mut self, pieces: &[(Name, Piece)]) {
        let others = pieces[1..].iter().map(|(name, _)| *name);
        let changed: Vec<Name> =
            others.filter(|&name| self.kind_of(name).is_some_and(|kind| kind != Kind::Future)).collect();
        let spawned = self.machine.woken.iter().map(|&slot| self.machine.threads[slot].handle);
        let spawned = spawned.into_iter().find(|handle| handle.field(SERIAL) == Value::EMPTY);
        self.effect.spawned = spawned.map(|handle| self.name_new_cell(handle));
        self.freeze_pieces(changed.into_iter().chain(self.effect.spawned).collect());
        let child = self.effect.writes.iter().find(|(name, _)| Some(*name) == self.effect.spawned);
        child.into_iter().for_each(|(_, child)| self.census.note_birth(pieces[0].1.shape, child.shape));
    }

    /// A thread counts as blocked once it has a place among those who wait. A schedule's word is taken for it.
    fn status_of(&self, handle: Value, pieces: &[(Name, Piece)]) -> Result<u8, Step> {
        if let Some(told) = self.machine.driver.drawn {
            return Ok(told);
        }
        let (_, piece) =
            pieces.iter().find(|(name, _)| *name == name_of(handle)).ok_or(Step::Needs(name_of(handle)))?;
        Ok(match self.role(piece.shape) {
            Role::Passive => Doing::Finished,
            Role::Thread { place: None, .. } => Doing::Running,
            Role::Thread { next: Next::TRANSACTION, .. } => Doing::OnTransaction,
            Role::Thread { next: Next::THROW_TO, .. } => Doing::OnException,
            Role::Thread { next: Next::Await | Next::Stuck, .. } => Doing::OnBlackHole,
            Role::Thread { .. } => Doing::OnMVar,
        } as u8)
    }

    /// None for a future that had its value, and so has become that value.
    fn kind_of(&self, name: Name) -> Option<Kind> {
        let object = self.machine.roots[name as usize];
        let is_named = object.is_object()
            && object.kind().is_cell()
            && object.field(SERIAL) == Value::small(name.into());
        is_named.then(|| object.kind())
    }

    pub(super) fn slot_of(&self, thread: Name) -> usize {
        self.machine.roots[thread as usize].field(CONTENT).as_small() as usize
    }

    fn end_thread(&mut self, own: Name, slot: usize) {
        let mut changed = vec![own];
        if self.machine.request_of(slot) == Some(Request::Control(Control::Finish)) {
            let (result, future) =
                (self.machine.argument_of(slot, 0).resolved(), self.machine.argument_of(slot, 1));
            if future.is_object() && result != future {
                self.machine.heap.write(future, CONTENT, result);
                changed.push(name_of(future));
            }
        }
        self.machine.remove_thread(slot);
        self.freeze_pieces(changed);
    }

    /// False if the operation is a transaction that computes for ever, and so changes nothing.
    pub(super) fn act(&mut self, slot: usize, pieces: &[(Name, Piece)]) -> Result<bool, Step> {
        let forks = matches!(
            self.machine.request_of(slot),
            Some(Request::Primitive(Primitive::Fork | Primitive::Future | Primitive::NewWeak))
        );
        (self.machine.threads_made, self.machine.handles.was_repeated) = (0, false);
        if let Some(counter) = self.counter.filter(|_| forks) {
            let cell = self.machine.roots[counter as usize];
            if cell.field(CONTENT) == Value::UNLOADED {
                return Err(Step::Needs(counter));
            }
            self.machine.threads_made = cell.field(CONTENT).as_small() as u32;
            cell.initialise(CONTENT, Value::small(i64::from(self.machine.threads_made) + 1));
        }
        loop {
            match self.advance(slot, true)? {
                None => return Ok(false),
                Some(Stop::Yielded) => break,
                Some(Stop::Blocked(Wait::Target(handle))) if self.resume_lazy_read(handle, pieces)? => {}
                Some(Stop::Blocked(Wait::Target(handle))) => self.require_retry(handle)?,
                Some(stop) => return Err(self.step_for(stop)),
            }
        }
        self.effect.acts = !self.machine.handles.was_repeated
            || !matches!(self.role(pieces[0].1.shape), Role::Thread { next: Next::READ_LAZILY, .. });
        self.effect.output = Some(self.output.take()).filter(|text| !text.is_empty());
        Ok(true)
    }

    /// A thread is stored with its thunks off the stack. One that was reading lazily under `mask` is taken
    /// back to the read, where it can be interrupted. False for any other.
    fn resume_lazy_read(&mut self, handle: Value, pieces: &[(Name, Piece)]) -> Result<bool, Step> {
        let target = handle.field(CONTENT).as_small() as usize;
        let is_reading = |(name, piece): &(Name, Piece)| {
            *name == name_of(handle)
                && matches!(
                    self.role(piece.shape),
                    Role::Thread { next: Next::READ_LAZILY, mask: Mask::Interruptible, .. }
                )
        };
        let is_suspended = self.machine.request_of(target).is_none() && pieces.iter().any(is_reading);
        Ok(is_suspended && self.advance(target, false)? == Some(Stop::Poised))
    }

    /// A masked thread before a transaction can be interrupted only if that would retry, so it is tried.
    fn require_retry(&mut self, handle: Value) -> Result<(), Step> {
        let target = handle.field(CONTENT).as_small() as usize;
        let is_transaction =
            self.machine.request_of(target) == Some(Request::Control(Control::BeginTransaction));
        if !is_transaction || self.machine.threads[target].mask != 1 {
            return Err(Step::Blocked);
        }
        match self.advance(target, true)? {
            Some(Stop::Blocked(Wait::Transaction)) => {
                self.machine.threads[target].status = Status::Blocked;
                Ok(())
            }
            None | Some(Stop::Yielded) => Err(Step::Blocked),
            Some(stop) => Err(self.step_for(stop)),
        }
    }
}
