//! Looking up top-level names, and saying what was probably meant when that fails.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{ConstructorId, Environment, MAX_TUPLE, ModuleId, TypeName, ValueId};
use crate::source::{Diagnostic, Name, Sources, Span};
use crate::syntax::ast::Path;

/// Searching for the nearest name costs time for each name in scope.
const MAX_SUGGESTIONS: usize = 50;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Namespace {
    /// Variables and data constructors.
    Value,
    /// Types and classes.
    Type,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Entity {
    Value(ValueId),
    Constructor(ConstructorId),
    Type(TypeName),
}

pub type Key = (Namespace, Name);
pub type Names = FxHashMap<Key, Entity>;

#[derive(Clone)]
pub struct Import {
    pub module: Name,
    pub from: ModuleId,
    pub qualifier: Name,
    pub is_qualified: bool,
    /// The dialect supplies it, so the source has no line to mend.
    pub is_implicit: bool,
    /// The module's own definitions hide these names, with no ambiguity.
    pub yields: bool,
    pub names: Rc<Names>,
    pub hidden: FxHashSet<Key>,
}

impl Import {
    pub fn get(&self, key: Key) -> Option<Entity> {
        self.names.get(&key).copied().filter(|_| !self.hidden.contains(&key))
    }

    fn answers_to(&self, qualifier: Option<Name>) -> bool {
        qualifier.map_or(!self.is_qualified, |qualifier| qualifier == self.qualifier)
    }
}

pub enum Lookup {
    Found(Entity),
    Missing,
    /// The modules that the two meanings come from.
    Ambiguous(Name, Name),
}

impl Environment {
    pub(super) fn lookup(&self, module: ModuleId, namespace: Namespace, path: &Path) -> Lookup {
        if let Some(entity) = self.built_in_syntax(namespace, path.name.as_str()) {
            return Lookup::Found(entity);
        }
        let (scope, key) = (&self[module], (namespace, path.name));
        if let Some(home) = path.qualifier.and_then(|qualifier| qualifier.as_str().strip_prefix('#')) {
            let home = self.loader.library.get(&Name::new(home)).map_or(scope, |&home| &self[home]);
            return home
                .own
                .get(&key)
                .or(home.exports.get(&key))
                .map_or(Lookup::Missing, |&it| Lookup::Found(it));
        }
        let may_be_own = path.qualifier.is_none_or(|qualifier| qualifier == scope.name);
        let own = scope.own.get(&key).copied().filter(|_| may_be_own);
        let mut found = own.map(|entity| (entity, scope.name));
        for import in &scope.imports {
            if !import.answers_to(path.qualifier) || (own.is_some() && import.yields) {
                continue;
            }
            match (import.get(key), found) {
                (Some(entity), None) => found = Some((entity, import.module)),
                (Some(entity), Some((other, from))) if entity != other => {
                    return Lookup::Ambiguous(from, import.module);
                }
                _ => {}
            }
        }
        match (found, scope.outer) {
            (Some((entity, _)), _) => Lookup::Found(entity),
            (None, Some(outer)) => self.lookup(outer, namespace, path),
            (None, None) => Lookup::Missing,
        }
    }

    fn built_in_syntax(&self, namespace: Namespace, name: &str) -> Option<Entity> {
        let ty = match name {
            ":" if namespace == Namespace::Value => return Some(Entity::Constructor(ConstructorId::CONS)),
            "->" => TypeName::FUNCTION,
            "~" | "~~" if namespace == Namespace::Type => TypeName::EQUALITY,
            "[]" => TypeName::LIST,
            "()" => TypeName::UNIT,
            _ if name.starts_with("(,") => TypeName::tuple(name.len() - 1)?,
            "(##)" => TypeName::unboxed(0)?,
            _ if name.starts_with("(#") => TypeName::unboxed(name.matches(',').count() + 1)?,
            _ => return None,
        };
        match namespace {
            Namespace::Type => Some(Entity::Type(ty)),
            Namespace::Value => self[ty].constructors.first().copied().map(Entity::Constructor),
        }
    }

    /// Looks a name up and reports a failure. `nearby` holds local names that might have been meant.
    pub(super) fn resolve(
        &mut self,
        module: ModuleId,
        namespace: Namespace,
        path: &Path,
        nearby: impl Iterator<Item = Name>,
    ) -> Option<Entity> {
        let diagnostic = match self.lookup(module, namespace, path) {
            Lookup::Found(entity) => return Some(entity),
            Lookup::Missing if path.name.as_str().starts_with("(,") => oversized_tuple(path.span),
            Lookup::Missing => match self.stand_in(module, None, (namespace, path.name)) {
                Some(entity) => return Some(entity),
                None => self.not_in_scope(module, namespace, path, nearby),
            },
            Lookup::Ambiguous(first, second) => {
                self.loader.edition.doubt();
                let name = super::show::prefix_form(path.name);
                let origin =
                    if first == self[module].name { "this module".into() } else { format!("`{first}`") };
                Diagnostic::error(format!("`{}` is ambiguous", written(path)))
                    .label(path.span, format!("both {origin} and `{second}` have one"))
                    .help(format!("hide one of them: `import {second} hiding ({name})`"))
            }
        };
        self.report(diagnostic);
        None
    }

    fn not_in_scope(
        &mut self,
        module: ModuleId,
        namespace: Namespace,
        path: &Path,
        nearby: impl Iterator<Item = Name>,
    ) -> Diagnostic {
        let what = match namespace {
            Namespace::Type => "the type or class ",
            Namespace::Value if is_constructor_name(path.name) => "the constructor ",
            Namespace::Value => "",
        };
        self.unbound.extend((what.is_empty() && path.qualifier.is_none()).then_some(*path));
        let mut diagnostic = Diagnostic::error(format!("{what}`{}` is not in scope", written(path)))
            .label(path.span, "not defined or imported");

        if self.unresolved.len() >= MAX_SUGGESTIONS {
            return diagnostic;
        }
        self.unresolved.insert(path.span, (namespace, *path));

        let mut candidates: Vec<Name> = nearby.collect();
        for scope in std::iter::successors(Some(&self[module]), |scope| scope.outer.map(|outer| &self[outer]))
        {
            let imports = scope.imports.iter().filter(|import| import.answers_to(path.qualifier));
            let imported =
                imports.flat_map(|import| import.names.keys().filter(|key| !import.hidden.contains(key)));
            let own = scope.own.keys().filter(|_| path.qualifier.is_none());
            candidates.extend(own.chain(imported).filter(|key| key.0 == namespace).map(|key| key.1));
        }
        if let Some(name) = nearest(path.name.as_str(), candidates.iter().map(|name| name.as_str())) {
            diagnostic = diagnostic
                .help(format!("did you mean `{}`?", written(&Path { name: Name::new(name), ..*path })));
        }
        let other = if namespace == Namespace::Type { Namespace::Value } else { Namespace::Type };
        match self.lookup(module, other, path) {
            Lookup::Found(Entity::Type(_)) => {
                diagnostic.note(format!("`{}` is a type, not a value", path.name))
            }
            Lookup::Found(_) => diagnostic.note(format!("`{}` is a constructor, not a type", path.name)),
            _ => diagnostic,
        }
    }

    /// Where a library module has a name that was not in scope, offers the import as the mend.
    pub(super) fn suggest_imports(&mut self, module: ModuleId, sources: &mut Sources) {
        let unresolved = std::mem::take(&mut self.unresolved);
        if unresolved.is_empty() {
            return;
        }
        let mut diagnostics = std::mem::take(&mut self.diagnostics);
        let library = self.public_library_modules(sources);
        for diagnostic in &mut diagnostics {
            let Some((namespace, path)) =
                diagnostic.labels.first().and_then(|label| unresolved.get(&label.span))
            else {
                continue;
            };
            if let Some(advice) =
                self.import_advice(module, &library, (*namespace, path.name), path.qualifier)
            {
                diagnostic.help = Some(advice);
            }
        }
        self.diagnostics = diagnostics;
    }

    fn import_advice(
        &self,
        module: ModuleId,
        library: &[ModuleId],
        key: Key,
        qualifier: Option<Name>,
    ) -> Option<String> {
        let (imports, name) = (&self[module].imports, key.1);
        if let Some(import) = imports.iter().find(|import| import.is_qualified && import.get(key).is_some()) {
            return Some(format!(
                "`{}` is imported qualified: write `{}.{name}`",
                import.module, import.qualifier
            ));
        }
        let exports = |module: &ModuleId| self[*module].exports.contains_key(&key);
        let mut answering = imports.iter().filter(|import| import.answers_to(qualifier)).peekable();
        let is_known_qualifier = qualifier.is_some() && answering.peek().is_some();
        if let Some(import) = answering.find(|import| !import.is_implicit && exports(&import.from)) {
            return Some(format!("`{}` has `{name}`, but its import here leaves that out", import.module));
        }
        // A module that reuses the Prelude's names is meant to be imported qualified.
        let prelude = self.loader.library.get(&Name::new("Prelude")).map(|&it| &self[it].exports);
        let clashes = |home: ModuleId| {
            self[home]
                .exports
                .iter()
                .any(|(key, entity)| prelude.and_then(|it| it.get(key)).is_some_and(|other| other != entity))
        };
        let mut homes: Vec<_> = library
            .iter()
            .filter(|it| exports(it))
            .map(|&it| (self[it].name.as_str(), clashes(it)))
            .collect();
        let resembles = |home: &str| {
            qualifier
                .is_some_and(|it| home.rsplit('.').next().is_some_and(|last| last.starts_with(it.as_str())))
        };
        homes.sort_by_key(|&(home, clashes)| {
            (
                !resembles(home),
                clashes && qualifier.is_none(),
                home.starts_with("GHC."),
                home.matches('.').count(),
                home,
            )
        });
        let (home, _) = homes.first().filter(|_| !is_known_qualifier)?;
        Some(match qualifier {
            Some(qualifier) => format!("add `import qualified {home} as {qualifier}`"),
            None => format!("add `import {home}`"),
        })
    }

    pub(super) fn key_of(&self, entity: Entity) -> Key {
        match entity {
            Entity::Value(value) => (Namespace::Value, self[value].name),
            Entity::Constructor(constructor) => (Namespace::Value, self[constructor].name),
            Entity::Type(name) => (Namespace::Type, self[name].name),
        }
    }

    pub(super) fn span_of(&self, entity: Entity) -> Span {
        match entity {
            Entity::Value(value) => self[value].span,
            Entity::Constructor(constructor) => self[constructor].span,
            Entity::Type(name) => self[name].span,
        }
    }
}

/// A name of a loaded library module, whatever is in scope. No module's name begins with `#`.
pub fn library_path(module: &str, name: &str, span: Span) -> Path {
    Path { qualifier: Some(Name::new(&format!("#{module}"))), name: Name::new(name), span }
}

pub fn written(path: &Path) -> String {
    path.qualifier.map_or_else(|| path.name.to_string(), |qualifier| format!("{qualifier}.{}", path.name))
}

pub fn is_constructor_name(name: Name) -> bool {
    name.as_str().starts_with(|first: char| first.is_uppercase() || first == ':')
}

pub fn oversized_tuple(span: Span) -> Diagnostic {
    Diagnostic::error(format!("a tuple can have at most {MAX_TUPLE} components"))
        .label(span, "this one has more")
        .help("use a record, or nest tuples")
}

pub fn defined_twice(name: Name, first: Span, second: Span) -> Diagnostic {
    let (first, second) = (first.min(second), first.max(second));
    Diagnostic::error(format!("`{name}` is defined twice"))
        .label(second, "defined again here")
        .label(first, "first defined here")
}

/// The candidate that `wrong` is most likely a slip for.
pub fn nearest<'a>(wrong: &str, candidates: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let lowered = wrong.to_lowercase();
    let tolerance = (wrong.chars().count() / 3).min(2);
    candidates
        .filter(|candidate| *candidate != wrong && candidate.len().abs_diff(wrong.len()) <= tolerance)
        .map(|candidate| (strsim::osa_distance(&lowered, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= tolerance)
        .min()
        .map(|(_, candidate)| candidate)
}

/// Adds "did you mean" to a diagnostic, if a candidate is near enough.
pub fn suggesting(diagnostic: Diagnostic, wrong: Name, candidates: impl Iterator<Item = Name>) -> Diagnostic {
    match nearest(wrong.as_str(), candidates.map(Name::as_str)) {
        Some(name) => diagnostic.help(format!("did you mean `{name}`?")),
        None => diagnostic,
    }
}
