//! Keeps a journal of a run: which call each event is part of, and with what values.
//!
//! Only a copy of the program that `instrument` has rewritten does, so a search and a run pay nothing for it.
//! There, a token holds the number of the current call above its site, and so follows exceptions and forks.

mod instrument;

use std::mem::take;

use rustc_hash::FxHashMap;

use self::instrument::{Instrumented, instrument};
use super::inspect::{Recorder, identity};
use super::show::Shapes;
use crate::core::{Primitive, Program, SiteId, Type, TypeId, Var};
use crate::runtime::journal::{Call, CallId, Deed, Detail, Errand, Mask, Raise, Victim};
use crate::runtime::{Console, Event, Identity, Journal, Limits, Shown, Visible};
use crate::vm::heap::value::{CONTENT, Value};
use crate::vm::run::thread::Status;
use crate::vm::{Machine, Stop};

/// A run that makes more calls is given up.
const MOST_CALLS: usize = 1_000_000;
/// Of the values met between two events, the last this many are shown.
const MOST_HELD: usize = 1_000;
/// For each thread.
const MOST_ERRANDS: usize = 16;

/// What a `Note` says of its value.
#[derive(Clone, Copy)]
enum Remark {
    /// Nothing. It only asks for the number of the call.
    Query,
    Argument(TypeId),
    Returned(Option<TypeId>),
    /// The value is the number of a call, whose argument at this position is about to run.
    Errand(usize),
    Parameter(TypeId),
    /// The primitive has just taken the value from a variable, or left it there.
    Exchanged(Primitive, TypeId),
    FirstBranchBegins,
    FirstBranchEnds,
    SecondBranchBegins,
}

/// Where in the journal a value is to be shown.
#[derive(Clone, Copy)]
enum Gap {
    Argument(CallId),
    Result(CallId),
    Parameter(usize),
    Event(usize),
    Raise(usize),
}

#[derive(Default)]
pub struct Notebook {
    journal: Journal,
    remarks: Vec<Remark>,
    exception_type: Option<TypeId>,
    /// These wait for the end of the turn, since showing them may run code.
    held: Vec<(Value, TypeId, Gap)>,
    /// Of the operation that is being attempted, with the exception that it throws.
    attempt: Detail,
    thrown: Option<Value>,
    /// For each open `orElse`, how many deeds came before it.
    branches: Vec<usize>,
    errand_counts: FxHashMap<Identity, usize>,
    /// Whether the last errand that was noted was kept.
    has_new_errand: bool,
}

fn call_of(token: Value) -> Option<CallId> {
    ((token.as_small() >> 32) as u32).checked_sub(1).map(CallId)
}

impl Notebook {
    pub fn held_values(&mut self) -> impl Iterator<Item = &mut Value> {
        self.held.iter_mut().map(|(value, ..)| value).chain(&mut self.thrown)
    }

    fn hold(&mut self, value: Value, ty: Option<TypeId>, gap: Gap) {
        if self.held.len() >= 2 * MOST_HELD {
            self.held.drain(..MOST_HELD);
        }
        self.held.extend(ty.map(|ty| (value, ty, gap)));
    }

    pub fn create(&mut self, made: Identity, token: Value) {
        self.journal.origins.extend(call_of(token).map(|call| (made, call)));
    }

    /// The operation that was attempted has become the event at that index.
    pub fn perform(&mut self, index: usize, event: &Event) {
        let mut detail = take(&mut self.attempt);
        match event.operation {
            Visible::Primitive(Primitive::Atomically) => {}
            Visible::Primitive(Primitive::Fork | Primitive::Future | Primitive::NewWeak) => {
                self.journal.origins.extend(event.objects.last().copied().zip(detail.call));
                detail.deeds.clear();
            }
            _ => detail.deeds.clear(),
        }
        self.journal.details.insert(index, detail);
        if let Some(exception) = self.thrown.take() {
            self.hold(exception, self.exception_type, Gap::Event(index));
        }
    }

