//! Machine code for x86-64, made from the bytecode one function at a time, when that is first reached.
//!
//! It is a second way to run the same instructions on the same frames, with the same return addresses,
//! so the collector, exceptions and the explorer do not know of it. Between calls it keeps values in the
//! processor's registers. Numbers stay untagged, and can cross a call in that form too. It has only the common
//! case of each instruction. For anything else it writes the frame as the interpreter would have left it, and the
//! interpreter does that one instruction. On other processors the interpreter does them all.

// `dynasm!` converts the number of a register that is chosen at run time, whatever its type.
#![allow(clippy::useless_conversion)]

/// `dynasm!`, with names for the registers that hold the machine's state.
macro_rules! assemble {
    ($writer:expr; $($instructions:tt)*) => {
        dynasmrt::dynasm!($writer.assembler
            ; .arch x64
            ; .alias frame, rbx
            ; .alias table, rbp
            ; .alias next_free, r12
            ; .alias fuel, r13
            ; $($instructions)*
        )
    };
}

/// The offset of a field of `Context` from the table, which follows it.
macro_rules! at {
    ($field:ident) => {
        std::mem::offset_of!($crate::vm::compile::native::Context, $field) as i32
            - size_of::<$crate::vm::compile::native::Context>() as i32
    };
}

mod arithmetic;
mod arrays;
mod calls;
mod data;
mod doubles;
mod edges;
mod integers;
mod passing;
mod registers;
mod requests;
mod services;
mod shared;
mod state;
mod thunks;
mod translations;
mod writer;

pub use self::translations::Native;

use self::state::Number;
use self::translations::Entry;
use super::code::{ENTRY, MOST_UNKNOWN_ARGUMENTS, WORKER};
use crate::vm::heap::value::Value;
use crate::vm::run::effects::PRIMITIVE_WORDS;
use crate::vm::run::thread::Thread;
use crate::vm::{Machine, Mode, Stop, Wait};

/// What the code shares with Rust. The fields that it uses most come last, where their offsets are short.
#[repr(C)]
struct Context {
    /// The routines of `shared`.
    door: u64,
    box_int: u64,
    box_double: u64,
    unbox_int: u64,
    unbox_double: u64,
    apply_returns: [u32; MOST_UNKNOWN_ARGUMENTS + 2],
    frame: *mut u64,
    next_free: *mut u64,
    fuel: i64,
    /// Taken from `fuel`, so that the code soon leaves for a collection.
    withheld_fuel: i64,
    /// What goes with the reason for leaving.
    value: Value,
    pool: *const Value,
    remembered_end: *mut Value,
    remembered_next: *mut Value,
    machine: *mut Machine,
    thread: *mut Thread,
    leave: u64,
    update: u64,
    resolve: u64,
    remember: u64,
    apply_unevenly: u64,
    double_bias: u64,
    /// Whether no operation needs to be seen by a scheduler.
    is_free: bool,
    young_start: u64,
    stack_end: *mut u64,
    heap_limit: *mut u64,
}

/// Why the code left. It is in the top bits of the number that goes with it.
#[derive(Clone, Copy)]
enum Exit {
    /// At that address.
    Instruction,
    OutOfFuel,
    /// At that address, for the MVar that goes with it.
    Waiting,
    /// These two are on the way to that `Entry`.
    Untranslated,
    OutOfStack,
    /// With that many arguments in place.
    UnevenCall,
}

impl Exit {
    const ALL: [Exit; 6] = [
        Exit::Instruction,
        Exit::OutOfFuel,
        Exit::Waiting,
        Exit::Untranslated,
        Exit::OutOfStack,
        Exit::UnevenCall,
    ];
    const SHIFT: u32 = 28;

    fn with(self, number: u32) -> i32 {
        ((self as u32) << Exit::SHIFT | number) as i32
    }
}

impl Machine {
    /// Runs the current thread up to an instruction for the interpreter, or until it must stop.
    #[inline(always)]
    pub(in crate::vm) fn run_natively(&mut self) -> Result<(), Stop> {
        let Some(mut code) = self.code_for_current_instruction() else { return Ok(()) };
        let mut value = Value::UNIT;
        loop {
            let (exit, number);
            (exit, number, value) = self.enter_code(code, value);
            let next = match exit {
                // The thread's place in the queue needs room.
                Exit::Waiting if self.heap.next.wrapping_add(PRIMITIVE_WORDS) <= self.heap.limit => {
                    self.thread().pc = number;
                    return Err(Stop::Blocked(Wait::MVar(value)));
                }
                Exit::Instruction | Exit::Waiting => {
                    self.thread().pc = number;
                    return Ok(());
                }
                Exit::OutOfFuel => {
                    self.thread().pc = number;
                    if self.fuel <= 0 {
                        return Err(Stop::OutOfFuel);
                    }
                    self.collect(0)?;
                    self.code_for_current_instruction()
                }
                Exit::Untranslated | Exit::OutOfStack => {
                    let Some(native) = &self.tier.native else { return Ok(()) };
                    let entry = native.entry_at(&self.code, number);
                    let translated = matches!(exit, Exit::Untranslated)
                        .then(|| self.translating(|native, this| native.translate_entry(this, number)));
                    match translated.flatten() {
                        None => return self.enter_slowly(entry, value),
                        translated => translated,
                    }
                }
                Exit::UnevenCall => return self.apply_unevenly(value.resolved(), number as usize),
            };
            let Some(next) = next else { return Ok(()) };
            code = next;
        }
    }

