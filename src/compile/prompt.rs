//! Expressions and questions at a prompt.

use super::subject::{Subject, binding_of};
use super::{Added, Compiled, Compiler};
use crate::core::{Expr, Primitive, Var};
use crate::lower::Specialiser;
use crate::source::{Diagnostic, Name, Sources, Span};
use crate::syntax::{Extensions, ast};
use crate::types::{Flavour, Main, ModuleId, ValueId};

/// `return` at the type `IO`, under a name that no definition can hide.
pub const RETURN: &str = "the return of IO";

type Checked<T> = Result<T, Vec<Diagnostic>>;

/// An expression that is ready to run.
pub struct Line {
    pub action: Var,
    /// What the expression gives. It may be named once the action has returned.
    pub result: ValueId,
    pub warnings: Vec<Diagnostic>,
}

impl Compiler {
    /// Opens a prompt whose lines one machine will run.
    pub fn open_live_prompt(&mut self, loaded: Option<ModuleId>, sources: &mut Sources) {
        let (scope, io_return) =
            (self.open_prompt(loaded, sources), self.environment.wired_value("primReturn"));
        self.environment.name_value(scope, Name::new(RETURN), io_return);
        self.specialiser.go_live();
    }

    fn scope(&mut self, sources: &mut Sources) -> ModuleId {
        self.prompt.unwrap_or_else(|| self.open_prompt(None, sources))
    }

    /// Checks something in the prompt's scope, and leaves the scope as it is.
    fn aside(
        &mut self,
        imports: Vec<ast::Import>,
        body: ast::ModuleBody,
        sources: &mut Sources,
    ) -> Checked<Added> {
        let syntax = self.line_module(imports, body);
        let scope = self.scope(sources);
        self.add(syntax, Flavour::Prompt, Some(scope), false, sources)
    }

    fn check_expression(&mut self, expression: ast::Expr, sources: &mut Sources) -> Checked<(Main, Added)> {
        let added = self.aside(vec![], ast::ModuleBody::Expression(expression), sources)?;
        let main = self.environment[added.module].main.clone();
        Ok((main.ok_or_else(|| vec![Diagnostic::error("the line has no expression")])?, added))
    }

    /// Gives the warnings.
    pub fn declare(
        &mut self,
        declarations: Vec<ast::Declaration>,
        sources: &mut Sources,
    ) -> Checked<Vec<Diagnostic>> {
        let is_instance = |declaration: &ast::Declaration| {
            matches!(declaration.kind, ast::DeclarationKind::Instance(_) | ast::DeclarationKind::Deriving(..))
        };
        let has_instance = declarations.iter().any(is_instance);
        let added = self.add_line(vec![], ast::ModuleBody::Declarations(declarations), sources)?;
        if has_instance {
            self.specialiser.outdate_copies();
        }
        Ok(added.warnings)
    }

    /// `name` is what reports will call the result of an action.
    pub fn line(
        &mut self,
        expression: ast::Expr,
        name: Name,
        may_print: bool,
        sources: &mut Sources,
    ) -> Checked<Line> {
        let span = expression.span;
        let (mut main, Added { module, warnings }) = self.check_expression(expression, sources)?;
        if !main.is_action {
            return Ok(Line { action: self.entry(module, sources)?.main, result: main.value, warnings });
        }
        main.is_printed &= may_print;
        let result = self.environment.add_result(name, main.result, span, module);
        let action = self.specialiser.keeping_result(&main, result, &mut self.environment, sources)?;
        Ok(Line { action, result, warnings })
    }

    pub fn name_result(&mut self, name: Name, result: ValueId, sources: &mut Sources) {
        let scope = self.scope(sources);
        self.environment.name_value(scope, name, result);
    }

    /// The globals that were defined again since this was last asked.
    pub fn take_replaced(&mut self) -> Vec<Var> {
        self.specialiser.take_replaced()
    }

    /// A whole program of its own for the expression. It is refused if it would need something that
    /// exists only in the running machine, since another machine would start without that.
    pub fn closed_program(&mut self, expression: ast::Expr, sources: &mut Sources) -> Checked<Compiled> {
        let span = expression.span;
        let (main, Added { warnings, .. }) = self.check_expression(expression, sources)?;
        let mut specialiser = self.specialiser.afresh();
        let entry = specialiser.entry(&main, &mut self.environment, sources)?;
        self.refuse_live_values(&specialiser, span)?;
        Ok(Compiled {
            program: specialiser.program,
            entry,
            dialect: self.dialect,
            warnings,
            signatures: String::new(),
        })
    }

