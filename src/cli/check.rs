//! `chf check`

use std::path::PathBuf;

use clap::{Args, ValueEnum};

use super::input::ProgramSource;
use super::{Refusal, Status, terminal};
use crate::core::{program_text, sigma};
use crate::report::halt;
use crate::runtime::{Console, Input, Limits};
use crate::source::Sources;
use crate::vm::Machine;

/// Compile a program without running it
#[derive(Args)]
#[command(after_help = "\
Examples:
  chf check program.hs
  chf check program.chf --dump sigma")]
pub struct Check {
    #[command(flatten)]
    pub source: ProgramSource,
    /// Print one stage of the translation
    #[arg(long, value_name = "STAGE")]
    dump: Option<Stage>,
    /// Draw an interaction net for Graphviz
    #[arg(long, value_name = "FILE")]
    pub dot: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Stage {
    /// The type of each top-level definition
    Types,
    /// Monomorphic CHF, as a .chf program
    Core,
    /// The same after σ, where every argument is a variable
    Sigma,
    /// What the fast machine compiles to bytecode. The format may change
    Optimised,
}

impl Check {
    pub fn perform(&self, sources: &mut Sources) -> Result<Status, Refusal> {
        let compiled = self.source.compile(sources)?;
        let checked = crate::core::check(&compiled.program)
            .and(crate::core::check_entry(&compiled.program, compiled.entry));
        checked.map_err(|fault| halt::internal(&format!("the core is ill typed: {fault}")))?;
        match self.dump {
            Some(Stage::Types) => terminal::print(&compiled.signatures)?,
            Some(Stage::Core) => terminal::print(&program_text(&compiled.program, compiled.entry.main))?,
            Some(Stage::Sigma) => {
                terminal::print(&program_text(&sigma(&compiled.program).program, compiled.entry.main))?
            }
            Some(Stage::Optimised) => {
                let machine = Machine::new(
                    &compiled.program,
                    compiled.entry.printing_main,
                    Console::captured(Vec::new(), Input::from_text("")).0,
                    Limits::default(),
                );
                terminal::print(&machine.optimised_text(&compiled.program))?;
            }
            None => {}
        }
        Ok(Status::SUCCESS)
    }
}
