//! The routines that all the code shares. Those that are called change only `rax`, unless they say otherwise.

use dynasmrt::x64::X64Relocation;
use dynasmrt::{DynasmApi, DynasmLabelApi, VecAssembler};

use super::registers::{FLOATING, members};
use super::requests::LOST_IN_A_CALL;
use super::thunks::{EMPTY, NO_THUNK};
use super::writer::{FIELDS, HEADER};
use super::{Context, Exit, services};
use crate::vm::Machine;
use crate::vm::compile::code::ARITY;
use crate::vm::heap::YOUNG_BYTES;
use crate::vm::heap::value::{DOUBLE_ROTATION, EVALUATED, Header, Kind, Value};

/// Room under the code's stack pointer for every register, which also aligns it.
const SAVED_BYTES: i32 = 8 * 25;

/// Their offsets.
pub struct Routines {
    door: u64,
    leave: u64,
    pub untranslated: u64,
    pub update: u64,
    resolve: u64,
    remember: u64,
    box_int: u64,
    box_double: u64,
    unbox_int: u64,
    unbox_double: u64,
    apply_unevenly: u64,
}

impl Routines {
    pub(super) fn publish(&self, base: u64, context: &mut Context) {
        (context.door, context.leave, context.update) =
            (base + self.door, base + self.leave, base + self.update);
        (context.resolve, context.remember) = (base + self.resolve, base + self.remember);
        (context.box_int, context.box_double) = (base + self.box_int, base + self.box_double);
        (context.unbox_int, context.unbox_double) = (base + self.unbox_int, base + self.unbox_double);
        context.apply_unevenly = base + self.apply_unevenly;
    }
}

struct Shared {
    assembler: VecAssembler<X64Relocation>,
    update_return: u32,
}

pub fn write(machine: &Machine) -> Option<(Vec<u8>, Routines)> {
    let mut shared =
        Shared { assembler: VecAssembler::new(0), update_return: machine.routines.update_return };
    let mut routine = |write: fn(&mut Shared)| {
        assemble!(shared; .align 16);
        let offset = shared.assembler.offset().0 as u64;
        write(&mut shared);
        offset
    };
    routine(Shared::call_rust);
    let routines = Routines {
        door: routine(Shared::door),
        leave: routine(Shared::leave),
        untranslated: routine(Shared::untranslated),
        update: routine(Shared::update),
        resolve: routine(Shared::resolve),
        remember: routine(Shared::remember),
        box_int: routine(Shared::box_int),
        box_double: routine(Shared::box_double),
        unbox_int: routine(Shared::unbox_int),
        unbox_double: routine(Shared::unbox_double),
        apply_unevenly: routine(Shared::apply_unevenly),
    };
    Some((shared.assembler.finalize().ok()?, routines))
}

impl Shared {
    /// From Rust, with the table, the code to run, and its `rax` and `xmm0`.
    fn door(&mut self) {
        assemble!(self
            ; push rbx; push rbp; push r12; push r13; push r14; push r15
            ; sub rsp, SAVED_BYTES
            ; mov table, rdi
            ; mov rax, rdx
            ; movq xmm0, rdx
            ; mov frame, [table + at!(frame)]
            ; mov next_free, [table + at!(next_free)]
            ; mov fuel, [table + at!(fuel)]
            ; jmp rsi
        );
    }

    /// With the reason in `eax`, and its value in `rdx`.
    fn leave(&mut self) {
        assemble!(self
            ; ->leave:
            ; mov [table + at!(frame)], frame
            ; mov [table + at!(next_free)], next_free
            ; mov [table + at!(fuel)], fuel
            ; mov [table + at!(value)], rdx
            ; add rsp, SAVED_BYTES
            ; pop r15; pop r14; pop r13; pop r12; pop rbp; pop rbx
            ; ret
        );
    }

    fn untranslated(&mut self) {
        assemble!(self; mov rdx, rax; lea eax, [rcx + Exit::Untranslated.with(0)]; jmp ->leave);
    }

    /// Ends a routine that was called, by calling the service in `rdx` with the context and `rax`. The
    /// routine has pushed the `rdx` to keep.
    fn call_rust(&mut self) {
        assemble!(self; ->call_rust:; push rcx; sub rsp, 8 * 23);
        (0..)
            .zip(members(LOST_IN_A_CALL))
            .for_each(|(at, kept)| assemble!(self; mov [rsp + 8 * at], Rq(kept)));
        (8..).zip(members(FLOATING)).for_each(|(at, kept)| assemble!(self; movsd [rsp + 8 * at], Rx(kept)));
        assemble!(self
            ; mov [table + at!(next_free)], next_free
            ; mov [table + at!(fuel)], fuel
            ; lea rdi, [table - size_of::<Context>() as i32]
            ; mov rsi, rax
            ; call rdx
            ; mov next_free, [table + at!(next_free)]
            ; mov fuel, [table + at!(fuel)]
        );
        (0..)
            .zip(members(LOST_IN_A_CALL))
            .for_each(|(at, kept)| assemble!(self; mov Rq(kept), [rsp + 8 * at]));
        (8..).zip(members(FLOATING)).for_each(|(at, kept)| assemble!(self; movsd Rx(kept), [rsp + 8 * at]));
        assemble!(self; add rsp, 8 * 23; pop rcx; pop rdx; ret);
    }

