//! Gives each optimised global its place in the pool and its code.

use dashu_int::IBig;
use rustc_hash::FxHashMap;

use super::assembler::Assembler;
use super::emit::{Callee, Emitter};
use super::{Code, Operand, Routines};
use crate::core::{Literal, Primitive};
use crate::vm::compile::optimise::Module;
use crate::vm::compile::optimise::ir::{Atom, Definition, Global, Object, Part};
use crate::vm::heap::value::{Header, Kind, Value};
use crate::vm::heap::{Heap, is_constant};
use crate::vm::run::number;

pub struct Linker {
    pub routines: Routines,
    constants: FxHashMap<Value, Operand>,
    globals: Globals,
    /// The constants that perform an action when they are first needed, like `unsafePerformIO (newMVar 0)`.
    pub initialisers: Vec<Operand>,
}

#[derive(Default)]
pub struct Globals {
    pub places: Vec<Option<Operand>>,
    pub callees: FxHashMap<Global, Callee>,
}

impl Linker {
    pub fn new(code: &mut Code) -> Linker {
        let mut constants = FxHashMap::default();
        let routines = Routines::assemble(&mut Assembler::new(code, &mut constants));
        Linker { routines, constants, globals: Globals::default(), initialisers: Vec::new() }
    }

    pub fn place(&self, global: Global) -> Option<Operand> {
        self.globals.places.get(global.0 as usize).copied().flatten()
    }

    /// Links what the roots reach and is not linked yet, and the replaced globals again.
    pub fn link(
        &mut self,
        module: &Module,
        roots: &[Global],
        replaced: &[Global],
        code: &mut Code,
        heap: &mut Heap,
    ) {
        self.globals.places.resize(module.definitions.len(), None);
        let mut assembler = Assembler::new(code, &mut self.constants);
        let mut placer =
            Placer { module, globals: &mut self.globals, code: &mut assembler, heap, unfinished: Vec::new() };
        replaced.iter().for_each(|&global| placer.define(global));
        roots.iter().for_each(|&global| _ = placer.place(Atom::Global(global)));
        let mut next = 0;
        while let Some(&(global, object, _)) = placer.unfinished.get(next) {
            object.visit(&mut |part| match part {
                Part::Atom(atom @ Atom::Global(_)) => _ = placer.place(atom),
                Part::Primitive(Primitive::UnsafePerformIo) if !object.is_evaluated() => {
                    self.initialisers.extend(placer.globals.places[global.0 as usize]);
                }
                _ => {}
            });
            next += 1;
        }
        let unfinished = placer.unfinished;
        let mut emitter = Emitter::new(assembler, heap, module, &self.globals, &self.routines);
        for (global, object, descriptor) in unfinished {
            emitter.definition(global, object, descriptor);
        }
    }
}

struct Placer<'a, 'b, 'm> {
    module: &'m Module,
    globals: &'a mut Globals,
    code: &'a mut Assembler<'b>,
    heap: &'a mut Heap,
    /// Placed, but still without code or fields. Each has its descriptor.
    unfinished: Vec<(Global, &'m Object, u32)>,
}

impl Placer<'_, '_, '_> {
    fn place(&mut self, atom: Atom) -> Option<Operand> {
        match atom {
            Atom::Small(number) => Some(self.code.constant(Value::small(number))),
            Atom::Local(_) => None,
            Atom::Global(global) => {
                if self.globals.places[global.0 as usize].is_none() {
                    self.define(global);
                }
                self.globals.places[global.0 as usize]
            }
        }
    }

    fn define(&mut self, global: Global) {
        let module = self.module;
        let object = match &module.definitions[global.0 as usize] {
            Definition::Absent => return,
            Definition::Alias(atom) => return self.globals.places[global.0 as usize] = self.place(*atom),
            Definition::Literal(literal) => {
                let value = constant(literal, self.heap);
                return self.globals.places[global.0 as usize] = Some(self.code.constant(value));
            }
            Definition::Object(object) => object,
        };
        let (header, descriptor) = match object {
            Object::Construct(tag, fields) => (Header::new(Kind::Constructor, fields.len(), *tag), 0),
            Object::Thunk(_) => {
                let descriptor = self.code.descriptor(0);
                (Header::new(Kind::Thunk, 1, descriptor), descriptor)
            }
            Object::Lambda(lambda) => {
                let descriptor = self.code.descriptor(lambda.parameters.len());
                if !module.is_replaceable(global) {
                    self.globals.callees.insert(global, Callee::new(descriptor, lambda, false));
                    let closure = self.heap.statics.intern(Header::new(Kind::Function, 0, descriptor), &[]);
                    self.globals.places[global.0 as usize] = Some(self.code.constant(closure));
                    return self.unfinished.push((global, object, descriptor));
                }
                (Header::new(Kind::Function, 1, descriptor), descriptor)
            }
        };
        let pool = &mut self.code.code.pool;
        let place = *self.globals.places[global.0 as usize].get_or_insert_with(|| {
            pool.push(Value::UNIT);
            Operand::pooled(pool.len() - 1)
        });
        pool[place.index()] = self.heap.old_object(header, []);
        self.unfinished.push((global, object, descriptor));
    }
}

fn constant(literal: &Literal, heap: &mut Heap) -> Value {
    let mut integer =
        |number: &IBig| number::encode(number, |header, digits| heap.statics.intern(header, digits));
    let value = match literal {
        Literal::Int(number) => integer(&IBig::from(*number)),
        Literal::Integer(number) => integer(number),
        Literal::Char(code) => Value::small((*code).into()),
        Literal::Double(bits) => Value::immediate_double(f64::from_bits(*bits))
            .unwrap_or_else(|| heap.statics.intern(Header::new(Kind::Double, 1, 0), &[Value(*bits)])),
        Literal::String(text, _) => text.iter().rfold(Value::UNIT, |rest, &code| {
            heap.statics.intern(Header::new(Kind::Constructor, 2, 1), &[Value::small(code.into()), rest])
        }),
    };
    debug_assert!(is_constant(value));
    value
}
