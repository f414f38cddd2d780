//! `chf run`: scheduling, failures and limits.

use std::collections::BTreeSet;

use crate::{Folder, on_text, repository};

const MACHINES: [&str; 2] = ["fast", "ciom1"];

fn evaluate(expression: &str, flags: &[&str]) -> crate::Finished {
    Folder::new().chf(&[&["run", "-e", expression], flags].concat())
}

#[test]
fn a_result_is_printed_in_chf_but_not_in_haskell() {
    for machine in MACHINES {
        evaluate("future (return 21) >>= \\x -> return (2 * x)", &["--machine", machine]).prints("42\n");
        evaluate("(2 ^ 70, [1.5, 2], \"é\")", &["--machine", machine])
            .prints("(1180591620717411303424,[1.5,2.0],\"\\233\")\n");
        evaluate("return id", &["--machine", machine]).prints("");
        on_text("a.hs", "main = return 1", &["run", "--machine", machine]).prints("");
    }
    Folder::new().chf_reading("1 + 1", &["run", "-"]).prints("2\n");
}

#[test]
fn a_thread_that_never_allocates_is_pre_empted() {
    let program = "spin :: Int -> Bool\nspin n = n < 0 || spin n\nmain = do\n  box <- newEmptyMVar\n  future (when (spin 0) (return ()))\n  future (putMVar box 1)\n  takeMVar box";
    for machine in MACHINES {
        on_text("a.chf", program, &["run", "--machine", machine]).prints("1\n");
    }
}

#[test]
fn waiters_wake_first_in_first_out() {
    let program = "import Control.Concurrent\nmain = do\n  gate <- newEmptyMVar\n  done <- newEmptyMVar\n  forM_ \"abc\" (\\name -> forkIO (takeMVar gate >> putChar name >> putMVar done ()))\n  yield\n  replicateM_ 3 (putMVar gate ())\n  replicateM_ 3 (takeMVar done)";
    for machine in MACHINES {
        on_text("a.chf", program, &["run", "--machine", machine]).prints("abc");
    }
}

#[test]
fn random_runs_repeat_by_seed_and_reach_every_outcome() {
    let (folder, path) = (Folder::new(), repository("tests/verdicts/main-does-not-wait.hs"));
    let with_seed = |seed: u32| {
        folder
            .chf(&["run", path.to_str().unwrap(), "--scheduler", "random", "--seed", &seed.to_string()])
            .output
    };
    assert_eq!(with_seed(5), with_seed(5));
    assert_eq!((0..60).map(with_seed).collect::<BTreeSet<_>>().len(), 6);
    evaluate("newEmptyMVar >>= takeMVar", &["--scheduler", "random"]).fails(1, "--scheduler random --seed ");
}

#[test]
fn a_deadlock_names_each_thread_and_its_line() {
    let program = "main = do\n  left <- newEmptyMVar\n  right <- newMVar ()\n  worker <- forkIO (putMVar right ())\n  takeMVar left";
    for machine in MACHINES {
        let finished = on_text("a.chf", program, &["run", "--machine", machine]);
        finished
            .fails(1, "main waits at takeMVar left")
            .fails(1, "worker waits at putMVar right")
            .fails(1, "a.chf:5:3");
    }
}

#[test]
fn a_deadlock_is_found_while_other_threads_spin() {
    let program = "import Control.Concurrent\nmain = forkIO (forever yield) >> newEmptyMVar >>= takeMVar";
    on_text("a.chf", program, &["run"]).fails(1, "can still move, but cannot wake main");
}

#[test]
fn a_black_hole_is_reported() {
    for machine in MACHINES {
        evaluate("letrec x = x + 1 in x", &["--machine", machine]).fails(1, "black hole");
    }
}

#[test]
fn a_thread_waits_for_a_thunk_that_another_is_evaluating() {
    let program = "import Debug.Trace\nmain = do\n  let shared = trace \"once\" (sum [1 .. 50000])\n  a <- future (return $! shared)\n  b <- future (return $! shared)\n  return (a - b)";
    let finished = on_text("a.chf", program, &["run", "--quantum", "100"]);
    finished.prints("0\n");
    assert_eq!(finished.errors, "once\n");
}

#[test]
fn a_failure_names_its_thread_and_line() {
    let program = "import Control.Concurrent\nmain = do\n  worker <- forkIO (print (head ([] :: [Int])))\n  yield\n  print (1 `div` 0)";
    for machine in MACHINES {
        let finished = on_text("a.hs", program, &["run", "--machine", machine]);
        finished.fails(1, "thread `worker` failed: Prelude.head: empty list").fails(1, "a.hs:3:28");
        finished.fails(1, "main failed: divide by zero").fails(1, "a.hs:5:");
    }
}

