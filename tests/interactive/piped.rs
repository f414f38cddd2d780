//! The prompt, reading from a pipe.

use insta::assert_snapshot;

use crate::{Sandbox, TWO_LOCKS, chf};

/// What the lines print, without the excerpts of source under errors.
fn answers(lines: &[&str]) -> Vec<String> {
    let run = chf(&["repl"], &lines.join("\n"));
    assert_eq!(run.status, 0, "{}", run.text);
    run.text.lines().filter(|line| !line.starts_with([' ', '─'])).map(str::to_owned).collect()
}

/// The input and then the whole output, for a snapshot.
fn transcript(input: &str) -> String {
    format!("{input}\n────────\n{}", chf(&["repl"], input).text)
}

#[test]
fn results_are_named_and_definitions_are_general() {
    let lines = [
        "1 + 2",
        "it * 2",
        "same = \\x -> x",
        "(same 'a', same True)",
        "return \"done\"",
        "length it",
        "(n, Just c) <- return (1, Just 'c')",
        "let return = n + 1",
        "x <- pure (return, c)",
        "x",
        "import qualified Data.Map as Map",
        "Map.singleton n c",
    ];
    assert_eq!(answers(&lines), ["3", "6", "('a',True)", "\"done\"", "4", "(2,'c')", "fromList [(1,'c')]"]);
}

#[test]
fn an_action_runs_once_however_often_its_result_is_used() {
    let lines =
        ["x <- putStrLn \"ran\" >> return 1", "x + x", "x", "lazy <- return undefined", "const 5 lazy"];
    assert_eq!(answers(&lines), ["ran", "2", "1", "5"]);
}

#[test]
fn threads_outlive_a_line_that_deadlocks_or_fails() {
    for scheduler in ["round-robin", "random"] {
        let mut found = answers(&[
            &format!(":set scheduler {scheduler}"),
            "import Control.Exception",
            "m <- newEmptyMVar :: IO (MVar Int)",
            "f <- future (fmap (* 2) (takeMVar m) `finally` putStrLn \"over\")",
            "total = f + 1",
            "total",
            "error \"boom\"",
            "import System.Mem",
            "performGC",
            ":threads",
            "putMVar m 21",
            "total",
            ":threads",
        ]);
        found.retain(|line| !line.contains(":set seed"));
        let expected = [
            "error: deadlock: main can never move again",
            "error: main failed: boom",
            "f  waits at takeMVar m (<entry 3>:1)",
            "over",
            "43",
            "no threads are alive",
        ];
        assert_eq!(found, expected, "{scheduler}");
    }
}

#[test]
fn a_line_that_fails_binds_nothing() {
    let lines = ["x <- return 1", "x <- fail \"no\" :: IO Int", "x", "loop = loop + 1 :: Int", "loop", "it"];
    let black_hole = "error: black hole: main needs a value that depends on itself (<<loop>>)";
    assert_eq!(answers(&lines), ["error: main failed: user error (no)", "1", black_hole, "1"]);
}

#[test]
fn endless_recursion_ends_only_its_line() {
    let input = "m <- newMVar 7\ndeep n = 1 + deep (n + 1)\ndeep 0\nxs = [1 ..]\nlength xs\nreadMVar m";
    let run = Sandbox::new().run(&["repl", "--max-memory", "32M"], input);
    assert_eq!(run.text.matches("reached its limit on memory").count(), 2, "{}", run.text);
    assert!(run.text.ends_with("\n7\n"), "{}", run.text);
}

#[test]
fn a_spinning_thread_does_not_hold_up_the_prompt() {
    let lines = ["spin <- forkIO (forever (return ()))", "_ <- forkIO (putStrLn \"child\")", "1", ":threads"];
    assert_eq!(answers(&lines), ["child", "1", "spin  can move (<entry 1>:1)"]);
}

#[test]
fn an_empty_line_lets_the_other_threads_run() {
    let slow = "_ <- forkIO (print (length (filter even [1 .. 300000])))";
    assert_eq!(answers(&["", slow, "1", &"\n".repeat(100), "2"]), ["1", "150000", "2"]);
}

