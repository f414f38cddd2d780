//! What the `Primitive` and `Control` instructions do.

mod buffer;
mod disk;
mod exception;
mod handles;
mod local;
mod mvar;
mod pure;
mod slice;
mod stm;
mod store;
mod system;
mod visibility;

pub use buffer::Buffered;
pub use disk::{Disk, is_on_disk};
pub use handles::{Handles, subject_of};
pub use local::is_local_cell;
pub use slice::{Layout, Slice};
pub use stm::{Favour, LogEntry};
pub use store::PAGE;

use crate::core::Primitive::{self, *};
use crate::runtime::{Death, Visible};
use crate::vm::compile::code::{Control, Request};
use crate::vm::heap::value::{CONTENT, Kind, NUMBER, SERIAL, Value};
use crate::vm::search::assumptions::Breach;
use crate::vm::search::mourn::is_mourner;
use crate::vm::{Machine, Mode, Stop, Wait};

/// A primitive that allocates no more than this does so in the nursery.
pub const PRIMITIVE_WORDS: usize = 32;

/// The instruction's result, or none if the thread has been sent elsewhere.
type Served = Result<Option<Value>, Stop>;

impl Machine {
    /// Performs the instruction that the current thread stands before.
    #[inline(never)]
    pub(in crate::vm) fn serve(&mut self) -> Result<(), Stop> {
        if self.heap.next.wrapping_add(PRIMITIVE_WORDS) > self.heap.limit {
            self.collect(PRIMITIVE_WORDS)?;
        }
        let Some(request) = self.request_of(self.current) else {
            return Err(Stop::Internal("not a primitive"));
        };
        let operands = self.arguments_of(self.current);
        let visible = if self.mode == Mode::Free { None } else { self.admit(request, operands)? };
        let served = match request {
            Request::Primitive(primitive) if self.disk.variable.is_some() => {
                self.primitive_with_disk(primitive, operands)
            }
            Request::Primitive(primitive) => self.primitive(primitive, operands),
            Request::Control(control) => self.control(control, operands),
        };
        // A transaction counts when it ends.
        if visible.is_some_and(|visible| visible != Visible::Primitive(Atomically))
            && matches!(served, Ok(_) | Err(Stop::Finished | Stop::Died(_)))
        {
            self.note_action(served.ok().flatten());
        }
        served?.into_iter().for_each(|result| self.complete(self.current, result));
        if self.mode == Mode::Exploring && std::mem::take(&mut self.driver.has_acted) {
            return Err(Stop::Yielded);
        }
        Ok(())
    }

    /// For machine code, which knows that the primitive needs no leave and at most three operands.
    #[cfg(target_arch = "x86_64")]
    pub(in crate::vm) fn perform(&mut self, primitive: Primitive, operands: [Value; 3]) -> Served {
        self.primitive(primitive, operands)
    }

    #[inline(always)]
    fn primitive(&mut self, primitive: Primitive, operands: [Value; 3]) -> Served {
        let [first, second, third] = operands;
        Ok(Some(match primitive {
            TakeMVar | PutMVar | ReadMVar | TryTakeMVar | TryReadMVar | TryPutMVar => {
                self.mvar(primitive, first, second)?
            }
            NewMVar => self.new_cell(Kind::MVar, first, second),
            NewEmptyMVar => self.new_cell(Kind::MVar, Value::EMPTY, first),
            NewIoRef => self.new_cell(Kind::IoRef, first, second),
            NewTVar => self.new_cell(Kind::TVar, first, second),
            ReadIoRef if self.buffers_writes() => self.read_through_buffer(first)?,
            ReadIoRef => content(first)?,
            WriteIoRef if self.buffers_writes() && self.buffer_write(first, second) => Value::UNIT,
            Fence => Value::UNIT,
            MaySummarise => Value::boolean(self.may_summarise(first)),
            BreachSummary => return Err(Stop::Breach(Breach::Summary(first.as_small()))),
            Draw => Value::small(self.driver.drawn.take().map_or(-1, i64::from)),
            Capabilities => Value::small(self.host.capabilities.into()),
            WriteIoRef => {
                content(first)?;
                self.heap.write(first, CONTENT, second);
                Value::UNIT
            }
            ModifyIoRef => {
                let pair =
                    self.heap.object(Kind::Thunk, self.routines.application, &[second, content(first)?]);
                let stored = self.heap.object(Kind::Selector, self.routines.first, &[pair]);
                self.heap.write(first, CONTENT, stored);
                pair
            }
            NewStore | ReadStore | WriteStore | SwapStoreIf | CopyFromStore | CopyToStore => {
                self.store_call(primitive, operands)?
            }
            SliceElement => self.slice_element(operands)?,
            Pack | Unpack | SliceConcat | SliceRepeat | SliceUpdate | Utf8Case => {
                self.build_slice(primitive, operands)?
            }
            SliceCompare | SliceFind | SliceHash | Utf8Valid | Utf8Length | Utf8Offset => {
                self.measure_slice(primitive, operands)?
            }
            NewWeak => self.new_weak(operands),
            ReadWeak if is_mourner(first) => self.ask_mourner(first)?,
            KillWeak if is_mourner(first) => self.dismiss_mourner(first)?,
            ReadWeak => self.read_weak(first),
            KillWeak => super::weak::kill(first),
            ThreadStatus => match self.driver.drawn.take() {
                Some(doing) => Value::small(doing.into()),
                None => Value::small(self.doing(first)? as i64),
            },
            Fork => self.fork(first, second, false),
            Future => self.fork(first, second, true),
            MyThreadId => self.thread().handle,
            ThreadNumber => first.field(NUMBER),
            Delay if self.sleeps_for(super::number::int(first)) => {
                return Err(Stop::Blocked(Wait::Microseconds(super::number::int(first) as u64)));
            }
            Yield | Delay => {
                self.driver.moment.polls += 1;
                if self.mode != Mode::Free {
                    return Ok(Some(Value::UNIT));
                }
                self.complete(self.current, Value::UNIT);
                return Err(Stop::Yielded);
            }
            Clock | Now if self.is_time_virtual() => {
                self.read_virtual_clock(primitive, first == Value::boolean(true))?
            }
            Raise | RaiseIo => return self.raise(first, second),
            ThrowTo => return self.throw_to(first, second, third),
            GetMask => Value::small(self.thread().mask.into()),
            Die => {
                self.last_words = third.text(usize::MAX);
                return Err(Stop::Died(Death::new(super::number::int(first), super::number::int(second))));
            }
            Note => self.make_remark(first, second, third),
            Retry => return self.retry(),
            LimitAllocation | Lack => return Err(Stop::Refused(primitive)),
            ReadTVar => self.read_tvar(first)?,
            ReadTVarIo => content(first)?,
            WriteTVar => self.write_tvar(first, second)?,
            Write | Flush | SetBuffering | IsUnbuffered | Stage | Open | OpenTemporary | WriteHandle
            | Read | ReadLazily | Query | Command | Configure | Close | Release | DescribeFault
            | WriteSlice | WriteHandleSlice | ReadSlice => self.handle_call(primitive, operands)?,
            Arguments | Environment | SetVariable | Clock | Now | TimeZone | Entropy | InspectPath
            | ChangePath | CollectGarbage | Trace => self.system_call(primitive, operands)?,
            _ => self.pure_primitive(primitive, operands)?,
        }))
    }