#[test]
fn the_papers_machine_names_what_it_lacks() {
    let program = "import Control.Concurrent.STM\nmain = atomically (return ())";
    on_text("a.hs", program, &["run", "--machine", "ciom1"]).fails(2, "`atomically`");
    on_text("a.hs", program, &["explore", "--machine", "ciom1"]).fails(2, "`atomically`");
}

#[test]
fn arguments_input_and_exit_status_reach_the_program() {
    let program = "import System.Environment\nimport System.Exit\nmain = do\n  [status] <- getArgs\n  interact reverse\n  exitWith (ExitFailure (read status))";
    let finished = Folder::with("a.hs", program).chf_reading("aé", &["run", "a.hs", "--", "7"]);
    assert_eq!((finished.status, finished.output.as_str()), (7, "éa"));
}

#[test]
fn recursion_is_bounded_by_memory_alone() {
    evaluate("foldr (+) 0 [1 .. 10^7]", &[]).prints("50000005000000\n");
    evaluate("letrec f = \\n -> 1 + f n in f 0", &["--max-memory", "64M"]).fails(3, "--max-memory");
    evaluate("let xs = [1 ..] in (length xs, head xs)", &["--max-memory", "64M"]).fails(3, "--max-memory");
    evaluate("2 ^ 2 ^ 40", &["--max-memory", "2M"]).fails(3, "--max-memory");
    evaluate("length [1 ..]", &["--max-steps", "1000"]).fails(3, "--max-steps");
}

#[test]
fn endless_programs_stay_in_flat_memory() {
    let limits = ["run", "--max-memory", "150M", "--max-steps", "30000000"];
    let programs = [
        "main = newEmptyMVar >>= \\box -> forkIO (mapM_ (putMVar box) [1 ..]) >> forever (takeMVar box >>= \\n -> when (n < 0) (print n))",
        "numbers = [1 ..]\nmain = print (sum numbers)",
        "main = let (front, back) = span (> 0) [1 ..] in print (length front, length back)",
        "main = print (all (> 0) [1 ..], foldr (&&) True (repeat True))",
        "import Control.Concurrent\nmain = forever (newEmptyMVar >>= \\box -> forkIO (takeMVar box) >> yield)",
    ];
    for program in programs {
        on_text("a.chf", program, &limits).fails(3, "--max-steps");
    }
}

#[test]
fn a_consumed_list_never_reaches_the_old_generation() {
    let program = "main = print (length (words (concatMap (\\n -> show n ++ \" \") [1 .. 1000000])))";
    let finished = on_text("a.chf", program, &["run", "--stats"]);
    finished.prints("1000000\n");
    assert!(finished.errors.contains(" 0 major collections"), "{}", finished.errors);
}

#[test]
fn a_million_blocked_threads_fit_in_a_gigabyte() {
    let program = "import Control.Concurrent\nmain = do\n  gate <- newEmptyMVar\n  replicateM_ 1000000 (forkIO (readMVar gate))\n  yield\n  putMVar gate ()\n  putStrLn \"done\"";
    on_text("a.chf", program, &["run", "--max-memory", "900M"]).prints("done\n");
}

#[test]
fn a_closed_pipe_ends_a_run_quietly() {
    let finished = Folder::new().shell("chf run -e 'mapM_ print [1 ..]' | head -n 1");
    assert_eq!((finished.output.as_str(), finished.errors.as_str()), ("1\n", ""));
}

#[test]
fn sigmas_output_is_a_program_with_the_same_verdicts() {
    for name in [
        "futures-sum",
        "shared-thunk",
        "race-for-token",
        "poll-after-lost-race",
        "aliased-mvar",
        "black-hole",
    ] {
        let (folder, path) = (Folder::new(), repository(&format!("tests/verdicts/{name}.chf")));
        let verdicts = |path: &str| {
            let report = folder
                .chf(&["explore", path, "--may", "--should", "--outcomes", "--json", "--machine", "ciom1"])
                .json();
            ["may", "should", "cause", "outcomes", "complete"].map(|key| report[key].clone())
        };
        folder.write("sigma.chf", folder.chf(&["check", path.to_str().unwrap(), "--dump", "sigma"]).output);
        assert_eq!(verdicts("sigma.chf"), verdicts(path.to_str().unwrap()), "{name}");
    }
}

