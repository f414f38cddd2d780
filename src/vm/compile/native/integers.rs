//! Arithmetic on tagged words, for numbers that may be of any size. A small number `n` is the word `2n + 1`.

use dynasmrt::{DynamicLabel, DynasmApi, DynasmLabelApi};

use super::services;
use super::state::Held;
use super::writer::Writer;
use crate::vm::compile::code::Op;

impl Writer<'_> {
    fn require_small(&mut self, operands: [u32; 2], words: [u8; 2], otherwise: DynamicLabel) {
        for (operand, word) in operands.into_iter().zip(words) {
            if !self.held(operand).constant.is_some_and(|value| value.is_small()) {
                assemble!(self; test Rb(word), 1; jz =>otherwise);
            }
        }
    }

    /// Sets the flags as for a signed comparison.
    pub fn compare_tagged(&mut self, left: u32, right: u32) {
        let (words, compared) = ([self.word(left), self.word(right)], self.new_label());
        let is_large = self.later(move |this| {
            this.call_keeping_registers(services::compare as *const (), |this| {
                assemble!(this; mov rdx, Rq(words[0]); mov rsi, Rq(words[1]); mov rdi, rdx);
            });
            assemble!(this; test rax, rax; jmp =>compared);
        });
        self.require_small([left, right], words, is_large);
        assemble!(self; cmp Rq(words[0]), Rq(words[1]); =>compared);
    }

    pub fn integer_arithmetic(&mut self, op: Op) {
        let (operands, primitive) = ([self.words[2], self.words[3]], self.words[4]);
        let (words @ [left, right], to) = (operands.map(|operand| self.word(operand)), self.fresh());
        let untagged =
            (!matches!(op, Op::Add | Op::Subtract | Op::Multiply)).then(|| [self.fresh(), self.fresh()]);
        let (leaving, done) = (self.leaving(), self.new_label());
        let is_large = self.later(move |this| {
            this.call_service(services::large_arithmetic as *const (), |this| {
                assemble!(this; mov rdx, Rq(left); mov rcx, Rq(right); mov esi, primitive as i32);
            });
            assemble!(this; test rax, rax; jz =>leaving; mov Rq(to), rax; jmp =>done);
        });
        self.require_small(operands, words, is_large);
        match (op, untagged) {
            (_, Some(untagged @ [number, divisor])) => {
                assemble!(self; mov Rq(number), Rq(left); sar Rq(number), 1; mov Rq(divisor), Rq(right); sar Rq(divisor), 1);
                let known = self
                    .held(operands[1])
                    .constant
                    .filter(|value| value.is_small())
                    .map(|value| value.as_small());
                self.divide_into(to, op, untagged, known, is_large);
                assemble!(self; lea Rq(to), [Rq(to) + Rq(to) + 1]);
            }
            (Op::Add, _) => assemble!(self; lea Rq(to), [Rq(left) - 1]; add Rq(to), Rq(right); jo =>is_large),
            (Op::Subtract, _) => {
                assemble!(self; mov Rq(to), Rq(left); sub Rq(to), Rq(right); jo =>is_large; inc Rq(to))
            }
            _ => assemble!(self
                ; mov Rq(to), Rq(left); sar Rq(to), 1
                ; lea rax, [Rq(right) - 1]
                ; imul Rq(to), rax; jo =>is_large
                ; inc Rq(to)
            ),
        }
        assemble!(self; =>done);
        self.define(self.words[1], Held::word(to, true));
    }
}
