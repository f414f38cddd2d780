//! From text to a syntax tree. Knows nothing of scopes or types.

pub mod ast;
mod extensions;
mod highlight;
mod lexer;
mod outline;
mod parser;
#[cfg(test)]
mod tests;
mod token;

pub use extensions::{Extension, Extensions, UnknownExtension};
pub use highlight::{TokenClass, highlight};
pub use lexer::characters::refusal as character_refusal;
pub use outline::outline;

use std::ops::Range;

use self::ast::{Declaration, Import, Module, Statement};
use crate::source::{Diagnostic, Dialect, FileId, Span};

/// The limit on brackets inside brackets, and separately on constructs inside constructs.
pub const MAX_NESTING: usize = 1000;

/// After this many errors, more are only noise.
const MAX_ERRORS: usize = 20;

pub fn parse_module(file: FileId, text: &str, dialect: Dialect) -> Result<Module, Vec<Diagnostic>> {
    parse_module_with(file, text, dialect, Extensions::default())
}

/// The file's own pragmas are read on top of `defaults`.
pub fn parse_module_with(
    file: FileId,
    text: &str,
    dialect: Dialect,
    defaults: Extensions,
) -> Result<Module, Vec<Diagnostic>> {
    parser::module(file, text, &whole(text), dialect, defaults)
}

/// Parses whole lines of a library file. Spans are offsets in the file.
pub fn parse_declarations(
    file: FileId,
    text: &str,
    range: Range<usize>,
    extensions: Extensions,
) -> Result<Vec<Declaration>, Vec<Diagnostic>> {
    parser::declarations(file, text, range, extensions)
}

/// Parses one entry at the REPL, in the CHF dialect.
#[cfg(any(test, feature = "fuzzing"))]
pub fn parse_prompt(file: FileId, text: &str) -> Result<Prompt, PromptError> {
    parse_prompt_with(file, text, Extensions::default())
}

pub fn parse_prompt_with(file: FileId, text: &str, extensions: Extensions) -> Result<Prompt, PromptError> {
    parser::prompt(file, text, extensions)
}

#[derive(Clone, Debug)]
pub enum Prompt {
    Imports(Vec<Import>),
    Declarations(Vec<Declaration>),
    Statement(Statement),
    Empty,
}

#[derive(Clone, Debug)]
pub struct PromptError {
    pub diagnostics: Vec<Diagnostic>,
    /// More lines could complete the entry.
    pub is_unfinished: bool,
}

fn whole(text: &str) -> [Range<usize>; 1] {
    [Range { start: 0, end: text.len() }]
}

fn unsupported(feature: &str, span: Span) -> Diagnostic {
    Diagnostic::error(format!("chf does not support {feature}")).label(span, "used here")
}

fn too_deep(span: Span) -> Diagnostic {
    Diagnostic::error("the program is nested more than 1,000 levels deep")
        .label(span, "the limit is reached here")
        .help("give the inner parts names of their own")
}