#[test]
fn a_transaction_sees_its_own_writes_when_it_is_pre_empted() {
    let program = "import Control.Concurrent.STM\nmain = do\n  cells <- replicateM 50 (newTVarIO 0)\n  let bump cell = modifyTVar' cell (+ 1)\n  let round order = atomically (mapM_ bump order >> ((mapM_ bump order >> retry) `orElse` mapM_ bump order))\n  done <- forM [cells, reverse cells] (future . replicateM_ 20 . round)\n  foldr seq (fmap sum (mapM readTVarIO cells)) done";
    for quantum in ["7", "100000"] {
        on_text("a.chf", program, &["run", "--quantum", quantum]).prints("4000\n");
    }
}

#[test]
fn a_nested_transaction_fails_in_a_program_that_catches_nothing() {
    let program = "import Control.Concurrent.STM\nimport System.IO.Unsafe\nmain = atomically (return $! unsafePerformIO (atomically (return ())))";
    on_text("a.hs", program, &["run"]).fails(1, "atomically was nested");
}

#[test]
fn a_transaction_that_never_ends_holds_nobody_up_for_good() {
    let program = "import Control.Concurrent.STM\nmain = do\n  count <- newTVarIO 0\n  \
        forkIO (atomically (readTVar count >>= \\n -> when (n < 4) (length [n ..] `seq` return ())))\n  \
        replicateM_ 4 (yield >> atomically (modifyTVar' count (+ 1)))\n  readTVarIO count";
    on_text("a.chf", &format!("import Control.Concurrent\n{program}"), &["run", "--quantum", "100"])
        .prints("4\n");
}

#[test]
fn the_random_scheduler_finds_lost_threads_at_any_point() {
    let (folder, path) = (Folder::new(), repository("tests/verdicts/lost-together.hs"));
    let program = std::fs::read_to_string(path).unwrap() + "  mapM_ (const yield) [1 .. 12]\n";
    folder.write("a.hs", program);
    let outputs: BTreeSet<String> =
        (0..40).map(|seed| folder.chf(&["run", "a.hs", "--seed", &seed.to_string()]).output).collect();
    assert!(outputs.contains("") && outputs.contains("lost\nlost\n"), "{outputs:?}");
}

#[test]
fn what_ghc_refuses_and_the_first_release_ran_still_runs_with_warnings() {
    let finished = on_text("a.hs", include_str!("lenient.hs"), &["run"]);
    finished.prints("Char\n'e'\n(Just 'b',Nothing)\n('r',[1],2)\narray (0,1) [(0,'a'),(1,'a')]\nmasked\n");
    assert!(finished.errors.contains("warning: GHC refuses this: there is no instance `Typeable a`"));
    let checked = on_text("a.hs", include_str!("lenient.hs"), &["check"]);
    assert!(checked.errors.matches("warning: GHC refuses this").count() >= 7, "{}", checked.errors);
    let also_wrong = include_str!("lenient.hs").to_owned() + "  print (not 'a')\n";
    on_text("a.hs", &also_wrong, &["run"]).fails(2, "expected `Bool`, but found `Char`");
}

#[test]
fn what_the_first_releases_library_allowed_still_runs_with_a_warning() {
    for (declarations, shown, output, fault) in [
        (
            "import Data.IntMap.Strict\nimport qualified Data.Map as M",
            "M.keys (singleton 1 'a')",
            "[1]",
            "IntMap",
        ),
        ("import qualified Data.IntMap as I", "I.singleton \"key\" ()", "fromList [(\"key\",())]", "Int"),
        ("import Data.IntSet\nimport qualified Data.Set as S", "S.elems (singleton 2)", "[2]", "IntSet"),
        ("import Control.Arrow\nf = first", "(succ &&& pred >>> fst) 'a'", "'b'", "Arrow"),
        ("import Text.Read\nchoice = readMaybe \"3\" :: Maybe Int", "choice", "Just 3", "ambiguous"),
    ] {
        let text = format!("{declarations}\nmain = print ({shown})\n");
        let finished = on_text("a.hs", &text, &["run"]);
        finished.prints(&format!("{output}\n"));
        let warning = finished.errors.lines().next().unwrap_or_default();
        assert!(warning.starts_with("warning: GHC refuses this") && warning.contains(fault), "{finished:?}");
    }
    let also_wrong = "import Control.Arrow\nf = first\nmain = print (not 'a')\n";
    on_text("a.hs", also_wrong, &["run"]).fails(2, "expected `Bool`, but found `Char`");
    let always_ambiguous = "import Data.List\nsort = 1\nmain = print sort\n";
    on_text("a.hs", always_ambiguous, &["run"]).fails(2, "`sort` is ambiguous");
}
