//! `chf explore` on programs as people write them. Each gives its verdict and its flags in an `-- expect:` line.

use std::path::Path;

use serde_json::Value;

use crate::measure::{chf, folder, once_ending_with};

pub fn verdicts(_: &Path) -> Result<(), String> {
    println!("| program | verdict | seconds | MB | states |");
    println!("| --- | --- | --: | --: | --: |");
    let entries = std::fs::read_dir(folder("idioms")).map_err(|error| error.to_string())?;
    let mut paths: Vec<_> = entries.filter_map(|entry| Some(entry.ok()?.path())).collect();
    paths.sort();
    paths.iter().try_for_each(|path| row(path).map_err(|reason| format!("{}: {reason}", path.display())))?;
    println!();
    Ok(())
}

/// Unknown is a result, but a wrong verdict is an error.
fn row(path: &Path) -> Result<(), String> {
    let parse = |text: &str| serde_json::from_str::<Value>(text).map_err(|error| error.to_string());
    let text = std::fs::read_to_string(path).map_err(|error| error.to_string())?;
    let expected = parse(text.lines().find_map(|line| line.strip_prefix("-- expect:")).unwrap_or_default())?;
    let question = if expected["should"].is_null() { "may" } else { "should" };
    let flags: Vec<&str> =
        expected["flags"].as_array().into_iter().flatten().filter_map(Value::as_str).collect();
    let run = once_ending_with(
        chf().arg("explore").arg(path).args(["--json", &format!("--{question}")]).args(&flags),
        &[0, 1, 3],
    )?;
    let report = parse(&run.output)?;
    let answer = report[question]
        .as_str()
        .filter(|&it| it == "unknown" || it == expected[question])
        .ok_or("wrong verdict")?;
    let size =
        flags.iter().skip_while(|&&flag| flag != "--").skip(1).fold(String::new(), |all, it| all + " " + it);
    let name = path.file_stem().unwrap_or_default().display();
    println!(
        "| {name}{size} | {question}: {answer} | {:.2} | {:.0} | {} |",
        run.seconds, run.megabytes, report["states"]
    );
    Ok(())
}
