//! Arithmetic and comparison on small numbers and doubles. A small number `n` is the word `2n + 1`.

use dynasmrt::{DynasmApi, DynasmLabelApi};

use super::writer::{FIELDS, RAX, RCX, Writer, slot};
use crate::core::Primitive;
use crate::vm::compile::code::Op;
use crate::vm::heap::value::{Header, Kind};

const DOUBLE: Header = Header::new(Kind::Double, 1, 0);

impl Writer<'_> {
    fn load_small(&mut self, into: u8, operand: u32) {
        self.load(into, operand);
        if !self.constant(operand).is_some_and(|value| value.is_small()) {
            let leaving = self.leaving();
            assemble!(self; test Rb(into), 1; jz =>leaving);
        }
    }

    pub fn compare(&mut self, op: Op) {
        let load = if op == Op::IfSame { Self::load } else { Self::load_small };
        load(self, RAX, self.words[1]);
        load(self, RCX, self.words[2]);
        let otherwise = self.label(self.words[3]);
        assemble!(self; cmp rax, rcx);
        match op {
            Op::IfLess => assemble!(self; jge =>otherwise),
            Op::IfLessOrEqual => assemble!(self; jg =>otherwise),
            _ => assemble!(self; jne =>otherwise),
        }
    }

    pub fn arithmetic(&mut self, op: Op) {
        self.load_small(RAX, self.words[2]);
        self.load_small(RCX, self.words[3]);
        let leaving = self.leaving();
        match op {
            Op::Add => assemble!(self; dec rcx; add rax, rcx; jo =>leaving),
            Op::Subtract => assemble!(self; dec rcx; sub rax, rcx; jo =>leaving),
            Op::Multiply => assemble!(self; sar rax, 1; dec rcx; imul rax, rcx; jo =>leaving; inc rax),
            Op::And => assemble!(self; and rax, rcx),
            Op::Or => assemble!(self; or rax, rcx),
            Op::Shift => assemble!(self
                ; sar rcx, 1; lea rdx, [rcx + 63]; cmp rdx, 126; ja =>leaving
                ; test rcx, rcx; jg >left
                ; neg ecx; sar rax, cl; jmp >shifted
                ; left:
                ; lea rsi, [rax - 1]; mov rax, rsi; shl rax, cl
                ; mov rdx, rax; sar rdx, cl; cmp rdx, rsi; jne =>leaving
                ; shifted:
                ; or rax, 1
            ),
            _ => assemble!(self; xor rax, rcx; inc rax),
        }
        assemble!(self; mov [frame + slot(self.words[1])], rax);
    }

    /// Only a positive divisor is handled here.
    pub fn divide(&mut self, op: Op) {
        self.load_small(RAX, self.words[2]);
        let divisor = self.immediate(self.words[3]).filter(|word| word & 1 == 1).map(|word| word >> 1);
        match (divisor.filter(|&divisor| divisor > 0 && divisor.count_ones() == 1), op) {
            (Some(power), Op::Div) => assemble!(self; sar rax, power.trailing_zeros() as i8; or rax, 1),
            (Some(power), Op::Mod) => assemble!(self; and rax, 2 * power - 1),
            _ => {
                self.load_small(RCX, self.words[3]);
                let leaving = self.leaving();
                assemble!(self; sar rcx, 1; test rcx, rcx; jle =>leaving; sar rax, 1; cqo; idiv rcx);
                match op {
                    Op::Quot => {}
                    Op::Rem => assemble!(self; mov rax, rdx),
                    Op::Div => assemble!(self; sar rdx, 63; add rax, rdx),
                    _ => assemble!(self; mov rax, rdx; sar rax, 63; and rax, rcx; add rax, rdx),
                }
                assemble!(self; lea rax, [rax + rax + 1]);
            }
        }
        assemble!(self; mov [frame + slot(self.words[1])], rax);
    }

    /// An unordered pair sets the carry flag, so NaN fails each of these.
    pub fn compare_doubles(&mut self, op: Op) {
        self.load(RAX, self.words[1]);
        self.load(RCX, self.words[2]);
        let otherwise = self.label(self.words[3]);
        assemble!(self; movsd xmm0, [rcx + FIELDS]; ucomisd xmm0, [rax + FIELDS]);
        match op {
            Op::IfDoubleLess => assemble!(self; jbe =>otherwise),
            Op::IfDoubleLessOrEqual => assemble!(self; jb =>otherwise),
            _ => assemble!(self; jb =>otherwise; jne =>otherwise),
        }
    }

    pub fn double_arithmetic(&mut self) {
        self.load(RAX, self.words[2]);
        self.load(RCX, self.words[3]);
        assemble!(self; movsd xmm0, [rax + FIELDS]);
        match Primitive::ALL[self.words[4] as usize] {
            Primitive::DoubleAdd => assemble!(self; addsd xmm0, [rcx + FIELDS]),
            Primitive::DoubleSubtract => assemble!(self; subsd xmm0, [rcx + FIELDS]),
            Primitive::DoubleMultiply => assemble!(self; mulsd xmm0, [rcx + FIELDS]),
            _ => assemble!(self; divsd xmm0, [rcx + FIELDS]),
        }
        self.box_double(self.words[1]);
    }

    pub fn convert(&mut self, primitive: Primitive, operand: u32) {
        self.load_small(RAX, operand);
        if primitive == Primitive::IntegerToInt {
            return assemble!(self; mov [frame + slot(self.words[2])], rax);
        }
        assemble!(self; sar rax, 1; xorps xmm0, xmm0; cvtsi2sd xmm0, rax);
        self.box_double(self.words[2]);
    }

    fn box_double(&mut self, to: u32) {
        self.begin_object(DOUBLE);
        assemble!(self; movsd [next_free + 8], xmm0);
        self.end_object(DOUBLE, to);
    }
}
