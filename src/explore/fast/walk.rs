//! The program one visible operation at a time, with no reduction and with threads numbered as a run
//! numbers them. Unlike a run, it can go back to any position.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use rustc_hash::FxHashSet;

use super::expand::{buffered, standing};
use super::lost::Keeping;
use super::tables::{Alternative, Binding};
use super::time::next_deadline;
use super::{FastSystem, Rules};
use crate::core::{Primitive, SiteId};
use crate::explore::system::{Goal, Moves, Status, TransitionSystem};
use crate::explore::{Answer, Blocked, Cause};
use crate::runtime::{Death, FOR_EVER, Visible};
use crate::schedule::Cue;
use crate::vm::snapshot::{Name, Next, Obstacle, Step};

/// How far to look, to see that an ending is one.
const MOST_ENDING_STATES: usize = 50_000;
const LONGEST_ENDING_SEARCH: Duration = Duration::from_secs(5);
const NOT_A_THREAD: u32 = u32::MAX;

#[derive(Clone)]
pub struct Position {
    pub state: Vec<u8>,
    /// For each name, the number of its thread and where that was started.
    threads: Vec<(u32, Option<SiteId>)>,
    thread_count: u32,
    /// The threads that were lost when the last ones began to get their exceptions.
    condemned: Vec<u32>,
}

/// What a thread stands before.
#[derive(Clone, Copy)]
pub struct Stand {
    pub thread: u32,
    pub origin: Option<SiteId>,
    /// None if it waits for a value or computes for ever.
    pub operation: Option<Visible>,
    pub site: Option<SiteId>,
    pub death: Option<Death>,
    pub lacks_fuel: bool,
}

impl Position {
    pub fn condemned(&self) -> impl Iterator<Item = u32> {
        self.condemned.iter().copied()
    }

    pub fn name_of(&self, thread: u32) -> Option<Name> {
        let name = self.threads.iter().position(|&(number, _)| number == thread && number != NOT_A_THREAD)?;
        Some(name as Name)
    }
}

impl FastSystem {
    fn walking_rules(&self) -> Rules {
        Rules { goal: Goal::Convergence, uses_symmetry: false, drops_strangers: false, ..self.rules }
    }

    pub fn first_position(&mut self) -> Position {
        self.expanders[0].next.copy_from(&self.first);
        let mut threads = vec![(NOT_A_THREAD, None); self.first.entities.len()];
        threads[self.rules.main() as usize].0 = 0;
        self.settle(Position { state: Vec::new(), threads, thread_count: 1, condemned: Vec::new() })
    }

    /// In order of creation.
    pub fn stands(&mut self, position: &Position) -> Vec<Stand> {
        let (expander, learner) = (&mut self.expanders[0], &self.learner);
        expander.decode(&learner.tables, &position.state);
        expander.list_threads(&learner.tables);
        let stand = |&name: &Name| {
            let ((thread, origin), (next, _)) =
                (position.threads[name as usize], standing(&learner.tables, &expander.world, name));
            let may_begin_effect = next == Next::Await && learner.stepper.host().tracks.thunks;
            let operation = next
                .operation()
                .or(may_begin_effect.then_some(Visible::Primitive(Primitive::UnsafePerformIo)));
            let death = if let Next::Die(death) = next { Some(death) } else { None };
            let (site, lacks_fuel) =
                (learner.stepper.site(expander.world.shape(name)), next == Next::Undecided(Obstacle::Fuel));
            Stand { thread, origin, operation, site, death, lacks_fuel }
        };
        let mut stands: Vec<Stand> = expander.threads.iter().map(stand).collect();
        stands.sort_unstable_by_key(|stand| stand.thread);
        stands
    }

    /// The cue that moves the virtual clock to the next deadline.
    pub fn next_tick(&mut self, position: &Position) -> Option<Cue> {
        self.expanders[0].decode(&self.learner.tables, &position.state);
        next_deadline(&self.learner.tables, &self.expanders[0].world).map(Cue::Pass)
    }

