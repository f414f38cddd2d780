//! How a search goes about its work. None of it changes a yes or a no.

#[derive(Clone, Debug, Default)]
pub struct Tactics {
    pub without: Vec<Reduction>,
    /// Try that many schedules, and search nothing.
    pub sample: Option<u64>,
    /// For the schedules that are tried.
    pub seed: u64,
    pub help: Help,
    /// Whether `may` gets only a little more time once `should` has its no.
    pub hurries: bool,
}

/// `docs/reductions.md` says why each is sound.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Reduction {
    /// Threads of one kind are sorted
    Symmetry,
    /// Only a stubborn set of threads is tried
    PartialOrder,
    /// With virtual time, threads join a queue only just before time passes
    LateQueues,
    /// No thread is interruptible until one is seen to throw
    Calm,
    /// concurrently and its kin are forks and joins until an exception is seen
    Summaries,
    /// Operations on locks, pipes and unshared variables are performed at once
    Movers,
    /// A main that waits for all its children does not tell them apart
    Joins,
    /// Masking is one step with the operation that may wait after it
    LateMasks,
    /// A thread that has only to end does so when that could show
    LateEnds,
}

/// When probes, and a search with assumptions, come to the aid of the plain search.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Help {
    /// Once it has turned out to be large. Until then its counterexamples are the shortest.
    #[default]
    WhenNeeded,
    Never,
    /// The search must then also find every breach itself, whatever a run ahead of it has met.
    #[cfg(test)]
    AssumptionsAtOnce,
}
