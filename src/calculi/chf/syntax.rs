//! Processes and expressions (Fig. 1a), and how they are made from core and shown.

use std::rc::Rc;

use super::Process;
use crate::calculi::zipper;
use crate::core::{
    Alternatives, ConstructorRef, Expr, Literal, Operation, Pattern, Primitive, PrimitiveClass, Var,
};
use crate::machine::{Name, Notation};

pub type Term = zipper::Term<Op>;

impl zipper::Operator for Op {}

/// A variable that an expression binds keeps its name from the program. Only names that a process
/// introduces are ever substituted for one, so nothing can be captured.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    Nu(Rc<[Name]>),
    Parallel,
    Thread {
        name: Name,
        is_main: bool,
    },
    Binding(Name),
    /// With one subterm if it is full.
    MVar(Name),
    Var(Name),
    Lambda(Var),
    Apply,
    Construct(ConstructorRef),
    Seq,
    /// The subterms are the bound expressions and then the body.
    Letrec(Rc<[Var]>),
    /// The subterms are the scrutinee and then the alternatives. No pattern is the default.
    Case(Rc<[Option<Pattern>]>),
    Literal(Literal),
    Operate(Operation),
}

pub fn variable(name: Name) -> Term {
    Term::leaf(Op::Var(name))
}

/// An abstraction, a constructor application or a monadic expression, or else a literal.
pub fn is_value(term: &Term) -> bool {
    match term.op() {
        Op::Lambda(_) | Op::Construct(_) => true,
        Op::Literal(literal) => !matches!(literal, Literal::String(..)),
        Op::Operate(operation) => operation.primitive.class() == PrimitiveClass::Action,
        _ => false,
    }
}

pub fn is_return(term: &Term) -> bool {
    matches!(term.op(), Op::Operate(Operation { primitive: Primitive::Return, .. }))
}

/// Sites are left out, so terms that differ only in where they were written are equal.
pub fn from_core(expr: &Expr, name_of: &impl Fn(Var) -> Name) -> Term {
    let node = |op, children: &mut dyn Iterator<Item = &Expr>| {
        Term::new(op, children.map(|child| from_core(child, name_of)).collect())
    };
    match expr {
        Expr::Var(var) => variable(name_of(*var)),
        Expr::Lambda(parameter, body) => node(Op::Lambda(*parameter), &mut [&**body].into_iter()),
        Expr::Apply(function, argument) => node(Op::Apply, &mut [&**function, argument].into_iter()),
        Expr::Construct(constructor, fields) => node(Op::Construct(*constructor), &mut fields.iter()),
        Expr::Seq(first, second) => node(Op::Seq, &mut [&**first, second].into_iter()),
        Expr::Letrec(bindings, body) => node(
            Op::Letrec(bindings.iter().map(|(var, _)| *var).collect()),
            &mut bindings.iter().map(|(_, bound)| bound).chain([&**body]),
        ),
        Expr::Case(scrutinee, alternatives) => {
            let Alternatives { arms, default } = &**alternatives;
            let patterns =
                arms.iter().map(|(pattern, _)| Some(pattern.clone())).chain(default.iter().map(|_| None));
            node(
                Op::Case(patterns.collect()),
                &mut [&**scrutinee].into_iter().chain(arms.iter().map(|(_, arm)| arm)).chain(default),
            )
        }
        Expr::Literal(literal) => Term::leaf(Op::Literal(literal.clone())),
        Expr::Operate(Operation { primitive: Primitive::Coerce, .. }, operands) => {
            from_core(&operands[0], name_of)
        }
        Expr::Operate(operation, operands) => {
            node(Op::Operate(Operation { site: None, ..*operation }), &mut operands.iter())
        }
        Expr::At(_, action) => from_core(action, name_of),
    }
}

