//! Runs CIOM1 under a scheduler.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::ciom1::Configuration;
use super::iom1::{Access, IoFrame, Process};
use super::m1::Frame;
use super::term::{Name, Term};
use super::{Context, Effect, Rule, Stuck, Transition};
use crate::core::{Primitive, Program, SiteId, Var, sigma};
use crate::runtime::{
    Activity, Console, Death, EntityKind, Failure, Halt, Identity, Limits, Runner, STANDARD_OUTPUT, Sleepers,
    ThreadState, is_interrupted,
};
use crate::schedule::{Pace, Scheduler, ThreadId, Turn};

/// About what a binding or a stack entry takes, for the limit on memory.
const BYTES_IN_AN_ENTRY: usize = 256;
/// How often a busy machine looks at the clock.
const LOOK_STEPS: u64 = 20_000;

/// Is told of each transition: the thread that made it, and the state that it led to.
pub type Observer<'a> = Box<dyn FnMut(Name, &Transition, &Configuration) -> Result<(), Halt> + 'a>;

pub struct Interpreter<'a> {
    pub context: Rc<Context>,
    pub observer: Option<Observer<'a>>,
    pub state: Configuration,
    console: Console,
    limits: Limits,
    /// The number of each thread in `state`, so in ascending order.
    numbers: Vec<u32>,
    threads_made: u32,
    identities: FxHashMap<Name, Identity>,
    serials: FxHashMap<Option<SiteId>, u32>,
    woken: Vec<u32>,
    /// In the order in which they blocked.
    blocked: Vec<(u32, Stuck)>,
    sleepers: Sleepers<u32>,
    steps: u64,
    next_collection: usize,
}

