//! Constant folding, and which primitives are cheap enough to run before they are needed.

use super::ir::Atom;
use crate::core::Primitive::{self, *};
use crate::vm::heap::value::Value;

pub fn fold(primitive: Primitive, arguments: &[Atom]) -> Option<Atom> {
    let small = |number: Option<i64>| number.filter(|&number| Value::fits_small(number)).map(Atom::Small);
    match (primitive, arguments) {
        // These types share one representation.
        (IntToInteger | IntToChar | CharToInt, &[atom]) | (IntegerToInt, &[atom @ Atom::Small(_)]) => {
            Some(atom)
        }
        (_, &[Atom::Small(left), Atom::Small(right)]) => match primitive {
            IntAdd | IntegerAdd => small(left.checked_add(right)),
            IntSubtract | IntegerSubtract => small(left.checked_sub(right)),
            IntMultiply | IntegerMultiply => small(left.checked_mul(right)),
            IntAnd | IntegerAnd => small(Some(left & right)),
            IntOr | IntegerOr => small(Some(left | right)),
            IntXor | IntegerXor => small(Some(left ^ right)),
            IntShift if (0..64).contains(&right) => small(Some(left << right)),
            IntEqual | IntegerEqual => Some(Atom::Small((left == right).into())),
            IntLess | IntegerLess => Some(Atom::Small((left < right).into())),
            IntLessOrEqual | IntegerLessOrEqual => Some(Atom::Small((left <= right).into())),
            _ => None,
        },
        _ => None,
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cost {
    Constant,
    /// Constant as long as the arguments are small integers.
    ConstantIfSmall,
    Unbounded,
}

pub fn cost(primitive: Primitive) -> Cost {
    match primitive {
        IntAdd | IntSubtract | IntMultiply | IntQuot | IntRem | IntDiv | IntMod | IntEqual | IntLess
        | IntLessOrEqual | IntAnd | IntOr | IntXor | IntShift | IntToDouble | IntegerToInt | DoubleAdd
        | DoubleSubtract | DoubleMultiply | DoubleDivide | DoubleEqual | DoubleLess | DoubleLessOrEqual => {
            Cost::Constant
        }
        IntegerAdd | IntegerSubtract | IntegerMultiply | IntegerQuot | IntegerRem | IntegerDiv
        | IntegerMod | IntegerEqual | IntegerLess | IntegerLessOrEqual | IntegerToDouble => {
            Cost::ConstantIfSmall
        }
        _ => Cost::Unbounded,
    }
}
