//! `chf completions`

use clap::Args;
use clap_complete::Shell;

use crate::cli::status::{Refusal, Status};
use crate::cli::terminal;

/// Print a script that completes chf's commands and flags in a shell
#[derive(Args)]
#[command(after_help = "\
Examples:
  chf completions bash > ~/.local/share/bash-completion/completions/chf
  chf completions zsh > ~/.zfunc/_chf
  chf completions fish > ~/.config/fish/completions/chf.fish")]
pub struct Completions {
    /// The shell to write it for
    shell: Shell,
}

impl Completions {
    pub fn perform(&self, mut definition: clap::Command) -> Result<Status, Refusal> {
        // The generator panics if its writer fails, as a closed pipe does.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut definition, "chf", &mut script);
        terminal::print(&String::from_utf8_lossy(&script))?;
        Ok(Status::SUCCESS)
    }
}
