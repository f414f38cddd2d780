//! Calls, returns and loops. Arguments go in the callee's frame, and a result comes back in `rax`.

use dynasmrt::{DynasmApi, DynasmLabelApi};

use super::Exit;
use super::edges::Edge;
use super::registers::{FRAME, RAX};
use super::state::{Held, State, includes};
use super::translations::{Entry, LOOP_HEAD};
use super::writer::{FIELDS, HEADER, OnFailure, Writer, slot};
use crate::vm::compile::code::{self, ARITY, Op};

impl Writer<'_> {
    pub fn prologue(&mut self, entry: Entry) {
        self.note_entry(entry.index());
        let descriptor = match entry {
            Entry::Return(address) => return self.take_result(address),
            Entry::Closure(descriptor)
            | Entry::Worker(descriptor)
            | Entry::Thunk(descriptor)
            | Entry::TailThunk(descriptor) => descriptor,
        };
        if let Entry::Worker(_) = entry {
            let label = self.new_label();
            assemble!(self; =>label);
            self.own_worker = self.unit.filter(|unit| unit.descriptor == descriptor).map(|_| label);
        }
        let is_short = self.later(move |this| {
            assemble!(this; mov rdx, rax);
            this.leave(Exit::OutOfStack, entry.index());
        });
        let size = slot(self.described(descriptor, code::FRAME));
        assemble!(self; lea rdx, [frame + size]; cmp rdx, [table + at!(stack_end)]; ja =>is_short);
        let captures = self.unit.map_or(0, |unit| unit.captures);
        match entry {
            Entry::Closure(_) => {
                let own = self.described(descriptor, ARITY);
                assemble!(self; mov rcx, rax);
                self.load_fields(super::registers::RCX, FIELDS, own + 1..own + 1 + captures, self.pc);
                if self.is_live(own, self.pc) {
                    let closure = self.fresh();
                    assemble!(self; mov Rq(closure), rcx);
                    self.define(own, Held::word(closure, true));
                }
            }
            Entry::Thunk(_) | Entry::TailThunk(_) => {
                self.start_thunk(captures, matches!(entry, Entry::TailThunk(_)))
            }
            Entry::Worker(_) | Entry::Return(_) => {}
        }
        self.spend_fuel();
    }

    pub fn is_live(&self, register: u32, pc: u32) -> bool {
        register >= super::state::Live::BITS || includes(self.live_at(pc), register)
    }

    pub fn enter(&mut self, entry: Entry) {
        let is_own = self.unit.is_some_and(|unit| entry == Entry::Worker(unit.descriptor));
        if let Some(worker) = self.own_worker.filter(|_| is_own) {
            return assemble!(self; jmp =>worker);
        }
        if self.native.entry(entry.index()).is_none() {
            assemble!(self; mov ecx, entry.index() as i32);
        }
        assemble!(self; jmp QWORD [table + slot(entry.index())]);
    }

    fn take_result(&mut self, return_address: u32) {
        let (base, to) = self.machine.code.return_point(return_address);
        (self.state, self.pinned) = (State::default(), 0);
        let result = self.fresh();
        assemble!(self; sub frame, slot(base as u32); mov Rq(result), rax);
        self.define(to, Held::word(result, false));
    }

    /// The words start with the two counts. Keeps the registers that are pinned.
    fn move_arguments(&mut self, words: &[u32]) {
        let pinned = self.pinned;
        for pair in words[2..].chunks(2).take(words[0] as usize) {
            self.copy(pair[0], pair[1]);
            self.pinned = pinned;
        }
    }

    /// Puts the callee's frame in place. For a call that is not in tail position the words start with
    /// the count, and this gives the return address.
    fn pass_arguments(&mut self, words: &[u32], tail_count: Option<u32>) -> Option<u32> {
        if let Some(count) = tail_count {
            self.move_arguments(words);
            (0..count).for_each(|register| self.store(register));
            return None;
        }
        let (count, base) = (words[0], words[1 + words[0] as usize]);
        let return_address = self.pc + (self.words.len() - words.len()) as u32 + count + 3;
        self.store_for_return(return_address);
        (0..count).for_each(|index| self.write_to(FRAME, slot(base + index), words[1 + index as usize]));
        assemble!(self; mov QWORD [frame + slot(base) - 8], return_address as i32; add frame, slot(base));
        Some(return_address)
    }

    /// Stores what is needed once the call has returned.
    pub fn store_for_return(&mut self, return_address: u32) {
        let (live, (_, to)) = (self.live_at(return_address), self.machine.code.return_point(return_address));
        for (register, _) in self.state.0.clone() {
            if includes(live, register) && register != to {
                self.store(register);
            }
        }
    }

    fn after_call(&mut self, return_address: Option<u32>) {
        match return_address.filter(|_| self.is_complete) {
            Some(address) => {
                self.note_entry(address);
                self.take_result(address);
            }
            None => self.is_reached = false,
        }
    }

    pub fn known_call(&mut self, op: Op) {
        let descriptor = self.words[1];
        let closure = matches!(op, Op::CallClosure | Op::TailCallClosure).then(|| self.word(self.words[2]));
        let tail_count =
            matches!(op, Op::TailCall | Op::TailCallClosure).then(|| self.described(descriptor, ARITY));
        let return_address =
            self.pass_arguments(&self.words[2 + usize::from(closure.is_some())..], tail_count);
        closure.into_iter().for_each(|closure| assemble!(self; mov rax, Rq(closure)));
        self.enter(if closure.is_some() { Entry::Closure(descriptor) } else { Entry::Worker(descriptor) });
        self.after_call(return_address);
    }

    pub fn apply(&mut self, is_tail: bool) {
        let (count, function) = (self.words[2], self.word(self.words[1]));
        let return_address =
            self.pass_arguments(&self.words[2 + usize::from(is_tail)..], is_tail.then_some(count));
        let (again, is_uneven) = (self.new_label(), self.new_label());
        let is_unevaluated = self.later(move |this| {
            assemble!(this
                ; call QWORD [table + at!(resolve)]
                ; test al, 7
                ; jnz =>again
                ; =>is_uneven
                ; mov edx, count as i32
                ; jmp QWORD [table + at!(apply_unevenly)]
            );
        });
        // A partial application has no descriptor, and the table has no arity there.
        assemble!(self
            ; mov rax, Rq(function)
            ; test al, 7
            ; jz =>is_unevaluated
            ; =>again
            ; mov ecx, [rax + HEADER + 4]
            ; shr ecx, 4
            ; cmp QWORD [table + rcx * 8 + 8 * ARITY as i32], count as i32
            ; jne =>is_uneven
            ; jmp QWORD [table + rcx * 8]
        );
        self.after_call(return_address);
    }

    /// A function's tail call of itself.
    pub fn go_round(&mut self, is_worth_copying: bool) {
        let (head, descriptor) = (self.words[1], self.unit.map_or(0, |unit| unit.descriptor));
        self.move_arguments(&self.words[3..]);
        self.state.keep(self.live_at(head));
        (self.on_failure, self.is_reached) = (OnFailure::CallAgain(descriptor), false);
        if let Some((label, state)) = self.loop_head.clone() {
            self.conform(&state);
            assemble!(self; jmp =>label);
        } else if self.described(descriptor, code::WORKER) != head {
            // A prompt has replaced the function.
            self.store_all();
            self.pc = head;
            self.spend_fuel();
            self.leave(Exit::Instruction, head);
        } else if let Some(state) = self.native.loop_heads.get(&descriptor) {
            self.conform(state);
            assemble!(self; jmp QWORD [table + slot(descriptor + LOOP_HEAD)]);
        } else if is_worth_copying && self.is_complete {
            let edge = Edge { label: self.new_label(), state: self.state.clone() };
            assemble!(self; jmp =>edge.label);
            self.back_edges.push(edge);
        } else {
            self.store_all();
            self.enter(Entry::Worker(descriptor));
        }
    }

    /// Returns `rax`.
    pub fn give(&mut self) {
        if self.unit.is_some_and(|unit| unit.is_thunk && !unit.is_routine) {
            self.update_in_line();
        }
        assemble!(self; mov ecx, [frame - 8]; jmp QWORD [table + rcx * 8]);
        self.is_reached = false;
    }

    /// Returns the operand, which is evaluated.
    pub fn give_operand(&mut self, operand: u32) {
        self.load(RAX, operand);
        self.give();
    }
}
