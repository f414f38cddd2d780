//! Numbers in as few bytes as they need: seven bits to a byte, lowest first.

const LONGEST: usize = 5;

#[inline(always)]
pub fn write(mut number: u32, bytes: &mut Vec<u8>) {
    while number >= 0x80 {
        bytes.push(number as u8 | 0x80);
        number >>= 7;
    }
    bytes.push(number as u8);
}

#[inline(always)]
pub fn read(bytes: &mut &[u8]) -> u32 {
    let (mut number, mut shift) = (0, 0);
    while let Some((&byte, rest)) = bytes.split_first() {
        *bytes = rest;
        number |= u32::from(byte & 0x7f) << shift;
        if byte < 0x80 {
            break;
        }
        shift += 7;
    }
    number
}

/// Like `write` for each, but with no branch on whether a number takes one byte or two.
#[inline(always)]
pub fn write_all(numbers: impl ExactSizeIterator<Item = u32>, bytes: &mut Vec<u8>) {
    let mut end = bytes.len();
    bytes.resize(end + LONGEST * numbers.len(), 0);
    for mut number in numbers {
        while number >= 1 << 14 {
            (bytes[end], end, number) = (number as u8 | 0x80, end + 1, number >> 7);
        }
        let is_long = number >= 0x80;
        bytes[end..end + 2].copy_from_slice(&[number as u8 | u8::from(is_long) << 7, (number >> 7) as u8]);
        end += 1 + usize::from(is_long);
    }
    bytes.truncate(end);
}
