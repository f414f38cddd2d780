//! Which registers still matter at an instruction. Worked out when a collection or a snapshot first
//! stops there, so most code never pays for it.

use rustc_hash::FxHashSet;

use super::{Code, Control, Op, Operand, Request};
use crate::core::Primitive;
use crate::vm::heap::value::Header;

#[derive(Default)]
pub struct Liveness {
    /// For each address, one more than the index of its set, or 0.
    index: Vec<u32>,
    sets: Vec<Box<[u32]>>,
}

impl Liveness {
    /// The registers that may be read before they are written, in ascending order.
    #[inline]
    pub fn at(&mut self, code: &Code, pc: u32) -> &[u32] {
        if self.index.get(pc as usize).is_none_or(|&index| index == 0) {
            self.index.resize(code.words.len(), 0);
            self.sets.push(search(code, pc));
            self.index[pc as usize] = self.sets.len() as u32;
        }
        &self.sets[self.index[pc as usize] as usize - 1]
    }

    /// Those of a frame. One that waits for a result has yet to get that register.
    #[inline]
    pub fn of_frame(&mut self, code: &Code, pc: u32, is_waiting: bool) -> impl Iterator<Item = u32> {
        let awaited = is_waiting.then(|| code.return_point(pc).1);
        self.at(code, pc).iter().copied().filter(move |&register| Some(register) != awaited)
    }
}

/// Visiting each instruction once is enough, because a register's value is written on every path to
/// a read of it or on none.
#[cold]
fn search(code: &Code, start: u32) -> Box<[u32]> {
    let mut walk = Walk::default();
    let mut seen = FxHashSet::default();
    walk.paths.push((start, 0));
    loop {
        while let Some((pc, written)) = walk.paths.pop() {
            walk.back_up(written);
            if seen.insert(pc) {
                walk.instruction(code, pc);
            }
        }
        // A second round of a loop comes last, or its writes would hide reads in the first.
        let Some((head, parameters)) = walk.loops.pop() else { break };
        walk.back_up(0);
        walk.write(0, parameters);
        walk.go_to(head);
    }
    walk.live.sort_unstable();
    walk.live.dedup();
    walk.live.into()
}

#[derive(Default)]
struct Walk {
    live: Vec<u32>,
    written: FxHashSet<u32>,
    /// `written`, in the order of the current path.
    order: Vec<u32>,
    /// Addresses to visit, each with how much of `order` leads to it.
    paths: Vec<(u32, usize)>,
    /// The heads of loops, each with its number of parameters.
    loops: Vec<(u32, u32)>,
}

impl Walk {
    fn back_up(&mut self, length: usize) {
        self.order.drain(length..).for_each(|register| _ = self.written.remove(&register));
    }

    fn read(&mut self, operands: &[u32]) {
        let registers = operands.iter().filter_map(|&operand| Operand(operand).as_register());
        self.live.extend(registers.filter(|register| !self.written.contains(register)));
    }

    fn write(&mut self, first: u32, count: u32) {
        self.order.extend((first..first + count).filter(|&register| self.written.insert(register)));
    }

    fn go_to(&mut self, pc: u32) {
        self.paths.push((pc, self.order.len()));
    }

    fn moves(&mut self, words: &[u32]) {
        for pair in words[2..][..2 * words[1] as usize].chunks(2) {
            self.read(&pair[1..]);
            self.write(pair[0], 1);
        }
    }

    fn instruction(&mut self, code: &Code, pc: u32) {
        let words = &code.words[pc as usize..];
        let op = Op::decode(words[0]);
        let (reads, to, length) = match op {
            Op::Move => (2..3, Some(words[1]), 3),
            Op::Force | Op::ForceMatch | Op::ForceUnpack | Op::ForceSwitch => (1..2, Some(words[3]), 4),
            Op::TailForce | Op::Return => return self.read(&words[1..2]),
            Op::Update => return self.read(&[Operand::register(0).0, Operand::register(1).0]),
            Op::Call | Op::CallClosure | Op::Apply => {
                let count_at = if op == Op::CallClosure { 3 } else { 2 };
                if op != Op::Call {
                    self.read(&words[count_at - 1..count_at]);
                }
                let end = count_at + 1 + words[count_at] as usize;
                (count_at + 1..end, Some(words[end + 1]), end + 2)
            }
            Op::TailCall => return self.moves(&words[2..]),
            Op::TailCallClosure | Op::TailApply => {
                self.read(if op == Op::TailApply { &words[1..2] } else { &words[2..3] });
                return self.moves(&words[3..]);
            }
            Op::Loop => {
                self.loops.push((words[1], words[2]));
                return self.moves(&words[3..]);
            }
            Op::Allocate | Op::AllocateReturn => {
                let end = 4 + Header(u64::from(words[2]) | u64::from(words[3]) << 32).size();
                (4..end, Some(words[1]), end)
            }
            Op::Patch => {
                self.read(&words[1..2]);
                (3..4, None, 4)
            }
            Op::Jump => return self.go_to(words[1]),
            Op::Unpack => {
                self.read(&words[1..2]);
                self.write(words[2], words[3]);
                (0..0, None, 4)
            }
            Op::Match => {
                self.read(&words[1..2]);
                self.go_to(words[5]);
                self.write(words[3], words[4]);
                (0..0, None, 6)
            }
            Op::Switch => {
                self.read(&words[1..2]);
                return words[3..][..1 + words[2] as usize].iter().for_each(|&target| self.go_to(target));
            }
            Op::Peek => {
                self.go_to(words[3]);
                (2..3, Some(words[1]), 4)
            }
            Op::IfSmall => {
                self.go_to(words[2]);
                (1..2, None, 3)
            }
            Op::IfSame
            | Op::IfEqual
            | Op::IfLess
            | Op::IfLessOrEqual
            | Op::IfDoubleEqual
            | Op::IfDoubleLess
            | Op::IfDoubleLessOrEqual => {
                self.go_to(words[3]);
                (1..3, None, 4)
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
            | Op::DoubleArithmetic => (2..4, Some(words[1]), 5),
            Op::Primitive | Op::Control => {
                let end = 4 + words[3] as usize;
                if code.request_at(pc).is_some_and(never_returns) {
                    return self.read(&words[4..end]);
                }
                (4..end, Some(words[2]), end)
            }
        };
        self.read(&words[reads]);
        to.into_iter().for_each(|register| self.write(register, 1));
        self.go_to(pc + length as u32);
    }
}

fn never_returns(request: Request) -> bool {
    matches!(
        request,
        Request::Primitive(Primitive::Raise | Primitive::RaiseIo | Primitive::Retry | Primitive::Die)
            | Request::Control(Control::Finish | Control::Resume | Control::Impossible)
    )
}
