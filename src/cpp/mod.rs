//! The C preprocessor as GHC runs it: `gcc -E -undef -traditional -x assembler-with-cpp`.
//!
//! Traditional mode works on characters, not tokens. `a/**/b` pastes, a parameter is replaced even
//! inside quotes, and a quote that is never closed, as in `foldl'`, hides the rest of its line. A
//! directive has its `#` in the first column, and a `#` that begins no directive is ordinary text.

mod condition;
mod expand;
mod macros;
mod predefined;
mod reader;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use self::expand::{Mode, Output};
use self::macros::Macro;
use self::reader::{Directive, Reader, Spliced, leading_name, without_comments};
use crate::source::{Diagnostic, FileId, Name, Origin, Place, Sources, Span};

/// The limit on files inside files, and separately on macros inside macros.
const MAX_DEPTH: usize = 200;
/// The limit on all the text that macros and `#include` bring into one module.
const MAX_ADDED_BYTES: usize = 16 << 20;
/// What an `#include` counts as at least, so that empty files cannot be included without end.
const LEAST_INCLUDED_BYTES: usize = 256;

#[derive(Clone, Default)]
pub struct Settings {
    /// In the order of the command line.
    pub macros: Vec<MacroFlag>,
    pub include_folders: Vec<Place>,
}

#[derive(Clone, Debug)]
pub enum MacroFlag {
    /// `NAME`, `NAME=text` or `NAME(x)=text`.
    Define(String),
    Undefine(String),
}

/// What `MIN_VERSION_name` and `VERSION_name` say.
pub enum PackageVersion {
    /// They are not defined.
    NotADependency,
    /// They are defined, but using one is this error.
    Unknown(Diagnostic),
    Known(Vec<u32>),
}

pub struct Preprocessed {
    /// Spans in it lead back to the text as written, through [`Sources::original`].
    pub file: FileId,
    pub warnings: Vec<Diagnostic>,
}

/// `place` is where the file is, if anywhere. `versions` is given a package's name with `_` for `-`.
pub fn preprocess(
    file: FileId,
    place: Option<&Place>,
    settings: &Settings,
    versions: &mut dyn FnMut(&str) -> PackageVersion,
    sources: &mut Sources,
) -> Result<Preprocessed, Diagnostic> {
    let mut preprocessor = Preprocessor {
        macros: FxHashMap::default(),
        headers: FxHashMap::default(),
        included_once: FxHashSet::default(),
        added_bytes: 0,
        warnings: vec![],
        settings,
        versions,
        sources,
    };
    for flag in &settings.macros {
        match flag {
            MacroFlag::Undefine(name) => preprocessor.macros.insert(name.clone(), None),
            MacroFlag::Define(text) => {
                let (name, definition) = Macro::of_flag(text)
                    .map_err(|reason| Diagnostic::error(format!("`-D{text}` defines no macro: {reason}")))?;
                preprocessor.macros.insert(name, Some(Rc::new(definition)))
            }
        };
    }
    let mut output = Output::new(file);
    let text = Rc::new(Spliced::of(file, &preprocessor.sources.file(file).text));
    preprocessor.file(text, place, 0, &mut output)?;
    let Preprocessor { warnings, sources, .. } = preprocessor;
    Ok(Preprocessed { file: sources.add_made(file, output.text, output.mapping), warnings })
}

/// Adds a module of the library. One whose first line names CPP is preprocessed.
pub fn library_source(
    path: &str,
    text: &'static str,
    sources: &mut Sources,
) -> Result<(FileId, &'static str), Diagnostic> {
    let place = Place::Library(path.to_owned());
    let file = sources.add(place.to_string(), text, Origin::Library);
    if !text.lines().next().is_some_and(|first| first.starts_with("{-#") && first.contains("CPP")) {
        return Ok((file, text));
    }
    let no_versions = &mut |_: &str| PackageVersion::NotADependency;
    let file = preprocess(file, Some(&place), &Settings::default(), no_versions, sources)?.file;
    // The library's text must last as long as the process. Interning keeps one copy, however often it is loaded.
    Ok((file, Name::new(&sources.file(file).text).as_str()))
}

