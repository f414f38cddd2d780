//! The sorts of constraint, and what functional dependencies and equalities determine in an instance.

use super::instances::{Instance, InstanceId, Methods, Search};
use super::ty::Arguments;
use super::unify::Fit;
use super::{Environment, ModuleId, Node, Ty, TypeName, TypeVar};
use crate::source::{Diagnostic, Span};

/// Bounds the constraints that are looked at to determine the variables of one instance.
const MAX_DETERMINATIONS: usize = 1_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Nature {
    /// Also a variable or a family, which might yet be anything.
    Class,
    /// `()` or a tuple.
    Conjunction,
    Equality,
    Coercible,
    Typeable,
    Implicit,
    CallStack,
}

impl Environment {
    pub fn nature(&self, constraint: Ty) -> Nature {
        match self.types.head(constraint) {
            Some(TypeName::EQUALITY) => Nature::Equality,
            Some(TypeName::IMPLICIT) => Nature::Implicit,
            Some(head) if head == TypeName::UNIT || head.is_tuple() => Nature::Conjunction,
            head => match head.and_then(|class| self.base_name(class)) {
                Some("Coercible") => Nature::Coercible,
                Some("Typeable") => Nature::Typeable,
                Some("HasCallStack") => Nature::CallStack,
                _ => Nature::Class,
            },
        }
    }

    /// `HasCallStack` and `Typeable` hold of every type, without an instance.
    pub(super) fn is_free(&self, constraint: Ty) -> bool {
        matches!(self.nature(constraint), Nature::CallStack | Nature::Typeable)
    }

    /// What `Typeable (f a)` needs, or nothing if its type has no parts.
    pub fn typeable_parts(&mut self, constraint: Ty) -> Option<[Ty; 2]> {
        let Node::Apply(class, subject) = self.types.node(constraint) else { return None };
        let Node::Apply(function, argument) = self.types.node(subject) else { return None };
        Some([function, argument].map(|part| self.types.apply(class, part)))
    }

    /// Whether one of the user's instances may be declared. If not, the reason is reported.
    pub(super) fn admits_instance(
        &mut self,
        head: Ty,
        variables: &[TypeVar],
        context: &[Ty],
        is_derived: bool,
        span: Span,
    ) -> bool {
        let mut known = self.types.leaves(head);
        let is_determining =
            |this: &Self, it: Ty| this.nature(it) == Nature::Equality || !this.dependencies_of(it).is_empty();
        for constraint in self.with_superclasses(context) {
            if is_determining(self, constraint) {
                known.extend(self.types.leaves(constraint));
            }
        }
        let constrained: Vec<_> = context.iter().flat_map(|&it| self.types.leaves(it)).collect();
        let loose = variables
            .iter()
            .find(|&&it| constrained.contains(&Node::Variable(it)) && !known.contains(&Node::Variable(it)));
        if self.nature(head) == Nature::Typeable && !is_derived {
            let warning = Diagnostic::warning("GHC refuses this: the instances of `Typeable` are built in");
            self.report(warning.label(span, "this instance is ignored"));
            return false;
        }
        let fault = if self.nature(head) != Nature::Class && !is_derived {
            "the instances of this class are built in".into()
        } else if self.types.has_family(head)
            || self.types.spine(head).1.iter().any(|&it| self.types.is_polytype(it))
        {
            "the head of an instance can hold neither a type family nor a `forall`".into()
        } else if let Some(&variable) = loose {
            format!(
                "nothing in the head of this instance determines `{}`",
                self.types.variable_name(variable)
            )
        } else {
            return true;
        };
        self.report(Diagnostic::error(fault).label(span, "in this instance"));
        false
    }

    /// Each number has an instance of `KnownNat`, and each string one of `KnownSymbol`.
    pub(super) fn declare_literal_instance(&mut self, head: Ty) {
        let Node::Apply(class, subject) = self.types.node(head) else { return };
        let Node::Constructor(class) = self.types.node(class) else { return };
        let holds = match self[class].name.as_str() {
            "KnownNat" => self.as_natural(subject).is_some(),
            "KnownSymbol" => self.as_symbol(subject).is_some(),
            _ => false,
        };
        if holds && !self.is_users(self[class].module) && self.candidates(head).is_empty() {
            let (context, methods) = (Some([].into()), Methods::Written(Default::default()));
            let (head, module, span) = (self.types.normalise(head), ModuleId::BASE, Span::default());
            self.add_instance(Instance { class, variables: vec![], head, context, methods, module, span });
        }
    }

