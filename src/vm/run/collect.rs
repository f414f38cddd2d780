//! When to collect, and what the roots are.

use std::mem::take;

use super::thread::{SCANNED, Status, Thread};
use crate::core::Primitive;
use crate::vm::compile::code::{Code, Liveness};
use crate::vm::heap::value::Value;
use crate::vm::heap::{Evacuator, Generation};
use crate::vm::{Machine, Mode, Stop};

const FIRST_MAJOR_BYTES: usize = 12 << 20;
/// Threads are kept outside the heap, and only a major collection finds the lost ones.
const FIRST_MAJOR_THREADS: usize = 50_000;

#[derive(Default)]
pub struct Collector {
    pub dirty: Vec<usize>,
    pub stack_words: usize,
    /// What the last major collection kept.
    pub live_bytes: usize,
    live_threads: usize,
    /// The blocked threads that nothing can wake, as found by the last major collection.
    pub lost: Vec<usize>,
    /// Those of the collection before were left waiting for its finalisers.
    pub has_spared_lost: bool,
    /// The lost threads are to be looked for after this turn.
    pub is_major_due: bool,
    /// Collect before every allocation, to show up a value that is missing from the roots.
    pub is_stressed: bool,
    /// Old objects must stay as they are, so there is no major collection.
    pub spares_old: bool,
    pub minor_count: u64,
    pub major_count: u64,
    pub allocated_words: u64,
    pub peak_bytes: usize,
}

impl Machine {
    #[cfg(test)]
    pub fn collect_at_every_allocation(&mut self) {
        self.collector.is_stressed = true;
        self.heap.request_collection();
    }

    pub(in crate::vm) fn bytes_in_use(&self) -> usize {
        let threads = self.threads.capacity() * size_of::<Thread>() + self.collector.stack_words * 8;
        self.heap.old_bytes() + self.heap.statics.bytes() + threads
    }

    pub(in crate::vm) fn thread_count(&self) -> usize {
        self.threads.len() - self.free_slots.len()
    }

    /// Makes room for `words` in the nursery.
    #[cold]
    pub(in crate::vm) fn collect(&mut self, words: usize) -> Result<(), Stop> {
        if matches!(self.mode, Mode::Speculating | Mode::Initialising) {
            return Err(Stop::Refused(Primitive::CollectGarbage));
        }
        let collector = &self.collector;
        // Copying needs room for the survivors, so the last major collection comes at about half the limit.
        let is_crowded = self.bytes_in_use() + self.heap.old_bytes() > self.limits.memory_bytes;
        let due = FIRST_MAJOR_BYTES.max(3 * collector.live_bytes + 8 * collector.stack_words);
        let is_major = is_crowded
            || self.heap.old_bytes() > due
            || self.thread_count() > FIRST_MAJOR_THREADS.max(4 * collector.live_threads)
            || self.weaks.is_sweep_due()
            || collector.is_stressed && collector.minor_count % 8 == 7;
        self.collect_generation(if is_major && !collector.spares_old {
            Generation::Both
        } else {
            Generation::Young
        });
        if self.collector.is_stressed {
            self.heap.limit = self.heap.next.wrapping_add(words);
        }
        let needed = self.bytes_in_use() + self.heap.old_bytes() * 5 / 4;
        if is_crowded && needed > self.limits.memory_bytes { Err(Stop::MemoryLimit) } else { Ok(()) }
    }

