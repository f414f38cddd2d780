//! What a running program has round it on either machine: the outside world, limits, and ways to stop.

pub mod clock;
mod console;
mod halt;
mod host;
pub mod journal;
mod numbered;
pub mod paths;
pub mod scalar;
mod sleepers;

pub use clock::FOR_EVER;
pub use console::*;
pub use halt::*;
pub use host::{Detail, Host, MemoryModel, Time, Tracked};
pub use journal::{Journal, Shown};
pub use sleepers::{Alarm, Sleepers};

use std::sync::atomic::{AtomicBool, Ordering};

use self::console::os;
use crate::schedule::Scheduler;

/// A machine loaded with a program.
pub trait Runner {
    /// Goes on until something must be reported. It can be called again after any halt that leaves
    /// main alive, also with another scheduler, which must be told of the threads that are ready.
    fn run(&mut self, scheduler: &mut dyn Scheduler) -> Halt;

    /// The report for a schedule that has reached its deadlock, whatever the program would catch.
    fn deadlock(&self) -> Halt;

    /// Throws `UserInterrupt` to main. False if main would not notice, and so may simply be stopped.
    fn throw_user_interrupt(&mut self) -> bool {
        false
    }

    fn statistics(&self) -> Vec<(&'static str, u64)>;
}

#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub steps: u64,
    pub memory_bytes: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self { steps: u64::MAX, memory_bytes: default_memory_bytes() }
    }
}

/// Half of what the machine or its control group has.
pub fn default_memory_bytes() -> usize {
    const WHERE_UNKNOWN: u64 = 8 << 30;
    let read = |path| std::fs::read_to_string(path).ok();
    let installed =
        read("/proc/meminfo").and_then(|text| text.split_whitespace().nth(1)?.parse::<u64>().ok());
    let allowed = ["/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"]
        .into_iter()
        .filter_map(|path| read(path)?.trim().parse::<u64>().ok());
    let bytes = allowed.fold(installed.map_or(WHERE_UNKNOWN, |kibibytes| kibibytes << 10), u64::min);
    usize::try_from(bytes / 2).unwrap_or(usize::MAX)
}

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// Asks whatever is running or searching to stop soon, as Ctrl-C does.
pub fn interrupt() {
    INTERRUPTED.store(true, Ordering::Relaxed);
}

pub fn is_interrupted() -> bool {
    INTERRUPTED.load(Ordering::Relaxed)
}

pub fn clear_interrupt() {
    INTERRUPTED.store(false, Ordering::Relaxed);
}
