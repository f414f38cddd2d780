//! Moves code into branches, so that the simplifier and the strictness analysis see what holds there.
//!
//! - A computation with one branch that returns, like a division or a checked index, takes in what follows it.
//! - One whose result is matched at once jumps to the arms, and so builds no `Just` or pair on the way.
//! - One that gives a function, which is called at once, takes the arguments itself.
//! - An object that only one branch uses is made there.

use std::mem::{replace, take};

use rustc_hash::FxHashMap;

use super::facts::Knowledge;
use super::ir::*;

/// Each change nests the rest of its block one level deeper.
const MOST_CHANGES_IN_A_BLOCK: usize = 24;
const LARGEST_SEARCHED_BRANCHES: usize = 400;

/// The uses must be counted. Says whether anything changed.
pub fn reshape(object: &mut Object, knowledge: &Knowledge, locals: &mut Locals) -> bool {
    let mut reshaper = Reshaper { knowledge, locals, changed: false };
    object.body_mut().into_iter().for_each(|body| reshaper.block(body));
    reshaper.changed
}

struct Reshaper<'a> {
    knowledge: &'a Knowledge,
    locals: &'a mut Locals,
    changed: bool,
}

impl Reshaper<'_> {
    fn block(&mut self, block: &mut Block) {
        self.sink(block);
        block.for_each_child(&mut |child| self.block(child));
        let mut changes = 0;
        for position in (0..block.steps.len()).rev() {
            if self.merge_with_call(block, position) {
                self.changed = true;
            } else if changes < MOST_CHANGES_IN_A_BLOCK && self.push_rest_into(block, position) {
                (self.changed, changes) = (true, changes + 1);
            }
        }
    }

    /// The ends of the block's branches that give a result.
    fn for_each_result(&mut self, block: &mut Block, visit: &mut impl FnMut(&mut Self, &mut Block)) {
        if block.tail.has_branches() {
            block.tail.branches_mut().for_each(|branch| self.for_each_result(branch, visit));
        } else if !block.tail.is_jump(self.locals) && !self.knowledge.is_failure(&block.tail) {
            visit(self, block);
        }
    }

    fn merge_with_call(&mut self, block: &mut Block, position: usize) -> bool {
        let Step::Bind(function, ref inner) = block.steps[position] else { return false };
        let info = self.locals[function];
        // The result of an action is not known to be evaluated, and an action takes no more arguments.
        if !info.is_evaluated
            || info.uses.count != 1
            || info.uses.calls != 1
            || matches!(inner.tail, Tail::Primitive(..))
        {
            return false;
        }
        let call_position = block.first_effect_after(position);
        let arguments = match block.simple_tail_at(call_position) {
            Some(Tail::Call(called, arguments)) if *called == Atom::Local(function) => take(arguments),
            _ => return false,
        };
        let Step::Bind(_, mut inner) = block.steps.remove(position) else { return false };
        inner.apply(&arguments, self.locals);
        block.replace_tail_at(call_position - 1, inner);
        true
    }

    fn push_rest_into(&mut self, block: &mut Block, position: usize) -> bool {
        let Step::Bind(result, inner) = &mut block.steps[position] else { return false };
        if !inner.tail.has_branches() {
            return false;
        }
        let (result, mut results, mut known) = (*result, 0, 0);
        self.for_each_result(inner, &mut |_, end| {
            (results, known) = (results + 1, known + usize::from(built(end).is_some()))
        });
        if results != 1 && (known == 0 || self.matching_steps(block, position, result).is_none()) {
            return false;
        }
        let forces = self.matching_steps(block, position, result).unwrap_or(0);
        let mut rest = Block {
            steps: block.steps.split_off(position + 1),
            tail: replace(&mut block.tail, Tail::impossible()),
        };
        let Some(Step::Bind(_, mut inner)) = block.steps.pop() else { return false };
        if results == 1 {
            self.for_each_result(&mut inner, &mut |_, end| {
                let computed = replace(&mut end.tail, replace(&mut rest.tail, Tail::impossible()));
                end.steps.push(Step::Bind(result, computed.into()));
                end.steps.append(&mut rest.steps);
            });
        } else {
            rest.steps.drain(..forces);
            inner = self.jump_to_arms(inner, rest, forces > 0);
        }
        block.steps.append(&mut inner.steps);
        block.tail = inner.tail;
        true
    }

    /// If the only use of the result is the match that follows: how many steps force it first.
    fn matching_steps(&self, block: &Block, position: usize, result: Local) -> Option<usize> {
        let is_used_once = |local: Local| self.locals[local].uses.count == 1;
        let (subject, forces) = match block.steps.get(position + 1) {
            Some(Step::Bind(forced, force)) if force.forced() == Some(Atom::Local(result)) => (*forced, 1),
            _ => (result, 0),
        };
        let matched = match (block.steps.get(position + 1 + forces), &block.tail) {
            (Some(Step::Unpack(atom, ..)), _) | (None, Tail::Switch(atom, ..)) => *atom,
            _ => return None,
        };
        (matched == Atom::Local(subject) && is_used_once(result) && is_used_once(subject)).then_some(forces)
    }

    /// `rest` starts with the match of what `inner` gives.
    fn jump_to_arms(&mut self, mut inner: Block, mut rest: Block, must_force: bool) -> Block {
        let (arms, default) = match (rest.steps.is_empty(), rest.tail) {
            (true, Tail::Switch(_, arms, default)) => (arms, default),
            (_, tail) => {
                let Step::Unpack(_, tag, fields) = rest.steps.remove(0) else {
                    unreachable!("no match follows")
                };
                (vec![Arm { key: tag.into(), fields, body: Block { steps: rest.steps, tail } }], None)
            }
        };
        let mut label = || self.locals.add(LocalInfo { is_label: true, ..LocalInfo::default() });
        let targets: Vec<(i64, usize, Local)> =
            arms.iter().map(|arm| (arm.key, arm.fields.len(), label())).collect();
        let fallback = default.as_ref().map(|_| label());
        self.for_each_result(&mut inner, &mut |this, end| {
            if let Some((key, fields)) = built(end) {
                let arm = targets
                    .iter()
                    .find(|(own, ..)| *own == key)
                    .map(|&(.., label)| Tail::Jump(label, fields));
                end.tail = arm
                    .or(fallback.map(|label| Tail::Jump(label, Vec::new())))
                    .unwrap_or_else(Tail::impossible);
                return;
            }
            let mut subject = this.locals.fresh(!must_force);
            end.steps.push(Step::Bind(subject, replace(&mut end.tail, Tail::impossible()).into()));
            if must_force {
                let lazy = replace(&mut subject, this.locals.fresh(true));
                end.steps.push(Step::Bind(subject, Tail::Force(Atom::Local(lazy)).into()));
            }
            let arm = |&(key, count, label): &(i64, usize, Local)| {
                let fields: Vec<Local> = (0..count).map(|_| this.locals.fresh(false)).collect();
                Arm { key, body: Tail::Jump(label, atoms(&fields)).into(), fields }
            };
            let default = fallback.map(|label| Box::new(Tail::Jump(label, Vec::new()).into()));
            end.tail = Tail::Switch(Atom::Local(subject), targets.iter().map(arm).collect(), default);
        });
        let arms =
            targets.iter().zip(arms).map(|(&(.., label), arm)| (label, Lambda::new(arm.fields, arm.body)));
        let default = fallback.zip(default).map(|(label, body)| (label, Lambda::new(Vec::new(), *body)));
        arms.chain(default)
            .fold(inner, |body, (label, join)| Tail::Join(label, Box::new(join), Box::new(body)).into())
    }

    fn sink(&mut self, block: &mut Block) {
        let is_candidate = |step: &Step| match step {
            // A selector lets go of its subject sooner where it is.
            Step::Let(_, Object::Thunk(body)) if body.selected_field().is_some() => false,
            Step::Let(local, object) => {
                self.locals[*local].uses.count > 1 || matches!(object, Object::Construct(..))
            }
            _ => false,
        };
        let is_small = |branch: &Block| branch.size_within(LARGEST_SEARCHED_BRANCHES).is_some();
        if !block.tail.has_branches()
            || !block.steps.iter().any(is_candidate)
            || !block.tail.branches().all(is_small)
        {
            return;
        }
        let may_move: Vec<bool> = block.steps.iter().map(is_candidate).collect();
        let mut uses: FxHashMap<(Local, usize), u32> = FxHashMap::default();
        let count = |uses: &mut FxHashMap<(Local, usize), u32>, branch: usize, part: Part| {
            if let Part::Atom(Atom::Local(local)) = part {
                *uses.entry((local, branch)).or_default() += 1;
            }
        };
        block
            .tail
            .branches()
            .enumerate()
            .for_each(|(number, branch)| branch.visit(&mut |part| count(&mut uses, number, part)));
        let mut branches: Vec<&mut Block> = block.tail.branches_mut().collect();
        for (step, may_move) in take(&mut block.steps).into_iter().zip(may_move).rev() {
            let has_all = |local: Local, branch: usize| {
                uses.get(&(local, branch)) == Some(&self.locals[local].uses.count)
            };
            if let Step::Let(local, object) = &step
                && may_move
                && let Some(branch) = (0..branches.len()).find(|&branch| has_all(*local, branch))
            {
                object.visit(&mut |part| count(&mut uses, branch, part));
                self.changed = true;
                branches[branch].steps.insert(0, step);
            } else {
                block.steps.push(step);
            }
        }
        block.steps.reverse();
    }
}

/// The key and the fields of the block's result, if it builds that itself.
fn built(block: &Block) -> Option<(i64, Vec<Atom>)> {
    match block.tail {
        Tail::Return(Atom::Small(key)) => Some((key, Vec::new())),
        Tail::Return(Atom::Local(result)) => block.steps.iter().rev().find_map(|step| match step {
            Step::Let(local, Object::Construct(tag, fields)) if *local == result => {
                Some(((*tag).into(), fields.clone()))
            }
            _ => None,
        }),
        _ => None,
    }
}
