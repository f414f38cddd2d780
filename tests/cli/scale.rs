//! `chf explore` on programs that are too large for the plain search. A limit on states stands in for a clock.

use serde_json::{Value, json};

use crate::{Finished, Folder, on_text, repository};

fn idiom(name: &str, flags: &[&str]) -> Finished {
    let path = repository("benches/idioms").join(name);
    Folder::new()
        .chf(&[&["explore", path.to_str().unwrap(), "--json", "--max-states", "100000"], flags].concat())
}

#[test]
fn everyday_idioms_are_proved_in_few_states() {
    let sized = [
        ("map-concurrently.hs", "10"),
        ("worker-pool.hs", "5"),
        ("ring.hs", "300"),
        ("semaphore.hs", "6"),
        ("timeout-race.hs", "3"),
    ];
    let others =
        ["large-array.hs", "link-retry-loop.hs", "poll-stdin.hs", "range-loop.hs"].map(|name| (name, ""));
    for (name, size) in sized.into_iter().chain(others) {
        assert_eq!(idiom(name, &["--should", "--", size]).json()["should"], "yes", "{name}");
    }
    assert_eq!(idiom("chain-on-a-pending-future.chf", &["--may"]).json()["may"], "no");
    assert_eq!(idiom("timeout-runaway.hs", &["--should"]).json()["cause"], "crash");
}

#[test]
fn a_reduction_can_be_turned_off() {
    let report = idiom("worker-pool.hs", &["--should", "--without", "joins,summaries", "--", "5"]).json();
    assert_eq!(report["should"], "unknown");
    assert!(report["schedules"].as_u64() > Some(0), "{report}");
}

#[test]
fn a_probe_finds_a_deep_deadlock_and_shortens_it() {
    let find = |flags: &[&str]| idiom("many-philosophers.hs", &[flags, &["--", "9"]].concat()).json();
    let report = find(&[]);
    assert_eq!((&report["may"], &report["cause"]), (&json!("yes"), &json!("deadlock")));
    let is_put = |step: &&Value| step["action"].as_str().unwrap().starts_with("putMVar forks");
    assert_eq!(
        report["schedule"].as_array().unwrap().iter().filter(is_put).count(),
        0,
        "nobody needs to eat"
    );
    assert_eq!(find(&["--jobs", "2"])["schedule"], report["schedule"]);
    assert!(idiom("many-philosophers.hs", &["--sample", "100", "--", "5"]).json()["losing_step"].is_u64());
}

const COUNTER: &str = "import Control.Concurrent\nimport Control.Monad\nimport Data.IORef\nmain = do\n  \
    ticks <- newIORef (0 :: Int)\n  forkIO (forever (threadDelay 1000 >> modifyIORef' ticks (+ 1)))\n  \
    threadDelay 2500\n  n <- readIORef ticks\n";

#[test]
fn a_sample_can_show_a_no_but_not_a_yes() {
    let sample = |ending: &str, seed| {
        on_text(
            "a.hs",
            &format!("{COUNTER}  {ending}"),
            &["explore", "--json", "--sample", "40", "--seed", seed],
        )
    };
    let passing = sample("when (n < 0) (error \"negative\")", "1");
    let report = passing.json();
    assert_eq!((passing.status, &report["may"], &report["should"]), (3, &json!("yes"), &json!("unknown")));
    // A run in which the ticker keeps main from moving is given up, and does not count.
    assert!((30..=40).contains(&report["schedules"].as_u64().unwrap()) && report["states"] == 0, "{report}");
    let [first, again] =
        ["7", "7"].map(|seed| sample("when (n > 0) (errorWithoutStackTrace \"ticked\")", seed).json());
    assert_eq!((&first["exception"], &first), (&json!("ticked"), &again));
}

#[test]
fn an_unknown_names_the_variable_that_grows() {
    let program = format!("{COUNTER}  when (n < 0) (error \"negative\")");
    let finished = on_text("a.hs", &program, &["explore", "--should", "--json", "--max-states", "8000"]);
    finished.fails(3, "`ticks` got").fails(3, "no limit is enough").fails(3, "`--time virtual`");
    assert_eq!(finished.json()["most_varied"]["line"], 6);
}

#[test]
fn a_no_is_printed_ahead_of_may_which_goes_on_to_its_limit() {
    let ending = "when (n == 0) (error \"early\")\n  forever (readIORef ticks)";
    let finished = on_text("a.hs", &format!("{COUNTER}  {ending}"), &["explore", "--max-states", "200000"]);
    let output = &finished.fails(1, "its limit on states").output;
    let lines: Vec<&str> = output.lines().filter_map(|line| Some(line.split_once(" (")?.0)).collect();
    assert_eq!((lines.first(), lines.last()), (Some(&"should: no"), Some(&"may: unknown")), "{output}");
    assert_eq!(output.matches("should: no").count(), 1, "{output}");
}
