//! Puts a failure to parse into plain words, with the likely mend.

use super::state::{Failure, State};
use crate::source::{Diagnostic, Span};
use crate::syntax::token::{Kind, Token};
use crate::syntax::{Extension, unsupported};

pub fn unexpected(state: &State, text: &str, failure: Failure, dedented_from: Option<u32>) -> Diagnostic {
    let found = *state.token(failure.position);
    let scene = Scene {
        before: &state.tokens[..failure.position.min(state.tokens.len())],
        item: state.tokens.get(failure.layout.item_start..failure.position).unwrap_or_default(),
        found,
        spelling: shortened(&text[found.span.range()]),
        is_hidden: found.kind == Kind::End || failure.layout.hides(&found, failure.position),
        expected: failure.expected,
    };
    if let Some(error) = scene.other_syntax().or_else(|| scene.bracket()) {
        return error;
    }
    if let Some(column) = dedented_from.filter(|_| !scene.is_hidden && !found.kind.is_keyword()) {
        return misaligned(found, column);
    }
    let error = scene.plain();
    let error = match scene.opener() {
        Some((opener, role)) => error.label(opener.span, role),
        None => error,
    };
    match scene.mend() {
        Some(mend) => error.help(mend),
        None => error,
    }
}

struct Scene<'a> {
    before: &'a [Token],
    /// The tokens read so far of the statement, alternative or declaration.
    item: &'a [Token],
    found: Token,
    spelling: String,
    /// Layout ended the item before the token.
    is_hidden: bool,
    expected: Option<&'static str>,
}

