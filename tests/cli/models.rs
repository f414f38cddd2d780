//! The models and the questions beyond convergence, as their reports show them.

use serde_json::json;

use crate::{Folder, on_text};

const STARVES: &str = include_str!("../verdicts/transaction-starves.hs");
const RETRIES: &str = "import Control.Concurrent\nimport Control.Monad\nimport GHC.Clock\n\
    main = do\n  start <- getMonotonicTime\n  replicateM_ 60 (threadDelay 60000000)\n  \
    end <- getMonotonicTime\n  print (end - start)\n  getNumCapabilities >>= print";

/// With its shortcut and without, as after a change to the library.
fn replays(program: &str, flags: &[&str], check: impl Fn(crate::Finished)) {
    let folder = Folder::with("a.hs", program);
    folder.chf(&[&["explore", "a.hs", "--save-schedule", "saved.json"], flags].concat());
    folder.write("bare.json", folder.read("saved.json").replace("\"shortcut\"", "\"unread\""));
    for file in ["saved.json", "bare.json"] {
        check(folder.chf(&["run", "a.hs", "--schedule", file]));
    }
}

#[test]
fn an_hour_of_virtual_delays_is_skipped() {
    for scheduler in ["round-robin", "random"] {
        on_text(
            "a.hs",
            RETRIES,
            &["run", "--time", "virtual", "--capabilities", "4", "--scheduler", scheduler],
        )
        .prints("3600.0\n4\n");
    }
    let report = on_text("a.hs", RETRIES, &["explore", "--outcomes", "--capabilities", "2", "--json"]).json();
    assert_eq!((&report["outcomes"], &report["model"]["time"]), (&json!(["3600.0\n2\n"]), &json!("virtual")));
    assert!(report["notes"][0].as_str().unwrap().contains("reads a clock"));
}

#[test]
fn a_run_lets_virtual_time_pass_threads_that_spin() {
    let run = |program| on_text("a.hs", program, &["run", "--time", "virtual"]);
    run(include_str!("../verdicts/spin-until-sleeper-wakes.hs")).prints("a\n");
    run(include_str!("../verdicts/spin-on-the-clock.hs")).prints("");
}

#[test]
fn a_counterexample_shows_the_clock_and_the_buffers() {
    let timed = include_str!("../verdicts/clock-counts-delays.hs");
    assert!(on_text("a.hs", timed, &["explore"]).output.contains("2.5ms pass"));
    replays(timed, &["--should"], |run| _ = run.fails(1, "exactly"));
    let weak = include_str!("../verdicts/litmus-message-passing.hs");
    assert!(on_text("a.hs", weak, &["explore", "--memory-model", "pso"]).output.contains("reaches memory"));
    replays(weak, &["--should", "--memory-model", "pso"], |run| _ = run.fails(1, "reordered"));
}

#[test]
fn a_schedule_repeats_its_draws() {
    replays(include_str!("../verdicts/small-random-range.hs"), &["--should"], |run| _ = run.fails(1, "two"));
}

#[test]
fn starvation_shows_its_cycle_and_who_starves() {
    let report = on_text("a.hs", STARVES, &["explore", "--fair", "--no-leaks", "--json"]).json();
    assert_eq!((&report["cause"], &report["leak"]["cause"]), (&json!("starvation"), &json!("leak")));
    let cycle = &report["schedule"].as_array().unwrap()[report["cycle_start"].as_u64().unwrap() as usize..];
    assert!(cycle.len() == 2 && cycle.iter().all(|step| step["thread"] != "main"), "{cycle:?}");
    let text = on_text("a.hs", STARVES, &["explore", "--fair"]).output;
    assert!(text.contains("main retries until a change to isFree, and never moves again"), "{text}");
    replays(STARVES, &["--fair"], |run| _ = run.fails(0, "gone round its cycle"));
}

#[test]
fn a_leak_names_the_thread_and_what_it_waits_for() {
    let program = "import Control.Concurrent\nmain = do\n  jobs <- newEmptyMVar\n  worker <- forkIO (takeMVar jobs)\n  return ()";
    let text = on_text("a.hs", program, &["explore", "--no-leaks"]).output;
    assert!(text.contains("worker was started here") && text.contains("waits at takeMVar jobs"), "{text}");
    replays(program, &["--no-leaks"], |run| _ = run.fails(1, "a thread can never end"));
}

#[test]
fn a_text_that_can_be_printed_has_a_schedule() {
    let program =
        "import Control.Concurrent\nmain = forkIO (putStrLn \"aab\") >> putStrLn \"a\" >> error \"end\"";
    let ask = |text| on_text("a.hs", program, &["explore", "--json", "--prints", text]);
    let (yes, no) = (ask("ab\na"), ask("a\na\n"));
    assert_eq!(
        (yes.status, &yes.json()["prints"], no.status, &no.json()["prints"]),
        (0, &json!("yes"), 1, &json!("no"))
    );
    replays(program, &["--prints", "ab\na"], |run| assert_eq!(run.output, "aab\na\n"));
}

#[test]
fn a_deadlock_that_main_would_catch_names_the_flag() {
    let program = include_str!("../verdicts/main-catches-its-deadlock.hs");
    assert!(on_text("a.hs", program, &["explore"]).output.contains("with `--blocked all`, `should` is yes"));
}

#[test]
fn the_prompt_takes_the_same_choices() {
    let lines = ":set time virtual\n:set no-leaks on\n:explore Control.Concurrent.threadDelay maxBound\n";
    let output = Folder::new().chf_reading(&format!("import Control.Concurrent\n{lines}"), &["repl"]).output;
    assert!(output.contains("may: no") && output.contains("no-leaks: yes"), "{output}");
}

#[test]
fn the_papers_machines_refuse_what_they_lack() {
    for flags in [&["--fair"][..], &["--time", "virtual"], &["--memory-model", "tso"]] {
        on_text("a.hs", "main = return ()", &[&["explore", "--machine", "ciom1"], flags].concat())
            .fails(2, flags[0]);
    }
}
