//! A parent that only waits for all its children need not tell them apart.
//!
//! Say that a thread will take from several MVars in a row, do nothing else until it has them all, and keep
//! neither them nor what they held. If each is filled once and used by nobody else, no thread can tell in which
//! order they are taken. So they are sorted by the threads that will fill them, and those by symmetry.
//!
//! The order does matter if another thread has taken or read one of them, since the parent may never get to it.
//! It also decides whether the parent is lost when only some of the children are. Both are breaches.

use super::Rules;
use super::canonical::{Canonicaliser, Joined};
use super::expand::Expander;
use super::tables::{Knowledge, Learner};
use super::world::World;
use crate::core::Primitive;
use crate::explore::Blocked;
use crate::runtime::Visible;
use crate::vm::snapshot::{Filling, Mask, Name, Next, Piece, Role, Shape, Step};

const TAKE: Next = Next::Act(Visible::Primitive(Primitive::TakeMVar));
const LONGEST_JOIN: usize = 32;

impl Expander {
    /// Of `next`, for the canonicaliser.
    #[inline(always)]
    pub fn list_joined(&mut self, knowledge: &mut impl Knowledge, rules: &Rules) -> Option<()> {
        self.canonicaliser.joined.clear();
        if rules.sorts_joins {
            list_joined(&self.next, knowledge, &mut self.canonicaliser.joined)
        } else {
            Some(())
        }
    }

    /// After `assess`.
    pub fn is_join_breached(&mut self, knowledge: &mut impl Knowledge, rules: &Rules) -> Option<bool> {
        let Expander { world, threads, keeping, canonicaliser: Canonicaliser { joined, .. }, .. } = self;
        joined.clear();
        list_joined(world, knowledge, joined)?;
        if joined.iter().any(|it| knowledge.tables().filling(world.shape(it.variable)) == Filling::Used) {
            return Some(true);
        } else if rules.blocked == Blocked::Never {
            return Some(false);
        }
        // A main that gets no exception never moves again, in whichever order it takes.
        joined.retain(|it| it.parent != rules.main() || rules.blocked == Blocked::All);
        joined.retain(|it| knowledge.tables().filling(world.shape(it.variable)) == Filling::Awaited);
        Some(joined.chunk_by(|one, next| one.parent == next.parent).any(|join| {
            let is_kept = keeping.kept_without(join[0].parent, world, rules.globals, threads);
            !join.iter().all(|it| is_kept[it.variable as usize])
        }))
    }
}

#[inline]
fn list_joined(world: &World, knowledge: &mut impl Knowledge, joined: &mut Vec<Joined>) -> Option<()> {
    for parent in world.all_names() {
        let (shape, names) = (world.shape(parent), world.names_of(parent));
        if names.len() < 2
            || !matches!(
                knowledge.tables().role(shape),
                Role::Thread { next: TAKE, may_move: true, place: None, .. }
            )
        {
            continue;
        } else if !knowledge.tables().joins.contains_key(&shape) {
            knowledge.learn_join(shape, names.len())?;
        }
        let tables = knowledge.tables();
        let places = tables.joins.get(&shape)?.iter().map(|&place| Joined {
            parent,
            place,
            variable: names[place],
            start: 0,
        });
        joined.extend(places.take_while(|it| tables.filling(world.shape(it.variable)) != Filling::Other));
    }
    Some(())
}

impl Learner {
    /// The places among its names that a thread of this shape takes from in that way, in order.
    pub fn join_of(&mut self, shape: Shape, name_count: usize) -> Vec<usize> {
        let own = self.stepper.global_count as Name;
        let mut piece = Piece { shape, names: (own + 1..).take(name_count).collect() };
        let (content, mut places) = (own + 1 + name_count as Name, Vec::new());
        let first_mask = self.exposure(shape);
        while places.len() < LONGEST_JOIN
            && self.exposure(piece.shape) == first_mask
            && let Some((taken, later)) = self.after_take(own, piece, content)
        {
            places.push(usize::from(taken - own - 1));
            piece = later;
        }
        self.note_new_shapes();
        if places.len() > 1 { places } else { Vec::new() }
    }

    /// An exception must do the same at each take. Between two that agree in this, no handler changes unseen.
    fn exposure(&self, shape: Shape) -> Option<(Mask, bool)> {
        let Role::Thread { mask, is_masking, .. } = self.stepper.role(shape) else { return None };
        self.stepper.has_throw_to().then_some((mask, is_masking))
    }

    fn after_take(&mut self, own: Name, piece: Piece, content: Name) -> Option<(Name, Piece)> {
        let (mut pieces, name_count) = (vec![(own, piece)], usize::from(content) + 1);
        matches!(self.stepper.role(pieces[0].1.shape), Role::Thread { next: TAKE, .. }).then_some(())?;
        let Step::Needs(taken) = self.stepper.step(&pieces, name_count) else { return None };
        pieces.push((taken, self.stepper.sample_mvar(content)));
        let Step::Moves(effect) = self.stepper.step(&pieces, name_count) else { return None };
        let (_, later) = effect.writes.into_iter().find(|(name, _)| *name == own)?;
        let is_kept = later.names.contains(&taken) || later.names.contains(&content);
        // A thread that is not kept whole may still hold them, and a new variable may.
        let is_whole = matches!(
            self.stepper.role(later.shape),
            Role::Thread { next: Next::Act(_) | Next::Print | Next::Finish, .. }
        );
        (taken > own && !is_kept && is_whole && effect.created == 0).then_some((taken, later))
    }
}