#[test]
fn a_waiting_handler_learns_of_exceptions_declared_later() {
    let lines = [
        "import Control.Exception",
        "m <- newEmptyMVar :: IO (MVar ())",
        "handler (SomeException e) = print e",
        "named <- forkIO (takeMVar m `catch` handler)",
        "inline <- forkIO (takeMVar m `catch` \\(SomeException e) -> print e)",
        "data Late = Late deriving Show",
        "instance Exception Late",
        "throwTo named Late",
        "throwTo inline Late",
    ];
    let found = answers(&lines);
    assert_eq!(found[0], "Late");
    assert!(
        found[1].starts_with("error: thread `inline` failed: this match was already running"),
        "{found:?}"
    );
}

#[test]
fn a_new_instance_replaces_the_old() {
    let (old, new) = ("instance Show T where show _ = \"old\"", "instance Show T where show _ = \"new\"");
    assert_eq!(answers(&["data T = T", old, "[T]", new, "[T]"]), ["[old]", "[new]"]);
}

#[test]
fn unfinished_input_goes_on() {
    let input = "(1 +\n2)\n:{\nfac 0 = 1\n\nfac n = n * fac (n - 1)\n:}\ngo = do\n  print (fac 3)\n  print 4\ngo\n\
                 class C a where\n  c :: a\n\n:t c\n[1,\n:t 'x'\n:{\n1";
    let found = answers(&[input]);
    assert_eq!(found[..4], ["3", "6", "4", "c :: C a => a"]);
    assert!(found[4].starts_with("error:"), "{found:?}");
    assert_eq!(found[5..], ["'x' :: Char", "error: the input ended before `:}`"]);
}

#[test]
fn a_program_reads_the_next_line_and_no_more() {
    assert_eq!(
        answers(&["name <- getLine", "Ada", "reverse name", "getLine", "1 +", "2"]),
        ["\"adA\"", "\"1 +\"", "2"]
    );
}

#[test]
fn a_seed_repeats_a_race_and_seeds_differ() {
    let race = "do { m <- newEmptyMVar; mapM_ (forkIO . putMVar m) \"abcd\"; replicateM 4 (takeMVar m) }";
    let lines: Vec<_> =
        (0..8).flat_map(|seed| [format!(":set seed {}", seed / 2), race.to_owned()]).collect();
    let found = answers(&[&lines.join("\n")]);
    assert!(found.len() == 8 && found.chunks(2).all(|pair| pair[0] == pair[1]), "{found:?}");
    assert!(found.iter().any(|order| *order != found[0]), "{found:?}");
}

#[test]
fn explore_and_trace_refuse_what_lives_only_at_the_prompt() {
    let found = answers(&[
        "import System.IO.Unsafe",
        "m <- newMVar ()",
        "grab = takeMVar m",
        ":explore grab",
        ":trace grab",
        "lock = unsafePerformIO (newMVar ())",
        "takeMVar lock",
        ":explore takeMVar lock",
    ]);
    let refusal =
        |name| format!("error: this needs `{name}`, which comes from an action that ran at the prompt");
    assert_eq!(found, [refusal("m"), refusal("m"), refusal("lock")]);
}

#[test]
fn loading_replaces_everything_unless_it_fails() {
    let sandbox = Sandbox::new();
    sandbox.write("locks.hs", TWO_LOCKS);
    sandbox.write("n.chf", "n = 1");
    let input = "old = 5\n:explore main\n:load absent.hs\nold\n:l n\nn\nwriteFile \"n.chf\" \"n = 2\"\n:r\nn\nold\n:q\n7";
    let run = sandbox.run(&["repl", "locks.hs"], input);
    assert!(run.text.contains("should: no (some schedule ends in deadlock)"), "{}", run.text);
    let end =
        "error: cannot read `absent.hs`: no such file or directory\n5\n1\n2\nerror: `old` is not in scope";
    assert!(run.text.contains(end) && !run.text.ends_with("7\n"), "{}", run.text);
    assert_eq!(sandbox.run(&["repl", "absent.hs"], "1").status, 2);
}

#[test]
fn a_thousand_definitions_stay_in_reach() {
    let definitions = (1..1000).map(|number| format!("f{number} x = f{} x + 1\n", number - 1));
    assert_eq!(answers(&["f0 x = x", &definitions.collect::<String>(), "f999 1"]), ["1000"]);
}

#[test]
fn a_closed_pipe_ends_the_prompt_quietly() {
    let run = Sandbox::new().run_into_closed_pipe(&["repl"], "[1 ..]\nerror \"not reached\"");
    assert_eq!((run.text.as_str(), run.status), ("", 0));
}

