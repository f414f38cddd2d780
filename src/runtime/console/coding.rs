//! Between bytes and characters: encodings, and the translation of line ends.

use super::Fault;
use crate::runtime::numbered::numbered;

const BYTE_ORDER_MARK: u32 = 0xfeff;
/// Under `//ROUNDTRIP`, a byte that cannot be read becomes this surrogate plus its value.
const ESCAPES: u32 = 0xdc00;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Encoding {
    scheme: Scheme,
    recovery: Recovery,
    /// What a scheme with a byte-order mark has turned out to be, once the mark is past.
    settled: Option<Scheme>,
}

numbered! {
    /// In the order of the type of the same name in the library's `Chf.Encoding`.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
    enum Scheme {
        Binary,
        Utf8,
        Char8,
        Latin1,
        Ascii,
        Utf8Marked,
        Utf16Marked,
        Utf16Little,
        Utf16Big,
        Utf32Marked,
        Utf32Little,
        Utf32Big,
    }
}

numbered! {
    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
    enum Recovery {
        Fail,
        Ignore,
        Replace,
        RoundTrip,
    }
}

use Scheme::*;

/// Whether a line ends in CRLF.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Newlines {
    pub on_input: bool,
    pub on_output: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decoded {
    /// With the number of its bytes.
    Character(u32, usize),
    Skipped(usize),
    /// More bytes must arrive first.
    Incomplete,
    Invalid,
}

impl Encoding {
    pub const UTF8: Encoding = Encoding { scheme: Utf8, recovery: Recovery::Fail, settled: None };

    pub fn from_number(number: usize) -> Encoding {
        let recovery = Recovery::ALL[number / Scheme::ALL.len() % Recovery::ALL.len()];
        Encoding { scheme: Scheme::ALL[number % Scheme::ALL.len()], recovery, settled: None }
    }

    pub fn number(self) -> usize {
        self.recovery as usize * Scheme::ALL.len() + self.scheme as usize
    }

    #[inline]
    pub fn encode(&mut self, code: u32, bytes: &mut Vec<u8>) -> Result<(), Fault> {
        if self.scheme == Utf8 && code < 0x80 {
            bytes.push(code as u8);
            return Ok(());
        }
        if let (None, Some(&usual)) = (self.settled, self.scheme.alternatives().first()) {
            self.settled = Some(usual);
            usual.encode(BYTE_ORDER_MARK, bytes);
        }
        let scheme = self.settled.unwrap_or(self.scheme);
        match (scheme.encode(code, bytes), self.recovery) {
            (Some(()), _) | (_, Recovery::Ignore) => {}
            (_, Recovery::Replace) => _ = scheme.encode('?'.into(), bytes),
            (_, Recovery::RoundTrip) if (ESCAPES + 0x80..ESCAPES + 0x100).contains(&code) => {
                bytes.push(code as u8)
            }
            _ => return Err(Fault::BadCharacter),
        }
        Ok(())
    }

    /// `is_all` says that no more bytes will follow.
    #[inline]
    pub fn decode(&mut self, bytes: &[u8], is_all: bool) -> Decoded {
        match bytes.first() {
            None => return Decoded::Incomplete,
            Some(&byte) if self.scheme == Utf8 && byte < 0x80 => return Decoded::Character(byte.into(), 1),
            Some(_) => {}
        }
        if let (None, Some(&usual)) = (self.settled, self.scheme.alternatives().first()) {
            for &scheme in self.scheme.alternatives() {
                match scheme.decode(bytes) {
                    Decoded::Incomplete if !is_all => return Decoded::Incomplete,
                    Decoded::Character(BYTE_ORDER_MARK, length) => {
                        self.settled = Some(scheme);
                        return Decoded::Skipped(length);
                    }
                    _ => {}
                }
            }
            self.settled = Some(usual);
        }
        match self.settled.unwrap_or(self.scheme).decode(bytes) {
            Decoded::Incomplete if !is_all => Decoded::Incomplete,
            Decoded::Incomplete | Decoded::Invalid => match self.recovery {
                Recovery::Fail => Decoded::Invalid,
                Recovery::Ignore => Decoded::Skipped(1),
                Recovery::Replace => Decoded::Character(char::REPLACEMENT_CHARACTER.into(), 1),
                Recovery::RoundTrip if bytes[0] < 0x80 => Decoded::Character(bytes[0].into(), 1),
                Recovery::RoundTrip => Decoded::Character(ESCAPES + u32::from(bytes[0]), 1),
            },
            decoded => decoded,
        }
    }

