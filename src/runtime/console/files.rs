//! Opening files. As the Haskell Report says, a file may have many readers or one writer.

use std::cell::RefCell;
use std::fs::{File, OpenOptions};
use std::io::Read;
use std::rc::Rc;

use super::stream::Device;
use super::{Access, CLOSED_STREAM, Console, Fault, Input, Overlay, Purpose, Stall, Stream, os};
use crate::runtime::paths::{self, Change, Inquiry};

impl Console {
    /// Gives the stream's number. A search holds the whole file, which may have `most_bytes`.
    pub fn open(&mut self, path: &str, access: Access, most_bytes: usize) -> Result<usize, Stall> {
        if let Some(overlay) = self.overlay() {
            let file = overlay.borrow_mut().open(path, access, most_bytes)?;
            match file {
                Some(file) => return Ok(self.add_overlaid(overlay, file, access)),
                None if access == Access::Read => {}
                None if path == "/dev/null" => return Ok(self.add(Stream::new(Device::Nothing, access))),
                None => return Err(Stall::Unmodelled),
            }
        } else if access != Access::Read {
            self.require_writing()?;
        }
        if let Some(&number) = self.recordings.get(path) {
            self.streams[number].rewind_recording();
            return Ok(number);
        }
        let writes = access != Access::Read;
        let mut options = OpenOptions::new();
        options.read(access.can_read()).write(writes).create(writes).append(access == Access::Append);
        let file = options.open(path).map_err(Fault::from)?;
        if self.purpose != Purpose::Search {
            return Ok(self.adopt(file, access)?);
        }
        let number = self.add(recording(file, most_bytes)?);
        self.recordings.insert(path.to_owned(), number);
        Ok(number)
    }

    /// Also gives the new file's name, which is the template with something unique before its extension.
    pub fn open_temporary(
        &mut self,
        folder: &str,
        template: &str,
        is_private: bool,
    ) -> Result<(String, usize), Fault> {
        let (prefix, suffix) = template.split_at(template.rfind('.').unwrap_or(template.len()));
        if let Some(overlay) = self.overlay() {
            let (name, file) = overlay.borrow_mut().open_temporary(folder, prefix, suffix)?;
            return Ok((name, self.add_overlaid(overlay, file, Access::ReadWrite)));
        }
        self.require_writing()?;
        let mut builder = tempfile::Builder::new();
        builder.prefix(prefix).suffix(suffix);
        if let Some(permissions) = os::usual_permissions().filter(|_| !is_private) {
            builder.permissions(permissions);
        }
        // The builder's errors have no number, so the folder is looked at first.
        std::fs::read_dir(folder)?;
        let made = builder.tempfile_in(folder).map_err(|_| Fault::DENIED)?;
        let (file, path) = made.keep().map_err(|failure| failure.error)?;
        let name = path.file_name().unwrap_or_default().display().to_string();
        Ok((name, self.adopt(file, Access::ReadWrite)?))
    }

    pub fn open_count(&self) -> usize {
        self.streams.len() - CLOSED_STREAM - 1 - self.free_numbers.len()
    }

    pub fn inspect(&self, inquiry: Inquiry, path: &str) -> Result<(i64, Vec<String>), Fault> {
        match &self.overlay {
            Some(overlay) => overlay.borrow().inspect(inquiry, path),
            None => paths::inspect(inquiry, path),
        }
    }

    pub fn change(&mut self, change: Change, path: &str, other: &str) -> Result<(), Stall> {
        match &self.overlay {
            Some(overlay) => overlay.borrow_mut().change(change, path, other),
            None => Ok(self.require_writing().and_then(|()| paths::change(change, path, other))?),
        }
    }

    /// In a search all handles on a file share a stream, whose state is put back before each operation.
    fn add_overlaid(&mut self, overlay: Rc<RefCell<Overlay>>, file: usize, access: Access) -> usize {
        let stream = Stream::new(Device::Overlaid { overlay, file, seen: Rc::default() }, access);
        if let Some(&number) = self.overlaid.get(&file) {
            self.streams[number] = stream;
            return number;
        }
        let number = self.add(stream);
        self.overlaid.extend((self.purpose == Purpose::Search).then_some((file, number)));
        number
    }

    fn require_writing(&self) -> Result<(), Fault> {
        if matches!(self.purpose, Purpose::Run | Purpose::Prompt) { Ok(()) } else { Err(Fault::DENIED) }
    }

    fn adopt(&mut self, file: File, access: Access) -> Result<usize, Fault> {
        let metadata = file.metadata()?;
        if metadata.is_dir() {
            return Err(Fault::Directory);
        }
        let lock = os::file_id(&metadata).filter(|_| metadata.is_file());
        let is_rival = |other: &Stream| {
            other.lock == lock && (access, other.state.access) != (Access::Read, Access::Read)
        };
        if lock.is_some() && self.streams.iter().any(is_rival) {
            return Err(Fault::Locked);
        }
        // Only now, so that a file which is locked keeps its contents.
        if access == Access::Write && metadata.is_file() {
            file.set_len(0)?;
        }
        let mut stream = Stream::new(Device::File(Rc::new(file)), access);
        stream.lock = lock;
        Ok(self.add(stream))
    }

    fn add(&mut self, stream: Stream) -> usize {
        let number = self.free_numbers.pop().unwrap_or_else(|| {
            self.streams.push(Stream::closed());
            self.streams.len() - 1
        });
        self.streams[number] = stream;
        number
    }
}

fn recording(mut file: File, most_bytes: usize) -> Result<Stream, Stall> {
    let metadata = file.metadata().map_err(Fault::from)?;
    if metadata.is_dir() {
        return Err(Fault::Directory.into());
    } else if !metadata.is_file() {
        return Ok(Stream::reading(Device::Nothing, Input::from_file(Rc::new(file), true)));
    } else if metadata.len() > most_bytes as u64 {
        return Err(Stall::TooLong);
    }
    let mut bytes = Vec::new();
    file.read_to_end(&mut bytes).map_err(Fault::from)?;
    Ok(Stream::reading(Device::Recording, Input::from_bytes(bytes)))
}
