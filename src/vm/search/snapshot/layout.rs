//! Reads the words of a shape, which `freeze` describes.

use super::Name;
use crate::vm::heap::value::Header;

/// In the record of a name, in place of its position in the piece's list.
pub const OWN_NAME: i64 = -1;
const FIRST_GLOBAL: i64 = -2;

pub fn position_of_global(name: Name) -> i64 {
    FIRST_GLOBAL - i64::from(name)
}

/// For the piece called `own`, which holds `names`.
pub fn name_at(position: i64, own: Name, names: &[Name]) -> Name {
    match position {
        OWN_NAME => own,
        0.. => names[position as usize],
        _ => (FIRST_GLOBAL - position) as Name,
    }
}

/// The header and the fields of each object, with children first.
pub struct Objects<'w> {
    left: usize,
    words: &'w [u64],
}

impl<'w> Objects<'w> {
    pub fn of(words: &'w [u64]) -> Objects<'w> {
        let (&count, words) = words.split_first().unwrap_or((&0, &[]));
        Objects { left: count as usize, words }
    }

    /// The labels and the roots.
    pub fn rest(mut self) -> (&'w [u64], &'w [u64]) {
        self.by_ref().for_each(drop);
        self.words.split_first().map_or((&[], &[]), |(&count, rest)| rest.split_at(count as usize))
    }
}

impl<'w> Iterator for Objects<'w> {
    type Item = (Header, &'w [u64]);

    fn next(&mut self) -> Option<Self::Item> {
        self.left = self.left.checked_sub(1)?;
        let (header, fields) = (Header(self.words[0]), &self.words[1..]);
        self.words = &fields[header.size()..];
        Some((header, &fields[..header.size()]))
    }
}

pub fn roots_of(words: &[u64]) -> &[u64] {
    Objects::of(words).rest().1
}
