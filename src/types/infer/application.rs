//! Names, applications, operators and sections.

use std::rc::Rc;

use super::bindings::Target;
use super::constraints::Cause;
use super::explain::Culprit;
use super::implicit::is_implicit;
use super::operators::{self, Item, Tree};
use super::{Expected, Inference, Role};
use crate::source::{Diagnostic, Name, Span};
use crate::syntax::Extension;
use crate::syntax::ast::{self, ChainItem, ExprKind, Path};
use crate::types::convert::Wildcards;
use crate::types::derive::OWN_CONSTRUCTOR;
use crate::types::library::is_trusting;

use crate::types::scope::{Entity, Lookup, Namespace};
use crate::types::show::counted;
use crate::types::synonyms::{Part, UNDERLYING};
use crate::types::typed::{Clause, Match, Pattern, Purpose, Term};
use crate::types::{ConstructorId, LocalId, Source, Ty, TypeName};

#[derive(Clone, Copy)]
pub enum Operand<'a> {
    Written(&'a ast::Expr),
    Grouped(&'a Tree<'a, ast::Expr>),
    Name(&'a Path),
}

impl<'a> Operand<'a> {
    fn span(self) -> Span {
        match self {
            Operand::Written(expression) => expression.span,
            Operand::Grouped(tree) => tree.span(),
            Operand::Name(path) => path.span,
        }
    }
}

/// An application taken apart.
pub struct Call<'a> {
    pub head: Operand<'a>,
    type_arguments: Vec<&'a ast::Type>,
    pub arguments: Vec<Operand<'a>>,
}

