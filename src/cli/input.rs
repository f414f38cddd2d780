//! Where a program comes from: a file, standard input, or the command line.

use std::io::Read;
use std::path::Path;

use super::terminal;
use crate::compile::Input;
use crate::source::{Diagnostic, Dialect};

/// Past the limit on sources, and UTF-16 doubles that. It keeps an endless file from filling memory.
const MOST_BYTES_READ: u64 = 64 << 20;

pub fn expression_input(text: &str) -> Input {
    Input::of_text("<expression>", text, Dialect::Chf)
}

pub fn read_program(path: &Path) -> Result<Input, Diagnostic> {
    let bytes = read_file(path)?;
    if path == Path::new("-") {
        return Ok(Input::of_text("<stdin>", bytes, Dialect::Chf));
    }
    Ok(Input::of_file(path, bytes))
}

pub fn read_file(path: &Path) -> Result<Vec<u8>, Diagnostic> {
    let mut bytes = Vec::new();
    let read = match path == Path::new("-") {
        true => std::io::stdin().take(MOST_BYTES_READ).read_to_end(&mut bytes),
        false => {
            std::fs::File::open(path).and_then(|file| file.take(MOST_BYTES_READ).read_to_end(&mut bytes))
        }
    };
    read.map_err(|error| {
        Diagnostic::error(format!("cannot read `{}`: {}", path.display(), terminal::reason(&error)))
    })?;
    Ok(bytes)
}

pub fn is_description(file: &Path) -> bool {
    file.is_file() && (file.extension().is_some_and(|end| end == "cabal") || file.ends_with("package.yaml"))
}
