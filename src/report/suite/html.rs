//! An index of the results, and a page for each failure.

use super::{Record, inert, tally};
use crate::report::html::{document, escaped};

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
    let body = format!("<h1>{}</h1>\n{tables}", tally(records));
    files.push(("index.html".to_owned(), document("chf test", include_str!("index.css"), &body, None)));
    files
}
