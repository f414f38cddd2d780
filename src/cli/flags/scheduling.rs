//! Who moves next in a run or a trace.

use std::path::PathBuf;

use clap::{Args, ValueEnum};

use crate::schedule::{DEFAULT_QUANTUM, Random, RoundRobin, Scheduler};

#[derive(Args)]
pub struct Scheduling {
    /// Who moves next [default: round-robin, or random if a seed is given]
    #[arg(long)]
    scheduler: Option<SchedulerKind>,
    /// The seed of the random scheduler [default: a new one]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// The steps after which a thread is pre-empted
    #[arg(long, value_name = "N", default_value_t = DEFAULT_QUANTUM, value_parser = clap::value_parser!(u32).range(1..))]
    quantum: u32,
    /// Replay a schedule saved by `explore --save-schedule`
    #[arg(long, value_name = "FILE", conflicts_with_all = ["scheduler", "seed"])]
    pub schedule: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum SchedulerKind {
    RoundRobin,
    Random,
}

impl Scheduling {
    /// Whether any of the flags says how threads take turns.
    pub fn is_chosen(&self) -> bool {
        self.scheduler.is_some()
            || self.seed.is_some()
            || self.schedule.is_some()
            || self.quantum != DEFAULT_QUANTUM
    }

    /// Also gives the seed, if the scheduler has one.
    pub fn scheduler(&self) -> (Box<dyn Scheduler>, Option<u64>) {
        if self.scheduler.map_or(self.seed.is_none(), |kind| kind == SchedulerKind::RoundRobin) {
            return (Box::new(RoundRobin::new(self.quantum)), None);
        }
        let seed = self.seed.unwrap_or_else(|| rand::random::<u32>().into());
        (Box::new(Random::new(seed, self.quantum)), Some(seed))
    }
}
