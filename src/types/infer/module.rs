//! Checks the body of one of the user's modules, and single values of the library.

use std::rc::Rc;

use super::bindings::{Binding, Definition, Strictness, Target};
use super::constraints::Cause;
use super::explain::Culprit;
use super::{Expected, Inference, Role};
use crate::source::{Diagnostic, Name, Span};
use crate::syntax::{Extension, ast};
use crate::types::declare::lacks_binding;
use crate::types::instances::{InstanceId, Methods};
use crate::types::scope;
use crate::types::typed::Term;
use crate::types::{Environment, ModuleId, Node, Scheme, Source, Ty, TypeName, ValueId};

/// What a program starts from.
#[derive(Clone)]
pub struct Main {
    pub value: ValueId,
    pub type_arguments: Vec<Ty>,
    /// `τ` where the value has the type `IO τ`, or else the type of the value.
    pub result: Ty,
    pub is_action: bool,
    pub is_printed: bool,
}

/// A module's declarations, once they all have names.
struct Body<'a> {
    bindings: Vec<Binding<'a>>,
    instances: Vec<InstanceId>,
    default_methods: Vec<ValueId>,
    default_types: Option<Vec<Ty>>,
    main: Option<ValueId>,
    is_expression: bool,
}

impl Environment {
    pub(in crate::types) fn check_body(
        &mut self,
        module: ModuleId,
        syntax: ast::ModuleBody,
        needs_main: bool,
    ) {
        let (declarations, expression) = match syntax {
            ast::ModuleBody::Declarations(declarations) => (declarations, None),
            ast::ModuleBody::Expression(expression) => (vec![], Some(expression)),
        };
        let declared = self.declare_types(module, declarations);
        let mut inference = Inference::new(self, module);
        let mut bindings = inference.collect_bindings(&declared.values, true);
        let mut main = None;
        if let Some(expression) = &expression {
            let (definition, span) = (Definition::Expression(expression), expression.span);
            let target = inference.new_target(None, span, true);
            bindings.push(Binding {
                name: None,
                target,
                signature: None,
                definition,
                strictness: Strictness::Lazy,
                span,
            });
            main = if let Target::Global(value) = target { Some(value) } else { None };
        } else if needs_main {
            main = self.find_main(module);
        }
        self.apply_fixities(module, &declared.fixities);
        for &name in &declared.types {
            if let Some(&synonym) = self[name].constructors.first().filter(|&&it| self.is_synonym(it)) {
                self.attach_selectors(synonym);
            }
        }
        declared.types.iter().for_each(|&name| self.check_type_definition(name));
        declared.equations.iter().for_each(|equation| _ = self.declare_type_instance(module, equation));
        for &name in &declared.remarks {
            let path = ast::Path { qualifier: None, name: name.name, span: name.span };
            if self.find_type(module, &path).is_none()
                && self.find_value(module, name.name.as_str()).is_none()
            {
                self.report(lacks_binding("declaration", name));
            }
        }

        let mut instances: Vec<_> =
            declared.instances.into_iter().filter_map(|it| self.declare_instance(module, it)).collect();
        instances.extend(
            declared.derivings.iter().filter_map(|(owner, class)| self.declare_derived(*owner, class)),
        );
        let members = declared.types.iter().flat_map(|&name| &self[name].members);
        let default_of = |&member: &ValueId| {
            if let Source::Method { default, .. } = self[member].source { default } else { None }
        };
        let default_methods = members.filter_map(default_of).collect();
        let default_types = declared
            .defaults
            .map(|types| types.iter().map(|ty| self.converter(module, &[]).ty(ty)).collect());
        let is_expression = expression.is_some();
        self.infer_body(
            module,
            &Body { bindings, instances, default_methods, default_types, main, is_expression },
        );
    }

    fn find_main(&mut self, module: ModuleId) -> Option<ValueId> {
        let main = self.find_value(module, "main");
        if main.is_none() {
            let names = || self[module].values.iter().map(|&value| self[value].name.as_str());
            let error = Diagnostic::error("the program has no `main`");
            self.report(match scope::nearest("main", names()) {
                Some(name) => error.help(format!("did you mean `{name}` to be called `main`?")),
                None => error.help("define the action to run, as in `main = putStrLn \"hello\"`"),
            });
        }
        main
    }

