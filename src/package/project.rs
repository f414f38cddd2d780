//! What surrounds a package: `cabal.project`, a freeze file, and the plan that cabal last made.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::Value;

use super::Fault;
use super::condition::Flags;
use super::dependency::package_name;
use super::fields::{self, Item};
use super::version::{Range, Version};
use crate::source::{Diagnostic, Place};

pub const PROJECT_FILE: &str = "cabal.project";
const VERSION_FILES: [&str; 2] = ["cabal.config", "cabal.project.freeze"];
const FILES: [&str; 4] = [VERSION_FILES[0], PROJECT_FILE, VERSION_FILES[1], "cabal.project.local"];
const PLAN_FILE: &str = "dist-newstyle/cache/plan.json";
const MAX_IMPORTS: usize = 100;

#[derive(Default)]
pub struct Project {
    /// Folders, descriptions and archives.
    pub packages: Vec<Place>,
    /// Packages that it takes from somewhere other than its folders and cabal's downloads.
    pub remote: BTreeSet<String>,
    /// An imported address, whose constraints chf cannot know.
    pub unread_import: Option<String>,
    pub planned: BTreeMap<String, Version>,
    constraints: Vec<(String, Range)>,
    /// Later ones win.
    flags: Vec<(Scope, String, bool)>,
    ghc_options: Vec<(Scope, Vec<String>)>,
}

#[derive(Clone)]
enum Scope {
    Local,
    Every,
    Only(String),
}

impl Scope {
    fn covers(&self, package: &str, is_local: bool) -> bool {
        match self {
            Scope::Local => is_local,
            Scope::Every => true,
            Scope::Only(name) => name == package,
        }
    }
}

impl Project {
    /// Reads whichever of the files the folder has.
    pub fn read(folder: &Place) -> Result<Project, Diagnostic> {
        Project::read_files(folder, &FILES)
    }

    /// For a package that another program uses. How its authors build it is not that program's concern.
    pub fn read_versions(folder: &Place) -> Result<Project, Diagnostic> {
        Project::read_files(folder, &VERSION_FILES)
    }

    fn read_files(folder: &Place, names: &[&str]) -> Result<Project, Diagnostic> {
        let mut reader = Reader { project: Project::default(), folder, imports: 0 };
        reader.project.read_plan(&folder.join(PLAN_FILE))?;
        for file in names.iter().map(|name| folder.join(name)).filter(Place::is_file) {
            reader.file(&file)?;
        }
        Ok(reader.project)
    }

    /// Takes from another project the versions of the packages that this one says nothing of.
    pub fn adopt_versions(&mut self, other: Project) {
        let own: BTreeSet<_> =
            self.constraints.iter().map(|it| &it.0).chain(self.planned.keys()).cloned().collect();
        self.constraints.extend(other.constraints.into_iter().filter(|(name, _)| !own.contains(name)));
        self.planned.extend(other.planned.into_iter().filter(|(name, _)| !own.contains(name)));
        self.remote.extend(other.remote.into_iter().filter(|name| !own.contains(name)));
        let is_adopted = |scope: &Scope| matches!(scope, Scope::Only(name) if !own.contains(name));
        self.flags.splice(0..0, other.flags.into_iter().filter(|(scope, ..)| is_adopted(scope)));
    }

    pub(super) fn constraint_on(&self, package: &str) -> Range {
        Range::All(self.constraints.iter().filter(|it| it.0 == package).map(|it| it.1.clone()).collect())
    }

    pub(super) fn flags_of(&self, package: &str, is_local: bool) -> Flags {
        let own = self.flags.iter().filter(|(scope, ..)| scope.covers(package, is_local));
        own.map(|(_, flag, value)| (flag.clone(), *value)).collect()
    }

    pub(super) fn ghc_options_of(&self, package: &str, is_local: bool) -> Vec<String> {
        let own = self.ghc_options.iter().filter(|(scope, _)| scope.covers(package, is_local));
        own.flat_map(|(_, options)| options).cloned().collect()
    }

