//! The definitions made so far, and the machine in which their values live.

use std::path::Path;
use std::time::Duration;

use super::settings::Settings;
use super::{Outcome, Stop, keyboard, output_failed};
use crate::cli::input::read_program;
use crate::cli::running::{run_main, run_to_end};
use crate::cli::terminal;
use crate::compile::Options;
use crate::compile::{Compiled, Compiler, RETURN, Subject};
use crate::report::{halt, threads};
use crate::runtime::{Console, Halt, Input, Limits, Runner};
use crate::source::{Diagnostic, Dialect, FileId, Name, Origin, Sources, Span};
use crate::syntax::ast::{self, ExprKind, PatternKind, Statement};
use crate::syntax::{Prompt, parse_prompt_with};
use crate::vm::Machine;

/// How far the other threads may run after a line, and between two looks for the next: a few milliseconds.
const BACKGROUND_STEPS: u64 = 200_000;

pub const PROGRAM_NAME: &str = "<interactive>";

const LONE_SIGNATURE: &str =
    "a signature goes in the same entry as its definition: put `;` between them, or `:{` and `:}` round both";

pub struct Workspace {
    pub sources: Sources,
    pub compiler: Compiler,
    pub options: Options,
    pub memory_bytes: usize,
    machine: Machine,
    entry_count: usize,
}

impl Workspace {
    /// Reports its own faults, since they point into sources that it then drops.
    pub fn open(file: Option<&Path>, options: Options, memory_bytes: usize) -> Outcome<Workspace> {
        let mut sources = Sources::default();
        let compiler = compiler_for(file, &options, &mut sources).map_err(|errors| {
            errors.iter().for_each(|error| terminal::report(error, &sources));
            Stop::Reported
        })?;
        let console =
            Console::for_prompt(vec![PROGRAM_NAME.to_owned()], Input::supplied(keyboard::line_for_program));
        let machine = Machine::empty(console, Limits { steps: u64::MAX, memory_bytes });
        Ok(Workspace { sources, compiler, options, memory_bytes, machine, entry_count: 0 })
    }

    pub fn report(&self, diagnostics: &[Diagnostic]) {
        diagnostics.iter().for_each(|diagnostic| terminal::report(diagnostic, &self.sources));
    }

    pub fn add_source(&mut self, text: &str) -> FileId {
        self.entry_count += 1;
        self.sources.add(format!("<entry {}>", self.entry_count), text.to_owned(), Origin::User)
    }

    pub fn parse(&mut self, text: &str) -> Outcome<Prompt> {
        Ok(parse_prompt_with(self.add_source(text), text, self.options.language())
            .map_err(|error| error.diagnostics)?)
    }

    /// The argument of `:kind`.
    pub fn ty(&mut self, text: &str) -> Outcome<ast::Scheme> {
        // Both beginnings are equally long, so errors point into the command as it was typed.
        let (file, annotated) = (self.add_source(&format!(":kind {text}")), format!("() :: {text}"));
        match parse_prompt_with(file, &annotated, self.options.language())
            .map_err(|error| error.diagnostics)?
        {
            Prompt::Statement(Statement::Expression(ast::Expr {
                kind: ExprKind::Annotated(_, ty), ..
            })) => Ok(*ty),
            _ => Err(Diagnostic::error("this command needs a type").into()),
        }
    }

    /// The argument of a command.
    pub fn expression(&mut self, text: &str) -> Outcome<ast::Expr> {
        match self.parse(text)? {
            Prompt::Statement(Statement::Expression(expression)) => Ok(expression),
            _ => Err(Diagnostic::error("this command needs an expression").into()),
        }
    }

    pub fn closed_program(&mut self, text: &str) -> Outcome<Compiled> {
        let expression = self.expression(text)?;
        let compiled = self.compiler.closed_program(expression, &mut self.sources)?;
        self.report(&compiled.warnings);
        Ok(compiled)
    }

    pub fn closed_subject(&mut self, text: &str) -> Outcome<Subject> {
        let expression = self.expression(text)?;
        let subject = self.compiler.closed_subject(expression, &mut self.sources)?;
        self.report(&subject.warnings);
        Ok(subject)
    }

