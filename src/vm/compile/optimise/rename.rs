//! Copies code with fresh binders, so that every variable stays bound once.

use rustc_hash::FxHashMap;

use super::ir::*;

const USUAL_BINDERS: usize = 28;

pub fn fresh_copy(lambda: &Lambda, locals: &mut Locals) -> Lambda {
    instantiate(lambda.clone(), [], locals)
}

/// Also replaces those free variables.
pub fn instantiate(
    mut lambda: Lambda,
    given: impl IntoIterator<Item = (Local, Atom)>,
    locals: &mut Locals,
) -> Lambda {
    let mut renamed = FxHashMap::with_capacity_and_hasher(USUAL_BINDERS, Default::default());
    renamed.extend(given);
    Renamer { locals, renamed }.lambda(&mut lambda);
    lambda
}

struct Renamer<'a> {
    locals: &'a mut Locals,
    renamed: FxHashMap<Local, Atom>,
}

impl Renamer<'_> {
    fn bind(&mut self, local: &mut Local) {
        let fresh = self.locals.add(self.locals[*local]);
        self.renamed.insert(*local, Atom::Local(fresh));
        *local = fresh;
    }

    fn refer(&self, label: &mut Local) {
        if let Some(Atom::Local(renamed)) = self.renamed.get(label) {
            *label = *renamed;
        }
    }

    fn atom(&self, atom: &mut Atom) {
        if let Atom::Local(local) = atom {
            *atom = self.renamed.get(local).copied().unwrap_or(*atom);
        }
    }

    fn atoms(&self, atoms: &mut [Atom]) {
        atoms.iter_mut().for_each(|atom| self.atom(atom));
    }

    fn lambda(&mut self, lambda: &mut Lambda) {
        lambda.parameters.iter_mut().for_each(|parameter| self.bind(parameter));
        self.block(&mut lambda.body);
    }

    fn object(&mut self, object: &mut Object) {
        match object {
            Object::Thunk(body) => self.block(body),
            Object::Lambda(lambda) => self.lambda(lambda),
            Object::Construct(_, fields) => self.atoms(fields),
        }
    }

    fn block(&mut self, block: &mut Block) {
        for step in &mut block.steps {
            match step {
                Step::Let(local, object) => {
                    self.object(object);
                    self.bind(local);
                }
                Step::LetRec(group) => {
                    group.iter_mut().for_each(|(local, _)| self.bind(local));
                    group.iter_mut().for_each(|(_, object)| self.object(object));
                }
                Step::Bind(local, inner) => {
                    self.block(inner);
                    self.bind(local);
                }
                Step::Unpack(atom, _, fields) => {
                    self.atom(atom);
                    fields.iter_mut().for_each(|field| self.bind(field));
                }
            }
        }
        match &mut block.tail {
            Tail::Force(atom) | Tail::Return(atom) => self.atom(atom),
            Tail::Call(function, arguments) => {
                self.atom(function);
                self.atoms(arguments);
            }
            Tail::Primitive(_, arguments) => self.atoms(arguments),
            Tail::Switch(atom, arms, default) => {
                self.atom(atom);
                for arm in arms {
                    arm.fields.iter_mut().for_each(|field| self.bind(field));
                    self.block(&mut arm.body);
                }
                default.iter_mut().for_each(|block| self.block(block));
            }
            Tail::Join(label, join, body) => {
                self.lambda(join);
                self.bind(label);
                self.block(body);
            }
            Tail::Jump(label, arguments) => {
                self.refer(label);
                self.atoms(arguments);
            }
        }
    }
}
