//! The functions on doubles and characters that both machines need.

use dashu_int::IBig;
use dashu_int::ops::{BitTest, UnsignedAbs};
use num_traits::{Float, FloatConst, Signed, ToPrimitive};
use unicode_general_category::{GeneralCategory, get_general_category};

use crate::core::Primitive::{self, CharToLower, CharToUpper};

/// Added to the number of a function, asks for it in single precision.
const SINGLE_PRECISION: i64 = 32;

/// The functions that a processor has an instruction or two for.
#[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
#[derive(Clone, Copy)]
pub enum DoubleFunction {
    Negate,
    Abs,
    Sqrt,
    Floor,
    Ceiling,
    Round,
    ToSingle,
}

#[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
impl DoubleFunction {
    pub fn common(which: i64) -> Option<DoubleFunction> {
        use DoubleFunction::*;
        [(0, Negate), (1, Abs), (2, Sqrt), (17, Floor), (18, Ceiling), (19, Round), (20, ToSingle)]
            .into_iter()
            .find_map(|(number, function)| (number == which).then_some(function))
    }
}

pub fn double_function(which: i64, number: f64) -> f64 {
    match which {
        ..SINGLE_PRECISION => function(which, number),
        _ => f64::from(function(which - SINGLE_PRECISION, number as f32)),
    }
}

fn function<F: Float + FloatConst + From<f32>>(which: i64, x: F) -> F {
    match which {
        0 => -x,
        1 => x.abs(),
        2 => x.sqrt(),
        3 => x.exp(),
        4 => x.ln(),
        5 => x.sin(),
        6 => x.cos(),
        7 => x.tan(),
        8 => x.asin(),
        9 => x.acos(),
        10 => x.atan(),
        11 => x.sinh(),
        12 => x.cosh(),
        13 => x.tanh(),
        14 => asinh(x.abs()).copysign(x),
        15 => acosh(x),
        16 => atanh(x.abs()).copysign(x),
        17 => x.floor(),
        18 => x.ceil(),
        19 => x.to_f64().and_then(|x| num_traits::cast(x.round_ties_even())).unwrap_or(x),
        20 => x.to_f32().map_or(x, Into::into),
        21 => x.ln_1p(),
        22 => x.exp_m1(),
        _ => F::nan(),
    }
}

// Rust computes the inverse hyperbolic functions itself, and they overflow or round otherwise than
// C's, which GHC calls. These choose an identity by the size of the argument, as C libraries do.

/// Beyond this, `x² ± 1` is taken to be `x²`.
const LARGE: f32 = (1 << 28) as f32;

fn asinh<F: Float + FloatConst + From<f32>>(x: F) -> F {
    let (one, root) = (F::one(), (x * x + F::one()).sqrt());
    match x {
        _ if x > LARGE.into() => x.ln() + F::LN_2(),
        _ if x > one + one => (x + x + (root + x).recip()).ln(),
        _ => (x + x * x / (one + root)).ln_1p(),
    }
}

fn acosh<F: Float + FloatConst + From<f32>>(x: F) -> F {
    let (one, excess) = (F::one(), x - F::one());
    match x {
        _ if x < one => F::nan(),
        _ if x >= LARGE.into() => x.ln() + F::LN_2(),
        _ if x > one + one => (x + x - (x + (x * x - one).sqrt()).recip()).ln(),
        _ => (excess + (excess + excess + excess * excess).sqrt()).ln_1p(),
    }
}

fn atanh<F: Float>(x: F) -> F {
    let (one, twice) = (F::one(), x + x);
    let ratio = if twice < one { twice + twice * x / (one - x) } else { twice / (one - x) };
    ratio.ln_1p() / (one + one)
}

pub fn truncate(number: f64) -> IBig {
    let bits = number.to_bits();
    let (mantissa, exponent) = (IBig::from(bits & ((1 << 52) - 1) | 1 << 52), (bits >> 52 & 2047) as usize);
    let magnitude =
        if exponent >= 1075 { mantissa << (exponent - 1075) } else { mantissa >> (1075 - exponent) };
    if number.is_sign_negative() { -magnitude } else { magnitude }
}

