//! Copies of a polymorphic definition often differ only in their types, which the optimiser's language has dropped.
//! Only the first is then optimised, and the others become names for it.

use std::collections::hash_map::Entry;
use std::mem::{Discriminant, discriminant};

use rustc_hash::FxHashMap;

use super::facts::{Copying, Fact};
use super::ir::*;
use super::{Module, Traits};
use crate::core::Primitive;

/// By the spelling of a group, the first that was spelt so.
pub(super) type Twins = FxHashMap<Vec<Letter>, Vec<Global>>;

/// Code in prefix order. Two groups have the same letters only if they differ in nothing but their own names.
#[derive(PartialEq, Eq, Hash)]
pub(super) enum Letter {
    Traits(Traits),
    Object(Discriminant<Object>),
    Step(Discriminant<Step>),
    Tail(Discriminant<Tail>),
    Primitive(Primitive),
    /// A tag, a key, or the length of what follows.
    Number(i64),
    Binder {
        is_evaluated: bool,
    },
    /// By the order of binders, and the position in the group.
    Bound(usize),
    Member(usize),
    Free(Atom),
}

impl Module {
    /// For a group that has just been translated. Says whether it needs no optimising now.
    pub(super) fn merge_with_twin(&mut self, group: &[Global], twins: &mut Twins) -> bool {
        let Some(letters) = self.spell(group) else { return false };
        let earlier = match twins.entry(letters) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => {
                entry.insert(group.to_vec());
                return false;
            }
        };
        // Sharing a computation could show, in its effects or in who waits for it.
        let has_thunk = |&Global(twin): &Global| {
            self.traits[twin as usize].has_floated_thunks
                || matches!(self.definitions[twin as usize], Definition::Object(Object::Thunk(_)))
        };
        if earlier.iter().any(has_thunk) {
            return false;
        }
        for (&global, &twin) in group.iter().zip(&*earlier) {
            self.definitions[global.0 as usize] = Definition::Alias(Atom::Global(twin));
            self.publish(global, Copying::Never);
        }
        true
    }

    fn spell(&self, group: &[Global]) -> Option<Vec<Letter>> {
        let is_copy = |&global: &Global| {
            self.traits[global.0 as usize].template.is_some() && !self.is_replaceable(global)
        };
        if !group.iter().all(is_copy) {
            return None;
        }
        let members = group.iter().copied().zip(0..).collect();
        let mut speller =
            Speller { module: self, members, binders: FxHashMap::default(), letters: Vec::new() };
        for global in group {
            let Definition::Object(object) = &self.definitions[global.0 as usize] else { return None };
            speller.letters.push(Letter::Traits(self.traits[global.0 as usize]));
            speller.object(object);
        }
        Some(speller.letters)
    }
}

struct Speller<'a> {
    module: &'a Module,
    members: FxHashMap<Global, usize>,
    binders: FxHashMap<Local, usize>,
    letters: Vec<Letter>,
}

impl Speller<'_> {
    fn count(&mut self, count: usize) {
        self.letters.push(Letter::Number(count as i64));
    }

    fn bind(&mut self, local: Local) {
        self.binders.insert(local, self.binders.len());
        self.letters.push(Letter::Binder { is_evaluated: self.module.locals[local].is_evaluated });
    }

    fn bind_all(&mut self, locals: &[Local]) {
        self.count(locals.len());
        locals.iter().for_each(|&local| self.bind(local));
    }

    fn atom(&mut self, mut atom: Atom) {
        while let Some(&Fact::Alias(target)) = self.module.knowledge.fact(atom) {
            atom = target;
        }
        let own = match atom {
            Atom::Local(local) => self.binders.get(&local).copied().map(Letter::Bound),
            Atom::Global(global) => self.members.get(&global).copied().map(Letter::Member),
            Atom::Small(_) => None,
        };
        self.letters.push(own.unwrap_or(Letter::Free(atom)));
    }

    fn object(&mut self, object: &Object) {
        self.letters.push(Letter::Object(discriminant(object)));
        match object {
            Object::Thunk(body) => self.block(body),
            Object::Lambda(lambda) => self.lambda(lambda),
            Object::Construct(tag, fields) => {
                self.letters.push(Letter::Number((*tag).into()));
                self.count(fields.len());
                fields.iter().for_each(|&field| self.atom(field));
            }
        }
    }

    fn lambda(&mut self, Lambda { parameters, strict, body }: &Lambda) {
        self.bind_all(parameters);
        self.count(strict.len());
        strict.iter().for_each(|&position| self.count(position));
        self.block(body);
    }

    fn block(&mut self, Block { steps, tail }: &Block) {
        steps.iter().for_each(|step| self.step(step));
        self.letters.push(Letter::Tail(discriminant(tail)));
        self.count(tail.atoms().count());
        tail.atoms().for_each(|atom| self.atom(atom));
        match tail {
            Tail::Force(_) | Tail::Return(_) | Tail::Call(..) => {}
            Tail::Primitive(primitive, _) => self.letters.push(Letter::Primitive(*primitive)),
            Tail::Switch(_, arms, default) => {
                self.count(arms.len());
                self.count(default.iter().count());
                for Arm { key, fields, body } in arms {
                    self.letters.push(Letter::Number(*key));
                    self.bind_all(fields);
                    self.block(body);
                }
                default.iter().for_each(|body| self.block(body));
            }
            Tail::Join(label, join, body) => {
                self.bind(*label);
                self.lambda(join);
                self.block(body);
            }
            Tail::Jump(label, _) => self.atom(Atom::Local(*label)),
        }
    }

    fn step(&mut self, step: &Step) {
        self.letters.push(Letter::Step(discriminant(step)));
        match step {
            Step::Let(local, object) => {
                self.bind(*local);
                self.object(object);
            }
            Step::LetRec(group) => {
                self.count(group.len());
                group.iter().for_each(|(local, _)| self.bind(*local));
                group.iter().for_each(|(_, object)| self.object(object));
            }
            Step::Bind(local, inner) => {
                self.bind(*local);
                self.block(inner);
            }
            Step::Unpack(atom, tag, fields) => {
                self.atom(*atom);
                self.letters.push(Letter::Number((*tag).into()));
                self.bind_all(fields);
            }
        }
    }
}
