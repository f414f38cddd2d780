//! Constant folding, and what is cheap enough to run before they are needed.

use super::ir::{Atom, Block, Step, Tail};
use crate::core::Primitive::{self, *};
use crate::vm::heap::value::Value;

/// The size up to which a choice that cannot fail is made at once.
const LARGEST_CHEAP_BRANCHES: usize = 12;

pub fn fold(primitive: Primitive, arguments: &[Atom]) -> Option<Atom> {
    let small = |number: Option<i64>| number.filter(|&number| Value::fits_small(number)).map(Atom::Small);
    match (primitive, arguments) {
        // These types share one representation.
        (IntToChar | CharToInt, &[atom])
        | (IntToInteger | IntegerToInt, &[atom @ Atom::Small(_)])
        | (WordToInteger, &[atom @ Atom::Small(0..)]) => Some(atom),
        (IntAdd | IntSubtract | IntOr | IntXor | IntShift | IntegerAdd, &[atom, Atom::Small(0)])
        | (IntAdd | IntegerAdd, &[Atom::Small(0), atom])
        | (IntMultiply, &[atom, Atom::Small(1)] | &[Atom::Small(1), atom]) => Some(atom),
        (_, &[Atom::Small(left), Atom::Small(right)]) => match primitive {
            IntAdd | IntegerAdd => small(left.checked_add(right)),
            IntSubtract | IntegerSubtract => small(left.checked_sub(right)),
            IntMultiply | IntegerMultiply => small(left.checked_mul(right)),
            IntQuot | IntegerQuot => small(left.checked_div(right)),
            IntRem | IntegerRem => small(left.checked_rem(right)),
            IntDiv | IntegerDiv if right > 0 => small(Some(left.div_euclid(right))),
            IntMod | IntegerMod if right > 0 => small(Some(left.rem_euclid(right))),
            IntAnd | IntegerAnd => small(Some(left & right)),
            IntOr | IntegerOr => small(Some(left | right)),
            IntXor | IntegerXor => small(Some(left ^ right)),
            IntShift if (0..64).contains(&right) => small(Some(left << right)),
            IntShift if (-63..0).contains(&right) => small(Some(left >> -right)),
            IntEqual | IntegerEqual => Some(Atom::Small((left == right).into())),
            IntLess | IntegerLess => Some(Atom::Small((left < right).into())),
            IntLessOrEqual | IntegerLessOrEqual => Some(Atom::Small((left <= right).into())),
            _ => None,
        },
        _ => None,
    }
}

/// What does the work of a conversion from an `Integer` that `widening` made. None is no work at all.
pub fn shortcut(widening: Primitive, conversion: Primitive) -> Option<Option<Primitive>> {
    match (widening, conversion) {
        (_, IntegerToInt) => Some(None),
        (IntToInteger, IntegerToDouble) => Some(Some(IntToDouble)),
        (WordToInteger, IntegerToDouble) => Some(Some(WordToDouble)),
        _ => None,
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cost {
    Constant,
    /// Constant as long as the arguments fit in 64 bits.
    ConstantIfNarrow,
    /// Constant, but it relies on a check that the library has made, so it cannot move away from that.
    Checked,
    Unbounded,
}

pub fn cost(primitive: Primitive) -> Cost {
    match primitive {
        IntAdd | IntSubtract | IntMultiply | IntQuot | IntRem | IntDiv | IntMod | IntEqual | IntLess
        | IntLessOrEqual | IntAnd | IntOr | IntXor | IntShift | IntCountBits | IntToInteger | IntToDouble
        | WordQuot | WordRem | WordToInteger | WordToDouble | IntegerToInt | DoubleAdd | DoubleSubtract
        | DoubleMultiply | DoubleDivide | DoubleEqual | DoubleLess | DoubleLessOrEqual | DoubleFunction
        | DoubleToBits | DoubleTruncate => Cost::Constant,
        IntegerAdd | IntegerSubtract | IntegerMultiply | IntegerQuot | IntegerRem | IntegerDiv
        | IntegerMod | IntegerEqual | IntegerLess | IntegerLessOrEqual | IntegerToDouble => {
            Cost::ConstantIfNarrow
        }
        ArrayIndex => Cost::Checked,
        _ => Cost::Unbounded,
    }
}

pub fn is_cheap_step(step: &Step) -> bool {
    match step {
        Step::Let(..) | Step::LetRec(_) | Step::Unpack(..) => true,
        Step::Bind(_, block) => block.steps.is_empty() && is_cheap_tail(&block.tail),
    }
}

/// Whether it gives an evaluated result in a few steps that cannot fail.
pub fn is_cheap_tail(tail: &Tail) -> bool {
    let is_cheap_branch = |branch: &Block| {
        branch.size_within(LARGEST_CHEAP_BRANCHES).is_some()
            && branch.steps.iter().all(|step| matches!(step, Step::Bind(..)) && is_cheap_step(step))
            && (matches!(branch.tail, Tail::Return(_)) || is_cheap_tail(&branch.tail))
    };
    match tail {
        Tail::Primitive(primitive, _) => cost(*primitive) == Cost::Constant,
        Tail::Switch(_, arms, _) => (1..=2).contains(&arms.len()) && tail.branches().all(is_cheap_branch),
        _ => false,
    }
}
