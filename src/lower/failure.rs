//! What goes wrong: failures compiled into the program, in GHC's words, and refusals to compile it.

use super::Lowering;
use crate::core::{Expr, Literal, Operation, Primitive, Site, Type};
use crate::source::{Diagnostic, Name, Span};
use crate::stack::StackGauge;
use crate::types::typed::{Mention, Purpose};
use crate::types::{ConstructorId, Node, Ty, ValueId};

/// Stands in for an expression once lowering has failed and its result will be dropped.
pub fn placeholder() -> Expr {
    Expr::Literal(Literal::Int(0))
}

impl Lowering<'_> {
    /// `file.hs:3:7`
    pub(super) fn start_of(&self, span: Span) -> String {
        let start = self.sources.position(span);
        format!("{}:{}:{}", self.sources.file_name(span), start.line, start.column)
    }

    /// `file.hs:3:7-20`, or `file.hs:(3,7)-(5,2)`.
    pub(super) fn extent_of(&self, span: Span) -> String {
        let file = self.sources.file_name(span);
        let (start, end) = (self.sources.position(span), self.sources.end_position(span));
        let last_column = end.column - 1;
        if start.line != end.line {
            format!("{file}:({},{})-({},{last_column})", start.line, start.column, end.line)
        } else if start.column < last_column {
            format!("{}-{last_column}", self.start_of(span))
        } else {
            self.start_of(span)
        }
    }

    pub(super) fn throw(&mut self, thrower: &str, message: &str, types: &[Ty], span: Span) -> Expr {
        let (value, message) = (self.environment.wired_value(thrower), self.text(message));
        self.call(value, types, Some(Mention::at(span)), vec![message])
    }

    pub(super) fn no_match(&mut self, purpose: Purpose, span: Span, ty: Ty) -> Expr {
        let what = match purpose {
            Purpose::Selector(name) => {
                return self.throw(
                    "recordError",
                    &format!("No match in record selector {name}"),
                    &[ty],
                    span,
                );
            }
            Purpose::Function(name) => format!("patterns in function {name}"),
            Purpose::Case => "patterns in case".into(),
            Purpose::Lambda => "patterns in lambda".into(),
            Purpose::MultiWayIf => "guards in multi-way if".into(),
            Purpose::PatternBinding(pattern) => format!("patterns in {}", self.sources.text(pattern)),
            Purpose::Update => "patterns in record update".into(),
        };
        self.throw("patternFail", &format!("{}: Non-exhaustive {what}\n", self.extent_of(span)), &[ty], span)
    }

    pub(super) fn missing_field(&mut self, name: Name, ty: Ty, span: Span) -> Expr {
        let (ty, place) = (self.ground(ty), self.extent_of(span));
        self.throw(
            "constructionError",
            &format!("{place}: Missing field in record construction {name}\n"),
            &[ty],
            span,
        )
    }

    pub(super) fn omitted_method(&mut self, method: ValueId, types: &[Ty], instance: Span) -> Expr {
        let (ty, name) = (self.type_of_value(method, types), self.environment[method].name);
        let message = format!(
            "{}: No instance nor default method for class operation {name}\n",
            self.extent_of(instance)
        );
        self.throw("noMethodError", &message, &[ty], instance)
    }

    /// `letrec x = x in x`, for a place that evaluation cannot reach.
    pub(super) fn bottom(&mut self, ty: Ty) -> Expr {
        let var = self.variable("unreachable", ty);
        Expr::Letrec(vec![(var, Expr::Var(var))], Box::new(Expr::Var(var)))
    }

    /// CHF's rule for `seq`. `how` names the construct that stands for one, unless it is `seq` itself.
    ///
    /// The library may force its own MVars, so there the rule applies only to what a template is given.
    pub(super) fn check_forced(&mut self, ty: Ty, span: Span, how: &str) {
        if !self.state.restricts_seq {
            return;
        }
        let is_given = matches!(self.environment.types.spine(ty).0, Node::Variable(_));
        let ground = self.ground(ty);
        let converted = self.core_type(ground);
        if !matches!(self.state.program.types.representation(converted), Type::Io(_) | Type::MVar(_))
            || !(is_given || self.current.is_users)
        {
            return;
        }
        let shown = self.environment.show(ground);
        let mut error = Diagnostic::error("the first argument of `seq` must not have an `IO` or `MVar` type");
        if self.current.is_users {
            let subject =
                if how.is_empty() { "here it has".into() } else { format!("{how} is a `seq`, and this has") };
            error = error.label(span, format!("{subject} the type `{shown}`"));
            let asked = self.current.request.and_then(|request| self.state.requests[request].origin);
            if let Some((origin, name)) = asked.filter(|_| is_given) {
                error = error.label(origin, format!("because of this use of `{name}`"));
            }
        } else if let Some((origin, name)) = self.origin() {
            error = error.label(origin, format!("`{name}` uses `seq`, here on the type `{shown}`"));
        }
        self.refuse(
            error
                .note("in CHF the monad laws hold only with this restriction; a `.hs` file does not have it"),
        );
    }

    pub(super) fn check_strict_fields(&mut self, constructor: ConstructorId, types: &[Ty], span: Span) {
        if self.state.restricts_seq
            && self.environment[constructor].fields.iter().any(|field| field.is_strict)
        {
            for (at, ty) in self.environment.fields_at(constructor, types).into_iter().enumerate() {
                if self.environment[constructor].fields[at].is_strict {
                    self.check_forced(ty, span, "a strict field");
                }
            }
        }
    }

    /// Only the first refusal is kept, since lowering goes on with placeholders.
    pub(super) fn refuse(&mut self, error: Diagnostic) -> Expr {
        if !self.has_failed() {
            self.environment.report(error);
        }
        placeholder()
    }

    pub(super) fn at_origin(&self, error: Diagnostic, label: &str) -> Diagnostic {
        match self.origin() {
            Some((span, _)) => error.label(span, label),
            None => error,
        }
    }

    /// Under `chf test`, only the cases that evaluate it are refused. The site's callee holds the reason.
    pub(super) fn lacking(&mut self, reason: &str, ty: Ty) -> Expr {
        if !self.state.is_for_tests {
            return self.refuse_lacking(reason);
        }
        let (span, result) = (self.origin().map(|(span, _)| span).unwrap_or_default(), self.core_type(ty));
        let site = Site::new(span, Name::new(reason), result);
        let number = Literal::Int(self.state.program.add_site(site).0.into());
        Expr::Operate(
            Operation { primitive: Primitive::Lack, result, site: None },
            vec![Expr::Literal(number)],
        )
    }

    pub(super) fn refuse_lacking(&mut self, reason: &str) -> Expr {
        let error = Diagnostic::error(reason);
        self.refuse(match self.origin() {
            Some((span, name)) => {
                error.label(span, format!("the program reaches it through this use of `{name}`"))
            }
            None => error,
        })
    }

    pub(super) fn refuse_endless_newtype(&mut self, name: Name, definition: Span) {
        let error = Diagnostic::error(format!(
            "chf does not support the newtype `{name}`, which wraps ever larger types"
        ));
        let mut error = self.at_origin(error, "this leads to it");
        if self.sources.is_users(definition) {
            error = error.label(definition, "defined here");
        }
        self.refuse(error.help("declare it with `data`"));
    }

    pub(super) fn exceed(&mut self, what: &str) {
        let error = Diagnostic::error(format!("specialising this program needs {what}"))
            .note("chf copies a definition for each type at which it is used, within a budget");
        self.refuse(self.at_origin(error, "the budget ran out here"));
    }

    pub(super) fn refuse_length(&mut self) {
        let definition = self
            .current
            .request
            .map(|request| self.state.requests[request].definition)
            .filter(|_| self.current.is_users);
        self.refuse(
            definition
                .into_iter()
                .fold(StackGauge::refusal(), |error, span| error.label(span, "in this definition")),
        );
    }

    pub(super) fn refuse_unresolved(&mut self, method: ValueId, types: &[Ty]) -> Expr {
        let ty = self.type_of_value(method, types);
        let message = format!(
            "no instance defines `{}` at the type `{}`",
            self.environment[method].name,
            self.environment.show(ty)
        );
        self.refuse(self.at_origin(Diagnostic::error(message), "needed here"))
    }

    pub(super) fn internal_error(&mut self, what: &str) -> Expr {
        self.refuse(Diagnostic::error(format!("internal error: {what}")))
    }
}
