//! Derived `Show` and `Read` (Report, section 11.4). Both follow one description of a constructor.

use super::build::Builder;
use crate::syntax::ast::{Clause, ConstructorForm, Expr, ExprKind};
use crate::types::ConstructorId;
use crate::types::show::is_symbolic;

const APPLICATION: usize = 10;

enum Piece {
    Token(String),
    Space,
    /// The position of a field, and the precedence of its place.
    Field(usize, usize),
}

struct Layout {
    pieces: Vec<Piece>,
    /// It needs parentheses in a place whose precedence is higher than this.
    precedence: Option<usize>,
}

fn token(text: &str) -> Piece {
    Piece::Token(text.into())
}

fn prefix(name: &str) -> Vec<Piece> {
    if is_symbolic(name) { vec![token("("), token(name), token(")")] } else { vec![token(name)] }
}

impl Builder<'_> {
    fn layout(&self, id: ConstructorId) -> Layout {
        let constructor = &self.environment[id];
        let (name, fields) = (constructor.name.as_str(), 0..constructor.fields.len());
        if self.owner.is_tuple() {
            let components =
                fields.flat_map(|at| [token(if at == 0 { "(" } else { "," }), Piece::Field(at, 0)]);
            return Layout { pieces: components.chain([token(")")]).collect(), precedence: None };
        }
        let mut pieces = prefix(name);
        let mut precedence = APPLICATION;
        match constructor.form {
            _ if fields.is_empty() => return Layout { pieces, precedence: None },
            ConstructorForm::Prefix => {
                pieces.extend(fields.flat_map(|at| [Piece::Space, Piece::Field(at, APPLICATION + 1)]))
            }
            ConstructorForm::Infix => {
                precedence = constructor.fixity.precedence.into();
                pieces = vec![Piece::Field(0, precedence + 1), Piece::Space];
                pieces.extend(if is_symbolic(name) {
                    vec![token(name)]
                } else {
                    vec![token("`"), token(name), token("`")]
                });
                pieces.extend([Piece::Space, Piece::Field(1, precedence + 1)]);
            }
            ConstructorForm::Record => {
                for (at, selector) in constructor.fields.iter().filter_map(|field| field.selector).enumerate()
                {
                    pieces.extend(if at == 0 {
                        [Piece::Space, token("{")]
                    } else {
                        [token(","), Piece::Space]
                    });
                    pieces.extend(prefix(self.environment[selector].name.as_str()));
                    pieces.extend([Piece::Space, token("="), Piece::Space, Piece::Field(at, 0)]);
                }
                pieces.push(token("}"));
            }
        }
        Layout { pieces, precedence: Some(precedence) }
    }

    fn needs_parentheses(&self, precedence: usize) -> Expr {
        self.call("primIntLess", [self.number(precedence), self.name("d")])
    }

    pub fn shows(&self) -> Vec<Clause> {
        self.function(
            &["d", "x"],
            self.by_constructor("x", |constructor| self.shows_constructor(constructor)),
        )
    }

    fn shows_constructor(&self, constructor: ConstructorId) -> Expr {
        let layout = self.layout(constructor);
        let mut rest = self.name("rest");
        for run in layout
            .pieces
            .chunk_by(|a, b| !matches!((a, b), (Piece::Field(..), _) | (_, Piece::Field(..))))
            .rev()
        {
            rest = if let [Piece::Field(at, precedence)] = *run {
                self.call("showsPrec", [self.number(precedence), self.field("a", at), rest])
            } else {
                let text = run.iter().map(|piece| if let Piece::Token(text) = piece { text } else { " " });
                self.call("++", [self.string(&text.collect::<String>()), rest])
            };
        }
        let shown = self.lambda(vec![self.binder("rest")], rest);
        match layout.precedence {
            Some(precedence) => self.call("showParen", [self.needs_parentheses(precedence), shown]),
            None => shown,
        }
    }

    pub fn reads(&self) -> Vec<Clause> {
        let readers =
            self.constructors.iter().map(|&constructor| self.reads_constructor(constructor)).collect();
        self.function(&["d"], self.call("derivedReadAny", [self.expression(ExprKind::List(readers))]))
    }

    fn reads_constructor(&self, constructor: ConstructorId) -> Expr {
        let layout = self.layout(constructor);
        let start = self.call("derivedReadNothing", [self.construct(constructor, [])]);
        let reader = layout.pieces.iter().fold(start, |reader, piece| match piece {
            Piece::Token(text) => self.call("derivedReadToken", [reader, self.string(text)]),
            Piece::Field(_, precedence) => self.call("derivedReadField", [reader, self.number(*precedence)]),
            Piece::Space => reader,
        });
        // Record syntax binds tighter than application, although `show` parenthesises it.
        let is_record = self.environment[constructor].form == ConstructorForm::Record;
        let mandatory =
            layout.precedence.map(|precedence| self.needs_parentheses(precedence + usize::from(is_record)));
        self.call("readParen", [mandatory.unwrap_or_else(|| self.name("False")), reader])
    }
}
