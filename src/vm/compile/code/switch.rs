//! Bytecode for case analysis.

use super::assembler::Label;
use super::emit::{Destination, Emitter};
use super::{Control, Op, Operand};
use crate::vm::compile::optimise::ir::*;

/// Up to this many arms are tested one after another.
const LONGEST_CHAIN: usize = 3;
const SMALLEST_TABLE_LIMIT: i64 = 256;

/// The labels of a switch's branches, made before the code that computes its subject.
pub struct Cases {
    arms: Vec<(i64, Label)>,
    default: Option<Label>,
    /// Whether the branches use the subject too.
    pub needs_value: bool,
    /// False if every path has jumped straight to its branch.
    pub needs_test: bool,
}

impl Cases {
    pub fn label_for(&self, key: i64) -> Option<Label> {
        self.arms.iter().find(|(own, _)| *own == key).map(|(_, label)| *label).or(self.default)
    }
}

impl<'a> Emitter<'a> {
    pub fn cases_on(&mut self, local: Local, tail: &Tail) -> Option<Cases> {
        let Tail::Switch(Atom::Local(subject), arms, default) = tail else { return None };
        (*subject == local && !arms.is_empty()).then(|| Cases {
            needs_value: self.module.locals[local].uses.count > 1,
            ..self.cases(arms, default.is_some())
        })
    }

    fn cases(&mut self, arms: &[Arm], has_default: bool) -> Cases {
        let arms = arms.iter().map(|arm| (arm.key, self.code.label())).collect();
        Cases { arms, default: has_default.then(|| self.code.label()), needs_value: true, needs_test: true }
    }

    pub fn unpack(&mut self, subject: Operand, fields: &[Local]) {
        let used = self.used_fields(fields);
        if !used.is_empty() {
            let first = self.declare(used);
            self.code.fuse(Op::Force, 3, subject.as_register(), Op::ForceUnpack);
            self.code.op(Op::Unpack, &[subject.0, first, used.len() as u32]);
        }
    }

    fn used_fields<'f>(&self, fields: &'f [Local]) -> &'f [Local] {
        &fields[..fields
            .iter()
            .rposition(|&field| self.module.locals[field].uses.count > 0)
            .map_or(0, |last| last + 1)]
    }

    pub fn switch(
        &mut self,
        subject: Atom,
        arms: &'a [Arm],
        default: Option<&'a Block>,
        cases: Option<Cases>,
        destination: Destination,
    ) {
        if arms.is_empty() && default.is_none() {
            return self.code.control(Control::Impossible, self.function.free, &[]);
        }
        let (subject, cases) =
            (self.operand(subject), cases.unwrap_or_else(|| self.cases(arms, default.is_some())));
        let mut labelled: Vec<(&Arm, Label)> =
            arms.iter().zip(cases.arms.iter().map(|(_, label)| *label)).collect();
        // Constructors with fields are the likelier, and a comparison falls through when it is true.
        labelled.sort_by_key(|(arm, _)| (arm.fields.is_empty(), arm.key != 1));
        let table_limit = SMALLEST_TABLE_LIMIT.max(4 * arms.len() as i64);
        let uses_table =
            arms.len() > LONGEST_CHAIN && arms.iter().all(|arm| (0..table_limit).contains(&arm.key));
        if uses_table && cases.needs_test {
            self.write_table(subject, &cases);
        }
        let free = self.function.free;
        for (position, &(arm, label)) in labelled.iter().enumerate() {
            let is_certain = position + 1 == arms.len() && default.is_none();
            let otherwise = self.code.label();
            if cases.needs_test && !uses_table && !is_certain {
                self.write_test(subject, arm, otherwise);
                self.code.bind(label);
            } else if !cases.needs_test && !self.code.is_used(label) {
                continue;
            } else {
                self.code.bind(label);
                self.unpack(subject, &arm.fields);
            }
            self.block(&arm.body, destination);
            self.function.free = free;
            if self.code.is_used(otherwise) {
                self.code.bind(otherwise);
            }
        }
        if let (Some(body), Some(label)) = (default, cases.default) {
            self.code.bind(label);
            self.block(body, destination);
        }
    }

    fn write_test(&mut self, subject: Operand, arm: &Arm, otherwise: Label) {
        if arm.fields.is_empty() {
            let key = self.operand(Atom::Small(arm.key));
            self.code.op(Op::IfSame, &[subject.0, key.0]);
        } else {
            let used = self.used_fields(&arm.fields);
            let first = self.declare(used);
            self.code.fuse(Op::Force, 3, subject.as_register(), Op::ForceMatch);
            self.code.op(Op::Match, &[subject.0, arm.key as u32, first, used.len() as u32]);
        }
        self.code.target(otherwise);
    }

    fn write_table(&mut self, subject: Operand, cases: &Cases) {
        let size = cases.arms.iter().map(|(key, _)| key + 1).max().unwrap_or(0);
        let fallback = cases.default.unwrap_or(cases.arms[0].1);
        let mut table = vec![fallback; size as usize];
        cases.arms.iter().rev().for_each(|&(key, label)| table[key as usize] = label);
        self.code.fuse(Op::Force, 3, subject.as_register(), Op::ForceSwitch);
        self.code.op(Op::Switch, &[subject.0, size as u32]);
        self.code.target(fallback);
        table.into_iter().for_each(|label| self.code.target(label));
    }
}
