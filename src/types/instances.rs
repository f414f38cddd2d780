//! Class instances: declaring them, finding the one for a constraint, and finding its methods.

use std::ops::{Index, IndexMut};
use std::rc::Rc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::Nature;
use super::derive::Request;
use super::scope;
use super::unify::Fit;
use super::{Clauses, Environment, Excerpt, Flavour, ModuleId, Node, Ty, TypeName, TypeVar, ValueId};
use crate::source::{Diagnostic, Name, Span};
use crate::syntax::Extension;
use crate::syntax::ast::{self, DeclarationKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct InstanceId(u32);

pub struct Instance {
    pub class: TypeName,
    pub variables: Vec<TypeVar>,
    /// The constraint that it satisfies.
    pub head: Ty,
    /// None until the context of a `deriving` clause has been inferred.
    pub context: Option<Rc<[Ty]>>,
    pub methods: Methods,
    pub module: ModuleId,
    pub span: Span,
}

pub enum Methods {
    Written(FxHashMap<ValueId, Rc<Clauses>>),
    Derived(TypeName),
    /// A newtype shares the instance of this type, which it wraps.
    Borrowed(Ty),
}

/// A library instance that nothing has asked for yet.
pub enum Pending {
    Written(ModuleId, Excerpt),
    Derived(TypeName, ast::Derived),
}

#[derive(Default)]
pub struct Instances {
    all: Vec<Instance>,
    /// By class and, for a class of one parameter, the type constructor in the head.
    index: FxHashMap<(TypeName, Option<TypeName>), Vec<InstanceId>>,
    /// By the name of the class, with the name of that type constructor.
    pending: FxHashMap<Name, Vec<(Option<Name>, Pending)>>,
    pub(super) definitions: FxHashMap<(InstanceId, ValueId), Option<ValueId>>,
}

impl Instances {
    pub fn postpone(&mut self, class: Name, head: Option<Name>, instance: Pending) {
        self.pending.entry(class).or_default().push((head, instance));
    }

    /// Forgets the instances of a module that did not compile.
    pub fn withdraw(&mut self, module: ModuleId) {
        for instances in self.index.values_mut() {
            instances.retain(|instance| self.all[instance.0 as usize].module != module);
        }
    }
}

impl Index<InstanceId> for Environment {
    type Output = Instance;
    fn index(&self, id: InstanceId) -> &Instance {
        &self.instances.all[id.0 as usize]
    }
}

impl IndexMut<InstanceId> for Environment {
    fn index_mut(&mut self, id: InstanceId) -> &mut Instance {
        &mut self.instances.all[id.0 as usize]
    }
}

pub enum Search {
    /// With what the instance's variables stand for.
    Found(InstanceId, Vec<Ty>),
    /// It depends on unknowns.
    Undecided,
    Absent,
}

impl Environment {
    pub(super) fn declare_instance(
        &mut self,
        module: ModuleId,
        declaration: ast::Declaration,
    ) -> Option<InstanceId> {
        let (strategy, syntax) = match declaration.kind {
            DeclarationKind::Instance(syntax) => (None, syntax),
            DeclarationKind::Deriving(strategy, syntax) => (Some(strategy), syntax),
            _ => return None,
        };
        let span = syntax.arguments.last().map_or(syntax.class.span, |last| syntax.class.span.to(last.span));
        let mut converter = self.converter(module, &[]);
        let via = if let Some(ast::Strategy::Via(via)) = &strategy { Some(via) } else { None };
        let variables =
            converter.bind(converter.unbound(syntax.arguments.iter().chain(&syntax.context).chain(via)));
        let head = converter.class_applied(&syntax.class, &syntax.arguments)?;
        let context = converter.context(&syntax.context);
        let class = self.types.head(head)?;
        if self.is_users(module)
            && !self.admits_instance(head, &variables, &context, strategy.is_some(), span)
        {
            return None;
        }
        if self.is_users(module) {
            let reported = self.diagnostics.len();
            self.check_kinds(&context, head, span);
            if self.diagnostics.len() > reported || self.types.leaves(head).contains(&Node::Error) {
                return None;
            }
        }
        self.need_for_instance(module, &syntax, (head, &context), span);
        match syntax.arguments.len() {
            0 => self.need(module, Extension::NullaryTypeClasses, span),
            1 => {}
            _ => self.need(module, Extension::MultiParamTypeClasses, span),
        }
        if let Some(signature) =
            syntax.body.iter().find(|it| matches!(it.kind, DeclarationKind::Signature(..)))
        {
            self.need(module, Extension::InstanceSigs, signature.span);
        }
        let mut body = syntax.body;
        let equations =
            body.extract_if(.., |it| matches!(it.kind, DeclarationKind::Equation(_))).collect::<Vec<_>>();
        let methods = if let Some(strategy) = strategy {
            self.derivation(module, head, &variables, (&strategy, Request::Standalone), span)?
        } else {
            let scoped = self.scoped_in_methods(module, &variables);
            Methods::Written(self.written_methods(class, &scoped, body))
        };
        let instance = self.add_instance(Instance {
            class,
            variables,
            head,
            context: Some(context.into()),
            methods,
            module,
            span,
        });
        let define = |member: ast::Declaration| match &member.kind {
            DeclarationKind::Equation(equation) => self.declare_associated(module, class, equation),
            _ => None,
        };
        let written: Vec<_> = equations.into_iter().filter_map(define).collect();
        self.complete_families(instance, &written);
        Some(instance)
    }

    /// An instance names an associated type as its class does, whatever is in scope.
    fn declare_associated(
        &mut self,
        module: ModuleId,
        class: TypeName,
        equation: &ast::Equation,
    ) -> Option<TypeName> {
        let name = equation.family.name;
        let found = self[class].bundled.iter().find(|&&member| self.key_of(member).1 == name);
        let Some(&scope::Entity::Type(family)) = found else {
            let error =
                Diagnostic::error(format!("`{name}` is not an associated type of `{}`", self[class].name));
            self.report(error.label(equation.family.span, "the class does not declare this"));
            return None;
        };
        let equation = self.read_equation(module, family, equation)?;
        self.add_equation(family, equation);
        Some(family)
    }

    fn written_methods(
        &mut self,
        class: TypeName,
        scoped: &[TypeVar],
        body: Vec<ast::Declaration>,
    ) -> FxHashMap<ValueId, Rc<Clauses>> {
        let (mut signatures, mut definitions) = (FxHashMap::default(), vec![]);
        for declaration in body {
            match declaration.kind {
                DeclarationKind::Signature(names, scheme) => {
                    signatures.extend(names.iter().map(|it| (it.name, scheme.clone())))
                }
                DeclarationKind::Function(name, clauses) => definitions.push((name, clauses)),
                _ => self.report(
                    Diagnostic::error("an instance holds only methods and their signatures")
                        .label(declaration.span, "this is neither"),
                ),
            }
        }
        let (mut methods, mut spans) = (FxHashMap::default(), FxHashMap::default());
        for (name, clauses) in definitions {
            let Some(method) = self.method_named(class, name) else { continue };
            if let Some(first) = spans.insert(method, name.span) {
                self.report(scope::defined_twice(name.name, first, name.span));
            }
            let own_signature = signatures.remove(&name.name);
            let clauses = Clauses { own_signature, ..Clauses::new(clauses, scoped.to_vec()) };
            methods.insert(method, Rc::new(clauses));
        }
        methods
    }

    pub(super) fn add_instance(&mut self, instance: Instance) -> InstanceId {
        let id = InstanceId(self.instances.all.len() as u32);
        let (key, module) = ((instance.class, self.indexed_head(instance.head)), instance.module);
        self.instances.all.push(instance);
        if self.is_users(module) {
            let mut rivals = self.instances_under(key);
            rivals.retain(|&rival| self.is_special_case(id, rival) && self.is_special_case(rival, id));
            for rival in rivals {
                self.instances.index.entry(key).or_default().retain(|&other| other != rival || rival > id);
                self.report_duplicate(id, rival);
            }
        }
        self.instances.index.entry(key).or_default().push(id);
        id
    }

    fn report_duplicate(&mut self, instance: InstanceId, rival: InstanceId) {
        let (instance, rival) = (&self[instance], &self[rival]);
        if self[instance.module].flavour == Flavour::Prompt
            && self.is_users(rival.module)
            && rival.module != instance.module
        {
            return;
        }
        let error = Diagnostic::error(format!("there are two instances `{}`", self.show(instance.head)))
            .label(instance.span, "one is declared here");
        self.report(match self.is_users(rival.module) {
            true => error.label(rival.span, "and one here"),
            false => error.note("the library has the other"),
        });
    }

    fn indexed_head(&self, constraint: Ty) -> Option<TypeName> {
        match self.types.spine(constraint).1[..] {
            [only] => self.types.head(only),
            _ => None,
        }
    }

    pub(super) fn instances_under(&mut self, key: (TypeName, Option<TypeName>)) -> Vec<InstanceId> {
        let (head, takes_all) = (key.1.map(|head| self[head].name), self[key.0].parameters.len() != 1);
        let class = self[key.0].name;
        if let Some(pending) = self.instances.pending.get_mut(&class) {
            let wanted: Vec<_> = pending.extract_if(.., |(name, _)| takes_all || *name == head).collect();
            wanted.into_iter().for_each(|(_, instance)| self.read_pending(instance));
        }
        self.instances.index.get(&key).cloned().unwrap_or_default()
    }

    fn read_pending(&mut self, instance: Pending) {
        match instance {
            Pending::Derived(owner, class) => drop(self.declare_derived(owner, &class)),
            Pending::Written(module, excerpt) => {
                for declaration in self.parse_excerpt(&excerpt) {
                    self.declare_instance(module, declaration);
                }
            }
        }
    }

    #[cfg(test)]
    pub(super) fn all_instances(&mut self) -> Vec<InstanceId> {
        for (_, instance) in std::mem::take(&mut self.instances.pending).into_values().flatten() {
            self.read_pending(instance);
        }
        (0..self.instances.all.len() as u32).map(InstanceId).collect()
    }

    /// The instances that could satisfy a constraint.
    pub(super) fn candidates(&mut self, constraint: Ty) -> Vec<InstanceId> {
        let Some(class) = self.types.head(constraint) else { return vec![] };
        let mut candidates = self.instances_under((class, None));
        if let Some(head) = self.indexed_head(constraint) {
            candidates.extend(self.instances_under((class, Some(head))));
        }
        candidates
    }

    fn fit_instance(&mut self, instance: InstanceId, constraint: Ty) -> (Fit, Vec<Ty>) {
        let Instance { variables, head, .. } = &self.instances.all[instance.0 as usize];
        let mut found = SmallVec::<[_; 8]>::from_elem(None, variables.len());
        let fit = self.types.fit(*head, constraint, variables, &mut found);
        if fit != Fit::Certain {
            return (fit, vec![]);
        }
        // A variable that only the context has is left for that to determine.
        (fit, found.into_iter().map(|ty| ty.unwrap_or_else(|| self.types.fresh(u32::MAX))).collect())
    }

    fn is_special_case(&mut self, special: InstanceId, general: InstanceId) -> bool {
        self.fit_instance(general, self[special].head).0 == Fit::Certain
    }

    /// Where instances overlap, the most specific one is taken.
    pub(super) fn find_instance(&mut self, constraint: Ty) -> Search {
        if let [only] = self.types.spine(constraint).1[..]
            && matches!(self.types.spine(only).0, Node::Unknown(_) | Node::Error)
        {
            return Search::Undecided;
        }
        self.declare_literal_instance(constraint);
        let mut best = Search::Absent;
        for candidate in self.candidates(constraint) {
            match (self.fit_instance(candidate, constraint), &best) {
                ((Fit::Never, _), _) => {}
                ((Fit::Perhaps, _), _) => return Search::Undecided,
                (_, &Search::Found(rival, _)) if !self.is_special_case(candidate, rival) => {}
                ((Fit::Certain, arguments), _) => best = Search::Found(candidate, arguments),
            }
        }
        best
    }

    /// Warns if the instance was chosen over another, and neither says that they may overlap.
    pub(super) fn need_for_overlap(&mut self, chosen: InstanceId, constraint: Ty) {
        let is_meant = |this: &Self, it: InstanceId| {
            let module = &this[this[it].module];
            module.flavour != Flavour::Haskell || module.extensions.allows(Extension::OverlappingInstances)
        };
        if is_meant(self, chosen) {
            return;
        }
        for rival in self.candidates(constraint) {
            if rival != chosen
                && !is_meant(self, rival)
                && self.fit_instance(rival, constraint).0 == Fit::Certain
            {
                self.need(self[chosen].module, Extension::OverlappingInstances, self[chosen].span);
            }
        }
    }

    /// What an instance needs, at these arguments for its variables.
    pub(super) fn instance_context(&mut self, instance: InstanceId, arguments: &[Ty]) -> Vec<Ty> {
        let context = self[instance].context.clone().unwrap_or_else(|| self.infer_derived_context(instance));
        let variables = &self.instances.all[instance.0 as usize].variables;
        context.iter().map(|&constraint| self.types.substitute(constraint, variables, arguments)).collect()
    }

    /// Whether the instances alone satisfy a constraint.
    pub(super) fn holds(&mut self, constraint: Ty) -> bool {
        let mut seen = rustc_hash::FxHashSet::default();
        let mut wanted = vec![constraint];
        while let Some(constraint) = wanted.pop() {
            let constraint = self.reduce(constraint, &[]);
            if self.is_free(constraint) || !seen.insert(constraint) {
                continue;
            }
            if let (Nature::Equality, &[left, right]) =
                (self.nature(constraint), &self.types.spine(constraint).1[..])
            {
                if self.types.are_apart(left, right) {
                    return false;
                }
                continue;
            }
            let Search::Found(instance, arguments) = self.find_instance(constraint) else { return false };
            wanted.extend(self.instance_context(instance, &arguments));
        }
        true
    }
}
