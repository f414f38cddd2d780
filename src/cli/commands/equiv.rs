//! `chf equiv`

use std::path::PathBuf;

use clap::Args;

use crate::calculi::encoding::Equivalence;
use crate::cli::flags::{LanguageFlags, ProcessFlags, quantity};
use crate::cli::input::{expression_input, read_program};
use crate::cli::progress::with_spinner;
use crate::cli::status::{Refusal, Status};
use crate::cli::{interruption, terminal};
use crate::compile::Input;
use crate::equiv::{Finding, Subject, compare};
use crate::report::comparison;
use crate::runtime::default_memory_bytes;
use crate::source::{Diagnostic, Sources};

/// Search for a context that tells two expressions apart
#[derive(Args)]
#[command(after_help = "\
Examples:
  chf equiv -e '\\a -> future a' -e '\\a -> a'
  chf equiv old.chf new.chf --size 5 --json
  chf equiv two.lam three.lam --by applicative")]
pub struct Equiv {
    /// Each is an expression, or declarations with a `main` of any type. Files come before expressions
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// An expression in CHF, in place of a file
    #[arg(short, long = "expression", value_name = "EXPRESSION", allow_hyphen_values = true)]
    expressions: Vec<String>,
    /// Try all contexts up to this size [default: as large as about 3,000 contexts reach]
    #[arg(long, value_name = "N")]
    pub size: Option<usize>,
    /// Print one JSON object
    #[arg(long)]
    pub json: bool,
    /// For .lam files: the equivalence to refute [default: context]
    #[arg(long, value_name = "EQUIVALENCE")]
    pub by: Option<Equivalence>,
    #[command(flatten)]
    pub process_flags: ProcessFlags,
    #[command(flatten)]
    language: LanguageFlags,
    /// Give up on an interaction net after this many steps [default: 100,000,000]
    #[arg(long, value_name = "N")]
    pub max_steps: Option<u64>,
    /// Give up on an interaction net at this much memory [default: half of what the machine has]
    #[arg(long, value_name = "SIZE", value_parser = quantity::bytes)]
    pub max_memory: Option<usize>,
}

impl Equiv {
    pub fn perform(&self, sources: &mut Sources) -> Result<Status, Refusal> {
        let [left, right] = self
            .inputs()?
            .map(|input| Subject::load(Input { options: self.language.options(), ..input }, sources));
        let subjects = match (left, right) {
            (Ok(left), Ok(right)) => [left, right],
            (left, right) => {
                return Err(Refusal([left.err(), right.err()].into_iter().flatten().flatten().collect()));
            }
        };
        interruption::catch();
        let found = with_spinner(|say| {
            compare(&subjects, self.size, default_memory_bytes(), sources, &mut |contexts| {
                say(&|| format!("{contexts} contexts"))
            })
        });
        let found = found.map_err(Refusal)?;
        terminal::print(&if self.json { comparison::json(&found) } else { comparison::text(&found) })?;
        Ok(match found.finding {
            Finding::Same => Status::SUCCESS,
            Finding::Different(_) => Status::FAILURE,
            Finding::NoneFound => Status::LIMIT,
        })
    }

    fn inputs(&self) -> Result<[Input; 2], Diagnostic> {
        let expressions = self.expressions.iter().map(|text| Ok(expression_input(text)));
        let inputs: Vec<Input> =
            self.files.iter().map(|path| read_program(path)).chain(expressions).collect::<Result<_, _>>()?;
        inputs.try_into().map_err(|inputs: Vec<Input>| {
            Diagnostic::error(format!("`equiv` compares two things, but was given {}", inputs.len()))
                .help("give two files, or `-e` twice")
        })
    }
}
