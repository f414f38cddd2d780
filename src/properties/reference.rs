//! A tiny language of three threads, and a search of it that follows `docs/models.md` word for word.
//!
//! It shares nothing with `explore`: threads keep their numbers, every order is tried, and every question is
//! answered from the whole graph.

use std::collections::{BTreeSet, VecDeque};

use indexmap::IndexSet;
use quickcheck::{Arbitrary, Gen};

use super::below;
use crate::components::for_each_component;
use crate::runtime::{Host, MemoryModel, Time};

const THREADS: usize = 3;
/// Past this the search gives up.
const MOST_STATES: usize = 6_000;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Operation {
    Take(usize),
    Put(usize),
    Write(usize, bool),
    /// Reads until it is true.
    Await(usize),
    /// Reads, and then prints what it read in letters of the thread's own.
    Show(usize),
    Delay(u8),
}

/// Main is the first thread. Each has its operations, and whether it repeats them for ever.
#[derive(Clone, Debug)]
pub struct Tiny {
    is_full: [bool; 2],
    threads: [(Vec<Operation>, bool); THREADS],
}

impl Arbitrary for Tiny {
    fn arbitrary(generator: &mut Gen) -> Tiny {
        use Operation::*;
        let mut thread = |number: usize| {
            let repeats = number > 0 && below(generator, 3) == 0;
            let mut operations = Vec::new();
            for _ in 0..=below(generator, 3) {
                let (it, span) = (below(generator, 2), 1 + below(generator, 3) as u8);
                operations.extend(match below(generator, if repeats { 7 } else { 11 }) {
                    0 => vec![Take(it)],
                    1 => vec![Put(it)],
                    2 | 3 => vec![Take(0), Put(0)],
                    4 => vec![Delay(span)],
                    5 => vec![Write(it, span > 1), Delay(span)],
                    6 if repeats => vec![Take(0), Write(it, true), Write(it, false), Put(0)],
                    6 => vec![Await(it)],
                    7 => vec![Write(it, true)],
                    8 => vec![Write(it, true), Show(1 - it)],
                    9 => vec![Delay(span), Take(1), Show(it)],
                    _ => vec![Show(it)],
                });
            }
            (operations, repeats)
        };
        Tiny {
            threads: [0, 1, 2].map(&mut thread),
            is_full: [below(generator, 4) > 0, below(generator, 2) > 0],
        }
    }
}

fn letter(thread: usize, value: bool) -> char {
    [['a', 'A'], ['b', 'B'], ['c', 'C']][thread][usize::from(value)]
}

