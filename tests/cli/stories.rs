//! Counterexamples in the user's terms. Each snapshot holds a program and its report.

use serde_json::Value;

use crate::{Folder, files_in, on_text, repository};

/// Without the notes and the counts, which change with every improvement to the search.
fn report(output: &str) -> &str {
    output.rsplit_once('╯').map_or(output, |(before, _)| &output[..before.len() + '╯'.len_utf8()])
}

fn actions(report: &Value, key: &str) -> Vec<String> {
    let line =
        |row: &Value| format!("{}: {}", row["thread"].as_str().unwrap(), row["action"].as_str().unwrap());
    report[key].as_array().unwrap().iter().map(line).collect()
}

#[test]
fn each_cause_reads_as_its_author_would_tell_it() {
    for path in files_in("tests/cli/stories", &["hs"]) {
        let (name, text) =
            (path.file_name().unwrap().to_str().unwrap(), std::fs::read_to_string(&path).unwrap());
        let flag = text.lines().next().and_then(|line| line.strip_prefix("-- flags: ")).unwrap_or("--should");
        let output = on_text(name, &text, &["explore", flag]).output;
        insta::assert_snapshot!(name, format!("{text}\n{}", report(&output)));
    }
}

#[test]
fn a_step_in_another_package_shows_the_call_that_led_there() {
    let folder = Folder::new();
    for name in ["Main.hs", "pool/Pool.hs", "pool/pool.cabal"] {
        folder.write(name, std::fs::read(repository("tests/cli/stories/shop").join(name)).unwrap());
    }
    let command = ["explore", "Main.hs", "--package", "pool", "--should"];
    insta::assert_snapshot!("shop", report(&folder.chf(&command).output));
    let report = folder.chf(&[&command[..], &["--json"]].concat()).json();
    let losing = &report["rows"][report["losing_row"].as_u64().unwrap() as usize];
    assert_eq!((&losing["file"], &losing["via"]["file"]), (&"pool/Pool.hs".into(), &"Main.hs".into()));
}

#[test]
fn three_philosophers_take_a_row_each() {
    let text = include_str!("released/many-philosophers.hs");
    let report = on_text("a.hs", text, &["explore", "--should", "--json", "--", "3"]).json();
    let mut rows = actions(&report, "rows");
    rows.sort();
    assert_eq!(rows[0], "main: forConcurrently_ [0,1,2]: starts task[0], task[1], task[2]");
    assert_eq!(rows[1..], [0, 1, 2].map(|it| format!("task[{it}]: withMVar forks[{it}]: takes it")));

    let count = report["schedule"].as_array().unwrap().len();
    let all = on_text("a.hs", text, &["explore", "--should", "--steps", "all", "--", "3"]).output;
    assert!(all.contains(&format!(" {count}  ")) && all.contains("readIORef getArgs's state"), "{all}");
}

#[test]
fn a_thread_is_named_by_what_it_runs_and_a_variable_by_its_field() {
    let text = include_str!("released/deadlock-beside-metrics.hs");
    let folder = Folder::with("a.hs", text);
    let output = folder.chf(&["explore", "a.hs", "--should", "--save-schedule", "saved"]).output;
    assert!(
        output.contains("closeRoom waits for users (in withMVar); joinRoom took it last at line 17"),
        "{output}"
    );
    folder.chf(&["run", "a.hs", "--schedule", "saved"]).fails(1, "closeRoom waits for users");
}

#[test]
fn showing_a_value_has_no_effect_and_cannot_fail() {
    let program = r#"import Control.Concurrent
import Data.Map (fromList)
import qualified Data.Set as Set
import Debug.Trace
data Point = Int :+ Int | Origin
main = do
  box <- newEmptyMVar
  putMVar box (trace "evaluated" 'a', error "no" :: Int, [1 ..] :: [Int], let x = x + 1 in x :: Int, cycle "ab")
  shapes <- newEmptyMVar
  putMVar shapes $! ((,,) $! fromList [(1, -2.5)]) (Set.singleton 'x') [Just (1 :+ (-2)), Nothing]
  putMVar box undefined"#;
    let finished = on_text("a.hs", program, &["explore", "--should", "--json"]);
    let rows = actions(&finished.json(), "rows");
    assert!(rows[0].starts_with("main: putMVar box (_,_,_,_,"), "{rows:?}");
    assert!(rows[1].starts_with("main: putMVar shapes (fromList [(1,-2.5)],fromList ['x'],["), "{rows:?}");
    assert_eq!(finished.errors, "");
}

#[test]
fn a_strict_field_of_64_bits_is_shown_whole() {
    let program = "import Control.Concurrent
import Data.Int
data Stamp = Stamp !Int64 Bool
main = newEmptyMVar >>= \\box -> (putMVar box $! Stamp (minBound + 1) True) >> putMVar box undefined";
    let rows = actions(&on_text("a.hs", program, &["explore", "--should", "--json"]).json(), "rows");
    assert!(rows[0].starts_with("main: putMVar box (Stamp (-9223372036854775807) True)"), "{rows:?}");
}
