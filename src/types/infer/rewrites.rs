//! Syntax that stands for other syntax: `rec`, `mdo` and parallel comprehensions (GHC User's Guide,
//! "The recursive do-notation" and "Parallel List Comprehensions").

use super::Inference;
use crate::source::{Diagnostic, Span};
use crate::syntax::Extension;
use crate::syntax::ast::{
    Clause, Declaration, DeclarationKind, Expr, ExprKind, Guarded, Ident, Pattern, PatternKind, Statement,
};
use crate::types::scope::{defined_twice, library_path};

impl Inference<'_> {
    /// The variables that a statement binds for those after it.
    pub(super) fn statement_variables(&self, statement: &Statement, found: &mut Vec<Ident>) {
        match statement {
            Statement::Bind(pattern, _) => self.pattern_variables(pattern, found),
            Statement::Expression(_) => {}
            Statement::Recursive(statements, _) => {
                statements.iter().for_each(|it| self.statement_variables(it, found))
            }
            Statement::Let(declarations) => {
                for declaration in declarations {
                    match &declaration.kind {
                        DeclarationKind::Function(name, _) => found.push(*name),
                        DeclarationKind::Pattern(pattern, _) => self.pattern_variables(pattern, found),
                        _ => {}
                    }
                }
            }
        }
    }

    fn variables_of(&self, statements: &[Statement]) -> Vec<Ident> {
        let mut variables = vec![];
        statements.iter().for_each(|statement| self.statement_variables(statement, &mut variables));
        variables
    }

    /// `vs <- mfix (\ ~vs -> do { statements; return vs })`
    pub(super) fn tied(&mut self, statements: &[Statement], span: Span) -> Statement {
        let variables = self.variables_of(statements);
        let (pattern, value) = bundle(&variables, span);
        let lazy = |pattern| Pattern { kind: PatternKind::Lazy(Box::new(pattern)), span };
        let parameter =
            if self.has(Extension::Strict) { lazy(lazy(pattern.clone())) } else { lazy(pattern.clone()) };
        let last = Statement::Expression(library_call("Chf.Base", "return", vec![value], span));
        let body = Expr { kind: ExprKind::Do([statements, &[last]].concat()), span };
        let function = Expr { kind: ExprKind::Lambda(vec![parameter], Box::new(body)), span };
        Statement::Bind(pattern, library_call("Control.Monad.Fix", "mfix", vec![function], span))
    }

    /// The statements of an `mdo`, with a `rec` round each smallest run that uses a later variable.
    pub(super) fn segments(&mut self, statements: &[Statement], span: Span) -> Vec<Statement> {
        let mut variables = self.variables_of(statements);
        variables.sort_by_key(|it| it.name);
        if let Some(pair) = variables.windows(2).find(|pair| pair[0].name == pair[1].name) {
            self.report(
                defined_twice(pair[0].name, pair[0].span, pair[1].span).note("an `mdo` cannot rebind a name"),
            );
            return statements.to_vec();
        }
        let reaches = self.furthest_uses(statements);
        let (mut segments, mut start) = (vec![], 0);
        while start < statements.len() {
            let (mut end, mut at) = (reaches[start].map_or(start, |reach| reach.max(start)), start);
            while at < end {
                at += 1;
                end = end.max(reaches[at].unwrap_or(0));
            }
            let is_recursive = end > start
                || reaches[start] == Some(start) && matches!(statements[start], Statement::Bind(..));
            segments.push(match is_recursive {
                true => Statement::Recursive(statements[start..=end].to_vec(), span),
                false => statements[start].clone(),
            });
            start = end + 1;
        }
        segments
    }

    /// `let !(# s, x #) = e; rest in body` is `case e of (# s, x #) -> let rest in body`, unless `e` uses what
    /// the `let` binds. A match performs `e` as a step of the thread, which a binding cannot.
    pub(super) fn let_as_case(&self, declarations: &[Declaration], body: &Expr, span: Span) -> Option<Expr> {
        let (first, rest) = declarations.split_first()?;
        let DeclarationKind::Pattern(Pattern { kind: PatternKind::Bang(pattern), .. }, rhs) = &first.kind
        else {
            return None;
        };
        let is_unboxed =
            matches!(pattern.kind, PatternKind::Constructor(path, _) if path.name.as_str().starts_with("(#"));
        let [Guarded { guards, body: bound }] = &rhs.branches[..] else { return None };
        let is_binding = |it: &Declaration| {
            matches!(it.kind, DeclarationKind::Pattern(..) | DeclarationKind::Function(..))
        };
        if !is_unboxed || !guards.is_empty() || !rhs.wheres.is_empty() || !rest.iter().all(is_binding) {
            return None;
        }
        let statements = [Statement::Expression(bound.clone()), Statement::Let(declarations.to_vec())];
        if self.furthest_uses(&statements)[0].is_some() {
            return None;
        }
        let inner = Expr { kind: ExprKind::Let(rest.to_vec(), Box::new(body.clone())), span };
        let clauses = vec![Clause::plain(vec![Pattern::clone(pattern)], inner)];
        Some(Expr { kind: ExprKind::Case(Box::new(bound.clone()), clauses), span })
    }

    /// `(vs, ws) <- zip [vs | …] [ws | …]`
    pub(super) fn zipped(&mut self, branches: &[Vec<Statement>], span: Span) -> Option<Statement> {
        let mut drawn = vec![];
        for branch in branches {
            let mut variables = self.variables_of(branch);
            variables.sort_by_key(|it| it.name);
            variables.dedup_by_key(|it| it.name);
            if let Some(implicit) = variables.iter().find(|it| it.name.as_str().starts_with('?')) {
                let error = Diagnostic::error("a parallel comprehension cannot bind an implicit parameter");
                self.report(error.label(implicit.span, "bound here"));
            }
            let (pattern, value) = bundle(&variables, span);
            drawn.push((
                pattern,
                Expr { kind: ExprKind::Comprehension(Box::new(value), branch.clone()), span },
            ));
        }
        let (pattern, source) = drawn.into_iter().rev().reduce(|(patterns, lists), (pattern, list)| {
            let pair = Pattern { kind: PatternKind::Tuple(vec![pattern, patterns]), span };
            (pair, library_call("Chf.Base", "zip", vec![list, lists], span))
        })?;
        Some(Statement::Bind(pattern, source))
    }
}

pub fn library_call(module: &str, name: &str, arguments: Vec<Expr>, span: Span) -> Expr {
    Expr { kind: ExprKind::Variable(library_path(module, name, span)), span }.applied_to(arguments)
}

/// A tree of pairs that holds the variables, as a pattern and as an expression. A lone variable is
/// paired with `()`, so that an implicit bang does not reach it.
fn bundle(variables: &[Ident], span: Span) -> (Pattern, Expr) {
    let unit = library_path("Chf.Base", "()", span);
    let half = |variables: &[Ident]| match *variables {
        [] => {
            (Pattern { kind: PatternKind::Wildcard, span }, Expr { kind: ExprKind::Constructor(unit), span })
        }
        [only] => (Pattern::variable(only), Expr::variable(only)),
        _ => bundle(variables, span),
    };
    let (left, right) = variables.split_at(variables.len() / 2);
    let (left, right) = (half(left), half(right));
    (
        Pattern { kind: PatternKind::Tuple(vec![left.0, right.0]), span },
        Expr { kind: ExprKind::Tuple(vec![Some(left.1), Some(right.1)]), span },
    )
}
