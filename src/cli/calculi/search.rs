//! `explore`, and the replay of its schedules, for any calculus with a successor function.

use std::io;
use std::path::Path;

use crate::calculi::rewriting::{self, Request, Rewriting, Step};
use crate::cli::commands::explore::Explore;
use crate::cli::input::read_file;
use crate::cli::progress::with_progress;
use crate::cli::status::{Refusal, Status};
use crate::cli::{interruption, terminal};
use crate::explore::Cause;
use crate::report::rewriting::{Presenter, ScheduleFile};
use crate::runtime::default_memory_bytes;
use crate::source::Sources;

pub const EXPLORE_FLAGS: &str =
    "may should outcomes json save-schedule html dot max-states max-memory timeout";

pub fn explore(system: &impl Rewriting, command: &Explore, sources: &Sources) -> Result<Status, Refusal> {
    interruption::catch();
    let options = command.options();
    let request = Request {
        questions: options.questions,
        budget: options.budget(),
        keeps_graph: options.keeps_graph,
        may_reduce: !command.search.no_reduce,
    };
    let found = &with_progress(|progress| rewriting::explore(system, &request, progress));
    let presenter = Presenter { system, found, title: &command.source.title() };
    terminal::print(&if command.json {
        presenter.json()
    } else {
        presenter.text(terminal::has_colour(&io::stdout()))
    })?;
    presenter.cut().iter().for_each(|cut| terminal::report(cut, sources));
    let divergence = found.report.divergence.as_ref();
    command.save(
        divergence.map(|divergence| || ScheduleFile::text(system, divergence.cause, &found.schedule)),
    )?;
    if let Some(path) = &command.html {
        terminal::write_file(path, &presenter.html())?;
    }
    if let Some(path) = &command.dot {
        terminal::write_file(path, &presenter.dot())?;
    }
    Ok(Status::of_search(&found.report))
}

/// The steps of a saved schedule. A run goes on from the last.
pub fn replay<R: Rewriting>(system: &R, path: &Path) -> Result<Vec<Step<R::State>>, Refusal> {
    let name = path.display().to_string();
    let schedule = ScheduleFile::parse(&read_file(path)?, &name)?;
    let steps = schedule.replay(system, &name, default_memory_bytes())?;
    if schedule.cause == Cause::Livelock {
        terminal::remark("the schedule ends in a livelock, so the run will go on for ever\n");
    }
    Ok(steps)
}
