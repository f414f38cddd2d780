//! Types, hash-consed so that equal ground types have equal indices. A class constraint is a type
//! whose head is the class.

use std::num::NonZeroU32;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::TypeName;
use crate::source::Name;

/// Inference may visit this many type nodes, plus `STEPS_PER_EXPRESSION` for each expression.
pub const BASE_STEPS: u64 = 20_000_000;
pub const STEPS_PER_EXPRESSION: u64 = 200;
pub const MAX_TYPE_DEPTH: u32 = 50_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Ty(u32);

/// A quantified variable. It is rigid inside the definition that it belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TypeVar(u32);

/// A type that inference has yet to find.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Unknown(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    Constructor(TypeName),
    Apply(Ty, Ty),
    Variable(TypeVar),
    Unknown(Unknown),
    /// A type family with just its own arguments, to which `()` is applied. It cannot be taken apart.
    Family(TypeName, Ty),
    /// See `polytypes`.
    Bound(u32),
    /// In specialisation, a type that is not known until the program runs.
    Opaque(u32),
    /// Stands where an error was reported, and fits everywhere.
    Error,
}

#[derive(Clone, Debug)]
pub struct Scheme {
    pub variables: Vec<TypeVar>,
    pub context: Vec<Ty>,
    pub body: Ty,
}

impl Scheme {
    pub fn plain(body: Ty) -> Scheme {
        Scheme { variables: vec![], context: vec![], body }
    }
}

pub type Arguments = SmallVec<[Ty; 4]>;

#[derive(Clone, Copy)]
struct Stored {
    node: Node,
    is_ground: bool,
    has_family: bool,
    has_opaque: bool,
    depth: u32,
    /// How many enclosing `forall`s its bound variables refer to.
    reach: u32,
    /// The first application whose younger part this is. Only later ones need a place in `interned`.
    first_use: Option<NonZeroU32>,
}

impl Stored {
    fn leaf(node: Node) -> Stored {
        Stored {
            node,
            is_ground: matches!(node, Node::Constructor(_) | Node::Bound(_)),
            has_family: false,
            has_opaque: matches!(node, Node::Opaque(_)),
            depth: 0,
            reach: if let Node::Bound(index) = node { index + 1 } else { 0 },
            first_use: None,
        }
    }
}

pub(super) struct VariableState {
    pub name: Name,
    /// An unknown from a lower level must not come to mention this variable.
    pub level: u32,
    pub kind: Option<Ty>,
}

pub(super) struct UnknownState {
    pub solution: Option<Ty>,
    /// How many binding groups enclose the outermost place that can see it.
    pub level: u32,
    ty: Ty,
}

pub struct TypeTable {
    /// Whether an unknown may stand for the type of what `mask` passes on. See `infer::lenient`.
    pub(super) admits_restorers: bool,
    nodes: Vec<Stored>,
    interned: FxHashMap<Node, Ty>,
    /// By their names. They are asked for far more often than the rest.
    constructors: Vec<Option<Ty>>,
    variables: Vec<VariableState>,
    unknowns: Vec<UnknownState>,
    pub(super) bound_names: FxHashMap<Ty, Name>,
    /// The pairs of types that unification could not compare, for a family or an untouchable unknown.
    pub(super) postponed: Vec<(Ty, Ty)>,
    /// Unification postpones solving an unknown of a lower level. See `infer::equalities`.
    pub(super) touchable_level: u32,
    /// Whether any type has mentioned a family.
    pub has_families: bool,
    pub(super) solved_count: u64,
    steps_left: u64,
    depth: u32,
}

/// Room for the types that a small program has.
const USUAL_COUNT: usize = 1700;

impl Ty {
    pub const ERROR: Ty = Ty(0);
}

impl TypeTable {
    pub fn new() -> TypeTable {
        TypeTable {
            nodes: vec![Stored::leaf(Node::Error)],
            bound_names: FxHashMap::default(),
            postponed: vec![],
            touchable_level: 0,
            has_families: false,
            interned: FxHashMap::with_capacity_and_hasher(USUAL_COUNT, Default::default()),
            constructors: vec![],
            admits_restorers: false,
            variables: vec![],
            unknowns: vec![],
            solved_count: 0,
            steps_left: BASE_STEPS,
            depth: 0,
        }
    }

    pub fn intern(&mut self, node: Node) -> Ty {
        let next = Ty(self.nodes.len() as u32);
        let found = match node {
            Node::Apply(left, right) => {
                let first_use = &mut self.nodes[left.max(right).0 as usize].first_use;
                *first_use = first_use.or(NonZeroU32::new(next.0));
                let first = first_use.map(|it| Ty(it.get()));
                first.filter(|&first| first == next || self.nodes[first.0 as usize].node == node)
            }
            _ => None,
        };
        let ty = found.unwrap_or_else(|| *self.interned.entry(node).or_insert(next));
        if ty == next {
            self.nodes.push(self.stored(node));
        }
        ty
    }

