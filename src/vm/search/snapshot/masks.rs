//! A thread that masks, and then comes to an operation that may wait, need not be stored at both places.
//!
//! Nobody can tell when it masks, except by throwing to it. Before, an exception always gets in. After, one gets in
//! only while the operation waits, and if the handler is the same it does just the same there. So the thread goes on
//! to the operation at once, and counts as unmasked until it performs that. No thrower then looks at the variable.

use super::{Mask, Next, Stepper};
use crate::core::Primitive::{Atomically, PutMVar, ReadMVar, TakeMVar};
use crate::runtime::Visible;

impl Stepper {
    /// None unless the thread stands before masking, and may do so late.
    pub(super) fn handler_before_mask(&mut self, slot: usize, next: Next) -> Option<Vec<u64>> {
        (next == Next::MASK && self.assumptions()?.masks_late).then(|| self.probe_handler(slot))?
    }

    /// After the thread has masked, and has come to `next`.
    pub(super) fn may_mask_late(&mut self, slot: usize, next: Next, handler: &[u64]) -> bool {
        let may_wait = match next {
            Next::Act(Visible::Primitive(TakeMVar | PutMVar | ReadMVar)) => true,
            // Once time has passed the thread has surely masked, and no queue serves it as soon as it can go on.
            Next::Act(Visible::Primitive(Atomically)) => !self.machine.is_time_virtual(),
            _ => false,
        };
        may_wait
            && Mask::numbered(self.machine.threads[slot].mask) == Mask::Interruptible
            && self.probe_handler(slot).is_some_and(|later| later == handler)
    }
}
