//! List fusion by fixed-point promotion, after Ohori and Sasano.
//!
//! A *consumer* is a loop that matches a list and uses the tail only to call itself on it, once at most. In
//! `c (p x)` its two arms are put where `p` returns `[]` and a cell, and `c` of a call of `p` becomes a call of the
//! new loop. So `sum (map f [1 .. n])` builds no list. It goes by shape, and the user's own loops are fused too.
//!
//! Each part is evaluated just when it was before, so the program fails and blocks in the same places.

use std::mem::{replace, take};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::facts::Knowledge;
use super::ir::*;
use super::rename::{fresh_copy, instantiate};
use super::specialise::unchanging;

const NIL: i64 = 0;
const CONS: u32 = 1;
const LARGEST_LOOP: usize = 400;
const MOST_PRODUCERS: usize = 6;
/// Of a list that is written out.
const MOST_UNROLLED_CELLS: usize = 16;
/// The steps that one fusion may add, by copying the consumer's arms more than once.
const MOST_GROWTH: usize = 300;
/// Threads that are started by copies of one piece of code no longer look alike to the explorer.
const MOST_GROWTH_AMONG_THREADS: usize = 12;

/// The uses must be counted. Says whether anything changed.
pub fn fuse(object: &mut Object, knowledge: &Knowledge, locals: &mut Locals) -> bool {
    let mut fuser = Fuser { knowledge, locals, loops: FxHashMap::default(), changed: false };
    object.body_mut().into_iter().for_each(|body| fuser.block(body));
    fuser.changed
}

struct Fuser<'a> {
    knowledge: &'a Knowledge,
    locals: &'a mut Locals,
    /// The local loops so far that match or build a list.
    loops: FxHashMap<Local, Rc<Lambda>>,
    changed: bool,
}

/// A call of a consumer, taken apart. Its *state* is the other arguments that change from round to round.
struct Consumer {
    name: Atom,
    /// As in the call.
    arguments: Vec<Atom>,
    list: usize,
    /// The positions of the state, and which of the state is evaluated.
    state: Vec<usize>,
    strict: Vec<usize>,
    /// Takes the state.
    on_nil: Lambda,
    /// Takes the state, the element, and a function of the next state that does the rest.
    on_cons: Lambda,
}

/// One attempt to put a consumer into what it consumes.
struct Fusion<'c> {
    consumer: &'c Consumer,
    /// The producers whose copies are being written, each with its copy.
    open: Vec<(Atom, Local)>,
    cells: usize,
    /// How often the end of the list was met, and something of which nothing is known.
    ends: usize,
    unknowns: usize,
    producers: usize,
}

