//! Finds the calls that do not depend on the function that they are in, so that they can be made only once.
//!
//! Such a call becomes a thunk outside the function, and so still runs only when it is first needed. Only a
//! number or an enumeration is kept in this way: a list that was shared might be held whole.

use rustc_hash::FxHashMap;

use crate::core::{Expr, Pattern, Primitive, Program, Type, TypeId, Var};

/// By the address of a lambda, the calls to be made just outside it.
pub type Hoisted<'a> = FxHashMap<*const Expr, Vec<&'a Expr>>;

pub fn find<'a>(program: &'a Program, expr: &'a Expr, hoisted: &mut Hoisted<'a>) {
    Finder { program, depths: FxHashMap::default(), lambdas: Vec::new(), hoisted }.expr(expr);
}

struct Finder<'a, 'h> {
    program: &'a Program,
    /// How many of `lambdas` enclose each variable's binder.
    depths: FxHashMap<Var, usize>,
    /// Outermost first. The rest of an `IO` block is none, since it runs once for each time that it is made.
    lambdas: Vec<&'a Expr>,
    hoisted: &'h mut Hoisted<'a>,
}

#[derive(Clone, Copy, Default)]
struct Summary {
    /// The depths of the variables that it uses, as bits.
    depths: u64,
    is_costly: bool,
}

impl Summary {
    fn and(self, other: Summary) -> Summary {
        Summary { depths: self.depths | other.depths, is_costly: self.is_costly || other.is_costly }
    }
}

/// Stands for a variable that is bound too deeply to have a bit.
const UNMOVABLE: usize = 63;

impl<'a> Finder<'a, '_> {
    fn bind(&mut self, var: Var) {
        self.depths.insert(var, self.lambdas.len().min(UNMOVABLE));
    }

    fn all(&mut self, exprs: impl IntoIterator<Item = &'a Expr>) -> Summary {
        exprs.into_iter().fold(Summary::default(), |so_far, expr| so_far.and(self.expr(expr)))
    }

    fn expr(&mut self, expr: &'a Expr) -> Summary {
        match expr.uncoerced() {
            Expr::Var(var) => {
                Summary { depths: self.depths.get(var).map_or(0, |depth| 1 << depth), is_costly: false }
            }
            Expr::Literal(_) => Summary::default(),
            lambda @ Expr::Lambda(..) => self.lambda(lambda),
            call @ Expr::Apply(..) => self.call(call),
            Expr::Construct(_, fields) => self.all(fields),
            Expr::Seq(first, second) => self.all([&**first, second]),
            Expr::At(_, action) => self.expr(action),
            Expr::Letrec(bindings, body) => {
                bindings.iter().for_each(|(var, _)| self.bind(*var));
                self.all(bindings.iter().map(|(_, bound)| bound).chain([&**body]))
            }
            Expr::Case(scrutinee, alternatives) => {
                for (pattern, _) in &alternatives.arms {
                    if let Pattern::Constructor(_, fields) = pattern {
                        fields.iter().for_each(|&field| self.bind(field));
                    }
                }
                self.all(
                    alternatives
                        .arms
                        .iter()
                        .map(|(_, body)| body)
                        .chain(&alternatives.default)
                        .chain([&**scrutinee]),
                )
            }
            Expr::Operate(operation, operands) => match &operands[..] {
                [first, Expr::Lambda(var, rest)] if operation.primitive == Primitive::Bind => {
                    self.bind(*var);
                    self.all([first, rest])
                }
                _ => self.all(operands),
            },
        }
    }

    fn lambda(&mut self, lambda: &'a Expr) -> Summary {
        self.lambdas.push(lambda);
        let mut body = lambda;
        while let Expr::Lambda(var, inner) = body.uncoerced() {
            self.bind(*var);
            body = inner;
        }
        let summary = self.expr(body);
        let depth = self.lambdas.len();
        self.lambdas.pop();
        Summary {
            depths: if depth < UNMOVABLE { summary.depths & !(1 << depth) } else { summary.depths },
            ..summary
        }
    }

    fn call(&mut self, call: &'a Expr) -> Summary {
        let (mut head, mut arguments) = (call, Vec::new());
        while let Expr::Apply(function, argument) = head.uncoerced() {
            arguments.push(&**argument);
            head = function;
        }
        let mut summary = self.all(arguments.iter().copied().chain([head]));
        let Expr::Var(function) = head.uncoerced() else { return summary };
        let mut ty = Some(self.program.variable(*function).ty);
        for _ in &arguments {
            let Some(Type::Function(parameter, result)) = ty.map(|ty| self.program.types.representation(ty))
            else {
                return summary;
            };
            summary.is_costly |= self.is_recursive(parameter);
            ty = Some(result);
        }
        summary.is_costly |=
            self.program.globals.get(function).is_some_and(|definition| mentions(definition, *function));
        let depth = (u64::BITS - summary.depths.leading_zeros()).saturating_sub(1) as usize;
        if summary.is_costly
            && depth < UNMOVABLE
            && ty.is_some_and(|ty| self.is_scalar(ty))
            && let Some(&lambda) = self.lambdas.get(depth)
        {
            self.hoisted.entry(lambda).or_default().push(call);
            summary.is_costly = false;
        }
        summary
    }

    fn is_scalar(&self, ty: TypeId) -> bool {
        match self.program.types.representation(ty) {
            Type::Int | Type::Integer | Type::Double | Type::Char => true,
            Type::Data(data) => {
                let data = self.program.types.data_type(data);
                !data.is_open
                    && data.constructors.len() > 1
                    && data.constructors.iter().all(|it| it.fields.is_empty())
            }
            _ => false,
        }
    }

    /// Like a list or a tree.
    fn is_recursive(&self, ty: TypeId) -> bool {
        let (types, own) = (&self.program.types, self.program.types.representation(ty));
        let Type::Data(data) = own else { return false };
        types
            .data_type(data)
            .constructors
            .iter()
            .flat_map(|it| &it.fields)
            .any(|&field| types.representation(field) == own)
    }
}

/// Looks only near the top of a large definition.
fn mentions(definition: &Expr, var: Var) -> bool {
    let (mut unvisited, mut patience) = (std::collections::VecDeque::from([definition]), 200);
    while let Some(expr) = unvisited.pop_front().filter(|_| patience > 0) {
        patience -= 1;
        match expr {
            Expr::Var(other) if *other == var => return true,
            Expr::Var(_) | Expr::Literal(_) => {}
            Expr::Lambda(_, inner) | Expr::At(_, inner) => unvisited.push_back(inner),
            Expr::Apply(first, second) | Expr::Seq(first, second) => unvisited.extend([&**first, second]),
            Expr::Construct(_, parts) | Expr::Operate(_, parts) => unvisited.extend(parts),
            Expr::Letrec(bindings, body) => {
                unvisited.extend(bindings.iter().map(|(_, bound)| bound).chain([&**body]))
            }
            Expr::Case(scrutinee, alternatives) => unvisited.extend(
                alternatives
                    .arms
                    .iter()
                    .map(|(_, body)| body)
                    .chain(&alternatives.default)
                    .chain([&**scrutinee]),
            ),
        }
    }
    false
}
