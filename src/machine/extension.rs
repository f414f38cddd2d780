//! The rules that the paper does not have: strings, arithmetic, output, failure, IORefs, and the rest
//! of the MVar family. A primitive forces its operands one by one, and then takes one step.

use super::arithmetic::{self, Computed};
use super::iom1::{Access, IoFrame, MVars, Process, returning};
use super::m1::{Control, Frame};
use super::term::{Heap, Name, Rename, Term};
use super::{Context, Effect, Rule, Stepped, Stuck};
use crate::core::Primitive::*;
use crate::core::{ConstructorRef, DataId, Literal, Operation, Program, Type, TypeId};
use crate::runtime::Death;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Operands {
    pub operation: Operation,
    pub names: Vec<Name>,
    /// Those of the forced operands that have been evaluated.
    pub values: Vec<Term>,
}

impl Operands {
    /// The primitive that is the term, or the one that waited for the term's value.
    fn new(term: &Term, waiting: Option<&Operands>) -> Result<Operands, Stuck> {
        match (term, waiting) {
            (_, Some(waiting)) => Ok(Operands {
                values: [&waiting.values[..], std::slice::from_ref(term)].concat(),
                ..waiting.clone()
            }),
            (Term::Operate(operation, names), None) => {
                Ok(Operands { operation: *operation, names: names.clone(), values: Vec::new() })
            }
            _ => Err(Stuck::Final),
        }
    }

    fn next_to_force(&self) -> Option<Name> {
        let forced = self
            .names
            .iter()
            .zip(self.operation.primitive.forced_arguments())
            .filter(|(_, is_forced)| *is_forced);
        forced.map(|(name, _)| *name).nth(self.values.len())
    }

    fn literals(&self) -> Vec<&Literal> {
        self.values
            .iter()
            .map_while(|value| if let Term::Literal(literal) = value { Some(literal) } else { None })
            .collect()
    }

    fn int(&self, position: usize) -> i64 {
        arithmetic::int(&self.literals(), position)
    }
}

impl Rename for Operands {
    fn rename(&mut self, visit: &mut impl FnMut(&mut Name)) {
        self.names.iter_mut().for_each(&mut *visit);
        self.values.iter_mut().for_each(|value| value.rename(visit));
    }
}

/// The data type that an operation gives, under `IO` if it is an action.
pub fn data_of(ty: TypeId, program: &Program) -> DataId {
    match program.types.representation(ty) {
        Type::Io(result) => data_of(result, program),
        Type::Data(data) => data,
        _ => DataId(0),
    }
}

/// The types `[String]` and `String`, from the operation that gives the program's arguments.
pub fn argument_types(operation: Operation, program: &Program) -> (DataId, DataId) {
    let outer = data_of(operation.result, program);
    let element = program.types.data_type(outer).arguments.iter().flatten().next();
    (outer, element.map_or(outer, |&element| data_of(element, program)))
}

pub fn constructor(operation: Operation, tag: u32, fields: Vec<Name>, context: &Context) -> Term {
    Term::Construct(ConstructorRef { data: data_of(operation.result, &context.code.program), tag }, fields)
}

fn list(
    elements: impl DoubleEndedIterator<Item = Term>,
    end: Option<Name>,
    data: DataId,
    heap: &mut Heap,
) -> Term {
    let end = end.map_or(Term::Construct(ConstructorRef { data, tag: 0 }, Vec::new()), Term::Var);
    elements.rfold(end, |rest, element| {
        Term::Construct(ConstructorRef { data, tag: 1 }, vec![heap.allocate(element), heap.allocate(rest)])
    })
}

pub fn string(
    text: impl DoubleEndedIterator<Item = u32>,
    end: Option<Name>,
    data: DataId,
    heap: &mut Heap,
) -> Term {
    list(text.map(|code| Term::Literal(Literal::Char(code))), end, data, heap)
}

/// Reads an evaluated string. Another thread may have entered a part of it for a moment.
fn text(string: &Term, length: usize, heap: &Heap, context: &Context) -> Result<String, Stuck> {
    let value = |mut name: Name| loop {
        match heap.get(name, context).ok_or(Stuck::Unbound(name))? {
            Term::Var(next) => name = next,
            term => return Ok(term),
        }
    };
    let (mut codes, mut rest) = (Vec::new(), string.clone());
    while let Term::Construct(_, fields) = &rest
        && let [first, next] = fields[..]
        && codes.len() < length
    {
        codes.push(if let Term::Literal(Literal::Char(code)) = value(first)? { code } else { 0 });
        if codes.len() < length {
            rest = value(next)?;
        }
    }
    Ok(codes.into_iter().map(|code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)).collect())
}

/// A step of a pure primitive.
pub fn compute(heap: &mut Heap, control: &mut Control, context: &Context) -> Stepped {
    let is_start = matches!(control.term, Term::Operate(..)) && !control.term.is_value();
    let waiting = if let (false, Some(Frame::Operand(waiting))) = (is_start, control.stack.last()) {
        Some(waiting)
    } else {
        None
    };
    let operands = Operands::new(&control.term, waiting)?;
    let (primitive, next) = (operands.operation.primitive, operands.next_to_force());
    let term = match next {
        Some(name) => Term::Var(name),
        None => result_of(&operands, &operands.literals(), heap, context).ok_or(Stuck::Lacks(primitive))?,
    };
    control.stack.truncate(control.stack.len() - usize::from(!is_start));
    control.stack.extend(next.map(|_| Frame::Operand(operands)));
    control.term = term;
    if next.is_some() { Rule::PushOperand.silent() } else { Rule::Primitive(primitive).silent() }
}

