//! Finds the calls that do not depend on the function that they are in, so that they can be made only once.
//!
//! Such a call becomes a thunk outside the function, and so still runs only when it is first needed. Only a
//! number or an enumeration is kept in this way: a list that was shared might be held whole. A call that
//! could lead back to its function stays too, or an endless recursion would become a `<<loop>>`.

use rustc_hash::FxHashMap;

use crate::core::{Expr, Pattern, Primitive, Program, Type, TypeId, Var};

/// By the address of a lambda, the calls to be made just outside it.
pub type Hoisted<'a> = FxHashMap<*const Expr, Vec<&'a Expr>>;

/// For each global that is recursive, a number that it shares with those that it leads to and from.
pub type Cycles = FxHashMap<Var, usize>;

pub fn find<'a>(program: &'a Program, global: Var, cycles: &Cycles, hoisted: &mut Hoisted<'a>) {
    let own_cycle = cycles.get(&global);
    Finder { program, cycles, own_cycle, depths: FxHashMap::default(), lambdas: Vec::new(), hoisted }
        .expr(&program.globals[&global]);
}

struct Finder<'a, 'h> {
    program: &'a Program,
    cycles: &'h Cycles,
    own_cycle: Option<&'h usize>,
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

/// Stands for a variable that is being defined, or is bound too deeply to have a bit.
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
            Expr::Var(var) if self.own_cycle.is_some() && self.cycles.get(var) == self.own_cycle => {
                Summary { depths: 1 << UNMOVABLE, is_costly: false }
            }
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
                for (var, bound) in bindings {
                    match bound.uncoerced() {
                        Expr::Lambda(..) => _ = self.depths.insert(*var, UNMOVABLE),
                        _ => self.bind(*var),
                    }
                }
                let summary = self.all(bindings.iter().map(|(_, bound)| bound));
                bindings.iter().for_each(|(var, _)| self.bind(*var));
                summary.and(self.expr(body))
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
        summary.is_costly |= self.cycles.contains_key(function);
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