    pub fn threads(&mut self, settings: &Settings) -> Outcome<String> {
        self.catch_up(settings)?;
        Ok(threads::table(&self.machine.threads(), self.compiler.program(), &self.sources))
    }

    pub fn enter(&mut self, text: &str, settings: &Settings) -> Outcome {
        if text.trim().is_empty() {
            return self.run_background(settings);
        }
        match self.parse(text)? {
            Prompt::Statement(Statement::Recursive(..)) | Prompt::Empty => {}
            Prompt::Imports(imports) => {
                self.compiler.add_line(imports, ast::ModuleBody::Declarations(vec![]), &mut self.sources)?;
            }
            Prompt::Declarations(declarations) | Prompt::Statement(Statement::Let(declarations)) => {
                let warnings = self.compiler.declare(declarations, &mut self.sources)?;
                self.report(&warnings);
            }
            Prompt::Statement(Statement::Expression(expression)) => {
                let is_like_signature = matches!(&expression.kind, ExprKind::Annotated(inner, _) if matches!(inner.kind, ExprKind::Variable(_)));
                let mut outcome = self.evaluate(expression, Name::new("it"), true, settings);
                if let (true, Err(Stop::Faults(errors))) = (is_like_signature, &mut outcome) {
                    errors.iter_mut().for_each(|error| error.notes.push(LONE_SIGNATURE.to_owned()));
                }
                outcome?;
            }
            Prompt::Statement(Statement::Bind(pattern, action)) => self.bind(pattern, action, settings)?,
        }
        Ok(())
    }

    /// `p <- a` runs `do { whole@p <- a; return whole }`, and then declares `p = whole`.
    fn bind(&mut self, pattern: ast::Pattern, action: ast::Expr, settings: &Settings) -> Outcome {
        let span = pattern.span;
        if let PatternKind::Variable(name) = pattern.kind {
            return self.evaluate(returning(name, pattern, action), name, false, settings);
        }
        let name = Name::new(&format!("{} <- …", self.sources.text(span)));
        let whole = ast::Pattern {
            kind: PatternKind::As(ast::Ident { name, span }, Box::new(pattern.clone())),
            span,
        };
        self.evaluate(returning(name, whole, action), name, false, settings)?;
        let branches = vec![ast::Guarded { guards: vec![], body: variable(name, span) }];
        let kind = ast::DeclarationKind::Pattern(pattern, ast::Rhs { branches, wheres: vec![] });
        // The pattern has matched, so a warning that it might not would be wrong.
        self.compiler.declare(vec![ast::Declaration { kind, span }], &mut self.sources)?;
        Ok(())
    }

    /// Gives the name to the result, unless the evaluation fails.
    fn evaluate(
        &mut self,
        expression: ast::Expr,
        name: Name,
        may_print: bool,
        settings: &Settings,
    ) -> Outcome {
        let line = self.compiler.line(expression, name, may_print, &mut self.sources)?;
        self.report(&line.warnings);
        self.catch_up(settings)?;
        let replaced = self.compiler.take_replaced();
        self.machine.extend(self.compiler.program(), line.action, &replaced);

        let (mut scheduler, seed) = settings.scheduler();
        let halt = run_main(&mut self.machine, &mut *scheduler, self.compiler.program(), &self.sources);
        let outcome = self.conclude(&halt);
        match seed {
            _ if outcome.is_ok() => self.compiler.name_result(name, line.result, &mut self.sources),
            Some(seed) => terminal::remark(&format!("this line ran with `:set seed {seed}`\n")),
            None => {}
        }
        if matches!(halt, Halt::Interrupted | Halt::OutputFailed(_)) {
            self.machine.retire_main();
            return outcome;
        }
        self.run_background(settings).and(outcome)
    }

    /// Wakes the threads whose delay ended while the prompt waited.
    fn catch_up(&mut self, settings: &Settings) -> Outcome {
        if self.machine.has_overdue_sleeper() { self.run_background(settings) } else { Ok(()) }
    }

    pub fn time_to_next_move(&self) -> Option<Duration> {
        self.machine.time_to_next_move()
    }

