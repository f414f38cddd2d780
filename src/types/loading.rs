//! Reading the module that an import names, once.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Edition, Environment, Flavour, ModuleId, library, scope};
use crate::package::{Found, Search, UnitId};
use crate::source::{Diagnostic, Name, Place, Sources, Span};
use crate::syntax::{Extensions, ast};

/// Two packages may each have a module of one name.
type Key = (UnitId, Name);

#[derive(Default)]
pub struct Loader {
    pub search: Search,
    pub edition: Edition,
    /// What a line at the prompt starts from.
    pub default_extensions: Extensions,
    /// The module in each file that has been read, by the file's name.
    pub module_in_file: FxHashMap<String, Name>,
    pub(super) library: FxHashMap<Name, ModuleId>,
    /// Apart from the library's, whose own imports they must not replace.
    from_files: FxHashMap<Key, ModuleId>,
    /// The modules whose errors have been reported.
    faulty_files: FxHashSet<Key>,
    /// The imports that have led to the library, so that the disk need not be searched again.
    provided: FxHashMap<(Key, Option<Name>), ModuleId>,
    /// The imports being followed.
    chain: Vec<Key>,
    /// The unit of a module that has been parsed for an import, and is about to be checked.
    entering: Option<UnitId>,
}

impl Environment {
    /// Finds and declares all that a module imports by name.
    pub(super) fn follow_imports(
        &mut self,
        module: ModuleId,
        imports: &[ast::Import],
        sources: &mut Sources,
    ) {
        let unit = self.loader.entering.take().unwrap_or_else(|| {
            // At the prompt, the files may have been mended since the last line.
            self.loader.faulty_files.clear();
            self.loader.provided.clear();
            UnitId::PROGRAM
        });
        self.loader.chain.push((unit, self[module].name));
        self.replace_prelude(module, unit, sources);
        for import in imports {
            self.import(module, import, sources);
        }
        self.loader.chain.pop();
        self.diagnostics.append(&mut self.loader.search.warnings);
    }

    /// A package's own `Prelude` is the one that is imported without asking.
    fn replace_prelude(&mut self, module: ModuleId, unit: UnitId, sources: &mut Sources) {
        let name = Name::new("Prelude");
        let implicit = self[module].imports.iter().position(|it| it.is_implicit && it.module == name);
        let Some(at) = implicit.filter(|_| self.loader.search.replaces_prelude(unit)) else { return };
        if self[module].name == name {
            self[module].imports.remove(at);
        } else if let Some(found) = self.load(unit, name, None, None, sources) {
            let names = self[found].exports.clone();
            let import = &mut self[module].imports[at];
            (import.from, import.names) = (found, names);
        } else {
            self[module].is_faulty = true;
        }
    }

    /// The module that an import names, checked. If there is none, the reason has been reported.
    pub(super) fn find_module(
        &mut self,
        importer: ModuleId,
        import: &ast::Import,
        sources: &mut Sources,
    ) -> Option<ModuleId> {
        let ast::Ident { name, span } = import.module;
        if !self.is_users(importer) {
            let found = self.library_module(name, sources);
            let absent = || Diagnostic::error(format!("internal error: the library has no module `{name}`"));
            self.diagnostics.extend(found.is_none().then(|| absent().label(span, "imported here")));
            return found;
        }
        let unit = self.loader.chain.last().map_or(UnitId::PROGRAM, |&(unit, _)| unit);
        self.load(unit, name, import.package.map(|package| package.name), Some(span), sources)
    }

    /// Checks a module of the program's own component, and tells whether it is sound.
    pub fn check_listed_module(&mut self, name: &str, sources: &mut Sources) -> bool {
        self.load(UnitId::PROGRAM, Name::new(name), Some(Name::new("this")), None, sources).is_some()
    }

    fn load(
        &mut self,
        importer: UnitId,
        name: Name,
        package: Option<Name>,
        span: Option<Span>,
        sources: &mut Sources,
    ) -> Option<ModuleId> {
        let import = ((importer, name), package);
        if let Some(&module) = self.loader.provided.get(&import) {
            return Some(module);
        }
        let error = match self.loader.search.find(importer, name.as_str(), package.map(Name::as_str)) {
            Ok(Found::Library(name)) if library::is_internal(&name) => labelled(
                Diagnostic::error(format!("the module `{name}` is internal to chf's library")),
                span,
                "a program cannot import it",
            ),
            Ok(Found::Library(name)) => {
                let name = self.loader.edition.module(&name);
                let found = self.library_module(name, sources);
                self.loader.provided.extend(found.map(|module| (import, module)));
                return found;
            }
            Ok(Found::Source { unit, name, file }) => {
                return self.load_once((unit, Name::new(&name)), file, span, sources);
            }
            Err(error) if error.help.is_some() || error.lack().is_some() => {
                labelled(error, span, "imported here")
            }
            Err(error) => {
                let known = library::module_names().filter(|it| !library::is_internal(it));
                let others = known.map(|it| Name::new(&it)).filter(|&it| it != name);
                scope::suggesting(labelled(error, span, "unknown module"), name, others)
            }
        };
        self.report(error);
        None
    }

    fn load_once(
        &mut self,
        key: Key,
        file: Option<Place>,
        span: Option<Span>,
        sources: &mut Sources,
    ) -> Option<ModuleId> {
        if let Some(&module) = self.loader.from_files.get(&key) {
            return Some(module);
        }
        if self.loader.faulty_files.contains(&key) {
            return None;
        }
        if let Some(at) = self.loader.chain.iter().position(|&loading| loading == key) {
            let chain: Vec<_> =
                self.loader.chain[at..].iter().chain([&key]).map(|it| format!("`{}`", it.1)).collect();
            let error = Diagnostic::error("modules import each other in a cycle");
            self.report(labelled(error, span, "this closes the cycle").note(chain.join(" imports ")));
            return None;
        }
        let checked = self.read_and_check(key, file, span, sources);
        let sound =
            checked.map_err(|errors| self.diagnostics.extend(errors)).ok().filter(|&it| !self[it].is_faulty);
        self.loader.from_files.extend(sound.map(|module| (key, module)));
        self.loader.faulty_files.extend(sound.is_none().then_some(key));
        sound
    }

    fn read_and_check(
        &mut self,
        (unit, name): Key,
        file: Option<Place>,
        span: Option<Span>,
        sources: &mut Sources,
    ) -> Result<ModuleId, Vec<Diagnostic>> {
        let refuse = |error| vec![labelled(error, span, "imported here")];
        let text = self.loader.search.read(unit, name.as_str(), file).map_err(refuse)?;
        let (shown, flavour) = (text.name.clone(), Flavour::of(text.dialect));
        self.loader.module_in_file.insert(shown.clone(), name);
        let (_, syntax) = self.loader.search.parse(unit, text, sources)?;
        if syntax.name.map_or("Main", |declared| declared.name.as_str()) != name.as_str() {
            return Err(refuse(Diagnostic::error(format!(
                "`{shown}` does not begin with `module {name} where`"
            ))));
        }
        self.loader.entering = Some(unit);
        Ok(self.check_module(syntax, flavour, None, false, sources))
    }
}

/// A module that a description lists has no import to point at.
fn labelled(error: Diagnostic, span: Option<Span>, message: &str) -> Diagnostic {
    span.into_iter().fold(error, |error, span| error.label(span, message))
}
