//! An index of the results, and a page for each failure.

use super::{Record, inert, tally};
use crate::report::html::escaped;

/// Each file's name and text. No name comes from a test's.
pub fn pages(records: &[Record]) -> Vec<(String, String)> {
    let (mut files, mut tables) = (vec![], String::new());
    let text = |raw: &str| escaped(&inert(raw, true));
    for suite in records.chunk_by(|first, second| first.suite == second.suite) {
        tables += &format!("<h2>{}</h2>\n<p>{}</p>\n<table>\n", text(&suite[0].suite), tally(suite));
        for record in suite {
            let (mut name, mut detail) = (text(&record.case.name), text(&record.message));
            if let Some((failure, page)) = record.failure.as_ref().and_then(|it| Some((it, it.page.clone()?)))
            {
                let file = format!("failure-{}.html", files.len() + 1);
                name = format!("<a href=\"{file}\">{name}</a>");
                detail += &format!("\n<small>{}</small>", text(&failure.command));
                files.push((file, page));
            }
            let result = record.outcome.word();
            tables += &format!(
                "<tr><td><b class=\"{result}\">{result}</b></td><td>{name}</td><td><pre>{detail}</pre></td></tr>\n"
            );
        }
        tables += "</table>\n";
    }
    let index = format!(
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>chf test</title>
<style>
{style}</style>
</head>
<body>
<h1>{tally}</h1>
{tables}</body>
</html>
"#,
        style = include_str!("index.css"),
        tally = tally(records),
    );
    files.push(("index.html".to_owned(), index));
    files
}
