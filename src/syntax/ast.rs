//! The syntax tree, as written. Operator chains stay flat, because fixity depends on scope.
//!
//! Built-in syntax appears under these names: `()`, `[]`, `:`, `->`, `(,)`, `(,,)` and so on, and
//! `(##)`, `(#_#)`, `(#,#)` for unboxed tuples. An implicit parameter is a variable named `?x`.
//! Kinds are read and left out.

use dashu_int::IBig;

use super::{Extension, Extensions};
use crate::source::{Diagnostic, Name, Span};

#[derive(Clone, Debug)]
pub struct Module {
    pub name: Option<Ident>,
    pub exports: Option<Vec<Export>>,
    pub pragmas: Pragmas,
    pub imports: Vec<Import>,
    pub body: ModuleBody,
}

#[derive(Clone, Debug, Default)]
pub struct Pragmas {
    pub extensions: Extensions,
    /// The extensions that the syntax needs and that are off, each with its first use.
    pub missing: Vec<(Extension, Span)>,
    pub warnings: Vec<Diagnostic>,
}

impl Pragmas {
    pub fn need(&mut self, extension: Extension, span: Span) {
        if !self.extensions.allows(extension) && self.missing.iter().all(|&(known, _)| known != extension) {
            self.missing.push((extension, span));
        }
    }
}

#[derive(Clone, Debug)]
pub enum ModuleBody {
    Declarations(Vec<Declaration>),
    /// A `.chf` file that is one expression.
    Expression(Expr),
}

#[derive(Clone, Copy, Debug)]
pub struct Ident {
    pub name: Name,
    pub span: Span,
}

