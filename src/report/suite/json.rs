//! The results as one JSON object. Its keys are a promise to scripts.

use serde::Serialize;
use serde_json::{Map, Value};

use super::Record;
use crate::suite::Case;

#[derive(Serialize)]
struct Tests<T> {
    tests: Vec<T>,
}

#[derive(Serialize)]
struct Named<'a> {
    suite: &'a str,
    name: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<u32>,
}

#[derive(Serialize)]
struct Judged<'a> {
    #[serde(flatten)]
    named: Named<'a>,
    result: &'static str,
    #[serde(skip_serializing_if = "str::is_empty")]
    message: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    expected: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    actual: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    command: Option<&'a str>,
    seconds: f64,
    #[serde(flatten)]
    keys: &'a Map<String, Value>,
}

fn named<'a>(suite: &'a str, case: &'a Case) -> Named<'a> {
    let (file, line) = case.place.as_ref().map(|(file, line)| (file.as_str(), *line)).unzip();
    Named { suite, name: &case.name, file, line }
}

fn object<T: Serialize>(tests: impl Iterator<Item = T>) -> String {
    serde_json::to_string(&Tests { tests: tests.collect() }).unwrap_or_default() + "\n"
}

pub fn listing(cases: &[(String, Case)]) -> String {
    object(cases.iter().map(|(suite, case)| named(suite, case)))
}

pub fn results(records: &[Record]) -> String {
    object(records.iter().map(|record| {
        let (expected, actual) = record.comparison().unzip();
        Judged {
            named: named(&record.suite, &record.case),
            result: record.outcome.word(),
            message: &record.message,
            expected,
            actual,
            command: record.failure.as_ref().map(|failure| failure.command.as_str()),
            seconds: record.time.as_millis() as f64 / 1000.0,
            keys: &record.keys,
        }
    }))
}
