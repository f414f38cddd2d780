//! Primitives: in line where the common case is a few instructions, and else through a service if they cannot block.

use dynasmrt::x64::Rq;
use dynasmrt::{DynamicLabel, DynasmApi, DynasmLabelApi};

use super::registers::{RAX, RCX, RDX, members};
use super::services;
use super::state::Held;
use super::thunks::EMPTY;
use super::writer::{FIELDS, Writer};
use super::{Context, Exit};
use crate::core::Primitive::*;
use crate::vm::compile::code::{Control, Request};
use crate::vm::heap::value::{CONTENT, QUEUE, Value};
use crate::vm::run::effects::Layout;
use crate::vm::run::thread::Thread;

pub const CONTENT_AT: i32 = FIELDS + 8 * CONTENT as i32;
const QUEUE_AT: i32 = FIELDS + 8 * QUEUE as i32;
const MASK_AT: i32 = std::mem::offset_of!(Thread, mask) as i32;
const HANDLE_AT: i32 = std::mem::offset_of!(Thread, handle) as i32;
/// `rsi`, `rdi`, and `r8` to `r11`.
pub const LOST_IN_A_CALL: u16 = 0b1111_1100_0000;

impl Writer<'_> {
    pub fn request(&mut self) {
        let operands = &self.words[4..][..self.words[3] as usize];
        let request = self.machine.code.request_at(self.pc);
        let result = request
            .and_then(|request| self.in_line(request, operands).or_else(|| self.serve(request, operands)));
        match result {
            Some(result) => self.define(self.words[2], result),
            None => self.hand_back(),
        }
    }

    fn in_line(&mut self, request: Request, operands: &[u32]) -> Option<Held> {
        let number = |position: usize| self.held(*operands.get(position)?).constant_int();
        let layout = |position: usize| number(position).map(Layout::numbered);
        Some(match request {
            Request::Primitive(ReadMVar | ReadIoRef | ReadTVarIo) => {
                let (cell, to) = (self.word(operands[0]), self.fresh());
                let leaving = self.require_free_mode();
                assemble!(self; mov Rq(to), [Rq(cell) + CONTENT_AT]; cmp Rq(to), EMPTY; je =>leaving);
                Held::word(to, false)
            }
            Request::Primitive(WriteIoRef) => {
                let (cell, value) = (self.word(operands[0]), self.word(operands[1]));
                self.require_free_mode();
                assemble!(self; mov rax, [Rq(cell) + CONTENT_AT]; mov [Rq(cell) + CONTENT_AT], Rq(value));
                self.overwriting_barrier(cell, value, Some(RAX));
                Held::constant(Value::UNIT)
            }
            Request::Primitive(TakeMVar) => {
                let (mvar, to) = (self.word(operands[0]), self.fresh());
                let leaving = self.waiting_for(mvar);
                assemble!(self; mov Rq(to), [Rq(mvar) + CONTENT_AT]; cmp Rq(to), EMPTY; je =>leaving; mov QWORD [Rq(mvar) + CONTENT_AT], EMPTY);
                // So that the call keeps it.
                self.state.set(self.words[2], Held::word(to, false));
                self.hand_over_to_waiters(mvar);
                Held::word(to, false)
            }
            Request::Primitive(PutMVar) => {
                let (mvar, value) = (self.word(operands[0]), self.word(operands[1]));
                let leaving = self.waiting_for(mvar);
                assemble!(self; cmp QWORD [Rq(mvar) + CONTENT_AT], EMPTY; jne =>leaving; mov [Rq(mvar) + CONTENT_AT], Rq(value));
                self.write_barrier(mvar, value);
                self.hand_over_to_waiters(mvar);
                Held::constant(Value::UNIT)
            }
            Request::Primitive(ArrayIndex) => self.array_index(operands[0], operands[1]),
            Request::Primitive(SliceElement) => self.slice_element(layout(0)?, operands[1], operands[2]),
            Request::Primitive(ReadStore) => self.read_store(layout(1)?, operands[0], operands[2]),
            Request::Primitive(WriteStore) => self.write_store(
                layout(1).filter(|&it| it != Layout::Utf8)?,
                operands[0],
                operands[2],
                operands[3],
            ),
            Request::Primitive(
                primitive @ (IntegerToInt | IntToDouble | IntegerToDouble | DoubleToBits | DoubleTruncate
                | WordToDouble),
            ) => self.convert(primitive, operands[0]),
            Request::Primitive(IntCountBits) => self.count_bits(number(0)?, operands[1])?,
            Request::Primitive(primitive @ (WordQuot | WordRem)) => {
                self.divide_words(primitive, operands[0], operands[1])
            }
            Request::Primitive(DoubleFunction) => self.double_function(number(0)?, operands[1]),
            Request::Primitive(DoublePower) => self.double_power(operands[0], operands[1]),
            Request::Primitive(GetMask) | Request::Control(Control::EnterCatch) => {
                let to = self.fresh();
                self.require_free_mode();
                assemble!(self; mov rdx, [table + at!(thread)]; movzx Rd(to), BYTE [rdx + MASK_AT]);
                Held::int(to)
            }
            Request::Control(Control::SetMask) => {
                let (mask, to) = (self.int(operands[0]), self.fresh());
                let leaving = self.require_free_mode();
                // A thread in the queue is waiting for the mask to be lifted.
                assemble!(self
                    ; mov rdx, [table + at!(thread)]
                    ; mov rax, [rdx + HANDLE_AT]
                    ; cmp QWORD [rax + QUEUE_AT], EMPTY
                    ; jne =>leaving
                    ; movzx Rd(to), BYTE [rdx + MASK_AT]
                    ; mov [rdx + MASK_AT], Rb(mask)
                );
                Held::int(to)
            }
            Request::Control(Control::LeaveCatch | Control::Keep) | Request::Primitive(Fence) => {
                self.require_free_mode();
                Held::constant(Value::UNIT)
            }
            Request::Control(Control::EnterUnsafe | Control::EnterSt) => {
                self.require_free_mode();
                Held::constant(Value::token(None))
            }
            _ => return None,
        })
    }

    pub fn require_free_mode(&mut self) -> DynamicLabel {
        let leaving = self.leaving();
        assemble!(self; cmp BYTE [table + at!(is_free)], 0; je =>leaving);
        leaving
    }

    /// Where to jump if the thread must wait.
    fn waiting_for(&mut self, mvar: u8) -> DynamicLabel {
        self.require_free_mode();
        self.later(move |this| {
            this.store_all();
            assemble!(this; mov rdx, Rq(mvar));
            this.leave(Exit::Waiting, this.pc);
        })
    }

    fn hand_over_to_waiters(&mut self, mvar: u8) {
        let done = self.new_label();
        let has_waiters = self.later(move |this| {
            this.call_service(services::hand_over as *const (), |this| assemble!(this; mov rdx, Rq(mvar)));
            assemble!(this; jmp =>done);
        });
        assemble!(self; cmp QWORD [Rq(mvar) + QUEUE_AT], EMPTY; jne =>has_waiters; =>done);
    }

    fn serve(&mut self, request: Request, operands: &[u32]) -> Option<Held> {
        let (service, needs_free_mode) = services::for_request(request)?;
        let words: Vec<u8> = operands.iter().take(3).map(|&operand| self.word(operand)).collect();
        let to = self.fresh();
        let leaving = if needs_free_mode { self.require_free_mode() } else { self.leaving() };
        let primitive = self.words[1];
        self.call_service(service, |this| {
            let places = [RDX, RCX, Rq::R8 as u8];
            places.iter().zip(&words).for_each(|(&place, &word)| assemble!(this; mov Rq(place), Rq(word)));
            places.iter().skip(words.len()).for_each(|&place| this.load_bits(place, Value::UNIT.0 as i64));
            assemble!(this; mov esi, primitive as i32);
        });
        assemble!(self; test rax, rax; jz =>leaving; mov Rq(to), rax);
        Some(Held::word(to, false))
    }

    /// Its first argument is the context, and it may allocate and spend fuel.
    pub fn call_service(&mut self, service: *const (), pass_others: impl FnOnce(&mut Self)) {
        self.call_keeping_registers(service, |this| {
            pass_others(this);
            assemble!(this
                ; lea rdi, [table - size_of::<Context>() as i32]
                ; mov [table + at!(next_free)], next_free
                ; mov [table + at!(fuel)], fuel
            );
        });
        assemble!(self; mov next_free, [table + at!(next_free)]; mov fuel, [table + at!(fuel)]);
    }

    /// The result is left in `rax` or `xmm0`.
    pub fn call_keeping_registers(&mut self, function: *const (), pass_arguments: impl FnOnce(&mut Self)) {
        let general = members(self.state.general_in_use() & LOST_IN_A_CALL);
        let floating = members(self.state.floating_in_use());
        let place = |position: i32| 8 * position;
        (0..).zip(general.clone()).for_each(|(at, kept)| assemble!(self; mov [rsp + place(at)], Rq(kept)));
        (8..).zip(floating.clone()).for_each(|(at, kept)| assemble!(self; movsd [rsp + place(at)], Rx(kept)));
        pass_arguments(self);
        assemble!(self; mov rax, QWORD function as i64; call rax);
        (0..).zip(general).for_each(|(at, kept)| assemble!(self; mov Rq(kept), [rsp + place(at)]));
        (8..).zip(floating).for_each(|(at, kept)| assemble!(self; movsd Rx(kept), [rsp + place(at)]));
    }
}
