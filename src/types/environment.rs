//! Everything declared so far: types, classes, constructors and values, behind typed indices.

use std::ops::{Index, IndexMut, Range};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::families::{Families, Family};
use super::instances::Instances;
use super::loading::Loader;
use super::modules::{Module, ModuleId};
use super::scope::{Entity, Names, Namespace};
use super::ty::{Scheme, Ty, TypeTable, TypeVar};
use super::typed::{Match, Term};
use crate::core::Primitive;
use crate::source::{Diagnostic, FileId, Name, Span};
use crate::syntax::ast::{self, Associativity, ConstructorForm, Fixity};
use crate::syntax::{Extension, Extensions};

pub const DEFAULT_FIXITY: Fixity = Fixity { associativity: Associativity::Left, precedence: 9 };

pub struct Environment {
    pub types: TypeTable,
    /// Errors and warnings that have yet to be handed over.
    pub diagnostics: Vec<Diagnostic>,
    /// The user's matches that have yet to be checked for missing alternatives.
    pub matches: Vec<Rc<Match>>,
    /// The variables that were not in scope, which an open expression takes as free.
    pub unbound: Vec<ast::Path>,
    pub loader: Loader,
    pub(super) definitions: Vec<TypeDefinition>,
    pub(super) constructors: Vec<Constructor>,
    pub(super) values: Vec<Value>,
    pub(super) locals: Vec<Local>,
    pub(super) modules: Vec<Module>,
    pub(super) instances: Instances,
    /// For the names that GHC has and chf lacks.
    pub(super) stand_ins: Names,
    pub(super) families: Families,
    /// The types that are promoted constructors, numbers and strings.
    pub(super) constants: FxHashMap<(Option<ConstructorId>, Name), TypeName>,
    pub(super) roles: FxHashMap<TypeName, Rc<[ast::Role]>>,
    /// The library's classes whose bodies have not been parsed.
    pub(super) unread_classes: FxHashMap<TypeName, Excerpt>,
    /// Names that were not in scope, for which an import may be suggested.
    pub(super) unresolved: FxHashMap<Span, (Namespace, ast::Path)>,
}

macro_rules! indices {
    ($($(#[$doc:meta])* $id:ident indexes $table:ident of $item:ty, added by $add:ident;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub struct $id(pub(super) u32);

        impl Index<$id> for Environment {
            type Output = $item;
            fn index(&self, id: $id) -> &$item {
                &self.$table[id.0 as usize]
            }
        }

        impl IndexMut<$id> for Environment {
            fn index_mut(&mut self, id: $id) -> &mut $item {
                &mut self.$table[id.0 as usize]
            }
        }

        impl Environment {
            pub(super) fn $add(&mut self, item: $item) -> $id {
                self.$table.push(item);
                $id(self.$table.len() as u32 - 1)
            }
        }
    )*};
}

indices! {
    /// A type constructor, synonym or class.
    TypeName indexes definitions of TypeDefinition, added by add_type;
    ConstructorId indexes constructors of Constructor, added by add_constructor;
    /// A top-level value, a class method, or an instance's definition of one.
    ValueId indexes values of Value, added by add_value;
    LocalId indexes locals of Local, added by add_local;
}

pub struct TypeDefinition {
    pub name: Name,
    pub span: Span,
    pub module: ModuleId,
    pub parameters: Vec<TypeVar>,
    pub shape: Shape,
    pub constructors: Vec<ConstructorId>,
    /// The fields of a data type, or the methods of a class.
    pub members: Vec<ValueId>,
    /// The pattern synonyms, and their fields, that some module exports as its members.
    pub(super) bundled: Vec<Entity>,
    pub(super) fixity: Fixity,
    pub(super) kind: Progress<()>,
    /// Whether it may take more arguments than it has parameters.
    pub(super) has_open_kind: bool,
    pub(super) declared_roles: Vec<Option<ast::Role>>,
    /// For the type that a `data instance` declares, the left side.
    pub(super) instance_of: Option<Rc<DataInstance>>,
}

pub struct DataInstance {
    pub(super) syntax: ast::Type,
    pub(super) head: std::cell::OnceCell<Ty>,
}

#[derive(Clone)]
pub enum Shape {
    Primitive,
    Data,
    Newtype,
    Synonym(Rc<ast::Type>, Progress<Ty>),
    Class(Rc<Class>),
    Family(Rc<Family>),
    DataFamily,
}

/// Something that is worked out on first use and might refer to itself.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Progress<T> {
    Waiting,
    Running,
    Done(T),
}

