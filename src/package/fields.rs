//! The syntax that `.cabal` files and project files share: fields and sections, by layout or in braces.

use super::Fault;
use super::condition::{self, Flags};
use crate::source::{Diagnostic, Place};

const MAX_BYTES: usize = 4 << 20;
pub const MAX_DEPTH: usize = 100;

#[derive(Clone, Debug)]
pub struct Item {
    /// In lower case.
    pub name: String,
    /// A field's value, or what follows a section's name.
    pub text: String,
    /// A section has one, and a field has none.
    pub body: Option<Vec<Item>>,
    pub line: usize,
}

impl Item {
    pub fn fault(&self, message: impl Into<String>) -> Fault {
        Fault::new(self.line, message)
    }

    pub fn truth(&self) -> Result<bool, Fault> {
        let text = self.text.to_lowercase();
        text.parse().map_err(|_| self.fault(format!("`{}` is either `True` or `False`", self.name)))
    }

    /// The value as one word, which may be quoted.
    pub fn word(&self) -> String {
        self.text.trim_matches('"').to_owned()
    }

    /// The value as a list, with or without commas.
    pub fn words(&self) -> Vec<String> {
        split(&self.text, |it| it == ',' || it.is_whitespace())
    }

    /// The value as a command line, in which commas are ordinary.
    pub fn arguments(&self) -> Vec<String> {
        split(&self.text, char::is_whitespace)
    }

    /// The value split at the commas that no bracket encloses.
    pub fn entries(&self) -> impl Iterator<Item = &str> {
        let mut depth = 0;
        let is_separator = move |it| {
            depth += i32::from("({".contains(it)) - i32::from(")}".contains(it));
            it == ',' && depth == 0
        };
        self.text.split(is_separator).map(str::trim).filter(|entry| !entry.is_empty())
    }
}

/// A word that starts with `"` is a string, with escapes. Elsewhere that mark is ordinary.
pub fn split(text: &str, is_separator: fn(char) -> bool) -> Vec<String> {
    let (mut words, mut characters) = (vec![], text.chars());
    while let Some(first) = characters.find(|&it| !is_separator(it)) {
        let mut word = String::new();
        if first == '"' {
            while let Some(next) = characters.next().filter(|&it| it != '"') {
                word.extend(if next == '\\' { characters.next() } else { Some(next) });
            }
        } else {
            word.push(first);
            word.extend(characters.by_ref().take_while(|&it| !is_separator(it)));
        }
        words.push(word);
    }
    words
}

/// The bodies that the `if`, `elif` and `else` among these items choose, each with its position.
pub fn chosen<'a>(items: &'a [Item], flags: &Flags) -> Result<Vec<(usize, &'a [Item])>, Fault> {
    let (mut bodies, mut is_sought) = (vec![], None);
    for (at, item) in items.iter().enumerate() {
        let Some(body) = item.body.as_deref().filter(|_| matches!(&*item.name, "if" | "elif" | "else"))
        else {
            is_sought = None;
            continue;
        };
        let is_open = if item.name == "if" { Some(true) } else { is_sought };
        let is_open = is_open.ok_or_else(|| item.fault(format!("this `{}` has no `if`", item.name)))?;
        let holds = match &*item.name {
            "else" if item.text.is_empty() => true,
            "else" => return Err(item.fault("`else` takes no condition; write `elif`")),
            _ => condition::holds(&item.text, flags).map_err(|message| item.fault(message))?,
        };
        bodies.extend((is_open && holds).then_some((at, body)));
        is_sought = (item.name != "else").then_some(is_open && !holds);
    }
    Ok(bodies)
}

/// The text of a description or a project file.
pub fn text_of(file: &Place) -> Result<String, Diagnostic> {
    let text = file.text()?;
    match text.len() > MAX_BYTES {
        true => Err(Diagnostic::error(format!("{file} is larger than 4 MiB, the limit for a description"))),
        false => Ok(text),
    }
}

pub fn parse(text: &str) -> Result<Vec<Item>, Fault> {
    let mut cursor = Cursor { rest: text, line: 1, indent: 0, is_at_line_start: true };
    let items = cursor.items(0, 0)?;
    if cursor.rest.is_empty() { Ok(items) } else { Err(cursor.fault("this `}` closes nothing")) }
}

