//! Schedule files: stored ones stay readable, and those that do not fit are refused.

use serde_json::json;

use crate::{Folder, files_in, repository};

const TWO_LOCKS: &str = include_str!("../verdicts/two-locks.hs");
/// As chf wrote it at format version 1. It must never be edited.
const VERSION_1: &str = include_str!("schedule-version-1.json");
/// Likewise for version 2.
const VERSION_2: &str = include_str!("schedule-version-2.json");

fn replay(program: &str, schedule: impl AsRef<[u8]>) -> crate::Finished {
    let folder = Folder::with("a.hs", program);
    folder.write("saved.json", schedule);
    folder.chf(&["run", "a.hs", "--schedule", "saved.json"])
}

#[test]
fn a_stored_schedule_replays_on_both_machines() {
    let folder = Folder::with("a.hs", TWO_LOCKS);
    folder.write("saved.json", VERSION_1);
    for machine in ["fast", "ciom1"] {
        folder
            .chf(&["run", "a.hs", "--schedule", "saved.json", "--machine", machine])
            .fails(1, "main waits at takeMVar left");
    }
    replay(TWO_LOCKS, format!("\u{feff}{}", VERSION_1.replace('\n', "\r\n"))).fails(1, "deadlock");
}

#[test]
fn a_schedule_for_another_program_is_refused_before_any_output() {
    replay(&TWO_LOCKS.replace("both right left", "both left right"), VERSION_1)
        .fails(2, "step 3 should be `takeMVar`");
    let finished = replay("main = putStrLn \"hello\"", VERSION_1);
    assert_eq!(finished.fails(2, "does not fit").output, "");
}

#[test]
fn a_damaged_or_foreign_file_is_refused() {
    replay(TWO_LOCKS, &VERSION_1[..100]).fails(2, "is not a schedule file");
    replay(TWO_LOCKS, "{\"name\": \"package\"}").fails(2, "is not a schedule file");
    replay(TWO_LOCKS, [0u8, 159, 146, 150]).fails(2, "is not a schedule file");
    replay(TWO_LOCKS, VERSION_1.replace("\"version\": 1", "\"version\": 99")).fails(2, "format version 99");
    replay(TWO_LOCKS, VERSION_1.replace("\"thread\": 1", "\"thread\": -1")).fails(2, "damaged");
    replay(TWO_LOCKS, VERSION_1.replace("\"thread\": 1", "\"thread\": 4294967295")).fails(2, "does not fit");
    replay(TWO_LOCKS, VERSION_1.replace("deadlock", "crash")).fails(2, "do not end in a crash");
}

#[test]
fn a_schedule_that_stops_short_of_its_deadlock_is_refused() {
    let mut schedule: serde_json::Value = serde_json::from_str(VERSION_1).unwrap();
    schedule["steps"].as_array_mut().unwrap().pop();
    replay(TWO_LOCKS, schedule.to_string()).fails(2, "do not end in a deadlock");
}

#[test]
fn a_schedule_keeps_the_programs_arguments() {
    let program = "import Control.Concurrent\nimport Control.Monad\nimport System.Environment\nmain = do\n  [n] <- getArgs\n  box <- newEmptyMVar\n  replicateM_ (read n) (putMVar box ())";
    let folder = Folder::with("a.hs", program);
    assert_eq!(folder.chf(&["explore", "a.hs", "--save-schedule", "saved.json", "--", "2"]).status, 1);
    folder.chf(&["run", "a.hs", "--schedule", "saved.json"]).fails(1, "main waits at putMVar box");
}

#[test]
fn a_failed_write_leaves_the_file_as_it_was() {
    let folder = Folder::with("saved.json", "precious");
    let program = repository("tests/verdicts/two-locks.hs");
    let save = |path: &str| format!("chf explore {program:?} --save-schedule {path}");
    // A limit of no blocks on the size of files is what a full disk looks like to a writer.
    folder
        .shell(&format!("trap '' XFSZ; ulimit -f 0; {}", save("saved.json")))
        .fails(2, "cannot write `saved.json`");
    assert_eq!(folder.read("saved.json"), "precious");
    assert_eq!(folder.0.path().read_dir().unwrap().count(), 1);
    folder.shell(&save("missing/saved.json")).fails(2, "cannot write `missing/saved.json`: no such file");
    folder.shell(&save(".")).fails(2, "cannot write `.`");
}

#[test]
fn schedules_from_the_first_release_replay_to_their_deadlocks() {
    for program in files_in("tests/cli/released", &["hs", "chf"]) {
        let schedule = program.with_extension("schedule");
        Folder::new()
            .chf(&["run", program.to_str().unwrap(), "--schedule", schedule.to_str().unwrap()])
            .fails(1, "deadlock: main can never move again");
    }
}

#[test]
fn a_schedule_holds_the_model_and_nothing_of_the_librarys_insides() {
    let folder = Folder::with("a.hs", include_str!("released/many-philosophers.hs"));
    assert_eq!(
        folder.chf(&["explore", "a.hs", "--should", "--save-schedule", "saved.json", "--", "3"]).status,
        1
    );
    let mut saved: serde_json::Value = serde_json::from_str(&folder.read("saved.json")).unwrap();
    assert_eq!((&saved["version"], &saved["model"]["blocked"]), (&json!(2), &json!("children")));
    let steps = saved["steps"].as_array().unwrap();
    let operations: Vec<&str> = steps.iter().filter_map(|step| step["operation"].as_str()).collect();
    assert_eq!(operations, ["takeMVar"; 3]);
    for shortcut in ["", "0 0 0 7", "nonsense"] {
        saved["shortcut"] = json!(shortcut);
        folder.write("saved.json", saved.to_string());
        folder.chf(&["run", "a.hs", "--schedule", "saved.json"]).fails(1, "waits for forks[2] (in withMVar)");
    }
    saved["model"] = json!({"blocked": "some"});
    folder.write("saved.json", saved.to_string());
    folder.chf(&["run", "a.hs", "--schedule", "saved.json"]).fails(2, "damaged");
}

#[test]
fn a_stored_schedule_of_the_second_version_replays() {
    let program = include_str!("../verdicts/linked-worker-blocked.hs");
    replay(program, VERSION_2).fails(1, "main failed: ExceptionInLinkedThread");
}

#[test]
fn a_schedule_is_refused_once_its_ending_is_mended() {
    let program = |ending: &str| {
        format!(
            "import Control.Concurrent\nmain = do\n  box <- newEmptyMVar\n  forkIO (readMVar box >> {ending})\n  putMVar box ()\n  putMVar box ()"
        )
    };
    let folder = Folder::with("a.hs", program("return ()"));
    assert_eq!(folder.chf(&["explore", "a.hs", "--save-schedule", "saved.json"]).status, 1);
    replay(&program("takeMVar box"), folder.read("saved.json")).fails(2, "does not fit");
}

#[test]
fn a_replay_shows_the_deadlock_that_the_program_would_catch() {
    let program = "import Control.Concurrent\nimport Control.Exception\nmain = (newEmptyMVar >>= takeMVar) `catch` \\BlockedIndefinitelyOnMVar -> putStrLn \"caught\"";
    let folder = Folder::with("a.hs", program);
    folder.chf(&["run", "a.hs"]).prints("caught\n");
    assert_eq!(folder.chf(&["explore", "a.hs", "--save-schedule", "saved.json"]).status, 1);
    assert_eq!(folder.chf(&["run", "a.hs", "--schedule", "saved.json"]).fails(1, "deadlock").output, "");
}
