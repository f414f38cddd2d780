//! Infers bindings that have no signature, and generalises them as far as the dialect allows.

use std::rc::Rc;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::bindings::{Binding, Checked, Definition, Strictness, Target};
use super::constraints::Wanted;
use super::{Expected, Inference, Role};
use crate::source::Name;
use crate::syntax::Extension;
use crate::types::synonyms::Part;
use crate::types::ty::Unknown;
use crate::types::{Flavour, Nature, Node, Scheme, Ty, TypeName, TypeVar};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Restriction {
    None,
    /// The monomorphism restriction (Report, section 4.5.5): constrained variables stay as they are.
    Constrained,
    Monomorphic,
}

type Unknowns = IndexSet<Unknown, FxBuildHasher>;

impl Inference<'_> {
    pub(super) fn infer_group(&mut self, group: &[usize], bindings: &[Binding]) -> Checked {
        let members = || group.iter().map(|&at| &bindings[at]);
        let (earlier_wanted, errors) = (self.wanted.len(), self.error_count);
        self.level += 1;
        let expected: Vec<_> = members().map(|binding| self.provisional_type(binding)).collect();
        let terms = members()
            .zip(&expected)
            .map(|(it, &ty)| (it.target, self.check_definition(it, bindings, ty)))
            .collect();
        self.level -= 1;

        let types: Vec<_> = expected.iter().map(|expected| expected.ty).collect();
        let restriction =
            members().map(|binding| self.restriction(binding)).max().unwrap_or(Restriction::None);
        let is_unlifted = types.iter().any(|&ty| self.environment.is_unlifted(ty));
        let (variables, context) = if restriction == Restriction::Monomorphic || is_unlifted {
            types.iter().for_each(|&ty| self.environment.types.pin(ty, self.level));
            (vec![], vec![])
        } else {
            self.generalise(&types, earlier_wanted, restriction)
        };
        // Only with several parameters is it sure that GHC's instances would not have reduced it.
        let is_flexible =
            |&it: &Ty| self.environment.is_flexible(it) && self.environment.types.spine(it).1.len() > 1;
        if self.trial.is_none() && context.iter().any(is_flexible) {
            let first = &bindings[group[0]];
            self.need(Extension::FlexibleContexts, first.name.map_or(first.span, |name| name.span));
        }
        for (binding, ty) in members().zip(types) {
            // What a faulty definition says about its type would only mislead at its uses.
            let body = if self.error_count > errors { Ty::ERROR } else { self.reduced(ty, None) };
            let context = if body == Ty::ERROR { vec![] } else { context.clone() };
            let scheme = Rc::new(Scheme { variables: variables.clone(), context, body });
            let is_overloaded = self.flavour == Flavour::Chf || !scheme.context.is_empty();
            if let (true, Some(name)) = (is_overloaded && self.is_kept_monomorphic(binding), binding.name)
                && let Some(trial) = &mut self.trial
            {
                trial.watch(binding.target, name, scheme.clone(), self.level);
            }
            self.set_scheme(binding.target, scheme);
        }
        (variables, context, terms)
    }

    fn provisional_type(&mut self, binding: &Binding) -> Expected {
        let mut expected = Expected::from(self.fresh());
        if matches!(binding.target, Target::Global(value) if self.is_main(value)) {
            expected =
                Expected { ty: self.environment.types.named(TypeName::IO, &[expected.ty]), role: Role::Main };
        }
        self.set_scheme(binding.target, Rc::new(Scheme::plain(expected.ty)));
        expected
    }

    fn restriction(&self, binding: &Binding) -> Restriction {
        match binding.definition {
            Definition::Expression(_) => Restriction::Monomorphic,
            _ if binding.strictness == Strictness::Banged => Restriction::Monomorphic,
            _ if self.trial.is_some() && binding.name.is_some() => Restriction::None,
            _ if self.flavour == Flavour::Chf => Restriction::Monomorphic,
            Definition::Clauses(_) if !self.is_kept_monomorphic(binding) => Restriction::None,
            _ => Restriction::Constrained,
        }
    }

    /// Whether a rule of the dialect keeps a binding less general than it could be.
    fn is_kept_monomorphic(&self, binding: &Binding) -> bool {
        let is_function = matches!(binding.definition, Definition::Clauses([first, ..]) if !first.patterns.is_empty())
            || binding.name.is_some_and(|name| Part::Builder.is(name.name));
        match self.flavour {
            Flavour::Chf => true,
            Flavour::Prompt => matches!(binding.target, Target::Local(_)) && !is_function,
            _ => {
                !is_function
                    && self.environment.has_extension(self.module, Extension::MonomorphismRestriction)
            }
        }
    }

    /// The unknowns of a type that nothing outside the group can see.
    fn inner_unknowns(&mut self, ty: Ty) -> Vec<Unknown> {
        let types = &mut self.environment.types;
        let leaves = types.leaves(ty).into_iter();
        let unknowns =
            leaves.filter_map(|leaf| if let Node::Unknown(unknown) = leaf { Some(unknown) } else { None });
        unknowns.filter(|&unknown| types.unknown_state(unknown).level > self.level).collect()
    }

    fn generalise(
        &mut self,
        types: &[Ty],
        earlier_wanted: usize,
        restriction: Restriction,
    ) -> (Vec<TypeVar>, Vec<Ty>) {
        let implicits =
            if restriction == Restriction::None { self.take_implicits(earlier_wanted) } else { vec![] };
        let types = [types, &implicits].concat();
        if types.iter().all(|&ty| self.inner_unknowns(ty).is_empty()) {
            return (vec![], implicits);
        }
        let wanted = self.wanted.split_off(earlier_wanted);
        let mut wanted = self.simplify(wanted);
        // What waits for an unknown of this group has nothing more to wait for.
        loop {
            let own: Vec<_> = wanted
                .iter()
                .copied()
                .filter(|it| self.touchable_level(it.assumed) > self.level + 1)
                .collect();
            if !self.touch_unknown(&own) {
                break;
            }
            wanted = self.simplify(wanted);
        }
        for constraint in wanted.iter().map(|wanted| wanted.constraint) {
            if restriction == Restriction::Constrained {
                self.environment.types.pin(constraint, self.level);
            }
            // What an enclosing scope determines cannot vary from use to use.
            if self.environment.nature(constraint) == Nature::Implicit {
                self.environment.types.pin(constraint, self.level);
            }
            for (determining, determined) in self.environment.dependencies_of(constraint) {
                if determining.iter().all(|&ty| self.inner_unknowns(ty).is_empty()) {
                    determined.iter().for_each(|&ty| self.environment.types.pin(ty, self.level));
                }
            }
        }
        let mut quantified: Unknowns = types.iter().flat_map(|&ty| self.inner_unknowns(ty)).collect();
        let context = [implicits, self.take_context(wanted, &mut quantified)].concat();
        (self.quantify(&quantified, &context), self.without_implied(context))
    }

    /// Takes the constraints that bear on the quantified unknowns; the others go on waiting.
    fn take_context(&mut self, mut wanted: Vec<Wanted>, quantified: &mut Unknowns) -> Vec<Ty> {
        let mut context = vec![];
        loop {
            let known = quantified.len();
            wanted.retain(|wanted| {
                let unknowns = self.inner_unknowns(wanted.constraint);
                let is_taken =
                    !wanted.is_hole() && unknowns.iter().any(|unknown| quantified.contains(unknown));
                if is_taken {
                    quantified.extend(unknowns);
                    context.push(wanted.constraint);
                }
                !is_taken
            });
            if quantified.len() == known {
                self.wanted.extend(wanted);
                return context;
            }
        }
    }

    /// Turns unknowns into variables, with the customary names for monads and the like.
    fn quantify(&mut self, unknowns: &Unknowns, context: &[Ty]) -> Vec<TypeVar> {
        let mut customary = FxHashMap::default();
        for &constraint in context {
            let (class, arguments) =
                (self.environment.types.head(constraint), self.environment.types.spine(constraint).1);
            let letter = match class.and_then(|class| self.environment.base_name(class)) {
                Some("Monad" | "MonadFail") => 'm',
                Some("Foldable" | "Traversable") => 't',
                Some("Functor" | "Applicative") => 'f',
                _ => continue,
            };
            let known = customary.entry(self.environment.types.node(arguments[0])).or_insert(letter);
            *known = letter.max(*known);
        }
        // The printer numbers variables that share a name.
        let mut letters = ('a'..='e').cycle();
        let types = &mut self.environment.types;
        let mut quantify = |&unknown: &Unknown| {
            let letter = customary.get(&Node::Unknown(unknown)).copied().or_else(|| letters.next());
            let variable = types.new_variable(Name::new(&String::from_iter(letter)), 0);
            types.unknown_state(unknown).solution = Some(types.variable(variable));
            variable
        };
        unknowns.iter().map(&mut quantify).collect()
    }

    /// Drops repeated constraints, and those that are superclasses of others.
    fn without_implied(&mut self, context: Vec<Ty>) -> Vec<Ty> {
        let mut context: IndexSet<Ty, FxBuildHasher> =
            context.into_iter().map(|it| self.environment.types.normalise(it)).collect();
        let direct: Vec<_> =
            context.iter().flat_map(|&constraint| self.environment.superclasses(constraint)).collect();
        let implied = self.environment.with_superclasses(&direct);
        context.retain(|constraint| !implied.contains(constraint));
        context.into_iter().collect()
    }
}
