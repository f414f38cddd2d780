//! Tokens. Each carries its column, so layout needs no inserted braces.

use super::ast::{Ident, Path};
use crate::source::{Name, Span};

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: Kind,
    pub starts_line: bool,
    /// From 1, with tab stops 8 apart.
    pub column: u32,
    pub span: Span,
    /// Empty unless the token is a name or an operator.
    pub name: Name,
    pub qualifier: Option<Name>,
    /// For an opening bracket, the index of its closing one, or 0. For a literal, the index of its value.
    pub link: u32,
}

impl Token {
    pub fn path(self) -> Path {
        Path { qualifier: self.qualifier, name: self.name, span: self.span }
    }

    pub fn ident(self) -> Ident {
        Ident { name: self.name, span: self.span }
    }

    /// Whether it is a word or symbol such as `hiding` or `.`, which is special only in some places.
    pub fn is(&self, word: &str) -> bool {
        self.name.as_str() == word && self.qualifier.is_none()
    }

    /// Whether it is `(#` or `#)`.
    pub fn is_unboxed(&self) -> bool {
        matches!(self.kind, Kind::OpenParen | Kind::CloseParen) && self.is("#")
    }

    pub fn is_alphabetic(&self) -> bool {
        self.name.as_str().starts_with(|first: char| first == '_' || first.is_alphabetic())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// `x`, `M.x` or `(+)`.
    Variable,
    /// `C`, `M.C`, `(:+)` or `(,)`.
    Constructor,
    /// `+` or `` `f` ``.
    VariableOperator,
    ConstructorOperator,
    Minus,
    Literal,

    Case,
    Class,
    Data,
    Default,
    Deriving,
    /// `do` or `mdo`.
    Do,
    Else,
    Foreign,
    If,
    Import,
    In,
    /// `infix`, `infixl` or `infixr`.
    Fixity,
    Instance,
    Let,
    Letrec,
    Module,
    Newtype,
    Of,
    Rec,
    Then,
    Type,
    Where,
    Underscore,

    OpenParen,
    CloseParen,
    OpenBracket,
    CloseBracket,
    OpenBrace,
    CloseBrace,
    Comma,
    Semicolon,
    /// One that is not part of an operator.
    Backquote,
    DotDot,
    DoubleColon,
    Equals,
    /// `\` or `λ`.
    Lambda,
    Bar,
    LeftArrow,
    RightArrow,
    DoubleArrow,
    /// The `@` of `x@p`.
    At,
    /// The `@` of `f @t`.
    TypeAt,
    /// The `!` of `!p`.
    Bang,
    /// The `~` of `~p`.
    Tilde,
    /// The `'` of `'Just`.
    Tick,

    /// Text that the lexer has already reported.
    Invalid,
    End,
}

impl Kind {
    pub const COUNT: usize = Kind::End as usize + 1;

    pub fn keyword(word: &str) -> Option<Kind> {
        Some(match word {
            "case" => Kind::Case,
            "class" => Kind::Class,
            "data" => Kind::Data,
            "default" => Kind::Default,
            "deriving" => Kind::Deriving,
            "do" => Kind::Do,
            "else" => Kind::Else,
            "foreign" => Kind::Foreign,
            "if" => Kind::If,
            "import" => Kind::Import,
            "in" => Kind::In,
            "infix" | "infixl" | "infixr" => Kind::Fixity,
            "instance" => Kind::Instance,
            "let" => Kind::Let,
            "module" => Kind::Module,
            "newtype" => Kind::Newtype,
            "of" => Kind::Of,
            "then" => Kind::Then,
            "type" => Kind::Type,
            "where" => Kind::Where,
            "_" => Kind::Underscore,
            _ => return None,
        })
    }

    pub fn is_keyword(self) -> bool {
        (Kind::Case as u8..=Kind::Where as u8).contains(&(self as u8))
    }

    pub fn is_operator(self) -> bool {
        matches!(self, Kind::VariableOperator | Kind::ConstructorOperator | Kind::Minus)
    }

    /// The bracket that closes this one.
    pub fn closer(self) -> Option<Kind> {
        match self {
            Kind::OpenParen => Some(Kind::CloseParen),
            Kind::OpenBracket => Some(Kind::CloseBracket),
            Kind::OpenBrace => Some(Kind::CloseBrace),
            _ => None,
        }
    }

    pub fn is_closer(self) -> bool {
        matches!(self, Kind::CloseParen | Kind::CloseBracket | Kind::CloseBrace)
    }

    /// What to call it where it is missing.
    pub fn description(self) -> &'static str {
        match self {
            Kind::Variable => "a name that starts with a small letter",
            Kind::Constructor => "a name that starts with a capital letter",
            Kind::VariableOperator | Kind::ConstructorOperator => "an operator",
            Kind::Literal => "a literal",
            Kind::Else => "`else`",
            Kind::In => "`in`",
            Kind::Instance => "`instance`",
            Kind::Of => "`of`",
            Kind::Then => "`then`",
            Kind::Where => "`where`",
            Kind::OpenParen => "`(`",
            Kind::CloseParen => "`)`",
            Kind::CloseBracket => "`]`",
            Kind::CloseBrace => "`}`",
            Kind::Comma => "`,`",
            Kind::DoubleColon => "`::`",
            Kind::Equals => "`=`",
            Kind::Bar => "`|`",
            Kind::LeftArrow => "`<-`",
            Kind::RightArrow => "`->`",
            Kind::DoubleArrow => "`=>`",
            _ => "something else",
        }
    }
}
