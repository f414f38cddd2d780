//! Hand-assembled code for the frames that the machine itself pushes or looks for.

use super::assembler::Assembler;
use super::{Control, Op, Operand, Unit};
use crate::core::Primitive;
use crate::vm::heap::value::Value;

/// A call of an unknown function with more arguments is split.
pub const MOST_UNKNOWN_ARGUMENTS: usize = 8;

/// Names that end in `_return` or `_at` are addresses of code; the others are descriptors.
#[derive(Clone, Default)]
pub struct Routines {
    /// The return address of a thread's first frame.
    pub bottom_return: u32,
    pub update_return: u32,
    /// By the number of arguments, in registers from 0, that wait for a function.
    pub apply_return: [u32; MOST_UNKNOWN_ARGUMENTS + 1],
    /// Registers: action, token, future or `()`.
    pub thread: u32,
    /// Registers: thunk. Evaluates it and finishes.
    pub evaluate: u32,
    /// Registers: thread, exception, token. All that a thread does which throws for the machine.
    pub thrower: u32,
    /// Registers: hook, exception, token.
    pub uncaught: u32,
    /// Registers: action, handler, token, mask, result or exception.
    pub catch: u32,
    pub catch_return: u32,
    pub enter_handler_at: u32,
    pub handler_at: u32,
    with_mask: u32,
    /// Registers: action, token.
    atomically: u32,
    pub begin_at: u32,
    pub commit_return: u32,
    /// Registers: first, second, token, log mark.
    or_else: u32,
    pub or_else_return: u32,
    pub second_branch_at: u32,
    /// Registers: action, handler, token, log mark, exception.
    catch_stm: u32,
    pub catch_stm_return: u32,
    pub stm_handler_at: u32,
    unsafe_perform: u32,
    pub unsafe_return: u32,
    /// Registers: key, value, finalisers. A thread that stands for a weak pointer in a search.
    pub mourner: u32,
    /// Registers: site, action, token.
    within: u32,
    run_st: u32,
    pub run_st_return: u32,
    /// Thunks, by what they capture: an exception and a token; a frame; a function and an argument; a pair.
    pub raise: u32,
    pub resume: u32,
    /// `resume`, for frames that are inside `unsafePerformIO`.
    pub resume_unsafe: u32,
    pub application: u32,
    pub first: u32,
    /// Captures a number and an array, and picks that element.
    pub table: u32,
    /// Registers: value. Forces it in tail position.
    pub force_at: u32,
}

fn registers<const N: usize>(numbers: [u32; N]) -> [Operand; N] {
    numbers.map(Operand::register)
}

impl Routines {
    pub fn assemble(code: &mut Assembler) -> Routines {
        let mut routines = Routines::default();
        routines.assemble_frames(code);
        routines.assemble_exceptions(code);
        routines.assemble_transactions(code);
        routines.assemble_thunks(code);
        routines
    }

    /// The routine that does a primitive's work, if it runs an action.
    pub fn for_primitive(&self, primitive: Primitive) -> Option<u32> {
        match primitive {
            Primitive::Catch => Some(self.catch),
            Primitive::WithMask => Some(self.with_mask),
            Primitive::Atomically => Some(self.atomically),
            Primitive::OrElse => Some(self.or_else),
            Primitive::CatchStm => Some(self.catch_stm),
            Primitive::UnsafePerformIo => Some(self.unsafe_perform),
            Primitive::RunSt => Some(self.run_st),
            Primitive::Within => Some(self.within),
            _ => None,
        }
    }

    fn assemble_frames(&mut self, code: &mut Assembler) {
        let return_point = |code: &mut Assembler, base: u32, to: u32| {
            code.code.words.extend([base, to]);
            code.here()
        };
        self.bottom_return = return_point(code, 1, 0);
        code.control(Control::Impossible, 0, &[]);
        self.update_return = return_point(code, 2, 1);
        code.op(Op::Update, &[]);
        for count in 1..=MOST_UNKNOWN_ARGUMENTS as u32 {
            self.apply_return[count as usize] = return_point(code, count + 1, count);
            let arguments: Vec<Operand> = (0..count).map(Operand::register).collect();
            code.tail_call(Op::TailApply, &[Operand::register(count).0, count], &arguments, count + 1);
        }
        self.thread = routine(code, 3, |code| {
            apply(code, 0, [1], 3);
            code.control(Control::Finish, 3, &registers([3, 2]));
        });
        self.evaluate = routine(code, 1, |code| {
            code.force(Operand::register(0), 1, 0);
            let no_future = code.constant(Value::UNIT);
            code.control(Control::Finish, 0, &[Operand::register(0), no_future]);
        });
        self.within = routine(code, 3, |code| {
            code.control(Control::EnterCall, 3, &registers([0, 2]));
            tail_apply(code, 1, [3]);
        });
        self.run_st = routine(code, 1, |code| {
            code.control(Control::EnterSt, 1, &[]);
            self.run_st_return = apply(code, 0, [1], 2);
            code.op(Op::Return, &[Operand::register(2).0]);
        });
        self.unsafe_perform = routine(code, 1, |code| {
            enter_unsafe(code);
            self.unsafe_return = apply(code, 0, [1], 2);
            code.op(Op::Return, &[Operand::register(2).0]);
        });
        self.mourner = routine(code, 3, |code| {
            let token = code.constant(Value::token(None));
            code.control(Control::Mourn, 3, &[&registers([0, 1, 2])[..], &[token]].concat());
            code.op(Op::Return, &[Operand::register(3).0]);
        });
    }

