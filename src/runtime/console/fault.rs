//! Why an operation on a handle failed, in the words of GHC's `IOError`.

use std::io::{self, ErrorKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Fault {
    EndOfFile,
    Closed,
    HalfClosed,
    NotReadable,
    NotWritable,
    NotSeekable,
    DelayedRead,
    NotRegular,
    Directory,
    Locked,
    BadBytes,
    BadCharacter,
    /// With its error number.
    System(i32),
}

const OWN: [Fault; 12] = {
    use Fault::*;
    [
        EndOfFile,
        Closed,
        HalfClosed,
        NotReadable,
        NotWritable,
        NotSeekable,
        DelayedRead,
        NotRegular,
        Directory,
        Locked,
        BadBytes,
        BadCharacter,
    ]
};

// All but the last are the same on every Unix.
const ENOENT: i32 = 2;
const EIO: i32 = 5;
const ENXIO: i32 = 6;
const EBADF: i32 = 9;
const EACCES: i32 = 13;
const EEXIST: i32 = 17;
const ENOTDIR: i32 = 20;
const EISDIR: i32 = 21;
const EINVAL: i32 = 22;
const ENFILE: i32 = 23;
const EMFILE: i32 = 24;
const ENOSPC: i32 = 28;
const ENOTEMPTY: i32 = if cfg!(target_os = "linux") { 39 } else { 66 };

impl Fault {
    pub const DENIED: Fault = Fault::System(EACCES);
    pub const MISSING: Fault = Fault::System(ENOENT);
    pub const EXISTS: Fault = Fault::System(EEXIST);
    pub const NOT_A_FOLDER: Fault = Fault::System(ENOTDIR);
    pub const A_FOLDER: Fault = Fault::System(EISDIR);
    pub const NOT_EMPTY: Fault = Fault::System(ENOTEMPTY);
    pub const NO_SPACE: Fault = Fault::System(ENOSPC);
    pub const INVALID: Fault = Fault::System(EINVAL);
    pub const TOO_MANY_FILES: Fault = Fault::System(EMFILE);

    /// What a primitive gives for it: a negative number, which is -1 for the end of a file.
    pub fn status(self) -> i64 {
        let position = match self {
            Fault::System(number) => OWN.len() as i64 + i64::from(number),
            own => OWN.iter().take_while(|&&other| other != own).count() as i64,
        };
        -1 - position
    }

    pub fn from_status(status: i64) -> Fault {
        let position = (-1 - status) as usize;
        OWN.get(position).copied().unwrap_or_else(|| Fault::System((position - OWN.len()) as i32))
    }

    /// The `IOErrorType`, as it is shown.
    pub fn kind(self) -> &'static str {
        use Fault::*;
        match self {
            EndOfFile => "end of file",
            Closed | HalfClosed | NotReadable | NotWritable | NotSeekable | DelayedRead => {
                "illegal operation"
            }
            NotRegular | Directory => "inappropriate type",
            Locked => "resource busy",
            BadBytes | BadCharacter | System(EBADF) => "invalid argument",
            System(EIO) => "hardware fault",
            System(ENXIO) => "does not exist",
            System(ENFILE | EMFILE) => "resource exhausted",
            System(number) => kind_of(io::Error::from_raw_os_error(number).kind()),
        }
    }

    pub fn description(self) -> String {
        let text = match self {
            Fault::EndOfFile => "",
            Fault::Closed => "handle is closed",
            Fault::HalfClosed => "handle is semi-closed",
            Fault::NotReadable => "handle is not open for reading",
            Fault::NotWritable => "handle is not open for writing",
            Fault::NotSeekable => "handle is not seekable",
            Fault::DelayedRead => "delayed read on closed handle",
            Fault::NotRegular => "not a regular file",
            Fault::Directory => "is a directory",
            Fault::Locked => "file is locked",
            Fault::BadBytes => "invalid byte sequence",
            Fault::BadCharacter => "invalid character",
            Fault::System(number) => &io::Error::from_raw_os_error(number).to_string(),
        };
        text.split(" (os error").next().unwrap_or_default().to_owned()
    }
}

fn kind_of(kind: ErrorKind) -> &'static str {
    use ErrorKind::*;
    match kind {
        NotFound => "does not exist",
        AlreadyExists => "already exists",
        PermissionDenied | ReadOnlyFilesystem | QuotaExceeded | FileTooLarge => "permission denied",
        NotADirectory | IsADirectory => "inappropriate type",
        StorageFull | OutOfMemory | WouldBlock | TooManyLinks => "resource exhausted",
        ResourceBusy | ExecutableFileBusy => "resource busy",
        BrokenPipe | ConnectionReset | StaleNetworkFileHandle => "resource vanished",
        InvalidInput | InvalidFilename => "invalid argument",
        NotSeekable | Unsupported | CrossesDevices => "unsupported operation",
        DirectoryNotEmpty => "unsatisfied constraints",
        Interrupted => "interrupted",
        TimedOut => "timeout",
        _ => "failed",
    }
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Fault {
        Fault::System(error.raw_os_error().unwrap_or(EINVAL))
    }
}

impl From<Fault> for io::Error {
    fn from(fault: Fault) -> io::Error {
        match fault {
            Fault::System(number) => io::Error::from_raw_os_error(number),
            other => io::Error::other(other.description()),
        }
    }
}