#[test]
fn piped_lines_stay_out_of_the_history() {
    let sandbox = Sandbox::new();
    assert_eq!(sandbox.run(&["repl"], "\u{feff}1\r\n2\r\n").text, "1\n2\n");
    assert_eq!(std::fs::read_dir(sandbox.0.path()).unwrap().count(), 0);
}

#[test]
fn questions() {
    assert_snapshot!(transcript(
        ":t \\f x -> f (f x)\n:t 1 + 2\n:t mapM_ print\n:type (>>=)\n\
         data Tree a = Leaf | Node { key :: !Int, below :: [Tree a] } deriving Show\n\
         class Eq a => Sized a where size :: a -> Int\ninstance Sized Bool where size _ = 1\n\
         :i Tree Node Sized size (<$>) String\n:browse\n:b Control.Concurrent.Future\n\
         :core \\x -> not (not x)\n:sigma \\x -> not (not x)\n:trace not True\n:set\n:?"
    ));
}

#[test]
fn mistakes() {
    assert_snapshot!(transcript(
        ":tpye 1\n:\n:}\n:t\n:t x = 1\n:q now\n:i absent\n:browse No.Such\n:set colour red\n:set seed x\n\
         :set scheduler\n:load -\nx <- Just 1\nf :: Int\nimport System.Exit\nexitWith (ExitFailure 3)\n\"still here\""
    ));
}

#[test]
fn kinds_flags_and_arguments() {
    let lines = [
        "import Control.Monad.State",
        "import System.Environment",
        "type Pair a = (a, a)",
        ":kind StateT",
        ":k Either Int",
        ":k Monad",
        ":k Pair",
        ":k Maybe Maybe",
        ":set -XOverloadedStrings",
        ":t \"a\"",
        ":unset -XOverloadedStrings",
        ":t \"a\"",
        ":set -XTemplateHaskell",
        "main = getArgs >>= print",
        ":main one \"two words\"",
        ":main [\"x\"]",
        "main",
        ":set +s",
        "1 + 1",
    ];
    let mut found = answers(&lines);
    let cost = found.pop().unwrap();
    assert!(cost.starts_with('(') && cost.contains(" secs, ") && cost.ends_with(" bytes)"), "{cost}");
    let expected = [
        "StateT :: * -> (* -> *) -> * -> *",
        "Either Int :: * -> *",
        "Monad :: (* -> *) -> Constraint",
        "Pair :: * -> *",
        "error: `Maybe` needs 1 more type argument",
        "\"a\" :: IsString a => a",
        "\"a\" :: String",
        "error: chf does not support the extension TemplateHaskell",
        "[\"one\",\"two words\"]",
        "[\"x\"]",
        "[]",
        "2",
    ];
    assert_eq!(found, expected);
}

#[cfg(unix)]
#[test]
fn packages_folders_and_the_shell() {
    let package = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cli/stories/shop/pool");
    let lines = [
        ":!mkdir inner && echo 'x = 7' > inner/Seven.chf",
        "kept = 1",
        ":cd inner",
        "kept",
        ":cd absent",
        ":load Seven",
        "x",
        &format!(":set -package {package}"),
        "import Pool",
        "newPool [x] >>= (`withResource` print)",
        &format!(":load {package}"),
        ":t newPool",
    ];
    let expected = [
        "1",
        "error: cannot change to `absent`: no such file or directory",
        "7",
        "the packages have changed, so the prompt has started afresh",
        "7",
        "newPool :: [a] -> IO (Pool a)",
    ];
    assert_eq!(answers(&lines), expected);
}

#[cfg(unix)]
#[test]
fn threads_run_while_a_pipe_has_no_line() {
    use std::io::{BufRead, BufReader, Write};
    use std::process::Stdio;
    let sandbox = Sandbox::new();
    let mut child = sandbox.command(&["repl"]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    let lines = "import Control.Concurrent\n_ <- replicateM 3 (forkIO (print (length [1 ..])))\n\
                 _ <- forkIO (threadDelay 50000 >> print (length [1 .. 2000000]))\n";
    input.write_all(lines.as_bytes()).unwrap();
    assert_eq!(BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap(), "2000000");
    drop(input);
    assert!(child.wait().unwrap().success());
}
