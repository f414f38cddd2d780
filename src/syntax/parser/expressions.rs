//! Expressions and statements (Report, chapter 3).

use chumsky::prelude::*;

use super::combinators::*;
use super::layout::{Block, after_optional_semicolon, block, with_column};
use super::patterns::{self, Patterns, fields, is_pattern_part};
use super::state::State;
use super::types::Types;
use super::{bindings::group_clauses, explain};
use crate::source::{Diagnostic, Name, Span};
use crate::syntax::ast::*;
use crate::syntax::token::{Kind, Token};
use crate::syntax::{Extension, MAX_NESTING, too_deep};

const ATOM_STARTS: &[Kind] =
    &[Kind::Variable, Kind::Constructor, Kind::Literal, Kind::OpenParen, Kind::OpenBracket, Kind::Underscore];
const KEYWORD_STARTS: &[Kind] = &[Kind::Lambda, Kind::Let, Kind::Letrec, Kind::If, Kind::Case, Kind::Do];

pub struct Expressions {
    pub expression: Rule<Expr>,
    pub statement: Rule<Statement>,
    /// What follows the left side of an equation.
    pub rhs: Rule<Rhs>,
}

/// `local` is a declaration inside `let` or `where`.
pub fn expressions(types: &Types, patterns: &Patterns, local: Rule<Declaration>) -> Expressions {
    let mut forward = Forward::declare();
    let expression = forward.clone().erased();
    let locals = |style| block(style, local.clone()).map(group_clauses).erased();
    let bindings = by_next_token(
        "`let`",
        vec![
            (&[Kind::Let], locals(Block::Plain).after(Kind::Let)),
            (&[Kind::Letrec], locals(Block::Letrec).after(Kind::Letrec)),
        ],
    );
    let statement = statement(patterns, &bindings, &expression, &expression);

    // A guard has no annotation, which would swallow the `->` after it.
    let mut chain = Forward::declare();
    let guard = self::statement(patterns, &bindings, &expression, &chain.clone().erased());
    let branches = |separator| {
        let guards = guard.clone().separated(Kind::Comma).after(Kind::Bar);
        let branch = guards.then(expression.clone().after(separator));
        branch.map(|(guards, body)| Guarded { guards, body }).while_at(&[Kind::Bar])
    };
    let rhs = |separator| {
        let plain = expression.clone().after(separator).map(|body| vec![Guarded { guards: vec![], body }]);
        either(|state| state.peek() == Kind::Bar, branches(separator), plain.erased())
            .then(locals(Block::Plain).nesting().if_after(Kind::Where))
            .map(|(branches, wheres)| Rhs { branches, wheres: wheres.unwrap_or_default() })
            .erased()
    };
    let alternative = patterns.pattern.clone().then(rhs(Kind::RightArrow));
    let alternatives = block(
        Block::Plain,
        alternative.node(|(pattern, rhs), span| Clause { patterns: vec![pattern], rhs, span }),
    )
    .needing_if(Extension::EmptyCase, Vec::is_empty);

    let boxed = expression.clone().map(Box::new).erased();
    let keyword = by_next_token(
        "an expression",
        vec![
            (&[Kind::Lambda], lambda(patterns, &boxed, &alternatives)),
            (&[Kind::Let, Kind::Letrec], let_in(bindings, &boxed)),
            (&[Kind::If], conditional(&boxed, branches(Kind::RightArrow))),
            (&[Kind::Case], case(&boxed, alternatives.clone())),
            (&[Kind::Do], do_block(statement.clone())),
        ],
    );
    let keyword = keyword.node(at).nesting();
    let atom = atom(&expression, &statement, types, chain.clone().erased());
    let application = application(atom, keyword.clone(), types.atom.clone());
    chain.define(operators(by_next_token(
        "an expression",
        vec![(ATOM_STARTS, application), (KEYWORD_STARTS, keyword)],
    )));
    forward.define(annotated(chain.erased(), types));
    Expressions { rhs: rhs(Kind::Equals), expression, statement }
}

fn at(kind: ExprKind, span: Span) -> Expr {
    Expr { kind, span }
}

fn annotated(chain: Rule<Expr>, types: &Types) -> Rule<Expr> {
    let scheme = types.scheme.clone();
    rule(move |reader| {
        let start = reader.state().position;
        let expression = reader.parse(&chain)?;
        if !eat(reader, Kind::DoubleColon) {
            return Ok(expression);
        }
        let kind = ExprKind::Annotated(Box::new(expression), Box::new(reader.parse(&scheme)?));
        Ok(at(kind, reader.state().span_from(start)))
    })
}

