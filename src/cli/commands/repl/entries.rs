//! Joins lines into entries: `:{ … :}`, and input that is plainly unfinished.

use super::Prompt;
use super::keyboard::{Keyboard, Typed};
use crate::source::{Diagnostic, FileId};
use crate::syntax::{TokenClass, highlight, parse_prompt_with};

const FIRST_PROMPT: &str = "chf> ";
const LATER_PROMPT: &str = "chf| ";

pub struct Entries {
    keyboard: Keyboard,
    /// A line that ended the last entry by starting another.
    ahead: Option<Typed>,
}

/// Why lines did not make an entry.
enum Break {
    Cancelled,
    Refused(Diagnostic),
}

impl Entries {
    pub fn new(keyboard: Keyboard) -> Entries {
        Entries { keyboard, ahead: None }
    }

    /// None at the end of the input.
    pub fn read(&mut self, prompt: &mut Prompt) -> Option<Result<String, Diagnostic>> {
        loop {
            let entry = match self.line(FIRST_PROMPT, prompt).transpose()? {
                Ok(line) if line.trim() == ":{" => self.bracketed(prompt),
                Ok(line) => self.continued(line, prompt),
                Err(reason) => Err(reason),
            };
            match entry {
                Ok(text) => {
                    self.keyboard.remember(&text);
                    return Some(Ok(without_brackets(&text).to_owned()));
                }
                Err(Break::Refused(error)) => return Some(Err(error)),
                Err(Break::Cancelled) => {}
            }
        }
    }

    fn line(&mut self, sign: &str, prompt: &mut Prompt) -> Result<Option<String>, Break> {
        match self.ahead.take().unwrap_or_else(|| self.keyboard.read(sign, prompt)) {
            Typed::Line(line) => Ok(Some(line)),
            Typed::Cancelled => Err(Break::Cancelled),
            Typed::Unreadable(error) => Err(Break::Refused(error)),
            Typed::End => Ok(None),
        }
    }

    fn bracketed(&mut self, prompt: &mut Prompt) -> Result<String, Break> {
        let mut lines = vec![];
        while let Some(line) = self.line(LATER_PROMPT, prompt)? {
            if line.trim() == ":}" {
                return Ok(lines.join("\n"));
            }
            lines.push(line);
        }
        Err(Break::Refused(Diagnostic::error("the input ended before `:}`")))
    }

    /// A block that a line has opened goes on until a line is empty or not indented.
    fn continued(&mut self, mut text: String, prompt: &mut Prompt) -> Result<String, Break> {
        let mut is_in_block = false;
        while !is_command(&text) {
            is_in_block |= opens_block(&text);
            let is_unfinished =
                parse_prompt_with(FileId::default(), &text, prompt.workspace.options.language())
                    .is_err_and(|error| error.is_unfinished);
            if !is_unfinished && !is_in_block {
                break;
            }
            let Some(line) = self.line(LATER_PROMPT, prompt)?.filter(|line| !line.trim().is_empty()) else {
                break;
            };
            let is_indented = line.starts_with(char::is_whitespace);
            if !is_indented && (!is_unfinished || is_command(&line)) {
                self.ahead = Some(Typed::Line(line));
                break;
            }
            // At the margin, layout would start a new declaration.
            text += if is_indented { "\n" } else { "\n " };
            text += &line;
        }
        Ok(text)
    }
}

fn is_command(text: &str) -> bool {
    text.trim_start().starts_with(':')
}

/// A terminal hands over pasted lines all at once.
fn without_brackets(text: &str) -> &str {
    text.trim().strip_prefix(":{").and_then(|rest| rest.strip_suffix(":}")).unwrap_or(text)
}

fn opens_block(text: &str) -> bool {
    let last = highlight(text).into_iter().rfind(|(_, class)| *class != TokenClass::Comment);
    last.and_then(|(range, _)| text.get(range))
        .is_some_and(|word| matches!(word, "do" | "of" | "where" | "let" | "letrec" | "case"))
}
