//! Finds the random numbers that are only ever used as delays.

use rustc_hash::FxHashSet;

use super::{Expr, Operation, Primitive, PrimitiveClass, Program, SiteId, Var};

/// The sites of such draws. Where a delay may take any time, which number is drawn makes no difference.
pub fn draws_for_delays(program: &Program) -> FxHashSet<SiteId> {
    let (mut idle, mut others) = (FxHashSet::default(), FxHashSet::default());
    let mut unvisited: Vec<&Expr> = program.globals.values().collect();
    while let Some(expr) = unvisited.pop() {
        match expr {
            Expr::Operate(Operation { primitive: Primitive::Bind, .. }, operands)
                if let [Expr::At(site, draw), Expr::Lambda(number, rest)] = &operands[..]
                    && ["randomRIO", "randomIO"].contains(&program.site(*site).callee.as_str())
                    && only_delays(rest, &mut vec![*number]) =>
            {
                idle.insert(*site);
                unvisited.extend([&**draw, rest]);
            }
            Expr::At(site, action) => {
                others.insert(*site);
                unvisited.push(action);
            }
            _ => unvisited.extend(expr.parts()),
        }
    }
    &idle - &others
}

/// `numbers` gains the variables that are computed from those in it.
fn only_delays(expr: &Expr, numbers: &mut Vec<Var>) -> bool {
    match expr {
        Expr::Var(var) => !numbers.contains(var),
        Expr::Operate(Operation { primitive: Primitive::Delay, .. }, operands) => {
            is_arithmetic(&operands[0], numbers)
        }
        Expr::Letrec(bindings, body)
            if let [(var, bound)] = &bindings[..]
                && !only_delays(bound, numbers) =>
        {
            is_arithmetic(bound, numbers) && {
                numbers.push(*var);
                only_delays(body, numbers)
            }
        }
        _ => expr.parts().into_iter().all(|part| only_delays(part, numbers)),
    }
}

/// Whether it ends, or fails, in the same way whatever the numbers are.
fn is_arithmetic(expr: &Expr, numbers: &mut Vec<Var>) -> bool {
    match expr {
        Expr::Var(_) => true,
        Expr::Operate(operation, operands) if operation.primitive.class() == PrimitiveClass::Total => {
            operands.iter().all(|operand| is_arithmetic(operand, numbers))
        }
        _ => only_delays(expr, numbers),
    }
}
