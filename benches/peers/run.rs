//! `chf run` beside `runghc` and `ghc -O2`.

use std::path::Path;
use std::process::Command;

use crate::measure::{RUNS, best_of, chf, folder, geometric_mean, once};

/// Those in that folder of `benches`.
pub fn programs(name: &str, scratch: &Path) -> Result<(), String> {
    let entries = std::fs::read_dir(folder(name)).map_err(|error| error.to_string())?;
    let mut paths: Vec<_> = entries
        .flatten()
        .map(|entry| entry.path())
        .filter(|path| path.extension() == Some("hs".as_ref()))
        .collect();
    paths.sort();
    println!(
        "| program | chf s | runghc s | ghc -O2 s | runghc / chf | chf / ghc -O2 | interpreter / ghc -O2 | chf MB | runghc MB |"
    );
    println!("| --- | --: | --: | --: | --: | --: | --: | --: | --: |");
    let (mut gains, mut distances, mut bytecode_distances) = (Vec::new(), Vec::new(), Vec::new());
    for path in paths {
        let name = path.file_stem().unwrap_or_default().display().to_string();
        let binary = scratch.join(&name);
        once(
            Command::new("ghc")
                .arg("-O2")
                .arg("-outputdir")
                .arg(binary.with_extension("d"))
                .arg("-o")
                .arg(&binary)
                .arg(&path),
        )?;
        let [own, bytecode, compiled] = best_of(
            RUNS,
            [
                chf().arg("run").arg(&path),
                chf().env("CHF_NATIVE", "never").arg("run").arg(&path),
                &mut Command::new(binary),
            ],
        )?;
        // It can take half a minute.
        let interpreted = once(Command::new("runghc").arg(&path))?;
        let expected =
            std::fs::read_to_string(path.with_extension("out")).map_err(|error| error.to_string())?;
        if [&own, &bytecode, &interpreted, &compiled].iter().any(|run| run.output != expected) {
            return Err(format!("{name}: an output differs from {name}.out"));
        }
        let (gain, distance) = (interpreted.seconds / own.seconds, own.seconds / compiled.seconds);
        let bytecode_distance = bytecode.seconds / compiled.seconds;
        println!(
            "| {name} | {:.3} | {:.2} | {:.3} | {gain:.1} | {distance:.2} | {bytecode_distance:.1} | {:.0} | {:.0} |",
            own.seconds, interpreted.seconds, compiled.seconds, own.megabytes, interpreted.megabytes
        );
        gains.push(gain);
        distances.push(distance);
        bytecode_distances.push(bytecode_distance);
    }
    println!(
        "| geometric mean | | | | {:.1} | {:.2} | {:.1} | | |\n",
        geometric_mean(&gains),
        geometric_mean(&distances),
        geometric_mean(&bytecode_distances)
    );
    Ok(())
}

pub fn start_up(scratch: &Path) -> Result<(), String> {
    let path = scratch.join("one-line.hs");
    std::fs::write(&path, "main = print (sum [1 .. 100])\n").map_err(|error| error.to_string())?;
    let [own, interpreted] = best_of(20, [chf().arg("run").arg(&path), Command::new("runghc").arg(&path)])?;
    if own.output != interpreted.output {
        return Err("the one-line program's outputs differ".to_owned());
    }
    let (own, interpreted) = (own.seconds * 1e3, interpreted.seconds * 1e3);
    println!(
        "A one-line program: chf {own:.1} ms, runghc {interpreted:.0} ms, ratio {:.1}\n",
        interpreted / own
    );
    Ok(())
}
