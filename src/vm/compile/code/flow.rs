//! What an instruction reads and writes, and where it can go on.

use std::ops::Range;

use smallvec::SmallVec;

use super::{Code, Control, Op, Operand, Request};
use crate::core::Primitive;
use crate::vm::heap::value::Header;

#[derive(Default)]
pub struct Flow {
    pub reads: SmallVec<[u32; 8]>,
    /// Where it may jump, having written nothing.
    pub branches: SmallVec<[u32; 2]>,
    /// The registers that it writes on the way to `next`.
    pub writes: Range<u32>,
    pub next: Option<u32>,
    /// Whether `next` is the head of its function.
    pub loops: bool,
}

impl Flow {
    fn read(&mut self, operands: &[u32]) {
        self.reads.extend(operands.iter().filter_map(|&operand| Operand(operand).as_register()));
    }

    /// The words start with the two counts.
    fn read_moves(&mut self, words: &[u32]) {
        let pairs = &words[2..][..2 * words[1] as usize];
        for (position, pair) in pairs.chunks(2).enumerate() {
            let is_written = |earlier: &[u32]| Operand::register(earlier[0]).0 == pair[1];
            if !pairs.chunks(2).take(position).any(is_written) {
                self.read(&pair[1..]);
            }
        }
    }
}

impl Code {
    pub fn flow(&self, pc: u32) -> Flow {
        let (words, mut flow) = (&self.words[pc as usize..], Flow::default());
        let one = |register: u32| register..register + 1;
        let op = Op::decode(words[0]);
        let (reads, writes, length) = match op {
            Op::Move => (2..3, one(words[1]), Some(3)),
            Op::Force | Op::ForceMatch | Op::ForceUnpack | Op::ForceSwitch => (1..2, one(words[3]), Some(4)),
            Op::TailForce | Op::Return => (1..2, 0..0, None),
            Op::Update => {
                flow.reads.extend([0, 1]);
                (0..0, 0..0, None)
            }
            Op::Call | Op::CallClosure | Op::Apply => {
                let count_at = if op == Op::CallClosure { 3 } else { 2 };
                if op != Op::Call {
                    flow.read(&words[count_at - 1..count_at]);
                }
                let end = count_at + 1 + words[count_at] as usize;
                (count_at + 1..end, one(words[end + 1]), Some(end + 2))
            }
            Op::TailCall => {
                flow.read_moves(&words[2..]);
                (0..0, 0..0, None)
            }
            Op::TailCallClosure | Op::TailApply => {
                flow.read_moves(&words[3..]);
                (if op == Op::TailApply { 1..2 } else { 2..3 }, 0..0, None)
            }
            Op::Loop => {
                flow.read_moves(&words[3..]);
                return Flow { writes: 0..words[2], next: Some(words[1]), loops: true, ..flow };
            }
            Op::Allocate | Op::AllocateReturn => {
                let end = 4 + allocated_header(words).size();
                (4..end, one(words[1]), Some(end))
            }
            Op::Patch => {
                flow.read(&words[1..2]);
                (3..4, 0..0, Some(4))
            }
            Op::Jump => {
                flow.branches.push(words[1]);
                (0..0, 0..0, None)
            }
            Op::Unpack => (1..2, words[2]..words[2] + words[3], Some(4)),
            Op::Match => {
                flow.branches.push(words[5]);
                (1..2, words[3]..words[3] + words[4], Some(6))
            }
            Op::Switch => {
                flow.branches.extend_from_slice(&words[3..][..1 + words[2] as usize]);
                (1..2, 0..0, None)
            }
            Op::Peek => {
                flow.branches.push(words[3]);
                (2..3, one(words[1]), Some(4))
            }
            Op::IfNarrow => {
                flow.branches.push(words[2]);
                (1..2, 0..0, Some(3))
            }
            Op::IfSame
            | Op::IfEqual
            | Op::IfLess
            | Op::IfLessOrEqual
            | Op::IfDoubleEqual
            | Op::IfDoubleLess
            | Op::IfDoubleLessOrEqual => {
                flow.branches.push(words[3]);
                (1..3, 0..0, Some(4))
            }
            Op::Add
            | Op::Subtract
            | Op::Multiply
            | Op::Quot
            | Op::Rem
            | Op::Div
            | Op::Mod
            | Op::And
            | Op::Or
            | Op::Xor
            | Op::Shift
            | Op::DoubleArithmetic => (2..4, one(words[1]), Some(5)),
            Op::Primitive | Op::Control => {
                let end = 4 + words[3] as usize;
                (4..end, one(words[2]), (!self.request_at(pc).is_some_and(never_returns)).then_some(end))
            }
        };
        flow.read(&words[reads]);
        Flow { writes, next: length.map(|length| pc + length as u32), ..flow }
    }
}

/// Of the `Allocate` that the words start with.
pub fn allocated_header(words: &[u32]) -> Header {
    Header(u64::from(words[2]) | u64::from(words[3]) << 32)
}

fn never_returns(request: Request) -> bool {
    matches!(
        request,
        Request::Primitive(Primitive::Raise | Primitive::RaiseIo | Primitive::Retry | Primitive::Die)
            | Request::Control(Control::Finish | Control::Resume | Control::Impossible)
    )
}
