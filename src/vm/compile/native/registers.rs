//! Moves values between the frame and the processor's registers, and between their forms.
//!
//! `rax`, `rcx`, `rdx` and `xmm0` are scratch. Anything here may overwrite `rax`, and fetching a value may
//! overwrite `rdx` too, so an instruction fetches its operands and takes its registers before it uses those.

use dynasmrt::x64::Rq;
use dynasmrt::{DynasmApi, DynasmLabelApi};

use super::state::{Held, Live, Number};
use super::writer::{Writer, slot};
use crate::vm::compile::code::Operand;
use crate::vm::heap::is_constant;
use crate::vm::heap::value::DOUBLE_ROTATION;

pub const RAX: u8 = Rq::RAX as u8;
pub const RCX: u8 = Rq::RCX as u8;
pub const RDX: u8 = Rq::RDX as u8;
pub const FRAME: u8 = Rq::RBX as u8;
/// `rsi`, `rdi`, `r8` to `r11`, `r14` and `r15`; and `xmm1` to `xmm15`.
pub const GENERAL: u16 = 0b1100_1111_1100_0000;
pub const FLOATING: u16 = !1;

pub fn members(set: u16) -> impl DoubleEndedIterator<Item = u8> + Clone {
    (0..16).filter(move |number| set >> number & 1 == 1)
}

