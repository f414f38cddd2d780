//! Arithmetic beyond what the dispatch loop does on small numbers.

mod digits;

use std::cmp::Ordering;

use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, Sign, UBig};
use num_integer::Integer;

use crate::core::Primitive::{self, *};
use crate::runtime::scalar::{character_function, double_function, encode_double, truncate};
use crate::vm::heap::Heap;
use crate::vm::heap::value::{Header, Kind, Value};

/// Gives the number as a small value, or has `allocate` make its object.
#[inline]
pub fn encode(number: &IBig, allocate: impl FnOnce(Header, &[Value]) -> Value) -> Value {
    if let Some(small) = i64::try_from(number).ok().filter(|&small| Value::fits_small(small)) {
        return Value::small(small);
    }
    let (sign, digits) = number.as_sign_words();
    let kind = if sign == Sign::Negative { Kind::Negative } else { Kind::Positive };
    allocate(Header::new(kind, digits.len(), 0), Value::from_words(digits))
}

#[inline]
pub fn decode(value: Value) -> IBig {
    if value.is_small() {
        return value.as_small().into();
    }
    let sign = if value.kind() == Kind::Negative { Sign::Negative } else { Sign::Positive };
    IBig::from_parts(sign, value.with_words(UBig::from_words))
}

/// The low 64 bits.
#[inline]
pub fn int(value: Value) -> i64 {
    match value.is_small() {
        true => value.as_small(),
        false if value.kind() == Kind::Negative => (value.field(0).0 as i64).wrapping_neg(),
        false => value.field(0).0 as i64,
    }
}

/// The number, if it fits in 64 bits.
#[inline(always)]
pub fn narrow(value: Value) -> Option<i64> {
    let fits = |number: &i64| {
        value.is_small() || digits(value) == 1 && (*number < 0) == (value.kind() == Kind::Negative)
    };
    Some(int(value)).filter(fits)
}

pub fn digits(value: Value) -> usize {
    if value.is_small() { 1 } else { value.header().size() }
}

fn bit(value: Value, position: usize) -> bool {
    if value.is_small() {
        return value.as_small() >> position.min(63) & 1 == 1;
    }
    let at = position / 64;
    let digit = if at < digits(value) { value.field(at).0 } else { 0 };
    let digit = match value.kind() {
        // Negating carries through the zeros at the low end.
        Kind::Negative if value.fields().take(at).all(|lower| lower.0 == 0) => digit.wrapping_neg(),
        Kind::Negative => !digit,
        _ => digit,
    };
    digit >> (position % 64) & 1 == 1
}

pub fn compare(left: Value, right: Value) -> Ordering {
    let rank = |value: Value| match value.is_small() {
        true => 0,
        false if value.kind() == Kind::Negative => -(digits(value) as isize),
        false => digits(value) as isize,
    };
    let magnitude = |value: Value| value.fields().rev().map(|digit| digit.0);
    rank(left).cmp(&rank(right)).then_with(|| match rank(left).cmp(&0) {
        Ordering::Equal => left.as_small().cmp(&right.as_small()),
        Ordering::Greater => magnitude(left).cmp(magnitude(right)),
        Ordering::Less => magnitude(right).cmp(magnitude(left)),
    })
}

impl Heap {
    pub fn int(&mut self, number: i64) -> Value {
        if Value::fits_small(number) {
            return Value::small(number);
        }
        self.object(
            if number < 0 { Kind::Negative } else { Kind::Positive },
            0,
            &[Value(number.unsigned_abs())],
        )
    }

    fn integer(&mut self, number: &IBig) -> Value {
        encode(number, |header, digits| self.object_from(header, digits.iter().copied()))
    }
}

/// An upper bound on the digits of the result, so that a huge one can be refused before it is computed.
pub fn result_digits(primitive: Primitive, left: Value, right: Value) -> usize {
    match primitive {
        IntegerMultiply => digits(left) + digits(right),
        IntegerShift if left != Value::small(0) => digits(left) + int(right).max(0) as usize / 64 + 1,
        IntegerShows => digits(left) * 60,
        IntegerAdd | IntegerSubtract | IntegerQuot | IntegerRem | IntegerDiv | IntegerMod | IntegerGcd => {
            digits(left).max(digits(right))
        }
        _ => 0,
    }
}

