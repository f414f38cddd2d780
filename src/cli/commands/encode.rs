//! `chf encode`, which only a `.lam` file has.

use std::path::PathBuf;

use clap::Args;

use crate::calculi::encoding::Translation;

/// Translate a λ-term into HOcore, and print it as a .hopi program
#[derive(Args)]
#[command(after_help = "\
Examples:
  chf encode term.lam --machine kam > term.hopi
  chf run term.hopi --barb b")]
pub struct Encode {
    /// A .lam file
    pub file: PathBuf,
    /// The machine to translate [default: kam]
    #[arg(long)]
    pub machine: Option<Translation>,
}
