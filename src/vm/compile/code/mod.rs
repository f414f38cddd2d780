//! Bytecode for a register machine, as one stream of 32-bit words.
//!
//! A frame's registers start at `fp`, and its return address is just below. An instruction that
//! may push a frame ends in `base, destination`: the new frame starts at register `base`, and whoever
//! returns reads both words from just before the return address.

mod assembler;
mod captures;
mod closure;
mod emit;
mod flow;
mod link;
mod liveness;
mod moves;
mod operation;
mod routines;
mod switch;

pub use flow::{Flow, allocated_header};
pub use link::Linker;
pub use liveness::Liveness;
pub use moves::one_by_one;
pub use routines::{MOST_UNKNOWN_ARGUMENTS, Routines};

use rustc_hash::FxHashMap;

use crate::core::Primitive;
use crate::vm::heap::value::Value;

#[derive(Default)]
pub struct Code {
    pub words: Vec<u32>,
    /// Constants and globals, which operands can name.
    pub pool: Vec<Value>,
    /// Room enough for any frame, for when a return address is all that is known of one.
    pub largest_frame: usize,
    /// The address of every instruction, and every function and thunk, both in order.
    pub starts: Vec<u32>,
    pub units: Vec<Unit>,
    /// Each descriptor's place in `units`.
    described: FxHashMap<u32, u32>,
}

#[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
pub struct Unit {
    pub descriptor: u32,
    pub start: u32,
    pub captures: u32,
    pub is_thunk: bool,
    /// The machine may jump into the middle of a routine, from a frame of any kind.
    pub is_routine: bool,
}

/// A function's descriptor is these four words, and closures and calls name it by their address.
/// The entry forces the strict parameters and falls into the worker.
pub const ENTRY: usize = 0;
pub const WORKER: usize = 1;
/// For a selector thunk, the field that it picks.
pub const ARITY: usize = 2;
pub const FRAME: usize = 3;

/// A register or a place in the pool: its offset in bytes, plus one for the pool.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Operand(pub u32);

impl Operand {
    pub fn register(register: u32) -> Operand {
        Operand(register << 3)
    }

    pub fn pooled(index: usize) -> Operand {
        Operand((index as u32) << 3 | 1)
    }

    pub fn as_register(self) -> Option<u32> {
        (self.0 & 1 == 0).then_some(self.0 >> 3)
    }

    pub fn index(self) -> usize {
        (self.0 >> 3) as usize
    }
}

/// Each comment lists the words that follow. `to` is a register; `moves` is a count, a count that
/// includes the arguments already in place, and then that many pairs of a register and an operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u32)]
pub enum Op {
    /// `to, operand`
    Move,
    /// `operand, base, to`
    Force,
    /// `Force`, and when it has nothing to do, the instruction that follows it too.
    ForceMatch,
    ForceUnpack,
    ForceSwitch,
    /// `operand`
    TailForce,
    /// `to, operand, else`: gets the value only if it is evaluated already.
    Peek,
    /// `operand`
    Return,
    /// Where a thunk's code returns to. Register 0 is the thunk.
    Update,
    /// `descriptor, count, operands, base, to`: enters the worker of a function that captures nothing.
    Call,
    /// `descriptor, closure, count, operands, base, to`
    CallClosure,
    /// `function, count, operands, base, to`
    Apply,
    /// `descriptor, moves`
    TailCall,
    /// `descriptor, closure, moves`
    TailCallClosure,
    /// `function, count, moves`
    TailApply,
    /// `target, count, moves`: a function's tail call of itself.
    Loop,
    /// `to, header (two words), operands`
    Allocate,
    /// `Allocate`, and then the `Return` of it that follows.
    AllocateReturn,
    /// `object, index, operand`: ties a recursive knot.
    Patch,
    /// `target`
    Jump,
    /// `operand, first register, count`
    Unpack,
    /// `operand, tag, first register, count, else`
    Match,
    /// `operand, count, default, targets`: by small value or constructor tag.
    Switch,
    /// `operand, else`: whether the number fits in 64 bits.
    IfNarrow,
    /// `left, right, else`. `IfSame` compares words, which suits small values and identities.
    IfSame,
    IfEqual,
    IfLess,
    IfLessOrEqual,
    IfDoubleEqual,
    IfDoubleLess,
    IfDoubleLessOrEqual,
    /// `to, left, right, primitive`: the primitive does whatever small numbers cannot.
    Add,
    Subtract,
    Multiply,
    Quot,
    Rem,
    Div,
    Mod,
    And,
    Or,
    Xor,
    Shift,
    DoubleArithmetic,
    /// `primitive, to, count, operands`
    Primitive,
    /// `control, to, count, operands`
    Control,
}

