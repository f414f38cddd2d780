//! Properties over generated syntax trees.

use quickcheck::{Arbitrary, Gen, QuickCheck};

use super::print;
use crate::source::{Dialect, FileId, Name, Span};
use crate::syntax::ast::*;
use crate::syntax::{highlight, parse_module, parse_prompt};

const PRAGMA: &str = "{-# LANGUAGE DataKinds, ImplicitParams, MagicHash, PatternSynonyms, RecursiveDo #-}\n";

#[test]
fn printing_then_parsing_is_the_identity() {
    fn property(module: Module) -> Result<bool, String> {
        let text = PRAGMA.to_owned() + &print::module(&module);
        let parsed = parse_module(FileId::default(), &text, Dialect::Haskell);
        let parsed = parsed.map_err(|errors| format!("{text}\n{errors:?}"))?;
        Ok(without_spans(&parsed) == without_spans(&module))
    }
    seeded().quickcheck(property as fn(_) -> _);
}

#[test]
fn damaged_text_is_parsed_or_refused_with_a_place_in_it() {
    fn property(module: Module, edits: Vec<(usize, usize)>) -> bool {
        let text = PRAGMA.to_owned() + &print::module(&module);
        let mut words: Vec<_> = text.split(' ').collect();
        let debris =
            ["", "\n", "\n  ", "(", "]", "{", "}", "\"", "'", "`", "λ", "{-", "where", "let", "do", "=", "“"];
        for (at, choice) in edits.into_iter().take(3) {
            let at = at % words.len();
            words[at] = debris[choice % debris.len()];
        }
        let text = words.join(" ");
        let is_placed = |errors: &[crate::source::Diagnostic]| {
            !errors.is_empty() && errors.iter().all(|error| text.get(error.labels[0].span.range()).is_some())
        };
        let file = FileId::default();
        [Dialect::Haskell, Dialect::Chf]
            .iter()
            .all(|&it| parse_module(file, &text, it).err().is_none_or(|errors| is_placed(&errors)))
            && parse_prompt(file, &text).err().is_none_or(|error| is_placed(&error.diagnostics))
            && highlight(&text).into_iter().all(|(range, _)| text.get(range).is_some())
    }
    seeded().quickcheck(property as fn(_, _) -> _);
}

fn seeded() -> QuickCheck {
    QuickCheck::new().rng(Gen::from_size_and_seed(20, 2012)).tests(1000)
}

fn without_spans(module: &Module) -> String {
    let text = format!("{:?}", module.body);
    text.split("Span {").map(|part| part.split_once('}').map_or(part, |(_, rest)| rest)).collect()
}

impl Arbitrary for Module {
    fn arbitrary(random: &mut Gen) -> Module {
        let about_types = Generator { random, fuel: 30 }.several(0, Generator::about_types);
        let body =
            ModuleBody::Declarations([about_types, Generator { random, fuel: 60 }.declarations(1)].concat());
        Module { name: None, exports: None, pragmas: Pragmas::default(), imports: vec![], body }
    }
}

struct Generator<'a> {
    random: &'a mut Gen,
    fuel: usize,
}

fn expr(kind: ExprKind) -> Expr {
    Expr { kind, span: Span::default() }
}

