//! The frame of the translation: entry and exit, labels, operands, and one arm for each instruction.
//!
//! `rax`, `rcx`, `rdx` and `rsi` are scratch, and nothing stays in them from one instruction to the
//! next, so the interpreter can come back in at any. A result is returned in `rax`.

use dynasmrt::x64::{Assembler, Rq};
use dynasmrt::{DynamicLabel, DynasmApi, DynasmLabelApi};
use rustc_hash::FxHashMap;

use super::{Native, OUT_OF_FUEL, remember};
use crate::vm::Machine;
use crate::vm::compile::code::{Op, Operand};
use crate::vm::heap::value::Value;
use crate::vm::heap::{YOUNG_BYTES, is_constant};

pub const RAX: u8 = Rq::RAX as u8;
pub const RCX: u8 = Rq::RCX as u8;
pub const RDX: u8 = Rq::RDX as u8;
/// From an evaluated pointer to the object's header, and to its first field.
pub const HEADER: i32 = -2;
pub const FIELDS: i32 = 6;

type Cold<'m> = Box<dyn FnOnce(&mut Writer<'m>) + 'm>;

pub struct Writer<'m> {
    pub assembler: Assembler,
    pub machine: &'m Machine,
    /// The instruction that is being translated, and the words from there on.
    pub pc: u32,
    pub words: &'m [u32],
    labels: Vec<Option<DynamicLabel>>,
    /// The entries of the table that point into the code, each with its offset there.
    pub offsets: Vec<(u32, usize)>,
    pub table: Vec<u64>,
    /// By descriptor.
    pub captures: FxHashMap<u32, u32>,
    /// Rare paths, which are written after all the rest to keep that dense.
    cold: Vec<Cold<'m>>,
    leaving: Option<DynamicLabel>,
    /// Whether the code is a thunk's, and so returns to an update frame.
    pub is_in_thunk: bool,
}

/// A register's offset in the frame.
pub fn slot(register: u32) -> i32 {
    8 * register as i32
}

impl<'m> Writer<'m> {
    pub fn new(machine: &'m Machine) -> Option<Self> {
        let size = machine.code.words.len();
        let (assembler, labels, table) = (Assembler::new().ok()?, vec![None; size], vec![0; size]);
        let captures = machine.code.units.iter().map(|unit| (unit.descriptor, unit.captures)).collect();
        Some(Self {
            captures,
            assembler,
            machine,
            pc: 0,
            words: &[],
            labels,
            offsets: Vec::new(),
            table,
            cold: Vec::new(),
            leaving: None,
            is_in_thunk: false,
        })
    }

    pub fn finish(mut self) -> Option<Native> {
        let code = &self.machine.code;
        self.write_doors();
        self.write_frame_returns();
        let mut units = code.units.iter().peekable();
        for &pc in &code.starts {
            (self.pc, self.words, self.leaving) = (pc, &code.words[pc as usize..], None);
            if let Some(unit) = units.next_if(|unit| unit.start == pc) {
                self.is_in_thunk = unit.is_thunk && !unit.is_routine;
                self.write_prologue(unit);
            }
            let label = self.label(pc);
            assemble!(self; =>label);
            self.note(pc);
            self.instruction();
        }
        while let Some(write) = self.cold.pop() {
            write(&mut self);
        }
        self.assembler.commit().ok()?;
        let buffer = self.assembler.finalize().ok()?;
        for (index, offset) in self.offsets {
            self.table[index as usize] = buffer.as_ptr() as u64 + offset as u64;
        }
        Some(Native { door: buffer.as_ptr(), _buffer: buffer, table: self.table })
    }

    fn write_doors(&mut self) {
        assemble!(self
            ; push rbx; push rbp; push r12; push r13; push r14; push r15
            ; mov context, rdi
            ; mov frame, [context + at!(frame)]
            ; mov next_free, [context + at!(next_free)]
            ; mov fuel, [context + at!(fuel)]
            ; mov table, [context + at!(table)]
            ; mov pool, [context + at!(pool)]
            ; jmp rsi
            ; ->leave:
            ; mov [context + at!(frame)], frame
            ; mov [context + at!(next_free)], next_free
            ; mov [context + at!(fuel)], fuel
            ; pop r15; pop r14; pop r13; pop r12; pop rbp; pop rbx
            ; ret
            // Remembers the object in `rdx`, and keeps `rax`. The stack is aligned again by the two pushes.
            ; ->remember:
            ; push rax; push rax
            ; mov rdi, context
            ; mov rsi, rdx
            ; mov rax, QWORD remember as *const () as i64
            ; call rax
            ; pop rax; pop rax
            ; ret
        );
    }

