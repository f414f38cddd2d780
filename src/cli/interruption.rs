//! Ctrl-C.

use std::time::Duration;

use signal_hook::consts::SIGINT;

use crate::runtime;

/// How long the machine has to stop by itself at the second Ctrl-C. It may be stuck in a system call.
const LAST_CHANCE: Duration = Duration::from_millis(500);

/// From now on Ctrl-C stops only the search or the evaluation. If no handler can be set, it ends the process.
pub fn catch() {
    _ = ctrlc::set_handler(runtime::interrupt);
}

/// For `chf run`. From now on Ctrl-C interrupts the machine. Without a handler it would still end the run.
pub fn pass_on() {
    let mut is_second = false;
    _ = ctrlc::set_handler(move || {
        runtime::interrupt();
        if std::mem::replace(&mut is_second, true) {
            std::thread::sleep(LAST_CHANCE);
            end_process();
        }
    });
}

/// Dies of the signal, as a program that GHC built does, so that a shell's loop stops too.
pub fn end_process() -> ! {
    runtime::restore_terminal();
    _ = signal_hook::low_level::emulate_default_handler(SIGINT);
    std::process::exit(128 + SIGINT)
}
