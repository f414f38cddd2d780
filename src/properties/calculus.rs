//! The paper's theorems, on generated programs. A case whose search does not finish is discarded.

use quickcheck::TestResult;

use super::concurrent::{Concurrent, PAPER};
use super::explorer::{CONVERGENCE, compare, search};
use super::{MEMORY_BYTES, compiled, holds};
use crate::calculi::chf::transformation::{Copying, copies};
use crate::calculi::chf::{Calculus, CalculusSystem, Process, Tidying, rho};
use crate::calculi::zipper::laws::assert_machine_matches_semantics;
use crate::compile::Compiled;
use crate::core::{Program, sigma};
use crate::explore::{Answer, Asked, Budget, Engine, Goal, decide};
use crate::machine::{Access, Configuration, Context};
use crate::source::Dialect;

type Case = Concurrent<PAPER>;

fn verdict(is_decided: bool) -> TestResult {
    if is_decided { TestResult::passed() } else { TestResult::discard() }
}

#[test]
fn theorem_4_11_the_calculus_and_the_machines_agree() {
    fn property(case: Case) -> TestResult {
        let compiled = compiled(&case.text(), Dialect::Chf);
        let calculus = reduced(&compiled);
        verdict(
            [Engine::Reduced, Engine::Paper]
                .into_iter()
                .all(|engine| compare(&calculus, &search(&compiled, engine, CONVERGENCE))),
        )
    }
    holds(25, property as fn(_) -> _);
}

#[test]
fn theorem_4_2_sigma_keeps_both_convergences() {
    fn property(case: Case) -> TestResult {
        let before = compiled(&case.text(), Dialect::Chf);
        let after = Compiled {
            program: sigma(&before.program).program,
            entry: before.entry,
            dialect: before.dialect,
            warnings: Vec::new(),
            signatures: String::new(),
        };
        let [before, after] = [&before, &after].map(reduced);
        verdict(compare(&before, &after))
    }
    holds(20, property as fn(_) -> _);
}

/// The processes on one path, where `picks` chooses the threads.
fn path(calculus: &Calculus, start: Process, picks: &[u8]) -> Vec<Process> {
    let mut picks = picks.iter().cycle().take(40);
    let next = |process: &Process| {
        let mut reductions = if process.is_successful() { Vec::new() } else { calculus.reductions(process) };
        let position = usize::from(*picks.next()?).checked_rem(reductions.len())?;
        Some(Process::from_term(&reductions.swap_remove(position).result))
    };
    std::iter::successors(Some(start), next).collect()
}

fn convergences(program: &Program, start: Process, tidying: Tidying) -> Option<[Answer; 2]> {
    let mut system = CalculusSystem::new(Calculus::new(program, Vec::new()), start, tidying);
    let asked = Asked { goal: Goal::Convergence, reaches: true, always_reaches: true, keeps_graph: false };
    let findings = decide(
        &mut system,
        asked,
        &Budget {
            states: if tidying == Tidying::None { 1_500 } else { 5_000 },
            memory_bytes: MEMORY_BYTES,
            deadline: None,
            jobs: 1,
        },
        &mut |_| {},
    );
    findings.cut.is_none().then_some([findings.reaches, findings.always_reaches])
}

fn keeps_convergences(
    case: &Case,
    picks: &[u8],
    transform: impl Fn(&Calculus, &Process) -> Vec<Process>,
) -> TestResult {
    let Compiled { program, entry, .. } = compiled(&case.without_loops().text(), Dialect::Chf);
    let calculus = Calculus::new(&program, Vec::new());
    let path = path(&calculus, calculus.start(entry.main), &[picks, &[1, 0, 0]].concat());
    let pick = picks.iter().map(|&pick| usize::from(pick)).sum::<usize>();
    // Late on the path if it applies there, where there is still something to decide but not too much.
    let (early, late) = path.split_at(path.len() * 3 / 4);
    let changed = late.iter().chain(early.iter().rev()).find_map(|before| {
        let mut afters = transform(&calculus, before);
        afters.retain(|after| after != before);
        Some((before.clone(), afters.swap_remove(pick.checked_rem(afters.len())?)))
    });
    // Processes are compared only up to renaming, so that no transformation is assumed in testing one.
    let search = |process| convergences(&program, process, Tidying::None);
    let answers = changed.and_then(|(before, after)| Some((search(before)?, search(after)?)));
    verdict(answers.inspect(|(before, after)| assert_eq!(before, after)).is_some())
}

#[test]
fn theorem_2_5_copying_keeps_both_convergences() {
    fn by(rule: Copying, case: &Case, picks: &[u8]) -> TestResult {
        keeps_convergences(case, picks, |calculus, process| copies(calculus, process, rule))
    }
    let properties: [fn(Case, Vec<u8>) -> TestResult; 3] = [
        |case, picks| by(Copying::Gcp, &case, &picks),
        |case, picks| by(Copying::Cpx, &case, &picks),
        |case, picks| by(Copying::CpcxxL, &case, &picks),
    ];
    properties.into_iter().for_each(|property| holds(20, property));
}

#[test]
fn theorem_2_5_collecting_keeps_both_convergences() {
    fn property(case: Case, picks: Vec<u8>) -> TestResult {
        keeps_convergences(&case, &picks, |_, process| vec![process.without_garbage()])
    }
    holds(20, property as fn(_, _) -> _);
}

#[test]
fn theorems_8_and_9_hold_for_the_derived_machine() {
    fn property(case: Case, picks: Vec<u8>, seed: u64) {
        let Compiled { program, entry, .. } = compiled(&case.text(), Dialect::Chf);
        let calculus = Calculus::new(&program, Vec::new());
        for process in
            path(&calculus, calculus.start(entry.main), &[&picks[..], &[1, 0]].concat()).iter().step_by(4)
        {
            assert!(
                assert_machine_matches_semantics(&calculus, &process.to_term(), seed).len()
                    <= process.threads().count()
            );
        }
    }
    holds(20, property as fn(_, _, _));
}

/// ρ of a machine's state must converge exactly as the state does.
/// The state's own verdicts are those of the program if the program's are both yes or both no.
#[test]
fn rho_gives_a_process_that_behaves_as_the_state() {
    fn property(case: Case, picks: Vec<u8>) -> TestResult {
        let compiled = compiled(&case.text(), Dialect::Chf);
        let report = search(&compiled, Engine::Reduced, CONVERGENCE);
        let Some(expected) = report.may.filter(|&may| may != Answer::Unknown && report.should == Some(may))
        else {
            return TestResult::discard();
        };
        let context = Context { code: sigma(&compiled.program), arguments: Vec::new() };
        let mut state = Configuration::initial(compiled.entry.main, &context);
        for pick in picks.iter().chain(&[1, 0]).cycle().take(40 + 7 * picks.len()) {
            let mut next = state.clone();
            _ = next.step(usize::from(*pick) % state.threads.len(), Access::Granted, &context);
            if next.threads.first().is_some_and(|first| first.is_main) {
                state = next;
            }
        }
        let found = convergences(&context.code.program, rho(&state), Tidying::CpxAndGc);
        verdict(found.inspect(|found| assert_eq!(*found, [expected; 2])).is_some())
    }
    holds(20, property as fn(_, _) -> _);
}

fn reduced(compiled: &Compiled) -> crate::explore::Report {
    let options = super::explorer::options(Default::default(), Engine::Paper, CONVERGENCE);
    let report = crate::calculi::chf::explore(&compiled.program, compiled.entry, &options, &mut |_| {});
    assert!(!matches!(report.cut, Some(crate::explore::Cut::Obstacle(_))), "{:?}", report.cut);
    report
}
