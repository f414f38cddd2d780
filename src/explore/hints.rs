//! Finds out whether an answer hangs on the model, by a short search under another.

use std::time::Duration;

use super::program::{Engine, Options, Questions, Report};
use super::{Answer, Blocked, Cause, Help, Model, Tactics};
use crate::runtime::Time;

/// A hint must not cost much more than the answer did.
const MOST_STATES: usize = 20_000;
const LONGEST_SEARCH: Duration = Duration::from_secs(1);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hint {
    /// The program reads a clock, so it got virtual time.
    ReadsClock,
    /// With virtual time, the question has this answer instead.
    Timing(&'static str, Answer),
    /// The deadlock is one that a handler recovers from, if these threads get their exceptions.
    Handler(Blocked),
}

/// What a program must have for a model to matter.
#[derive(Clone, Copy, Default)]
pub struct Features {
    pub has_delays: bool,
    pub has_handlers: bool,
}

pub fn hints(
    report: &Report,
    features: Features,
    options: &Options,
    search: impl Fn(&Options) -> Report,
) -> Vec<Hint> {
    let (model, mut hints) = (report.model.unwrap_or_default(), Vec::new());
    if !matches!(options.engine, Engine::Reduced | Engine::Unreduced) {
        return hints;
    }
    let under = |model: Model, questions| {
        let (max_states, timeout) = (MOST_STATES.min(options.max_states), Some(LONGEST_SEARCH));
        let wanted_text = options.wanted_text.clone().filter(|_| model.time != options.model.time);
        let (engine, keeps_graph) = (Engine::Reduced, false);
        search(&Options {
            model,
            questions,
            wanted_text,
            max_states,
            timeout,
            engine,
            keeps_graph,
            tactics: Tactics { help: Help::Never, ..Tactics::default() },
            ..options.clone()
        })
    };
    hints.extend((model.time != options.model.time).then_some(Hint::ReadsClock));
    if model.time == Time::Any
        && features.has_delays
        && report.answers().iter().flatten().any(|&it| it != Answer::Unknown)
    {
        let timed =
            under(Model { time: Time::Virtual, ..model }, Questions { outcomes: false, ..options.questions })
                .answers();
        for ((question, given), other) in Report::QUESTIONS.into_iter().zip(report.answers()).zip(timed) {
            if let (Some(Answer::Yes), Some(other @ Answer::No))
            | (Some(Answer::No), Some(other @ Answer::Yes)) = (given, other)
            {
                hints.push(Hint::Timing(question, other));
            }
        }
    }
    if model.blocked != Blocked::All
        && report.divergence.as_ref().is_some_and(|it| it.cause == Cause::Deadlock)
    {
        let questions = Questions { should: true, ..Questions::default() };
        let recovers = |&blocked: &Blocked| {
            blocked != model.blocked
                && under(Model { blocked, ..model }, questions).should == Some(Answer::Yes)
        };
        let mut stronger = [Blocked::Children, Blocked::All].into_iter().filter(|_| features.has_handlers);
        hints.extend(stronger.find(recovers).map(Hint::Handler));
    }
    hints
}
