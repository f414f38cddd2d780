//! What a search assumes of the world. `docs/models.md` says what each choice means.

use serde::{Deserialize, Serialize};

use crate::runtime::{Host, MemoryModel, Time, Tracked};
use crate::source::Dialect;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Model {
    pub time: Time,
    pub blocked: Blocked,
    pub memory_model: MemoryModel,
    pub capabilities: u16,
    #[serde(skip_serializing_if = "Tracked::is_empty")]
    pub tracks: Tracked,
}

/// Who gets `BlockedIndefinitelyOnMVar` or `BlockedIndefinitelyOnSTM`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Blocked {
    /// A thread that nothing can wake stays blocked, as in the paper
    #[default]
    Never,
    /// Such a thread may get an exception. If it is main, that is a deadlock
    Children,
    /// Main gets it too, as in GHC
    All,
}

impl Model {
    pub fn chosen(dialect: Dialect, host: Host, blocked: Option<Blocked>) -> Model {
        let usual = if dialect == Dialect::Chf { Blocked::Never } else { Blocked::Children };
        let Host { time, memory_model, capabilities, tracks } = host;
        Model { time, blocked: blocked.unwrap_or(usual), memory_model, capabilities, tracks }
    }

    pub fn host(self) -> Host {
        let Model { time, memory_model, capabilities, tracks, .. } = self;
        Host { time, memory_model, capabilities, tracks }
    }

    /// The flag for a part of it that the paper's machines lack.
    pub fn beyond_the_paper(self) -> Option<&'static str> {
        (self.blocked == Blocked::All).then_some("--blocked all").or(self.host().beyond_the_paper())
    }
}

impl Default for Model {
    fn default() -> Model {
        Model::chosen(Dialect::Chf, Host::default(), None)
    }
}

impl std::fmt::Display for Model {
    /// As the flags that choose it. The last two are left out at their defaults.
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        let Model { time, blocked, memory_model, capabilities, .. } = *self;
        let mut flags = format!("--time {time:?} --blocked {blocked:?}");
        flags.extend((memory_model != MemoryModel::Sc).then(|| format!(" --memory-model {memory_model:?}")));
        flags.extend((capabilities != 1).then(|| format!(" --capabilities {capabilities}")));
        formatter.write_str(&flags.to_lowercase())
    }
}
