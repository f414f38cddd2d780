//! Programs that state their own verdicts in an `-- expect:` line, or have their output in a `.out` file.

use std::path::Path;

use serde_json::{Value, json};

use crate::{Folder, files_in};

fn check_folder(folder: &str, more_flags: &[&str]) {
    for path in files_in(folder, &["hs", "chf", "lam", "hopi"]) {
        let text = std::fs::read_to_string(&path).unwrap();
        let expectations: Vec<Value> = text
            .lines()
            .filter_map(|line| line.strip_prefix("-- expect:"))
            .map(|json| serde_json::from_str(json).unwrap())
            .collect();
        let output = std::fs::read_to_string(path.with_extension("out")).ok();
        assert!(!expectations.is_empty() || output.is_some(), "{path:?} has nothing to be checked against");
        expectations.iter().for_each(|expected| check(&path, expected, more_flags));
        if let Some(output) = output.filter(|_| more_flags.is_empty()) {
            Folder::new().chf(&["run", path.to_str().unwrap()]).prints(&output);
        }
    }
}

fn check(path: &Path, expected: &Value, more_flags: &[&str]) {
    let (folder, path) = (Folder::new(), path.to_str().unwrap());
    if let Some(word) = expected["rejected"].as_str() {
        folder.chf(&["check", path]).fails(2, word);
        return;
    }
    let flags: Vec<&str> =
        expected["flags"].as_array().into_iter().flatten().filter_map(Value::as_str).collect();
    let explore =
        |asked: &[&str]| folder.chf(&[&["explore", path, "--json"], asked, more_flags, &flags].concat());
    for question in ["may", "should", "safe", "fair", "no_leaks"]
        .into_iter()
        .filter(|question| !expected[question].is_null())
    {
        let finished = explore(&[&format!("--{}", question.replace('_', "-"))]);
        let answer = &finished.json()[question];
        let allowed =
            expected[question].as_array().cloned().unwrap_or_else(|| vec![expected[question].clone()]);
        assert!(allowed.contains(answer), "{path}: {question} is {answer}");
        assert_eq!(json!(["yes", "no", null, "unknown"])[finished.status as usize], *answer, "{path}");
    }
    if let Some(outcomes) = expected["outcomes"].as_array() {
        let mut outcomes: Vec<&str> = outcomes.iter().filter_map(Value::as_str).collect();
        outcomes.sort_unstable();
        let report = explore(&["--outcomes"]).json();
        assert_eq!((&report["outcomes"], &report["complete"]), (&json!(outcomes), &json!(true)), "{path}");
    }
    if let Some(cause) = expected["cause"].as_str() {
        assert_eq!(explore(&["--should", "--save-schedule", "saved.json"]).json()["cause"], cause, "{path}");
        // A step of a calculus is a whole reduction, and its flags say what the reductions are.
        let is_calculus = path.ends_with(".lam") || path.ends_with(".hopi");
        let (steps, flags) = if is_calculus { ("100", &flags[..]) } else { ("5000000", &[][..]) };
        let replay =
            folder.chf(&[&["run", path, "--schedule", "saved.json", "--max-steps", steps], flags].concat());
        assert_eq!(replay.status, if cause == "livelock" { 3 } else { 1 }, "{path}: {replay:#?}");
    }
}

#[test]
fn the_known_verdicts_hold() {
    check_folder("tests/verdicts", &[]);
}

#[test]
fn the_known_verdicts_hold_without_reductions() {
    check_folder("tests/verdicts", &["--no-reduce"]);
}

#[test]
fn the_examples_do_what_they_say() {
    check_folder("examples", &[]);
}

#[test]
fn the_examples_of_the_other_calculi_do_what_their_papers_say() {
    check_folder("examples/lambda", &[]);
    check_folder("examples/hopi", &[]);
}

#[test]
fn each_bug_is_told_from_its_mend() {
    check_folder("examples/bugs", &[]);
}

#[test]
fn the_benchmarks_print_what_ghc_does() {
    check_folder("benches/run", &[]);
}
