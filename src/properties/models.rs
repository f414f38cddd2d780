//! Each model and question against the unreduced search, against `reference`, and against the other models.

use quickcheck::TestResult;

use super::concurrent::{Concurrent, LIBRARY};
use super::explorer::{compare, options};
use super::reference::{Search, Tiny};
use super::{compiled, holds};
use crate::compile::Compiled;
use crate::explore::{Answer, Blocked, Cut, Engine, Model, Obstacle, Options, Questions, Report, explore};
use crate::runtime::{Host, MemoryModel, Time};
use crate::source::Dialect;

const ALL: Questions =
    Questions { may: true, should: true, safe: true, fair: true, no_leaks: true, outcomes: true };
const TIMES: [Time; 2] = [Time::Any, Time::Virtual];
const MEMORY_MODELS: [MemoryModel; 3] = [MemoryModel::Sc, MemoryModel::Tso, MemoryModel::Pso];

fn ask(compiled: &Compiled, model: Model, engine: Engine, text: &str, max_states: usize) -> Report {
    let options = Options { wanted_text: Some(text.to_owned()), max_states, ..options(model, engine, ALL) };
    let report = explore(&compiled.program, compiled.entry, &options, &mut |_| {});
    assert!(
        !matches!(report.cut, Some(Cut::Obstacle(Obstacle::Internal(_)))),
        "{model} {engine:?}: {:?}",
        report.cut
    );
    report
}

fn assert_among(fewer: &Report, more: &Report) {
    if let (Some((some, _)), Some((all, true))) = (&fewer.outcomes, &more.outcomes) {
        assert!(some.iter().all(|outcome| all.contains(outcome)), "{some:?} are not all among {all:?}");
    }
    assert_ne!((fewer.may, more.may), (Some(Answer::Yes), Some(Answer::No)));
    assert_ne!((fewer.prints, more.prints), (Some(Answer::Yes), Some(Answer::No)));
    assert_ne!((fewer.safe, more.safe), (Some(Answer::No), Some(Answer::Yes)));
}

#[test]
fn every_model_and_question_agrees_with_a_separate_search() {
    fn property(program: Tiny, pick: u8) -> TestResult {
        let pick = usize::from(pick);
        let host =
            Host { time: TIMES[pick % 2], memory_model: MEMORY_MODELS[pick / 2 % 3], ..Host::default() };
        let searches = [(false, false), (true, false), (false, true)];
        let [Some(plain), Some(fair), Some(lasting)] =
            searches.map(|(is_fair, outlives_main)| Search::new(&program, host, is_fair, outlives_main))
        else {
            return TestResult::discard();
        };
        let (compiled, text) =
            (compiled(&program.text(), Dialect::Haskell), ["b\na", "A", "c\n"][pick / 6 % 3]);
        let model = Model::chosen(Dialect::Haskell, host, Some(Blocked::Never));
        let answer = |is_yes| Some(if is_yes { Answer::Yes } else { Answer::No });
        for engine in [Engine::Reduced, Engine::Unreduced] {
            let (report, place) = (
                ask(&compiled, model, engine, text, 100_000),
                format!("{model} {engine:?}\n{}", program.text()),
            );
            assert_eq!(report.may, answer(plain.may()), "may, {place}");
            assert_eq!(report.should, answer(plain.should()), "should, {place}");
            assert_eq!(report.outcomes, Some((plain.outcomes(), true)), "outcomes, {place}");
            assert_eq!(report.prints, answer(plain.prints(text)), "prints {text:?}, {place}");
            assert_eq!(report.no_leaks, answer(lasting.has_no_leaks()), "no leaks, {place}");
            // Where the model leaves it open, threads that share nothing with main may still not matter.
            if let Some(is_fair) = fair.is_fair() {
                assert_eq!(report.fair, answer(is_fair), "fair, {place}");
            }
            // With virtual time both questions serve waiters in order.
            assert!(host.time == Time::Any || report.fair != Some(Answer::Yes) || plain.should(), "{place}");
        }
        TestResult::passed()
    }
    holds(150, property as fn(_, _) -> _);
}

#[test]
fn reductions_keep_answers_in_every_model_and_a_weaker_model_allows_more() {
    fn property(program: Concurrent<LIBRARY>, pick: u8) -> TestResult {
        let compiled = compiled(&program.text(), Dialect::Chf);
        let blocked = [Blocked::Never, Blocked::Children, Blocked::All][usize::from(pick % 3)];
        let under = |time, memory_model, engine| {
            ask(&compiled, Model { time, blocked, memory_model, ..Model::default() }, engine, "a\nb", 1_500)
        };
        let [sc, tso, pso] = MEMORY_MODELS.map(|it| under(Time::Any, it, Engine::Reduced));
        let timed = under(Time::Virtual, MemoryModel::Sc, Engine::Reduced);
        [(&timed, &sc), (&sc, &tso), (&tso, &pso)]
            .into_iter()
            .for_each(|(fewer, more)| assert_among(fewer, more));
        assert_ne!((timed.fair, timed.should), (Some(Answer::Yes), Some(Answer::No)));
        let mut is_decided = true;
        for (reduced, time, memory_model) in [
            (&sc, Time::Any, MemoryModel::Sc),
            (&timed, Time::Virtual, MemoryModel::Sc),
            (&pso, Time::Any, MemoryModel::Pso),
        ] {
            let plain = under(time, memory_model, Engine::Unreduced);
            is_decided &= compare(reduced, &plain);
            for (question, pair) in reduced.answers().into_iter().zip(plain.answers()).enumerate() {
                let is_open = [pair.0, pair.1].contains(&Some(Answer::Unknown));
                assert!(
                    is_open || pair.0 == pair.1,
                    "question {question}, {time:?} {memory_model:?} {blocked:?}"
                );
            }
        }
        if is_decided { TestResult::passed() } else { TestResult::discard() }
    }
    holds(40, property as fn(_, _) -> _);
}
