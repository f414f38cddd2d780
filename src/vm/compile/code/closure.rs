//! Bytecode for allocation, and for the functions and thunks that closures point to.
//!
//! A function's registers are its parameters, then its closure, then what that captures. A thunk's
//! are only what it captures.

use super::captures::free_variables;
use super::emit::{Callee, Destination, Emitter, Function};
use super::{ARITY, Op, Operand, Unit};
use crate::vm::compile::optimise::fold::{Cost, cost};
use crate::vm::compile::optimise::ir::*;
use crate::vm::heap::is_constant;
use crate::vm::heap::value::{Header, Kind, Value};

/// The size up to which a thunk's body is tried in line before the thunk is allocated.
const LARGEST_SPECULATION: usize = 32;

/// A closure whose code is still to be written.
pub struct Queued<'a> {
    binder: Option<Local>,
    object: &'a Object,
    descriptor: u32,
    captures: Vec<Local>,
}

impl<'a> Emitter<'a> {
    pub fn definition(&mut self, global: Global, object: &'a Object, descriptor: u32) {
        let body = match object {
            Object::Thunk(body) | Object::Lambda(Lambda { body, .. }) => body,
            Object::Construct(_, fields) => {
                let place = self.operand(Atom::Global(global));
                for (index, field) in self.operands(fields).into_iter().enumerate() {
                    let pool = &self.code.code.pool;
                    self.heap.write(pool[place.index()], index, pool[field.index()]);
                }
                return;
            }
        };
        (self.free_variables, self.callees, self.constants) = Default::default();
        free_variables(body, &mut self.free_variables);
        self.descriptors =
            self.free_variables.keys().map(|&binder| (binder, self.code.descriptor(0))).collect();
        self.queue.push(Queued { binder: None, object, descriptor, captures: Vec::new() });
        while let Some(closure) = self.queue.pop() {
            self.write_code(closure);
        }
    }

    fn write_code(&mut self, Queued { binder, object, descriptor, captures }: Queued<'a>) {
        self.function = Function::new(descriptor);
        let (start, is_thunk) = (self.code.here(), !object.is_evaluated());
        self.code.begin(
            Unit { descriptor, start, captures: captures.len() as u32, is_thunk, is_routine: false },
            0,
        );
        if let Object::Lambda(lambda) = object {
            self.declare(&lambda.parameters);
            let own_closure = binder.filter(|binder| !self.constants.contains_key(binder));
            self.declare(own_closure.as_slice());
            self.declare(&captures);
            for &position in &lambda.strict {
                self.code.force(Operand::register(position as u32), self.function.free, position as u32);
            }
            self.code.begin_worker(descriptor);
        } else {
            self.declare(&captures);
        }
        object.body().into_iter().for_each(|body| self.block(body, Destination::Return));
        self.code.end(descriptor);
    }

    pub fn constant_value(&self, operand: Operand) -> Option<Value> {
        let pooled = operand.as_register().is_none().then(|| self.code.code.pool[operand.index()]);
        pooled.filter(|&value| is_constant(value))
    }

    fn captures(&self, binder: Local, object: &Object) -> Vec<Local> {
        let is_own_closure = |local: Local| local == binder && matches!(object, Object::Lambda(_));
        let free = self.free_variables[&binder].iter().copied();
        free.filter(|&local| !self.constants.contains_key(&local) && !is_own_closure(local)).collect()
    }

    pub fn allocate(&mut self, local: Local, object: &'a Object) {
        match object {
            Object::Construct(tag, fields) => {
                let fields = self.operands(fields);
                let values: Option<Vec<Value>> =
                    fields.iter().map(|&field| self.constant_value(field)).collect();
                if let Some(values) = values {
                    return self.define_constant(
                        local,
                        Header::new(Kind::Constructor, values.len(), *tag),
                        &values,
                    );
                }
            }
            Object::Lambda(_) if self.captures(local, object).is_empty() => {
                return self.define_functions(&[(local, object)]);
            }
            Object::Lambda(_) | Object::Thunk(_) => {}
        }
        let to = self.declare(&[local]);
        let speculated =
            object.body().filter(|body| !object.is_evaluated() && self.is_worth_trying(body)).map(|body| {
                let (then, give_up) = (self.code.label(), self.code.label());
                self.function.give_up = Some(give_up);
                self.block(body, Destination::Register { to, then, cases: None, is_lazy: true });
                self.function.give_up = None;
                self.code.bind(give_up);
                then
            });
        let (header, fields) = self.layout(local, object);
        let fields = self.operands(&fields);
        self.write_allocation(to, header, &fields);
        speculated.into_iter().for_each(|then| self.code.bind(then));
    }

