//! The Rust that machine code calls. None of it collects, blocks, or looks at the current frame.

use super::Context;
use crate::core::Primitive::{self, *};
use crate::core::PrimitiveClass;
use crate::runtime::scalar;
use crate::vm::compile::code::{Control, Request};
use crate::vm::heap::Heap;
use crate::vm::heap::value::Value;
use crate::vm::run::effects::PRIMITIVE_WORDS;
use crate::vm::run::number;
use crate::vm::{Machine, Stop};

/// How many old objects the code notes before it tells the heap of them.
pub const REMEMBERED_ROOM: usize = 512;
/// No value is this word. The interpreter then does the instruction, so nothing must have changed.
const DECLINED: Value = Value(0);

type Service = extern "sysv64" fn(&mut Context, u32, Value, Value, Value) -> Value;

/// Also says whether only a free run may use it.
pub fn for_request(request: Request) -> Option<(*const (), bool)> {
    let (service, needs_free_mode): (Service, bool) = match request {
        Request::Primitive(ReadTVar) => (read_tvar, true),
        Request::Primitive(WriteTVar) => (write_tvar, true),
        Request::Control(Control::BeginTransaction) => (begin_transaction, true),
        Request::Control(Control::Commit) => (commit, true),
        Request::Control(Control::MarkLog) => (mark_log, true),
        Request::Primitive(
            NewMVar | NewEmptyMVar | NewIoRef | NewTVar | TryTakeMVar | TryPutMVar | TryReadMVar
            | ModifyIoRef | MyThreadId | ThreadNumber | MaySummarise | ReadStore | SwapStoreIf,
        ) => (any_primitive, true),
        Request::Primitive(
            IntegerShift | IntegerShows | SliceElement | Unpack | SliceCompare | SliceFind | SliceHash
            | Utf8Length | Utf8Offset | Pack | SliceConcat | ArrayFromList | ArrayReplace | ArrayInsert
            | ArrayRemove,
        ) => (any_primitive, false),
        Request::Primitive(primitive) if primitive.class() == PrimitiveClass::Total => (any_primitive, false),
        _ => return None,
    };
    Some((service as *const (), needs_free_mode))
}

impl Context {
    #[inline(always)]
    fn with_machine<T>(&mut self, work: impl FnOnce(&mut Machine) -> T) -> T {
        // SAFETY: `enter_code` set the pointer, and does not use the machine while the code runs.
        let machine = unsafe { &mut *self.machine };
        (machine.heap.next, machine.fuel) = (self.next_free, self.fuel);
        let result = work(machine);
        (self.next_free, self.heap_limit, self.fuel) = (machine.heap.next, machine.heap.limit, machine.fuel);
        result
    }

    #[inline(always)]
    fn serve(&mut self, work: impl FnOnce(&mut Machine) -> Result<Value, Stop>) -> Value {
        self.with_machine(work).unwrap_or(DECLINED)
    }

    /// The interpreter collects first if the nursery is full.
    #[inline(always)]
    fn serve_allocating(&mut self, work: impl FnOnce(&mut Machine) -> Result<Value, Stop>) -> Value {
        if self.next_free.wrapping_add(PRIMITIVE_WORDS) > self.heap_limit {
            DECLINED
        } else {
            self.serve(work)
        }
    }

    #[inline(always)]
    pub fn hand_over_remembered(&mut self, heap: &mut Heap) {
        let start = self.remembered_end.wrapping_sub(REMEMBERED_ROOM);
        let end = std::mem::replace(&mut self.remembered_next, start);
        if end != start {
            // SAFETY: the code has filled the room that far.
            unsafe { std::slice::from_raw_parts(start, end.offset_from(start) as usize) }
                .iter()
                .for_each(|&object| heap.remember(object));
        }
    }

    /// For a number that the nursery had no room for. The code cannot stop where it is, so it stops at the next step.
    fn allocate_late(&mut self, allocate: impl FnOnce(&mut Heap) -> Value) -> Value {
        self.withheld_fuel += std::mem::take(&mut self.fuel);
        self.with_machine(|machine| allocate(&mut machine.heap))
    }
}

extern "sysv64" fn any_primitive(
    context: &mut Context,
    which: u32,
    first: Value,
    second: Value,
    third: Value,
) -> Value {
    context.serve_allocating(|machine| {
        Ok(machine.perform(Primitive::ALL[which as usize], [first, second, third])?.unwrap_or(DECLINED))
    })
}

extern "sysv64" fn read_tvar(context: &mut Context, _: u32, variable: Value, _: Value, _: Value) -> Value {
    context.serve(|machine| machine.read_tvar(variable))
}

extern "sysv64" fn write_tvar(
    context: &mut Context,
    _: u32,
    variable: Value,
    value: Value,
    _: Value,
) -> Value {
    context.serve(|machine| machine.write_tvar(variable, value))
}

extern "sysv64" fn begin_transaction(context: &mut Context, _: u32, _: Value, _: Value, _: Value) -> Value {
    context.with_machine(|machine| if machine.open_transaction() { Value::UNIT } else { DECLINED })
}

extern "sysv64" fn commit(context: &mut Context, _: u32, _: Value, _: Value, _: Value) -> Value {
    context.serve(Machine::commit)
}

extern "sysv64" fn mark_log(context: &mut Context, _: u32, _: Value, _: Value, _: Value) -> Value {
    context.with_machine(|machine| Value::small(machine.thread().log.len() as i64))
}

pub extern "sysv64" fn large_arithmetic(
    context: &mut Context,
    which: u32,
    left: Value,
    right: Value,
) -> Value {
    context.serve_allocating(|machine| machine.arithmetic(Primitive::ALL[which as usize], left, right))
}

pub extern "sysv64" fn compare(left: Value, right: Value) -> i64 {
    number::compare(left, right) as i64
}

pub extern "sysv64" fn hand_over(context: &mut Context, _: u64, mvar: Value) {
    context.with_machine(|machine| machine.serve_waiters(mvar));
}

pub extern "sysv64" fn box_int(context: &mut Context, number: i64) -> Value {
    context.allocate_late(|heap| heap.int(number))
}

pub extern "sysv64" fn box_double(context: &mut Context, bits: u64) -> Value {
    context.allocate_late(|heap| heap.double(f64::from_bits(bits)))
}

/// Gives its argument back, for the code to keep.
pub extern "sysv64" fn empty_remembered(context: &mut Context, kept: u64) -> u64 {
    // SAFETY: as in `with_machine`.
    let heap = unsafe { &mut (*context.machine).heap };
    heap.next = context.next_free;
    context.hand_over_remembered(heap);
    context.heap_limit = heap.limit;
    // A loop that only writes would never look at the limit.
    if heap.next >= heap.limit {
        context.withheld_fuel += std::mem::take(&mut context.fuel);
    }
    kept
}

pub extern "sysv64" fn double_function(which: i64, number: f64) -> f64 {
    scalar::double_function(which, number)
}

pub extern "sysv64" fn double_power(base: f64, exponent: f64) -> f64 {
    base.powf(exponent)
}
