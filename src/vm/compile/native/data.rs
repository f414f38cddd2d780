//! Allocation, fields and case analysis.

use std::ops::Range;

use dynasmrt::{DynasmApi, DynasmLabelApi};

use super::registers::RAX;
use super::state::Held;
use super::writer::{FIELDS, HEADER, Writer, slot};
use crate::vm::compile::code::{Op, allocated_header};
use crate::vm::heap::SPARE_WORDS;
use crate::vm::heap::value::{Kind, Value};

impl Writer<'_> {
    pub fn allocate(&mut self) {
        let header = allocated_header(self.words);
        let (size, object) = (1 + header.size(), self.fresh());
        if self.reserved == 0 {
            self.reserved = self.words_allocated_in_a_row();
            let leaving = self.leaving();
            assemble!(self; lea rax, [next_free + slot(self.reserved as u32)]; cmp rax, [table + at!(heap_limit)]; ja =>leaving);
        }
        self.reserved -= size;
        // The room is taken first, since a field may need an object of its own.
        let tag = Value::pointer(std::ptr::null_mut(), header.kind()).0 as i32;
        self.load_bits(RAX, header.0 as i64);
        assemble!(self; mov [next_free], rax; lea Rq(object), [next_free + tag]; add next_free, slot(size as u32));
        for (index, &field) in (1..).zip(&self.words[4..][..header.size()]) {
            self.write_to(object, slot(index) - tag, field);
        }
        self.define(self.words[1], Held::word(object, header.kind().is_evaluated()));
    }

    /// By this instruction and those that follow it at once.
    fn words_allocated_in_a_row(&self) -> usize {
        let (mut total, mut pc) = (0, self.pc);
        loop {
            let words = &self.machine.code.words[pc as usize..];
            if !matches!(Op::decode(words[0]), Op::Allocate | Op::AllocateReturn)
                || self.edges.contains_key(&pc)
            {
                return total;
            }
            let size = 1 + allocated_header(words).size();
            if total > 0 && total + size > SPARE_WORDS {
                return total;
            }
            (total, pc) = (total + size, pc + 3 + size as u32);
        }
    }

    pub fn patch(&mut self) {
        let (object, value) = (self.word(self.words[1]), self.word(self.words[3]));
        assemble!(self; mov rax, Rq(object); and rax, -8; mov [rax + slot(1 + self.words[2])], Rq(value));
        self.write_barrier(object, value);
    }

    /// After the value has been stored in the object.
    pub fn write_barrier(&mut self, object: u8, value: u8) {
        self.overwriting_barrier(object, value, None);
    }

    /// If what the value has replaced was a young object, this one has been remembered already.
    pub fn overwriting_barrier(&mut self, object: u8, value: u8, replaced: Option<u8>) {
        let done = self.new_label();
        let is_young = self.later(move |this| {
            if let Some(replaced) = replaced {
                assemble!(this; test Rb(replaced), 3; jnz >is_immediate);
                this.test_young(replaced);
                assemble!(this; jb =>done; is_immediate:);
            }
            this.test_young(object);
            assemble!(this; jb =>done; mov rdx, Rq(object); call QWORD [table + at!(remember)]; jmp =>done);
        });
        self.test_young(value);
        assemble!(self; jb =>is_young; =>done);
    }

    /// Gives those registers, as far as they are live at `pc`, the words from that offset on.
    pub fn load_fields(&mut self, object: u8, offset: i32, registers: Range<u32>, pc: u32) {
        let pinned = self.pinned;
        for (index, register) in (0..).zip(registers) {
            if self.is_live(register, pc) {
                let field = self.fresh();
                assemble!(self; mov Rq(field), [Rq(object) + offset + slot(index)]);
                self.define(register, Held::word(field, false));
                self.pinned = pinned;
            }
        }
    }

    pub fn unpack(&mut self, subject: u32, first: u32, count: u32, next: u32) {
        let object = self.word(subject);
        self.load_fields(object, FIELDS, first..first + count, next);
    }

    pub fn match_constructor(&mut self) {
        let (subject, tag) = (self.word(self.words[1]), self.words[2]);
        let otherwise = self.edge_to(self.words[5]);
        // No constructor is so large that its size reaches the header's upper half.
        assemble!(self; test Rb(subject), 1; jnz =>otherwise; cmp DWORD [Rq(subject) + HEADER + 4], (tag << 4) as i32; jne =>otherwise);
        self.unpack(self.words[1], self.words[3], self.words[4], self.pc + 6);
    }

    pub fn switch(&mut self) {
        const JUMP_BYTES: usize = 5;
        let (count, subject) = (self.words[2], self.word(self.words[1]));
        let targets = &self.words[3..][..1 + count as usize];
        let mut labels = rustc_hash::FxHashMap::default();
        targets.iter().for_each(|&target| _ = labels.entry(target).or_insert_with(|| self.edge_to(target)));
        let default = labels[&targets[0]];
        assemble!(self
            ; mov rax, Rq(subject)
            ; sar rax, 1
            ; jc >keyed
            ; mov rax, [Rq(subject) + HEADER]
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
        for target in &targets[1..] {
            let start = self.assembler.offset().0;
            assemble!(self; jmp =>labels[target]);
            debug_assert_eq!(self.assembler.offset().0 - start, JUMP_BYTES);
        }
        self.is_reached = false;
    }

    pub fn if_same(&mut self) {
        let (mut left, mut right) = (self.words[1], self.words[2]);
        if self.held(left).constant.is_some() {
            std::mem::swap(&mut left, &mut right);
        }
        let short = |bits: i64| i32::try_from(bits).ok();
        let small = self.held(right).constant.filter(|value| value.is_small());
        if let (Some(int), Some(number)) = (self.held(left).int, small.and_then(|it| short(it.as_small()))) {
            assemble!(self; cmp Rq(int), number);
        } else if let Some(word) = small.and_then(|it| short(it.0 as i64)) {
            let left = self.word(left);
            assemble!(self; cmp Rq(left), word);
        } else {
            let (left, right) = (self.word(left), self.word(right));
            assemble!(self; cmp Rq(left), Rq(right));
        }
        let otherwise = self.edge_to(self.words[3]);
        assemble!(self; jne =>otherwise);
    }
}
