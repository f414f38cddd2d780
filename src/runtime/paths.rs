//! The file system apart from the contents of files, for System.Directory.

use std::fs::{self, File, Metadata};
use std::io;
use std::path::PathBuf;
use std::time::{Duration, SystemTime};

use super::numbered::numbered;
use super::{Fault, os};

numbered! {
    /// These three are in the order of the library's types.
    #[derive(Clone, Copy)]
    pub enum Inquiry {
        Kind,
        /// Of a link itself, and not of what it points to.
        OwnKind,
        Size,
        /// In nanoseconds since 1970.
        Modified,
        Accessed,
        /// The bits of `chmod`.
        Mode,
        /// What this process may do: 4 to read, 2 to write, and 1 to execute or search.
        Rights,
        Entries,
        Canonical,
        Target,
        CurrentFolder,
        Executable,
    }
}

numbered! {
    #[derive(Clone, Copy)]
    pub enum Change {
        CreateFolder,
        RemoveFolder,
        RemoveFile,
        EnterFolder,
        /// The rest take a second path, or a number as text.
        Rename,
        Copy,
        Link,
        SetMode,
        SetModified,
    }
}

pub enum Kind {
    File,
    Folder,
    Link,
}

/// Gives a number that is not negative, or names.
pub fn inspect(inquiry: Inquiry, path: &str) -> Result<(i64, Vec<String>), Fault> {
    let named = |path: PathBuf| (0, vec![path.display().to_string()]);
    let since_1970 =
        |time: SystemTime| time.duration_since(SystemTime::UNIX_EPOCH).map_or(0, |it| it.as_nanos() as i64);
    let number = match inquiry {
        Inquiry::Kind => kind_of(&fs::metadata(path)?) as i64,
        Inquiry::OwnKind => kind_of(&fs::symlink_metadata(path)?) as i64,
        Inquiry::Size => fs::metadata(path)?.len() as i64,
        Inquiry::Modified => since_1970(fs::metadata(path)?.modified()?),
        Inquiry::Accessed => since_1970(fs::metadata(path)?.accessed()?),
        Inquiry::Mode => os::mode(&fs::metadata(path)?).into(),
        Inquiry::Rights => os::rights(path, &fs::metadata(path)?).into(),
        Inquiry::Entries => {
            let name = |entry: io::Result<fs::DirEntry>| Ok(entry?.file_name().display().to_string());
            return Ok((0, fs::read_dir(path)?.map(name).collect::<io::Result<_>>()?));
        }
        Inquiry::Canonical => return Ok(named(fs::canonicalize(path)?)),
        Inquiry::Target => return Ok(named(fs::read_link(path)?)),
        Inquiry::CurrentFolder => return Ok(named(std::env::current_dir()?)),
        Inquiry::Executable => return Ok(named(std::env::current_exe()?)),
    };
    Ok((number, Vec::new()))
}

pub fn change(change: Change, path: &str, other: &str) -> Result<(), Fault> {
    let number = || other.parse::<u64>().map_err(|_| Fault::INVALID);
    Ok(match change {
        Change::CreateFolder => fs::create_dir(path),
        Change::RemoveFolder => fs::remove_dir(path),
        Change::RemoveFile => fs::remove_file(path),
        Change::EnterFolder => std::env::set_current_dir(path),
        Change::Rename => fs::rename(path, other),
        Change::Copy => copy(path, other),
        Change::Link => os::link(other, path),
        Change::SetMode => os::set_mode(path, number()? as u32),
        Change::SetModified => {
            File::open(path)?.set_modified(SystemTime::UNIX_EPOCH + Duration::from_nanos(number()?))
        }
    }?)
}

/// The target is replaced whole or not at all, so a file can be copied to itself.
fn copy(source: &str, target: &str) -> io::Result<()> {
    let mut source = File::open(source)?;
    let folder = std::path::absolute(target)?.parent().map(PathBuf::from).unwrap_or_default();
    // The builder's errors have no number, so the folder is looked at first.
    fs::read_dir(&folder)?;
    let mut copy = tempfile::NamedTempFile::new_in(folder)?;
    io::copy(&mut source, &mut copy)?;
    copy.as_file().set_permissions(source.metadata()?.permissions())?;
    copy.persist(target).map(drop).map_err(|failure| failure.error)
}

fn kind_of(metadata: &Metadata) -> Kind {
    match () {
        _ if metadata.is_symlink() => Kind::Link,
        _ if metadata.is_dir() => Kind::Folder,
        _ => Kind::File,
    }
}
