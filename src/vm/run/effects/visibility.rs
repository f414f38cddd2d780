//! Which operations other threads can see, and which a mode does not allow.

use super::is_on_disk;
use crate::core::Primitive::{self, *};
use crate::runtime::{Access, Detail, Visible};
use crate::vm::compile::code::{Control, Request};
use crate::vm::heap::value::Value;
use crate::vm::search::assumptions::Breach;
use crate::vm::search::mourn::{has_identity, is_mourner};
use crate::vm::{Machine, Mode, Stop};

impl Machine {
    /// Stops a thread that may not do this now, and otherwise says whether it is visible.
    pub(super) fn admit(&mut self, request: Request, operands: [Value; 3]) -> Result<Option<Visible>, Stop> {
        if self.mode != Mode::Stepwise {
            self.allow(request, operands)?;
        }
        let Some(visible) = self.visibility(self.current) else { return Ok(None) };
        // By `unsafeIOToSTM`. A search cannot stop a thread inside a transaction.
        if let (Mode::Exploring, true, Request::Primitive(primitive)) =
            (self.mode, self.thread().is_in_transaction, request)
        {
            return Err(Stop::Refused(primitive));
        }
        // By `unsafeIOToST`.
        if self.mode == Mode::Exploring && self.is_inside_st() {
            return Err(Stop::Refused(RunSt));
        }
        if !self.may_act {
            return Err(Stop::Poised);
        }
        self.note_attempt(visible);
        Ok(Some(visible))
    }

    /// What the thread is about to do, if other threads could tell when it does it.
    pub(in crate::vm) fn visibility(&self, slot: usize) -> Option<Visible> {
        let thread = &self.threads[slot];
        let is_exposed = self.has_throw_to && thread.mask == 0;
        Some(match self.request_of(slot)? {
            Request::Primitive(primitive) if self.is_on_local(slot, primitive) => return None,
            Request::Primitive(primitive) if self.is_step_of_script(slot, primitive) => {
                Visible::Primitive(primitive.unpacked())
            }
            Request::Control(Control::EnterUnsafe) if self.is_entry_a_step(slot) => {
                Visible::Primitive(UnsafePerformIo)
            }
            Request::Primitive(Fence) if self.buffers_writes() => Visible::Primitive(Fence),
            Request::Primitive(ReadTVar | ReadTVarIo) if !thread.is_in_transaction => {
                Visible::Primitive(ReadTVar)
            }
            Request::Primitive(primitive)
                if primitive.is_always_visible() || self.is_visible_on_handle(slot, primitive) =>
            {
                Visible::Primitive(primitive.unpacked())
            }
            // No thread can change the clock, so a transaction that reads it is still one step.
            Request::Primitive(clock @ (Clock | Now))
                if self.is_time_virtual() && !thread.is_in_transaction =>
            {
                Visible::Primitive(clock)
            }
            Request::Control(Control::Finish) => Visible::Finish,
            Request::Control(Control::BeginTransaction) => Visible::Primitive(Atomically),
            Request::Control(Control::EnterCatch) if is_exposed => Visible::Primitive(Catch),
            Request::Control(Control::LeaveCatch) if is_exposed => Visible::LeaveCatch,
            Request::Control(Control::EnterHandler) if is_exposed => Visible::EnterHandler,
            Request::Control(Control::SetMask)
                if is_exposed && self.argument_of(slot, 0) != Value::small(0) =>
            {
                Visible::Primitive(WithMask)
            }
            _ => return None,
        })
    }

    /// For the operations whose results only a search or a schedule decides.
    #[inline]
    fn is_step_of_script(&self, slot: usize, primitive: Primitive) -> bool {
        match primitive {
            _ if is_on_disk(primitive) || primitive == ReadLazily => {
                self.host.tracks.files && (self.is_scripted() || self.mode == Mode::Initialising)
            }
            Draw | ThreadStatus => self.is_scripted(),
            NewWeak => self.is_scripted() && has_identity(self.argument_of(slot, 0)),
            ReadWeak | KillWeak => is_mourner(self.argument_of(slot, 0)),
            CollectGarbage => self.is_scripted() && self.primitives.contains(&NewWeak),
            _ => false,
        }
    }

    fn allow(&self, request: Request, [first, second, _]: [Value; 3]) -> Result<(), Stop> {
        let primitive = match request {
            Request::Primitive(primitive) => primitive,
            Request::Control(Control::EnterUnsafe) => UnsafePerformIo,
            Request::Control(Control::EnterSt) => RunSt,
            Request::Control(_) => return Ok(()),
        };
        let detail = match primitive {
            UnsafePerformIo if self.mode != Mode::Initialising => Some(Detail::Thunks),
            Open if second == Value::small(Access::Read as i64) => None,
            Open | OpenTemporary | ChangePath | SetVariable => Some(Detail::Files),
            ThreadStatus => Some(Detail::Statuses),
            CollectGarbage if self.primitives.contains(&NewWeak) => Some(Detail::Collections),
            ThreadNumber => Some(Detail::ThreadNumbers),
            _ => None,
        };
        let is_refused = match (self.mode, detail) {
            (Mode::Exploring, Some(detail)) if !self.host.tracks.has(detail) => {
                return Err(Stop::Untracked(detail));
            }
            (Mode::Exploring, _) if primitive == ThrowTo && !self.has_throw_to => {
                return Err(Stop::Breach(Breach::Throw));
            }
            (Mode::Exploring, _) => self.is_beyond_search(primitive, first),
            (_, Some(_)) => primitive != ThreadNumber || !self.host.tracks.thread_numbers,
            (_, None) => leaves_trace(primitive),
        };
        if is_refused { Err(Stop::Refused(primitive)) } else { Ok(()) }
    }

    fn is_beyond_search(&self, primitive: Primitive, first: Value) -> bool {
        match primitive {
            Clock | Now => !self.is_time_virtual(),
            Entropy => true,
            // Such a key never dies, which is a possible run only if nothing forces a collection.
            NewWeak => !has_identity(first) && self.primitives.contains(&CollectGarbage),
            KillWeak => !is_mourner(first),
            // A thread that waits for ever gets another exception at a future than at a thunk.
            Future => self.host.tracks.thunks && self.can_catch(),
            _ => false,
        }
    }
}

/// Whether early evaluation must stop before it, although it may not be visible.
fn leaves_trace(primitive: Primitive) -> bool {
    matches!(primitive, Clock | Now | Entropy | Draw | NewWeak | ReadWeak | KillWeak | CollectGarbage)
        || matches!(primitive, Raise | RaiseIo | RunSt | Trace | MyThreadId | GetMask | Open | MaySummarise)
        || primitive.is_on_handle()
}
