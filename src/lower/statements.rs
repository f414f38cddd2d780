//! Guards, `do` blocks (Report, section 3.14) and comprehensions (Wadler's scheme TQ, which builds
//! no intermediate lists).

use super::Lowering;
use super::calls::Callee;
use super::scopes::{apply, letrec};
use crate::core::{self, Alternatives, Expr, Primitive, Var};
use crate::source::Name;
use crate::types::Ty;
use crate::types::typed::{Do, Pattern, Statement, Term};

/// A `do` block at ground types.
struct Block<'t> {
    monad: Ty,
    result: Ty,
    action: Ty,
    /// Whether the monad's `>>=` is that of `IO`.
    is_primitive: bool,
    last: &'t Term,
}

/// A comprehension at a ground type.
struct Comprehension<'t> {
    element: Ty,
    list: Ty,
    body: &'t Term,
}

impl Lowering<'_> {
    fn variable_matching(&mut self, pattern: &Pattern, ty: Ty) -> Var {
        let name = self.name_in(pattern).unwrap_or_else(|| Name::new("x"));
        self.variable_named(name, ty)
    }

    pub(super) fn guarded(&mut self, guards: &[Statement], body: &Term, result: Ty, fail: Var) -> Expr {
        let Some((guard, rest)) = guards.split_first().filter(|_| self.spend()) else {
            let body = self.term(body);
            return self.unrefined(body, result);
        };
        let go_on = |this: &mut Self| this.guarded(rest, body, result, fail);
        match guard {
            Statement::Let(bindings) => self.with_bindings(bindings, go_on),
            Statement::Plain(condition, _) => {
                let (condition, yes, no) = (self.term(condition), go_on(self), self.use_variable(fail));
                self.conditional(condition, yes, no)
            }
            Statement::Bind { pattern, source, ty, .. } => {
                let (source, ty) = (self.term(source), self.ground(*ty));
                let spare = self.variable_matching(pattern, ty);
                self.scrutinise(source, spare, |this, subject| {
                    this.match_one(subject, pattern, result, fail, go_on)
                })
            }
        }
    }

    pub(super) fn do_block(&mut self, block: &Do) -> Expr {
        let (monad, result) = (self.ground(block.monad), self.ground(block.result));
        let bind = self.environment.wired_value(">>=");
        let is_primitive = matches!(
            self.follow_aliases(bind, &[monad, result, result]).0,
            Callee::Primitive(Primitive::Bind, _)
        );
        let action = self.environment.types.apply(monad, result);
        self.actions(&block.statements, &Block { monad, result, action, is_primitive, last: &block.last })
    }

    fn actions(&mut self, statements: &[Statement], block: &Block) -> Expr {
        let Some((statement, rest)) = statements.split_first().filter(|_| self.spend()) else {
            let last = self.term(block.last);
            return self.unrefined(last, block.action);
        };
        let go_on = |this: &mut Self| this.actions(rest, block);
        let (action, ty, operator, continuation) = match statement {
            Statement::Let(bindings) => return self.with_bindings(bindings, go_on),
            Statement::Plain(action, ty) if block.is_primitive => {
                let (action, ty) = (self.term(action), self.ground(*ty));
                (action, ty, ">>=", Expr::Lambda(self.variable("_", ty), Box::new(go_on(self))))
            }
            Statement::Plain(action, ty) => (self.term(action), self.ground(*ty), ">>", go_on(self)),
            Statement::Bind { pattern, source, ty, span } => {
                let (action, ty) = (self.term(source), self.ground(*ty));
                let parameter = self.variable_matching(pattern, ty);
                let body = self.or_else(
                    block.action,
                    |this, fail| this.match_one(parameter, pattern, block.action, fail, go_on),
                    |this| {
                        let message =
                            format!("Pattern match failure in do expression at {}", this.extent_of(*span));
                        let failure = this.throw("fail", &message, &[block.monad, block.result], *span);
                        this.unrefined(failure, block.action)
                    },
                );
                (action, ty, ">>=", Expr::Lambda(parameter, Box::new(body)))
            }
        };
        if block.is_primitive {
            return self.bind_action(action, continuation, block.action);
        }
        // The rest of the block has the type that the block had before its patterns showed anything.
        let continuation = if self.current.rewrites.is_empty() {
            continuation
        } else {
            let rest = if operator == ">>" {
                block.action
            } else {
                self.environment.types.function(ty, block.action)
            };
            Expr::coercion(continuation, self.ground_core_type(rest))
        };
        let whole = self.call_wired(operator, &[block.monad, ty, block.result], vec![action, continuation]);
        self.unrefined(whole, block.action)
    }

    pub(super) fn comprehension(&mut self, element: Ty, body: &Term, qualifiers: &[Statement]) -> Expr {
        let element = self.ground(element);
        let [nil, _] = self.list_constructors(element);
        let whole = Comprehension { element, list: self.environment.types.list(element), body };
        self.qualifiers(qualifiers, &whole, &Expr::Construct(nil, vec![]))
    }

    /// The elements that the qualifiers give, in front of `tail`, which binds nothing and so can be copied.
    fn qualifiers(&mut self, qualifiers: &[Statement], whole: &Comprehension, tail: &Expr) -> Expr {
        let Some((qualifier, rest)) = qualifiers.split_first().filter(|_| self.spend()) else {
            let [_, cons] = self.list_constructors(whole.element);
            let element = self.term(whole.body);
            return Expr::Construct(cons, vec![self.unrefined(element, whole.element), tail.clone()]);
        };
        match qualifier {
            Statement::Let(bindings) => {
                self.with_bindings(bindings, |this| this.qualifiers(rest, whole, tail))
            }
            Statement::Plain(condition, _) => {
                let (condition, yes) = (self.term(condition), self.qualifiers(rest, whole, tail));
                self.conditional(condition, yes, tail.clone())
            }
            Statement::Bind { pattern, source, ty, .. } => {
                let (source, drawn) = (self.term(source), self.ground(*ty));
                let list = self.environment.types.list(drawn);
                let walk_type = self.environment.types.function(list, whole.list);
                let (walk, items, others) = (
                    self.variable("walk", walk_type),
                    self.variable("items", list),
                    self.variable("others", list),
                );
                let (item, next) =
                    (self.variable_matching(pattern, drawn), apply(Expr::Var(walk), [Expr::Var(others)]));
                let step = self.or_else(
                    whole.list,
                    |this, fail| {
                        this.match_one(item, pattern, whole.list, fail, |this| {
                            this.qualifiers(rest, whole, &next)
                        })
                    },
                    |_| next.clone(),
                );
                let [nil, cons] = self.list_constructors(drawn);
                let arms = vec![
                    (core::Pattern::Constructor(nil, vec![]), tail.clone()),
                    (core::Pattern::Constructor(cons, vec![item, others]), step),
                ];
                let body =
                    Expr::Case(Box::new(Expr::Var(items)), Box::new(Alternatives { arms, default: None }));
                letrec(vec![(walk, Expr::Lambda(items, Box::new(body)))], apply(Expr::Var(walk), [source]))
            }
        }
    }
}
