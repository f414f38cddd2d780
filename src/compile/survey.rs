//! Compiles every module of a package, and sums up what stands in the way.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Compiler, Input, Options, tidied};
use crate::package::{Component, Kind, Package};
use crate::source::{Diagnostic, Dialect, Name, Place, Sources};
use crate::types::Flavour;

#[derive(Default)]
pub struct Survey {
    pub modules: usize,
    pub sound_modules: usize,
    pub warnings: Vec<Diagnostic>,
    /// Each missing package or feature once, after the other errors.
    pub errors: Vec<Diagnostic>,
    module_in_file: FxHashMap<String, Name>,
}

/// Takes the components of these kinds that can be built.
pub fn survey(
    package: &Package,
    kinds: &[Kind],
    options: &Options,
    sources: &mut Sources,
) -> Result<Survey, Diagnostic> {
    let mut survey = Survey::default();
    for component in package.components.iter().filter(|it| it.is_buildable && kinds.contains(&it.kind)) {
        let target = package.target(component).ok_or_else(|| {
            Diagnostic::error(format!("`{}` is in an archive; unpack it to check it", package.name))
        })?;
        survey.add(package, component, &Options { target: Some(target), ..options.clone() }, sources)?;
    }
    survey.warnings = tidied(distinct(survey.warnings, sources));
    let (lacks, others): (Vec<_>, Vec<_>) = survey.errors.drain(..).partition(|it| it.lack().is_some());
    survey.errors = tidied(distinct(others, sources));
    survey.errors.extend(summed_up(&lacks, &survey.module_in_file, sources));
    Ok(survey)
}

impl Survey {
    /// Each component has a compiler of its own, since two programs may well define the same instance.
    fn add(
        &mut self,
        package: &Package,
        component: &Component,
        options: &Options,
        sources: &mut Sources,
    ) -> Result<(), Diagnostic> {
        let mut compiler = Compiler::new(Dialect::Haskell, sources);
        compiler.set_options(options, None)?;
        if let Some(main) = &component.main {
            let checked = match package.main_file(component) {
                Some(file) => self.check_main(&mut compiler, &file, options, sources),
                None => Err(vec![Diagnostic::error(format!(
                    "the {component} has no file `{main}` in its source folders"
                ))]),
            };
            self.count(checked.map_err(|errors| compiler.environment.diagnostics.extend(errors)).is_ok());
        }
        for module in component.modules().collect::<BTreeSet<_>>() {
            compiler.environment.types.renew_budget();
            self.count(compiler.environment.check_listed_module(module, sources));
        }
        let (errors, warnings) = compiler.take_diagnostics(sources);
        self.errors.extend(errors);
        self.warnings.extend(warnings);
        self.module_in_file.extend(compiler.environment.loader.module_in_file);
        Ok(())
    }

    fn check_main(
        &mut self,
        compiler: &mut Compiler,
        file: &Place,
        options: &Options,
        sources: &mut Sources,
    ) -> Result<(), Vec<Diagnostic>> {
        let bytes = file.read().map_err(|error| vec![error])?;
        let input = Input { options: options.clone(), ..Input::of_file(file.to_string().as_ref(), bytes) };
        let (_, syntax) = compiler.read(input, sources)?;
        let module = compiler.environment.check_module(syntax, Flavour::Haskell, None, true, sources);
        let (errors, warnings) = compiler.take_diagnostics(sources);
        self.warnings.extend(warnings);
        if errors.is_empty() { compiler.entry(module, sources).map(drop) } else { Err(errors) }
    }

    fn count(&mut self, is_sound: bool) {
        self.modules += 1;
        self.sound_modules += usize::from(is_sound);
    }
}

/// A library is read again for each component that uses it.
fn distinct(mut diagnostics: Vec<Diagnostic>, sources: &Sources) -> Vec<Diagnostic> {
    let mut seen = FxHashSet::default();
    diagnostics.retain(|it| {
        let place = it
            .labels
            .first()
            .map(|label| (sources.file_name(label.span), sources.original(label.span).start));
        seen.insert((it.message.clone(), place))
    });
    diagnostics
}

fn summed_up(
    lacks: &[Diagnostic],
    module_in_file: &FxHashMap<String, Name>,
    sources: &Sources,
) -> Vec<Diagnostic> {
    let mut groups: BTreeMap<&str, (&Diagnostic, BTreeSet<&str>)> = BTreeMap::new();
    for (lack, error) in lacks.iter().filter_map(|error| Some((error.lack()?, error))) {
        let file = error.labels.first().map(|label| &*sources.file(label.span.file).name);
        let module = file.map(|file| module_in_file.get(file).map_or(file, |module| module.as_str()));
        groups.entry(lack).or_insert((error, BTreeSet::new())).1.extend(module);
    }
    let summary = |(lack, (first, modules)): (&str, (&Diagnostic, BTreeSet<&str>))| {
        let mut error = Diagnostic { help: first.help.clone(), ..Diagnostic::error(lack) };
        match first.labels.first() {
            Some(label) => {
                let (file, line) = (sources.file_name(label.span), sources.position(label.span).line);
                error.notes.push(format!("needed by {}", Vec::from_iter(modules).join(", ")));
                error.notes.push(format!("first at {file}:{line}"));
            }
            None => error.notes.clone_from(&first.notes),
        }
        error
    };
    groups.into_iter().map(summary).collect()
}
