//! The translation σ (Definition 4.1), which names every argument.
//!
//! An argument that is a variable already is left alone. The definition would bind it once more, and
//! the rules cpx and gc would take that binding out again. So σ does nothing to a simplified expression.

use std::rc::Rc;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::{Expr, Form, Operation, Primitive, Program, Simple, Type, TypeId, Var};
use crate::source::Name;

pub struct Simplified {
    /// The same program after σ, with the types of the new variables. σ drops coercions, so it is well typed only
    /// if the source has none.
    pub program: Program,
    pub globals: IndexMap<Var, Rc<Simple>, FxBuildHasher>,
}

/// The program must be well typed.
pub fn sigma(source: &Program) -> Simplified {
    let mut sigma = Sigma { source, program: source.without_globals(), fresh_name: Name::new("a") };
    let globals: IndexMap<_, _, _> =
        source.globals.iter().map(|(&var, expr)| (var, sigma.expression(expr).0)).collect();
    sigma.program.globals = globals.iter().map(|(&var, simple)| (var, simple.to_expr())).collect();
    Simplified { program: sigma.program, globals }
}

struct Sigma<'a> {
    source: &'a Program,
    program: Program,
    fresh_name: Name,
}

type Bindings = Vec<(Var, Rc<Simple>)>;

impl Sigma<'_> {
    fn expression(&mut self, expr: &Expr) -> (Rc<Simple>, TypeId) {
        let mut named = Bindings::new();
        let (form, ty) = match expr {
            Expr::Var(var) => (Form::Var(*var), self.type_of(*var)),
            Expr::Lambda(parameter, body) => {
                let (body, result) = self.expression(body);
                (
                    Form::Lambda(*parameter, body),
                    self.program.types.intern(Type::Function(self.type_of(*parameter), result)),
                )
            }
            Expr::Apply(function, argument) => {
                let (function, ty) = self.expression(function);
                let result = if let Type::Function(_, result) = self.program.types.representation(ty) {
                    result
                } else {
                    ty
                };
                (Form::Apply(function, self.name(argument, &mut named)), result)
            }
            Expr::Construct(constructor, fields) => {
                let fields = fields.iter().map(|field| self.name(field, &mut named)).collect();
                (
                    Form::Construct(*constructor, fields),
                    self.program.types.intern(Type::Data(constructor.data)),
                )
            }
            Expr::Seq(first, second) => {
                let (first, second) = (self.expression(first).0, self.name(second, &mut named));
                (Form::Seq(first, second), self.type_of(second))
            }
            Expr::Letrec(bindings, body) => {
                let bindings = bindings.iter().map(|(var, bound)| (*var, self.expression(bound).0)).collect();
                let (body, ty) = self.expression(body);
                (Form::Letrec(bindings, body), ty)
            }
            Expr::Case(scrutinee, alternatives) => {
                let (scrutinee, mut ty) = self.expression(scrutinee);
                let alternatives = alternatives.map(|arm| {
                    let simple;
                    (simple, ty) = self.expression(arm);
                    simple
                });
                (Form::Case(scrutinee, alternatives), ty)
            }
            Expr::Literal(literal) => {
                (Form::Literal(literal.clone()), self.program.types.intern(literal.ty()))
            }
            Expr::Operate(Operation { primitive: Primitive::Coerce, result, .. }, operands) => {
                return (self.expression(&operands[0]).0, *result);
            }
            Expr::Operate(operation, operands) => {
                let operands = operands.iter().map(|operand| self.name(operand, &mut named)).collect();
                (Form::Operate(*operation, operands), operation.result)
            }
            Expr::At(site, action) => {
                (Form::At(*site, self.name(action, &mut named)), self.program.site(*site).ty)
            }
        };
        let simple = self.simple(form);
        (if named.is_empty() { simple } else { self.simple(Form::Letrec(named, simple)) }, ty)
    }

    fn name(&mut self, argument: &Expr, named: &mut Bindings) -> Var {
        if let Expr::Var(var) = argument.unmarked() {
            return *var;
        }
        let (simple, ty) = self.expression(argument);
        let var = self.program.fresh_variable(self.fresh_name, ty);
        named.push((var, simple));
        var
    }

    fn simple(&self, form: Form) -> Rc<Simple> {
        Simple::new(form, |var| self.source.globals.contains_key(&var))
    }

    fn type_of(&self, var: Var) -> TypeId {
        self.program.variable(var).ty
    }
}