    fn infer_body(&mut self, module: ModuleId, body: &Body) {
        let (earlier, matches) = (self.diagnostics.len(), self.matches.len());
        let mut inference = Inference::new(self, module);
        inference.infer_body(body);
        let (unscoped_forall, is_too_deep) = (inference.unscoped_forall, inference.stack.is_none());
        let error_count = inference.error_count;
        if !self.has_errors_since(earlier) || is_too_deep || self.types.is_exhausted() {
            return;
        }
        // GHC's reading comes first. A program that fails under it may mean its variables to be scoped.
        if let Some(span) = unscoped_forall {
            let (unscoped, extensions) = (self.diagnostics.split_off(earlier), self[module].extensions);
            self.matches.truncate(matches);
            self[module].extensions.enable(Extension::ScopedTypeVariables);
            Inference::new(self, module).infer_body(body);
            self[module].extensions = extensions;
            if !self.has_errors_since(earlier) {
                return self.need(module, Extension::ScopedTypeVariables, span);
            }
            self.diagnostics.splice(earlier.., unscoped);
        }
        self.matches.truncate(matches);
        if self.passes_leniently(earlier, module, |mut inference| inference.infer_body(body)) {
            return;
        }
        let mut diagnostics = self.diagnostics.split_off(earlier);
        let mut trial = Inference { trial: Some(Default::default()), ..Inference::new(self, module) };
        trial.infer_body(body);
        let explanations = if trial.error_count < error_count { trial.monomorphism_errors() } else { vec![] };
        if explanations.is_empty() {
            self.diagnostics.truncate(earlier);
        } else {
            diagnostics = explanations;
        }
        self.diagnostics.extend(diagnostics);
    }

    #[cfg(test)]
    pub(in crate::types) fn check_library_instance(&mut self, instance: InstanceId) {
        let module = self[instance].module;
        let mut inference = Inference::new(self, module);
        inference.check_instance(instance);
        inference.finish(None);
        for method in self[self[instance].class].members.clone() {
            self.method_definition(instance, method);
        }
    }
}