    #[inline(always)]
    fn control(&mut self, control: Control, [first, second, ..]: [Value; 3]) -> Served {
        Ok(Some(match control {
            Control::EnterCatch => Value::small(self.thread().mask.into()),
            Control::LeaveCatch | Control::Keep => Value::UNIT,
            Control::EnterUnsafe | Control::EnterSt => Value::token(None),
            Control::Mourn => return Err(Stop::Blocked(Wait::Key)),
            Control::EnterCall => self.enter_call(first, second)?,
            Control::EnterHandler => {
                self.thread().mask = (second.as_small() as u8).max(1);
                Value::UNIT
            }
            Control::SetMask => return self.set_mask(first.as_small() as u8),
            Control::BeginTransaction => return self.begin_transaction(first),
            Control::Commit => self.commit()?,
            Control::MarkLog => Value::small(self.thread().log.len() as i64),
            Control::Finish => {
                // A future that is its own value has none.
                if second.is_object() && first.resolved() != second {
                    self.update(second, first.resolved());
                }
                return Err(Stop::Finished);
            }
            Control::Resume => return self.resume(first),
            Control::Impossible => return Err(Stop::Internal("a case had no alternative for its value")),
        }))
    }

    /// How many threads or variables the site has made before. The explorer names them itself.
    fn next_serial(&mut self, token: Value) -> Value {
        if matches!(self.mode, Mode::Exploring | Mode::Initialising) {
            return Value::EMPTY;
        }
        let site = token.as_small() as u32 as usize;
        if site >= self.serials.len() {
            self.serials.resize(site + 1, 0);
        }
        self.serials[site] = self.serials[site].wrapping_add(1);
        Value::small(i64::from(self.serials[site]) - 1)
    }

    #[inline]
    fn bare_cell(&mut self, kind: Kind, content: Value, token: Value) -> Value {
        let serial = self.next_serial(token);
        let fields = [Value::EMPTY, content, serial, Value::UNIT];
        let has_fourth = kind == Kind::TVar || self.assumptions.is_some();
        self.heap.object(kind, token.as_small() as u32, &fields[..if has_fourth { 4 } else { 3 }])
    }

    /// A variable of the program's, which a record follows.
    #[inline]
    fn new_cell(&mut self, kind: Kind, content: Value, token: Value) -> Value {
        let cell = self.bare_cell(kind, content, token);
        if self.mode != Mode::Free && kind == Kind::IoRef && self.makes_locals() {
            cell.initialise(SERIAL, local::LOCAL);
            return cell;
        }
        if self.assumptions.is_some()
            && let Some(record) = self.first_record(kind, content, token)
        {
            cell.initialise(NUMBER, record.value());
        }
        if self.mode == Mode::Initialising {
            self.roots.push(cell);
        }
        self.note_cell(cell, token);
        cell
    }

    /// Gives the future if there is to be one, and otherwise the thread's handle.
    pub(in crate::vm) fn fork(&mut self, action: Value, token: Value, has_future: bool) -> Value {
        let serial = self.next_serial(token);
        let fields = [Value::EMPTY, Value::EMPTY, serial, Value::UNIT];
        let future = has_future.then(|| self.heap.object(Kind::Future, token.as_small() as u32, &fields));
        let handle = self.spawn(action, future.unwrap_or(Value::UNIT), token, serial);
        self.threads[handle.field(CONTENT).as_small() as usize].mask = self.thread().mask;
        future.unwrap_or(handle)
    }
}

#[inline(always)]
pub(in crate::vm) fn content(cell: Value) -> Result<Value, Stop> {
    match cell.field(CONTENT) {
        Value::UNLOADED => Err(Stop::Needs(cell)),
        content => Ok(content),
    }
}
