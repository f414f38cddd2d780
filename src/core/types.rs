//! Monomorphic types, interned so that equal types have equal indices.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::source::Name;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Function(TypeId, TypeId),
    Io(TypeId),
    MVar(TypeId),
    IoRef(TypeId),
    TVar(TypeId),
    Array(TypeId),
    ThreadId,
    Int,
    Integer,
    Double,
    Char,
    Data(DataId),
    /// A type that is not known until the program runs. Only `Primitive::Coerce` leads to or from it.
    Any,
    /// Another name for its representation. Terms never convert between the two.
    Newtype(NewtypeId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TypeId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct DataId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NewtypeId(pub u32);

/// A declared type at fixed arguments: `Maybe Int` and `Maybe Bool` are two of these.
#[derive(Clone, Debug)]
pub struct DataType {
    /// As declared. Built-in syntax is named `()`, `[]`, `(,)` and so on.
    pub name: Name,
    /// None where an argument has a higher kind.
    pub arguments: Option<Vec<TypeId>>,
    /// Whether the Prelude exports it, so that printed programs need not declare it.
    pub is_standard: bool,
    pub is_of_library: bool,
    /// Empty until a term builds or inspects a value of the type, since nested types never end.
    pub constructors: Vec<Constructor>,
    /// An existential type has a constructor for each type packed into it, and can gain more.
    pub is_open: bool,
}

#[derive(Clone, Debug)]
pub struct Constructor {
    pub name: Name,
    pub fields: Vec<TypeId>,
    /// Of the first fields. Any others are lazy.
    pub storage: Vec<Storage>,
}

/// What a declaration promises of a field. Terms mean the same without it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Storage {
    Lazy,
    Strict,
    /// Strict, and declared as a number that is likely to use all 64 bits.
    Wide,
}

impl Constructor {
    pub fn storage_of(&self, field: usize) -> Storage {
        self.storage.get(field).copied().unwrap_or(Storage::Lazy)
    }
}

#[derive(Clone, Debug)]
pub struct Newtype {
    pub name: Name,
    /// None only while a recursive newtype is being made.
    pub representation: Option<TypeId>,
}

#[derive(Clone, Debug, Default)]
pub struct Types {
    interned: IndexSet<Type, FxBuildHasher>,
    pub data: Vec<DataType>,
    pub newtypes: Vec<Newtype>,
}

impl Types {
    pub fn intern(&mut self, ty: Type) -> TypeId {
        TypeId(self.interned.insert_full(ty).0 as u32)
    }

    pub fn get(&self, id: TypeId) -> Type {
        self.interned[id.0 as usize]
    }

    /// The type under any newtypes. One that wraps only itself stays a newtype.
    pub fn representation(&self, id: TypeId) -> Type {
        let mut ty = self.get(id);
        for _ in 0..self.newtypes.len() {
            let Type::Newtype(newtype) = ty else { break };
            let Some(inner) = self.newtypes[newtype.0 as usize].representation else { break };
            ty = self.get(inner);
        }
        ty
    }

    /// The parameters of a function that gives an action in the end, and the type of that action.
    pub fn action_after_arguments(&self, mut id: TypeId) -> Option<(Vec<TypeId>, TypeId)> {
        /// A newtype can make a function of endless arguments.
        const MOST_PARAMETERS: usize = 32;
        let mut parameters = Vec::new();
        while let Type::Function(parameter, result) = self.representation(id)
            && parameters.len() < MOST_PARAMETERS
        {
            parameters.push(parameter);
            id = result;
        }
        matches!(self.representation(id), Type::Io(_)).then_some((parameters, id))
    }

    pub fn data_type(&self, id: DataId) -> &DataType {
        &self.data[id.0 as usize]
    }
}
