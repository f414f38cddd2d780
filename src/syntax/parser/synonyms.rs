//! Pattern synonyms and their signatures.

use chumsky::prelude::*;

use super::combinators::*;
use super::explain::needs_extension;
use super::layout::{Block, block, without_layout};
use super::patterns::{ATOM_STARTS, Patterns};
use super::state::State;
use super::types::Types;
use crate::source::{Diagnostic, Span};
use crate::syntax::Extension;
use crate::syntax::ast::*;
use crate::syntax::token::Kind;

/// Without the extension `pattern` is a name, unless what follows cannot define a function.
pub fn is_pattern_synonym(state: &State) -> bool {
    let is_head_part = |kind| ATOM_STARTS.contains(&kind);
    state.peek() == Kind::Variable
        && state.next().is("pattern")
        && (state.has(Extension::PatternSynonyms)
            || state.peek_at(1) == Kind::Constructor
                && matches!(state.first_kind_after(is_head_part), Kind::DoubleColon | Kind::LeftArrow))
}

pub fn pattern_synonym(types: &Types, patterns: &Patterns, rhs: Rule<Rhs>) -> Rule<DeclarationKind> {
    let signature = binder(Kind::Constructor)
        .separated(Kind::Comma)
        .then(types.ty.clone().after(Kind::DoubleColon))
        .map(|(names, ty)| DeclarationKind::PatternSignature(names, ty));
    let is_signature = |state: &State| matches!(state.peek_at(1), Kind::DoubleColon | Kind::Comma);
    let declaration = either(is_signature, signature.erased(), definition(patterns, rhs));
    rule(move |reader| {
        let keyword = advance(reader).span;
        if !reader.state().has(Extension::PatternSynonyms) {
            return refuse(reader, needs_extension("a pattern synonym", Extension::PatternSynonyms, keyword));
        }
        reader.parse(&declaration)
    })
}

fn definition(patterns: &Patterns, rhs: Rule<Rhs>) -> Rule<DeclarationKind> {
    let variable = binder(Kind::Variable);
    let record =
        without_layout(variable.clone().listed_in(Kind::OpenBrace)).map(|it| (ConstructorForm::Record, it));
    let positional = variable.clone().while_at(&[Kind::Variable]).map(|it| (ConstructorForm::Prefix, it));
    let prefix = binder(Kind::Constructor).then(either(
        |state| state.peek() == Kind::OpenBrace,
        record.erased(),
        positional.erased(),
    ));
    let infix = group((variable.clone(), binder(Kind::ConstructorOperator), variable))
        .map(|(left, name, right)| (name, (ConstructorForm::Infix, vec![left, right])));
    let head = either(|state| state.peek() == Kind::Variable, infix.erased(), prefix.erased());

    let clause = patterns.pattern.clone().then(rhs).checked(builder_clause);
    let both = patterns.annotated.clone().after(Kind::Equals).map(|pattern| (pattern, true, None));
    let matching = patterns
        .annotated
        .clone()
        .after(Kind::LeftArrow)
        .then(block(Block::Plain, clause).if_after(Kind::Where));
    let matching = matching.map(|(pattern, clauses)| (pattern, false, clauses));
    head.then(either(|state| state.peek() == Kind::LeftArrow, matching.erased(), both.erased())).checked(
        |((name, (form, parameters)), (pattern, is_reversible, clauses)), _| {
            let clauses: Vec<(Path, Clause)> = clauses.unwrap_or_default();
            if let Some((other, _)) = clauses.iter().find(|(path, _)| path.name != name.name) {
                let message = format!("the clauses of this synonym must define `{}`", name.name);
                return Err(Diagnostic::error(message).label(other.span, "this defines something else"));
            }
            let direction = match clauses.is_empty() {
                _ if is_reversible => Direction::Both,
                true => Direction::Matching,
                false => Direction::Explicit(clauses.into_iter().map(|(_, clause)| clause).collect()),
            };
            let synonym = PatternSynonym { name, form, parameters, pattern, direction };
            Ok(DeclarationKind::PatternSynonym(Box::new(synonym)))
        },
    )
}

/// `P x y = …`, whose left side was read as a pattern.
fn builder_clause((left, rhs): (Pattern, Rhs), span: Span) -> Result<(Path, Clause), Diagnostic> {
    let (path, patterns) = match left.kind {
        PatternKind::Constructor(path, patterns) => (path, patterns),
        PatternKind::Operators(first, mut rest) if rest.len() == 1 => {
            let (path, second) = rest.remove(0);
            (path, vec![*first, second])
        }
        _ => {
            let error = Diagnostic::error("a clause of a pattern synonym begins with its name");
            return Err(error.label(left.span, "this does not"));
        }
    };
    Ok((path, Clause { patterns, rhs, span }))
}