    fn read_plan(&mut self, file: &Place) -> Result<(), Diagnostic> {
        if !file.is_file() {
            return Ok(());
        }
        let plan: Value = serde_json::from_str(&file.text()?).map_err(|cause| {
            Diagnostic::error(format!("`{file}` is not a plan of cabal's: {cause}"))
                .help("delete it, or have cabal write it again")
        })?;
        for entry in plan["install-plan"].as_array().into_iter().flatten() {
            let version = entry["pkg-version"].as_str().and_then(Version::parse);
            let (Some(name), Some(version)) = (entry["pkg-name"].as_str(), version) else { continue };
            match entry["pkg-src"]["type"].as_str() {
                // A local package's flags are its defaults, however cabal was last called.
                Some("local" | "local-tar") => continue,
                Some("source-repo" | "remote-tar") => _ = self.remote.insert(name.to_owned()),
                _ => _ = self.planned.entry(name.to_owned()).or_insert(version),
            }
            for (flag, value) in entry["flags"].as_object().into_iter().flatten() {
                self.flags.push((Scope::Only(name.to_owned()), flag.to_lowercase(), value == true));
            }
        }
        Ok(())
    }

    /// `+fast -debug threaded`
    fn set_flags(&mut self, scope: &Scope, text: &str) {
        for word in text.split([' ', '\t', '\n', ',']).filter(|word| !word.is_empty()) {
            let flag = word.trim_start_matches(['+', '-']).to_lowercase();
            self.flags.push((scope.clone(), flag, !word.starts_with('-')));
        }
    }

    /// `any.stm ==2.5.0.0`, `text +simdutf` or `base installed`
    fn constrain(&mut self, entry: &str) -> Option<()> {
        let (name, rest) = package_name(entry.strip_prefix("any.").unwrap_or(entry))?;
        match (Range::parse(rest), rest.trim()) {
            (Some(range), _) => self.constraints.push((name.to_owned(), range)),
            (_, "installed" | "source" | "test" | "bench") => {}
            // These are about the dependencies of a `Setup.hs` or of a tool.
            (_, rest) if rest.starts_with(['.', ':']) => {}
            (_, rest) if rest.contains(['<', '>', '=']) => return None,
            (_, flags) => self.set_flags(&Scope::Only(name.to_owned()), flags),
        }
        Some(())
    }
}

struct Reader<'a> {
    project: Project,
    folder: &'a Place,
    imports: usize,
}

