//! Where a program comes from: a file, standard input, or the command line.

use std::io::Read;
use std::path::{Path, PathBuf};

use clap::{ArgGroup, Args};

use super::{Refusal, terminal};
use crate::compile::{self, Compiled, Input, Options};
use crate::source::{Diagnostic, Dialect, Sources};
use crate::syntax::Extensions;

/// Past the limit on sources, and UTF-16 doubles that. It keeps an endless file from filling memory.
const MOST_BYTES_READ: u64 = 64 << 20;

/// GHC's flags, which every command that reads Haskell takes.
#[derive(Args, Clone, Default)]
pub struct LanguageFlags {
    /// Turn on a language extension in every module, as in -XOverloadedStrings or -XGHC2021
    #[arg(short = 'X', value_name = "EXTENSION", value_parser = extension)]
    extensions: Vec<String>,
}

impl LanguageFlags {
    pub fn options(&self) -> Options {
        let mut options = Options::default();
        // Unknown names were refused with the command line.
        self.extensions.iter().for_each(|word| _ = options.extensions.set(word));
        options
    }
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
    expression: Option<String>,
    #[command(flatten)]
    language: LanguageFlags,
}

impl ProgramSource {
    /// What `getProgName` gives.
    pub fn program_name(&self) -> String {
        self.file
            .as_deref()
            .and_then(Path::file_name)
            .map_or_else(|| "chf".to_owned(), |name| name.display().to_string())
    }

    /// What a picture is headed with.
    pub fn title(&self) -> String {
        match &self.file {
            Some(path) if path == Path::new("-") => "<stdin>".to_owned(),
            Some(_) => self.program_name(),
            None => "<expression>".to_owned(),
        }
    }

    /// Reports warnings as it goes.
    pub fn compile(&self, sources: &mut Sources) -> Result<Compiled, Refusal> {
        let compiled = compile::compile(self.read()?, sources).map_err(Refusal)?;
        compiled.warnings.iter().for_each(|warning| terminal::report(warning, sources));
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

pub fn expression_input(text: &str) -> Input {
    Input {
        name: "<expression>".to_owned(),
        bytes: text.into(),
        dialect: Dialect::Chf,
        directory: None,
        options: Default::default(),
    }
}

pub fn read_program(path: &Path) -> Result<Input, Diagnostic> {
    let bytes = read_file(path)?;
    if path == Path::new("-") {
        return Ok(Input {
            name: "<stdin>".to_owned(),
            bytes,
            dialect: Dialect::Chf,
            directory: None,
            options: Default::default(),
        });
    }
    Ok(Input::of_file(path, bytes))
}

pub fn read_file(path: &Path) -> Result<Vec<u8>, Diagnostic> {
    let mut bytes = Vec::new();
    let read = match path == Path::new("-") {
        true => std::io::stdin().take(MOST_BYTES_READ).read_to_end(&mut bytes),
        false => {
            std::fs::File::open(path).and_then(|file| file.take(MOST_BYTES_READ).read_to_end(&mut bytes))
        }
    };
    read.map_err(|error| {
        Diagnostic::error(format!("cannot read `{}`: {}", path.display(), terminal::reason(&error)))
    })?;
    Ok(bytes)
}
