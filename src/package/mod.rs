//! Cabal packages: what their descriptions say, and where that puts each module.
//!
//! A `.cabal` file and a `package.yaml` are both read into [`fields::Item`]s, from which
//! `description` works out each [`Component`] for GHC 9.0 on this machine. A [`Search`] holds the
//! packages that one program can see, and answers each import.

mod archive;
mod cache;
mod condition;
mod dependency;
mod description;
mod discovery;
mod downloads;
mod fields;
mod flags;
mod generated;
mod hpack;
mod known;
mod missing;
mod project;
mod search;
mod specs;
#[cfg(test)]
mod tests;
mod unit;
mod version;
mod yaml;

use std::path::PathBuf;

pub use self::discovery::packages_at;
pub use self::search::{Found, Search, UnitId};
pub use self::specs::discovered_specs;
pub use self::unit::{ModuleText, TextSource};
#[cfg(feature = "fuzzing")]
pub use self::{archive::unpack, description::describe, project::Project};

use self::dependency::Dependency;
use self::version::Version;
use crate::source::Place;
use crate::syntax::Extensions;

/// What the command line says about how Haskell is found and read.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// `-X`, for the program's own modules. Each is a word that [`Extensions::set`] knows.
    pub extensions: Vec<String>,
    /// `-D`, for the program's own modules.
    pub macros: Vec<String>,
    /// `-I`
    pub include_folders: Vec<PathBuf>,
    /// `-i`
    pub import_folders: Vec<PathBuf>,
    /// `--package`
    pub packages: Vec<PathBuf>,
    /// Whether text that is in no file may import from cabal's downloads, as a file always may.
    pub sees_downloads: bool,
    /// The component to compile the program as, where its file's place is not to decide that.
    pub target: Option<Target>,
    /// The modules that hspec-discover is to leave out.
    pub omitted_specs: Vec<String>,
}

impl Options {
    /// For text that belongs to no component, such as a line at the prompt.
    pub fn language(&self) -> Extensions {
        self.applied_to(Extensions::default())
    }

    fn applied_to(&self, mut extensions: Extensions) -> Extensions {
        self.extensions.iter().for_each(|word| _ = extensions.set(word));
        extensions
    }
}

/// Names one component of a package on disk.
#[derive(Clone, Debug)]
pub struct Target {
    pub folder: PathBuf,
    pub kind: Kind,
    pub name: String,
}

pub struct Package {
    pub name: String,
    pub version: Version,
    pub components: Vec<Component>,
    /// The `.cabal` file or `package.yaml`.
    description: Place,
    data_folder: String,
    /// The build type, if it runs a program of the package's own.
    custom_setup: Option<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Kind {
    #[default]
    Library,
    Executable,
    TestSuite,
    Benchmark,
}

/// One section of a description, with its conditionals decided and its common stanzas put in.
#[derive(Debug, Default)]
pub struct Component {
    pub kind: Kind,
    /// The main library has its package's name.
    pub name: String,
    pub is_buildable: bool,
    /// A path below one of the source folders.
    pub main: Option<String>,
    exposed_modules: Vec<String>,
    other_modules: Vec<String>,
    /// Modules that a `package.yaml` names under some condition, whether or not that holds.
    mentioned: Vec<String>,
    reexports: Vec<Reexport>,
    source_folders: Vec<String>,
    language: Option<String>,
    extensions: Vec<String>,
    cpp_options: Vec<String>,
    ghc_options: Vec<String>,
    include_folders: Vec<String>,
    dependencies: Vec<Dependency>,
    /// Settings that change its meaning, and that chf cannot obey.
    refused: Vec<String>,
}

/// `package:Original as Name`
#[derive(Clone, Debug)]
struct Reexport {
    package: Option<String>,
    original: String,
    name: String,
}

impl Package {
    fn folder(&self) -> Place {
        self.description.parent()
    }

    /// Nothing for a package in an archive.
    pub fn target(&self, component: &Component) -> Option<Target> {
        let Place::Disk(folder) = self.folder() else { return None };
        Some(Target { folder, kind: component.kind, name: component.name.clone() })
    }

    pub fn main_file(&self, component: &Component) -> Option<Place> {
        let main = component.main.as_ref()?;
        self.source_folders(component).map(|folder| folder.join(main)).find(Place::is_file)
    }

    fn source_folders(&self, component: &Component) -> impl Iterator<Item = Place> {
        let folder = self.folder();
        component.source_folders.iter().map(move |relative| folder.join(relative))
    }
}

impl Component {
    pub fn modules(&self) -> impl Iterator<Item = &str> {
        self.exposed_modules.iter().chain(&self.other_modules).map(String::as_str)
    }

    pub fn exposed_modules(&self) -> &[String] {
        &self.exposed_modules
    }

    fn exposes(&self, module: &str) -> bool {
        self.exposed_modules.iter().chain(self.reexports.iter().map(|it| &it.name)).any(|it| it == module)
    }
}

impl std::fmt::Display for Component {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        let kind = match self.kind {
            Kind::Library => "library",
            Kind::Executable => "executable",
            Kind::TestSuite => "test suite",
            Kind::Benchmark => "benchmark",
        };
        write!(formatter, "{kind} `{}`", self.name)
    }
}

/// What is wrong in a description or a project file.
#[derive(Debug)]
struct Fault {
    line: usize,
    message: String,
}

impl Fault {
    fn new(line: usize, message: impl Into<String>) -> Fault {
        Fault { line, message: message.into() }
    }

    fn within(self, file: &Place) -> crate::source::Diagnostic {
        crate::source::Diagnostic::error(format!("{file}:{}: {}", self.line, self.message))
    }
}

fn is_module_name(name: &str) -> bool {
    name.split('.').all(|part| {
        part.starts_with(char::is_uppercase)
            && part.chars().all(|it| it.is_alphanumeric() || "_'".contains(it))
    })
}
