//! Weak pointers and their finalisers. Only a major collection finds that a key has died.

use std::mem::take;

use crate::vm::Machine;
use crate::vm::heap::Evacuator;
use crate::vm::heap::value::{Kind, Value};
use crate::vm::observe::inspect::RUNTIME_SERIAL;
use crate::vm::search::mourn::has_identity;

const KEY: usize = 0;
pub const VALUE: usize = 1;
/// As `Primitive::NewWeak` takes it.
pub const FINALISER: usize = 2;
/// With more pointers than this, and twice what were last alive, the dead ones are looked for.
const FIRST_SWEEP: usize = 10_000;

#[derive(Default)]
pub struct Weaks {
    /// In order of creation. The first `old_count` are known to be old.
    pointers: Vec<Value>,
    old_count: usize,
    last_alive: usize,
    /// In a major collection, the pointers whose keys have not been reached yet.
    doubtful: Vec<Value>,
    /// Actions that wait for a thread.
    finalisers: Vec<Value>,
    pub has_immortal: bool,
}

impl Weaks {
    pub fn is_empty(&self) -> bool {
        self.pointers.is_empty()
    }

    pub fn is_sweep_due(&self) -> bool {
        self.pointers.len() > FIRST_SWEEP.max(2 * self.last_alive)
    }

    pub fn has_finalisers(&self) -> bool {
        !self.finalisers.is_empty()
    }

    /// Treats the pointers themselves as roots.
    pub fn begin_collection(&mut self, evacuator: &mut Evacuator, is_major: bool) {
        self.finalisers.iter_mut().for_each(|action| _ = evacuator.update(action));
        let first = if is_major { 0 } else { self.old_count };
        self.pointers[first..].iter_mut().for_each(|weak| _ = evacuator.update(weak));
        let young = self.pointers[first..].iter().position(|&weak| evacuator.is_young(weak));
        self.old_count = young.map_or(self.pointers.len(), |young| first + young);
        if is_major {
            self.doubtful = self.pointers.clone();
        }
    }

    /// Keeps what belongs to the keys that have been reached. Says whether there were any.
    pub fn keep_reached(&mut self, evacuator: &mut Evacuator) -> bool {
        let before = self.doubtful.len();
        self.doubtful.retain(|&weak| {
            let is_missed = evacuator.has_missed(weak.field(KEY));
            if !is_missed {
                evacuator.keep_fields(weak);
            }
            is_missed
        });
        self.doubtful.len() < before
    }

    /// Ends a major collection. The newest finaliser runs first, as in GHC.
    pub fn bury(&mut self, evacuator: &mut Evacuator) {
        for weak in take(&mut self.doubtful).into_iter().rev() {
            self.finalisers.extend(collectors_finaliser(kill(weak), |value| evacuator.moved(value)));
        }
        self.pointers.retain(|&weak| is_alive(weak));
        (self.old_count, self.last_alive) = (0, self.pointers.len());
    }
}

/// `follow` gives the object that a field now stands for.
pub fn collectors_finaliser(field: Value, mut follow: impl FnMut(Value) -> Value) -> Option<Value> {
    let finalisers = Some(follow(field)).filter(|finalisers| finalisers.is_object())?;
    let pair = follow(finalisers.field(0));
    Some(follow(pair.field(1)))
}

fn is_alive(weak: Value) -> bool {
    weak.field(KEY) != Value::EMPTY
}

/// Gives the finaliser.
pub fn kill(weak: Value) -> Value {
    let finaliser = weak.field(FINALISER);
    weak.initialise(KEY, Value::EMPTY);
    weak.initialise(VALUE, Value::UNIT);
    weak.initialise(FINALISER, Value::UNIT);
    finaliser
}

impl Machine {
    pub(in crate::vm) fn new_weak(&mut self, fields: [Value; 3]) -> Value {
        if self.is_scripted() && has_identity(fields[KEY]) {
            return self.start_mourner(fields);
        } else if self.is_scripted() {
            // It keeps its key alive.
            self.weaks.has_immortal = true;
            return self.heap.object(Kind::Array, 0, &fields);
        }
        let weak = self.heap.object(Kind::Weak, 0, &fields);
        self.weaks.pointers.push(weak);
        weak
    }

    pub(in crate::vm) fn read_weak(&mut self, weak: Value) -> Value {
        if is_alive(weak) { self.heap.constructor(1, &[weak.field(VALUE)]) } else { Value::UNIT }
    }

    /// Gives each a thread. Says whether there were any.
    pub(in crate::vm) fn start_finalisers(&mut self) -> bool {
        let finalisers = take(&mut self.weaks.finalisers);
        for &action in &finalisers {
            self.spawn(action, Value::UNIT, Value::token(None), RUNTIME_SERIAL);
        }
        !finalisers.is_empty()
    }
}
