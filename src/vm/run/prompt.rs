//! One machine that runs a main for each line at a prompt. Threads and evaluated globals live on.

use std::time::Duration;

use super::thread::Status;
use crate::core::{Program, Var};
use crate::vm::Machine;
use crate::vm::compile::code::{ARITY, FRAME, Operand};
use crate::vm::heap::Generation;
use crate::vm::heap::value::{Kind, Value};

impl Machine {
    /// Starts the action `main` of a program that has grown, in place of the last main thread.
    /// `replaced` are the globals whose definitions have changed.
    pub fn extend(&mut self, program: &Program, main: Var, replaced: &[Var]) {
        self.retire_main();
        (self.driver.outlives_main, self.limits.steps) = (true, u64::MAX);
        let functions: Vec<_> = replaced.iter().filter_map(|&var| self.function_of(var)).collect();
        let entry = self.load(program, main, replaced, false);
        functions.into_iter().for_each(|(place, old)| self.redirect(place, old));
        self.restart_tier();
        self.start_main(entry);
    }

    fn function_of(&self, var: Var) -> Option<(Operand, Value)> {
        let place = self.linker.place(self.module.global_of(var)?)?;
        Some((place, self.pooled(place))).filter(|&(_, value)| is_function(value))
    }

    /// Live data may hold the old function, such as the handler of a waiting thread, so it gets the new code.
    fn redirect(&mut self, place: Operand, old: Value) {
        let new = self.pooled(place);
        if !is_function(new) {
            return;
        }
        let (from, to) = (new.header().info() as usize, old.header().info() as usize);
        if self.code.words[from + ARITY] == self.code.words[to + ARITY] {
            self.code.words.copy_within(from..=from + FRAME, to);
            self.code.pool[place.index()] = old;
        }
    }

    /// Ends main. The next run is of the other threads, and stops when they all wait or after `steps`.
    pub fn allow_background(&mut self, steps: u64) {
        self.retire_main();
        (self.driver.outlives_main, self.limits.steps) = (true, self.driver.steps + steps);
    }

    /// Like `allow_background`, for one of many runs in a row. The threads take turns at being the first.
    pub fn resume_background(&mut self, steps: u64) {
        self.allow_background(steps);
        let earlier = self.woken.partition_point(|&slot| slot <= self.current);
        self.woken.rotate_left(earlier);
    }

    /// How long it is until a thread can move. None if only a later line can wake one.
    pub fn time_to_next_move(&self) -> Option<Duration> {
        let is_ready = self.threads.iter().any(|thread| thread.status == Status::Ready);
        if is_ready { Some(Duration::ZERO) } else { self.driver.sleepers.time_to_first() }
    }

    /// Gives the earlier ones. The first is the program's name.
    pub fn replace_arguments(&mut self, arguments: Vec<String>) -> Vec<String> {
        std::mem::replace(&mut self.console.arguments, arguments)
    }

    pub fn has_overdue_sleeper(&self) -> bool {
        self.driver.sleepers.has_overdue()
    }

    /// When nothing can move, these are blocked for ever. A later main may wake any other.
    pub(in crate::vm) fn main_and_unreachable_threads(&mut self) -> Vec<usize> {
        self.collect_generation(Generation::Both);
        let mut slots = std::mem::take(&mut self.collector.lost);
        slots.extend(self.driver.main.filter(|main| !slots.contains(main)));
        slots
    }
}

fn is_function(value: Value) -> bool {
    value.is_object() && value.kind() == Kind::Function
}
