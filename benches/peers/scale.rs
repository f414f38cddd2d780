//! What ten times the source, threads or heap costs, and how long a package takes to compile.

use std::path::Path;

use crate::measure::{RUNS, best_of, chf};

/// For a size, a program that prints that size.
type Generator = fn(usize) -> String;

const PROGRAMS: [(&str, usize, Generator); 4] = [
    ("definitions", 5_000, |size| {
        let definitions = (1..=size).map(|n| format!("f{n} x = f{} (x + 1 :: Int)\n", n - 1));
        format!("f0 x = x\n{}main = print (f{size} 0)\n", definitions.collect::<String>())
    }),
    ("blocked threads", 100_000, |size| {
        format!(
            "import Control.Concurrent\nmain = do\n  box <- newEmptyMVar\n  replicateM_ {size} (forkIO (putMVar box ()))\n  yield\n  \
             print . length =<< replicateM {size} (takeMVar box)\n"
        )
    }),
    ("live list cells", 1_000_000, |size| {
        format!("main = let xs = [1 .. {size} :: Int] in print (min (sum xs) (length xs))\n")
    }),
    ("stack frames", 1_000_000, |size| format!("main = print (foldr (\\_ n -> n + 1) 0 [1 .. {size}])\n")),
];

/// Modules of 100 lines, each of which calls the one before.
const MODULES: [&str; 2] = [include_str!("../scale/Ledger.hs"), include_str!("../scale/Calculator.hs")];

/// For a number of modules, what the package prints, as GHC has it.
const PACKAGES: [(usize, &str); 2] = [(10, "517\n"), (100, "801\n")];

pub fn all(scratch: &Path) -> Result<(), String> {
    growth(scratch)?;
    packages(scratch)
}

fn packages(scratch: &Path) -> Result<(), String> {
    println!("| modules | lines | seconds to check | seconds to run | MB |");
    println!("| --: | --: | --: | --: | --: |");
    for (count, expected) in PACKAGES {
        let folder = scratch.join(format!("package{count}"));
        let lines = write_package(&folder, count).map_err(|error| error.to_string())?;
        let main = folder.join("Main.hs");
        let [check, run] = best_of(RUNS, [chf().arg("check").arg(&main), chf().arg("run").arg(&main)])?;
        if run.output != expected {
            return Err(format!("a package of {count} modules: a wrong output"));
        }
        println!("| {count} | {lines} | {:.2} | {:.2} | {:.0} |", check.seconds, run.seconds, run.megabytes);
    }
    println!();
    Ok(())
}

/// Gives the number of its lines.
fn write_package(folder: &Path, count: usize) -> std::io::Result<usize> {
    let name = |number: usize| format!("Part{number}");
    let mut files = vec![
        ("Main".to_owned(), format!("import {}\nmain = score 1 >>= print\n", name(count))),
        (name(0), "module Part0 where\nscore :: Int -> IO Int\nscore = pure\n".to_owned()),
    ];
    for (number, template) in (1..=count).zip(MODULES.iter().cycle()) {
        files.push((
            name(number),
            template.replace("This", &name(number)).replace("Previous", &name(number - 1)),
        ));
    }
    let others: Vec<_> = (0..=count).map(name).collect();
    let description = format!(
        "cabal-version: 2.4\nname: parts\nversion: 1\nexecutable parts\n  main-is: Main.hs\n  \
         build-depends: base, containers, mtl, stm\n  default-language: Haskell2010\n  other-modules: {}\n",
        others.join(" ")
    );
    std::fs::create_dir(folder)?;
    std::fs::write(folder.join("parts.cabal"), description)?;
    files.iter().try_for_each(|(module, text)| std::fs::write(folder.join(format!("{module}.hs")), text))?;
    Ok(files.iter().map(|(_, text)| text.lines().count()).sum())
}

fn growth(scratch: &Path) -> Result<(), String> {
    println!("| what grows | size | seconds | at ten times | ratio | MB at ten times |");
    println!("| --- | --: | --: | --: | --: | --: |");
    let path = scratch.join("scaled.chf");
    for (name, size, generate) in PROGRAMS {
        let measure = |size: usize| {
            std::fs::write(&path, generate(size)).map_err(|error| error.to_string())?;
            let [run] = best_of(RUNS, [chf().arg("run").arg(&path)])?;
            if run.output == format!("{size}\n") { Ok(run) } else { Err(format!("{name}: a wrong output")) }
        };
        let (small, large) = (measure(size)?, measure(10 * size)?);
        let ratio = large.seconds / small.seconds;
        println!(
            "| {name} | {size} | {:.2} | {:.2} | {ratio:.1} | {:.0} |",
            small.seconds, large.seconds, large.megabytes
        );
    }
    println!();
    Ok(())
}