pub struct Class {
    pub(super) context: Vec<ast::Type>,
    pub(super) superclasses: std::cell::OnceCell<Vec<Ty>>,
    /// Positions of the determining parameters, and of those they determine.
    pub(super) dependencies: Vec<(Vec<usize>, Vec<usize>)>,
    pub(super) default_equations: Vec<ast::Equation>,
}

pub struct Constructor {
    pub name: Name,
    pub span: Span,
    pub owner: TypeName,
    pub tag: u32,
    pub fixity: Fixity,
    pub form: ConstructorForm,
    pub fields: Vec<Field>,

    pub(super) syntax: Option<Rc<ast::Constructor>>,
    pub(super) signature: Option<Rc<ConstructorSignature>>,
}

#[derive(Clone, Copy)]
pub struct Field {
    pub selector: Option<ValueId>,
    pub is_strict: bool,
}

pub struct ConstructorSignature {
    /// Its variables are the type's parameters, then the existential ones. A GADT's has equalities.
    pub scheme: Rc<Scheme>,
    pub fields: Vec<Ty>,
    /// In GADT syntax, its type as written, and `scheme`'s variables in terms of that.
    pub(super) written: Option<(Rc<Scheme>, Vec<Ty>)>,
}

pub struct Value {
    pub name: Name,
    pub span: Span,
    pub module: ModuleId,
    pub fixity: Fixity,
    pub source: Source,
    pub(super) scheme: Option<Rc<Scheme>>,
    pub(super) body: Option<Rc<Term>>,
}

impl Value {
    pub(super) fn new(name: Name, span: Span, module: ModuleId, source: Source) -> Value {
        Value { name, span, module, fixity: DEFAULT_FIXITY, source, scheme: None, body: None }
    }
}

#[derive(Clone)]
pub enum Source {
    /// Gets its type and body when its module is checked.
    User,
    Unparsed(Excerpt),
    /// Clauses whose type is known beforehand: a library value, or a definition of a method.
    Clauses(Rc<Clauses>),
    Primitive(Primitive, Excerpt),
    Intrinsic(Intrinsic),
    Method {
        class: TypeName,
        /// For a class of the library, both are filled in by `read_methods`.
        signature: Option<Rc<ast::Scheme>>,
        default: Option<ValueId>,
    },
    Field(TypeName),
    /// Known but not supported, for this reason.
    Lacking(Rc<str>),
}

/// A piece of the library's text.
#[derive(Clone)]
pub struct Excerpt {
    pub(super) file: FileId,
    pub(super) text: &'static str,
    pub(super) range: Range<usize>,
    pub(super) extensions: Extensions,
}

pub struct Clauses {
    pub(super) clauses: Vec<ast::Clause>,
    /// The type variables that the clauses may name.
    pub(super) scoped: Vec<TypeVar>,
    /// A signature written in an instance, which may be more general than the class asks.
    pub(super) own_signature: Option<ast::Scheme>,
    /// The class method that these clauses define by default, and whose type they have.
    pub(super) default_of: Option<ValueId>,
    /// The type that a `default` signature gives them instead.
    pub(super) default_signature: Option<ast::Scheme>,
    /// In place of clauses, a default method of that sort, with the instance's types for the class.
    pub(super) inherited: Option<(ValueId, Vec<Ty>)>,
    pub(super) derived_for: Option<TypeName>,
}

impl Clauses {
    pub(super) fn new(clauses: Vec<ast::Clause>, scoped: Vec<TypeVar>) -> Clauses {
        Clauses {
            clauses,
            scoped,
            own_signature: None,
            default_of: None,
            default_signature: None,
            inherited: None,
            derived_for: None,
        }
    }
}

/// Declared in the library by signature only, because its body depends on types or call sites.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Intrinsic {
    Seq,
    UnsafeCoerce,
    Reinterpret,
    Lacking,
    IfTesting,
    SameType,
    TypeShape,
    Coerce,
    CallSite,
    CallStack,
    OuterFrames,
}

