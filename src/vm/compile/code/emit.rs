//! Bytecode for blocks: steps, calls and where results go.
//!
//! Registers are given out like a stack, by scope, and each value is written once.

use rustc_hash::FxHashMap;

use super::assembler::{Assembler, Label};
use super::closure::Queued;
use super::link::Globals;
use super::switch::Cases;
use super::{ENTRY, MOST_UNKNOWN_ARGUMENTS, Op, Operand, Routines, WORKER};
use crate::core::Primitive;
use crate::vm::compile::optimise::Module;
use crate::vm::compile::optimise::ir::*;
use crate::vm::heap::Heap;
use crate::vm::heap::value::Value;

pub struct Emitter<'a> {
    pub code: Assembler<'a>,
    pub heap: &'a mut Heap,
    pub module: &'a Module,
    pub globals: &'a Globals,
    pub routines: &'a Routines,
    /// For each closure of the current definition, its free variables and its descriptor.
    pub free_variables: FxHashMap<Local, Vec<Local>>,
    pub descriptors: FxHashMap<Local, u32>,
    pub callees: FxHashMap<Local, Callee>,
    /// The variables that are in the pool, and so need no capturing.
    pub constants: FxHashMap<Local, Operand>,
    pub queue: Vec<Queued<'a>>,
    pub function: Function,
}

/// The function whose code is being written.
#[derive(Default)]
pub struct Function {
    pub descriptor: u32,
    pub places: FxHashMap<Local, Operand>,
    /// For each join point, its address and the first register of its parameters.
    labels: FxHashMap<Local, (Label, u32)>,
    pub free: u32,
    /// While a thunk's body is tried in line, where to go if it would take real work.
    pub give_up: Option<Label>,
}

impl Function {
    pub fn new(descriptor: u32) -> Function {
        Function { descriptor, ..Function::default() }
    }
}

/// A function whose code is known where it is called.
#[derive(Clone)]
pub struct Callee {
    pub descriptor: u32,
    arity: usize,
    strict: Vec<usize>,
    has_captures: bool,
}

impl Callee {
    pub fn new(descriptor: u32, lambda: &Lambda, has_captures: bool) -> Callee {
        Callee { descriptor, arity: lambda.parameters.len(), strict: lambda.strict.clone(), has_captures }
    }
}

#[derive(Clone, Copy)]
pub enum Destination<'c> {
    Return,
    Register {
        to: u32,
        then: Label,
        /// The switch that follows, to which a known result can jump directly.
        cases: Option<&'c Cases>,
        /// Whether an unevaluated result will do.
        is_lazy: bool,
    },
}

impl<'a> Emitter<'a> {
    pub fn new(
        code: Assembler<'a>,
        heap: &'a mut Heap,
        module: &'a Module,
        globals: &'a Globals,
        routines: &'a Routines,
    ) -> Self {
        let (free_variables, descriptors, callees, constants, queue, function) = Default::default();
        Self {
            code,
            heap,
            module,
            globals,
            routines,
            free_variables,
            descriptors,
            callees,
            constants,
            queue,
            function,
        }
    }

    pub fn operand(&mut self, atom: Atom) -> Operand {
        let place = match atom {
            Atom::Small(number) => return self.code.constant(Value::small(number)),
            Atom::Global(global) => self.globals.places[global.0 as usize],
            Atom::Local(local) => self.function.places.get(&local).or(self.constants.get(&local)).copied(),
        };
        place.unwrap_or_else(|| unreachable!("{atom:?} is not in scope"))
    }

    pub fn operands(&mut self, atoms: &[Atom]) -> Vec<Operand> {
        atoms.iter().map(|&atom| self.operand(atom)).collect()
    }

    pub fn is_evaluated(&mut self, atom: Atom) -> bool {
        match atom {
            Atom::Local(local) if self.module.locals[local].is_evaluated => true,
            _ => {
                let operand = self.operand(atom);
                self.constant_value(operand).is_some()
            }
        }
    }

    pub fn registers(&mut self, count: usize) -> u32 {
        self.function.free += count as u32;
        self.code.needs_registers(self.function.free);
        self.function.free - count as u32
    }

    /// Gives the variables the next registers, and tells the first.
    pub fn declare(&mut self, locals: &[Local]) -> u32 {
        let first = self.registers(locals.len());
        self.function.places.extend(locals.iter().copied().zip((first..).map(Operand::register)));
        first
    }