    fn stored(&self, node: Node) -> Stored {
        match node {
            Node::Apply(left, right) => {
                let (left, right) = (self.nodes[left.0 as usize], self.nodes[right.0 as usize]);
                let binders = u32::from(left.node == Node::Constructor(TypeName::FORALL));
                Stored {
                    node,
                    is_ground: left.is_ground && right.is_ground,
                    has_family: left.has_family || right.has_family,
                    has_opaque: left.has_opaque || right.has_opaque,
                    depth: left.depth.max(right.depth + 1),
                    reach: left.reach.max(right.reach.saturating_sub(binders)),
                    first_use: None,
                }
            }
            Node::Family(_, arguments) => {
                let arguments = self.nodes[arguments.0 as usize];
                Stored { node, is_ground: false, has_family: true, first_use: None, ..arguments }
            }
            _ => Stored::leaf(node),
        }
    }

    pub fn family(&mut self, name: TypeName, arguments: &[Ty]) -> Ty {
        self.has_families = true;
        let arguments = self.named(TypeName::UNIT, arguments);
        self.intern(Node::Family(name, arguments))
    }

    pub fn opaque(&mut self, number: u32) -> Ty {
        self.intern(Node::Opaque(number))
    }

    pub fn constructor(&mut self, name: TypeName) -> Ty {
        let at = name.0 as usize;
        if let Some(&Some(known)) = self.constructors.get(at) {
            return known;
        }
        let ty = self.intern(Node::Constructor(name));
        self.constructors.resize(self.constructors.len().max(at + 1), None);
        *self.constructors[at].insert(ty)
    }

    pub fn apply(&mut self, function: Ty, argument: Ty) -> Ty {
        self.intern(Node::Apply(function, argument))
    }

    pub fn apply_all(&mut self, function: Ty, arguments: &[Ty]) -> Ty {
        arguments.iter().fold(function, |function, &argument| self.apply(function, argument))
    }

    pub fn named(&mut self, name: TypeName, arguments: &[Ty]) -> Ty {
        let head = self.constructor(name);
        self.apply_all(head, arguments)
    }

    pub fn function(&mut self, parameter: Ty, result: Ty) -> Ty {
        self.named(TypeName::FUNCTION, &[parameter, result])
    }

    pub fn functions(&mut self, parameters: &[Ty], result: Ty) -> Ty {
        parameters.iter().rev().fold(result, |result, &parameter| self.function(parameter, result))
    }

    pub fn list(&mut self, element: Ty) -> Ty {
        self.named(TypeName::LIST, &[element])
    }

    pub fn string(&mut self) -> Ty {
        let character = self.constructor(TypeName::CHAR);
        self.list(character)
    }

    pub fn new_variable(&mut self, name: Name, level: u32) -> TypeVar {
        self.variables.push(VariableState { name, level, kind: None });
        TypeVar(self.variables.len() as u32 - 1)
    }

    pub fn variable(&mut self, variable: TypeVar) -> Ty {
        self.intern(Node::Variable(variable))
    }

    pub fn variables(&mut self, variables: &[TypeVar]) -> Vec<Ty> {
        variables.iter().map(|&variable| self.variable(variable)).collect()
    }

    pub fn variable_name(&self, variable: TypeVar) -> Name {
        self.variables[variable.0 as usize].name
    }

    pub(super) fn variable_state(&mut self, variable: TypeVar) -> &mut VariableState {
        &mut self.variables[variable.0 as usize]
    }

    pub fn fresh(&mut self, level: u32) -> Ty {
        let ty = Ty(self.nodes.len() as u32);
        let node = Node::Unknown(Unknown(self.unknowns.len() as u32));
        self.unknowns.push(UnknownState { solution: None, level, ty });
        self.nodes.push(Stored::leaf(node));
        ty
    }

    pub(super) fn unknown_state(&mut self, unknown: Unknown) -> &mut UnknownState {
        &mut self.unknowns[unknown.0 as usize]
    }

    pub(super) fn unknown(&self, unknown: Unknown) -> Ty {
        self.unknowns[unknown.0 as usize].ty
    }

    /// Follows solved unknowns at the root.
    pub fn resolve(&self, mut ty: Ty) -> Ty {
        while let Node::Unknown(unknown) = self.nodes[ty.0 as usize].node {
            let Some(solution) = self.unknowns[unknown.0 as usize].solution else { break };
            ty = solution;
        }
        ty
    }

    pub fn node(&self, ty: Ty) -> Node {
        self.nodes[self.resolve(ty).0 as usize].node
    }

    pub fn is_ground(&self, ty: Ty) -> bool {
        self.nodes[ty.0 as usize].is_ground
    }

    /// Like `has_opaque`, this does not look into solved unknowns.
    pub fn has_family(&self, ty: Ty) -> bool {
        self.nodes[ty.0 as usize].has_family
    }

    pub fn has_opaque(&self, ty: Ty) -> bool {
        self.nodes[ty.0 as usize].has_opaque
    }

    pub(super) fn reach(&self, ty: Ty) -> u32 {
        self.nodes[ty.0 as usize].reach
    }

