//! `chf test`, and the test frameworks under `chf run`.

use serde_json::{Value, json};

use crate::{Folder, on_text, repository};

/// Each case of the file is named for its result.
fn results_of(name: &str, count: usize) -> impl Fn(&str) -> Value + use<> {
    let path = repository(&format!("tests/suites/{name}"));
    let finished = Folder::new().chf(&["test", path.to_str().unwrap(), "--json", "--max-states", "3000"]);
    let tests = finished.json()["tests"].as_array().unwrap().clone();
    for test in &tests {
        let own = test["name"].as_str().unwrap().rsplit('/').next().unwrap();
        assert_eq!(test["result"].as_str(), own.split(' ').next(), "{test:#}");
    }
    assert_eq!((finished.status, tests.len()), (1, count), "{}", finished.errors);
    move |name| tests.iter().find(|test| test["name"] == name).unwrap_or_else(|| panic!("no {name}")).clone()
}

#[track_caller]
fn has(found: Value, expected: Value) {
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(&found[key], value, "{key} in {found:#}");
    }
}

fn summary(finished: &crate::Finished) -> Vec<String> {
    let line = |test: &Value| ["suite", "name", "result"].map(|key| test[key].as_str().unwrap()).join(" ");
    finished.json()["tests"].as_array().unwrap().iter().map(line).collect()
}

#[test]
fn hspec_cases_get_their_results() {
    let case = results_of("hspec.hs", 36);
    has(
        case("schedules/failed lost update"),
        json!({"cause": "crash", "expected": "2", "actual": "1", "may": "yes", "should": "no", "line": 34}),
    );
    has(case("schedules/failed deadlock"), json!({"cause": "deadlock", "may": "no"}));
    has(case("schedules/failed livelock"), json!({"cause": "livelock"}));
    assert!(case("schedules/sampled endless")["schedules"].as_u64().unwrap() > 0);
    has(case("endings/skipped pending"), json!({"message": "later"}));
    has(case("expectations/failed match"), json!({"expected": "\"abb\"", "actual": "\"aab\""}));
    assert!(case("endings/unsupported foreign call")["message"].as_str().unwrap().contains("`absolute`"));
    has(case("properties/failed race"), json!({"expected": null}));
    assert!(case("properties/failed pure")["message"].as_str().unwrap().starts_with("Falsified:\n  ["));
    let model = json!({"time": "virtual", "blocked": "all", "memory_model": "sc", "capabilities": 1});
    has(case("schedules/proved atomic"), json!({"model": model, "complete": true}));
}

#[test]
fn tasty_cases_get_their_results() {
    let case = results_of("tasty.hs", 21);
    has(case("tasty/failed comparison"), json!({"message": "sum\nexpected: 3\n but got: 2", "actual": "2"}));
    has(case("tasty/limit/failed late"), json!({"message": "Timed out after 0.001s"}));
    has(case("tasty/limit/failed stuck"), json!({"cause": "deadlock"}));
}

#[test]
fn the_cases_of_several_runners_are_told_apart() {
    let case = results_of("hunit.hs", 10);
    has(case("same/proved again (3)"), json!({"result": "proved"}));
}

#[test]
fn a_suite_runs_once_and_reports_as_its_framework_does() {
    let finished = Folder::new().chf(&["run", repository("tests/suites/usual.hs").to_str().unwrap()]);
    // As under GHC.
    assert_eq!(finished.errors, "open before x after before after close-x in 1 2 out acquire 3 4 release 5 ");
    for part in [
        "\nhooks\n  passes\n  fails FAILED [1]\n",
        "usual.hs:17:30: \n  1) hooks fails\n       expected: 'y'\n        but got: 'x'\n",
        "\n5 examples, 1 failure, 1 pending\ntop\n  inner\n    first:  OK\n",
        "\nAll 3 tests passed",
    ] {
        assert!(finished.output.contains(part), "{part:?} is not in {}", finished.output);
    }
    let finished = Folder::new().chf(&["run", repository("tests/suites/hunit.hs").to_str().unwrap()]);
    finished.fails(1, "Cases: 3  Tried: 3  Errors: 0  Failures: 1\n");
    assert!(finished.output.contains("failed built: [Failed]\nno\n"), "{}", finished.output);
}

#[test]
fn main_sets_up_each_case_or_else_is_one_itself() {
    let result = |text: &str| {
        let program =
            format!("import Control.Concurrent.Async\nimport System.Exit\nimport Test.HUnit\nmain = {text}");
        let finished = on_text("a.hs", &program, &["test", "--json"]);
        (finished.status, summary(&finished).join(", "))
    };
    let writing = "writeFile \"f\" \"x\" >> runTestTT (\"y\" ~: readFile \"f\" >>= (@?= \"x\"))";
    assert_eq!(result(writing), (0, "a.hs y proved".to_owned()));
    assert_eq!(result("exitSuccess"), (0, "a.hs main proved".to_owned()));
    assert_eq!(result("race (return ()) (return ()) >>= (@?= Left ())"), (1, "a.hs main failed".to_owned()));
    assert_eq!(result("async (runTestTT (\"x\" ~: 1 ~=? 2)) >>= wait"), (1, "a.hs main failed".to_owned()));
    assert_eq!(result("exitFailure >> runTestTT (1 ~=? 1)"), (1, "a.hs main failed".to_owned()));
}

