//! A strict field of 64 bits lies in two words of its constructor: the upper 63 bits, and then the lowest.
//! Each is a small number, so the field needs no object, and nothing else in the machine need know.

use super::facts::Fact;
use super::ir::{Atom, Tail};
use crate::core::Primitive::{self, IntAnd, IntOr, IntShift};

/// What a value is of some number.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Bits {
    Upper,
    Lowest,
    AllButLowest,
}

pub fn split(number: Atom) -> [Tail; 2] {
    [(IntShift, -1), (IntAnd, 1)]
        .map(|(primitive, by)| Tail::Primitive(primitive, vec![number, Atom::Small(by)]))
}

pub fn even_part(upper: Atom) -> Tail {
    Tail::Primitive(IntShift, vec![upper, Atom::Small(1)])
}

pub fn whole(even_part: Atom, lowest: Atom) -> Tail {
    Tail::Primitive(IntOr, vec![even_part, lowest])
}

pub fn joined(upper: i64, lowest: i64) -> i64 {
    upper << 1 | lowest
}

/// What the primitive's result is, given what is known of its first argument.
pub fn part(primitive: Primitive, arguments: &[Atom], first: Option<&Fact>) -> Option<Fact> {
    match (primitive, arguments, first) {
        (IntShift, &[number, Atom::Small(-1)], _) => Some(Fact::Part(Bits::Upper, number)),
        (IntAnd, &[number, Atom::Small(1)], _) => Some(Fact::Part(Bits::Lowest, number)),
        (IntShift, [_, Atom::Small(1)], Some(&Fact::Part(Bits::Upper, number))) => {
            Some(Fact::Part(Bits::AllButLowest, number))
        }
        _ => None,
    }
}

/// The number that these two operands of an `IntOr` were split from.
pub fn rejoined(left: &Fact, right: &Fact) -> Option<Atom> {
    match (left, right) {
        (&Fact::Part(Bits::AllButLowest, number), &Fact::Part(Bits::Lowest, same)) if number == same => {
            Some(number)
        }
        _ => None,
    }
}
