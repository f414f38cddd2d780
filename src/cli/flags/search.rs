//! The limits and the model of a search, which `explore` and `test` share.

use std::time::Duration;

use clap::Args;

use super::quantity;
use crate::explore::{Blocked, Engine, Model, Options, Questions, Reduction, Tactics};
use crate::runtime::{Host, Input, MemoryModel, Time, default_memory_bytes};
use crate::source::Dialect;

#[derive(Args)]
pub struct SearchFlags {
    /// Give up after this many states
    #[arg(long, value_name = "N")]
    max_states: Option<usize>,
    /// Give up at this much memory [default: half of what the machine has]
    #[arg(long, value_name = "SIZE", value_parser = quantity::bytes)]
    max_memory: Option<usize>,
    /// Give up after this long
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = quantity::seconds)]
    timeout: Duration,
    /// How long delays take [default: any, or virtual for a program that reads a clock]
    #[arg(long, value_name = "MODEL")]
    time: Option<Time>,
    /// Which threads that nothing can wake get BlockedIndefinitelyOnMVar or ...OnSTM [default: children, or never for CHF]
    #[arg(long, value_name = "WHO")]
    blocked: Option<Blocked>,
    /// How plain reads and writes of IORefs may be reordered
    #[arg(long, value_name = "MODEL", default_value = "sc")]
    memory_model: MemoryModel,
    /// What getNumCapabilities says
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u16).range(1..))]
    capabilities: u16,
    /// Turn off every reduction
    #[arg(long)]
    pub no_reduce: bool,
    /// Turn off these reductions
    #[arg(long, value_name = "REDUCTION", value_delimiter = ',')]
    without: Vec<Reduction>,
    /// Only try this many schedules, which can show a no but not a yes
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    pub sample: Option<u64>,
    /// Picks the single schedules that are tried
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
}

impl SearchFlags {
    pub fn model(&self, dialect: Dialect) -> Model {
        let SearchFlags { memory_model, capabilities, .. } = *self;
        Model::chosen(
            dialect,
            Host { time: self.time.unwrap_or_default(), memory_model, capabilities, ..Host::default() },
            self.blocked,
        )
    }

    /// They ask nothing yet, of a program with no name and no input.
    pub fn options(&self) -> Options {
        Options {
            questions: Questions::default(),
            wanted_text: None,
            model: Model::default(),
            engine: if self.no_reduce { Engine::Unreduced } else { Engine::Reduced },
            arguments: Vec::new(),
            input: Input::from_text(""),
            max_states: self.max_states.unwrap_or(usize::MAX),
            memory_bytes: self.max_memory.unwrap_or_else(default_memory_bytes),
            timeout: Some(self.timeout),
            jobs: 1,
            keeps_graph: false,
            tactics: Tactics {
                without: self.without.clone(),
                sample: self.sample,
                seed: self.seed,
                ..Tactics::default()
            },
        }
    }
}
