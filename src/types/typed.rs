//! What inference produces: names resolved, operators grouped, records and sections gone, and
//! every polymorphic occurrence given its type arguments.

use std::rc::Rc;
use std::sync::Arc;

use super::polytypes::Opened;
use super::{ConstructorId, LocalId, Scheme, Ty, TypeVar, ValueId};
use crate::source::{Name, Span};
use crate::syntax::ast::Literal;

/// A variable without type arguments is monomorphic, or is used inside its own binding group.
pub enum Term {
    Local(LocalId, Vec<Ty>, Span),
    Global(Box<Occurrence>),
    Constructor(ConstructorId, Vec<Ty>, Span),
    Number(Box<Number>),
    Char(u32),
    String(Arc<[u32]>),
    Apply(Box<Term>, Vec<Term>),
    Function(Rc<Match>),
    /// One scrutinee for each parameter of the match.
    Case(Vec<Term>, Rc<Match>),
    Let(Box<Bindings>, Box<Term>),
    If(Box<[Term; 3]>),
    /// With the type of the elements.
    List(Ty, Vec<Term>),
    Do(Box<Do>),
    /// With the type of the elements.
    Comprehension(Ty, Box<Term>, Vec<Statement>),
    MissingField(Name, Ty, Span),
    Generalise(Box<Generalisation>),
    Instantiate(Box<Instantiation>),
    /// An implicit parameter: its constraint, and its type.
    Implicit(Ty, Ty),
    /// What a foreign import of this name stands for.
    Foreign(Name, Ty),
    /// Stands where an error was reported.
    Invalid,
}

impl Term {
    pub fn instantiated(self, polytype: Ty, opened: Opened) -> Term {
        Term::Instantiate(Box::new(Instantiation { term: self, polytype, opened }))
    }

    /// Whether evaluating it does no work that could be shared.
    pub fn is_value(&self) -> bool {
        match self {
            Term::Apply(..)
            | Term::Case(..)
            | Term::Let(..)
            | Term::If(_)
            | Term::Do(_)
            | Term::Comprehension(..) => false,
            Term::List(_, elements) => elements.is_empty(),
            Term::Generalise(it) => it.body.is_value(),
            Term::Instantiate(it) => it.term.is_value(),
            _ => true,
        }
    }

    pub fn applied_to(self, arguments: Vec<Term>) -> Term {
        match self {
            _ if arguments.is_empty() => self,
            Term::Apply(function, mut earlier) => {
                earlier.extend(arguments);
                Term::Apply(function, earlier)
            }
            _ => Term::Apply(Box::new(self), arguments),
        }
    }
}

/// A term that stands where a polytype is expected.
pub struct Generalisation {
    pub polytype: Ty,
    /// The polytype, with the variables that the body mentions.
    pub scheme: Scheme,
    pub body: Term,
}

/// A use of a term that has a polytype.
pub struct Instantiation {
    pub term: Term,
    pub polytype: Ty,
    pub opened: Opened,
}

pub struct Occurrence {
    pub value: ValueId,
    pub type_arguments: Vec<Ty>,
    pub mention: Mention,
}

/// What a report needs to know about the place where a value is named.
#[derive(Clone, Copy)]
pub struct Mention {
    pub span: Span,
    pub binder: Option<Name>,
    pub subjects: [Option<Name>; 3],
}

impl Mention {
    pub fn at(span: Span) -> Mention {
        Mention { span, binder: None, subjects: [None; 3] }
    }
}

pub struct Number {
    pub literal: Literal,
    /// Whether a minus sign stands in front of it.
    pub is_negated: bool,
    pub ty: Ty,
    pub span: Span,
}

pub struct Match {
    pub parameters: Vec<Ty>,
    pub result: Ty,
    pub clauses: Vec<Clause>,
    pub purpose: Purpose,
    pub span: Span,
}

/// What the user wrote, for the message when nothing matches.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Function(Name),
    Case,
    Lambda,
    MultiWayIf,
    /// With the span of the pattern.
    PatternBinding(Span),
    Selector(Name),
    Update,
}

pub struct Clause {
    pub patterns: Vec<Pattern>,
    pub wheres: Bindings,
    /// Guards, and what they guard.
    pub branches: Vec<(Vec<Statement>, Term)>,
}

impl Clause {
    pub fn plain(patterns: Vec<Pattern>, body: Term) -> Clause {
        Clause { patterns, wheres: Bindings::default(), branches: vec![(vec![], body)] }
    }
}

#[derive(Default)]
pub struct Bindings {
    pub groups: Vec<Group>,
    /// What bang patterns evaluate before the body.
    pub forced: Vec<(Term, Ty, Span)>,
    /// Implicit parameters, each with its constraint and its type. They come without groups.
    pub implicits: Vec<(Ty, Ty, Term)>,
}

/// Bindings that are generalised together, and so copied together.
pub struct Group {
    pub variables: Vec<TypeVar>,
    pub context: Vec<Ty>,
    pub members: Vec<(LocalId, Term)>,
}

pub struct Do {
    pub monad: Ty,
    /// What the last action returns.
    pub result: Ty,
    pub statements: Vec<Statement>,
    pub last: Term,
}

pub enum Statement {
    /// `ty` is the type of the pattern.
    Bind {
        pattern: Pattern,
        source: Term,
        ty: Ty,
        span: Span,
    },
    Let(Bindings),
    /// An action with the type of its result, or a condition.
    Plain(Term, Ty),
}

pub enum Pattern {
    Wildcard,
    As(LocalId, Box<Pattern>),
    Constructor(Box<ConstructorPattern>),
    Number(Box<Number>),
    Char(u32),
    /// With the variables that it binds.
    Lazy(Box<Pattern>, Vec<LocalId>, Span),
    Bang(Box<Pattern>, Ty, Span),
    View(Box<View>),
}

/// `(function -> pattern)`
pub struct View {
    pub function: Term,
    pub subject: Ty,
    pub result: Ty,
    pub pattern: Pattern,
}

impl Pattern {
    pub fn variable(local: LocalId) -> Pattern {
        Pattern::As(local, Box::new(Pattern::Wildcard))
    }

    pub fn view(function: Term, subject: Ty, result: Ty, pattern: Pattern) -> Pattern {
        Pattern::View(Box::new(View { function, subject, result, pattern }))
    }

    pub fn constructor(constructor: ConstructorId, type_arguments: Vec<Ty>, fields: Vec<Pattern>) -> Pattern {
        let existentials = vec![];
        Pattern::Constructor(Box::new(ConstructorPattern {
            constructor,
            type_arguments,
            existentials,
            fields,
            order: None,
        }))
    }
}

pub struct ConstructorPattern {
    pub constructor: ConstructorId,
    /// For the parameters of its type.
    pub type_arguments: Vec<Ty>,
    pub existentials: Vec<TypeVar>,
    pub fields: Vec<Pattern>,
    /// The positions of the fields in the order in which they are matched, unless that is left to right.
    pub order: Option<Vec<usize>>,
}

impl ConstructorPattern {
    pub fn positions(&self) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.fields.len()).map(|at| self.order.as_ref().map_or(at, |order| order[at]))
    }
}
