//! Strictness analysis that keeps the order of evaluation.
//!
//! The usual analysis may swap a failure for a loop, or for a wait on a future, which would change
//! verdicts. This one finds only what a block forces *first*, before anything else that could be
//! observed. In `f x y z = if y < x then g x else z` that is `y` and then `x`, but not `z`.

use std::mem::{replace, take};

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::ir::*;
use crate::core::PrimitiveClass;

/// Makes parameters strict and thunks eager where that is exact. Says whether anything changed.
pub fn strictify(object: &mut Object, locals: &mut Locals) -> bool {
    let mut analysis = Analysis { locals, joins: FxHashMap::default(), changed: false };
    analysis.object(object);
    analysis.changed
}

const LONGEST: usize = 8;

#[derive(Clone, Default)]
struct Demand {
    forced: SmallVec<[Local; LONGEST]>,
    /// The block does nothing else observable, so what follows it counts too.
    is_whole: bool,
}

impl Demand {
    fn nothing() -> Demand {
        Demand { is_whole: true, ..Demand::default() }
    }

    fn then(mut self, next: &Demand) -> Demand {
        if self.is_whole {
            self.is_whole = next.is_whole;
            for local in &next.forced {
                if self.forced.len() == LONGEST {
                    self.is_whole = false;
                } else if !self.forced.contains(local) {
                    self.forced.push(*local);
                }
            }
        }
        self
    }

    fn either(mut self, other: Demand) -> Demand {
        let shared = self.forced.iter().zip(&other.forced).take_while(|(left, right)| left == right).count();
        self.is_whole &= other.is_whole && self.forced == other.forced;
        self.forced.truncate(shared);
        self
    }

    /// The demand as seen from where these variables are not in scope.
    fn outside(mut self, bound: &[Local]) -> Demand {
        if let Some(at) = self.forced.iter().position(|local| bound.contains(local)) {
            self.forced.truncate(at);
            self.is_whole = false;
        }
        self
    }
}

struct Analysis<'a> {
    locals: &'a mut Locals,
    joins: FxHashMap<Local, Demand>,
    changed: bool,
}

impl Analysis<'_> {
    fn object(&mut self, object: &mut Object) {
        match object {
            Object::Thunk(body) => drop(self.block(body)),
            Object::Lambda(lambda) => {
                for local in self.block(&mut lambda.body).forced {
                    let Some(position) = lambda.parameters.iter().position(|&own| own == local) else {
                        break;
                    };
                    lambda.strict.push(position);
                    self.locals[local].is_evaluated = true;
                    self.changed = true;
                }
            }
            Object::Construct(..) => {}
        }
    }

    fn force(&self, atom: Atom) -> Demand {
        match atom {
            Atom::Local(local) if !self.locals[local].is_evaluated => {
                Demand { forced: SmallVec::from_slice(&[local]), is_whole: true }
            }
            Atom::Local(_) | Atom::Small(_) => Demand::nothing(),
            Atom::Global(_) => Demand::default(),
        }
    }

    fn block(&mut self, block: &mut Block) -> Demand {
        let mut demand = self.tail(&mut block.tail);
        let mut steps = Vec::with_capacity(block.steps.len());
        for mut step in take(&mut block.steps).into_iter().rev() {
            match step {
                Step::Let(local, Object::Thunk(mut body)) if demand.forced.contains(&local) => {
                    let at = demand.forced.iter().position(|&forced| forced == local).unwrap_or_default();
                    let after = demand.forced.drain(at..).skip(1).collect();
                    let after = Demand { forced: after, is_whole: replace(&mut demand.is_whole, true) };
                    let own = self.block(&mut body);
                    self.locals[local].is_evaluated = true;
                    self.changed = true;
                    steps.push(Step::Bind(local, body));
                    for &earlier in demand.forced.iter().rev() {
                        steps.push(Step::Bind(
                            self.locals.fresh(true),
                            Tail::Force(Atom::Local(earlier)).into(),
                        ));
                    }
                    demand = demand.then(&own).then(&after);
                    continue;
                }
                Step::Let(local, ref mut object) => {
                    self.object(object);
                    demand = demand.outside(&[local]);
                }
                Step::LetRec(ref mut group) => {
                    for (local, object) in group {
                        self.object(object);
                        demand = demand.outside(&[*local]);
                    }
                }
                Step::Bind(local, ref mut inner) => {
                    demand = self.block(inner).then(&demand.outside(&[local]))
                }
                Step::Unpack(_, _, ref fields) => demand = demand.outside(fields),
            }
            steps.push(step);
        }
        steps.reverse();
        block.steps = steps;
        demand
    }

    fn tail(&mut self, tail: &mut Tail) -> Demand {
        match tail {
            Tail::Force(atom) => self.force(*atom),
            Tail::Return(_) => Demand::nothing(),
            Tail::Call(function, _) => self.force(*function).then(&Demand::default()),
            Tail::Primitive(primitive, _) if primitive.class() == PrimitiveClass::Total => Demand::nothing(),
            Tail::Primitive(..) => Demand::default(),
            Tail::Switch(_, arms, default) => {
                let mut demands: Vec<Demand> =
                    arms.iter_mut().map(|arm| self.block(&mut arm.body).outside(&arm.fields)).collect();
                demands.extend(default.as_mut().map(|block| self.block(block)));
                demands.into_iter().reduce(Demand::either).unwrap_or_default()
            }
            Tail::Join(label, join, body) => {
                let demand = self.block(&mut join.body);
                // The simplifier moves these to the jumps.
                let position = |local: &Local| join.parameters.iter().position(|own| own == local);
                join.strict = demand.forced.iter().map_while(position).collect();
                self.changed |= !join.strict.is_empty();
                let demand = demand.outside(&join.parameters);
                self.joins.insert(*label, demand);
                self.block(body)
            }
            Tail::Jump(label, _) => self.joins.get(label).cloned().unwrap_or_default(),
        }
    }
}
