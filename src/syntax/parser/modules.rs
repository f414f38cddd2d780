//! Module headers, imports and whole files (Report, chapter 5).

use chumsky::prelude::*;

use super::bindings::{group_clauses, is_signature};
use super::combinators::*;
use super::declarations::KEYWORDS;
use super::layout::{Block, block, without_layout};
use super::patterns::is_pattern_part;
use super::state::State;
use super::synonyms::is_pattern_synonym;
use crate::source::{Diagnostic, Dialect, Name, Span};
use crate::syntax::ast::*;
use crate::syntax::token::Kind;
use crate::syntax::{Extension, Prompt};

enum Item {
    Import(Import),
    Declaration(Declaration),
    Expression(Expr),
}

pub fn module(declaration: Rule<Declaration>, expression: Rule<Expr>) -> Rule<Module> {
    let export = module_name().after(Kind::Module).map(Export::Module).or(entity().map(Export::Entity));
    let exports = entity_list(export.erased()).when(|state| state.peek() == Kind::OpenParen);
    let header = module_name().then(exports).before(Kind::Where).if_after(Kind::Module);
    let other = either(
        |state| state.dialect == Dialect::Chf && is_first_item(state) && !starts_declaration(state),
        without_layout(expression).map(Item::Expression).erased(),
        declaration.map(Item::Declaration).erased(),
    );
    let item = either(|state| state.peek() == Kind::Import, import().map(Item::Import).erased(), other);
    header.then(block(Block::TopLevel, item)).checked(|(header, items), _| {
        let (name, exports) = header.map_or((None, None), |(name, exports)| (Some(name), exports));
        let (imports, body) = sort_items(items)?;
        Ok(Module { name, exports, pragmas: Pragmas::default(), imports, body })
    })
}

pub fn declarations(declaration: Rule<Declaration>) -> Rule<Vec<Declaration>> {
    block(Block::TopLevel, declaration).map(group_clauses).erased()
}

pub fn prompt(declarations: Rule<Vec<Declaration>>, statement: Rule<Statement>) -> Rule<Prompt> {
    let imports = block(Block::TopLevel, import()).map(Prompt::Imports).erased();
    let code = either(
        starts_declaration,
        declarations.map(Prompt::Declarations).erased(),
        statement.map(Prompt::Statement).erased(),
    );
    either(|state| state.peek() == Kind::Import, imports, code)
        .when(|state| state.peek() != Kind::End)
        .map(|prompt| prompt.unwrap_or(Prompt::Empty))
        .erased()
}

fn sort_items(items: Vec<Item>) -> Result<(Vec<Import>, ModuleBody), Diagnostic> {
    let (mut imports, mut declarations, mut expression) = (vec![], vec![], None);
    for item in items {
        let span = match &item {
            Item::Import(Import { span, .. })
            | Item::Declaration(Declaration { span, .. })
            | Item::Expression(Expr { span, .. }) => *span,
        };
        match item {
            _ if expression.is_some() => return Err(after_expression(span)),
            Item::Import(_) if !declarations.is_empty() => {
                return Err(Diagnostic::error("imports must come before every declaration")
                    .label(span, "move this to the top of the file"));
            }
            Item::Import(import) => imports.push(import),
            Item::Declaration(declaration) => declarations.push(declaration),
            Item::Expression(whole) => expression = Some(whole),
        }
    }
    let body = expression
        .map_or_else(|| ModuleBody::Declarations(group_clauses(declarations)), ModuleBody::Expression);
    Ok((imports, body))
}

fn after_expression(span: Span) -> Diagnostic {
    Diagnostic::error("a file is either declarations or one expression")
        .label(span, "this follows the expression")
        .help("write `main =` in front of the expression")
}

/// Whether only a header and imports lie before the next token.
fn is_first_item(state: &State) -> bool {
    let column = state.next().column;
    let earlier = state.tokens[..state.position].iter().rev();
    let mut earlier_items = earlier.filter(|token| token.starts_line && token.column <= column);
    earlier_items.next().is_none_or(|first| matches!(first.kind, Kind::Import | Kind::Module | Kind::Where))
}

