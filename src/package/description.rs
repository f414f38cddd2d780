//! From the fields of a description to a package's components.

use rustc_hash::FxHashMap;

use super::condition::Flags;
use super::dependency::{Dependency, package_name};
use super::fields::{self, Item};
use super::project::Project;
use super::version::Version;
use super::{Component, Fault, Kind, Package, Reexport, hpack, is_module_name};
use crate::source::{Diagnostic, Place};

/// Common stanzas that import each other twice over can stand for more text than there is memory.
const MAX_EXPANDED_BYTES: usize = 16 << 20;
const LEAST_ITEM_BYTES: usize = 64;

/// The project may set the package's flags, and add options.
pub fn describe(file: &Place, project: &Project) -> Result<Package, Diagnostic> {
    let (text, is_yaml) = (fields::text_of(file)?, file.to_string().ends_with(".yaml"));
    let items = if is_yaml { hpack::translate(&text, file) } else { fields::parse(&text).map(with_sections) };
    let mut package = items.and_then(|it| package(&it, file, project)).map_err(|fault| fault.within(file))?;
    if is_yaml {
        hpack::infer_modules(&mut package)?;
    }
    Ok(package)
}

/// Before cabal 1.2 the library's fields stood at the top, and each `executable:` began a program.
fn with_sections(items: Vec<Item>) -> Vec<Item> {
    if items.iter().any(|item| item.body.is_some()) {
        return items;
    }
    let mut groups = items.chunk_by(|_, next| next.name != "executable");
    let top = groups.next().unwrap_or_default();
    let section = |name: &str, text: &str, fields: Vec<Item>| Item {
        name: name.to_owned(),
        text: text.to_owned(),
        body: Some(fields),
        line: 1,
    };
    let has_library = top.iter().any(|item| item.name == "exposed-modules");
    let library = has_library.then(|| section("library", "", top.to_vec()));
    let programs = groups.map(|group| section("executable", &group[0].text, group.to_vec()));
    top.iter().cloned().chain(library).chain(programs).collect()
}

fn package(items: &[Item], file: &Place, project: &Project) -> Result<Package, Fault> {
    let field = |name: &str| items.iter().rfind(|item| item.name == name && item.body.is_none());
    let required =
        |name: &str| field(name).ok_or_else(|| Fault::new(1, format!("the package has no `{name}`")));
    let (name, version) = (required("name")?, required("version")?);
    if package_name(&name.word()).is_none_or(|(_, rest)| !rest.is_empty()) {
        return Err(name.fault(format!("`{}` is not a package's name", name.text)));
    }
    let mut package = Package {
        name: name.word(),
        version: Version::parse(&version.word())
            .ok_or_else(|| version.fault(format!("`{}` is not a version", version.text)))?,
        components: vec![],
        description: file.clone(),
        data_folder: field("data-dir").map(Item::word).unwrap_or_default(),
        custom_setup: field("build-type").map(Item::word).filter(|it| !it.eq_ignore_ascii_case("simple")),
    };
    let is_local = matches!(file, Place::Disk(_));
    let mut reader = Reader { flags: declared_flags(items)?, common: FxHashMap::default(), bytes: 0 };
    reader.flags.extend(project.flags_of(&package.name, is_local));
    let added_options = project.ghc_options_of(&package.name, is_local);
    let shared: Vec<_> = items.iter().filter(|it| it.name == "build-depends" && it.body.is_none()).collect();
    let is_configured = package.custom_setup.is_some()
        && package.folder().join(&format!("{}.buildinfo.in", package.name)).is_file();
    for (section, body) in items.iter().filter_map(|item| Some((item, item.body.as_deref()?))) {
        let kind = match &*section.name {
            "library" => Kind::Library,
            "executable" => Kind::Executable,
            "test-suite" => Kind::TestSuite,
            "benchmark" => Kind::Benchmark,
            "common" => {
                reader.common.entry(section.word()).or_insert(body);
                continue;
            }
            "if" => return Err(section.fault("a conditional belongs inside a component's section")),
            _ => continue,
        };
        let name = if section.text.is_empty() { package.name.clone() } else { section.word() };
        let mut component = Component { kind, name, is_buildable: true, ..Component::default() };
        shared.iter().try_for_each(|field| reader.charge(field).and_then(|()| set(&mut component, field)))?;
        reader.read(&mut component, body, 0)?;
        if component.source_folders.is_empty() {
            component.source_folders.push(".".to_owned());
        }
        component.ghc_options.extend(added_options.iter().cloned());
        component
            .refused
            .extend(is_configured.then(|| "settings that a `configure` script writes".to_owned()));
        package.components.push(component);
    }
    name_internal_libraries(&mut package);
    Ok(package)
}

fn declared_flags(items: &[Item]) -> Result<Flags, Fault> {
    let sections = items.iter().filter(|item| item.name == "flag");
    let declared = sections.map(|flag| {
        let default = flag.body.iter().flatten().rfind(|field| field.name == "default");
        Ok((flag.word().to_lowercase(), default.map_or(Ok(true), Item::truth)?))
    });
    declared.collect()
}