/// A use of a name, such as `x` or `Map.insert`.
#[derive(Clone, Copy, Debug)]
pub struct Path {
    pub qualifier: Option<Name>,
    pub name: Name,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Export {
    Entity(Entity),
    Module(Ident),
}

/// An item of an import or export list.
#[derive(Clone, Debug)]
pub enum Entity {
    /// A variable, or `pattern P`.
    Value(Path),
    /// A type or class, with its constructors, fields or methods.
    Type(Path, Members),
}

#[derive(Clone, Debug)]
pub enum Members {
    /// `..`, and the pattern synonyms that an export bundles beside it.
    All(Vec<Ident>),
    Listed(Vec<Ident>),
}

#[derive(Clone, Debug)]
pub struct Import {
    /// As in `import "base" Data.List`.
    pub package: Option<Ident>,
    pub module: Ident,
    pub qualified: bool,
    pub alias: Option<Ident>,
    pub selection: Selection,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Selection {
    Everything,
    Only(Vec<Entity>),
    Hiding(Vec<Entity>),
}

#[derive(Clone, Debug)]
pub struct Declaration {
    pub kind: DeclarationKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum DeclarationKind {
    Signature(Vec<Ident>, Scheme),
    Fixity(Fixity, Vec<Ident>),
    /// Adjacent clauses of one function. `x = e` is one clause without parameters.
    Function(Ident, Vec<Clause>),
    Pattern(Pattern, Rhs),
    Data(Data),
    Synonym {
        name: Ident,
        parameters: Vec<Ident>,
        body: Type,
    },
    Class(Class),
    Instance(Instance),
    /// `deriving instance C T`; the body is empty.
    Deriving(Strategy, Instance),
    Default(Vec<Type>),
    Family(Family),
    /// `type instance`, or an associated type's definition or default.
    Equation(Equation),
    /// `default m :: t` in a class.
    DefaultSignature(Vec<Ident>, Scheme),
    /// None stands for `_`.
    Roles(Ident, Vec<Option<Role>>),
    /// `type T :: k`
    KindSignature(Ident),
    ForeignImport(Ident, Scheme),
    ForeignExport(Ident),
    /// The contexts are kept apart: the first is required, and the second provided.
    PatternSignature(Vec<Ident>, Type),
    PatternSynonym(Box<PatternSynonym>),
}

#[derive(Clone, Debug)]
pub struct Family {
    pub name: Ident,
    pub parameters: Vec<Ident>,
    pub form: FamilyForm,
    /// The parameters that the result determines.
    pub injective: Vec<Ident>,
}

#[derive(Clone, Debug)]
pub enum FamilyForm {
    Open,
    Closed(Vec<Equation>),
    Data,
}

#[derive(Clone, Debug)]
pub struct Equation {
    pub family: Path,
    pub arguments: Vec<Type>,
    pub result: Type,
}

/// Ordered by how much of a parameter `coerce` must keep.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    Phantom,
    Representational,
    Nominal,
}

#[derive(Clone, Debug)]
pub struct PatternSynonym {
    pub name: Ident,
    pub form: ConstructorForm,
    pub parameters: Vec<Ident>,
    pub pattern: Pattern,
    pub direction: Direction,
}

#[derive(Clone, Debug)]
pub enum Direction {
    /// `<-`
    Matching,
    /// `=`
    Both,
    /// `<-`, with the clauses that build a value.
    Explicit(Vec<Clause>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fixity {
    pub associativity: Associativity,
    pub precedence: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
    None,
}

#[derive(Clone, Debug)]
pub struct Data {
    pub is_newtype: bool,
    pub name: Ident,
    pub parameters: Vec<Ident>,
    /// How many arrows its kind signature has, if it has one.
    pub further_parameters: Option<usize>,
    /// For an instance of a data family, which `name` then names: the family and its arguments.
    pub instance_of: Option<(Path, Vec<Type>)>,
    pub constructors: Vec<Constructor>,
    pub deriving: Vec<Derived>,
}

/// One class of a `deriving` clause.
#[derive(Clone, Debug)]
pub struct Derived {
    pub strategy: Strategy,
    pub class: Type,
}

#[derive(Clone, Debug)]
pub enum Strategy {
    /// The class decides.
    Unstated,
    Stock,
    Newtype,
    AnyClass,
    Via(Type),
}

#[derive(Clone, Debug)]
pub struct Constructor {
    pub name: Ident,
    /// What its `forall` binds.
    pub existentials: Vec<Ident>,
    pub context: Vec<Type>,
    pub form: ConstructorForm,
    pub fields: Vec<Field>,
    /// Present in GADT syntax, where the parameters of the declaration are not in scope.
    pub result: Option<Type>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ConstructorForm {
    Prefix,
    Infix,
    Record,
}

#[derive(Clone, Debug)]
pub struct Field {
    pub name: Option<Ident>,
    pub is_strict: bool,
    pub ty: Type,
}

#[derive(Clone, Debug)]
pub struct Class {
    pub context: Vec<Type>,
    pub name: Ident,
    pub parameters: Vec<Ident>,
    /// Functional dependencies: the left parameters determine the right ones.
    pub dependencies: Vec<(Vec<Ident>, Vec<Ident>)>,
    pub body: Vec<Declaration>,
}

#[derive(Clone, Debug)]
pub struct Instance {
    pub context: Vec<Type>,
    pub class: Path,
    pub arguments: Vec<Type>,
    pub body: Vec<Declaration>,
}

/// `forall a b. (C a, D b) => t`. Each constraint is parsed as a type.
#[derive(Clone, Debug)]
pub struct Scheme {
    pub variables: Option<Vec<Ident>>,
    pub context: Vec<Type>,
    pub body: Type,
}

#[derive(Clone, Debug)]
pub struct Type {
    pub kind: TypeKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum TypeKind {
    Variable(Name),
    Constructor(Path),
    Apply(Box<Type>, Vec<Type>),
    Function(Box<Type>, Box<Type>),
    List(Box<Type>),
    /// Two or more components.
    Tuple(Vec<Type>),
    /// A `forall` or a context inside a type.
    Nested(Box<Scheme>),
    /// `t0 :+: t1 ~ t2`
    Operators(Box<Type>, Vec<(Type, Type)>),
    /// `'C`. A promoted list or tuple is written out with these.
    Promoted(Path),
    Literal(Literal),
    /// `?x :: t`
    Implicit(Name, Box<Type>),
    Wildcard,
}

/// A function clause, or a case alternative, which has one pattern.
#[derive(Clone, Debug)]
pub struct Clause {
    pub patterns: Vec<Pattern>,
    pub rhs: Rhs,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Rhs {
    /// An unguarded right-hand side is one branch without guards.
    pub branches: Vec<Guarded>,
    pub wheres: Vec<Declaration>,
}

#[derive(Clone, Debug)]
pub struct Guarded {
    pub guards: Vec<Statement>,
    pub body: Expr,
}

/// A statement of a `do` block, a qualifier of a comprehension, or a guard.
#[derive(Clone, Debug)]
pub enum Statement {
    Bind(Pattern, Expr),
    Let(Vec<Declaration>),
    Expression(Expr),
    /// `rec`, with the place of the keyword.
    Recursive(Vec<Statement>, Span),
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    Variable(Path),
    Constructor(Path),
    Literal(Literal),
    Apply(Box<Expr>, Vec<Expr>),
    /// `f @t`
    ApplyType(Box<Expr>, Type),
    /// Operands, operators and prefix minus signs in source order; never a lone operand.
    Operators(Vec<ChainItem>),
    Parenthesised(Box<Expr>),
    LeftSection(Box<Expr>, Operator),
    RightSection(Operator, Box<Expr>),
    Lambda(Vec<Pattern>, Box<Expr>),
    LambdaCase(Vec<Clause>),
    /// `let` and `letrec`.
    Let(Vec<Declaration>, Box<Expr>),
    If(Box<Expr>, Box<Expr>, Box<Expr>),
    MultiWayIf(Vec<Guarded>),
    Case(Box<Expr>, Vec<Clause>),
    /// Never empty, and the last statement is an expression.
    Do(Vec<Statement>),
    /// `mdo`
    RecursiveDo(Vec<Statement>),
    /// Two or more components; a missing one makes a tuple section.
    Tuple(Vec<Option<Expr>>),
    List(Vec<Expr>),
    Range {
        from: Box<Expr>,
        then: Option<Box<Expr>>,
        to: Option<Box<Expr>>,
    },
    Comprehension(Box<Expr>, Vec<Statement>),
    /// `[e | … | …]`, with two or more branches.
    ParallelComprehension(Box<Expr>, Vec<Vec<Statement>>),
    Construct(Path, Fields<Expr>),
    Update(Box<Expr>, Fields<Expr>),
    Annotated(Box<Expr>, Box<Scheme>),
    /// `_` in an expression.
    Hole,
}

#[derive(Clone, Debug)]
pub enum ChainItem {
    Operand(Expr),
    Operator(Operator),
    Negate(Span),
}

/// A symbol, or a name in backquotes.
#[derive(Clone, Copy, Debug)]
pub struct Operator {
    pub path: Path,
}

#[derive(Clone, Debug)]
pub struct Fields<T> {
    /// A field without a value is a pun.
    pub listed: Vec<(Path, Option<T>)>,
    /// Where `..` stands.
    pub wildcard: Option<Span>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    Integer(IBig),
    /// Exactly `mantissa × 10^exponent`.
    Fractional {
        mantissa: IBig,
        exponent: i64,
    },
    /// A code point. Haskell allows surrogates, which Rust's `char` does not.
    Char(u32),
    String(Vec<u32>),
    /// With the number of `#` after it.
    Unlifted(Box<Literal>, u8),
}

#[derive(Clone, Debug)]
pub struct Pattern {
    pub kind: PatternKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum PatternKind {
    Wildcard,
    Variable(Name),
    Literal(Literal),
    /// A number after a minus sign.
    Negated(Literal),
    Constructor(Path, Vec<Pattern>),
    /// `p0 :+ p1 :+ p2`. Parentheses make a nested pattern, so they need no node.
    Operators(Box<Pattern>, Vec<(Path, Pattern)>),
    Record(Path, Fields<Pattern>),
    /// Two or more components.
    Tuple(Vec<Pattern>),
    List(Vec<Pattern>),
    As(Ident, Box<Pattern>),
    Lazy(Box<Pattern>),
    Bang(Box<Pattern>),
    Annotated(Box<Pattern>, Type),
    View(Box<Expr>, Box<Pattern>),
}

impl Expr {
    pub fn variable(Ident { name, span }: Ident) -> Expr {
        Expr { kind: ExprKind::Variable(Path { qualifier: None, name, span }), span }
    }

    pub fn applied_to(self, arguments: Vec<Expr>) -> Expr {
        if arguments.is_empty() {
            self
        } else {
            Expr { span: self.span, kind: ExprKind::Apply(Box::new(self), arguments) }
        }
    }
}

impl Pattern {
    pub fn variable(Ident { name, span }: Ident) -> Pattern {
        Pattern { kind: PatternKind::Variable(name), span }
    }
}

impl Clause {
    pub fn plain(patterns: Vec<Pattern>, body: Expr) -> Clause {
        let span = body.span;
        Clause {
            patterns,
            rhs: Rhs { branches: vec![Guarded { guards: vec![], body }], wheres: vec![] },
            span,
        }
    }
}

/// The name of the unboxed tuple with this many components.
pub fn unboxed_tuple(size: usize) -> Name {
    Name::new(&if size == 1 { "(#_#)".into() } else { format!("(#{}#)", ",".repeat(size.saturating_sub(1))) })
}