    /// Like `decode`, but a carriage return before a line feed is skipped.
    pub fn decode_translating(&mut self, bytes: &[u8], is_all: bool) -> Decoded {
        match self.decode(bytes, is_all) {
            found @ Decoded::Character(0x0d, length) => match self.clone().decode(&bytes[length..], is_all) {
                Decoded::Character(0x0a, _) => Decoded::Skipped(length),
                Decoded::Incomplete if !is_all => Decoded::Incomplete,
                _ => found,
            },
            other => other,
        }
    }
}

impl Scheme {
    /// What a byte-order mark can announce. The first is written, and is assumed where there is no mark.
    fn alternatives(self) -> &'static [Scheme] {
        match self {
            Utf8Marked => &[Utf8],
            Utf16Marked => &[Utf16Big, Utf16Little],
            Utf32Marked => &[Utf32Big, Utf32Little],
            _ => &[],
        }
    }

    /// None if the scheme has no such character.
    fn encode(self, code: u32, bytes: &mut Vec<u8>) -> Option<()> {
        let character = char::from_u32(code);
        match self {
            Binary | Char8 => bytes.push(code as u8),
            Latin1 => bytes.push(u8::try_from(code).ok()?),
            Ascii => bytes.push(u8::try_from(code).ok().filter(u8::is_ascii)?),
            Utf8 | Utf8Marked => bytes.extend(character?.encode_utf8(&mut [0; 4]).bytes()),
            Utf16Little | Utf16Big | Utf16Marked => {
                let order = if self == Utf16Little { u16::to_le_bytes } else { u16::to_be_bytes };
                bytes.extend(character?.encode_utf16(&mut [0; 2]).iter().copied().flat_map(order));
            }
            Utf32Little => bytes.extend(u32::from(character?).to_le_bytes()),
            Utf32Big | Utf32Marked => bytes.extend(u32::from(character?).to_be_bytes()),
        }
        Some(())
    }

    fn decode(self, bytes: &[u8]) -> Decoded {
        let found = |character: Option<char>, length: fn(char) -> usize| {
            character.map_or(Decoded::Invalid, |it| Decoded::Character(it.into(), length(it)))
        };
        let front = &bytes[..bytes.len().min(4)];
        match self {
            Binary | Char8 | Latin1 => Decoded::Character(front[0].into(), 1),
            Ascii => found(Some(front[0].into()).filter(char::is_ascii), |_| 1),
            Utf8 | Utf8Marked => match std::str::from_utf8(front) {
                Err(error) if error.valid_up_to() == 0 && error.error_len().is_none() => Decoded::Incomplete,
                _ => {
                    found(front.utf8_chunks().next().and_then(|it| it.valid().chars().next()), char::len_utf8)
                }
            },
            Utf16Little | Utf16Big | Utf16Marked => {
                let order = if self == Utf16Little { u16::from_le_bytes } else { u16::from_be_bytes };
                match char::decode_utf16(front.as_chunks().0.iter().copied().map(order)).next() {
                    Some(Ok(character)) => found(Some(character), |it| 2 * it.len_utf16()),
                    Some(Err(_)) if front.len() == 4 => Decoded::Invalid,
                    _ => Decoded::Incomplete,
                }
            }
            Utf32Little | Utf32Big | Utf32Marked => {
                let order = if self == Utf32Little { u32::from_le_bytes } else { u32::from_be_bytes };
                front.try_into().map_or(Decoded::Incomplete, |word| found(char::from_u32(order(word)), |_| 4))
            }
        }
    }
}