fn operator(token: Token) -> Operator {
    Operator { path: token.path() }
}

/// Collects a flat chain, and leaves the operator of a left section unread.
fn operators(operand: Rule<Expr>) -> Rule<Expr> {
    rule(move |reader| {
        let start = reader.state().position;
        let mut items = vec![];
        loop {
            if reader.state().peek() == Kind::Minus {
                items.push(ChainItem::Negate(advance(reader).span));
            }
            let next = reader.parse(&operand)?;
            let state = reader.state();
            let continues = state.peek().is_operator() && state.peek_at(1) != Kind::CloseParen;
            if !continues && items.is_empty() {
                return Ok(next);
            }
            items.push(ChainItem::Operand(next));
            if !continues {
                return Ok(at(ExprKind::Operators(items), state.span_from(start)));
            }
            items.push(ChainItem::Operator(operator(advance(reader))));
        }
    })
}

fn application(atom: Rule<Expr>, keyword: Rule<Expr>, type_atom: Rule<Type>) -> Rule<Expr> {
    fn apply(head: Expr, arguments: Vec<Expr>) -> Expr {
        match arguments.last().map(|last| head.span.to(last.span)) {
            Some(span) => at(ExprKind::Apply(Box::new(head), arguments), span),
            None => head,
        }
    }
    rule(move |reader| {
        let mut head = reader.parse(&atom)?;
        let (mut arguments, mut type_arguments) = (vec![], 0);
        loop {
            let state = reader.state();
            let (kind, span) = (state.peek(), state.next().span);
            if ATOM_STARTS.contains(&kind) {
                arguments.push(reader.parse(&atom)?);
            } else if KEYWORD_STARTS.contains(&kind) && state.has(Extension::BlockArguments) {
                arguments.push(reader.parse(&keyword)?);
            } else if KEYWORD_STARTS.contains(&kind) {
                let error = explain::keyword_as_argument(state, head.span);
                return refuse(reader, error);
            } else if kind != Kind::TypeAt {
                return Ok(apply(head, arguments));
            } else if type_arguments == MAX_NESTING {
                return refuse(reader, too_deep(span));
            } else {
                state.need(Extension::TypeApplications);
                reader.skip();
                let ty = reader.parse(&type_atom)?;
                let span = head.span.to(ty.span);
                head =
                    at(ExprKind::ApplyType(Box::new(apply(head, std::mem::take(&mut arguments))), ty), span);
                type_arguments += 1;
            }
        }
    })
}

fn atom(
    expression: &Rule<Expr>,
    statement: &Rule<Statement>,
    types: &Types,
    chain: Rule<Expr>,
) -> Rule<Expr> {
    let name = |build: fn(Path) -> ExprKind| {
        rule(move |reader| {
            let path = advance(reader).path();
            Ok(at(build(path), path.span))
        })
    };
    let plain = by_next_token(
        "an expression",
        vec![
            (&[Kind::Variable], name(ExprKind::Variable)),
            (&[Kind::Constructor], name(ExprKind::Constructor)),
            (&[Kind::Underscore], name(|_| ExprKind::Hole)),
            (&[Kind::Literal], literal().map(ExprKind::Literal).node(at)),
            (&[Kind::OpenParen], parenthesised(annotated(chain.clone(), types), chain)),
            (&[Kind::OpenBracket], bracketed(expression.clone(), statement.clone())),
        ],
    );
    let fields = fields(expression.clone());
    rule(move |reader| {
        let start = reader.state().position;
        let mut atom = reader.parse(&plain)?;
        for _ in 0..=MAX_NESTING {
            if reader.state().peek() != Kind::OpenBrace {
                return Ok(atom);
            }
            let fields = reader.parse(&fields)?;
            let kind = match atom.kind {
                ExprKind::Constructor(path) => ExprKind::Construct(path, fields),
                _ => ExprKind::Update(Box::new(atom), fields),
            };
            atom = at(kind, reader.state().span_from(start));
        }
        refuse(reader, too_deep(atom.span))
    })
}

fn built_in(name: &str, span: Span) -> ExprKind {
    ExprKind::Constructor(Path { qualifier: None, name: Name::new(name), span })
}

