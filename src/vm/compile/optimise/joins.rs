//! Lets a jump pass the fields of what it has just built, and go straight to the arm for it.
//!
//! In a stack of monad transformers each step gives a pair around an `Either`, which the next takes apart.

use std::mem::{replace, take};

use rustc_hash::FxHashMap;

use super::ir::*;
use super::rename::fresh_copy;

const MOST_PARAMETERS: usize = 8;

/// The uses must be counted. Says whether anything changed.
pub fn open_parameters(object: &mut Object, locals: &mut Locals) -> bool {
    let mut opener =
        Opener { locals, built: FxHashMap::default(), passed: FxHashMap::default(), changed: false };
    object.body_mut().into_iter().for_each(|body| opener.block(body));
    opener.changed
}

struct Opener<'a> {
    locals: &'a mut Locals,
    /// The tag and the fields of each constructor so far.
    built: FxHashMap<Local, (u32, Vec<Atom>)>,
    /// By label, the arguments of each jump so far. None if some jump still looks like a call.
    passed: FxHashMap<Local, Option<Vec<Vec<Atom>>>>,
    changed: bool,
}

impl Opener<'_> {
    fn block(&mut self, block: &mut Block) {
        for step in &mut block.steps {
            if let Step::Let(local, Object::Construct(tag, fields)) = step {
                self.built.insert(*local, (*tag, fields.clone()));
            }
            step.for_each_child(&mut |child| self.block(child));
        }
        match &block.tail {
            Tail::Jump(label, arguments) => self
                .passed
                .entry(*label)
                .or_insert(Some(Vec::new()))
                .iter_mut()
                .for_each(|all| all.push(arguments.clone())),
            Tail::Force(Atom::Local(label)) | Tail::Call(Atom::Local(label), _)
                if self.locals[*label].is_label =>
            {
                self.passed.insert(*label, None);
            }
            _ => block.tail.branches_mut().for_each(|branch| self.block(branch)),
        }
        if let Tail::Join(label, ..) = block.tail
            && let Some(Some(jumps)) = self.passed.remove(&label)
        {
            self.changed |=
                self.pass_fields(&mut block.tail, &jumps) || self.split_arms(&mut block.tail, &jumps);
        }
    }

    fn key_and_fields(&self, atom: Atom) -> Option<(i64, &[Atom])> {
        match atom {
            Atom::Small(key) => Some((key, &[])),
            Atom::Local(local) => self.built.get(&local).map(|(tag, fields)| (i64::from(*tag), &fields[..])),
            Atom::Global(_) => None,
        }
    }

    /// For a parameter that always gets the same constructor. It is built again only where it is needed whole.
    fn pass_fields(&mut self, tail: &mut Tail, jumps: &[Vec<Atom>]) -> bool {
        let Tail::Join(label, join, body) = tail else { return false };
        let shape = |position: usize| {
            let shape_in = |jump: &Vec<Atom>| {
                self.key_and_fields(jump[position]).map(|(key, fields)| (key, fields.len()))
            };
            let (key, count) = shape_in(jumps.first()?)?;
            let is_worth_it = (1..=MOST_PARAMETERS.saturating_sub(join.parameters.len())).contains(&count)
                && jumps.iter().all(|jump| shape_in(jump) == Some((key, count)))
                && is_unpacked(&join.body, Atom::Local(join.parameters[position]));
            is_worth_it.then_some((position, key as u32, count))
        };
        let Some((position, tag, count)) = (0..join.parameters.len()).find_map(shape) else { return false };
        body.for_each_tail(&mut |tail| {
            if let Tail::Jump(target, arguments) = tail
                && target == label
                && let Some((_, fields)) = self.key_and_fields(arguments[position])
            {
                arguments.splice(position..=position, fields.iter().copied());
            }
        });
        let fields: Vec<Local> = (0..count).map(|_| self.locals.fresh(false)).collect();
        join.body
            .steps
            .insert(0, Step::Let(join.parameters[position], Object::Construct(tag, atoms(&fields))));
        join.parameters.splice(position..=position, fields);
        join.strict.clear();
        true
    }

    /// For a join point that starts by matching a parameter. Each arm becomes one of its own.
    fn split_arms(&mut self, tail: &mut Tail, jumps: &[Vec<Atom>]) -> bool {
        let Tail::Join(label, join, body) = tail else { return false };
        let ([], Tail::Switch(Atom::Local(subject), arms, None)) =
            (&join.body.steps[..], &mut join.body.tail)
        else {
            return false;
        };
        let is_known =
            |&position: &usize| jumps.iter().any(|jump| self.key_and_fields(jump[position]).is_some());
        let position = join.parameters.iter().position(|own| own == subject).filter(is_known);
        let Some(position) = position.filter(|_| self.locals[*subject].uses.count == 1) else { return false };
        let mut others = join.parameters.clone();
        others.remove(position);
        let mut points = Vec::new();
        for arm in arms.iter_mut() {
            let (own, parameters) = (
                self.locals.add(LocalInfo { is_label: true, ..LocalInfo::default() }),
                [&others[..], &arm.fields].concat(),
            );
            let code = replace(&mut arm.body, Tail::Jump(own, atoms(&parameters)).into());
            points.push((arm.key, own, fresh_copy(&Lambda::new(parameters, code), self.locals)));
        }
        body.for_each_tail(&mut |tail| {
            if let Tail::Jump(target, arguments) = tail
                && target == label
                && let Some((key, fields)) = self.key_and_fields(arguments[position])
                && let Some((_, own, _)) = points.iter().find(|(own, ..)| *own == key)
            {
                arguments.remove(position);
                *tail = Tail::Jump(*own, [take(arguments), fields.to_vec()].concat());
            }
        });
        for (_, own, code) in points {
            *tail = Tail::Join(own, Box::new(code), Box::new(replace(tail, Tail::impossible()).into()));
        }
        true
    }
}

fn is_unpacked(block: &Block, atom: Atom) -> bool {
    block.steps.iter().any(|step| matches!(step, Step::Unpack(unpacked, ..) if *unpacked == atom))
        || block.tail.branches().any(|branch| is_unpacked(branch, atom))
}
