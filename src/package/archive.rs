//! Source archives, read into memory. Nothing is written to disk, and no link is followed.

use std::collections::BTreeMap;
use std::io::{self, BufReader, Read};
use std::path::Path;
use std::rc::Rc;

use flate2::bufread::GzDecoder;

use crate::source::{Archive, Diagnostic, Place};

/// The limit on an archive, both packed and unpacked.
const MAX_BYTES: u64 = 128 << 20;
const MAX_ENTRIES: usize = 50_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    Whole,
    /// Only the `.cabal` file, which is quicker.
    Description,
}

/// Gives the archive's top folder.
pub fn open(path: &Path, extent: Extent) -> Result<Place, Diagnostic> {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    std::fs::File::open(path)
        .and_then(|file| read(file, name.trim_end_matches(".tar.gz"), extent))
        .map_err(|cause| Diagnostic::error(format!("cannot read the archive `{}`: {cause}", path.display())))
}

#[cfg(feature = "fuzzing")]
pub fn unpack(packed: &[u8]) -> io::Result<Place> {
    read(packed, "fuzzed", Extent::Whole)
}

fn read(packed: impl Read, name: &str, extent: Extent) -> io::Result<Place> {
    let mut unpacked = GzDecoder::new(BufReader::new(packed.take(MAX_BYTES))).take(MAX_BYTES);
    let files = files(&mut unpacked, extent).and_then(|files| {
        // The checksum comes last.
        if extent == Extent::Whole {
            io::copy(&mut unpacked, &mut io::sink())?;
        }
        Ok(files)
    });
    if unpacked.limit() == 0 || unpacked.get_ref().get_ref().get_ref().limit() == 0 {
        return Err(io::Error::other("it holds more than 128 MiB, the limit for an archive"));
    }
    Ok(Place::Packed(Rc::new(Archive { name: name.to_owned(), files: files? }), String::new()))
}

fn files(unpacked: impl Read, extent: Extent) -> io::Result<BTreeMap<String, Vec<u8>>> {
    let mut files = BTreeMap::new();
    for (count, entry) in tar::Archive::new(unpacked).entries()?.enumerate() {
        let mut entry = entry?;
        if count >= MAX_ENTRIES {
            return Err(io::Error::other("it has more than 50,000 entries, the limit for an archive"));
        }
        let path = String::from_utf8_lossy(&entry.path_bytes()).into_owned();
        let parts: Vec<_> = path.split('/').filter(|part| !matches!(*part, "" | ".")).collect();
        if path.starts_with('/') || parts.contains(&"..") {
            let shown: String = path.chars().take(200).collect();
            return Err(io::Error::other(format!("its entry {shown:?} leads out of it")));
        }
        let is_description = parts.len() == 2 && path.ends_with(".cabal");
        if !entry.header().entry_type().is_file()
            || parts.len() < 2
            || !(extent == Extent::Whole || is_description)
        {
            continue;
        }
        let mut bytes = vec![];
        entry.read_to_end(&mut bytes)?;
        files.insert(parts[1..].join("/"), bytes);
        if extent == Extent::Description {
            break;
        }
    }
    Ok(files)
}
