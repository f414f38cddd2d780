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
pub fn is_last(byte: u8) -> bool {
    byte < 0x80
}

#[inline(always)]
pub fn read(bytes: &mut &[u8]) -> u32 {
    if let Some((&only, rest)) = bytes.split_first().filter(|&(&byte, _)| is_last(byte)) {
        *bytes = rest;
        return only.into();
    }
    let (mut number, mut shift) = (0, 0);
    while let Some((&byte, rest)) = bytes.split_first() {
        *bytes = rest;
        number |= u32::from(byte & 0x7f) << shift;
        if is_last(byte) {
            break;
        }
        shift += 7;
    }
    number
}

/// Like `write` for each, but with no branch on whether a number takes one byte or two.
#[inline(always)]
pub fn write_all(numbers: impl ExactSizeIterator<Item = u32>, bytes: &mut Vec<u8>) {
    let start = bytes.len();
    bytes.resize(start + room_for(numbers.len()), 0);
    let buffer = &mut bytes[..];
    let end = numbers.fold(start, |at, number| Spelling::of(number).put(buffer, at));
    bytes.truncate(end);
}

/// What a buffer needs for that many spellings.
pub const fn room_for(count: usize) -> usize {
    LONGEST * count + size_of::<Spelling>()
}

/// The bytes of one number, ready to be copied with a single store. The last byte says how many count.
#[derive(Clone, Copy, Default)]
pub struct Spelling(u64);

impl Spelling {
    #[inline(always)]
    pub fn of(number: u32) -> Spelling {
        let number = u64::from(number);
        if number < 1 << 14 {
            let is_long = u64::from(number >= 0x80);
            return Spelling(number & 0x7f | is_long << 7 | number >> 7 << 8 | (1 + is_long) << 56);
        }
        let length = u64::from(number.ilog2() / 7 + 1);
        let byte =
            |index: u64| (number >> (7 * index) & 0x7f | u64::from(index + 1 < length) << 7) << (8 * index);
        Spelling((0..length).map(byte).sum::<u64>() | length << 56)
    }

    /// Gives where the next goes. Up to seven bytes after that are overwritten.
    #[inline(always)]
    pub fn put(self, buffer: &mut [u8], at: usize) -> usize {
        buffer[at..at + 8].copy_from_slice(&self.0.to_le_bytes());
        at + (self.0 >> 56) as usize
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn all_ways_of_writing_agree() {
        let numbers: Vec<u32> =
            (0..32).flat_map(|bit| [(1 << bit) - 1, 1 << bit]).chain([u32::MAX]).collect();
        let (mut singly, mut together, mut buffer) = (Vec::new(), Vec::new(), [0; 256]);
        numbers.iter().for_each(|&number| write(number, &mut singly));
        write_all(numbers.iter().copied(), &mut together);
        let end = numbers.iter().fold(0, |at, &number| Spelling::of(number).put(&mut buffer, at));
        assert_eq!((&together[..], &buffer[..end]), (&singly[..], &singly[..]));
        let mut rest = &singly[..];
        assert!(numbers.iter().all(|&number| read(&mut rest) == number));
    }
}
