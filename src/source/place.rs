//! Where a file or a folder is: on disk, in an archive that has been read, or in chf's own library.

use std::collections::BTreeMap;
use std::io::Read;
use std::path::{Component, Path, PathBuf};
use std::rc::Rc;
use std::sync::LazyLock;

use super::{Diagnostic, MAX_SOURCE_BYTES};

const EMBEDDED: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/library.rs"));

/// Every file under `prelude/`, sorted by path. A debug build reads them from the folder that `CHF_PRELUDE`
/// names, if it is set, so that work on the library needs no rebuilding.
pub static LIBRARY_FILES: LazyLock<&[(&str, &str)]> = LazyLock::new(|| {
    let Some(root) = std::env::var_os("CHF_PRELUDE").filter(|_| cfg!(debug_assertions)) else {
        return EMBEDDED;
    };
    let (mut files, mut unread) = (Vec::<(&str, &str)>::new(), vec![PathBuf::from(&root)]);
    while let Some(path) = unread.pop() {
        unread.extend(path.read_dir().into_iter().flatten().flatten().map(|entry| entry.path()));
        if let (Ok(name), Ok(text)) = (path.strip_prefix(&root), std::fs::read_to_string(&path)) {
            files.push((name.display().to_string().leak(), text.leak()));
        }
    }
    files.sort_unstable();
    files.leak()
});

pub fn library_file(path: &str) -> Option<(&'static str, &'static str)> {
    LIBRARY_FILES.binary_search_by_key(&path, |file| file.0).ok().map(|at| LIBRARY_FILES[at])
}

#[derive(Clone)]
pub enum Place {
    Disk(PathBuf),
    Packed(Rc<Archive>, String),
    Library(String),
}

pub struct Archive {
    /// Stands for the archive's top folder in messages.
    pub name: String,
    pub files: BTreeMap<String, Vec<u8>>,
}

impl Place {
    /// No path leads out of an archive or the library.
    pub fn join(&self, relative: &str) -> Place {
        match self {
            Place::Disk(path) => {
                Place::Disk(path.join(relative).components().filter(|&it| it != Component::CurDir).collect())
            }
            Place::Packed(archive, path) => Place::Packed(archive.clone(), joined(path, relative)),
            Place::Library(path) => Place::Library(joined(path, relative)),
        }
    }

    pub fn parent(&self) -> Place {
        match self {
            Place::Disk(path) => Place::Disk(path.parent().unwrap_or(path).to_owned()),
            _ => self.join(".."),
        }
    }

    /// Devices and pipes do not count, since reading one may never end.
    pub fn is_file(&self) -> bool {
        match self {
            Place::Disk(path) => path.is_file(),
            Place::Packed(archive, path) => archive.files.contains_key(path),
            Place::Library(path) => library_file(path).is_some(),
        }
    }

    /// The names in a folder that pass the test, sorted. What cannot be listed has none.
    pub fn entries(&self, is_wanted: impl Fn(&str) -> bool) -> Vec<String> {
        let mut names: Vec<String> = match self {
            Place::Disk(path) => {
                let entries = or_current(path).read_dir().into_iter().flatten().flatten();
                entries
                    .filter_map(|it| it.file_name().into_string().ok())
                    .filter(|it| is_wanted(it))
                    .collect()
            }
            Place::Packed(archive, path) => {
                let prefix = if path.is_empty() { String::new() } else { format!("{path}/") };
                let below =
                    archive.files.range(prefix.clone()..).map_while(|(it, _)| it.strip_prefix(&prefix));
                below
                    .filter_map(|it| it.split('/').next())
                    .filter(|it| is_wanted(it))
                    .map(Into::into)
                    .collect()
            }
            Place::Library(_) => vec![],
        };
        names.sort();
        names.dedup();
        names
    }

    /// Stops just past the limit on sources, which [`decode`](super::decode) then refuses.
    pub fn read(&self) -> Result<Vec<u8>, Diagnostic> {
        let absent = || std::io::ErrorKind::NotFound.into();
        let read = match self {
            Place::Disk(path) => std::fs::File::open(path).and_then(|file| {
                let mut bytes = vec![];
                file.take(MAX_SOURCE_BYTES as u64 + 1).read_to_end(&mut bytes).map(|_| bytes)
            }),
            Place::Packed(archive, path) => archive.files.get(path).cloned().ok_or_else(absent),
            Place::Library(path) => library_file(path).map(|(_, text)| text.into()).ok_or_else(absent),
        };
        read.map_err(|cause| Diagnostic::error(format!("cannot read `{self}`: {cause}")))
    }

    pub fn text(&self) -> Result<String, Diagnostic> {
        super::decode(&self.read()?, &self.to_string())
    }

    /// The one name of something on disk, if it exists.
    pub fn canonical(&self) -> Option<PathBuf> {
        if let Place::Disk(path) = self { or_current(path).canonicalize().ok() } else { None }
    }
}

impl std::fmt::Display for Place {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Place::Disk(path) => or_current(path).display().fmt(formatter),
            Place::Packed(archive, path) => write!(formatter, "{}/{path}", archive.name),
            Place::Library(path) => write!(formatter, "prelude/{path}"),
        }
    }
}

fn or_current(path: &Path) -> &Path {
    if path.as_os_str().is_empty() { Path::new(".") } else { path }
}

/// A path that leaves the top folder keeps a `..`, and so names nothing.
fn joined(folder: &str, relative: &str) -> String {
    let mut parts = if relative.starts_with('/') { vec![".."] } else { vec![] };
    for part in folder.split('/').chain(relative.split('/')) {
        match part {
            "" | "." => {}
            ".." if parts.last().is_some_and(|&last| last != "..") && parts[0] != ".." => _ = parts.pop(),
            _ => parts.push(part),
        }
    }
    parts.join("/")
}