/// Unit, grouping, sections and tuples.
fn parenthesised(expression: Rule<Expr>, chain: Rule<Expr>) -> Rule<Expr> {
    let any_operator = token_where("an operator", |token| token.kind.is_operator()).map(operator).erased();
    let right_section = any_operator
        .clone()
        .then(chain)
        .map(|(operator, right)| ExprKind::RightSection(operator, Box::new(right)));
    let unboxed = expression.clone().unboxed().node(|(path, components), span| {
        let constructor = at(ExprKind::Constructor(path), span);
        if components.is_empty() {
            constructor
        } else {
            at(ExprKind::Apply(Box::new(constructor), components), span)
        }
    });
    let components = expression
        .when(|state| !matches!(state.peek(), Kind::Comma | Kind::CloseParen))
        .separated(Kind::Comma)
        .needing_if(Extension::TupleSections, |parts| parts.len() > 1 && parts.iter().any(Option::is_none))
        .then(any_operator.when(|state| state.peek().is_operator()))
        .in_parentheses()
        .checked(|(mut components, section), span| {
            let kind = match (components.len(), section) {
                (1, _) => match (components.remove(0), section) {
                    (Some(left), Some(operator)) => ExprKind::LeftSection(Box::new(left), operator),
                    (Some(inner), None) => ExprKind::Parenthesised(Box::new(inner)),
                    (None, _) => built_in("()", span),
                },
                (_, None) => ExprKind::Tuple(components),
                (_, Some(operator)) => {
                    return Err(Diagnostic::error("this operator has nothing on its right")
                        .label(operator.path.span, "a section needs parentheses of its own"));
                }
            };
            Ok(at(kind, span))
        });
    let boxed = either(
        |state| matches!(state.peek_at(1), Kind::VariableOperator | Kind::ConstructorOperator),
        right_section.in_parentheses().node(at),
        components,
    );
    either(|state| state.next().is_unboxed(), unboxed, boxed)
}

/// Lists, ranges and comprehensions.
fn bracketed(expression: Rule<Expr>, statement: Rule<Statement>) -> Rule<Expr> {
    let items = expression.clone().separated(Kind::Comma);
    let limit = expression.map(Box::new).when(|state| state.peek() != Kind::CloseBracket);
    let branches = statement
        .separated(Kind::Comma)
        .separated(Kind::Bar)
        .needing_if(Extension::ParallelListComp, |branches| branches.len() > 1);
    let contents = rule(move |reader| {
        if reader.state().peek() == Kind::CloseBracket {
            return Ok(ExprKind::List(vec![]));
        }
        let mut items = reader.parse(&items)?;
        if items.len() <= 2 && eat(reader, Kind::DotDot) {
            let from = Box::new(items.remove(0));
            Ok(ExprKind::Range { from, then: items.pop().map(Box::new), to: reader.parse(&limit)? })
        } else if items.len() == 1 && eat(reader, Kind::Bar) {
            let (element, mut branches) = (Box::new(items.remove(0)), reader.parse(&branches)?);
            Ok(match branches.len() {
                1 => ExprKind::Comprehension(element, branches.remove(0)),
                _ => ExprKind::ParallelComprehension(element, branches),
            })
        } else {
            Ok(ExprKind::List(items))
        }
    });
    contents.after(Kind::OpenBracket).before(Kind::CloseBracket).node(at)
}

fn lambda(patterns: &Patterns, body: &Rule<Box<Expr>>, alternatives: &Rule<Vec<Clause>>) -> Rule<ExprKind> {
    let parameters = patterns.atom.clone().then(patterns.atom.clone().while_at(patterns::ATOM_STARTS));
    let plain =
        parameters.then(body.clone().after(Kind::RightArrow)).map(|((first, mut parameters), body)| {
            parameters.insert(0, first);
            ExprKind::Lambda(parameters, body)
        });
    alternatives
        .clone()
        .after(Kind::Case)
        .needing(Extension::LambdaCase)
        .map(ExprKind::LambdaCase)
        .or(plain)
        .after(Kind::Lambda)
}

fn let_in(bindings: Rule<Vec<Declaration>>, body: &Rule<Box<Expr>>) -> Rule<ExprKind> {
    bindings.then(body.clone().after(Kind::In)).map(|(bindings, body)| ExprKind::Let(bindings, body)).erased()
}