#[derive(Clone, Copy)]
struct Cursor<'a> {
    rest: &'a str,
    line: usize,
    /// That of the current line.
    indent: usize,
    /// Only space has been read on this line.
    is_at_line_start: bool,
}

impl<'a> Cursor<'a> {
    fn fault(&self, message: &str) -> Fault {
        Fault::new(self.line, message)
    }

    fn take_until(&mut self, ends: impl Fn(char) -> bool) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(self.rest.find(ends).unwrap_or(self.rest.len()));
        taken
    }

    fn eat(&mut self, mark: char) -> bool {
        let Some(rest) = self.rest.strip_prefix(mark) else { return false };
        (self.rest, self.is_at_line_start) = (rest, false);
        true
    }

    fn skip_space(&mut self) -> usize {
        self.take_until(|it| it == '\n' || !it.is_whitespace()).chars().count()
    }

    /// Passes space, line ends and comments.
    fn skip_blank(&mut self) {
        loop {
            let space = self.skip_space();
            self.indent += if self.is_at_line_start { space } else { 0 };
            if self.rest.starts_with("--") {
                self.take_until(|it| it == '\n');
            }
            if !self.eat('\n') {
                return;
            }
            (self.line, self.indent, self.is_at_line_start) = (self.line + 1, 0, true);
        }
    }

    /// Stops at a `}`, or at a line with less than the least indent.
    fn items(&mut self, least_indent: usize, depth: usize) -> Result<Vec<Item>, Fault> {
        if depth > MAX_DEPTH {
            return Err(self.fault("sections are nested more than 100 deep"));
        }
        let mut items = vec![];
        loop {
            self.skip_blank();
            let is_outdented = self.is_at_line_start && self.indent < least_indent;
            if is_outdented || self.rest.is_empty() || self.rest.starts_with('}') {
                return Ok(items);
            }
            let Cursor { line, indent, is_at_line_start, .. } = *self;
            let name = self.take_until(|it| !it.is_alphanumeric() && !"-_.'".contains(it)).to_lowercase();
            if name.is_empty() {
                return Err(self.fault("a field or a section should start here"));
            }
            self.is_at_line_start = false;
            self.skip_space();
            if self.eat(':') {
                let text = self.value(is_at_line_start.then_some(indent))?;
                items.push(Item { name, text: text.trim().to_owned(), body: None, line });
                continue;
            }
            let heading = self.heading().trim().to_owned();
            self.skip_blank();
            let body = if self.eat('{') {
                let body = self.items(0, depth + 1)?;
                self.eat('}').then_some(body).ok_or_else(|| Fault::new(line, "this `{` is never closed"))?
            } else {
                self.items(indent + 1, depth + 1)?
            };
            items.push(Item { name, text: heading, body: Some(body), line });
        }
    }

    fn heading(&mut self) -> &'a str {
        let ends = |&(at, it): &(usize, char)| "\n{}".contains(it) || self.rest[at..].starts_with(" --");
        let heading;
        let end = self.rest.char_indices().find(ends).map_or(self.rest.len(), |(at, _)| at);
        (heading, self.rest) = self.rest.split_at(end);
        if heading.starts_with("--") {
            self.take_until(|it| it == '\n');
            return "";
        }
        heading
    }

    /// A field that starts its line goes on over the lines that are indented further.
    fn value(&mut self, indent: Option<usize>) -> Result<String, Fault> {
        let (mut ahead, mut value) = (*self, String::new());
        ahead.skip_blank();
        if ahead.eat('{') {
            let line = self.line;
            *self = ahead;
            loop {
                self.skip_blank();
                if self.eat('}') {
                    return Ok(value);
                }
                if self.rest.is_empty() {
                    return Err(Fault::new(line, "this `{` is never closed"));
                }
                value.extend([self.take_until(|it| "\n}".contains(it)), "\n"]);
            }
        }
        let Some(indent) = indent else { return Ok(self.take_until(|it| "\n{}".contains(it)).to_owned()) };
        loop {
            self.skip_blank();
            if self.rest.is_empty() || (self.is_at_line_start && self.indent <= indent) {
                return Ok(value);
            }
            value.extend([self.take_until(|it| it == '\n'), "\n"]);
        }
    }
}
