//! The overlay of files and of the environment as a part of a search's state.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::{Served, content, subject_of};
use crate::core::Primitive::{self, *};
use crate::runtime::Overlay;
use crate::vm::Machine;
use crate::vm::heap::value::{CONTENT, Value};

#[derive(Default)]
pub struct Disk {
    /// The root that holds the number of the current overlay, in a search that has one.
    pub variable: Option<usize>,
    overlays: IndexSet<Overlay, FxBuildHasher>,
    pub bytes: usize,
}

/// Apart from the operations on handles.
#[inline]
pub fn is_on_disk(primitive: Primitive) -> bool {
    matches!(primitive, Open | OpenTemporary | InspectPath | ChangePath | Environment | SetVariable)
}

impl Disk {
    /// The variable must hold 0 at first.
    pub fn new(variable: usize) -> Disk {
        Disk { variable: Some(variable), overlays: IndexSet::from_iter([Overlay::default()]), bytes: 0 }
    }
}

impl Machine {
    #[inline(never)]
    pub(super) fn primitive_with_disk(&mut self, primitive: Primitive, operands: [Value; 3]) -> Served {
        let is_needed =
            is_on_disk(primitive) || primitive.is_on_handle() && subject_of(operands[0]).is_object();
        let Some((variable, overlay)) = self.disk.variable.zip(self.console.overlay()).filter(|_| is_needed)
        else {
            return self.primitive(primitive, operands);
        };
        overlay.replace(self.disk.overlays[content(self.roots[variable])?.as_small() as usize].clone());
        let served = self.primitive(primitive, operands)?;
        let (number, is_new) = self.disk.overlays.insert_full(overlay.borrow().clone());
        self.disk.bytes += if is_new { overlay.borrow().bytes() } else { 0 };
        self.roots[variable].initialise(CONTENT, Value::small(number as i64));
        Ok(served)
    }
}