    /// As `closed_program`, for an expression that is not going to be printed.
    pub fn closed_subject(&mut self, expression: ast::Expr, sources: &mut Sources) -> Checked<Subject> {
        let span = expression.span;
        let Added { module, warnings } = self.aside(vec![], binding_of(expression), sources)?;
        let (mut specialiser, value) = (self.specialiser.afresh(), self.environment[module].values[0]);
        let term = specialiser.globals(&[value], &mut self.environment, sources)?[0];
        self.refuse_live_values(&specialiser, span)?;
        Ok(Subject::new(specialiser.program, term, warnings))
    }

    fn refuse_live_values(&self, specialiser: &Specialiser, span: Span) -> Checked<()> {
        for (value, var) in specialiser.copied_values() {
            let may_hold_state = || {
                self.environment.is_users(self.environment[value].module)
                    && specialiser.program.globals.get(&var).is_some_and(performs_unsafely)
                    && self.specialiser.copied_values().any(|(used, _)| used == value)
            };
            if self.environment.is_result(value) || may_hold_state() {
                return Err(vec![self.needs_live_value(value, span)]);
            }
        }
        Ok(())
    }

    fn needs_live_value(&self, value: ValueId, user: Span) -> Diagnostic {
        let value = &self.environment[value];
        Diagnostic::error(format!(
            "this needs `{}`, which comes from an action that ran at the prompt",
            value.name
        ))
        .label(user, "this would start afresh, on a machine of its own")
        .label(value.span, "the value exists only in the prompt's machine")
        .help("make it inside the expression, as in `do { m <- newMVar 0; … }`")
    }

    /// The most general type.
    pub fn type_of(&mut self, expression: ast::Expr, sources: &mut Sources) -> Checked<String> {
        let (scope, span) = (self.scope(sources), expression.span);
        if let ast::ExprKind::Variable(path) | ast::ExprKind::Constructor(path) = &expression.kind
            && let Some(declared) = self.environment.declared_type(scope, path)
        {
            return Ok(declared);
        }
        let rhs =
            ast::Rhs { branches: vec![ast::Guarded { guards: vec![], body: expression }], wheres: vec![] };
        let name = ast::Ident { name: Name::new("the expression"), span };
        let kind = ast::DeclarationKind::Function(name, vec![ast::Clause { patterns: vec![], rhs, span }]);
        let body = ast::ModuleBody::Declarations(vec![ast::Declaration { kind, span }]);
        let module = self.aside(vec![], body, sources)?.module;
        let scheme = self.environment.scheme_of(self.environment[module].values[0]);
        Ok(self.environment.show_scheme(&scheme))
    }

    pub fn kind_of(&mut self, syntax: &ast::Scheme, sources: &mut Sources) -> Checked<String> {
        let scope = self.scope(sources);
        self.environment.types.renew_budget();
        let kind = self.environment.kind_text(scope, syntax);
        let errors = self.take_diagnostics(sources).0;
        kind.filter(|_| errors.is_empty()).ok_or(errors)
    }

    /// For the lines that follow.
    pub fn set_language(&mut self, extensions: Extensions) {
        self.environment.loader.default_extensions = extensions;
    }

    pub fn describe(&mut self, path: &ast::Path, sources: &mut Sources) -> Checked<String> {
        let scope = self.scope(sources);
        self.environment.types.renew_budget();
        let text = self.environment.describe(scope, path, sources);
        let errors = std::mem::take(&mut self.environment.diagnostics);
        if text.is_empty() { Err(errors) } else { Ok(text) }
    }

    /// What the import offers, or without one what was loaded and defined.
    pub fn browse(&mut self, import: Option<ast::Import>, sources: &mut Sources) -> Checked<String> {
        let is_import = import.is_some();
        let added = self.aside(Vec::from_iter(import), ast::ModuleBody::Declarations(vec![]), sources)?;
        let scope = if is_import { added.module } else { self.scope(sources) };
        Ok(self.environment.browse(scope, is_import))
    }

    pub fn names_in_scope(&self) -> Vec<String> {
        self.prompt.map(|scope| self.environment.names_in_scope(scope)).unwrap_or_default()
    }
}

fn performs_unsafely(expr: &Expr) -> bool {
    match expr {
        Expr::Var(_) | Expr::Literal(_) => false,
        Expr::Lambda(_, inner) | Expr::At(_, inner) => performs_unsafely(inner),
        Expr::Apply(first, second) | Expr::Seq(first, second) => {
            performs_unsafely(first) || performs_unsafely(second)
        }
        Expr::Construct(_, fields) => fields.iter().any(performs_unsafely),
        Expr::Letrec(bindings, body) => {
            bindings.iter().map(|(_, bound)| bound).chain([&**body]).any(performs_unsafely)
        }
        Expr::Case(subject, alternatives) => {
            let bodies = alternatives.arms.iter().map(|(_, body)| body).chain(&alternatives.default);
            bodies.chain([&**subject]).any(performs_unsafely)
        }
        Expr::Operate(operation, operands) => {
            operation.primitive == Primitive::UnsafePerformIo || operands.iter().any(performs_unsafely)
        }
    }
}
