//! Arithmetic on untagged doubles, and conversions between numbers.

use dynasmrt::{DynasmApi, DynasmLabelApi};

use super::registers::RAX;
use super::services;
use super::state::Held;
use super::writer::Writer;
use crate::core::Primitive::{self, *};
use crate::runtime::scalar::DoubleFunction;
use crate::vm::compile::code::Op;

impl Writer<'_> {
    /// An unordered pair sets the carry flag, so NaN fails each of these.
    pub fn compare_doubles(&mut self, op: Op) {
        let (left, right) = (self.double(self.words[1]), self.double(self.words[2]));
        let otherwise = self.edge_to(self.words[3]);
        assemble!(self; ucomisd Rx(right), Rx(left));
        match op {
            Op::IfDoubleLess => assemble!(self; jbe =>otherwise),
            Op::IfDoubleLessOrEqual => assemble!(self; jb =>otherwise),
            _ => assemble!(self; jb =>otherwise; jne =>otherwise),
        }
    }

    pub fn double_arithmetic(&mut self) {
        let (left, right, to) =
            (self.double(self.words[2]), self.double(self.words[3]), self.fresh_floating());
        assemble!(self; movaps Rx(to), Rx(left));
        match self.primitive() {
            DoubleAdd => assemble!(self; addsd Rx(to), Rx(right)),
            DoubleSubtract => assemble!(self; subsd Rx(to), Rx(right)),
            DoubleMultiply => assemble!(self; mulsd Rx(to), Rx(right)),
            _ => assemble!(self; divsd Rx(to), Rx(right)),
        }
        self.define(self.words[1], Held::double(to));
    }

    pub fn convert(&mut self, primitive: Primitive, operand: u32) -> Held {
        match primitive {
            IntegerToInt => Held::int(self.int(operand)),
            IntToDouble | IntegerToDouble => {
                let (int, to) = (self.int(operand), self.fresh_floating());
                assemble!(self; xorps Rx(to), Rx(to); cvtsi2sd Rx(to), Rq(int));
                Held::double(to)
            }
            WordToDouble => {
                let (word, to) = (self.int(operand), self.fresh_floating());
                // Each half is exact, so the sum is rounded once.
                self.load_bits(RAX, 2f64.powi(32).to_bits() as i64);
                assemble!(self
                    ; movq xmm0, rax
                    ; mov rax, Rq(word); shr rax, 32
                    ; xorps Rx(to), Rx(to); cvtsi2sd Rx(to), rax; mulsd Rx(to), xmm0
                    ; mov eax, Rd(word)
                    ; cvtsi2sd xmm0, rax; addsd Rx(to), xmm0
                );
                Held::double(to)
            }
            DoubleToBits => {
                let (double, to) = (self.double(operand), self.fresh());
                assemble!(self; movq Rq(to), Rx(double));
                Held::int(to)
            }
            _ => {
                let (double, to) = (self.double(operand), self.fresh());
                let leaving = self.leaving();
                // Whatever is out of range gives the least number, and only for that does this overflow.
                assemble!(self; cvttsd2si Rq(to), Rx(double); cmp Rq(to), 1; jo =>leaving);
                Held::int(to)
            }
        }
    }

    pub fn double_function(&mut self, which: i64, operand: u32) -> Held {
        let (double, to) = (self.double(operand), self.fresh_floating());
        let rounds = std::arch::is_x86_feature_detected!("sse4.1");
        match DoubleFunction::common(which) {
            Some(DoubleFunction::Negate) => {
                assemble!(self; movq rax, Rx(double); btc rax, 63; movq Rx(to), rax)
            }
            Some(DoubleFunction::Abs) => assemble!(self; movq rax, Rx(double); btr rax, 63; movq Rx(to), rax),
            Some(DoubleFunction::Sqrt) => assemble!(self; movaps Rx(to), Rx(double); sqrtsd Rx(to), Rx(to)),
            Some(DoubleFunction::Round) if rounds => assemble!(self; roundpd Rx(to), Rx(double), 8),
            Some(DoubleFunction::Floor) if rounds => assemble!(self; roundpd Rx(to), Rx(double), 9),
            Some(DoubleFunction::Ceiling) if rounds => assemble!(self; roundpd Rx(to), Rx(double), 10),
            Some(DoubleFunction::ToSingle) => {
                assemble!(self; movaps Rx(to), Rx(double); cvtsd2ss Rx(to), Rx(to); cvtss2sd Rx(to), Rx(to))
            }
            _ => {
                self.call_keeping_registers(services::double_function as *const (), |this| {
                    assemble!(this; movaps xmm0, Rx(double));
                    this.load_bits(dynasmrt::x64::Rq::RDI as u8, which);
                });
                assemble!(self; movaps Rx(to), xmm0);
            }
        }
        Held::double(to)
    }

    pub fn double_power(&mut self, base: u32, exponent: u32) -> Held {
        let (base, exponent, to) = (self.double(base), self.double(exponent), self.fresh_floating());
        self.call_keeping_registers(services::double_power as *const (), |this| {
            assemble!(this; movaps xmm0, Rx(base); movaps xmm1, Rx(exponent));
        });
        assemble!(self; movaps Rx(to), xmm0);
        Held::double(to)
    }
}
