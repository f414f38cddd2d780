//! Which file an import means. The order is the importer's own folders, the packages that are on
//! disk, chf's library, and last the archives that cabal has downloaded.

use std::cell::{LazyCell, OnceCell};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::cache::Cache;
use super::dependency::Dependency;
use super::discovery::{self, Claim, Surroundings, read_package};
use super::project::{PROJECT_FILE, Project};
use super::unit::{ComponentId, ModuleText, TextSource, Unit};
use super::{Component, Kind, Options, Package, Target, generated, known, missing};
use crate::source::{Diagnostic, Dialect, Place};

const MAX_REEXPORTS: usize = 100;

/// Sources that another program must first turn into Haskell.
const OTHER_SOURCES: [(&str, &str); 6] =
    [("hsc", "hsc2hs"), ("chs", "c2hs"), ("x", "alex"), ("y", "happy"), ("ly", "happy"), ("cpphs", "cpphs")];

pub struct Search {
    pub(super) options: Options,
    pub(super) project: Project,
    pub(super) packages: Vec<(Rc<Package>, Supply)>,
    pub(super) cache: LazyCell<Cache>,
    /// For each package that was sought among the downloads, its position or why it has none.
    pub(super) downloads: FxHashMap<String, Result<usize, String>>,
    /// The description of every download, for a program that does not say which it wants.
    pub(super) catalogue: OnceCell<Vec<Package>>,
    /// Those of the packages on disk, by the canonical path of each one's folder or archive.
    positions: FxHashMap<PathBuf, usize>,
    units: Vec<Unit>,
    /// Whether the program's file is one of its component's modules.
    is_listed: bool,
    /// What the user should know about the packages that have been used. To be taken.
    pub warnings: Vec<Diagnostic>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Supply {
    /// It encloses the program, or the project lists it.
    Project,
    /// By `--package`.
    Named,
    Downloaded,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct UnitId(usize);

impl UnitId {
    pub const PROGRAM: UnitId = UnitId(0);
}

pub enum Found {
    /// Two imports mean one module if their units and names are equal. A re-export may change the name.
    Source {
        unit: UnitId,
        name: String,
        file: Option<Place>,
    },
    Library(String),
}

/// What an import asks for.
#[derive(Clone, Copy)]
pub(super) struct Request<'a> {
    pub from: UnitId,
    pub module: &'a str,
    pub package: Option<&'a str>,
    reexports_followed: usize,
}

pub(super) type Sought = Result<Option<Found>, Diagnostic>;

impl Default for Search {
    fn default() -> Search {
        Search {
            options: Options::default(),
            project: Project::default(),
            packages: vec![],
            cache: LazyCell::new(Cache::default),
            catalogue: OnceCell::new(),
            positions: FxHashMap::default(),
            downloads: FxHashMap::default(),
            units: vec![Unit::default()],
            is_listed: false,
            warnings: vec![],
        }
    }
}

impl Search {
    /// For a program in `folder`. Only a Haskell file, whose name is given, can belong to a component.
    pub fn open(
        folder: Option<&Path>,
        file_name: Option<&str>,
        options: &Options,
    ) -> Result<Search, Diagnostic> {
        let start = options.target.as_ref().map(|target| &*target.folder).or(folder);
        let surroundings = start.map(Surroundings::of).unwrap_or_default();
        let project = surroundings.read_project()?;
        let mut search = Search { options: options.clone(), project, ..Search::default() };
        if start.is_some() || options.sees_downloads {
            search.cache = LazyCell::new(Cache::locate);
        }
        for path in &options.packages {
            search.add_named(Place::Disk(path.clone()))?;
        }
        let own = surroundings.package.map(|place| search.add(&place, Supply::Project)).transpose()?;
        for place in search.project.packages.clone() {
            search.add(&place, Supply::Project)?;
        }
        if let Some(position) = own {
            let package = search.packages[position].0.clone();
            let claimed = folder
                .zip(file_name)
                .and_then(|(folder, name)| discovery::component_of(&package, folder, name));
            let is_target =
                |target: &Target, it: &Component| it.kind == target.kind && it.name == target.name;
            let component = match &options.target {
                Some(target) => package.components.iter().position(|it| is_target(target, it)),
                None => claimed.map(|(component, _)| component),
            };
            search.is_listed = matches!(claimed, Some((_, Claim::Listed)));
            if let Some(component) = component {
                search.units[0] = search.new_unit(ComponentId { package: position, component });
            }
        }
        search.units[0].program_folder =
            folder.filter(|_| !search.is_listed).map(|it| Place::Disk(it.into()));
        search.units[0].add_options(options);
        Ok(search)
    }

