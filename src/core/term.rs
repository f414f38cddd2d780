//! Programs and expressions. Every variable is bound once and has one type, like the paper's Γ.

use std::sync::Arc;

use dashu_int::IBig;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{DataId, Primitive, Type, TypeId, Types};
use crate::source::{Name, Span};

#[derive(Clone, Debug, Default)]
pub struct Program {
    pub types: Types,
    pub variables: Vec<Variable>,
    pub sites: Vec<Site>,
    /// One `letrec` around everything else.
    pub globals: IndexMap<Var, Expr, FxBuildHasher>,
    pub hooks: Hooks,
    /// For each copy of a polymorphic definition, where that stands.
    pub templates: FxHashMap<Var, Span>,
    /// Whether the user's code can take a value of one data type for one of another.
    pub has_unsafe_coercions: bool,
}

impl Program {
    /// For a rewriting to fill in.
    pub fn without_globals(&self) -> Program {
        Program {
            types: self.types.clone(),
            variables: self.variables.clone(),
            sites: self.sites.clone(),
            globals: IndexMap::default(),
            templates: self.templates.clone(),
            ..*self
        }
    }

    pub fn fresh_variable(&mut self, name: Name, ty: TypeId) -> Var {
        self.variables.push(Variable { name, ty });
        Var(self.variables.len() as u32 - 1)
    }

    pub fn variable(&self, var: Var) -> &Variable {
        &self.variables[var.0 as usize]
    }

    pub fn add_site(&mut self, site: Site) -> SiteId {
        self.sites.push(site);
        SiteId(self.sites.len() as u32 - 1)
    }

    pub fn site(&self, id: SiteId) -> &Site {
        &self.sites[id.0 as usize]
    }
}

/// The globals that a program starts from. Both are actions.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    /// Success is this action reaching `return`.
    pub main: Var,
    /// What `run` runs: `main >>= print` where the result is printed, otherwise `main`.
    pub printing_main: Var,
}

/// Library globals that a machine calls by itself. Each is present only if the program can need it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Hooks {
    /// `SomeException -> IO ()`: ends a thread that has no handler left, by `Primitive::Die`.
    pub uncaught: Option<Var>,
    /// The `SomeException`s that a machine raises. They matter only to a program that catches,
    /// except that a child in a black hole dies of its own.
    pub blocked_on_mvar: Option<Var>,
    pub blocked_on_stm: Option<Var>,
    pub non_termination: Option<Var>,
    pub nested_atomically: Option<Var>,
    pub user_interrupt: Option<Var>,
}

