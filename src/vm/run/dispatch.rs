//! The interpreter's inner loop. It computes; anything rarer is done by a method that works on the
//! saved thread.
//!
//! All of it is `unsafe`, on these grounds. The assembler wrote the code, so every word that is read
//! is there and every target is an instruction. A function's frame size covers every register that it
//! names, and is checked against the stack before the function starts. Liveness tells the collector
//! of every register that is read again. Core is well typed, so an object has the shape that the
//! code expects of it.

use std::cmp::Ordering;
use std::hint::select_unpredictable;

use super::effects::PRIMITIVE_WORDS;
use super::number::{compare, narrow};
use crate::core::Primitive;
use crate::vm::compile::code::{ARITY, ENTRY, FRAME, Op, WORKER};
use crate::vm::heap::value::{Header, Kind, QUEUE, Value};
use crate::vm::{Machine, Stop, Wait};

/// Runs the body for each index. The short lengths are unrolled.
macro_rules! for_each {
    ($index:ident in $count:expr => $body:expr) => {{
        let count: usize = $count;
        let step = |$index: usize| $body;
        if count > 0 {
            step(0);
            if count > 1 {
                step(1);
                if count > 2 {
                    step(2);
                    let mut index = 3;
                    while index < count {
                        step(index);
                        // Keeps the compiler from vectorising a loop that runs once or twice.
                        index = std::hint::black_box(index + 1);
                    }
                }
            }
        }
    }};
}

impl Machine {
    /// Runs the current thread until it must stop, or with `IS_SINGLE` for one instruction.
    #[inline]
    pub(in crate::vm) fn interpret<const IS_SINGLE: bool>(&mut self) -> Option<Stop> {
        // SAFETY: see the module's header.
        unsafe { self.dispatch::<IS_SINGLE>() }
    }

