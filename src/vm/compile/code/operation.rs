//! Bytecode for primitives. The common arithmetic ones have instructions of their own.

use super::Op;
use super::emit::{Destination, Emitter};
use crate::core::Primitive::{self, *};
use crate::vm::compile::optimise::fold::{Cost, cost};
use crate::vm::compile::optimise::ir::Atom;

impl Emitter<'_> {
    pub fn primitive(&mut self, primitive: Primitive, arguments: &[Atom], destination: Destination) {
        // An `Int` is an `Integer` as it stands.
        if primitive == IntToInteger {
            return self.give(arguments[0], destination);
        }
        let operands = self.operands(arguments);
        if let Some(routine) = self.routines.for_primitive(primitive) {
            return self.call_directly(routine, &operands, destination);
        }
        if let Some(give_up) = self.function.give_up.filter(|_| cost(primitive) == Cost::ConstantIfNarrow) {
            for (operand, _) in
                operands.iter().zip(arguments).filter(|(_, atom)| !matches!(atom, Atom::Small(_)))
            {
                self.code.op(Op::IfNarrow, &[operand.0]);
                self.code.target(give_up);
            }
        }
        if let Some(test) = test_for(primitive, arguments) {
            let shortcut = match destination {
                Destination::Register { cases: Some(cases), .. } if !cases.needs_value => cases.label_for(0),
                _ => None,
            };
            let otherwise = shortcut.unwrap_or_else(|| self.code.label());
            self.code.op(test, &[operands[0].0, operands[1].0]);
            self.code.target(otherwise);
            self.give(Atom::Small(1), destination);
            if shortcut.is_none() {
                self.code.bind(otherwise);
                self.give(Atom::Small(0), destination);
            }
            return;
        }
        let to = self.result_register(destination);
        match instruction_for(primitive) {
            Some(op) => self.code.op(op, &[to, operands[0].0, operands[1].0, primitive as u32]),
            None => self.code.primitive(primitive, to, &operands),
        }
        self.deliver(to, destination);
    }
}

fn test_for(primitive: Primitive, arguments: &[Atom]) -> Option<Op> {
    Some(match primitive {
        IntEqual | IntegerEqual if arguments.iter().any(|atom| matches!(atom, Atom::Small(_))) => Op::IfSame,
        SameMVar | SameIoRef | SameTVar | SameThread => Op::IfSame,
        IntEqual | IntegerEqual => Op::IfEqual,
        IntLess | IntegerLess => Op::IfLess,
        IntLessOrEqual | IntegerLessOrEqual => Op::IfLessOrEqual,
        DoubleEqual => Op::IfDoubleEqual,
        DoubleLess => Op::IfDoubleLess,
        DoubleLessOrEqual => Op::IfDoubleLessOrEqual,
        _ => return None,
    })
}

fn instruction_for(primitive: Primitive) -> Option<Op> {
    Some(match primitive {
        IntAdd | IntegerAdd => Op::Add,
        IntSubtract | IntegerSubtract => Op::Subtract,
        IntMultiply | IntegerMultiply => Op::Multiply,
        IntQuot | IntegerQuot => Op::Quot,
        IntRem | IntegerRem => Op::Rem,
        IntDiv | IntegerDiv => Op::Div,
        IntMod | IntegerMod => Op::Mod,
        IntAnd | IntegerAnd => Op::And,
        IntOr | IntegerOr => Op::Or,
        IntXor | IntegerXor => Op::Xor,
        IntShift => Op::Shift,
        DoubleAdd | DoubleSubtract | DoubleMultiply | DoubleDivide => Op::DoubleArithmetic,
        _ => return None,
    })
}
