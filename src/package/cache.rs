//! The source archives that cabal has downloaded, and which version of each to take.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use super::dependency::Dependency;
use super::fields;
use super::project::Project;
use super::version::Version;
use crate::source::Place;

#[derive(Default)]
pub struct Cache {
    /// Each holds `NAME/VERSION/NAME-VERSION.tar.gz`.
    repositories: Vec<Place>,
}

impl Cache {
    pub fn locate() -> Cache {
        let variable = |name| std::env::var_os(name).filter(|it| !it.is_empty()).map(PathBuf::from);
        let below_home = |path| std::env::home_dir().map(|home| home.join(path));
        let standard = |name, usual| Some(variable(name).or_else(|| below_home(usual))?.join("cabal"));
        let folders_for = |name, usual| match variable("CABAL_DIR") {
            Some(folder) => vec![folder],
            None => {
                let on_windows = variable("APPDATA").map(|it| it.join("cabal"));
                [below_home(".cabal"), standard(name, usual), on_windows].into_iter().flatten().collect()
            }
        };
        let usual_files = folders_for("XDG_CONFIG_HOME", ".config").into_iter().map(|it| it.join("config"));
        let configuration = variable("CABAL_CONFIG").into_iter().chain(usual_files).find(|it| it.is_file());
        let usual = folders_for("XDG_CACHE_HOME", ".cache").into_iter().map(|it| it.join("packages"));
        let roots = configuration.and_then(configured_folder).into_iter().chain(usual).map(Place::Disk);
        let repositories =
            roots.flat_map(|root| root.entries(|_| true).into_iter().map(move |it| root.join(&it)));
        Cache { repositories: repositories.collect() }
    }

    pub fn names(&self) -> BTreeSet<String> {
        self.repositories
            .iter()
            .flat_map(|repository| repository.entries(|name| !name.contains('.')))
            .collect()
    }

    fn versions(&self, name: &str) -> BTreeMap<Version, PathBuf> {
        let mut found = BTreeMap::new();
        for folder in self.repositories.iter().map(|repository| repository.join(name)) {
            for text in folder.entries(|_| true) {
                let archive = folder.join(&format!("{text}/{name}-{text}.tar.gz"));
                if let (Some(version), true, Place::Disk(path)) =
                    (Version::parse(&text), archive.is_file(), archive)
                {
                    found.entry(version).or_insert(path);
                }
            }
        }
        found
    }

    /// The version that the project fixes, or else the newest that is allowed. An error says why there is none.
    pub fn choose(&self, wanted: &Dependency, project: &Project) -> Result<(Version, PathBuf), String> {
        let name = &wanted.package;
        if project.remote.contains(name) {
            return Err(super::missing::remote(name).message);
        }
        let mut versions = self.versions(name);
        if let Some(version) = fixed_version(name, project) {
            let archive = versions.remove(&version);
            let reason = format!("the project uses `{name}-{version}`, which cabal has not downloaded");
            return Ok((version, archive.ok_or(reason)?));
        }
        if versions.is_empty() {
            return Err(format!("cabal has not downloaded `{name}`"));
        }
        if let Some(address) = &project.unread_import {
            return Err(format!(
                "the version of `{name}` may be set by {address}, and cabal has made no plan"
            ));
        }
        let (constraint, listed) = (project.constraint_on(name), versions.keys().map(Version::to_string));
        let listed = listed.collect::<Vec<_>>().join(", ");
        let newest =
            versions.into_iter().rfind(|(it, _)| wanted.range.contains(it) && constraint.contains(it));
        newest.ok_or_else(|| {
            format!("`{}` is wanted, and what cabal has downloaded ({listed}) is not allowed", wanted.written)
        })
    }
}

/// A plan that goes against the constraints is older than they are.
pub fn fixed_version(name: &str, project: &Project) -> Option<Version> {
    let constraint = project.constraint_on(name);
    project.planned.get(name).filter(|planned| constraint.contains(planned)).or(constraint.only()).cloned()
}

fn configured_folder(file: PathBuf) -> Option<PathBuf> {
    let items = fields::parse(&fields::text_of(&Place::Disk(file)).ok()?).ok()?;
    items.iter().find(|item| item.name == "remote-repo-cache").map(|item| item.word().into())
}
