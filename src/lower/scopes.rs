//! Local variables, and `let`: one `letrec` with a copy of each template for each use of it.

use std::rc::Rc;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::Lowering;
use super::coercions::coerced;
use super::shapes::{Definition, Fitting, Home, Shape};
use crate::core::{Expr, TypeId, Var};
use crate::source::Span;
use crate::types::typed::{Bindings, Group, Mention, Term};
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
    context: Vec<Ty>,
    members: Vec<LocalId>,
}

impl LocalGroup {
    fn of(group: &Group, frame: usize, position: usize) -> LocalGroup {
        let members = group.members.iter().map(|&(local, _)| local).collect();
        LocalGroup {
            frame,
            position,
            variables: group.variables.clone(),
            context: group.context.clone(),
            members,
        }
    }
}

/// One `let`.
pub struct Frame {
    home: Home,
    /// The copies asked of it: by group and shape, the members and the request.
    copies: IndexMap<(usize, Shape), (Vec<Var>, usize), FxBuildHasher>,
}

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

    /// A use of a variable at a ground type, which a match may have shown its own to be.
    pub(super) fn use_variable_at(&mut self, var: Var, ty: impl FnOnce(&mut Self) -> TypeId) -> Expr {
        let used = self.use_variable(var);
        if !self.current.has_coercions {
            return used;
        }
        let ty = ty(self);
        coerced(used, self.state.program.variable(var).ty, ty)
    }

    pub(super) fn ground_core_type(&mut self, ty: Ty) -> TypeId {
        let ty = self.ground(ty);
        self.core_type(ty)
    }

    pub(super) fn local(&mut self, local: LocalId, types: &[Ty], span: Span, arguments: Vec<Expr>) -> Expr {
        match self.current.locals.get(&local).cloned() {
            Some(Meaning::Variable(var)) => {
                let head =
                    self.use_variable_at(var, |this| this.ground_core_type(this.environment[local].ty));
                let types =
                    (head == Expr::Var(var)).then(|| self.local_action(var, arguments.len())).flatten();
                let (call, name) = (apply(head, arguments), self.environment[local].name);
                match types {
                    Some((applied, action)) => {
                        Expr::marked(call, applied, self.site_for(name, false, action, Mention::at(span)))
                    }
                    None => call,
                }
            }
            Some(Meaning::Template(group, member)) => {
                self.note_mention(span, self.environment[local].name);
                self.call_local(&group, member, types, arguments)
            }
            None => self.internal_error(&format!("`{}` is not bound", self.environment[local].name)),
        }
    }

    fn call_local(&mut self, group: &LocalGroup, member: usize, types: &[Ty], arguments: Vec<Expr>) -> Expr {
        let (types, asked) =
            (self.ground_arguments(&group.variables, types), &self.environment[group.members[member]]);
        let (ty, home) = (asked.ty, self.current.frames[group.frame].home);
        let definition = Definition {
            name: asked.name,
            span: asked.span,
            variables: &group.variables,
            context: &group.context,
            home,
            is_users: self.current.is_users,
        };
        let exists = |this: &Self, shape: &Shape| {
            this.current.frames[group.frame].copies.contains_key(&(group.position, shape.clone()))
        };
        let Fitting { shape, supplied } = self.fitting(definition, &types, exists);
        let ty = (shape.opaque_count > 0).then(|| self.instantiate(ty, &group.variables, &types));
        let copy = self.local_copy(group, member, shape);
        self.call_copy(copy, &supplied, ty, definition.is_users, arguments)
    }

    fn local_copy(&mut self, group: &LocalGroup, member: usize, shape: Shape) -> Var {
        let (key, frame) = ((group.position, shape), &self.current.frames[group.frame]);
        if let Some((vars, _)) = frame.copies.get(&key) {
            return vars[member];
        }
        let (home, asked) = (frame.home, &self.environment[group.members[member]]);
        let request = self.note_request(asked.name, asked.span, &key.1.arguments, true);
        let mut copy = |&local: &LocalId| {
            self.copy_variable(
                self.environment[local].name,
                self.environment[local].ty,
                &group.variables,
                &key.1,
                home,
            )
        };
        let vars: Vec<_> = group.members.iter().map(&mut copy).collect();
        let var = vars[member];
        self.current.frames[group.frame].copies.insert(key, (vars, request));
        var
    }

    pub(super) fn with_bindings(
        &mut self,
        bindings: &Bindings,
        lower_body: impl FnOnce(&mut Self) -> Expr,
    ) -> Expr {
        if !bindings.implicits.is_empty() {
            return self.with_implicits(&bindings.implicits, lower_body);
        }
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
        let home =
            Home { opaque_count: self.current.opaque_count, rewrite_count: self.current.rewrites.len() };
        self.current.frames.push(Frame { home, copies: IndexMap::default() });
        let mut monomorphic = vec![];
        for (position, group) in bindings.groups.iter().enumerate() {
            if group.variables.is_empty() && group.context.is_empty() {
                for (local, term) in &group.members {
                    let var = self.variable_for(*local);
                    self.bind(*local, var);
                    monomorphic.push((var, *local, term));
                }
                continue;
            }
            let template = Rc::new(LocalGroup::of(group, frame, position));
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
        // For each group whose evaluation its uses share, whether a second copy has been asked for.
        let mut shared = FxHashMap::default();
        while let Some(frame) = self.current.frames.last() {
            waiting.extend(std::mem::replace(&mut seen, frame.copies.len())..frame.copies.len());
            let Some(((position, shape), (vars, request))) =
                waiting.pop().and_then(|at| frame.copies.get_index(at))
            else {
                break;
            };
            let (position, shape, vars, home) = (*position, shape.clone(), vars.clone(), frame.home);
            let group = &bindings.groups[position];
            self.current.request = Some(*request);
            self.current
                .substitution
                .extend(group.variables.iter().copied().zip(shape.arguments.iter().copied()));
            for (var, (local, term)) in vars.into_iter().zip(&group.members) {
                lowered.push((var, self.copy_body(term, self.environment[*local].ty, &shape)));
            }
            let does_work =
                group.context.is_empty() && group.members.iter().any(|(_, term)| !term.is_value());
            if self.current.shares_values
                && does_work
                && *shared.entry(position).and_modify(|it| *it = true).or_default()
            {
                let general = self.erased_shape(group.variables.len(), home);
                self.local_copy(&LocalGroup::of(group, self.current.frames.len() - 1, position), 0, general);
            }
        }
        self.current.request = outer_request;
        let Some(frame) = self.current.frames.pop() else { return };
        for (position, _) in shared.into_iter().filter(|&(_, has_several)| has_several) {
            let general = self.erased_shape(bindings.groups[position].variables.len(), frame.home);
            self.share_copies(&frame, (position, general), lowered);
        }
    }

    /// Makes each copy of a group another name for the one at opaque types.
    fn share_copies(&mut self, frame: &Frame, general: (usize, Shape), lowered: &mut [(Var, Expr)]) {
        let others = frame.copies.iter().filter(|(key, _)| key.0 == general.0 && **key != general);
        let originals = &frame.copies[&general].0;
        let aliases: FxHashMap<Var, Var> =
            others.flat_map(|(_, (vars, _))| vars.iter().copied().zip(originals.iter().copied())).collect();
        for (var, bound) in lowered {
            if let Some(&original) = aliases.get(var) {
                *bound = Expr::coercion(Expr::Var(original), self.state.program.variable(*var).ty);
            }
        }
    }

    /// A variable for an expression, bound in `bindings` unless it already is one.
    pub(super) fn share(&mut self, expression: Expr, ty: Ty, bindings: &mut Vec<(Var, Expr)>) -> Var {
        if let Expr::Var(var) = expression.unmarked() {
            return *var;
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
