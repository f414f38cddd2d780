//! Ground types to core types.
//!
//! A newtype is replaced by what it wraps, also inside other types, so that a derived instance can
//! share the wrapped type's code. Only one that contains itself needs a name in core.

use rustc_hash::FxHashMap;

use super::packs::OpenType;
use super::{Lowering, MAX_TYPE_DEPTH};
use crate::core::{self, ConstructorRef, DataId, DataType, Newtype, NewtypeId, Storage, Type, TypeId};
use crate::source::Name;
use crate::syntax::ast::Role;
use crate::types::{ConstructorId, Node, Ty, TypeName};

#[derive(Clone, Default)]
pub struct DataTypes {
    converted: FxHashMap<Ty, TypeId>,
    /// The newtypes being unwrapped, with a name once one proves to contain itself.
    unwrapping: FxHashMap<Ty, Option<NewtypeId>>,
    ids: FxHashMap<(TypeName, Vec<Argument>), DataId>,
    /// By size, the records that evidence is made of.
    records: FxHashMap<usize, DataId>,
    pub open: FxHashMap<DataId, OpenType>,
    /// The open type that each constructor was added to, in order.
    pub packed: Vec<DataId>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Argument {
    Core(TypeId),
    Source(Ty),
}

impl DataTypes {
    pub fn pack_count(&self) -> usize {
        self.packed.len()
    }

    /// Undoes a request that failed, given how many packs and copies there were before it.
    pub fn forget_since(&mut self, packs: usize, copies: usize, types: &mut core::Types) {
        for data in self.packed.drain(packs..) {
            self.open.entry(data).or_default().packs.pop();
            types.data[data.0 as usize].constructors.pop();
        }
        self.open.values_mut().for_each(|open| open.matchers.retain(|&copy| copy < copies));
        self.converted.clear();
    }
}

impl Lowering<'_> {
    pub(super) fn core_type(&mut self, ty: Ty) -> TypeId {
        if let Some(&known) = self.state.data.converted.get(&ty) {
            return known;
        }
        if self.environment.types.has_family(ty) {
            let reduced = self.environment.reduce(ty, &[]);
            if reduced != ty {
                return self.core_type(reduced);
            }
        }
        if self.environment.types.is_polytype(ty) {
            let opened = self.environment.types.open(ty, |types, _| types.opaque(0));
            let body = self.core_type(opened.body);
            return self.taking_evidence(opened.context.len(), body);
        }
        let Some((name, arguments)) = self.environment.representation(ty) else { return self.any() };
        let converted = match (name, &arguments[..]) {
            _ if name.is_unboxed()
                && let Some(carried) = self.carried(ty) =>
            {
                Type::Io(self.core_type(carried))
            }
            _ if self.environment.is_newtype(name) => return self.unwrap_newtype(ty, name, &arguments),
            (TypeName::FUNCTION, &[parameter, result]) => {
                Type::Function(self.core_type(parameter), self.core_type(result))
            }
            (TypeName::IO, &[result]) => Type::Io(self.core_type(result)),
            (TypeName::MVAR, &[content]) => Type::MVar(self.core_type(content)),
            (TypeName::IOREF, &[content]) => Type::IoRef(self.core_type(content)),
            (TypeName::TVAR, &[content]) => Type::TVar(self.core_type(content)),
            (TypeName::ARRAY, &[element]) => Type::Array(self.core_type(element)),
            (TypeName::THREAD_ID, _) => Type::ThreadId,
            (TypeName::INT, _) => Type::Int,
            (TypeName::INTEGER, _) => Type::Integer,
            (TypeName::DOUBLE, _) => Type::Double,
            (TypeName::CHAR, _) => Type::Char,
            _ => Type::Data(self.data_id(name, &arguments)),
        };
        let id = self.state.program.types.intern(converted);
        self.state.data.converted.insert(ty, id);
        id
    }

    fn unwrap_newtype(&mut self, ty: Ty, name: TypeName, arguments: &[Ty]) -> TypeId {
        let types = &mut self.state.program.types;
        if let Some(id) = self.state.data.unwrapping.get_mut(&ty) {
            let id = *id.get_or_insert_with(|| {
                types.newtypes.push(Newtype { name: self.environment[name].name, representation: None });
                NewtypeId(types.newtypes.len() as u32 - 1)
            });
            return types.intern(Type::Newtype(id));
        }
        if self.state.data.unwrapping.len() > MAX_TYPE_DEPTH as usize || self.has_failed() {
            self.refuse_endless_newtype(self.environment[name].name, self.environment[name].span);
            return self.state.program.types.intern(Type::Int);
        }
        self.state.data.unwrapping.insert(ty, None);
        let wrapped = self.environment.fields_at(self.environment[name].constructors[0], arguments)[0];
        let mut converted = self.core_type(wrapped);
        if let Some(id) = self.state.data.unwrapping.remove(&ty).flatten() {
            let types = &mut self.state.program.types;
            types.newtypes[id.0 as usize].representation = Some(converted);
            converted = types.intern(Type::Newtype(id));
        }
        self.state.data.converted.insert(ty, converted);
        converted
    }

