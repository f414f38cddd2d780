//! What a search assumes of the world. `docs/models.md` says what each choice means.

use serde::{Deserialize, Serialize};

use crate::runtime::Time;
use crate::source::Dialect;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Model {
    pub time: Time,
    pub blocked: Blocked,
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
    pub fn chosen(dialect: Dialect, time: Time, blocked: Option<Blocked>) -> Model {
        let usual = if dialect == Dialect::Chf { Blocked::Never } else { Blocked::Children };
        Model { time, blocked: blocked.unwrap_or(usual) }
    }

    /// The flag for a part of it that the paper's machines lack.
    pub fn beyond_the_paper(self) -> Option<&'static str> {
        match self {
            Model { blocked: Blocked::All, .. } => Some("--blocked all"),
            Model { time: Time::Virtual, .. } => Some("--time virtual"),
            _ => None,
        }
    }
}

impl std::fmt::Display for Model {
    /// As the flags that choose it.
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        let Model { time, blocked } = self;
        formatter.write_str(&format!("--time {time:?} --blocked {blocked:?}").to_lowercase())
    }
}
