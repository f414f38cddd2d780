//! Rewrites a program so that it tells a journal of its calls. No visible operation is added or moved.
//!
//! With `x` data and `job` an action, a call `f x job` of the library becomes
//!
//! ```text
//! within site (do call <- note Query (); note Argument x
//!                 result <- f x (note Errand call >> job)
//!                 note Returned result; return result)
//! ```
//!
//! A call of the user's own action notes only its errands, so that a tail call stays one.

use rustc_hash::FxHashSet;

use super::Remark;
use crate::core::{Expr, Literal, Operation, Primitive, PrimitiveClass, Program, SiteId, Type, TypeId, Var};
use crate::source::Name;

pub struct Instrumented {
    pub program: Program,
    pub remarks: Vec<Remark>,
}

pub fn instrument(original: &Program) -> Instrumented {
    let mut program = original.without_globals();
    let any = program.types.intern(Type::Any);
    let action = program.types.intern(Type::Io(any));
    let mut rewriter =
        Rewriter { program, remarks: Vec::new(), parameters: FxHashSet::default(), any, action };
    for (&var, expr) in &original.globals {
        let rewritten = rewriter.expression(expr);
        rewriter.program.globals.insert(var, rewritten);
    }
    Instrumented { program: rewriter.program, remarks: rewriter.remarks }
}

/// The machine asks of a type only whether it is an action, so new terms get `any` or `action`.
struct Rewriter {
    program: Program,
    remarks: Vec<Remark>,
    parameters: FxHashSet<Var>,
    any: TypeId,
    action: TypeId,
}

const NOTHING: Expr = Expr::Literal(Literal::Int(0));

impl Rewriter {
    fn expression(&mut self, expr: &Expr) -> Expr {
        let mut boxed = |inner: &Expr| Box::new(self.expression(inner));
        match expr {
            Expr::Var(_) | Expr::Literal(_) => expr.clone(),
            Expr::Apply(function, argument) => Expr::Apply(boxed(function), boxed(argument)),
            Expr::Seq(first, second) => Expr::Seq(boxed(first), boxed(second)),
            Expr::Lambda(parameter, body) => {
                self.parameters.insert(*parameter);
                Expr::Lambda(*parameter, Box::new(self.expression(body)))
            }
            Expr::Construct(constructor, fields) => Expr::Construct(*constructor, self.all(fields)),
            Expr::Letrec(bindings, body) => {
                let bindings = bindings.iter().map(|(var, bound)| (*var, self.expression(bound))).collect();
                Expr::Letrec(bindings, Box::new(self.expression(body)))
            }
            Expr::Case(scrutinee, alternatives) => {
                Expr::Case(boxed(scrutinee), Box::new(alternatives.map(|arm| self.expression(arm))))
            }
            Expr::At(site, action) => self.call(*site, action, self.program.site(*site).ty),
            Expr::Operate(operation, operands) => match (operation.site, operation.primitive) {
                (Some(site), Primitive::Coerce) => self.call(site, &operands[0], operation.result),
                (Some(site), primitive) if primitive.class() == PrimitiveClass::Action => {
                    self.call(site, expr, operation.result)
                }
                _ => {
                    let operands = self.all(operands);
                    self.operation(*operation, operands)
                }
            },
        }
    }

    fn all(&mut self, exprs: &[Expr]) -> Vec<Expr> {
        exprs.iter().map(|expr| self.expression(expr)).collect()
    }