impl Tiny {
    pub fn text(&self) -> String {
        let body = |thread: usize| {
            let [no, yes] = [false, true].map(|value| letter(thread, value));
            let line = |operation: &Operation| match *operation {
                Operation::Take(mvar) => format!("takeMVar m{mvar}"),
                Operation::Put(mvar) => format!("putMVar m{mvar} ()"),
                Operation::Write(it, value) => {
                    format!("writeIORef r{it} {}", if value { "True" } else { "False" })
                }
                Operation::Await(it) => format!("await r{it}"),
                Operation::Show(it) => {
                    format!("(readIORef r{it} >>= \\v -> putStrLn (if v then \"{yes}\" else \"{no}\"))")
                }
                Operation::Delay(span) => format!("threadDelay {span}"),
            };
            let (operations, repeats) = &self.threads[thread];
            let lines = operations.iter().map(line).collect::<Vec<_>>().join(" >> ");
            if *repeats { format!("forever ({lines})") } else { lines }
        };
        let [m0, m1] = self.is_full.map(|is_full| if is_full { "newMVar ()" } else { "newEmptyMVar" });
        format!(
            "import Control.Concurrent\nimport Control.Monad\nimport Data.IORef\n\
             await :: IORef Bool -> IO ()\nawait r = readIORef r >>= \\v -> if v then return () else await r\n\
             main :: IO ()\nmain = do\n  m0 <- {m0} :: IO (MVar ())\n  m1 <- {m1} :: IO (MVar ())\n  \
             r0 <- newIORef False\n  r1 <- newIORef False\n  _ <- forkIO ({})\n  _ <- forkIO ({})\n  {}\n",
            body(1),
            body(2),
            body(0)
        )
    }
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Thread {
    at: usize,
    has_ended: bool,
    /// What it has read and is about to print.
    read: Option<bool>,
    /// How much of its delay has passed.
    slept: u8,
    buffer: Vec<(usize, bool)>,
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct State {
    threads: [Thread; THREADS],
    is_full: [bool; 2],
    queues: [VecDeque<usize>; 2],
    memory: [bool; 2],
    output: String,
}

/// Who acts: a thread, from `THREADS` on a thread's buffer, or the clock.
type Actor = usize;
const CLOCK: Actor = 2 * THREADS;

pub struct Search<'a> {
    program: &'a Tiny,
    host: Host,
    has_queues: bool,
    outlives_main: bool,
    states: IndexSet<State>,
    edges: Vec<Vec<(Actor, u32)>>,
}

impl<'a> Search<'a> {
    /// None if there are too many states.
    pub fn new(program: &'a Tiny, host: Host, is_fair: bool, outlives_main: bool) -> Option<Search<'a>> {
        let states = IndexSet::from([State { is_full: program.is_full, ..State::default() }]);
        let has_queues = is_fair || host.time == Time::Virtual;
        let mut search = Search { program, host, has_queues, outlives_main, states, edges: Vec::new() };
        loop {
            while let Some(state) = search.states.get_index(search.edges.len()).cloned() {
                let moves = search.moves(&state).into_iter();
                let edges =
                    moves.map(|(actor, next)| (actor, search.states.insert_full(next).0 as u32)).collect();
                search.edges.push(edges);
                (search.states.len() <= MOST_STATES).then_some(())?;
            }
            let is_closed = |members: &Vec<u32>| {
                let mut edges = members.iter().flat_map(|&state| &search.edges[state as usize]);
                edges.all(|(actor, next)| *actor != CLOCK && members.contains(next))
            };
            let idle = search.components().into_iter().filter(is_closed).flatten();
            let ticks: Vec<_> = idle
                .filter_map(|state| Some((state, search.tick(&search.states[state as usize])?)))
                .collect();
            if ticks.is_empty() {
                return Some(search);
            }
            for (state, next) in ticks {
                let next = search.states.insert_full(next).0 as u32;
                search.edges[state as usize].push((CLOCK, next));
            }
        }
    }

    fn is_over(&self, state: &State) -> bool {
        state.threads[0].has_ended && !self.outlives_main
    }

    fn operation(&self, state: &State, thread: usize) -> Option<Operation> {
        self.program.threads[thread].0.get(state.threads[thread].at).copied()
    }

    fn go_on(&self, state: &mut State, thread: usize) {
        let (operations, repeats) = &self.program.threads[thread];
        let thread = &mut state.threads[thread];
        (thread.at, thread.slept, thread.read) = (thread.at + 1, 0, None);
        thread.at %= if *repeats { operations.len() } else { usize::MAX };
    }

    fn time_left(&self, state: &State, thread: usize) -> Option<u8> {
        let Operation::Delay(span) = self.operation(state, thread)? else { return None };
        Some(span - state.threads[thread].slept).filter(|&left| left > 0 && self.host.time == Time::Virtual)
    }

    fn tick(&self, state: &State) -> Option<State> {
        let lefts = [0, 1, 2].map(|thread| self.time_left(state, thread));
        let (span, mut next) =
            (lefts.into_iter().flatten().min().filter(|_| !self.is_over(state))?, state.clone());
        next.threads
            .iter_mut()
            .zip(lefts)
            .for_each(|(thread, left)| thread.slept += left.map_or(0, |_| span));
        Some(next)
    }

    fn moves(&self, state: &State) -> Vec<(Actor, State)> {
        let mut moves = Vec::new();
        for thread in (0..THREADS).filter(|_| !self.is_over(state)) {
            moves.extend(self.step(state, thread).map(|next| (thread, next)));
            let buffer = &state.threads[thread].buffer;
            for (index, &(variable, value)) in buffer.iter().enumerate() {
                let may_overtake = |earlier: &(usize, bool)| {
                    self.host.memory_model == MemoryModel::Pso && earlier.0 != variable
                };
                if buffer[..index].iter().all(may_overtake) {
                    let mut next = state.clone();
                    next.threads[thread].buffer.remove(index);
                    next.memory[variable] = value;
                    moves.push((THREADS + thread, next));
                }
            }
        }
        moves
    }

    fn step(&self, state: &State, number: usize) -> Option<State> {
        let (thread, mut next) = (&state.threads[number], state.clone());
        let read = |it: usize| {
            thread.buffer.iter().rfind(|write| write.0 == it).map_or(state.memory[it], |write| write.1)
        };
        match self.operation(state, number) {
            _ if thread.has_ended || state.queues.iter().any(|queue| queue.contains(&number)) => return None,
            Some(Operation::Write(it, value)) if self.host.memory_model == MemoryModel::Sc => {
                next.memory[it] = value
            }
            Some(Operation::Write(it, value)) => next.threads[number].buffer.push((it, value)),
            Some(Operation::Await(it)) if read(it) => {}
            Some(Operation::Await(_)) => return Some(next),
            Some(Operation::Show(it)) if thread.read.is_none() => {
                next.threads[number].read = Some(read(it));
                return Some(next);
            }
            _ if !thread.buffer.is_empty() || self.time_left(state, number).is_some() => return None,
            Some(Operation::Show(_)) => next.output.extend([letter(number, thread.read?), '\n']),
            Some(Operation::Delay(_)) => {}
            Some(operation @ (Operation::Take(mvar) | Operation::Put(mvar))) => {
                if state.is_full[mvar] != (operation == Operation::Take(mvar)) {
                    next.queues[mvar].push_back(number);
                    return self.has_queues.then_some(next);
                }
                match next.queues[mvar].pop_front() {
                    Some(waiter) => self.go_on(&mut next, waiter),
                    None => next.is_full[mvar] ^= true,
                }
            }
            None => {
                next.threads[number].has_ended = true;
                return Some(next);
            }
        }
        self.go_on(&mut next, number);
        Some(next)
    }

    /// Each after all that it can reach.
    fn components(&self) -> Vec<Vec<u32>> {
        let targets: Vec<Vec<u32>> =
            self.edges.iter().map(|edges| edges.iter().map(|edge| edge.1).collect()).collect();
        let mut components = Vec::new();
        for_each_component(
            targets.len(),
            |state| &targets[state as usize],
            |members| components.push(members.to_vec()),
        );
        components
    }

    /// For each state, whether it can reach one that is good.
    fn reaches(&self, is_good: impl Fn(&State) -> bool) -> Vec<bool> {
        let mut reaches: Vec<bool> = self.states.iter().map(is_good).collect();
        for members in self.components() {
            let mut around = members
                .iter()
                .flat_map(|&state| self.edges[state as usize].iter().map(|edge| edge.1).chain([state]));
            let does = around.any(|state| reaches[state as usize]);
            members.iter().for_each(|&state| reaches[state as usize] = does);
        }
        reaches
    }

    pub fn may(&self) -> bool {
        self.states.iter().any(|state| state.threads[0].has_ended)
    }

    pub fn should(&self) -> bool {
        !self.reaches(|state| state.threads[0].has_ended).contains(&false)
    }

    pub fn outcomes(&self) -> Vec<String> {
        let ends = self.states.iter().filter(|state| state.threads[0].has_ended);
        Vec::from_iter(BTreeSet::from_iter(ends.map(|state| state.output.clone())))
    }

    pub fn prints(&self, text: &str) -> bool {
        self.states.iter().any(|state| state.output.contains(text))
    }

    pub fn has_no_leaks(&self) -> bool {
        let can_end = self.reaches(|state| state.threads.iter().all(|thread| thread.has_ended));
        self.states.iter().zip(can_end).all(|(state, can_end)| can_end || !state.threads[0].has_ended)
    }

    /// None where the only cycles that are fair to the others keep a sleeper from waking.
    pub fn is_fair(&self) -> Option<bool> {
        let mut answer = Some(true);
        for members in self.components() {
            let edges = |&state: &u32| &self.edges[state as usize];
            let inner: Vec<Actor> = members
                .iter()
                .flat_map(edges)
                .filter(|edge| members.contains(&edge.1))
                .map(|edge| edge.0)
                .collect();
            let is_ever_unable =
                |actor| members.iter().any(|state| edges(state).iter().all(|edge| edge.0 != actor));
            if inner.is_empty() || !(0..CLOCK).all(|actor| inner.contains(&actor) || is_ever_unable(actor)) {
                continue;
            }
            if inner.contains(&CLOCK) || self.tick(&self.states[members[0] as usize]).is_none() {
                return Some(false);
            } else if members.iter().flat_map(edges).all(|edge| edge.0 != CLOCK) {
                answer = None;
            }
        }
        if self.should() { answer } else { Some(false) }
    }
}
