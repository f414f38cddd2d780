//! `chf check`

use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};

use crate::cli::flags::ProgramSource;
use crate::cli::input::is_description;
use crate::cli::status::{Refusal, Status};
use crate::cli::terminal;
use crate::compile::{self, Compiler};
use crate::core::{program_text, sigma};
use crate::package::{Kind, packages_at};
use crate::report::halt;
use crate::runtime::{Console, Input, Limits};
use crate::source::{Diagnostic, Sources};
use crate::vm::Machine;

/// Compile a program without running it, or all of a cabal package
#[derive(Args)]
#[command(mut_group("program", |group| group.required(false)))]
#[command(after_help = "\
Examples:
  chf check program.hs
  chf check program.chf --dump sigma
  chf check                         The package in this folder
  chf check ../my-library --tests")]
pub struct Check {
    #[command(flatten)]
    pub source: ProgramSource,
    /// Print one stage of the translation
    #[arg(long, value_name = "STAGE")]
    dump: Option<Stage>,
    /// For a package: compile its test suites and benchmarks too
    #[arg(long)]
    tests: bool,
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
        match (&self.source.file, &self.source.expression) {
            (None, None) => self.packages(Path::new(""), sources),
            (Some(folder), _) if folder.is_dir() => self.packages(folder, sources),
            (Some(file), _) if is_description(file) => self.packages(file.parent().unwrap_or(file), sources),
            _ if self.tests => {
                Err(Diagnostic::error("`--tests` is for a package's folder, not a program").into())
            }
            _ => match self.source.read()? {
                input if input.is_listed_module() => self.module(input, sources),
                input => self.program(input, sources),
            },
        }
    }

    fn packages(&self, folder: &Path, sources: &mut Sources) -> Result<Status, Refusal> {
        let packages = packages_at(folder)?;
        if self.dump.is_some() {
            return Err(Diagnostic::error("`--dump` is for one file, not a package").into());
        }
        let kinds = [Kind::Library, Kind::Executable, Kind::TestSuite, Kind::Benchmark];
        let (kinds, mut status) = (&kinds[..if self.tests { 4 } else { 2 }], Status::SUCCESS);
        for package in &packages {
            let found = compile::survey(package, kinds, &self.source.language.options(), sources)?;
            found.warnings.iter().chain(&found.errors).for_each(|it| terminal::report(it, sources));
            let (name, version, sound, all) =
                (&package.name, &package.version, found.sound_modules, found.modules);
            terminal::print(&format!("{name}-{version}: {sound} of {all} modules compile\n"))?;
            if !found.errors.is_empty() {
                status = Status::REFUSED;
            }
        }
        Ok(status)
    }

    /// With no `main` there is nothing to translate, so only its types can be shown.
    fn module(&self, input: compile::Input, sources: &mut Sources) -> Result<Status, Refusal> {
        if !matches!(self.dump, None | Some(Stage::Types)) {
            return self.program(input, sources);
        }
        let mut compiler = Compiler::new(input.dialect, sources);
        let added = compiler.add_file(input, false, sources).map_err(Refusal)?;
        added.warnings.iter().for_each(|warning| terminal::report(warning, sources));
        if self.dump.is_some() {
            terminal::print(&compiler.signatures(added.module))?;
        }
        Ok(Status::SUCCESS)
    }

    fn program(&self, input: compile::Input, sources: &mut Sources) -> Result<Status, Refusal> {
        // The process is about to end, and taking a large program apart costs a tenth of compiling it.
        let mut compiler = ManuallyDrop::new(Compiler::new(input.dialect, sources));
        let compiled = ManuallyDrop::new(compiler.compile(input, sources).map_err(Refusal)?);
        compiled.warnings.iter().for_each(|warning| terminal::report(warning, sources));
        compiled.check_core().map_err(|fault| halt::internal(&format!("the core is ill typed: {fault}")))?;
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
