//! The layout algorithm (Report, section 10.3), without inserted tokens.
//!
//! Inside a block, a line that starts at or before the block's column is hidden from the current
//! item. The block ends when no item can start or go on, which is the parse-error rule: in
//! `let x = 1 in x`, nothing can consume `in`.

use super::combinators::*;
use super::state::Layout;
use crate::syntax::token::Kind;
use crate::syntax::{Extension, MAX_ERRORS};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Block {
    Plain,
    /// As in GHC, it may start at the column of the enclosing block.
    Do,
    /// Commas separate its items too.
    Letrec,
    /// It takes the rest of the file, and goes on after a faulty item.
    TopLevel,
}

pub fn block<T: 'static>(style: Block, item: Rule<T>) -> Rule<Vec<T>> {
    rule(move |reader| {
        let outer = reader.state().layout;
        let items = match (reader.state().next().kind, style) {
            (Kind::OpenBrace, _) => explicit(reader, style, &item),
            (_, Block::TopLevel) => Ok(top_level(reader, &item)),
            _ => implicit(reader, style, &item),
        };
        reader.state().layout = outer;
        items
    })
}

/// Indentation means nothing inside braces.
pub fn without_layout<T: 'static>(inner: Rule<T>) -> Rule<T> {
    with_column(|_| 0, inner)
}

/// Runs a rule under a layout column computed from that of its first token.
pub fn with_column<T: 'static>(column: fn(u32) -> u32, inner: Rule<T>) -> Rule<T> {
    rule(move |reader| {
        let state = reader.state();
        let outer = state.layout;
        state.layout = Layout { column: column(state.next().column), item_start: state.position };
        let result = reader.parse(&inner);
        reader.state().layout = outer;
        result
    })
}

/// `then` or `else`, which may line up with the statements of a `do` block.
pub fn after_optional_semicolon(kind: Kind) -> Rule<()> {
    rule(move |reader| {
        let state = reader.state();
        if state.peek() == Kind::Semicolon && state.token(state.position + 1).kind == kind {
            state.need(Extension::DoAndIfThenElse);
            reader.skip();
        }
        let state = reader.state();
        if !state.is_halted && state.next().kind == kind && state.next().column == state.layout.column {
            state.need(Extension::DoAndIfThenElse);
            reader.skip();
            return Ok(());
        }
        require(reader, kind).map(drop)
    })
}

fn explicit<T: 'static>(reader: &mut Reader, style: Block, item: &Rule<T>) -> Parsed<Vec<T>> {
    reader.state().layout.column = 0;
    require(reader, Kind::OpenBrace)?;
    let (mut items, mut is_separated) = (vec![], true);
    while !eat(reader, Kind::CloseBrace) {
        if eat(reader, Kind::Semicolon) || (style == Block::Letrec && eat(reader, Kind::Comma)) {
            is_separated = true;
        } else if is_separated && reader.state().peek() != Kind::End {
            items.push(reader.parse(item)?);
            is_separated = false;
        } else {
            return fail(reader, Kind::CloseBrace.description());
        }
    }
    Ok(items)
}

fn implicit<T: 'static>(reader: &mut Reader, style: Block, item: &Rule<T>) -> Parsed<Vec<T>> {
    let outer = reader.state().layout;
    let mut column = reader.state().next().column;
    let mut items = vec![];
    if column < outer.column + u32::from(style != Block::Do) {
        return Ok(items);
    }
    if column == outer.column {
        reader.state().need(Extension::NondecreasingIndentation);
    }
    let mut is_separated = true;
    loop {
        let state = reader.state();
        let (next, position) = (*state.next(), state.position);
        if state.is_halted {
            return Err(Default::default());
        }
        if style == Block::Letrec && next.kind == Kind::Comma && !outer.hides(&next, position) {
            let following = *state.token(position + 1);
            if !outer.hides(&following, position + 1) {
                column = column.min(following.column);
            }
        } else if next.starts_line && next.column < column {
            state.last_dedent = Some((position, column));
            return Ok(items);
        } else if next.kind != Kind::Semicolon {
            if !is_separated && (!next.starts_line || next.column > column) {
                return Ok(items);
            }
            state.layout = Layout { column, item_start: position };
            match reader.parse(item) {
                Ok(parsed) => items.push(parsed),
                Err(error) if reader.state().position > position || reader.state().is_halted => {
                    return Err(error);
                }
                Err(_) => return Ok(items),
            }
            is_separated = false;
            continue;
        }
        reader.skip();
        is_separated = true;
    }
}

fn top_level<T: 'static>(reader: &mut Reader, item: &Rule<T>) -> Vec<T> {
    let column = reader.state().next().column;
    let mut items = vec![];
    while reader.state().next().kind != Kind::End && reader.state().faults.len() < MAX_ERRORS {
        let state = reader.state();
        let (next, start) = (*state.next(), state.position);
        if next.kind == Kind::Semicolon {
            reader.skip();
            continue;
        }
        state.layout = Layout { column, item_start: start };
        if next.column < column {
            state.refuse(super::explain::left_of_first_declaration(next.span, column));
        } else if let Ok(parsed) = reader.parse(item) {
            let state = reader.state();
            if !state.is_halted && matches!(state.peek(), Kind::End | Kind::Semicolon) {
                items.push(parsed);
                continue;
            }
            state.expect(None);
        }
        let state = reader.state();
        let resume = state.failure.position.max(start + 1);
        state.record_fault();
        if next.column < column {
            break;
        }
        while reader.state().position < resume || reader.state().peek() != Kind::End {
            reader.skip();
        }
    }
    items
}
