//! Calls, returns, and the start and update of thunks.

use dynasmrt::{DynamicLabel, DynasmApi, DynasmLabelApi};

use super::OUT_OF_FUEL;
use super::writer::{FIELDS, HEADER, RAX, RDX, Writer, slot};
use crate::vm::compile::code::{ARITY, ENTRY, FRAME, Op, Unit, WORKER};
use crate::vm::heap::value::{Header, Kind, Value};

const EMPTY: i32 = Value::EMPTY.0 as i32;
// An update turns a black hole into an indirection by taking one from its first byte.
const _: () = assert!(Header::BLACKHOLE.0 - 1 == Header::INDIRECTION.0);

impl Writer<'_> {
    fn described(&self, descriptor: u32, part: usize) -> u32 {
        self.machine.code.words[descriptor as usize + part]
    }

    /// The returns to frames that no instruction pushes.
    pub fn write_frame_returns(&mut self) {
        let routines = &self.machine.routines;
        for &address in routines.apply_return[1..].iter().chain([&routines.bottom_return]) {
            let target = self.label(address);
            self.take_result(address);
            assemble!(self; jmp =>target);
        }
        self.note(routines.update_return - 1);
        let is_awaited = self.later(|this| {
            assemble!(this; sub frame, 16; mov [frame + 8], rax);
            this.leave_at(this.machine.routines.update_return);
        });
        assemble!(self
            ; ->update:
            ; mov rdx, [frame - 16]
            ; cmp QWORD [rdx + 8], EMPTY
            ; jne =>is_awaited
        );
        self.fill_thunk();
        self.write_barrier();
        self.go_back();
    }

    /// The thunk is in `rdx`, under the top frame, and its value in `rax`.
    fn fill_thunk(&mut self) {
        assemble!(self; dec BYTE [rdx]; mov [rdx + 8], rax; sub frame, 16);
    }

    fn go_back(&mut self) {
        assemble!(self; mov ecx, [frame - 8]; jmp QWORD [table + rcx * 8 - 8]);
    }

    /// Returns `rax`. A thunk has its own copy of the update, so that its return is predicted apart.
    pub fn give(&mut self) {
        if self.is_in_thunk {
            assemble!(self; mov rdx, [frame - 16]; cmp QWORD [rdx + 8], EMPTY; jne ->update);
            self.test_young(RDX);
            assemble!(self; jae ->update);
            self.fill_thunk();
        }
        self.go_back();
    }

    fn take_result(&mut self, return_address: u32) {
        let (base, to) = self.machine.code.return_point(return_address);
        self.note(return_address - 1);
        assemble!(self; sub frame, slot(base as u32); mov [frame + slot(to)], rax);
    }

    /// Enters the closure or thunk in `rax`, whose frame is in place.
    pub fn write_prologue(&mut self, unit: &Unit) {
        let (descriptor, captures) = (unit.descriptor, unit.captures);
        let (entry, arity) = (self.described(descriptor, ENTRY), self.described(descriptor, ARITY));
        self.table[descriptor as usize + ARITY] = arity.into();
        self.table[descriptor as usize + FRAME] = 8 * u64::from(self.described(descriptor, FRAME));
        self.note(descriptor);
        if unit.is_thunk {
            self.start_thunk(captures, Header::BLACKHOLE);
            assemble!(self; mov QWORD [rax + 8], EMPTY);
            // In tail position under an update frame, a young thunk becomes an indirection to that frame's.
            self.later(move |this| {
                this.note(descriptor + 1);
                this.start_thunk(captures, Header::INDIRECTION);
                assemble!(this; mov rdx, [frame - 16]; mov [rax + 8], rdx);
                this.spend_fuel_and_go_to(entry);
            });
        } else {
            self.unpack_closure(arity, captures);
        }
        // A prompt can point a descriptor at newer code.
        if entry != unit.start {
            return self.spend_fuel_and_go_to(entry);
        }
        let is_spent = self.later(move |this| this.leave_at(entry | OUT_OF_FUEL));
        assemble!(self; dec fuel; jle =>is_spent);
    }

    fn start_thunk(&mut self, captures: u32, header: Header) {
        for index in 0..captures {
            assemble!(self; mov rdx, [rax + 8 + slot(index)]; mov [frame + slot(index)], rdx);
        }
        assemble!(self; mov ecx, [rax]; and ecx, Header::EPOCH as i32; or ecx, header.0 as i32; mov [rax], rcx);
    }

    fn unpack_closure(&mut self, arity: u32, captures: u32) {
        assemble!(self; mov [frame + slot(arity)], rax);
        for index in 0..captures {
            assemble!(self; mov rdx, [rax + FIELDS + slot(index)]; mov [frame + slot(arity + 1 + index)], rdx);
        }
    }

    /// Follows indirections from the unevaluated `rax`. Goes on, with its header in `rcx`, only for a thunk.
    fn follow(&mut self, evaluated: DynamicLabel, other: DynamicLabel) {
        assemble!(self
            ; again:
            ; mov rcx, [rax]
            ; mov edx, ecx
            ; and edx, 31
            ; cmp edx, Kind::Indirection as i32
            ; ja =>other
            ; jb >thunk
            ; mov rax, [rax + 8]
            ; test al, 7
            ; jz <again
            ; jmp =>evaluated
            ; thunk:
        );
    }

    /// Turns the header in `rcx` into its descriptor, and checks the stack for a frame at `base`.
    fn check_stack_for_header(&mut self, base: u32, leaving: DynamicLabel) {
        assemble!(self
            ; shr rcx, 36
            ; mov rdx, [table + rcx * 8 + 8 * FRAME as i32]
            ; lea rdx, [frame + rdx + slot(base)]
            ; cmp rdx, [context + at!(stack_end)]
            ; ja =>leaving
        );
    }

    /// Leaves the operand in `rax`. If it is not evaluated, `unevaluated` writes what to do, and is
    /// given the label of the code that follows.
    fn load_evaluated(&mut self, operand: u32, unevaluated: impl FnOnce(&mut Self, DynamicLabel) + 'static) {
        let evaluated = self.assembler.new_dynamic_label();
        let other = self.later(move |this| unevaluated(this, evaluated));
        self.load(RAX, operand);
        assemble!(self; test al, 7; jz =>other; =>evaluated);
    }

    pub fn force(&mut self) {
        let (base, return_address, leaving) = (self.words[2], self.pc + 4, self.leaving());
        self.load_evaluated(self.words[1], move |this, evaluated| {
            this.follow(evaluated, leaving);
            this.check_stack_for_header(base, leaving);
            assemble!(this; mov QWORD [frame + slot(base) - 8], return_address as i32);
            this.enter_thunk(base);
            this.note(return_address - 1);
            assemble!(this; sub frame, slot(base); jmp =>evaluated);
        });
        assemble!(self; mov [frame + slot(self.words[3])], rax);
    }

    /// Pushes an update frame at `base`.
    fn enter_thunk(&mut self, base: u32) {
        assemble!(self
            ; mov [frame + slot(base)], rax
            ; mov QWORD [frame + slot(base + 1)], self.machine.routines.update_return as i32
            ; add frame, slot(base + 2)
            ; jmp QWORD [table + rcx * 8]
        );
    }

    pub fn tail_force(&mut self) {
        let leaving = self.leaving();
        self.load_evaluated(self.words[1], move |this, evaluated| {
            this.follow(evaluated, leaving);
            this.check_stack_for_header(0, leaving);
            assemble!(this; cmp DWORD [frame - 8], this.machine.routines.update_return as i32; jne >push);
            this.test_young(RAX);
            assemble!(this; jae =>leaving; jmp QWORD [table + rcx * 8 + 8]; push:);
            this.enter_thunk(0);
        });
        self.give();
    }

    pub fn peek(&mut self) {
        let otherwise = self.label(self.words[3]);
        self.load_evaluated(self.words[2], move |this, evaluated| {
            this.follow(evaluated, otherwise);
            assemble!(this; jmp =>otherwise);
        });
        assemble!(self; mov [frame + slot(self.words[1])], rax);
    }

    /// `moves` starts with the counts.
    pub fn move_arguments(&mut self, moves: &[u32]) {
        moves[2..].chunks(2).take(moves[0] as usize).for_each(|pair| self.copy(slot(pair[0]), pair[1]));
    }

    /// The words start with the count. Gives the return address.
    fn push_call(&mut self, words: &[u32]) -> u32 {
        let (count, base) = (words[0], base_of(words));
        let return_address = self.pc + (self.words.len() - words.len()) as u32 + count + 3;
        (0..count).for_each(|index| self.copy(slot(base + index), words[1 + index as usize]));
        assemble!(self; mov QWORD [frame + slot(base) - 8], return_address as i32; add frame, slot(base));
        return_address
    }

    pub fn known_call(&mut self, op: Op) {
        let (descriptor, leaving) = (self.words[1], self.leaving());
        let (is_tail, has_closure) = (
            matches!(op, Op::TailCall | Op::TailCallClosure),
            matches!(op, Op::CallClosure | Op::TailCallClosure),
        );
        let rest = &self.words[2 + usize::from(has_closure)..];
        let top = self.described(descriptor, FRAME) + if is_tail { 0 } else { base_of(rest) };
        assemble!(self; lea rdx, [frame + slot(top)]; cmp rdx, [context + at!(stack_end)]; ja =>leaving);
        if has_closure {
            self.load(RAX, self.words[2]);
        }
        let return_address = self.pass_arguments(rest, is_tail);
        if has_closure {
            self.unpack_closure(self.described(descriptor, ARITY), self.captures[&descriptor]);
        }
        self.spend_fuel_and_go_to(self.described(descriptor, WORKER));
        return_address.into_iter().for_each(|address| self.take_result(address));
    }

    fn pass_arguments(&mut self, words: &[u32], is_tail: bool) -> Option<u32> {
        if is_tail {
            self.move_arguments(words);
        }
        (!is_tail).then(|| self.push_call(words))
    }

    pub fn apply(&mut self, is_tail: bool) {
        let (count, rest, leaving) = (self.words[2], &self.words[2 + usize::from(is_tail)..], self.leaving());
        self.load_evaluated(self.words[1], move |this, evaluated| {
            this.follow(evaluated, leaving);
            assemble!(this; jmp =>leaving);
        });
        assemble!(self; mov rcx, [rax + HEADER]; mov edx, ecx; and edx, 31; cmp edx, Kind::Function as i32; jne =>leaving);
        self.check_stack_for_header(if is_tail { 0 } else { base_of(rest) }, leaving);
        assemble!(self; cmp DWORD [table + rcx * 8 + 8 * ARITY as i32], count as i32; jne =>leaving);
        let return_address = self.pass_arguments(rest, is_tail);
        assemble!(self; jmp QWORD [table + rcx * 8]);
        return_address.into_iter().for_each(|address| self.take_result(address));
    }
}

/// Of a call whose words start with its count.
fn base_of(words: &[u32]) -> u32 {
    words[1 + words[0] as usize]
}
