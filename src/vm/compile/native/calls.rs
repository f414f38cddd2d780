//! Calls, returns and loops. Words go in the callee's frame, and come back in `rax`. For numbers, see `passing`.

use dynasmrt::{DynasmApi, DynasmLabelApi};

use super::Exit;
use super::edges::Edge;
use super::registers::FRAME;
use super::state::{Held, State, includes};
use super::translations::{Entry, LOOP_HEAD};
use super::writer::{FIELDS, HEADER, OnFailure, Writer, slot};
use crate::vm::compile::code::{self, ARITY, Op, Operand};

impl Writer<'_> {
    /// `index` is the entry's own, or that of a `Passing`.
    pub fn prologue(&mut self, entry: Entry, index: u32) {
        self.note_entry(index);
        let descriptor = match entry {
            Entry::Return(address, None) => return self.take_result(address),
            Entry::Return(address, Some(number)) => return self.take_untagged_result(address, number),
            Entry::Closure(descriptor)
            | Entry::Worker(descriptor)
            | Entry::Thunk(descriptor)
            | Entry::TailThunk(descriptor) => descriptor,
        };
        let label = self.new_label();
        assemble!(self; =>label);
        self.own_start = Some((index, label));
        let is_short = self.later(move |this| this.leave_from_entry(Exit::OutOfStack, entry.index()));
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
            Entry::Worker(_) | Entry::Return(..) => {}
        }
        self.spend_fuel();
    }

    pub fn is_live(&self, register: u32, pc: u32) -> bool {
        register >= super::state::Live::BITS || includes(self.live_at(pc), register)
    }

    /// Keeps the closure or the thunk that is in `rax`.
    pub fn leave_from_entry(&mut self, exit: Exit, index: u32) {
        assemble!(self; mov rdx, rax);
        self.store_all();
        self.leave(exit, index);
    }

    /// Jumps to that index of the table.
    pub fn enter(&mut self, index: u32) {
        if let Some((_, start)) = self.own_start.filter(|(own, _)| *own == index) {
            return assemble!(self; jmp =>start);
        }
        if self.native.entry(index).is_none() {
            assemble!(self; mov ecx, index as i32);
        }
        assemble!(self; jmp QWORD [table + slot(index)]);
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

    /// Gives the operands that are now the arguments, and the return address unless the call is in tail position.
    /// For one that is not, the words start with the count.
    fn begin_call(&mut self, words: &[u32], tail_count: Option<u32>) -> (Vec<u32>, Option<u32>) {
        if let Some(count) = tail_count {
            self.move_arguments(words);
            return ((0..count).map(|register| Operand::register(register).0).collect(), None);
        }
        let return_address = self.pc + (self.words.len() - words.len()) as u32 + words[0] + 3;
        self.store_for_return(return_address);
        (words[1..][..words[0] as usize].to_vec(), Some(return_address))
    }

    /// Puts the callee's frame in place, without the arguments that are `passed` in registers.
    fn make_frame(&mut self, arguments: &[u32], passed: &State, return_address: Option<u32>) {
        let stored = (0..).zip(arguments).filter(|&(position, _)| passed.get(position).is_stored);
        let Some(address) = return_address else {
            return stored.for_each(|(register, _)| self.store(register));
        };
        let base = self.machine.code.return_point(address).0 as u32;
        stored.for_each(|(position, &argument)| self.write_to(FRAME, slot(base + position), argument));
        assemble!(self; mov QWORD [frame + slot(base) - 8], address as i32; add frame, slot(base));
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
        let (arguments, return_address) =
            self.begin_call(&self.words[2 + usize::from(closure.is_some())..], tail_count);
        let entry = if closure.is_some() { Entry::Closure(descriptor) } else { Entry::Worker(descriptor) };
        let (index, passed) = self.choose_passing(entry, &arguments);
        self.make_frame(&arguments, &passed, return_address);
        if let Some(closure) = closure {
            assemble!(self; mov rcx, Rq(closure));
        }
        self.pass_untagged(&passed, &arguments);
        if closure.is_some() {
            assemble!(self; mov rax, rcx);
        }
        self.enter(index);
        self.after_call(return_address);
    }

    pub fn apply(&mut self, is_tail: bool) {
        let (count, function) = (self.words[2], self.word(self.words[1]));
        let (arguments, return_address) =
            self.begin_call(&self.words[2 + usize::from(is_tail)..], is_tail.then_some(count));
        self.make_frame(&arguments, &State::default(), return_address);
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
            self.enter(Entry::Worker(descriptor).index());
        }
    }

    /// Whether its result goes to an update frame.
    pub fn is_thunk(&self) -> bool {
        self.unit.is_some_and(|unit| unit.is_thunk && !unit.is_routine)
    }

    /// Returns `rax`.
    pub fn give(&mut self) {
        if self.is_thunk() {
            self.update_in_line();
        }
        assemble!(self; mov ecx, [frame - 8]; jmp QWORD [table + rcx * 8]);
        self.is_reached = false;
    }
}
