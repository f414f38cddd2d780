//! Files as people really have them, and inputs at and past the limits.

use crate::{Finished, Folder, on_text};

const PROGRAM: &str = "-- café\nmain = do\n        putStrLn \"a\"\n        print (1 + 1)\n";

fn run_bytes(bytes: impl AsRef<[u8]>) -> Finished {
    Folder::with("a.hs", bytes).chf(&["run", "a.hs"])
}

/// With caps on processor time and on memory, so that a blow-up fails rather than hangs.
fn run_capped(text: &str) -> Finished {
    Folder::with("a.hs", text).shell("ulimit -t 120; ulimit -v 8000000; chf run a.hs")
}

#[test]
fn every_way_of_saving_a_file_gives_the_same_result() {
    let utf16 = |to_bytes: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{PROGRAM}").encode_utf16().flat_map(to_bytes).collect::<Vec<u8>>()
    };
    let variants = [
        format!("\u{feff}{PROGRAM}").into_bytes(),
        PROGRAM.replace('\n', "\r\n").into_bytes(),
        PROGRAM.replacen("        ", "\t", 1).into_bytes(),
        format!("#!/usr/bin/env runghc\n{PROGRAM}").into_bytes(),
        PROGRAM.trim_end().into(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
        PROGRAM.chars().map(|character| character as u8).collect(),
    ];
    variants.iter().for_each(|bytes| run_bytes(bytes).prints("a\n2\n"));
}

#[test]
fn a_look_alike_is_named() {
    run_bytes("main = putStrLn “a”").fails(2, "U+201C");
    run_bytes("main = print (2 − 1)").fails(2, "U+2212");
}

#[test]
fn what_is_not_a_program_is_refused() {
    let folder = Folder::new();
    folder.chf(&["run", "missing.hs"]).fails(2, "cannot read `missing.hs`: no such file");
    folder.chf(&["run", "."]).fails(2, "is a directory");
    folder.chf(&["run"]).fails(2, "Usage");
    folder.chf(&["run", "-e", "1", "--max-memory", "lots"]).fails(2, "such as 512M");
    run_bytes("").fails(2, "`main`");
    run_bytes("answer = 42").fails(2, "`main`");
    run_bytes([0x7f, b'E', b'L', b'F', 2, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0]).fails(2, "binary");
    on_text("a.hs", "import Network.Socket\nmain = return ()", &["run"]).fails(2, "Network.Socket");
}

#[test]
fn a_full_disk_is_reported() {
    Folder::new().shell("chf run -e 1 > /dev/full").fails(1, "cannot write to standard output");
    Folder::new().shell("chf explore -e 1 > /dev/full").fails(2, "cannot write to standard output");
}

#[test]
fn size_and_nesting_have_limits() {
    let padded =
        |bytes: usize| format!("main = print 1\n{}", "-- padding padding padding pad.\n".repeat(bytes / 32));
    run_capped(&padded((16 << 20) - 64)).prints("1\n");
    run_capped(&padded((16 << 20) + 64)).fails(2, "16 MiB");
    let nested = |depth: usize| format!("main = print {}1{}", "(negate ".repeat(depth), ")".repeat(depth));
    run_capped(&nested(990)).prints("1\n");
    run_capped(&nested(100_000)).fails(2, "1,000");
}

#[test]
fn length_is_not_nesting() {
    let numbers: Vec<String> = (1..=100_000).map(|number| number.to_string()).collect();
    run_capped(&format!("main = print (sum [{}])", numbers.join(","))).prints("5000050000\n");
    run_capped(&format!("f x = [x * {}]\nmain = print (sum (f 1))", numbers[..20_000].join(", x * ")))
        .prints("200010000\n");
    let statements: String =
        (0..10_000).map(|number| format!("  x{} <- return (x{number} + 1)\n", number + 1)).collect();
    run_capped(&format!("main = do\n  x0 <- return 0\n{statements}  print x10000")).prints("10000\n");
    run_capped(&format!("main = do\n{}", "  putStr \"a\"\n".repeat(10_000))).prints(&"a".repeat(10_000));
    run_capped(&format!("main = print $ do\n  x0 <- Just 0\n{statements}  return x10000"))
        .prints("Just 10000\n");
}

#[test]
fn a_loop_that_takes_its_own_list_apart_is_not_unrolled() {
    let text = "data T = Leaf | Node [T]
paths :: [Int] -> T -> [[Int]]
paths path Leaf = [path]
paths path (Node ts) = concat [paths (n : path) t | (n, t) <- zip [0 ..] ts]
main = getLine >>= \\line -> print (length (paths [] (Node (map (const Leaf) line))))";
    let dump = Folder::with("a.hs", text).chf(&["check", "--dump", "optimised", "a.hs"]);
    assert!(dump.output.contains("-- paths") && dump.output.lines().count() < 3000, "{}", dump.errors);
}

#[test]
fn copies_that_differ_only_in_types_share_their_code_but_not_their_evaluation() {
    let text = "import Debug.Trace
weave :: [a] -> [a] -> [a]
weave xs ys = case xs of { [] -> ys; x : rest -> x : weave ys rest }
none :: Show a => [a]
none = trace \"made\" []
counted :: Show a => [a] -> Int
counted = let extra = trace \"kept\" 0 in \\xs -> length xs + extra + extra
report line = print (weave ('a' : line) none, weave (words line) none, counted line, counted [line])
main = getContents >>= report";
    let folder = Folder::with("a.hs", text);
    let dump = folder.chf(&["check", "--dump", "optimised", "a.hs"]).output;
    let copies = dump.split("-- weave\n").skip(1);
    assert_eq!(
        copies.filter(|code| code.lines().next().is_some_and(|head| head.ends_with("->"))).count(),
        1,
        "{dump}"
    );
    let run = folder.chf(&["run", "a.hs"]);
    assert_eq!((&*run.output, &*run.errors), ("(\"a\",[],0,1)\n", "made\nmade\nkept\nkept\n"));
}

#[test]
fn a_call_that_does_not_depend_on_its_loop_is_made_once_unless_it_leads_back() {
    let run = |text: &str| on_text("a.hs", text, &["run", "--max-steps", "1000000"]);
    run("above xs = [x | x <- xs, x * length xs > sum xs]\nmain = print (length (above [1 .. 20000]))")
        .prints("10000\n");
    for endless in [
        "f :: [Int] -> Int\nf _ = f [1]\nmain = print (f [])",
        "main = let { f :: [Int] -> Int; f _ = f [1] } in print (f [])",
    ] {
        let ended = run(endless);
        assert!(
            ended.errors.contains("--max-steps") && !ended.errors.contains("<<loop>>"),
            "{}",
            ended.errors
        );
    }
}

#[test]
fn inference_and_specialisation_have_budgets() {
    let doubling: String =
        (0..30).map(|level| format!("f{} x = f{level} (f{level} x)\n", level + 1)).collect();
    assert_eq!(run_capped(&format!("f0 x = (x, x)\n{doubling}main = f30 () `seq` return ()")).status, 2);
    let recursive = "depth :: Show a => Int -> a -> String\ndepth 0 x = show x\ndepth n x = depth (n - 1) (x, x)\nmain = putStrLn (depth 3 ())";
    run_capped(recursive).prints("((((),()),((),())),(((),()),((),())))\n");
}
