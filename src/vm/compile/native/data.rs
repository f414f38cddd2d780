//! Allocation, case analysis, and the primitives whose common case is a few instructions.

use dynasmrt::{DynasmApi, DynasmLabelApi};

use super::writer::{FIELDS, HEADER, RAX, RCX, RDX, Writer, slot};
use crate::core::Primitive::*;
use crate::vm::compile::code::{Control, Request};
use crate::vm::heap::value::{CONTENT, Header, Kind, QUEUE, Value};

const EMPTY: i32 = Value::EMPTY.0 as i32;
const UNIT: i32 = Value::UNIT.0 as i32;
const CONTENT_AT: i32 = FIELDS + 8 * CONTENT as i32;
const QUEUE_AT: i32 = FIELDS + 8 * QUEUE as i32;

impl Writer<'_> {
    /// Checks for room, and writes the header. The fields follow it at `next_free`. Uses only `rdx`.
    pub fn begin_object(&mut self, header: Header) {
        let leaving = self.leaving();
        assemble!(self
            ; lea rdx, [next_free + slot(1 + header.size() as u32)]
            ; cmp rdx, [context + at!(heap_limit)]
            ; ja =>leaving
            ; mov rdx, QWORD header.0 as i64
            ; mov [next_free], rdx
        );
    }

    pub fn end_object(&mut self, header: Header, to: u32) {
        let tag = Value::pointer(std::ptr::null_mut(), header.kind()).0 as i32;
        assemble!(self; lea rax, [next_free + tag]; mov [frame + slot(to)], rax; add next_free, slot(1 + header.size() as u32));
    }

    pub fn allocate(&mut self) {
        let header = Header(u64::from(self.words[2]) | u64::from(self.words[3]) << 32);
        self.begin_object(header);
        for (index, &field) in (1..).zip(&self.words[4..][..header.size()]) {
            self.load(RDX, field);
            assemble!(self; mov [next_free + slot(index)], rdx);
        }
        self.end_object(header, self.words[1]);
    }

    pub fn patch(&mut self) {
        self.load(RDX, self.words[1]);
        self.load(RAX, self.words[3]);
        assemble!(self; mov rcx, rdx; and rcx, -8; mov [rcx + slot(1 + self.words[2])], rax);
        self.write_barrier();
    }

    /// From the constructor in `rax`.
    pub fn unpack(&mut self, first: u32, count: u32) {
        for index in 0..count {
            assemble!(self; mov rdx, [rax + FIELDS + slot(index)]; mov [frame + slot(first + index)], rdx);
        }
    }

    pub fn match_constructor(&mut self) {
        let otherwise = self.label(self.words[5]);
        self.load(RAX, self.words[1]);
        assemble!(self
            ; test al, 1
            ; jnz =>otherwise
            ; mov ecx, [rax + HEADER + 4]
            ; shr ecx, 4
            ; cmp ecx, self.words[2] as i32
            ; jne =>otherwise
        );
        self.unpack(self.words[3], self.words[4]);
    }

    pub fn switch(&mut self) {
        const JUMP_BYTES: usize = 5;
        let (count, default) = (self.words[2], self.label(self.words[3]));
        self.load(RAX, self.words[1]);
        assemble!(self
            ; sar rax, 1
            ; jc >keyed
            ; mov rax, [rax + rax + HEADER]
            ; mov ecx, eax
            ; and ecx, 31
            ; cmp ecx, Kind::Constructor as i32
            ; jne =>default
            ; shr rax, 36
            ; keyed:
            ; cmp rax, count as i32
            ; jae =>default
            ; imul eax, eax, JUMP_BYTES as i32
            ; lea rcx, [>jumps]
            ; add rax, rcx
            ; jmp rax
            ; jumps:
        );
        for &target in &self.words[4..][..count as usize] {
            let (target, start) = (self.label(target), self.assembler.offset().0);
            assemble!(self; jmp =>target);
            debug_assert_eq!(self.assembler.offset().0 - start, JUMP_BYTES);
        }
    }

    pub fn request(&mut self) {
        let (to, operands) = (slot(self.words[2]), &self.words[4..]);
        match self.machine.code.request_at(self.pc) {
            Some(Request::Primitive(primitive @ (TakeMVar | ReadMVar | ReadIoRef))) => {
                let leaving = self.load_cell(operands[0], primitive == TakeMVar);
                assemble!(self; mov rax, [rdx + CONTENT_AT]; cmp rax, EMPTY; je =>leaving; mov [frame + to], rax);
                if primitive == TakeMVar {
                    assemble!(self; mov QWORD [rdx + CONTENT_AT], EMPTY);
                }
            }
            Some(Request::Primitive(primitive @ (PutMVar | WriteIoRef))) => {
                let leaving = self.load_cell(operands[0], primitive == PutMVar);
                if primitive == PutMVar {
                    assemble!(self; cmp QWORD [rdx + CONTENT_AT], EMPTY; jne =>leaving);
                }
                self.load(RAX, operands[1]);
                assemble!(self; mov [rdx + CONTENT_AT], rax; mov QWORD [frame + to], UNIT);
                self.write_barrier();
            }
            Some(Request::Primitive(ArrayIndex)) => {
                let leaving = self.leaving();
                self.load(RDX, operands[0]);
                self.load(RCX, operands[1]);
                assemble!(self
                    ; sar rcx, 1
                    ; jnc =>leaving
                    ; mov rax, [rdx + HEADER]
                    ; shr rax, 8
                    ; and eax, Header::LARGEST_SIZE as i32
                    ; cmp rcx, rax
                    ; jae =>leaving
                    ; mov rax, [rdx + rcx * 8 + FIELDS]
                    ; mov [frame + to], rax
                );
            }
            Some(Request::Primitive(primitive @ (IntegerToInt | IntToDouble | IntegerToDouble))) => {
                self.convert(primitive, operands[0])
            }
            Some(Request::Primitive(GetMask) | Request::Control(Control::EnterCatch)) => self.read_mask(to),
            // Only with `throwTo` can an exception be waiting for the mask to be lifted.
            Some(Request::Control(Control::SetMask)) if !self.machine.has_throw_to => {
                self.load(RCX, operands[0]);
                self.read_mask(to);
                assemble!(self; shr ecx, 1; mov [context + at!(mask)], cl);
            }
            Some(Request::Control(Control::LeaveCatch | Control::Keep)) => _ = self.require_free_mode(),
            _ => self.leave_at(self.pc),
        }
    }

    fn require_free_mode(&mut self) -> dynasmrt::DynamicLabel {
        let leaving = self.leaving();
        assemble!(self; cmp BYTE [context + at!(is_free)], 0; je =>leaving);
        leaving
    }

    /// Into `rdx`. A change to an MVar that has waiters is for the interpreter.
    fn load_cell(&mut self, operand: u32, has_queue: bool) -> dynasmrt::DynamicLabel {
        let leaving = self.require_free_mode();
        self.load(RDX, operand);
        if has_queue {
            assemble!(self; cmp QWORD [rdx + QUEUE_AT], EMPTY; jne =>leaving);
        }
        leaving
    }

    fn read_mask(&mut self, to: i32) {
        self.require_free_mode();
        assemble!(self; movzx eax, BYTE [context + at!(mask)]; lea eax, [rax + rax + 1]; mov [frame + to], rax);
    }
}