    pub(in crate::vm) fn collect_generation(&mut self, generation: Generation) {
        let is_major = generation == Generation::Both;
        self.collector.allocated_words += self.heap.nursery_words_used() as u64;
        self.collector.peak_bytes = self.collector.peak_bytes.max(self.bytes_in_use());
        self.collector.minor_count += 1;
        let mut pool = take(&mut self.code.pool);
        let mut evacuator = Evacuator::new(&mut self.heap, generation, &self.code.words);
        if is_major {
            pool.iter_mut().for_each(|global| evacuator.make_old(global));
        }
        let unshown = self.recorder.iter_mut().flat_map(|recorder| recorder.held_values());
        self.roots.iter_mut().chain(unshown).for_each(|root| _ = evacuator.update(root));
        self.weaks.begin_collection(&mut evacuator, is_major);
        let dirty = take(&mut self.collector.dirty);
        dirty.iter().for_each(|&slot| self.threads[slot].is_dirty = false);
        let mut scan = |slot: usize, threads: &mut [Thread], evacuator: &mut Evacuator| {
            if scan_thread(&mut threads[slot], evacuator, &self.code, &mut self.liveness, is_major) {
                threads[slot].is_dirty = true;
                self.collector.dirty.push(slot);
            }
        };
        if !is_major {
            dirty.iter().for_each(|&slot| scan(slot, &mut self.threads, &mut evacuator));
        } else {
            let is_root = |slot: &u32| self.threads[*slot as usize].status != Status::Blocked;
            evacuator.threads.extend((0..self.threads.len() as u32).filter(is_root));
            let mut is_reached = vec![false; self.threads.len()];
            loop {
                evacuator.drain();
                if evacuator.threads.is_empty() && !self.weaks.keep_reached(&mut evacuator) {
                    break;
                }
                while let Some(slot) = evacuator.threads.pop() {
                    if !std::mem::replace(&mut is_reached[slot as usize], true) {
                        scan(slot as usize, &mut self.threads, &mut evacuator);
                    }
                }
            }
            // These are about to get an exception, so they must stay whole.
            self.collector.lost = (0..self.threads.len()).filter(|&slot| !is_reached[slot]).collect();
            self.collector.lost.iter().for_each(|&slot| scan(slot, &mut self.threads, &mut evacuator));
            evacuator.drain();
            while self.weaks.keep_reached(&mut evacuator) {
                evacuator.drain();
            }
            self.weaks.bury(&mut evacuator);
        }
        self.handles.sweep(&mut evacuator, generation, &mut self.console);
        evacuator.finish();
        self.code.pool = pool;
        if is_major {
            self.collector.major_count += 1;
            self.collector.live_bytes = self.heap.old_bytes();
            self.collector.live_threads = self.thread_count().saturating_sub(self.collector.lost.len());
            self.shrink_stacks();
        }
        if self.current < self.threads.len() {
            self.touch(self.current);
        }
    }

    fn shrink_stacks(&mut self) {
        for slot in 0..self.threads.len() {
            let needed = self.threads[slot].fp + self.code.largest_frame + 1024;
            if self.threads[slot].stack.count() > 4 * needed {
                self.resize_stack(slot, 2 * needed);
            }
        }
    }
}

/// Says whether the thread still holds young values.
fn scan_thread(
    thread: &mut Thread,
    evacuator: &mut Evacuator,
    code: &Code,
    liveness: &mut Liveness,
    is_major: bool,
) -> bool {
    if thread.status == Status::Vacant {
        return false;
    }
    let mut holds_young = evacuator.update(&mut thread.handle) | evacuator.update(&mut thread.raised.0);
    for write in &mut thread.buffer {
        holds_young |= evacuator.update(&mut write.variable) | evacuator.update(&mut write.value);
    }
    for entry in &mut thread.log {
        holds_young |= evacuator.update(&mut entry.variable) | evacuator.update(&mut entry.value);
    }
    let (mut frame, mut lowest_young) = (thread.top(), None);
    while frame.fp > 0 {
        for register in liveness.of_frame(code, frame.pc, frame.is_waiting) {
            let index = frame.fp + register as usize;
            let mut value = thread.get(index);
            if evacuator.update(&mut value) {
                lowest_young = Some(frame.fp);
            }
            thread.set(index, value);
        }
        // Frames under a marked return address hold only old values and have not run since, so a deep
        // stack is not read again at every minor collection.
        let return_address = thread.get(frame.fp - 1);
        if return_address.0 & SCANNED != 0 && !is_major {
            break;
        }
        thread.set(frame.fp - 1, Value(return_address.0 | SCANNED));
        frame = thread.caller(frame, code);
    }
    let Some(lowest_young) = lowest_young else { return holds_young };
    frame = thread.top();
    while frame.fp > lowest_young {
        thread.set(frame.fp - 1, Value(thread.get(frame.fp - 1).0 & !SCANNED));
        frame = thread.caller(frame, code);
    }
    true
}