    fn instruction(&mut self) {
        let (op, words) = (Op::decode(self.words[0]), self.words);
        match op {
            Op::Move => self.copy(slot(words[1]), words[2]),
            Op::Force | Op::ForceMatch | Op::ForceUnpack | Op::ForceSwitch => self.force(),
            Op::TailForce => self.tail_force(),
            Op::Peek => self.peek(),
            Op::Return => {
                self.load(RAX, words[1]);
                self.give();
            }
            Op::Call | Op::CallClosure | Op::TailCall | Op::TailCallClosure => self.known_call(op),
            Op::Apply | Op::TailApply => self.apply(op == Op::TailApply),
            Op::Loop => {
                self.move_arguments(&words[3..]);
                self.spend_fuel_and_go_to(words[1]);
            }
            Op::Allocate | Op::AllocateReturn => self.allocate(),
            Op::Patch => self.patch(),
            Op::Jump => {
                let target = self.label(words[1]);
                assemble!(self; jmp =>target);
            }
            Op::Unpack => {
                self.load(RAX, words[1]);
                self.unpack(words[2], words[3]);
            }
            Op::Match => self.match_constructor(),
            Op::Switch => self.switch(),
            Op::IfSmall => {
                let otherwise = self.label(words[2]);
                self.load(RAX, words[1]);
                assemble!(self; test al, 1; jz =>otherwise);
            }
            Op::IfSame | Op::IfEqual | Op::IfLess | Op::IfLessOrEqual => self.compare(op),
            Op::IfDoubleEqual | Op::IfDoubleLess | Op::IfDoubleLessOrEqual => self.compare_doubles(op),
            Op::Add | Op::Subtract | Op::Multiply | Op::And | Op::Or | Op::Xor | Op::Shift => {
                self.arithmetic(op)
            }
            Op::Quot | Op::Rem | Op::Div | Op::Mod => self.divide(op),
            Op::DoubleArithmetic => self.double_arithmetic(),
            Op::Primitive | Op::Control => self.request(),
            Op::Update => self.leave_at(self.pc),
        }
    }

    pub fn label(&mut self, pc: u32) -> DynamicLabel {
        *self.labels[pc as usize].get_or_insert_with(|| self.assembler.new_dynamic_label())
    }

    /// Makes that entry of the table point here.
    pub fn note(&mut self, index: u32) {
        self.offsets.push((index, self.assembler.offset().0));
    }

    /// Gives the label at which the code will be written.
    pub fn later(&mut self, write: impl FnOnce(&mut Self) + 'm) -> DynamicLabel {
        let label = self.assembler.new_dynamic_label();
        self.cold.push(Box::new(move |this| {
            assemble!(this; =>label);
            write(this);
        }));
        label
    }

    pub fn leave_at(&mut self, pc: u32) {
        assemble!(self; mov eax, pc as i32; jmp ->leave);
    }

    /// Where to jump to hand this instruction to the interpreter.
    pub fn leaving(&mut self) -> DynamicLabel {
        let pc = self.pc;
        let label = self.leaving.unwrap_or_else(|| self.later(move |this| this.leave_at(pc)));
        *self.leaving.insert(label)
    }

    pub fn spend_fuel_and_go_to(&mut self, pc: u32) {
        let target = self.label(pc);
        assemble!(self; dec fuel; jg =>target);
        self.leave_at(pc | OUT_OF_FUEL);
    }

    /// The operand's value, if it can never change.
    pub fn constant(&self, operand: u32) -> Option<Value> {
        let pooled = Operand(operand).as_register().is_none().then(|| self.machine.pooled(Operand(operand)));
        pooled.filter(|&value| is_constant(value))
    }

    /// The same, if it fits in an instruction.
    pub fn immediate(&self, operand: u32) -> Option<i32> {
        self.constant(operand).and_then(|value| i32::try_from(value.0 as i64).ok())
    }

    pub fn load(&mut self, into: u8, operand: u32) {
        let offset = slot(Operand(operand).index() as u32);
        match (self.immediate(operand), Operand(operand).as_register()) {
            (Some(word), _) => assemble!(self; mov Rq(into), word),
            (None, Some(_)) => assemble!(self; mov Rq(into), [frame + offset]),
            (None, None) => assemble!(self; mov Rq(into), [pool + offset]),
        }
    }

    /// To that offset in the frame. Uses only `rdx`.
    pub fn copy(&mut self, offset: i32, operand: u32) {
        if let Some(word) = self.immediate(operand) {
            return assemble!(self; mov QWORD [frame + offset], word);
        }
        self.load(RDX, operand);
        assemble!(self; mov [frame + offset], rdx);
    }

    /// Sets the flags so that "below" means young. Uses `rsi`.
    pub fn test_young(&mut self, register: u8) {
        assemble!(self; mov rsi, Rq(register); sub rsi, [context + at!(young_start)]; cmp rsi, YOUNG_BYTES as i32);
    }

    /// After `rax` has been stored in the object `rdx`.
    pub fn write_barrier(&mut self) {
        self.test_young(RDX);
        assemble!(self; jb >done);
        self.test_young(RAX);
        assemble!(self; jae >done; call ->remember; done:);
    }
}
