//! Thunks with names, for a program whose thunks can have effects and so must not be copied.
//!
//! Each thunk is then a piece, and others see it as a future. The piece holds the thunk, or its value, or nothing
//! while a thread is inside an effect of it. A thread that has only computed in a thunk gives it back at the end
//! of its step, so who begins the effect is decided by a step of its own.

use rustc_hash::FxHashMap;

use super::{Name, Stepper, name_of};
use crate::vm::Machine;
use crate::vm::heap::value::{Header, Kind, Value};

const STUB_FIELDS: usize = 4;

pub struct Sharing {
    /// The thunks of the program's constants. They are globals.
    constants: Vec<Name>,
    /// The thunks that are in the machine, and must be written back. Their roots lead to what they have become.
    open: Vec<Name>,
    /// Those that a thread was inside an effect of when the step began.
    begun: Vec<Name>,
    names: FxHashMap<Value, Name>,
    /// Early evaluation may have changed a thunk that is already written.
    pub has_evaluated: bool,
}

impl Sharing {
    pub fn new(constants: Vec<Name>) -> Sharing {
        let (begun, names, has_evaluated) = Default::default();
        Sharing { open: constants.clone(), constants, begun, names, has_evaluated }
    }

    pub fn has_constants(&self) -> bool {
        !self.constants.is_empty()
    }

    pub fn is_constant(&self, name: Name) -> bool {
        self.constants.contains(&name)
    }

    pub fn open(&mut self, name: Name) {
        self.open.push(name);
    }

    /// Must follow anything that can move an object. Of the names for one thunk, the first is its own.
    #[inline]
    pub fn locate(&mut self, roots: &[Value]) {
        self.names.clear();
        self.names.extend(self.open.iter().rev().map(|&name| (roots[name as usize].resolved(), name)));
    }

    pub fn name_of(&mut self, thunk: Value, roots: &mut Vec<Value>) -> Name {
        *self.names.entry(thunk).or_insert_with(|| {
            self.open.push(roots.len() as Name);
            roots.push(thunk);
            roots.len() as Name - 1
        })
    }

    /// Code reaches a constant's thunk through an object that never changes its place, and that is a stub
    /// again between steps.
    pub fn reset(&mut self, roots: &[Value]) {
        self.open.clear();
        self.begun.clear();
        for &name in &self.constants {
            roots[name as usize].set_header(Header::new(Kind::Future, STUB_FIELDS, 0));
            let fields = [Value::EMPTY, Value::UNLOADED, Value::small(name.into()), Value::UNIT];
            (0..STUB_FIELDS).for_each(|index| roots[name as usize].initialise(index, fields[index]));
        }
    }
}

impl Machine {
    pub(super) fn name_constant_thunks(&mut self) -> Vec<Name> {
        let mut names = Vec::new();
        for thunk in self.impure_constant_thunks() {
            let copy = self.heap.object_from(thunk.header().without_flags(), thunk.fields());
            let stub = self.heap.old_object(Header::new(Kind::Future, STUB_FIELDS, 0), []);
            self.heap.redirect(thunk, stub);
            self.heap.redirect(stub, copy);
            names.push(self.roots.len() as Name);
            self.roots.push(stub);
        }
        names
    }
}

impl Stepper {
    pub(super) fn shares_thunks(&self) -> bool {
        self.machine.host.tracks.thunks
    }

    /// Makes black holes again of the thunks that the thread which has just been thawed is evaluating.
    pub(super) fn resume_own_thunks(&mut self) {
        let machine = &mut self.machine;
        if !machine.host.tracks.thunks {
            return;
        }
        let frames = machine.threads[machine.current].frames(&machine.code);
        let places: Vec<usize> =
            frames.filter(|frame| frame.pc == machine.update_return).map(|frame| frame.fp).collect();
        for place in places {
            let (stub, hole) =
                (machine.thread().get(place), machine.heap.object_from(Header::BLACKHOLE, [Value::EMPTY]));
            self.sharing.open.push(name_of(stub));
            self.sharing.begun.push(name_of(stub));
            machine.heap.redirect(stub, hole);
            machine.thread().set(place, hole);
        }
    }

    /// Whether to stop here would give a thunk back, and leave nothing that the others could tell.
    pub(super) fn must_stay_in_thunk(&self, slot: usize) -> bool {
        let is_unfinished = |&name: &Name| {
            let thunk = self.machine.roots[name as usize].resolved();
            !thunk.is_evaluated() && thunk.kind() == Kind::Blackhole
        };
        self.shares_thunks()
            && self.machine.pure_updates(slot).next().is_some()
            && self.sharing.begun.iter().all(is_unfinished)
    }

    /// Ends a step. A later write of a piece replaces an earlier one.
    pub(super) fn freeze_thunks(&mut self) {
        let mut next = 0;
        self.sharing.has_evaluated = false;
        while let Some(&name) = self.sharing.open.get(next) {
            self.make_room();
            self.sharing.locate(&self.machine.roots);
            let thunk = self.machine.roots[name as usize].resolved();
            let is_own = !thunk.is_evaluated() && self.sharing.names.get(&thunk) == Some(&name);
            let is_begun = is_own && thunk.kind() == Kind::Blackhole;
            self.write_passive(name, if is_begun { Value::EMPTY } else { thunk }, is_own);
            self.freeze_unwritten();
            next += 1;
            if next == self.sharing.open.len() && std::mem::take(&mut self.sharing.has_evaluated) {
                next = 0;
            }
        }
    }
}
