//! Evaluates a thunk that may never be needed, leaving no trace unless that was cheap and harmless.

use std::mem::replace;

use super::impure::INITIALISER_STEPS;
use crate::vm::heap::Mark;
use crate::vm::heap::value::{Kind, Value};
use crate::vm::{Machine, Mode, Stop, Wait};

/// The steps that one thunk may take, with all the thunks that it makes.
pub const CHEAP_STEPS: i64 = 2_000;
/// Code whose thunks have run out that often in a row, like the tail of a long range, mostly gets only a few steps.
const MOST_OVERRUNS: u32 = 256;
const HOPELESS_STEPS: i64 = 40;

impl Machine {
    /// The value, or the same thunk. No object moves.
    pub(in crate::vm) fn evaluate_if_cheap(&mut self, value: Value) -> Value {
        self.try_thunk(value, &mut CHEAP_STEPS.clone());
        value.resolved()
    }

    /// Keeps the work only if it leaves no new thunk. So `[1 ..]` is not unrolled a little further
    /// each time it is met, which would give a thread that holds it endless states.
    pub(in crate::vm) fn try_thunk(&mut self, value: Value, budget: &mut i64) {
        let value = value.resolved();
        if value.is_evaluated() || *budget <= 0 {
            return;
        }
        let (code, failures) =
            (value.header().info(), self.overruns.get(&value.header().info()).copied().unwrap_or(0));
        let is_hopeless = failures >= MOST_OVERRUNS && !failures.is_multiple_of(MOST_OVERRUNS);
        let mut steps = if is_hopeless { HOPELESS_STEPS } else { CHEAP_STEPS }.min(*budget);
        *budget -= steps;
        self.try_costly_thunk(value, Mode::Speculating, &mut steps);
        *budget += steps;
        if value.resolved().is_evaluated() {
            self.overruns.remove(&code);
        } else if steps <= 0 {
            self.overruns.insert(code, failures.wrapping_add(1));
        }
    }

    /// Like `try_thunk`, but the outermost constructor may take the whole budget.
    pub(in crate::vm) fn try_costly_thunk(&mut self, value: Value, mode: Mode, budget: &mut i64) {
        self.attempt(value, mode, budget, true);
    }

    /// Leaves no trace in any case.
    pub(in crate::vm) fn would_initialise(&mut self, value: Value) -> bool {
        self.attempt(value, Mode::Initialising, &mut INITIALISER_STEPS.clone(), false).is_some()
    }

    /// Its value, if that is cheap and has no parts. Leaves no trace.
    pub(in crate::vm) fn small_result(&mut self, value: Value) -> Option<Value> {
        self.attempt(value, Mode::Speculating, &mut CHEAP_STEPS.clone(), false)
            .filter(|result| result.is_small())
    }

    /// Gives the value, whose parts are gone unless it may be kept.
    fn attempt(&mut self, value: Value, mode: Mode, budget: &mut i64, may_keep: bool) -> Option<Value> {
        let value = value.resolved();
        if value.is_evaluated() || !matches!(value.kind(), Kind::Thunk | Kind::Selector) || *budget <= 0 {
            return None;
        }
        let outer =
            (replace(&mut self.mode, mode), replace(&mut self.fuel, *budget), self.current, self.may_act);
        let (mark, roots) = (self.heap.mark(), self.roots.len());
        self.trail = Some(Vec::new());
        self.may_act = false;
        self.current = self.add_thread(Value::UNIT);
        let mut is_kept = self.evaluate(value);
        // Only the thunk's first need counts, and not that of a part.
        self.awaited_early =
            self.awaited_early.filter(|&awaited| !is_kept && !self.heap.is_newer(awaited, &mark));
        let awaited = self.awaited_early;
        // A variable may start with a value that is costly or endless.
        if is_kept && mode != Mode::Initialising {
            // The parts get about what the whole has cost, so that an endless list is given up soon.
            let withheld = (self.fuel - CHEAP_STEPS - (*budget - self.fuel)).max(0);
            self.fuel -= withheld;
            is_kept = self.evaluate_new_parts(value, &mark);
            self.fuel += withheld;
        }
        self.remove_thread(self.current);
        let result = is_kept.then(|| value.resolved());
        let trail = self.trail.take().unwrap_or_default();
        if !is_kept || !may_keep {
            for (thunk, header, first) in trail.into_iter().rev() {
                thunk.set_header(header.without_flags());
                thunk.initialise(0, first);
            }
            self.heap.release(&mark);
            self.roots.truncate(roots);
        }
        *budget = self.fuel - 1;
        (self.mode, self.fuel, self.current, self.may_act) = outer;
        self.awaited_early = awaited;
        result
    }

    fn evaluate(&mut self, value: Value) -> bool {
        if value.resolved().is_evaluated() {
            return true;
        }
        self.thread().fp = 1;
        self.enter_routine(self.current, self.routines.evaluate, &[value]);
        let stop = self.execute();
        self.awaited_early =
            if let Stop::Blocked(Wait::Value(awaited)) = stop { Some(awaited) } else { None };
        stop == Stop::Poised && value.resolved().is_evaluated()
    }

    fn evaluate_new_parts(&mut self, root: Value, mark: &Mark) -> bool {
        let mut unvisited = vec![root];
        while let Some(value) = unvisited.pop() {
            if !self.evaluate(value) {
                return false;
            }
            let value = value.resolved();
            if value.is_object() && self.heap.is_newer(value, mark) && value.kind().holds_values() {
                let is_new = |field: &Value| field.is_object() && self.heap.is_newer(*field, mark);
                unvisited.extend(value.fields().map(Value::resolved).filter(is_new));
            }
            // Charging for each part also ends the walk of a cyclic value.
            self.fuel -= 1;
            if self.fuel <= 0 {
                return false;
            }
        }
        true
    }
}
