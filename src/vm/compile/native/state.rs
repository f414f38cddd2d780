//! Where each of the frame's values is, at one point of the code that is being written.

use smallvec::SmallVec;

use crate::vm::heap::value::{Kind, Value};
use crate::vm::run::number;

/// A set of the frame's first registers. Later ones are always in the frame.
pub type Live = u128;

pub fn includes(live: Live, register: u32) -> bool {
    register < Live::BITS && live >> register & 1 == 1
}

/// A register that is not listed is in the frame, and nothing is known of it.
#[derive(Clone, Default, PartialEq)]
pub struct State(pub SmallVec<[(u32, Held); 8]>);

/// The forms in which a value is at hand. The processor's registers are never overwritten while they hold
/// one, other than by the same value without an indirection, so several values may share them.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Held {
    pub is_stored: bool,
    pub constant: Option<Value>,
    pub word: Option<u8>,
    /// An `Int` or `Integer` as 64 plain bits.
    pub int: Option<u8>,
    pub double: Option<u8>,
    /// If so, and it is stored, the frame has no indirection either.
    pub is_evaluated: bool,
    /// What it was on some way here, and so may well be on each round of a loop.
    pub likely: Option<Number>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Number {
    Int,
    Double,
}

impl Held {
    pub fn stored() -> Held {
        Held { is_stored: true, ..Held::default() }
    }

    pub fn constant(value: Value) -> Held {
        Held { constant: Some(value), is_evaluated: true, ..Held::default() }
    }

    pub fn word(register: u8, is_evaluated: bool) -> Held {
        Held { word: Some(register), is_evaluated, ..Held::default() }
    }

    pub fn int(register: u8) -> Held {
        Held { int: Some(register), is_evaluated: true, ..Held::default() }
    }

    pub fn double(register: u8) -> Held {
        Held { double: Some(register), is_evaluated: true, ..Held::default() }
    }

    pub fn constant_int(&self) -> Option<i64> {
        let is_number = |value: &Value| {
            value.is_small() || value.is_object() && matches!(value.kind(), Kind::Positive | Kind::Negative)
        };
        self.constant.filter(is_number).and_then(number::narrow)
    }

    pub fn constant_double(&self) -> Option<f64> {
        let is_double =
            |value: &Value| value.is_immediate_double() || value.is_object() && value.kind() == Kind::Double;
        self.constant.filter(is_double).map(Value::as_double)
    }

    /// Whether it can be had without the frame.
    pub fn is_at_hand(&self) -> bool {
        self.constant.is_some() || self.word.or(self.int).or(self.double).is_some()
    }

    /// Which number it is, if it is at hand as that and not as a word.
    pub fn only_untagged(&self) -> Option<Number> {
        let untagged = Held { likely: None, ..*self }.number();
        untagged.filter(|_| self.word.is_none() && self.constant.is_none())
    }

    pub fn number(&self) -> Option<Number> {
        self.int.map(|_| Number::Int).or(self.double.map(|_| Number::Double)).or(self.likely)
    }
}

impl State {
    pub fn get(&self, register: u32) -> Held {
        self.0.iter().find(|(own, _)| *own == register).map_or(Held::stored(), |(_, held)| *held)
    }

    /// The list stays in the order of last use.
    pub fn set(&mut self, register: u32, held: Held) {
        self.forget(register);
        self.0.push((register, held));
    }

    pub fn forget(&mut self, register: u32) {
        self.0.retain(|(own, _)| *own != register);
    }

    pub fn keep(&mut self, live: Live) {
        self.0.retain(|(register, _)| includes(live, *register));
    }

    /// As bits, by the processor's numbers.
    pub fn general_in_use(&self) -> u16 {
        self.0
            .iter()
            .flat_map(|(_, held)| [held.word, held.int])
            .flatten()
            .fold(0, |set, used| set | 1 << used)
    }

    pub fn floating_in_use(&self) -> u16 {
        self.0.iter().filter_map(|(_, held)| held.double).fold(0, |set, used| set | 1 << used)
    }
}
