//! Which types are constraints, and what they are made of.

use super::{Environment, Nature, Node, Ty, TypeName};
use crate::source::words::counted;
use crate::source::{Diagnostic, Name, Span};

impl Environment {
    /// Whether it is headed by a class, or is a tuple of such.
    pub(super) fn is_constraint(&self, ty: Ty) -> bool {
        match self.types.head(ty) {
            Some(tuple) if tuple.is_tuple() => {
                self.types.spine(ty).1.iter().any(|&part| self.is_constraint(part))
            }
            Some(TypeName::EQUALITY | TypeName::IMPLICIT) => true,
            head => head.is_some_and(|head| self.class(head).is_some()),
        }
    }

    /// The constraints that a tuple of them stands for.
    pub fn conjuncts(&self, constraint: Ty) -> Vec<Ty> {
        match self.types.head(constraint) {
            Some(head)
                if self.nature(constraint) == Nature::Conjunction
                    && self.types.spine(constraint).1.len() == self[head].parameters.len() =>
            {
                self.types.spine(constraint).1.into_iter().flat_map(|part| self.conjuncts(part)).collect()
            }
            _ => vec![constraint],
        }
    }

    /// `?name :: ty`. The call stack is a constraint of its own.
    pub(super) fn implicit_constraint(&mut self, name: Name, ty: Ty) -> Ty {
        if name.as_str() == "?callStack" {
            let class = self.wired_type("HasCallStack");
            return self.types.constructor(class);
        }
        let name = self.symbol(name.as_str());
        self.types.named(TypeName::IMPLICIT, &[name, ty])
    }

    /// Reports what keeps a type from being a constraint that lacks `omitted` arguments.
    pub(super) fn check_constraint(&mut self, constraint: Ty, omitted: usize, span: Span) -> bool {
        let (head, arguments) = self.types.spine(constraint);
        let Node::Constructor(head) = head else { return head != Node::Error };
        let (name, arity, given) = (self[head].name, self[head].parameters.len(), arguments.len() + omitted);
        let fault = if self.types.is_polytype(constraint) {
            "chf does not support a `forall` or `=>` in a constraint (QuantifiedConstraints)".into()
        } else if head == TypeName::FUNCTION {
            "a constraint begins with a class".into()
        } else if !self.is_constraint(constraint) {
            format!("`{name}` is a type, not a class")
        } else if head.is_tuple() {
            "a synonym for constraints can stand only in a context, with all its arguments and no more".into()
        } else if arity != given {
            format!("the class `{name}` takes {}, but has {given}", counted(arity, "argument"))
        } else {
            return true;
        };
        self.report(Diagnostic::error(fault).label(span, "used as a constraint here"));
        false
    }
}
