//! Finds a run of today's library that follows a guide and ends as it says.
//!
//! The exact marks are followed in order, and no other exact operation is performed before the last of them.
//! The other marks are advice. The search is best first: each mark that is met is a gain, and each
//! operation or omission that the guide does not account for is a cost.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::time::{Duration, Instant};

use rustc_hash::FxHashSet;

use super::fast::{FastSystem, Position, Stand};
use super::guide::{Bearing, Finale, Guide, Mark, Places};
use super::rehearse::{Rehearsal, rehearse};
use super::{Answer, Budget, Cause, Model, Options};
use crate::core::{Primitive, Var};
use crate::runtime::{Console, Death, Detail, Limits, Visible, is_interrupted};
use crate::schedule::Cue;
use crate::vm::Machine;
use crate::vm::snapshot::Name;

const MARK_MET: i64 = -30;
const MARK_OMITTED: i64 = 4;
const OTHER_OPERATION: i64 = 8;
/// For each place by which a thread is out of the order of creation.
const OTHER_THREAD: i64 = 5;
/// Plumbing on the way to a mark, all threads' plumbing at once, and one step of it for no known reason.
const PLUMBING_ON_THE_WAY: i64 = 1;
const ALL_PLUMBING: i64 = 3;
const STRAY_PLUMBING: i64 = 4;
const STRAY_OPERATION: i64 = 12;

/// How long a search may go on, and how often a computation that has run out gets more fuel.
const LONGEST_SEARCH: Duration = Duration::from_secs(30);
const MOST_REFUELLINGS: u32 = 3;
/// The steps that one thread may take on its way to a mark, and in the rest of a call.
const LONGEST_APPROACH: usize = 64;
const LONGEST_CALL: usize = 10_000;

pub struct Recovery<'a> {
    places: Places<'a>,
    main: Var,
    options: &'a Options,
    budget: Budget,
    system: FastSystem,
    /// The cues of all nodes, each with the index of the one before it.
    cues: Vec<(Cue, Option<usize>)>,
    waiting: BinaryHeap<(Reverse<i64>, usize)>,
    nodes: Vec<Option<Node>>,
    seen: FxHashSet<(usize, Vec<u8>, Vec<Option<Name>>)>,
    bytes: usize,
    lacked_fuel: bool,
    refuellings: u32,
    /// The run goes on after main has returned.
    outlives_main: bool,
}

/// Why no run was found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stumble {
    /// No run meets the mark at this index.
    AtMark(usize),
    AtEnding,
    Limit,
}

#[derive(Clone)]
struct Node {
    position: Position,
    last_cue: Option<usize>,
    /// How many marks are behind it.
    met: usize,
    /// The thread that each of the guide's stands for.
    cast: Vec<Option<u32>>,
    cost: i64,
}

impl<'a> Recovery<'a> {
    pub fn new(places: Places<'a>, main: Var, options: &'a Options) -> Self {
        let budget = options.budget();
        // These make no operation a step, so a schedule may not name them.
        let tracks = options.model.tracks.with(Detail::ThreadNumbers);
        let walking = Options { model: Model { tracks, ..options.model }, ..options.clone() };
        let system = FastSystem::new(places.program, main, &walking, &budget);
        let (cues, waiting, nodes, seen) = Default::default();
        Recovery {
            places,
            main,
            options,
            budget,
            system,
            cues,
            waiting,
            nodes,
            seen,
            bytes: 0,
            lacked_fuel: false,
            refuellings: 0,
            outlives_main: false,
        }
    }

    /// Takes exactly these steps, if they can be taken and end in the cause.
    pub fn retrace(&mut self, steps: &[Cue], cause: Cause) -> Option<(Vec<Cue>, Rehearsal)> {
        let mut position = self.system.first_position();
        for &cue in steps {
            let Some(next) = self.system.after(&position, cue) else {
                let lacks_fuel = |stand: &Stand| stand.lacks_fuel && stand.thread == cue.thread();
                let may_retry = self.system.stands(&position).iter().any(lacks_fuel) && self.add_fuel();
                return may_retry.then(|| self.retrace(steps, cause))?;
            };
            position = next;
        }
        self.conclude(steps.to_vec(), &position, cause, true)
    }

    pub fn search(&mut self, guide: &Guide) -> Result<(Vec<Cue>, Rehearsal), Stumble> {
        self.outlives_main = guide.cause == Cause::Leak;
        self.budget.deadline = Some(Instant::now() + LONGEST_SEARCH);
        self.system.set_deadline(self.budget.deadline);
        loop {
            self.lacked_fuel = false;
            match self.search_once(guide) {
                Err(_) if self.lacked_fuel && self.add_fuel() => {}
                outcome => return outcome,
            }
        }
    }

