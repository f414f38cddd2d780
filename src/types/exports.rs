//! What an export list stands for (Report, section 5.2).

use std::rc::Rc;

use super::ModuleId;
use super::imports::item_name;
use super::scope::{Entity, Lookup, Names, Namespace};
use super::{Environment, Source, TypeName};
use crate::source::Diagnostic;
use crate::syntax::ast;

impl Environment {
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
}
