//! Evaluates a thunk that may never be needed, leaving no trace unless that was cheap and harmless.

use std::mem::replace;

use super::heap::Mark;
use super::heap::value::{Kind, Value};
use super::impure::INITIALISER_STEPS;
use super::{Machine, Mode, Stop};

/// The steps that one thunk may take, with all the thunks that it makes.
pub const CHEAP_STEPS: i64 = 2_000;

impl Machine {
    /// The value, or the same thunk. No object moves.
    pub(super) fn evaluate_if_cheap(&mut self, value: Value) -> Value {
        self.try_thunk(value, &mut CHEAP_STEPS.clone());
        value.resolved()
    }

    /// Keeps the work only if it leaves no new thunk. So `[1 ..]` is not unrolled a little further
    /// each time it is met, which would give a thread that holds it endless states.
    pub(super) fn try_thunk(&mut self, value: Value, budget: &mut i64) {
        let mut steps = CHEAP_STEPS.min(*budget);
        *budget -= steps;
        self.try_costly_thunk(value, Mode::Speculating, &mut steps);
        *budget += steps;
    }

    /// Like `try_thunk`, but the outermost constructor may take the whole budget.
    pub(super) fn try_costly_thunk(&mut self, value: Value, mode: Mode, budget: &mut i64) {
        self.attempt(value, mode, budget, true);
    }

    /// Leaves no trace in any case.
    pub(super) fn would_initialise(&mut self, value: Value) -> bool {
        self.attempt(value, Mode::Initialising, &mut INITIALISER_STEPS.clone(), false)
    }

    /// Says whether the thunk got its value.
    fn attempt(&mut self, value: Value, mode: Mode, budget: &mut i64, may_keep: bool) -> bool {
        let value = value.resolved();
        if value.is_evaluated() || !matches!(value.kind(), Kind::Thunk | Kind::Selector) || *budget <= 0 {
            return false;
        }
        let outer =
            (replace(&mut self.mode, mode), replace(&mut self.fuel, *budget), self.current, self.may_act);
        let (mark, roots) = (self.heap.mark(), self.roots.len());
        self.trail = Some(Vec::new());
        self.may_act = false;
        self.current = self.add_thread(Value::UNIT);
        let mut is_kept = self.evaluate(value);
        // A variable may start with a value that is costly or endless.
        if is_kept && mode != Mode::Initialising {
            // The parts get about what the whole has cost, so that an endless list is given up soon.
            let withheld = (self.fuel - CHEAP_STEPS - (*budget - self.fuel)).max(0);
            self.fuel -= withheld;
            is_kept = self.evaluate_new_parts(value, &mark);
            self.fuel += withheld;
        }
        self.remove_thread(self.current);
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
        is_kept
    }

    fn evaluate(&mut self, value: Value) -> bool {
        if value.resolved().is_evaluated() {
            return true;
        }
        self.thread().fp = 1;
        self.enter_routine(self.current, self.routines.evaluate, &[value]);
        self.execute() == Stop::Poised && value.resolved().is_evaluated()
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