    fn end_with(&mut self, service: *const ()) {
        assemble!(self; mov rdx, QWORD service as i64; jmp ->call_rust);
    }

    /// Where a thunk's value returns to. Those who wait for it are for the interpreter to wake.
    fn update(&mut self) {
        assemble!(self
            ; sub frame, 16
            ; mov rdx, [frame]
            ; cmp QWORD [rdx + 8], EMPTY
            ; jne >awaited
            ; dec BYTE [rdx]
            ; mov [rdx + 8], rax
            ; mov rcx, rdx; sub rcx, [table + at!(young_start)]; cmp rcx, YOUNG_BYTES as i32
            ; jae >old
            ; back:
            ; mov ecx, [frame - 8]
            ; jmp QWORD [table + rcx * 8]
            ; old:
            ; mov rcx, rax; sub rcx, [table + at!(young_start)]; cmp rcx, YOUNG_BYTES as i32
            ; jae <back
            ; call ->remember
            ; jmp <back
            ; awaited:
            ; mov [frame + 8], rax
            ; mov eax, Exit::Instruction.with(self.update_return)
            ; jmp ->leave
        );
    }

    /// Follows indirections. Changes `rdx`.
    fn resolve(&mut self) {
        assemble!(self
            ; again:
            ; test al, 7
            ; jnz >done
            ; mov edx, [rax]; and edx, 31; cmp edx, Kind::Indirection as i32
            ; jne >done
            ; mov rax, [rax + 8]
            ; jmp <again
            ; done:
            ; ret
        );
    }

    /// Notes the old object in `rdx`. Changes `rcx`, and not `rax`.
    fn remember(&mut self) {
        assemble!(self
            ; ->remember:
            ; mov rcx, [table + at!(remembered_next)]
            ; mov [rcx], rdx
            ; add rcx, 8
            ; mov [table + at!(remembered_next)], rcx
            ; cmp rcx, [table + at!(remembered_end)]
            ; jae >full
            ; ret
            ; full:
            ; push rdx
        );
        self.end_with(services::empty_remembered as *const ());
    }

    /// Pushes `rdx`, and goes on if the nursery has room for a number.
    fn begin_box(&mut self) {
        assemble!(self; push rdx; lea rdx, [next_free + 16]; cmp rdx, [table + at!(heap_limit)]; ja >full);
    }

    /// With the header in `rdx`.
    fn end_box(&mut self, otherwise: *const ()) {
        assemble!(self
            ; mov [next_free], rdx
            ; mov [next_free + 8], rax
            ; lea rax, [next_free + EVALUATED as i32]
            ; add next_free, 16
            ; pop rdx
            ; ret
            ; full:
        );
        self.end_with(otherwise);
    }

    fn box_int(&mut self) {
        const _: () = assert!(Kind::Negative as u8 == Kind::Positive as u8 + 1);
        self.begin_box();
        assemble!(self; cqo; xor rax, rdx; sub rax, rdx; neg edx; add edx, Header::new(Kind::Positive, 1, 0).0 as i32);
        self.end_box(services::box_int as *const ());
    }

    fn box_double(&mut self) {
        self.begin_box();
        assemble!(self; mov edx, Header::new(Kind::Double, 1, 0).0 as i32);
        self.end_box(services::box_double as *const ());
    }

    /// Puts the header of the object in `rax` in `rdx`, without its flags, or goes to `other`.
    fn load_header(&mut self) {
        assemble!(self
            ; lea edx, [rax - EVALUATED as i32]
            ; test dl, 7
            ; jnz >other
            ; cmp rax, Value::UNLOADED.0 as i32
            ; jbe >other
            ; mov rdx, [rax + HEADER]
            ; and rdx, !((Header::STATIC | Header::EPOCH) as i32)
        );
    }

    /// Sets the carry flag if it is no number of 64 bits. Changes `rdx`.
    fn unbox_int(&mut self) {
        assemble!(self; test al, 1; jz >boxed; sar rax, 1; clc; ret; boxed:);
        self.load_header();
        assemble!(self
            ; sub rdx, Header::new(Kind::Positive, 1, 0).0 as i32
            ; cmp rdx, 1
            ; ja >other
            ; neg rdx
            ; mov rax, [rax + FIELDS]
            ; xor rax, rdx
            ; sub rax, rdx
            // The sign is the object's unless the magnitude was too large.
            ; xor rdx, rax
            ; bt rdx, 63
            ; ret
            ; other:
            ; stc
            ; ret
        );
    }

