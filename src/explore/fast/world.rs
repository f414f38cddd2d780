//! A state while it is worked on: for each thread and variable, its shape and the names that it holds.

use crate::explore::varint;
use crate::vm::snapshot::{Effect, Name, Piece, Shape};

/// A name is a position in `entities`: first the global variables, then main, then the rest.
#[derive(Default)]
pub struct World {
    pub entities: Vec<Entity>,
    names: Vec<Name>,
}

#[derive(Clone, Copy)]
pub struct Entity {
    pub shape: Shape,
    start: u32,
    end: u32,
}

impl World {
    pub fn from_pieces(mut pieces: Vec<(Name, Piece)>) -> World {
        pieces.sort_by_key(|(name, _)| *name);
        let mut world = World::default();
        for (_, piece) in pieces {
            let entity = world.entity(piece.shape, piece.names.into_iter());
            world.entities.push(entity);
        }
        world
    }

    /// The wiring has, for each entity, how many names it holds and then those.
    pub fn decode(&mut self, wiring: &[Name], mut shapes: &[u8]) {
        self.names.clear();
        self.names.extend_from_slice(wiring);
        let (count, mut end) = (shapes.iter().filter(|&&byte| varint::is_last(byte)).count(), 0);
        self.entities.resize(count, Entity { shape: Shape(0), start: 0, end: 0 });
        for entity in &mut self.entities {
            let start = end + 1;
            end = start + u32::from(wiring[end as usize]);
            *entity = Entity { shape: Shape(varint::read(&mut shapes)), start, end };
        }
    }

    pub fn copy_from(&mut self, other: &World) {
        self.entities.clone_from(&other.entities);
        self.names.clone_from(&other.names);
    }

    #[inline(always)]
    pub fn shape(&self, name: Name) -> Shape {
        self.entities[name as usize].shape
    }

    #[inline(always)]
    pub fn names_of(&self, name: Name) -> &[Name] {
        let entity = self.entities[name as usize];
        &self.names[entity.start as usize..entity.end as usize]
    }

    /// How many names all the entities hold, in a world that has been decoded and not changed.
    #[inline(always)]
    pub fn holdings(&self) -> usize {
        self.names.len() - self.entities.len()
    }

    #[inline]
    pub fn is_held(&self, name: Name) -> bool {
        self.all_names().any(|holder| self.names_of(holder).contains(&name))
    }

    pub fn all_names(&self) -> std::ops::Range<Name> {
        0..self.entities.len() as Name
    }

    #[inline]
    fn entity(&mut self, shape: Shape, names: impl Iterator<Item = Name>) -> Entity {
        let start = self.names.len() as u32;
        self.names.extend(names);
        Entity { shape, start, end: self.names.len() as u32 }
    }

    /// `names` gives the world's name for each of the step's, and gains the new ones.
    #[inline]
    pub fn apply(&mut self, effect: &Effect, names: &mut Vec<Name>) {
        for _ in 0..effect.created {
            names.push(self.entities.len() as Name);
            self.entities.push(Entity { shape: Shape(0), start: 0, end: 0 });
        }
        for (name, piece) in &effect.writes {
            let entity = self.entity(piece.shape, piece.names.iter().map(|&held| names[held as usize]));
            self.entities[names[*name as usize] as usize] = entity;
        }
    }
}
