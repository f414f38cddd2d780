//! Source files, positions in them, interned names, and the one record that describes a fault.

mod decode;
mod diagnostic;
mod mapping;
mod name;
mod place;
pub mod platform;
pub mod words;

pub use decode::{MAX_SOURCE_BYTES, decode, decode_with_directives};
pub use diagnostic::{Diagnostic, Label, Severity};
pub use mapping::{Making, Mapping};
pub use name::Name;
pub use place::{Archive, LIBRARY_FILES, Place, library_file};

use std::borrow::Cow;
use std::sync::OnceLock;

/// Every file that one compilation has read.
#[derive(Default)]
pub struct Sources {
    files: Vec<SourceFile>,
}

impl Sources {
    pub fn add(
        &mut self,
        name: impl Into<String>,
        text: impl Into<Cow<'static, str>>,
        origin: Origin,
    ) -> FileId {
        let file = SourceFile {
            name: name.into(),
            text: text.into(),
            origin,
            mapping: None,
            line_starts: OnceLock::new(),
        };
        self.files.push(file);
        FileId(self.files.len() as u32 - 1)
    }

    /// Adds what the preprocessor made of a file.
    pub fn add_made(&mut self, from: FileId, text: String, mapping: Mapping) -> FileId {
        let id = self.add(self.file(from).name.clone(), text, self.file(from).origin);
        self.files[id.index()].mapping = Some(mapping);
        id
    }

    /// Where the text was written: for what a macro made, the macro's call.
    pub fn original(&self, span: Span) -> Span {
        self.file(span.file).mapping.as_ref().map_or(span, |mapping| mapping.original(span))
    }

    /// The file in which the text was written, which may be an included one.
    pub fn file_name(&self, span: Span) -> &str {
        &self.file(self.original(span).file).name
    }

    pub fn file(&self, id: FileId) -> &SourceFile {
        &self.files[id.0 as usize]
    }

    pub fn text(&self, span: Span) -> &str {
        self.file(span.file).text.get(span.range()).unwrap_or_default()
    }

    pub fn is_users(&self, span: Span) -> bool {
        self.file(span.file).origin != Origin::Library
    }

    pub fn position(&self, span: Span) -> Position {
        let span = self.original(span);
        self.file(span.file).position(span.start)
    }

    /// Just past the last character.
    pub fn end_position(&self, span: Span) -> Position {
        let span = self.original(span);
        self.file(span.file).position(span.end)
    }
}

pub struct SourceFile {
    /// The path as the user gave it, or a stand-in such as `<stdin>`.
    pub name: String,
    /// Decoded text, with `\n` line ends.
    pub text: Cow<'static, str>,
    pub origin: Origin,
    /// Present if the preprocessor made the text.
    mapping: Option<Mapping>,
    line_starts: OnceLock<Vec<u32>>,
}

impl SourceFile {
    fn position(&self, offset: u32) -> Position {
        let starts = self.line_starts.get_or_init(|| {
            std::iter::once(0).chain(self.text.match_indices('\n').map(|(at, _)| at as u32 + 1)).collect()
        });
        let line = starts.partition_point(|&start| start <= offset);
        let before = self.text.get(starts[line - 1] as usize..offset as usize).unwrap_or_default();
        Position { line: line as u32, column: before.chars().count() as u32 + 1 }
    }
}

/// Reports point at the user's code rather than the library's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    User,
    /// Source outside the program's own component. It gets no warnings.
    Dependency,
    Library,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// `.hs` and `.lhs`: what the text means to GHC.
    Haskell,
    /// `.chf`: the paper's rules and spelling.
    Chf,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FileId(u32);

impl FileId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A range of bytes in one file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    pub file: FileId,
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// From the start of `self` to the end of `last`.
    pub fn to(self, last: Span) -> Span {
        Span { end: last.end.max(self.end), ..self }
    }

    pub fn range(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// Both count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub line: u32,
    pub column: u32,
}