    /// For each functional dependency of its class, the arguments of a constraint on either side.
    pub(super) fn dependencies_of(&self, constraint: Ty) -> Vec<(Arguments, Arguments)> {
        let (Node::Constructor(name), arguments) = self.types.spine(constraint) else { return vec![] };
        let Some(class) = self.class(name) else { return vec![] };
        let pick =
            |positions: &[usize]| positions.iter().filter_map(|&at| arguments.get(at).copied()).collect();
        class.dependencies.iter().map(|(from, to)| (pick(from), pick(to))).collect()
    }

    /// The instance for a constraint without unknowns, and a type for every one of its variables.
    pub fn determined_instance(&mut self, constraint: Ty, assumed: &[Ty]) -> Option<(InstanceId, Vec<Ty>)> {
        let Search::Found(instance, found) = self.find_instance(constraint) else { return None };
        if !found.iter().any(|&ty| matches!(self.types.node(ty), Node::Unknown(_))) {
            return Some((instance, found));
        }
        let (assumed, context) = (self.with_superclasses(assumed), self.instance_context(instance, &found));
        let mut pending = std::collections::VecDeque::from(self.with_superclasses(&context));
        for _ in 0..MAX_DETERMINATIONS {
            let Some(next) = pending.pop_front() else { break };
            let next = self.reduce(next, &[]);
            if self.types.leaves(next).iter().any(|leaf| matches!(leaf, Node::Unknown(_))) {
                pending.extend(self.determine(next, &assumed).unwrap_or(vec![next]));
            }
        }
        let settle = |ty| {
            let ty = self.reduce(ty, &[]);
            self.types.map(ty, &mut |types, leaf| {
                matches!(leaf, Node::Unknown(_)).then(|| types.constructor(TypeName::UNIT))
            })
        };
        Some((instance, found.into_iter().map(settle).collect()))
    }

    /// What the instance for a constraint needs, if its head alone gives a type to each of its variables.
    pub fn needs_of_closed_instance(&mut self, constraint: Ty) -> Option<Vec<Ty>> {
        let Search::Found(instance, found) = self.find_instance(constraint) else { return None };
        let is_closed = !found.iter().any(|&ty| matches!(self.types.node(ty), Node::Unknown(_)));
        is_closed.then(|| self.instance_context(instance, &found))
    }

    /// Solves what one constraint determines, and gives those that it leads to. None if it must wait.
    fn determine(&mut self, constraint: Ty, assumed: &[Ty]) -> Option<Vec<Ty>> {
        if let (Nature::Equality, &[left, right]) =
            (self.nature(constraint), &self.types.spine(constraint).1[..])
        {
            self.types.postponed.clear();
            return (self.types.unify(left, right).is_ok() && self.types.postponed.is_empty()).then(Vec::new);
        }
        let class = self.types.head(constraint);
        let givens =
            assumed.iter().filter(|&&given| self.types.head(given) == class).map(|&given| (given, None));
        let mut rivals: Vec<_> = givens.collect();
        rivals.extend(
            self.candidates(constraint).into_iter().map(|instance| (self[instance].head, Some(instance))),
        );
        for (index, (from, _)) in self.dependencies_of(constraint).into_iter().enumerate() {
            for &(head, instance) in &rivals {
                let variables = instance.map(|it| self[it].variables.clone()).unwrap_or_default();
                let (patterns, mut found) =
                    (self.dependencies_of(head).swap_remove(index).0, vec![None; variables.len()]);
                if patterns
                    .iter()
                    .zip(&from)
                    .all(|(&it, &ty)| self.types.fit(it, ty, &variables, &mut found) == Fit::Certain)
                {
                    let found: Vec<_> = found
                        .into_iter()
                        .map(|ty| ty.unwrap_or_else(|| self.types.fresh(u32::MAX)))
                        .collect();
                    let head = self.types.substitute(head, &variables, &found);
                    if self.types.unify(head, constraint).is_ok() {
                        return Some(
                            instance.map(|it| self.instance_context(it, &found)).unwrap_or_default(),
                        );
                    }
                }
            }
        }
        None
    }
}
