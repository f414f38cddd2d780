//! The embedded library. Loading a module reads only its outline; the rest is parsed on demand.

use std::ops::Range;
use std::rc::Rc;
use std::sync::LazyLock;

use super::instances::Pending;
use super::modules::{Flavour, Module};
use super::scope::{Entity, Names, Namespace};
use super::{Clauses, Environment, Excerpt, ModuleId, PRIMITIVE_TYPES, Source, TypeName, Value, ValueId};
use crate::core::Primitive;
use crate::cpp;
use crate::source::{LIBRARY_FILES, Name, Origin, Sources, Span, library_file};
use crate::syntax::{self, ast};

/// About how many names `Chf.Base` has.
pub(super) const BASE_NAMES: usize = 1500;

/// One signature a line, in the order of `Primitive::ALL`.
static PRIMITIVE_SIGNATURES: LazyLock<String> = LazyLock::new(|| {
    let mut text = String::new();
    for primitive in Primitive::ALL {
        let (signature, mut copied) = (primitive.signature(), 0);
        text.extend([primitive.name(), " :: "]);
        for at in
            memchr::memchr_iter(b'A', signature.as_bytes()).filter(|&at| signature[at..].starts_with("Array"))
        {
            text.extend([&signature[copied..at], "Prim"]);
            copied = at;
        }
        text.extend([&signature[copied..], "\n"]);
    }
    text
});

pub fn module_names() -> impl Iterator<Item = String> {
    let stems = LIBRARY_FILES.iter().filter_map(|(path, _)| path.strip_suffix(".hs"));
    stems.filter(|stem| !stem.starts_with("Base/")).map(|stem| stem.replace('/', "."))
}

/// Whether only the library may import a module.
pub fn is_internal(module: &str) -> bool {
    module.starts_with("Chf.") && module != "Chf.Prim"
}

/// Whether the machine trusts its caller with something that the primitive's type does not ensure:
/// an exception's type, an evaluated argument, a range, a stream, or being inside a transaction.
pub fn is_trusting(primitive: Primitive) -> bool {
    use Primitive::*;
    let signature = primitive.signature();
    signature.contains("Array")
        || signature.contains("Slice")
        || signature.contains("e -> IO")
        || primitive.parameters().any(|ty| ty == "String" || ty == "e")
        || primitive.is_on_handle()
        || matches!(
            primitive,
            IntegerShows
                | IntToChar
                | WithMask
                | Within
                | Note
                | Atomically
                | Retry
                | OrElse
                | WriteTVar
                | DescribeFault
                | IsUnbuffered
                | Stage
                | Lack
        )
}

impl Excerpt {
    fn span(&self) -> Span {
        Span { file: self.file, start: self.range.start as u32, end: self.range.end as u32 }
    }
}

impl Environment {
    /// An environment that knows `Chf.Prim` and `Chf.Base`.
    pub fn new(sources: &mut Sources) -> Environment {
        let mut environment = Environment::with_built_in_types();
        let base = environment.add_module(Module::new(Name::new("Chf.Base"), Flavour::Library));
        let primitives = environment.add_module(Module::new(Name::new("Chf.Prim"), Flavour::Library));
        let names = environment.declare_primitives(sources);
        let mut own = Names::with_capacity_and_hasher(BASE_NAMES, Default::default());
        own.extend(&names);
        environment[base].own = Rc::new(own);
        environment[primitives].exports = Rc::new(names);

        let mut fixities = vec![];
        for &(path, text) in LIBRARY_FILES.iter().filter(|(path, _)| path.starts_with("Base/")) {
            environment.declare_file(base, path, text, &mut fixities, sources);
        }
        environment.apply_fixities(base, &fixities);
        environment[base].exports = environment[base].own.clone();
        for module in [base, primitives] {
            environment.loader.library.insert(environment[module].name, module);
        }
        environment
    }

    fn declare_primitives(&mut self, sources: &mut Sources) -> Names {
        let text: &'static str = &PRIMITIVE_SIGNATURES;
        let file = sources.add("Chf/Prim.hs", text, Origin::Library);
        let mut names = Names::default();
        let mut start = 0;
        for (&primitive, line) in Primitive::ALL.iter().zip(text.split_inclusive('\n')) {
            let excerpt =
                Excerpt { file, text, range: start..start + line.len(), extensions: Default::default() };
            start += line.len();
            let (name, span) = (Name::of_static(primitive.name()), excerpt.span());
            let value =
                self.add_value(Value::new(name, span, ModuleId::BASE, Source::Primitive(primitive, excerpt)));
            names.insert((Namespace::Value, name), Entity::Value(value));
        }
        for ty in (1..PRIMITIVE_TYPES.len() as u32).map(TypeName) {
            names.insert((Namespace::Type, self[ty].name), Entity::Type(ty));
        }
        names
    }

    /// The library's module of this name, which is loaded on first use.
    pub(super) fn library_module(&mut self, name: Name, sources: &mut Sources) -> Option<ModuleId> {
        if let Some(&module) = self.loader.library.get(&name) {
            return Some(module);
        }
        let wanted = format!("{}.hs", name.as_str().replace('.', "/"));
        let (path, text) = library_file(&wanted).filter(|(path, _)| !path.starts_with("Base/"))?;
        let module = self.add_module(Module::new(name, Flavour::Library));
        let mut fixities = vec![];
        let exports = self.declare_file(module, path, text, &mut fixities, sources);
        self.apply_fixities(module, &fixities);
        self.export(module, exports.as_deref());
        self.loader.library.insert(name, module);
        Some(module)
    }

