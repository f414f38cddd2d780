//! Takes the suites one after another, and shows how far it has got.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

use indicatif::ProgressBar;

use super::{Test, cannot, repeat};
use crate::cli::status::{Refusal, Status};
use crate::cli::{progress, terminal};
use crate::explore::{Cut, Options};
use crate::report::suite::text::Tree;
use crate::report::suite::{Context, Record, inert};
use crate::runtime;
use crate::source::{Diagnostic, Sources};
use crate::suite::{Case, Outcome, Source, Suite, WHOLE};

/// The machine's own flag is cleared while a counterexample is checked.
static IS_INTERRUPTED: AtomicBool = AtomicBool::new(false);

pub struct SuiteRunner<'a> {
    command: &'a Test,
    has_several_suites: bool,
    progress: ProgressBar,
    tree: Tree,
    /// For `--list`, each with its suite.
    listed: Vec<(String, Case)>,
    records: Vec<Record>,
}

impl<'a> SuiteRunner<'a> {
    pub fn start(command: &'a Test, has_several_suites: bool) -> SuiteRunner<'a> {
        _ = ctrlc::set_handler(|| {
            IS_INTERRUPTED.store(true, Ordering::Relaxed);
            runtime::interrupt();
        });
        let progress = progress::spinner();
        let (tree, listed, records) = Default::default();
        SuiteRunner { command, has_several_suites, progress, tree, listed, records }
    }

    pub fn add(&mut self, source: &Source) -> Result<(), Refusal> {
        if is_interrupted() {
            return Ok(());
        }
        self.progress.set_message(format!("compiling {}", inert(&source.name, false)));
        let mut sources = Sources::default();
        match Suite::compile(source, &mut sources) {
            Ok(suite) => {
                self.add_cases(source, &suite, &sources)?;
                for (module, errors) in &suite.omitted {
                    let name = module.strip_suffix("Spec").unwrap_or(module);
                    let is_wanted = self.command.wants(&Case::named(name))
                        || self.command.matches.iter().any(|text| text.starts_with(&format!("{name}/")));
                    if is_wanted {
                        self.add_uncompiled(source, name, errors, &sources);
                    }
                }
            }
            Err(errors) => self.add_uncompiled(source, WHOLE, &errors, &sources),
        }
        self.show(true)
    }

    /// What was listed, what was found, and the status if all of that is proved.
    pub fn end(self) -> (Vec<(String, Case)>, Vec<Record>, Status) {
        self.progress.finish_and_clear();
        if is_interrupted() {
            terminal::report(&Diagnostic::warning("the tests were interrupted"), &Sources::default());
        }
        (self.listed, self.records, if is_interrupted() { Status::LIMIT } else { Status::SUCCESS })
    }

    fn add_cases(&mut self, source: &Source, suite: &Suite, sources: &Sources) -> Result<(), Refusal> {
        let (command, name) = (self.command, &source.name);
        let _place = source.folder.as_deref().map(Visit::to).transpose()?;
        let program_name = Path::new(name).file_name().unwrap_or_default().display().to_string();
        let options = || Options {
            model: command.search.model(suite.compiled.dialect),
            arguments: [std::slice::from_ref(&program_name), &command.arguments].concat(),
            ..command.search.options()
        };
        let all = suite.cases(&options());
        let cases: Vec<Case> = all.iter().filter(|case| command.wants(case)).cloned().collect();
        if command.list {
            self.listed.extend(cases.into_iter().map(|case| (name.clone(), case)));
            return Ok(());
        }
        let named_suite = self.has_several_suites.then_some(name.as_str());
        let context = Context {
            suite: name,
            program: &suite.compiled.program,
            sources,
            colour: terminal::has_colour(&io::stdout()),
            steps: command.steps,
            wants_page: command.html.is_some(),
            command_for: &|case| repeat::command(case, &all, named_suite),
        };
        let cores = command
            .jobs
            .map_or_else(|| std::thread::available_parallelism().map_or(1, usize::from), usize::from);
        let mut waiting = cases
            .iter()
            .zip(1..)
            .map(|(case, at)| format!("{at}/{} {}", cases.len(), inert(&case.name, false)));
        self.progress.set_message(waiting.next().unwrap_or_default());
        suite.search(&cases, cores, &options, &is_interrupted, |case, judgement| {
            self.progress.set_message(waiting.next().unwrap_or_default());
            let was_stopped = judgement.report.as_ref().is_some_and(|it| it.cut == Some(Cut::Interrupted))
                || is_interrupted() && judgement.outcome == Outcome::Sampled;
            if !was_stopped || judgement.outcome == Outcome::Failed {
                self.records.push(Record::new(case, judgement, &context));
            }
            self.show(false)
        })
    }

    fn add_uncompiled(&mut self, source: &Source, name: &str, errors: &[Diagnostic], sources: &Sources) {
        self.progress.suspend(|| errors.iter().for_each(|error| terminal::report(error, sources)));
        self.records.push(Record::uncompiled(&source.name, name, errors));
    }

    fn show(&mut self, has_ended: bool) -> Result<(), Refusal> {
        if self.command.json || self.command.list {
            return Ok(());
        }
        match self.tree.advance(&self.records, has_ended, terminal::has_colour(&io::stdout())) {
            lines if lines.is_empty() => Ok(()),
            lines => self.progress.suspend(|| terminal::print(&lines)),
        }
    }
}

fn is_interrupted() -> bool {
    IS_INTERRUPTED.load(Ordering::Relaxed)
}

/// While it lasts, the process is in another folder.
struct Visit(PathBuf);

impl Visit {
    fn to(folder: &Path) -> Result<Visit, Diagnostic> {
        let entered =
            std::env::current_dir().and_then(|home| std::env::set_current_dir(folder).map(|()| Visit(home)));
        entered.map_err(|error| cannot("enter the folder", folder, &error))
    }
}

impl Drop for Visit {
    fn drop(&mut self) {
        _ = std::env::set_current_dir(&self.0);
    }
}