impl Reader<'_> {
    fn file(&mut self, file: &Place) -> Result<(), Diagnostic> {
        let items = fields::parse(&fields::text_of(file)?).map_err(|fault| fault.within(file))?;
        self.items(&items, &Scope::Local, file)
    }

    fn items(&mut self, items: &[Item], scope: &Scope, file: &Place) -> Result<(), Diagnostic> {
        let chosen = fields::chosen(items, &Flags::default()).map_err(|fault| fault.within(file))?;
        let chosen: BTreeMap<_, _> = chosen.into_iter().collect();
        for (at, item) in items.iter().enumerate() {
            match (&*item.name, item.body.as_deref()) {
                ("import", None) if item.text.contains("://") => {
                    self.project.unread_import = Some(item.word())
                }
                ("import", None) if self.imports >= MAX_IMPORTS => {
                    return Err(item
                        .fault("project files import each other in a cycle, or over 100 times")
                        .within(file));
                }
                ("import", None) => {
                    self.imports += 1;
                    let imported = file.parent().join(&item.word());
                    if !imported.is_file() {
                        return Err(item.fault(format!("there is no file `{imported}`")).within(file));
                    }
                    self.file(&imported)?;
                }
                (_, None) => self.field(item, scope).map_err(|fault| fault.within(file))?,
                ("package", Some(body)) if item.text == "*" => self.items(body, &Scope::Every, file)?,
                ("package", Some(body)) => self.items(body, &Scope::Only(item.word()), file)?,
                ("program-options", Some(body)) => self.items(body, &Scope::Local, file)?,
                ("source-repository-package", Some(body)) => {
                    self.project.remote.extend(repository_packages(body))
                }
                _ => chosen.get(&at).into_iter().try_for_each(|body| self.items(body, scope, file))?,
            }
        }
        Ok(())
    }

    fn field(&mut self, field: &Item, scope: &Scope) -> Result<(), Fault> {
        match &*field.name {
            "packages" | "optional-packages" => {
                for pattern in field.entries().flat_map(|entry| fields::split(entry, char::is_whitespace)) {
                    self.add_packages(&pattern, field)?;
                }
            }
            "constraints" => {
                for entry in field.entries() {
                    self.project
                        .constrain(entry)
                        .ok_or_else(|| field.fault(format!("`{entry}` is not a constraint")))?;
                }
            }
            "flags" => self.project.set_flags(scope, &field.text),
            "ghc-options" => self.project.ghc_options.push((scope.clone(), field.arguments())),
            _ => {}
        }
        Ok(())
    }

    fn add_packages(&mut self, pattern: &str, field: &Item) -> Result<(), Fault> {
        if pattern.contains("://") {
            let file = pattern.rsplit('/').next().unwrap_or_default();
            self.project.remote.extend(file.rsplit_once('-').map(|(name, _)| name.to_owned()));
            return Ok(());
        }
        let is_literal = !pattern.contains(['*', '{']);
        let mut found = matches(self.folder, pattern)
            .ok_or_else(|| field.fault(format!("`{pattern}` is not a pattern of paths")))?;
        found.retain(super::discovery::holds_package);
        // Before hpack has run, only the `package.yaml` of a listed `.cabal` file is there.
        if found.is_empty() && pattern.ends_with(".cabal") {
            let folder = pattern.rsplit_once('/').map_or(".", |(folder, _)| folder);
            found = matches(self.folder, folder).unwrap_or_default();
            found.retain(super::discovery::holds_package);
        }
        if found.is_empty() && field.name == "packages" && is_literal {
            return Err(field.fault(format!("there is no package at `{pattern}`")));
        }
        self.project.packages.extend(found);
        Ok(())
    }
}

/// Each part of a pattern may have `*`, and one `{a,b}`.
fn matches(folder: &Place, pattern: &str) -> Option<Vec<Place>> {
    const MAX_MATCHES: usize = 10_000;
    let mut places = vec![if pattern.starts_with('/') { folder.join("/") } else { folder.clone() }];
    for part in pattern.split('/').filter(|part| !part.is_empty()) {
        if !part.contains(['*', '{']) {
            places = places.iter().map(|place| place.join(part)).collect();
            continue;
        }
        let alternatives: Vec<String> = match part.split_once('{') {
            Some((before, rest)) => {
                let (choices, after) = rest.split_once('}')?;
                choices.split(',').take(MAX_MATCHES).map(|choice| [before, choice, after].concat()).collect()
            }
            None => vec![part.to_owned()],
        };
        let patterns: Vec<_> =
            alternatives.iter().map(|it| glob::Pattern::new(it).ok()).collect::<Option<_>>()?;
        let is_wanted = |name: &str| !name.starts_with('.') && patterns.iter().any(|it| it.matches(name));
        let below =
            places.iter().flat_map(|place| place.entries(is_wanted).into_iter().map(|it| place.join(&it)));
        places = below.take(MAX_MATCHES + 1).collect();
        if places.len() > MAX_MATCHES {
            return None;
        }
    }
    Some(places)
}

/// The stanza does not name its packages, but their folders nearly always do.
fn repository_packages(stanza: &[Item]) -> Vec<String> {
    let paths =
        stanza.iter().filter(|field| matches!(&*field.name, "location" | "subdir")).flat_map(Item::words);
    let last_part = |path: String| {
        Some(path.trim_end_matches('/').rsplit('/').next()?.trim_end_matches(".git").to_owned())
    };
    paths.filter_map(last_part).collect()
}
