//! The commands that change what is loaded, or where it is sought.

use std::path::{Path, PathBuf};

use super::workspace::Workspace;
use super::{Outcome, Prompt, Stop};
use crate::cli::terminal;
use crate::compile::Options;
use crate::package::{Kind, packages_at};
use crate::source::Diagnostic;

impl Prompt {
    /// If the file does not load, everything stays as it was.
    pub(super) fn load(&mut self, file: Option<PathBuf>) -> Outcome {
        self.file = file;
        self.restart(self.workspace.options.clone())
    }

    fn restart(&mut self, options: Options) -> Outcome {
        let memory_bytes = self.workspace.memory_bytes;
        let reported = |error| {
            self.workspace.report(&[error]);
            Stop::Reported
        };
        let (packages, modules) = match self.file.as_deref() {
            Some(folder) if folder.is_dir() => {
                (vec![folder.to_owned()], exposed_modules(folder).map_err(reported)?)
            }
            Some(name) if !name.exists() && is_module_name(name) => {
                (vec![], vec![name.display().to_string()])
            }
            file => {
                self.workspace = Workspace::open(file, options, memory_bytes)?;
                return Ok(());
            }
        };
        let packages = [packages, options.packages.clone()].concat();
        let mut workspace = Workspace::open(None, Options { packages, ..options.clone() }, memory_bytes)?;
        for module in modules {
            if let Err(Stop::Faults(errors)) = workspace.enter(&format!("import {module}"), &self.settings) {
                workspace.report(&errors);
                return Err(Stop::Reported);
            }
        }
        workspace.options = options;
        self.workspace = workspace;
        Ok(())
    }
}

/// Of the libraries of the package or project in the folder.
fn exposed_modules(folder: &Path) -> Result<Vec<String>, Diagnostic> {
    let mut modules = Vec::new();
    for package in packages_at(folder)? {
        let libraries =
            package.components.iter().filter(|it| it.kind == Kind::Library && it.name == package.name);
        modules.extend(libraries.flat_map(|library| library.exposed_modules()).cloned());
    }
    if modules.is_empty() {
        let error = Diagnostic::error(format!("the package in `{}` has no library", folder.display()));
        return Err(error.help("load the main file of one of its programs"));
    }
    Ok(modules)
}

fn is_module_name(name: &Path) -> bool {
    let is_part = |part: &str| {
        part.starts_with(char::is_uppercase)
            && part.chars().all(|it| it.is_alphanumeric() || "_'".contains(it))
    };
    name.to_str().is_some_and(|name| name.split('.').all(is_part))
}

fn path_of(written: &str) -> PathBuf {
    let quoted = written.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    // Completion writes a space in a name as `\ `.
    let name = quoted.map_or_else(|| written.replace("\\ ", " "), str::to_owned);
    match name.strip_prefix("~/").or((name == "~").then_some("")).zip(std::env::home_dir()) {
        Some((rest, home)) => home.join(rest),
        None => PathBuf::from(name),
    }
}

pub fn load(prompt: &mut Prompt, written: &str) -> Outcome {
    let path = path_of(written);
    let stem = if is_module_name(&path) { written.replace('.', "/").into() } else { path.clone() };
    let with_extension = ["hs", "lhs", "chf"].into_iter().map(|extension| stem.with_extension(extension));
    let found =
        with_extension.filter(|_| stem.extension().is_none() && !path.is_file()).find(|path| path.is_file());
    prompt.load((!written.is_empty()).then(|| found.unwrap_or(path)))
}

pub fn add_package(prompt: &mut Prompt, written: &str) -> Outcome {
    if written.is_empty() {
        return Err(Diagnostic::error("`-package` needs the folder of a package").into());
    }
    let mut options = prompt.workspace.options.clone();
    options.packages.push(path_of(written));
    prompt.restart(options)?;
    terminal::remark("the packages have changed, so the prompt has started afresh\n");
    Ok(())
}

/// As in GHCi, what was loaded is dropped, since the places of its modules have changed.
pub fn change_folder(prompt: &mut Prompt, written: &str) -> Outcome {
    let (folder, mut options) =
        (path_of(if written.is_empty() { "~" } else { written }), prompt.workspace.options.clone());
    for path in [&mut options.packages, &mut options.import_folders, &mut options.include_folders]
        .into_iter()
        .flatten()
    {
        *path = std::path::absolute(&path).unwrap_or_else(|_| path.clone());
    }
    std::env::set_current_dir(&folder).map_err(|error| {
        Diagnostic::error(format!("cannot change to `{}`: {}", folder.display(), terminal::reason(&error)))
    })?;
    if prompt.file.take().is_some() {
        terminal::remark("the folder has changed, so the prompt has started afresh with nothing loaded\n");
        return prompt.restart(options);
    }
    prompt.workspace.options = options;
    Ok(prompt.workspace.compiler.set_options(&prompt.workspace.options, Some(Path::new("")))?)
}
