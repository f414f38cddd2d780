//! Ground types to core types.
//!
//! A newtype is replaced by what it wraps, also inside other types, so that a derived instance can
//! share the wrapped type's code. Only one that contains itself needs a name in core.

use std::collections::BTreeSet;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Lowering, MAX_DEEPENINGS, MAX_TYPE_DEPTH};
use crate::core::{
    self, ConstructorRef, DataId, DataType, Expr, Newtype, NewtypeId, Operation, Primitive, Type, TypeId,
};
use crate::types::{ConstructorId, Node, Ty, TypeName};

#[derive(Clone, Default)]
pub struct DataTypes {
    converted: FxHashMap<Ty, TypeId>,
    /// The newtypes being unwrapped, with a name once one proves to contain itself.
    unwrapping: FxHashMap<Ty, Option<NewtypeId>>,
    ids: FxHashMap<(TypeName, Vec<Argument>), DataId>,
    open: FxHashMap<DataId, OpenType>,
    /// The open type that each constructor was added to, in order.
    packed: Vec<DataId>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Argument {
    Core(TypeId),
    Source(Ty),
}

#[derive(Clone, Default)]
struct OpenType {
    /// A declared constructor with all its type arguments, for each tag.
    packs: IndexSet<(ConstructorId, Vec<Ty>), FxBuildHasher>,
    /// The copies that match on it.
    matchers: BTreeSet<usize>,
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
        let (name, arguments) = self.declared_type(ty);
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

    /// An undetermined type of a higher kind is `()`, and so may have arguments to spare.
    fn declared_type(&self, ty: Ty) -> (TypeName, Vec<Ty>) {
        let (Node::Constructor(name), arguments) = self.environment.types.spine(ty) else {
            return (TypeName::UNIT, vec![]);
        };
        (name, arguments.into_iter().take(self.environment[name].parameters.len()).collect())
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
            self.refuse_polymorphic_recursion(self.environment[name].name, self.environment[name].span);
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
        let is_open =
            self.environment[name].constructors.iter().any(|&it| self.environment[it].is_existential);
        let mut convert = |&argument: &Ty| {
            let (name, given) = self.declared_type(argument);
            (given.len() == self.environment[name].parameters.len()).then(|| self.core_type(argument))
        };
        let converted: Vec<_> = arguments.iter().map(&mut convert).collect();
        // What is packed can depend on instances, which tell a newtype from what it wraps.
        let key = |(&source, core): (&Ty, &Option<TypeId>)| {
            core.filter(|_| !is_open).map_or(Argument::Source(source), Argument::Core)
        };
        let key = (name, arguments.iter().zip(&converted).map(key).collect());
        let types = &mut self.state.program.types;
        *self.state.data.ids.entry(key).or_insert_with(|| {
            types.data.push(DataType {
                name: self.environment[name].name,
                arguments: converted.into_iter().collect(),
                is_standard: self.environment.is_standard(name),
                constructors: vec![],
                is_open,
            });
            DataId(types.data.len() as u32 - 1)
        })
    }

    /// The core data type for a ground one whose values a term builds or inspects.
    pub(super) fn used_data(&mut self, ty: Ty) -> DataId {
        let (name, arguments) = self.declared_type(ty);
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

    fn core_constructor(&mut self, constructor: ConstructorId, arguments: &[Ty]) -> core::Constructor {
        let fields = self.environment.fields_at(constructor, arguments);
        core::Constructor {
            name: self.environment[constructor].name,
            fields: fields.into_iter().map(|it| self.core_type(it)).collect(),
        }
    }

    /// The data type that a constructor builds at these type arguments.
    pub(super) fn data_of(&mut self, constructor: ConstructorId, arguments: &[Ty]) -> DataId {
        let owner = self.environment[constructor].owner;
        let parameter_count = self.environment[owner].parameters.len().min(arguments.len());
        let ty = self.environment.types.named(owner, &arguments[..parameter_count]);
        self.used_data(ty)
    }

    /// The core constructor that builds a value, which an existential type may only now gain.
    pub(super) fn constructor_ref(&mut self, constructor: ConstructorId, arguments: &[Ty]) -> ConstructorRef {
        let data = self.data_of(constructor, arguments);
        if !self.state.program.types.data_type(data).is_open {
            return ConstructorRef { data, tag: self.environment[constructor].tag };
        }
        let open = self.state.data.open.entry(data).or_default();
        let (tag, is_new) = open.packs.insert_full((constructor, arguments.to_vec()));
        if is_new {
            self.stale.extend(&open.matchers);
            let declaration = self.core_constructor(constructor, arguments);
            self.state.program.types.data[data.0 as usize].constructors.push(declaration);
            self.state.data.packed.push(data);
            if arguments.iter().any(|&ty| self.environment.types.depth(ty) > MAX_DEEPENINGS) {
                self.refuse_polymorphic_recursion(
                    self.environment[constructor].name,
                    self.environment[constructor].span,
                );
            }
        }
        ConstructorRef { data, tag: tag as u32 }
    }

    /// What has been packed into an open type so far. The current copy is redone if more is.
    pub(super) fn packs(&mut self, data: DataId) -> Vec<(ConstructorId, Vec<Ty>)> {
        let open = self.state.data.open.entry(data).or_default();
        open.matchers.extend(self.current.copy);
        open.packs.iter().cloned().collect()
    }

    /// The expression, whose ground type is `from`, at another that is built in the same way.
    pub(super) fn coerce(&mut self, expression: Expr, from: Ty, to: Ty) -> Expr {
        let (from, to) = (self.core_type(from), self.core_type(to));
        coerced(expression, from, to)
    }

    /// The user's `unsafeCoerce`. It may stand in a branch that a test of the types rules out.
    pub(super) fn reinterpret(&mut self, expression: Expr, from: Ty, to: Ty) -> Expr {
        if self.are_built_alike(from, to) {
            return self.coerce(expression, from, to);
        }
        let [from_text, to_text] = [from, to].map(|ty| self.environment.show(ty));
        let message =
            self.text(&format!("unsafeCoerce: chf does not build a `{from_text}` as it does a `{to_text}`"));
        self.call_wired("errorWithoutStackTrace", &[to], vec![message])
    }

    fn are_built_alike(&mut self, left: Ty, right: Ty) -> bool {
        let [left, right] =
            [left, right].map(|ty| self.core_type(ty)).map(|ty| self.state.program.types.representation(ty));
        std::mem::discriminant(&left) == std::mem::discriminant(&right)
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

pub fn coerced(expression: Expr, from: TypeId, to: TypeId) -> Expr {
    if from == to {
        return expression;
    }
    Expr::Operate(Operation { primitive: Primitive::Coerce, result: to, site: None }, vec![expression])
}
