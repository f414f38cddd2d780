//! Interned identifiers, which copy, compare and hash in constant time.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{LazyLock, Mutex, PoisonError};

use hashbrown::HashSet;
use rustc_hash::FxBuildHasher;

#[derive(Clone, Copy, Eq)]
pub struct Name(&'static str);

/// Room for the names that every program loads.
const USUAL_COUNT: usize = 3000;

static INTERNED: LazyLock<Mutex<HashSet<&'static str, FxBuildHasher>>> =
    LazyLock::new(|| Mutex::new(HashSet::with_capacity_and_hasher(USUAL_COUNT, FxBuildHasher)));

impl Name {
    pub fn new(text: &str) -> Name {
        Name::interned(text, || Box::leak(text.into()))
    }

    /// The same name as `new` gives, without a copy of the text.
    pub fn of_static(text: &'static str) -> Name {
        Name::interned(text, || text)
    }

    fn interned(text: &str, keep: impl FnOnce() -> &'static str) -> Name {
        let mut interned = INTERNED.lock().unwrap_or_else(PoisonError::into_inner);
        Name(interned.get_or_insert_with(&Text(text), |_| keep()))
    }

    pub fn as_str(self) -> &'static str {
        self.0
    }
}

impl PartialEq for Name {
    fn eq(&self, other: &Name) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Hash for Name {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_usize(self.0.as_ptr() as usize);
    }
}

impl Ord for Name {
    fn cmp(&self, other: &Name) -> Ordering {
        self.0.cmp(other.0)
    }
}

impl PartialOrd for Name {
    fn partial_cmp(&self, other: &Name) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Name {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(self.0)
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

/// Finds a kept text by one that lives less long.
#[derive(Hash)]
struct Text<'t>(&'t str);

impl hashbrown::Equivalent<&'static str> for Text<'_> {
    fn equivalent(&self, kept: &&'static str) -> bool {
        self.0 == *kept
    }
}