impl Op {
    #[inline(always)]
    pub fn decode(word: u32) -> Op {
        debug_assert!(word <= Op::Control as u32);
        // SAFETY: only the first word of an instruction is decoded, and the assembler wrote it from an `Op`.
        unsafe { std::mem::transmute(word) }
    }
}

/// What the routines need beyond the primitives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Control {
    /// Gives the mask.
    EnterCatch,
    LeaveCatch,
    /// Masks the thread for its handler.
    EnterHandler,
    /// Gives the earlier mask.
    SetMask,
    BeginTransaction,
    Commit,
    /// Gives the length of the transaction's log.
    MarkLog,
    /// Keeps its operands alive for whoever unwinds the stack.
    Keep,
    Finish,
    /// Puts interrupted frames back on the stack.
    Resume,
    /// These two give the token for the action.
    EnterUnsafe,
    EnterSt,
    /// Waits for a key to die.
    Mourn,
    /// Gives the token for a call that a journal takes note of.
    EnterCall,
    Impossible,
}

impl Control {
    const ALL: [Control; 15] = [
        Control::EnterCatch,
        Control::LeaveCatch,
        Control::EnterHandler,
        Control::SetMask,
        Control::BeginTransaction,
        Control::Commit,
        Control::MarkLog,
        Control::Keep,
        Control::Finish,
        Control::Resume,
        Control::EnterUnsafe,
        Control::EnterSt,
        Control::Mourn,
        Control::EnterCall,
        Control::Impossible,
    ];
}

/// A `Primitive` or `Control` instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Request {
    Primitive(Primitive),
    Control(Control),
}

impl Code {
    #[inline(always)]
    pub fn request_at(&self, pc: u32) -> Option<Request> {
        let which = || self.words[pc as usize + 1] as usize;
        match Op::decode(self.words[pc as usize]) {
            Op::Primitive => Some(Request::Primitive(Primitive::ALL[which()])),
            Op::Control => Some(Request::Control(Control::ALL[which()])),
            _ => None,
        }
    }

    /// The `base` and the `destination` that belong to a return address.
    pub fn return_point(&self, pc: u32) -> (usize, u32) {
        (self.words[pc as usize - 2] as usize, self.words[pc as usize - 1])
    }
}

#[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
impl Code {
    pub fn unit_described_by(&self, descriptor: u32) -> Option<&Unit> {
        self.described.get(&descriptor).map(|&position| &self.units[position as usize])
    }

    /// None for the few instructions that come before the first.
    pub fn unit_at(&self, pc: u32) -> Option<&Unit> {
        self.units[..self.units.partition_point(|unit| unit.start <= pc)].last()
    }

    /// The addresses of all the instructions of that unit.
    pub fn instructions_around(&self, pc: u32) -> &[u32] {
        let next = self.units.get(self.units.partition_point(|unit| unit.start <= pc));
        let bounds =
            [self.unit_at(pc).map_or(0, |unit| unit.start), next.map_or(u32::MAX, |unit| unit.start)];
        let [first, end] = bounds.map(|bound| self.starts.partition_point(|&start| start < bound));
        &self.starts[first..end]
    }
}
