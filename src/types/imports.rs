//! What an import brings into scope (Report, section 5.3).

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::Environment;
use super::scope::{self, Entity, Import, Namespace};
use super::{Flavour, ModuleId};
use crate::source::{Diagnostic, Name, Sources};
use crate::syntax::{Extension, ast};

/// What a `.chf` file sees without asking, and which names of each where not all.
const CHF_IMPORTS: [(&str, Option<&str>); 5] = [
    ("Prelude", None),
    ("Control.Monad", None),
    ("Control.Concurrent.MVar", None),
    ("Control.Concurrent", Some("forkIO")),
    ("Control.Concurrent.Future", None),
];

impl Environment {
    pub(super) fn import_implicitly(
        &mut self,
        module: ModuleId,
        explicit: &[ast::Import],
        sources: &mut Sources,
    ) {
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
    pub(super) fn with_members(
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
}

pub(super) fn item_name(item: &ast::Entity) -> (Namespace, &ast::Path) {
    match item {
        ast::Entity::Value(path) => (Namespace::Value, path),
        ast::Entity::Type(path, _) => (Namespace::Type, path),
    }
}
