//! From the text of an `.inet` file to its declarations, rules and net.

use chumsky::error::RichPattern;
use chumsky::prelude::*;
use logos::Logos;

use crate::calculi::notation::refusal;
use crate::source::words::shortened;
use crate::source::{Diagnostic, FileId, Span};
use crate::syntax::MAX_NESTING;

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"[ \t\r\n\x0B\x0C\u{a0}]+")]
#[logos(skip(r"--[^\n]*", allow_greedy = true))]
enum Token {
    #[regex(r"[A-Za-z0-9_\u{391}-\u{3c9}][A-Za-z0-9_'\u{391}-\u{3c9}]*")]
    #[regex(r"[+*@&^~!?$%:]+")]
    Name,
    #[token("agents")]
    Agents,
    #[token("><")]
    #[token("⋈")]
    Meets,
    #[token("<")]
    #[regex(r"[\u{27e8}\u{2329}\u{3008}]")]
    OpenNet,
    #[token(">")]
    #[regex(r"[\u{27e9}\u{232a}\u{3009}]")]
    CloseNet,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    #[token("|")]
    Bar,
    #[token("=")]
    Equals,
    #[token("/")]
    Slash,
}

impl Token {
    fn description(self) -> &'static str {
        match self {
            Token::Name => "a name",
            Token::Agents => "`agents`",
            Token::Meets => "`><`",
            Token::OpenNet => "`<`",
            Token::CloseNet => "`>`",
            Token::Open => "`(`",
            Token::Close => "`)`",
            Token::Comma => "`,`",
            Token::Semicolon => "`;`",
            Token::Bar => "`|`",
            Token::Equals => "`=`",
            Token::Slash => "`/`",
        }
    }
}

pub struct Term {
    pub name: Span,
    /// None without brackets.
    pub arguments: Option<Vec<Term>>,
}

pub enum Item {
    /// Each name, and its arity.
    Agents(Vec<(Span, Span)>),
    Rule([Term; 2]),
}

pub struct File {
    pub items: Vec<Item>,
    pub interface: Vec<Term>,
    pub equations: Vec<[Term; 2]>,
}

type Grammar<'t, T> = Boxed<'t, 't, &'t [Token], T, extra::Err<Rich<'t, Token>>>;

const SHAPE: &str = "a file has rules such as `0 >< +(x, x);`, and then one net such as `<r | 0 = +(0, r)>`";

pub fn parse(file: FileId, text: &str) -> Result<File, Diagnostic> {
    let (tokens, spans) = lex(file, text)?;
    let parsed = grammar(&spans).parse(&tokens).into_result();
    parsed.map_err(|errors| errors.first().map_or_else(no_net, |error| explain(error, &tokens, &spans, text)))
}

/// Counts brackets too, so that the parser's recursion is bounded.
fn lex(file: FileId, text: &str) -> Result<(Vec<Token>, Vec<Span>), Diagnostic> {
    let (mut tokens, mut spans, mut brackets) = (Vec::new(), Vec::new(), Vec::new());
    for (token, range) in Token::lexer(text).spanned() {
        let span = Span { file, start: range.start as u32, end: range.end as u32 };
        let token =
            token.map_err(|()| refusal(text[range.start..].chars().next().unwrap_or_default(), span))?;
        match token {
            Token::Open if brackets.len() == MAX_NESTING => {
                return Err(Diagnostic::error("this term is nested more than 1,000 levels deep")
                    .label(span, "the limit is passed here")
                    .help("cut it with a wire: `r = S(S(x)), x = S(0)`"));
            }
            Token::Open => brackets.push(span),
            Token::Close => _ = brackets.pop(),
            _ => {}
        }
        tokens.push(token);
        spans.push(span);
    }
    match brackets.last() {
        Some(&span) => Err(Diagnostic::error("this `(` is never closed").label(span, "opened here")),
        None => Ok((tokens, spans)),
    }
}

fn token<'t>(token: Token) -> Grammar<'t, ()> {
    just(token).ignored().boxed()
}

fn list<'t, T: 't>(element: Grammar<'t, T>) -> Grammar<'t, Vec<T>> {
    element.separated_by(token(Token::Comma)).collect().boxed()
}

fn grammar<'t>(spans: &'t [Span]) -> Grammar<'t, File> {
    let name =
        token(Token::Name).map_with(|(), extra| spans[SimpleSpan::into_range(extra.span()).start]).boxed();
    let term = recursive(|term| {
        let arguments = list(term.boxed()).delimited_by(token(Token::Open), token(Token::Close));
        name.clone().then(arguments.or_not()).map(|(name, arguments)| Term { name, arguments }).boxed()
    })
    .boxed();
    let pair = |sign| term.clone().then_ignore(token(sign)).then(term.clone()).map(<[Term; 2]>::from).boxed();
    let declaration = name.clone().then_ignore(token(Token::Slash)).then(name).boxed();
    let agents = token(Token::Agents).ignore_then(list(declaration)).map(Item::Agents);
    let item = agents.or(pair(Token::Meets).map(Item::Rule)).then_ignore(token(Token::Semicolon)).boxed();
    let equations = token(Token::Bar).ignore_then(list(pair(Token::Equals))).or_not();
    let net = list(term).then(equations).delimited_by(token(Token::OpenNet), token(Token::CloseNet)).boxed();
    let file = item.repeated().collect().then(net).then_ignore(token(Token::Semicolon).or_not());
    file.map(|(items, (interface, equations))| File {
        items,
        interface,
        equations: equations.unwrap_or_default(),
    })
    .boxed()
}

fn no_net() -> Diagnostic {
    Diagnostic::error("the file has no net").help(SHAPE)
}

fn explain(error: &Rich<Token>, tokens: &[Token], spans: &[Span], text: &str) -> Diagnostic {
    let place = error.span().start;
    let Some(&span) = spans.get(place).or(spans.last()) else { return no_net() };
    let describe = |pattern: &RichPattern<Token>| match pattern {
        RichPattern::Token(token) => Some(token.description()),
        RichPattern::EndOfInput => Some("the end of the file"),
        _ => None,
    };
    let choices = std::collections::BTreeSet::from_iter(error.expected().filter_map(describe));
    let expected = format!("expected {}", Vec::from_iter(choices).join(" or "));
    match tokens.get(place) {
        None if tokens.last() == Some(&Token::Semicolon) => no_net().label(span, "nothing follows this"),
        None => Diagnostic::error("the file ends too soon").label(span, format!("{expected} after this")),
        Some(_) => Diagnostic::error(format!("unexpected `{}`", shortened(&text[span.range()], 40)))
            .label(span, expected)
            .help(SHAPE),
    }
}
