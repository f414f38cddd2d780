//! Writes one version of a function: its instructions in order, and then their rare paths.

use dynasmrt::x64::X64Relocation;
use dynasmrt::{DynamicLabel, DynasmApi, DynasmLabelApi, VecAssembler};
use rustc_hash::FxHashMap;

use super::edges::{Edge, Meeting};
use super::passing::Passing;
use super::state::{Live, State};
use super::translations::{Entry, FROM_THE_FRAME};
use super::{Exit, Native};
use crate::vm::Machine;
use crate::vm::compile::code::{Code, Flow, Op, Unit, WORKER};
use crate::vm::heap::value::EVALUATED;

/// From an evaluated pointer to the object's header, and to its first field.
pub const HEADER: i32 = -(EVALUATED as i32);
pub const FIELDS: i32 = HEADER + 8;
/// A longer function gets no second copy for the later rounds of its loop.
const LONGEST_LOOP: usize = 600;

#[derive(Clone)]
pub enum Start {
    Entry(Entry),
    /// With its index in the table.
    Passing(Passing, u32),
    /// At that address, with everything in the frame.
    Resumption(u32),
}

impl Start {
    pub fn address(&self, code: &Code) -> u32 {
        match *self {
            Start::Entry(entry) | Start::Passing(Passing { entry, .. }, _) => entry.address(code),
            Start::Resumption(pc) => pc,
        }
    }
}

/// What to do, once the frame is written, when a check fails.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum OnFailure {
    Interpret,
    /// Enter the worker of that descriptor, since the guess at the head of its loop was wrong.
    CallAgain(u32),
}

pub struct Written {
    pub bytes: Vec<u8>,
    /// Indices of the table, and addresses of the bytecode, each with its offset in the bytes.
    pub entries: Vec<(u32, usize)>,
    pub resumptions: Vec<(u32, usize)>,
    pub loop_head: Option<(u32, State)>,
    pub passings: Vec<Passing>,
}

/// A rare path, which is written after all the rest to keep that dense.
struct Cold<'m> {
    label: DynamicLabel,
    place: (u32, State, OnFailure),
    write: Box<dyn FnOnce(&mut Writer<'m>) + 'm>,
}

pub struct Writer<'m> {
    pub assembler: VecAssembler<X64Relocation>,
    pub machine: &'m Machine,
    pub native: &'m Native,
    start: Start,
    pub unit: Option<&'m Unit>,
    /// The addresses of the function's instructions, and what is live at each.
    addresses: &'m [u32],
    live: Vec<Live>,
    /// Whether this is the code that the function's calls return to.
    pub is_complete: bool,
    /// The instruction that is being translated, and the words from there on.
    pub pc: u32,
    pub words: &'m [u32],
    pub state: State,
    /// False after a jump.
    pub is_reached: bool,
    pub on_failure: OnFailure,
    /// The processor's registers that this instruction relies on.
    pub pinned: u16,
    pub pinned_floating: u16,
    /// Words of the nursery that are known to be there.
    pub reserved: usize,
    pub edges: FxHashMap<u32, Vec<Edge>>,
    pub back_edges: Vec<Edge>,
    pub loop_head: Option<(DynamicLabel, State)>,
    /// The index in the table at which this version begins.
    pub own_start: Option<(u32, DynamicLabel)>,
    /// Those that no earlier code has used.
    pub passings: Vec<Passing>,
    last_leaving: Option<((u32, State, OnFailure), DynamicLabel)>,
    cold: Vec<Cold<'m>>,
    entries: Vec<(u32, usize)>,
    resumptions: Vec<(u32, usize)>,
}

/// A register's offset in the frame.
pub fn slot(register: u32) -> i32 {
    8 * register as i32
}

