//! The flags that only the files of another calculus take.

use clap::Args;

use crate::calculi::hopi::{Dialect, Extrusion};
use crate::calculi::inet::{Interleavings, Program};

#[derive(Args, Default)]
#[command(next_help_heading = "For .hopi files")]
pub struct ProcessFlags {
    /// The rules to run by [default: the least calculus that has the constructs used]
    #[arg(long)]
    pub calculus: Option<Dialect>,
    /// Which restrictions a message takes with it [default: lazy]
    #[arg(long)]
    pub extrusion: Option<Extrusion>,
    /// Count an output on this channel as success, in place of a normal form. Not for equiv
    #[arg(long, value_name = "NAME")]
    pub barb: Option<String>,
}

#[derive(Args)]
pub struct NetThreads {
    /// The threads of an interaction net's machine [default: 2 where a schedule is chosen or searched, otherwise 1]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=256))]
    threads: Option<u16>,
    /// Leave the cycles that an interaction net's threads lose in a race
    #[arg(long)]
    no_recovery: bool,
}

impl NetThreads {
    pub fn on<'a>(&self, program: &'a Program, is_scheduled: bool) -> Interleavings<'a> {
        let threads = self.threads.unwrap_or(if is_scheduled { 2 } else { 1 }).into();
        Interleavings { program, threads, recovers: !self.no_recovery }
    }
}
