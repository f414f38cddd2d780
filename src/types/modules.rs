//! Modules, their imports and their exports (Report, chapter 5).

use std::ops::{Index, IndexMut};
use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::infer::Main;
use super::scope::{self, Entity, Import, Lookup, Names, Namespace};
use super::{Environment, Source, TypeName, ValueId};
use crate::source::{Diagnostic, Dialect, Name, Sources, Span};
use crate::syntax::{Extension, Extensions, ast};

/// What a `.chf` file sees without asking, and which names of each where not all.
const CHF_IMPORTS: [(&str, Option<&str>); 5] = [
    ("Prelude", None),
    ("Control.Monad", None),
    ("Control.Concurrent.MVar", None),
    ("Control.Concurrent", Some("forkIO")),
    ("Control.Concurrent.Future", None),
];

/// The library modules that an extension's syntax stands for.
const NEEDED_BY_SYNTAX: [(Extension, &str); 3] = [
    (Extension::OverloadedStrings, "Data.String"),
    (Extension::RecursiveDo, "Control.Monad.Fix"),
    (Extension::MagicHash, "Chf.Unlifted"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ModuleId(u32);

impl ModuleId {
    pub const BASE: ModuleId = ModuleId(0);
}

/// Which rules a module is checked by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flavour {
    Library,
    Haskell,
    Chf,
    /// The rules of `Chf`, except that definitions are generalised.
    Prompt,
}

impl Flavour {
    pub fn of(dialect: Dialect) -> Flavour {
        if dialect == Dialect::Chf { Flavour::Chf } else { Flavour::Haskell }
    }

    pub fn is_chf(self) -> bool {
        matches!(self, Flavour::Chf | Flavour::Prompt)
    }
}

pub struct Module {
    pub name: Name,
    pub flavour: Flavour,
    /// The top-level values that the user wrote, in order.
    pub values: Vec<ValueId>,
    /// Present if the module was asked to have one.
    pub main: Option<Main>,
    /// Whether it has an error, or imports a module that has.
    pub(super) is_faulty: bool,
    pub(super) extensions: Extensions,
    pub(super) missing_pragmas: Vec<(Extension, Span)>,
    pub(super) own: Rc<Names>,
    pub(super) imports: Vec<Import>,
    pub(super) exports: Rc<Names>,
    /// Where names are sought that this module neither defines nor imports.
    pub(super) outer: Option<ModuleId>,
}

impl Module {
    pub(super) fn new(name: Name, flavour: Flavour) -> Module {
        Module {
            name,
            flavour,
            values: vec![],
            main: None,
            is_faulty: false,
            extensions: Extensions::default(),
            missing_pragmas: vec![],
            own: Rc::default(),
            imports: vec![],
            exports: Rc::default(),
            outer: None,
        }
    }
}

impl Index<ModuleId> for Environment {
    type Output = Module;
    fn index(&self, id: ModuleId) -> &Module {
        &self.modules[id.0 as usize]
    }
}

impl IndexMut<ModuleId> for Environment {
    fn index_mut(&mut self, id: ModuleId) -> &mut Module {
        &mut self.modules[id.0 as usize]
    }
}

impl Environment {
    pub(super) fn add_module(&mut self, module: Module) -> ModuleId {
        self.modules.push(module);
        ModuleId(self.modules.len() as u32 - 1)
    }

    pub fn is_users(&self, module: ModuleId) -> bool {
        self[module].flavour != Flavour::Library
    }

    /// Checks one of the user's modules, with all that it imports. Faults go to `diagnostics`.
    pub fn check_module(
        &mut self,
        syntax: ast::Module,
        flavour: Flavour,
        outer: Option<ModuleId>,
        needs_main: bool,
        sources: &mut Sources,
    ) -> ModuleId {
        let name = syntax.name.map_or_else(|| Name::new("Main"), |name| name.name);
        let module = self.add_module(Module { outer, ..Module::new(name, flavour) });
        let ast::Pragmas { extensions, missing, warnings } = syntax.pragmas;
        self.diagnostics.extend(warnings);
        self[module].extensions = extensions;
        missing.into_iter().for_each(|(extension, span)| self.need(module, extension, span));
        if flavour.is_chf() {
            self[module].extensions.enable(Extension::ScopedTypeVariables);
        }
        let earlier = self.diagnostics.len();

        for (extension, needed) in NEEDED_BY_SYNTAX {
            if self.has_extension(module, extension) {
                self.library_module(Name::new(needed), sources);
            }
        }
        if outer.is_none() {
            self.import_implicitly(module, &syntax.imports, sources);
        }
        self.follow_imports(module, &syntax.imports, sources);

        // After a faulty import, most other errors would only repeat it.
        if !self[module].is_faulty && !self.has_errors_since(earlier) {
            self.check_body(module, syntax.body, needs_main);
            self.export(module, syntax.exports.as_deref());
            self.suggest_imports(module, sources);
            self.report_missing_pragmas(module);
        }
        self[module].is_faulty |= self.has_errors_since(earlier);
        if self[module].is_faulty {
            self.instances.withdraw(module);
            self.families.withdraw(module);
        }
        module
    }

    /// A scope for a prompt: the names of the CHF dialect, hidden by all that `loaded` can see.
    pub fn prompt_scope(&mut self, loaded: Option<ModuleId>, sources: &mut Sources) -> ModuleId {
        let defaults = self.add_module(Module::new(Name::new("Main"), Flavour::Prompt));
        self.import_implicitly(defaults, &[], sources);
        let scope = Module { outer: Some(defaults), ..Module::new(Name::new("Main"), Flavour::Prompt) };
        let scope = self.add_module(scope);
        if let Some(loaded) = loaded {
            self.absorb(scope, loaded);
        }
        scope
    }

    /// Makes what `module` defines and imports visible in `scope`, hiding older definitions.
    pub fn absorb(&mut self, scope: ModuleId, module: ModuleId) {
        let (own, imports) = (self[module].own.clone(), self[module].imports.clone());
        Rc::make_mut(&mut self[scope].own).extend(own.iter());
        self[scope].imports.extend(imports.into_iter().map(|import| Import { yields: true, ..import }));
    }

    fn import_implicitly(&mut self, module: ModuleId, explicit: &[ast::Import], sources: &mut Sources) {
        let is_chf = self[module].flavour.is_chf();
        for &(name, only) in &CHF_IMPORTS[..if is_chf { CHF_IMPORTS.len() } else { 1 }] {
            let is_replaced = name == "Prelude"
                && (!self.has_extension(module, Extension::ImplicitPrelude)
                    || explicit.iter().any(|import| import.module.name.as_str() == name));
            let name = Name::new(name);
            if is_replaced {
                continue;
            }
            let Some(found) = self.library_module(name, sources) else {
                self.report(Diagnostic::error(format!("internal error: the library has no module `{name}`")));
                continue;
            };
            let mut names = self.loader.edition.visible(name, self[found].exports.clone());
            if let Some(only) = only {
                let key = (Namespace::Value, Name::new(only));
                names = Rc::new(names.get(&key).map(|&entity| (key, entity)).into_iter().collect());
            }
            let hidden = FxHashSet::default();
            let import = Import {
                module: name,
                from: found,
                qualifier: name,
                is_qualified: false,
                is_implicit: true,
                yields: is_chf,
                names,
                hidden,
            };
            self[module].imports.push(import);
        }
    }

    pub(super) fn import(&mut self, module: ModuleId, import: &ast::Import, sources: &mut Sources) {
        let Some(found) = self.find_module(module, import, sources) else {
            self[module].is_faulty = true;
            return;
        };
        let mut names = self[found].exports.clone();
        if self.is_users(module) && !self.is_users(found) {
            names = self.loader.edition.visible(import.module.name, names);
        }
        let mut hidden = FxHashSet::default();
        match &import.selection {
            ast::Selection::Everything => {}
            ast::Selection::Only(items) => {
                let selected =
                    items.iter().flat_map(|item| self.imported(module, found, item)).collect::<Vec<_>>();
                names = Rc::new(selected.into_iter().map(|entity| (self.key_of(entity), entity)).collect());
            }
            ast::Selection::Hiding(items) => {
                // Hiding a name that is not there is harmless.
                let reported = self.diagnostics.len();
                for item in items {
                    hidden.extend(
                        self.imported(module, found, item).into_iter().map(|entity| self.key_of(entity)),
                    );
                    let (ast::Entity::Value(path) | ast::Entity::Type(path, _)) = item;
                    hidden.insert((Namespace::Value, path.name));
                }
                self.diagnostics.truncate(reported);
            }
        }
        let yields = matches!(self[module].flavour, Flavour::Library | Flavour::Prompt);
        let qualifier = import.alias.unwrap_or(import.module).name;
        let is_qualified = import.qualified;
        self[module].imports.push(Import {
            is_implicit: false,
            module: import.module.name,
            from: found,
            qualifier,
            is_qualified,
            yields,
            names,
            hidden,
        });
    }

    /// What one item of an import list stands for.
    fn imported(&mut self, module: ModuleId, from: ModuleId, item: &ast::Entity) -> Vec<Entity> {
        let exports = self[from].exports.clone();
        let (namespace, path) = item_name(item);
        if namespace == Namespace::Type && matches!(path.name.as_str(), "~" | "~~") {
            // They are in scope everywhere.
            return vec![];
        }
        let Some(&entity) = exports.get(&(namespace, path.name)) else {
            if let Some(entity) = self.stand_in(module, Some(from), (namespace, path.name)) {
                return vec![entity];
            }
            let error = Diagnostic::error(format!("`{}` does not export `{}`", self[from].name, path.name))
                .label(path.span, "not in that module");
            let error = match exports.get(&(Namespace::Value, path.name)) {
                Some(&Entity::Constructor(constructor)) => {
                    let owner = self[self[constructor].owner].name;
                    error.help(format!("it is a constructor; import it as `{owner}({})`", path.name))
                }
                _ => scope::suggesting(error, path.name, exports.keys().map(|key| key.1)),
            };
            self.report(error);
            return vec![];
        };
        self.with_members(entity, item, |this, member| exports.get(&this.key_of(member)) == Some(&member))
    }

    /// An entity, with those of its available members that the item lists.
    fn with_members(
        &mut self,
        entity: Entity,
        item: &ast::Entity,
        is_available: impl Fn(&Self, Entity) -> bool,
    ) -> Vec<Entity> {
        let mut selected = vec![entity];
        let (Entity::Type(owner), ast::Entity::Type(_, members)) = (entity, item) else { return selected };
        let constructors = self[owner].constructors.iter().copied().map(Entity::Constructor);
        let all = constructors.chain(self[owner].members.iter().copied().map(Entity::Value));
        let all = all.chain(self[owner].bundled.iter().copied());
        let available: Vec<_> = all.filter(|&member| is_available(self, member)).collect();
        match members {
            ast::Members::All(_) => selected.extend(available),
            ast::Members::Listed(_) if self.stand_ins.values().any(|&it| it == entity) => {}
            ast::Members::Listed(listed) => {
                for member in listed {
                    match available.iter().find(|&&it| self.key_of(it).1 == member.name) {
                        Some(&found) => selected.push(found),
                        None => {
                            let message =
                                format!("`{}` has no member `{}` here", self[owner].name, member.name);
                            let error = Diagnostic::error(message).label(member.span, "not a visible member");
                            let names = available.iter().map(|&it| self.key_of(it).1);
                            self.report(scope::suggesting(error, member.name, names));
                        }
                    }
                }
            }
        }
        selected
    }

    pub(super) fn export(&mut self, module: ModuleId, list: Option<&[ast::Export]>) {
        let Some(list) = list else {
            self[module].exports = self[module].own.clone();
            return;
        };
        let mut exports = Names::default();
        for export in list {
            let (entities, span) = match export {
                ast::Export::Module(name) => (self.exported_module(module, name), name.span),
                ast::Export::Entity(item) => (self.exported(module, item), item_name(item).1.span),
            };
            for entity in entities {
                let key = self.key_of(entity);
                if exports.insert(key, entity).is_some_and(|other| other != entity) {
                    let message = format!("two different things are exported as `{}`", key.1);
                    self.report(Diagnostic::error(message).label(span, "this exports the second"));
                }
            }
        }
        self[module].exports = Rc::new(exports);
    }

    fn exported(&mut self, module: ModuleId, item: &ast::Entity) -> Vec<Entity> {
        let (namespace, path) = item_name(item);
        let Some(entity) = self.resolve(module, namespace, path, std::iter::empty()) else { return vec![] };
        if let (Entity::Type(owner), ast::Entity::Type(_, members)) = (entity, item) {
            let (ast::Members::All(listed) | ast::Members::Listed(listed)) = members;
            listed.iter().for_each(|&member| self.bundle(module, owner, member));
        }
        self.with_members(entity, item, |this, member| this.is_in_scope(module, member))
    }

    /// Makes a member of the type of what is listed with it, if that is a pattern synonym or a field of one.
    fn bundle(&mut self, module: ModuleId, owner: TypeName, ast::Ident { name, span }: ast::Ident) {
        let Lookup::Found(entity) =
            self.lookup(module, Namespace::Value, &ast::Path { qualifier: None, name, span })
        else {
            return;
        };
        let is_of_synonym = match entity {
            Entity::Constructor(constructor) => self.is_synonym(constructor),
            Entity::Value(value) => {
                matches!(self[value].source, Source::User)
                    && self.definitions.iter().any(|holder| holder.members.contains(&value))
            }
            Entity::Type(_) => false,
        };
        if is_of_synonym && !self[owner].bundled.contains(&entity) {
            self[owner].bundled.push(entity);
        }
    }

    fn exported_module(&mut self, module: ModuleId, name: &ast::Ident) -> Vec<Entity> {
        let scope = &self[module];
        let mut entities: Vec<Entity> =
            scope.own.values().copied().filter(|_| name.name == scope.name).collect();
        let mut is_known = name.name == scope.name;
        for import in scope.imports.iter().filter(|import| import.qualifier == name.name) {
            is_known = true;
            let is_hidden = |key| import.is_qualified || (import.yields && scope.own.contains_key(key));
            entities.extend(
                import.names.keys().filter(|key| !is_hidden(*key)).filter_map(|&key| import.get(key)),
            );
        }
        if !is_known {
            let message = format!("the module `{}` is exported but not imported", name.name);
            self.report(Diagnostic::error(message).label(name.span, "no import has this name"));
        }
        entities
    }

    /// Whether a module can name the entity at all, with or without a qualifier.
    pub(super) fn is_in_scope(&self, module: ModuleId, entity: Entity) -> bool {
        let (scope, key) = (&self[module], self.key_of(entity));
        scope.own.get(&key) == Some(&entity)
            || scope.imports.iter().any(|it| it.get(key) == Some(entity))
            || scope.outer.is_some_and(|outer| self.is_in_scope(outer, entity))
    }

    pub(super) fn find_value(&self, module: ModuleId, name: &str) -> Option<ValueId> {
        let path = ast::Path { qualifier: None, name: Name::new(name), span: Span::default() };
        match self.lookup(module, Namespace::Value, &path) {
            Lookup::Found(Entity::Value(value)) => Some(value),
            _ => None,
        }
    }

    /// Whether a program can use the type's constructors without declaring or importing it.
    pub fn is_standard(&self, name: TypeName) -> bool {
        let exported = |prelude: &ModuleId| {
            self[*prelude].exports.get(&(Namespace::Type, self[name].name)) == Some(&Entity::Type(name))
        };
        matches!(name, TypeName::LIST | TypeName::UNIT)
            || name.is_tuple()
            || self.loader.library.get(&Name::new("Prelude")).is_some_and(exported)
    }
}

fn item_name(item: &ast::Entity) -> (Namespace, &ast::Path) {
    match item {
        ast::Entity::Value(path) => (Namespace::Value, path),
        ast::Entity::Type(path, _) => (Namespace::Type, path),
    }
}