pub struct Local {
    pub name: Name,
    pub span: Span,
    pub ty: Ty,
    /// Present if it is polymorphic.
    pub(super) scheme: Option<Rc<Scheme>>,
    pub(super) fixity: Fixity,
    pub(super) is_let_bound: bool,
}

impl Environment {
    pub(super) fn with_built_in_types() -> Environment {
        let mut environment = Environment {
            types: TypeTable::new(),
            diagnostics: vec![],
            matches: vec![],
            unbound: vec![],
            loader: Loader::default(),
            definitions: vec![],
            constructors: vec![],
            values: Vec::with_capacity(super::library::BASE_NAMES),
            locals: vec![],
            modules: vec![],
            instances: Instances::default(),
            stand_ins: Names::default(),
            families: Families::default(),
            constants: FxHashMap::default(),
            roles: FxHashMap::default(),
            unread_classes: FxHashMap::default(),
            unresolved: FxHashMap::default(),
        };
        environment.define_built_in_types();
        environment
    }

    pub(super) fn define_type(
        &mut self,
        name: Name,
        span: Span,
        module: ModuleId,
        parameters: impl Iterator<Item = Name>,
        shape: Shape,
    ) -> TypeName {
        let parameters = parameters.map(|name| self.types.new_variable(name, 0)).collect();
        self.add_type(TypeDefinition {
            name,
            span,
            module,
            parameters,
            shape,
            constructors: vec![],
            members: vec![],
            bundled: vec![],
            fixity: DEFAULT_FIXITY,
            kind: Progress::Waiting,
            has_open_kind: false,
            declared_roles: vec![],
            instance_of: None,
        })
    }

    pub(super) fn applied_to_parameters(&mut self, name: TypeName) -> Ty {
        let parameters = self.types.variables(&self.definitions[name.0 as usize].parameters);
        self.data_type(name, &parameters)
    }

    /// The type that the constructors of a declaration build, at these arguments for its parameters.
    pub fn data_type(&mut self, name: TypeName, arguments: &[Ty]) -> Ty {
        let Some(instance) = self[name].instance_of.clone() else { return self.types.named(name, arguments) };
        let parameters = self[name].parameters.clone();
        let head = *instance
            .head
            .get_or_init(|| self.converter(self[name].module, &parameters).ty(&instance.syntax));
        self.types.substitute(head, &parameters, arguments)
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    pub fn has_errors(&self) -> bool {
        self.has_errors_since(0)
    }

    pub(super) fn has_errors_since(&self, count: usize) -> bool {
        self.diagnostics[count..].iter().any(Diagnostic::is_error)
    }

    pub fn is_newtype(&self, name: TypeName) -> bool {
        matches!(self[name].shape, Shape::Newtype)
    }

    pub fn is_unlifted(&self, ty: Ty) -> bool {
        self.types.head(ty).is_some_and(|head| {
            head.is_unboxed() || self[head].name.as_str().ends_with('#') && !self.is_users(self[head].module)
        })
    }

    /// Whether the module's text can have unlifted types in it.
    pub fn allows_unlifted(&self, module: ModuleId) -> bool {
        [Extension::MagicHash, Extension::UnboxedTuples].into_iter().any(|it| self.has_extension(module, it))
    }

    pub(super) fn class(&self, name: TypeName) -> Option<Rc<Class>> {
        match &self[name].shape {
            Shape::Class(class) => Some(class.clone()),
            _ => None,
        }
    }

    /// The name of a type or class, if the base library declares it.
    pub fn base_name(&self, name: TypeName) -> Option<&'static str> {
        (self[name].module == ModuleId::BASE).then(|| self[name].name.as_str())
    }

    /// The name of a type or class, if the library declares it.
    pub(super) fn library_name(&self, name: TypeName) -> Option<&'static str> {
        (!self.is_users(self[name].module)).then(|| self[name].name.as_str())
    }

    pub fn is_base_value(&self, value: ValueId, name: &str) -> bool {
        self[value].module == ModuleId::BASE && self[value].name.as_str() == name
    }
}
