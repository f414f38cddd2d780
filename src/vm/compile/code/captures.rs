//! The free variables of every closure in a definition, found in one pass.

use rustc_hash::FxHashMap;

use crate::vm::compile::optimise::ir::*;

/// By the variable that each closure is bound to, in ascending order.
pub fn free_variables(body: &Block, found: &mut FxHashMap<Local, Vec<Local>>) {
    Finder { depths: FxHashMap::default(), open: vec![Vec::new()], found }.block(body);
}

struct Finder<'a> {
    /// How many closures enclose each binder. The definition's own parameters are absent.
    depths: FxHashMap<Local, usize>,
    /// The free variables so far of each enclosing closure, outermost first.
    open: Vec<Vec<Local>>,
    found: &'a mut FxHashMap<Local, Vec<Local>>,
}

impl Finder<'_> {
    fn declare(&mut self, locals: &[Local]) {
        self.depths.extend(locals.iter().map(|&local| (local, self.open.len() - 1)));
    }

    fn refer(&mut self, atom: Atom) {
        let depth = self.open.len() - 1;
        if let Atom::Local(local) = atom
            && self.depths.get(&local).copied().unwrap_or(0) < depth
        {
            self.open[depth].push(local);
        }
    }

    fn object(&mut self, binder: Local, object: &Object) {
        let (parameters, body) = match object {
            Object::Thunk(body) => (&[][..], body),
            Object::Lambda(lambda) => (&lambda.parameters[..], &lambda.body),
            Object::Construct(_, fields) => return fields.iter().for_each(|&field| self.refer(field)),
        };
        self.open.push(Vec::new());
        self.declare(parameters);
        self.block(body);
        let mut free = self.open.pop().unwrap_or_default();
        free.sort_unstable();
        free.dedup();
        free.iter().for_each(|&local| self.refer(Atom::Local(local)));
        self.found.insert(binder, free);
    }

    fn block(&mut self, block: &Block) {
        for step in &block.steps {
            match step {
                Step::Let(local, object) => {
                    self.object(*local, object);
                    self.declare(&[*local]);
                }
                Step::LetRec(group) => {
                    group.iter().for_each(|(local, _)| self.declare(&[*local]));
                    group.iter().for_each(|(local, object)| self.object(*local, object));
                }
                Step::Bind(local, inner) => {
                    self.block(inner);
                    self.declare(&[*local]);
                }
                Step::Unpack(atom, _, fields) => {
                    self.refer(*atom);
                    self.declare(fields);
                }
            }
        }
        block.tail.atoms().for_each(|atom| self.refer(atom));
        match &block.tail {
            Tail::Switch(_, arms, _) => arms.iter().for_each(|arm| self.declare(&arm.fields)),
            Tail::Join(_, join, _) => self.declare(&join.parameters),
            _ => {}
        }
        block.tail.branches().for_each(|branch| self.block(branch));
    }
}
