//! Sums, and products and quotients with a short operand, on the digits where they lie.
//!
//! These take time in proportion to the length, so copying the operands out for `dashu` would cost more than the work.

use std::cmp::Ordering;

use crate::core::Primitive::{self, *};
use crate::vm::heap::Heap;
use crate::vm::heap::value::{Kind, Value};

/// Up to here the schoolbook product is the fastest.
const SHORT: usize = 12;

/// Lowest first.
type Digits = Vec<u64>;

#[derive(Clone, Copy)]
struct Signed<'a> {
    is_negative: bool,
    digits: &'a [u64],
}

/// None for any other operation. A divisor is not zero.
pub fn compute(primitive: Primitive, left: Value, right: Value, heap: &mut Heap) -> Option<Value> {
    let mut result = std::mem::take(&mut heap.scratch);
    result.clear();
    let value = compute_in(&mut result, primitive, left, right, heap);
    heap.scratch = result;
    value
}

#[inline(always)]
fn compute_in(
    result: &mut Digits,
    primitive: Primitive,
    left: Value,
    right: Value,
    heap: &mut Heap,
) -> Option<Value> {
    let is_negative =
        with_digits(left, |left| with_digits(right, |right| operate(primitive, left, right, result)))?;
    let length = result.iter().rposition(|&digit| digit != 0).map_or(0, |last| last + 1);
    Some(match result[..length] {
        [] => Value::small(0),
        [digit] if digit < 1 << 63 => heap.int(if is_negative { -(digit as i64) } else { digit as i64 }),
        ref digits => {
            let kind = if is_negative { Kind::Negative } else { Kind::Positive };
            heap.object_of_parts(kind, [Value::from_words(digits)])
        }
    })
}

#[inline(always)]
fn with_digits<T>(value: Value, look: impl FnOnce(Signed) -> T) -> T {
    match value.is_small() {
        true => {
            look(Signed { is_negative: value.as_small() < 0, digits: &[value.as_small().unsigned_abs()] })
        }
        false => {
            value.with_words(|digits| look(Signed { is_negative: value.kind() == Kind::Negative, digits }))
        }
    }
}

/// Gives the result's sign.
fn operate(primitive: Primitive, left: Signed, right: Signed, result: &mut Digits) -> Option<bool> {
    let signs_differ = left.is_negative != right.is_negative;
    match (primitive, right.digits) {
        (IntegerAdd, _) => Some(add(left, right, result)),
        (IntegerSubtract, _) => Some(add(left, Signed { is_negative: !right.is_negative, ..right }, result)),
        (IntegerMultiply, _) if left.digits.len().min(right.digits.len()) <= SHORT => {
            multiply(left.digits, right.digits, result);
            Some(signs_differ)
        }
        (IntegerQuot | IntegerRem | IntegerDiv | IntegerMod, &[divisor]) => {
            let remainder = divide(left.digits, divisor, result);
            let rounds_away = signs_differ && remainder != 0;
            match primitive {
                IntegerRem | IntegerMod => {
                    result.clear();
                    result.push(if primitive == IntegerMod && rounds_away {
                        divisor - remainder
                    } else {
                        remainder
                    });
                }
                IntegerDiv if rounds_away => carry_along(result, &[1], u64::carrying_add),
                _ => {}
            }
            Some(match primitive {
                IntegerRem => left.is_negative,
                IntegerMod => right.is_negative,
                _ => signs_differ,
            })
        }
        _ => None,
    }
}

fn add(left: Signed, right: Signed, result: &mut Digits) -> bool {
    let order = left
        .digits
        .len()
        .cmp(&right.digits.len())
        .then_with(|| left.digits.iter().rev().cmp(right.digits.iter().rev()));
    let (larger, smaller) = if order == Ordering::Less { (right, left) } else { (left, right) };
    result.reserve(larger.digits.len() + 1);
    result.extend_from_slice(larger.digits);
    match left.is_negative == right.is_negative {
        true => carry_along(result, smaller.digits, u64::carrying_add),
        false => carry_along(result, smaller.digits, u64::borrowing_sub),
    }
    larger.is_negative
}

#[inline(always)]
fn carry_along(result: &mut Digits, other: &[u64], step: impl Fn(u64, u64, bool) -> (u64, bool)) {
    result.push(0);
    let ((low, high), mut carry) = (result.split_at_mut(other.len()), false);
    low.iter_mut().zip(other).for_each(|(digit, &other)| (*digit, carry) = step(*digit, other, carry));
    for digit in high {
        if !carry {
            break;
        }
        (*digit, carry) = step(*digit, 0, carry);
    }
}

fn multiply(left: &[u64], right: &[u64], result: &mut Digits) {
    let (long, short) = if left.len() < right.len() { (right, left) } else { (left, right) };
    result.resize(long.len() + short.len(), 0);
    for (position, &factor) in short.iter().enumerate() {
        let (row, mut carry) = (&mut result[position..], 0);
        row.iter_mut()
            .zip(long)
            .for_each(|(digit, &other)| (*digit, carry) = factor.carrying_mul_add(other, *digit, carry));
        row[long.len()] = carry;
    }
}

/// Gives the remainder.
fn divide(number: &[u64], divisor: u64, quotient: &mut Digits) -> u64 {
    quotient.extend_from_slice(number);
    quotient.iter_mut().rfold(0, |remainder: u64, digit| {
        let low = *digit;
        *digit = ((u128::from(remainder) << 64 | u128::from(low)) / u128::from(divisor)) as u64;
        low.wrapping_sub(digit.wrapping_mul(divisor))
    })
}
