//! Builds a piece's objects in the machine again. `freeze` describes the words.

use super::freeze::{LABEL, OBJECT};
use super::layout::{Objects, name_at};
use super::movers::read_deeds;
use super::{Name, Next, Obstacle, Piece, Role, Step, Stepper};
use crate::vm::Machine;
use crate::vm::heap::value::{CONTENT, Kind, NUMBER, Value};
use crate::vm::run::effects::Buffered;

impl Stepper {
    /// Any piece but the first must have been named by an earlier one, so that its object exists.
    pub(super) fn thaw(&mut self, name: Name, piece: &Piece) -> Result<(), Step> {
        let (role, words) = &self.shapes[piece.shape.0 as usize];
        let machine = &mut self.machine;
        if words.is_empty() {
            return Err(match *role {
                Role::Thread { next: Next::Undecided(obstacle), .. } => Step::Undecided(obstacle),
                _ => Step::Undecided(Obstacle::Internal("a thread that was not kept is needed")),
            });
        }
        let (objects, roots) = machine.thaw_objects(words, name, &piece.names);
        let value =
            |word: u64| if word & 0b1111 == OBJECT { objects[(word >> 4) as usize] } else { Value(word) };
        if let Role::Thread { mask, buffered, .. } = *role {
            let roots = if machine.assumptions.is_some() {
                read_deeds(name, &piece.names, roots, &mut self.deeds)
            } else {
                roots
            };
            let handle = machine.stub(name, Kind::Thread, Value(roots[0]));
            let (writes, stack) = roots[1..].split_at(2 * usize::from(buffered));
            machine.thaw_stack(handle, mask as u8, stack, value)?;
            let write = |pair: &[u64]| Buffered { variable: value(pair[0]), value: value(pair[1]) };
            machine.thread().buffer.extend(writes.chunks(2).map(write));
            self.resume_own_thunks();
            return Ok(());
        }
        let (cell, content) = (machine.roots[name as usize], value(roots[0]).resolved());
        if !cell.kind().is_cell() {
            // A thread that is thawed has it under evaluation.
        } else if cell.kind() != Kind::Future {
            machine.heap.write(cell, CONTENT, content);
            roots.get(1).into_iter().for_each(|&record| cell.initialise(NUMBER, Value(record)));
        } else if content == Value::EMPTY || content == cell {
            cell.initialise(CONTENT, Value::EMPTY);
        } else {
            machine.heap.redirect(cell, content);
            if machine.host.tracks.thunks && !content.is_evaluated() && content.kind() != Kind::Future {
                self.sharing.open(name);
            }
        }
        Ok(())
    }
}

impl Machine {
    /// The object for a name, whose content is missing until its piece is thawed.
    fn stub(&mut self, name: Name, kind: Kind, number: Value) -> Value {
        if self.roots[name as usize] == Value::UNLOADED {
            let fields = [Value::EMPTY, Value::UNLOADED, Value::small(name.into()), number];
            self.roots[name as usize] = self.heap.object(kind, 0, &fields);
        }
        self.roots[name as usize]
    }

    /// Gives the objects and the roots.
    fn thaw_objects<'w>(&mut self, words: &'w [u64], own: Name, names: &[Name]) -> (Vec<Value>, &'w [u64]) {
        let (mut objects, mut knots) = (Vec::with_capacity(words[0] as usize), Vec::new());
        let mut written = Objects::of(words);
        for (header, fields) in &mut written {
            let object = if header.kind().is_cell() {
                self.stub(name_at(Value(fields[0]).as_small(), own, names), header.kind(), Value(fields[1]))
            } else {
                let field = |(index, &word): (usize, &u64)| match word & 0b1111 {
                    OBJECT if header.kind().holds_values() => objects[(word >> 4) as usize],
                    LABEL if header.kind().holds_values() => {
                        knots.push((objects.len(), index, (word >> 4) as usize));
                        Value::UNIT
                    }
                    _ => Value(word),
                };
                self.heap.object_from(header, fields.iter().enumerate().map(field))
            };
            objects.push(object);
        }
        let (labels, roots) = written.rest();
        for (object, index, label) in knots {
            self.heap.write(objects[object], index, objects[(labels[label] >> 4) as usize]);
        }
        (objects, roots)
    }

    fn thaw_stack(
        &mut self,
        handle: Value,
        mask: u8,
        mut words: &[u64],
        value: impl Fn(u64) -> Value,
    ) -> Result<(), Step> {
        let mut frames = Vec::new();
        while let Some((&pc, rest)) = words.split_first() {
            let count = self.liveness.of_frame(&self.code, pc as u32, !frames.is_empty()).count();
            frames.push((pc as u32, &rest[..count]));
            words = &rest[count..];
        }
        self.current = self.add_thread(handle);
        self.thread().mask = mask;
        for (depth, &(pc, registers)) in frames.iter().enumerate().rev() {
            if self.reserve_stack(2 * self.code.largest_frame).is_err() {
                self.remove_thread(self.current);
                return Err(Step::Undecided(Obstacle::Memory));
            }
            let thread = &mut self.threads[self.current];
            for (register, &word) in self.liveness.of_frame(&self.code, pc, depth > 0).zip(registers) {
                thread.set_registers(register as usize, [value(word)]);
            }
            thread.pc = pc;
            if depth > 0 {
                thread.push_frame(pc, &self.code);
            }
        }
        Ok(())
    }
}
