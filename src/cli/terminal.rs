//! Standard output, standard error, and files that the user asked for.

use std::io::{self, IsTerminal, Write};
use std::path::Path;

use super::status::Refusal;
use crate::report::diagnostic::render;
use crate::source::{Diagnostic, Sources};

pub fn has_colour(stream: &impl IsTerminal) -> bool {
    stream.is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}

pub fn report(diagnostic: &Diagnostic, sources: &Sources) {
    remark(&render(diagnostic, sources, has_colour(&io::stderr())));
}

/// To standard error. If that fails there is nowhere left to say so.
pub fn remark(text: &str) {
    _ = io::stderr().write_all(text.as_bytes());
}

/// To standard output. A reader that has gone away is no error.
pub fn print(text: &str) -> Result<(), Refusal> {
    let mut output = io::stdout().lock();
    checked(output.write_all(text.as_bytes()).and_then(|()| output.flush()))
}

/// What a write to standard output means for the command.
pub fn checked(written: io::Result<()>) -> Result<(), Refusal> {
    match written {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Diagnostic::error(format!("cannot write to standard output: {}", reason(&error))).into())
        }
        _ => Ok(()),
    }
}

/// Writes all of the text, or leaves the file as it was.
pub fn write_file(path: &Path, text: &str) -> Result<(), Refusal> {
    let write = || {
        // Through a link, the file that it points to is the one to replace.
        let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        let existing = std::fs::metadata(&path).ok();
        if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
            return std::fs::write(&path, text);
        }
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let mut file = tempfile::Builder::new().make_in(folder, |path| std::fs::File::create_new(path))?;
        file.as_file_mut().write_all(text.as_bytes())?;
        file.as_file().sync_all()?;
        existing
            .into_iter()
            .try_for_each(|existing| file.as_file().set_permissions(existing.permissions()))?;
        file.persist(&path).map(drop).map_err(|failure| failure.error)
    };
    write().map_err(|error| {
        Diagnostic::error(format!("cannot write `{}`: {}", path.display(), reason(&error))).into()
    })
}

/// The system's words, without its error number.
pub fn reason(error: &io::Error) -> String {
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or_default().to_lowercase()
}
