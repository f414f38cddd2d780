//! From tokens to a syntax tree, in linear time.
//!
//! The grammar never backtracks. Where two rules share a prefix, as `f x <- …` and `f x` do, it
//! looks ahead over whole bracketed groups to choose between them.

mod bindings;
mod combinators;
mod data;
mod declarations;
mod explain;
mod expressions;
mod layout;
mod modules;
mod patterns;
mod state;
mod synonyms;
mod types;

use std::ops::Range;

use chumsky::Parser;
use chumsky::input::Stream;

use self::combinators::{Forward, Grammar, Rule};
use self::state::{Fault, State};
use super::ast::{Declaration, Module, Pragmas};
use super::lexer::{Lexed, lex};
use super::token::Kind;
use super::{Extensions, Prompt, PromptError, unsupported, whole};
use crate::source::{Diagnostic, Dialect, FileId};

struct EntryPoints {
    module: Rule<Module>,
    declarations: Rule<Vec<Declaration>>,
    prompt: Rule<Prompt>,
}

thread_local! {
    static ENTRY_POINTS: EntryPoints = entry_points();
}

fn entry_points() -> EntryPoints {
    let types = types::types();
    let (mut binding, mut view) = (Forward::declare(), Forward::declare());
    let patterns = patterns::patterns(&types, view.clone().erased());
    let expressions = expressions::expressions(&types, &patterns, binding.clone().erased());
    view.define(expressions.expression.clone());
    let synonym = synonyms::pattern_synonym(&types, &patterns, expressions.rhs.clone());
    binding.define(bindings::binding(&types, &patterns, expressions.rhs));
    let declaration = declarations::declaration(&types, binding.erased(), synonym);
    let declarations = modules::declarations(declaration.clone());
    EntryPoints {
        module: to_the_end(modules::module(declaration, expressions.expression)),
        prompt: to_the_end(modules::prompt(declarations.clone(), expressions.statement)),
        declarations: to_the_end(declarations),
    }
}

/// Requires the rule to consume every token, and files its failure otherwise.
fn to_the_end<T: 'static>(whole: Rule<T>) -> Rule<T> {
    combinators::rule(move |reader| {
        let result = reader.parse(&whole);
        let state = reader.state();
        if result.is_err() || state.is_halted {
            state.record_fault();
        } else if state.next().kind != Kind::End && state.faults.is_empty() {
            state.expect(None);
            state.record_fault();
        }
        reader.skip();
        result
    })
}

pub fn module(
    file: FileId,
    text: &str,
    parts: &[Range<usize>],
    dialect: Dialect,
    defaults: Extensions,
) -> Result<Module, Vec<Diagnostic>> {
    let lexed = lex(file, text, parts, dialect, defaults);
    refuse_extensions(&lexed)?;
    let (module, pragmas) =
        run(|entry| &entry.module, text, lexed, dialect).map_err(|error| error.diagnostics)?;
    Ok(Module { pragmas, ..module })
}

pub fn declarations(
    file: FileId,
    text: &str,
    range: Range<usize>,
    extensions: Extensions,
) -> Result<Vec<Declaration>, Vec<Diagnostic>> {
    let lexed = lex(file, text, &[range], Dialect::Haskell, extensions);
    Ok(run(|entry| &entry.declarations, text, lexed, Dialect::Haskell).map_err(|error| error.diagnostics)?.0)
}

pub fn prompt(file: FileId, text: &str, extensions: Extensions) -> Result<Prompt, PromptError> {
    let lexed = lex(file, text, &whole(text), Dialect::Chf, extensions);
    refuse_extensions(&lexed).map_err(|diagnostics| PromptError { diagnostics, is_unfinished: false })?;
    Ok(run(|entry| &entry.prompt, text, lexed, Dialect::Chf)?.0)
}

fn refuse_extensions(lexed: &Lexed) -> Result<(), Vec<Diagnostic>> {
    let refusal = |extension: super::Extension| {
        let feature = format!("the extension {}", extension.name());
        match lexed.refused.iter().find(|&&(named, _)| named == extension) {
            Some(&(_, span)) => {
                unsupported(&feature, span).help("remove it from the pragma; the program may not need it")
            }
            None => Diagnostic::error(format!("chf does not support {feature}")),
        }
    };
    let errors: Vec<_> = lexed.pragmas.extensions.refused().map(refusal).collect();
    if errors.is_empty() { Ok(()) } else { Err(errors) }
}

fn run<T: 'static>(
    entry: fn(&EntryPoints) -> &Rule<T>,
    text: &str,
    lexed: Lexed,
    dialect: Dialect,
) -> Result<(T, Pragmas), PromptError> {
    let Lexed { tokens, literals, pragmas, errors, is_unfinished, is_abandoned, .. } = lexed;
    let lexical = PromptError { diagnostics: errors, is_unfinished };
    if is_abandoned {
        return Err(lexical);
    }
    let kinds: Vec<Kind> = tokens.iter().map(|token| token.kind).collect();
    let mut state = State {
        tokens,
        literals,
        dialect,
        pragmas,
        position: 0,
        layout: Default::default(),
        depth: 0,
        failure: Default::default(),
        refusal: None,
        is_halted: false,
        last_dedent: None,
        faults: vec![],
    };
    let result =
        ENTRY_POINTS.with(|points| entry(points).parse_with_state(Stream::from_iter(kinds), &mut state));
    match result.into_output() {
        Some(tree) if state.faults.is_empty() && lexical.diagnostics.is_empty() => Ok((tree, state.pragmas)),
        _ => Err(with_faults(lexical, state, text)),
    }
}

fn with_faults(mut error: PromptError, mut state: State, text: &str) -> PromptError {
    let faults = std::mem::take(&mut state.faults);
    let may_be_unfinished = error.diagnostics.is_empty() && faults.len() == 1;
    for fault in faults {
        let (position, diagnostic) = match fault {
            Fault::Refused(diagnostic, position) => (position, diagnostic),
            Fault::Unexpected { failure, dedented_from } => {
                (failure.position, explain::unexpected(&state, text, failure, dedented_from))
            }
        };
        let found = state.token(position).kind;
        error.is_unfinished |= may_be_unfinished && found == Kind::End;
        if found != Kind::Invalid {
            error.diagnostics.push(diagnostic);
        }
    }
    error.diagnostics.sort_by_key(|diagnostic| diagnostic.labels.first().map(|label| label.span));
    error
}
