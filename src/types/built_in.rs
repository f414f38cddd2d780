//! The types that no module declares, and the library's names that syntax stands for.

use std::rc::Rc;

use super::environment::*;
use super::modules::ModuleId;
use super::scope::{Entity, Namespace};
use super::ty::{Scheme, Ty};
use crate::source::{Diagnostic, Name, Span};
use crate::syntax::ast::{self, Associativity, ConstructorForm, Fixity};

pub const MAX_TUPLE: usize = 15;
const MAX_UNBOXED: usize = 8;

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

impl Environment {
    pub(super) fn define_built_in_types(&mut self) {
        for (name, arity) in PRIMITIVE_TYPES {
            self.built_in_type(name, arity, Shape::Primitive);
        }
        let element = self.built_in_type("[]", 1, Shape::Data)[0];
        let list = self.types.list(element);
        self.built_in_constructor("[]", vec![]);
        self.built_in_constructor(":", vec![element, list]);
        self[ConstructorId::CONS].fixity = Fixity { associativity: Associativity::Right, precedence: 5 };
        for size in (0..=MAX_TUPLE).filter(|&size| size != 1) {
            let name = format!("({})", ",".repeat(size.saturating_sub(1)));
            let fields = self.built_in_type(&name, size, Shape::Data);
            self.built_in_constructor(&name, fields);
        }
        for size in 0..=MAX_UNBOXED {
            let name = ast::unboxed_tuple(size).as_str();
            let fields = self.built_in_type(name, size, Shape::Data);
            self.built_in_constructor(name, fields);
        }
        for (name, arity) in [("forall", 1), ("=>", 2), ("~", 2), ("?", 2)] {
            self.built_in_type(name, arity, Shape::Primitive);
        }
        self[TypeName::EQUALITY].fixity = Fixity { associativity: Associativity::None, precedence: 4 };
        self[TypeName::EQUALITY].has_open_kind = true;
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
}