impl Hooks {
    pub fn all(self) -> [Option<Var>; 6] {
        let Hooks { uncaught, blocked_on_mvar, blocked_on_stm, .. } = self;
        [
            uncaught,
            blocked_on_mvar,
            blocked_on_stm,
            self.non_termination,
            self.nested_atomically,
            self.user_interrupt,
        ]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Var(pub u32);

#[derive(Clone, Copy, Debug)]
pub struct Variable {
    /// For display only; not unique.
    pub name: Name,
    pub ty: TypeId,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Expr {
    Var(Var),
    Lambda(Var, Box<Expr>),
    Apply(Box<Expr>, Box<Expr>),
    /// Saturated, and lazy in every field: a strict field is a `Seq` around it.
    Construct(ConstructorRef, Vec<Expr>),
    Seq(Box<Expr>, Box<Expr>),
    Letrec(Vec<(Var, Expr)>, Box<Expr>),
    Case(Box<Expr>, Box<Alternatives<Expr>>),
    Literal(Literal),
    /// A saturated monadic operator or primitive.
    Operate(Operation, Vec<Expr>),
    /// A library action that the user's code names at this site. Means the same as the action.
    At(SiteId, Box<Expr>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ConstructorRef {
    pub data: DataId,
    /// The position in the declaration. Machines rely on `False`, `[]` and `Nothing` being 0.
    pub tag: u32,
}

/// Without a default, the arms cover every constructor.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Alternatives<E> {
    pub arms: Vec<(Pattern, E)>,
    pub default: Option<E>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Pattern {
    Constructor(ConstructorRef, Vec<Var>),
    /// An `Int`, `Integer` or `Char`.
    Literal(Literal),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Literal {
    Int(i64),
    Integer(IBig),
    /// The bits of an `f64`.
    Double(u64),
    Char(u32),
    /// Short for a list of characters, of the given list type.
    String(Arc<[u32]>, DataId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Operation {
    pub primitive: Primitive,
    pub result: TypeId,
    /// Where the user's code asks for it, if that is known without running.
    pub site: Option<SiteId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SiteId(pub u32);

/// A place in the user's code that names an action, or something that can fail.
#[derive(Clone, Debug)]
pub struct Site {
    pub span: Span,
    /// The name as written there, such as `readChan`.
    pub callee: Name,
    /// `x` in the nearest enclosing `x <- …`, or in a top-level `x = unsafePerformIO …`.
    /// It names what the action creates.
    pub binder: Option<Name>,
    /// The user's name at the head of each of the first arguments: `worker` in `forkIO (forever worker)`.
    pub subjects: [Option<Name>; 3],
    /// The top-level definition that it is in.
    pub owner: Option<Name>,
    /// False where the callee is written outside the library. Only a journal takes note of such a site.
    pub is_of_library: bool,
    /// The type of the action, or of the value that can fail.
    pub ty: TypeId,
}

impl Site {
    /// A site of the library's that names nothing.
    pub fn new(span: Span, callee: Name, ty: TypeId) -> Site {
        Site { span, callee, binder: None, subjects: [None; 3], owner: None, is_of_library: true, ty }
    }
}

impl Expr {
    /// Marks a call of the user's own action. Like any coercion, the mark means nothing to a machine.
    pub fn marked(call: Expr, ty: TypeId, site: SiteId) -> Expr {
        Expr::Operate(Operation { primitive: Primitive::Coerce, result: ty, site: Some(site) }, vec![call])
    }

    pub fn unmarked(&self) -> &Expr {
        match self {
            Expr::Operate(Operation { primitive: Primitive::Coerce, site: Some(_), .. }, operands) => {
                &operands[0]
            }
            _ => self,
        }
    }

    /// The expressions directly within it.
    pub fn parts(&self) -> Vec<&Expr> {
        match self {
            Expr::Var(_) | Expr::Literal(_) => Vec::new(),
            Expr::Lambda(_, inner) | Expr::At(_, inner) => vec![inner],
            Expr::Apply(first, second) | Expr::Seq(first, second) => vec![first, second],
            Expr::Construct(_, parts) | Expr::Operate(_, parts) => parts.iter().collect(),
            Expr::Letrec(bindings, body) => {
                bindings.iter().map(|(_, bound)| bound).chain([&**body]).collect()
            }
            Expr::Case(scrutinee, alternatives) => {
                let arms = alternatives.arms.iter().map(|(_, arm)| arm);
                arms.chain(&alternatives.default).chain([&**scrutinee]).collect()
            }
        }
    }

    pub fn coercion(expression: Expr, to: TypeId) -> Expr {
        Expr::Operate(Operation { primitive: Primitive::Coerce, result: to, site: None }, vec![expression])
    }

    pub fn uncoerced(&self) -> &Expr {
        match self {
            Expr::Operate(Operation { primitive: Primitive::Coerce, .. }, operands) => {
                operands[0].uncoerced()
            }
            _ => self,
        }
    }
}

impl<E> Alternatives<E> {
    pub fn map<F>(&self, mut convert: impl FnMut(&E) -> F) -> Alternatives<F> {
        let arms = self.arms.iter().map(|(pattern, arm)| (pattern.clone(), convert(arm))).collect();
        Alternatives { arms, default: self.default.as_ref().map(convert) }
    }
}

impl Pattern {
    pub fn variables(&self) -> &[Var] {
        match self {
            Pattern::Constructor(_, vars) => vars,
            Pattern::Literal(_) => &[],
        }
    }
}

impl Literal {
    pub fn ty(&self) -> Type {
        match self {
            Literal::Int(_) => Type::Int,
            Literal::Integer(_) => Type::Integer,
            Literal::Double(_) => Type::Double,
            Literal::Char(_) => Type::Char,
            Literal::String(_, list) => Type::Data(*list),
        }
    }
}
