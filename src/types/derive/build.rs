//! Shorthand for the syntax of derived methods. Their names are resolved in the base library.

use crate::source::{Name, Span};
use crate::syntax::ast::{Clause, Expr, ExprKind, Guarded, Literal, Path, Pattern, PatternKind, Rhs};
use crate::types::{ConstructorId, Environment, TypeName};

/// Qualifies the tag of a constructor of the type that derives. No module can have this name.
pub const OWN_CONSTRUCTOR: &str = "#";

pub struct Builder<'e> {
    pub environment: &'e mut Environment,
    pub owner: TypeName,
    pub constructors: Vec<ConstructorId>,
    pub span: Span,
}

impl<'e> Builder<'e> {
    pub fn new(environment: &'e mut Environment, owner: TypeName, span: Span) -> Self {
        Builder { constructors: environment[owner].constructors.clone(), environment, owner, span }
    }

    pub fn arity(&self, constructor: ConstructorId) -> usize {
        self.environment[constructor].fields.len()
    }

    pub fn expression(&self, kind: ExprKind) -> Expr {
        Expr { kind, span: self.span }
    }

    pub fn pattern(&self, kind: PatternKind) -> Pattern {
        Pattern { kind, span: self.span }
    }

    pub fn path(&self, name: &str) -> Path {
        Path { qualifier: None, name: Name::new(name), span: self.span }
    }

    fn own_path(&self, constructor: ConstructorId) -> Path {
        let tag = self.environment[constructor].tag;
        Path { qualifier: Some(Name::new(OWN_CONSTRUCTOR)), ..self.path(&tag.to_string()) }
    }

    /// A variable, or a constructor of the base library.
    pub fn name(&self, name: &str) -> Expr {
        self.expression(ExprKind::Variable(self.path(name)))
    }

    pub fn field(&self, stem: &str, at: usize) -> Expr {
        self.name(&format!("{stem}{at}"))
    }

    pub fn apply(&self, function: Expr, arguments: impl IntoIterator<Item = Expr>) -> Expr {
        self.expression(ExprKind::Apply(Box::new(function), arguments.into_iter().collect()))
    }

    pub fn call(&self, function: &str, arguments: impl IntoIterator<Item = Expr>) -> Expr {
        self.apply(self.name(function), arguments)
    }

    pub fn construct(&self, constructor: ConstructorId, fields: impl IntoIterator<Item = Expr>) -> Expr {
        self.apply(self.expression(ExprKind::Constructor(self.own_path(constructor))), fields)
    }

    pub fn number(&self, number: usize) -> Expr {
        self.expression(ExprKind::Literal(Literal::Integer(number.into())))
    }

    pub fn string(&self, text: &str) -> Expr {
        self.expression(ExprKind::Literal(Literal::String(text.chars().map(u32::from).collect())))
    }

    pub fn pair(&self, first: Expr, second: Expr) -> Expr {
        self.expression(ExprKind::Tuple(vec![Some(first), Some(second)]))
    }

    pub fn lambda(&self, patterns: Vec<Pattern>, body: Expr) -> Expr {
        self.expression(ExprKind::Lambda(patterns, Box::new(body)))
    }

    pub fn case(&self, scrutinee: Expr, arms: impl IntoIterator<Item = (Pattern, Expr)>) -> Expr {
        let clauses = arms.into_iter().map(|(pattern, body)| self.clause([pattern], body)).collect();
        self.expression(ExprKind::Case(Box::new(scrutinee), clauses))
    }

    /// `parts[0] op (parts[1] op …)`, or `empty` if there are none.
    pub fn chain(&self, operator: &str, parts: Vec<Expr>, empty: &str) -> Expr {
        parts
            .into_iter()
            .rev()
            .reduce(|rest, part| self.call(operator, [part, rest]))
            .unwrap_or_else(|| self.name(empty))
    }

    pub fn binder(&self, name: &str) -> Pattern {
        self.pattern(PatternKind::Variable(Name::new(name)))
    }

    pub fn wildcard(&self) -> Pattern {
        self.pattern(PatternKind::Wildcard)
    }

    pub fn binders(&self, stem: &str, count: usize) -> Vec<Pattern> {
        (0..count).map(|at| self.binder(&format!("{stem}{at}"))).collect()
    }

    /// `C a0 a1 …` for the stem `a`.
    pub fn unpack(&self, constructor: ConstructorId, stem: &str) -> Pattern {
        self.pattern(PatternKind::Constructor(
            self.own_path(constructor),
            self.binders(stem, self.arity(constructor)),
        ))
    }

    /// Takes `subject` apart into fields `a0`, `a1` …, with one arm for each constructor.
    pub fn by_constructor(&self, subject: &str, mut arm: impl FnMut(ConstructorId) -> Expr) -> Expr {
        self.case(self.name(subject), self.constructors.iter().map(|&it| (self.unpack(it, "a"), arm(it))))
    }

    pub fn clause(&self, patterns: impl IntoIterator<Item = Pattern>, body: Expr) -> Clause {
        let rhs = Rhs { branches: vec![Guarded { guards: vec![], body }], wheres: vec![] };
        Clause { patterns: patterns.into_iter().collect(), rhs, span: self.span }
    }

    pub fn function(&self, parameters: &[&str], body: Expr) -> Vec<Clause> {
        vec![self.clause(parameters.iter().map(|name| self.binder(name)), body)]
    }
}