    /// A cue for each write that has not reached memory, and for each value that a thread may draw.
    pub fn alternatives(&mut self, position: &Position) -> Vec<Cue> {
        self.expanders[0].decode(&self.learner.tables, &position.state);
        let (tables, world) = (&self.learner.tables, &self.expanders[0].world);
        let of_thread = |name: Name| {
            let thread = position.threads[name as usize].0;
            let draws = standing(tables, world, name).0.answers();
            let flushes = (0..buffered(tables, world, name)).map(move |index| Cue::Flush(thread, index));
            flushes.chain((0..draws).map(move |index| Cue::Draw(thread, index)))
        };
        world.all_names().flat_map(of_thread).collect()
    }

    /// None if the thread cannot do that now.
    pub fn after(&mut self, from: &Position, cue: Cue) -> Option<Position> {
        if let Cue::Pass(_) = cue {
            self.next_tick(from).filter(|&due| due == cue)?;
            self.expanders[0].begin_move();
            self.expanders[0].advance_clock(&mut self.learner, &self.rules)?;
            return Some(self.settle(from.clone()));
        }
        let (name, mut position) = (from.name_of(cue.thread())?, from.clone());
        match cue {
            Cue::Act(_) | Cue::Flush(..) | Cue::Draw(..) => position.condemned.clear(),
            Cue::Abandon(thread) => {
                position.condemned.extend(self.lost_threads(from));
                position.condemned.extract_if(.., |&mut other| other == thread).last()?;
            }
            Cue::Wait(_) | Cue::Pass(_) => return None,
        }
        let (expander, learner) = (&mut self.expanders[0], &mut self.learner);
        expander.decode(&learner.tables, &from.state);
        expander.next.copy_from(&expander.world);
        let (mut binding, site) = (Binding::default(), learner.stepper.site(expander.world.shape(name)));
        let (world, globals) = (&expander.world, self.rules.globals);
        match cue {
            Cue::Abandon(_) => binding.find_abandonment(learner, world, globals, name)?,
            Cue::Flush(_, index) => {
                binding.find_alternative(learner, world, globals, name, Alternative::Flush(index))?
            }
            Cue::Draw(_, index) => {
                (index < standing(&learner.tables, world, name).0.answers()).then_some(())?;
                binding.find_alternative(learner, world, globals, name, Alternative::Draw(index))?
            }
            _ => binding.find(learner, world, globals, name)?,
        }
        let Step::Moves(effect) = learner.tables.step(&binding) else { return None };
        // A thread that only spins has no visible operation.
        if effect.writes.is_empty() {
            return None;
        }
        expander.next.apply(effect, &mut binding.names);
        position.threads.resize(expander.next.entities.len(), (NOT_A_THREAD, None));
        if let Some(spawned) = effect.spawned {
            position.threads[binding.names[spawned as usize] as usize] = (position.thread_count, site);
            position.thread_count += 1;
        }
        Some(self.settle(position))
    }

    /// Takes the steps that only compute, and gives the position for the expander's next world.
    fn settle(&mut self, mut position: Position) -> Position {
        let rules = self.walking_rules();
        let (expander, learner, mut binding) =
            (&mut self.expanders[0], &mut self.learner, Binding::default());
        for name in expander.next.all_names() {
            let mut passed = FxHashSet::default();
            while let Next::Compute | Next::Await | Next::READ_LAZILY =
                standing(&learner.tables, &expander.next, name).0
                && passed.insert((expander.next.shape(name), expander.next.names_of(name).to_vec()))
                && binding.find(learner, &expander.next, rules.globals, name).is_some()
                && let Step::Moves(effect) = learner.tables.step(&binding)
                && !effect.acts
            {
                expander.next.apply(effect, &mut binding.names);
            }
        }
        position.state.clear();
        expander.encode(learner, &rules, &mut position.state);
        let thread_of =
            |&old: &Name| position.threads.get(old as usize).copied().unwrap_or((NOT_A_THREAD, None));
        position.threads = expander.canonicaliser.order.iter().map(thread_of).collect();
        position
    }

