//! Values as types: promoted constructors, numbers and strings, and the families that compute with them.

use dashu_int::IBig;
use num_traits::{Signed, ToPrimitive, Zero};

use super::{ConstructorId, Environment, ModuleId, Shape, Ty, TypeName};
use crate::source::{Name, Span};

/// The bits of the largest power that is worked out.
const MAX_POWER_BITS: usize = 1 << 16;

impl Environment {
    /// One type for each key. Its kind is not checked.
    fn constant_type(&mut self, key: (Option<ConstructorId>, Name)) -> Ty {
        let name = self.constants.get(&key).copied().unwrap_or_else(|| {
            let name =
                self.define_type(key.1, Span::default(), ModuleId::BASE, std::iter::empty(), Shape::Data);
            self[name].has_open_kind = true;
            self[name].fixity = key.0.map_or(self[name].fixity, |constructor| self[constructor].fixity);
            *self.constants.entry(key).or_insert(name)
        });
        self.types.constructor(name)
    }

    pub(super) fn promoted(&mut self, constructor: ConstructorId) -> Ty {
        self.constant_type((Some(constructor), Name::new(&format!("'{}", self[constructor].name))))
    }

    pub(super) fn promoted_from_base(&mut self, name: &str) -> Ty {
        let constructor = self.wired_constructor(name);
        self.promoted(constructor)
    }

    pub(super) fn natural(&mut self, number: &IBig) -> Ty {
        self.constant_type((None, Name::new(&number.to_string())))
    }

    pub(super) fn symbol(&mut self, text: &str) -> Ty {
        self.constant_type((None, Name::new(&format!("\"{text}\""))))
    }

    pub(super) fn as_natural(&self, ty: Ty) -> Option<IBig> {
        self.base_name(self.types.head(ty)?)?.parse().ok()
    }

    pub(super) fn as_symbol(&self, ty: Ty) -> Option<&'static str> {
        self.base_name(self.types.head(ty)?)?.strip_prefix('"')?.strip_suffix('"')
    }

    /// Tells a type from every other of the program. A literal is told by its name, and has 0.
    pub fn type_number(&self, name: TypeName) -> i64 {
        if self.constants.get(&(None, self[name].name)) == Some(&name) { 0 } else { i64::from(name.0) + 1 }
    }

    /// What one of the families of `GHC.TypeLits` gives.
    pub(super) fn compute(&mut self, family: TypeName, arguments: Ty) -> Option<Ty> {
        let name = Some(self[family].name.as_str()).filter(|_| !self.is_users(self[family].module))?;
        let [left, right] = self.types.spine(arguments).1[..] else { return None };
        let is = |ty, number: i32| self.as_natural(ty) == Some(number.into());
        let ordering = match (name, self.as_natural(left).zip(self.as_natural(right))) {
            ("+" | "-", _) if is(right, 0) => return Some(left),
            ("*" | "^" | "Div", _) if is(right, 1) => return Some(left),
            ("+", _) if is(left, 0) => return Some(right),
            ("*", _) if is(left, 1) => return Some(right),
            ("<=?", _) if left == right || is(left, 0) => return Some(self.promoted_from_base("True")),
            ("CmpNat" | "CmpSymbol", _) if left == right => std::cmp::Ordering::Equal,
            ("CmpSymbol", _) => self.as_symbol(left)?.cmp(self.as_symbol(right)?),
            ("AppendSymbol", _) => {
                return Some(self.symbol(&[self.as_symbol(left)?, self.as_symbol(right)?].concat()));
            }
            ("CmpNat", Some((left, right))) => left.cmp(&right),
            ("<=?", Some((left, right))) => {
                return Some(self.promoted_from_base(if left <= right { "True" } else { "False" }));
            }
            (_, Some((left, right))) => return Some(self.natural(&arithmetic(name, left, right)?)),
            _ => return None,
        };
        Some(self.promoted_from_base(["LT", "EQ", "GT"][(ordering as isize + 1) as usize]))
    }

    /// The words of a `TypeError`, if the type is one.
    pub(super) fn custom_error(&self, ty: Ty) -> Option<String> {
        let (super::Node::Family(family, arguments), _) = self.types.spine(ty) else { return None };
        let is_error = self[family].name.as_str() == "TypeError" && !self.is_users(self[family].module);
        Some(self.message_text(*self.types.spine(arguments).1.first().filter(|_| is_error)?))
    }

    fn message_text(&self, message: Ty) -> String {
        match (
            self.types.head(message).and_then(|head| self.base_name(head)),
            &self.types.spine(message).1[..],
        ) {
            (Some("'Text"), &[text]) if let Some(text) = self.as_symbol(text) => text.into(),
            (Some("'ShowType"), &[shown]) => self.show(shown),
            (Some("':<>:"), &[left, right]) => self.message_text(left) + &self.message_text(right),
            (Some("':$$:"), &[above, below]) => self.message_text(above) + " " + &self.message_text(below),
            _ => self.show(message),
        }
    }
}

fn arithmetic(operator: &str, left: IBig, right: IBig) -> Option<IBig> {
    let digits = |number: &IBig| number.to_string().len() * 4;
    Some(match operator {
        "+" => left + right,
        "*" if digits(&left) + digits(&right) <= MAX_POWER_BITS => left * right,
        "-" => Some(left - right).filter(|difference| !difference.is_negative())?,
        "^" => {
            left.pow(right.to_usize().filter(|&power| power.saturating_mul(digits(&left)) <= MAX_POWER_BITS)?)
        }
        "Div" if !Zero::is_zero(&right) => left / right,
        "Mod" if !Zero::is_zero(&right) => left % right,
        _ => return None,
    })
}
