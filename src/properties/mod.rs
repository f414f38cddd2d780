//! Seeded properties over generated programs, which hold each part of chf against another.
//!
//! `CHF_SEED` picks other programs, and `CHF_CASES` multiplies their number.

mod assumptions;
mod calculus;
mod concurrent;
mod duel;
mod explorer;
mod functional;
mod loops;
mod machines;
mod models;
mod reference;
mod schedules;

use quickcheck::{Gen, QuickCheck, Testable};

use crate::compile::{Compiled, Input, compile};
use crate::report::diagnostic::render;
use crate::runtime::{self, Console, Halt, Identity, Limits, Runner};
use crate::schedule::Scheduler;
use crate::source::{Dialect, Sources};
use crate::stack::on_large_stack;

const MEMORY_BYTES: usize = 1 << 30;

fn setting(name: &str) -> u64 {
    std::env::var(name).ok().and_then(|text| text.parse().ok()).unwrap_or(1)
}

fn generator() -> Gen {
    Gen::from_size_and_seed(10, setting("CHF_SEED"))
}

/// Fails too if more than two thirds of the cases are discarded.
fn holds(cases: u64, property: impl Testable + Send) {
    let cases = cases * setting("CHF_CASES");
    on_large_stack(move || {
        QuickCheck::new()
            .rng(generator())
            .tests(cases)
            .min_tests_passed(cases)
            .max_tests(3 * cases)
            .quickcheck(property);
    });
}

fn below(generator: &mut Gen, bound: usize) -> usize {
    <u32 as quickcheck::Arbitrary>::arbitrary(generator).wrapping_mul(0x9e37_79b9).rotate_left(16) as usize
        % bound
}

fn compiled(text: &str, dialect: Dialect) -> Compiled {
    compiled_with_sources(text, dialect).0
}

fn compiled_with_sources(text: &str, dialect: Dialect) -> (Compiled, Sources) {
    let (input, mut sources) = (Input::of_text("generated", text, dialect), Sources::default());
    let compiled = compile(input, &mut sources)
        .unwrap_or_else(|errors| panic!("{text}\n{}", render(&errors[0], &sources, false)));
    (compiled, sources)
}

/// What a run printed, how it ended, and whether a child failed on the way.
#[derive(Debug, PartialEq)]
struct Run {
    output: String,
    halt: Halt,
    has_child_failed: bool,
}

fn run<R: Runner>(
    steps: u64,
    scheduler: &mut dyn Scheduler,
    machine: impl FnOnce(Console, Limits) -> R,
) -> Run {
    let (console, output) = Console::captured(vec!["generated".into()], runtime::Input::from_text(""));
    let (mut machine, mut has_child_failed) =
        (machine(console, Limits { steps, memory_bytes: MEMORY_BYTES }), false);
    loop {
        match machine.run(scheduler) {
            Halt::Failed(failure) if failure.thread != Identity::MAIN => has_child_failed = true,
            halt => return Run { output: output.take(), halt, has_child_failed },
        }
    }
}
