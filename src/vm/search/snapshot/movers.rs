//! Holds operations to the habits of their variables, and performs a run of movers in one step.

use rustc_hash::FxHashMap;

use super::freeze::Freezer;
use super::layout::{name_at, position_of_global, roots_of};
use super::{Name, Next, Obstacle, Piece, Role, Shape, Step, Stepper, name_of};
use crate::core::Primitive::{self, *};
use crate::runtime::Visible;
use crate::vm::compile::code::Request;
use crate::vm::heap::value::{CONTENT, NUMBER, SERIAL, Value};
use crate::vm::search::assumptions::{Assumptions, Breach, Deeds, Habit, Permit, Record};

/// A step ends after this many operations, or one for each word of the thread's stack if that is more. So to
/// store the thread costs no more than to run it.
const LONGEST_RUN: usize = 4096;
/// A step is run again for each piece that it asks for.
const MOST_PIECES: usize = 6;
const MOST_NEW_VARIABLES: usize = 256;

/// What a shape says of an MVar that is filled only once.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Filling {
    Awaited,
    Done,
    /// It has been taken or read.
    Used,
    /// It is no such MVar.
    Other,
}

impl Stepper {
    pub fn assumptions(&self) -> Option<&Assumptions> {
        self.machine.assumptions.as_deref()
    }

    /// What has been learnt of steps is void after this. False if the breach was known.
    pub fn give_up(&mut self, breach: Breach) -> bool {
        self.machine.has_throw_to |= breach == Breach::Throw;
        self.machine.assumptions.as_mut().is_some_and(|assumed| assumed.give_up(breach))
    }

    pub fn filling(&self, shape: Shape) -> Filling {
        let (Role::Passive, words) = &self.shapes[shape.0 as usize] else { return Filling::Other };
        let &[_, record] = roots_of(words) else { return Filling::Other };
        let is_once =
            |it: &Record| self.assumptions().is_some_and(|assumed| assumed.habit(it.origin) == Habit::Once);
        match Record::from_value(Value(record)).filter(is_once).map(|record| record.deeds) {
            None => Filling::Other,
            Some(Deeds::NONE) => Filling::Awaited,
            Some(Deeds::FILLED) => Filling::Done,
            Some(_) => Filling::Used,
        }
    }

    /// An MVar with no habit that holds a future of that name. What a thread does with it shows whether it cares
    /// what it takes.
    pub fn sample_mvar(&mut self, content: Name) -> Piece {
        let words = Freezer::holder_of_future();
        Piece {
            shape: Shape(self.shapes.insert_full((Role::Passive, words.into())).0 as u32),
            names: vec![content],
        }
    }

    /// The operation that the thread stands before, if it is on a variable with a habit.
    fn habitual(&self, slot: usize) -> Option<(Primitive, Value, Record, Habit)> {
        let (assumed, Request::Primitive(primitive)) = (self.assumptions()?, self.machine.request_of(slot)?)
        else {
            return None;
        };
        let cell = primitive.is_on_variable().then(|| self.machine.argument_of(slot, 0))?;
        let record = Record::of(cell)?;
        Some((primitive, cell, record, assumed.habit(record.origin)))
            .filter(|(.., habit)| *habit != Habit::Free)
    }

    pub(super) fn may_move(&self, slot: usize) -> bool {
        self.habitual(slot).is_some_and(|(primitive, .., habit)| habit.may_move(primitive))
    }

    pub(super) fn may_wait_for_mover(&self, slot: usize) -> bool {
        self.habitual(slot).is_some_and(|(primitive, .., habit)| habit.may_wait_for_mover(primitive))
    }

    /// With the variable's name.
    pub(super) fn permit(&mut self, own: Name, slot: usize) -> Result<Option<(Name, Permit)>, Step> {
        let Some((primitive, cell, record, habit)) = self.habitual(slot) else { return Ok(None) };
        if cell.field(CONTENT) == Value::UNLOADED {
            return Err(Step::Needs(name_of(cell)));
        }
        let name = if cell.field(SERIAL).is_small() { name_of(cell) } else { self.name_new_cell(cell) };
        let deeds = self.deeds.get(&(own, name)).copied().unwrap_or_default();
        let breach = Step::Undecided(Obstacle::Breach(Breach::Habit(record.origin, habit.weaker())));
        Ok(Some((name, habit.permit(primitive, record.deeds, deeds).ok_or(breach)?)))
    }

    /// After the operation. Says whether it was a mover.
    pub(super) fn exercise(&mut self, own: Name, permit: Option<(Name, Permit)>) -> bool {
        let Some((name, permit)) = permit else { return false };
        let cell = self.machine.roots[name as usize];
        Record::of(cell)
            .into_iter()
            .for_each(|record| cell.initialise(NUMBER, Record { deeds: permit.all, ..record }.value()));
        self.deeds.insert((own, name), permit.own);
        permit.is_mover
    }

