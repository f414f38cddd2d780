//! The file that `explore --save-schedule` writes and `run --schedule` reads.
//!
//! Every version that was ever released must stay readable. `docs/commands.md` has the format.

mod first_version;

use std::ops::RangeInclusive;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use self::first_version::FirstVersion;
use super::names::Namer;
use crate::core::Var;
use crate::explore::{
    Cause, Counterexample, Engine, Finale, Guide, Mark, Model, Options, Places, Questions, Recovery,
    Rehearsal, Stumble,
};
use crate::runtime::Input;
use crate::schedule::Cue;
use crate::source::Diagnostic;

const FORMAT: &str = "chf-schedule";
const VERSION: u64 = 2;
/// In a shortcut, before the number of a thread that learns that nothing can wake it.
const ABANDONED: char = '!';
/// And before the microseconds that pass on the virtual clock.
const PASSED: char = '~';
/// Between a thread and the index of its write that reaches memory.
const FLUSHED: char = '^';
/// And between a thread and the index of the value that it draws.
const DRAWN: char = '?';

#[derive(Debug, Serialize, Deserialize)]
pub struct ScheduleFile {
    format: String,
    version: u64,
    pub arguments: Vec<String>,
    pub model: Model,
    pub cause: Cause,
    ending: Option<Finale>,
    steps: Vec<Step>,
    /// Who performs each operation of the library that wrote the file. It only saves a search.
    #[serde(default)]
    shortcut: String,
    #[serde(skip)]
    original: Option<FirstVersion>,
}

#[derive(Debug, Serialize, Deserialize)]
struct Step {
    #[serde(flatten)]
    mark: Mark,
    /// For people; a replay does not read it.
    #[serde(default)]
    description: String,
}

/// What a replay is given.
pub struct Surroundings {
    /// The program's name, then its arguments.
    pub arguments: Vec<String>,
    pub input: Input,
    pub memory_bytes: usize,
}

/// A schedule that has been seen to fit the program.
pub struct Fitted {
    pub cause: Cause,
    pub cues: Vec<Cue>,
}

impl ScheduleFile {
    pub fn new(found: &Counterexample, model: Model, arguments: Vec<String>, namer: &Namer) -> ScheduleFile {
        let places = Places { program: namer.program, sources: namer.sources };
        let ending = Finale::of_run(found.cause, &found.threads, found.failure.as_ref(), places);
        let (guide, indices) = Guide::of_run(found.cause, &found.cues, &found.events, ending, places);
        let step = |(mark, index): (Mark, usize)| {
            let event = &found.events[index];
            let action = match (&mark.operation, &mark.call) {
                (None, Some(call)) => format!("in {call}"),
                _ => namer.action(event),
            };
            Step { description: format!("{}: {action}", namer.name(event.thread)), mark }
        };
        let word = |cue: &Cue| match *cue {
            Cue::Act(thread) => Some(thread.to_string()),
            Cue::Abandon(thread) => Some(format!("{ABANDONED}{thread}")),
            Cue::Pass(microseconds) => Some(format!("{PASSED}{microseconds}")),
            Cue::Flush(thread, index) => Some(format!("{thread}{FLUSHED}{index}")),
            Cue::Draw(thread, index) => Some(format!("{thread}{DRAWN}{index}")),
            Cue::Wait(_) => None,
        };
        ScheduleFile {
            format: FORMAT.to_owned(),
            version: VERSION,
            arguments,
            model,
            cause: found.cause,
            ending,
            steps: guide.marks.into_iter().zip(indices).map(step).collect(),
            shortcut: found.cues.iter().filter_map(word).collect::<Vec<_>>().join(" "),
            original: None,
        }
    }

    pub fn text(&self) -> String {
        serde_json::to_string_pretty(self).unwrap_or_default() + "\n"
    }

    pub fn parse(bytes: &[u8], name: &str) -> Result<ScheduleFile, Diagnostic> {
        let json = parse_as::<serde_json::Value>(FORMAT, 1..=VERSION, bytes, name)?;
        match json["version"] == 1 {
            true => from_json(json, name).map(FirstVersion::migrated),
            false => from_json(json, name),
        }
    }

