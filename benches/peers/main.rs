//! Runs chf beside its peers, checks every output, and prints ratios.
//!
//! `cargo bench` runs all parts; `cargo bench -- run`, `library`, `timing`, `start`, `scale`, `explore`,
//! `idioms` or `nets`
//! runs one.
//! The peers come from `apt-get install ghc libghc-async-dev spin gcc`.

mod explore;
mod idioms;
mod measure;
mod nets;
mod run;
mod scale;

use std::path::Path;
use std::process::ExitCode;

type Part = fn(&Path) -> Result<(), String>;

fn main() -> ExitCode {
    let words: Vec<String> = std::env::args().skip(1).collect();
    // `cargo test --all-targets` runs this too, without the flag.
    if !words.iter().any(|word| word == "--bench") {
        return ExitCode::SUCCESS;
    }
    let is_chosen = |part: &str| words.len() == 1 || words.iter().any(|word| word == part);
    let parts: [(&str, Part); 8] = [
        ("run", |scratch| run::programs("run", scratch)),
        ("library", |scratch| run::programs("library", scratch)),
        ("timing", |scratch| run::programs("timing", scratch)),
        ("start", run::start_up),
        ("scale", scale::all),
        ("explore", explore::models),
        ("idioms", idioms::verdicts),
        ("nets", nets::machines),
    ];
    let outcome = tempfile::tempdir().map_err(|error| error.to_string()).and_then(|scratch| {
        parts.iter().filter(|(name, _)| is_chosen(name)).try_for_each(|(_, part)| part(scratch.path()))
    });
    outcome.map_or_else(
        |reason| {
            eprintln!("error: {reason}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
