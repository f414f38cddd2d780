//! Takes standard reductions under a scheduler.

use super::{Calculus, Process};
use crate::calculi::zipper::Reduction;
use crate::machine::{Effect, Name};
use crate::runtime::{Death, Failure, Halt, Identity, Runner, is_interrupted};
use crate::schedule::{Pace, Scheduler, ThreadId, Turn};

/// Told of each reduction, with the process that it led to.
pub type Observer<'p> = Box<dyn FnMut(&Reduction<Calculus>, &Process) -> Result<(), Halt> + 'p>;

pub struct Reducer<'p> {
    calculus: Calculus<'p>,
    process: Process,
    observer: Observer<'p>,
    /// By number: each thread's name, and whether the scheduler has been told that it is ready.
    threads: Vec<(Name, bool)>,
    steps: u64,
    pub max_steps: u64,
    pub keeps_garbage: bool,
}

impl<'p> Reducer<'p> {
    pub fn new(calculus: Calculus<'p>, process: Process, observer: Observer<'p>) -> Self {
        Reducer {
            calculus,
            process,
            observer,
            threads: Vec::new(),
            steps: 0,
            max_steps: u64::MAX,
            keeps_garbage: false,
        }
    }

    fn announce(&mut self, scheduler: &mut dyn Scheduler) {
        for (name, ..) in self.process.threads() {
            if self.threads.iter().all(|(known, _)| *known != name) {
                self.threads.push((name, false));
            }
        }
        let reductions = self.calculus.reductions(&self.process);
        for ((name, is_announced), number) in
            self.threads.iter_mut().zip(0..).filter(|((_, is_announced), _)| !is_announced)
        {
            let next = reductions.iter().find(|reduction| reduction.label.thread == *name);
            let is_poised = next
                .map(|reduction| reduction.label.is_visible)
                .or((number == 0 && self.process.is_successful()).then_some(true));
            *is_announced = is_poised.is_some();
            is_poised
                .into_iter()
                .for_each(|is_poised| scheduler.ready(ThreadId { number, slot: number }, is_poised));
        }
    }

    fn take_turn(&mut self, turn: Turn, scheduler: &mut dyn Scheduler) -> Result<(), Halt> {
        let (number, mut may_act) = (turn.thread.number as usize, turn.may_act);
        self.threads[number].1 = false;
        for _ in 0..turn.quantum {
            if number == 0 && may_act && self.process.is_successful() {
                return Err(Halt::Returned);
            }
            let own = self
                .calculus
                .reductions(&self.process)
                .into_iter()
                .find(|reduction| reduction.label.thread == self.threads[number].0);
            let Some(reduction) = own.filter(|reduction| may_act || !reduction.label.is_visible) else {
                break;
            };
            if reduction.label.is_visible && scheduler.pace() == Pace::Stepwise {
                may_act = false;
                scheduler.acted(turn.thread);
            }
            self.reduce(&reduction)?;
            match reduction.label.effect {
                Some(Effect::Died(Death::Exit(status), _)) if number == 0 => {
                    return Err(Halt::Exited(status));
                }
                Some(Effect::Died(_, message)) if number == 0 => return Err(failure(message)),
                Some(Effect::Delay(_)) => break,
                _ => {}
            }
        }
        Ok(())
    }

    fn reduce(&mut self, reduction: &Reduction<Calculus>) -> Result<(), Halt> {
        match reduction.label.lacks {
            Some(primitive) => return Err(Halt::Refused(primitive)),
            None if self.steps == self.max_steps => return Err(Halt::StepLimit),
            None if is_interrupted() => return Err(Halt::Interrupted),
            None => self.steps += 1,
        }
        self.process = Process::from_term(&reduction.result);
        self.calculus.last_name = self.calculus.last_name.max(self.process.last_name());
        if !self.keeps_garbage {
            self.process = self.process.without_garbage();
        }
        (self.observer)(reduction, &self.process)
    }
}

fn failure(message: String) -> Halt {
    Halt::Failed(Failure { thread: Identity::MAIN, message, site: None })
}

impl Runner for Reducer<'_> {
    fn run(&mut self, scheduler: &mut dyn Scheduler) -> Halt {
        loop {
            self.announce(scheduler);
            let Some(turn) = scheduler.next() else {
                let is_main_ready = self.threads.first().is_some_and(|(_, is_announced)| *is_announced);
                return if is_main_ready || scheduler.leaves_deadlocks() {
                    Halt::Unscheduled
                } else {
                    self.deadlock()
                };
            };
            if let Err(halt) = self.take_turn(turn, scheduler) {
                return halt;
            }
        }
    }

    fn deadlock(&self) -> Halt {
        failure("deadlock: it has no reduction, and can never get one".to_owned())
    }

    fn statistics(&self) -> Vec<(&'static str, u64)> {
        vec![("steps", self.steps), ("threads", self.threads.len() as u64)]
    }
}
