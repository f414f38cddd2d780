//! `chf explore`: reports, limits, and the cases where a reduction could go wrong.

use serde_json::json;

use crate::{Folder, on_text, repository};

#[test]
fn reports_read_as_they_should() {
    for name in [
        "two-locks.hs",
        "poll-after-lost-race.chf",
        "main-fails.hs",
        "child-fails.hs",
        "spin-hides-race.chf",
        "future-needs-itself.chf",
    ] {
        let text = std::fs::read_to_string(repository("tests/verdicts").join(name)).unwrap();
        let report = on_text(name, &text, &["explore", "--may", "--should", "--safe"]).output;
        // The counts change with every improvement to the reductions.
        let (report, _) = report.trim_end().rsplit_once('\n').unwrap();
        insta::assert_snapshot!(name, format!("{text}\n{report}"));
    }
}

#[test]
fn json_has_only_what_was_asked() {
    let text = std::fs::read_to_string(repository("tests/verdicts/two-locks.hs")).unwrap();
    let report = on_text("two-locks.hs", &text, &["explore", "--should", "--json"]).json();
    assert_eq!(
        report["schedule"][1],
        json!({"thread": "main", "action": "takeMVar right", "file": "two-locks.hs", "line": 5})
    );
    assert!(report.get("may").is_none() && report.get("outcomes").is_none() && report["complete"] == true);
}

#[test]
fn a_report_points_at_the_users_line_and_not_into_the_library() {
    let program = "import Control.Concurrent\nmain = do\n  jobs <- newChan\n  readChan jobs :: IO ()";
    let report = on_text("a.hs", program, &["explore", "--json"]).json();
    assert_eq!(report["waiting"][0]["line"], 4);
    assert!(report["waiting"][0]["action"].as_str().unwrap().ends_with("(in readChan)"));
}

#[test]
fn each_limit_gives_unknown_and_names_its_flag() {
    let path = repository("tests/verdicts/unbounded-counter.chf");
    for (flag, value) in [("--max-states", "500"), ("--max-memory", "4M"), ("--timeout", "0.3")] {
        let finished =
            Folder::new().chf(&["explore", path.to_str().unwrap(), "--should", "--json", flag, value]);
        let report = finished.fails(3, flag).json();
        assert_eq!((&report["should"], &report["complete"]), (&json!("unknown"), &json!(false)));
    }
}

#[test]
fn an_endless_pure_computation_is_unknown_unless_it_repeats() {
    let counting =
        "count :: Integer -> Bool\ncount n = n < 0 || count (n + 1)\nmain = when (count 0) (return ())";
    on_text("a.chf", counting, &["explore", "--timeout", "0.5"]).fails(3, "neither ended nor repeated");
    let cycling = "count :: Int -> Bool\ncount n = n < 0 || count ((n + 1) `mod` 100)\nmain = when (count 0) (return ())";
    let report = on_text("a.chf", cycling, &["explore", "--json"]).json();
    assert_eq!((&report["may"], &report["cause"]), (&json!("no"), &json!("livelock")));
}

#[test]
fn a_long_computation_gets_the_fuel_that_it_needs() {
    let report =
        on_text("a.chf", "main = return (sum [1 .. 2000000])", &["explore", "--outcomes", "--json"]).json();
    assert_eq!(report["outcomes"], json!(["2000001000000\n"]));
}

#[test]
fn a_no_is_proved_although_the_rest_is_endless() {
    let program = "bump counter = takeMVar counter >>= \\n -> putMVar counter (n + 1) >> bump counter\nmain = do\n  counter <- newMVar 0\n  future (bump counter)\n  n <- takeMVar counter\n  when (n == 3) (takeMVar counter >> return ())";
    assert_eq!(on_text("a.chf", program, &["explore", "--json"]).json()["should"], "no");
}