    #[allow(unsafe_op_in_unsafe_fn, unused_assignments)]
    unsafe fn dispatch<const IS_SINGLE: bool>(&mut self) -> Option<Stop> {
        let code = self.code.words.as_ptr();
        // One byte low, because a pooled operand has its low bit set.
        let pool = self.code.pool.as_ptr().wrapping_byte_sub(1);
        let mut pc: *const u32;
        let mut fp: *mut Value;
        let mut fuel: i64;

        macro_rules! load {
            () => {{
                let thread = self.threads.get_unchecked(self.current);
                pc = code.add(thread.pc as usize);
                fp = thread.stack.start().cast::<Value>().add(thread.fp);
                self.stack_end = thread.stack.end().cast();
                fuel = self.fuel;
            }};
        }
        macro_rules! save {
            () => {{
                let thread = self.threads.get_unchecked_mut(self.current);
                thread.pc = pc.offset_from(code) as u32;
                thread.fp = fp.offset_from(thread.stack.start().cast()) as usize;
                self.fuel = fuel;
            }};
        }
        macro_rules! word {
            ($index:expr) => {
                *pc.add($index) as usize
            };
        }
        macro_rules! operand {
            ($index:expr) => {{
                let offset = word!($index);
                *select_unpredictable(offset & 1 == 1, pool, fp.cast_const()).wrapping_byte_add(offset)
            }};
        }
        macro_rules! described {
            ($descriptor:expr, $part:expr) => {
                *code.add($descriptor as usize + $part) as usize
            };
        }

        load!();
        let mut has_begun = false;
        'dispatch: loop {
            if IS_SINGLE && std::mem::replace(&mut has_begun, true) {
                save!();
                return None;
            }
            macro_rules! next {
                ($length:expr) => {{
                    pc = pc.add($length);
                    continue 'dispatch;
                }};
            }
            macro_rules! go_to {
                ($address:expr) => {{
                    pc = code.add($address);
                    continue 'dispatch;
                }};
            }
            macro_rules! stop {
                ($reason:expr) => {{
                    save!();
                    return Some($reason);
                }};
            }
            // Goes on from wherever the method leaves the thread.
            macro_rules! out_of_line {
                ($call:expr) => {{
                    save!();
                    if let Err(stop) = $call {
                        return Some(stop);
                    } else if IS_SINGLE {
                        return None;
                    }
                    load!();
                    continue 'dispatch;
                }};
            }
            macro_rules! spend_fuel {
                () => {{
                    fuel -= 1;
                    if fuel <= 0 {
                        stop!(Stop::OutOfFuel);
                    }
                    continue 'dispatch;
                }};
            }
            macro_rules! push_frame {
                ($base:expr, $return_to:expr) => {{
                    fp = fp.add($base);
                    *fp.sub(1) = Value($return_to as u64);
                }};
            }
            // The arguments are in place.
            macro_rules! enter {
                ($descriptor:expr, $part:expr) => {{
                    let descriptor = $descriptor;
                    pc = code.add(described!(descriptor, $part));
                    if fp.wrapping_add(described!(descriptor, FRAME)) > self.stack_end {
                        out_of_line!(self.grow_stack_for(descriptor as u32, None));
                    }
                    spend_fuel!();
                }};
            }
            macro_rules! enter_closure {
                ($descriptor:expr, $part:expr, $closure:expr, $arity:expr) => {{
                    let (descriptor, closure, arity): (usize, Value, usize) = ($descriptor, $closure, $arity);
                    pc = code.add(described!(descriptor, $part));
                    if fp.wrapping_add(described!(descriptor, FRAME)) > self.stack_end {
                        out_of_line!(self.grow_stack_for(descriptor as u32, Some(closure)));
                    }
                    let own = fp.add(arity);
                    *own = closure;
                    for_each!(index in closure.header().size() => *own.add(1 + index) = closure.field(index));
                    spend_fuel!();
                }};
            }
            macro_rules! apply {
                ($function:expr, $count:expr) => {{
                    let (function, count): (Value, usize) = ($function.resolved(), $count);
                    let descriptor = function.header().info() as usize;
                    if function.kind() == Kind::Function && described!(descriptor, ARITY) == count {
                        enter_closure!(descriptor, ENTRY, function, count);
                    }
                    out_of_line!(self.apply_unevenly(function, count));
                }};
            }
            // The count is at word `$at`. Gives it, with the new frame pushed.
            macro_rules! pass_arguments {
                ($at:expr) => {{
                    let count = word!($at);
                    let base = word!($at + 1 + count);
                    let arguments = fp.add(base);
                    for_each!(index in count => *arguments.add(index) = operand!($at + 1 + index));
                    push_frame!(base, pc.add($at + 3 + count).offset_from(code));
                    count
                }};
            }
            macro_rules! move_arguments {
                ($at:expr) => {
                    for_each!(index in word!($at) => *fp.add(word!($at + 2 + 2 * index)) = operand!($at + 3 + 2 * index))
                };
            }
            macro_rules! give {
                ($value:expr) => {{
                    let value: Value = $value;
                    let mut address = (*fp.sub(1)).0 as u32;
                    if address == self.update_return {
                        fp = fp.sub(2);
                        self.update(*fp, value);
                        address = (*fp.sub(1)).0 as u32;
                    }
                    pc = code.add(address as usize);
                    fp = fp.sub(*pc.sub(2) as usize);
                    *fp.add(*pc.sub(1) as usize) = value;
                    continue 'dispatch;
                }};
            }
            // Checks all that could stop a thunk from starting at register `$base`, and gives its header.
            macro_rules! before_thunk {
                ($thunk:expr, $base:expr) => {{
                    let header = $thunk.header();
                    if !matches!(header.kind(), Kind::Thunk | Kind::Selector) {
                        stop!(Stop::Blocked(Wait::Value($thunk)));
                    }
                    let registers = $base + described!(header.info(), FRAME);
                    if fp.wrapping_add(registers) > self.stack_end {
                        out_of_line!(self.reserve_stack(registers));
                    }
                    if let Some(trail) = &mut self.trail {
                        trail.push(($thunk, header, $thunk.field(0)));
                    }
                    header
                }};
            }
            macro_rules! load_captures {
                ($thunk:expr, $header:expr) => {{
                    for_each!(index in $header.size() => *fp.add(index) = $thunk.field(index));
                    pc = code.add(described!($header.info(), ENTRY));
                }};
            }
            macro_rules! start_thunk {
                ($thunk:expr, $header:expr) => {{
                    *fp = $thunk;
                    push_frame!(2, self.update_return);
                    load_captures!($thunk, $header);
                    $thunk.set_header(Header::BLACKHOLE);
                    $thunk.initialise(QUEUE, Value::EMPTY);
                    spend_fuel!();
                }};
            }
            // Gives the value, with `pc` on the next instruction, if it is evaluated already.
            macro_rules! force {
                () => {{
                    let value = operand!(1).resolved();
                    if !value.is_evaluated() {
                        let header = before_thunk!(value, word!(2));
                        push_frame!(word!(2), pc.add(4).offset_from(code));
                        start_thunk!(value, header);
                    }
                    *fp.add(word!(3)) = value;
                    pc = pc.add(4);
                    value
                }};
            }
            macro_rules! unpack {
                ($value:expr, $at:expr) => {{
                    let (value, first): (Value, _) = ($value, fp.add(word!($at)));
                    for_each!(index in word!($at + 1) => *first.add(index) = value.field(index));
                }};
            }
            macro_rules! match_constructor {
                ($value:expr) => {{
                    let value: Value = $value;
                    if value.is_small() || value.header().info() as usize != word!(2) {
                        go_to!(word!(5));
                    }
                    unpack!(value, 3);
                    next!(6);
                }};
            }
            macro_rules! switch {
                ($value:expr) => {{
                    let value: Value = $value;
                    let key = match value.is_small() {
                        true => value.as_small() as usize,
                        false if value.kind() == Kind::Constructor => value.header().info() as usize,
                        false => usize::MAX,
                    };
                    go_to!(if key < word!(2) { word!(4 + key) } else { word!(3) });
                }};
            }
            macro_rules! reserve {
                ($words:expr) => {
                    if self.heap.next.wrapping_add($words) > self.heap.limit {
                        out_of_line!(self.collect($words));
                    }
                };
            }
            macro_rules! allocate {
                () => {{
                    let header = Header(pc.add(2).cast::<u64>().read_unaligned());
                    reserve!(1 + header.size());
                    let address = self.heap.next;
                    self.heap.next = address.add(1 + header.size());
                    *address = header.0;
                    for_each!(index in header.size() => *address.add(1 + index) = operand!(4 + index).0);
                    (Value::pointer(address, header.kind()), header.size())
                }};
            }
            macro_rules! branch {
                ($holds:expr) => {{
                    if $holds {
                        next!(4);
                    }
                    go_to!(word!(3));
                }};
            }
            macro_rules! compare_integers {
                ($small:tt, $holds:path) => {{
                    let (left, right) = (operand!(1), operand!(2));
                    if left.0 & right.0 & 1 == 1 {
                        branch!((left.0 as i64) $small (right.0 as i64));
                    }
                    branch!($holds(compare(left, right)));
                }};
            }
            // The operation works on tagged words, and gives none if the result is not small.
            macro_rules! arithmetic {
                (|$left:ident, $right:ident| $operation:expr) => {{
                    let ($left, $right) = (operand!(2).0 as i64, operand!(3).0 as i64);
                    if $left & $right & 1 == 1
                        && let Some(result) = $operation
                    {
                        *fp.add(word!(1)) = Value(result as u64);
                        next!(5);
                    }
                    reserve!(PRIMITIVE_WORDS);
                    out_of_line!(self.large_arithmetic());
                }};
            }

            match Op::decode(*pc) {
                Op::Move => {
                    *fp.add(word!(1)) = operand!(2);
                    next!(3);
                }
                Op::Force => _ = force!(),
                Op::ForceMatch => match_constructor!(force!()),
                Op::ForceUnpack => {
                    let value = force!();
                    unpack!(value, 2);
                    next!(4);
                }
                Op::ForceSwitch => switch!(force!()),
                Op::TailForce => {
                    let value = operand!(1).resolved();
                    if value.is_evaluated() {
                        give!(value);
                    }
                    let header = before_thunk!(value, 0);
                    if (*fp.sub(1)).0 as u32 != self.update_return {
                        start_thunk!(value, header);
                    }
                    // The thunk that is waiting for this one stands for both, so a chain takes no stack.
                    load_captures!(value, header);
                    self.heap.redirect(value, *fp.sub(2));
                    spend_fuel!();
                }
                Op::Peek => {
                    let value = operand!(2).resolved();
                    *fp.add(word!(1)) = value;
                    branch!(value.is_evaluated());
                }
                Op::Return => give!(operand!(1)),
                Op::Update => {
                    self.update(*fp, *fp.add(1));
                    give!(*fp.add(1));
                }
                Op::Call => {
                    pass_arguments!(2);
                    enter!(word!(1), WORKER);
                }
                Op::CallClosure => {
                    let closure = operand!(2);
                    let count = pass_arguments!(3);
                    enter_closure!(word!(1), WORKER, closure, count);
                }
                Op::Apply => {
                    let function = operand!(1);
                    let count = pass_arguments!(2);
                    apply!(function, count);
                }
                Op::TailCall => {
                    move_arguments!(2);
                    enter!(word!(1), WORKER);
                }
                Op::TailCallClosure => {
                    let closure = operand!(2);
                    move_arguments!(3);
                    enter_closure!(word!(1), WORKER, closure, described!(word!(1), ARITY));
                }
                Op::TailApply => {
                    let function = operand!(1);
                    move_arguments!(3);
                    apply!(function, word!(2));
                }
                Op::Loop => {
                    move_arguments!(3);
                    pc = code.add(word!(1));
                    spend_fuel!();
                }
                Op::Allocate => {
                    let (object, size) = allocate!();
                    *fp.add(word!(1)) = object;
                    next!(4 + size);
                }
                Op::AllocateReturn => give!(allocate!().0),
                Op::Patch => {
                    self.heap.write(operand!(1), word!(2), operand!(3));
                    next!(4);
                }
                Op::Jump => go_to!(word!(1)),
                Op::Unpack => {
                    unpack!(operand!(1), 2);
                    next!(4);
                }
                Op::Match => match_constructor!(operand!(1)),
                Op::Switch => switch!(operand!(1)),
                Op::IfNarrow if narrow(operand!(1)).is_some() => next!(3),
                Op::IfNarrow => go_to!(word!(2)),
                Op::IfSame => branch!(operand!(1) == operand!(2)),
                Op::IfEqual => compare_integers!(==, Ordering::is_eq),
                Op::IfLess => compare_integers!(<, Ordering::is_lt),
                Op::IfLessOrEqual => compare_integers!(<=, Ordering::is_le),
                Op::IfDoubleEqual => branch!(operand!(1).as_double() == operand!(2).as_double()),
                Op::IfDoubleLess => branch!(operand!(1).as_double() < operand!(2).as_double()),
                Op::IfDoubleLessOrEqual => branch!(operand!(1).as_double() <= operand!(2).as_double()),
                Op::Add => arithmetic!(|left, right| left.checked_add(right - 1)),
                Op::Subtract => arithmetic!(|left, right| left.checked_sub(right - 1)),
                Op::Multiply => {
                    arithmetic!(|left, right| (left >> 1).checked_mul(right - 1).map(|even| even + 1))
                }
                Op::Quot => arithmetic!(|left, right| divide(left, right, |left, right| left / right)),
                Op::Rem => arithmetic!(|left, right| divide(left, right, |left, right| left % right)),
                Op::Div => arithmetic!(|left, right| divide(left, right, i64::div_euclid)),
                Op::Mod => arithmetic!(|left, right| divide(left, right, i64::rem_euclid)),
                Op::And => arithmetic!(|left, right| Some(left & right)),
                Op::Or => arithmetic!(|left, right| Some(left | right)),
                Op::Xor => arithmetic!(|left, right| Some((left ^ right) | 1)),
                Op::Shift => arithmetic!(|left, right| shift(left, right >> 1)),
                Op::DoubleArithmetic => {
                    reserve!(2);
                    let (left, right) = (operand!(2).as_double(), operand!(3).as_double());
                    *fp.add(word!(1)) = self.heap.double(match word!(4) {
                        which if which == Primitive::DoubleAdd as usize => left + right,
                        which if which == Primitive::DoubleSubtract as usize => left - right,
                        which if which == Primitive::DoubleMultiply as usize => left * right,
                        _ => left / right,
                    });
                    next!(5);
                }
                Op::Primitive | Op::Control => {
                    out_of_line!(self.serve());
                }
            }
        }
    }

    #[inline(always)]
    pub(in crate::vm) fn update(&mut self, thunk: Value, value: Value) {
        if thunk.field(QUEUE) != Value::EMPTY {
            self.wake_all(thunk);
        }
        self.heap.redirect(thunk, value);
    }
}

/// On tagged words. Only a positive divisor is handled, for which flooring is Euclidean division.
#[inline(always)]
fn divide(left: i64, right: i64, operation: impl Fn(i64, i64) -> i64) -> Option<i64> {
    (right >> 1 > 0).then(|| operation(left >> 1, right >> 1) << 1 | 1)
}

/// Of a tagged word, if the result is small too.
#[inline(always)]
fn shift(word: i64, count: i64) -> Option<i64> {
    match count {
        -63..=0 => Some(word >> -count | 1),
        1..=63 => Some((word - 1) << count).filter(|moved| moved >> count == word - 1).map(|even| even + 1),
        _ => None,
    }
}