/// None if the primitive is not arithmetic. One of a single argument ignores `right`.
pub fn compute(primitive: Primitive, left: Value, right: Value, heap: &mut Heap) -> Option<Value> {
    let mut ints = |operation: fn(i64, i64) -> i64| heap.int(operation(int(left), int(right)));
    Some(match primitive {
        IntAdd => ints(i64::wrapping_add),
        IntSubtract => ints(i64::wrapping_sub),
        IntMultiply => ints(i64::wrapping_mul),
        IntQuot | IntRem | IntDiv | IntMod | IntegerQuot | IntegerRem | IntegerDiv | IntegerMod
        | WordQuot | WordRem
            if right == Value::small(0) =>
        {
            right
        }
        IntQuot => ints(i64::wrapping_div),
        IntRem => ints(i64::wrapping_rem),
        IntDiv => ints(|left, right| Integer::div_floor(&i128::from(left), &right.into()) as i64),
        IntMod => ints(|left, right| i128::from(left).mod_floor(&right.into()) as i64),
        WordQuot => ints(|left, right| (left as u64 / right as u64) as i64),
        WordRem => ints(|left, right| (left as u64 % right as u64) as i64),
        IntCountBits => ints(|which, bits| match which {
            0 => bits.count_ones().into(),
            1 => bits.leading_zeros().into(),
            _ => bits.trailing_zeros().into(),
        }),
        IntAnd => ints(|left, right| left & right),
        IntOr => ints(|left, right| left | right),
        IntXor => ints(|left, right| left ^ right),
        IntShift => ints(|left, count| match count {
            64.. => 0,
            0.. => left << count,
            _ => left >> count.unsigned_abs().min(63),
        }),
        WordToInteger => heap.integer(&(int(left) as u64).into()),
        WordToDouble => heap.double(int(left) as u64 as f64),
        IntegerToInt => heap.int(int(left)),
        IntToDouble => heap.double(int(left) as f64),
        IntegerToDouble if left.is_small() => heap.double(left.as_small() as f64),
        IntegerToDouble => heap.double(encode_double(&decode(left), 0)),
        IntegerBit => Value::small(bit(left, int(right) as usize).into()),
        IntegerBitLength => heap.int(decode(left).unsigned_abs().bit_len() as i64),
        IntegerGcd if left.is_small() && right.is_small() => heap.int(left.as_small().gcd(&right.as_small())),
        IntegerShows if left.is_small() => heap.string(&left.as_small().to_string(), right),
        IntegerShows => heap.string(&decode(left).to_string(), right),
        DoubleAdd => heap.double(left.as_double() + right.as_double()),
        DoubleSubtract => heap.double(left.as_double() - right.as_double()),
        DoubleMultiply => heap.double(left.as_double() * right.as_double()),
        DoubleDivide => heap.double(left.as_double() / right.as_double()),
        DoublePower => heap.double(left.as_double().powf(right.as_double())),
        DoubleFunction => heap.double(double_function(int(left), right.as_double())),
        DoubleTruncate if left.as_double().abs() < 1e18 => heap.int(left.as_double() as i64),
        DoubleTruncate => heap.integer(&truncate(left.as_double())),
        DoubleToBits => heap.int(left.as_double().to_bits() as i64),
        // Both factors are exact, so the product is rounded once.
        DoubleEncode
            if left.is_small() && int(left).abs() <= 1 << 53 && (-1022..=1023).contains(&int(right)) =>
        {
            heap.double(int(left) as f64 * f64::from_bits(((int(right) + 1023) as u64) << 52))
        }
        DoubleEncode => heap.double(encode_double(&decode(left), int(right))),
        CharCategory | CharToUpper | CharToLower => {
            Value::small(character_function(primitive, left.as_small() as u32).into())
        }
        IntegerGcd if right.is_small() && right != Value::small(0) => {
            let remainder = digits::compute(IntegerRem, left, right, heap)?;
            heap.int(int(remainder).gcd(&right.as_small()))
        }
        _ => match digits::compute(primitive, left, right, heap) {
            Some(result) => result,
            None => heap.integer(&big_operation(primitive, left, right)?),
        },
    })
}

