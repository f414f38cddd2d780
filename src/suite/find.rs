//! The test suites of a package or a project.

use std::path::{Path, PathBuf};

use crate::compile::{Input, Options};
use crate::package::{Component, Kind, Package, discovered_specs, packages_at};
use crate::source::{self, Diagnostic, Place};

/// A suite that has yet to be compiled.
pub struct Source {
    pub name: String,
    /// Its main file.
    pub input: Result<Input, Diagnostic>,
    /// Where cabal would run it.
    pub folder: Option<PathBuf>,
}

/// Among several packages, a suite's name starts with its package's.
pub fn suites_at(folder: &Path, options: &Options) -> Result<Vec<Source>, Diagnostic> {
    let (packages, mut suites) = (packages_at(folder)?, vec![]);
    for package in &packages {
        let prefix = if packages.len() > 1 { format!("{}:", package.name) } else { String::new() };
        for suite in package.components.iter().filter(|it| it.kind == Kind::TestSuite && it.is_buildable) {
            let Some(target) = package.target(suite) else { continue };
            let folder = Some(target.folder.clone()).filter(|it| !it.as_os_str().is_empty());
            let options = Options { target: Some(target), ..options.clone() };
            let input = main_of(package, suite).map(|input| Input { options, ..input });
            suites.push(Source { name: format!("{prefix}{}", suite.name), input, folder });
        }
    }
    if suites.is_empty() {
        let names: Vec<_> = packages.iter().map(|package| format!("`{}`", package.name)).collect();
        let error = Diagnostic::error(format!("there is no test suite in {}", names.join(", ")));
        return Err(error.help("add a `test-suite` section, or name a file of tests"));
    }
    Ok(suites)
}

fn main_of(package: &Package, suite: &Component) -> Result<Input, Diagnostic> {
    let Some(main) = &suite.main else {
        let error = Diagnostic::error("chf does not support test suites without `main-is`");
        return Err(error.note(format!("the {suite} has none")));
    };
    let absent = || Diagnostic::error(format!("the {suite} has no file `{main}` in its source folders"));
    let file = package.main_file(suite).ok_or_else(absent)?;
    Ok(Input::of_file(file.to_string().as_ref(), file.read()?))
}

/// A module of hspec with no `main` is given one.
fn with_main(input: Input) -> Input {
    let text = source::decode(&input.bytes, &input.name).unwrap_or_default();
    let mut words = text
        .lines()
        .skip_while(|line| !line.starts_with("module"))
        .flat_map(|line| line.split([' ', '\t', '(']));
    let module = words.by_ref().skip(1).find(|word| !word.is_empty()).filter(|name| name.ends_with("Spec"));
    let has_main =
        text.lines().any(|line| line.split(|it: char| !it.is_alphanumeric()).next() == Some("main"));
    let (Some(module), Some(folder), false) = (module, &input.directory, has_main) else { return input };
    let mut root = folder.clone();
    for _ in module.matches('.') {
        if root.file_name().is_some() { _ = root.pop() } else { root.push("..") }
    }
    Input {
        name: "Main.hs (generated)".to_owned(),
        bytes: format!("import Test.Hspec (hspec)\nimport qualified {module}\nmain = hspec {module}.spec\n")
            .into(),
        options: Options { target: input.target(), ..input.options },
        directory: Some(root),
        dialect: input.dialect,
    }
}

impl Source {
    pub fn of_file(input: Input) -> Source {
        Source { name: input.name.clone(), input: Ok(with_main(input)), folder: None }
    }

    /// The modules that hspec-discover gathers for it.
    pub(super) fn specs(&self) -> Vec<String> {
        self.input
            .iter()
            .flat_map(|input| discovered_specs(&Place::Disk(input.name.clone().into())))
            .collect()
    }
}
