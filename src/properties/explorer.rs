//! The reduced search against the unreduced one, the paper's machine, and random runs.
//!
//! `explore` replays each counterexample before it reports it, and says so if that fails.

use quickcheck::{Arbitrary, TestResult};

use super::concurrent::{Concurrent, FULL, LIBRARY, PAPER, WIDE};
use super::{MEMORY_BYTES, compiled, generator, holds, on_large_stack, run};
use crate::compile::Compiled;
use crate::explore::{
    Answer, Blocked, Cut, Engine, Help, Model, Options, Questions, Report, Tactics, explore,
};
use crate::runtime::{Halt, Input};
use crate::schedule::{Pace, Random, Scheduler, ThreadId, Turn};
use crate::source::Dialect;
use crate::vm::Machine;

pub const CONVERGENCE: Questions =
    Questions { may: true, should: true, safe: false, outcomes: false, fair: false, no_leaks: false };
pub const EVERYTHING: Questions =
    Questions { may: true, should: true, safe: true, outcomes: true, ..CONVERGENCE };

pub fn search(compiled: &Compiled, engine: Engine, questions: Questions) -> Report {
    search_under(Model::default(), compiled, engine, questions)
}

pub fn options(model: Model, engine: Engine, questions: Questions) -> Options {
    Options {
        questions,
        model,
        engine,
        arguments: vec!["generated".into()],
        input: Input::from_text(""),
        max_states: if engine == Engine::Paper { 12_000 } else { 3_000 },
        memory_bytes: MEMORY_BYTES,
        // Only for other seeds, which may give a program whose states grow without end.
        timeout: Some(std::time::Duration::from_secs(30)),
        jobs: 1,
        wanted_text: None,
        keeps_graph: false,
        tactics: Tactics { help: Help::Never, ..Tactics::default() },
    }
}

pub fn search_under(model: Model, compiled: &Compiled, engine: Engine, questions: Questions) -> Report {
    let report = explore(&compiled.program, compiled.entry, &options(model, engine, questions), &mut |_| {});
    assert!(!matches!(report.cut, Some(Cut::Obstacle(_))), "{engine:?}: {:?}", report.cut);
    assert_eq!(report.should == Some(Answer::No), report.divergence.is_some());
    assert_eq!(report.safe == Some(Answer::No), report.failure.is_some());
    report
}

/// Says whether both decided should-convergence.
pub fn compare(reduced: &Report, plain: &Report) -> bool {
    let is_decided =
        |pair: &(Option<Answer>, Option<Answer>)| ![pair.0, pair.1].contains(&Some(Answer::Unknown));
    let pairs = [
        ("may", (reduced.may, plain.may)),
        ("should", (reduced.should, plain.should)),
        ("safe", (reduced.safe, plain.safe)),
    ];
    for (question, (found, expected)) in pairs.into_iter().filter(|(_, pair)| is_decided(pair)) {
        assert_eq!(found, expected, "{question}");
    }
    for (some, all) in [(reduced, plain), (plain, reduced)] {
        if let (Some((some, _)), Some((all, true))) = (&some.outcomes, &all.outcomes) {
            assert!(some.iter().all(|outcome| all.contains(outcome)), "{some:?} are not all among {all:?}");
        }
    }
    is_decided(&pairs[1].1)
}

/// Under `--blocked never`, leaves a thread that is blocked for ever alone. `run` is like `--blocked all`.
struct AsExplored(Random, Blocked);

impl Scheduler for AsExplored {
    fn pace(&self) -> Pace {
        self.0.pace()
    }

    fn ready(&mut self, thread: ThreadId, is_poised: bool) {
        self.0.ready(thread, is_poised);
    }

    fn next(&mut self) -> Option<Turn> {
        self.0.next()
    }

    fn wants_collection(&mut self) -> bool {
        self.0.wants_collection()
    }

    fn leaves_deadlocks(&self) -> bool {
        self.1 == Blocked::Never
    }
}

