//! The pipeline from source text to core.

mod prompt;
mod subject;
mod survey;

pub use prompt::RETURN;
pub use subject::{Subject, compile_subject};
pub use survey::survey;

pub use crate::package::Options;

use std::path::{Path, PathBuf};

use crate::core::{self, Entry, Program, Var};
use crate::lower::{self, Specialiser};
use crate::package::{ModuleText, Search, Target, TextSource, UnitId};
use crate::source::{self, Diagnostic, Dialect, FileId, Origin, Place, Sources};
use crate::syntax::ast;
use crate::types::{Edition, Environment, Flavour, ModuleId, ValueId};

/// After this many errors or warnings, more are only noise.
const MAX_DIAGNOSTICS: usize = 20;

#[derive(Clone)]
pub struct Input {
    pub name: String,
    pub bytes: Vec<u8>,
    pub dialect: Dialect,
    /// The folder that the file is in, where its other modules and its package are sought.
    pub directory: Option<PathBuf>,
    pub options: Options,
}

impl Input {
    /// A program that is in no folder.
    pub fn of_text(name: &str, bytes: impl Into<Vec<u8>>, dialect: Dialect) -> Input {
        Input {
            name: name.to_owned(),
            bytes: bytes.into(),
            dialect,
            directory: None,
            options: Options::default(),
        }
    }

    /// A name that ends in `.chf` is CHF, and any other is Haskell.
    pub fn of_file(path: &Path, bytes: Vec<u8>) -> Input {
        let is_chf = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("chf"));
        let dialect = if is_chf { Dialect::Chf } else { Dialect::Haskell };
        Input {
            name: path.display().to_string(),
            bytes,
            dialect,
            directory: path.parent().map(Path::to_owned),
            options: Options::default(),
        }
    }

    fn search(&self) -> Result<Search, Diagnostic> {
        let file_name = Path::new(&self.name).file_name().and_then(|name| name.to_str());
        let file_name = file_name.filter(|_| self.dialect == Dialect::Haskell);
        Search::open(self.directory.as_deref(), file_name, &self.options)
    }

    /// The component that it belongs to.
    pub fn target(&self) -> Option<Target> {
        self.search().ok()?.target()
    }

    /// Whether it is a module that its package lists, and so no program.
    pub fn is_listed_module(&self) -> bool {
        self.search().is_ok_and(|search| search.is_listed_module())
    }
}

pub struct Compiled {
    /// Holds only the globals that the entry and the hooks can reach.
    pub program: Program,
    pub entry: Entry,
    pub dialect: Dialect,
    pub warnings: Vec<Diagnostic>,
    /// A line `name :: type` for each top-level value of the main module.
    pub signatures: String,
}

impl Compiled {
    /// A fault is chf's own.
    pub fn check_core(&self) -> Result<(), String> {
        core::check(&self.program).and(core::check_entry(&self.program, self.entry))
    }
}

/// Recurses as deeply as the program is long, and needs a stack of 1 GiB to refuse the longest.
pub fn compile(input: Input, sources: &mut Sources) -> Result<Compiled, Vec<Diagnostic>> {
    Compiler::new(input.dialect, sources).compile(input, sources)
}

/// For `chf test`. Also says whether the program can reach a test framework's runner.
pub fn compile_suite(input: Input, sources: &mut Sources) -> Result<(Compiled, bool), Vec<Diagnostic>> {
    let mut compiler = Compiler::new(input.dialect, sources);
    compiler.specialiser.is_for_tests = true;
    Ok((compiler.compile(input, sources)?, compiler.specialiser.has_test_runner))
}

/// Checks modules one after another, and specialises what is asked of them into one program.
/// After an error it is as it was, but for types and variables that nothing refers to.
pub struct Compiler {
    environment: Environment,
    specialiser: Specialiser,
    /// What a line at the prompt can see.
    prompt: Option<ModuleId>,
    dialect: Dialect,
}

pub struct Added {
    pub module: ModuleId,
    pub warnings: Vec<Diagnostic>,
}

impl Compiler {
    /// The dialect decides whether `seq` is restricted.
    pub fn new(dialect: Dialect, sources: &mut Sources) -> Compiler {
        Compiler {
            environment: Environment::new(sources),
            specialiser: Specialiser::new(dialect == Dialect::Chf),
            prompt: None,
            dialect,
        }
    }

    /// Globals are only ever added, except that one which matches on an existential type is
    /// replaced when that type gains a constructor.
    pub fn program(&self) -> &Program {
        &self.specialiser.program
    }

