//! Finding the module that an import names, and reading it once.

use std::path::PathBuf;

use rustc_hash::FxHashMap;

use super::{Environment, Flavour, ModuleId, library, scope};
use crate::source::{self, Diagnostic, Dialect, Name, Origin, Sources};
use crate::syntax::{self, Extensions, ast};

#[derive(Default)]
pub struct Loader {
    /// Where the user's other modules are.
    pub directory: Option<PathBuf>,
    /// What those modules start from, before their own pragmas.
    pub default_extensions: Extensions,
    pub(super) library: FxHashMap<Name, ModuleId>,
    /// Apart from the library's, whose own imports they must not replace.
    from_files: FxHashMap<Name, ModuleId>,
    /// The user's modules whose errors have been reported.
    faulty_files: Vec<Name>,
    /// The imports being followed.
    chain: Vec<Name>,
}

impl Environment {
    /// Finds and declares all that a module imports by name.
    pub(super) fn follow_imports(
        &mut self,
        module: ModuleId,
        imports: &[ast::Import],
        sources: &mut Sources,
    ) {
        if self.loader.chain.is_empty() {
            self.loader.faulty_files.clear();
        }
        self.loader.chain.push(self[module].name);
        for import in imports {
            self.import(module, import, sources);
        }
        self.loader.chain.pop();
    }

    /// The module that an import names, checked. If there is none, the reason has been reported.
    pub(super) fn find_module(
        &mut self,
        importer: ModuleId,
        import: &ast::Import,
        sources: &mut Sources,
    ) -> Option<ModuleId> {
        let (name, for_user) = (import.module, self.is_users(importer));
        if let Some(&module) = self.loader.from_files.get(&name.name).filter(|_| for_user) {
            return Some(module);
        }
        if for_user && self.loader.faulty_files.contains(&name.name) {
            return None;
        }
        let stem = name.name.as_str().replace('.', "/");
        let directory = self.loader.directory.as_ref().filter(|_| for_user);
        let path = directory
            .into_iter()
            .flat_map(|it| ["hs", "lhs", "chf"].map(|end| it.join(format!("{stem}.{end}"))))
            .find(|path| path.is_file());
        if path.is_none()
            && let Some(module) = self.library_module(name.name, sources)
        {
            if for_user && library::is_internal(name.name.as_str()) {
                let message = format!("the module `{}` is internal to chf's library", name.name);
                self.report(Diagnostic::error(message).label(name.span, "a program cannot import it"));
                return None;
            }
            return Some(module);
        }
        if let Some(at) = self.loader.chain.iter().position(|&loading| loading == name.name) {
            let chain: Vec<_> =
                self.loader.chain[at..].iter().chain([&name.name]).map(|it| format!("`{it}`")).collect();
            let error = Diagnostic::error("modules import each other in a cycle");
            self.report(error.label(name.span, "this closes the cycle").note(chain.join(" imports ")));
            return None;
        }
        match path {
            Some(path) => {
                let loaded = self.load_user_module(name, &path, sources);
                let sound = loaded
                    .map_err(|errors| self.diagnostics.extend(errors))
                    .ok()
                    .filter(|&it| !self[it].is_faulty);
                self.loader.from_files.extend(sound.map(|module| (name.name, module)));
                self.loader.faulty_files.extend(sound.is_none().then_some(name.name));
                sound
            }
            None => {
                let error = Diagnostic::error(format!(
                    "the module `{}` is not supported or cannot be found",
                    name.name
                ))
                .label(name.span, "unknown module")
                .note(format!(
                    "it is not in chf's library, and there is no file `{stem}.hs` beside the program"
                ));
                self.report(scope::suggesting(
                    error,
                    name.name,
                    library::module_names().filter(|it| !library::is_internal(it)).map(|it| Name::new(&it)),
                ));
                None
            }
        }
    }

    fn load_user_module(
        &mut self,
        name: ast::Ident,
        path: &std::path::Path,
        sources: &mut Sources,
    ) -> Result<ModuleId, Vec<Diagnostic>> {
        let shown = path.strip_prefix(".").unwrap_or(path).display().to_string();
        let refuse = |message: String| vec![Diagnostic::error(message).label(name.span, "imported here")];
        let bytes = std::fs::read(path).map_err(|cause| refuse(format!("cannot read `{shown}`: {cause}")))?;
        let text = source::decode(&bytes, &shown).map_err(|error| vec![error])?;
        let dialect = if shown.ends_with(".chf") { Dialect::Chf } else { Dialect::Haskell };
        let file = sources.add(shown.clone(), text, Origin::User);
        let syntax = syntax::parse_module_with(
            file,
            &sources.file(file).text,
            dialect,
            self.loader.default_extensions,
        )?;
        if syntax.name.is_none_or(|declared| declared.name != name.name) {
            return Err(refuse(format!("`{shown}` does not begin with `module {} where`", name.name)));
        }
        Ok(self.check_module(syntax, Flavour::of(dialect), None, false, sources))
    }
}
