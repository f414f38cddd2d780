//! σ, the printer, and the two machines, on deterministic programs.

use quickcheck::TestResult;

use super::functional::Deterministic;
use super::loops::Loops;
use super::{Run, compiled, holds, run};
use crate::compile::Compiled;
use crate::core::{check, program_text, sigma};
use crate::machine::Interpreter;
use crate::runtime::Halt;
use crate::schedule::{Random, RoundRobin};
use crate::source::Dialect;
use crate::vm::Machine;

const STEPS: u64 = 300_000;

fn on_fast_machine(Compiled { program, entry, .. }: &Compiled, is_stressed: bool, is_native: bool) -> Run {
    run(STEPS, &mut RoundRobin::new(if is_stressed { 3 } else { 1000 }), |console, limits| {
        let mut machine = Machine::new(program, entry.printing_main, console, limits);
        if is_stressed {
            machine.collect_at_every_allocation();
        }
        if is_native {
            machine.compile_to_machine_code();
        }
        machine
    })
}

#[test]
fn sigma_keeps_types_and_leaves_simplified_code_alone() {
    fn property(Deterministic(text): Deterministic<true>) {
        let program = compiled(&text, Dialect::Chf).program;
        let simplified = sigma(&program).program;
        // The checker holds each global to the type that it had before.
        assert_eq!(check(&simplified), Ok(()));
        assert!(sigma(&simplified).program.globals == simplified.globals);
    }
    holds(100, property as fn(_));
}

#[test]
fn printed_core_reads_back_as_the_same_program() {
    fn property(Deterministic(text): Deterministic<false>) {
        let first = compiled(&text, Dialect::Chf);
        for program in [&first.program, &sigma(&first.program).program] {
            let printed = program_text(program, first.entry.main);
            let second = compiled(&printed, Dialect::Chf);
            assert_eq!(
                on_fast_machine(&first, false, false),
                on_fast_machine(&second, false, false),
                "{printed}"
            );
            // Reading may regroup and reorder bindings once, and after that changes nothing.
            let reprinted = program_text(&second.program, second.entry.main);
            let third = compiled(&reprinted, Dialect::Chf);
            assert_eq!(
                words(&reprinted),
                words(&program_text(&third.program, third.entry.main)),
                "{reprinted}"
            );
        }
    }
    fn words(text: &str) -> Vec<&str> {
        text.split_whitespace().collect()
    }
    holds(40, property as fn(_));
}

fn agree(text: &str, dialect: Dialect) -> TestResult {
    let compiled = compiled(text, dialect);
    let Compiled { program, entry, .. } = &compiled;
    let expected = run(STEPS, &mut Random::new(1, 50), |console, limits| {
        Interpreter::new(program, entry.printing_main, console, limits)
    });
    if expected.halt == Halt::StepLimit {
        return TestResult::discard();
    }
    assert!(matches!(expected.halt, Halt::Returned | Halt::Failed(_)), "{expected:?}");
    for (is_stressed, is_native) in [(false, false), (true, false), (false, true), (true, true)] {
        let found = on_fast_machine(&compiled, is_stressed, is_native);
        match (&expected.halt, &found.halt) {
            (Halt::Failed(failure), Halt::Failed(other)) => {
                assert_eq!((&expected.output, &failure.message), (&found.output, &other.message))
            }
            _ => assert_eq!(expected, found),
        }
    }
    TestResult::passed()
}

#[test]
fn the_machines_agree_on_results() {
    holds(150, (|Deterministic(text)| agree(&text, Dialect::Chf)) as fn(Deterministic<false>) -> _);
}

#[test]
fn the_machines_agree_on_which_error_comes_first() {
    holds(150, (|Deterministic(text)| agree(&text, Dialect::Chf)) as fn(Deterministic<true>) -> _);
}

#[test]
fn the_machines_agree_on_loops_and_pipelines() {
    holds(40, (|Loops(text)| agree(&text, Dialect::Haskell)) as fn(_) -> _);
}
