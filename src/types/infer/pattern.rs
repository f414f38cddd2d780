//! Patterns. Checking one brings its variables into scope.

use rustc_hash::FxHashMap;

use super::Inference;
use super::constraints::Cause;
use super::explain::Culprit;
use super::operators::{Item, Tree};
use crate::source::words::counted;
use crate::source::{Diagnostic, Name, Span};
use crate::syntax::Extension;
use crate::syntax::ast::{self, Literal, Path, PatternKind};
use crate::types::scope::{Entity, Lookup, Namespace, library_path, oversized_tuple};
use crate::types::synonyms::Part;
use crate::types::typed::{ConstructorPattern, Pattern, Term};
use crate::types::{ConstructorId, Environment, LocalId, Ty, TypeName};

impl Pattern {
    /// Whether some value fails to match, so that binding it in a `do` block needs `fail`.
    pub fn can_fail(&self, environment: &Environment) -> bool {
        match self {
            Pattern::Wildcard | Pattern::Lazy(..) => false,
            Pattern::Number(_) | Pattern::Char(_) => true,
            Pattern::As(_, inner) | Pattern::Bang(inner, ..) => inner.can_fail(environment),
            Pattern::View(view) => view.pattern.can_fail(environment),
            Pattern::Constructor(pattern) => {
                let owner = &environment[environment[pattern.constructor].owner];
                // The library's synonyms stand for constructors that are alone in their types.
                let is_alone =
                    environment.is_synonym(pattern.constructor) && !environment.is_users(owner.module);
                owner.constructors.len() > 1 && !is_alone
                    || pattern.fields.iter().any(|field| field.can_fail(environment))
            }
        }
    }
}