    /// `ty` is the type of `expr`, which may lack some of its arguments.
    fn call(&mut self, site: SiteId, expr: &Expr, ty: TypeId) -> Expr {
        let is_of_library = self.program.site(site).is_of_library;
        let (mut head, mut written) = (expr, Vec::new());
        while let Expr::Apply(function, argument) = head {
            head = function;
            written.insert(0, &**argument);
        }
        let operation = match head {
            Expr::Operate(operation, operands) if operation.site == Some(site) && written.is_empty() => {
                written.extend(operands);
                Some(Operation { site: None, ..*operation })
            }
            _ => None,
        };
        let shows_arguments = is_of_library && operation.is_none_or(|it| it.primitive != Primitive::RaiseIo);
        let (call, mut shared, mut shown, mut arguments) = (self.variable(self.any), vec![], vec![], vec![]);
        for (position, argument) in written.into_iter().enumerate() {
            let ty = self.type_of(argument);
            // A loop that passes an action on would wrap it again and again.
            let is_passed_on = !is_of_library
                && matches!(argument.unmarked(), Expr::Var(it) if self.parameters.contains(it));
            let var = self.share(if is_passed_on { argument.unmarked() } else { argument }, ty, &mut shared);
            arguments.push(match self.program.types.action_after_arguments(ty) {
                Some((parameters, _)) if !is_passed_on => self.errand(var, &parameters, position, call),
                _ => Expr::Var(var),
            });
            shown.extend((shows_arguments && self.is_data(ty)).then_some((var, ty)));
        }
        let (missing, action_type) = self.program.types.action_after_arguments(ty).unwrap_or((vec![], ty));
        let missing: Vec<Var> = missing.into_iter().map(|ty| self.variable(ty)).collect();
        arguments.extend(missing.iter().copied().map(Expr::Var));
        let mut action = match operation {
            Some(operation) => self.operation(operation, arguments),
            None => applied(self.expression(head), arguments),
        };
        if is_of_library {
            let result = self.result_of(action_type).filter(|&ty| self.is_data(ty) && !self.is_unit(ty));
            action = self.noting_result(action, Remark::Returned(result));
        }
        for (var, ty) in shown.into_iter().rev() {
            action = self.after_note(Remark::Argument(ty), Expr::Var(var), action);
        }
        let query = self.note(Remark::Query, NOTHING);
        let operands = vec![Expr::Literal(Literal::Int(site.0.into())), self.bind(query, call, action)];
        letrec(shared, lambdas(&missing, self.operate(Primitive::Within, operands)))
    }

    fn errand(&mut self, job: Var, parameters: &[TypeId], position: usize, call: Var) -> Expr {
        let variables: Vec<Var> = parameters.iter().map(|&ty| self.variable(ty)).collect();
        let mut action = applied(Expr::Var(job), variables.iter().copied().map(Expr::Var).collect());
        if let Some(&ty) = parameters.first().filter(|&&ty| self.is_data(ty)) {
            action = self.after_note(Remark::Parameter(ty), Expr::Var(variables[0]), action);
        }
        lambdas(&variables, self.after_note(Remark::Errand(position), Expr::Var(call), action))
    }

    /// The operands have been rewritten.
    fn operation(&mut self, operation: Operation, mut operands: Vec<Expr>) -> Expr {
        use Primitive::*;
        let exchanged = |ty| Remark::Exchanged(operation.primitive, ty);
        match operation.primitive {
            TakeMVar | ReadMVar | ReadIoRef if let Some(ty) = self.result_of(operation.result) => {
                self.noting_result(Expr::Operate(operation, operands), exchanged(ty))
            }
            PutMVar | WriteIoRef => {
                let (ty, ignored) = (self.type_of(&operands[1]), self.variable(self.any));
                let value = self.variable(ty);
                let bound = std::mem::replace(&mut operands[1], Expr::Var(value));
                let unit = self.operate(Return, vec![Expr::Var(ignored)]);
                let rest = self.after_note(exchanged(ty), Expr::Var(value), unit);
                letrec(vec![(value, bound)], self.bind(Expr::Operate(operation, operands), ignored, rest))
            }
            OrElse if let Ok([first, second]) = <[Expr; 2]>::try_from(std::mem::take(&mut operands)) => {
                let first = self.noting_result(first, Remark::FirstBranchEnds);
                let first = self.after_note(Remark::FirstBranchBegins, NOTHING, first);
                Expr::Operate(
                    operation,
                    vec![first, self.after_note(Remark::SecondBranchBegins, NOTHING, second)],
                )
            }
            _ => Expr::Operate(operation, operands),
        }
    }

