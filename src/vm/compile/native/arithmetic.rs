//! Arithmetic on untagged `Int`s.

use dynasmrt::{DynamicLabel, DynasmApi, DynasmLabelApi};

use super::registers::{RAX, RDX};
use super::state::Held;
use super::writer::Writer;
use crate::core::Primitive::{self, *};
use crate::vm::compile::code::Op;

enum Source {
    Register(u8),
    Immediate(i32),
}

/// A power of two that fits in an instruction.
fn short_power(number: i64) -> Option<i32> {
    i32::try_from(number).ok().filter(|&number| number > 0 && number.count_ones() == 1)
}

impl Writer<'_> {
    fn source(&mut self, operand: u32) -> Source {
        let immediate = self.held(operand).constant_int().and_then(|number| i32::try_from(number).ok());
        immediate.map_or_else(|| Source::Register(self.int(operand)), Source::Immediate)
    }

    pub fn primitive(&self) -> Primitive {
        Primitive::ALL[self.words[4] as usize]
    }

    pub fn if_narrow(&mut self) {
        let operand = self.words[1];
        if self.held(operand).int.is_some() {
            return;
        }
        let word = self.word(operand);
        let (otherwise, narrow) = (self.edge_to(self.words[2]), self.new_label());
        let is_boxed = self.later(move |this| {
            assemble!(this; mov rax, Rq(word); call QWORD [table + at!(unbox_int)]; jc =>otherwise; jmp =>narrow);
        });
        assemble!(self; test Rb(word), 1; jz =>is_boxed; =>narrow);
    }

    pub fn compare(&mut self, op: Op) {
        let is_swapped = self.held(self.words[1]).constant.is_some();
        let [left, right] =
            if is_swapped { [self.words[2], self.words[1]] } else { [self.words[1], self.words[2]] };
        if self.held(left).int.or(self.held(right).int).is_none() {
            self.compare_tagged(left, right);
        } else {
            match (self.int(left), self.source(right)) {
                (left, Source::Register(right)) => assemble!(self; cmp Rq(left), Rq(right)),
                (left, Source::Immediate(right)) => assemble!(self; cmp Rq(left), right),
            }
        }
        let otherwise = self.edge_to(self.words[3]);
        match (op, is_swapped) {
            (Op::IfLess, false) => assemble!(self; jge =>otherwise),
            (Op::IfLess, true) => assemble!(self; jle =>otherwise),
            (Op::IfLessOrEqual, false) => assemble!(self; jg =>otherwise),
            (Op::IfLessOrEqual, true) => assemble!(self; jl =>otherwise),
            _ => assemble!(self; jne =>otherwise),
        }
    }

    pub fn arithmetic(&mut self, op: Op) {
        if matches!(self.primitive(), IntegerAdd | IntegerSubtract | IntegerMultiply) {
            return self.integer_arithmetic(op);
        }
        let (mut left, mut right) = (self.words[2], self.words[3]);
        if op != Op::Subtract && self.held(left).constant.is_some() {
            std::mem::swap(&mut left, &mut right);
        }
        let (left, right, to) = (self.int(left), self.source(right), self.fresh());
        assemble!(self; mov Rq(to), Rq(left));
        match (op, right) {
            (Op::Add, Source::Register(right)) => assemble!(self; add Rq(to), Rq(right)),
            (Op::Add, Source::Immediate(right)) => assemble!(self; add Rq(to), right),
            (Op::Subtract, Source::Register(right)) => assemble!(self; sub Rq(to), Rq(right)),
            (Op::Subtract, Source::Immediate(right)) => assemble!(self; sub Rq(to), right),
            (Op::Multiply, Source::Register(right)) => assemble!(self; imul Rq(to), Rq(right)),
            (Op::Multiply, Source::Immediate(right)) => assemble!(self; imul Rq(to), Rq(to), right),
            (Op::And, Source::Register(right)) => assemble!(self; and Rq(to), Rq(right)),
            (Op::And, Source::Immediate(right)) => assemble!(self; and Rq(to), right),
            (Op::Or, Source::Register(right)) => assemble!(self; or Rq(to), Rq(right)),
            (Op::Or, Source::Immediate(right)) => assemble!(self; or Rq(to), right),
            (_, Source::Register(right)) => assemble!(self; xor Rq(to), Rq(right)),
            (_, Source::Immediate(right)) => assemble!(self; xor Rq(to), right),
        }
        self.define(self.words[1], Held::int(to));
    }

    /// Left for a positive count, and right for a negative one.
    pub fn shift(&mut self) {
        let (number, count, to) = (self.int(self.words[2]), self.source(self.words[3]), self.fresh());
        assemble!(self; mov Rq(to), Rq(number));
        match count {
            Source::Immediate(64..) => assemble!(self; xor Rd(to), Rd(to)),
            Source::Immediate(count @ 0..) => assemble!(self; shl Rq(to), count as i8),
            Source::Immediate(count) => assemble!(self; sar Rq(to), count.unsigned_abs().min(63) as i8),
            Source::Register(count) => {
                let leaving = self.leaving();
                assemble!(self
                    ; mov rcx, Rq(count)
                    ; cmp rcx, 63
                    ; jbe >left
                    ; neg rcx
                    ; cmp rcx, 63
                    ; ja =>leaving
                    ; sar Rq(to), cl
                    ; jmp >shifted
                    ; left:
                    ; shl Rq(to), cl
                    ; shifted:
                );
            }
        }
        self.define(self.words[1], Held::int(to));
    }

    pub fn divide(&mut self, op: Op) {
        if !matches!(self.primitive(), IntQuot | IntRem | IntDiv | IntMod) {
            return self.integer_arithmetic(op);
        }
        let (known, number) = (self.held(self.words[3]).constant_int(), self.int(self.words[2]));
        let divisor = known.and_then(short_power).map_or_else(|| self.int(self.words[3]), |_| number);
        let (to, leaving) = (self.fresh(), self.leaving());
        self.divide_into(to, op, [number, divisor], known, leaving);
        self.define(self.words[1], Held::int(to));
    }

    /// Goes to `otherwise` unless the divisor is positive. Its register is not needed if it is known to be a `short_power`.
    pub fn divide_into(
        &mut self,
        to: u8,
        op: Op,
        [number, divisor]: [u8; 2],
        known: Option<i64>,
        otherwise: DynamicLabel,
    ) {
        if let Some(power) = known.and_then(short_power) {
            return self.divide_by_power(to, op, number, power);
        }
        match known.filter(|&known| known > 0 && known.count_ones() > 1) {
            Some(known) => self.divide_by_multiplying(number, divisor, known),
            None => {
                assemble!(self; test Rq(divisor), Rq(divisor); jle =>otherwise; mov rax, Rq(number); cqo; idiv Rq(divisor))
            }
        }
        match op {
            Op::Quot => assemble!(self; mov Rq(to), rax),
            Op::Rem => assemble!(self; mov Rq(to), rdx),
            Op::Div => assemble!(self; sar rdx, 63; lea Rq(to), [rax + rdx]),
            _ => assemble!(self; mov Rq(to), rdx; sar rdx, 63; and rdx, Rq(divisor); add Rq(to), rdx),
        }
    }

    /// Leaves the quotient in `rax` and the remainder in `rdx`, as `idiv` would. After Granlund and Montgomery.
    fn divide_by_multiplying(&mut self, number: u8, divisor: u8, known: i64) {
        let bits = (known - 1).ilog2() + 1;
        self.load_bits(RAX, ((1u128 << (63 + bits)) / known as u128 + 1) as i64);
        assemble!(self
            ; imul Rq(number)
            ; lea rax, [rdx + Rq(number)]
            ; sar rax, (bits - 1) as i8
            ; mov rdx, Rq(number)
            ; bt rdx, 63
            ; adc rax, 0
            ; mov rcx, rax
            ; imul rcx, Rq(divisor)
            ; sub rdx, rcx
        );
    }

    fn divide_by_power(&mut self, to: u8, op: Op, number: u8, power: i32) {
        let bits = power.trailing_zeros() as i8;
        assemble!(self; mov Rq(to), Rq(number));
        // Rounding towards zero is rounding down, once a negative number has been raised by this.
        if matches!(op, Op::Quot | Op::Rem) {
            assemble!(self; mov rax, Rq(number); sar rax, 63; and eax, power - 1; add Rq(to), rax);
        }
        match op {
            Op::Quot | Op::Div => assemble!(self; sar Rq(to), bits),
            Op::Rem => assemble!(self; and Rq(to), power - 1; sub Rq(to), rax),
            _ => assemble!(self; and Rq(to), power - 1),
        }
    }

    pub fn divide_words(&mut self, primitive: Primitive, number: u32, divisor: u32) -> Held {
        let (number, divisor, to) = (self.int(number), self.int(divisor), self.fresh());
        let leaving = self.leaving();
        assemble!(self; test Rq(divisor), Rq(divisor); jz =>leaving; mov rax, Rq(number); xor edx, edx; div Rq(divisor));
        assemble!(self; mov Rq(to), Rq(if primitive == WordQuot { RAX } else { RDX }));
        Held::int(to)
    }

    /// None if the processor has no instruction for it.
    pub fn count_bits(&mut self, which: i64, operand: u32) -> Option<Held> {
        use std::arch::is_x86_feature_detected as has;
        let (bits, to) =
            (has!("popcnt") && has!("lzcnt") && has!("bmi1")).then(|| (self.int(operand), self.fresh()))?;
        match which {
            0 => assemble!(self; popcnt Rq(to), Rq(bits)),
            1 => assemble!(self; lzcnt Rq(to), Rq(bits)),
            _ => assemble!(self; tzcnt Rq(to), Rq(bits)),
        }
        Some(Held::int(to))
    }
}