impl Inference<'_> {
    pub(super) fn check_patterns(&mut self, patterns: &[ast::Pattern], types: &[Ty]) -> Vec<Pattern> {
        let earlier = self.bound.len();
        let checked =
            patterns.iter().zip(types).map(|(pattern, &ty)| self.check_outermost(pattern, ty)).collect();
        self.report_repeated_variables(earlier);
        checked
    }

    pub(super) fn check_lone_pattern(&mut self, pattern: &ast::Pattern, ty: Ty) -> Pattern {
        let earlier = self.bound.len();
        let checked = self.check_outermost(pattern, ty);
        self.report_repeated_variables(earlier);
        checked
    }

    /// Under Strict a whole pattern has a bang, which a `~` takes away.
    fn check_outermost(&mut self, pattern: &ast::Pattern, ty: Ty) -> Pattern {
        match &pattern.kind {
            _ if !self.has(Extension::Strict) => self.check_pattern(pattern, ty),
            PatternKind::Lazy(inner) => self.check_pattern(inner, ty),
            _ => Pattern::Bang(Box::new(self.check_pattern(pattern, ty)), ty, pattern.span),
        }
    }

    fn report_repeated_variables(&mut self, earlier: usize) {
        let mut counts: FxHashMap<Name, usize> = FxHashMap::default();
        for at in earlier..self.bound.len() {
            let name = self.bound[at];
            let count = counts.entry(name).or_default();
            *count += 1;
            if let (2, [.., first, second]) = (*count, &self.locals[&name][..]) {
                let error = Diagnostic::error(format!("`{name}` is bound twice in one pattern"))
                    .label(self.environment[*second].span, "bound again here")
                    .label(self.environment[*first].span, "first bound here")
                    .help("use two names, and compare them in a guard");
                self.report(error);
            }
        }
    }

    /// Checks a pattern that is matched only when one of its variables is needed.
    pub(super) fn check_lazy_pattern(&mut self, pattern: &ast::Pattern, ty: Ty) -> (Pattern, Vec<LocalId>) {
        let (earlier, level, assumed) = (self.bound.len(), self.level, self.assumed);
        let checked = self.check_pattern(pattern, ty);
        // A match that may never be made proves nothing.
        self.assumed = assumed;
        if self.level > level {
            self.report(
                Diagnostic::error("an existential constructor cannot be matched lazily")
                    .label(pattern.span, "`let`, `where` and `~` match lazily")
                    .help("use `case`"),
            );
        }
        (checked, self.bound[earlier..].iter().filter_map(|&name| self.local_named(name)).collect())
    }

    pub(super) fn bind_variable(&mut self, name: Name, span: Span, ty: Ty) -> LocalId {
        let local = self.new_local(name, span, ty);
        self.bring_into_scope(local);
        local
    }

    pub(super) fn check_pattern(&mut self, pattern: &ast::Pattern, ty: Ty) -> Pattern {
        self.environment.types.grant_steps();
        let span = pattern.span;
        match &pattern.kind {
            PatternKind::Wildcard => Pattern::Wildcard,
            PatternKind::Variable(name) => Pattern::variable(self.bind_variable(*name, span, ty)),
            PatternKind::As(name, inner) => Pattern::As(
                self.bind_variable(name.name, name.span, ty),
                Box::new(self.check_pattern(inner, ty)),
            ),
            PatternKind::Annotated(inner, syntax) => {
                let declared = self.pattern_signature(syntax);
                if self.is_polytype(ty) && !self.is_polytype(declared) {
                    return self.instance_pattern(ty, span, |this, ty| {
                        this.expect(ty.into(), declared, span, Culprit::Pattern);
                        this.check_pattern(inner, declared)
                    });
                }
                if !self.adopt_polytype(ty, declared) {
                    self.expect(ty.into(), declared, span, Culprit::Pattern);
                }
                self.check_pattern(inner, declared)
            }
            _ if self.is_polytype(ty)
                && !matches!(pattern.kind, PatternKind::Bang(_) | PatternKind::Lazy(_)) =>
            {
                self.instance_pattern(ty, span, |this, ty| this.check_pattern(pattern, ty))
            }
            PatternKind::Literal(literal) => self.check_literal_pattern(literal, span, ty),
            PatternKind::Negated(literal) => self.check_number_pattern(literal, true, span, ty),
            PatternKind::Constructor(path, fields) if self.is_lacking(path) => {
                let (function, result) =
                    (ast::Expr { kind: ast::ExprKind::Variable(*path), span }, self.fresh());
                let function = self.check_view(&function, ty, result);
                for field in fields {
                    let ty = self.fresh();
                    self.check_pattern(field, ty);
                }
                Pattern::view(function, ty, result, Pattern::Wildcard)
            }
            PatternKind::View(function, inner) => {
                let result = self.fresh();
                Pattern::view(
                    self.check_view(function, ty, result),
                    ty,
                    result,
                    self.check_pattern(inner, result),
                )
            }
            PatternKind::Constructor(path, fields) => {
                self.check_positional(path, fields.len(), span, ty, |this, at, ty| {
                    this.check_pattern(&fields[at], ty)
                })
            }
            PatternKind::Operators(first, rest) => {
                let rest = rest.iter().flat_map(|(path, operand)| {
                    [Item::Operator(*path), Item::Operand(operand, operand.span)]
                });
                let tree = self.group(std::iter::once(Item::Operand(&**first, first.span)).chain(rest));
                tree.map_or(Pattern::Wildcard, |tree| self.check_pattern_tree(&tree, ty))
            }
            PatternKind::Record(path, fields) => self.check_record_pattern(path, fields, span, ty),
            PatternKind::Tuple(components) => {
                if components.len() > crate::types::MAX_TUPLE {
                    self.report(oversized_tuple(span));
                }
                let constructor =
                    TypeName::tuple(components.len()).map(|tuple| self.environment[tuple].constructors[0]);
                self.check_fields(constructor, components.len(), span, ty, |this, at, ty| {
                    this.check_pattern(&components[at], ty)
                })
            }
            PatternKind::List(elements) => {
                let element = self.fresh();
                let list = self.environment.types.list(element);
                self.expect(ty.into(), list, span, Culprit::Pattern);
                list_pattern(element, elements.iter().map(|it| self.check_pattern(it, element)).collect())
            }
            PatternKind::Lazy(inner) => {
                let (inner, variables) = self.check_lazy_pattern(inner, ty);
                Pattern::Lazy(Box::new(inner), variables, span)
            }
            PatternKind::Bang(inner) => Pattern::Bang(Box::new(self.check_pattern(inner, ty)), ty, span),
        }
    }

    /// Whether it is a constructor that only GHC has, and so is an error once it is reached.
    fn is_lacking(&mut self, path: &Path) -> bool {
        matches!(
            self.environment.lookup(self.module, Namespace::Value, path),
            Lookup::Missing | Lookup::Found(Entity::Value(_))
        ) && self.environment.stand_in(self.module, None, (Namespace::Value, path.name)).is_some()
    }

    fn check_view(&mut self, function: &ast::Expr, subject: Ty, result: Ty) -> Term {
        let ty = self.environment.types.function(subject, result);
        self.check(function, ty.into())
    }

    /// `"text"` is `((== "text") -> True)`.
    fn check_overloaded_string(&mut self, literal: &Literal, span: Span, ty: Ty) -> Pattern {
        let operator = ast::Operator { path: library_path("Chf.Base", "==", span) };
        let text = Box::new(ast::Expr { kind: ast::ExprKind::Literal(literal.clone()), span });
        let (test, truth) =
            (ast::Expr { kind: ast::ExprKind::RightSection(operator, text), span }, self.base_type("Bool"));
        let holds = Pattern::constructor(self.environment.wired_constructor("True"), vec![], vec![]);
        Pattern::view(self.check_view(&test, ty, truth), ty, truth, holds)
    }

    /// A type variable that is new in a pattern's signature names whatever type stands there.
    fn pattern_signature(&mut self, syntax: &ast::Type) -> Ty {
        for name in self.converter().unbound([syntax]) {
            let unknown = self.fresh();
            self.type_scope.push((name, unknown));
        }
        let level = self.level;
        let mut converter = self.converter();
        converter.wildcards = crate::types::convert::Wildcards::Unknown(level);
        let ty = converter.ty(syntax);
        if self.environment.is_users(self.module) {
            self.environment.check_kinds(&[], ty, syntax.span);
        }
        ty
    }

    fn check_literal_pattern(&mut self, literal: &Literal, span: Span, ty: Ty) -> Pattern {
        let character = self.environment.types.constructor(TypeName::CHAR);
        let (pattern, actual) = match literal {
            Literal::Unlifted(inner, hashes) => {
                let constructor = self.unlifted_constructor(inner, *hashes, span);
                return self.check_positional(&constructor, 1, span, ty, |this, _, ty| {
                    this.check_literal_pattern(inner, span, ty)
                });
            }
            Literal::String(_) if self.is_overloaded_string(ty) => {
                return self.check_overloaded_string(literal, span, ty);
            }
            Literal::Char(code) => (Pattern::Char(*code), character),
            Literal::String(codes) => (
                list_pattern(character, codes.iter().map(|&code| Pattern::Char(code)).collect()),
                self.environment.types.string(),
            ),
            _ => return self.check_number_pattern(literal, false, span, ty),
        };
        self.expect(ty.into(), actual, span, Culprit::Pattern);
        pattern
    }

    fn check_number_pattern(&mut self, literal: &Literal, is_negated: bool, span: Span, ty: Ty) -> Pattern {
        self.want_class("Eq", ty, Cause::Literal, span);
        Pattern::Number(self.number(literal, is_negated, span, ty))
    }

    fn check_pattern_tree(&mut self, tree: &Tree<ast::Pattern>, ty: Ty) -> Pattern {
        match tree {
            _ if self.is_too_deep(tree.span()) => Pattern::Wildcard,
            Tree::Leaf(pattern, _) => self.check_pattern(pattern, ty),
            Tree::Binary(path, operands, span) => {
                self.check_positional(path, 2, *span, ty, |this, at, ty| {
                    this.check_pattern_tree(&operands[at], ty)
                })
            }
            Tree::Negate(inner, _) => self.check_pattern_tree(inner, ty),
        }
    }

    fn check_positional(
        &mut self,
        path: &Path,
        count: usize,
        span: Span,
        ty: Ty,
        mut check_field: impl FnMut(&mut Self, usize, Ty) -> Pattern,
    ) -> Pattern {
        let mut constructor = self.resolve_constructor(path);
        if let Some(arity) = constructor
            .map(|it| self.environment[it].fields.len() - usize::from(self.hides_call_stack(it)))
            .filter(|&arity| arity != count)
        {
            let error =
                Diagnostic::error(format!("the constructor `{}` has {}", path.name, counted(arity, "field")))
                    .label(span, format!("this pattern gives it {count}"));
            self.report(match count {
                0 => error.help(format!(
                    "put it in parentheses with its fields: `({}{})`",
                    path.name,
                    " _".repeat(arity)
                )),
                _ => error,
            });
            constructor = None;
        }
        self.check_fields(constructor, count, span, ty, |this, at, ty| {
            if at < count { check_field(this, at, ty) } else { Pattern::Wildcard }
        })
    }

    /// Without a constructor, an error has been reported and the fields only bind their variables.
    pub(super) fn check_fields(
        &mut self,
        constructor: Option<ConstructorId>,
        count: usize,
        span: Span,
        ty: Ty,
        check_field: impl FnMut(&mut Self, usize, Ty) -> Pattern,
    ) -> Pattern {
        self.check_fields_in_order(constructor, count, None, span, ty, check_field)
    }

    pub(super) fn check_fields_in_order(
        &mut self,
        constructor: Option<ConstructorId>,
        count: usize,
        order: Option<Vec<usize>>,
        span: Span,
        ty: Ty,
        mut check_field: impl FnMut(&mut Self, usize, Ty) -> Pattern,
    ) -> Pattern {
        let Some(constructor) = constructor else {
            (0..count).for_each(|at| drop(check_field(self, at, Ty::ERROR)));
            return Pattern::Wildcard;
        };
        let (signature, owner) =
            (self.environment.signature_of(constructor), self.environment[constructor].owner);
        let type_arguments = self.fresh_types(self.environment[owner].parameters.len());
        let actual = self.environment.data_type(owner, &type_arguments);
        let matcher = self
            .environment
            .is_synonym(constructor)
            .then(|| self.environment.synonym_part(constructor, Part::Matcher));
        let matcher = matcher
            .flatten()
            .map(|matcher| self.global(matcher, Cause::Use(self.environment[constructor].name), span));
        match matcher.as_ref().and_then(|&(_, function)| self.split_function(function, span)) {
            Some((subject, result)) => {
                self.expect(ty.into(), subject, span, Culprit::Pattern)
                    && self.expect(actual.into(), result, span, Culprit::Pattern)
            }
            None => self.expect(ty.into(), actual, span, Culprit::Pattern),
        };

        let hidden = &signature.scheme.variables[type_arguments.len()..];
        self.level += u32::from(!hidden.is_empty() || self.environment.refines(constructor));
        let types = &mut self.environment.types;
        let existentials: Vec<_> =
            hidden.iter().map(|&it| types.new_variable(types.variable_name(it), self.level)).collect();
        let arguments = [type_arguments.clone(), types.variables(&existentials)].concat();
        let scheme = &signature.scheme;
        let context: Vec<_> =
            scheme.context.iter().map(|&it| types.substitute(it, &scheme.variables, &arguments)).collect();
        if !existentials.is_empty() || !context.is_empty() {
            self.assume(&context, &existentials, None);
        }

        let field_types = self.environment.fields_at(constructor, &arguments);
        let fields = field_types.iter().map(|_| Pattern::Wildcard).collect();
        let mut pattern = ConstructorPattern { constructor, type_arguments, existentials, fields, order };
        for at in pattern.positions().collect::<Vec<_>>() {
            pattern.fields[at] = check_field(self, at, field_types[at]);
        }
        let pattern = Pattern::Constructor(Box::new(pattern));
        match matcher {
            Some((function, _)) => Pattern::view(function, ty, actual, pattern),
            None => pattern,
        }
    }
}

fn list_pattern(element: Ty, elements: Vec<Pattern>) -> Pattern {
    elements
        .into_iter()
        .rev()
        .fold(Pattern::constructor(ConstructorId::NIL, vec![element], vec![]), |tail, head| {
            Pattern::constructor(ConstructorId::CONS, vec![element], vec![head, tail])
        })
}
