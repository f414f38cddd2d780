//! Writes instructions, resolves labels, and keeps the pool free of duplicates.

use rustc_hash::FxHashMap;

use super::{Code, Control, ENTRY, FRAME, Op, Operand, Unit, WORKER, one_by_one};
use crate::core::Primitive;
use crate::vm::heap::value::Value;

pub struct Assembler<'a> {
    pub code: &'a mut Code,
    constants: &'a mut FxHashMap<Value, Operand>,
    /// For each label, its address once known, and until then the words that wait for it.
    labels: Vec<(Option<u32>, Vec<usize>)>,
    /// Where the last two instructions start, newest first.
    recent: [Option<usize>; 2],
    /// Code before this address may be jumped over, so it must stay where it is.
    last_bound: usize,
    /// The registers that the current function needs, with room for the arguments of its calls.
    frame: u32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Label(usize);

impl<'a> Assembler<'a> {
    pub fn new(code: &'a mut Code, constants: &'a mut FxHashMap<Value, Operand>) -> Self {
        Self { code, constants, labels: Vec::new(), recent: [None; 2], last_bound: 0, frame: 0 }
    }

    pub fn here(&self) -> u32 {
        self.code.words.len() as u32
    }

    /// The value must be small or static.
    pub fn constant(&mut self, value: Value) -> Operand {
        *self.constants.entry(value).or_insert_with(|| {
            self.code.pool.push(value);
            Operand::pooled(self.code.pool.len() - 1)
        })
    }

    /// Reserves a descriptor. It must not come in the middle of a function.
    pub fn descriptor(&mut self, arity: usize) -> u32 {
        self.code.words.extend([0, 0, arity as u32, 0]);
        self.here() - 4
    }

    pub fn begin(&mut self, unit: Unit, registers: u32) {
        let descriptor = unit.descriptor;
        self.code.described.insert(descriptor, self.code.units.len() as u32);
        self.code.units.push(unit);
        self.code.words[descriptor as usize + ENTRY] = self.here();
        self.frame = registers;
        self.labels.clear();
        self.recent = [None; 2];
        self.begin_worker(descriptor);
    }

    pub fn begin_worker(&mut self, descriptor: u32) {
        self.code.words[descriptor as usize + WORKER] = self.here();
    }

    pub fn end(&mut self, descriptor: u32) {
        // A thunk that is entered pushes its update frame before its own frame is checked.
        self.code.words[descriptor as usize + FRAME] = self.frame + 4;
        self.code.largest_frame = self.code.largest_frame.max(self.frame as usize + 4);
    }

    pub fn needs_registers(&mut self, count: u32) {
        self.frame = self.frame.max(count);
    }

    pub fn op(&mut self, op: Op, words: &[u32]) {
        self.recent = [Some(self.code.words.len()), self.recent[0]];
        self.code.starts.push(self.here());
        self.code.words.push(op as u32);
        self.code.words.extend_from_slice(words);
    }

    pub fn operands(&mut self, operands: &[Operand]) {
        self.code.words.extend(operands.iter().map(|operand| operand.0));
    }

    /// Turns the last instruction into `fused` if it is an `op` whose word at `offset` is `register`.
    pub fn fuse(&mut self, op: Op, offset: usize, register: Option<u32>, fused: Op) {
        if let Some(start) = self.recent[0]
            && self.code.words[start] == op as u32
            && Some(self.code.words[start + offset]) == register
        {
            self.code.words[start] = fused as u32;
        }
    }

    pub fn label(&mut self) -> Label {
        self.labels.push((None, Vec::new()));
        Label(self.labels.len() - 1)
    }

    pub fn is_used(&self, label: Label) -> bool {
        !self.labels[label.0].1.is_empty()
    }

    /// Writes the label's address as the next word.
    pub fn target(&mut self, label: Label) {
        let (address, waiting) = &mut self.labels[label.0];
        waiting.push(self.code.words.len());
        self.code.words.push(address.unwrap_or(0));
    }

    pub fn jump(&mut self, label: Label) {
        self.op(Op::Jump, &[]);
        self.target(label);
    }

    pub fn bind(&mut self, label: Label) {
        if let Some(start) = self.recent[0]
            && self.code.words[start] == Op::Jump as u32
            && self.last_bound <= start
            && self.labels[label.0].1.last() == Some(&(start + 1))
        {
            self.code.words.truncate(start);
            self.code.starts.pop();
            self.labels[label.0].1.pop();
            self.recent = [self.recent[1], None];
        }
        self.last_bound = self.code.words.len();
        let here = self.here();
        let (address, waiting) = &mut self.labels[label.0];
        *address = Some(here);
        waiting.iter().for_each(|&word| self.code.words[word] = here);
    }

    /// `free` is the first register that holds nothing needed afterwards, apart from `to`.
    pub fn call(&mut self, op: Op, callee: &[u32], arguments: &[Operand], free: u32, to: u32) {
        self.op(op, callee);
        self.code.words.push(arguments.len() as u32);
        self.operands(arguments);
        self.code.words.extend([free + 1, to]);
        self.needs_registers(free + 1 + arguments.len() as u32);
    }

    pub fn force(&mut self, operand: Operand, free: u32, to: u32) {
        self.op(Op::Force, &[operand.0, free + 1, to]);
        self.needs_registers(free + 1);
    }

    /// Moves the arguments to the first registers, in an order that reads each before it is written.
    pub fn tail_call(&mut self, op: Op, callee: &[u32], arguments: &[Operand], free: u32) {
        let (in_place, waiting): (Vec<_>, Vec<_>) =
            (0..).map(Operand::register).zip(arguments.iter().copied()).partition(|(to, from)| to == from);
        let spare = free.max(arguments.len() as u32);
        let moves = one_by_one(waiting, Operand::register(spare));
        self.needs_registers(spare + 1);
        self.op(op, callee);
        self.code.words.extend([moves.len() as u32, (moves.len() + in_place.len()) as u32]);
        self.code
            .words
            .extend(moves.iter().chain(&in_place).flat_map(|&(to, from)| [to.index() as u32, from.0]));
    }

    pub fn primitive(&mut self, primitive: Primitive, to: u32, operands: &[Operand]) {
        self.request(Op::Primitive, primitive as u32, to, operands);
    }

    pub fn control(&mut self, control: Control, to: u32, operands: &[Operand]) {
        self.request(Op::Control, control as u32, to, operands);
    }

    fn request(&mut self, op: Op, which: u32, to: u32, operands: &[Operand]) {
        self.op(op, &[which, to, operands.len() as u32]);
        self.operands(operands);
        self.needs_registers(to + 1);
    }
}
