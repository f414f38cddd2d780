//! The computer that a program is taken to run on. `docs/models.md` says what each choice means.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Host {
    pub time: Time,
    pub memory_model: MemoryModel,
    /// What `getNumCapabilities` says.
    pub capabilities: u16,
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
        Host { time: Time::Any, memory_model: MemoryModel::Sc, capabilities: 1 }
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
