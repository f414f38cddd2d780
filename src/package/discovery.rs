//! Finding the package and the project that a file is in, and the component that it belongs to.

use std::path::{Component as Step, Path, PathBuf};

use super::archive::{self, Extent};
use super::description::describe;
use super::project::{PROJECT_FILE, Project};
use super::{Component, Kind, Package, is_module_name};
use crate::source::{Diagnostic, Place};

const HPACK_FILE: &str = "package.yaml";

/// The folders of the nearest package and the nearest project, at or above some folder.
#[derive(Default)]
pub struct Surroundings {
    pub package: Option<Place>,
    pub project: Option<Place>,
}

impl Surroundings {
    pub fn of(folder: &Path) -> Surroundings {
        let Some(start) = Place::Disk(folder.to_owned()).canonical() else { return Surroundings::default() };
        let nearest = |has: fn(&Place) -> bool| start.ancestors().find(|it| has(&Place::Disk(it.into())));
        let project = nearest(|folder| folder.join(PROJECT_FILE).is_file());
        // A project inside a package's folder is none of that package's business.
        let package = nearest(|folder| !descriptions(folder).is_empty())
            .filter(|package| project.is_none_or(|project| package.starts_with(project)));
        let shown =
            |path: &Path| Place::Disk(if folder.is_absolute() { path.into() } else { relative(path) });
        Surroundings { package: package.map(shown), project: project.map(shown) }
    }

    pub fn read_project(&self) -> Result<Project, Diagnostic> {
        self.project.as_ref().or(self.package.as_ref()).map_or_else(|| Ok(Project::default()), Project::read)
    }
}

/// From the current folder.
fn relative(path: &Path) -> PathBuf {
    let Ok(current) = Path::new(".").canonicalize() else { return path.to_owned() };
    let shared = path.components().zip(current.components()).take_while(|(own, other)| own == other).count();
    let upwards = current.components().skip(shared).map(|_| Step::ParentDir);
    upwards.chain(path.components().skip(shared)).collect()
}

/// The `.cabal` files of a folder, or else its `package.yaml`.
fn descriptions(folder: &Place) -> Vec<Place> {
    let names = folder.entries(|name| name.ends_with(".cabal") && !name.starts_with('.'));
    let found: Vec<_> = names.iter().map(|name| folder.join(name)).filter(Place::is_file).collect();
    if found.is_empty() {
        Some(folder.join(HPACK_FILE)).into_iter().filter(is_for_hpack).collect()
    } else {
        found
    }
}

/// Other tools have files of that name too, and those must not stop a program below them.
fn is_for_hpack(file: &Place) -> bool {
    let has_component = |line: &str| {
        let key = line.split(':').next().unwrap_or_default().trim_matches([' ', '"', '\'', '{']);
        ["library", "internal-libraries", "executable", "executables", "tests", "benchmarks", "defaults"]
            .contains(&key)
    };
    file.is_file() && file.text().map_or(true, |text| text.lines().any(has_component))
}

pub fn holds_package(place: &Place) -> bool {
    let name = place.to_string();
    match place.is_file() {
        true => [".cabal", HPACK_FILE, ".tar.gz"].iter().any(|end| name.ends_with(end)),
        false => !descriptions(place).is_empty(),
    }
}

/// Reads a package from its folder, its description or its archive.
pub fn read_package(place: &Place, project: &Project) -> Result<Package, Diagnostic> {
    match place {
        Place::Disk(path) if place.is_file() && place.to_string().ends_with(".tar.gz") => {
            read_package(&archive::open(path, Extent::Whole)?, project)
        }
        _ if place.is_file() && holds_package(place) => describe(place, project),
        _ => match &descriptions(place)[..] {
            [only] => describe(only, project),
            [] => Err(Diagnostic::error(format!("there is no package at `{place}`"))
                .note("a package is a folder with a `.cabal` file or a `package.yaml`")),
            [first, second, ..] => {
                Err(Diagnostic::error(format!("both `{first}` and `{second}` describe one folder"))
                    .help("remove one; cabal refuses this too"))
            }
        },
    }
}

/// The package that a folder is in, or else all those of the project that it is in.
pub fn packages_at(folder: &Path) -> Result<Vec<Package>, Diagnostic> {
    let surroundings = Surroundings::of(folder);
    let project = surroundings.read_project()?;
    let places = match surroundings.package {
        Some(package) => vec![package],
        None if project.packages.is_empty() => vec![Place::Disk(folder.to_owned())],
        None => project.packages.clone(),
    };
    places.iter().map(|place| read_package(place, &project)).collect()
}

/// How surely a file belongs to a component.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Claim {
    /// It is where a module could be, below a source folder of this many parts.
    Nearby(usize),
    Listed,
    Main,
}

/// The position of the file's component. Among equals a library is first, and then the earliest.
pub fn component_of(package: &Package, folder: &Path, file_name: &str) -> Option<(usize, Claim)> {
    let file = Place::Disk(folder.to_owned()).canonical()?.join(file_name);
    let claims = package.components.iter().enumerate().filter_map(|(at, component)| {
        let claim = claim(package, component, &file)?;
        Some((claim, component.is_buildable, component.kind == Kind::Library, std::cmp::Reverse(at)))
    });
    claims.max().map(|(claim, .., at)| (at.0, claim))
}

fn claim(package: &Package, component: &Component, file: &Path) -> Option<Claim> {
    let main = package.main_file(component).and_then(|main| main.canonical());
    if main.is_some() && main == file.canonicalize().ok() {
        return Some(Claim::Main);
    }
    let claims = package.source_folders(component).filter_map(|folder| {
        let folder = folder.canonical()?;
        let below = file.strip_prefix(&folder).ok()?.with_extension("");
        let parts: Vec<_> = below.iter().map(|part| part.to_string_lossy()).collect();
        if component.modules().any(|module| module == parts.join(".")) {
            return Some(Claim::Listed);
        }
        parts
            .iter()
            .rev()
            .skip(1)
            .all(|part| is_module_name(part))
            .then(|| Claim::Nearby(folder.iter().count()))
    });
    claims.max()
}
