//! The search with assumptions, and the probes, against the unreduced search.

use std::sync::atomic::{AtomicUsize, Ordering};

use clap::ValueEnum;
use quickcheck::{Arbitrary, Gen, TestResult};

use super::concurrent::{Concurrent, IDIOMS, LIBRARY};
use super::duel::{CLOSE_CALLS, Duel, LATE_BREACHES};
use super::explorer::{compare, options};
use super::{below, compiled, holds, on_large_stack};
use crate::compile::Compiled;
use crate::explore::{
    Answer, Blocked, Cut, Engine, Help, Model, Obstacle, Options, Questions, Reduction, Report, Tactics,
    explore,
};
use crate::runtime::{MemoryModel, Time};
use crate::source::Dialect;

/// Evenly spread, which quickcheck's numbers are not.
#[derive(Clone, Copy, Debug)]
struct Pick(u16);

impl Arbitrary for Pick {
    fn arbitrary(generator: &mut Gen) -> Pick {
        Pick(below(generator, 1 << u16::BITS) as u16)
    }
}

fn model(pick: usize) -> Model {
    let blocked = [Blocked::Never, Blocked::Children, Blocked::All][pick % 3];
    Model { blocked, time: [Time::Any, Time::Virtual][pick / 3 % 2], ..Model::default() }
}

fn ask(compiled: &Compiled, model: Model, engine: Engine, fair: bool, tactics: Tactics) -> Report {
    let questions = Questions { may: true, should: true, safe: true, fair, no_leaks: true, outcomes: true };
    let options =
        Options { wanted_text: Some("b\nTrue".into()), tactics, ..options(model, engine, questions) };
    let report = explore(&compiled.program, compiled.entry, &options, &mut |_| {});
    assert!(!matches!(report.cut, Some(Cut::Obstacle(Obstacle::Internal(_)))), "{model}: {:?}", report.cut);
    report
}

/// Says whether the plain search decided `should`.
fn agrees_with_plain_search(compiled: &Compiled, report: &Report) -> bool {
    let (model, tactics) = (report.model.unwrap(), Tactics { help: Help::Never, ..Tactics::default() });
    let plain = ask(compiled, model, Engine::Unreduced, report.fair.is_some(), tactics);
    for (question, pair) in report.answers().into_iter().zip(plain.answers()).enumerate() {
        let is_open = [pair.0, pair.1].contains(&Some(Answer::Unknown));
        assert!(is_open || pair.0 == pair.1, "question {question} with {model}: {pair:?}");
    }
    compare(report, &plain);
    plain.should != Some(Answer::Unknown)
}

/// Adds to `proofs` those that used assumptions.
fn assumptions_agree(text: &str, dialect: Dialect, pick: u16, proofs: &AtomicUsize) -> TestResult {
    let (compiled, pick) = (compiled(text, dialect), usize::from(pick));
    // Two times in three none is left out.
    let all = Reduction::value_variants();
    let without = all.get(pick / 6 % (3 * all.len())).copied().into_iter().collect();
    let tactics = Tactics { help: Help::AssumptionsAtOnce, without, ..Tactics::default() };
    let report = ask(&compiled, model(pick), Engine::Reduced, false, tactics);
    proofs.fetch_add(report.proofs_by_assumptions, Ordering::Relaxed);
    if agrees_with_plain_search(&compiled, &report) { TestResult::passed() } else { TestResult::discard() }
}

#[test]
fn assumptions_keep_every_answer_in_a_duel() {
    static PROOFS: AtomicUsize = AtomicUsize::new(0);
    fn property(program: Duel, pick: Pick) -> TestResult {
        assumptions_agree(&program.text(), Dialect::Haskell, pick.0, &PROOFS)
    }
    holds(200, property as fn(_, _) -> _);
    assert!(PROOFS.load(Ordering::Relaxed) > 200, "only {PROOFS:?} proofs used assumptions");
}

#[test]
fn a_late_breach_is_seen_under_every_model() {
    agree_under_every_model(&LATE_BREACHES);
}

#[test]
fn close_calls_keep_their_answers_under_every_model() {
    agree_under_every_model(&CLOSE_CALLS);
}

fn agree_under_every_model(bodies: &'static [&str]) {
    on_large_stack(move || {
        for body in bodies {
            let compiled = compiled(&Duel::fixed(body).text(), Dialect::Haskell);
            for model in (0..6).map(model) {
                let tactics = Tactics { help: Help::AssumptionsAtOnce, ..Tactics::default() };
                let report = ask(&compiled, model, Engine::Reduced, false, tactics);
                assert!(agrees_with_plain_search(&compiled, &report), "{body}");
            }
        }
    });
}

#[test]
fn assumptions_keep_every_answer_in_larger_programs() {
    static PROOFS: AtomicUsize = AtomicUsize::new(0);
    fn property(program: Concurrent<IDIOMS>, pick: Pick) -> TestResult {
        assumptions_agree(&program.text(), Dialect::Chf, pick.0, &PROOFS)
    }
    holds(30, property as fn(_, _) -> _);
    assert!(PROOFS.load(Ordering::Relaxed) > 30, "only {PROOFS:?} proofs used assumptions");
}

/// `explore` runs each counterexample before it reports it.
#[test]
fn what_a_probe_finds_is_there() {
    static FAULTS: AtomicUsize = AtomicUsize::new(0);
    fn property(program: Concurrent<LIBRARY>, Pick(pick): Pick) -> TestResult {
        let (compiled, pick) = (compiled(&program.text(), Dialect::Chf), usize::from(pick));
        let memory_model = [MemoryModel::Sc, MemoryModel::Sc, MemoryModel::Pso][pick / 6 % 3];
        let tactics = Tactics { sample: Some(3), seed: pick as u64, ..Tactics::default() };
        let report = ask(&compiled, Model { memory_model, ..model(pick) }, Engine::Reduced, true, tactics);
        assert!(![report.should, report.safe, report.fair, report.no_leaks].contains(&Some(Answer::Yes)));
        FAULTS.fetch_add(report.counterexamples().count(), Ordering::Relaxed);
        if agrees_with_plain_search(&compiled, &report) {
            TestResult::passed()
        } else {
            TestResult::discard()
        }
    }
    holds(25, property as fn(_, _) -> _);
    assert!(FAULTS.load(Ordering::Relaxed) > 10, "only {FAULTS:?} faults were found");
}
