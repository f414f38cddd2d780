//! The integer expressions of `#if`, once their macros have been expanded.

use chumsky::prelude::*;

use crate::source::Diagnostic;

const MAX_BYTES: usize = 64 << 10;
const MAX_NESTING: usize = 1_000;

/// From the tightest to the loosest. Where one operator begins another, the longer is first.
const OPERATORS: [&[&str]; 10] = [
    &["*", "/", "%"],
    &["+", "-"],
    &["<<", ">>"],
    &["<=", ">=", "<", ">"],
    &["==", "!="],
    &["&"],
    &["^"],
    &["|"],
    &["&&"],
    &["||"],
];

/// `None` is a division by zero, which matters only if it is used.
type Value = Option<Number>;

/// Of 64 bits. In traditional mode only the suffix `u` makes a number unsigned.
#[derive(Clone, Copy)]
struct Number {
    value: i128,
    is_unsigned: bool,
}

fn wrapped(value: i128, is_unsigned: bool) -> Value {
    Some(Number {
        value: if is_unsigned { (value as u64).into() } else { (value as i64).into() },
        is_unsigned,
    })
}

fn truth(holds: bool) -> Value {
    wrapped(holds.into(), false)
}

pub fn evaluate(text: &str) -> Result<bool, Diagnostic> {
    if text.len() > MAX_BYTES {
        return Err(Diagnostic::error("this condition expands to more than 64 KiB"));
    }
    if nesting(text) > MAX_NESTING {
        return Err(Diagnostic::error("this condition is nested more than 1,000 levels deep"));
    }
    match expression().parse(text).into_output() {
        Some(Some(number)) => Ok(number.value != 0),
        Some(None) => Err(Diagnostic::error("this condition divides by zero")),
        None if text.trim().is_empty() => Err(Diagnostic::error("this condition is empty")),
        None => Err(match called_name(text) {
            Some(name) => Diagnostic::error(format!("the macro `{name}` is not defined")),
            None => Diagnostic::error("this condition is not an integer expression").note(format!(
                "with its macros expanded, it is `{}`",
                text.trim().chars().take(200).collect::<String>()
            )),
        }),
    }
}

/// A bound on how deeply the parser recurses: for each open bracket, and for each `?` since it was opened.
fn nesting(text: &str) -> usize {
    let (mut outside, mut depth, mut deepest) = (Vec::new(), 0, 0);
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            b'(' => {
                outside.push(depth);
                depth += 1;
            }
            b'?' => depth += 1,
            b')' if !text[at..].starts_with(")'") => depth = outside.pop().unwrap_or(depth),
            _ => {}
        }
        deepest = deepest.max(depth);
    }
    deepest
}

fn called_name(text: &str) -> Option<&str> {
    let (before_last, _) = text.rsplit_once('(')?;
    let last_word = |part| str::trim_end(part).rsplit(|it: char| !it.is_alphanumeric() && it != '_').next();
    before_last.split('(').filter_map(last_word).find(|word| !super::reader::leading_name(word).is_empty())
}

fn expression<'a>() -> impl Parser<'a, &'a str, Value> {
    recursive(|expression| {
        let word = any().filter(|it: &char| it.is_ascii_alphanumeric() || *it == '_').repeated().at_least(1);
        let escape = one_of("ntr0\\'\"").map(|it| match it {
            'n' => '\n',
            't' => '\t',
            'r' => '\r',
            '0' => '\0',
            other => other,
        });
        let character = just('\\').ignore_then(escape).or(none_of("\\'")).padded_by(just('\''));
        let atom = choice((
            word.to_slice().map(value_of_word).filter(Option::is_some),
            character.map(|it| wrapped(it as i128, false)),
            expression.clone().delimited_by(just('('), just(')')),
        ));
        let unary = one_of("!~-+").padded().repeated().foldr(atom.padded(), |operator, value: Value| {
            let Number { value, is_unsigned } = value?;
            match operator {
                '!' => truth(value == 0),
                '~' => wrapped(!value, is_unsigned),
                '-' => wrapped(-value, is_unsigned),
                _ => wrapped(value, is_unsigned),
            }
        });
        let binary = OPERATORS.iter().fold(unary.boxed(), |operand, &operators| {
            let operator = choice(operators.iter().map(|&it| just(it)).collect::<Vec<_>>());
            let more = operator.then(operand.clone()).repeated();
            operand.foldl(more, |left, (operator, right)| apply(operator, left, right)).boxed()
        });
        let branches = expression.clone().delimited_by(just('?'), just(':')).then(expression);
        binary.then(branches.or_not()).map(|(value, branches): (Value, Option<(Value, Value)>)| {
            branches.map_or(value, |(yes, no)| if value?.value != 0 { yes } else { no })
        })
    })
}

/// A name that is no macro is 0.
fn value_of_word(word: &str) -> Value {
    if !word.starts_with(|first: char| first.is_ascii_digit()) {
        return truth(false);
    }
    let is_unsigned = word.contains(['u', 'U']);
    let word = word.trim_end_matches(['u', 'U', 'l', 'L']).to_ascii_lowercase();
    let (digits, radix) = match word.as_bytes() {
        [b'0', b'x', ..] => (&word[2..], 16),
        [b'0', b'b', ..] => (&word[2..], 2),
        [b'0', ..] => (&word[..], 8),
        _ => (&word[..], 10),
    };
    wrapped(u64::from_str_radix(digits, radix).ok()?.into(), is_unsigned)
}

fn apply(operator: &str, left: Value, right: Value) -> Value {
    let left = left?;
    match operator {
        "&&" if left.value == 0 => return truth(false),
        "||" if left.value != 0 => return truth(true),
        "<<" | ">>" => {
            let distance = right?.value;
            let bits = distance.unsigned_abs().min(64);
            let is_leftwards = (operator == "<<") == (distance >= 0);
            return wrapped(
                if is_leftwards { left.value << bits } else { left.value >> bits },
                left.is_unsigned,
            );
        }
        _ => {}
    }
    let is_unsigned = left.is_unsigned || right?.is_unsigned;
    let (left, right) = (wrapped(left.value, is_unsigned)?.value, wrapped(right?.value, is_unsigned)?.value);
    let number = |value| wrapped(value, is_unsigned);
    match operator {
        "*" => number(left.wrapping_mul(right)),
        "/" => number(left.checked_div(right)?),
        "%" => number(left.checked_rem(right)?),
        "+" => number(left + right),
        "-" => number(left - right),
        "&" => number(left & right),
        "^" => number(left ^ right),
        "|" => number(left | right),
        "<=" => truth(left <= right),
        ">=" => truth(left >= right),
        "<" => truth(left < right),
        ">" => truth(left > right),
        "==" => truth(left == right),
        "!=" => truth(left != right),
        _ => truth(right != 0),
    }
}