impl Scene<'_> {
    fn expects(&self, kind: Kind) -> bool {
        self.expected == Some(kind.description())
    }

    fn just_after(&self) -> Span {
        self.before.last().map_or(self.found.span, |last| last.span)
    }

    fn plain(&self) -> Diagnostic {
        let (spelling, span) = (&self.spelling, self.found.span);
        match self.expected {
            Some(expected) if self.is_hidden => {
                let error = Diagnostic::error(format!("{expected} is missing"))
                    .label(self.just_after(), format!("expected {expected} after this"));
                match self.found.kind {
                    Kind::End => error,
                    _ => error.label(span, "this line is not indented enough to continue the one above"),
                }
            }
            Some(expected) => Diagnostic::error(format!("expected {expected}, but found `{spelling}`"))
                .label(span, format!("expected {expected}")),
            None => Diagnostic::error(format!("`{spelling}` cannot appear here")).label(span, "unexpected"),
        }
    }

    /// Syntax that belongs to an extension or to the other dialect.
    fn other_syntax(&self) -> Option<Diagnostic> {
        if self.item.is_empty() && self.found.is("$") && !self.is_hidden {
            return Some(unsupported("Template Haskell", self.found.span));
        }
        self.item.iter().chain([&self.found]).find_map(|token| {
            let name = token.name.as_str();
            let (what, mend) = match name {
                "mdo" | "rec" if token.kind == Kind::Variable && self.found.kind == Kind::LeftArrow => {
                    return Some(needs_extension(&format!("`{name}`"), Extension::RecursiveDo, token.span));
                }
                "letrec" if token.kind == Kind::Variable => ("`letrec`", "write `let`, which is recursive"),
                "→" => ("`→`", "write `->`"),
                "←" => ("`←`", "write `<-`"),
                "⇒" => ("`⇒`", "write `=>`"),
                "∷" => ("`∷`", "write `::`"),
                _ => return None,
            };
            let error = Diagnostic::error(format!("{what} belongs in a `.chf` file, not in Haskell"));
            Some(error.label(token.span, "used here").help(mend))
        })
    }

    fn bracket(&self) -> Option<Diagnostic> {
        let expects_closer =
            [Kind::CloseParen, Kind::CloseBracket, Kind::CloseBrace].map(|it| self.expects(it));
        if self.expected.is_none() && self.found.kind.is_closer() {
            let error = Diagnostic::error(format!("this `{}` closes nothing", self.spelling));
            return Some(
                error
                    .label(self.found.span, "no bracket is open here")
                    .help("remove it, or add the bracket that opens it"),
            );
        }
        let open = self.unmatched(|kind| kind.closer().is_some(), Kind::is_closer)?;
        let closer = open.kind.closer()?.description();
        let is_unclosed = self.is_hidden && open.link == 0 || self.found.kind.is_closer();
        (expects_closer.contains(&true) && is_unclosed).then(|| {
            let error = Diagnostic::error("this bracket is never closed").label(open.span, "it opens here");
            let error = match self.is_hidden {
                true => error.label(self.just_after(), format!("expected {closer} after this")),
                false => error.label(self.found.span, format!("expected {closer} before this")),
            };
            error.help(format!("add {closer}"))
        })
    }

    /// The nearest earlier token that opens something which is still open.
    fn unmatched(&self, opens: impl Fn(Kind) -> bool, closes: impl Fn(Kind) -> bool) -> Option<&Token> {
        let mut depth = 0;
        self.before.iter().rev().find(|token| {
            depth += i32::from(closes(token.kind)) - i32::from(opens(token.kind));
            depth < 0
        })
    }

    fn opener(&self) -> Option<(&Token, &'static str)> {
        let pairs = [
            (Kind::If, Kind::Then, "for this `if`"),
            (Kind::If, Kind::Else, "for this `if`"),
            (Kind::Case, Kind::Of, "for this `case`"),
            (Kind::Let, Kind::In, "for this `let`"),
            (Kind::OpenParen, Kind::CloseParen, "inside this bracket"),
            (Kind::OpenBracket, Kind::CloseBracket, "inside this bracket"),
            (Kind::OpenBrace, Kind::CloseBrace, "inside this brace"),
        ];
        let (open, close, role) = pairs.into_iter().find(|&(_, close, _)| self.expects(close))?;
        Some((self.unmatched(|kind| kind == open, |kind| kind == close)?, role))
    }

    fn mend(&self) -> Option<String> {
        let found = if self.is_hidden { Kind::End } else { self.found.kind };
        let has_runaway_line = self.item.iter().skip(1).any(|token| token.starts_line);
        let expects_name = self.expects(Kind::Variable) || self.expects(Kind::Equals);
        let mend = match found {
            Kind::End if self.expected == Some(self.found.kind.description()) => "indent that line further",
            Kind::End if self.expects(Kind::Equals) => {
                "only definitions, such as `name = …`, can stand here; an action belongs in `main = do …`"
            }
            _ if self.expects(Kind::Else) => {
                "every `if` needs an `else`; for an action, write `else return ()` or use `when`"
            }
            Kind::Equals if self.expects(Kind::RightArrow) => "write `->` here; `=` is for definitions",
            Kind::RightArrow if self.expects(Kind::Equals) => {
                "write `=` here; `->` is for `case` and lambdas"
            }
            Kind::LeftArrow => {
                "`<-` binds only in a `do` block; add `do`, or line this up with the other statements"
            }
            Kind::Equals | Kind::DoubleColon if has_runaway_line && self.expected.is_none() => {
                "this line is indented, so it continues the one above; line it up with its neighbours"
            }
            Kind::Equals if self.expects(Kind::In) => {
                "line up the definitions of a `let` under the first one"
            }
            Kind::Equals if self.expected != Some("an expression") => "to compare two values, write `==`",
            _ if self.expects(Kind::In) => "outside a `do` block, `let` needs `in` and a result",
            Kind::ConstructorOperator if self.found.is(":") && self.expects(Kind::Equals) => {
                "put a pattern such as `(x:xs)` in parentheses; a type signature takes `::`"
            }
            Kind::RightArrow if self.item.get(1).is_some_and(|second| second.is(":")) => {
                "a type signature takes `::`"
            }
            Kind::RightArrow if self.expected.is_none() => {
                "line up the alternatives of a `case` under the first one"
            }
            Kind::Bang | Kind::Tilde => "as an operator it needs a space on both sides, or on neither",
            Kind::At | Kind::TypeAt => "`name@pattern` is for patterns, and has no spaces round the `@`",
            Kind::Backquote => "backquotes go on both sides of one name, as in x `div` 2",
            Kind::Where => {
                "`where` follows a whole definition or alternative, and is indented further than it"
            }
            Kind::In => "`in` must be indented further than the statement that its `let` starts",
            Kind::Import => "imports go at the top of the file, in the first column",
            Kind::Data | Kind::Type | Kind::Class | Kind::Instance | Kind::Newtype
                if self.found.starts_line =>
            {
                "this declaration belongs at the top level, in the first column"
            }
            Kind::Then | Kind::Else | Kind::Of if !expects_name => return None,
            _ if found.is_keyword() && self.expected.is_some() => {
                return Some(format!("`{}` is a keyword, so it cannot be used as a name", self.spelling));
            }
            _ => return None,
        };
        Some(mend.into())
    }
}