    fn add_fuel(&mut self) -> bool {
        self.refuellings += 1;
        self.refuellings <= MOST_REFUELLINGS && !self.budget.is_out_of_time() && self.system.add_fuel()
    }

    fn search_once(&mut self, guide: &Guide) -> Result<(Vec<Cue>, Rehearsal), Stumble> {
        (self.cues, self.waiting, self.nodes, self.seen, self.bytes) = Default::default();
        let mut cast = vec![None; guide.marks.iter().map(|mark| mark.thread as usize + 1).max().unwrap_or(1)];
        cast[0] = Some(0);
        let position = self.system.first_position();
        self.offer(Node { position, last_cue: None, met: 0, cast, cost: 0 });
        let mut furthest = 0;
        while let Some(node) = self.waiting.pop().and_then(|(_, index)| self.nodes[index].take()) {
            if self.budget.is_out_of_time() || self.bytes > self.budget.memory_bytes / 4 {
                return Err(Stumble::Limit);
            }
            furthest = furthest.max(node.met);
            let plumbed = self.after_all_plumbing(&node);
            if node.met < guide.marks.len() {
                [&node].into_iter().chain(&plumbed).for_each(|from| self.meet(from, guide));
                if !guide.marks[node.met].exact {
                    self.offer(Node { met: node.met + 1, cost: node.cost + MARK_OMITTED, ..node.clone() });
                }
            } else {
                // At a deadlock the other threads should have got to where they wait.
                let settled = plumbed.iter().filter(|_| guide.cause == Cause::Deadlock);
                if let Some(found) = settled.chain([&node]).find_map(|end| self.try_to_end(end, guide)) {
                    return Ok(found);
                }
            }
            plumbed.into_iter().for_each(|plumbed| self.offer(plumbed));
            self.stray(&node, node.met == guide.marks.len());
        }
        Err(if furthest < guide.marks.len() { Stumble::AtMark(furthest) } else { Stumble::AtEnding })
    }

    /// Of equally good nodes the latest is tried first.
    fn offer(&mut self, node: Node) {
        let cast = node.cast.iter().map(|thread| node.position.name_of((*thread)?)).collect();
        if self.seen.insert((node.met, node.position.state.clone(), cast)) {
            self.bytes += 256 + 16 * (node.position.state.len() + node.cast.len());
            self.waiting.push((Reverse(node.cost), self.nodes.len()));
            self.nodes.push(Some(node));
        }
    }

    fn after(&mut self, node: &Node, cue: Cue, cost: i64) -> Option<Node> {
        let position = self.system.after(&node.position, cue)?;
        self.cues.push((cue, node.last_cue));
        self.bytes += size_of::<(Cue, Option<usize>)>();
        let last_cue = Some(self.cues.len() - 1);
        Some(Node { position, last_cue, met: node.met, cast: node.cast.clone(), cost: node.cost + cost })
    }

    fn stand_of(&mut self, node: &Node, thread: u32) -> Option<Stand> {
        self.system.stands(&node.position).into_iter().find(|stand| stand.thread == thread)
    }

    /// None where the thread has no operation, or one that would end the run.
    fn bearing(&mut self, stand: Stand) -> Option<Bearing> {
        self.lacked_fuel |= stand.lacks_fuel;
        let operation = stand.operation?;
        let is_last = stand.thread == 0 && (operation == Visible::Finish || stand.death.is_some());
        (!is_last || self.outlives_main).then(|| self.places.bearing(operation, stand.site, stand.origin))
    }

    /// What it costs to take the operation for the mark, if it can be taken for it.
    fn distance(&self, mark: &Mark, stand: Stand, operation: Visible) -> Option<i64> {
        let is_same_call =
            mark.call.as_deref().zip(self.places.call(stand.site)).is_none_or(|(one, other)| one == other);
        if !is_same_call || mark.line != self.places.line(stand.site.or(stand.origin)) {
            return None;
        }
        let is_part = || self.places.bearing(operation, stand.site, stand.origin) == Bearing::Part;
        match &mark.operation {
            Some(wanted) if wanted == operation.name() => Some(0),
            Some(_) => {
                (!mark.exact && operation != Visible::Abandoned && is_part()).then_some(OTHER_OPERATION)
            }
            None => (operation != Visible::Abandoned && is_part()).then_some(0),
        }
    }