#[test]
fn a_thread_with_endless_private_states_does_not_hide_a_failure() {
    let program = "import Data.IORef\nmain = do\n  own <- newIORef 0\n  forkIO (forever (modifyIORef' own (+ 1)))\n  shared <- newMVar 'a'\n  forkIO (takeMVar shared >> error \"found\")\n  takeMVar shared";
    assert_eq!(on_text("a.chf", program, &["explore", "--safe", "--json"]).json()["safe"], "no");
}

#[test]
fn a_loop_that_prints_has_endless_outcomes() {
    let finished = on_text(
        "a.chf",
        "main = forkIO (forever (putStrLn \"a\")) >> return ()",
        &["explore", "--should", "--outcomes", "--json"],
    );
    let report = finished.fails(3, "infinitely many").json();
    assert_eq!((&report["should"], &report["outcomes"][1]), (&json!("yes"), &json!("a\n")));
}

#[test]
fn global_variables_and_input_are_shared() {
    let program = "import Control.Concurrent\nimport System.IO.Unsafe\nlock :: MVar ()\nlock = unsafePerformIO $ newMVar ()\nmain = forkIO (takeMVar lock) >> takeMVar lock";
    assert_eq!(
        on_text("a.hs", program, &["explore", "--json"]).json()["waiting"][0]["action"],
        "waits at takeMVar lock"
    );
    let folder = Folder::with(
        "a.chf",
        "main = future getLine >>= \\first -> getLine >>= \\second -> return (first ++ second)",
    );
    let report = folder.chf_reading("a\nb\n", &["explore", "a.chf", "--outcomes", "--json"]).json();
    assert_eq!(report["outcomes"], json!(["\"ab\"\n", "\"ba\"\n"]));
}

#[test]
fn visible_thread_numbers_depend_on_the_order_of_forks() {
    let program =
        "main = do\n  a <- future (forkIO (return ()))\n  b <- future (forkIO (return ()))\n  return (a < b)";
    assert_eq!(
        on_text("a.chf", program, &["explore", "--outcomes", "--json"]).json()["outcomes"],
        json!(["False\n", "True\n"])
    );
}

#[test]
fn a_masked_thread_is_interrupted_only_where_it_would_block() {
    let outcomes = |initial: &str| {
        let program = format!(
            "import Control.Concurrent\nimport Control.Concurrent.STM\nimport Control.Exception\nmain = do\n  flag <- newTVarIO {initial}\n  result <- newEmptyMVar\n  worker <- mask_ (forkIO ((atomically (readTVar flag >>= check) >> putMVar result 'a') `onException` putMVar result 'k'))\n  killThread worker\n  takeMVar result"
        );
        on_text("a.chf", &program, &["explore", "--outcomes", "--json"]).json()["outcomes"].clone()
    };
    assert_eq!((outcomes("True"), outcomes("False")), (json!(["'a'\n"]), json!(["'k'\n"])));
}

#[test]
fn a_file_is_never_written() {
    let program = "import System.Directory\nmain = writeFile \"made.txt\" \"text\" >> removeFile \"a.hs\" >> readFile \"made.txt\" >>= errorWithoutStackTrace";
    let folder = Folder::with("a.hs", program);
    assert_eq!(folder.chf(&["explore", "a.hs", "--json"]).json()["exception"], "text");
    assert!(!folder.0.path().join("made.txt").exists() && folder.0.path().join("a.hs").exists());
    let moving = "import System.Directory\nmain = do\n  setCurrentDirectory \"..\"";
    on_text("a.hs", moving, &["explore"]).fails(2, "cannot model `setCurrentDirectory`").fails(2, "a.hs:3:3");
    let timed =
        "import GHC.Clock\nimport GHC.Conc\nmain = atomically (unsafeIOToSTM getMonotonicTime >> retry)";
    on_text("a.hs", timed, &["explore"]).fails(2, "the transaction has read the clock");
}