    /// A folder with a project and no package of its own stands for the project's packages.
    fn add_named(&mut self, place: Place) -> Result<(), Diagnostic> {
        let is_project = !discovery::holds_package(&place) && place.join(PROJECT_FILE).is_file();
        let mut project = if is_project { Project::read(&place)? } else { Project::read_versions(&place)? };
        let places = if is_project { std::mem::take(&mut project.packages) } else { vec![place] };
        self.project.adopt_versions(project);
        places.iter().try_for_each(|place| self.add(place, Supply::Named).map(drop))
    }

    /// One that is known already keeps its position. One that is named hides a project's of its name.
    fn add(&mut self, place: &Place, supply: Supply) -> Result<usize, Diagnostic> {
        let is_description = place.is_file() && !place.to_string().ends_with(".tar.gz");
        let identity = if is_description { place.parent().canonical() } else { place.canonical() };
        if let Some(&position) = identity.as_ref().and_then(|it| self.positions.get(it)) {
            return Ok(position);
        }
        let package = read_package(place, &self.project)?;
        if let Some(rival) = self.on_disk(&package.name).filter(|_| supply == Supply::Named) {
            let (name, first, second) =
                (&package.name, &self.packages[rival].0.description, &package.description);
            return Err(Diagnostic::error(format!("both `{first}` and `{second}` are the package `{name}`")));
        }
        self.positions.extend(identity.map(|it| (it, self.packages.len())));
        self.packages.push((Rc::new(package), supply));
        Ok(self.packages.len() - 1)
    }

    /// Whether the program's file is a module that its package lists, which needs no `main`.
    pub fn is_listed_module(&self) -> bool {
        self.is_listed
    }

    /// The component that the program is compiled as.
    pub fn target(&self) -> Option<Target> {
        self.component_of(UnitId::PROGRAM).and_then(|(package, component)| package.target(component))
    }

    pub(super) fn unit(&self, unit: UnitId) -> &Unit {
        &self.units[unit.0]
    }

    pub(super) fn component(&self, id: ComponentId) -> (&Package, &Component) {
        let package = &self.packages[id.package].0;
        (package, &package.components[id.component])
    }

    pub(super) fn component_of(&self, unit: UnitId) -> Option<(&Package, &Component)> {
        self.unit(unit).component.map(|id| self.component(id))
    }

    fn new_unit(&mut self, id: ComponentId) -> Unit {
        let package = self.packages[id.package].0.clone();
        let is_first = self.units.iter().all(|unit| unit.component.is_none_or(|it| it.package != id.package));
        if let Some(build_type) = package.custom_setup.as_ref().filter(|_| is_first) {
            let message =
                format!("`{}` has `build-type: {build_type}`, and chf runs no `Setup.hs`", package.name);
            self.warnings
                .push(Diagnostic::warning(message).note("it is compiled as its description alone says"));
        }
        let component = &package.components[id.component];
        let mut unit = Unit::of(id, &package, component);
        unit.settings
            .refused
            .extend((!component.is_buildable).then(|| "a component with `buildable: False`".to_owned()));
        unit
    }

    fn unit_for(&mut self, id: ComponentId) -> UnitId {
        UnitId(self.units.iter().position(|unit| unit.component == Some(id)).unwrap_or_else(|| {
            let unit = self.new_unit(id);
            self.units.push(unit);
            self.units.len() - 1
        }))
    }

    pub fn find(&mut self, from: UnitId, module: &str, package: Option<&str>) -> Result<Found, Diagnostic> {
        self.answer(Request { from, module, package, reexports_followed: 0 })
    }

