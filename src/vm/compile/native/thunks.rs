//! Forcing, starting and updating thunks.

use dynasmrt::{DynamicLabel, DynasmApi, DynasmLabelApi};

use super::registers::{RCX, RDX};
use super::state::Held;
use super::translations::DIRECTLY;
use super::writer::{Writer, slot};
use crate::vm::heap::YOUNG_BYTES;
use crate::vm::heap::value::{Header, Kind, Value};

pub const EMPTY: i32 = Value::EMPTY.0 as i32;
/// The bits of a header's kind that are clear for a thunk or a selector, and for nothing else.
pub const NO_THUNK: i8 = 0b11110;
const _: () = assert!(Kind::Thunk as u8 == 0 && Kind::Selector as u8 == 1);
// An update turns a black hole into an indirection by taking one from its first byte.
const _: () = assert!(Header::BLACKHOLE.0 - 1 == Header::INDIRECTION.0);

impl Writer<'_> {
    /// For the thunk in `rax`. In tail position it becomes an indirection to the one that is waiting for it.
    pub fn start_thunk(&mut self, captures: u32, is_tail: bool) {
        assemble!(self; mov rcx, rax);
        self.load_fields(RCX, 8, 0..captures, self.pc);
        let header = if is_tail { Header::INDIRECTION } else { Header::BLACKHOLE };
        assemble!(self; mov eax, [rcx]; and eax, Header::EPOCH as i32; or eax, header.0 as i32; mov [rcx], rax);
        match is_tail {
            true => assemble!(self; mov rdx, [frame - 16]; mov [rcx + 8], rdx),
            false => assemble!(self; mov QWORD [rcx + 8], EMPTY),
        }
    }

    /// A thunk has its own copy of the common case, so that its return is predicted apart.
    pub fn update_in_line(&mut self) {
        let other = self.later(|this| assemble!(this; jmp QWORD [table + at!(update)]));
        assemble!(self; mov rdx, [frame - 16]; cmp QWORD [rdx + 8], EMPTY; jne =>other);
        self.test_young(RDX);
        assemble!(self; jae =>other; dec BYTE [rdx]; mov [rdx + 8], rax; sub frame, 16);
    }

    /// Sets the flags so that "below" means young. Uses `rcx`.
    pub fn test_young(&mut self, register: u8) {
        assemble!(self; mov rcx, Rq(register); sub rcx, [table + at!(young_start)]; cmp rcx, YOUNG_BYTES as i32);
    }

    /// Goes on once the operand is evaluated. `thunk` writes what to do with a thunk, and is given its register
    /// and the label of the code that follows. Anything else goes to `other`, or else to the interpreter.
    fn evaluate(
        &mut self,
        operand: u32,
        other: Option<u32>,
        thunk: impl FnOnce(&mut Self, u8, DynamicLabel) + 'static,
    ) -> u8 {
        let word = self.word(operand);
        let otherwise = match other {
            Some(pc) => self.edge_to(pc),
            None => self.leaving(),
        };
        let evaluated = self.new_label();
        let is_unevaluated = self.later(move |this| {
            let (again, is_no_thunk) = (this.new_label(), this.new_label());
            assemble!(this; =>again; movzx ecx, BYTE [Rq(word)]);
            if other.is_none() {
                let state = this.state.clone();
                assemble!(this; test cl, NO_THUNK; jnz =>is_no_thunk);
                thunk(this, word, evaluated);
                this.state = state;
            }
            assemble!(this
                ; =>is_no_thunk
                ; and ecx, 31
                ; cmp ecx, Kind::Indirection as i32
                ; jne =>otherwise
                ; mov Rq(word), [Rq(word) + 8]
            );
            this.refresh_frame(operand, word);
            assemble!(this; test Rb(word), 7; jz =>again; jmp =>evaluated);
        });
        assemble!(self; test Rb(word), 7; jz =>is_unevaluated; =>evaluated);
        self.learn(operand, |held| held.is_evaluated = true);
        word
    }

    /// Pushes an update frame at `base`, and starts the thunk.
    fn enter_thunk(&mut self, thunk: u8, base: u32) {
        assemble!(self
            ; mov ecx, [Rq(thunk) + 4]
            ; shr ecx, 4
            ; mov rax, Rq(thunk)
            ; mov [frame + slot(base)], rax
            ; mov QWORD [frame + slot(base + 1)], self.machine.routines.update_return as i32
            ; add frame, slot(base + 2)
            ; jmp QWORD [table + rcx * 8]
        );
    }

    pub fn force(&mut self) {
        let (operand, base, to, return_address) = (self.words[1], self.words[2], self.words[3], self.pc + 4);
        if self.held(operand).is_evaluated {
            return self.copy(to, operand);
        }
        let word = self.evaluate(operand, None, move |this, thunk, _| {
            this.store_for_return(return_address);
            assemble!(this; mov QWORD [frame + slot(base) - 8], return_address as i32);
            this.enter_thunk(thunk, base);
        });
        let mut aliases = self.aliases(operand);
        aliases.retain(|&alias| alias != to && self.is_live(alias, return_address));
        self.define(to, Held::word(word, true));
        if !self.is_complete {
            return;
        }
        self.state.keep(self.live_at(return_address));
        let (forced, returned) = (self.new_label(), self.new_label());
        assemble!(self; =>forced);
        self.later_at(returned, move |this| {
            let wanted = std::mem::take(&mut this.state);
            this.pc = return_address;
            this.note_entry(return_address);
            assemble!(this; sub frame, slot(base); mov Rq(word), rax);
            for alias in aliases {
                assemble!(this; mov [frame + slot(alias)], rax);
                this.state.set(alias, Held { is_stored: true, ..Held::word(word, true) });
            }
            this.define(to, Held::word(word, true));
            this.state.keep(this.live_at(return_address));
            this.conform(&wanted);
            assemble!(this; jmp =>forced);
        });
    }

    pub fn tail_force(&mut self) {
        let operand = self.words[1];
        if self.held(operand).is_evaluated {
            return self.give_operand(operand);
        }
        let word = self.evaluate(operand, None, |this, thunk, _| {
            let (leaving, is_first) = (this.leaving(), this.new_label());
            assemble!(this; cmp DWORD [frame - 8], this.machine.routines.update_return as i32; jne =>is_first);
            this.test_young(thunk);
            assemble!(this
                ; jae =>leaving
                ; mov ecx, [Rq(thunk) + 4]
                ; shr ecx, 4
                ; add ecx, DIRECTLY as i32
                ; mov rax, Rq(thunk)
                ; jmp QWORD [table + rcx * 8]
                ; =>is_first
            );
            this.enter_thunk(thunk, 0);
        });
        assemble!(self; mov rax, Rq(word));
        self.give();
    }

    pub fn peek(&mut self) {
        let (to, operand) = (self.words[1], self.words[2]);
        if self.held(operand).is_evaluated {
            return self.copy(to, operand);
        }
        let word = self.evaluate(operand, Some(self.words[3]), |_, _, _| {});
        self.define(to, Held::word(word, true));
    }
}