    /// After a throw, whose pieces are the thrower, the target and what that stands before. A masked thread can be
    /// interrupted only while its MVar makes it wait, so no mover may cut that wait short.
    pub(super) fn require_visible_wait(&self, pieces: &[(Name, Piece)]) -> Result<(), Step> {
        let [_, (_, target), (variable, _)] = pieces else { return Ok(()) };
        let (
            Role::Thread { next: Next::Act(Visible::Primitive(primitive)), .. },
            Some(record),
            Some(assumed),
        ) = (self.role(target.shape), Record::of(self.machine.roots[*variable as usize]), self.assumptions())
        else {
            return Ok(());
        };
        let rest = match assumed.habit(record.origin) {
            habit if !habit.may_wait_for_mover(primitive) => return Ok(()),
            _ if primitive == PutMVar => Habit::Free,
            _ => Habit::Funnel,
        };
        Err(Step::Undecided(Obstacle::Breach(Breach::Habit(record.origin, rest))))
    }

    /// The locks that a thread has taken and not yet filled.
    pub fn locks_held(&self, own: Name, piece: &Piece) -> Vec<Name> {
        let (words, mut deeds) = (&self.shapes[piece.shape.0 as usize].1, FxHashMap::default());
        if self.assumptions().is_some() {
            read_deeds(own, &piece.names, words, &mut deeds);
        }
        deeds
            .into_iter()
            .filter(|&(_, deeds)| deeds == Deeds::HOLDS_LOCK)
            .map(|((_, lock), _)| lock)
            .collect()
    }

    /// Ends a step that has begun with a mover, in a program where no thread can interrupt another.
    pub(super) fn go_on_with_movers(&mut self, slot: usize, pieces: &[(Name, Piece)]) -> Result<(), Step> {
        let (own, first_new) = (pieces[0].0, self.machine.roots.len());
        let mut changed: Vec<Name> = pieces[1..].iter().map(|(name, _)| *name).collect();
        let (mut used, mut count) = (changed.first().copied(), 0);
        let next = loop {
            if let Some(name) = used.take() {
                // As when the variable is stored, so that lazy updates do not pile up.
                self.make_room();
                self.machine.evaluate_if_cheap(self.machine.roots[name as usize].field(CONTENT));
            }
            let next = self.compute(slot, |_, _| false)?;
            count += 1;
            if count > LONGEST_RUN.max(self.machine.threads[slot].fp)
                || self.machine.roots.len() - first_new > MOST_NEW_VARIABLES
            {
                break next;
            }
            let permit = match next {
                Next::Print if self.assumptions().is_some_and(|assumed| assumed.ignores_output) => None,
                Next::Act(Visible::Primitive(Yield)) => None,
                Next::Act(_) if self.may_move(slot) => match self.permit(own, slot) {
                    Err(Step::Needs(_)) if pieces.len() >= MOST_PIECES => break next,
                    permit => permit?,
                },
                _ => break next,
            };
            used = permit.map(|(name, _)| name);
            changed.extend(used.filter(|name| !changed.contains(name)));
            match self.act(slot, pieces) {
                Ok(_) => _ = self.exercise(own, permit),
                Err(_) => break next,
            }
        };
        self.work += 2 * count as u64;
        self.park(own, slot, next, false);
        self.freeze_pieces(changed);
        Ok(())
    }

    /// Adds what the thread has done to the variables that it still holds, and then their number.
    pub(super) fn write_deeds(&self, own: Name, names: &[Name], words: &mut Vec<u64>) {
        if self.assumptions().is_none() {
            return;
        }
        let globals = (0..self.global_count as Name).map(|name| (position_of_global(name), name));
        let first = words.len();
        for (position, name) in globals.chain((0..).zip(names.iter().copied())) {
            let deeds = self.deeds.get(&(own, name)).filter(|&&deeds| deeds != Deeds::NONE);
            words.extend(deeds.map(|deeds| (position << u8::BITS | i64::from(deeds.0)) as u64));
        }
        words.push((words.len() - first) as u64);
    }
}

/// Gives the words before those of `write_deeds`.
pub fn read_deeds<'w>(
    own: Name,
    names: &[Name],
    words: &'w [u64],
    deeds: &mut FxHashMap<(Name, Name), Deeds>,
) -> &'w [u64] {
    let Some((&count, words)) = words.split_last() else { return words };
    let (rest, entries) = words.split_at(words.len() - count as usize);
    for &entry in entries {
        let name = name_at(entry as i64 >> u8::BITS, own, names);
        deeds.insert((own, name), Deeds(entry as u8));
    }
    rest
}