/// Why the argument of `-D` defines no macro.
pub fn definition_fault(flag: &str) -> Option<&'static str> {
    Macro::of_flag(flag).err()
}

struct Preprocessor<'a> {
    /// `None` hides a predefined macro.
    macros: FxHashMap<String, Option<Rc<Macro>>>,
    /// By the name that messages give them.
    headers: FxHashMap<String, Rc<Spliced>>,
    included_once: FxHashSet<FileId>,
    added_bytes: usize,
    warnings: Vec<Diagnostic>,
    settings: &'a Settings,
    versions: &'a mut dyn FnMut(&str) -> PackageVersion,
    sources: &'a mut Sources,
}

/// An `#if` whose `#endif` is yet to come.
struct Conditional {
    span: Span,
    branch: Branch,
    has_else: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Branch {
    Sought,
    Taken,
    /// An earlier one was taken, or the whole conditional is being skipped.
    Passed,
}

fn is_skipping(open: &[Conditional]) -> bool {
    open.last().is_some_and(|innermost| innermost.branch != Branch::Taken)
}

fn fault(message: impl Into<String>, span: Span) -> Diagnostic {
    Diagnostic::error(message).label(span, "in this directive")
}

impl Preprocessor<'_> {
    fn file(
        &mut self,
        text: Rc<Spliced>,
        place: Option<&Place>,
        depth: usize,
        output: &mut Output,
    ) -> Result<(), Diagnostic> {
        let (mut reader, mut open) = (Reader::new(text), vec![]);
        while !reader.is_done() {
            match reader.directive()? {
                Some(directive) if directive.is_conditional() => self.conditional(&directive, &mut open)?,
                Some(_) if is_skipping(&open) => {}
                Some(directive) => self.obey(&directive, place, depth, output)?,
                None if is_skipping(&open) => _ = reader.line()?,
                None => self.expand_line(&mut reader, Mode::Text, output)?,
            }
        }
        match open.pop() {
            Some(Conditional { span, .. }) => {
                Err(Diagnostic::error("this conditional has no `#endif`").label(span, "it starts here"))
            }
            None => Ok(()),
        }
    }

    fn conditional(&mut self, directive: &Directive, open: &mut Vec<Conditional>) -> Result<(), Diagnostic> {
        let &Directive { name, span, .. } = directive;
        let mut conditional = if name.starts_with("if") {
            let branch = if is_skipping(open) { Branch::Passed } else { Branch::Sought };
            Conditional { span, branch, has_else: false }
        } else {
            open.pop().ok_or_else(|| fault(format!("this `#{name}` has no `#if`"), span))?
        };
        if name == "endif" {
            return Ok(());
        }
        if conditional.has_else {
            return Err(fault(format!("this `#{name}` comes after the `#else`"), span)
                .label(conditional.span, "of this conditional"));
        }
        conditional.has_else = name == "else";
        conditional.branch = match conditional.branch {
            Branch::Sought if self.holds(directive)? => Branch::Taken,
            Branch::Sought => Branch::Sought,
            Branch::Taken | Branch::Passed => Branch::Passed,
        };
        open.push(conditional);
        Ok(())
    }

    fn holds(&mut self, directive: &Directive) -> Result<bool, Diagnostic> {
        match directive.name {
            "else" => Ok(true),
            "ifdef" | "elifdef" => Ok(self.lookup(&macro_name(directive)?).is_some()),
            "ifndef" | "elifndef" => Ok(self.lookup(&macro_name(directive)?).is_none()),
            _ => condition::evaluate(&self.expanded(directive, Mode::Condition)?)
                .map_err(|error| error.label(directive.span, "in this directive")),
        }
    }

