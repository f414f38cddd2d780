//! Shows how far long work has got.

use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

use indicatif::{HumanBytes, HumanCount, ProgressBar, ProgressStyle};

use super::terminal;
use crate::explore::Progress;

/// How long a no may wait for the other answers before it is announced.
const PATIENCE: Duration = Duration::from_secs(1);

pub fn with_progress<T>(search: impl FnOnce(&mut dyn FnMut(Progress)) -> T) -> T {
    let (mut fault_time, mut has_told) = (None, false);
    with_spinner(|say| {
        search(&mut |Progress { states, transitions, bytes, schedules, has_fault }| {
            let is_due = has_fault && fault_time.get_or_insert_with(Instant::now).elapsed() > PATIENCE;
            if is_due && !std::mem::replace(&mut has_told, true) {
                clear_line();
                terminal::remark(
                    "one question has got a no, and the others are still open; Ctrl-C reports now\n",
                );
            }
            let [states, transitions] = [states, transitions].map(|count| HumanCount(count as u64));
            say(&|| match schedules {
                0 => format!("{states} states, {transitions} transitions, {}", HumanBytes(bytes as u64)),
                _ => format!("{} schedules passed", HumanCount(schedules)),
            });
        })
    })
}

/// Makes room for other text. The spinner comes back below it.
pub fn clear_line() {
    if io::stderr().is_terminal() {
        terminal::remark("\r\x1b[2K");
    }
}

/// Shows how far some work has got, if there is a terminal to show it on.
pub fn with_spinner<T>(work: impl FnOnce(&dyn Fn(&dyn Fn() -> String)) -> T) -> T {
    if !io::stderr().is_terminal() {
        return work(&|_| {});
    }
    let spinner = spinner();
    let result = work(&|message| spinner.set_message(message()));
    spinner.finish_and_clear();
    result
}

/// It is hidden where there is no terminal.
pub fn spinner() -> ProgressBar {
    if !io::stderr().is_terminal() {
        return ProgressBar::hidden();
    }
    let style = ProgressStyle::with_template("{spinner} {elapsed} {wide_msg}");
    let spinner =
        ProgressBar::new_spinner().with_style(style.unwrap_or_else(|_| ProgressStyle::default_spinner()));
    spinner.enable_steady_tick(Duration::from_millis(120));
    spinner
}