    pub fn into_program(self) -> Program {
        self.specialiser.program
    }

    pub fn name_of(&self, value: ValueId) -> source::Name {
        self.environment[value].name
    }

    /// For a compiler that has done nothing else, and will do nothing more.
    pub fn compile(&mut self, input: Input, sources: &mut Sources) -> Result<Compiled, Vec<Diagnostic>> {
        let dialect = input.dialect;
        let Added { module, warnings } = self.add_file(input, true, sources)?;
        let entry = self.entry(module, sources)?;
        if dialect == Dialect::Chf {
            self.check_unreached(module, sources)?;
        }
        let signatures = self.signatures(module);
        let program = std::mem::take(&mut self.specialiser.program);
        let compiled = Compiled { program, entry, dialect, warnings, signatures };
        #[cfg(test)]
        assert_eq!(compiled.check_core(), Ok(()));
        Ok(compiled)
    }

    pub fn add_file(
        &mut self,
        input: Input,
        needs_main: bool,
        sources: &mut Sources,
    ) -> Result<Added, Vec<Diagnostic>> {
        let flavour = Flavour::of(input.dialect);
        let (mut added, forgiven) = self.in_either_edition(sources, |compiler, sources| {
            let (_, syntax) = compiler.read(input.clone(), sources)?;
            compiler.add(syntax, flavour, None, needs_main, sources)
        })?;
        added.warnings.splice(..0, forgiven);
        Ok(added)
    }

    /// If the first work of a compiler fails with the current library and passes with the released one,
    /// the compiler goes on with that, and the errors become warnings.
    fn in_either_edition<T>(
        &mut self,
        sources: &mut Sources,
        work: impl Fn(&mut Compiler, &mut Sources) -> Result<T, Vec<Diagnostic>>,
    ) -> Result<(T, Vec<Diagnostic>), Vec<Diagnostic>> {
        let errors = match work(self, sources) {
            Err(errors) if self.environment.loader.edition == Edition::CurrentInDoubt => errors,
            result => return Ok((result?, vec![])),
        };
        let mut other = Compiler::new(self.dialect, sources);
        other.specialiser.is_for_tests = self.specialiser.is_for_tests;
        other.environment.loader.edition = Edition::Released;
        let Ok(done) = work(&mut other, sources) else { return Err(errors) };
        *self = other;
        Ok((done, errors.into_iter().map(Diagnostic::forgiven).collect()))
    }

    /// Parses the main file, and takes from it where and how to read the others.
    pub fn read(
        &mut self,
        input: Input,
        sources: &mut Sources,
    ) -> Result<(FileId, ast::Module), Vec<Diagnostic>> {
        let search = input.search().map_err(|error| vec![error])?;
        let Input { name, bytes, dialect, directory, options } = input;
        let loader = &mut self.environment.loader;
        (loader.search, loader.default_extensions) = (search, options.language());
        let file = directory.zip(Path::new(&name).file_name()).map(|(folder, file)| folder.join(file));
        let source = file.map_or(TextSource::Given, |file| TextSource::File(Place::Disk(file)));
        loader.search.parse(UnitId::PROGRAM, ModuleText { name, bytes, dialect, source }, sources)
    }

    /// For lines that come from no file. Their imports are sought from `directory`.
    pub fn set_options(&mut self, options: &Options, directory: Option<&Path>) -> Result<(), Diagnostic> {
        let loader = &mut self.environment.loader;
        (loader.search, loader.default_extensions) =
            (Search::open(directory, None, options)?, options.language());
        Ok(())
    }

    /// The component that the main file belongs to.
    pub fn target(&self) -> Option<Target> {
        self.environment.loader.search.target()
    }

    fn line_module(&self, imports: Vec<ast::Import>, body: ast::ModuleBody) -> ast::Module {
        let pragmas =
            ast::Pragmas { extensions: self.environment.loader.default_extensions, ..Default::default() };
        ast::Module { name: None, exports: None, pragmas, imports, body }
    }

    /// Starts the prompt afresh, with all that a loaded module can see.
    pub fn open_prompt(&mut self, loaded: Option<ModuleId>, sources: &mut Sources) -> ModuleId {
        *self.prompt.insert(self.environment.prompt_scope(loaded, sources))
    }