const HOSTILE: &str = r#"import Test.Hspec
main = hspec $ do
  it "<b>'&\ESC[2J\n$(x)" $ expectationFailure "</pre><script>\ESC[1m]]>"
  describe "a" $ it "b" False >> it "b c" True
"#;

#[test]
fn names_and_messages_stay_text_and_each_failure_can_be_repeated() {
    let folder = Folder::with("a.hs", HOSTILE);
    let finished = folder.chf(&["test", "a.hs", "--junit=r.xml", "--html", "pages", "--time", "any"]);
    let files = ["r.xml", "pages/index.html", "pages/failure-1.html"].map(|name| folder.read(name));
    assert!(files.iter().all(|text| !text.contains("<b>'") && !text.contains("</pre><script>")));
    assert!(files.iter().chain([&finished.output]).all(|text| !text.contains('\x1b')), "{finished:#?}");
    assert!(files[0].contains(r#"<testsuite name="a.hs" tests="3" failures="2" errors="0" skipped="0""#));
    assert!(files[0].contains(r#"name="&lt;b&gt;'&amp;\u{1b}[2J&#10;$(x)""#), "{}", files[0]);
    assert!(files[1].contains(r#"<a href="failure-2.html">a/b</a>"#));

    let commands: Vec<_> =
        finished.output.lines().filter_map(|it| it.strip_prefix("to repeat this case: ")).collect();
    assert_eq!(commands[1], "chf test a.hs --time any --match a/b --exact");
    for (command, name) in commands.iter().zip(["<b>'&\x1b[2J\n$(x)", "a/b"]) {
        assert_eq!(summary(&folder.shell(&format!("{command} --json"))), [format!("a.hs {name} failed")]);
    }
    folder.chf(&["test", "a.hs", "--list", "--match", "a/b"]).prints("a/b\na/b c\n");
    folder.chf(&["test", "a.hs", "--match", "b c"]).prints("a.hs\n  a\n    proved  b c\n\n1 proved\n");
    let sampled = folder.chf(&["test", "a.hs", "--match", "b c", "--sample", "7"]);
    assert!(
        sampled.status == 3 && sampled.output.contains("sampled  b c: 7 schedules passed\n"),
        "{sampled:#?}"
    );
    folder.chf(&["test", "a.hs", "--match", "zebra"]).fails(2, "no case matches `zebra`");
}

#[test]
fn a_package_has_its_suites_found_and_one_that_is_stuck_does_not_stop_the_rest() {
    let suite = |name: &str, main: &str| {
        format!(
            "test-suite {name}\n  type: exitcode-stdio-1.0\n  hs-source-dirs: t\n  main-is: {main}\n  build-depends: base, hspec, network\n"
        )
    };
    let folder = Folder::with("p/p.cabal", "name: p\nversion: 1\n");
    folder.chf(&["test", "p"]).fails(2, "there is no test suite in `p`");
    folder.write(
        "p/p.cabal",
        format!("name: p\nversion: 1\n{}{}", suite("spec", "Spec.hs"), suite("plain", "Plain.hs")),
    );
    folder.write("p/t/Spec.hs", "{-# OPTIONS_GHC -F -pgmF hspec-discover #-}\n");
    folder.write("p/t/Plain.hs", "main = readFile \"p.cabal\" >>= putStr\n");
    let spec = |name: &str, import: &str| {
        format!(
            "module {name}Spec where\nimport Test.Hspec\n{import}\nspec :: Spec\nspec = it \"holds\" True\n"
        )
    };
    folder.write("p/t/A/BSpec.hs", spec("A.B", ""));
    folder.write(
        "p/t/A/SpecHook.hs",
        "module A.SpecHook where\nimport Test.Hspec\nhook :: Spec -> Spec\nhook = before_ pending\n",
    );
    folder.write("p/t/CSpec.hs", spec("C", ""));
    folder.write("p/t/NetSpec.hs", spec("Net", "import Network.Socket"));

    let finished = folder.chf(&["test", "p", "--json"]);
    finished.fails(3, "`Network.Socket`");
    let expected =
        ["spec A.B/holds skipped", "spec C/holds proved", "spec Net unsupported", "plain main proved"];
    assert_eq!(summary(&finished), expected);
    has(finished.json()["tests"][2].clone(), json!({"message": "the package `network` is missing"}));
    folder.chf(&["test", "p", "--suite", "plain", "--list"]).prints("plain\tmain\n");
    folder.chf(&["test", "p", "--suite", "other"]).fails(2, "the suites are `spec`, `plain`");
    folder.write("p/t/Plain.hs", "main = putStr True\n");
    folder.chf(&["test", "p", "--suite", "plain", "--junit", "r.xml"]).fails(2, "expected `String`");
    assert!(folder.read("r.xml").contains(r#"errors="1" skipped="0""#));
    assert_eq!(summary(&folder.chf(&["test", "p/t/A/BSpec.hs", "--json"])), ["p/t/A/BSpec.hs holds proved"]);
}