    fn add_errand(&mut self, thread: Identity, call: CallId, position: usize) {
        let count = self.errand_counts.entry(thread).or_default();
        self.has_new_errand = self.journal.call(call).thread != thread && *count < MOST_ERRANDS;
        if self.has_new_errand {
            *count += 1;
            self.journal.errands.push(Errand { thread, call, position, parameter: None });
        }
    }

    /// `is_shown` says whether the user wrote the `orElse`.
    fn end_first_branch(&mut self, is_kept: bool, is_shown: bool) {
        let deeds = &mut self.attempt.deeds;
        let start = self.branches.pop().unwrap_or(deeds.len()).min(deeds.len());
        if !is_kept {
            deeds.truncate(start);
        }
        if is_shown {
            deeds.insert(start, if is_kept { Deed::FirstBranch } else { Deed::SecondBranch });
        }
    }
}

impl Machine {
    /// Like `new`, for a machine that records events and keeps a journal of them.
    pub fn with_journal(program: &Program, main: Var, console: Console, limits: Limits) -> Machine {
        let Instrumented { program, remarks } = instrument(program);
        let handler = program.hooks.uncaught.map(|hook| program.types.get(program.variable(hook).ty));
        let exception_type =
            handler.and_then(|it| if let Type::Function(it, _) = it { Some(it) } else { None });
        let mut machine = Machine::new(&program, main, console, limits);
        let mut recorder = Recorder::new(&program);
        recorder.notebook = Some(Notebook { remarks, exception_type, ..Notebook::default() });
        machine.recorder = Some(recorder);
        machine
    }

    /// How many raises the journal holds so far.
    pub fn raise_count(&self) -> usize {
        self.recorder.iter().flat_map(|it| &it.notebook).map(|notebook| notebook.journal.raises.len()).sum()
    }

    pub fn take_journal(&mut self) -> Option<Journal> {
        self.note_contents();
        let mut journal = self.recorder.as_mut()?.notebook.take()?.journal;
        for slot in (0..self.threads.len()).filter(|&slot| self.threads[slot].status != Status::Vacant) {
            let call = self.visible_token(slot).and_then(call_of);
            journal.last_calls.extend(call.map(|call| (identity(self.threads[slot].handle), call)));
        }
        Some(journal)
    }

    /// Gives the token for the call. One of the user's own actions keeps the site that it was given.
    #[cold]
    pub(in crate::vm) fn enter_call(&mut self, site: Value, token: Value) -> Result<Value, Stop> {
        let Some(Recorder { notebook: Some(notebook), shapes, .. }) = &mut self.recorder else {
            return Ok(token);
        };
        let (site, current) = (SiteId(site.as_small() as u32), &self.threads[self.current]);
        let calls = &mut notebook.journal.calls;
        if calls.len() >= MOST_CALLS {
            return Err(Stop::Internal("the journal is full"));
        }
        let (id, parent, thread) = (CallId(calls.len() as u32), call_of(token), identity(current.handle));
        calls.push(Call { site, parent, thread, arguments: Vec::new(), has_returned: false, result: None });
        let is_of_library = shapes.sites[site.0 as usize].is_of_library;
        notebook.attempt.deeds.extend((is_of_library && current.is_in_transaction).then_some(Deed::Call(id)));
        let blamed = Value::token(if is_of_library { Some(site) } else { token.as_site() });
        Ok(Value::small(i64::from(id.0 + 1) << 32 | blamed.as_small()))
    }