    pub fn allocate_group(&mut self, group: &'a [(Local, Object)]) {
        let members: Vec<Local> = group.iter().map(|(local, _)| *local).collect();
        let is_closed = |(local, object): &(Local, Object)| {
            matches!(object, Object::Lambda(_))
                && self.captures(*local, object).iter().all(|free| members.contains(free))
        };
        if group.iter().all(is_closed) {
            return self
                .define_functions(&group.iter().map(|(local, object)| (*local, object)).collect::<Vec<_>>());
        }
        let (first, placeholder) = (self.declare(&members), self.code.constant(Value::UNIT));
        let mut patches = Vec::new();
        for (to, (local, object)) in (first..).zip(group) {
            let (header, fields) = self.layout(*local, object);
            let mut fields = self.operands(&fields);
            for (index, field) in (0..).zip(&mut fields) {
                if field.as_register().is_some_and(|register| register >= to) {
                    patches.push([Operand::register(to).0, index, std::mem::replace(field, placeholder).0]);
                }
            }
            // A collection must not mistake a placeholder for a selector's subject.
            let kind = if header.kind() == Kind::Selector { Kind::Thunk } else { header.kind() };
            self.write_allocation(to, Header::new(kind, header.size(), header.info()), &fields);
        }
        patches.iter().for_each(|patch| self.code.op(Op::Patch, patch));
    }

    fn define_constant(&mut self, local: Local, header: Header, fields: &[Value]) {
        let value = self.heap.statics.intern(header, fields);
        self.constants.insert(local, self.code.constant(value));
    }

    fn define_functions(&mut self, group: &[(Local, &'a Object)]) {
        for &(local, _) in group {
            self.define_constant(local, Header::new(Kind::Function, 0, self.descriptors[&local]), &[]);
        }
        group.iter().for_each(|&(local, object)| _ = self.layout(local, object));
    }

    /// The object's header and fields. Also queues its code.
    fn layout(&mut self, binder: Local, object: &'a Object) -> (Header, Vec<Atom>) {
        if let Object::Construct(tag, fields) = object {
            return (Header::new(Kind::Constructor, fields.len(), *tag), fields.clone());
        }
        let (descriptor, captures) = (self.descriptors[&binder], self.captures(binder, object));
        let mut fields: Vec<Atom> = captures.iter().copied().map(Atom::Local).collect();
        let (kind, arity) = match object {
            Object::Lambda(lambda) => {
                self.callees
                    .insert(binder, Callee::new(descriptor, lambda, !self.constants.contains_key(&binder)));
                (Kind::Function, lambda.parameters.len())
            }
            _ => match object.body().and_then(Block::selected_field) {
                Some(field) if captures.len() == 1 => (Kind::Selector, field),
                _ => (Kind::Thunk, 0),
            },
        };
        self.code.code.words[descriptor as usize + ARITY] = arity as u32;
        fields.extend(fields.is_empty().then_some(Atom::Small(0)));
        self.queue.push(Queued { binder: Some(binder), object, descriptor, captures });
        (Header::new(kind, fields.len(), descriptor), fields)
    }

    fn write_allocation(&mut self, to: u32, header: Header, fields: &[Operand]) {
        self.code.op(Op::Allocate, &[to, header.0 as u32, (header.0 >> 32) as u32]);
        self.code.operands(fields);
    }

    /// Whether the block, given evaluated variables, takes a few steps, in which it can be given up before it fails.
    /// Running it at once then changes nothing, and keeps an accumulator from growing into a chain of thunks.
    fn is_worth_trying(&self, body: &Block) -> bool {
        body.size_within(LARGEST_SPECULATION).is_some()
            && !self.module.is_failure(&body.tail)
            && self.is_harmless(body)
    }

    fn is_harmless(&self, block: &Block) -> bool {
        let is_harmless_step = |step: &Step| match step {
            Step::Bind(_, inner) => self.is_harmless(inner),
            Step::Unpack(..) | Step::Let(_, Object::Construct(..)) => true,
            Step::Let(..) | Step::LetRec(_) => false,
        };
        self.module.is_failure(&block.tail)
            || block.steps.iter().all(is_harmless_step)
                && match &block.tail {
                    Tail::Force(_) | Tail::Return(_) | Tail::Jump(..) => true,
                    Tail::Primitive(primitive, _) => cost(*primitive) != Cost::Unbounded,
                    Tail::Switch(..) | Tail::Join(..) => {
                        block.tail.branches().all(|branch| self.is_harmless(branch))
                    }
                    Tail::Call(..) => false,
                }
    }
}