    fn obey(
        &mut self,
        directive: &Directive,
        place: Option<&Place>,
        depth: usize,
        output: &mut Output,
    ) -> Result<(), Diagnostic> {
        let Directive { name, rest, span } = directive;
        match *name {
            "define" => {
                let (name, definition) = Macro::parse(rest).map_err(|reason| fault(reason, *span))?;
                self.macros.insert(name, Some(Rc::new(definition)));
            }
            "undef" => _ = self.macros.insert(macro_name(directive)?, None),
            "include" if depth >= MAX_DEPTH => {
                return Err(fault(format!("`#include` is nested more than {MAX_DEPTH} deep"), *span)
                    .help("a file that includes itself needs an `#ifndef` round it"));
            }
            "include" => {
                let place = self.find_header(directive, place)?;
                let text = self.header(&place, *span)?;
                self.charge(text.len().max(LEAST_INCLUDED_BYTES), *span)?;
                if !self.included_once.contains(&text.file) {
                    self.file(text, Some(&place), depth + 1, output)?;
                }
            }
            "error" => return Err(fault(format!("#error {}", rest.trim()), *span)),
            "warning" => {
                let warning = Diagnostic::warning(format!("#warning {}", rest.trim()));
                self.warnings.push(warning.label(*span, "in this directive"));
            }
            "pragma" if rest.trim() == "once" => _ = self.included_once.insert(span.file),
            "include_next" | "import" => {
                return Err(fault(format!("chf does not support the directive `#{name}`"), *span));
            }
            // Messages point at the text that is really there, whatever `#line` says.
            _ => {}
        }
        Ok(())
    }

    fn find_header(&mut self, directive: &Directive, includer: Option<&Place>) -> Result<Place, Diagnostic> {
        let mut text = without_comments(&directive.rest);
        if !text.trim_start().starts_with(['"', '<']) {
            text = self.expanded(directive, Mode::Text)?;
        }
        let between = |open, close| Some(text.trim_start().strip_prefix(open)?.split_once(close)?.0);
        let (name, beside) = match (between('"', '"'), between('<', '>')) {
            (Some(name), _) => (name, includer.map(Place::parent)),
            (_, Some(name)) => (name, None),
            _ => return Err(fault("`#include` needs a \"file\" or a <file>", directive.span)),
        };
        let folders: Vec<_> = beside.iter().chain(&self.settings.include_folders).collect();
        let own = Place::Library("include".to_owned());
        let mut candidates = folders.iter().copied().chain([&own]).map(|folder| folder.join(name));
        candidates.find(Place::is_file).ok_or_else(|| {
            let mut tried: Vec<_> = folders.iter().map(|folder| format!("`{folder}`")).collect();
            tried.push("chf's own headers".to_owned());
            fault(format!("the included file `{name}` cannot be found"), directive.span)
                .note(format!("it is not in {}", tried.join(" or ")))
                .help("name its folder with `-I`")
        })
    }

    fn header(&mut self, place: &Place, directive: Span) -> Result<Rc<Spliced>, Diagnostic> {
        let name = place.to_string();
        if let Some(known) = self.headers.get(&name) {
            return Ok(known.clone());
        }
        let text = place.text().map_err(|error| error.label(directive, "included here"))?;
        let file = self.sources.add(name.clone(), text, self.sources.file(directive.file).origin);
        let text = Rc::new(Spliced::of(file, &self.sources.file(file).text));
        self.headers.insert(name, text.clone());
        Ok(text)
    }

    fn lookup(&mut self, name: &str) -> Option<Rc<Macro>> {
        if let Some(known) = self.macros.get(name) {
            return known.clone();
        }
        let found = Rc::new(predefined::lookup(name, self.versions)?);
        self.macros.insert(name.to_owned(), Some(found.clone()));
        Some(found)
    }

    fn charge(&mut self, bytes: usize, span: Span) -> Result<(), Diagnostic> {
        self.added_bytes = self.added_bytes.saturating_add(bytes);
        if self.added_bytes <= MAX_ADDED_BYTES {
            return Ok(());
        }
        Err(Diagnostic::error("macros and included files add more than 16 MiB to this module")
            .label(span, "the limit is reached here"))
    }
}

fn macro_name(directive: &Directive) -> Result<String, Diagnostic> {
    match leading_name(without_comments(&directive.rest).trim_start()) {
        "" => Err(fault(format!("`#{}` needs the name of a macro", directive.name), directive.span)),
        name => Ok(name.to_owned()),
    }
}