    /// The text of what [`find`](Self::find) found.
    pub fn read(&self, unit: UnitId, module: &str, file: Option<Place>) -> Result<ModuleText, Diagnostic> {
        let Some(file) = file else {
            let text = self.generated(unit, module).unwrap_or_default();
            let name = format!("{module}.hs (generated)");
            return Ok(ModuleText {
                name,
                bytes: text.into(),
                dialect: Dialect::Haskell,
                source: TextSource::Generated,
            });
        };
        let name = file.to_string();
        let dialect = if name.ends_with(".chf") { Dialect::Chf } else { Dialect::Haskell };
        Ok(ModuleText { name, bytes: file.read()?, dialect, source: TextSource::File(file) })
    }

    /// Whether the unit, or a package on disk that it sees, has a `Prelude` to be imported in place of chf's.
    pub fn replaces_prelude(&self, unit: UnitId) -> bool {
        self.component_of(unit).is_some_and(|(_, own)| own.modules().any(|module| module == "Prelude"))
            || self.visible_libraries(unit).iter().any(|&id| self.component(id).1.exposes("Prelude"))
    }

    fn answer(&mut self, request: Request) -> Result<Found, Diagnostic> {
        let Request { from, module, package, .. } = request;
        let is_own =
            |name| self.component_of(from).is_some_and(|(_, it)| it.kind == Kind::Library && it.name == name);
        if package.is_none_or(|name| name == "this" || is_own(name))
            && let Some(found) = self.in_own_folders(request)?
        {
            return Ok(found);
        }
        if let Some(found) = self.among(&self.visible_libraries(from), request)? {
            return Ok(found);
        }
        if known::library_has(module)
            && package.is_none_or(|name| known::is_provided(name) || known::version(name).is_some())
        {
            let owner = if self.project.remote.is_empty() { None } else { known::likely_package(module) };
            let replaced = owner.filter(|&name| self.is_from_elsewhere(from, name));
            return replaced
                .map_or_else(|| Ok(Found::Library(module.to_owned())), |name| Err(missing::remote(name)));
        }
        self.in_downloads(request)?.ok_or_else(|| missing::explain(self, request))
    }

    /// Whether the unit depends on a package of which the project wants a copy of its own.
    fn is_from_elsewhere(&self, unit: UnitId, package: &str) -> bool {
        let depends = |component: &Component| component.dependencies.iter().any(|it| it.package == package);
        self.project.remote.contains(package)
            && self.on_disk(package).is_none()
            && self.component_of(unit).is_some_and(|(_, component)| depends(component))
    }

    fn generated(&self, unit: UnitId, module: &str) -> Option<String> {
        generated::module(self.component_of(unit)?.0, module)
    }

    fn in_own_folders(&mut self, request: Request) -> Sought {
        let Request { from, module, .. } = request;
        let (unit, stem) = (self.unit(from), module.replace('.', "/"));
        let source = |file| Ok(Some(Found::Source { unit: from, name: module.to_owned(), file }));
        let file_in =
            |folder: &Place, end: &str| Some(folder.join(&format!("{stem}.{end}"))).filter(Place::is_file);
        let haskell_in =
            |folder: &Place| ["hs", "lhs", "chf"].into_iter().find_map(|end| file_in(folder, end));
        // What cabal generates hides a stand-in that is kept for GHCi.
        if self.generated(from, module).is_some() {
            return source(None);
        }
        for (folder, (end, tool)) in
            unit.source_folders.iter().flat_map(|it| OTHER_SOURCES.map(|other| (it, other)))
        {
            if let Some(file) = file_in(folder, end) {
                return Err(Diagnostic::error(format!("chf does not support modules that need {tool}"))
                    .note(format!("`{module}` is made from `{file}`, and chf runs no tool")));
            }
        }
        let folders =
            unit.program_folder.iter().chain(&unit.source_folders).chain(&unit.settings.import_folders);
        let Some(file) = folders.into_iter().find_map(haskell_in) else { return Ok(None) };
        // A library's module keeps its settings, though the program's folder or `-i` also leads to it.
        let leads_to_file =
            |folder: &Place| haskell_in(folder).is_some_and(|it| it.canonical() == file.canonical());
        let libraries =
            if unit.source_folders.iter().any(leads_to_file) { vec![] } else { self.visible_libraries(from) };
        let owner = libraries.into_iter().find(|&id| {
            let (package, library) = self.component(id);
            library.modules().any(|it| it == module)
                && package.source_folders(library).any(|it| leads_to_file(&it))
        });
        let unit = owner.map_or(from, |id| self.unit_for(id));
        Ok(Some(Found::Source { unit, name: module.to_owned(), file: Some(file) }))
    }

