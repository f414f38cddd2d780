//! Modules, and the order in which one is checked (Report, chapter 5).

use std::ops::{Index, IndexMut};
use std::rc::Rc;

use super::infer::Main;
use super::scope::{Entity, Import, Lookup, Names, Namespace};
use super::{Environment, TypeName, ValueId};
use crate::source::{Dialect, Name, Sources, Span};
use crate::syntax::{Extension, Extensions, ast};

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
