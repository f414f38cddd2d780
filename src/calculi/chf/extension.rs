//! Reductions that the paper does not have. They match the added rules of `machine`.

use super::Calculus;
use super::rules::{Rewrite, returning};
use super::syntax::{Op, Term, variable};
use crate::calculi::zipper::Rule;
use crate::core::Primitive::{self, *};
use crate::core::{ConstructorRef, DataId, Literal, Operation};
use crate::machine::arithmetic::{Computed, compute, int};
use crate::machine::{Effect, Name, argument_types, data_of};
use crate::runtime::Death;

fn list(elements: impl DoubleEndedIterator<Item = Term>, end: Option<Term>, data: DataId) -> Term {
    let cell = |tag, fields| Term::new(Op::Construct(ConstructorRef { data, tag }), fields);
    elements.rfold(end.unwrap_or_else(|| cell(0, Vec::new())), |rest, element| cell(1, vec![element, rest]))
}

pub fn string(text: impl DoubleEndedIterator<Item = u32>, end: Option<Term>, data: DataId) -> Term {
    list(text.map(|code| Term::leaf(Op::Literal(Literal::Char(code)))), end, data)
}

fn literals(term: &Term) -> Vec<&Literal> {
    term.children()
        .iter()
        .map_while(|operand| if let Op::Literal(literal) = operand.op() { Some(literal) } else { None })
        .collect()
}

impl<'p> Calculus<'p> {
    pub(super) fn constructor(&self, operation: Operation, tag: u32, fields: Vec<Term>) -> Term {
        Term::new(
            Op::Construct(ConstructorRef { data: data_of(operation.result, self.program), tag }),
            fields,
        )
    }

    /// A pure primitive whose operands are values.
    pub(super) fn compute(&self, term: &Term, operation: Operation, rewrite: Rewrite) -> Vec<Rule<Self>> {
        let result = match (operation.primitive, compute(operation, &literals(term), self.program)) {
            (Raise, _) => return self.raise(term, rewrite),
            (SameMVar | SameIoRef, _) => {
                self.constructor(operation, (term.child(0) == term.child(1)).into(), Vec::new())
            }
            (_, Some(Computed::Literal(literal))) => Term::leaf(Op::Literal(literal)),
            (_, Some(Computed::Truth(holds))) => self.constructor(operation, holds.into(), Vec::new()),
            (_, Some(Computed::Digits(digits))) => string(
                digits.chars().map(u32::from),
                Some(term.child(1).clone()),
                data_of(operation.result, self.program),
            ),
            (primitive, None) => return lacking(primitive, rewrite),
        };
        rewrite.plug(result).axiom(operation.primitive.name())
    }

    /// An action whose forced operands are values. An IORef is an MVar that is always full.
    pub(super) fn perform(
        &self,
        term: &Term,
        operation: Operation,
        cell: Option<&Term>,
        mut rewrite: Rewrite,
    ) -> Vec<Rule<Self>> {
        let (primitive, numbers) = (operation.primitive, literals(term));
        let content = cell.and_then(|cell| cell.children().first()).cloned();
        let data =
            |tag: bool, fields: Option<Term>| self.constructor(operation, tag.into(), Vec::from_iter(fields));
        let (mut stored, mut effect) = (content.clone(), None);
        let result = match primitive {
            RaiseIo => return self.raise(term, rewrite),
            NewEmptyMVar | NewIoRef => {
                let name = rewrite.fresh(Name::NO_VAR);
                rewrite.process.put(Term::new(Op::MVar(name), term.children().to_vec()));
                variable(name)
            }
            ReadMVar | ReadIoRef => match content {
                Some(content) => content,
                None => return Vec::new(),
            },
            TryReadMVar => data(content.is_some(), content),
            TryTakeMVar => data(content.is_some(), stored.take()),
            TryPutMVar => {
                stored.get_or_insert_with(|| term.child(1).clone());
                data(content.is_none(), None)
            }
            WriteIoRef => {
                stored = Some(term.child(1).clone());
                data(false, None)
            }
            IsUnbuffered | Fence | MaySummarise | Yield | Delay => data(false, None),
            Write | Flush | SetBuffering => {
                let written = term
                    .children()
                    .get(2)
                    .map(|string| self.text(string, int(&numbers, 1) as usize, &rewrite));
                effect = written.map(|text| Effect::Write(int(&numbers, 0) as usize, text));
                Term::leaf(Op::Literal(Literal::Int(0)))
            }
            Die => {
                let death = Effect::Died(
                    Death::new(int(&numbers, 0), int(&numbers, 1)),
                    self.text(term.child(2), usize::MAX, &rewrite),
                );
                rewrite.process.remove(rewrite.label.thread);
                return rewrite.visible(Some(death)).axiom(primitive.name());
            }
            Arguments => {
                let (outer, inner) = argument_types(operation, self.program);
                list(
                    self.arguments
                        .iter()
                        .map(|argument| string(argument.chars().map(u32::from), None, inner)),
                    None,
                    outer,
                )
            }
            _ => return lacking(primitive, rewrite),
        };
        cell.into_iter().for_each(|cell| {
            rewrite.process.put(Term::new(cell.op().clone(), Vec::from_iter(stored.take())))
        });
        let rewrite = rewrite.plug(returning(operation, result));
        if primitive.is_always_visible() { rewrite.visible(effect) } else { rewrite }.axiom(primitive.name())
    }

    /// Nothing is caught here, so the thread goes straight on to report the exception.
    fn raise(&self, term: &Term, mut rewrite: Rewrite) -> Vec<Rule<Self>> {
        let (Some(hook), Some(thread)) =
            (self.program.hooks.uncaught, rewrite.process.find(rewrite.label.thread))
        else {
            return lacking(Raise, rewrite);
        };
        let reporting =
            thread.with_child(0, Term::new(Op::Apply, vec![variable(Name::of(hook)), term.child(0).clone()]));
        rewrite.process.put(reporting);
        rewrite.axiom(Raise.name())
    }

    /// Reads a string that has been evaluated.
    fn text(&self, string: &Term, length: usize, rewrite: &Rewrite) -> String {
        let bound = |term: &Term| {
            let &Op::Var(name) = term.op() else { return None };
            Some(
                rewrite
                    .process
                    .find(name)
                    .or_else(|| self.globals.get(&name.var))?
                    .children()
                    .first()?
                    .clone(),
            )
        };
        let value = |term: &Term| std::iter::successors(Some(term.clone()), bound).last();
        let (mut text, mut rest) = (String::new(), Some(string.clone()));
        for read in 1..=length {
            let Some([first, next]) = rest.as_ref().map(Term::children) else { break };
            if let Some(&Op::Literal(Literal::Char(code))) = value(first).as_ref().map(Term::op) {
                text.push(char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER));
            }
            rest = (read < length).then(|| value(next)).flatten();
        }
        text
    }
}

fn lacking<'p>(primitive: Primitive, mut rewrite: Rewrite) -> Vec<Rule<Calculus<'p>>> {
    rewrite.label.lacks = Some(primitive);
    rewrite.axiom(primitive.name())
}
