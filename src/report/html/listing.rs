//! The user's source, with an anchor on each line.

use std::collections::{BTreeMap, BTreeSet};

use super::escaped;
use crate::source::{FileId, Sources, Span};
use crate::syntax::{TokenClass, highlight};

/// Of a longer file, only the lines near those that matter are shown.
const MOST_LINES: usize = 2_000;
const CONTEXT_LINES: usize = 5;

pub fn anchor(span: Span, sources: &Sources) -> String {
    line_anchor(sources.original(span).file, sources.position(span).line as usize)
}

fn line_anchor(file: FileId, line: usize) -> String {
    format!("line-{}-{line}", file.index())
}

/// Lists each file that the spans are in.
pub fn section(spans: &[Span], sources: &Sources) -> String {
    let mut files: BTreeMap<FileId, BTreeSet<usize>> = BTreeMap::new();
    for &span in spans.iter().filter(|&&span| sources.is_users(span)) {
        files.entry(sources.original(span).file).or_default().insert(sources.position(span).line as usize);
    }
    if files.is_empty() {
        return String::new();
    }
    let listings: String = files.iter().map(|(&file, mentioned)| listing(file, mentioned, sources)).collect();
    format!("<section id=\"source\">\n{listings}</section>\n")
}

fn listing(id: FileId, mentioned: &BTreeSet<usize>, sources: &Sources) -> String {
    let file = sources.file(id);
    let marked = marked_up(&file.text);
    let is_whole = marked.lines().count() <= MOST_LINES;
    let is_shown = |&(number, _): &(usize, &str)| {
        is_whole
            || mentioned.range(number.saturating_sub(CONTEXT_LINES)..=number + CONTEXT_LINES).next().is_some()
    };
    let row =
        |(number, line)| format!("<li id=\"{}\" value=\"{number}\">{line}</li>\n", line_anchor(id, number));
    let rows: String = (1..).zip(marked.lines()).filter(is_shown).map(row).collect();
    format!(
        "<div class=\"file\"><h2>{}</h2>\n<div class=\"scrolls\"><ol>\n{rows}</ol></div></div>\n",
        escaped(&file.name)
    )
}

/// No element reaches over the end of a line.
fn marked_up(text: &str) -> String {
    let (mut marked, mut done) = (String::new(), 0);
    for (range, class) in highlight(text) {
        let tag = match class {
            TokenClass::Keyword => "b",
            TokenClass::Comment => "i",
            TokenClass::Text | TokenClass::Number => "samp",
            _ => continue,
        };
        let token = escaped(&text[range.clone()]).replace('\n', &format!("</{tag}>\n<{tag}>"));
        marked += &format!("{}<{tag}>{token}</{tag}>", escaped(&text[done..range.start]));
        done = range.end;
    }
    marked + &escaped(&text[done..])
}
