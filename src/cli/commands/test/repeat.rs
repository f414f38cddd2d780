//! The command that repeats one case.

use super::fits;
use crate::report::suite::inert;
use crate::suite::Case;

/// The flags that choose cases or formats, and whether each takes a value. All others are kept.
const DROPPED: [(&str, bool); 6] = [
    ("--match", true),
    ("--suite", true),
    ("--junit", true),
    ("--html", true),
    ("--exact", false),
    ("--json", false),
];

/// `suite` is given if there are several, and `cases` are all of that suite's.
pub fn command(case: &Case, cases: &[Case], suite: Option<&str>) -> String {
    let mut given = std::env::args_os().skip(1).map(|word| word.display().to_string());
    let mut words = vec!["chf".to_owned()];
    while let Some(word) = given.next().filter(|word| word != "--") {
        match DROPPED.iter().find(|(flag, _)| word.split('=').next() == Some(flag)) {
            Some((flag, true)) if word == *flag => _ = given.next(),
            Some(_) => {}
            None => words.push(word),
        }
    }
    words.extend(suite.into_iter().flat_map(|suite| ["--suite", suite]).map(str::to_owned));
    let name = inert(&case.name, false);
    let is_shared = cases.iter().filter(|other| fits(other, &name, false)).nth(1).is_some();
    words.extend(["--match".to_owned(), name].into_iter().chain(is_shared.then(|| "--exact".to_owned())));
    let mut arguments = given.peekable();
    words.extend(arguments.peek().map(|_| "--".to_owned()));
    words.into_iter().chain(arguments).map(|word| quoted(&word)).collect::<Vec<_>>().join(" ")
}

/// For a POSIX shell.
fn quoted(word: &str) -> String {
    let is_plain =
        !word.is_empty() && word.chars().all(|it| it.is_ascii_alphanumeric() || "-_./=:,+@".contains(it));
    if is_plain { word.to_owned() } else { format!("'{}'", word.replace('\'', r"'\''")) }
}
