//! The `chf` binary, used as a person or a script would use it.

mod calculi;
mod docs;
mod equiv;
mod expectations;
mod explore;
mod handles;
mod inet;
mod input;
mod models;
mod packages;
mod preprocessor;
mod run;
mod scale;
mod schedules;
mod stories;
mod suites;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use tempfile::TempDir;

#[derive(Debug)]
struct Finished {
    status: i32,
    output: String,
    errors: String,
}

impl Finished {
    #[track_caller]
    fn prints(&self, expected: &str) {
        assert_eq!((self.status, self.output.as_str()), (0, expected), "{}", self.errors);
    }

    #[track_caller]
    fn fails(&self, status: i32, words: &str) -> &Self {
        assert!(
            self.status == status && self.errors.contains(words),
            "wanted {status} and {words:?}: {self:#?}"
        );
        self
    }

    #[track_caller]
    fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.output).unwrap_or_else(|_| panic!("{self:#?}"))
    }
}

fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// A scratch folder that commands run in.
struct Folder(TempDir);

impl Folder {
    fn new() -> Folder {
        Folder(tempfile::tempdir().unwrap())
    }

    fn with(name: &str, content: impl AsRef<[u8]>) -> Folder {
        let folder = Folder::new();
        folder.write(name, content);
        folder
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        let path = self.0.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, content).unwrap();
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn chf(&self, arguments: &[&str]) -> Finished {
        self.chf_reading("", arguments)
    }

    fn chf_reading(&self, input: &str, arguments: &[&str]) -> Finished {
        self.finish(Command::new(env!("CARGO_BIN_EXE_chf")).args(arguments), input)
    }

    /// With `chf` on the path.
    fn shell(&self, script: &str) -> Finished {
        let own = Path::new(env!("CARGO_BIN_EXE_chf")).parent().unwrap().to_owned();
        let path = std::env::join_paths(
            [own].into_iter().chain(std::env::split_paths(&std::env::var_os("PATH").unwrap())),
        );
        self.finish(Command::new("sh").args(["-c", script]).env("PATH", path.unwrap()), "")
    }

    fn finish(&self, command: &mut Command, input: &str) -> Finished {
        command.current_dir(self.0.path()).env("XDG_DATA_HOME", self.0.path());
        command.env("CABAL_DIR", self.0.path().join("cabal")).env_remove("CABAL_CONFIG");
        let mut child =
            command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        // A command that reads nothing may have closed the pipe already.
        _ = child.stdin.take().unwrap().write_all(input.as_bytes());
        let ended = child.wait_with_output().unwrap();
        let [output, errors] =
            [ended.stdout, ended.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        assert!(!errors.contains("panicked") && !errors.contains("internal error"), "{errors}");
        Finished { status: ended.status.code().unwrap_or(-1), output, errors }
    }
}

/// The first argument is the command, and the program goes after it.
fn on_text(name: &str, text: &str, arguments: &[&str]) -> Finished {
    Folder::with(name, text).chf(&[&[arguments[0], name], &arguments[1..]].concat())
}

fn files_in(folder: &str, extensions: &[&str]) -> Vec<PathBuf> {
    let entries = repository(folder).read_dir().unwrap().map(|entry| entry.unwrap().path());
    let mut paths: Vec<PathBuf> = entries
        .filter(|path| extensions.iter().any(|wanted| path.extension() == Some(wanted.as_ref())))
        .collect();
    assert!(!paths.is_empty(), "{folder}");
    paths.sort();
    paths
}