    /// Offers each way in which one thread can go on and meet the node's next mark.
    fn meet(&mut self, node: &Node, guide: &Guide) {
        let mark = &guide.marks[node.met];
        let candidates: Vec<u32> = match node.cast[mark.thread as usize] {
            Some(thread) => vec![thread],
            None => {
                let threads = self.system.stands(&node.position).into_iter().map(|stand| stand.thread);
                threads.filter(|&thread| !node.cast.contains(&Some(thread))).collect()
            }
        };
        let ways: Vec<Vec<Node>> =
            candidates.into_iter().map(|thread| self.approach(node, mark, thread)).collect();
        // Of the threads that could be meant, the guide's numbers say which is likeliest.
        let mut earlier: Vec<u32> = (guide.marks[node.met..].iter())
            .filter(|other| other.thread < mark.thread && other.line == mark.line)
            .filter_map(|other| node.cast[other.thread as usize].is_none().then_some(other.thread))
            .collect();
        earlier.sort_unstable();
        earlier.dedup();
        let rank = if node.cast[mark.thread as usize].is_some() { 0 } else { earlier.len() };
        let ways: Vec<Vec<Node>> = ways.into_iter().filter(|nodes| !nodes.is_empty()).collect();
        let rank = rank.min(ways.len().saturating_sub(1));
        for (place, nodes) in ways.into_iter().enumerate() {
            let surcharge = OTHER_THREAD * place.abs_diff(rank).min(4) as i64;
            nodes.into_iter().for_each(|met| self.offer(Node { cost: met.cost + surcharge, ..met }));
        }
    }

    /// The nodes in which the thread has met the mark, by way of operations that are not exact.
    fn approach(&mut self, from: &Node, mark: &Mark, thread: u32) -> Vec<Node> {
        let (mut node, mut found) = (from.clone(), Vec::new());
        for _ in 0..LONGEST_APPROACH {
            let Some(stand) = self.stand_of(&node, thread) else { break };
            let bearing = self.bearing(stand);
            let own = bearing.and(stand.operation).map(|operation| (Cue::Act(thread), operation));
            for (cue, operation) in own.into_iter().chain([(Cue::Abandon(thread), Visible::Abandoned)]) {
                let Some(distance) = self.distance(mark, stand, operation) else { continue };
                let Some(mut met) = self.after(&node, cue, MARK_MET + distance) else { continue };
                (met.met, met.cast[mark.thread as usize]) = (met.met + 1, Some(thread));
                found.push(met.clone());
                if mark.operation.is_none() {
                    self.finish_call(met, stand, &mut found);
                }
                if distance == 0 {
                    return found;
                }
            }
            let cost = match bearing {
                Some(Bearing::Plumbing) => PLUMBING_ON_THE_WAY,
                Some(Bearing::Part) => STRAY_PLUMBING,
                Some(Bearing::Exact) | None => break,
            };
            let Some(next) = self.after(&node, Cue::Act(thread), cost) else { break };
            node = next;
        }
        found
    }

    /// A mark without an operation stands for any number of a call's operations.
    fn finish_call(&mut self, mut node: Node, first: Stand, found: &mut Vec<Node>) {
        let mut passed = FxHashSet::default();
        while let Some(stand) = self.stand_of(&node, first.thread)
            && stand.site == first.site
            && passed.len() < LONGEST_CALL
            && passed.insert(node.position.state.clone())
            && let Some(bearing @ (Bearing::Part | Bearing::Plumbing)) = self.bearing(stand)
            && stand.operation != Some(Visible::Primitive(Primitive::ThrowTo))
            && let Some(next) = self.after(&node, Cue::Act(first.thread), 0)
        {
            node = next;
            found.extend((bearing == Bearing::Part).then(|| node.clone()));
        }
    }

    /// Lets the library start its threads, and lets those and all masks and handlers go as far as they can.
    fn after_all_plumbing(&mut self, from: &Node) -> Option<Node> {
        let mut node = Node { cost: from.cost + ALL_PLUMBING, ..from.clone() };
        let mut passed = FxHashSet::default();
        while passed.insert(node.position.state.clone()) && passed.len() < LONGEST_CALL && !is_interrupted() {
            for stand in self.system.stands(&node.position) {
                let is_plumbing = match self.bearing(stand) {
                    Some(Bearing::Plumbing) => stand.death.is_none_or(|death| !death.is_failure_in_child()),
                    Some(Bearing::Part) => stand.operation == Some(Visible::Primitive(Primitive::Fork)),
                    _ => false,
                };
                if let Some(next) =
                    is_plumbing.then(|| self.after(&node, Cue::Act(stand.thread), 0)).flatten()
                {
                    node = next;
                }
            }
        }
        (node.last_cue != from.last_cue).then_some(node)
    }

