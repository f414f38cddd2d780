//! Constants: immortal objects, made once for each distinct content.
//!
//! Equal constants have equal addresses, so the explorer compares and stores them as single words.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::space::Space;
use super::value::{Header, Value};

pub struct Statics {
    space: Space,
    table: HashTable<(u64, Value)>,
}

impl Statics {
    pub fn new() -> Statics {
        Statics { space: Space::new(), table: HashTable::new() }
    }

    /// The object must be evaluated, and each field that is a value must be a constant.
    pub fn intern(&mut self, header: Header, fields: &[Value]) -> Value {
        let header = Header(header.without_flags().0 | Header::STATIC);
        let hash = FxBuildHasher.hash_one((header.0, fields));
        let is_same =
            |(_, known): &(u64, Value)| known.header() == header && known.fields().eq(fields.iter().copied());
        if let Some(&(_, known)) = self.table.find(hash, is_same) {
            return known;
        }
        let object = super::build(self.space.allocate(1 + fields.len()), header, fields.iter().copied());
        self.table.insert_unique(hash, (hash, object), |(hash, _)| *hash);
        object
    }

    pub fn bytes(&self) -> usize {
        self.space.words() * 8 + self.table.allocation_size()
    }
}

pub fn is_constant(value: Value) -> bool {
    !value.is_object() || value.header().is_static()
}
