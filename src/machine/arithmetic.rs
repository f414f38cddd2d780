//! Primitives on literals, written plainly and apart from the fast machine's, so that each checks the other.

use dashu_int::IBig;
use dashu_int::ops::{BitTest, UnsignedAbs};
use num_integer::Integer;
use num_traits::ToPrimitive;

use crate::core::Primitive::*;
use crate::core::{Literal, Operation, Program, Type};
use crate::runtime::scalar;

pub enum Computed {
    Literal(Literal),
    Truth(bool),
    /// To be put in front of the second operand.
    Digits(String),
}

fn integer(operands: &[&Literal], position: usize) -> IBig {
    match operands.get(position) {
        Some(Literal::Int(number)) => (*number).into(),
        Some(Literal::Integer(number)) => number.clone(),
        Some(Literal::Char(code)) => (*code).into(),
        _ => IBig::ZERO,
    }
}

pub fn int(operands: &[&Literal], position: usize) -> i64 {
    wrap(&integer(operands, position))
}

fn wrap(number: &IBig) -> i64 {
    (number & IBig::from(u64::MAX)).to_u64().unwrap_or(0) as i64
}

/// None if the primitive is not arithmetic.
pub fn compute(operation: Operation, operands: &[&Literal], program: &Program) -> Option<Computed> {
    let (left, right) = (integer(operands, 0), integer(operands, 1));
    let [x, y] = [0, 1].map(|at| {
        if let Some(Literal::Double(bits)) = operands.get(at) { f64::from_bits(*bits) } else { 0.0 }
    });
    let truth = |holds: bool| Some(Computed::Truth(holds));
    let double = |number: f64| Some(Computed::Literal(Literal::Double(number.to_bits())));
    let unsigned = |number: &IBig| number & IBig::from(u64::MAX);
    let number: IBig = match operation.primitive {
        Capabilities => IBig::ONE,
        IntAdd | IntegerAdd => left + right,
        IntSubtract | IntegerSubtract => left - right,
        IntMultiply | IntegerMultiply => left * right,
        IntQuot | IntRem | IntDiv | IntMod | IntegerQuot | IntegerRem | IntegerDiv | IntegerMod
        | WordQuot | WordRem
            if right.is_zero() =>
        {
            right
        }
        IntQuot | IntegerQuot => left / right,
        IntRem | IntegerRem => left % right,
        WordQuot => unsigned(&left) / unsigned(&right),
        WordRem => unsigned(&left) % unsigned(&right),
        WordToInteger => unsigned(&left),
        WordToDouble => return double(scalar::encode_double(&unsigned(&left), 0)),
        IntCountBits => {
            let is_clear = |position: &usize| !unsigned(&right).bit(*position);
            match wrap(&left) {
                0 => 64 - (0..64).filter(is_clear).count(),
                1 => (0..64).rev().take_while(is_clear).count(),
                _ => (0..64).take_while(is_clear).count(),
            }
            .into()
        }
        IntDiv | IntegerDiv => left.div_floor(&right),
        IntMod | IntegerMod => left.mod_floor(&right),
        IntegerGcd if right.is_zero() => left.unsigned_abs().into(),
        IntegerGcd => left.gcd(&right),
        IntAnd | IntegerAnd => left & right,
        IntOr | IntegerOr => left | right,
        IntXor | IntegerXor => left ^ right,
        IntShift | IntegerShift if wrap(&right) < 0 => left >> wrap(&right).unsigned_abs() as usize,
        IntShift => left << wrap(&right).min(64) as usize,
        IntegerShift => left << usize::from(u16::try_from(wrap(&right)).ok()?),
        IntToInteger | IntegerToInt | IntToChar | CharToInt => left,
        IntegerBit => left >> wrap(&right) as usize & IBig::ONE,
        IntegerBitLength => left.unsigned_abs().bit_len().into(),
        CharCategory | CharToUpper | CharToLower => {
            scalar::character_function(operation.primitive, wrap(&left) as u32).into()
        }
        DoubleTruncate => scalar::truncate(x),
        DoubleToBits => x.to_bits().into(),
        IntEqual | IntegerEqual => return truth(left == right),
        IntLess | IntegerLess => return truth(left < right),
        IntLessOrEqual | IntegerLessOrEqual => return truth(left <= right),
        DoubleEqual => return truth(x == y),
        DoubleLess => return truth(x < y),
        DoubleLessOrEqual => return truth(x <= y),
        DoubleAdd => return double(x + y),
        DoubleSubtract => return double(x - y),
        DoubleMultiply => return double(x * y),
        DoubleDivide => return double(x / y),
        DoublePower => return double(x.powf(y)),
        DoubleFunction => return double(scalar::double_function(wrap(&left), y)),
        IntToDouble | IntegerToDouble | DoubleEncode => {
            return double(scalar::encode_double(&left, wrap(&right)));
        }
        IntegerShows => return Some(Computed::Digits(left.to_string())),
        _ => return None,
    };
    Some(Computed::Literal(match program.types.representation(operation.result) {
        Type::Integer => Literal::Integer(number),
        Type::Char => Literal::Char(wrap(&number) as u32),
        _ => Literal::Int(wrap(&number)),
    }))
}
