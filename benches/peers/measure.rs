//! Times whole processes.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use wait4::Wait4;

pub const RUNS: usize = 3;

pub struct Measurement {
    pub seconds: f64,
    pub megabytes: f64,
    pub output: String,
}

pub fn chf() -> Command {
    Command::new(env!("CARGO_BIN_EXE_chf"))
}

pub fn folder(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("benches").join(name)
}

/// The fastest of that many runs of each command. They take turns, so that a slow spell of the machine
/// does not fall on one alone.
pub fn best_of<const N: usize>(
    runs: usize,
    mut commands: [&mut Command; N],
) -> Result<[Measurement; N], String> {
    let mut best =
        [(); N].map(|()| Measurement { seconds: f64::INFINITY, megabytes: 0.0, output: String::new() });
    for _ in 0..runs {
        for (command, best) in commands.iter_mut().zip(&mut best) {
            let next = once(command)?;
            if next.seconds < best.seconds {
                *best = next;
            }
        }
    }
    Ok(best)
}

pub fn once(command: &mut Command) -> Result<Measurement, String> {
    once_ending_with(command, &[0])
}

pub fn once_ending_with(command: &mut Command, statuses: &[i32]) -> Result<Measurement, String> {
    let (shown, started) = (format!("{command:?}"), Instant::now());
    let failure = |error: std::io::Error| format!("{shown}: {error}");
    let mut child =
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().map_err(failure)?;
    let mut output = String::new();
    child.stdout.take().map_or(Ok(0), |mut pipe| pipe.read_to_string(&mut output)).map_err(failure)?;
    let usage = child.wait4().map_err(failure)?;
    if !usage.status.code().is_some_and(|code| statuses.contains(&code)) {
        return Err(format!("{shown}: {}", usage.status));
    }
    Ok(Measurement {
        seconds: started.elapsed().as_secs_f64(),
        megabytes: usage.rusage.maxrss as f64 / 1e6,
        output,
    })
}

pub fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}
