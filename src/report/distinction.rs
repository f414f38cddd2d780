//! What `equiv` found for two λ-terms or two processes, as text and as JSON.

use serde_json::{Value, json};

use super::verdict::answer_word;
use crate::calculi::encoding::{self, Reading};
use crate::calculi::{hopi, lambda};
use crate::source::words::counted;

const NAMES: [&str; 2] = ["A", "B"];

pub struct Distinction {
    /// None if no difference was found in terms that are not the same.
    pub is_same: Option<bool>,
    pub text: String,
    pub json: Value,
}

pub fn same() -> Distinction {
    Distinction {
        is_same: Some(true),
        text: "the same up to renaming\n".to_owned(),
        json: json!({"result": "same"}),
    }
}

fn none_found(trials: usize, undecided: usize, size: Option<usize>) -> Distinction {
    let tried = counted(trials, "trial");
    let extent = size.map_or_else(String::new, |size| format!(", which include all up to size {size}"));
    let open = if undecided == 0 {
        String::new()
    } else {
        format!("For {undecided} of them a search was left open.\n")
    };
    Distinction {
        is_same: None,
        text: format!(
            "unknown: no difference in {tried}{extent}\n{open}This does not show that they are equivalent.\n"
        ),
        json: json!({"result": "unknown", "trials": trials, "undecided": undecided, "size": size}),
    }
}

pub fn of_terms(comparison: &encoding::Comparison) -> Distinction {
    let &encoding::Comparison { ref difference, trials, undecided, size } = comparison;
    let Some(difference) = difference else { return none_found(trials, undecided, size) };
    let flags: Vec<String> = difference.flags.iter().map(ToString::to_string).collect();
    let listed = |items: &[String], separator, none: &str| {
        if items.is_empty() { none.to_owned() } else { items.join(separator) }
    };
    let (key, words, value) = match &difference.reading {
        Reading::Path(path) => ("path", listed(path, ", then ", "the root"), json!(path)),
        Reading::Arguments(arguments) => {
            let arguments: Vec<String> = arguments.iter().map(lambda::show).collect();
            ("arguments", listed(&arguments, ", ", "none"), json!(arguments))
        }
        Reading::Context(context) => ("context", lambda::show(context), json!(lambda::show(context))),
    };
    let ([a, b], raiser, other) =
        (&difference.behaviours, NAMES[difference.raiser], NAMES[1 - difference.raiser]);
    Distinction {
        is_same: Some(false),
        text: format!(
            "different: {raiser} can raise these flags, and {other} cannot raise the last\n\
             flags: {}\n{key}: {words}\nA {a}, and B {b}\n",
            flags.join(" ")
        ),
        json: json!({
            "result": "different", "flags": flags, "raised_by": raiser, key: value, "a": a, "b": b,
            "trials": trials, "undecided": undecided, "size": size,
        }),
    }
}

pub fn of_processes(comparison: &hopi::Comparison) -> Distinction {
    let &hopi::Comparison { barb, ref difference, trials, undecided, size } = comparison;
    let Some((tester, answers)) = difference else { return none_found(trials, undecided, size) };
    let (tester, answers) = (hopi::show(tester), answers.map(|side| side.map(answer_word)));
    let lines = NAMES
        .iter()
        .zip(answers)
        .map(|(name, [may, should])| format!("with {name}, may: {may}, should: {should}\n"));
    let [a, b] = answers.map(|[may, should]| json!({"may": may, "should": should}));
    Distinction {
        is_same: Some(false),
        text: format!(
            "different: an output on {barb} tells them apart\ncontext: □ | {tester}\n{}",
            lines.collect::<String>()
        ),
        json: json!({
            "result": "different", "context": format!("□ | {tester}"), "barb": barb.as_str(), "a": a, "b": b,
            "trials": trials, "undecided": undecided, "size": size,
        }),
    }
}