    fn assemble_exceptions(&mut self, code: &mut Assembler) {
        self.uncaught = routine(code, 3, |code| tail_apply(code, 0, [1, 2]));
        self.thrower = routine(code, 3, |code| {
            code.primitive(Primitive::ThrowTo, 0, &registers([0, 1, 2]));
            code.control(Control::Finish, 0, &registers([0, 0]));
        });
        self.catch = routine(code, 3, |code| {
            code.control(Control::EnterCatch, 3, &registers([2]));
            self.catch_return = apply(code, 0, [2], 4);
            code.control(Control::LeaveCatch, 5, &registers([1, 3, 2]));
            code.op(Op::Return, &[Operand::register(4).0]);
            self.enter_handler_at = code.here();
            code.control(Control::EnterHandler, 5, &registers([1, 3, 2]));
            self.handler_at = code.here();
            apply(code, 1, [4, 2], 5);
            code.control(Control::SetMask, 6, &registers([3, 2]));
            code.op(Op::Return, &[Operand::register(5).0]);
        });
        self.with_mask = routine(code, 3, |code| {
            code.control(Control::SetMask, 3, &registers([0, 2]));
            let differs = code.label();
            code.op(Op::IfSame, &registers([0, 3]).map(|operand| operand.0));
            code.target(differs);
            tail_apply(code, 1, [2]);
            code.bind(differs);
            apply(code, 1, [2], 4);
            code.control(Control::SetMask, 5, &registers([3, 2]));
            code.op(Op::Return, &[Operand::register(4).0]);
        });
    }

    fn assemble_transactions(&mut self, code: &mut Assembler) {
        self.atomically = routine(code, 2, |code| {
            self.begin_at = code.here();
            code.control(Control::BeginTransaction, 2, &registers([1]));
            self.commit_return = apply(code, 0, [1], 2);
            code.control(Control::Commit, 3, &registers([0, 1]));
            code.op(Op::Return, &[Operand::register(2).0]);
        });
        let nested = |code: &mut Assembler| {
            code.control(Control::MarkLog, 3, &[]);
            let return_address = apply(code, 0, [2], 4);
            code.control(Control::Keep, 5, &registers([1, 2, 3]));
            code.op(Op::Return, &[Operand::register(4).0]);
            (return_address, code.here())
        };
        self.or_else = routine(code, 3, |code| {
            (self.or_else_return, self.second_branch_at) = nested(code);
            tail_apply(code, 1, [2]);
        });
        self.catch_stm = routine(code, 3, |code| {
            (self.catch_stm_return, self.stm_handler_at) = nested(code);
            tail_apply(code, 1, [4, 2]);
        });
    }

    fn assemble_thunks(&mut self, code: &mut Assembler) {
        self.raise = thunk(code, 2, |code| code.primitive(Primitive::Raise, 2, &registers([0, 1])));
        self.resume = thunk(code, 1, |code| code.control(Control::Resume, 1, &registers([0])));
        self.resume_unsafe = thunk(code, 1, |code| {
            enter_unsafe(code);
            code.control(Control::Resume, 1, &registers([0]));
        });
        self.application = thunk(code, 2, |code| tail_apply(code, 0, [1]));
        self.table = thunk(code, 2, |code| {
            code.force(Operand::register(0), 2, 0);
            code.primitive(Primitive::ArrayIndex, 0, &registers([1, 0]));
            code.op(Op::Return, &[Operand::register(0).0]);
        });
        self.first = thunk(code, 1, |code| {
            code.force(Operand::register(0), 1, 0);
            code.op(Op::Unpack, &[Operand::register(0).0, 0, 1]);
            self.force_at = code.here();
            code.op(Op::TailForce, &[Operand::register(0).0]);
        });
    }
}

/// Leaves a token in register 1.
fn enter_unsafe(code: &mut Assembler) {
    let token = code.constant(Value::token(None));
    code.control(Control::EnterUnsafe, 1, &[token]);
}

fn routine(code: &mut Assembler, arity: u32, write: impl FnOnce(&mut Assembler)) -> u32 {
    unit(code, arity, 0, write)
}

fn thunk(code: &mut Assembler, captures: u32, write: impl FnOnce(&mut Assembler)) -> u32 {
    unit(code, 0, captures, write)
}

fn unit(code: &mut Assembler, arity: u32, captures: u32, write: impl FnOnce(&mut Assembler)) -> u32 {
    let descriptor = code.descriptor(arity as usize);
    code.begin(
        Unit { descriptor, start: code.here(), captures, is_thunk: arity == 0, is_routine: true },
        arity + captures,
    );
    write(code);
    code.end(descriptor);
    descriptor
}

/// Keeps the registers below `to`, and gives the return address.
fn apply<const N: usize>(code: &mut Assembler, function: u32, arguments: [u32; N], to: u32) -> u32 {
    code.call(Op::Apply, &[Operand::register(function).0], &registers(arguments), to, to);
    code.here()
}

fn tail_apply<const N: usize>(code: &mut Assembler, function: u32, arguments: [u32; N]) {
    code.tail_call(Op::TailApply, &[Operand::register(function).0, N as u32], &registers(arguments), 5);
}