/// A dependency may name one of the package's own libraries as if it were a package.
fn name_internal_libraries(package: &mut Package) {
    let libraries = package.components.iter().filter(|it| it.kind == Kind::Library);
    let names: std::collections::BTreeSet<_> = libraries.map(|library| library.name.clone()).collect();
    for dependency in package.components.iter_mut().flat_map(|it| &mut it.dependencies) {
        if names.contains(&dependency.package) {
            dependency.package.clone_from(&package.name);
        }
    }
}

struct Reader<'a> {
    flags: Flags,
    common: FxHashMap<String, &'a [Item]>,
    bytes: usize,
}

impl<'a> Reader<'a> {
    /// As in cabal, what a conditional adds comes after every plain field, wherever that stands.
    fn read(&mut self, component: &mut Component, body: &'a [Item], depth: usize) -> Result<(), Fault> {
        let mut branches = vec![];
        self.read_plain(component, body, &mut branches, depth)?;
        branches.into_iter().try_for_each(|branch| self.read(component, branch, depth + 1))
    }

    fn read_plain(
        &mut self,
        component: &mut Component,
        body: &'a [Item],
        branches: &mut Vec<&'a [Item]>,
        depth: usize,
    ) -> Result<(), Fault> {
        for item in body {
            self.charge(item)?;
            match (&*item.name, &item.body) {
                ("import", None) if depth > fields::MAX_DEPTH => {
                    return Err(item.fault("common stanzas import each other in a cycle, or over 100 deep"));
                }
                ("import", None) => {
                    for name in item.words() {
                        let Some(&stanza) = self.common.get(&name) else {
                            return Err(item.fault(format!("no `common {name}` stands above this")));
                        };
                        self.read_plain(component, stanza, branches, depth + 1)?;
                    }
                }
                (_, None) => set(component, item)?,
                ("if" | "elif" | "else", _) => {}
                (name, _) => return Err(item.fault(format!("`{name}` needs a `:` to be a field"))),
            }
        }
        branches.extend(fields::chosen(body, &self.flags)?.into_iter().map(|(_, branch)| branch));
        Ok(())
    }

    fn charge(&mut self, item: &Item) -> Result<(), Fault> {
        self.bytes += item.text.len().max(LEAST_ITEM_BYTES);
        match self.bytes > MAX_EXPANDED_BYTES {
            true => Err(item.fault("with its common stanzas put in, the description is over 16 MiB")),
            false => Ok(()),
        }
    }
}

/// The fields that are left out concern C, linking, documentation or tools, as cabal's unknown ones do nothing.
fn set(component: &mut Component, field: &Item) -> Result<(), Fault> {
    let modules = || match field.words().into_iter().partition::<Vec<_>, _>(|it| is_module_name(it)) {
        (names, others) if others.is_empty() => Ok(names),
        (_, others) => Err(field.fault(format!("`{}` is not a module's name", others[0]))),
    };
    let unreadable =
        |entry: &str| field.fault(format!("`{entry}` cannot be read as part of `{}`", field.name));
    match &*field.name {
        "buildable" => component.is_buildable &= field.truth()?,
        "main-is" => component.main = Some(field.word()),
        "exposed-modules" => component.exposed_modules.extend(modules()?),
        "other-modules" | "test-module" => component.other_modules.extend(modules()?),
        hpack::MENTIONED => component.mentioned.extend(field.words()),
        "hs-source-dirs" | "hs-source-dir" => component.source_folders.extend(field.words()),
        "default-language" => component.language = Some(field.word()),
        "default-extensions" | "extensions" => component.extensions.extend(field.words()),
        "cpp-options" => component.cpp_options.extend(field.arguments()),
        "ghc-options" => component.ghc_options.extend(field.arguments()),
        "include-dirs" => component.include_folders.extend(field.words()),
        "build-depends" => {
            for entry in field.entries() {
                component.dependencies.push(Dependency::parse(entry).ok_or_else(|| unreadable(entry))?);
            }
        }
        "reexported-modules" => {
            for entry in field.entries() {
                component.reexports.push(reexport(entry).ok_or_else(|| unreadable(entry))?);
            }
        }
        "mixins" | "signatures" | "code-generators" | "defaults" | "verbatim" if !field.text.is_empty() => {
            component.refused.push(format!("the field `{}`", field.name));
        }
        _ => {}
    }
    Ok(())
}

fn reexport(entry: &str) -> Option<Reexport> {
    let (package, rest) = entry.split_once(':').map_or((None, entry), |(it, rest)| (Some(it.trim()), rest));
    let (original, name) = match rest.split_whitespace().collect::<Vec<_>>()[..] {
        [name] => (name, name),
        [original, "as", name] => (original, name),
        _ => return None,
    };
    let package = package.map(str::to_owned);
    is_module_name(original).then(|| Reexport {
        package,
        original: original.to_owned(),
        name: name.to_owned(),
    })
}
