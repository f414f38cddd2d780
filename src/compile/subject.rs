//! An expression to trace. It is not printed, so it needs no `Show` instance, and it may have free variables.

use indexmap::IndexMap;

use super::{Compiler, Input};
use crate::core::{Expr, Program, Type, TypeId, Var};
use crate::source::{Diagnostic, Dialect, Name, Sources};
use crate::syntax::ast;
use crate::types::Flavour;

pub struct Subject {
    pub program: Program,
    /// The global whose definition is the expression.
    pub term: Var,
    pub free: Vec<Var>,
    pub warnings: Vec<Diagnostic>,
    ty: TypeId,
}

impl Subject {
    pub(super) fn new(program: Program, term: Var, warnings: Vec<Diagnostic>) -> Subject {
        Subject { ty: program.variable(term).ty, program, term, free: vec![], warnings }
    }

    pub fn is_action(&self) -> bool {
        matches!(self.program.types.representation(self.ty), Type::Io(_))
    }

    /// Turns `λw. e` into `e`, with `w` free.
    fn open_parameter(&mut self) -> Option<()> {
        let Type::Function(_, result) = self.program.types.representation(self.ty) else { return None };
        let Expr::Lambda(parameter, body) = self.program.globals[&self.term].clone() else { return None };
        self.program.globals.insert(self.term, *body);
        self.free.push(parameter);
        self.ty = result;
        Some(())
    }
}

/// The subject is the file's one expression, or else its `main`.
pub fn compile_subject(
    input: Input,
    may_be_open: bool,
    sources: &mut Sources,
) -> Result<Subject, Vec<Diagnostic>> {
    let (mut subject, forgiven) = Compiler::new(input.dialect, sources)
        .in_either_edition(sources, |compiler, sources| {
            subject_of(compiler, input.clone(), may_be_open, sources)
        })?;
    subject.warnings.splice(..0, forgiven);
    Ok(subject)
}

fn subject_of(
    compiler: &mut Compiler,
    input: Input,
    may_be_open: bool,
    sources: &mut Sources,
) -> Result<Subject, Vec<Diagnostic>> {
    let flavour = Flavour::of(input.dialect);
    let (file, syntax) = compiler.read(input, sources)?;
    let ast::ModuleBody::Expression(expression) = syntax.body.clone() else {
        let added = compiler.add(syntax, flavour, None, true, sources)?;
        let main = compiler.entry(added.module, sources)?.main;
        return Ok(Subject::new(std::mem::take(&mut compiler.specialiser.program), main, added.warnings));
    };
    let mut check = |compiler: &mut Compiler, expression| {
        let module = ast::Module { body: binding_of(expression), ..syntax.clone() };
        compiler.add(module, Flavour::of(Dialect::Chf), None, false, sources)
    };
    let mut checked = check(compiler, expression.clone());
    let unbound = compiler.environment.unbound.iter().filter(|path| may_be_open && path.span.file == file);
    let free: IndexMap<Name, _> = unbound.map(|path| (path.name, path.span)).collect();
    if !free.is_empty() {
        let parameter = |(&name, &span)| ast::Pattern { kind: ast::PatternKind::Variable(name), span };
        let (span, parameters) = (expression.span, free.iter().map(parameter).collect());
        checked = check(
            compiler,
            ast::Expr { kind: ast::ExprKind::Lambda(parameters, Box::new(expression)), span },
        );
    }
    let added = checked?;
    let term = compiler.specialise(&[compiler.environment[added.module].values[0]], sources)?[0];
    let mut subject = Subject::new(std::mem::take(&mut compiler.specialiser.program), term, added.warnings);
    let opened = free.iter().try_for_each(|_| subject.open_parameter());
    opened
        .ok_or_else(|| vec![Diagnostic::error("internal error: a free variable was lost in translation")])?;
    Ok(subject)
}

/// A pattern binding, so that its type is defaulted rather than generalised. Its name cannot be written.
pub(super) fn binding_of(expression: ast::Expr) -> ast::ModuleBody {
    let span = expression.span;
    let pattern = ast::Pattern { kind: ast::PatternKind::Variable(Name::new("the expression")), span };
    let rhs = ast::Rhs { branches: vec![ast::Guarded { guards: vec![], body: expression }], wheres: vec![] };
    ast::ModuleBody::Declarations(vec![ast::Declaration {
        kind: ast::DeclarationKind::Pattern(pattern, rhs),
        span,
    }])
}
