//! Types as they are in the copy that is being made.

use super::Lowering;
use crate::types::{Node, Ty, TypeName, TypeVar, ValueId};

impl Lowering<'_> {
    /// The type at the current copy's arguments. What nothing determines is `()`.
    pub(super) fn ground(&mut self, ty: Ty) -> Ty {
        self.ground_under(ty, self.current.rewrites.len())
    }

    /// With only the first so many of the equalities that have been learnt.
    pub(super) fn ground_under(&mut self, ty: Ty, rewrite_count: usize) -> Ty {
        let (substitution, types) = (&self.current.substitution, &mut self.environment.types);
        let ty = types.map(ty, &mut |types, leaf| match leaf {
            Node::Opaque(_) => None,
            Node::Variable(variable) if let Some(&known) = substitution.get(&variable) => Some(known),
            _ => Some(types.constructor(TypeName::UNIT)),
        });
        if types.has_family(ty) || rewrite_count > 0 && types.has_opaque(ty) {
            return self.environment.reduce(ty, &self.current.rewrites[..rewrite_count]);
        }
        ty
    }

    pub(super) fn ground_all(&mut self, types: &[Ty]) -> Vec<Ty> {
        types.iter().map(|&ty| self.ground(ty)).collect()
    }

    /// Inside its own binding group a variable has no arguments, and means the current copy.
    pub(super) fn ground_arguments(&mut self, variables: &[TypeVar], arguments: &[Ty]) -> Vec<Ty> {
        if arguments.len() == variables.len() {
            return self.ground_all(arguments);
        }
        let themselves = self.environment.types.variables(variables);
        self.ground_all(&themselves)
    }

    pub(super) fn type_arguments(&mut self, value: ValueId, arguments: &[Ty]) -> Vec<Ty> {
        let scheme = self.environment.scheme_of(value);
        self.ground_arguments(&scheme.variables, arguments)
    }

    pub(super) fn instantiate(&mut self, ty: Ty, variables: &[TypeVar], arguments: &[Ty]) -> Ty {
        let ty = self.environment.types.substitute(ty, variables, arguments);
        self.ground(ty)
    }

    pub(super) fn type_of_value(&mut self, value: ValueId, arguments: &[Ty]) -> Ty {
        let scheme = self.environment.scheme_of(value);
        self.instantiate(scheme.body, &scheme.variables, arguments)
    }
}