impl Fuser<'_> {
    fn block(&mut self, block: &mut Block) {
        for step in &mut block.steps {
            step.for_each_child(&mut |child| self.block(child));
            self.note_loops(step);
        }
        block.tail.branches_mut().for_each(|branch| self.block(branch));
        for position in (0..=block.steps.len()).rev() {
            self.changed |= position <= block.steps.len() && self.fuse_call(block, position).is_some();
        }
    }

    fn note_loops(&mut self, step: &Step) {
        let Step::LetRec(group) = step else { return };
        for (local, object) in group {
            if let Object::Lambda(lambda) = object
                && (matched_list(lambda).is_some() || builds_cells(&lambda.body))
                && lambda.body.size_within(LARGEST_LOOP).is_some()
            {
                self.loops.insert(*local, Rc::new(lambda.clone()));
            }
        }
    }

    fn code_of(&self, function: Atom, arguments: &[Atom]) -> Option<Rc<Lambda>> {
        let code = match function {
            Atom::Local(local) => self.loops.get(&local),
            _ => self.knowledge.signature(function)?.looping.as_ref(),
        };
        code.filter(|lambda| lambda.parameters.len() == arguments.len()).cloned()
    }

    /// For the call at that step, or past the steps, in the tail.
    fn fuse_call(&mut self, block: &mut Block, position: usize) -> Option<()> {
        let Tail::Call(name, arguments) = block.simple_tail_at(position)? else { return None };
        let (name, lambda) = (*name, self.code_of(*name, arguments)?);
        let (arguments, list) = (arguments.clone(), matched_list(&lambda)?);
        let Atom::Local(source) = arguments[list] else { return None };
        let earlier = &block.steps[..position];
        let made_at = earlier.iter().rposition(
            |step| matches!(step, Step::Bind(local, _) | Step::Let(local, _) if *local == source),
        )?;
        let may_give_cells = match &earlier[made_at] {
            Step::Bind(_, inner) => {
                self.may_give_cells(inner) && block.first_effect_after(made_at) >= position
            }
            step => matches!(step, Step::Let(_, Object::Construct(CONS, _))),
        };
        if !may_give_cells || self.locals[source].uses.count != 1 {
            return None;
        }
        let consumer = self.consumer(name, &lambda, arguments, list)?;
        let mut steps = earlier.to_vec();
        let mut fused = match steps.remove(made_at) {
            Step::Bind(_, inner) => inner,
            cell => {
                steps.insert(made_at, cell);
                self.detach(Atom::Local(source), &mut steps)
            }
        };
        let state: Vec<Atom> = consumer.state.iter().map(|&position| consumer.arguments[position]).collect();
        let mut fusion =
            Fusion { consumer: &consumer, open: Vec::new(), cells: 0, ends: 0, unknowns: 0, producers: 0 };
        self.feed(&mut fused, &state, &mut fusion)?;
        let is_whole_list = fusion.unknowns == 0 && fusion.cells > 0;
        if !(fusion.producers > 0 && fusion.cells > 0 || is_whole_list) || !self.is_affordable(&fusion) {
            return None;
        }
        self.recount(&fused);
        let kept = steps.len();
        block.steps.splice(..position, steps);
        block.replace_tail_at(kept, fused);
        Some(())
    }

    /// An arm may use its arguments more than once, and a later fusion must know.
    fn recount(&mut self, fused: &Block) {
        fused.visit(&mut |part| {
            if let Part::Binder(local) = part {
                self.locals[local].uses.count = 0;
            }
        });
        fused.visit(&mut |part| {
            if let Part::Atom(Atom::Local(local)) = part {
                self.locals[local].uses.count += 1;
            }
        });
    }

    fn may_give_cells(&self, block: &Block) -> bool {
        match &block.tail {
            Tail::Call(function, arguments) if self.code_of(*function, arguments).is_some() => true,
            tail => builds_cells(block) || tail.branches().any(|branch| self.may_give_cells(branch)),
        }
    }

    fn is_affordable(&self, fusion: &Fusion) -> bool {
        let size = |lambda: &Lambda| lambda.body.size_within(LARGEST_LOOP).unwrap_or(LARGEST_LOOP);
        let kept = usize::from(fusion.unknowns > 0);
        let growth = (fusion.cells + kept).saturating_sub(1) * size(&fusion.consumer.on_cons)
            + (fusion.ends + kept).saturating_sub(1) * (size(&fusion.consumer.on_nil) - 1);
        growth <= if self.knowledge.has_threads { MOST_GROWTH_AMONG_THREADS } else { MOST_GROWTH }
    }

    fn is_evaluated(&self, atom: Atom) -> bool {
        self.knowledge.is_evaluated(atom, self.locals)
    }

    fn consumer(
        &mut self,
        name: Atom,
        lambda: &Lambda,
        arguments: Vec<Atom>,
        list: usize,
    ) -> Option<Consumer> {
        let is_same = unchanging(name, lambda)?;
        let is_ready =
            lambda.strict.iter().all(|&position| position == list || self.is_evaluated(arguments[position]));
        if !is_ready || is_same[list] || self.locals[lambda.parameters[list]].uses.count != 1 {
            return None;
        }
        let state: Vec<usize> =
            (0..is_same.len()).filter(|&position| !is_same[position] && position != list).collect();
        let fixed = (0..is_same.len()).filter(|&position| is_same[position]);
        let open = Lambda {
            parameters: state.iter().map(|&position| lambda.parameters[position]).collect(),
            strict: (0..state.len()).filter(|&at| lambda.strict.contains(&state[at])).collect(),
            body: lambda.body.clone(),
        };
        let Lambda { parameters, strict, body } = instantiate(
            open,
            fixed.map(|position| (lambda.parameters[position], arguments[position])),
            self.locals,
        );
        let Tail::Switch(_, mut arms, _) = body.tail else { return None };
        arms.sort_by_key(|arm| arm.key);
        let [nil, mut cons] = <[Arm; 2]>::try_from(arms).ok()?;
        let with_prefix =
            |arm: Block| Block { steps: [body.steps.clone(), arm.steps].concat(), tail: arm.tail };
        let rest = self.locals.fresh(false);
        let mut consumer = Consumer {
            on_nil: Lambda::new(parameters.clone(), with_prefix(nil.body)),
            on_cons: Lambda::new(
                [&parameters[..], &[cons.fields[0], rest]].concat(),
                Tail::impossible().into(),
            ),
            name,
            arguments,
            list,
            state,
            strict,
        };
        let most_calls =
            self.call_rest(&mut cons.body, Atom::Local(cons.fields[1]), Atom::Local(rest), &consumer);
        let keeps_tail = cons.body.mentions(Atom::Local(cons.fields[1])) > 0;
        consumer.on_cons.body = with_prefix(cons.body);
        (most_calls <= 1 && !keeps_tail).then_some(consumer)
    }

    /// Turns the consumer's calls on the tail into calls of `rest`, and gives the most that one run can make.
    fn call_rest(&self, block: &mut Block, tail: Atom, rest: Atom, consumer: &Consumer) -> usize {
        let mut calls = 0;
        for step in &mut block.steps {
            let is_repeated = matches!(step, Step::Let(_, Object::Lambda(_)) | Step::LetRec(_));
            step.for_each_child(&mut |child| {
                calls += self.call_rest(child, tail, rest, consumer) * (1 + usize::from(is_repeated))
            });
        }
        let in_branches = block
            .tail
            .branches_mut()
            .map(|branch| self.call_rest(branch, tail, rest, consumer))
            .collect::<Vec<_>>();
        calls += match block.tail {
            Tail::Join(..) => in_branches.iter().sum(),
            _ => in_branches.into_iter().max().unwrap_or(0),
        };
        let forces_tail = |step: &Step| matches!(step, Step::Bind(_, inner) if inner.forced() == Some(tail));
        let Some(forced_at) = block.steps.iter().position(forces_tail) else { return calls };
        let Step::Bind(forced, _) = block.steps[forced_at] else { return calls };
        let position = block.first_effect_after(forced_at);
        let Some(call) = block.simple_tail_at(position).filter(|_| self.locals[forced].uses.count == 1)
        else {
            return calls;
        };
        let Tail::Call(name, arguments) = call else { return calls };
        if *name != consumer.name
            || arguments.len() != consumer.arguments.len()
            || arguments[consumer.list] != Atom::Local(forced)
        {
            return calls;
        }
        let state: Vec<Atom> = consumer.state.iter().map(|&position| arguments[position]).collect();
        if !consumer.strict.iter().all(|&at| self.is_evaluated(state[at])) {
            return calls;
        }
        *call = if state.is_empty() { Tail::Force(rest) } else { Tail::Call(rest, state) };
        block.steps.remove(forced_at);
        calls + 1
    }

    /// A block that gives the list. It takes from the steps those that make only that list's spine.
    fn detach(&self, list: Atom, steps: &mut Vec<Step>) -> Block {
        let mut block = Block::from(Tail::Force(list));
        let mut next = Some(list);
        while let Some(Atom::Local(wanted)) = next.take()
            && self.locals[wanted].uses.count == 1
            && block.steps.len() <= MOST_UNROLLED_CELLS
            && let Some(at) =
                steps.iter().rposition(|step| matches!(step, Step::Let(local, _) if *local == wanted))
        {
            match steps.remove(at) {
                Step::Let(_, Object::Thunk(body)) if block.steps.is_empty() => return body,
                step => {
                    if let Step::Let(_, Object::Construct(CONS, fields)) = &step {
                        next = fields.get(1).copied();
                    }
                    block.steps.insert(0, step);
                }
            }
        }
        block
    }

    /// Makes the block give what the consumer makes of its list.
    fn feed(&mut self, block: &mut Block, state: &[Atom], fusion: &mut Fusion) -> Option<()> {
        block.steps.iter().for_each(|step| self.note_loops(step));
        self.feed_tail(block, state, fusion)?;
        // The loops that have been copied are mostly no longer called.
        for position in (0..block.steps.len()).rev() {
            if let Step::LetRec(group) = &block.steps[position]
                && let [(name, Object::Lambda(lambda))] = &group[..]
                && block.mentions(Atom::Local(*name)) == lambda.body.mentions(Atom::Local(*name))
            {
                block.steps.remove(position);
            }
        }
        Some(())
    }

    fn feed_tail(&mut self, block: &mut Block, state: &[Atom], fusion: &mut Fusion) -> Option<()> {
        if block.tail.has_branches() {
            return block.tail.branches_mut().try_for_each(|branch| self.feed(branch, state, fusion));
        }
        if block.tail.is_jump(self.locals) || self.knowledge.is_failure(&block.tail) {
            return Some(());
        }
        let consumer = fusion.consumer;
        let mut fed = if let Tail::Return(Atom::Small(NIL)) | Tail::Force(Atom::Small(NIL)) = block.tail {
            fusion.ends += 1;
            self.arm(&consumer.on_nil, state.to_vec())
        } else if let Some([element, tail]) = self.take_cell(block) {
            fusion.cells += 1;
            self.is_affordable(fusion).then_some(())?;
            let (later, rest) = (self.detach(tail, &mut block.steps), self.locals.fresh(!state.is_empty()));
            let later = self.feed_later(Lambda::new(Vec::new(), later), fusion)?;
            block.steps.push(Step::Let(
                rest,
                if state.is_empty() { Object::Thunk(later.body) } else { Object::Lambda(later) },
            ));
            self.arm(&consumer.on_cons, [state, &[element, Atom::Local(rest)]].concat())
        } else if let Tail::Call(producer, arguments) = &block.tail
            && let Some(code) = self.code_of(*producer, arguments).filter(|code| builds_cells(&code.body))
        {
            let known = fusion.open.iter().find(|(original, _)| original == producer).map(|(_, copy)| *copy);
            let copy = known.unwrap_or_else(|| self.locals.fresh(true));
            let mut call = Block::from(Tail::Call(Atom::Local(copy), [arguments, state].concat()));
            if known.is_none() {
                fusion.producers += 1;
                (fusion.producers <= MOST_PRODUCERS).then_some(())?;
                fusion.open.push((*producer, copy));
                let (code, cells, ends) = (fresh_copy(&code, self.locals), fusion.cells, fusion.ends);
                let code = self.feed_later(code, fusion)?;
                // One that also takes its own results apart could be unrolled for ever.
                let in_arms = (fusion.cells - cells) * consumer.on_cons.body.mentions(*producer)
                    + (fusion.ends - ends) * consumer.on_nil.body.mentions(*producer);
                (code.body.mentions(*producer) == in_arms).then_some(())?;
                call.steps.push(Step::LetRec(vec![(copy, Object::Lambda(code))]));
                fusion.open.pop();
            }
            call
        } else {
            fusion.unknowns += 1;
            let (list, mut arguments) = (self.locals.fresh(true), consumer.arguments.clone());
            consumer.state.iter().zip(state).for_each(|(&position, &atom)| arguments[position] = atom);
            arguments[consumer.list] = Atom::Local(list);
            let computed = Step::Bind(list, replace(&mut block.tail, Tail::impossible()).into());
            Block { steps: vec![computed], tail: Tail::Call(consumer.name, arguments) }
        };
        block.steps.append(&mut fed.steps);
        block.tail = fed.tail;
        Some(())
    }

    /// The function takes the state as more parameters.
    fn feed_later(&mut self, mut lambda: Lambda, fusion: &mut Fusion) -> Option<Lambda> {
        let (consumer, first) = (fusion.consumer, lambda.parameters.len());
        lambda
            .parameters
            .extend((0..consumer.state.len()).map(|at| self.locals.fresh(consumer.strict.contains(&at))));
        lambda.strict.extend(consumer.strict.iter().map(|at| first + at));
        self.feed(&mut lambda.body, &atoms(&lambda.parameters[first..]), fusion)?;
        Some(lambda)
    }

    fn arm(&mut self, arm: &Lambda, arguments: Vec<Atom>) -> Block {
        let mut arm = arm.clone();
        let given = take(&mut arm.parameters).into_iter().zip(arguments);
        instantiate(arm, given, self.locals).body
    }

    /// The fields of the new cell that the block gives, which is then no longer made.
    fn take_cell(&self, block: &mut Block) -> Option<[Atom; 2]> {
        let (at, fields) = cell_of(block).filter(
            |(at, _)| matches!(block.steps[*at], Step::Let(cell, _) if self.locals[cell].uses.count == 1),
        )?;
        block.steps.remove(at);
        Some(fields)
    }
}