    pub fn occurs(&mut self, part: Ty, whole: Ty) -> bool {
        let mut is_found = self.resolve(whole) == part;
        if !is_found && !self.is_ground(whole) {
            self.map_parts(whole, |table, inner| {
                is_found = is_found || table.occurs(part, inner);
                inner
            });
        }
        is_found
    }

    /// How deeply a ground type nests.
    pub fn depth(&self, ty: Ty) -> u32 {
        self.nodes[ty.0 as usize].depth
    }

    /// How many constructors and variables a type is written with.
    pub fn size(&mut self, ty: Ty) -> usize {
        match self.node(ty) {
            Node::Apply(function, argument) => {
                self.descend(|table| table.size(function) + table.size(argument)).unwrap_or(0)
            }
            Node::Family(_, arguments) => self.size(arguments),
            _ => 1,
        }
    }

    pub fn spine(&self, mut ty: Ty) -> (Node, Arguments) {
        let mut arguments = Arguments::new();
        while let Node::Apply(function, argument) = self.node(ty) {
            arguments.push(argument);
            ty = function;
        }
        arguments.reverse();
        (self.node(ty), arguments)
    }

    pub fn head(&self, ty: Ty) -> Option<TypeName> {
        match self.node(ty) {
            Node::Constructor(name) => Some(name),
            Node::Apply(function, _) => self.head(function),
            _ => None,
        }
    }

    pub fn as_function(&self, ty: Ty) -> Option<(Ty, Ty)> {
        let Node::Apply(partial, result) = self.node(ty) else { return None };
        let Node::Apply(arrow, parameter) = self.node(partial) else { return None };
        (self.node(arrow) == Node::Constructor(TypeName::FUNCTION)).then_some((parameter, result))
    }

    /// Splits off up to `limit` parameters.
    pub fn parameters(&self, mut ty: Ty, limit: usize) -> (Vec<Ty>, Ty) {
        let mut parameters = vec![];
        while let Some((parameter, result)) = self.as_function(ty).filter(|_| parameters.len() < limit) {
            parameters.push(parameter);
            ty = result;
        }
        (parameters, ty)
    }

    /// Rebuilds a type without solved unknowns, offering each variable and open unknown to `replace`.
    pub fn map(&mut self, ty: Ty, replace: &mut impl FnMut(&mut Self, Node) -> Option<Ty>) -> Ty {
        let ty = self.resolve(ty);
        if self.is_ground(ty) {
            return ty;
        }
        match self.node(ty) {
            Node::Apply(..) | Node::Family(..) => self.map_parts(ty, |table, part| table.map(part, replace)),
            leaf => replace(self, leaf).unwrap_or(ty),
        }
    }

    /// Rebuilds one level of a type.
    pub(super) fn map_parts(&mut self, ty: Ty, mut visit: impl FnMut(&mut Self, Ty) -> Ty) -> Ty {
        let (ty, node) = (self.resolve(ty), self.node(ty));
        let rebuilt = self.descend(|table| match node {
            Node::Apply(function, argument) => Node::Apply(visit(table, function), visit(table, argument)),
            Node::Family(name, arguments) => Node::Family(name, visit(table, arguments)),
            leaf => leaf,
        });
        rebuilt.map_or(Ty::ERROR, |rebuilt| if rebuilt == node { ty } else { self.intern(rebuilt) })
    }

    pub fn normalise(&mut self, ty: Ty) -> Ty {
        self.map(ty, &mut |_, _| None)
    }

    pub fn substitute(&mut self, ty: Ty, variables: &[TypeVar], arguments: &[Ty]) -> Ty {
        if variables.is_empty() {
            return ty;
        }
        self.map(ty, &mut |_, leaf| {
            let at = variables.iter().position(|&variable| leaf == Node::Variable(variable))?;
            arguments.get(at).copied()
        })
    }

    /// The variables, open unknowns and errors in a type, from left to right and with repeats.
    pub fn leaves(&mut self, ty: Ty) -> SmallVec<[Node; 4]> {
        let mut leaves = SmallVec::new();
        self.map(ty, &mut |_, leaf| {
            leaves.push(leaf);
            None
        });
        leaves
    }

    /// Runs one level of a traversal, unless the budget is spent.
    pub(super) fn descend<T>(&mut self, visit: impl FnOnce(&mut Self) -> T) -> Option<T> {
        if !self.enter() {
            return None;
        }
        let result = visit(self);
        self.leave();
        Some(result)
    }

    /// Begins one level of a traversal, which `leave` must end. False if the budget is spent.
    pub(super) fn enter(&mut self) -> bool {
        if self.depth >= MAX_TYPE_DEPTH || self.steps_left == 0 {
            self.steps_left = 0;
            return false;
        }
        (self.steps_left, self.depth) = (self.steps_left - 1, self.depth + 1);
        true
    }

    pub(super) fn leave(&mut self) {
        self.depth -= 1;
    }

    pub fn grant_steps(&mut self) {
        if !self.is_exhausted() {
            self.steps_left += STEPS_PER_EXPRESSION;
        }
    }

    pub fn is_exhausted(&self) -> bool {
        self.steps_left == 0
    }

    pub fn renew_budget(&mut self) {
        self.steps_left = BASE_STEPS;
    }
}