impl<'m> Writer<'m> {
    pub fn new(machine: &'m Machine, native: &'m Native, start: Start, is_complete: bool) -> Self {
        let pc = start.address(&machine.code);
        let addresses = machine.code.instructions_around(pc);
        Self {
            assembler: VecAssembler::new(0),
            machine,
            native,
            start,
            unit: machine.code.unit_at(pc),
            addresses,
            live: liveness(&machine.code, addresses),
            is_complete,
            pc,
            words: &[],
            state: State::default(),
            is_reached: true,
            on_failure: OnFailure::Interpret,
            pinned: 0,
            pinned_floating: 0,
            reserved: 0,
            edges: FxHashMap::default(),
            back_edges: Vec::new(),
            loop_head: None,
            own_start: None,
            passings: Vec::new(),
            last_leaving: None,
            cold: Vec::new(),
            entries: Vec::new(),
            resumptions: Vec::new(),
        }
    }

    pub fn write(mut self) -> Option<Written> {
        match self.start.clone() {
            Start::Entry(entry) => self.prologue(entry, entry.index()),
            Start::Passing(passing, index) => {
                self.note_entry(index + FROM_THE_FRAME);
                self.fetch_untagged(&passing);
                self.prologue(passing.entry, index);
            }
            Start::Resumption(pc) => self.note_resumption(pc),
        }
        self.instructions_from(self.pc);
        let mut loop_head = None;
        if let Some(unit) = self.unit.filter(|_| !self.back_edges.is_empty()) {
            let head = self.described(unit.descriptor, WORKER);
            self.is_complete = false;
            self.begin_second_round(unit.descriptor, head);
            loop_head = Some((unit.descriptor, self.state.clone()));
            self.instructions_from(head);
        }
        while let Some(Cold { label, place, write }) = self.cold.pop() {
            ((self.pc, self.state, self.on_failure), self.pinned, self.pinned_floating) = (place, 0, 0);
            assemble!(self; =>label);
            write(&mut self);
        }
        let bytes = self.assembler.finalize().ok()?;
        Some(Written {
            bytes,
            entries: self.entries,
            resumptions: self.resumptions,
            loop_head,
            passings: self.passings,
        })
    }

    fn instructions_from(&mut self, first: u32) {
        for position in self.addresses.partition_point(|&pc| pc < first)..self.addresses.len() {
            let (pc, live) = (self.addresses[position], self.live[position]);
            (self.pc, self.words) = (pc, &self.machine.code.words[pc as usize..]);
            self.on_failure = OnFailure::Interpret;
            if let Some(edges) = self.edges.remove(&pc) {
                self.meet(edges, live, Meeting::Forward);
            }
            if self.is_reached {
                self.state.keep(live);
                (self.pinned, self.pinned_floating) = (0, 0);
                self.instruction();
            } else if self.edges.is_empty() {
                break;
            }
        }
    }

    fn instruction(&mut self) {
        let (op, words) = (Op::decode(self.words[0]), self.words);
        match op {
            Op::Move => self.copy(words[1], words[2]),
            Op::Force | Op::ForceMatch | Op::ForceUnpack | Op::ForceSwitch => self.force(),
            Op::TailForce => self.tail_force(),
            Op::Peek => self.peek(),
            Op::Return => self.give_operand(words[1]),
            Op::Call | Op::CallClosure | Op::TailCall | Op::TailCallClosure => self.known_call(op),
            Op::Apply | Op::TailApply => self.apply(op == Op::TailApply),
            Op::Loop => self.go_round(self.addresses.len() <= LONGEST_LOOP),
            Op::Allocate | Op::AllocateReturn => self.allocate(),
            Op::Patch => self.patch(),
            Op::Jump => self.jump(words[1]),
            Op::Unpack => self.unpack(words[1], words[2], words[3], self.pc + 4),
            Op::Match => self.match_constructor(),
            Op::Switch => self.switch(),
            Op::IfNarrow => self.if_narrow(),
            Op::IfSame => self.if_same(),
            Op::IfEqual | Op::IfLess | Op::IfLessOrEqual => self.compare(op),
            Op::IfDoubleEqual | Op::IfDoubleLess | Op::IfDoubleLessOrEqual => self.compare_doubles(op),
            Op::Add | Op::Subtract | Op::Multiply | Op::And | Op::Or | Op::Xor => self.arithmetic(op),
            Op::Shift => self.shift(),
            Op::Quot | Op::Rem | Op::Div | Op::Mod => self.divide(op),
            Op::DoubleArithmetic => self.double_arithmetic(),
            Op::Primitive | Op::Control => self.request(),
            Op::Update => self.hand_back(),
        }
    }

