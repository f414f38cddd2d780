//! Tells apart threads that are alike by the company that they keep.
//!
//! A group is what hangs together without the entities that already have their names: a client, its timer and its
//! racers, say. If like threads are sorted by their groups, then swapping two whole groups gives the same form.

use super::world::World;
use crate::vm::snapshot::Name;

#[derive(Default)]
pub struct Groups {
    /// For each entity, one in its group with a lower name, or itself.
    leaders: Vec<Name>,
    /// For each leader, a hash of its group that does not depend on the old names.
    sums: Vec<u32>,
}

impl Groups {
    #[inline(always)]
    pub fn forget(&mut self) {
        self.leaders.clear();
    }

    #[inline(never)]
    pub fn find_once(&mut self, world: &World, new_name: impl Fn(Name) -> Option<Name>) {
        if !self.leaders.is_empty() {
            return;
        }
        self.leaders.extend(world.all_names());
        self.sums.clear();
        self.sums.resize(world.entities.len(), 0);
        for member in world.all_names().filter(|&name| new_name(name).is_none()) {
            let mut hash = mixed(world.shape(member).0);
            for &held in world.names_of(member) {
                hash = mixed(hash ^ new_name(held).map_or(world.shape(held).0 << 16, u32::from));
                if new_name(held).is_none() {
                    self.unite(member, held);
                }
            }
            let leader = usize::from(self.leader(member));
            self.sums[leader] = self.sums[leader].wrapping_add(hash);
        }
    }

    /// Like groups are kept in one order too, so that their members stay together.
    pub fn key(&self, member: Name) -> (u32, Name) {
        let leader = self.leader(member);
        (self.sums[usize::from(leader)], leader)
    }

    fn leader(&self, mut member: Name) -> Name {
        while self.leaders[usize::from(member)] != member {
            member = self.leaders[usize::from(member)];
        }
        member
    }

    fn unite(&mut self, one: Name, other: Name) {
        let ends = [one, other].map(|member| self.leader(member));
        let (leader, joining) = (ends[0].min(ends[1]), ends[0].max(ends[1]));
        if leader != joining {
            let sum = std::mem::take(&mut self.sums[usize::from(joining)]);
            self.sums[usize::from(leader)] = self.sums[usize::from(leader)].wrapping_add(sum);
        }
        [one, other, joining].into_iter().for_each(|member| self.leaders[usize::from(member)] = leader);
    }
}

fn mixed(number: u32) -> u32 {
    let product = number.wrapping_add(1).wrapping_mul(0x9e37_79b9);
    product ^ product >> 15
}
