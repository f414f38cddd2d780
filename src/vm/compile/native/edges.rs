//! Where paths meet: one state is chosen, and each path is brought to it.

use dynasmrt::{DynamicLabel, DynasmApi, DynasmLabelApi};

use super::registers::{FLOATING, GENERAL, RAX, members};
use super::state::{Held, Live, Number, State};
use super::writer::{OnFailure, Writer};
use crate::vm::compile::code::{Operand, one_by_one};

/// A jump that has been written, and what holds when it is taken.
pub struct Edge {
    pub label: DynamicLabel,
    pub state: State,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Meeting {
    /// All paths are known, so the state can be all that they share.
    Forward,
    /// The state is a guess at later rounds, and each path checks it.
    LoopHead,
}

impl Writer<'_> {
    /// Where to jump, in the present state, to go on at a later instruction.
    pub fn edge_to(&mut self, pc: u32) -> DynamicLabel {
        let edge = Edge { label: self.new_label(), state: self.state.clone() };
        self.edges.entry(pc).or_default().push_mut(edge).label
    }

    /// Goes on from those jumps, and from the code above if that falls through.
    pub fn meet(&mut self, mut edges: Vec<Edge>, live: Live, meeting: Meeting) -> DynamicLabel {
        if !std::mem::replace(&mut self.is_reached, true)
            && let Some(last) = edges.pop()
        {
            assemble!(self; =>last.label);
            self.state = last.state;
        }
        self.state.keep(live);
        edges.iter_mut().for_each(|edge| edge.state.keep(live));
        let met = self.new_label();
        if !edges.is_empty() || meeting == Meeting::LoopHead {
            let shared = shared_state(&self.state, &edges, meeting);
            self.conform(&shared);
        }
        assemble!(self; =>met);
        for Edge { label, state } in edges {
            if fits(&state, &self.state) {
                assemble!(self; =>label);
                continue;
            }
            let wanted = self.state.clone();
            self.later_at(label, move |this| {
                this.state = state;
                this.conform(&wanted);
                assemble!(this; jmp =>met);
            });
        }
        met
    }

    /// Leaves if a value is not what the state says. It must list only live registers, as must the present one.
    pub fn conform(&mut self, wanted: &State) {
        (self.pinned, self.pinned_floating) = (0, 0);
        for (register, _) in self.state.0.clone() {
            let goal = wanted.get(register);
            if goal.is_stored {
                self.store(register);
            }
            if !goal.is_at_hand() && !goal.is_evaluated {
                self.state.forget(register);
            }
        }
        let (mut general, mut floating) = (Vec::new(), Vec::new());
        for &(register, goal) in &wanted.0 {
            let operand = Operand::register(register).0;
            let is_new = |moves: &[(u8, u8)], to: &u8| moves.iter().all(|(known, _)| known != to);
            if let Some(to) = goal.int.filter(|to| is_new(&general, to)) {
                general.push((to, self.int(operand)));
            }
            if let Some(to) = goal.double.filter(|to| is_new(&floating, to)) {
                floating.push((to, self.double(operand)));
            }
            if let Some(to) = goal.word.filter(|to| is_new(&general, to)) {
                general.push((to, self.word(operand)));
            }
            if goal.is_evaluated && !self.held(operand).is_evaluated {
                self.check_evaluated(operand);
            }
        }
        self.shuffle(general, floating);
        self.state = wanted.clone();
    }

    fn check_evaluated(&mut self, operand: u32) {
        let (leaving, evaluated) = (self.leaving(), self.new_label());
        let other = self.later(move |this| {
            this.resolve(operand);
            assemble!(this; test al, 7; jz =>leaving; jmp =>evaluated);
        });
        let word = self.held(operand).word.unwrap_or_else(|| self.load(RAX, operand));
        assemble!(self; test Rb(word), 7; jz =>other; =>evaluated);
    }

