//! Counts how each variable is used, drops what is not, and finds the bindings that are only jumped to.

use std::mem::{replace, take};

use super::ir::*;

pub struct Occurrences<'a> {
    locals: &'a mut Locals,
    finds_joins: bool,
    lambda_depth: u32,
    thunk_depth: u32,
    /// Blocks in one region share their continuation.
    region: u32,
    regions: u32,
}

impl<'a> Occurrences<'a> {
    /// A new join point's callers stay calls until the simplifier has seen them.
    pub fn finding_joins(locals: &'a mut Locals) -> Self {
        Self { finds_joins: true, ..Self::counting(locals) }
    }

    pub fn counting(locals: &'a mut Locals) -> Self {
        Self { locals, finds_joins: false, lambda_depth: 0, thunk_depth: 0, region: 0, regions: 0 }
    }

    pub fn object(&mut self, object: &mut Object) {
        match object {
            Object::Thunk(body) => {
                self.thunk_depth += 1;
                self.in_new_region(body);
                self.thunk_depth -= 1;
            }
            Object::Lambda(lambda) => self.lambda(lambda),
            Object::Construct(_, fields) => fields.iter().for_each(|&field| self.count(field)),
        }
    }

    pub fn lambda(&mut self, lambda: &mut Lambda) {
        self.lambda_depth += 1;
        lambda.parameters.iter().for_each(|&parameter| self.declare(parameter));
        self.in_new_region(&mut lambda.body);
        self.lambda_depth -= 1;
    }

    fn in_new_region(&mut self, block: &mut Block) {
        self.regions += 1;
        let outer = replace(&mut self.region, self.regions);
        self.block(block);
        self.region = outer;
    }

    fn declare(&mut self, local: Local) {
        self.locals[local].uses = Uses {
            lambda_depth: self.lambda_depth,
            thunk_depth: self.thunk_depth,
            region: self.region,
            ..Uses::default()
        };
    }

    fn count(&mut self, atom: Atom) {
        if let Atom::Local(local) = atom {
            let uses = &mut self.locals[local].uses;
            uses.count += 1;
            uses.is_under_thunk |= uses.thunk_depth != self.thunk_depth;
            uses.is_under_lambda |= uses.lambda_depth != self.lambda_depth;
        }
    }

    fn count_call(&mut self, function: Atom, arguments: usize) {
        let Atom::Local(local) = function else { return };
        let uses = &mut self.locals[local].uses;
        uses.calls += u32::from(arguments > 0);
        if uses.region == self.region && (uses.tail_calls == 0 || uses.tail_arguments as usize == arguments) {
            uses.tail_calls += 1;
            uses.tail_arguments = arguments as u32;
        }
    }

    fn is_used(&self, local: Local) -> bool {
        self.locals[local].uses.count > 0
    }

    fn block(&mut self, block: &mut Block) {
        for step in &block.steps {
            match step {
                Step::Let(local, _) | Step::Bind(local, _) => self.declare(*local),
                Step::LetRec(group) => group.iter().for_each(|(local, _)| self.declare(*local)),
                Step::Unpack(_, _, fields) => fields.iter().for_each(|&field| self.declare(field)),
            }
        }
        self.tail(&mut block.tail);
        let mut kept = Vec::with_capacity(block.steps.len());
        for mut step in take(&mut block.steps).into_iter().rev() {
            match step {
                Step::Let(local, _) if !self.is_used(local) => continue,
                Step::Let(label, object) if self.is_join(label, &object) => {
                    let mut join = self.join_from(label, object);
                    self.join(&mut join);
                    kept.reverse();
                    let tail = replace(&mut block.tail, Tail::Return(Atom::Small(0)));
                    block.tail =
                        Tail::Join(label, Box::new(join), Box::new(Block { steps: take(&mut kept), tail }));
                    continue;
                }
                Step::Let(_, ref mut object) => self.object(object),
                Step::LetRec(group) => {
                    kept.extend(self.reached_members(group));
                    continue;
                }
                Step::Bind(local, ref inner) if !self.is_used(local) && inner.is_total() => continue,
                Step::Bind(_, ref mut inner) => self.in_new_region(inner),
                Step::Unpack(_, _, ref fields) if !fields.iter().any(|&field| self.is_used(field)) => {
                    continue;
                }
                Step::Unpack(atom, ..) => self.count(atom),
            }
            kept.push(step);
        }
        kept.reverse();
        block.steps = kept;
    }

    fn reached_members(&mut self, mut group: Vec<(Local, Object)>) -> Option<Step> {
        let (mut is_reached, mut has_more) = (vec![false; group.len()], true);
        while take(&mut has_more) {
            for ((local, object), is_reached) in group.iter_mut().zip(&mut is_reached) {
                if !*is_reached && self.is_used(*local) {
                    (*is_reached, has_more) = (true, true);
                    self.object(object);
                }
            }
        }
        group.retain(|(local, _)| self.is_used(*local));
        (!group.is_empty()).then_some(Step::LetRec(group))
    }

    fn is_join(&self, local: Local, object: &Object) -> bool {
        let uses = self.locals[local].uses;
        self.finds_joins
            && uses.count > 1
            && uses.count == uses.tail_calls
            && match object {
                Object::Thunk(_) => true,
                Object::Lambda(lambda) => lambda.parameters.len() == uses.tail_arguments as usize,
                Object::Construct(..) => false,
            }
    }

    fn join_from(&mut self, label: Local, object: Object) -> Lambda {
        self.locals[label].is_label = true;
        let mut body = match object {
            Object::Lambda(lambda) => return lambda,
            Object::Thunk(body) => body,
            Object::Construct(..) => unreachable!("a constructor is never a join point"),
        };
        let count = self.locals[label].uses.tail_arguments;
        let parameters: Vec<Local> = (0..count).map(|_| self.locals.fresh(false)).collect();
        body.apply(&atoms(&parameters), self.locals);
        Lambda::new(parameters, body)
    }

    fn join(&mut self, join: &mut Lambda) {
        join.parameters.iter().for_each(|&parameter| self.declare(parameter));
        self.block(&mut join.body);
    }

    fn tail(&mut self, tail: &mut Tail) {
        tail.atoms().for_each(|atom| self.count(atom));
        match tail {
            Tail::Force(atom) => self.count_call(*atom, 0),
            Tail::Call(function, arguments) => self.count_call(*function, arguments.len()),
            Tail::Jump(label, _) => self.count(Atom::Local(*label)),
            Tail::Return(_) | Tail::Primitive(..) => {}
            Tail::Switch(_, arms, default) => {
                for arm in arms {
                    arm.fields.iter().for_each(|&field| self.declare(field));
                    self.block(&mut arm.body);
                }
                default.iter_mut().for_each(|block| self.block(block));
            }
            Tail::Join(label, join, body) => {
                self.declare(*label);
                self.block(body);
                if self.is_used(*label) {
                    self.join(join);
                } else {
                    join.body = Tail::impossible().into();
                }
            }
        }
    }
}
