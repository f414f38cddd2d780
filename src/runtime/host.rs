//! The computer that a program is taken to run on. `docs/models.md` says what each choice means.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Host {
    pub time: Time,
    pub memory_model: MemoryModel,
    /// What `getNumCapabilities` says.
    pub capabilities: u16,
    pub tracks: Tracked,
}

/// The details that a search's states hold. Each costs states, so it is added only once a program is seen to
/// need it. They also decide which operations are steps, so a schedule must say which it was found with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Tracked {
    pub thunks: bool,
    pub files: bool,
    pub statuses: bool,
    pub collections: bool,
    pub thread_numbers: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Detail {
    /// Which thunks are the same one, since `unsafePerformIO` can tell.
    Thunks,
    /// What has been done to files and to the environment.
    Files,
    /// Which threads have blocked yet.
    Statuses,
    /// Which threads still hold a key when `performGC` is called.
    Collections,
    ThreadNumbers,
}

impl Tracked {
    pub fn is_empty(&self) -> bool {
        *self == Tracked::default()
    }

    pub fn has(self, detail: Detail) -> bool {
        self.with(detail) == self
    }

    pub fn with(self, detail: Detail) -> Tracked {
        match detail {
            Detail::Thunks => Tracked { thunks: true, ..self },
            // A lazy read of a file that can change is an effect.
            Detail::Files => Tracked { files: true, thunks: true, ..self },
            Detail::Statuses => Tracked { statuses: true, ..self },
            Detail::Collections => Tracked { collections: true, ..self },
            Detail::ThreadNumbers => Tracked { thread_numbers: true, ..self },
        }
    }
}

/// How long a delay takes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Time {
    /// Any time at all in a search, and real time in a run
    #[default]
    Any,
    /// Computing takes no time, and the clock jumps to the next deadline when no thread can move
    Virtual,
}

/// How plain reads and writes of IORefs may be reordered.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum MemoryModel {
    /// Not at all
    #[default]
    Sc,
    /// A read may overtake the thread's earlier writes, as on x86
    Tso,
    /// Writes to different IORefs may overtake each other too
    Pso,
}

impl Default for Host {
    fn default() -> Host {
        Host { time: Time::Any, memory_model: MemoryModel::Sc, capabilities: 1, tracks: Tracked::default() }
    }
}

impl Host {
    /// The flag for a part of it that the paper's machines lack.
    pub fn beyond_the_paper(self) -> Option<&'static str> {
        match self {
            Host { time: Time::Virtual, .. } => Some("--time virtual"),
            Host { memory_model: MemoryModel::Tso | MemoryModel::Pso, .. } => Some("--memory-model"),
            Host { capabilities: 2.., .. } => Some("--capabilities"),
            _ => None,
        }
    }
}