/// Rounds once, to even, also where the result is subnormal.
pub fn encode_double(mantissa: &IBig, exponent: i64) -> f64 {
    const LOWEST_EXPONENT: i64 = -1074;
    let magnitude = mantissa.unsigned_abs();
    let bits = magnitude.bit_len() as i64;
    let exponent = exponent.clamp(-bits - 2000, 2000);
    let unit = (bits + exponent - 53).max(LOWEST_EXPONENT);
    let kept = match usize::try_from(unit - exponent) {
        Ok(dropped @ 1..) => {
            let kept = &magnitude >> dropped;
            let is_above_half = magnitude.trailing_zeros().is_some_and(|zeros| zeros < dropped - 1);
            let rounds_up = magnitude.bit(dropped - 1) && (is_above_half || kept.bit(0));
            kept + u8::from(rounds_up)
        }
        _ => magnitude << (exponent - unit) as usize,
    };
    // The leading bit of a normal number carries into the exponent field.
    let encoded = ((unit - LOWEST_EXPONENT).min(2047) as u64) * (1 << 52) + kept.to_u64().unwrap_or(0);
    let result = if mantissa.is_zero() { 0.0 } else { f64::from_bits(encoded.min(f64::INFINITY.to_bits())) };
    if mantissa.is_negative() { -result } else { result }
}

pub fn character_function(primitive: Primitive, code: u32) -> u32 {
    use GeneralCategory::*;
    const CATEGORIES: [GeneralCategory; 29] = [
        UppercaseLetter,
        LowercaseLetter,
        TitlecaseLetter,
        ModifierLetter,
        OtherLetter,
        NonspacingMark,
        SpacingMark,
        EnclosingMark,
        DecimalNumber,
        LetterNumber,
        OtherNumber,
        ConnectorPunctuation,
        DashPunctuation,
        OpenPunctuation,
        ClosePunctuation,
        InitialPunctuation,
        FinalPunctuation,
        OtherPunctuation,
        MathSymbol,
        CurrencySymbol,
        ModifierSymbol,
        OtherSymbol,
        SpaceSeparator,
        LineSeparator,
        ParagraphSeparator,
        Control,
        Format,
        Surrogate,
        PrivateUse,
    ];
    /// Haskell maps a character to one character, and leaves alone those that would need more.
    fn single(mut mapped: impl ExactSizeIterator<Item = char>) -> Option<char> {
        if mapped.len() == 1 { mapped.next() } else { None }
    }
    /// A letter with an iota beneath it also has a capital of one character, eight or nine places on.
    fn greek_capital(small: char) -> Option<char> {
        (small..=char::MAX).skip(8).take(2).find(|capital| capital.to_lowercase().eq([small]))
    }
    let character = char::from_u32(code);
    match primitive {
        CharToUpper => character
            .and_then(|character| single(character.to_uppercase()).or_else(|| greek_capital(character)))
            .map_or(code, u32::from),
        CharToLower => {
            character.and_then(|character| character.to_lowercase().next()).map_or(code, u32::from)
        }
        _ => {
            let category = character.map_or(Surrogate, get_general_category);
            CATEGORIES.iter().position(|&known| known == category).unwrap_or(CATEGORIES.len()) as u32
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn doubles_are_encoded_with_one_rounding() {
        let encode = |mantissa: i128, exponent| encode_double(&IBig::from(mantissa), exponent);
        assert_eq!(encode(3, -1), 1.5);
        assert_eq!(encode(-1, -1074), -5e-324);
        assert_eq!(encode(1, -1075), 0.0);
        assert_eq!(encode(3, -1075), 1e-323);
        assert_eq!(encode((1 << 53) + 1, 0), 9007199254740992.0);
        assert_eq!(encode((1 << 54) + 3, 0), 18014398509481988.0);
        assert_eq!(encode((1 << 53) - 1, 971), f64::MAX);
        assert_eq!(encode(1, 1024), f64::INFINITY);
        assert_eq!(encode(1, i64::MAX), f64::INFINITY);
        assert_eq!(encode(0, 5), 0.0);
    }

    #[test]
    fn truncation_is_towards_zero() {
        for number in [0.0, 5e-324, -0.99, 1.0, -2.5, 4503599627370495.5, 9007199254740994.0, -1e30] {
            assert_eq!(truncate(number), IBig::from(number as i128), "{number}");
        }
        assert_eq!(truncate(f64::NEG_INFINITY), -(IBig::ONE << 1024));
    }
}
