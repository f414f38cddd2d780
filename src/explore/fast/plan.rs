//! Which moves a state has, and which of them need be tried.

use super::Rules;
use super::assess::{Assessment, Stance};
use super::choice::Choice;
use super::expand::{Expander, MOST_THREADS, buffered, standing};
use super::queues::Queueing;
use super::stubborn::Choosing;
use super::tables::{Alternative, Knowledge, Tables};
use crate::explore::Blocked;
use crate::explore::system::{Clock, Goal, Status};
use crate::vm::snapshot::{Breach, MOST_NAMES, Next, Obstacle, Step};

pub struct Plan {
    pub status: Status,
    pub is_reduced: bool,
    pub clock: Clock,
}

impl Expander {
    /// Lists the moves of `world` in `choices`. None if the knowledge falls short.
    #[inline]
    pub fn plan(&mut self, knowledge: &mut impl Knowledge, rules: &Rules, may_reduce: bool) -> Option<Plan> {
        let without_moves = |status| Some(Plan { status, is_reduced: false, clock: Clock::Still });
        self.choices.clear();
        self.list_threads(knowledge.tables());
        if self.world.entities.len() > MOST_NAMES / 2 || self.threads.len() > MOST_THREADS {
            return without_moves(Status::Open(Obstacle::Names));
        } else if self
            .threads
            .iter()
            .all(|&thread| matches!(standing(knowledge.tables(), &self.world, thread).0, Next::Mourn))
        {
            return without_moves(Status::Target);
        }
        let mut found = self.assess(knowledge, rules)?;
        if may_reduce && found.is_any_leaving {
            self.put_off_ends(knowledge.tables(), rules, &found);
        }
        if may_reduce && found.is_any_lock_held {
            self.wait_for_owners(knowledge.tables());
        }
        if rules.sorts_joins && self.is_join_breached(knowledge, rules)? {
            found.note(Obstacle::Breach(Breach::Join));
        }
        let tables = knowledge.tables();
        if rules.queueing == Queueing::AtAnyPoint {
            self.enable_queueing();
        }
        let needs_main = matches!(rules.goal, Goal::Convergence | Goal::Fairness | Goal::Outcomes);
        let may_reduce = may_reduce && rules.uses_stubborn_sets && !found.has_undecided && !found.is_idle();
        let choosing = self.choose(
            tables,
            rules,
            needs_main && !tables.has_immortal_key && !rules.is_hopeful,
            may_reduce,
        );
        if choosing == Choosing::Stuck {
            return without_moves(Status::Stuck);
        }
        self.plan_ending(rules, &mut found);
        self.plan_steps(tables, rules);
        if choosing == Choosing::All {
            self.choices.extend((0..self.keeping.sets.len() as u32).map(Choice::Abandon));
        }
        if !self.unqueued.is_empty() {
            self.plan_queueing(tables, rules, found.is_idle());
        }
        let clock = match found.has_sleepers {
            false => Clock::Still,
            true if found.is_idle() && self.unqueued.is_empty() => Clock::Ticks,
            true => Clock::Held,
        };
        self.choices.extend((clock == Clock::Ticks).then_some(Choice::Tick));
        if rules.is_hopeful
            && rules.goal == Goal::Convergence
            && matches!(standing(tables, &self.world, rules.main()).0, Next::Finish)
        {
            self.surplus += (self.choices.len() * self.world.entities.len()) as u64;
        }
        Some(Plan { status: found.status, is_reduced: choosing == Choosing::Some, clock })
    }

    #[inline(always)]
    fn plan_ending(&mut self, rules: &Rules, found: &mut Assessment) {
        match rules.goal {
            Goal::Convergence | Goal::Fairness if found.is_main_doomed => self.choices.push(Choice::Doom),
            Goal::Failure if found.is_main_doomed && rules.blocked == Blocked::All => {
                self.choices.push(Choice::Doom)
            }
            Goal::Quiet if self.threads[0] == rules.main() && found.status == Status::Running => {
                found.status = Status::Exempt
            }
            _ => {}
        }
    }

    #[inline(always)]
    fn plan_steps(&mut self, tables: &Tables, rules: &Rules) {
        for ((&thread, binding), outlook) in self.threads.iter().zip(&self.bindings).zip(&self.outlooks) {
            if outlook.stance != Stance::Enabled {
                continue;
            } else if tables.digest(binding).is_ordinary || matches!(tables.step(binding), Step::Moves(_)) {
                self.choices.push(Choice::Step(thread));
            } else if let Next::Draw { count, .. } = standing(tables, &self.world, thread).0 {
                self.choices.extend((0..count).map(|index| Choice::Other(thread, Alternative::Draw(index))));
            }
        }
        for &thread in self.threads.iter().filter(|_| rules.has_buffers) {
            let writes = 0..buffered(tables, &self.world, thread);
            self.choices.extend(writes.map(|index| Choice::Other(thread, Alternative::Flush(index))));
        }
    }
}
