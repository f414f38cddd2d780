//! What a program needs of the operating system. Off Unix a read holds up every thread, a terminal's
//! modes are left alone, files are not locked, and all elapsed time counts as processor time.

pub use self::system::*;

/// Tells files apart, whatever path they are reached by.
pub type FileId = (u64, u64);

#[derive(Clone, Copy)]
pub enum TerminalMode {
    Echo,
    /// Input is passed on only when a line is complete.
    Lines,
}

#[cfg(unix)]
mod system {
    use std::fs::{File, Metadata, Permissions};
    use std::io;
    use std::os::fd::AsFd;
    use std::os::unix::fs::{MetadataExt, PermissionsExt};
    use std::sync::Mutex;
    use std::time::Duration;

    use nix::poll::{PollFd, PollFlags, poll};
    use nix::sys::termios::{LocalFlags, SetArg, SpecialCharacterIndices, Termios, tcgetattr, tcsetattr};
    use nix::time::ClockId;
    use nix::unistd::{AccessFlags, access};

    use super::{FileId, TerminalMode};

    /// The terminal as it was before the program changed it.
    static SAVED: Mutex<Option<(File, Termios)>> = Mutex::new(None);

    fn own_copy(stream: impl AsFd) -> Option<File> {
        stream.as_fd().try_clone_to_owned().ok().map(File::from)
    }

    pub fn standard_input() -> Option<File> {
        own_copy(io::stdin())
    }

    pub fn standard_files() -> [Option<File>; 3] {
        [standard_input(), own_copy(io::stdout()), own_copy(io::stderr())]
    }

    /// Lets the reader see the end. The descriptor stays taken, so that no file gets it.
    pub fn close_standard_output() {
        _ = File::create("/dev/null").map(nix::unistd::dup2_stdout);
    }

    pub fn is_readable(file: &File, patience: Duration) -> bool {
        let milliseconds = u16::try_from(patience.as_micros().div_ceil(1000)).unwrap_or(u16::MAX);
        poll(&mut [PollFd::new(file.as_fd(), PollFlags::POLLIN)], milliseconds).is_ok_and(|ready| ready > 0)
    }

    pub fn processor_time() -> Duration {
        ClockId::CLOCK_PROCESS_CPUTIME_ID.now().map(Duration::from).unwrap_or_default()
    }

    pub fn file_id(metadata: &Metadata) -> Option<FileId> {
        Some((metadata.dev(), metadata.ino()))
    }

    pub fn mode(metadata: &Metadata) -> u32 {
        metadata.mode() & 0o7777
    }

    pub fn set_mode(path: &str, mode: u32) -> io::Result<()> {
        std::fs::set_permissions(path, Permissions::from_mode(mode))
    }

    /// What this process may do, as three bits of a mode.
    pub fn rights(path: &str, _metadata: &Metadata) -> u32 {
        let all = [(4, AccessFlags::R_OK), (2, AccessFlags::W_OK), (1, AccessFlags::X_OK)];
        all.into_iter().filter(|&(_, flag)| access(path, flag).is_ok()).map(|(bit, _)| bit).sum()
    }

    pub fn link(target: &str, path: &str) -> io::Result<()> {
        std::os::unix::fs::symlink(target, path)
    }

    /// What any new file gets, before the mask.
    pub fn usual_permissions() -> Option<Permissions> {
        Some(Permissions::from_mode(0o666))
    }

    pub fn has_echo(file: &File) -> bool {
        tcgetattr(file).is_ok_and(|settings| settings.local_flags.contains(LocalFlags::ECHO))
    }

    /// Does nothing to what is not a terminal.
    pub fn set_terminal_mode(file: &File, mode: TerminalMode, is_on: bool) -> io::Result<()> {
        let Ok(mut settings) = tcgetattr(file) else { return Ok(()) };
        if let Ok(saved @ None) = SAVED.lock().as_deref_mut() {
            *saved = Some((file.try_clone()?, settings.clone()));
        }
        match mode {
            TerminalMode::Echo => settings.local_flags.set(LocalFlags::ECHO, is_on),
            TerminalMode::Lines => settings.local_flags.set(LocalFlags::ICANON, is_on),
        }
        if !settings.local_flags.contains(LocalFlags::ICANON) {
            settings.control_chars[SpecialCharacterIndices::VMIN as usize] = 1;
            settings.control_chars[SpecialCharacterIndices::VTIME as usize] = 0;
        }
        Ok(tcsetattr(file, SetArg::TCSANOW, &settings)?)
    }

    pub fn restore_terminal() {
        if let Some((file, settings)) = SAVED.lock().ok().and_then(|mut saved| saved.take()) {
            _ = tcsetattr(file, SetArg::TCSANOW, &settings);
        }
    }
}

#[cfg(not(unix))]
mod system {
    use std::fs::{File, Metadata, Permissions};
    use std::io;
    use std::os::windows::io::AsHandle;
    use std::time::Duration;

    use super::{FileId, TerminalMode};

    fn own_copy(stream: impl AsHandle) -> Option<File> {
        stream.as_handle().try_clone_to_owned().ok().map(File::from)
    }

    pub fn standard_input() -> Option<File> {
        own_copy(io::stdin())
    }

    pub fn standard_files() -> [Option<File>; 3] {
        [standard_input(), own_copy(io::stdout()), own_copy(io::stderr())]
    }

    pub fn close_standard_output() {}

    pub fn is_readable(_file: &File, _patience: Duration) -> bool {
        true
    }

    pub fn processor_time() -> Duration {
        static FIRST_ASKED: std::sync::OnceLock<std::time::Instant> = std::sync::OnceLock::new();
        FIRST_ASKED.get_or_init(std::time::Instant::now).elapsed()
    }

    pub fn file_id(_metadata: &Metadata) -> Option<FileId> {
        None
    }

    pub fn mode(metadata: &Metadata) -> u32 {
        0o111 * rights("", metadata)
    }

    pub fn set_mode(path: &str, mode: u32) -> std::io::Result<()> {
        let mut permissions = std::fs::metadata(path)?.permissions();
        permissions.set_readonly(mode & 0o200 == 0);
        std::fs::set_permissions(path, permissions)
    }

    pub fn rights(_path: &str, metadata: &Metadata) -> u32 {
        4 + 2 * u32::from(!metadata.permissions().readonly()) + u32::from(metadata.is_dir())
    }

    pub fn link(_target: &str, _path: &str) -> std::io::Result<()> {
        Err(std::io::ErrorKind::Unsupported.into())
    }

    pub fn usual_permissions() -> Option<Permissions> {
        None
    }

    pub fn has_echo(_file: &File) -> bool {
        false
    }

    pub fn set_terminal_mode(_file: &File, _mode: TerminalMode, _is_on: bool) -> io::Result<()> {
        Ok(())
    }

    pub fn restore_terminal() {}
}