/// The position of the parameter that the function ends by matching as a list.
fn matched_list(lambda: &Lambda) -> Option<usize> {
    let Tail::Switch(Atom::Local(subject), arms, None) = &lambda.body.tail else { return None };
    let has = |key: i64, count: usize| arms.iter().any(|arm| arm.key == key && arm.fields.len() == count);
    let is_list = arms.len() == 2 && has(NIL, 0) && has(CONS.into(), 2);
    lambda
        .parameters
        .iter()
        .position(|parameter| parameter == subject)
        .filter(|position| is_list && lambda.strict.contains(position))
}

/// The step that makes the cell which the block gives, and its fields.
fn cell_of(block: &Block) -> Option<(usize, [Atom; 2])> {
    let (Tail::Return(Atom::Local(result)) | Tail::Force(Atom::Local(result))) = block.tail else {
        return None;
    };
    block.steps.iter().enumerate().rev().find_map(|(at, step)| match step {
        Step::Let(local, Object::Construct(CONS, fields)) if *local == result => {
            Some((at, fields[..].try_into().ok()?))
        }
        _ => None,
    })
}

/// Whether it, or a loop within it, gives a new cell.
fn builds_cells(block: &Block) -> bool {
    let has_such_loop = |step: &Step| matches!(step, Step::LetRec(group) if group.iter().filter_map(|(_, object)| object.body()).any(builds_cells));
    cell_of(block).is_some()
        || block.tail.branches().any(builds_cells)
        || block.steps.iter().any(has_such_loop)
}
