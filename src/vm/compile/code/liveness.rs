//! Which registers still matter at an instruction. Worked out when a collection or a snapshot first
//! stops there, so most code never pays for it.

use rustc_hash::FxHashSet;

use super::{Code, Flow};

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

    fn write(&mut self, first: u32, count: u32) {
        self.order.extend((first..first + count).filter(|&register| self.written.insert(register)));
    }

    fn go_to(&mut self, pc: u32) {
        self.paths.push((pc, self.order.len()));
    }

    fn instruction(&mut self, code: &Code, pc: u32) {
        let Flow { reads, branches, writes, next, loops } = code.flow(pc);
        self.live.extend(reads.into_iter().filter(|register| !self.written.contains(register)));
        branches.into_iter().for_each(|target| self.go_to(target));
        match next {
            Some(head) if loops => self.loops.push((head, writes.end)),
            Some(next) => {
                self.write(writes.start, writes.end - writes.start);
                self.go_to(next);
            }
            None => {}
        }
    }
}
