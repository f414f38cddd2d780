//! Types with a `forall` or a context inside them.
//!
//! `forall a. Show a => a` is `FORALL (QUALIFIED (Show #0) #0)`, where `#n` is the variable of the
//! nth enclosing `FORALL` (de Bruijn). Types that differ only in their bound names are thus one type.

use super::TypeName;
use super::ty::{Node, Scheme, Ty, TypeTable, TypeVar};
use crate::source::Name;

/// A polytype with types for its variables.
pub struct Opened {
    pub arguments: Vec<Ty>,
    pub context: Vec<Ty>,
    pub body: Ty,
}

impl TypeTable {
    pub fn is_polytype(&self, ty: Ty) -> bool {
        match self.head(ty) {
            Some(TypeName::FORALL) => self.spine(ty).1.len() == 1,
            Some(TypeName::QUALIFIED) => self.spine(ty).1.len() == 2,
            _ => false,
        }
    }

    /// Whether it is `forall a. IO a -> IO a`.
    pub(super) fn is_restorer(&mut self, ty: Ty) -> bool {
        let result = self.intern(Node::Bound(0));
        let action = self.named(TypeName::IO, &[result]);
        let function = self.function(action, action);
        self.normalise(ty) == self.named(TypeName::FORALL, &[function])
    }

    pub fn close(&mut self, scheme: &Scheme) -> Ty {
        let qualify = |body, &constraint| self.named(TypeName::QUALIFIED, &[constraint, body]);
        let body = scheme.context.iter().rev().fold(scheme.body, qualify);
        scheme.variables.iter().rev().fold(body, |body, &variable| {
            let body = self.abstracted(body, variable, 0);
            let closed = self.named(TypeName::FORALL, &[body]);
            let name = self.variable_name(variable);
            self.bound_names.entry(closed).or_insert(name);
            closed
        })
    }

    /// `make` is given the name of each variable.
    pub fn open(&mut self, mut ty: Ty, mut make: impl FnMut(&mut Self, Name) -> Ty) -> Opened {
        let (mut arguments, mut context) = (vec![], vec![]);
        loop {
            ty = match (self.head(ty), &self.spine(ty).1[..]) {
                (Some(TypeName::FORALL), &[body]) => {
                    let name = self.bound_name(ty).unwrap_or_else(|| letter(arguments.len()));
                    let argument = make(self, name);
                    arguments.push(argument);
                    self.filled(body, argument, 0)
                }
                (Some(TypeName::QUALIFIED), &[constraint, body]) => {
                    context.push(constraint);
                    body
                }
                _ => return Opened { arguments, context, body: ty },
            };
        }
    }

    /// Opens a polytype with new variables.
    pub fn open_as_scheme(&mut self, ty: Ty, level: u32) -> Scheme {
        let mut variables = vec![];
        let Opened { context, body, .. } = self.open(ty, |table, name| {
            variables.push(table.new_variable(name, level));
            table.variable(variables[variables.len() - 1])
        });
        Scheme { variables, context, body }
    }

    /// The name that was written for the variable of a `FORALL`, unless substitution has made this one.
    pub(super) fn bound_name(&self, ty: Ty) -> Option<Name> {
        self.bound_names.get(&self.resolve(ty)).copied()
    }

    fn abstracted(&mut self, ty: Ty, variable: TypeVar, binders: u32) -> Ty {
        match self.node(ty) {
            _ if self.is_ground(ty) => ty,
            Node::Variable(found) if found == variable => self.intern(Node::Bound(binders)),
            _ => self
                .under_binders(ty, binders, |table, part, binders| table.abstracted(part, variable, binders)),
        }
    }

    fn filled(&mut self, ty: Ty, argument: Ty, binders: u32) -> Ty {
        match self.node(ty) {
            _ if self.reach(ty) <= binders => ty,
            Node::Bound(_) => argument,
            _ => {
                self.under_binders(ty, binders, |table, part, binders| table.filled(part, argument, binders))
            }
        }
    }

    fn under_binders(&mut self, ty: Ty, binders: u32, mut visit: impl FnMut(&mut Self, Ty, u32) -> Ty) -> Ty {
        let is_binder = matches!(self.node(ty), Node::Apply(head, _) if self.node(head) == Node::Constructor(TypeName::FORALL));
        self.map_parts(ty, |table, part| visit(table, part, binders + u32::from(is_binder)))
    }
}

pub fn letter(position: usize) -> Name {
    Name::new(&String::from(char::from(b'a' + (position % 26) as u8)))
}
