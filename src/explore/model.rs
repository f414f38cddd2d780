//! What a search assumes of the world. `docs/verdicts.md` says what each choice means.

use serde::{Deserialize, Serialize};

use crate::source::Dialect;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Model {
    pub blocked: Blocked,
}

/// Who gets `BlockedIndefinitelyOnMVar` or `BlockedIndefinitelyOnSTM`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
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
    pub fn usual_for(dialect: Dialect) -> Model {
        Model { blocked: if dialect == Dialect::Chf { Blocked::Never } else { Blocked::Children } }
    }
}

impl std::fmt::Display for Model {
    /// As the flags that choose it.
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(formatter, "--blocked {}", format!("{:?}", self.blocked).to_lowercase())
    }
}