impl Inference<'_> {
    fn infer_body(&mut self, body: &Body) {
        let provisional = |value| Main {
            value,
            type_arguments: vec![],
            result: Ty::ERROR,
            is_action: true,
            is_printed: false,
        };
        self.environment[self.module].main = body.main.filter(|_| !body.is_expression).map(provisional);
        for (target, term) in
            self.check_bindings(&body.bindings).into_iter().flat_map(|(.., members)| members)
        {
            if let Target::Global(value) = target {
                self.environment[value].body = Some(Rc::new(term));
            }
        }
        body.instances.iter().for_each(|&instance| self.check_instance(instance));
        body.default_methods.iter().for_each(|&method| self.check_value(method));

        let main = body.main.map(|value| (value, self.instantiate_main(value, body.is_expression)));
        self.finish(body.default_types.as_deref());
        self.environment[self.module].main =
            main.map(|(value, (arguments, ty))| self.describe_main(value, arguments, ty, body));
        for binding in &body.bindings {
            if let Target::Global(value) = binding.target {
                self.close_scheme(value);
                self.note_exhaustion(binding.span);
            }
        }
    }

    pub(super) fn is_main(&self, value: ValueId) -> bool {
        self.environment[self.module].main.as_ref().is_some_and(|main| main.value == value)
    }

    fn instantiate_main(&mut self, value: ValueId, is_expression: bool) -> (Vec<Ty>, Ty) {
        let (scheme, span) = (self.environment.scheme_of(value), self.environment[value].span);
        let (arguments, ty) = self.instantiate(&scheme, Cause::Use(self.environment[value].name), span);
        let result = self.fresh();
        let action = self.environment.types.named(TypeName::IO, &[result]);
        if !is_expression {
            self.expect(Expected { ty: action, role: Role::Main }, ty, span, Culprit::Expression);
        }
        (arguments, ty)
    }

    fn describe_main(&mut self, value: ValueId, type_arguments: Vec<Ty>, ty: Ty, body: &Body) -> Main {
        let is_action = self.environment.types.head(ty) == Some(TypeName::IO);
        if body.is_expression {
            self.environment[value].name = Name::new(if is_action { "main" } else { "it" });
        }
        let result = if is_action { self.environment.types.spine(ty).1[0] } else { ty };
        if !is_action && !self.environment.has_errors() {
            self.want_class("Show", result, Cause::Syntax("printing this"), self.environment[value].span);
            self.finish(body.default_types.as_deref());
        }
        self.settle_unknowns(result);
        let (class, unit) = (self.environment.wired_type("Show"), Some(TypeName::UNIT));
        let shown = self.environment.types.named(class, &[result]);
        let shown = self.environment.types.normalise(shown);
        let is_worth_printing = self.flavour.is_chf() && self.environment.types.head(result) != unit;
        let is_printed = !is_action || (is_worth_printing && self.environment.holds(shown));
        Main { value, type_arguments, result, is_action, is_printed }
    }

    /// Nothing determines these any more, and no later module may.
    fn settle_unknowns(&mut self, ty: Ty) {
        let types = &mut self.environment.types;
        let unit = types.constructor(TypeName::UNIT);
        for leaf in types.leaves(ty) {
            if let Node::Unknown(unknown) = leaf {
                types.unknown_state(unknown).solution = Some(unit);
            }
        }
    }

    fn close_scheme(&mut self, value: ValueId) {
        let scheme = self.environment.scheme_of(value);
        self.settle_unknowns(scheme.body);
        let body = self.environment.types.normalise(scheme.body);
        self.environment[value].scheme = Some(Rc::new(Scheme { body, ..Scheme::clone(&scheme) }));
    }

    /// Checks a value whose type is declared elsewhere: in a class, a record or the library.
    pub(super) fn check_value(&mut self, value: ValueId) {
        self.check_value_in(value, None);
    }

    fn check_value_in(&mut self, value: ValueId, signature: Option<Span>) {
        let (scheme, name, span) =
            (self.environment.scheme_of(value), self.environment[value].name, self.environment[value].span);
        let term: Term = match self.environment[value].source.clone() {
            Source::Field(owner) => self.selector_body(value, owner),
            Source::Clauses(ref source) if let Some((default, types)) = &source.inherited => self
                .check_against(&scheme, &[], signature, |this, expected| {
                    let (term, ty) = this.global(*default, Cause::Use(name), span);
                    if let Term::Global(occurrence) = &term {
                        for (&unknown, &ty) in occurrence.type_arguments.iter().zip(types) {
                            this.expect(ty.into(), unknown, span, Culprit::Expression);
                        }
                    }
                    this.expect(expected.ty.into(), ty, span, Culprit::Expression);
                    term
                }),
            Source::Clauses(source) => {
                self.derived_for = source.derived_for;
                self.check_against(&scheme, &source.scoped, signature, |this, expected| {
                    let check =
                        |this: &mut Self, expected| this.check_clauses(name, &source.clauses, expected);
                    match &source.own_signature {
                        Some(signature) => {
                            this.check_annotated(signature, signature.body.span, expected, check)
                        }
                        None => check(this, expected.ty.into()),
                    }
                })
            }
            _ => return,
        };
        self.note_exhaustion(span);
        self.environment[value].body = Some(Rc::new(term));
    }

    /// What must be `Coercible` for an instance to be derived via a type other than the one that it wraps.
    fn borrowed_representation(&mut self, instance: InstanceId) -> Option<Ty> {
        let Methods::Borrowed(other) = self.environment[instance].methods else { return None };
        let subject = *self.environment.types.spine(self.environment[instance].head).1.last()?;
        let is_newtype = self
            .environment
            .representation(subject)
            .is_some_and(|(owner, _)| self.environment.is_newtype(owner));
        if is_newtype && self.environment.wrapped_type(subject) == Some(other) {
            return None;
        }
        let count = self.environment.arguments_left_by(self.environment[instance].class);
        let (coercible, types) = (self.environment.wired_type("Coercible"), &mut self.environment.types);
        let variables: Vec<_> = (0..count).map(|_| types.new_variable(Name::new("a"), 0)).collect();
        let arguments = types.variables(&variables);
        let sides = [other, subject].map(|side| types.apply_all(side, &arguments));
        Some(types.named(coercible, &sides))
    }

    /// Where a constructor hides something, only its derived code shows what the instance needs.
    fn check_derived(&mut self, instance: InstanceId, owner: TypeName) {
        if self.environment[owner].constructors.clone().into_iter().all(|it| self.environment.is_plain(it)) {
            return;
        }
        for method in self.environment[self.environment[instance].class].members.clone() {
            if let Some(definition) = self.environment.method_definition(instance, method) {
                self.environment.body_of(definition);
            }
        }
    }

    fn check_instance(&mut self, instance: InstanceId) {
        let (class, head, span) = (
            self.environment[instance].class,
            self.environment[instance].head,
            self.environment[instance].span,
        );
        let variables = self.environment[instance].variables.clone();
        let themselves = self.environment.types.variables(&variables);
        let context = self.environment.instance_context(instance, &themselves);
        let is_written = matches!(self.environment[instance].methods, Methods::Written(_));
        self.check_against(
            &Scheme { variables, context, body: head },
            &[],
            is_written.then_some(span),
            |this, _| {
                for superclass in this.environment.superclasses(head) {
                    this.want(superclass, Cause::Instance(class), span);
                }
                if let Some(coercion) = this.borrowed_representation(instance) {
                    this.want(coercion, Cause::Deriving(class), span);
                }
                for need in this.environment.derived_needs(instance) {
                    this.want(need, Cause::Deriving(class), span);
                }
            },
        );
        match self.environment[instance].methods {
            Methods::Written(_) => {}
            Methods::Borrowed(_) => return,
            Methods::Derived(owner) => return self.check_derived(instance, owner),
        }
        let mut omitted = vec![];
        for method in self.environment[class].members.clone() {
            match self.environment.method_definition(instance, method) {
                Some(definition) => self.check_value_in(definition, Some(span)),
                None if self.environment.default_of(method).is_some() => {}
                None => omitted.push(format!("`{}`", self.environment[method].name)),
            }
        }
        if !omitted.is_empty() {
            let warning =
                Diagnostic::warning(format!("this instance does not define {}", omitted.join(", ")));
            self.environment.report(warning.label(span, "using a missing method will be an error"));
        }
    }
}