    /// Finds a run that follows the steps and ends as they did, or says why there is none. Nothing is printed.
    pub fn fit(
        &self,
        name: &str,
        places: Places,
        main: Var,
        given: Surroundings,
    ) -> Result<Fitted, Diagnostic> {
        let refusal = |note: String| {
            Diagnostic::error(format!("the schedule in `{name}` does not fit this program"))
                .help("after a change to the program, its arguments or its input, save the schedule again")
                .note(note)
        };
        if let Some(number) = self.step_by_unknown_thread() {
            return Err(refusal(format!("step {number} is by a thread that has not been started")));
        }
        let options = Options {
            questions: Questions::default(),
            model: self.model,
            engine: Engine::Unreduced,
            tactics: Default::default(),
            arguments: given.arguments,
            input: given.input,
            max_states: usize::MAX,
            memory_bytes: given.memory_bytes,
            timeout: None,
            jobs: 1,
            wanted_text: None,
            keeps_graph: false,
        };
        let marks = self.steps.iter().map(|step| step.mark.clone()).collect();
        let (guide, mut recovery) =
            (Guide { cause: self.cause, marks, finale: self.ending }, Recovery::new(places, main, &options));
        let retraced = self.shortcut().and_then(|cues| recovery.retrace(&cues, self.cause));
        let found = match retraced.filter(|(cues, run)| self.describes(&guide, cues, run, places)) {
            Some(found) => Ok(found),
            None => match guide.marks.iter().position(|mark| !places.has_call_for(mark)) {
                Some(index) => Err(Stumble::AtMark(index)),
                None => recovery.search(&guide),
            },
        };
        found
            .map(|(cues, _)| Fitted { cause: self.cause, cues })
            .map_err(|stumble| refusal(self.explain(stumble)))
    }

    fn shortcut(&self) -> Option<Vec<Cue>> {
        let cue = |word: &str| match (word.strip_prefix(ABANDONED), word.strip_prefix(PASSED)) {
            (Some(thread), _) => thread.parse().ok().map(Cue::Abandon),
            (_, Some(microseconds)) => microseconds.parse().ok().map(Cue::Pass),
            _ => match (word.split_once(FLUSHED), word.split_once(DRAWN)) {
                (Some((thread, index)), _) => Some(Cue::Flush(thread.parse().ok()?, index.parse().ok()?)),
                (_, Some((thread, index))) => Some(Cue::Draw(thread.parse().ok()?, index.parse().ok()?)),
                _ => word.parse().ok().map(Cue::Act),
            },
        };
        self.shortcut.split_whitespace().map(cue).collect()
    }

    fn describes(&self, guide: &Guide, cues: &[Cue], run: &Rehearsal, places: Places) -> bool {
        if let Some(original) = &self.original {
            return original.describes(&run.events, places);
        }
        let finale = Finale::of_run(run.cause, &run.threads, run.failure.as_ref(), places);
        Guide::of_run(run.cause, cues, &run.events, finale, places).0 == *guide
    }

    /// Counting from 1.
    fn step_by_unknown_thread(&self) -> Option<usize> {
        match &self.original {
            Some(original) => original.step_by_unknown_thread(),
            None => self.steps.iter().position(|step| step.mark.thread as usize > self.steps.len()),
        }
        .map(|index| index + 1)
    }

    fn explain(&self, stumble: Stumble) -> String {
        match stumble {
            Stumble::AtMark(index) => {
                let Mark { line, call, operation, .. } = &self.steps[index].mark;
                let number = 1 + self.original.as_ref().map_or(index, |original| original.kept[index]);
                let what = operation.as_ref().or(call.as_ref()).map_or("a step", String::as_str);
                let place = line.map_or_else(String::new, |line| format!(" at line {line}"));
                format!("step {number} should be `{what}`{place}, and no run of the earlier steps goes on so")
            }
            Stumble::AtEnding => format!("its steps do not end in a {}", self.cause.word()),
            Stumble::Limit => {
                "no run that follows its steps was found in the time and memory allowed".to_owned()
            }
        }
    }
}

fn unreadable(name: &str, reason: &str) -> Diagnostic {
    Diagnostic::error(format!("`{name}` {reason}"))
        .help("`chf explore --should --save-schedule FILE` writes one")
}

fn from_json<T: DeserializeOwned>(json: serde_json::Value, name: &str) -> Result<T, Diagnostic> {
    serde_json::from_value(json)
        .map_err(|error| unreadable(name, &format!("is a damaged schedule file: {error}")))
}

pub(super) fn parse_as<T: DeserializeOwned>(
    format: &str,
    versions: RangeInclusive<u64>,
    bytes: &[u8],
    name: &str,
) -> Result<T, Diagnostic> {
    let foreign = |reason: &str| unreadable(name, &format!("is not a schedule file: {reason}"));
    let text = crate::source::decode(bytes, name).map_err(|_| foreign("it is not text"))?;
    let json: serde_json::Value = serde_json::from_str(&text).map_err(|error| foreign(&error.to_string()))?;
    if json["format"] != format {
        return Err(foreign(&format!("its \"format\" is not \"{format}\"")));
    }
    if let Some(version) = json["version"].as_u64().filter(|version| !versions.contains(version)) {
        let latest = versions.end();
        return Err(unreadable(
            name,
            &format!("has format version {version}, and this chf reads up to version {latest}"),
        ));
    }
    from_json(json, name)
}
