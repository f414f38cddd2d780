//! Records: construction, update, patterns and selectors (Report, section 3.15).

use std::rc::Rc;

use super::explain::Culprit;
use super::{Expected, Inference};
use crate::source::{Diagnostic, Name, Span};
use crate::syntax::Extension;
use crate::syntax::ast::{self, ExprKind, Fields, Path};
use crate::types::scope::{self, Entity, Lookup, Namespace};
use crate::types::typed::{Clause, ConstructorPattern, Match, Pattern, Purpose, Term};
use crate::types::{ConstructorId, LocalId, Source, Ty, TypeName, ValueId};

impl Inference<'_> {
    /// The names of a constructor's fields, without reporting anything.
    pub(super) fn field_names(&self, constructor: &Path) -> Vec<Name> {
        let Lookup::Found(Entity::Constructor(found)) =
            self.environment.lookup(self.module, Namespace::Value, constructor)
        else {
            return vec![];
        };
        self.selectors(found)
            .filter(|&selector| self.sees_field(selector))
            .map(|selector| self.environment[selector].name)
            .collect()
    }

    /// `..` stands only for the fields that are in scope.
    fn sees_field(&self, selector: ValueId) -> bool {
        self.environment.is_in_scope(self.module, Entity::Value(selector))
    }

    fn wildcard_field(&self, constructor: ConstructorId, at: usize) -> Option<Name> {
        let selector = self.environment[constructor].fields[at].selector.filter(|&it| self.sees_field(it))?;
        Some(self.environment[selector].name)
    }

    fn selectors(&self, constructor: ConstructorId) -> impl Iterator<Item = ValueId> {
        self.environment[constructor].fields.iter().filter_map(|field| field.selector)
    }

    /// For each field of the constructor, the entry that names it.
    fn arrange<'a, T>(
        &mut self,
        constructor: ConstructorId,
        fields: &'a Fields<T>,
    ) -> Vec<Option<&'a (Path, Option<T>)>> {
        let names: Vec<_> =
            self.selectors(constructor).map(|selector| self.environment[selector].name).collect();
        let mut arranged = vec![None; self.environment[constructor].fields.len()];
        for entry @ (path, _) in &fields.listed {
            match names.iter().position(|&name| name == path.name) {
                Some(at) => {
                    if !matches!(
                        self.environment.lookup(self.module, Namespace::Value, path),
                        Lookup::Found(_)
                    ) {
                        self.need(Extension::DisambiguateRecordFields, path.span);
                    }
                    if let Some((first, _)) = arranged[at].replace(entry) {
                        self.report(given_twice(first, path));
                    }
                }
                None => {
                    let message =
                        format!("`{}` has no field `{}`", self.environment[constructor].name, path.name);
                    let error =
                        Diagnostic::error(message).label(path.span, "not a field of this constructor");
                    self.report(scope::suggesting(error, path.name, names.iter().copied()));
                }
            }
        }
        arranged
    }

    pub(super) fn field_name(&self, constructor: ConstructorId, at: usize) -> Option<Name> {
        self.environment[constructor].fields[at].selector.map(|selector| self.environment[selector].name)
    }

    pub(super) fn check_record_pattern(
        &mut self,
        path: &Path,
        fields: &Fields<ast::Pattern>,
        span: Span,
        ty: Ty,
    ) -> Pattern {
        let errors = self.error_count;
        let found = self
            .resolve_constructor(path)
            .map(|constructor| (constructor, self.arrange(constructor, fields)));
        let check_entry = |this: &mut Self, (path, pattern): &(Path, Option<ast::Pattern>), ty| match pattern
        {
            Some(pattern) => this.check_pattern(pattern, ty),
            None => Pattern::variable(this.bind_variable(path.name, path.span, ty)),
        };
        let Some((constructor, arranged)) = found.filter(|_| self.error_count == errors) else {
            return self.check_fields(None, fields.listed.len(), span, ty, |this, at, ty| {
                check_entry(this, &fields.listed[at], ty)
            });
        };
        // Fields are matched in the order in which they are written (Report, section 3.17.2).
        let mut order: Vec<_> = (0..arranged.len()).collect();
        order.sort_by_key(|&at| arranged[at].map_or(u32::MAX, |(path, _)| path.span.start));
        let is_usual = order.iter().filter(|&&at| arranged[at].is_some()).is_sorted();
        self.check_fields_in_order(
            Some(constructor),
            arranged.len(),
            (!is_usual).then_some(order),
            span,
            ty,
            |this, at, ty| match (arranged[at], fields.wildcard, this.wildcard_field(constructor, at)) {
                (Some(entry), ..) => check_entry(this, entry, ty),
                (None, Some(span), Some(name)) => Pattern::variable(this.bind_variable(name, span, ty)),
                _ => Pattern::Wildcard,
            },
        )
    }

    fn check_field_value(&mut self, (path, value): &(Path, Option<ast::Expr>), ty: Ty) -> Term {
        match value {
            Some(value) => self.check(value, ty.into()),
            None => self.check_pun(path.name, path.span, ty),
        }
    }

    fn check_pun(&mut self, name: Name, span: Span, ty: Ty) -> Term {
        self.check(
            &ast::Expr { kind: ExprKind::Variable(Path { qualifier: None, name, span }), span },
            ty.into(),
        )
    }

    pub(super) fn check_construction(
        &mut self,
        path: &Path,
        fields: &Fields<ast::Expr>,
        span: Span,
        expected: Expected,
    ) -> Term {
        let errors = self.error_count;
        let Some(constructor) = self.resolve_constructor(path) else { return Term::Invalid };
        let arranged = self.arrange(constructor, fields);
        let is_sound = self.error_count == errors;
        let (head, ty) = self.infer_constructor(constructor, path.span);
        if matches!(head, Term::Invalid) {
            return head;
        }
        let (types, record) = self.environment.types.parameters(ty, arranged.len());
        self.checking_shape(record, span, expected, |this| {
            let field = |(at, ty)| match (arranged[at], fields.wildcard, this.wildcard_field(constructor, at))
            {
                (Some(entry), ..) => this.check_field_value(entry, ty),
                (None, Some(span), Some(name)) if this.local_named(name).is_some() => {
                    this.check_pun(name, span, ty)
                }
                _ if is_sound => this.missing_field(constructor, at, ty, span),
                _ => Term::Invalid,
            };
            head.applied_to(types.into_iter().enumerate().map(field).collect())
        })
    }

    fn missing_field(&mut self, constructor: ConstructorId, at: usize, ty: Ty, span: Span) -> Term {
        let name = self.field_name(constructor, at).unwrap_or(self.environment[constructor].name);
        if self.environment[constructor].fields[at].is_strict {
            self.report(
                Diagnostic::error(format!("the strict field `{name}` is missing"))
                    .label(span, "it must be given here"),
            );
        } else if self.environment.is_users(self.module) {
            let warning = Diagnostic::warning(format!("the field `{name}` is missing"));
            self.environment.report(warning.label(span, "using it will be an error"));
        }
        Term::MissingField(name, ty, span)
    }

    fn resolve_field(&mut self, path: &Path) -> Option<(ValueId, TypeName)> {
        if let Entity::Value(selector) = self.resolve_value(path)?
            && let Source::Field(owner) = self.environment[selector].source
        {
            return Some((selector, owner));
        }
        self.report(
            Diagnostic::error(format!("`{}` is not a record field", path.name))
                .label(path.span, "updated here"),
        );
        None
    }

    /// `r { f = e }` is a match on `r` and `e` that rebuilds each constructor with that field.
    pub(super) fn check_update(
        &mut self,
        record: &ast::Expr,
        fields: &Fields<ast::Expr>,
        span: Span,
        expected: Expected,
    ) -> Term {
        let resolved: Option<Vec<_>> =
            fields.listed.iter().map(|(path, _)| self.resolve_field(path)).collect();
        let Some(resolved) = resolved else { return Term::Invalid };
        let Some(constructors) = self.updatable(&resolved, fields, span) else { return Term::Invalid };
        let owner = self.environment[constructors[0]].owner;
        let arity = self.environment[owner].parameters.len();
        let (before, after) = (self.fresh_types(arity), self.fresh_types(arity));
        let mut parameters = vec![self.environment.data_type(owner, &before)];
        parameters.extend(self.fresh_types(resolved.len()));
        let result = self.environment.data_type(owner, &after);

        let mut clauses = vec![];
        for constructor in constructors {
            let existentials = self.environment.signature_of(constructor).scheme.variables[arity..].to_vec();
            let hidden = self.environment.types.variables(&existentials);
            let [old_types, new_types] = [&before, &after].map(|given| [&given[..], &hidden].concat());
            let [old, new] =
                [&old_types, &new_types].map(|types| self.environment.fields_at(constructor, types));
            // The new value has the old one's context, so that must be the same.
            let [old_context, new_context] =
                [&old_types, &new_types].map(|types| self.environment.context_at(constructor, types));
            for (old, new) in old_context.into_iter().zip(new_context) {
                self.expect(old.into(), new, span, Culprit::Expression);
            }
            let locals: Vec<LocalId> =
                new.iter().map(|&ty| self.new_local(Name::new("field"), span, ty)).collect();
            let mut kept = vec![];
            let mut patterns: Vec<_> = parameters.iter().map(|_| Pattern::Wildcard).collect();
            for (at, &local) in locals.iter().enumerate() {
                let selector = self.environment[constructor].fields[at].selector;
                let updated = resolved.iter().position(|&(it, _)| Some(it) == selector);
                if let Some(updated) = updated {
                    self.adopt_polytype(parameters[updated + 1], new[at]);
                }
                self.expect(
                    new[at].into(),
                    updated.map_or(old[at], |it| parameters[it + 1]),
                    span,
                    Culprit::Expression,
                );
                kept.push(Pattern::variable(local));
                if let Some(updated) = updated {
                    std::mem::swap(&mut kept[at], &mut patterns[updated + 1]);
                }
            }
            let pattern = ConstructorPattern {
                constructor,
                type_arguments: before.clone(),
                existentials,
                fields: kept,
                order: None,
            };
            patterns[0] = Pattern::Constructor(Box::new(pattern));
            let fields = locals.into_iter().map(|local| Term::Local(local, vec![], span)).collect();
            clauses.push(Clause::plain(
                patterns,
                Term::Constructor(constructor, new_types, span).applied_to(fields),
            ));
        }
        self.keep_untouched_parameters(owner, &resolved, &before, &after);
        self.checking_shape(result, span, expected, |this| {
            let mut scrutinees = vec![this.check(record, parameters[0].into())];
            scrutinees.extend(
                fields
                    .listed
                    .iter()
                    .zip(&parameters[1..])
                    .map(|(entry, &ty)| this.check_field_value(entry, ty)),
            );
            Term::Case(
                scrutinees,
                Rc::new(Match { parameters, result, clauses, purpose: Purpose::Update, span }),
            )
        })
    }

    /// An update can change only the type parameters that its fields mention.
    fn keep_untouched_parameters(
        &mut self,
        owner: TypeName,
        updated: &[(ValueId, TypeName)],
        before: &[Ty],
        after: &[Ty],
    ) {
        let mut mentioned = vec![];
        for &(selector, _) in updated {
            for field in self.environment.field_types(owner, selector) {
                mentioned.extend(self.environment.types.leaves(field));
            }
        }
        for (at, parameter) in self.environment[owner].parameters.clone().into_iter().enumerate() {
            if !mentioned.contains(&crate::types::Node::Variable(parameter)) {
                let _ = self.environment.types.unify(before[at], after[at]);
            }
        }
    }

    /// The constructors that have all the fields of an update.
    fn updatable(
        &mut self,
        resolved: &[(ValueId, TypeName)],
        fields: &Fields<ast::Expr>,
        span: Span,
    ) -> Option<Vec<ConstructorId>> {
        let repeated = (0..resolved.len())
            .find_map(|at| Some((resolved[..at].iter().position(|it| *it == resolved[at])?, at)));
        let mut constructors = resolved
            .first()
            .map(|&(_, owner)| self.environment[owner].constructors.clone())
            .unwrap_or_default();
        constructors.retain(|&it| {
            resolved.iter().all(|&(selector, _)| self.environment.field_position(it, selector).is_some())
        });
        let refusal = |message| Diagnostic::error(message).label(span, "in this update");
        let error = if let Some((first, second)) = repeated {
            given_twice(&fields.listed[first].0, &fields.listed[second].0)
        } else if resolved.is_empty() || fields.wildcard.is_some() {
            refusal("a record update must name each field that it changes")
        } else if constructors.is_empty() {
            refusal("no constructor has all of these fields")
        } else if resolved.iter().any(|&(selector, _)| self.environment.is_hidden_field(selector)) {
            refusal("a field whose type is existential cannot be updated")
        } else {
            return Some(constructors);
        };
        self.report(error);
        None
    }

    pub(super) fn selector_body(&mut self, selector: ValueId, owner: TypeName) -> Term {
        let (scheme, name, span) = (
            self.environment.scheme_of(selector),
            self.environment[selector].name,
            self.environment[selector].span,
        );
        let (parameters, result) = self.environment.types.parameters(scheme.body, 1);
        let record = parameters.first().and_then(|&record| self.environment.representation(record));
        let type_arguments = record.map(|(_, arguments)| arguments).unwrap_or_default();
        let mut clauses = vec![];
        for constructor in self.environment[owner].constructors.clone() {
            let Some(position) = self.environment.field_position(constructor, selector) else { continue };
            let (local, signature) =
                (self.new_local(name, span, result), self.environment.signature_of(constructor));
            let field = |at| if at == position { Pattern::variable(local) } else { Pattern::Wildcard };
            let (types, hidden) =
                (&mut self.environment.types, &signature.scheme.variables[type_arguments.len()..]);
            let pattern = ConstructorPattern {
                constructor,
                type_arguments: type_arguments.clone(),
                existentials: hidden
                    .iter()
                    .map(|&it| types.new_variable(types.variable_name(it), 0))
                    .collect(),
                fields: (0..signature.fields.len()).map(field).collect(),
                order: None,
            };
            clauses.push(Clause::plain(
                vec![Pattern::Constructor(Box::new(pattern))],
                Term::Local(local, vec![], span),
            ));
        }
        Term::Function(Rc::new(Match { parameters, result, clauses, purpose: Purpose::Selector(name), span }))
    }
}

fn given_twice(first: &Path, second: &Path) -> Diagnostic {
    Diagnostic::error(format!("the field `{}` is given twice", first.name))
        .label(second.span, "given again here")
        .label(first.span, "first given here")
}