impl Generator<'_> {
    fn below(&mut self, limit: usize) -> usize {
        u32::arbitrary(self.random).wrapping_mul(0x9e37_79b9).rotate_left(16) as usize % limit
    }

    /// Picks among the first `leaves` choices once the fuel is spent.
    fn choice(&mut self, leaves: usize, all: usize) -> usize {
        self.fuel = self.fuel.saturating_sub(1);
        self.below(if self.fuel == 0 { leaves } else { all })
    }

    fn several<T>(&mut self, at_least: usize, make: impl Fn(&mut Self) -> T) -> Vec<T> {
        (0..at_least + self.choice(1, 3)).map(|_| make(self)).collect()
    }

    fn maybe<T>(&mut self, make: impl Fn(&mut Self) -> T) -> Option<T> {
        (self.choice(1, 2) == 1).then(|| make(self))
    }

    fn name(&mut self, names: &[&str]) -> Name {
        Name::new(names[self.below(names.len())])
    }

    fn path(&mut self, names: &[&str]) -> Path {
        let qualifier = (self.below(4) == 0).then(|| Name::new("A.B"));
        Path { qualifier, name: self.name(names), span: Span::default() }
    }

    fn variable(&mut self) -> Path {
        self.path(&["x", "y'", "_z", "λ", "as", "+", "!", ".", "-->"])
    }

    fn constructor(&mut self) -> Path {
        self.path(&["C", "Été", ":+"])
    }

    fn operator(&mut self) -> Operator {
        let is_constructor = self.below(2) == 0;
        Operator { path: if is_constructor { self.constructor() } else { self.variable() } }
    }

    fn ident(&mut self, names: &[&str]) -> Ident {
        Ident { name: self.name(names), span: Span::default() }
    }

    fn parameter(&mut self) -> Ident {
        self.ident(&["a", "b"])
    }

    fn about_types(&mut self) -> Declaration {
        let (name, parameters) = (self.ident(&["T", ":+:"]), self.several(0, Self::parameter));
        let kind = match self.below(8) {
            0 => DeclarationKind::Equation(self.equation()),
            1 => {
                let form = self
                    .maybe(|this| this.several(0, Self::equation))
                    .map_or(FamilyForm::Open, FamilyForm::Closed);
                DeclarationKind::Family(Family {
                    name,
                    parameters,
                    form,
                    injective: self.several(0, Self::parameter),
                })
            }
            2 => DeclarationKind::Roles(name, self.several(0, |this| this.maybe(|_| Role::Nominal))),
            3 => DeclarationKind::ForeignImport(self.ident(&["f", "+"]), self.scheme()),
            4 => DeclarationKind::PatternSignature(vec![name], self.ty()),
            5 => {
                let direction = match self.below(3) {
                    0 => Direction::Both,
                    1 => Direction::Matching,
                    _ => Direction::Explicit(self.several(1, Self::clause)),
                };
                let (form, pattern) =
                    ([ConstructorForm::Prefix, ConstructorForm::Record][self.below(2)], self.pattern());
                DeclarationKind::PatternSynonym(Box::new(PatternSynonym {
                    name,
                    form,
                    parameters,
                    pattern,
                    direction,
                }))
            }
            _ => DeclarationKind::Data(Data {
                is_newtype: false,
                name,
                parameters,
                further_parameters: self.maybe(|this| this.below(3)),
                instance_of: None,
                constructors: self.several(0, Self::signed_constructor),
                deriving: self
                    .several(0, |this| Derived { strategy: Strategy::Via(this.ty()), class: this.ty() }),
            }),
        };
        Declaration { kind, span: Span::default() }
    }

    fn equation(&mut self) -> Equation {
        Equation { family: self.path(&["F", "+"]), arguments: self.several(0, Self::ty), result: self.ty() }
    }

    fn signed_constructor(&mut self) -> Constructor {
        let Scheme { variables, context, body } = self.scheme();
        Constructor {
            name: self.ident(&["C", ":+"]),
            existentials: variables.unwrap_or_default(),
            context,
            form: ConstructorForm::Prefix,
            fields: self.several(0, |this| Field {
                name: None,
                is_strict: this.below(2) == 0,
                ty: this.ty(),
            }),
            result: Some(body),
        }
    }

    fn declarations(&mut self, at_least: usize) -> Vec<Declaration> {
        let count = at_least + self.choice(1, 3);
        let declare = |index| {
            let name = Ident { name: Name::new(["f", "<+>", "g"][index % 3]), span: Span::default() };
            let kind = match self.choice(1, 4) {
                0 => DeclarationKind::Signature(vec![name], self.scheme()),
                1 => {
                    let left = PatternKind::Tuple(self.several(2, Self::pattern));
                    DeclarationKind::Pattern(Pattern { kind: left, span: Span::default() }, self.rhs())
                }
                _ => DeclarationKind::Function(name, self.several(1, Self::clause)),
            };
            Declaration { kind, span: Span::default() }
        };
        (0..count).map(declare).collect()
    }

    fn clause(&mut self) -> Clause {
        Clause { patterns: vec![self.pattern()], rhs: self.rhs(), span: Span::default() }
    }

    fn rhs(&mut self) -> Rhs {
        let branches = match self.choice(1, 2) {
            0 => vec![Guarded { guards: vec![], body: self.expression() }],
            _ => self.several(1, Self::guarded),
        };
        Rhs { branches, wheres: self.declarations(0) }
    }

    fn guarded(&mut self) -> Guarded {
        Guarded { guards: self.several(1, Self::statement), body: self.application() }
    }

    fn statement(&mut self) -> Statement {
        match self.choice(1, 3) {
            0 => Statement::Expression(self.chain()),
            1 => Statement::Bind(self.pattern(), self.chain()),
            _ => Statement::Let(self.declarations(0)),
        }
    }

    fn expression(&mut self) -> Expr {
        let part = |this: &mut Self| Box::new(this.expression());
        expr(match self.choice(1, 10) {
            1 => ExprKind::Lambda(self.several(1, Self::pattern), part(self)),
            2 => ExprKind::LambdaCase(self.several(0, Self::clause)),
            3 => ExprKind::Let(self.declarations(0), part(self)),
            4 => ExprKind::If(part(self), part(self), part(self)),
            5 => ExprKind::Case(part(self), self.several(0, Self::clause)),
            6 => {
                let mut statements = self.several(0, Self::statement);
                statements.extend(
                    self.maybe(|this| {
                        Statement::Recursive(this.several(0, Self::statement), Span::default())
                    }),
                );
                statements.push(Statement::Expression(self.expression()));
                if self.below(3) == 0 { ExprKind::RecursiveDo(statements) } else { ExprKind::Do(statements) }
            }
            7 => ExprKind::Annotated(Box::new(self.chain()), Box::new(self.scheme())),
            _ => return self.chain(),
        })
    }

    fn chain(&mut self) -> Expr {
        let mut items = Vec::from_iter(self.maybe(|_| ChainItem::Negate(Span::default())));
        let first = self.application();
        let rest = self.several(0, |this| {
            [ChainItem::Operator(this.operator()), ChainItem::Operand(this.application())]
        });
        if items.is_empty() && rest.is_empty() {
            return first;
        }
        items.push(ChainItem::Operand(first));
        items.extend(rest.into_iter().flatten());
        expr(ExprKind::Operators(items))
    }

    fn application(&mut self) -> Expr {
        let head = match self.choice(1, 6) {
            1 => expr(ExprKind::ApplyType(Box::new(self.application()), self.ty())),
            _ => self.atom(),
        };
        let arguments = self.several(0, Self::atom);
        if arguments.is_empty() { head } else { expr(ExprKind::Apply(Box::new(head), arguments)) }
    }

    fn atom(&mut self) -> Expr {
        let part = |this: &mut Self| Box::new(this.chain());
        expr(match self.choice(3, 14) {
            13 => ExprKind::ParallelComprehension(
                part(self),
                self.several(2, |this| this.several(1, Self::statement)),
            ),
            0 => ExprKind::Variable(self.variable()),
            1 => ExprKind::Constructor(self.constructor()),
            2 => ExprKind::Literal(self.literal()),
            3 => ExprKind::Parenthesised(Box::new(self.expression())),
            4 => ExprKind::LeftSection(part(self), self.operator()),
            5 => ExprKind::RightSection(self.operator(), part(self)),
            6 => ExprKind::Tuple(
                [self.several(1, |it| it.maybe(Self::chain)), vec![Some(self.chain())]].concat(),
            ),
            7 => ExprKind::List(self.several(0, Self::expression)),
            8 => ExprKind::Range { from: part(self), then: self.maybe(part), to: self.maybe(part) },
            9 => ExprKind::Comprehension(part(self), self.several(1, Self::statement)),
            10 => ExprKind::Construct(self.constructor(), self.fields(Self::expression)),
            11 => ExprKind::Update(
                Box::new(expr(ExprKind::Variable(self.variable()))),
                self.fields(Self::chain),
            ),
            _ => {
                ExprKind::Parenthesised(Box::new(expr(ExprKind::MultiWayIf(self.several(1, Self::guarded)))))
            }
        })
    }

    fn fields<T>(&mut self, value: fn(&mut Self) -> T) -> Fields<T> {
        let listed = self.several(0, |this| (this.variable(), this.maybe(value)));
        Fields { listed, wildcard: self.maybe(|_| Span::default()) }
    }

    fn literal(&mut self) -> Literal {
        match self.below(5) {
            4 => {
                Literal::Unlifted(Box::new(Literal::Integer(self.below(99).into())), 1 + self.below(2) as u8)
            }
            0 => Literal::Integer(u128::arbitrary(self.random).into()),
            1 => Literal::Fractional {
                mantissa: self.below(1000).into(),
                exponent: self.below(40) as i64 - 20,
            },
            2 => Literal::Char(self.below(0x11_0000) as u32),
            _ => Literal::String(self.several(0, |this| this.below(200) as u32)),
        }
    }

    fn pattern(&mut self) -> Pattern {
        let part = |this: &mut Self| Box::new(this.pattern());
        let kind = match self.choice(3, 13) {
            12 => PatternKind::View(Box::new(self.chain()), part(self)),
            0 => PatternKind::Wildcard,
            1 => PatternKind::Variable(self.name(&["x", "y'", "+"])),
            2 => PatternKind::Literal(self.literal()),
            3 => PatternKind::Constructor(self.constructor(), self.several(0, Self::pattern)),
            4 => PatternKind::Operators(
                part(self),
                self.several(1, |this| (this.constructor(), this.pattern())),
            ),
            5 => PatternKind::Record(self.constructor(), self.fields(Self::pattern)),
            6 => PatternKind::Tuple(self.several(2, Self::pattern)),
            7 => PatternKind::List(self.several(0, Self::pattern)),
            8 => PatternKind::As(Ident { name: Name::new("all"), span: Span::default() }, part(self)),
            9 => PatternKind::Lazy(part(self)),
            10 => PatternKind::Bang(part(self)),
            _ => PatternKind::Annotated(part(self), self.ty()),
        };
        Pattern { kind, span: Span::default() }
    }

    fn scheme(&mut self) -> Scheme {
        let variables = self.maybe(|_| vec![Ident { name: Name::new("a"), span: Span::default() }]);
        Scheme {
            variables,
            context: self.maybe(|this| this.several(2, Self::ty)).unwrap_or_default(),
            body: self.ty(),
        }
    }

    fn ty(&mut self) -> Type {
        let part = |this: &mut Self| Box::new(this.ty());
        let operator = |this: &mut Self| Type {
            kind: TypeKind::Constructor(this.path(&["~", ":+:", "Op"])),
            span: Span::default(),
        };
        let kind = match self.choice(2, 10) {
            6 => TypeKind::Operators(part(self), self.several(1, |this| (operator(this), this.ty()))),
            7 => TypeKind::Promoted(self.path(&["Just", ":|"])),
            8 => TypeKind::Literal(Literal::Integer(self.below(99).into())),
            9 => TypeKind::Implicit(Name::new("?x"), part(self)),
            0 => TypeKind::Variable(self.name(&["a", "b"])),
            1 => TypeKind::Constructor(self.path(&["T", "Int"])),
            2 => TypeKind::Apply(part(self), self.several(1, Self::ty)),
            3 => TypeKind::Function(part(self), part(self)),
            4 => TypeKind::List(part(self)),
            _ => TypeKind::Tuple(self.several(2, Self::ty)),
        };
        Type { kind, span: Span::default() }
    }
}