fn result_of(
    Operands { operation, names, values }: &Operands,
    literals: &[&Literal],
    heap: &mut Heap,
    context: &Context,
) -> Option<Term> {
    let program = &context.code.program;
    let computed = match operation.primitive {
        SameMVar | SameIoRef => Computed::Truth(values[0] == values[1]),
        _ => arithmetic::compute(*operation, literals, program)?,
    };
    Some(match computed {
        Computed::Literal(literal) => Term::Literal(literal),
        Computed::Truth(holds) => constructor(*operation, holds.into(), Vec::new(), context),
        Computed::Digits(digits) => {
            string(digits.chars().map(u32::from), Some(names[1]), data_of(operation.result, program), heap)
        }
    })
}

/// A step of an action that the paper does not have. An IORef is an MVar that is always full.
pub fn perform(
    heap: &mut Heap,
    mvars: &mut MVars,
    process: &mut Process,
    access: Access,
    context: &Context,
) -> Stepped {
    let waiting =
        if let Some(IoFrame::Operand(waiting)) = process.io_stack.last() { Some(waiting) } else { None };
    let (operands, depth) = (
        Operands::new(&process.control.term, waiting)?,
        process.io_stack.len() - usize::from(waiting.is_some()),
    );
    if let Some(name) = operands.next_to_force() {
        process.io_stack.truncate(depth);
        process.io_stack.push(IoFrame::Operand(operands));
        process.control.term = Term::Var(name);
        return Rule::PushOperand.silent();
    }
    let Operands { operation, names, values } = &operands;
    let primitive = operation.primitive;
    let is_visible = primitive.is_always_visible();
    if is_visible {
        access.require()?;
    }
    let cell = if let Some(&Term::Var(cell)) = values.first() { cell } else { Name::of(Name::NO_VAR) };
    let content = mvars.get(&cell).copied().flatten();
    let data = |tag: u32, fields: Option<Name>| constructor(*operation, tag, Vec::from_iter(fields), context);
    let mut effect = None;
    let result = match primitive {
        NewEmptyMVar | NewIoRef => {
            let cell = heap.fresh(Name::NO_VAR);
            mvars.insert(cell, names.first().copied());
            Term::Var(cell)
        }
        ReadMVar | ReadIoRef => Term::Var(content.ok_or(Stuck::MVar(primitive, cell))?),
        TryReadMVar => data(content.is_some().into(), content),
        TryTakeMVar => {
            mvars.insert(cell, None);
            data(content.is_some().into(), content)
        }
        TryPutMVar => {
            mvars.insert(cell, content.or(Some(names[1])));
            data(content.is_none().into(), None)
        }
        WriteIoRef => {
            mvars.insert(cell, Some(names[1]));
            data(0, None)
        }
        IsUnbuffered | Fence | MaySummarise => data(0, None),
        Yield | Delay => {
            effect = Some(Effect::Delay(operands.int(0).max(0) as u64));
            data(0, None)
        }
        Write | Flush | SetBuffering => {
            let written = values
                .get(2)
                .map(|string| text(string, operands.int(1) as usize, heap, context))
                .transpose()?;
            effect = written.map(|text| Effect::Write(operands.int(0) as usize, text));
            Term::Literal(Literal::Int(0))
        }
        Die => {
            effect = Some(Effect::Died(
                Death::new(operands.int(0), operands.int(1)),
                text(&values[2], usize::MAX, heap, context)?,
            ));
            Term::Literal(Literal::Int(0))
        }
        Arguments => {
            let (outer, inner) = argument_types(*operation, &context.code.program);
            let literal = |argument: &String| {
                Term::Literal(Literal::String(argument.chars().map(u32::from).collect(), inner))
            };
            list(context.arguments.iter().map(literal), None, outer, heap)
        }
        _ => return Err(Stuck::Lacks(primitive)),
    };
    process.io_stack.truncate(depth);
    process.control.term =
        returning(*operation, if let Term::Var(name) = result { name } else { heap.allocate(result) });
    if is_visible { Rule::Primitive(primitive).visible(effect) } else { Rule::Primitive(primitive).silent() }
}

/// Nothing is caught here, so the thread drops its stacks and reports the exception.
pub fn raise(heap: &mut Heap, process: &mut Process, context: &Context) -> Stepped {
    let Term::Operate(operation, operands) = process.control.term.clone() else { return Err(Stuck::Final) };
    let hook = context.code.program.hooks.uncaught.ok_or(Stuck::Lacks(Raise))?;
    for frame in process.control.stack.drain(..) {
        if let Frame::Heap(name) = frame {
            heap.insert(name, process.control.term.clone(), context);
        }
    }
    *process = Process {
        site: operation.site.or(process.site),
        ..Process::new(Term::Apply(Box::new(Term::Var(Name::of(hook))), operands[0]))
    };
    Rule::Primitive(operation.primitive).silent()
}