    fn noting_result(&mut self, action: Expr, remark: Remark) -> Expr {
        let result = self.variable(self.any);
        let returning = self.operate(Primitive::Return, vec![Expr::Var(result)]);
        let rest = self.after_note(remark, Expr::Var(result), returning);
        self.bind(action, result, rest)
    }

    fn after_note(&mut self, remark: Remark, value: Expr, action: Expr) -> Expr {
        let (note, ignored) = (self.note(remark, value), self.variable(self.any));
        self.bind(note, ignored, action)
    }

    fn note(&mut self, remark: Remark, value: Expr) -> Expr {
        self.remarks.push(remark);
        self.operate(Primitive::Note, vec![Expr::Literal(Literal::Int(self.remarks.len() as i64 - 1)), value])
    }

    fn bind(&self, first: Expr, result: Var, rest: Expr) -> Expr {
        self.operate(Primitive::Bind, vec![first, Expr::Lambda(result, Box::new(rest))])
    }

    fn operate(&self, primitive: Primitive, operands: Vec<Expr>) -> Expr {
        Expr::Operate(Operation { primitive, result: self.action, site: None }, operands)
    }

    fn variable(&mut self, ty: TypeId) -> Var {
        self.program.fresh_variable(Name::of_static("x"), ty)
    }

    fn share(&mut self, expr: &Expr, ty: TypeId, shared: &mut Vec<(Var, Expr)>) -> Var {
        if let Expr::Var(var) = expr {
            return *var;
        }
        let var = self.variable(ty);
        shared.push((var, self.expression(expr)));
        var
    }

    fn type_of(&mut self, expr: &Expr) -> TypeId {
        let ty = match expr {
            Expr::Var(var) => return self.program.variable(*var).ty,
            Expr::Operate(operation, _) => return operation.result,
            Expr::At(site, _) => return self.program.site(*site).ty,
            Expr::Seq(_, body) | Expr::Letrec(_, body) => return self.type_of(body),
            Expr::Case(_, alternatives) => {
                let first = alternatives.arms.first().map(|(_, body)| body).or(alternatives.default.as_ref());
                return first.map_or(self.any, |body| self.type_of(body));
            }
            Expr::Apply(function, _) => {
                let function = self.type_of(function);
                let Type::Function(_, result) = self.program.types.representation(function) else {
                    return self.any;
                };
                return result;
            }
            Expr::Lambda(parameter, body) => {
                Type::Function(self.program.variable(*parameter).ty, self.type_of(body))
            }
            Expr::Construct(constructor, _) => Type::Data(constructor.data),
            Expr::Literal(literal) => literal.ty(),
        };
        self.program.types.intern(ty)
    }

    fn result_of(&self, action: TypeId) -> Option<TypeId> {
        if let Type::Io(result) = self.program.types.representation(action) { Some(result) } else { None }
    }

    fn is_data(&self, ty: TypeId) -> bool {
        !matches!(self.program.types.representation(ty), Type::Function(..) | Type::Io(_) | Type::Any)
    }

    fn is_unit(&self, ty: TypeId) -> bool {
        let types = &self.program.types;
        matches!(types.representation(ty), Type::Data(data) if types.data_type(data).name.as_str() == "()")
    }
}

fn applied(function: Expr, arguments: Vec<Expr>) -> Expr {
    arguments
        .into_iter()
        .fold(function, |function, argument| Expr::Apply(Box::new(function), Box::new(argument)))
}

fn lambdas(parameters: &[Var], body: Expr) -> Expr {
    parameters.iter().rev().fold(body, |body, &parameter| Expr::Lambda(parameter, Box::new(body)))
}

fn letrec(bindings: Vec<(Var, Expr)>, body: Expr) -> Expr {
    if bindings.is_empty() { body } else { Expr::Letrec(bindings, Box::new(body)) }
}