    /// The libraries on disk, or in the importer's own archive, that a unit may import from.
    pub(super) fn visible_libraries(&self, from: UnitId) -> Vec<ComponentId> {
        let own = self.unit(from).component;
        let mut wanted: Vec<_> =
            self.component_of(from).iter().flat_map(|(_, it)| &it.dependencies).cloned().collect();
        if from == UnitId::PROGRAM {
            let is_seen = |supply| supply == Supply::Named || (supply == Supply::Project && own.is_none());
            wanted
                .extend(self.packages.iter().filter(|it| is_seen(it.1)).map(|it| Dependency::on(&it.0.name)));
        }
        let mut libraries = vec![];
        for dependency in &wanted {
            let itself =
                own.map(|id| id.package).filter(|&it| self.packages[it].0.name == dependency.package);
            let Some(package) = itself.or_else(|| self.on_disk(&dependency.package)) else { continue };
            for id in self.libraries(package, dependency) {
                libraries.extend((Some(id) != own && !libraries.contains(&id)).then_some(id));
            }
        }
        libraries
    }

    pub(super) fn on_disk(&self, name: &str) -> Option<usize> {
        self.packages
            .iter()
            .position(|(package, supply)| *supply != Supply::Downloaded && package.name == name)
    }

    pub(super) fn libraries(&self, package: usize, wanted: &Dependency) -> Vec<ComponentId> {
        let components = self.packages[package].0.components.iter().enumerate();
        let chosen =
            components.filter(|(_, it)| it.kind == Kind::Library && wanted.libraries.contains(&it.name));
        chosen.map(|(component, _)| ComponentId { package, component }).collect()
    }

    /// The module of the one library among these that exposes it.
    pub(super) fn among(&mut self, libraries: &[ComponentId], request: Request) -> Sought {
        let mut found: Option<(ComponentId, Found)> = None;
        for &id in libraries {
            let (package, library) = self.component(id);
            let is_named = request.package.is_none_or(|name| name == package.name || name == library.name);
            if !is_named || !library.exposes(request.module) {
                continue;
            }
            let next = self.exposed(id, request)?;
            match &found {
                Some((first, earlier)) if !earlier.is_same(&next) => {
                    let names = [*first, id].map(|id| self.component(id).1.name.clone());
                    return Err(missing::ambiguous(request.module, &names));
                }
                _ => found = Some((id, next)),
            }
        }
        Ok(found.map(|(_, found)| found))
    }

    fn exposed(&mut self, id: ComponentId, request: Request) -> Result<Found, Diagnostic> {
        let from = self.unit_for(id);
        let Some(reexport) =
            self.component(id).1.reexports.iter().find(|it| it.name == request.module).cloned()
        else {
            return self.answer(Request { from, package: Some("this"), ..request });
        };
        if request.reexports_followed >= MAX_REEXPORTS {
            return Err(Diagnostic::error(format!(
                "packages re-export `{}` from each other in a cycle",
                request.module
            )));
        }
        let (module, package) = (&*reexport.original, reexport.package.as_deref());
        self.answer(Request { from, module, package, reexports_followed: request.reexports_followed + 1 })
    }
}

impl Found {
    fn is_same(&self, other: &Found) -> bool {
        match (self, other) {
            (Found::Library(own), Found::Library(other)) => own == other,
            (Found::Source { unit, name, .. }, Found::Source { unit: other_unit, name: other, .. }) => {
                (unit, name) == (other_unit, other)
            }
            _ => false,
        }
    }
}