fn conditional(part: &Rule<Box<Expr>>, branches: Rule<Vec<Guarded>>) -> Rule<ExprKind> {
    let branch = |keyword| after_optional_semicolon(keyword).ignore_then(part.clone());
    let plain = group((part.clone(), branch(Kind::Then), branch(Kind::Else)))
        .map(|(condition, yes, no)| ExprKind::If(condition, yes, no));
    let multi_way =
        with_column(|bar| bar - 1, branches).needing(Extension::MultiWayIf).map(ExprKind::MultiWayIf);
    either(|state| state.peek() == Kind::Bar, multi_way.erased(), plain.erased()).after(Kind::If)
}

fn case(scrutinee: &Rule<Box<Expr>>, alternatives: Rule<Vec<Clause>>) -> Rule<ExprKind> {
    let alternatives = non_empty("an alternative, such as `Just x -> …`", alternatives);
    let case = scrutinee.clone().after(Kind::Case).then(alternatives.after(Kind::Of));
    case.map(|(scrutinee, alternatives)| ExprKind::Case(scrutinee, alternatives)).erased()
}

/// A block that is empty without braces is nearly always a fault of indentation.
fn non_empty<T: 'static>(expected: &'static str, block: Rule<Vec<T>>) -> Rule<Vec<T>> {
    rule(move |reader| {
        let start = reader.state().position;
        let items = reader.parse(&block)?;
        if reader.state().position == start { fail(reader, expected) } else { Ok(items) }
    })
}

fn do_block(statement: Rule<Statement>) -> Rule<ExprKind> {
    let mut action = Forward::declare();
    let recursive = token(Kind::Rec)
        .then(block(Block::Plain, action.clone().nesting()))
        .map(|(keyword, statements)| Statement::Recursive(statements, keyword.span));
    action.define(either(|state| state.peek() == Kind::Rec, recursive.erased(), statement));
    let item = rule(move |reader| {
        let start = reader.state().position;
        let statement = reader.parse(&action)?;
        let state = reader.state();
        if matches!(state.peek(), Kind::Equals | Kind::LeftArrow) {
            let error = explain::stray_binding_in_do(state, start);
            return refuse(reader, error);
        }
        Ok((statement, state.span_from(start)))
    });
    let statements = non_empty("a statement", block(Block::Do, item)).after(Kind::Do);
    rule(move |reader| {
        let keyword = reader.state().next().span;
        let build = if reader.state().next().is("mdo") { ExprKind::RecursiveDo } else { ExprKind::Do };
        let statements = reader.parse(&statements)?;
        match statements.last() {
            Some((Statement::Expression(_), _)) => {
                Ok(build(statements.into_iter().map(|(statement, _)| statement).collect()))
            }
            Some(&(_, last)) => {
                let error = explain::do_ends_in_binding(reader.state(), last);
                refuse(reader, error)
            }
            None => refuse(
                reader,
                Diagnostic::error("this `do` block is empty").label(keyword, "it needs an action"),
            ),
        }
    })
}

fn statement(
    patterns: &Patterns,
    bindings: &Rule<Vec<Declaration>>,
    let_body: &Rule<Expr>,
    expression: &Rule<Expr>,
) -> Rule<Statement> {
    let bind = patterns.annotated.clone().then(expression.clone().after(Kind::LeftArrow));
    let binding = bindings.clone().then(let_body.clone().if_after(Kind::In)).node(
        |(bindings, body), span| match body {
            Some(body) => Statement::Expression(at(ExprKind::Let(bindings, Box::new(body)), span)),
            None => Statement::Let(bindings),
        },
    );
    either(
        |state| matches!(state.peek(), Kind::Let | Kind::Letrec),
        binding.nesting(),
        either(
            starts_with_bound_pattern,
            bind.map(|(pattern, action)| Statement::Bind(pattern, action)).erased(),
            expression.clone().map(Statement::Expression).erased(),
        ),
    )
}

fn starts_with_bound_pattern(state: &State) -> bool {
    let mut in_type = false;
    for (index, kind) in state.kinds_from(state.position).enumerate() {
        match kind {
            Kind::LeftArrow => return true,
            Kind::DoubleColon => in_type = true,
            Kind::RightArrow if in_type => {}
            // `f x <- …` is a call whose next line is indented too far.
            _ if index == 1
                && !in_type
                && state.peek() == Kind::Variable
                && patterns::ATOM_STARTS.contains(&kind) =>
            {
                return false;
            }
            _ if is_pattern_part(kind) => {}
            _ => return false,
        }
    }
    false
}
