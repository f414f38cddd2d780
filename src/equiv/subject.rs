//! One of the two things compared, and the programs that put it in a context.

use std::path::PathBuf;

use super::Checked;
use super::contexts::HOLE;
use super::ty::{Declarations, Scheme, Ty};
use crate::compile::{Compiler, Input};
use crate::core::{Program, Var};
use crate::source::{Diagnostic, Dialect, Sources, Span};
use crate::syntax::ast::{Module, ModuleBody};
use crate::syntax::{self, TokenClass};

/// What a file's `main` is called once a context has taken that name.
const RENAMED_MAIN: &str = "theirMain";
const IMPORTS: [&str; 2] = ["import Control.Concurrent.MVar", "import Control.Concurrent.Future"];
/// A whole tab stop, so that tabs still line up.
const INDENT: &str = "        ";

pub struct Subject {
    pub span: Span,
    pub scheme: Scheme,
    pub declarations: Declarations,
    /// The whole numbers that it mentions.
    pub numbers: Vec<String>,
    name: String,
    dialect: Dialect,
    directory: Option<PathBuf>,
    options: crate::compile::Options,
    /// What comes before the definition of the hole, what that is defined as, and the layout's column.
    preamble: String,
    definition: String,
    margin: String,
}

impl Subject {
    pub fn load(mut input: Input, sources: &mut Sources) -> Checked<Subject> {
        let mut reader = Compiler::new(input.dialect, sources);
        let (file, module) = reader.read(input.clone(), sources)?;
        // The programs that are built round it have other names, and must get the same settings.
        input.options.target = reader.target();
        let (Input { name, dialect, directory, .. }, text) = (&input, sources.file(file).text.to_string());
        let tokens = syntax::highlight(&text);
        let words = |class: TokenClass| {
            tokens.iter().filter(move |(_, own)| *own == class).map(|(range, _)| range.clone())
        };
        let numbers = words(TokenClass::Number)
            .map(|range| text[range].to_owned())
            .filter(|word| word.parse::<u64>().is_ok())
            .collect();
        let column = |span: Span| {
            " ".repeat(text[..span.start as usize].rsplit('\n').next().unwrap_or_default().chars().count())
        };
        let (span, preamble, definition, margin) = match &module.body {
            ModuleBody::Expression(expression) => {
                let written = (column(expression.span) + &text[expression.span.range()])
                    .replace('\n', &format!("\n{INDENT}"));
                let definition = if written.contains('\n') {
                    format!("\n{INDENT}{written}")
                } else {
                    format!(" {}", written.trim_start())
                };
                let imports: String =
                    module.imports.iter().map(|import| format!("{}\n", &text[import.span.range()])).collect();
                (expression.span, imports, definition, String::new())
            }
            ModuleBody::Declarations(declarations) => {
                let Some(first) = declarations.first() else { return Err(vec![no_main(name)]) };
                let (start, margin) = (first.span.start as usize, column(first.span));
                let (mut preamble, mut copied) = (text[..start].to_owned(), start);
                IMPORTS
                    .iter()
                    .filter(|_| *dialect == Dialect::Haskell)
                    .for_each(|import| preamble += &format!("{import}\n{margin}"));
                for range in words(TokenClass::Variable)
                    .filter(|range| range.start >= start && &text[range.clone()] == "main")
                {
                    preamble += &[&text[copied..range.start], RENAMED_MAIN].concat();
                    copied = range.end;
                }
                (
                    first.span,
                    preamble + text[copied..].trim_end() + "\n\n",
                    format!(" {RENAMED_MAIN}"),
                    margin,
                )
            }
        };
        let (name, dialect, directory, declarations) =
            (name.clone(), *dialect, directory.clone(), Declarations::of(&module));
        let options = input.options.clone();
        let scheme = Scheme::parse(&most_general_type(input, module, sources)?, &declarations, sources)?;
        Ok(Subject {
            options,
            span,
            scheme,
            declarations,
            numbers,
            name,
            dialect,
            directory,
            preamble,
            definition,
            margin,
        })
    }

    /// A program that runs the subject in the context.
    pub fn program(&self, ty: &Ty, context: &[String]) -> String {
        self.text(ty, [("main".to_owned(), context)].into_iter())
    }

    fn text<'c>(&self, ty: &Ty, contexts: impl Iterator<Item = (String, &'c [String])>) -> String {
        let Subject { preamble, definition, margin, .. } = self;
        let mut text = format!("{preamble}{margin}{HOLE} :: {ty}\n{margin}{HOLE} ={definition}\n");
        for (name, statements) in contexts {
            text += &format!("\n{margin}{name} :: IO ()\n{margin}{name} = do\n");
            statements.iter().for_each(|statement| text += &format!("{margin}  {statement}\n"));
        }
        text
    }

    /// The subject at that type, with nothing round it.
    pub fn alone(&self, ty: &Ty, sources: &mut Sources) -> Checked<(Program, Var)> {
        let (program, vars) = self.compile(ty, &[], |name| name == HOLE, sources)?;
        Ok((program, vars[0]))
    }

    /// One program with an action for each context.
    pub fn in_contexts(
        &self,
        ty: &Ty,
        contexts: &[Vec<String>],
        sources: &mut Sources,
    ) -> Checked<(Program, Vec<Var>)> {
        self.compile(ty, contexts, |name| name.starts_with("theContext"), sources)
    }

    fn compile(
        &self,
        ty: &Ty,
        contexts: &[Vec<String>],
        is_wanted: fn(&str) -> bool,
        sources: &mut Sources,
    ) -> Checked<(Program, Vec<Var>)> {
        let named =
            contexts.iter().enumerate().map(|(index, context)| (format!("theContext{index}"), &context[..]));
        // An export list may name `main`.
        let text = self.text(ty, named.chain([("main".to_owned(), &["return ()".to_owned()][..])]));
        let input = Input {
            name: format!("{} in a context", self.name),
            bytes: text.into(),
            dialect: self.dialect,
            directory: self.directory.clone(),
            options: self.options.clone(),
        };
        let mut compiler = Compiler::new(self.dialect, sources);
        let module = compiler.add_file(input, false, sources)?.module;
        let mut values = compiler.monomorphic_values(module);
        values.retain(|&value| is_wanted(compiler.name_of(value).as_str()));
        let vars = compiler.specialise(&values, sources)?;
        Ok((compiler.into_program(), vars))
    }
}

/// In CHF a binding without a signature is monomorphic, so its type is found as at the prompt.
fn most_general_type(input: Input, module: Module, sources: &mut Sources) -> Checked<String> {
    let (mut compiler, name) = (Compiler::new(input.dialect, sources), input.name.clone());
    compiler.set_options(&input.options, input.directory.as_deref()).map_err(|error| vec![error])?;
    let checked = match module.body {
        ModuleBody::Expression(expression) => {
            compiler.add_line(module.imports, ModuleBody::Declarations(Vec::new()), sources)?;
            return compiler.type_of(expression, sources);
        }
        body if input.dialect == Dialect::Chf && module.imports.is_empty() => {
            compiler.add_line(Vec::new(), body, sources)?
        }
        _ => compiler.add_file(input, false, sources)?,
    };
    let signatures = compiler.signatures(checked.module);
    signatures
        .lines()
        .find_map(|line| line.strip_prefix("main :: "))
        .map(str::to_owned)
        .ok_or_else(|| vec![no_main(&name)])
}

fn no_main(name: &str) -> Diagnostic {
    Diagnostic::error(format!("`{name}` has no `main`"))
        .note("a file of declarations is compared by its `main`, which may have any type")
}