impl Interpreter<'_> {
    pub fn new(program: &Program, main: Var, console: Console, limits: Limits) -> Self {
        let context = Context { code: sigma(program), arguments: console.arguments.clone() };
        Self::in_context(Rc::new(context), main, console, limits)
    }

    pub fn in_context(context: Rc<Context>, main: Var, console: Console, limits: Limits) -> Self {
        let state = Configuration::initial(main, &context);
        let identities = FxHashMap::from_iter([(state.threads[0].name, Identity::MAIN)]);
        let (serials, blocked, sleepers, steps, next_collection) = Default::default();
        let (numbers, threads_made, woken) = (vec![0], 1, vec![0]);
        Interpreter {
            context,
            observer: None,
            state,
            console,
            limits,
            numbers,
            threads_made,
            identities,
            serials,
            woken,
            blocked,
            sleepers,
            steps,
            next_collection,
        }
    }

    fn position(&self, number: u32) -> usize {
        self.numbers.partition_point(|&earlier| earlier < number)
    }

    /// One transition of the thread, with its effect on the world.
    fn step(&mut self, number: u32, access: Access) -> Result<Result<Transition, Stuck>, Halt> {
        let position = self.position(number);
        let thread = &self.state.threads[position];
        let (name, identity, site) = (thread.name, self.identities[&thread.name], site_of(&thread.process));
        let transition = match self.state.step(position, access, &self.context) {
            Ok(transition) => transition,
            Err(Stuck::Final) if number == 0 && self.state.threads[0].process.result().is_some() => {
                return Err(Halt::Returned);
            }
            Err(Stuck::Final) => return Err(Halt::Internal("no rule applies to a thread".to_owned())),
            Err(Stuck::Lacks(primitive)) => return Err(Halt::Refused(primitive)),
            Err(stuck) => return Ok(Err(stuck)),
        };
        self.steps += 1;
        if self.steps.is_multiple_of(LOOK_STEPS) {
            self.sleepers.note_work();
        }
        if let Some(observer) = &mut self.observer {
            observer(name, &transition, &self.state)?;
        }
        match transition.rule {
            Rule::Fork => {
                self.identify(self.state.threads[self.numbers.len()].name, EntityKind::Thread, site);
                self.numbers.push(self.threads_made);
                self.woken.push(self.threads_made);
                self.threads_made += 1;
            }
            Rule::NewMVar | Rule::Primitive(Primitive::NewEmptyMVar) => {
                self.identify(
                    Name { copy: self.state.heap.copies, var: Name::NO_VAR },
                    EntityKind::MVar,
                    site,
                );
            }
            Rule::UnIo | Rule::Primitive(Primitive::Die) => _ = self.numbers.remove(position),
            _ => {}
        }
        match &transition.effect {
            Some(Effect::Write(stream, text)) => match self
                .console
                .write(*stream, text.chars().map(u32::from))
            {
                Err(fault) if *stream == STANDARD_OUTPUT => return Err(Halt::output_failed(&fault.into())),
                _ => {}
            },
            Some(Effect::Died(Death::Exit(status), _)) if number == 0 => return Err(Halt::Exited(*status)),
            Some(Effect::Died(death, _)) if number != 0 && !death.is_failure_in_child() => {}
            Some(Effect::Died(_, message)) => {
                return Err(Halt::Failed(Failure { thread: identity, message: message.clone(), site }));
            }
            Some(Effect::Delay(_)) | None => {}
        }
        Ok(Ok(transition))
    }

    fn identify(&mut self, name: Name, kind: EntityKind, site: Option<SiteId>) {
        let serial = self.serials.entry(site).or_default();
        self.identities.insert(name, Identity { kind, site, serial: *serial });
        *serial += 1;
    }

    fn take_turn(&mut self, turn: Turn, scheduler: &mut dyn Scheduler) -> Result<(), Halt> {
        let (number, is_free) = (turn.thread.number, scheduler.pace() == Pace::Free);
        let mut access = if turn.may_act { Access::Granted } else { Access::Withheld };
        for _ in 0..turn.quantum {
            self.check_limits()?;
            let stepped = self.step(number, access);
            let has_acted =
                matches!(stepped, Ok(Ok(Transition { is_visible: true, .. })) | Err(Halt::Failed(_)));
            if has_acted && !is_free {
                access = Access::Withheld;
                scheduler.acted(turn.thread);
            }
            match stepped? {
                Err(Stuck::Poised) => return self.requeue(turn.thread, true, scheduler),
                Err(stuck) => {
                    self.blocked.push((number, stuck));
                    return Ok(());
                }
                Ok(Transition { rule: Rule::UnIo | Rule::Primitive(Primitive::Die), .. }) => return Ok(()),
                Ok(Transition { effect: Some(Effect::Delay(0)), .. }) if is_free => break,
                Ok(Transition { effect: Some(Effect::Delay(microseconds)), .. }) if is_free => {
                    self.sleepers.add(number, microseconds);
                    return Ok(());
                }
                Ok(_) if has_acted && is_free => self.hand_over()?,
                Ok(_) => {}
            }
        }
        self.requeue(turn.thread, false, scheduler)
    }

    fn requeue(
        &mut self,
        thread: ThreadId,
        is_poised: bool,
        scheduler: &mut dyn Scheduler,
    ) -> Result<(), Halt> {
        self.announce_woken(scheduler);
        scheduler.ready(thread, is_poised);
        Ok(())
    }

    fn can_move(&self, stuck: Stuck) -> bool {
        match stuck {
            Stuck::Unbound(name) => self.state.heap.get(name, &self.context).is_some(),
            Stuck::MVar(primitive, mvar) => {
                self.state.mvars[&mvar].is_some() != (primitive == Primitive::PutMVar)
            }
            Stuck::Final | Stuck::Poised | Stuck::Lacks(_) => false,
        }
    }

    /// Lets the first waiter on an MVar perform its operation before anyone else can, readers first.
    fn hand_over(&mut self) -> Result<(), Halt> {
        loop {
            let ready = self
                .blocked
                .iter()
                .enumerate()
                .filter(|(_, (_, stuck))| matches!(stuck, Stuck::MVar(..)) && self.can_move(*stuck));
            let first =
                ready.min_by_key(|(_, (_, stuck))| !matches!(stuck, Stuck::MVar(Primitive::ReadMVar, _)));
            let Some((index, _)) = first else { return Ok(()) };
            let (number, _) = self.blocked.remove(index);
            self.woken.push(number);
            self.step(number, Access::Granted).map(drop)?;
        }
    }

    fn announce_woken(&mut self, scheduler: &mut dyn Scheduler) {
        let (ready, waiting) = self.blocked.iter().partition::<Vec<_>, _>(|(_, stuck)| self.can_move(*stuck));
        self.blocked = waiting;
        self.woken.extend(ready.into_iter().map(|(number, _)| number));
        self.woken.extend(std::iter::from_fn(|| self.sleepers.pop_due()));
        self.woken.drain(..).for_each(|number| scheduler.ready(ThreadId { number, slot: number }, false));
    }

    fn check_limits(&mut self) -> Result<(), Halt> {
        if self.state.heap.copies as usize >= self.next_collection || self.steps.is_multiple_of(1 << 20) {
            self.state.collect_garbage();
            let stacks = self
                .state
                .threads
                .iter()
                .map(|thread| thread.process.control.stack.len() + thread.process.io_stack.len());
            let entries = self.state.heap.bindings.len() + stacks.sum::<usize>();
            if entries * BYTES_IN_AN_ENTRY > self.limits.memory_bytes {
                return Err(Halt::MemoryLimit);
            }
            self.next_collection = self.state.heap.copies as usize + entries.max(1 << 14);
            let reachable: rustc_hash::FxHashSet<Name> = self.state.reachable().into_iter().collect();
            self.identities.retain(|name, _| reachable.contains(name));
        }
        match () {
            _ if self.steps >= self.limits.steps => Err(Halt::StepLimit),
            _ if is_interrupted() => Err(Halt::Interrupted),
            _ => Ok(()),
        }
    }

    fn idle(&mut self, scheduler: &dyn Scheduler) -> Result<(), Halt> {
        if self.sleepers.is_empty() {
            let is_deadlock = !scheduler.leaves_deadlocks() && self.blocked.len() == self.numbers.len();
            return Err(if is_deadlock { self.deadlock() } else { Halt::Unscheduled });
        }
        self.console.show_output();
        self.sleepers.wait(std::thread::sleep);
        self.check_limits()
    }

    fn thread_states(&self) -> Vec<ThreadState> {
        let identity = |name: Name| self.identities.get(&name).copied();
        let state = |(thread, number): (&super::Thread, &u32)| {
            let activity = match self.blocked.iter().find(|(blocked, _)| blocked == number) {
                Some(&(_, Stuck::MVar(primitive, mvar))) => {
                    Activity::Blocked(primitive, Vec::from_iter(identity(mvar)))
                }
                Some(&(_, Stuck::Unbound(name))) => {
                    identity(name).map(Activity::AwaitsFuture).unwrap_or_else(|| {
                        let owner = self
                            .state
                            .threads
                            .iter()
                            .find(|other| other.process.control.stack.contains(&Frame::Heap(name)));
                        Activity::AwaitsThunk(owner.and_then(|owner| identity(owner.name)))
                    })
                }
                _ => Activity::Running,
            };
            let site = site_of(&thread.process).filter(|_| matches!(activity, Activity::Blocked(..)));
            ThreadState { thread: self.identities[&thread.name], activity, site }
        };
        self.state.threads.iter().zip(&self.numbers).map(state).collect()
    }
}

/// Where the user's code asks for the operation that the thread is about to perform.
fn site_of(process: &Process) -> Option<SiteId> {
    let own = match (process.io_stack.last(), &process.control.term) {
        (Some(IoFrame::Take(operation) | IoFrame::Put(operation, _)), _) => operation.site,
        (Some(IoFrame::Operand(operands)), _) => operands.operation.site,
        (_, Term::Operate(operation, _)) => operation.site,
        _ => None,
    };
    own.or(process.site)
}

impl Runner for Interpreter<'_> {
    fn run(&mut self, scheduler: &mut dyn Scheduler) -> Halt {
        let halt = loop {
            self.announce_woken(scheduler);
            let outcome = match scheduler.next() {
                Some(turn) => self.take_turn(turn, scheduler),
                None => self.idle(scheduler),
            };
            if let Err(halt) = outcome {
                break halt;
            }
        };
        self.console.finish(halt)
    }

    fn deadlock(&self) -> Halt {
        Halt::Deadlock(self.thread_states())
    }

    fn statistics(&self) -> Vec<(&'static str, u64)> {
        vec![
            ("steps", self.steps),
            ("threads", self.threads_made.into()),
            ("variables", self.state.heap.copies),
        ]
    }
}