    #[cold]
    pub(in crate::vm) fn make_remark(&mut self, number: Value, value: Value, token: Value) -> Value {
        let Some(Recorder { notebook: Some(notebook), shapes, events, .. }) = &mut self.recorder else {
            return Value::UNIT;
        };
        let (thread, call) = (identity(self.threads[self.current].handle), call_of(token));
        let is_users_choice = call.is_some_and(|call| {
            let site = &shapes.sites[notebook.journal.call(call).site.0 as usize];
            !site.is_of_library || matches!(site.callee.as_str(), "orElse" | "atomically" | "catchSTM")
        });
        match (notebook.remarks[number.as_small() as usize], call) {
            (Remark::Argument(ty), Some(call)) => notebook.hold(value, Some(ty), Gap::Argument(call)),
            (Remark::Returned(ty), Some(call)) => {
                notebook.journal.calls[call.0 as usize].has_returned = true;
                notebook.hold(value, ty, Gap::Result(call));
            }
            (Remark::Errand(position), _) => {
                notebook.add_errand(thread, CallId(value.as_small() as u32), position)
            }
            (Remark::Parameter(ty), _) if notebook.has_new_errand => {
                notebook.hold(value, Some(ty), Gap::Parameter(notebook.journal.errands.len() - 1));
            }
            // An operation inside `runST` is no event.
            (Remark::Exchanged(primitive, ty), Some(_))
                if events.last().is_some_and(|it| {
                    (it.thread, it.operation) == (thread, Visible::Primitive(primitive))
                }) && notebook.journal.call_of_event(events.len() - 1) == call =>
            {
                notebook.hold(value, Some(ty), Gap::Event(events.len() - 1));
            }
            (Remark::FirstBranchBegins, _) => notebook.branches.push(notebook.attempt.deeds.len()),
            (Remark::FirstBranchEnds, _) => notebook.end_first_branch(true, is_users_choice),
            (Remark::SecondBranchBegins, _) => notebook.end_first_branch(false, is_users_choice),
            _ => {}
        }
        Value::small(call.map_or(0, |call| call.0.into()))
    }

    /// The current thread is about to try a visible operation.
    pub(in crate::vm) fn journal_attempt(&mut self, operation: Visible) {
        if self.recorder.as_ref().is_none_or(|recorder| recorder.notebook.is_none()) {
            return;
        }
        let is_throw = operation == Visible::Primitive(Primitive::ThrowTo);
        let target =
            is_throw.then(|| self.argument_of(self.current, 0).field(CONTENT)).filter(|it| it.is_small());
        let victim = target.map(|slot| slot.as_small() as usize).map(|slot| Victim {
            next: self.visibility(slot),
            call: self.visible_token(slot).and_then(call_of),
            mask: [Mask::Unmasked, Mask::Interruptible, Mask::Uninterruptible]
                [usize::from(self.threads[slot].mask)],
        });
        let call = self.visible_token(self.current).and_then(call_of);
        let thrown = is_throw.then(|| self.argument_of(self.current, 1));
        if let Some(Recorder { notebook: Some(notebook), .. }) = &mut self.recorder {
            (notebook.attempt, notebook.thrown) = (Detail { call, victim, ..Detail::default() }, thrown);
            notebook.branches.clear();
        }
    }

    #[inline]
    pub(in crate::vm) fn note_raise(&mut self, exception: Value, token: Value) {
        let Some(Recorder { notebook: Some(notebook), events, .. }) = &mut self.recorder else { return };
        let current = &self.threads[self.current];
        if current.raised.0.resolved() != exception.resolved() {
            let (thread, site, call) = (identity(current.handle), token.as_site(), call_of(token));
            notebook.hold(exception, notebook.exception_type, Gap::Raise(notebook.journal.raises.len()));
            // A transaction becomes an event when it ends.
            let events_before = events.len() + usize::from(current.is_in_transaction);
            let exception = Shown::from("an exception");
            notebook.journal.raises.push(Raise { thread, events_before, site, call, exception });
        }
    }

    pub(in crate::vm) fn show_held_values(&mut self, notebook: &mut Notebook, shapes: &Shapes) {
        let journal = &mut notebook.journal;
        for (value, ty, gap) in notebook.held.drain(..) {
            let shown = self.show(value, ty, matches!(gap, Gap::Argument(_)), shapes);
            match gap {
                Gap::Argument(call) => journal.calls[call.0 as usize].arguments.push(shown),
                Gap::Result(call) => journal.calls[call.0 as usize].result = Some(shown),
                Gap::Parameter(errand) => journal.errands[errand].parameter = Some(shown),
                Gap::Event(index) => journal.details.entry(index).or_default().value = Some(shown),
                Gap::Raise(index) => journal.raises[index].exception = shown,
            }
        }
    }
}
