//! The variables of `runST`. No other thread can reach them, so using them is only computing.
//!
//! A search never stores one. If a thread stops inside `runST`, or a result holds on to one, it refuses.

use crate::core::Primitive::{self, *};
use crate::vm::heap::value::{Kind, SERIAL, Value};
use crate::vm::{Machine, Mode};

/// In place of a serial.
pub const LOCAL: Value = Value::UNLOADED;

pub fn is_local_cell(value: Value) -> bool {
    value.is_object() && value.kind() == Kind::IoRef && value.field(SERIAL) == LOCAL
}

impl Machine {
    /// Early evaluation could not undo a write, so there every variable counts as shared.
    fn knows_locals(&self) -> bool {
        matches!(self.mode, Mode::Stepwise | Mode::Exploring) && self.primitives.contains(&RunSt)
    }

    /// Whether the current thread is in the action of a `runST` itself, and not in a thunk that this forces.
    pub(super) fn makes_locals(&self) -> bool {
        let marks = [self.routines.run_st_return, self.update_return];
        self.knows_locals()
            && self.threads[self.current]
                .frames(&self.code)
                .map(|frame| frame.pc)
                .find(|pc| marks.contains(pc))
                == Some(self.routines.run_st_return)
    }

    pub(super) fn is_inside_st(&self) -> bool {
        let mut frames = self.threads[self.current].frames(&self.code);
        self.knows_locals() && frames.any(|frame| frame.pc == self.routines.run_st_return)
    }

    pub(super) fn is_on_local(&self, slot: usize, primitive: Primitive) -> bool {
        let is_on_array =
            matches!(primitive, ReadStore | WriteStore | SwapStoreIf | CopyFromStore | CopyToStore);
        (is_on_array || matches!(primitive, ReadIoRef | WriteIoRef | ModifyIoRef))
            && is_local_cell(self.argument_of(slot, 0))
            && matches!(self.mode, Mode::Stepwise | Mode::Exploring)
    }
}
