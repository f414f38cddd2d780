//! Role inference (Breitner and others, *Safe zero-cost coercions for Haskell*, section 4.5).

use std::rc::Rc;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::{Environment, ModuleId, Node, Shape, Ty, TypeName, TypeVar};
use crate::source::Diagnostic;
use crate::source::words::counted;
use crate::syntax::ast::{Ident, Path, Role};

/// The types whose roles depend on each other, with the least that each has been found to need.
type Guesses = IndexMap<TypeName, Vec<Role>, FxBuildHasher>;

impl Environment {
    pub fn roles(&mut self, name: TypeName) -> Rc<[Role]> {
        if let Some(roles) = self.roles.get(&name) {
            return roles.clone();
        }
        let mut guesses = Guesses::default();
        self.guess(name, &mut guesses);
        loop {
            let before = guesses.clone();
            for &name in before.keys() {
                let needed = self.needed_roles(name, &mut guesses);
                guesses[&name].iter_mut().zip(needed).for_each(|(role, needed)| *role = needed.max(*role));
            }
            if guesses == before {
                self.roles.extend(guesses.into_iter().map(|(name, roles)| (name, roles.into())));
                return self.roles[&name].clone();
            }
        }
    }

    fn guess(&mut self, name: TypeName, guesses: &mut Guesses) -> Vec<Role> {
        if let Some(roles) = self.roles.get(&name) {
            return roles.to_vec();
        }
        let least = match self[name].shape {
            Shape::Data | Shape::Newtype => Role::Phantom,
            Shape::Primitive if name != TypeName::EQUALITY => Role::Representational,
            _ => Role::Nominal,
        };
        let declared = |at: usize| self[name].declared_roles.get(at).copied().flatten().unwrap_or(least);
        guesses
            .entry(name)
            .or_insert_with(|| (0..self[name].parameters.len()).map(declared).collect())
            .clone()
    }

    fn needed_roles(&mut self, name: TypeName, guesses: &mut Guesses) -> Vec<Role> {
        let mut uses = vec![];
        for constructor in self[name].constructors.clone() {
            let signature = self.signature_of(constructor);
            signature
                .fields
                .iter()
                .for_each(|&field| self.note_uses(field, Role::Representational, guesses, &mut uses));
            signature
                .scheme
                .context
                .iter()
                .for_each(|&it| self.note_uses(it, Role::Nominal, guesses, &mut uses));
        }
        let needed =
            |parameter: &TypeVar| uses.iter().filter(|(it, _)| it == parameter).map(|&(_, role)| role).max();
        self[name].parameters.iter().map(|parameter| needed(parameter).unwrap_or(Role::Phantom)).collect()
    }

    fn note_uses(&mut self, ty: Ty, role: Role, guesses: &mut Guesses, uses: &mut Vec<(TypeVar, Role)>) {
        if role == Role::Phantom || self.types.is_ground(ty) || !self.types.enter() {
            return;
        }
        let (head, arguments) = self.types.spine(ty);
        let mut roles = vec![];
        match head {
            Node::Constructor(name) if role != Role::Nominal => roles = self.guess(name, guesses),
            Node::Variable(variable) => uses.push((variable, role)),
            Node::Family(_, packed) => self.note_uses(packed, Role::Nominal, guesses, uses),
            _ => {}
        }
        for (at, argument) in arguments.into_iter().enumerate() {
            self.note_uses(argument, roles.get(at).copied().unwrap_or(Role::Nominal), guesses, uses);
        }
        self.types.leave();
    }

    pub(super) fn declare_roles(
        &mut self,
        module: ModuleId,
        Ident { name, span }: Ident,
        roles: Vec<Option<Role>>,
    ) {
        let found = self
            .find_type(module, &Path { qualifier: None, name, span })
            .filter(|&it| self[it].module == module);
        let Some(ty) = found else {
            return self.report(super::declare::lacks_binding("role annotation", Ident { name, span }));
        };
        let arity = self[ty].parameters.len();
        if roles.len() != arity && !self[ty].has_open_kind {
            let message = format!(
                "`{name}` has {}, but is given {}",
                counted(arity, "parameter"),
                counted(roles.len(), "role")
            );
            return self.report(Diagnostic::error(message).label(span, "in this annotation"));
        }
        self[ty].declared_roles = roles;
    }

    pub(super) fn check_roles(&mut self, name: TypeName) {
        let declared = self[name].declared_roles.clone();
        if declared.is_empty() {
            return;
        }
        let roles = self.roles(name);
        if let Some(at) =
            declared.iter().zip(&roles[..]).position(|(declared, &role)| declared.is_some_and(|it| it < role))
        {
            let (parameter, role) = (
                self.types.variable_name(self[name].parameters[at]),
                format!("{:?}", roles[at]).to_lowercase(),
            );
            let error = Diagnostic::error(format!(
                "the role of `{parameter}` in `{}` must be {role}",
                self[name].name
            ));
            self.report(error.label(self[name].span, "its constructors need more than the annotation says"));
        }
    }
}