    pub fn described(&self, descriptor: u32, part: usize) -> u32 {
        self.machine.code.words[descriptor as usize + part]
    }

    pub fn live_at(&self, pc: u32) -> Live {
        self.addresses.binary_search(&pc).map_or(0, |position| self.live[position])
    }

    pub fn new_label(&mut self) -> DynamicLabel {
        self.assembler.new_dynamic_label()
    }

    /// Makes that entry of the table point here.
    pub fn note_entry(&mut self, index: u32) {
        self.entries.push((index, self.assembler.offset().0));
    }

    /// Lets the interpreter come in here.
    fn note_resumption(&mut self, pc: u32) {
        self.state = State::default();
        self.resumptions.push((pc, self.assembler.offset().0));
    }

    /// Gives the label at which the code will be written, in the present state.
    pub fn later(&mut self, write: impl FnOnce(&mut Self) + 'm) -> DynamicLabel {
        let label = self.new_label();
        self.later_at(label, write);
        label
    }

    pub fn later_at(&mut self, label: DynamicLabel, write: impl FnOnce(&mut Self) + 'm) {
        self.cold.push(Cold {
            label,
            place: (self.pc, self.state.clone(), self.on_failure),
            write: Box::new(write),
        });
    }

    pub fn jump(&mut self, pc: u32) {
        let target = self.edge_to(pc);
        assemble!(self; jmp =>target);
        self.is_reached = false;
    }

    pub fn leave(&mut self, exit: Exit, number: u32) {
        assemble!(self; mov eax, exit.with(number); jmp QWORD [table + at!(leave)]);
    }

    /// Where to jump, in the present state, when a check fails.
    pub fn leaving(&mut self) -> DynamicLabel {
        let mut unstored = self.state.clone();
        unstored.0.retain(|(_, held)| !held.is_stored);
        let place = (self.pc, unstored, self.on_failure);
        if let Some((_, label)) = self.last_leaving.as_ref().filter(|(last, _)| *last == place) {
            return *label;
        }
        let label = self.later(|this| {
            this.store_all();
            match this.on_failure {
                OnFailure::Interpret => this.leave(Exit::Instruction, this.pc),
                OnFailure::CallAgain(descriptor) => this.enter(Entry::Worker(descriptor).index()),
            }
        });
        self.last_leaving.insert((place, label)).1
    }

    /// Leaves this instruction to the interpreter.
    pub fn hand_back(&mut self) {
        self.store_all();
        self.leave(Exit::Instruction, self.pc);
        match self.machine.code.flow(self.pc).next.filter(|_| self.is_complete) {
            Some(next) => self.note_resumption(next),
            None => self.is_reached = false,
        }
    }

    /// For a step that has come to the present instruction.
    pub fn spend_fuel(&mut self) {
        let is_spent = self.later(|this| {
            this.store_all();
            this.leave(Exit::OutOfFuel, this.pc);
        });
        assemble!(self; dec fuel; jle =>is_spent);
    }
}

/// For each of a function's instructions. Every jump is forward but those to its head, so two passes suffice.
fn liveness(code: &Code, addresses: &[u32]) -> Vec<Live> {
    let set = |registers: &mut dyn Iterator<Item = u32>| {
        registers.fold(0, |set, register| set | Live::checked_shl(1, register).unwrap_or(0))
    };
    let flows: Vec<Flow> = addresses.iter().map(|&pc| code.flow(pc)).collect();
    let mut live: Vec<Live> = vec![0; addresses.len()];
    for _ in 0..if flows.iter().any(|flow| flow.loops) { 2 } else { 1 } {
        for (position, flow) in flows.iter().enumerate().rev() {
            let at = |pc: u32| addresses.binary_search(&pc).map_or(0, |position| live[position]);
            let onward = flow.next.map_or(0, at) & !set(&mut flow.writes.clone());
            let read = set(&mut flow.reads.iter().copied());
            live[position] = flow.branches.iter().fold(onward | read, |live, &pc| live | at(pc));
        }
    }
    live
}
