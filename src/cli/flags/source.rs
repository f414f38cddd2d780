//! Which program a command reads, and in what language.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::{ArgGroup, Args};

use crate::cli::input::{expression_input, read_program};
use crate::cli::status::Refusal;
use crate::cli::terminal;
use crate::compile::{self, Compiled, Input, Options};
use crate::source::{Diagnostic, Sources};
use crate::syntax::Extensions;

/// More would push the program's output, or a verdict, off the screen.
const MOST_WARNINGS: usize = 3;

/// The flags that every command that reads Haskell takes. The short ones are GHC's.
#[derive(Args, Clone, Default)]
pub struct LanguageFlags {
    /// Import from the library of the cabal package in this folder. May be repeated
    #[arg(long = "package", value_name = "DIR")]
    packages: Vec<PathBuf>,
    /// Look for modules in these folders too, as in -isrc:tests
    #[arg(short = 'i', value_name = "DIRS")]
    import_folders: Vec<OsString>,
    /// Turn on a language extension in the program's modules, as in -XOverloadedStrings or -XGHC2021
    #[arg(short = 'X', value_name = "EXTENSION", value_parser = extension)]
    extensions: Vec<String>,
    /// Define a macro for the program's modules that use CPP, as in -DDEBUG or -DSIZE=3
    #[arg(short = 'D', value_name = "NAME[=TEXT]", value_parser = definition)]
    macros: Vec<String>,
    /// Look for the files of #include in this folder too
    #[arg(short = 'I', value_name = "DIR")]
    include_folders: Vec<PathBuf>,
}

impl LanguageFlags {
    pub fn options(&self) -> Options {
        Options {
            extensions: self.extensions.clone(),
            macros: self.macros.clone(),
            include_folders: self.include_folders.clone(),
            import_folders: self.import_folders.iter().flat_map(std::env::split_paths).collect(),
            packages: self.packages.clone(),
            sees_downloads: true,
            ..Options::default()
        }
    }
}

fn definition(text: &str) -> Result<String, &'static str> {
    crate::cpp::definition_fault(text).map_or_else(|| Ok(text.to_owned()), Err)
}

fn extension(word: &str) -> Result<String, &'static str> {
    Extensions::default().set(word).map(|()| word.to_owned()).map_err(|_| "GHC 9.0 has no such extension")
}

#[derive(Args)]
#[group(skip)]
#[command(group = ArgGroup::new("program").required(true).args(["file", "expression"]))]
pub struct ProgramSource {
    /// A .hs, .lhs or .chf file, a file of another calculus (.lam, .hopi, .inet), or - for CHF on standard input
    pub file: Option<PathBuf>,
    /// A program in CHF, in place of a file
    #[arg(short, long = "expression", value_name = "EXPRESSION", allow_hyphen_values = true)]
    pub expression: Option<String>,
    #[command(flatten)]
    pub language: LanguageFlags,
}

impl ProgramSource {
    /// What `getProgName` gives.
    fn program_name(&self) -> String {
        self.file
            .as_deref()
            .and_then(Path::file_name)
            .map_or_else(|| "chf".to_owned(), |name| name.display().to_string())
    }

    /// The program's name, then its arguments.
    pub fn command_line(&self, arguments: &[String]) -> Vec<String> {
        [&[self.program_name()], arguments].concat()
    }

    /// What a picture is headed with.
    pub fn title(&self) -> String {
        match &self.file {
            Some(path) if path == Path::new("-") => "<stdin>".to_owned(),
            Some(_) => self.program_name(),
            None => "<expression>".to_owned(),
        }
    }

    /// Reports the first few warnings as it goes.
    pub fn compile(&self, sources: &mut Sources) -> Result<Compiled, Refusal> {
        let compiled = compile::compile(self.read()?, sources).map_err(Refusal)?;
        compiled.warnings.iter().take(MOST_WARNINGS).for_each(|warning| terminal::report(warning, sources));
        if compiled.warnings.len() > MOST_WARNINGS {
            terminal::report(
                &Diagnostic::warning("there are more warnings, which `chf check` shows"),
                sources,
            );
        }
        Ok(compiled)
    }

    pub fn read(&self) -> Result<Input, Diagnostic> {
        let input = match &self.file {
            Some(path) => read_program(path)?,
            None => expression_input(self.expression.as_deref().unwrap_or_default()),
        };
        Ok(Input { options: self.language.options(), ..input })
    }
}