    /// Makes the moves, each to one register from another, as if at once.
    pub fn shuffle(&mut self, general: Vec<(u8, u8)>, floating: Vec<(u8, u8)>) {
        one_by_one(general, RAX).into_iter().for_each(|(to, from)| assemble!(self; mov Rq(to), Rq(from)));
        one_by_one(floating, 0).into_iter().for_each(|(to, from)| assemble!(self; movaps Rx(to), Rx(from)));
    }

    /// Takes up the jumps back to the head of the function, in code that expects what they had at hand.
    pub fn begin_second_round(&mut self, descriptor: u32, head: u32) {
        (self.pc, self.on_failure, self.is_reached) = (head, OnFailure::CallAgain(descriptor), false);
        let edges = std::mem::take(&mut self.back_edges);
        let label = self.meet(edges, self.live_at(head), Meeting::LoopHead);
        self.loop_head = Some((label, self.state.clone()));
        self.note_entry(descriptor + super::translations::LOOP_HEAD);
        self.spend_fuel();
    }
}

/// Whether code that expects the second state can be entered in the first.
fn fits(given: &State, wanted: &State) -> bool {
    let has = |given: Option<u8>, wanted: Option<u8>| wanted.is_none() || given == wanted;
    given.0.iter().chain(&wanted.0).all(|&(register, _)| {
        let (given, wanted) = (given.get(register), wanted.get(register));
        given.is_stored >= wanted.is_stored
            && given.is_evaluated >= wanted.is_evaluated
            && has(given.word, wanted.word)
            && has(given.int, wanted.int)
            && has(given.double, wanted.double)
    })
}

/// Keeps to the registers of the first state where it can.
fn shared_state(first: &State, others: &[Edge], meeting: Meeting) -> State {
    let states = || [first].into_iter().chain(others.iter().map(|edge| &edge.state));
    let mut registers: Vec<u32> = Vec::new();
    for &(register, _) in states().flat_map(|state| state.0.iter().rev()) {
        if !registers.contains(&register) {
            registers.push(register);
        }
    }
    let (mut general, mut floating) =
        (Choice::new(GENERAL, first.general_in_use()), Choice::new(FLOATING, first.floating_in_use()));
    let mut shared = State::default();
    for register in registers {
        let all = |holds: &dyn Fn(Held) -> bool| states().all(|state| holds(state.get(register)));
        let own = first.get(register);
        let likely = states().find_map(|state| state.get(register).number());
        let is_guess = |held: Held, number| meeting == Meeting::LoopHead && held.likely == Some(number);
        let mut held = Held {
            is_stored: all(&|held| held.is_stored),
            is_evaluated: all(&|held| held.is_evaluated),
            likely,
            ..Held::default()
        };
        if meeting == Meeting::Forward && own.constant.is_some() && all(&|held| held.constant == own.constant)
        {
            held.constant = own.constant;
        } else if likely == Some(Number::Int)
            && all(&|held| held.int.is_some() || held.constant_int().is_some() || is_guess(held, Number::Int))
        {
            held.int = general.take(own.int);
        } else if likely == Some(Number::Double)
            && all(&|held| {
                held.double.is_some() || held.constant_double().is_some() || is_guess(held, Number::Double)
            })
        {
            held.double = floating.take(own.double);
        } else if !held.is_stored || all(&|held| held.word.is_some()) {
            held.word = general.take(own.word);
        }
        held.is_evaluated |= held.int.or(held.double).is_some();
        held.is_stored |= !held.is_at_hand();
        shared.0.insert(0, (register, held));
    }
    shared
}

struct Choice {
    free: u16,
    /// Those that some value would like to keep.
    wanted: u16,
}

impl Choice {
    fn new(free: u16, wanted: u16) -> Choice {
        Choice { free, wanted }
    }

    /// Leaves a few registers free, for the code that follows.
    fn take(&mut self, preferred: Option<u8>) -> Option<u8> {
        let chosen = preferred
            .filter(|register| self.free >> register & 1 == 1)
            .or_else(|| members(self.free & !self.wanted).next())
            .or_else(|| members(self.free).next())
            .filter(|_| self.free.count_ones() > 1)?;
        self.free &= !(1 << chosen);
        Some(chosen)
    }
}
