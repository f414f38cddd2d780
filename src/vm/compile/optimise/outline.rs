//! Gives the branches that only build an error a function of their own, so that they do not hinder inlining.

use std::mem::replace;

use indexmap::IndexSet;
use rustc_hash::FxHashSet;

use super::Module;
use super::ir::*;
use super::occurrence::Occurrences;
use super::rename::fresh_copy;

const LARGEST_KEPT: usize = 2;
/// A larger function is not inlined in any case.
const LARGEST_OUTLINED_FROM: usize = 200;

impl Module {
    /// Says whether there were any.
    pub(super) fn outline_failures(&mut self, lambda: &mut Lambda) -> bool {
        if lambda.body.size_within(LARGEST_OUTLINED_FROM).is_none() {
            return false;
        }
        let mut changed = false;
        lambda.body.for_each_block(&mut |block| {
            for branch in block.tail.branches_mut() {
                if self.knowledge.is_failure(&branch.tail) && branch.size_within(LARGEST_KEPT).is_none() {
                    *branch = self.outline(replace(branch, Tail::impossible().into())).into();
                    changed = true;
                }
            }
        });
        changed
    }

    fn outline(&mut self, body: Block) -> Tail {
        let (mut bound, mut free) = (FxHashSet::default(), IndexSet::<Local>::new());
        body.visit(&mut |part| match part {
            Part::Binder(local) => _ = bound.insert(local),
            Part::Atom(Atom::Local(local)) => _ = free.insert(local),
            _ => {}
        });
        let mut parameters: Vec<Local> = free.into_iter().filter(|local| !bound.contains(local)).collect();
        let mut arguments = atoms(&parameters);
        if parameters.is_empty() {
            parameters.push(self.locals.fresh(false));
            arguments.push(Atom::Small(0));
        }
        let strict = (0..parameters.len())
            .filter(|&position| self.locals[parameters[position]].is_evaluated)
            .collect();
        let mut lambda = fresh_copy(&Lambda { parameters, strict, body }, &mut self.locals);
        Occurrences::counting(&mut self.locals).lambda(&mut lambda);
        let global = self.add_global(Definition::Object(Object::Lambda(lambda)), None);
        self.publish_signature(global);
        Tail::Call(Atom::Global(global), arguments)
    }
}
