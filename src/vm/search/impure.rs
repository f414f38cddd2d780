//! `unsafePerformIO` in searches and schedules.
//!
//! A top-level constant that only makes variables is evaluated before a search starts. Any other use begins
//! with a step of its own, after which the thunks under evaluation belong to that thread.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::core::Primitive;
use crate::vm::compile::code::Operand;
use crate::vm::compile::optimise::ir::{Atom, Definition, Global, Part};
use crate::vm::heap::is_constant;
use crate::vm::heap::value::{Kind, Value};
use crate::vm::run::thread::Frame;
use crate::vm::{Machine, Mode};

pub const INITIALISER_STEPS: i64 = 100_000;

impl Machine {
    pub(in crate::vm) fn run_initialisers(&mut self) {
        for place in self.linker.initialisers.clone() {
            self.try_costly_thunk(self.pooled(place), Mode::Initialising, &mut INITIALISER_STEPS.clone());
        }
    }

    pub(in crate::vm) fn find_silent_initialisers(&mut self) {
        let mut places = self.linker.initialisers.clone();
        places.retain(|&place| self.would_initialise(self.pooled(place)));
        self.silent_initialisers = places;
    }

    /// For a thread that stands before `unsafePerformIO`.
    pub(in crate::vm) fn is_entry_a_step(&self, slot: usize) -> bool {
        let is_within = |&place: &Operand| {
            let constant = self.pooled(place).resolved();
            constant.is_object() && self.is_evaluating(slot, constant)
        };
        self.host.tracks.thunks
            && self.is_scripted()
            && !self.threads[slot].is_in_transaction
            && !self.silent_initialisers.iter().any(is_within)
    }

    /// From the top down, the update frames of the thunks that the thread has only computed in so far.
    pub(in crate::vm) fn pure_updates(&self, slot: usize) -> impl Iterator<Item = Frame> {
        let frames = self.threads[slot].frames(&self.code);
        frames
            .take_while(|frame| frame.pc != self.routines.unsafe_return)
            .filter(|frame| frame.pc == self.update_return)
    }

    /// The thunks that constants hold, and that may come to have an effect or to make a thunk which does.
    pub(in crate::vm) fn impure_constant_thunks(&mut self) -> Vec<Value> {
        let impure = self.impure_globals();
        let places = |is_impure: bool| -> Vec<Operand> {
            let globals = (0..self.module.definitions.len() as u32).map(Global);
            globals
                .filter(|it| impure.contains(it) == is_impure)
                .filter_map(|it| self.linker.place(it))
                .collect()
        };
        let [pure, impure] = [false, true].map(places);
        for &place in &impure {
            self.try_costly_thunk(self.pooled(place), Mode::Speculating, &mut INITIALISER_STEPS.clone());
        }
        let mut seen = FxHashSet::default();
        thunks_under(pure.iter().map(|&place| self.pooled(place)).collect(), &mut seen);
        thunks_under(impure.iter().map(|&place| self.pooled(place)).collect(), &mut seen)
    }

    /// Those that mention `unsafePerformIO`, or another such global. One that has become a variable is harmless.
    fn impure_globals(&self) -> FxHashSet<Global> {
        let (mut users, mut unvisited) = (FxHashMap::<Global, Vec<Global>>::default(), Vec::new());
        for (definition, global) in self.module.definitions.iter().zip((0..).map(Global)) {
            let Some(value) = self.linker.place(global).map(|place| self.pooled(place).resolved()) else {
                continue;
            };
            match definition {
                _ if value.is_object() && value.kind().is_cell() => {}
                Definition::Alias(Atom::Global(used)) => users.entry(*used).or_default().push(global),
                Definition::Object(object) => object.visit(&mut |part| match part {
                    Part::Atom(Atom::Global(used)) => users.entry(used).or_default().push(global),
                    Part::Primitive(Primitive::UnsafePerformIo) => unvisited.push(global),
                    _ => {}
                }),
                _ => {}
            }
        }
        let mut impure = FxHashSet::default();
        while let Some(global) = unvisited.pop() {
            impure.insert(global);
            unvisited.extend(users.remove(&global).unwrap_or_default());
        }
        impure
    }
}

/// Those that have not been seen before. Variables are not looked into.
fn thunks_under(mut unvisited: Vec<Value>, seen: &mut FxHashSet<Value>) -> Vec<Value> {
    let mut thunks = Vec::new();
    while let Some(value) = unvisited.pop().map(Value::resolved) {
        if !is_constant(value) && !value.kind().is_cell() && value.kind().holds_values() && seen.insert(value)
        {
            thunks.extend(matches!(value.kind(), Kind::Thunk | Kind::Selector).then_some(value));
            unvisited.extend(value.fields());
        }
    }
    thunks
}
