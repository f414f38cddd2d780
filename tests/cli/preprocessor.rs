//! CPP, and GHC's flags for finding and reading modules.

use super::Folder;

#[test]
fn every_command_takes_the_flags() {
    let folder = Folder::with("Main.hs", "import Size\nmain = print (size + EXTRA)\n");
    folder.write("lib/Size.hs", "module Size where\n#include <size.h>\nsize = SIZE * __CHF__ :: Int\n");
    folder.write("headers/size.h", "#ifdef BIG\n#define SIZE 40\n#endif\n");
    let flags = ["-XCPP", "-inowhere:lib", "-Iheaders", "-DBIG", "-DEXTRA=2"];
    let chf = |words: &[&str]| folder.chf_reading("main", &[words, &flags].concat());
    chf(&["run", "Main.hs"]).prints("42\n");
    chf(&["check", "Main.hs"]).prints("");
    chf(&["repl", "Main.hs"]).prints("42\n");
    assert_eq!(chf(&["explore", "Main.hs", "--outcomes", "--json"]).json()["outcomes"][0], "42\n");
    for words in [&["equiv", "Main.hs", "Main.hs"][..], &["trace", "Main.hs", "--max-steps", "5"]] {
        assert_ne!(chf(words).status, 2, "{:?}", chf(words));
    }
    assert_eq!(folder.chf(&["trace", "-i", "-e", "return ()"]).status, 0);
    folder.chf(&["run", "Main.hs", "-D1"]).fails(2, "a macro needs a name");
}

#[test]
fn errors_and_counterexamples_point_at_what_was_written() {
    let program = "{-# LANGUAGE CPP #-}\nimport Control.Concurrent\n#include \"wait.h\"\n#if 0\n#endif\n\
        main = do\n  box <- newEmptyMVar\n  forkIO (LAST)\n  wait box\n";
    let folder = Folder::with("Main.hs", program);
    folder.write("wait.h", "/* a\n   comment */\nwait :: MVar () -> IO ()\nwait box = takeMVar box\n");
    let report = folder.chf(&["explore", "Main.hs", "--json", "-DLAST=return ()"]).json();
    let last = &report["waiting"][0];
    assert_eq!((last["file"].as_str(), last["line"].as_u64()), (Some("wait.h"), Some(4)), "{report}");
    folder.chf(&["check", "Main.hs", "-DLAST=nothing"]).fails(2, "Main.hs:8:11").fails(2, "forkIO (LAST)");
}
