//! Why a search left a question open, with what made its states many.

use indicatif::HumanCount;

use super::verdict::cut;
use crate::core::Program;
use crate::explore::{Report, Variety};
use crate::source::Diagnostic;

/// Fewer than this say nothing about where the states come from.
const FEWEST_VALUES: usize = 5;

pub fn reason(report: &Report, program: &Program) -> Option<Diagnostic> {
    let mut diagnostic = cut(report.cut?, program);
    if let Some(variety) = report.variety.as_ref().filter(|it| it.count >= FEWEST_VALUES) {
        diagnostic = diagnostic.label(program.site(variety.site).span, description(variety, program));
        if variety.is_growing {
            let timing = if report.has_free_delays {
                "; if a loop that sleeps drives it, try `--time virtual`"
            } else {
                ""
            };
            let advice =
                "that was still growing, and if it grows for ever no limit is enough: put a bound on it";
            diagnostic.help = diagnostic.help.map(|raise| format!("{advice}{timing}; otherwise {raise}"));
        }
    }
    Some(match report.size.schedules {
        0 => diagnostic,
        1 => diagnostic.note("1 schedule was run to its end, and passed"),
        count => {
            diagnostic.note(format!("{} schedules were run to their ends, and passed", HumanCount(count)))
        }
    })
}

pub fn description(variety: &Variety, program: &Program) -> String {
    let (site, count) = (program.site(variety.site), HumanCount(variety.count as u64));
    let numbers: Vec<String> = variety.samples.iter().map(i64::to_string).collect();
    let samples = match numbers.split_last() {
        Some((last, first)) => format!(", with numbers such as {} and {last}", first.join(", ")),
        None => String::new(),
    };
    match site.subjects[0].filter(|_| variety.is_variable && site.callee.as_str() != "atomically") {
        Some(name) => format!("`{name}` got {count} different values here{samples}"),
        None if variety.is_variable => {
            format!("`{}` wrote {count} different values here{samples}", site.callee)
        }
        None => format!("threads stood here in {count} different states{samples}"),
    }
}
