//! The results in JUnit's XML, which CI services read.

use super::{Record, inert};
use crate::report::html::escaped;
use crate::suite::Outcome;

pub fn junit(records: &[Record]) -> String {
    let mut text = format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites{}>\n", counts(records));
    for suite in records.chunk_by(|first, second| first.suite == second.suite) {
        text += &format!("  <testsuite name=\"{}\"{}>\n", attribute(&suite[0].suite), counts(suite));
        text.extend(suite.iter().map(case));
        text += "  </testsuite>\n";
    }
    text + "</testsuites>\n"
}

fn counts(records: &[Record]) -> String {
    let count =
        |words: &[&str]| records.iter().filter(|record| words.contains(&record.outcome.word())).count();
    let seconds: f64 = records.iter().map(|record| record.time.as_secs_f64()).sum();
    let (all, errors) = (records.len(), records.iter().filter(|record| record.is_faulty).count());
    let (failed, skipped) = (count(&["failed"]), count(&["skipped", "unsupported"]) - errors);
    format!(
        " tests=\"{all}\" failures=\"{failed}\" errors=\"{errors}\" skipped=\"{skipped}\" time=\"{seconds:.3}\""
    )
}

fn case(record: &Record) -> String {
    let (result, message) = (record.outcome.word(), attribute(&record.message));
    let place = record
        .case
        .place
        .as_ref()
        .map(|(file, line)| format!(" file=\"{}\" line=\"{line}\"", attribute(file)));
    let detail = match (&record.failure, &record.outcome) {
        (Some(failure), _) => {
            let body = format!(
                "{}\n\n{}\nto repeat this case: {}\n",
                record.message, failure.plain, failure.command
            );
            format!(
                "<failure type=\"{}\" message=\"{message}\">{}</failure>",
                failure.cause,
                escaped(&inert(&body, true))
            )
        }
        _ if record.is_faulty => format!("<error message=\"{message}\"/>"),
        (_, Outcome::Skipped(_)) => format!("<skipped message=\"{message}\"/>"),
        (_, Outcome::Unsupported) => format!("<skipped message=\"unsupported: {message}\"/>"),
        (_, Outcome::Sampled) => format!("<system-out>sampled: {message}</system-out>"),
        _ => String::new(),
    };
    format!(
        "    <testcase classname=\"{}\" name=\"{}\"{} time=\"{:.3}\">\
         <properties><property name=\"result\" value=\"{result}\"/></properties>{detail}</testcase>\n",
        attribute(&record.suite),
        attribute(&record.case.name),
        place.unwrap_or_default(),
        record.time.as_secs_f64(),
    )
}

/// A parser would turn a plain line break or tab into a space.
fn attribute(text: &str) -> String {
    escaped(&inert(text, true)).replace('\n', "&#10;").replace('\t', "&#9;")
}
