//! The last place where a module is sought, and the version of each package that is in use.

use super::archive::{self, Extent};
use super::cache::fixed_version;
use super::dependency::{Dependency, package_name};
use super::discovery::read_package;
use super::search::{Request, Search, Sought, Supply, UnitId};
use super::{Package, known, missing};
use crate::cpp::PackageVersion;
use crate::source::{Diagnostic, Place};

impl Search {
    /// A component sees the archives that it depends on. A program outside any sees them all.
    pub(super) fn in_downloads(&mut self, request: Request) -> Sought {
        let own = self.unit(request.from).component;
        let askers = own.map_or_else(|| self.visible_libraries(request.from), |id| vec![id]);
        let mut wanted: Vec<_> =
            askers.iter().flat_map(|&id| &self.component(id).1.dependencies).cloned().collect();
        let likely = request.package.or(known::likely_package(request.module));
        let is_name = |name: &&str| package_name(name).is_some_and(|it| it.0 == *name);
        wanted.extend(likely.filter(is_name).filter(|_| own.is_none()).map(Dependency::on));
        wanted.retain(|it| request.package.is_none_or(|name| name == it.package));
        wanted.sort_by_key(|it| Some(&*it.package) != likely);
        for dependency in &wanted {
            if let Some(found) = self.in_download(dependency, request)? {
                return Ok(Some(found));
            }
        }
        if own.is_some() || request.package.is_some() {
            return Ok(None);
        }
        let exposes = |it: &&Package| {
            it.components.iter().any(|own| own.name == it.name && own.exposes(request.module))
        };
        let names: Vec<_> = self.catalogue().iter().filter(exposes).map(|it| it.name.clone()).collect();
        match &names[..] {
            [] => Ok(None),
            [only] => self.in_download(&Dependency::on(only), request),
            several => Err(missing::ambiguous(request.module, several)),
        }
    }

    /// An archive that cannot be read is left out.
    fn catalogue(&self) -> &[Package] {
        let described = |name: &String| {
            let (_, path) = self.cache.choose(&Dependency::on(name), &self.project).ok()?;
            let package =
                read_package(&archive::open(&path, Extent::Description).ok()?, &self.project).ok()?;
            (package.name == *name).then_some(package)
        };
        self.catalogue.get_or_init(|| self.cache.names().iter().filter_map(described).collect())
    }

    fn in_download(&mut self, wanted: &Dependency, request: Request) -> Sought {
        let name = &wanted.package;
        if self.on_disk(name).is_some() {
            return Ok(None);
        }
        if !self.downloads.contains_key(name) {
            let position = self.unpack(wanted);
            self.downloads.insert(name.clone(), position);
        }
        let Ok(position) = self.downloads[name] else { return Ok(None) };
        let found = self.among(&self.libraries(position, wanted), request)?;
        let version = &self.packages[position].0.version;
        if found.is_some() && !wanted.range.contains(version) && fixed_version(name, &self.project).is_none()
        {
            let message =
                format!("`{}` is wanted here, but `{name}-{version}` is in use already", wanted.written);
            return Err(
                Diagnostic::error(message).help("run `cabal freeze`, or give one version with `--package`")
            );
        }
        Ok(found)
    }

    fn unpack(&mut self, wanted: &Dependency) -> Result<usize, String> {
        let (version, path) = self.cache.choose(wanted, &self.project)?;
        let package =
            read_package(&Place::Disk(path.clone()), &self.project).map_err(|error| error.message)?;
        if (&package.name, &package.version) != (&wanted.package, &version) {
            return Err(format!(
                "the archive `{}` holds `{}-{}`",
                path.display(),
                package.name,
                package.version
            ));
        }
        self.packages.push((package.into(), Supply::Downloaded));
        Ok(self.packages.len() - 1)
    }

    /// Cabal defines the version macros of a component's dependencies, and GHC alone those of all that it has.
    pub(super) fn version_for_macro(&self, unit: UnitId, spelling: &str) -> PackageVersion {
        let is_spelt = |name: &str| name.replace('-', "_") == spelling;
        let wanted = match self.component_of(unit) {
            Some((package, _)) if is_spelt(&package.name) => {
                return PackageVersion::Known(package.version.0.clone());
            }
            Some((_, component)) => component.dependencies.iter().find(|it| is_spelt(&it.package)).cloned(),
            None => Some(Dependency::on(&spelling.replace('_', "-"))),
        };
        let Some(wanted) = wanted else { return PackageVersion::NotADependency };
        let name = &*wanted.package;
        let in_use = |position: usize| self.packages[position].0.version.clone();
        let version = (self.on_disk(name).map(in_use))
            .or_else(|| known::version(name).filter(|_| known::is_provided(name)))
            .or_else(|| self.downloads.get(name)?.clone().ok().map(in_use))
            .or_else(|| fixed_version(name, &self.project))
            .or_else(|| Some(self.cache.choose(&wanted, &self.project).ok()?.0))
            .or_else(|| known::version(name));
        match version {
            Some(version) => PackageVersion::Known(version.0),
            None if self.unit(unit).component.is_none() => PackageVersion::NotADependency,
            None => PackageVersion::Unknown(missing::version(name)),
        }
    }
}