    #[inline(always)]
    fn code_for_current_instruction(&mut self) -> Option<u64> {
        let pc = self.threads[self.current].pc;
        match self.tier.native.as_mut()?.resumption(pc) {
            Ok(code) => Some(code),
            Err(false) => None,
            Err(true) => self.translating(|native, this| native.translate_resumption(this, pc)),
        }
    }

    #[cold]
    fn translating(&mut self, translate: impl FnOnce(&mut Native, &Machine) -> Option<u64>) -> Option<u64> {
        let mut native = self.tier.native.take()?;
        // If the system gives no more executable memory, the interpreter takes over for good.
        let code = translate(&mut native, self)?;
        self.tier.native = Some(native);
        Some(code)
    }

    /// `value` is what the code expects in `rax`, if anything.
    #[inline(always)]
    fn enter_code(&mut self, code: u64, value: Value) -> (Exit, u32, Value) {
        let Some(context) = self.tier.native.as_mut().map(|native| native.context()) else {
            return (Exit::Instruction, self.thread().pc, value);
        };
        let (machine, is_free) = (&raw mut *self, self.mode == Mode::Free);
        // SAFETY: the door is the routine that `shared` wrote, which has this signature. The code is a translation
        // of the bytecode, and is dropped when that changes. It touches memory just where the interpreter would, on
        // the grounds given in `dispatch`. While it runs, only its services use the machine, through this pointer.
        // They neither move a thread or its stack, nor collect.
        unsafe {
            let thread = (*machine).threads.as_mut_ptr().add((*machine).current);
            let stack = (*thread).stack.start();
            ((*context).machine, (*context).thread, (*context).is_free) = (machine, thread, is_free);
            ((*context).frame, (*context).stack_end) = (stack.add((*thread).fp), (*thread).stack.end());
            ((*context).next_free, (*context).heap_limit) = ((*machine).heap.next, (*machine).heap.limit);
            ((*context).fuel, (*context).pool) = ((*machine).fuel, (*machine).code.pool.as_ptr());
            let enter: extern "sysv64" fn(*mut Context, u64, Value) -> u32 =
                std::mem::transmute((*context).door);
            let left = enter(context.add(1), code, value);
            let context = &mut *context;
            self.thread().fp = context.frame.offset_from(stack) as usize;
            (self.heap.next, self.fuel) =
                (context.next_free, context.fuel + std::mem::take(&mut context.withheld_fuel));
            context.hand_over_remembered(&mut self.heap);
            (Exit::ALL[(left >> Exit::SHIFT) as usize], left & ((1 << Exit::SHIFT) - 1), context.value)
        }
    }

    /// Does for the interpreter what the start of that entry's code would have done.
    #[cold]
    fn enter_slowly(&mut self, entry: Entry, value: Value) -> Result<(), Stop> {
        match entry {
            Entry::Closure(descriptor) | Entry::Worker(descriptor) => {
                let closure = matches!(entry, Entry::Closure(_)).then_some(value);
                self.thread().pc =
                    self.code.words[descriptor as usize + if closure.is_some() { ENTRY } else { WORKER }];
                self.fuel -= 1;
                self.grow_stack_for(descriptor, closure)?;
            }
            Entry::Thunk(_) => {
                self.thread().fp -= 2;
                self.go_on_with(value);
            }
            Entry::TailThunk(_) => self.go_on_with(value),
            Entry::Return(address, number) => {
                let value = match number {
                    None => value,
                    Some(Number::Int) => self.heap.int(value.0.cast_signed()),
                    Some(Number::Double) => self.heap.double(f64::from_bits(value.0)),
                };
                let ((base, to), thread) = (self.code.return_point(address), self.thread());
                (thread.fp, thread.pc) = (thread.fp - base, address);
                thread.set_registers(to as usize, [value]);
            }
        }
        if self.fuel > 0 { Ok(()) } else { Err(Stop::OutOfFuel) }
    }
}