/// Replaces variables by the terms that `replacement` gives. It is told which variables are bound there.
pub fn replace(
    term: &Term,
    bound: &mut Vec<Var>,
    replacement: &mut impl FnMut(Name, &[Var]) -> Option<Term>,
) -> Term {
    if let Op::Var(name) = term.op() {
        return replacement(*name, bound).unwrap_or_else(|| term.clone());
    }
    term.map_children(|(index, child)| {
        let outer = bound.len();
        match term.op() {
            Op::Lambda(parameter) => bound.push(*parameter),
            Op::Letrec(vars) => bound.extend(vars.iter()),
            Op::Case(patterns) if index > 0 => {
                bound.extend(patterns[index - 1].iter().flat_map(Pattern::variables))
            }
            _ => {}
        }
        let child = replace(child, bound, replacement);
        bound.truncate(outer);
        child
    })
}

/// `e[y1/x1, …]`
pub fn substitute(term: &Term, names: &[Name]) -> Term {
    replace(term, &mut Vec::new(), &mut |found, bound| {
        let name = names.iter().find(|name| found == Name::of(name.var))?;
        (!bound.contains(&name.var)).then(|| variable(*name))
    })
}

/// In the paper's notation.
pub fn show(process: &Process, notation: &mut Notation) -> String {
    let process = if notation.shows_garbage { process.clone() } else { process.without_garbage() };
    for thread in process.threads().filter(|(_, is_main, _)| *is_main) {
        notation.call_main(thread.0);
    }
    let component = |term: &Term| {
        let content = term.children().first().map(|child| show_expression(child, notation));
        match (term.op(), content) {
            (Op::Thread { name, is_main }, Some(body)) => {
                format!("{} {} {body}", notation.name(*name), if *is_main { "⇐ᵐ" } else { "⇐" })
            }
            (Op::Binding(name), Some(body)) => format!("{} = {body}", notation.name(*name)),
            (Op::MVar(name), content) => {
                format!("{} m {}", notation.name(*name), content.unwrap_or_else(|| "−".to_owned()))
            }
            _ => String::new(),
        }
    };
    let components = process.components().iter().map(component).collect::<Vec<_>>().join(" | ");
    let restricted: Vec<String> = process.restricted().map(|name| notation.name(name)).collect();
    if restricted.is_empty() { components } else { format!("ν{}.({components})", restricted.join(",")) }
}

fn show_expression(term: &Term, notation: &mut Notation) -> String {
    let mut free = indexmap::IndexSet::new();
    // The printer knows only variables of core, so each introduced name borrows one that is not in use.
    let stand_in = |position: usize| Var(Name::NO_VAR.0 - 1 - position as u32);
    let expr =
        to_core(term, &mut |name| if name.copy == 0 { name.var } else { stand_in(free.insert_full(name).0) });
    notation
        .expression(&expr, free.into_iter().enumerate().map(|(position, name)| (stand_in(position), name)))
}

fn to_core(term: &Term, var_of: &mut impl FnMut(Name) -> Var) -> Expr {
    let mut children =
        term.children().iter().map(|child| to_core(child, var_of)).collect::<Vec<_>>().into_iter();
    let mut next = || Box::new(children.next().unwrap_or(Expr::Literal(Literal::Int(0))));
    match term.op() {
        Op::Var(name) => Expr::Var(var_of(*name)),
        Op::Lambda(parameter) => Expr::Lambda(*parameter, next()),
        Op::Apply => Expr::Apply(next(), next()),
        Op::Seq => Expr::Seq(next(), next()),
        Op::Letrec(vars) => Expr::Letrec(vars.iter().map(|&var| (var, *next())).collect(), next()),
        Op::Case(patterns) => {
            let scrutinee = next();
            let arms = patterns.iter().flatten().map(|pattern| (pattern.clone(), *next())).collect();
            Expr::Case(scrutinee, Box::new(Alternatives { arms, default: children.next() }))
        }
        Op::Construct(constructor) => Expr::Construct(*constructor, children.collect()),
        Op::Operate(operation) => Expr::Operate(*operation, children.collect()),
        Op::Literal(literal) => Expr::Literal(literal.clone()),
        Op::Nu(_) | Op::Parallel | Op::Thread { .. } | Op::Binding(_) | Op::MVar(_) => *next(),
    }
}