fn check_random_runs(compiled: &Compiled, report: &Report) {
    let blocked = report.model.unwrap().blocked;
    for seed in 0..8 {
        let (program, entry) = (&compiled.program, compiled.entry);
        let on = |main| {
            run(5_000, &mut AsExplored(Random::new(seed, 20), blocked), |console, limits| {
                let mut machine = Machine::new(program, main, console, limits);
                if seed % 2 == 1 {
                    machine.compile_to_machine_code();
                }
                if seed < 2 {
                    machine.collect_at_every_allocation();
                }
                machine
            })
        };
        let (printing, plain) = (on(entry.printing_main), on(entry.main));
        if let (Halt::Returned, Some((outcomes, true))) = (&printing.halt, &report.outcomes) {
            assert!(
                outcomes.contains(&printing.output),
                "seed {seed} printed {:?}, not one of {outcomes:?}",
                printing.output
            );
        }
        match plain.halt {
            Halt::Returned => assert_ne!(report.may, Some(Answer::No), "seed {seed}"),
            Halt::Unscheduled | Halt::Deadlock(_) | Halt::Failed(_) => {
                assert_ne!(report.should, Some(Answer::Yes), "seed {seed}")
            }
            other => assert_eq!(other, Halt::StepLimit),
        }
        assert!(!plain.has_child_failed || report.safe != Some(Answer::Yes), "seed {seed}");
    }
}

fn reductions_keep_answers<const LEVEL: usize>(program: Concurrent<LEVEL>) -> TestResult {
    let compiled = compiled(&program.text(), Dialect::Chf);
    let reduced = search(&compiled, Engine::Reduced, EVERYTHING);
    check_random_runs(&compiled, &reduced);
    let is_decided = compare(&reduced, &search(&compiled, Engine::Unreduced, EVERYTHING))
        && (LEVEL != PAPER || compare(&reduced, &search(&compiled, Engine::Paper, EVERYTHING)));
    if is_decided { TestResult::passed() } else { TestResult::discard() }
}

#[test]
fn the_search_agrees_with_the_papers_machine() {
    holds(30, reductions_keep_answers::<PAPER> as fn(_) -> _);
}

#[test]
fn reductions_keep_answers_with_many_threads() {
    holds(80, reductions_keep_answers::<WIDE> as fn(_) -> _);
}

#[test]
fn reductions_keep_answers_with_exceptions_and_transactions() {
    holds(120, reductions_keep_answers::<FULL> as fn(_) -> _);
}

/// Each model allows all that the one before it does.
#[test]
fn reductions_keep_answers_when_blocked_threads_get_exceptions() {
    fn property(program: Concurrent<LIBRARY>) -> TestResult {
        let compiled = compiled(&program.text(), Dialect::Chf);
        let under = |blocked, engine| {
            search_under(Model { blocked, ..Model::default() }, &compiled, engine, EVERYTHING)
        };
        let reports = [Blocked::Never, Blocked::Children, Blocked::All].map(|it| under(it, Engine::Reduced));
        for [fewer, more] in reports.array_windows() {
            assert_ne!((fewer.may, more.may), (Some(Answer::Yes), Some(Answer::No)));
            assert_ne!((fewer.safe, more.safe), (Some(Answer::No), Some(Answer::Yes)));
            if let (Some((some, _)), Some((all, true))) = (&fewer.outcomes, &more.outcomes) {
                assert!(
                    some.iter().all(|outcome| all.contains(outcome)),
                    "{some:?} are not all among {all:?}"
                );
            }
        }
        let [_, children, all] = &reports;
        check_random_runs(&compiled, all);
        let is_decided = compare(children, &under(Blocked::Children, Engine::Unreduced))
            & compare(all, &under(Blocked::All, Engine::Unreduced));
        if is_decided { TestResult::passed() } else { TestResult::discard() }
    }
    holds(40, property as fn(_) -> _);
}

fn assert_fair_shares<const LEVEL: usize>() {
    const CASES: usize = 100;
    let (mut generator, mut counts) = (generator(), [0; 3]);
    for _ in 0..CASES {
        let compiled = compiled(&Concurrent::<LEVEL>::arbitrary(&mut generator).text(), Dialect::Chf);
        let report = search(&compiled, Engine::Reduced, CONVERGENCE);
        match (report.may, report.should) {
            (_, Some(Answer::Yes)) => counts[0] += 1,
            (Some(Answer::Yes), Some(Answer::No)) => counts[1] += 1,
            (Some(Answer::No), _) => counts[2] += 1,
            _ => {}
        }
    }
    println!("level {LEVEL}: should, may only and never are {counts:?} of {CASES}");
    assert!(counts.iter().all(|&count| count >= CASES / 7), "should, may only and never are {counts:?}");
}

#[test]
fn the_generators_give_every_class_a_fair_share() {
    on_large_stack(|| {
        assert_fair_shares::<PAPER>();
        assert_fair_shares::<WIDE>();
        assert_fair_shares::<FULL>();
    });
}
