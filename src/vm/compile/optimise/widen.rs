//! Versions of a function that take more arguments.
//!
//! In a monad like `State`, `f x` gives a function, which is then applied at once. A version that takes both
//! arguments builds no closure, and none of the actions inside it. Only calls that have all the arguments use it, so
//! no work is repeated, and `f x` alone means what it did.

use rustc_hash::FxHashMap;

use super::Module;
use super::ir::*;
use super::rename::fresh_copy;

const LARGEST_WIDENED: usize = 600;
/// An endless type could otherwise ask for ever more.
const MOST_PARAMETERS: usize = 16;

/// By function and number of arguments.
pub type Versions = FxHashMap<(Atom, usize), Atom>;

fn widened(lambda: &Lambda, count: usize, locals: &mut Locals) -> Option<Lambda> {
    lambda.body.size_within(LARGEST_WIDENED).filter(|_| count <= MOST_PARAMETERS)?;
    let mut copy = fresh_copy(lambda, locals);
    let more: Vec<Local> = (copy.parameters.len()..count).map(|_| locals.fresh(false)).collect();
    copy.body.apply(&atoms(&more), locals);
    copy.parameters.extend(more);
    Some(copy)
}

impl Module {
    /// For the calls in that global. New versions of the group's own functions join it.
    pub(super) fn widen_calls(&mut self, caller: Global, group: &mut Vec<Global>) -> bool {
        let Definition::Object(object) = &self.definitions[caller.0 as usize] else { return false };
        let (mut wanted, mut has_local_calls) = (Vec::new(), false);
        object.visit(&mut |part| match part {
            Part::Call(function @ Atom::Global(global), arguments)
                if self
                    .knowledge
                    .signature(function)
                    .is_some_and(|signature| signature.arity < arguments.len()) =>
            {
                wanted.push((global, arguments.len()));
            }
            Part::Call(Atom::Local(_), arguments) => has_local_calls |= arguments.len() > 1,
            _ => {}
        });
        wanted.iter().for_each(|&(global, count)| self.add_version(global, count, group));
        let Definition::Object(object) = &mut self.definitions[caller.0 as usize] else { return false };
        let mut changed = false;
        if let Some(body) = object.body_mut() {
            if !wanted.is_empty() {
                changed |= redirect(body, &self.versions);
            }
            if has_local_calls {
                changed |= widen_local_functions(body, &mut self.versions, &mut self.locals);
            }
        }
        changed
    }

    fn add_version(&mut self, original: Global, count: usize, group: &mut Vec<Global>) {
        let key = (Atom::Global(original), count);
        let Definition::Object(Object::Lambda(lambda)) = &self.definitions[original.0 as usize] else {
            return;
        };
        if self.versions.contains_key(&key) {
            return;
        }
        let Some(lambda) = widened(lambda, count, &mut self.locals) else { return };
        let version = self.add_global(Definition::Object(Object::Lambda(lambda)), None);
        self.traits[version.0 as usize] = self.traits[original.0 as usize];
        self.versions.insert(key, Atom::Global(version));
        if group.contains(&original) {
            self.publish_signature(version);
            group.push(version);
        } else {
            self.optimise_group(vec![version], self.traits[original.0 as usize].is_recursive);
        }
    }
}

fn redirect(block: &mut Block, versions: &Versions) -> bool {
    let mut changed = false;
    block.for_each_tail(&mut |tail| {
        if let Tail::Call(function, arguments) = tail
            && let Some(&version) = versions.get(&(*function, arguments.len()))
        {
            (*function, changed) = (version, true);
        }
    });
    changed
}

/// A new version is bound beside its original, which is dropped later if nothing else uses it.
fn widen_local_functions(body: &mut Block, versions: &mut Versions, locals: &mut Locals) -> bool {
    let mut most_arguments: FxHashMap<Local, usize> = FxHashMap::default();
    body.visit(&mut |part| {
        if let Part::Call(Atom::Local(function), arguments) = part {
            let most = most_arguments.entry(function).or_default();
            *most = arguments.len().max(*most);
        }
    });
    let mut in_scope = Versions::default();
    let mut version_of = |local: Local, object: &Object, neighbours: &[Local], locals: &mut Locals| {
        let Object::Lambda(lambda) = object else { return None };
        let key = (
            Atom::Local(local),
            *most_arguments.get(&local).filter(|&&most| most > lambda.parameters.len())?,
        );
        if let Some(&known) = versions.get(&key).filter(|known| atoms(neighbours).contains(known)) {
            in_scope.insert(key, known);
            return None;
        }
        let (lambda, version) = (widened(lambda, key.1, locals)?, locals.fresh(true));
        versions.insert(key, Atom::Local(version));
        in_scope.insert(key, Atom::Local(version));
        Some((version, Object::Lambda(lambda)))
    };
    body.for_each_block(&mut |block| {
        for position in (0..block.steps.len()).rev() {
            match &mut block.steps[position] {
                Step::LetRec(group) => {
                    let members: Vec<Local> = group.iter().map(|(local, _)| *local).collect();
                    let new: Vec<_> = group
                        .iter()
                        .filter_map(|(local, object)| version_of(*local, object, &members, locals))
                        .collect();
                    group.extend(new);
                }
                Step::Let(local, object) => {
                    if let Some((version, object)) = version_of(*local, object, &[], locals) {
                        block.steps.insert(position + 1, Step::Let(version, object));
                    }
                }
                Step::Bind(..) | Step::Unpack(..) => {}
            }
        }
    });
    !in_scope.is_empty() && redirect(body, &in_scope)
}
