//! Errors and warnings as text, with excerpts of the source.

use std::fmt::Write as _;
use std::ops::Range;

use ariadne::{Cache, Color, Config, IndexType, Report, ReportKind, Source};

use crate::source::{Diagnostic, FileId, Label, Severity, Sources};

/// A longer line would drown the message, so only the labelled part of it is quoted.
const MAX_LINE_BYTES: usize = 400;
const MAX_QUOTED_CHARACTERS: usize = 60;

/// The text ends with a newline.
pub fn render(diagnostic: &Diagnostic, sources: &Sources, colour: bool) -> String {
    let (word, tint) = match diagnostic.severity {
        Severity::Error => ("error", Color::Red),
        Severity::Warning => ("warning", Color::Yellow),
    };
    let heading = match (colour, diagnostic.severity) {
        (false, _) => format!("{word}:"),
        (true, Severity::Error) => format!("\x1b[1;31m{word}:\x1b[0m"),
        (true, Severity::Warning) => format!("\x1b[1;33m{word}:\x1b[0m"),
    };
    let as_written = |label: &Label| Label { span: sources.original(label.span), ..label.clone() };
    let labels: Vec<_> = diagnostic.labels.iter().map(as_written).collect();
    let excerpt = excerpt(&labels, sources, colour, tint).unwrap_or_else(|| quotations(&labels, sources));
    let mut text = format!("{heading} {}\n{excerpt}", diagnostic.message);
    let notes = diagnostic.notes.iter().map(|note| ("note", note));
    for (kind, advice) in notes.chain(diagnostic.help.iter().map(|help| ("help", help))) {
        let _ = writeln!(text, "  {kind}: {}", advice.replace('\n', "\n        "));
    }
    text
}

fn excerpt(labels: &[Label], sources: &Sources, colour: bool, tint: Color) -> Option<String> {
    let places: Vec<_> = labels.iter().map(|label| place(label, sources)).collect::<Option<_>>()?;
    let config = Config::new().with_color(colour).with_index_type(IndexType::Byte).with_tab_width(8);
    let mut report = Report::build(ReportKind::Error, places.first()?.clone()).with_config(config);
    let mut in_order: Vec<_> = places.iter().zip(labels).enumerate().collect();
    in_order.sort_by_key(|(_, ((file, range), _))| (*file != places[0].0, *file, range.start));
    for (order, (at, (place, label))) in in_order.into_iter().enumerate() {
        let label = ariadne::Label::new(place.clone()).with_message(&label.message).with_order(order as i32);
        report.add_label(label.with_color(if at == 0 { tint } else { Color::Cyan }));
    }
    let mut bytes = vec![];
    report.finish().write(Files { sources, read: vec![] }, &mut bytes).ok()?;
    // The first line is ariadne's own heading.
    Some(String::from_utf8_lossy(&bytes).lines().skip(1).flat_map(|line| [line.trim_end(), "\n"]).collect())
}

/// The part of a label that is on its first line, unless that line is too long to show.
fn place(label: &Label, sources: &Sources) -> Option<(FileId, Range<usize>)> {
    let text = &sources.file(label.span.file).text;
    let start = (label.span.start as usize).min(text.trim_end().len());
    let line_start = text.get(..start)?.rfind('\n').map_or(0, |at| at + 1);
    let line_end = text[start..].find('\n').map_or(text.len(), |at| start + at);
    let end = (label.span.end as usize).clamp(start, line_end);
    (line_end - line_start <= MAX_LINE_BYTES && text.is_char_boundary(end) && !text.is_empty())
        .then_some((label.span.file, start..end))
}

fn quotations(labels: &[Label], sources: &Sources) -> String {
    let mut text = String::new();
    for Label { span, message } in labels {
        let (file, position) = (sources.file(span.file), sources.position(*span));
        let mut characters = sources.text(*span).chars();
        let quoted: String =
            characters.by_ref().take(MAX_QUOTED_CHARACTERS).take_while(|&it| it != '\n').collect();
        let ellipsis = if characters.next().is_some() { "…" } else { "" };
        let _ = writeln!(
            text,
            "  {}:{}:{}: `{quoted}{ellipsis}`: {message}",
            file.name, position.line, position.column
        );
    }
    text
}

struct Files<'s> {
    sources: &'s Sources,
    read: Vec<(FileId, Source<&'s str>)>,
}

impl<'s> Cache<FileId> for Files<'s> {
    type Storage = &'s str;

    fn fetch(&mut self, id: &FileId) -> Result<&Source<&'s str>, impl std::fmt::Debug> {
        if self.read.iter().all(|(file, _)| file != id) {
            self.read.push((*id, Source::from(&*self.sources.file(*id).text)));
        }
        self.read.iter().find(|(file, _)| file == id).map(|(_, source)| source).ok_or(())
    }

    fn display<'a>(&self, id: &'a FileId) -> Option<impl std::fmt::Display + 'a> {
        Some(self.sources.file(*id).name.clone())
    }
}
