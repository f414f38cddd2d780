//! Why a machine stopped, and what its threads did, as plain data in source terms.

use super::Shown;
use crate::core::{Primitive, SiteId};

#[derive(Clone, Debug, PartialEq)]
pub enum Halt {
    Returned,
    /// By `exitWith`.
    Exited(i32),
    /// An exception ended a thread. The run goes on if that was not main.
    Failed(Failure),
    Deadlock(Vec<ThreadState>),
    /// A schedule has let main return, and these threads can never end.
    Leaked(Vec<ThreadState>),
    /// The scheduler gave no turn, although main may still be able to move.
    Unscheduled,
    StepLimit,
    MemoryLimit,
    Interrupted,
    /// Standard output cannot be written. A closed pipe gives no reason.
    OutputFailed(Option<String>),
    /// The machine lacks this primitive.
    Refused(Primitive),
    Internal(String),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Failure {
    pub thread: Identity,
    pub message: String,
    pub site: Option<SiteId>,
}

/// How an exception that ends a thread counts. `Primitive::Die` gives it by number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Death {
    Error,
    Killed,
    Exit(i32),
    BlockedIndefinitely,
    NonTermination,
    UserInterrupt,
    /// Standard output's reader has gone away.
    BrokenPipe,
    /// An error that the program's own handler for uncaught exceptions has dealt with.
    Reported,
}

impl Death {
    pub fn new(kind: i64, status: i64) -> Death {
        match kind {
            1 => Death::Killed,
            2 => Death::Exit(status as i32),
            3 => Death::BlockedIndefinitely,
            4 => Death::NonTermination,
            5 => Death::UserInterrupt,
            6 => Death::BrokenPipe,
            7 => Death::Reported,
            _ => Death::Error,
        }
    }

    /// Whether a child that ends this way has failed. GHC lets one die of the others in silence.
    pub fn is_failure_in_child(self) -> bool {
        !matches!(self, Death::Killed | Death::BlockedIndefinitely)
    }
}

/// A thread or a shared variable, told apart by where it was made and how many were made there before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Identity {
    pub kind: EntityKind,
    pub site: Option<SiteId>,
    pub serial: u32,
}

impl Identity {
    pub const MAIN: Identity = Identity { kind: EntityKind::Main, site: None, serial: 0 };
    pub const CLOCK: Identity = Identity { kind: EntityKind::Clock, site: None, serial: 0 };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum EntityKind {
    Main,
    /// A future shares its identity with the thread that computes it.
    Thread,
    MVar,
    IoRef,
    TVar,
    Clock,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ThreadState {
    pub thread: Identity,
    pub activity: Activity,
    pub site: Option<SiteId>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Activity {
    Running,
    Sleeping,
    Reading,
    /// On an MVar, the TVars that a transaction read, or the target of `throwTo`.
    Blocked(Primitive, Vec<Identity>),
    AwaitsFuture(Identity),
    /// Needs a thunk that this thread is evaluating. If that is the thread itself, it is a black hole.
    AwaitsThunk(Option<Identity>),
}

/// A visible operation that was performed.
#[derive(Clone, Debug, PartialEq)]
pub struct Event {
    pub thread: Identity,
    pub operation: Visible,
    /// What it touched or created.
    pub objects: Vec<Identity>,
    pub site: Option<SiteId>,
    /// What it wrote to a stream, or the text of the exception that ended the thread.
    pub text: Option<String>,
    /// The variables whose contents now read differently. None is an empty MVar.
    pub contents: Vec<(Identity, Option<Shown>)>,
}

/// The points at which another thread can get in. Between two of them a thread only computes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Visible {
    Primitive(Primitive),
    /// The thread's action returned.
    Finish,
    /// These two, `Catch` and `WithMask` are visible only to an unmasked thread of a program with `throwTo`.
    LeaveCatch,
    EnterHandler,
    /// Nothing could wake the thread, and it got the exception that says so.
    Abandoned,
    /// The virtual clock moves on.
    Tick,
    /// A write leaves the thread's buffer, and the others can see it.
    Flush,
}

impl Halt {
    pub fn exit_status(&self) -> u8 {
        match self {
            Halt::Returned | Halt::OutputFailed(None) => 0,
            // As with GHC, a status that does not fit in a byte must not wrap round to success.
            Halt::Exited(status) => u8::try_from(*status).unwrap_or(u8::MAX),
            Halt::Failed(_) | Halt::Deadlock(_) | Halt::Leaked(_) | Halt::OutputFailed(Some(_)) => 1,
            Halt::Refused(_) | Halt::Unscheduled | Halt::Internal(_) => 2,
            Halt::StepLimit | Halt::MemoryLimit | Halt::Interrupted => 3,
        }
    }

    pub fn output_failed(error: &std::io::Error) -> Halt {
        Halt::OutputFailed((error.kind() != std::io::ErrorKind::BrokenPipe).then(|| error.to_string()))
    }
}

impl Visible {
    /// Schedule files hold these names, so they must not change.
    pub fn name(self) -> &'static str {
        use Primitive::*;
        let primitive = match self {
            Visible::Finish => return "end",
            Visible::LeaveCatch => return "leave catch",
            Visible::EnterHandler => return "enter handler",
            Visible::Abandoned => return "blocked indefinitely",
            Visible::Flush => return "publish",
            Visible::Tick => return "time passes",
            Visible::Primitive(primitive) => primitive,
        };
        match primitive {
            TakeMVar => "takeMVar",
            PutMVar => "putMVar",
            ReadMVar => "readMVar",
            TryTakeMVar => "tryTakeMVar",
            TryReadMVar => "tryReadMVar",
            TryPutMVar => "tryPutMVar",
            ReadIoRef => "readIORef",
            WriteIoRef => "writeIORef",
            ModifyIoRef => "atomicModifyIORef",
            ReadStore | CopyFromStore => "read array",
            WriteStore | SwapStoreIf | CopyToStore => "write array",
            Fork => "forkIO",
            Future => "future",
            Yield => "yield",
            Delay => "threadDelay",
            Catch => "catch",
            WithMask => "mask",
            ThrowTo => "throwTo",
            Die => "fail",
            Atomically => "atomically",
            ReadTVar => "readTVarIO",
            Write => "write",
            ReadLazily => "read lazily",
            Fence => "fence",
            Draw => "draw",
            RunSt => "runST",
            Now | Clock => "read the clock",
            other => other.name(),
        }
    }

    /// Whether a thread's buffered writes must all reach memory before it.
    pub fn is_barrier(self) -> bool {
        use Primitive::*;
        !matches!(
            self,
            Visible::Primitive(ReadIoRef | WriteIoRef | Yield | Catch | WithMask)
                | Visible::LeaveCatch
                | Visible::EnterHandler
        )
    }

    /// Whether the library's function of that name is this operation and no more.
    pub fn is_all_of(self, callee: &str) -> bool {
        let own = self.name();
        own == callee
            || matches!(
                (own, callee),
                ("throwTo", "killThread")
                    | ("atomicModifyIORef", "atomicModifyIORef'")
                    | ("forkIO", "forkOS")
            )
    }
}