fn big_operation(primitive: Primitive, left: Value, right: Value) -> Option<IBig> {
    let operation: fn(IBig, IBig) -> IBig = match primitive {
        IntegerMultiply => |left, right| left * right,
        IntegerQuot => |left, right| left / right,
        IntegerRem => |left, right| left % right,
        IntegerDiv => |left, right| left.div_floor(&right),
        IntegerMod => |left, right| left.mod_floor(&right),
        IntegerGcd => |left, right| left.gcd(&right),
        IntegerAnd => |left, right| left & right,
        IntegerOr => |left, right| left | right,
        IntegerXor => |left, right| left ^ right,
        IntegerShift => {
            let (number, count) = (decode(left), int(right));
            let distance = count.unsigned_abs() as usize;
            return Some(if count < 0 { number >> distance } else { number << distance });
        }
        _ => return None,
    };
    Some(operation(decode(left), decode(right)))
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;
    use rand::rngs::Xoshiro256PlusPlus;
    use rand::{RngExt, SeedableRng};

    use super::*;

    /// Digits of all ones or all zeros make carries and borrows run far.
    fn operand(generator: &mut Xoshiro256PlusPlus) -> BigInt {
        let length = [0, 1, 1, 2, 3, 8, 70, 400][generator.random_range(0..8usize)];
        let magnitude = (0..length).fold(BigInt::ZERO, |number, _| {
            (number << 64) + [0, 1, 1 << 62, u64::MAX, generator.random()][generator.random_range(0..5usize)]
        });
        if generator.random() { -magnitude } else { magnitude }
    }

    #[test]
    fn integers_agree_with_another_library() {
        let mut generator = Xoshiro256PlusPlus::seed_from_u64(1);
        for _ in 0..1_500 {
            let heap = &mut Heap::new();
            let common = if generator.random_bool(0.2) { operand(&mut generator) } else { 1.into() };
            let [x, y] = [(); 2].map(|()| operand(&mut generator) * &common);
            let count = generator.random_range(0..300);
            let mut cases = vec![
                (IntegerAdd, y.clone(), &x + &y),
                (IntegerSubtract, y.clone(), &x - &y),
                (IntegerMultiply, y.clone(), &x * &y),
                (IntegerGcd, y.clone(), x.gcd(&y)),
                (IntegerAnd, y.clone(), &x & &y),
                (IntegerOr, y.clone(), &x | &y),
                (IntegerXor, y.clone(), &x ^ &y),
                (IntegerBitLength, y.clone(), x.bits().into()),
                (IntegerBit, count.into(), u8::from(x.bit(count as u64)).into()),
                (IntegerShift, count.into(), &x << count),
                (IntegerShift, (-count).into(), &x >> count),
                (IntegerShift, i64::MIN.into(), &x >> x.bits()),
            ];
            if y != BigInt::ZERO {
                let results = [&x / &y, &x % &y, x.div_floor(&y), x.mod_floor(&y)];
                let divisions = [IntegerQuot, IntegerRem, IntegerDiv, IntegerMod].into_iter().zip(results);
                cases.extend(divisions.map(|(primitive, result)| (primitive, y.clone(), result)));
            }
            let mut load = |number: &BigInt| heap.integer(&IBig::from_le_bytes(&number.to_signed_bytes_le()));
            let left = load(&x);
            let cases: Vec<_> =
                cases.iter().map(|(primitive, y, result)| (*primitive, load(y), load(result))).collect();
            for (primitive, right, expected) in cases {
                let found = compute(primitive, left, right, heap).unwrap();
                assert!(compare(found, expected).is_eq(), "{primitive:?} {x} {}", decode(right));
            }
            assert_eq!(decode(left).to_string(), x.to_string());
        }
    }
}
