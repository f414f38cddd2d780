//! A set of modules that are read with the same settings, and the way from a module's bytes to its syntax.

use super::flags::Settings;
use super::search::{Search, UnitId};
use super::{Component, Options, Package, specs};
use crate::cpp::{self, MacroFlag};
use crate::source::{self, Diagnostic, Dialect, FileId, Origin, Place, Sources, Span};
use crate::syntax::{self, Extension, ast};

/// A component, or a program that is in none.
#[derive(Default)]
pub struct Unit {
    pub component: Option<ComponentId>,
    pub source_folders: Vec<Place>,
    /// The program's own folder, which comes first unless the file is one of the component's modules.
    pub program_folder: Option<Place>,
    pub settings: Settings,
}

/// Positions among a search's packages, and among that package's components.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ComponentId {
    pub package: usize,
    pub component: usize,
}

pub struct ModuleText {
    pub name: String,
    pub bytes: Vec<u8>,
    pub dialect: Dialect,
    pub source: TextSource,
}

pub enum TextSource {
    File(Place),
    /// Standard input, the command line, or a caller's text.
    Given,
    /// chf wrote it, so no setting applies.
    Generated,
}

impl Unit {
    pub fn of(id: ComponentId, package: &Package, component: &Component) -> Unit {
        let (mut settings, folder) = (Settings::default(), package.folder());
        settings.set_extension(component.language.as_deref().unwrap_or("Haskell98"));
        component.extensions.iter().for_each(|word| settings.set_extension(word));
        let identifier = format!("{}-{}", package.name, package.version);
        let macros = [
            format!("CURRENT_PACKAGE_VERSION=\"{}\"", package.version),
            format!("CURRENT_PACKAGE_KEY=\"{identifier}\""),
            format!("CURRENT_COMPONENT_ID=\"{identifier}\""),
        ];
        settings.cpp.macros.extend(macros.map(MacroFlag::Define));
        settings.cpp.include_folders.extend(component.include_folders.iter().map(|it| folder.join(it)));
        settings.set_cpp_options(&component.cpp_options, &folder);
        settings.set_ghc_options(&component.ghc_options, &folder);
        // GHC runs in the package's folder, and looks there too.
        settings.cpp.include_folders.push(folder);
        settings.refused.extend(component.refused.iter().cloned().chain(settings.unknown.drain(..)));
        let source_folders = package.source_folders(component).collect();
        Unit { component: Some(id), source_folders, program_folder: None, settings }
    }

    /// What the command line adds for the program's own modules.
    pub fn add_options(&mut self, options: &Options) {
        let settings = &mut self.settings;
        settings.extensions = options.applied_to(settings.extensions);
        settings.cpp.macros.extend(options.macros.iter().cloned().map(MacroFlag::Define));
        settings.import_folders.extend(options.import_folders.iter().cloned().map(Place::Disk));
    }
}

impl Search {
    /// Decodes, preprocesses and parses. Spans are in the file that is given back.
    pub fn parse(
        &mut self,
        unit: UnitId,
        module: ModuleText,
        sources: &mut Sources,
    ) -> Result<(FileId, ast::Module), Vec<Diagnostic>> {
        let origin = if unit == UnitId::PROGRAM { Origin::User } else { Origin::Dependency };
        let (file, defaults, warnings) = self.prepare(unit, &module, origin, sources)?;
        let parsed = syntax::parse_module_with(file, &sources.file(file).text, module.dialect, defaults);
        let mut syntax = parsed.map_err(|mut errors| {
            // An extension that no pragma names has no place of its own.
            for error in errors.iter_mut().filter(|error| error.labels.is_empty()) {
                *error = self.with_setter(unit, error.clone(), file);
            }
            errors
        })?;
        syntax.pragmas.warnings.extend(warnings);
        Ok((file, syntax))
    }

    fn prepare(
        &mut self,
        unit: UnitId,
        module: &ModuleText,
        origin: Origin,
        sources: &mut Sources,
    ) -> Result<(FileId, syntax::Extensions, Vec<Diagnostic>), Vec<Diagnostic>> {
        let ModuleText { name, bytes, source, .. } = module;
        let mut text = source::decode(bytes, name).map_err(|error| vec![error])?;
        let place = match source {
            TextSource::File(place) => Some(place),
            TextSource::Given => None,
            TextSource::Generated => {
                return Ok((sources.add(name, text, origin), Default::default(), vec![]));
            }
        };
        let (mut settings, folder) = (self.unit(unit).settings.clone(), self.working_folder(unit));
        let (defaults, inherited) = (settings.extensions, std::mem::take(&mut settings.refused));
        settings.read_header(&text, &folder);
        if let Some(place) = place.filter(|_| settings.discovers_specs) {
            let made = specs::module(place, &settings.filter_options, &self.options.omitted_specs);
            let text = made.map_err(|error| vec![error])?;
            return Ok((
                sources.add(format!("{name} (generated)"), text, origin),
                Default::default(),
                vec![],
            ));
        }
        let has_cpp = settings.extensions.has(Extension::CPP);
        if has_cpp && name.ends_with(".lhs") {
            text = source::decode_with_directives(bytes, name).map_err(|error| vec![error])?;
        }
        let file = sources.add(name, text, origin);
        let refusal = |what: &String| Diagnostic::error(format!("chf does not support {what}"));
        if !inherited.is_empty() {
            return Err(inherited.iter().map(|what| self.with_setter(unit, refusal(what), file)).collect());
        }
        let (mut file, mut warnings) = (file, vec![]);
        if has_cpp && settings.refused.is_empty() {
            settings
                .cpp
                .include_folders
                .extend(self.options.include_folders.iter().cloned().map(Place::Disk));
            let mut versions = |package: &str| self.version_for_macro(unit, package);
            let made = cpp::preprocess(file, place, &settings.cpp, &mut versions, sources);
            cpp::Preprocessed { file, warnings } = made.map_err(|error| vec![error])?;
            settings.read_header(&sources.file(file).text, &folder);
        }
        let in_header = |what| refusal(what).label(start_of(file), "a pragma of this module asks for it");
        match &settings.refused[..] {
            [] => Ok((file, defaults, warnings)),
            refused => Err(refused.iter().map(in_header).collect()),
        }
    }

    /// Says what asked for a setting that is refused.
    fn with_setter(&self, unit: UnitId, error: Diagnostic, file: FileId) -> Diagnostic {
        let Some((package, component)) = self.component_of(unit) else { return error };
        error
            .label(start_of(file), "this module is compiled with it")
            .note(format!("the module belongs to the {component} of `{}`", package.description))
    }

    fn working_folder(&self, unit: UnitId) -> Place {
        self.component_of(unit)
            .map_or_else(|| Place::Disk(Default::default()), |(package, _)| package.folder())
    }
}

fn start_of(file: FileId) -> Span {
    Span { file, start: 0, end: 1 }
}