    /// Declares what one file defines, and gives its export list.
    fn declare_file(
        &mut self,
        module: ModuleId,
        path: &'static str,
        text: &'static str,
        fixities: &mut Vec<(ast::Fixity, ast::Ident)>,
        sources: &mut Sources,
    ) -> Option<Vec<ast::Export>> {
        let (file, text) =
            cpp::library_source(path, text, sources).map_err(|error| self.report(error)).ok()?;
        let outline = syntax::outline(file, text).map_err(|errors| self.diagnostics.extend(errors)).ok()?;
        let extensions = outline.header.pragmas.extensions;
        let excerpt = |range: Range<usize>| Excerpt { file, text, range, extensions };
        self[module].extensions = extensions;
        self[module].extensions.enable(syntax::Extension::ScopedTypeVariables);
        for import in &outline.header.imports {
            self.import(module, import, sources);
        }
        if let ast::ModuleBody::Declarations(declarations) = outline.header.body {
            let declared = self.declare_types(module, declarations);
            fixities.extend(declared.fixities);
            for (methods, range) in outline.classes {
                let is_it = |&&class: &&TypeName| range.contains(&(self[class].span.start as usize));
                if let Some(&class) = declared.types.iter().find(is_it) {
                    self.declare_methods(class, methods, excerpt(range));
                }
            }
            self.declare_generated(module, declared.values);
            declared.equations.into_iter().for_each(|equation| self.families.postpone(module, equation));
            for (owner, class) in declared.derivings {
                let class_name =
                    super::written::head_path(&class.class).map_or(self[owner].name, |path| path.name);
                self.instances.postpone(class_name, Some(self[owner].name), Pending::Derived(owner, class));
            }
        }
        for (names, range) in outline.values {
            let excerpt = excerpt(range);
            for name in names {
                let value = self.add_value(Value::new(
                    name,
                    excerpt.span(),
                    module,
                    Source::Unparsed(excerpt.clone()),
                ));
                self.define(module, Entity::Value(value));
            }
        }
        for (class, head, range) in outline.instances {
            self.instances.postpone(class, head, Pending::Written(module, excerpt(range)));
        }
        outline.header.exports
    }

    fn declare_methods(&mut self, class: TypeName, methods: Vec<Name>, excerpt: Excerpt) {
        for name in methods {
            let source = Source::Method { class, signature: None, default: None };
            self.declare_member(class, ast::Ident { name, span: excerpt.span() }, source);
        }
        self.unread_classes.insert(class, excerpt);
    }

    /// Gives the methods of a class their signatures and defaults, unless they have them.
    pub(super) fn read_methods(&mut self, class: TypeName) {
        let Some(excerpt) = self.unread_classes.remove(&class) else { return };
        let Some(ast::DeclarationKind::Class(syntax)) = self.parse_excerpt(&excerpt).pop().map(|it| it.kind)
        else {
            return;
        };
        for member in syntax.body {
            match member.kind {
                ast::DeclarationKind::Function(name, clauses) => {
                    self.declare_default(class, name, clauses, None)
                }
                ast::DeclarationKind::Signature(names, written) => {
                    let written = Rc::new(written);
                    for name in names {
                        let Some(method) = self.method_named(class, name) else { continue };
                        self[method].span = name.span;
                        if let Source::Method { signature, .. } = &mut self[method].source {
                            *signature = Some(written.clone());
                        }
                    }
                }
                _ => {}
            }
        }
    }

    /// The default definition of a method.
    pub(super) fn default_of(&mut self, method: ValueId) -> Option<ValueId> {
        if let Source::Method { class, signature: None, .. } = self[method].source {
            self.read_methods(class);
        }
        if let Source::Method { default, .. } = self[method].source { default } else { None }
    }

    /// Declares the functions that pattern synonyms stand for. Each is followed by its signature.
    fn declare_generated(&mut self, module: ModuleId, declarations: Vec<ast::Declaration>) {
        let mut kinds = declarations.into_iter().map(|declaration| declaration.kind);
        while let (
            Some(ast::DeclarationKind::Function(name, clauses)),
            Some(ast::DeclarationKind::Signature(_, signature)),
        ) = (kinds.next(), kinds.next())
        {
            let clauses = Clauses { own_signature: Some(signature), ..Clauses::new(clauses, vec![]) };
            let value =
                self.add_value(Value::new(name.name, name.span, module, Source::Clauses(Rc::new(clauses))));
            self.define(module, Entity::Value(value));
        }
    }

    pub(super) fn parse_excerpt(&mut self, excerpt: &Excerpt) -> Vec<ast::Declaration> {
        syntax::parse_declarations(excerpt.file, excerpt.text, excerpt.range.clone(), excerpt.extensions)
            .map_err(|errors| self.diagnostics.extend(errors))
            .unwrap_or_default()
    }

    /// Loads every module that a program is meant to import.
    pub(super) fn public_library_modules(&mut self, sources: &mut Sources) -> Vec<ModuleId> {
        let names = module_names().filter(|name| !name.starts_with("Chf.")).map(|name| Name::new(&name));
        names.filter_map(|name| self.library_module(name, sources)).collect()
    }

    /// Checks all that is otherwise left until it is needed, and gives every library value.
    #[cfg(test)]
    pub fn check_whole_library(&mut self, sources: &mut Sources) -> Vec<ValueId> {
        self.public_library_modules(sources);
        for name in (0..self.definitions.len() as u32).map(TypeName) {
            self.read_methods(name);
            self.check_type_definition(name);
        }
        for instance in self.all_instances() {
            self.types.renew_budget();
            self.check_library_instance(instance);
        }
        let values: Vec<_> = (0..self.values.len() as u32).map(ValueId).collect();
        for &value in &values {
            self.types.renew_budget();
            self.scheme_of(value);
            self.body_of(value);
        }
        values
    }
}