/// For syntax that means something else without its extension.
pub fn needs_extension(what: &str, extension: Extension, span: Span) -> Diagnostic {
    let name = extension.name();
    Diagnostic::error(format!("{what} needs the extension {name}"))
        .label(span, "used here")
        .help(format!("put `{{-# LANGUAGE {name} #-}}` at the top of the file"))
}

fn shortened(spelling: &str) -> String {
    match spelling.char_indices().find(|&(at, character)| at >= 40 || character == '\n') {
        Some((at, _)) => format!("{}…", &spelling[..at]),
        None => spelling.into(),
    }
}

fn misaligned(first: Token, column: u32) -> Diagnostic {
    Diagnostic::error("this line does not line up with the block above it")
        .label(first.span, format!("it starts in column {}", first.column))
        .help(format!("indent it to column {column}; a tab moves to the next multiple of 8"))
}

pub fn left_of_first_declaration(span: Span, column: u32) -> Diagnostic {
    Diagnostic::error("this line starts to the left of the first declaration")
        .label(span, format!("the first one starts in column {column}"))
        .help("start every top-level declaration in the same column")
}

pub fn keyword_as_argument(state: &State, function: Span) -> Diagnostic {
    let keyword = state.next();
    let what = if keyword.kind == Kind::Lambda { "a lambda".into() } else { format!("`{}`", keyword.name) };
    let error = Diagnostic::error(format!("{what} cannot be an argument without parentheses"))
        .label(keyword.span, "this is read as an argument")
        .label(function, "of this");
    if keyword.starts_line {
        error.help("if it is a new statement, line it up with the one above, inside a `do` block")
    } else {
        error.help("put `$` in front of it, or parentheses round it")
    }
}

/// A statement that starts at the token `start` runs into `=` or `<-`.
pub fn stray_binding_in_do(state: &State, start: usize) -> Diagnostic {
    let sign = state.next();
    if let Some(line) = state.tokens[start + 1..state.position].iter().rfind(|token| token.starts_line) {
        return misaligned(*line, state.layout.column)
            .note("a line that is indented further continues the statement above it");
    }
    if sign.kind == Kind::LeftArrow {
        return Diagnostic::error("the left side of `<-` must be a pattern")
            .label(state.span_from(start), "this is not a pattern");
    }
    Diagnostic::error("a statement in a `do` block cannot be an equation")
        .label(sign.span, "unexpected `=`")
        .help("write `x <- action` to run an action, or `let x = value` to name a value")
}

pub fn do_ends_in_binding(state: &State, last: Span) -> Diagnostic {
    match state.last_dedent {
        Some((at, column))
            if at == state.position && state.peek() != Kind::End && !state.peek().is_keyword() =>
        {
            misaligned(*state.next(), column)
        }
        _ => Diagnostic::error("the last statement of a `do` block must be an expression")
            .label(last, "this binds a name, but nothing follows it")
            .help("add an action after it, such as `return ()`"),
    }
}
