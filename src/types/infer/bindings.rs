//! Groups of bindings, local and top-level.
//!
//! A pattern binding `(a, b) = e` is three bindings: a nameless whole for `e`, and a part for each
//! variable, which matches the whole when it is needed.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::constraints::Cause;
use super::explain::Culprit;
use super::implicit::is_implicit;
use super::{Expected, Inference, Role};
use crate::source::{Diagnostic, Name, Span};
use crate::syntax::Extension;
use crate::syntax::ast::{self, DeclarationKind, Ident, PatternKind};
use crate::types::declare::lacks_binding;
use crate::types::scope::{self, Entity};
use crate::types::synonyms::Part;
use crate::types::typed::{Bindings, Clause, Group, Match, Purpose, Term};
use crate::types::{ConstructorId, LocalId, Scheme, Source, Ty, TypeName, TypeVar, Value, ValueId};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Target {
    Local(LocalId),
    Global(ValueId),
}

pub struct Binding<'a> {
    pub name: Option<Ident>,
    pub target: Target,
    pub signature: Option<&'a ast::Scheme>,
    pub definition: Definition<'a>,
    pub strictness: Strictness,
    pub span: Span,
}

/// Whether a binding is evaluated before the body, and why.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Strictness {
    Lazy,
    Banged,
    /// By the extension Strict, which leaves its type as it would be.
    Implied,
}

