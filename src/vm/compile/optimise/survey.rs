//! What the reachable part of a core program uses, found before any of it is translated.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::hoist::Cycles;
use super::translate::may_be_action;
use crate::components::for_each_component;
use crate::core::{Expr, Pattern, Primitive, PrimitiveClass, Program, Var};

#[derive(Default)]
pub struct Survey {
    pub globals: IndexMap<Var, Usage, FxBuildHasher>,
    pub primitives: FxHashSet<Primitive>,
    pub forces_actions: bool,
    /// Whether anything but a constant traces, or uses `unsafePerformIO`.
    pub has_impure_functions: bool,
}

#[derive(Default)]
pub struct Usage {
    users: Users,
    /// The positions of the globals that it names.
    named: Vec<u32>,
    pub mentions: usize,
    pub has_own_actions: bool,
    performs_unsafely: bool,
    pub matches_open_type: bool,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Users {
    #[default]
    None,
    One(Var),
    Many,
}

impl Survey {
    /// Adds what the root reaches, apart from the globals that are known already.
    pub fn add(&mut self, program: &Program, root: Var, is_known: impl Fn(Var) -> bool) {
        let mut next = self.globals.len();
        self.globals.entry(root).or_default();
        while let Some((&global, _)) = self.globals.get_index(next) {
            let mut unvisited = vec![&program.globals[&global]];
            while let Some(expr) = unvisited.pop() {
                match expr {
                    Expr::Var(var) if program.globals.contains_key(var) && !is_known(*var) => {
                        let position = self.globals.get_index_of(var).unwrap_or(self.globals.len());
                        self.globals[next].named.push(position as u32);
                        let Usage { users, mentions, .. } = self.globals.entry(*var).or_default();
                        *mentions += 1;
                        let is_only = *users == Users::None || *users == Users::One(global);
                        *users = if is_only { Users::One(global) } else { Users::Many };
                    }
                    Expr::Var(_) | Expr::Literal(_) => {}
                    Expr::Lambda(_, inner) => unvisited.push(inner),
                    Expr::At(_, inner) => {
                        self.globals[next].has_own_actions = true;
                        unvisited.push(inner);
                    }
                    Expr::Apply(function, argument) => unvisited.extend([&**function, argument]),
                    Expr::Seq(first, second) => {
                        self.forces_actions |= may_be_action(program, first);
                        unvisited.extend([&**first, second]);
                    }
                    Expr::Construct(_, fields) => unvisited.extend(fields),
                    Expr::Letrec(bindings, body) => {
                        unvisited.extend(bindings.iter().map(|(_, bound)| bound).chain([&**body]));
                    }
                    Expr::Case(scrutinee, alternatives) => {
                        self.forces_actions |=
                            alternatives.arms.is_empty() && may_be_action(program, scrutinee);
                        let is_open = |(pattern, _): &(Pattern, Expr)| match pattern {
                            Pattern::Constructor(constructor, _) => {
                                program.types.data_type(constructor.data).is_open
                            }
                            Pattern::Literal(_) => false,
                        };
                        self.globals[next].matches_open_type |=
                            alternatives.arms.is_empty() || alternatives.arms.iter().any(is_open);
                        unvisited.push(scrutinee);
                        unvisited.extend(
                            alternatives.arms.iter().map(|(_, body)| body).chain(&alternatives.default),
                        );
                    }
                    Expr::Operate(operation, operands) => {
                        self.primitives.insert(operation.primitive);
                        self.globals[next].performs_unsafely |=
                            operation.primitive == Primitive::UnsafePerformIo;
                        self.globals[next].has_own_actions |=
                            operation.site.is_some() && operation.primitive.class() == PrimitiveClass::Action;
                        self.has_impure_functions |=
                            matches!(operation.primitive, Primitive::UnsafePerformIo | Primitive::Trace)
                                && !std::ptr::eq(expr, program.globals[&global].uncoerced());
                        unvisited.extend(operands);
                    }
                }
            }
            next += 1;
        }
    }

    /// Keeps a global out of `owned_constants`, because something outside the program refers to it.
    pub fn share(&mut self, var: Var) {
        self.globals[&var].users = Users::Many;
    }

    pub fn cycles(&self) -> Cycles {
        let (mut cycles, named) =
            (Cycles::default(), |position: u32| &self.globals[position as usize].named[..]);
        for_each_component(self.globals.len(), named, |members| {
            if members.len() > 1 || named(members[0]).contains(&members[0]) {
                let variables = members.iter().filter_map(|&member| self.globals.get_index(member as usize));
                cycles.extend(variables.map(|(&var, _)| (var, members[0] as usize)));
            }
        });
        cycles
    }

    pub fn is_used(&self, var: Var) -> bool {
        self.globals[&var].users != Users::None
    }

    /// For each constant, the constants that only it uses. A global lives for ever, but as local
    /// bindings they are collected, so `xs = [1 .. 10^9]; main = print (sum xs)` runs in flat memory.
    pub fn owned_constants(&self, program: &Program, root: Var) -> FxHashMap<Var, Vec<Var>> {
        let is_constant = |var: Var| {
            !matches!(program.globals[&var], Expr::Lambda(..)) && !self.globals[&var].performs_unsafely
        };
        let mut owned: FxHashMap<Var, Vec<Var>> = FxHashMap::default();
        for (&var, usage) in &self.globals {
            if let Users::One(user) = usage.users
                && var != root
                && is_constant(var)
                && is_constant(user)
            {
                owned.entry(user).or_default().push(var);
            }
        }
        owned
    }
}