    /// Checks imports, declarations or an expression at the prompt. Later lines see what it defines,
    /// and an expression has an [`entry`](Self::entry).
    pub fn add_line(
        &mut self,
        imports: Vec<ast::Import>,
        body: ast::ModuleBody,
        sources: &mut Sources,
    ) -> Result<Added, Vec<Diagnostic>> {
        let prompt = self.prompt.unwrap_or_else(|| self.open_prompt(None, sources));
        let syntax = self.line_module(imports, body);
        let added = self.add(syntax, Flavour::Prompt, Some(prompt), false, sources)?;
        self.environment.absorb(prompt, added.module);
        Ok(added)
    }

    fn add(
        &mut self,
        syntax: ast::Module,
        flavour: Flavour,
        outer: Option<ModuleId>,
        needs_main: bool,
        sources: &mut Sources,
    ) -> Result<Added, Vec<Diagnostic>> {
        let environment = &mut self.environment;
        environment.types.renew_budget();
        let module = environment.check_module(syntax, flavour, outer, needs_main, sources);
        let (errors, warnings) = self.take_diagnostics(sources);
        if errors.is_empty() { Ok(Added { module, warnings: tidied(warnings) }) } else { Err(tidied(errors)) }
    }

    /// The errors, and the warnings about the program's own component.
    fn take_diagnostics(&mut self, sources: &Sources) -> (Vec<Diagnostic>, Vec<Diagnostic>) {
        let environment = &mut self.environment;
        let (matches, diagnostics) =
            (std::mem::take(&mut environment.matches), std::mem::take(&mut environment.diagnostics));
        let (errors, mut warnings): (Vec<_>, Vec<_>) =
            diagnostics.into_iter().partition(Diagnostic::is_error);
        let sound = matches.iter().filter(|_| errors.is_empty());
        warnings.extend(sound.filter_map(|matched| lower::missing_alternatives(matched, environment)));
        let origin = |warning: &Diagnostic| Some(sources.file(warning.labels.first()?.span.file).origin);
        warnings.retain(|warning| origin(warning) != Some(Origin::Dependency));
        (errors, warnings)
    }

    /// Specialises the `main` of a file that was asked to have one, or the expression that a module is.
    pub fn entry(&mut self, module: ModuleId, sources: &Sources) -> Result<Entry, Vec<Diagnostic>> {
        let main = self.environment[module]
            .main
            .clone()
            .ok_or_else(|| vec![Diagnostic::error("the program has no `main`")])?;
        self.specialiser.entry(&main, &mut self.environment, sources)
    }

    /// The monomorphic values that a module defines.
    pub fn monomorphic_values(&mut self, module: ModuleId) -> Vec<ValueId> {
        let mut values = self.environment[module].values.clone();
        values.retain(|&value| {
            let scheme = self.environment.scheme_of(value);
            scheme.variables.is_empty() && scheme.context.is_empty()
        });
        values
    }

    pub fn specialise(&mut self, values: &[ValueId], sources: &Sources) -> Result<Vec<Var>, Vec<Diagnostic>> {
        self.specialiser.globals(values, &mut self.environment, sources)
    }

    /// The rule for `seq` holds also in definitions that `main` does not use.
    fn check_unreached(&mut self, module: ModuleId, sources: &Sources) -> Result<(), Vec<Diagnostic>> {
        let mut unreached = self.monomorphic_values(module);
        unreached.retain(|&value| !self.specialiser.has_copied(value));
        if unreached.is_empty() {
            return Ok(());
        }
        self.specialiser.clone().globals(&unreached, &mut self.environment, sources).map(drop)
    }

    pub fn signatures(&mut self, module: ModuleId) -> String {
        let mut values = self.environment[module].values.clone();
        let main = self.environment[module].main.as_ref().map(|main| main.value);
        values.extend(main.filter(|main| !values.contains(main)));
        values.into_iter().map(|value| self.environment.show_signature(value) + "\n").collect()
    }
}

/// In the order of the source, without repeats, and not too many.
fn tidied(mut diagnostics: Vec<Diagnostic>) -> Vec<Diagnostic> {
    diagnostics.sort_by_key(|diagnostic| diagnostic.labels.first().map(|label| label.span));
    diagnostics.dedup();
    let omitted = diagnostics.len().saturating_sub(MAX_DIAGNOSTICS);
    diagnostics.truncate(MAX_DIAGNOSTICS);
    if let Some(last) = diagnostics.last_mut().filter(|_| omitted > 0) {
        last.notes.push(format!("{omitted} more are not shown"));
    }
    diagnostics
}

#[cfg(test)]
mod tests;
