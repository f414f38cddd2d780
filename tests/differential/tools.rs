//! Runs GHC and chf in a folder under `target/`, where GHC's answers are kept for the next time.

use std::fs::{self, File};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io;
use std::path::{Path, PathBuf};
use std::process::Command;

const SECONDS_PER_RUN: &str = "300";
const SEPARATOR: char = '\0';

#[derive(Clone, Copy)]
pub enum Implementation {
    Ghc,
    Chf,
}

impl Implementation {
    /// The lines of `Main.hs` at which it reports errors.
    pub fn faulty_lines(self, errors: &str) -> Vec<usize> {
        let lines: Vec<_> = errors.lines().collect();
        let places: Vec<_> = match self {
            Implementation::Ghc => lines.iter().copied().filter(|line| line.contains(": error")).collect(),
            Implementation::Chf => lines
                .windows(2)
                .filter(|pair| pair[0].to_lowercase().starts_with("error"))
                .map(|pair| pair[1])
                .collect(),
        };
        places
            .iter()
            .filter_map(|place| place.split_once("Main.hs:")?.1.split(':').next()?.parse().ok())
            .collect()
    }
}

pub struct Tools {
    chf: PathBuf,
    folder: PathBuf,
    /// The support modules, as paths within the folder.
    support: Vec<PathBuf>,
    support_hash: DefaultHasher,
}

impl Tools {
    pub fn new(chf: &Path) -> io::Result<Tools> {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("differential");
        fs::create_dir_all(folder.join("answers"))?;
        let mut tools =
            Tools { chf: chf.canonicalize()?, folder, support: vec![], support_hash: DefaultHasher::new() };
        tools.copy_support(
            &Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/differential/haskell"),
            Path::new(""),
        )?;
        let compiled = tools.ghc().args(["--make", "-dynamic"]).args(&tools.support).status()?;
        if compiled.success() {
            Ok(tools)
        } else {
            Err(io::Error::other("GHC did not compile the support modules"))
        }
    }

    fn copy_support(&mut self, from: &Path, within: &Path) -> io::Result<()> {
        fs::create_dir_all(self.folder.join(within))?;
        let mut entries = fs::read_dir(from)?.collect::<io::Result<Vec<_>>>()?;
        entries.sort_by_key(fs::DirEntry::file_name);
        for entry in entries {
            let path = within.join(entry.file_name());
            if entry.file_type()?.is_dir() {
                self.copy_support(&entry.path(), &path)?;
                continue;
            }
            let (text, copy) = (fs::read(entry.path())?, self.folder.join(&path));
            text.hash(&mut self.support_hash);
            // GHC recompiles by the date.
            if fs::read(&copy).ok().as_ref() != Some(&text) {
                fs::write(copy, text)?;
            }
            self.support.push(path);
        }
        Ok(())
    }

    fn limited(&self, program: &Path) -> Command {
        let mut command = Command::new("timeout");
        command.arg(SECONDS_PER_RUN).arg(program).current_dir(&self.folder).env("LC_ALL", "C.UTF-8");
        command
    }

    fn ghc(&self) -> Command {
        let mut command = self.limited(Path::new("ghc"));
        command.args(["+RTS", "-M4g", "-A64m", "-RTS", "-v0", "-w", "-ignore-dot-ghci"]);
        command
    }

    pub fn ghci(&self, commands: &str) -> io::Result<String> {
        let script = self.folder.join("commands");
        // With no name in scope, each is printed in full. The module brings only instances.
        let commands = format!(":seti -XNoImplicitPrelude\n:module Specimen.Abstract\n{commands}");
        fs::write(&script, &commands)?;
        let mut ghci = self.ghc();
        ghci.args(["--interactive", "-dppr-cols=100000"]).args(&self.support);
        let (output, errors) = self.remembered(&commands, ghci.stdin(File::open(script)?))?;
        if errors.is_empty() { Ok(output) } else { Err(io::Error::other(errors)) }
    }

    /// Gives standard output and standard error.
    pub fn run(&self, implementation: Implementation, source: &str) -> io::Result<(String, String)> {
        fs::write(self.folder.join("Main.hs"), source)?;
        match implementation {
            Implementation::Ghc => self.remembered(source, self.ghc().args(["-e", "Main.main", "Main.hs"])),
            Implementation::Chf => {
                texts(self.limited(&self.chf).args(["run", "--max-memory", "4G", "Main.hs"]))
            }
        }
    }

    fn remembered(&self, question: &str, command: &mut Command) -> io::Result<(String, String)> {
        let mut hash = self.support_hash.clone();
        question.hash(&mut hash);
        let file = self.folder.join(format!("answers/{:016x}", hash.finish()));
        if let Some((output, errors)) = fs::read_to_string(&file).unwrap_or_default().split_once(SEPARATOR) {
            return Ok((output.into(), errors.into()));
        }
        let (output, errors) = texts(command)?;
        fs::write(file, format!("{output}{SEPARATOR}{errors}"))?;
        Ok((output, errors))
    }
}

fn texts(command: &mut Command) -> io::Result<(String, String)> {
    let run = command.output()?;
    let mut errors = String::from_utf8_lossy(&run.stderr).into_owned();
    if !run.status.success() {
        errors += &run.status.to_string();
    }
    Ok((String::from_utf8_lossy(&run.stdout).into(), errors))
}