    pub fn block(&mut self, block: &'a Block, destination: Destination) {
        if let Some(give_up) = self.function.give_up.filter(|_| self.module.is_failure(&block.tail)) {
            return self.code.jump(give_up);
        }
        let free = self.function.free;
        let mut cases = None;
        for (position, step) in block.steps.iter().enumerate() {
            match step {
                Step::Let(local, object) => self.allocate(*local, object),
                Step::LetRec(group) => self.allocate_group(group),
                Step::Bind(local, inner) => {
                    if position + 1 == block.steps.len()
                        && !matches!(inner.tail, Tail::Force(_) | Tail::Call(..))
                    {
                        cases = self.cases_on(*local, &block.tail);
                    }
                    self.bind(*local, inner, cases.as_mut());
                }
                Step::Unpack(atom, _, fields) => {
                    let operand = self.operand(*atom);
                    self.unpack(operand, fields);
                }
            }
        }
        match &block.tail {
            Tail::Switch(atom, arms, default) => {
                self.switch(*atom, arms, default.as_deref(), cases, destination)
            }
            Tail::Force(atom) if !self.is_evaluated(*atom) => self.force(*atom, destination),
            Tail::Force(atom) | Tail::Return(atom) => self.give(*atom, destination),
            Tail::Call(function, arguments) => self.call(*function, arguments, destination),
            Tail::Primitive(primitive, arguments) => self.primitive(*primitive, arguments, destination),
            Tail::Join(label, join, body) => {
                let (address, first) = (self.code.label(), self.declare(&join.parameters));
                self.function.labels.insert(*label, (address, first));
                self.block(body, destination);
                if self.code.is_used(address) {
                    self.code.bind(address);
                    self.block(&join.body, destination);
                }
            }
            Tail::Jump(label, arguments) => {
                let (address, first) = self.function.labels[label];
                for (to, from) in (first..).zip(self.operands(arguments)) {
                    self.code.op(Op::Move, &[to, from.0]);
                }
                self.code.jump(address);
            }
        }
        self.function.free = free;
    }

    fn bind(&mut self, local: Local, inner: &'a Block, cases: Option<&mut Cases>) {
        let same = match (&inner.steps[..], &inner.tail) {
            ([], Tail::Primitive(Primitive::IntToInteger, arguments)) if cases.is_none() => {
                Some(arguments[0])
            }
            _ => inner.forced().filter(|&atom| self.is_evaluated(atom)),
        };
        if let Some(atom) = same {
            let operand = self.operand(atom);
            self.function.places.insert(local, operand);
            return;
        }
        // A simple block writes its result last, so the register is free while it runs.
        let (to, then) = (self.function.free, self.code.label());
        self.registers(usize::from(!inner.is_simple()));
        self.block(inner, Destination::Register { to, then, cases: cases.as_deref(), is_lazy: false });
        cases.into_iter().for_each(|cases| cases.needs_test = self.code.is_used(then));
        if self.code.is_used(then) {
            self.code.bind(then);
        }
        self.function.free = to;
        if self.module.locals[local].uses.count > 0 {
            self.declare(&[local]);
        }
    }

    /// The register that an instruction should write, before `deliver`.
    pub fn result_register(&mut self, destination: Destination) -> u32 {
        let to = match destination {
            Destination::Return => self.function.free,
            Destination::Register { to, .. } => to,
        };
        self.code.needs_registers(to + 1);
        to
    }

    pub fn deliver(&mut self, register: u32, destination: Destination) {
        match destination {
            Destination::Return => self.code.op(Op::Return, &[Operand::register(register).0]),
            Destination::Register { then, .. } => self.code.jump(then),
        }
    }

    pub fn give(&mut self, atom: Atom, destination: Destination) {
        let operand = self.operand(atom);
        let Destination::Register { to, then, cases, .. } = destination else {
            self.code.fuse(Op::Allocate, 1, operand.as_register(), Op::AllocateReturn);
            return self.code.op(Op::Return, &[operand.0]);
        };
        let shortcut = match (atom, cases) {
            (Atom::Small(key), Some(cases)) => cases.label_for(key),
            _ => None,
        };
        if shortcut.is_none() || cases.is_some_and(|cases| cases.needs_value) {
            self.code.needs_registers(to + 1);
            self.code.op(Op::Move, &[to, operand.0]);
        }
        self.code.jump(shortcut.unwrap_or(then));
    }

