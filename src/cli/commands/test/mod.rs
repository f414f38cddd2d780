//! `chf test`

mod repeat;
mod runner;

use std::io;
use std::path::{Path, PathBuf};

use clap::Args;

use self::runner::SuiteRunner;
use crate::cli::flags::{LanguageFlags, SearchFlags};
use crate::cli::input::{is_description, read_program};
use crate::cli::status::{Refusal, Status};
use crate::cli::terminal;
use crate::compile::Input;
use crate::report::story::Steps;
use crate::report::suite::{Record, html, inert, json, junit, text};
use crate::source::Diagnostic;
use crate::suite::{Case, Outcome, Source, suites_at};

/// Try each case of a package's test suites under every schedule
#[derive(Args)]
#[command(mut_arg("timeout", |it| it.default_value("10").help("Give up proving a case after this long")))]
#[command(mut_arg("time", |it| it.default_value("virtual").help("How long delays take")))]
#[command(mut_arg("blocked", |it| it.default_value("all").help(
    "Which threads that nothing can wake get BlockedIndefinitelyOnMVar or ...OnSTM"
)))]
#[command(after_help = "\
Examples:
  chf test                          The package in this folder
  chf test test/Spec.hs --match 'takes turns'
  chf test --junit results.xml --html report
  chf test ../pool --timeout 120 --capabilities 4")]
pub struct Test {
    /// A package's or a project's folder, or one file of tests [default: this folder]
    path: Option<PathBuf>,
    /// Only the cases whose name, as in group/case, contains this text. May be repeated
    #[arg(long = "match", value_name = "TEXT", allow_hyphen_values = true)]
    matches: Vec<String>,
    /// The text of --match must be the whole name
    #[arg(long, requires = "matches")]
    exact: bool,
    /// Only this test suite. May be repeated
    #[arg(long = "suite", value_name = "NAME")]
    suites: Vec<String>,
    /// Print the cases' names, and search none
    #[arg(long, conflicts_with_all = ["junit", "html"])]
    list: bool,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    /// Write the results as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// Write index.html there, and a page that steps through each failure
    #[arg(long, value_name = "DIR")]
    html: Option<PathBuf>,
    /// Which steps of a counterexample to show
    #[arg(long, value_name = "WHICH", default_value = "user")]
    steps: Steps,
    #[command(flatten)]
    search: SearchFlags,
    /// Search on this many cores [default: all]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    jobs: Option<u16>,
    #[command(flatten)]
    language: LanguageFlags,
    /// Arguments for each suite's main
    #[arg(last = true, value_name = "ARGS")]
    arguments: Vec<String>,
}

impl Test {
    pub fn perform(&self) -> Result<Status, Refusal> {
        let suites = self.suites()?;
        let chosen = self.chosen(&suites)?;
        if let Some(folder) = &self.html {
            std::fs::create_dir_all(folder).map_err(|error| cannot("make the folder", folder, &error))?;
        }
        let mut runner = SuiteRunner::start(self, suites.len() > 1);
        chosen.into_iter().try_for_each(|suite| runner.add(suite))?;
        let (listed, records, least) = runner.end();
        if listed.is_empty() && records.is_empty() && least == Status::SUCCESS && !self.matches.is_empty() {
            let error = Diagnostic::error(format!("no case matches `{}`", self.matches.join("` or `")));
            return Err(error.help("`--list` shows the names").into());
        }
        if self.list {
            self.print_names(&listed, suites.len() > 1)?;
            return Ok(status_of(&records, least));
        }
        terminal::print(&if self.json { json::results(&records) } else { text::conclusion(&records) })?;
        if let Some(file) = &self.junit {
            terminal::write_file(file, &junit::junit(&records))?;
        }
        if let Some(folder) = &self.html {
            let pages = html::pages(&records);
            pages.iter().try_for_each(|(name, page)| terminal::write_file(&folder.join(name), page))?;
        }
        Ok(status_of(&records, least))
    }

    fn suites(&self) -> Result<Vec<Source>, Diagnostic> {
        let options = self.language.options();
        match self.path.as_deref() {
            None => suites_at(Path::new(""), &options),
            Some(folder) if folder.is_dir() => suites_at(folder, &options),
            Some(file) if is_description(file) => suites_at(file.parent().unwrap_or(file), &options),
            Some(file) => Ok(vec![Source::of_file(Input { options, ..read_program(file)? })]),
        }
    }

    fn chosen<'a>(&self, suites: &'a [Source]) -> Result<Vec<&'a Source>, Diagnostic> {
        if let Some(unknown) = self.suites.iter().find(|&name| suites.iter().all(|it| it.name != *name)) {
            let names: Vec<_> = suites.iter().map(|it| format!("`{}`", it.name)).collect();
            let error = Diagnostic::error(format!("there is no test suite `{unknown}`"));
            return Err(error.note(format!("the suites are {}", names.join(", "))));
        }
        Ok(suites.iter().filter(|it| self.suites.is_empty() || self.suites.contains(&it.name)).collect())
    }

    fn wants(&self, case: &Case) -> bool {
        self.matches.is_empty() || self.matches.iter().any(|text| fits(case, text, self.exact))
    }

    fn print_names(&self, cases: &[(String, Case)], with_suites: bool) -> Result<(), Refusal> {
        let line = |(suite, case): &(String, Case)| {
            let prefix = if with_suites { inert(suite, false) + "\t" } else { String::new() };
            format!("{prefix}{}\n", inert(&case.name, false))
        };
        terminal::print(&if self.json { json::listing(cases) } else { cases.iter().map(line).collect() })
    }
}

/// A name may be given as it is, or as it is printed.
fn fits(case: &Case, text: &str, is_exact: bool) -> bool {
    [&case.name, &inert(&case.name, false)]
        .iter()
        .any(|name| if is_exact { *name == text } else { name.contains(text) })
}

fn cannot(deed: &str, path: &Path, error: &io::Error) -> Diagnostic {
    Diagnostic::error(format!("cannot {deed} `{}`: {}", path.display(), terminal::reason(error)))
}

fn status_of(records: &[Record], least: Status) -> Status {
    let has = |outcome| records.iter().any(|record| record.outcome == outcome);
    match () {
        _ if records.iter().any(|record| record.is_faulty) => Status::REFUSED,
        _ if has(Outcome::Failed) => Status::FAILURE,
        _ if has(Outcome::Sampled) || has(Outcome::Unsupported) => Status::LIMIT,
        _ => least,
    }
}
