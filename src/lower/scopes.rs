//! Local variables, and `let`: one `letrec` with a copy of each template for each use of it.

use std::rc::Rc;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::Lowering;
use crate::core::{Expr, Var};
use crate::source::Span;
use crate::types::typed::{Bindings, Term};
use crate::types::{LocalId, Ty, TypeVar};

#[derive(Clone)]
pub enum Meaning {
    Variable(Var),
    /// The member at this position of a polymorphic group.
    Template(Rc<LocalGroup>, usize),
}

pub struct LocalGroup {
    frame: usize,
    position: usize,
    variables: Vec<TypeVar>,
    members: Vec<LocalId>,
}

/// The copies asked of one `let`: by group and type arguments, the members and the request.
pub type Frame = IndexMap<(usize, Vec<Ty>), (Vec<Var>, usize), FxBuildHasher>;

impl Lowering<'_> {
    pub(super) fn bind(&mut self, local: LocalId, var: Var) {
        self.current.locals.insert(local, Meaning::Variable(var));
    }

    pub(super) fn variable_for(&mut self, local: LocalId) -> Var {
        let ty = self.ground(self.environment[local].ty);
        self.variable_named(self.environment[local].name, ty)
    }

    /// A use of a variable, counted if anything is counting.
    pub(super) fn use_variable(&mut self, var: Var) -> Expr {
        if let Some(uses) = self.current.uses.get_mut(&var) {
            *uses += 1;
        }
        Expr::Var(var)
    }

    /// Gives what `lower` makes, and how often it uses `var`.
    pub(super) fn counting_uses(&mut self, var: Var, lower: impl FnOnce(&mut Self) -> Expr) -> (Expr, u32) {
        self.current.uses.insert(var, 0);
        let expression = lower(self);
        (expression, self.current.uses.remove(&var).unwrap_or(0))
    }

    pub(super) fn local(&mut self, local: LocalId, arguments: &[Ty], span: Span) -> Expr {
        match self.current.locals.get(&local).cloned() {
            Some(Meaning::Variable(var)) => self.use_variable(var),
            Some(Meaning::Template(group, member)) => {
                self.note_mention(span, self.environment[local].name);
                Expr::Var(self.local_copy(&group, member, arguments))
            }
            None => self.internal_error(&format!("`{}` is not bound", self.environment[local].name)),
        }
    }

    fn local_copy(&mut self, group: &LocalGroup, member: usize, arguments: &[Ty]) -> Var {
        let key = (group.position, self.ground_arguments(&group.variables, arguments));
        if let Some((vars, _)) = self.current.frames[group.frame].get(&key) {
            return vars[member];
        }
        let asked = &self.environment[group.members[member]];
        let request = self.note_request(asked.name, asked.span, &key.1);
        let mut copy = |&local: &LocalId| {
            let ty = self.instantiate(self.environment[local].ty, &group.variables, &key.1);
            self.variable_named(self.environment[local].name, ty)
        };
        let vars: Vec<_> = group.members.iter().map(&mut copy).collect();
        let var = vars[member];
        self.current.frames[group.frame].insert(key, (vars, request));
        var
    }

    pub(super) fn with_bindings(
        &mut self,
        bindings: &Bindings,
        lower_body: impl FnOnce(&mut Self) -> Expr,
    ) -> Expr {
        if bindings.groups.is_empty() {
            return lower_body(self);
        }
        let mut lowered = self.open_frame(bindings);
        let mut body = lower_body(self);
        for (term, ty, span) in bindings.forced.iter().rev() {
            self.check_forced(*ty, *span, "a bang pattern");
            body = Expr::Seq(Box::new(self.term(term)), Box::new(body));
        }
        self.close_frame(bindings, &mut lowered);
        letrec(lowered, body)
    }

    /// Brings the bindings into scope, and lowers the monomorphic ones.
    fn open_frame(&mut self, bindings: &Bindings) -> Vec<(Var, Expr)> {
        let frame = self.current.frames.len();
        self.current.frames.push(Frame::default());
        let mut monomorphic = vec![];
        for (position, group) in bindings.groups.iter().enumerate() {
            if group.variables.is_empty() {
                for (local, term) in &group.members {
                    let var = self.variable_for(*local);
                    self.bind(*local, var);
                    monomorphic.push((var, *local, term));
                }
                continue;
            }
            let members = group.members.iter().map(|&(local, _)| local).collect();
            let template =
                Rc::new(LocalGroup { frame, position, variables: group.variables.clone(), members });
            for (member, &local) in template.members.iter().enumerate() {
                self.current.locals.insert(local, Meaning::Template(template.clone(), member));
            }
        }
        let lower = |(var, local, term): (Var, LocalId, &Term)| {
            let bound = self.term(term);
            if !self.current.has_unlifted {
                return (var, bound);
            }
            let ty = self.ground(self.environment[local].ty);
            (var, self.performed_once(bound, ty))
        };
        monomorphic.into_iter().map(lower).collect()
    }

    /// Makes the copies that were asked for, and those that they ask for.
    fn close_frame(&mut self, bindings: &Bindings, lowered: &mut Vec<(Var, Expr)>) {
        let outer_request = self.current.request;
        let (mut waiting, mut seen) = (vec![], 0);
        while let Some(frame) = self.current.frames.last() {
            waiting.extend(std::mem::replace(&mut seen, frame.len())..frame.len());
            let Some(((position, arguments), (vars, request))) =
                waiting.pop().and_then(|at| frame.get_index(at))
            else {
                break;
            };
            let (group, vars) = (&bindings.groups[*position], vars.clone());
            self.current.substitution.extend(group.variables.iter().copied().zip(arguments.iter().copied()));
            self.current.request = Some(*request);
            for (var, (_, term)) in vars.into_iter().zip(&group.members) {
                lowered.push((var, self.term(term)));
            }
        }
        self.current.request = outer_request;
        self.current.frames.pop();
    }

    /// A variable for an expression, bound in `bindings` unless it already is one.
    pub(super) fn share(&mut self, expression: Expr, ty: Ty, bindings: &mut Vec<(Var, Expr)>) -> Var {
        if let Expr::Var(var) = expression {
            return var;
        }
        let var = self.variable("shared", ty);
        bindings.push((var, expression));
        var
    }
}

pub fn letrec(bindings: Vec<(Var, Expr)>, body: Expr) -> Expr {
    if bindings.is_empty() { body } else { Expr::Letrec(bindings, Box::new(body)) }
}

pub fn lambdas(parameters: &[Var], body: Expr) -> Expr {
    parameters.iter().rev().fold(body, |body, &parameter| Expr::Lambda(parameter, Box::new(body)))
}

pub fn apply(function: Expr, arguments: impl IntoIterator<Item = Expr>) -> Expr {
    arguments
        .into_iter()
        .fold(function, |function, argument| Expr::Apply(Box::new(function), Box::new(argument)))
}
