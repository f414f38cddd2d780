//! `chf explore`

use std::cell::Cell;
use std::io;
use std::path::PathBuf;

use clap::{Args, ValueEnum};

use crate::calculi::chf;
use crate::cli::flags::{NetThreads, ProcessFlags, ProgramSource, SearchFlags};
use crate::cli::progress::{clear_line, with_progress};
use crate::cli::status::{Refusal, Status};
use crate::cli::{interruption, terminal};
use crate::compile::Compiled;
use crate::explore::{Engine, Options, Questions, Report, explore_announcing};
use crate::report::names::Namer;
use crate::report::schedule_file::ScheduleFile;
use crate::report::story::Steps;
use crate::report::{dot, halt, html, json, unknown, verdict};
use crate::runtime::Input;
use crate::source::Sources;

/// Search every schedule of a program. With no question, asks --may and --should
#[derive(Args)]
#[command(after_help = "\
Examples:
  chf explore program.hs --should --save-schedule deadlock.json
  chf explore program.hs --html counterexample.html
  chf explore program.hs --safe --outcomes --json
  chf explore program.hs --fair --no-leaks --time virtual
  chf explore philosophers.hs --timeout 600 -- 7 2")]
pub struct Explore {
    #[command(flatten)]
    pub source: ProgramSource,
    /// Can some schedule let main return?
    #[arg(long)]
    may: bool,
    /// Can main still return from every reachable state?
    #[arg(long)]
    should: bool,
    /// Is no thread able to end in an uncaught exception?
    #[arg(long)]
    safe: bool,
    /// Does main return on every fair schedule?
    #[arg(long)]
    fair: bool,
    /// Once main has returned, could all the other threads still end?
    #[arg(long)]
    no_leaks: bool,
    /// Does some run print this text?
    #[arg(long, value_name = "TEXT")]
    prints: Option<String>,
    /// List every output of a successful run
    #[arg(long)]
    outcomes: bool,
    /// Print one JSON object
    #[arg(long)]
    pub json: bool,
    /// Which steps of a counterexample to show
    #[arg(long, value_name = "WHICH", default_value = "user")]
    steps: Steps,
    /// Save the counterexample for `run --schedule`
    #[arg(long, value_name = "FILE")]
    pub save_schedule: Option<PathBuf>,
    /// Write a page that steps through the counterexample and draws the state graph
    #[arg(long, value_name = "FILE")]
    pub html: Option<PathBuf>,
    /// Write the state graph for Graphviz
    #[arg(long, value_name = "FILE")]
    pub dot: Option<PathBuf>,
    #[command(flatten)]
    pub search: SearchFlags,
    /// The machine whose transitions are searched
    #[arg(long, default_value = "fast")]
    machine: MachineKind,
    /// Search on this many cores
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u16).range(1..))]
    jobs: u16,
    #[command(flatten)]
    pub net: NetThreads,
    /// Arguments for the program
    #[arg(last = true, value_name = "ARGS")]
    arguments: Vec<String>,
    #[command(flatten)]
    pub process_flags: ProcessFlags,
}

#[derive(Clone, Copy, ValueEnum)]
enum MachineKind {
    /// Branches only at visible operations
    Fast,
    /// The paper's transition relation, one rule at a time
    Ciom1,
    /// The standard reductions of the calculus CHF
    Calculus,
}

impl Explore {
    pub fn perform(&self, sources: &mut Sources) -> Result<Status, Refusal> {
        let Compiled { program, entry, dialect, .. } = self.source.compile(sources)?;
        let mut options = self.options();
        options.model = self.search.model(dialect);
        let lacking = options.model.beyond_the_paper().or(self.question_beyond_the_paper());
        if let Some(flag) = lacking.filter(|_| options.engine == Engine::Paper) {
            return Err(halt::beyond_the_paper(&format!("`{flag}`")).into());
        }
        interruption::catch();
        let (sources, colour, has_announced) =
            (&*sources, terminal::has_colour(&io::stdout()), Cell::new(false));
        let announce = |mut report: Report| {
            if !has_announced.replace(true) {
                report.add_journals(&program, entry, &options);
                clear_line();
                // If this cannot be written, nor can the rest, which says so.
                _ = terminal::print(&verdict::findings(&report, &program, sources, self.steps, colour));
            }
        };
        let announce = (self.asks_nothing() && !self.json).then_some(&announce as _);
        let mut report = with_progress(|progress| match self.machine {
            MachineKind::Calculus => chf::explore(&program, entry, &options, progress),
            _ => explore_announcing(&program, entry, &options, progress, announce),
        });
        report.add_journals(&program, entry, &options);
        if self.json {
            terminal::print(&json::json(&report, &program, sources))?;
        } else if has_announced.get() {
            terminal::print(&verdict::sequel(&report, colour))?;
        } else {
            terminal::print(&verdict::text(&report, &program, sources, self.steps, colour))?;
        }
        unknown::reason(&report, &program).into_iter().for_each(|reason| terminal::report(&reason, sources));
        match (report.first_counterexample(), &self.save_schedule) {
            (Some(found), Some(path)) if found.cut.is_some() => terminal::remark(&format!(
                "only the start of the counterexample is known, so `{}` was not written\n",
                path.display()
            )),
            (found, _) => self.save(found.map(|found| {
                let namer = Namer::of(found, &program, sources);
                let model = report.model.unwrap_or_default();
                move || ScheduleFile::new(found, model, self.arguments.clone(), &namer).text()
            }))?,
        }
        let title = self.source.title();
        if let Some(path) = &self.html {
            terminal::write_file(path, &html::html(&report, &title, &program, sources))?;
        }
        if let Some(path) = &self.dot {
            terminal::write_file(path, &dot::dot(&report, &title, &program, sources))?;
        }
        Ok(Status::of_search(&report))
    }

    fn asks_nothing(&self) -> bool {
        let Explore { may, should, safe, fair, no_leaks, outcomes, .. } = *self;
        !(may || should || safe || fair || no_leaks || outcomes || self.prints.is_some())
    }

    fn question_beyond_the_paper(&self) -> Option<&'static str> {
        let asked = [
            ("--fair", self.fair),
            ("--no-leaks", self.no_leaks),
            ("--prints", self.prints.is_some()),
            ("--sample", self.search.sample.is_some()),
        ];
        asked.into_iter().find_map(|(flag, is_asked)| is_asked.then_some(flag))
    }

    /// Writes the counterexample's schedule, if that was asked for.
    pub fn save(&self, schedule: Option<impl FnOnce() -> String>) -> Result<(), Refusal> {
        match (&self.save_schedule, schedule) {
            (Some(path), Some(text)) => terminal::write_file(path, &text())?,
            (Some(path), None) => terminal::remark(&format!(
                "there is no counterexample, so `{}` was not written\n",
                path.display()
            )),
            (None, _) => {}
        }
        Ok(())
    }

    pub fn options(&self) -> Options {
        let Explore { may, should, safe, fair, no_leaks, outcomes, .. } = *self;
        let is_default = self.asks_nothing();
        let usual = self.search.options();
        Options {
            questions: Questions {
                may: may || is_default,
                should: should || is_default,
                safe,
                fair,
                no_leaks,
                outcomes,
            },
            engine: match self.machine {
                MachineKind::Fast => usual.engine,
                MachineKind::Ciom1 | MachineKind::Calculus => Engine::Paper,
            },
            arguments: self.source.command_line(&self.arguments),
            input: Input::recorded(),
            jobs: self.jobs.into(),
            wanted_text: self.prints.clone(),
            keeps_graph: self.html.is_some() || self.dot.is_some(),
            ..usual
        }
    }
}
