//! Text that the preprocessor made, and where each part of it was written.

use super::Span;

pub struct Mapping {
    /// In the order of the text. The first starts at 0.
    pieces: Vec<Piece>,
}

struct Piece {
    start: u32,
    from: Span,
    making: Making,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Making {
    /// Byte for byte.
    Copied,
    /// All of it stands for the whole call of a macro.
    Expanded,
}

impl Mapping {
    /// `start` is where an empty text points.
    pub fn new(start: Span) -> Mapping {
        Mapping { pieces: vec![Piece { start: 0, from: start, making: Making::Copied }] }
    }

    /// Notes that the text from offset `start` on comes from `from`.
    pub fn push(&mut self, start: usize, from: Span, making: Making) {
        let continues = |last: &&mut Piece| {
            let expected = if making == Making::Copied { last.from.end } else { last.from.start };
            (last.making, last.from.file, expected) == (making, from.file, from.start)
        };
        match self.pieces.last_mut().filter(continues) {
            Some(last) => last.from.end = from.end,
            None => self.pieces.push(Piece { start: start as u32, from, making }),
        }
    }

    pub(super) fn original(&self, span: Span) -> Span {
        let first = self.piece_at(span.start);
        let start = first.offset(span.start).unwrap_or(first.from.start);
        let last = self.piece_at(span.end.saturating_sub(1).max(span.start));
        let end = last.offset(span.end).unwrap_or(last.from.end);
        let is_in_order = last.from.file == first.from.file && start <= end;
        Span { file: first.from.file, start, end: if is_in_order { end } else { first.from.end } }
    }

    fn piece_at(&self, offset: u32) -> &Piece {
        &self.pieces[self.pieces.partition_point(|piece| piece.start <= offset) - 1]
    }
}

impl Piece {
    fn offset(&self, offset: u32) -> Option<u32> {
        let moved = self.from.start + offset.saturating_sub(self.start);
        (self.making == Making::Copied).then_some(moved.min(self.from.end))
    }
}
