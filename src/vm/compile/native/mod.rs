//! Machine code for x86-64, made from the bytecode once a program has run for a while.
//!
//! It is a second way to run the same instructions on the same frames, with the same return addresses,
//! so the collector, exceptions and the explorer do not know of it. It has only the common case of each
//! instruction. For anything else it leaves before it has changed anything, and the interpreter does
//! that one instruction. On other processors the interpreter does them all.

// `dynasm!` converts the number of a register that is chosen at run time, whatever its type.
#![allow(clippy::useless_conversion)]

/// `dynasm!`, with names for the registers that hold the machine's state.
macro_rules! assemble {
    ($writer:expr; $($instructions:tt)*) => {
        dynasmrt::dynasm!($writer.assembler
            ; .arch x64
            ; .alias frame, rbx
            ; .alias context, rbp
            ; .alias next_free, r12
            ; .alias fuel, r13
            ; .alias table, r14
            ; .alias pool, r15
            ; $($instructions)*
        )
    };
}

/// The offset of a field of `Context`.
macro_rules! at {
    ($field:ident) => {
        std::mem::offset_of!($crate::vm::compile::native::Context, $field) as i32
    };
}

mod arithmetic;
mod control;
mod data;
mod writer;

use dynasmrt::ExecutableBuffer;

use crate::vm::heap::Heap;
use crate::vm::heap::value::Value;
use crate::vm::{Machine, Mode, Stop};

/// Set in the address at which the code left, if that was for lack of fuel.
const OUT_OF_FUEL: u32 = 1 << 31;

pub struct Native {
    _buffer: ExecutableBuffer,
    /// The start of the buffer.
    door: *const u8,
    /// By bytecode address. For an instruction, its code. For the word before a return address, the
    /// code that takes the result. For a descriptor: the code that enters the closure, the same for a
    /// thunk in tail position, the arity, and the frame's size in bytes.
    table: Vec<u64>,
}

#[repr(C)]
struct Context {
    frame: *mut u64,
    next_free: *mut u64,
    fuel: i64,
    table: *const u64,
    pool: *const Value,
    heap_limit: *mut u64,
    stack_end: *mut u64,
    young_start: u64,
    heap: *mut Heap,
    mask: u8,
    /// Whether no operation needs to be seen by a scheduler.
    is_free: bool,
}

/// The write barrier's slow path.
extern "sysv64" fn remember(context: &mut Context, object: Value) {
    // SAFETY: `run_natively` set the pointer, and holds no other reference to the heap while the code runs.
    let heap = unsafe { &mut *context.heap };
    heap.remember(object);
    context.heap_limit = heap.limit;
}

impl Native {
    /// None if the system gives no executable memory.
    pub fn compile(machine: &Machine) -> Option<Native> {
        writer::Writer::new(machine)?.finish()
    }
}

impl Machine {
    /// Runs the current thread up to an instruction for the interpreter, or until its fuel is spent.
    #[inline]
    pub(in crate::vm) fn run_natively(&mut self) -> Option<Stop> {
        let (native, thread) = (self.tier.native.as_ref()?, &mut self.threads[self.current]);
        let mut context = Context {
            frame: thread.stack.start().wrapping_add(thread.fp),
            next_free: self.heap.next,
            fuel: self.fuel,
            table: native.table.as_ptr(),
            pool: self.code.pool.as_ptr(),
            heap_limit: self.heap.limit,
            stack_end: thread.stack.end(),
            young_start: self.heap.young_start,
            heap: &raw mut self.heap,
            mask: thread.mask,
            is_free: self.mode == Mode::Free,
        };
        // SAFETY: the buffer starts with the entry that `Writer::write_doors` wrote, which has this
        // signature. The code is a translation of all the bytecode, and is dropped when that changes.
        // It touches memory just where the interpreter would, on the grounds given in `dispatch`.
        let left_at = unsafe {
            let enter: extern "sysv64" fn(&mut Context, u64) -> u32 = std::mem::transmute(native.door);
            enter(&mut context, native.table[thread.pc as usize])
        };
        thread.fp = (context.frame as usize - thread.stack.start() as usize) / 8;
        (thread.pc, thread.mask) = (left_at & !OUT_OF_FUEL, context.mask);
        (self.heap.next, self.fuel) = (context.next_free, context.fuel);
        (left_at & OUT_OF_FUEL != 0).then_some(Stop::OutOfFuel)
    }
}
