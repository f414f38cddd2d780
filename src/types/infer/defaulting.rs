//! The end of inference: defaulting (Report, section 4.3.4), and reporting what is still open.

use crate::syntax::Extension;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::Inference;
use super::constraints::Wanted;
use crate::source::{Diagnostic, Span};
use crate::types::instances::Search;
use crate::types::ty::{BASE_STEPS, MAX_TYPE_DEPTH, STEPS_PER_EXPRESSION, Unknown};
use crate::types::{Flavour, Nature, Node, Ty, TypeName};

impl Inference<'_> {
    /// Solves every constraint that is left. `declared` holds the types of a `default` declaration.
    pub(super) fn finish(&mut self, declared: Option<&[Ty]>) {
        let mut stuck = std::mem::take(&mut self.wanted);
        loop {
            stuck = self.simplify(stuck);
            if !self.touch_unknown(&stuck)
                && !self.default_unknowns(&stuck, declared)
                && !self.default_coercions(&stuck)
            {
                break;
            }
        }
        for hole in stuck.iter().filter(|wanted| wanted.is_hole()) {
            let label = format!("it needs the type `{}`", self.environment.show(hole.constraint));
            self.report(
                Diagnostic::error("`_` stands for an expression that has yet to be written")
                    .label(hole.span, label),
            );
        }
        // Another error may well be what left a type open.
        if self.environment.has_errors() {
            return;
        }
        let mut reported = FxHashSet::default();
        for wanted in stuck {
            let leaves = self.environment.types.leaves(wanted.constraint);
            let mut unknowns = leaves.into_iter().filter(|leaf| matches!(leaf, Node::Unknown(_))).peekable();
            let nature = self.environment.nature(wanted.constraint);
            if nature == Nature::Typeable && (unknowns.peek().is_some() || self.flavour != Flavour::Haskell) {
                // A type that nothing determines is `()`.
            } else if unknowns.peek().is_none()
                || nature != Nature::Class
                || matches!(self.environment.find_instance(wanted.constraint), Search::Absent)
            {
                self.report_unmet(&wanted);
            } else if unknowns.all(|unknown| reported.insert(unknown)) {
                self.report_ambiguity(&wanted);
            }
        }
    }

    /// Makes equal the two sides of a `Coercible` that waits for an unknown. Whether there was one.
    fn default_coercions(&mut self, stuck: &[Wanted]) -> bool {
        stuck.iter().any(|wanted| {
            let (nature, types) = (self.environment.nature(wanted.constraint), &mut self.environment.types);
            let solved = types.solved_count;
            if let (Nature::Coercible, &[from, to]) = (nature, &types.spine(wanted.constraint).1[..]) {
                // A failure leaves it stuck, and that is reported.
                let _ = types.unify(from, to);
            }
            types.solved_count > solved
        })
    }

    /// Whether any unknown was given a default.
    fn default_unknowns(&mut self, stuck: &[Wanted], declared: Option<&[Ty]>) -> bool {
        let mut classes: IndexMap<Unknown, Vec<Ty>, FxBuildHasher> = IndexMap::default();
        let mut unusual = FxHashMap::default();
        for wanted in stuck.iter().filter(|wanted| !wanted.is_hole()) {
            if let Node::Apply(class, subject) = self.environment.types.node(wanted.constraint)
                && let (Node::Constructor(name), Node::Unknown(unknown)) =
                    (self.environment.types.node(class), self.environment.types.node(subject))
            {
                classes.entry(unknown).or_default().push(class);
                unusual.extend(self.is_unusual_class(name).then_some((unknown, wanted.span)));
            }
        }
        let mut has_defaulted = false;
        for (unknown, mut classes) in classes {
            classes.sort_unstable();
            classes.dedup();
            let fitting = self.default_candidates(&classes, declared).into_iter().find(|&candidate| {
                classes.iter().all(|&class| {
                    let constraint = self.environment.types.apply(class, candidate);
                    self.environment.holds(constraint)
                })
            });
            if let Some(ty) = fitting {
                if let Some(&span) = unusual.get(&unknown) {
                    self.need(Extension::ExtendedDefaultRules, span);
                }
                let types = &mut self.environment.types;
                has_defaulted |= types.unify(types.unknown(unknown), ty).is_ok();
            }
        }
        has_defaulted
    }

    /// The Report defaults a type only if all its classes are standard.
    fn is_unusual_class(&self, class: TypeName) -> bool {
        let class = &self.environment[class];
        self.environment.is_users(class.module) || class.name.as_str() == "PrintfArg"
    }

    fn default_candidates(&mut self, classes: &[Ty], declared: Option<&[Ty]>) -> Vec<Ty> {
        let environment = &mut *self.environment;
        let [unit, io, list, integer, double] =
            [TypeName::UNIT, TypeName::IO, TypeName::LIST, TypeName::INTEGER, TypeName::DOUBLE]
                .map(|name| environment.types.constructor(name));
        let constraints: Vec<_> = classes.iter().map(|&class| environment.types.apply(class, unit)).collect();
        let number = Some(environment.wired_type("Num"));
        let is_text = classes.iter().any(|&it| {
            environment.types.head(it).and_then(|it| environment.library_name(it)) == Some("IsString")
        });
        if is_text
            && (self.flavour.is_chf()
                || environment.has_extension(self.module, Extension::ExtendedDefaultRules))
        {
            return vec![environment.types.string()];
        }
        if is_text && declared.is_some()
            || environment
                .with_superclasses(&constraints)
                .iter()
                .any(|&it| environment.types.head(it) == number)
        {
            declared.map_or_else(|| vec![integer, double], <[Ty]>::to_vec)
        } else if self.flavour.is_chf() || self.has(Extension::ExtendedDefaultRules) {
            vec![unit, io, list, integer, self.environment.types.apply(io, unit)]
        } else {
            vec![]
        }
    }

    /// Reports, once, that the budget ran out while checking what is at `span`.
    pub(super) fn note_exhaustion(&mut self, span: Span) {
        const MESSAGE: &str = "the types here are too large to infer";
        if self.environment.types.is_exhausted()
            && self.environment.diagnostics.iter().all(|it| it.message != MESSAGE)
        {
            self.report(Diagnostic::error(MESSAGE).label(span, "inference stopped here").note(format!(
                "its budget is {BASE_STEPS} steps and {STEPS_PER_EXPRESSION} more for each expression, \
                 on types at most {MAX_TYPE_DEPTH} deep"
            )));
        }
    }
}
