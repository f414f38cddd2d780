//! What the calculi have in common on the command line.

use std::path::Path;

use crate::cli::commands::Command;
use crate::cli::commands::equiv::Equiv;
use crate::cli::input::read_file;
use crate::cli::progress::with_spinner;
use crate::cli::status::{Refusal, Status};
use crate::cli::{interruption, terminal};
use crate::report::distinction::{self, Distinction};
use crate::source::{FileId, Origin, Sources, decode};

/// What the command line knows of a kind of file.
pub struct Family {
    pub(super) extension: &'static str,
    /// Each command that it has, with groups of flags. `machine=kam` allows that value alone.
    pub(super) commands: &'static [(&'static str, &'static [&'static str])],
    /// The flags among those that CHF does not have. `run:jobs` says so of that command alone.
    pub(super) own_flags: &'static str,
    /// Is given only the commands above, and their files: two for `equiv`, and otherwise one.
    pub(super) perform: fn(&Command, &[FileId], &Sources) -> Result<Status, Refusal>,
}

impl Family {
    pub(super) fn owns(&self, path: &Path) -> bool {
        path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(self.extension))
    }

    pub fn perform(&self, command: &Command, sources: &mut Sources) -> Result<Status, Refusal> {
        let mut files = Vec::new();
        for path in command.paths() {
            let name = path.display().to_string();
            let text = decode(&read_file(path)?, &name)?;
            files.push(sources.add(name, text, Origin::User));
        }
        (self.perform)(command, &files, sources)
    }
}

/// `equiv`. Only terms that are the same get a yes; for others there is the search for a difference.
pub fn distinguish(
    command: &Equiv,
    is_same: bool,
    search: impl FnOnce() -> Result<Distinction, Refusal>,
) -> Result<Status, Refusal> {
    interruption::catch();
    let found = if is_same { distinction::same() } else { with_spinner(|_| search())? };
    terminal::print(&if command.json { format!("{}\n", found.json) } else { found.text })?;
    Ok(found.is_same.map_or(Status::LIMIT, |is_same| if is_same { Status::SUCCESS } else { Status::FAILURE }))
}