    /// Sets the carry flag if it is no double. Changes `rdx`.
    fn unbox_double(&mut self) {
        assemble!(self
            ; lea rdx, [rax - 2]
            ; test dl, 3
            ; jnz >boxed
            ; mov rax, rdx
            ; ror rax, DOUBLE_ROTATION as i8
            ; sub rax, [table + at!(double_bias)]
            ; clc
            ; ret
            ; boxed:
        );
        self.load_header();
        assemble!(self
            ; cmp rdx, Header::new(Kind::Double, 1, 0).0 as i32
            ; jne >other
            ; mov rax, [rax + FIELDS]
            ; ret
            ; other:
            ; stc
            ; ret
        );
    }

    /// As `Machine::apply_unevenly`, for the function in `rax`, which is no indirection, and `rdx` arguments.
    fn apply_unevenly(&mut self) {
        assemble!(self
            ; test al, 7
            ; jz >unevaluated
            ; mov ecx, [rax + HEADER + 4]
            ; shr ecx, 4
            ; jz >partial
            ; known:
            ; mov rsi, [table + rcx * 8 + 8 * ARITY as i32]
            ; cmp rdx, rsi
            ; jb >too_few
            ; je >enter
        );
        // The later arguments stay as a frame that waits, and the first go above it by way of the free stack.
        self.check_stack_for_twice(dynasmrt::x64::Rq::RDX as u8);
        assemble!(self; lea rdi, [frame + rdx * 8 + 8]; mov r8, frame; mov r9, rsi);
        self.copy_words();
        assemble!(self; mov r10, rdx; sub r10, rsi; mov rdi, frame; lea r8, [frame + rsi * 8]; mov r9, r10);
        self.copy_words();
        assemble!(self
            ; mov r11d, [table + r10 * 4 + at!(apply_returns)]
            ; lea r8, [frame + rdx * 8 + 8]
            ; lea frame, [frame + r10 * 8 + 8]
            ; mov [frame - 8], r11
            ; mov rdi, frame
            ; mov r9, rsi
        );
        self.copy_words();
        assemble!(self; enter:; jmp QWORD [table + rcx * 8]);

        assemble!(self
            ; too_few:
            ; lea rsi, [next_free + rdx * 8 + 16]
            ; cmp rsi, [table + at!(heap_limit)]
            ; ja >slowly
            ; lea ecx, [rdx + 1]; shl ecx, 8; or ecx, Kind::Partial as i32
            ; mov [next_free], rcx
            ; mov [next_free + 8], rax
            ; lea rdi, [next_free + 16]; mov r8, frame; mov r9, rdx
        );
        self.copy_words();
        assemble!(self; lea rax, [next_free + EVALUATED as i32]; mov next_free, rsi; mov ecx, [frame - 8]; jmp QWORD [table + rcx * 8]);

        assemble!(self
            ; partial:
            ; mov r9d, [rax + HEADER + 1]; and r9d, Header::LARGEST_SIZE as i32; dec r9d
            ; lea r10, [rdx + r9]
        );
        self.check_stack_for_twice(dynasmrt::x64::Rq::R10 as u8);
        assemble!(self
            ; lea rdi, [frame + r9 * 8]
            ; up:
            ; mov r11, [frame + rdx * 8 - 8]; mov [rdi + rdx * 8 - 8], r11
            ; dec rdx
            ; jnz <up
            ; mov rdi, frame; lea r8, [rax + FIELDS + 8]
        );
        self.copy_words();
        assemble!(self; mov rdx, r10; mov rax, [rax + FIELDS]; mov ecx, [rax + HEADER + 4]; shr ecx, 4; jmp <known);

        assemble!(self; unevaluated:; test BYTE [rax], NO_THUNK; jnz >slowly);
        self.check_stack_for_twice(dynasmrt::x64::Rq::RDX as u8);
        assemble!(self
            ; mov ecx, [table + rdx * 4 + at!(apply_returns)]
            ; lea frame, [frame + rdx * 8 + 24]
            ; mov [frame - 24], rcx
            ; mov [frame - 16], rax
            ; mov QWORD [frame - 8], self.update_return as i32
            ; mov ecx, [rax + 4]
            ; shr ecx, 4
            ; jmp QWORD [table + rcx * 8]
            ; slowly:
            ; xchg rax, rdx
            ; or eax, Exit::UnevenCall.with(0)
            ; jmp ->leave
        );
    }

    fn check_stack_for_twice(&mut self, count: u8) {
        assemble!(self
            ; lea rdi, [Rq(count) + Rq(count) + 8]
            ; lea rdi, [frame + rdi * 8]
            ; cmp rdi, [table + at!(stack_end)]
            ; ja >slowly
        );
    }

    /// `r9` of them, which is not zero, from `r8` to `rdi`, lowest first.
    fn copy_words(&mut self) {
        assemble!(self; more:; mov r11, [r8]; mov [rdi], r11; add r8, 8; add rdi, 8; dec r9; jnz <more);
    }
}