    /// Offers each single step that the guide does not ask for. Past its end, and while main waits, any will do.
    fn stray(&mut self, node: &Node, is_past_end: bool) {
        let allows_exact = is_past_end && self.system.waits(&node.position).first() == Some(&Cue::Wait(0));
        let mut cues: Vec<(Cue, i64)> = Vec::new();
        for stand in self.system.stands(&node.position) {
            match self.bearing(stand) {
                Some(Bearing::Plumbing) => cues.push((Cue::Act(stand.thread), STRAY_PLUMBING)),
                Some(bearing) if bearing == Bearing::Part || allows_exact => {
                    cues.push((Cue::Act(stand.thread), STRAY_OPERATION))
                }
                _ => {}
            }
        }
        let lost = self.system.lost_threads(&node.position).into_iter().chain(node.position.condemned());
        cues.extend(lost.map(|thread| (Cue::Abandon(thread), STRAY_PLUMBING)));
        let asides =
            self.system.alternatives(&node.position).into_iter().chain(self.system.next_tick(&node.position));
        cues.extend(asides.map(|cue| (cue, STRAY_PLUMBING)));
        for (cue, cost) in cues {
            self.after(node, cue, cost).into_iter().for_each(|next| self.offer(next));
        }
    }

    fn try_to_end(&mut self, node: &Node, guide: &Guide) -> Option<(Vec<Cue>, Rehearsal)> {
        let is_by_main = guide.finale.is_none_or(|finale| finale.main);
        let dies = |stand: &Stand| {
            let is_failure = |death| stand.thread == 0 || Death::is_failure_in_child(death);
            matches!(guide.cause, Cause::Crash | Cause::Deadlock)
                && (stand.thread == 0) == is_by_main
                && stand.death.is_some_and(is_failure)
        };
        let stands = self.system.stands(&node.position);
        let deaths = stands.into_iter().filter(dies).map(|stand| self.after(node, Cue::Act(stand.thread), 0));
        let mut ends: Vec<Node> = deaths.flatten().collect();
        ends.extend((guide.cause != Cause::Crash).then(|| node.clone()));
        ends.into_iter().find_map(|end| {
            let earlier = |&index: &usize| self.cues[index].1;
            let mut cues: Vec<Cue> =
                std::iter::successors(end.last_cue, earlier).map(|it| self.cues[it].0).collect();
            cues.reverse();
            let (cues, run) = self.conclude(cues, &end.position, guide.cause, false)?;
            let finale = Finale::of_run(run.cause, &run.threads, run.failure.as_ref(), self.places);
            guide.finale.is_none_or(|wanted| finale == Some(wanted)).then_some((cues, run))
        })
    }

    /// Runs the steps, if they lead to the cause. `is_vouched` lets an ending pass that is too large to check.
    fn conclude(
        &mut self,
        mut cues: Vec<Cue>,
        end: &Position,
        cause: Cause,
        is_vouched: bool,
    ) -> Option<(Vec<Cue>, Rehearsal)> {
        let is_main_alive = self.system.stands(end).first().is_some_and(|stand| stand.thread == 0);
        if matches!(cause, Cause::Leak | Cause::Starvation) {
            cues.extend(self.system.waits(end));
        } else if matches!(cause, Cause::Deadlock | Cause::Livelock) && is_main_alive {
            let waits = if cause == Cause::Deadlock { self.system.waits(end) } else { Vec::new() };
            let is_possible = cause == Cause::Livelock || waits.first() == Some(&Cue::Wait(0));
            match is_possible.then(|| self.system.is_ending(end, cause))? {
                Answer::Yes => {}
                Answer::Unknown if is_vouched || cause == Cause::Livelock => {}
                _ => return None,
            }
            cues.extend(waits);
        }
        let Options { ref arguments, ref input, memory_bytes, .. } = *self.options;
        let (console, _) = Console::captured(arguments.clone(), input.clone());
        let mut machine =
            Machine::new(self.places.program, self.main, console, Limits { steps: u64::MAX, memory_bytes });
        machine.assume(self.system.host());
        let run = rehearse(machine, self.places.program, &cues, cause, None).ok()?;
        (run.cause == cause).then_some((cues, run))
    }
}