#[derive(Clone, Copy)]
pub enum Definition<'a> {
    Clauses(&'a [ast::Clause]),
    Whole(&'a ast::Pattern, &'a ast::Rhs),
    Part { whole: usize, pattern: &'a ast::Pattern },
    Expression(&'a ast::Expr),
    Foreign,
}

/// The variables and the context of a group, and each member's term.
pub type Checked = (Vec<TypeVar>, Vec<Ty>, Vec<(Target, Term)>);

impl Inference<'_> {
    /// Names what the declarations bind. Local names come into scope.
    pub(super) fn collect_bindings<'a>(
        &mut self,
        declarations: &'a [ast::Declaration],
        is_top_level: bool,
    ) -> Vec<Binding<'a>> {
        let mut bindings = vec![];
        let unmarked =
            if !is_top_level && self.has(Extension::Strict) { Strictness::Implied } else { Strictness::Lazy };
        for declaration in declarations {
            let span = declaration.span;
            let mut add = |this: &mut Self, name: Option<Ident>, definition, strictness| {
                let target = this.new_target(name, span, is_top_level);
                bindings.push(Binding { name, target, signature: None, definition, strictness, span });
                bindings.len() - 1
            };
            match &declaration.kind {
                DeclarationKind::Function(name, clauses) => {
                    let strictness = if clauses[0].patterns.is_empty() { unmarked } else { Strictness::Lazy };
                    add(self, Some(*name), Definition::Clauses(clauses), strictness);
                }
                DeclarationKind::ForeignImport(name, signature) => {
                    let at = add(self, Some(*name), Definition::Foreign, Strictness::Lazy);
                    bindings[at].signature = Some(signature);
                }
                DeclarationKind::Pattern(pattern, rhs) => {
                    let (pattern, strictness) = match &pattern.kind {
                        PatternKind::Bang(_) => (pattern, Strictness::Banged),
                        PatternKind::Lazy(inner) if unmarked == Strictness::Implied => {
                            (&**inner, Strictness::Lazy)
                        }
                        _ => (pattern, unmarked),
                    };
                    let name = lone_variable(pattern);
                    let whole = add(self, name, Definition::Whole(pattern, rhs), strictness);
                    let mut variables = vec![];
                    if name.is_none() {
                        self.pattern_variables(pattern, &mut variables);
                    }
                    for variable in variables {
                        add(self, Some(variable), Definition::Part { whole, pattern }, Strictness::Lazy);
                    }
                }
                DeclarationKind::Signature(..) | DeclarationKind::Fixity(..) => {}
                _ => self.report(
                    Diagnostic::error("this declaration belongs at the top level")
                        .label(span, "not allowed here"),
                ),
            }
        }
        self.attach_signatures_and_fixities(declarations, &mut bindings);
        bindings
    }

    pub(super) fn new_target(&mut self, name: Option<Ident>, span: Span, is_top_level: bool) -> Target {
        let shown = name.unwrap_or(Ident { name: Name::new("matched"), span });
        if !is_top_level {
            let local = self.new_local(shown.name, shown.span, Ty::ERROR);
            self.environment[local].is_let_bound = true;
            if name.is_some() {
                self.bring_into_scope(local);
            }
            return Target::Local(local);
        }
        let value = self.environment.add_value(Value::new(shown.name, shown.span, self.module, Source::User));
        if is_implicit(shown.name) {
            self.report(
                Diagnostic::error("an implicit parameter cannot be bound at the top level")
                    .label(span, "bound here"),
            );
        }
        if name.is_some() {
            self.environment.define(self.module, Entity::Value(value));
            self.environment[self.module].values.extend((!is_generated(shown.name)).then_some(value));
        }
        Target::Global(value)
    }

    fn attach_signatures_and_fixities<'a>(
        &mut self,
        declarations: &'a [ast::Declaration],
        bindings: &mut [Binding<'a>],
    ) {
        let mut positions: FxHashMap<Name, usize> = FxHashMap::default();
        for (at, binding) in bindings.iter().enumerate() {
            let Some(name) = binding.name else { continue };
            let first = *positions.entry(name.name).or_insert(at);
            if let (true, Target::Local(_), Some(first)) = (first != at, binding.target, bindings[first].name)
            {
                self.report(scope::defined_twice(name.name, first.span, name.span));
            }
        }
        for declaration in declarations {
            let (what, names) = match &declaration.kind {
                DeclarationKind::Signature(names, _) => ("signature", names),
                DeclarationKind::Fixity(_, names) => ("fixity declaration", names),
                _ => continue,
            };
            for &name in names {
                let Some(binding) = positions.get(&name.name).map(|&at| &mut bindings[at]) else {
                    self.report(scope::suggesting(
                        lacks_binding(what, name),
                        name.name,
                        positions.keys().copied(),
                    ));
                    continue;
                };
                match (&declaration.kind, binding.target) {
                    (DeclarationKind::Signature(_, signature), _) => {
                        if let Some(first) = binding.signature.replace(signature) {
                            let error = Diagnostic::error(format!("`{}` has two signatures", name.name));
                            self.report(
                                error
                                    .label(signature.body.span, "the second")
                                    .label(first.body.span, "the first"),
                            );
                        }
                    }
                    (&DeclarationKind::Fixity(fixity, _), Target::Local(local)) => {
                        self.environment[local].fixity = fixity
                    }
                    _ => {}
                }
            }
        }
    }

    pub(super) fn check_local_bindings(&mut self, declarations: &[ast::Declaration]) -> Bindings {
        if declarations.is_empty() {
            return Bindings::default();
        }
        if let Some(bindings) = self.bind_implicits(declarations) {
            return bindings;
        }
        let bindings = self.collect_bindings(declarations, false);
        let local =
            |(target, term)| if let Target::Local(local) = target { Some((local, term)) } else { None };
        let group = |(variables, context, members): Checked| Group {
            variables,
            context,
            members: members.into_iter().filter_map(local).collect(),
        };
        let groups = self.check_bindings(&bindings).into_iter().map(group).collect();
        let strict: Vec<_> = bindings.iter().filter(|binding| self.is_forced(binding)).collect();
        Bindings {
            groups,
            forced: strict.into_iter().map(|binding| self.forcing(binding)).collect(),
            implicits: vec![],
        }
    }

    /// A value with a context is a function of its dictionaries, so forcing it does nothing.
    fn is_forced(&self, binding: &Binding) -> bool {
        let Target::Local(local) = binding.target else { return false };
        let local = &self.environment[local];
        (binding.strictness != Strictness::Lazy || self.environment.is_unlifted(local.ty))
            && local.scheme.as_ref().is_none_or(|scheme| scheme.context.is_empty())
    }

    /// What must be evaluated for a binding with a bang: its variable, or else its match.
    fn forcing(&mut self, binding: &Binding) -> (Term, Ty, Span) {
        let (term, ty) = match binding.definition {
            Definition::Whole(pattern, _) if binding.name.is_none() => {
                let unit = self.environment.types.constructor(TypeName::UNIT);
                let nothing = |_: &mut Self| Term::Constructor(ConstructorId::UNIT, vec![], binding.span);
                // A bang reaches the whole even where the pattern is `_` or a newtype's.
                let kind = PatternKind::Bang(Box::new(pattern.clone()));
                (self.match_whole(binding, &ast::Pattern { kind, span: pattern.span }, unit, nothing), unit)
            }
            _ => self.infer_target(binding.target, binding.span),
        };
        (term, ty, binding.span)
    }

    fn match_whole(
        &mut self,
        whole: &Binding,
        pattern: &ast::Pattern,
        result: Ty,
        body: impl FnOnce(&mut Self) -> Term,
    ) -> Term {
        let (scrutinee, ty) = self.infer_target(whole.target, pattern.span);
        let clauses =
            vec![self.scoped(|this| Clause::plain(vec![this.check_lazy_pattern(pattern, ty).0], body(this)))];
        let purpose = Purpose::PatternBinding(pattern.span);
        Term::Case(
            vec![scrutinee],
            Rc::new(Match { parameters: vec![ty], result, clauses, purpose, span: whole.span }),
        )
    }

    pub(super) fn check_bindings(&mut self, bindings: &[Binding]) -> Vec<Checked> {
        let mut declare = |binding: &Binding| {
            let scheme = Rc::new(self.converter().scheme(binding.signature?));
            self.set_scheme(binding.target, scheme.clone());
            Some(scheme)
        };
        let declared: Vec<_> = bindings.iter().map(&mut declare).collect();
        let groups = self.binding_groups(bindings);
        let check = |group: Vec<usize>| {
            let binding = &bindings[group[0]];
            let (Some(signature), Some(scheme)) = (binding.signature, &declared[group[0]]) else {
                return self.infer_group(&group, bindings);
            };
            let scoped = self.scoped_variables(signature, scheme);
            let term = self.check_against(scheme, scoped, Some(signature.body.span), |this, expected| {
                this.check_definition(binding, bindings, expected)
            });
            (scheme.variables.clone(), scheme.context.clone(), vec![(binding.target, term)])
        };
        groups.into_iter().map(check).collect()
    }

    /// The variables of a signature that the definition may name.
    fn scoped_variables<'s>(&mut self, signature: &ast::Scheme, scheme: &'s Scheme) -> &'s [TypeVar] {
        let Some(written) = &signature.variables else { return &[] };
        if self.has(Extension::ScopedTypeVariables) {
            return &scheme.variables;
        }
        self.unscoped_forall = self.unscoped_forall.or(written.first().map(|first| first.span));
        &[]
    }

    pub(super) fn set_scheme(&mut self, target: Target, scheme: Rc<Scheme>) {
        match target {
            Target::Global(value) => self.environment[value].scheme = Some(scheme),
            Target::Local(local) => {
                self.environment[local].ty = scheme.body;
                self.environment[local].scheme = Some(scheme);
            }
        }
    }

    pub(super) fn check_definition(
        &mut self,
        binding: &Binding,
        siblings: &[Binding],
        expected: Expected,
    ) -> Term {
        let name = binding.name.map(|name| name.name);
        let term = match binding.definition {
            Definition::Clauses(clauses) => {
                let outer = self.binder;
                if matches!(binding.target, Target::Global(_)) && is_unsafely_performed(clauses) {
                    self.binder = name;
                }
                let term = self.check_clauses(name.unwrap_or(Name::new("_")), clauses, expected);
                self.binder = outer;
                term
            }
            Definition::Expression(expression) => self.check(expression, expected),
            Definition::Foreign => name.map_or(Term::Invalid, |name| Term::Foreign(name, expected.ty)),
            Definition::Whole(pattern, rhs) => {
                self.scoped(|this| this.check_lazy_pattern(pattern, expected.ty));
                self.check_rhs(rhs, Purpose::PatternBinding(pattern.span), binding.span, expected)
            }
            Definition::Part { whole, pattern } => {
                self.match_whole(&siblings[whole], pattern, expected.ty, |this| {
                    let Some(local) = name.and_then(|name| this.local_named(name)) else {
                        return Term::Invalid;
                    };
                    let (span, ty) = (this.environment[local].span, this.environment[local].ty);
                    if this.adopt_polytype(expected.ty, ty) {
                        return Term::Local(local, vec![], span);
                    }
                    let (term, ty) = this.instantiated((Term::Local(local, vec![], span), ty), name, span);
                    this.expect(expected, ty, span, Culprit::Pattern);
                    term
                })
            }
        };
        self.note_exhaustion(binding.name.map_or(binding.span, |name| name.span));
        term
    }

    pub(super) fn check_clauses(&mut self, name: Name, clauses: &[ast::Clause], expected: Expected) -> Term {
        let (Some(first), Some(last)) = (clauses.first(), clauses.last()) else { return Term::Invalid };
        self.check_function(
            clauses,
            first.patterns.len(),
            Purpose::Function(name),
            first.span.to(last.span),
            expected,
        )
    }

    /// Runs `check` with the scheme's variables rigid and its context assumed.
    pub(super) fn check_against<T>(
        &mut self,
        scheme: &Scheme,
        scoped: &[TypeVar],
        signature: Option<Span>,
        check: impl FnOnce(&mut Self, Expected) -> T,
    ) -> T {
        self.scoped(|this| {
            this.level += 1;
            for &variable in &scheme.variables {
                this.environment.types.variable_state(variable).level = this.level;
            }
            this.type_scope.extend(this.environment.type_scope(scoped));
            if !scheme.variables.is_empty() || !scheme.context.is_empty() {
                this.assume(&scheme.context, &scheme.variables, signature);
            }
            check(this, Expected { ty: scheme.body, role: signature.map_or(Role::Any, Role::Signed) })
        })
    }

    /// `e :: σ` is `let x :: σ; x = e in x`.
    pub(super) fn check_annotated(
        &mut self,
        signature: &ast::Scheme,
        span: Span,
        expected: Expected,
        check: impl FnOnce(&mut Self, Expected) -> Term,
    ) -> Term {
        let scheme = self.converter().scheme(signature);
        let scoped = self.scoped_variables(signature, &scheme);
        let term = self.check_against(&scheme, scoped, Some(signature.body.span), check);
        let (arguments, ty) = self.instantiate(&scheme, Cause::Syntax("this signature"), span);
        self.expect(expected, ty, span, Culprit::Expression);
        if scheme.variables.is_empty() && scheme.context.is_empty() {
            return term;
        }
        let local = self.new_local(Name::new("annotated"), span, scheme.body);
        let groups = vec![Group {
            variables: scheme.variables,
            context: scheme.context,
            members: vec![(local, term)],
        }];
        Term::Let(
            Box::new(Bindings { groups, ..Bindings::default() }),
            Box::new(Term::Local(local, arguments, span)),
        )
    }
}

fn is_generated(name: Name) -> bool {
    Part::Matcher.is(name) || Part::Builder.is(name)
}

/// `x` in `!x = e` and `(x :: t) = e`.
fn lone_variable(pattern: &ast::Pattern) -> Option<Ident> {
    match &pattern.kind {
        PatternKind::Variable(name) => Some(Ident { name: *name, span: pattern.span }),
        PatternKind::Bang(inner) | PatternKind::Annotated(inner, _) => lone_variable(inner),
        _ => None,
    }
}

/// Whether the clauses are `x = unsafePerformIO …`.
fn is_unsafely_performed(clauses: &[ast::Clause]) -> bool {
    let [ast::Clause { patterns, rhs, .. }] = clauses else { return false };
    let Some(mut head) = rhs.branches.first().map(|branch| &branch.body) else { return false };
    loop {
        head = match &head.kind {
            ast::ExprKind::Variable(path) => {
                return patterns.is_empty() && path.name.as_str() == "unsafePerformIO";
            }
            ast::ExprKind::Apply(function, _) => function,
            ast::ExprKind::Operators(items) => match items.first() {
                Some(ast::ChainItem::Operand(first)) => first,
                _ => return false,
            },
            _ => return false,
        };
    }
}