#[test]
fn a_costly_first_value_does_not_keep_updates_apart() {
    let table = "import Data.IORef\nimport qualified Data.Map as Map\n\
        table size = Map.fromList [(key, 0) | key <- [1 .. size :: Int]]\nflipped = Map.adjust (1 -) 7\n";
    for main in [
        "main = newMVar (table 300) >>= \\box -> forever (modifyMVar_ box (return . flipped))",
        "main = newIORef () >>= \\ref -> let go t = writeIORef ref (t `seq` ()) >> go (flipped t) in go (table 300)",
    ] {
        let report = on_text(
            "a.chf",
            &format!("{table}{main}"),
            &["explore", "--may", "--json", "--max-states", "200"],
        );
        assert_eq!(report.json()["may"], "no", "{main}");
    }
}

#[test]
fn several_cores_give_the_same_answers() {
    let counter = std::fs::read_to_string(repository("benches/explore/lost-update.hs")).unwrap();
    let lock = std::fs::read_to_string(repository("benches/explore/filter-lock.hs")).unwrap();
    for (program, size, should) in [
        (format!("{counter}  print total\n"), ["4", "2"], "yes"),
        (counter.replace("total < 2", "total < 3"), ["4", "2"], "no"),
        (lock, ["3", "3"], "yes"),
    ] {
        let folder = Folder::with("a.hs", &program);
        let on = |jobs| {
            let questions =
                ["explore", "a.hs", "--should", "--safe", "--outcomes", "--json", "--jobs", jobs, "--"];
            folder.chf(&[&questions[..], &size].concat()).json()
        };
        let (alone, shared) = (on("1"), on("3"));
        assert!(alone["should"] == should && alone["states"].as_u64() > Some(10_000), "{alone}");
        for key in ["should", "safe", "cause", "outcomes", "complete"] {
            assert_eq!(alone[key], shared[key], "{key}");
        }
    }
}

#[test]
fn ctrl_c_reports_what_is_known() {
    // The program is given its input, and so is being searched, before the signal is sent.
    let folder = Folder::with(
        "a.chf",
        "main = getContents >>= \\text -> when (null text) (return ()) >> newMVar 0 >>= \\n -> future (forever (takeMVar n >>= putMVar n . (+ 1))) >> takeMVar n",
    );
    let script = "mkfifo in; { chf explore a.chf --timeout 600 < in & echo $! > pid; wait $!; echo status $?; } & \
                  (head -c 70000 /dev/zero; while [ ! -s pid ]; do sleep 0.1; done; kill -INT $(cat pid)) > in; wait";
    let finished = folder.shell(script);
    assert!(
        finished.output.contains("should: unknown") && finished.output.ends_with("status 3\n"),
        "{finished:#?}"
    );
    assert!(finished.errors.contains("interrupted"));
}

#[test]
fn a_report_names_its_model() {
    let model = |name, flags: &[&str]| {
        on_text(name, "main = return ()", &[&["explore", "--json"], flags].concat()).json()["model"]["blocked"].clone()
    };
    assert_eq!(
        [model("a.hs", &[]), model("a.chf", &[]), model("a.chf", &["--blocked", "all"])],
        ["children", "never", "all"]
    );
    assert!(
        on_text("a.hs", "main = return ()", &["explore"])
            .output
            .ends_with("with --time any --blocked children\n")
    );
    on_text("a.hs", "main = return ()", &["explore", "--blocked", "all", "--machine", "ciom1"])
        .fails(2, "--machine fast");
}

#[test]
fn a_lazy_read_after_its_file_is_closed_is_a_crash() {
    let outcome = |inside: &str| {
        let program = format!(
            "import System.IO\nmain = withFile \"data\" ReadMode (\\h -> hSeek h AbsoluteSeek 2 >> hGetContents h >>= {inside}) >>= print . length"
        );
        let folder = Folder::with("a.hs", program);
        folder.write("data", "x".repeat(5002));
        let report = folder.chf(&["explore", "a.hs", "--should", "--outcomes", "--json"]).json();
        (report["cause"].clone(), report["outcomes"].clone())
    };
    assert_eq!(outcome("return"), (json!("crash"), json!([])));
    assert_eq!(outcome("\\text -> head text `seq` return text"), (json!("crash"), json!([])));
    assert_eq!(outcome("\\text -> length text `seq` return text"), (json!(null), json!(["5000\n"])));
}
