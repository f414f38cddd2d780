//! Constructors that hide types or carry constraints.
//!
//! A hidden type without a class constraint is opaque. A type with a constrained constructor is *open*:
//! it has a core constructor, a *pack*, for each choice of the constrained types that the program
//! builds, and a match has an arm for each, in which those types are known. So `SomeException` costs no
//! dictionary. Where the types are opaque, or keep growing, one further pack holds the evidence.

use std::collections::BTreeSet;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::Lowering;
use super::coercions::coerced;
use crate::core::{self, ConstructorRef, DataId, Expr, Var};
use crate::source::Name;
use crate::types::{ConstructorId, Nature, Node, Ty, TypeName};

/// How many packs of one type may be for types that have arguments. Only those can go on growing.
const MAX_COMPOUND_PACKS: usize = 16;

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Pack {
    pub constructor: ConstructorId,
    pub contents: Contents,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Contents {
    /// The constrained type arguments, each with its position.
    Known(Vec<(usize, Ty)>),
    /// After its fields it has one for each constraint.
    Evidence,
}

#[derive(Clone, Default)]
pub struct OpenType {
    /// By tag.
    pub packs: IndexSet<Pack, FxBuildHasher>,
    /// The copies that match on it.
    pub matchers: BTreeSet<usize>,
}

impl Lowering<'_> {
    /// The constraints of a constructor that have evidence, at these type arguments.
    fn carried_constraints(&mut self, constructor: ConstructorId, arguments: &[Ty]) -> Vec<Ty> {
        let scheme = self.environment.signature_of(constructor).scheme.clone();
        let is_carried =
            |&it: &Ty| !matches!(self.environment.nature(it), Nature::Equality | Nature::Coercible);
        let carried: Vec<_> = scheme.context.iter().copied().filter(is_carried).collect();
        carried
            .into_iter()
            .map(|it| self.environment.types.substitute(it, &scheme.variables, arguments))
            .collect()
    }

    pub(super) fn is_open(&mut self, name: TypeName) -> bool {
        self.environment[name]
            .constructors
            .clone()
            .into_iter()
            .any(|it| !self.carried_constraints(it, &[]).is_empty())
    }

    /// What has been packed into an open type so far. The current copy is redone if more is.
    pub(super) fn packs(&mut self, data: DataId) -> Vec<Pack> {
        let open = self.state.data.open.entry(data).or_default();
        open.matchers.extend(self.current.copy);
        open.packs.iter().cloned().collect()
    }

    fn contents(&mut self, data: DataId, constructor: ConstructorId, arguments: &[Ty]) -> Contents {
        let (scheme, general) = (
            self.environment.signature_of(constructor).scheme.clone(),
            self.carried_constraints(constructor, &[]),
        );
        let mentioned: Vec<_> =
            general.into_iter().flat_map(|it| self.environment.types.leaves(it)).collect();
        let is_mentioned = |&(at, _): &(usize, Ty)| mentioned.contains(&Node::Variable(scheme.variables[at]));
        let known: Vec<_> = arguments.iter().copied().enumerate().filter(is_mentioned).collect();
        let constraints = self.carried_constraints(constructor, arguments);
        let mut parts =
            self.ground_all(&constraints).into_iter().flat_map(|it| self.environment.conjuncts(it));
        if parts.any(|it| self.is_always_passed(it, true))
            || known.iter().any(|&(_, ty)| self.environment.types.has_opaque(ty))
        {
            return Contents::Evidence;
        }
        let (types, packs) = (&self.environment.types, &self.state.data.open.entry(data).or_default().packs);
        let is_compound = |pack: &Pack| matches!(&pack.contents, Contents::Known(known) if known.iter().any(|&(_, ty)| types.depth(ty) > 0));
        let pack = Pack { constructor, contents: Contents::Known(known) };
        let is_one_too_many = is_compound(&pack)
            && !packs.contains(&pack)
            && packs.iter().filter(|it| is_compound(it)).count() >= MAX_COMPOUND_PACKS;
        if is_one_too_many { Contents::Evidence } else { pack.contents }
    }

    /// The core constructor for a value of an open type, which may only now gain it, and the evidence that it holds.
    fn pack(
        &mut self,
        data: DataId,
        constructor: ConstructorId,
        arguments: &[Ty],
    ) -> (ConstructorRef, Vec<Ty>) {
        let contents = self.contents(data, constructor, arguments);
        let (known, evidence) = match &contents {
            Contents::Known(known) => (known.clone(), vec![]),
            Contents::Evidence => (vec![], self.carried_constraints(constructor, arguments)),
        };
        let open = self.state.data.open.entry(data).or_default();
        let (tag, is_new) = open.packs.insert_full(Pack { constructor, contents });
        if is_new {
            self.stale.extend(&open.matchers);
            let mut types = vec![self.environment.types.opaque(0); arguments.len()];
            known.into_iter().for_each(|(at, ty)| types[at] = ty);
            let mut declaration = self.core_constructor(constructor, &types);
            declaration.fields.extend(vec![self.any(); evidence.len()]);
            self.state.program.types.data[data.0 as usize].constructors.push(declaration);
            self.state.data.packed.push(data);
        }
        (ConstructorRef { data, tag: tag as u32 }, evidence)
    }

    fn declared_fields(&self, reference: ConstructorRef) -> Vec<core::TypeId> {
        let declared =
            self.state.program.types.data_type(reference.data).constructors.get(reference.tag as usize);
        declared.map(|constructor| constructor.fields.clone()).unwrap_or_default()
    }

    /// Whether core declares the constructor's fields at other types than a use gives them.
    pub(super) fn hides_types(&mut self, data: DataId, constructor: ConstructorId) -> bool {
        self.state.program.types.data_type(data).is_open || !self.environment.is_plain(constructor)
    }

    /// A constructor applied to all its fields.
    pub(super) fn built(&mut self, constructor: ConstructorId, types: &[Ty], fields: Vec<Expr>) -> Expr {
        let data = self.data_of(constructor, types);
        let plain = ConstructorRef { data, tag: self.environment[constructor].tag };
        if !self.hides_types(data, constructor) {
            return Expr::Construct(plain, fields);
        }
        let is_open = self.state.program.types.data_type(data).is_open;
        let (reference, constraints) =
            if is_open { self.pack(data, constructor, types) } else { (plain, vec![]) };
        let field_types =
            self.environment.fields_at(constructor, types).into_iter().zip(self.declared_fields(reference));
        let stored = |(field, (actual, declared))| {
            let actual = self.ground(actual);
            coerced(field, self.core_type(actual), declared)
        };
        let mut fields: Vec<_> = fields.into_iter().zip(field_types).map(stored).collect();
        self.with_evidence(&constraints, true, |_, evidence| {
            fields.extend(evidence);
            Expr::Construct(reference, fields)
        })
    }

    /// Learns, until the scope ends, what a match on the pack shows. Gives the constructor's type arguments
    /// and the variables for all that the pack holds, or nothing if a value of the matched type cannot be one.
    pub(super) fn unpack(
        &mut self,
        reference: ConstructorRef,
        pack: &Pack,
        matched: &[Ty],
        names: Vec<Name>,
    ) -> Option<(Vec<Ty>, Vec<Var>)> {
        self.current.has_coercions = true;
        let count = self.environment.signature_of(pack.constructor).scheme.variables.len();
        let known = if let Contents::Known(known) = &pack.contents { &known[..] } else { &[] };
        let mut types = matched.to_vec();
        for at in 0..count {
            match known.iter().find(|&&(position, _)| position == at) {
                Some(&(_, ty)) if at < matched.len() => self.learn_equal(matched[at], ty).then_some(())?,
                Some(&(_, ty)) => types.push(ty),
                None if at < matched.len() => {}
                None => types.push(self.new_opaque()),
            }
        }
        self.environment
            .context_at(pack.constructor, &types)
            .into_iter()
            .all(|constraint| self.learn(constraint))
            .then_some(())?;
        let declared = self.declared_fields(reference);
        let mut variables: Vec<_> = names
            .into_iter()
            .zip(declared)
            .map(|(name, ty)| self.state.program.fresh_variable(name, ty))
            .collect();
        if pack.contents == Contents::Evidence {
            let constraints = self.carried_constraints(pack.constructor, &types);
            variables.extend(self.assume(&constraints));
        }
        (!self.has_failed()).then_some((types, variables))
    }
}