impl Writer<'_> {
    pub fn held(&self, operand: u32) -> Held {
        match Operand(operand).as_register() {
            Some(register) => self.state.get(register),
            None => Some(self.machine.pooled(Operand(operand)))
                .filter(|&value| is_constant(value))
                .map_or(Held::default(), Held::constant),
        }
    }

    /// Gives the register a new value.
    pub fn define(&mut self, register: u32, held: Held) {
        self.state.set(register, Held { is_stored: false, ..held });
        if register >= Live::BITS {
            self.store(register);
            self.state.forget(register);
        }
    }

    pub fn copy(&mut self, to: u32, operand: u32) {
        let mut held = self.held(operand);
        if !held.is_at_hand() {
            held.word = Some(self.word(operand));
        }
        self.define(to, held);
    }

    /// Notes another form of the operand, and of all that are the same word.
    pub fn learn(&mut self, operand: u32, change: impl Fn(&mut Held)) {
        let Some(register) = Operand(operand).as_register() else { return };
        let mut held = self.state.get(register);
        let aliases =
            self.state.0.iter_mut().filter(|(_, other)| held.word.is_some() && other.word == held.word);
        aliases.for_each(|(_, other)| change(other));
        change(&mut held);
        self.state.set(register, held);
    }

    /// A register that holds nothing, and that stays reserved until the next instruction.
    pub fn fresh(&mut self) -> u8 {
        let free = members(GENERAL & !self.pinned & !self.state.general_in_use()).next();
        let register = free.unwrap_or_else(|| {
            let holders = |register: u8| {
                self.state.0.iter().filter(move |(_, held)| [held.word, held.int].contains(&Some(register)))
            };
            // Best is one that the frame has too, and worst one that may need an object to be stored.
            let cost = |&register: &u8| {
                holders(register)
                    .map(|(_, held)| (!held.is_stored, !held.is_stored && held.word.is_none()))
                    .max()
            };
            let oldest_first = self.state.0.iter().flat_map(|(_, held)| [held.word, held.int]).flatten();
            let victim = oldest_first.filter(|register| self.pinned >> register & 1 == 0).min_by_key(cost);
            let victim = victim.unwrap_or_else(|| unreachable!("every register is reserved"));
            self.evict(|held| {
                held.word.take_if(|own| *own == victim);
                held.int.take_if(|own| *own == victim);
            });
            victim
        });
        self.pin(register)
    }

    pub fn fresh_floating(&mut self) -> u8 {
        let free = members(FLOATING & !self.pinned_floating & !self.state.floating_in_use()).next();
        let register = free.unwrap_or_else(|| {
            let unpinned = |register: &u8| self.pinned_floating >> register & 1 == 0;
            let victim = self.state.0.iter().filter_map(|(_, held)| held.double).find(unpinned);
            let victim = victim.unwrap_or_else(|| unreachable!("every floating register is reserved"));
            self.evict(|held| _ = held.double.take_if(|own| *own == victim));
            victim
        });
        self.pinned_floating |= 1 << register;
        register
    }

    /// Takes a form away from each value, and first stores those that have no other.
    fn evict(&mut self, take_away: impl Fn(&mut Held)) {
        for position in 0..self.state.0.len() {
            let (register, mut left) = self.state.0[position];
            take_away(&mut left);
            if !left.is_at_hand() {
                self.store(register);
            }
            take_away(&mut self.state.0[position].1);
        }
    }

    pub fn pin(&mut self, register: u8) -> u8 {
        self.pinned |= 1 << register;
        register
    }

    /// Makes the frame have the value.
    pub fn store(&mut self, register: u32) {
        if let Some(position) =
            self.state.0.iter().position(|(own, held)| *own == register && !held.is_stored)
        {
            self.write_to(FRAME, slot(register), Operand::register(register).0);
            self.state.0[position].1.is_stored = true;
        }
    }

    pub fn store_all(&mut self) {
        (0..self.state.0.len()).for_each(|position| self.store(self.state.0[position].0));
    }

    /// Writes the operand's word at that offset from a register other than `rax`.
    pub fn write_to(&mut self, base: u8, offset: i32, operand: u32) {
        let held = self.held(operand);
        if let Some(word) = held.constant.and_then(|value| i32::try_from(value.0 as i64).ok()) {
            return assemble!(self; mov QWORD [Rq(base) + offset], word);
        }
        let source = held.word.unwrap_or_else(|| self.load(RAX, operand));
        assemble!(self; mov [Rq(base) + offset], Rq(source));
    }

    /// Puts the operand's word in that register, and changes nothing else but `rax`.
    pub fn load(&mut self, into: u8, operand: u32) -> u8 {
        let offset = slot(Operand(operand).index() as u32);
        match self.held(operand) {
            Held { word: Some(word), .. } => assemble!(self; mov Rq(into), Rq(word)),
            Held { constant: Some(value), .. } => self.load_bits(into, value.0 as i64),
            Held { is_stored: true, .. } => assemble!(self; mov Rq(into), [frame + offset]),
            Held { int: Some(int), .. } => self.tag_int(into, int),
            Held { double: Some(double), .. } => self.tag_double(into, double),
            _ => assemble!(self; mov Rq(into), [table + at!(pool)]; mov Rq(into), [Rq(into) + offset]),
        }
        into
    }

    pub fn load_bits(&mut self, into: u8, bits: i64) {
        match i32::try_from(bits) {
            Ok(short) => assemble!(self; mov Rq(into), short),
            Err(_) => assemble!(self; mov Rq(into), QWORD bits),
        }
    }

    fn tag_int(&mut self, into: u8, int: u8) {
        let tagged = self.new_label();
        let is_wide = self.later(move |this| {
            assemble!(this; mov rax, Rq(int); call QWORD [table + at!(box_int)]; mov Rq(into), rax; jmp =>tagged);
        });
        assemble!(self; mov Rq(into), Rq(int); add Rq(into), Rq(into); jo =>is_wide; inc Rq(into); =>tagged);
    }

    fn tag_double(&mut self, into: u8, double: u8) {
        let tagged = self.new_label();
        let is_rare = self.later(move |this| {
            assemble!(this; movq rax, Rx(double); call QWORD [table + at!(box_double)]; mov Rq(into), rax; jmp =>tagged);
        });
        assemble!(self
            ; movq Rq(into), Rx(double)
            ; add Rq(into), [table + at!(double_bias)]
            ; rol Rq(into), DOUBLE_ROTATION as i8
            ; test Rb(into), 3
            ; jnz =>is_rare
            ; add Rq(into), 2
            ; =>tagged
        );
    }

    /// A register with the operand's word.
    pub fn word(&mut self, operand: u32) -> u8 {
        let word = self.held(operand).word.unwrap_or_else(|| {
            let into = self.fresh();
            self.load(into, operand)
        });
        self.learn(operand, |held| held.word = Some(word));
        self.pin(word)
    }

    /// A register with the operand's 64 bits. Leaves if it is no such number.
    pub fn int(&mut self, operand: u32) -> u8 {
        let int = self.held(operand).int.unwrap_or_else(|| {
            let into = self.fresh();
            if let Some(number) = self.held(operand).constant_int() {
                self.load_bits(into, number);
                return into;
            }
            let untagged = self.new_label();
            let other = self.unboxing(operand, Number::Int, move |this| {
                assemble!(this; mov Rq(into), rax; jmp =>untagged);
            });
            self.load(into, operand);
            assemble!(self; sar Rq(into), 1; jnc =>other; =>untagged);
            into
        });
        self.learn(operand, |held| (held.int, held.is_evaluated) = (Some(int), true));
        self.pin(int)
    }

    /// A register with the operand's double. Leaves if it is none.
    pub fn double(&mut self, operand: u32) -> u8 {
        let double = self.held(operand).double.unwrap_or_else(|| {
            let into = self.fresh_floating();
            if let Some(number) = self.held(operand).constant_double() {
                self.load_bits(RAX, number.to_bits() as i64);
            } else {
                let untagged = self.new_label();
                let other =
                    self.unboxing(operand, Number::Double, move |this| assemble!(this; jmp =>untagged));
                self.load(RAX, operand);
                assemble!(self
                    ; sub rax, 2
                    ; test al, 3
                    ; jnz =>other
                    ; ror rax, DOUBLE_ROTATION as i8
                    ; sub rax, [table + at!(double_bias)]
                    ; =>untagged
                );
            }
            assemble!(self; movq Rx(into), rax);
            into
        });
        self.learn(operand, |held| (held.double, held.is_evaluated) = (Some(double), true));
        self.pinned_floating |= 1 << double;
        double
    }

    /// The rare path for a number that is not immediate. `go_on` has its bits in `rax`.
    fn unboxing(
        &mut self,
        operand: u32,
        number: Number,
        go_on: impl FnOnce(&mut Self) + 'static,
    ) -> dynasmrt::DynamicLabel {
        let leaving = self.leaving();
        self.later(move |this| {
            this.resolve(operand);
            let routine = if number == Number::Int { at!(unbox_int) } else { at!(unbox_double) };
            assemble!(this; call QWORD [table + routine]; jc =>leaving);
            go_on(this);
        })
    }

    /// Leaves the operand in `rax` without its indirections, and puts that wherever it is held.
    pub fn resolve(&mut self, operand: u32) {
        self.load(RAX, operand);
        assemble!(self; call QWORD [table + at!(resolve)]);
        if let Some(word) = self.held(operand).word {
            assemble!(self; mov Rq(word), rax);
        }
        self.refresh_frame(operand, RAX);
    }

    /// The frame's registers that are known to be the operand's word.
    pub fn aliases(&self, operand: u32) -> Vec<u32> {
        match self.held(operand).word {
            None => Operand(operand).as_register().into_iter().collect(),
            word => self.state.0.iter().filter(|(_, held)| held.word == word).map(|(own, _)| *own).collect(),
        }
    }

    /// Overwrites the operand's copies in the frame with its value, which is in that register.
    pub fn refresh_frame(&mut self, operand: u32, value: u8) {
        for register in self.aliases(operand) {
            if self.state.get(register).is_stored {
                assemble!(self; mov [frame + slot(register)], Rq(value));
            }
        }
    }
}
