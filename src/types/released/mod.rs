//! The library as version 0.1 had it. A program that fails with today's, as it does in GHC, may pass with that.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::scope::Names;
use crate::source::Name;

/// The modules whose types have changed, and where the old ones are.
const CHANGED: [(&str, &str); 4] = [
    ("Control.Arrow", "Chf.Released.Arrow"),
    ("Data.IntMap", "Chf.Released.IntMap"),
    ("Data.IntMap.Strict", "Chf.Released.StrictIntMap"),
    ("Data.IntSet", "Chf.Released.IntSet"),
];

/// Each module at the start of a line, and then the names that it had. It never changes.
const EXPORTS: &str = include_str!("exports.txt");

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Edition {
    #[default]
    Current,
    /// Also the current one, once the program has met something that may differ in the released one.
    CurrentInDoubt,
    Released,
}

impl Edition {
    /// The module of the library that a program means by this name.
    pub(super) fn module(&mut self, name: &str) -> Name {
        match CHANGED.iter().find(|(changed, _)| *changed == name) {
            Some((_, old)) if *self == Edition::Released => return Name::new(old),
            Some(_) => self.doubt(),
            None => {}
        }
        Name::new(name)
    }

    pub(super) fn doubt(&mut self) {
        if *self == Edition::Current {
            *self = Edition::CurrentInDoubt;
        }
    }

    /// What a program sees of the exports of one of the library's modules.
    pub(super) fn visible(self, module: Name, exports: Rc<Names>) -> Rc<Names> {
        if self != Edition::Released {
            return exports;
        }
        let mut lines = EXPORTS.lines().skip_while(|line| line.split(' ').next() != Some(module.as_str()));
        let Some(first) = lines.next() else { return exports };
        let entry = [first].into_iter().chain(lines.take_while(|line| line.starts_with(' ')));
        let names: FxHashSet<_> = entry.flat_map(str::split_whitespace).skip(1).collect();
        let released = exports.iter().filter(|((_, name), _)| names.contains(name.as_str()));
        Rc::new(released.map(|(&key, &entity)| (key, entity)).collect())
    }
}