    fn force(&mut self, atom: Atom, destination: Destination) {
        let (operand, to) = (self.operand(atom), self.result_register(destination));
        match (destination, self.function.give_up) {
            (Destination::Return, _) => return self.code.op(Op::TailForce, &[operand.0]),
            (Destination::Register { is_lazy: true, .. }, _) => return self.give(atom, destination),
            (_, Some(give_up)) => {
                self.code.op(Op::Peek, &[to, operand.0]);
                self.code.target(give_up);
            }
            (_, None) => self.code.force(operand, self.function.free, to),
        }
        self.deliver(to, destination);
    }

    fn call(&mut self, function: Atom, arguments: &[Atom], destination: Destination) {
        let callee = match function {
            Atom::Local(local) => self.callees.get(&local),
            Atom::Global(global) => self.globals.callees.get(&global),
            Atom::Small(_) => None,
        };
        let callee = callee.filter(|callee| callee.arity <= arguments.len()).cloned().filter(|callee| {
            // The entry would force the rest, but it is reached only through the closure.
            callee.strict.iter().all(|&position| self.is_evaluated(arguments[position]))
        });
        let (closure, arguments) = (self.operand(function), self.operands(arguments));
        let (first, rest) = arguments.split_at(callee.as_ref().map_or(0, |callee| callee.arity));
        let Some(callee) = callee else { return self.apply(closure, rest, destination) };
        if rest.is_empty() {
            return self.call_known(&callee, closure, first, destination);
        }
        let partial = self.intermediate(|this, to| this.call_known(&callee, closure, first, to));
        self.apply(partial, rest, destination);
    }

    /// Puts the result of a call in a register of its own.
    fn intermediate(&mut self, call: impl FnOnce(&mut Self, Destination)) -> Operand {
        let (to, then) = (self.registers(1), self.code.label());
        call(self, Destination::Register { to, then, cases: None, is_lazy: false });
        self.code.bind(then);
        Operand::register(to)
    }

    fn apply(&mut self, function: Operand, arguments: &[Operand], destination: Destination) {
        if arguments.len() > MOST_UNKNOWN_ARGUMENTS {
            let (first, rest) = arguments.split_at(MOST_UNKNOWN_ARGUMENTS);
            let partial = self.intermediate(|this, to| this.apply(function, first, to));
            return self.apply(partial, rest, destination);
        }
        let (call, tail_call) =
            ((Op::Apply, &[function.0][..]), (Op::TailApply, &[function.0, arguments.len() as u32][..]));
        self.transfer(call, tail_call, arguments, destination);
    }

    fn call_known(
        &mut self,
        callee: &Callee,
        closure: Operand,
        arguments: &[Operand],
        destination: Destination,
    ) {
        let descriptor = callee.descriptor;
        if descriptor == self.function.descriptor && matches!(destination, Destination::Return) {
            let head = self.code.code.words[descriptor as usize + WORKER];
            debug_assert!(head >= self.code.code.words[descriptor as usize + ENTRY]);
            self.code.tail_call(Op::Loop, &[head, arguments.len() as u32], arguments, self.function.free);
        } else if callee.has_captures {
            let words = [descriptor, closure.0];
            self.transfer((Op::CallClosure, &words), (Op::TailCallClosure, &words), arguments, destination);
        } else {
            self.call_directly(descriptor, arguments, destination);
        }
    }

    pub fn call_directly(&mut self, descriptor: u32, arguments: &[Operand], destination: Destination) {
        self.transfer((Op::Call, &[descriptor]), (Op::TailCall, &[descriptor]), arguments, destination);
    }

    fn transfer(
        &mut self,
        call: (Op, &[u32]),
        tail_call: (Op, &[u32]),
        arguments: &[Operand],
        destination: Destination,
    ) {
        match destination {
            Destination::Return => {
                self.code.tail_call(tail_call.0, tail_call.1, arguments, self.function.free)
            }
            Destination::Register { to, then, .. } => {
                self.code.call(call.0, call.1, arguments, self.function.free, to);
                self.code.jump(then);
            }
        }
    }
}