impl Inference<'_> {
    pub(super) fn local_at(&self, path: &Path) -> Option<LocalId> {
        self.local_named(path.name).filter(|_| path.qualifier.is_none())
    }

    pub(super) fn resolve_value(&mut self, path: &Path) -> Option<Entity> {
        if let Some(owner) =
            self.derived_for.filter(|_| path.qualifier.is_some_and(|it| it.as_str() == OWN_CONSTRUCTOR))
        {
            let tag: usize = path.name.as_str().parse().ok()?;
            return Some(Entity::Constructor(self.environment[owner].constructors[tag]));
        }
        let found = self.environment.resolve(self.module, Namespace::Value, path, self.bound.iter().copied());
        self.error_count += usize::from(found.is_none());
        found
    }

    pub(super) fn resolve_constructor(&mut self, path: &Path) -> Option<ConstructorId> {
        match self.resolve_value(path)? {
            Entity::Constructor(constructor) => Some(constructor),
            _ => {
                let explanation = crate::types::absent::explanation(path.name.as_str());
                let message = format!("chf does not support the constructor `{}`", path.name);
                self.report(Diagnostic::error(explanation.unwrap_or(message)).label(path.span, "used here"));
                None
            }
        }
    }

    pub(super) fn names_base_value(&self, path: &Path, name: &str) -> bool {
        path.name.as_str() == name
            && self.local_at(path).is_none()
            && matches!(self.environment.lookup(self.module, Namespace::Value, path),
                Lookup::Found(Entity::Value(value)) if self.environment.is_base_value(value, name))
    }

    pub(super) fn is_users_text(&self) -> bool {
        self.environment.is_users(self.module) && self.derived_for.is_none()
    }

    /// `ErrorCall` has a second field, its call stack, which only the library sees.
    pub(super) fn hides_call_stack(&self, constructor: ConstructorId) -> bool {
        self.is_users_text()
            && self.environment.base_name(self.environment[constructor].owner) == Some("ErrorCall")
    }

    fn infer_name(&mut self, path: &Path) -> (Term, Ty) {
        if is_implicit(path.name) {
            return self.infer_implicit(path.name, path.span);
        }
        if let Some(local) = self.local_at(path) {
            return self.infer_target(Target::Local(local), path.span);
        }
        match self.resolve_value(path) {
            Some(Entity::Value(value)) if self.environment.is_hidden_field(value) => {
                self.report(
                    Diagnostic::error(format!("the field `{}` cannot be used as a function", path.name))
                        .label(path.span, "its type is existential")
                        .help("match on the constructor instead"),
                );
                (Term::Invalid, Ty::ERROR)
            }
            Some(Entity::Value(value))
                if self.is_users_text()
                    && matches!(self.environment[value].source, Source::Primitive(it, _) if is_trusting(it)) =>
            {
                self.report(
                    Diagnostic::error(format!("the primitive `{}` is internal to chf's library", path.name))
                        .label(path.span, "a program cannot use it")
                        .note("it relies on checks that the library makes first"),
                );
                (Term::Invalid, Ty::ERROR)
            }
            Some(Entity::Constructor(constructor)) if self.hides_call_stack(constructor) => {
                let build = self.environment.wired_value("errorCall");
                self.global(build, Cause::Use(path.name), path.span)
            }
            Some(Entity::Value(value)) => self.infer_target(Target::Global(self.as_read(value)), path.span),
            Some(Entity::Constructor(constructor))
                if path.qualifier.is_some_and(|it| it.as_str() == UNDERLYING) =>
            {
                self.infer_plain_constructor(constructor, path.span)
            }
            Some(Entity::Constructor(constructor)) => self.infer_constructor(constructor, path.span),
            _ => (Term::Invalid, Ty::ERROR),
        }
    }

    pub(super) fn infer_target(&mut self, target: Target, span: Span) -> (Term, Ty) {
        let (term, ty) = match target {
            Target::Global(value) => self.global(value, Cause::Use(self.environment[value].name), span),
            Target::Local(local) => {
                let (arguments, ty) = match self.environment[local].scheme.clone() {
                    Some(scheme) => self.instantiate(&scheme, Cause::Use(self.environment[local].name), span),
                    None => (vec![], self.environment[local].ty),
                };
                (Term::Local(local, arguments, span), ty)
            }
        };
        if let Some(trial) = &mut self.trial {
            trial.note_use(target, span, ty);
        }
        (term, ty)
    }

    pub(super) fn infer_constructor(&mut self, constructor: ConstructorId, span: Span) -> (Term, Ty) {
        if !self.environment.is_synonym(constructor) {
            return self.infer_plain_constructor(constructor, span);
        }
        let name = self.environment[constructor].name;
        let Some(builder) = self.environment.synonym_part(constructor, Part::Builder) else {
            self.report(
                Diagnostic::error(format!("the pattern synonym `{name}` can only be matched"))
                    .label(span, "used as an expression here")
                    .help("define it with `=`, or say under `where` how to build it"),
            );
            return (Term::Invalid, Ty::ERROR);
        };
        self.global(builder, Cause::Use(name), span)
    }

    fn infer_plain_constructor(&mut self, constructor: ConstructorId, span: Span) -> (Term, Ty) {
        let signature = self.environment.signature_of(constructor);
        let cause = Cause::Use(self.environment[constructor].name);
        let Some((written, general)) = &signature.written else {
            let (arguments, ty) = self.instantiate(&signature.scheme, cause, span);
            return (Term::Constructor(constructor, arguments, span), ty);
        };
        let (own, ty) = self.instantiate(written, cause, span);
        let arguments = general
            .iter()
            .map(|&it| self.environment.types.substitute(it, &written.variables, &own))
            .collect();
        (Term::Constructor(constructor, arguments, span), ty)
    }

    /// `f $ x` is read as `f x`, so that the type of `f` reaches `x`.
    pub(super) fn take_apart<'a>(&self, mut head: Operand<'a>) -> Call<'a> {
        let (mut type_arguments, mut arguments) = (vec![], vec![]);
        loop {
            head = match head {
                Operand::Written(expression) => match &expression.kind {
                    ExprKind::Variable(path) | ExprKind::Constructor(path) => Operand::Name(path),
                    ExprKind::Parenthesised(inner) => Operand::Written(inner),
                    ExprKind::Apply(function, given) if type_arguments.is_empty() => {
                        arguments.extend(given.iter().rev().map(Operand::Written));
                        Operand::Written(function)
                    }
                    ExprKind::ApplyType(function, ty) => {
                        type_arguments.push(ty);
                        Operand::Written(function)
                    }
                    _ => break,
                },
                Operand::Grouped(Tree::Leaf(expression, _)) => Operand::Written(expression),
                Operand::Grouped(Tree::Binary(operator, operands, _)) => {
                    let [left, right] = operands.each_ref().map(Operand::Grouped);
                    arguments.push(right);
                    if self.names_base_value(operator, "$") {
                        left
                    } else {
                        arguments.push(left);
                        Operand::Name(operator)
                    }
                }
                Operand::Grouped(Tree::Negate(..)) | Operand::Name(_) => break,
            };
        }
        arguments.reverse();
        type_arguments.reverse();
        Call { head, type_arguments, arguments }
    }

    fn check_operand(&mut self, operand: Operand, expected: Expected) -> Term {
        match operand {
            _ if self.is_too_deep(operand.span()) => Term::Invalid,
            _ if self.is_polytype(expected.ty) => {
                self.generalised(expected, |this, expected| this.check_operand(operand, expected))
            }
            Operand::Written(expression) | Operand::Grouped(&Tree::Leaf(expression, _)) => {
                self.check(expression, expected)
            }
            Operand::Grouped(Tree::Negate(inner, span)) => self.check_negation(inner, *span, expected),
            _ => self.check_application(operand, expected),
        }
    }

    pub(super) fn check_application(&mut self, whole: Operand, expected: Expected) -> Term {
        self.environment.types.grant_steps();
        let call = self.take_apart(whole);
        self.check_call(call, whole.span(), expected)
    }

    fn check_call(&mut self, call: Call, span: Span, expected: Expected) -> Term {
        let earlier_wanted = self.wanted.len();
        let (head, ty) = self.infer_head(&call);
        let name = if let Operand::Name(path) = call.head { Some(path.name) } else { None };
        let culprit = Culprit::of_call(name, &head, call.arguments.len());
        self.apply(head, ty, &call.arguments, span, culprit, expected, earlier_wanted)
    }

    /// Applies a function of the base library that syntax stands for.
    pub(super) fn check_wired_call(
        &mut self,
        name: &str,
        cause: Cause,
        arguments: &[Operand],
        span: Span,
        expected: Expected,
    ) -> Term {
        let (earlier_wanted, value) = (self.wanted.len(), self.environment.wired_value(name));
        let (head, ty) = self.global(value, cause, span);
        self.apply(head, ty, arguments, span, Culprit::Expression, expected, earlier_wanted)
    }

    #[expect(clippy::too_many_arguments, reason = "the two callers differ in every one")]
    fn apply(
        &mut self,
        head: Term,
        head_type: Ty,
        arguments: &[Operand],
        span: Span,
        culprit: Culprit,
        expected: Expected,
        earlier_wanted: usize,
    ) -> Term {
        let (mut declared, mut result) = self.environment.types.parameters(head_type, arguments.len());
        let mut instantiations = vec![];
        while self.is_polytype(result) {
            let opened = self.open_polytype(result, culprit.name(), span);
            let (further, rest) =
                self.environment.types.parameters(opened.body, arguments.len() - declared.len());
            instantiations.push((declared.len(), std::mem::replace(&mut result, rest), opened));
            declared.extend(further);
        }
        if declared.len() < arguments.len() && self.environment.types.head(result).is_some() {
            // With too many arguments, the types of the others say little.
            declared.fill(Ty::ERROR);
        } else if declared.len() == arguments.len() {
            // A failure is reported below, once the arguments have made the type more telling.
            let _ = self.unify(expected.ty, result, span);
        }
        let mut terms = Vec::with_capacity(arguments.len());
        for (at, &argument) in arguments.iter().enumerate() {
            let ty = declared.get(at).copied().unwrap_or_else(|| {
                let split = self.split_function(result, span).unwrap_or_else(|| {
                    self.report_extra_argument(culprit, head_type, at, argument.span());
                    (Ty::ERROR, Ty::ERROR)
                });
                result = split.1;
                split.0
            });
            let role = culprit.name().map_or(Role::Any, |name| Role::Argument(name, at as u32 + 1));
            let outer = self.binder;
            self.binder = self.binder_for(culprit, arguments, at);
            terms.push(self.check_operand(argument, Expected { ty, role }));
            self.binder = outer;
        }
        if !self.expect(expected, result, span, culprit) {
            self.wanted.truncate(earlier_wanted);
        }
        let (mut terms, mut taken) = (terms.into_iter(), 0);
        let head = instantiations.into_iter().fold(head, |head, (before, polytype, opened)| {
            let count = before - std::mem::replace(&mut taken, before);
            head.applied_to(terms.by_ref().take(count).collect()).instantiated(polytype, opened)
        });
        head.applied_to(terms.collect())
    }

    fn infer_head(&mut self, call: &Call) -> (Term, Ty) {
        let inferred = match call.head {
            Operand::Name(path) => self.infer_name(path),
            other => {
                let ty = self.fresh();
                (self.check_operand(other, ty.into()), ty)
            }
        };
        let name = if let Operand::Name(path) = call.head { Some(path.name) } else { None };
        let (mut head, ty) = self.instantiated(inferred, name, call.head.span());
        if !call.type_arguments.is_empty() && !matches!(head, Term::Invalid) {
            let open = self.type_parameters(&head);
            self.apply_types(&open, ty, &call.type_arguments);
        }
        if let Term::Global(occurrence) = &mut head
            && self.is_users_text()
        {
            occurrence.mention.subjects = std::array::from_fn(|at| self.subject(*call.arguments.get(at)?, 0));
        }
        (head, ty)
    }

    /// The unknowns that type applications fill, in order.
    fn type_parameters(&mut self, head: &Term) -> Vec<Ty> {
        match head {
            Term::Constructor(constructor, arguments, _)
                if let Some((written, general)) = &self.environment.signature_of(*constructor).written =>
            {
                let own = self.environment.types.variables(&written.variables);
                own.iter()
                    .filter_map(|variable| Some(arguments[general.iter().position(|it| it == variable)?]))
                    .collect()
            }
            Term::Local(_, arguments, _) | Term::Constructor(_, arguments, _) => arguments.clone(),
            Term::Global(occurrence) => occurrence.type_arguments.clone(),
            Term::Instantiate(it) => [self.type_parameters(&it.term), it.opened.arguments.clone()].concat(),
            // What an expression with a signature comes to.
            Term::Let(_, body) => self.type_parameters(body),
            _ => vec![],
        }
    }

    fn apply_types(&mut self, open: &[Ty], head_type: Ty, written: &[&ast::Type]) {
        for (&unknown, syntax) in open.iter().zip(written) {
            let level = self.level;
            let mut converter = self.converter();
            converter.wildcards = Wildcards::Unknown(level);
            let ty = converter.type_or_constraint(syntax);
            self.expect(unknown.into(), ty, syntax.span, Culprit::Expression);
            if self.environment.is_users(self.module) {
                self.environment.check_kinds(&[], head_type, syntax.span);
            }
        }
        if let Some(extra) = written.get(open.len()) {
            let message =
                format!("this takes {}, but has {}", counted(open.len(), "type argument"), written.len());
            self.report(Diagnostic::error(message).label(extra.span, "one too many"));
        }
    }

    fn check_negation(&mut self, inner: &Tree<ast::Expr>, span: Span, expected: Expected) -> Term {
        if let Tree::Leaf(ast::Expr { kind: ExprKind::Literal(literal), .. }, _) = inner
            && matches!(literal, ast::Literal::Integer(_) | ast::Literal::Fractional { .. })
        {
            return Term::Number(self.number(literal, true, span, expected.ty));
        }
        self.check_wired_call(
            "negate",
            Cause::Syntax("this minus sign"),
            &[Operand::Grouped(inner)],
            span,
            expected,
        )
    }

    fn group_chain<'a>(&mut self, items: &'a [ChainItem]) -> Option<Tree<'a, ast::Expr>> {
        self.group(items.iter().map(|item| match item {
            ChainItem::Operand(operand) => Item::Operand(operand, operand.span),
            ChainItem::Operator(operator) => Item::Operator(operator.path),
            ChainItem::Negate(span) => Item::Negate(*span),
        }))
    }

    pub(super) fn check_chain(&mut self, items: &[ChainItem], expected: Expected) -> Term {
        self.group_chain(items)
            .map_or(Term::Invalid, |tree| self.check_operand(Operand::Grouped(&tree), expected))
    }

    /// Groups the operand of a section, which must bind tighter than the section's operator.
    fn section_operand<'a>(
        &mut self,
        operand: &'a ast::Expr,
        operator: &Path,
        is_left: bool,
    ) -> Option<Tree<'a, ast::Expr>> {
        let ExprKind::Operators(items) = &operand.kind else {
            return Some(Tree::Leaf(operand, operand.span));
        };
        let tree = self.group_chain(items)?;
        let inner =
            if let Tree::Binary(inner, ..) = &tree { self.fixity(inner) } else { operators::NEGATION };
        let binds_tighter = if is_left { operators::keeps_operand } else { operators::takes_operand_from };
        if !binds_tighter(inner, self.fixity(operator)) {
            let error = Diagnostic::error(format!(
                "the operand of this `{}` section needs parentheses",
                operator.name
            ));
            self.report(error.label(operand.span, "its operator binds less tightly"));
        }
        Some(tree)
    }

    pub(super) fn check_left_section(
        &mut self,
        operand: &ast::Expr,
        operator: &Path,
        span: Span,
        expected: Expected,
    ) -> Term {
        let Some(tree) = self.section_operand(operand, operator, true) else { return Term::Invalid };
        let call = Call {
            head: Operand::Name(operator),
            type_arguments: vec![],
            arguments: vec![Operand::Grouped(&tree)],
        };
        let term = self.check_call(call, span, expected);
        if self.environment.types.head(expected.ty).is_some_and(|head| head != TypeName::FUNCTION) {
            self.need(Extension::PostfixOperators, span);
        }
        term
    }

    /// `(• e)` is `case e of y -> \x -> x • y`, so that `e` is evaluated at most once.
    pub(super) fn check_right_section(
        &mut self,
        operator: &Path,
        operand: &ast::Expr,
        span: Span,
        expected: Expected,
    ) -> Term {
        let Some(tree) = self.section_operand(operand, operator, false) else { return Term::Invalid };
        let function = self.infer_name(operator);
        let (function, function_type) = self.instantiated(function, Some(operator.name), operator.span);
        let (declared, result) = self.environment.types.parameters(function_type, 2);
        let [left, right, result] = match declared[..] {
            [left, right] => [left, right, result],
            _ => [self.fresh(), self.fresh(), self.fresh()],
        };
        let binary = self.environment.types.functions(&[left, right], result);
        self.expect(binary.into(), function_type, operator.span, Culprit::Expression);
        let section = self.environment.types.function(left, result);
        let _ = self.unify(expected.ty, section, span);
        let operand = self.check_operand(
            Operand::Grouped(&tree),
            Expected { ty: right, role: Role::Argument(operator.name, 2) },
        );
        self.expect(expected, section, span, Culprit::Expression);

        let (x, y) =
            (self.new_local(Name::new("x"), span, left), self.new_local(Name::new("y"), span, right));
        let body = function.applied_to([x, y].map(|local| Term::Local(local, vec![], span)).into());
        let function = Term::Function(self.abstraction(&[x], body, result, span));
        Term::Case(vec![operand], self.abstraction(&[y], function, section, span))
    }

    /// `\x y -> body`
    pub(super) fn abstraction(
        &self,
        parameters: &[LocalId],
        body: Term,
        result: Ty,
        span: Span,
    ) -> Rc<Match> {
        Rc::new(Match {
            parameters: parameters.iter().map(|&local| self.environment[local].ty).collect(),
            result,
            clauses: vec![Clause::plain(parameters.iter().copied().map(Pattern::variable).collect(), body)],
            purpose: Purpose::Lambda,
            span,
        })
    }
}
