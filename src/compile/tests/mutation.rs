//! Programs with a few words changed at random are refused with a reason, or compile to well-typed core.

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

use super::*;

const PROGRAMS: [&str; 11] = [
    include_str!("../../../tests/conformance/language/generics.hs"),
    include_str!("../../../tests/conformance/language/higher-rank.hs"),
    include_str!("../../../tests/conformance/language/implicit-parameters.hs"),
    include_str!("../../../tests/conformance/language/polymorphism.hs"),
    include_str!("../../../tests/conformance/language/type-level.hs"),
    include_str!("../../../tests/conformance/language/unlifted.hs"),
    include_str!("../../../tests/conformance/language/classes.hs"),
    include_str!("../../../tests/conformance/language/deriving.hs"),
    include_str!("../../../tests/conformance/language/failures.hs"),
    include_str!("../../../tests/conformance/language/patterns.hs"),
    include_str!("../../../tests/conformance/language/records.hs"),
];

/// Replaces words by others that begin alike, or drops them, so that most mutants still parse.
fn mutant(program: &str, random: &mut StdRng) -> String {
    let bytes = program.as_bytes().chunk_by(|a, b| a.is_ascii_alphanumeric() && b.is_ascii_alphanumeric());
    let mut pieces: Vec<&[u8]> = bytes.collect();
    let words: Vec<_> = (0..pieces.len()).filter(|&at| pieces[at][0].is_ascii_alphanumeric()).collect();
    for _ in 0..random.random_range(1..3) {
        let [to, from] = [(); 2].map(|()| words[random.random_range(0..words.len())]);
        let is_upper = |at: usize| pieces[at].first().map(u8::is_ascii_uppercase);
        pieces[to] = if is_upper(to) == is_upper(from) { pieces[from] } else { b"" };
    }
    String::from_utf8(pieces.concat()).unwrap()
}

#[test]
fn mutants_are_refused_or_well_typed() {
    let count = std::env::var("CHF_MUTANTS").map_or(300, |count| count.parse().unwrap());
    let mut accepted = 0;
    for seed in 0..count {
        let text = mutant(PROGRAMS[seed % PROGRAMS.len()], &mut StdRng::seed_from_u64(seed as u64));
        let name = if seed % 3 == 0 { "mutant.chf" } else { "mutant.hs" };
        let outcome = std::panic::catch_unwind(|| on_large_stack(|| compile_input(input(name, &text)).err()));
        match outcome.unwrap_or_else(|_| panic!("this makes the compiler panic:\n{text}")) {
            Some(errors) => assert!(
                !["internal error", "no instance defines", "nothing provides"]
                    .iter()
                    .any(|fault| errors.contains(fault)),
                "{text}\n{errors}"
            ),
            None => accepted += 1,
        }
    }
    assert!(accepted > count / 50, "only {accepted} mutants reached the checker of core");
}
