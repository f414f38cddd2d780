//! Replacing macros. Arguments are put in as written, and the result is then read again.

use std::rc::Rc;

use super::macros::{Macro, Part};
use super::reader::{
    Directive, Expansion, Lexeme, Piece, Reader, Spliced, directive_start, without_comments,
};
use super::{MAX_DEPTH, Preprocessor};
use crate::source::words::counted;
use crate::source::{Diagnostic, FileId, Making, Mapping, Span};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Text,
    /// `defined` is an operator.
    Condition,
}

pub struct Output {
    pub text: String,
    pub mapping: Mapping,
}

impl Output {
    pub fn new(file: FileId) -> Output {
        Output { text: String::new(), mapping: Mapping::new(Span { file, start: 0, end: 0 }) }
    }

    fn push(&mut self, piece: &Piece, reader: &Reader) {
        if piece.is_from_file {
            let mut rest = piece.range.clone();
            while !rest.is_empty() {
                let part = reader.source.unbroken(rest.clone());
                let start = self.text.len() + part.start - piece.range.start;
                rest.start = part.end;
                self.mapping.push(start, reader.source.span(part), Making::Copied);
            }
            self.text += piece.text();
        } else {
            self.push_made(piece.text(), reader.call_span());
        }
    }

    fn push_made(&mut self, text: &str, from: Span) {
        self.mapping.push(self.text.len(), from, Making::Expanded);
        self.text += text;
    }
}

impl Preprocessor<'_> {
    pub(super) fn expanded(&mut self, directive: &Directive, mode: Mode) -> Result<String, Diagnostic> {
        let operand = Spliced::of_operand(&without_comments(&directive.rest), directive.span);
        let mut output = Output::new(directive.span.file);
        self.expand_line(&mut Reader::new(Rc::new(operand)), mode, &mut output)?;
        Ok(output.text)
    }

    /// A comment or a macro's arguments may prolong the line.
    pub(super) fn expand_line(
        &mut self,
        reader: &mut Reader,
        mode: Mode,
        output: &mut Output,
    ) -> Result<(), Diagnostic> {
        let mut quote = None;
        while let Some(piece) = reader.next(&mut quote)? {
            if piece.is_from_file {
                reader.call_start = piece.range.start;
            }
            match piece.kind {
                Lexeme::Comment => {}
                Lexeme::Newline => {
                    output.push(&piece, reader);
                    return Ok(());
                }
                Lexeme::Name if quote.is_none() && mode == Mode::Condition && piece.text() == "defined" => {
                    let is_defined = self.lookup(operand_of_defined(reader)?.text()).is_some();
                    output.push_made(if is_defined { " 1 " } else { " 0 " }, reader.call_span());
                }
                Lexeme::Name if quote.is_none() && self.call(piece.text(), reader)? => {}
                _ => output.push(&piece, reader),
            }
        }
        // The last line of an included file must not run into the line after the `#include`.
        output.push_made("\n", reader.source.span(reader.at..reader.at));
        Ok(())
    }

    /// Whether the name begins a call, whose expansion is then the next thing to read.
    fn call(&mut self, name: &str, reader: &mut Reader) -> Result<bool, Diagnostic> {
        let Some(definition) = self.lookup(name) else { return Ok(false) };
        let text = match &*definition {
            Macro::Object(_) if reader.expansions.iter().any(|outer| outer.name == name) => {
                return Err(in_call(format!("the macro `{name}` expands to itself"), reader)
                    .note("GHC runs the preprocessor in traditional mode, where that never ends"));
            }
            Macro::Object(text) => text.clone(),
            Macro::Function { .. } if !reader.is_before_arguments() => return Ok(false),
            Macro::Function { arity, body } => {
                let arguments = arguments(name, *arity, reader)?;
                self.substituted(body, &arguments, reader.call_span())?
            }
            Macro::Line => self.sources.position(reader.call_span()).line.to_string(),
            Macro::File => {
                let name = &self.sources.file(reader.source.file).name;
                format!("\"{}\"", name.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n"))
            }
            Macro::Unknown(error) => return Err(error.clone().label(reader.call_span(), "asked for here")),
        };
        if reader.expansions.len() >= MAX_DEPTH {
            return Err(in_call(
                format!("macros are nested more than {MAX_DEPTH} deep, at `{name}`"),
                reader,
            ));
        }
        self.charge(text.len(), reader.call_span())?;
        reader.expansions.push(Expansion { name: name.to_owned(), text: text.into(), at: 0 });
        Ok(true)
    }

    fn substituted(&mut self, body: &[Part], arguments: &[String], call: Span) -> Result<String, Diagnostic> {
        let mut text = String::new();
        for part in body {
            match *part {
                Part::Text(ref own) => text += own,
                Part::Argument { index, is_in_string: false } => text += &arguments[index],
                Part::Argument { index, is_in_string: true } => {
                    text += &arguments[index].replace('"', "\\\"")
                }
            }
            // The caller counts the whole. This only stops it growing past the limit first.
            if text.len() > super::MAX_ADDED_BYTES {
                break;
            }
        }
        // Parameters cost time even where their arguments are empty.
        self.charge(body.len(), call)?;
        Ok(text)
    }
}

fn in_call(message: String, reader: &Reader) -> Diagnostic {
    Diagnostic::error(message).label(reader.call_span(), "while expanding this")
}

/// Reads from before the `(` to after the `)`.
fn arguments(name: &str, arity: usize, reader: &mut Reader) -> Result<Vec<String>, Diagnostic> {
    let (mut arguments, mut current, mut depth, mut quote) = (vec![], String::new(), 0_usize, None);
    while arguments.is_empty() || depth > 0 {
        let Some(piece) = reader.next(&mut quote)? else {
            return Err(in_call(format!("the arguments of the macro `{name}` are never closed"), reader)
                .note("a lone `'` or `\"` among them hides every `)` up to the next such mark"));
        };
        let mark = if quote.is_none() { piece.text() } else { "" };
        match (piece.kind, mark, depth) {
            (Lexeme::Newline, ..) if directive_start(reader.rest_of_file()).is_some() => {
                return Err(in_call(format!("a directive stands among the arguments of `{name}`"), reader));
            }
            (Lexeme::Comment, ..) | (_, _, 0) => {}
            (Lexeme::Newline, ..) => current.push(' '),
            (_, "," | ")", 1) => arguments.push(std::mem::take(&mut current)),
            _ => current += piece.text(),
        }
        depth = depth + usize::from(mark == "(") - usize::from(mark == ")");
    }
    if arguments.len() == arity || (arity == 0 && arguments == [""]) {
        return Ok(arguments);
    }
    let (taken, given) = (counted(arity, "argument"), arguments.len());
    Err(in_call(format!("the macro `{name}` takes {taken}, but is given {given}"), reader))
}

/// `NAME` or `(NAME)`.
fn operand_of_defined(reader: &mut Reader) -> Result<Piece, Diagnostic> {
    let mut next = || std::iter::from_fn(|| reader.next(&mut None).ok()?).find(|it| it.kind != Lexeme::Blank);
    let name = match next() {
        Some(open) if open.text() == "(" => {
            next().filter(|_| next().is_some_and(|close| close.text() == ")"))
        }
        other => other,
    };
    name.filter(|name| name.kind == Lexeme::Name)
        .ok_or_else(|| super::fault("`defined` needs the name of a macro", reader.call_span()))
}