    fn data_id(&mut self, name: TypeName, arguments: &[Ty]) -> DataId {
        let is_open = self.is_open(name);
        // The tags of an open type must not depend on its arguments, which may be opaque at one use and not at another.
        let arguments = if is_open { &[] } else { arguments };
        let mut convert = |&argument: &Ty| {
            let declared = self.environment.representation(argument);
            declared
                .is_none_or(|(name, given)| given.len() == self.environment[name].parameters.len())
                .then(|| self.core_type(argument))
        };
        let converted: Vec<_> = arguments.iter().map(&mut convert).collect();
        // A family can tell a newtype from what it wraps.
        let roles =
            if self.environment.types.has_families { self.environment.roles(name).to_vec() } else { vec![] };
        let key = |(at, (&source, core)): (usize, (&Ty, &Option<TypeId>))| match core {
            Some(core) if roles.get(at) != Some(&Role::Nominal) => Argument::Core(*core),
            _ => Argument::Source(self.environment.types.map(source, &mut |types, _| Some(types.opaque(0)))),
        };
        let key = (name, arguments.iter().zip(&converted).enumerate().map(key).collect());
        let types = &mut self.state.program.types;
        *self.state.data.ids.entry(key).or_insert_with(|| {
            types.data.push(DataType {
                name: self.environment[name].name,
                arguments: converted.into_iter().collect(),
                is_standard: self.environment.is_standard(name),
                is_of_library: !self.environment.is_users(self.environment[name].module),
                constructors: vec![],
                is_open,
            });
            DataId(types.data.len() as u32 - 1)
        })
    }

    /// The core data type for a ground one whose values a term builds or inspects.
    pub(super) fn used_data(&mut self, ty: Ty) -> DataId {
        let (name, arguments) = self.environment.representation(ty).unwrap_or((TypeName::UNIT, vec![]));
        let converted = self.core_type(ty);
        let id = match self.state.program.types.get(converted) {
            Type::Data(id) => id,
            _ => self.data_id(name, &arguments),
        };
        let data = self.state.program.types.data_type(id);
        if data.constructors.is_empty() && !data.is_open {
            let declared = self.environment[name].constructors.clone();
            let constructors = declared.into_iter().map(|it| self.core_constructor(it, &arguments)).collect();
            if !self.has_failed() {
                self.state.program.types.data[id.0 as usize].constructors = constructors;
            }
        }
        id
    }

    /// The type arguments that are left out are opaque.
    pub(super) fn core_constructor(
        &mut self,
        constructor: ConstructorId,
        arguments: &[Ty],
    ) -> core::Constructor {
        let (mut arguments, count) =
            (arguments.to_vec(), self.environment.signature_of(constructor).scheme.variables.len());
        arguments.resize(count, self.environment.types.opaque(0));
        let fields = self.environment.fields_at(constructor, &arguments);
        let fields: Vec<TypeId> = fields.into_iter().map(|it| self.core_type(it)).collect();
        let signature = self.environment.signature_of(constructor);
        let storage = |(at, (&declared, &ty)): (usize, (&Ty, &TypeId))| {
            if !self.environment[constructor].fields[at].is_strict {
                Storage::Lazy
            } else if self.state.program.types.get(ty) == Type::Int && self.is_wide(declared) {
                Storage::Wide
            } else {
                Storage::Strict
            }
        };
        let storage = signature.fields.iter().zip(&fields).enumerate().map(storage).collect();
        core::Constructor { name: self.environment[constructor].name, fields, storage }
    }

    /// It goes by the declaration alone, so that every copy of a data type has the same layout.
    /// The type must be an `Int` in core, so its newtypes end, unless that `Int` stands in for an error.
    fn is_wide(&mut self, declared: Ty) -> bool {
        let (Node::Constructor(name), arguments) = self.environment.types.spine(declared) else {
            return false;
        };
        if !arguments.is_empty() || !self.environment.is_newtype(name) || self.has_failed() {
            return false;
        }
        matches!(self.environment[name].name.as_str(), "Word" | "Word64" | "Int64") || {
            let wrapped = self.environment.fields_at(self.environment[name].constructors[0], &[])[0];
            self.is_wide(wrapped)
        }
    }

    /// The data type that a constructor builds at these type arguments.
    pub(super) fn data_of(&mut self, constructor: ConstructorId, arguments: &[Ty]) -> DataId {
        let owner = self.environment[constructor].owner;
        let parameter_count = self.environment[owner].parameters.len().min(arguments.len());
        let ty = self.environment.data_type(owner, &arguments[..parameter_count]);
        self.used_data(ty)
    }

    /// The core constructor for one that hides nothing.
    pub(super) fn constructor_ref(&mut self, constructor: ConstructorId, arguments: &[Ty]) -> ConstructorRef {
        ConstructorRef { data: self.data_of(constructor, arguments), tag: self.environment[constructor].tag }
    }

    pub(super) fn record_constructor(&mut self, size: usize) -> ConstructorRef {
        let (any, name, types) = (self.any(), Name::new("Dictionary"), &mut self.state.program.types);
        let data = *self.state.data.records.entry(size).or_insert_with(|| {
            let constructors = vec![core::Constructor { name, fields: vec![any; size], storage: vec![] }];
            types.data.push(DataType {
                name,
                arguments: Some(vec![]),
                is_standard: false,
                is_of_library: true,
                constructors,
                is_open: false,
            });
            DataId(types.data.len() as u32 - 1)
        });
        ConstructorRef { data, tag: 0 }
    }

    /// A primitive builds or inspects the data types that its own signature names.
    pub(super) fn use_declared_data(&mut self, declared: Ty, ground: Ty) {
        let Some(name) = self.environment.types.head(declared) else { return };
        if !self.environment[name].constructors.is_empty() {
            self.used_data(ground);
        }
        for (declared, ground) in
            self.environment.types.spine(declared).1.into_iter().zip(self.environment.types.spine(ground).1)
        {
            self.use_declared_data(declared, ground);
        }
    }
}