    pub fn has_background(&self) -> bool {
        self.time_to_next_move().is_some()
    }

    pub fn bytes_allocated(&self) -> u64 {
        self.machine
            .statistics()
            .into_iter()
            .find(|&(name, _)| name == "bytes allocated")
            .map_or(0, |it| it.1)
    }

    /// Evaluates `main` with these as the program's arguments.
    pub fn run_main(&mut self, arguments: Vec<String>, settings: &Settings) -> Outcome {
        let expression = self.expression("main")?;
        let usual = self.machine.replace_arguments([vec![PROGRAM_NAME.to_owned()], arguments].concat());
        let outcome = self.evaluate(expression, Name::new("it"), true, settings);
        self.machine.replace_arguments(usual);
        outcome
    }

    pub fn resume_background(&mut self, settings: &Settings) -> Outcome {
        self.machine.resume_background(BACKGROUND_STEPS);
        self.run_others(settings)
    }

    fn run_background(&mut self, settings: &Settings) -> Outcome {
        self.machine.allow_background(BACKGROUND_STEPS);
        self.run_others(settings)
    }

    fn run_others(&mut self, settings: &Settings) -> Outcome {
        match run_to_end(
            &mut self.machine,
            &mut *settings.scheduler().0,
            self.compiler.program(),
            &self.sources,
        ) {
            Halt::Unscheduled | Halt::StepLimit => Ok(()),
            halt => self.conclude(&halt),
        }
    }

    fn conclude(&self, halt: &Halt) -> Outcome {
        let diagnostic = match halt {
            Halt::Returned => return Ok(()),
            Halt::OutputFailed(_) => return Err(output_failed(halt)),
            Halt::Exited(0) => Some(Diagnostic::warning("main exited with ExitSuccess")),
            Halt::Exited(status) => Some(Diagnostic::error(format!("main exited with ExitFailure {status}"))),
            _ => halt::describe(halt, self.compiler.program(), &self.sources),
        };
        self.report(diagnostic.as_slice());
        Err(Stop::Reported)
    }
}

fn compiler_for(
    file: Option<&Path>,
    options: &Options,
    sources: &mut Sources,
) -> Result<Compiler, Vec<Diagnostic>> {
    if file == Some(Path::new("-")) {
        return Err(vec![Diagnostic::error(
            "the prompt reads standard input, so it cannot load a file from there",
        )]);
    }
    let input = file.map(read_program).transpose().map_err(|error| vec![error])?;
    let mut compiler = Compiler::new(input.as_ref().map_or(Dialect::Chf, |input| input.dialect), sources);
    if input.is_none() {
        compiler.set_options(options, Some(Path::new(""))).map_err(|error| vec![error])?;
    }
    let input = input.map(|input| crate::compile::Input { options: options.clone(), ..input });
    let loaded = input.map(|input| compiler.add_file(input, false, sources)).transpose()?;
    loaded.iter().flat_map(|loaded| &loaded.warnings).for_each(|warning| terminal::report(warning, sources));
    compiler.open_live_prompt(loaded.map(|loaded| loaded.module), sources);
    Ok(compiler)
}

/// `do { return (); pattern <- action; return name }`. The first `return` makes the monad `IO`, so
/// that an action of another monad gets the blame.
fn returning(name: Name, pattern: ast::Pattern, action: ast::Expr) -> ast::Expr {
    let span = pattern.span.to(action.span);
    let returns = |result| {
        let kind = ExprKind::Apply(Box::new(variable(Name::new(RETURN), span)), vec![result]);
        Statement::Expression(ast::Expr { kind, span })
    };
    let unit = ExprKind::Constructor(ast::Path { qualifier: None, name: Name::new("()"), span });
    let (first, last) = (returns(ast::Expr { kind: unit, span }), returns(variable(name, pattern.span)));
    ast::Expr { kind: ExprKind::Do(vec![first, Statement::Bind(pattern, action), last]), span }
}

fn variable(name: Name, span: Span) -> ast::Expr {
    ast::Expr { kind: ExprKind::Variable(ast::Path { qualifier: None, name, span }), span }
}