/// Tells `f x = …` from `f x`. A lone `x :: t` is an expression.
fn starts_declaration(state: &State) -> bool {
    if KEYWORDS.contains(&state.peek()) || state.peek() == Kind::Fixity || is_pattern_synonym(state) {
        return true;
    }
    if is_signature(state) {
        return state.tokens[state.position..].iter().any(|token| token.kind == Kind::Equals);
    }
    let is_left_side =
        |kind| is_pattern_part(kind) || matches!(kind, Kind::VariableOperator | Kind::DoubleColon);
    matches!(state.first_kind_after(is_left_side), Kind::Equals | Kind::Bar)
}

fn module_name() -> Rule<Ident> {
    let name = token_where("a module name", |token| token.kind == Kind::Constructor && token.is_alphabetic());
    name.node(|token, span| match token.qualifier {
        Some(parent) => Ident { name: Name::new(&format!("{parent}.{}", token.name)), span },
        None => token.ident(),
    })
}

fn import() -> Rule<Import> {
    let qualified = word("qualified").or_not().map(|word| word.is_some()).erased();
    let package = literal()
        .checked(package_name)
        .needing(Extension::PackageImports)
        .when(|state| state.peek() == Kind::Literal);
    let selection = choice((
        word("hiding").ignore_then(entity_list(entity())).map(Selection::Hiding),
        entity_list(entity()).map(Selection::Only),
        empty().to(Selection::Everything),
    ));
    let alias = word("as").ignore_then(module_name()).or_not();
    group((
        word("safe").or_not().ignore_then(qualified.clone()).then(package),
        module_name(),
        qualified.needing_if(Extension::ImportQualifiedPost, |&it| it),
        alias,
        selection,
    ))
    .after(Kind::Import)
    .node(|((before, package), module, after, alias, selection), span| Import {
        package,
        module,
        qualified: before || after,
        alias,
        selection,
        span,
    })
}

fn package_name(literal: Literal, span: Span) -> Result<Ident, Diagnostic> {
    let Literal::String(codes) = literal else {
        return Err(Diagnostic::error("a package is named by a string").label(span, "not a string"));
    };
    let name: String = codes.into_iter().filter_map(char::from_u32).collect();
    Ok(Ident { name: Name::new(&name), span })
}

/// Spare commas are allowed.
fn entity_list<T: 'static>(item: Rule<T>) -> Rule<Vec<T>> {
    let item = item.when(|state| !matches!(state.peek(), Kind::Comma | Kind::CloseParen));
    item.listed_in(Kind::OpenParen).map(|items| items.into_iter().flatten().collect()).erased()
}

fn entity() -> Rule<Entity> {
    let member = token_where("a name", |token| matches!(token.kind, Kind::Variable | Kind::Constructor));
    let member = token(Kind::DotDot)
        .to(None)
        .or(token(Kind::Type).or_not().ignore_then(member).map(|token| Some(token.ident())));
    let members = entity_list(member.erased()).map(|members| {
        let build = if members.iter().any(Option::is_none) { Members::All } else { Members::Listed };
        build(members.into_iter().flatten().collect())
    });
    let operator = token_where("a type", |token| matches!(token.kind, Kind::Variable | Kind::Constructor))
        .after(Kind::Type)
        .needing(Extension::ExplicitNamespaces);
    let ty = either(|state| state.peek() == Kind::Type, operator, token(Kind::Constructor))
        .map(|token| token.path())
        .then(members.when(|state| state.peek() == Kind::OpenParen))
        .map(|(path, members)| Entity::Type(path, members.unwrap_or(Members::Listed(vec![]))));
    let value = either(
        |state| state.next().is("pattern") && state.peek_at(1) == Kind::Constructor,
        path(Kind::Constructor).after(Kind::Variable).needing(Extension::PatternSynonyms),
        path(Kind::Variable),
    );
    by_next_token(
        "a name",
        vec![
            (&[Kind::Variable], value.map(Entity::Value).erased()),
            (&[Kind::Constructor, Kind::Type], ty.erased()),
        ],
    )
}
