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

pub const MAX_TUPLE: usize = 15;
const MAX_UNBOXED: usize = 8;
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
    /// Names that were not in scope, for which an import may be suggested.
    /// The library's classes whose bodies have not been parsed.
    pub(super) unread_classes: FxHashMap<TypeName, Excerpt>,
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

impl TypeName {
    pub const FUNCTION: TypeName = TypeName(0);
    pub const INT: TypeName = TypeName(1);
    pub const INTEGER: TypeName = TypeName(2);
    pub const DOUBLE: TypeName = TypeName(3);
    pub const CHAR: TypeName = TypeName(4);
    pub const IO: TypeName = TypeName(5);
    pub const MVAR: TypeName = TypeName(6);
    pub const IOREF: TypeName = TypeName(7);
    pub const TVAR: TypeName = TypeName(8);
    pub const THREAD_ID: TypeName = TypeName(9);
    pub const ARRAY: TypeName = TypeName(10);
    pub const LIST: TypeName = TypeName(11);
    pub const UNIT: TypeName = TypeName(12);
    /// These follow the tuples and the unboxed tuples.
    pub const FORALL: TypeName = TypeName(Self::UNIT.0 + (MAX_TUPLE + MAX_UNBOXED) as u32 + 1);
    pub const QUALIFIED: TypeName = TypeName(Self::FORALL.0 + 1);
    pub const EQUALITY: TypeName = TypeName(Self::FORALL.0 + 2);
    /// Applied to the name of an implicit parameter, as a string, and to its type.
    pub const IMPLICIT: TypeName = TypeName(Self::FORALL.0 + 3);

    pub fn tuple(size: usize) -> Option<TypeName> {
        (2..=MAX_TUPLE).contains(&size).then(|| TypeName(Self::UNIT.0 + size as u32 - 1))
    }

    pub fn unboxed(size: usize) -> Option<TypeName> {
        (size <= MAX_UNBOXED).then(|| TypeName(Self::UNIT.0 + (MAX_TUPLE + size) as u32))
    }

    pub fn is_unboxed(self) -> bool {
        (MAX_TUPLE..=MAX_TUPLE + MAX_UNBOXED).contains(&(self.0.wrapping_sub(Self::UNIT.0) as usize))
    }

    pub fn is_tuple(self) -> bool {
        (Self::UNIT.0 + 1..Self::UNIT.0 + MAX_TUPLE as u32).contains(&self.0)
    }
}

/// In the order of the constants of `TypeName`, with their arities.
pub(super) const PRIMITIVE_TYPES: [(&str, usize); 11] = [
    ("->", 2),
    ("Int", 0),
    ("Integer", 0),
    ("Double", 0),
    ("Char", 0),
    ("IO", 1),
    ("MVar", 1),
    ("IORef", 1),
    ("TVar", 1),
    ("ThreadId", 0),
    ("PrimArray", 1),
];

impl ConstructorId {
    pub const NIL: ConstructorId = ConstructorId(0);
    pub const CONS: ConstructorId = ConstructorId(1);
    pub const UNIT: ConstructorId = ConstructorId(2);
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
        for (name, arity) in PRIMITIVE_TYPES {
            environment.built_in_type(name, arity, Shape::Primitive);
        }
        let element = environment.built_in_type("[]", 1, Shape::Data)[0];
        let list = environment.types.list(element);
        environment.built_in_constructor("[]", vec![]);
        environment.built_in_constructor(":", vec![element, list]);
        environment[ConstructorId::CONS].fixity =
            Fixity { associativity: Associativity::Right, precedence: 5 };
        for size in (0..=MAX_TUPLE).filter(|&size| size != 1) {
            let name = format!("({})", ",".repeat(size.saturating_sub(1)));
            let fields = environment.built_in_type(&name, size, Shape::Data);
            environment.built_in_constructor(&name, fields);
        }
        for size in 0..=MAX_UNBOXED {
            let name = ast::unboxed_tuple(size).as_str();
            let fields = environment.built_in_type(name, size, Shape::Data);
            environment.built_in_constructor(name, fields);
        }
        for (name, arity) in [("forall", 1), ("=>", 2), ("~", 2), ("?", 2)] {
            environment.built_in_type(name, arity, Shape::Primitive);
        }
        environment[TypeName::EQUALITY].fixity = Fixity { associativity: Associativity::None, precedence: 4 };
        environment[TypeName::EQUALITY].has_open_kind = true;
        environment
    }

    fn built_in_type(&mut self, name: &str, arity: usize, shape: Shape) -> Vec<Ty> {
        let names = (0..arity).map(|at| Name::new(&"abcdefghijklmno"[at..=at]));
        let name = self.define_type(Name::new(name), Span::default(), ModuleId::BASE, names, shape);
        let parameters = self[name].parameters.clone();
        self.types.variables(&parameters)
    }

    /// Adds a constructor to the type that was defined last.
    fn built_in_constructor(&mut self, name: &str, fields: Vec<Ty>) {
        let owner = TypeName(self.definitions.len() as u32 - 1);
        let result = self.applied_to_parameters(owner);
        let body = self.types.functions(&fields, result);
        let scheme = Rc::new(Scheme { variables: self[owner].parameters.clone(), context: vec![], body });
        let constructor = self.add_constructor(Constructor {
            name: Name::new(name),
            span: Span::default(),
            owner,
            tag: self[owner].constructors.len() as u32,
            fixity: DEFAULT_FIXITY,
            form: ConstructorForm::Prefix,
            fields: vec![Field { selector: None, is_strict: false }; fields.len()],

            syntax: None,
            signature: Some(Rc::new(ConstructorSignature { scheme, fields, written: None })),
        });
        self[owner].constructors.push(constructor);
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

    fn wired(&mut self, namespace: Namespace, name: &str) -> Option<Entity> {
        let found = self[ModuleId::BASE].own.get(&(namespace, Name::new(name))).copied();
        if found.is_none() {
            self.report(Diagnostic::error(format!("internal error: the library does not define `{name}`")));
        }
        found
    }

    /// A value of the base library that syntax stands for, whatever is in scope.
    pub fn wired_value(&mut self, name: &str) -> ValueId {
        match self.wired(Namespace::Value, name) {
            Some(Entity::Value(value)) => value,
            _ => ValueId(0),
        }
    }

    pub fn wired_constructor(&mut self, name: &str) -> ConstructorId {
        match self.wired(Namespace::Value, name) {
            Some(Entity::Constructor(constructor)) => constructor,
            _ => ConstructorId::UNIT,
        }
    }

    pub fn wired_type(&mut self, name: &str) -> TypeName {
        match self.wired(Namespace::Type, name) {
            Some(Entity::Type(name)) => name,
            _ => TypeName::UNIT,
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