    /// Gives the blocked threads, and whether main is lost for good.
    fn assess(&mut self, position: &Position) -> (Vec<Name>, bool) {
        let (rules, expander) = (self.walking_rules(), &mut self.expanders[0]);
        expander.decode(&self.learner.tables, &position.state);
        expander.list_threads(&self.learner.tables);
        let is_main_doomed = expander.assess(&mut self.learner, &rules).is_some_and(|it| it.is_main_doomed);
        let Keeping { blocked, mourners, .. } = &expander.keeping;
        (blocked.iter().copied().filter(|thread| !mourners.contains(thread)).collect(), is_main_doomed)
    }

    /// Those that the model lets get an exception, and the weak pointers whose keys are dead.
    pub fn lost_threads(&mut self, position: &Position) -> Vec<u32> {
        if self.rules.blocked == Blocked::Never && !self.uses(Primitive::NewWeak) {
            return Vec::new();
        }
        self.assess(position);
        let (expander, rules) = (&mut self.expanders[0], self.rules);
        let (mut lost, due) = expander.keeping.lost(&expander.world, rules.globals, &expander.threads);
        lost.retain(|&name| {
            rules.blocked == Blocked::All || rules.blocked == Blocked::Children && name != rules.main()
        });
        lost.into_iter().chain(due).map(|name| position.threads[name as usize].0).collect()
    }

    /// A cue for each blocked thread, main first.
    pub fn waits(&mut self, position: &Position) -> Vec<Cue> {
        let blocked = self.assess(position).0.into_iter();
        let (tables, world) = (&self.learner.tables, &self.expanders[0].world);
        let blocked = blocked.chain(
            world.all_names().filter(|&name| standing(tables, world, name).0 == Next::Sleep(FOR_EVER)),
        );
        let mut numbers: Vec<u32> = blocked.map(|name| position.threads[name as usize].0).collect();
        numbers.sort_unstable();
        numbers.into_iter().map(Cue::Wait).collect()
    }

    pub fn follow(&mut self, cues: &[Cue]) -> Option<Position> {
        let first = self.first_position();
        cues.iter().try_fold(first, |position, &cue| self.after(&position, cue))
    }

    pub fn waits_after(&mut self, cues: &[Cue]) -> Option<Vec<Cue>> {
        self.follow(cues).map(|end| self.waits(&end))
    }

    /// Whether the position is a deadlock, or for any other cause, a livelock.
    pub fn is_ending(&mut self, position: &Position, cause: Cause) -> Answer {
        if cause == Cause::Deadlock && self.assess(position).1 {
            return Answer::Yes;
        }
        self.initial(Goal::Convergence);
        let began = Instant::now();
        let mut seen = FxHashSet::from_iter([position.state.clone()]);
        let (mut waiting, mut answer) = (VecDeque::from([position.state.clone()]), Answer::Yes);
        // From both ends, since what would move main may be near or far.
        while let Some(state) = if seen.len() % 2 == 0 { waiting.pop_front() } else { waiting.pop_back() } {
            let mut moves = Moves::default();
            let expansion = self.expand(&state, false, &mut moves);
            match expansion.status {
                Status::Running | Status::Exempt => {}
                Status::Stuck if cause == Cause::Deadlock => {}
                Status::Open(_) => answer = Answer::Unknown,
                Status::Stuck | Status::Target | Status::Crashed => return Answer::No,
            }
            for (step, next) in expansion.moves.map(|index| moves.get(index)) {
                if step.is_by_main && cause == Cause::Deadlock {
                    return Answer::No;
                } else if seen.insert(next.to_vec()) {
                    waiting.push_back(next.to_vec());
                }
            }
            if seen.len() > MOST_ENDING_STATES || began.elapsed() > LONGEST_ENDING_SEARCH {
                return Answer::Unknown;
            }
        }
        answer
    }
}
