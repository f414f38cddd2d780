//! What a searched program has done to files and to its environment. The disk itself is only read.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Component, Path, PathBuf};
use std::rc::Rc;

use super::{Access, Fault, Stall, os};
use crate::runtime::paths::{self, Change, Inquiry, Kind};

/// A file cannot be made larger than this by seeking or resizing.
const LARGEST_FILE: u64 = 1 << 30;
const MAY_WRITE: i64 = 2;

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Overlay {
    /// An empty value hides the variable.
    pub variables: BTreeMap<String, String>,
    nodes: BTreeMap<PathBuf, Node>,
    files: Vec<File>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Node {
    File(usize),
    Folder,
    /// Hides what the disk has.
    Removed,
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct File {
    contents: Rc<Vec<u8>>,
    handles: u32,
    has_writer: bool,
}

enum Found {
    File(usize),
    Folder,
    OnDisk(fs::Metadata),
}

impl Found {
    fn is_folder(&self) -> bool {
        matches!(self, Found::Folder) || matches!(self, Found::OnDisk(metadata) if metadata.is_dir())
    }
}

/// Files and their handles.
impl Overlay {
    /// None for a device or a pipe.
    pub(super) fn open(&mut self, path: &str, access: Access, most: usize) -> Result<Option<usize>, Stall> {
        let (path, writes) = (resolved(path, true)?, access != Access::Read);
        let number = match self.find(&path) {
            Ok(found) if found.is_folder() => {
                return Err(if writes { Fault::A_FOLDER } else { Fault::Directory }.into());
            }
            Ok(Found::OnDisk(metadata)) if !metadata.is_file() => return Ok(None),
            Ok(Found::OnDisk(metadata)) if metadata.len() > most as u64 => return Err(Stall::TooLong),
            Ok(Found::OnDisk(_)) if writes && !may_write(&path) => return Err(Fault::DENIED.into()),
            Ok(_) => self.adopt(&path)?,
            Err(Fault::MISSING) if writes => self.create(&path, Rc::default())?,
            Err(fault) => return Err(fault.into()),
        };
        self.lock(number, access)?;
        Ok(Some(number))
    }

    pub(super) fn open_temporary(
        &mut self,
        folder: &str,
        prefix: &str,
        suffix: &str,
    ) -> Result<(String, usize), Fault> {
        let folder = resolved(folder, true)?;
        let mut names = (0u64..).map(|number| format!("{prefix}{number}{suffix}"));
        let name = names.find(|name| self.find(&folder.join(name)).is_err()).unwrap_or_default();
        let number = self.create(&folder.join(&name), Rc::default())?;
        self.lock(number, Access::ReadWrite).map(|()| (name, number))
    }

    fn lock(&mut self, number: usize, access: Access) -> Result<(), Fault> {
        let file = &mut self.files[number];
        if file.has_writer || file.handles > 0 && access != Access::Read {
            return Err(Fault::Locked);
        }
        (file.handles, file.has_writer) = (file.handles + 1, access != Access::Read);
        if access == Access::Write {
            file.contents = Rc::default();
        }
        Ok(())
    }

    pub(super) fn release(&mut self, number: usize) {
        let file = &mut self.files[number];
        (file.handles, file.has_writer) = (file.handles.saturating_sub(1), false);
        self.drop_unused();
    }

    pub(super) fn contents(&self, number: usize) -> Rc<Vec<u8>> {
        self.files.get(number).map(|file| file.contents.clone()).unwrap_or_default()
    }

    /// At the end if there is no position. Gives the position after the bytes.
    pub(super) fn write(&mut self, number: usize, at: Option<u64>, bytes: &[u8]) -> Result<u64, Fault> {
        let length = self.files[number].contents.len() as u64;
        let start = at.unwrap_or(length);
        let end = start.saturating_add(bytes.len() as u64);
        self.resize(number, length.max(end))?;
        Rc::make_mut(&mut self.files[number].contents)[start as usize..end as usize].copy_from_slice(bytes);
        Ok(end)
    }

    pub(super) fn resize(&mut self, number: usize, size: u64) -> Result<(), Fault> {
        if size > LARGEST_FILE {
            return Err(Fault::NO_SPACE);
        }
        Rc::make_mut(&mut self.files[number].contents).resize(size as usize, 0);
        Ok(())
    }

    pub fn bytes(&self) -> usize {
        128 * (1 + self.nodes.len() + self.variables.len())
            + self.files.iter().map(|file| file.contents.len()).sum::<usize>()
    }
}

/// Names.
impl Overlay {
    pub(super) fn inspect(&self, inquiry: Inquiry, given: &str) -> Result<(i64, Vec<String>), Fault> {
        if matches!(inquiry, Inquiry::CurrentFolder | Inquiry::Executable) {
            return paths::inspect(inquiry, given);
        }
        let path = resolved(given, !matches!(inquiry, Inquiry::OwnKind | Inquiry::Target))?;
        let found = self.find(&path)?;
        let number = match (inquiry, &found) {
            (Inquiry::Entries, _) => return Ok((0, self.entries(&path)?.into_iter().collect())),
            (Inquiry::Canonical, _) => return Ok((0, vec![path.display().to_string()])),
            (Inquiry::Size, Found::File(number)) => self.files[*number].contents.len() as i64,
            (_, Found::OnDisk(_)) => return paths::inspect(inquiry, &path.to_string_lossy()),
            (Inquiry::Kind | Inquiry::OwnKind, Found::Folder) => Kind::Folder as i64,
            (Inquiry::Kind | Inquiry::OwnKind, _) => Kind::File as i64,
            (Inquiry::Target, _) => return Err(Fault::INVALID),
            // A file that has only been read keeps the rest of what the disk says.
            _ if path.exists() => return paths::inspect(inquiry, &path.to_string_lossy()),
            (Inquiry::Mode, _) => {
                if found.is_folder() {
                    0o755
                } else {
                    0o644
                }
            }
            (Inquiry::Rights, _) => {
                if found.is_folder() {
                    0b111
                } else {
                    0b110
                }
            }
            _ => 0,
        };
        Ok((number, Vec::new()))
    }

    pub(super) fn change(&mut self, change: Change, path: &str, other: &str) -> Result<(), Stall> {
        let path = resolved(path, matches!(change, Change::Copy))?;
        match (change, self.find(&path)) {
            (Change::EnterFolder | Change::Link | Change::SetMode | Change::SetModified, _) => {
                return Err(Stall::Unmodelled);
            }
            (Change::CreateFolder, Ok(_)) => Err(Fault::EXISTS),
            (Change::CreateFolder, Err(_)) => self.place(&path, Node::Folder),
            (_, Err(fault)) => Err(fault),
            (Change::RemoveFolder, Ok(_)) if !self.entries(&path)?.is_empty() => Err(Fault::NOT_EMPTY),
            (Change::RemoveFile | Change::Copy, Ok(found)) if found.is_folder() => Err(Fault::A_FOLDER),
            (Change::RemoveFolder | Change::RemoveFile, Ok(_)) => self.place(&path, Node::Removed),
            (_, Ok(Found::OnDisk(metadata))) if !metadata.is_file() => return Err(Stall::Unmodelled),
            (Change::Rename, Ok(Found::Folder)) => self.move_folder(&path, &resolved(other, false)?),
            (Change::Rename | Change::Copy, Ok(_)) => {
                let (number, target) = (self.adopt(&path)?, resolved(other, false)?);
                match change {
                    _ if self.find(&target).is_ok_and(|found| found.is_folder()) => Err(Fault::A_FOLDER),
                    Change::Copy => self.create(&target, self.contents(number)).map(drop),
                    _ if target == path => Ok(()),
                    _ => self
                        .place(&target, Node::File(number))
                        .and_then(|()| self.place(&path, Node::Removed)),
                }
            }
        }?;
        self.drop_unused();
        Ok(())
    }

    fn move_folder(&mut self, from: &Path, to: &Path) -> Result<(), Fault> {
        match self.entries(to) {
            _ if from == to => return Ok(()),
            _ if to.starts_with(from) => return Err(Fault::INVALID),
            Ok(entries) if !entries.is_empty() => return Err(Fault::NOT_EMPTY),
            Ok(_) | Err(Fault::MISSING) => self.place(to, Node::Folder)?,
            Err(fault) => return Err(fault),
        }
        let inside: Vec<_> =
            self.nodes.extract_if(.., |path, _| path.starts_with(from) && path != from).collect();
        for (path, node) in inside {
            self.nodes.extend(path.strip_prefix(from).map(|rest| (to.join(rest), node)));
        }
        self.place(from, Node::Removed)
    }

    fn find(&self, path: &Path) -> Result<Found, Fault> {
        match path.ancestors().find_map(|place| Some((place == path, *self.nodes.get(place)?))) {
            None => Ok(Found::OnDisk(fs::symlink_metadata(path)?)),
            Some((true, Node::File(number))) => Ok(Found::File(number)),
            Some((true, Node::Folder)) => Ok(Found::Folder),
            Some((false, Node::File(_))) => Err(Fault::NOT_A_FOLDER),
            Some((_, Node::Removed | Node::Folder)) => Err(Fault::MISSING),
        }
    }

    fn entries(&self, folder: &Path) -> Result<BTreeSet<String>, Fault> {
        let mut names = match self.find(folder)? {
            Found::OnDisk(_) => {
                paths::inspect(Inquiry::Entries, &folder.to_string_lossy())?.1.into_iter().collect()
            }
            Found::Folder => BTreeSet::new(),
            Found::File(_) => return Err(Fault::NOT_A_FOLDER),
        };
        for (path, &node) in self.nodes.iter().filter(|(path, _)| path.parent() == Some(folder)) {
            let name = path.file_name().unwrap_or_default().display().to_string();
            _ = if node == Node::Removed { names.remove(&name) } else { names.insert(name) };
        }
        Ok(names)
    }

    /// The number of a file that exists, which is read from the disk if need be.
    fn adopt(&mut self, path: &Path) -> Result<usize, Fault> {
        if let Found::File(number) = self.find(path)? {
            return Ok(number);
        }
        let number = self.add(Rc::new(fs::read(path)?));
        self.nodes.insert(path.to_owned(), Node::File(number));
        Ok(number)
    }

    fn create(&mut self, path: &Path, contents: Rc<Vec<u8>>) -> Result<usize, Fault> {
        self.require_folder_of(path)?;
        let number = self.add(contents);
        self.place(path, Node::File(number)).map(|()| number)
    }

    fn place(&mut self, path: &Path, node: Node) -> Result<(), Fault> {
        self.require_folder_of(path)?;
        self.nodes.insert(path.to_owned(), node);
        // A loop that makes and removes a file should come back to the same state.
        if node == Node::Removed && fs::symlink_metadata(path).is_err() {
            self.nodes.remove(path);
        }
        Ok(())
    }

    fn require_folder_of(&self, path: &Path) -> Result<(), Fault> {
        let folder = path.parent().ok_or(Fault::DENIED)?;
        match self.find(folder)? {
            found if !found.is_folder() => Err(Fault::NOT_A_FOLDER),
            Found::OnDisk(_) if !may_write(folder) => Err(Fault::DENIED),
            _ => Ok(()),
        }
    }

    fn is_unused(&self, number: usize) -> bool {
        self.files[number].handles == 0 && !self.nodes.values().any(|&node| node == Node::File(number))
    }

    fn add(&mut self, contents: Rc<Vec<u8>>) -> usize {
        let number = (0..self.files.len()).find(|&number| self.is_unused(number)).unwrap_or(self.files.len());
        self.files.resize(self.files.len().max(number + 1), File::default());
        self.files[number].contents = contents;
        number
    }

    fn drop_unused(&mut self) {
        for number in 0..self.files.len() {
            if self.is_unused(number) {
                self.files[number] = File::default();
            }
        }
        while self.files.len().checked_sub(1).is_some_and(|last| self.is_unused(last)) {
            self.files.pop();
        }
    }
}

fn may_write(path: &Path) -> bool {
    fs::metadata(path)
        .is_ok_and(|metadata| i64::from(os::rights(&path.to_string_lossy(), &metadata)) & MAY_WRITE != 0)
}

/// Absolute, and with the disk's links followed.
fn resolved(path: &str, follows_last: bool) -> Result<PathBuf, Fault> {
    let path = std::path::absolute(path).map_err(|_| Fault::MISSING)?;
    let (mut resolved, mut parts) = (PathBuf::new(), path.components().peekable());
    while let Some(part) = parts.next() {
        match part {
            Component::ParentDir => _ = resolved.pop(),
            part => resolved.push(part),
        }
        if follows_last || parts.peek().is_some() {
            resolved = fs::canonicalize(&resolved).unwrap_or(resolved);
        }
    }
    Ok(resolved)
}
