//! Numbers that cross a call or a return without a tag, and so without an object however wide they are.
//!
//! A caller that has some arguments only untagged leaves them in the processor's registers, and jumps to a version
//! of the callee that expects them there. A return address likewise has two more entries, for such a result.

use dynasmrt::DynasmApi;
use smallvec::SmallVec;

use super::Exit;
use super::registers::{FLOATING, GENERAL, RAX, members};
use super::state::{Held, Number, State};
use super::translations::Entry;
use super::writer::{Writer, slot};
use crate::vm::compile::code::Operand;

/// Only the first arguments can stay untagged, so that the callee has registers left.
const MOST_ARGUMENTS: usize = 6;

/// A way into a function, by an `Entry::Worker` or `Entry::Closure` but for where the arguments are.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Passing {
    pub entry: Entry,
    forms: SmallVec<[Option<Number>; MOST_ARGUMENTS]>,
}

impl Passing {
    pub fn state(&self) -> State {
        let registers = members(GENERAL).zip(members(FLOATING));
        let held = |((argument, form), (general, floating)): ((u32, &Option<Number>), (u8, u8))| {
            Some((
                argument,
                if (*form)? == Number::Int { Held::int(general) } else { Held::double(floating) },
            ))
        };
        State((0..).zip(&self.forms).zip(registers).filter_map(held).collect())
    }
}

impl Writer<'_> {
    /// The index in the table to jump to, and the arguments that are then not to be stored.
    pub fn choose_passing(&mut self, entry: Entry, arguments: &[u32]) -> (u32, State) {
        let forms =
            arguments.iter().take(MOST_ARGUMENTS).map(|&argument| self.held(argument).only_untagged());
        let passing = Passing { entry, forms: forms.collect() };
        let code = &self.machine.code;
        let is_routine = code.unit_at(entry.address(code)).is_none_or(|unit| unit.is_routine);
        if is_routine || passing.forms.iter().all(Option::is_none) {
            return (entry.index(), State::default());
        }
        let state = passing.state();
        let Some((index, is_new)) = self.native.index_of(passing, &mut self.passings) else {
            return (entry.index(), State::default());
        };
        if is_new {
            let passed = state.clone();
            self.later(move |this| {
                this.note_entry(index);
                this.state = passed;
                this.leave_from_entry(Exit::Untranslated, index);
            });
        }
        (index, state)
    }

    /// Changes `rax`, and any register that is not in the state.
    pub fn pass_untagged(&mut self, passed: &State, arguments: &[u32]) {
        let moves = |form: fn(Held) -> Option<u8>| {
            let each =
                passed.0.iter().map(|&(at, goal)| form(goal).zip(form(self.held(arguments[at as usize]))));
            each.flatten().collect()
        };
        self.shuffle(moves(|held| held.int), moves(|held| held.double));
    }

    /// Where the version starts once it has been written, since its arguments were stored meanwhile.
    pub fn fetch_untagged(&mut self, passing: &Passing) {
        assemble!(self; mov rcx, rax);
        self.conform(&passing.state());
        assemble!(self; mov rax, rcx);
    }

    /// Returns the operand, which is evaluated.
    pub fn give_operand(&mut self, operand: u32) {
        let Some(number) = self.held(operand).only_untagged().filter(|_| !self.is_thunk()) else {
            self.load(RAX, operand);
            return self.give();
        };
        if number == Number::Int {
            let int = self.int(operand);
            assemble!(self; mov rax, Rq(int));
        } else {
            let double = self.double(operand);
            assemble!(self; movaps xmm0, Rx(double); movq rax, xmm0);
        }
        assemble!(self; mov ecx, [frame - 8]; sub ecx, Entry::words_before_return(number) as i32; jmp QWORD [table + rcx * 8]);
        self.is_reached = false;
    }

    pub fn take_untagged_result(&mut self, return_address: u32, number: Number) {
        let (base, to) = self.machine.code.return_point(return_address);
        let result = if number == Number::Int {
            let int = self.fresh();
            assemble!(self; mov Rq(int), rax);
            Held::int(int)
        } else {
            let double = self.fresh_floating();
            assemble!(self; movaps Rx(double), xmm0);
            Held::double(double)
        };
        if return_address == self.machine.routines.update_return {
            self.state.set(to, result);
            self.load(RAX, Operand::register(to).0);
            assemble!(self; jmp QWORD [table + at!(update)]);
            self.is_reached = false;
        } else {
            assemble!(self; sub frame, slot(base as u32));
            self.define(to, result);
        }
    }
}
