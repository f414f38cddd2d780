//! Describes threads and visible operations in source terms, for reports.

use super::journal::Notebook;
use super::show::Shapes;
use crate::core::{Primitive, Program};
use crate::runtime::{Activity, EntityKind, Event, Identity, Shown, ThreadState, Visible};
use crate::vm::compile::code::{Control, Request};
use crate::vm::heap::value::{CONTENT, Kind, SERIAL, Value};
use crate::vm::run::effects::{Slice, subject_of};
use crate::vm::run::number;
use crate::vm::run::thread::Status;
use crate::vm::{Machine, Stop};

/// Contents are followed for this many variables.
const MOST_FOLLOWED: usize = 200;

/// Of a thread that the machine starts itself, and that has no site either.
pub const RUNTIME_SERIAL: Value = Value::small(1);

pub struct Recorder {
    pub events: Vec<Event>,
    attempt: Option<Event>,
    pub(in crate::vm) shapes: Shapes,
    pub(in crate::vm) notebook: Option<Notebook>,
    /// For each of the machine's roots, the content that was last reported.
    shown: Vec<Option<Option<Shown>>>,
}

impl Recorder {
    pub fn new(program: &Program) -> Recorder {
        let shapes = Shapes::of(program);
        Recorder { events: Vec::new(), attempt: None, shapes, notebook: None, shown: Vec::new() }
    }

    /// For the collector.
    pub fn held_values(&mut self) -> impl Iterator<Item = &mut Value> {
        self.notebook.iter_mut().flat_map(Notebook::held_values)
    }
}

/// In the order of the library's type.
#[derive(Clone, Copy)]
pub enum Doing {
    Running,
    Finished,
    OnMVar,
    OnBlackHole,
    OnException,
    OnTransaction,
}

pub fn identity(cell: Value) -> Identity {
    let site = Value::small(cell.header().info().into()).as_site();
    let kind = match cell.kind() {
        Kind::MVar => EntityKind::MVar,
        Kind::IoRef => EntityKind::IoRef,
        Kind::TVar => EntityKind::TVar,
        Kind::Thread if site.is_none() && cell.field(SERIAL) != RUNTIME_SERIAL => return Identity::MAIN,
        _ => EntityKind::Thread,
    };
    Identity { kind, site, serial: cell.field(SERIAL).as_small() as u32 }
}

pub fn is_cell(value: Value) -> bool {
    value.is_object() && value.kind().is_cell()
}

impl Machine {
    /// The future or black hole that a blocked thread is forcing.
    pub(in crate::vm) fn awaited_value(&self, slot: usize) -> Value {
        self.operand_at(slot, 1).resolved()
    }

    /// Starts to keep a record of the visible operations of stepwise turns.
    pub fn record(&mut self, program: &Program) {
        self.recorder = Some(Recorder::new(program));
    }

    pub fn take_events(&mut self) -> Vec<Event> {
        self.recorder.as_mut().map(|recorder| std::mem::take(&mut recorder.events)).unwrap_or_default()
    }

    /// What each live thread is doing, main first.
    pub fn threads(&self) -> Vec<ThreadState> {
        let mut slots: Vec<usize> = (0..self.threads.len())
            .filter(|&slot| self.threads[slot].status != Status::Vacant && !self.is_mourning(slot))
            .collect();
        slots.sort_by_key(|&slot| {
            (
                Some(slot) != self.driver.main,
                self.threads[slot].handle.field(crate::vm::heap::value::NUMBER).0,
            )
        });
        slots.iter().map(|&slot| self.thread_state(slot, &slots)).collect()
    }

    /// For `threadStatus`.
    pub(in crate::vm) fn doing(&self, handle: Value) -> Result<Doing, Stop> {
        let slot = match handle.field(CONTENT) {
            Value::UNLOADED => return Err(Stop::Needs(handle)),
            Value::EMPTY => return Ok(Doing::Finished),
            slot => slot.as_small() as usize,
        };
        Ok(match self.thread_state(slot, &[]).activity {
            Activity::Running => Doing::Running,
            Activity::Blocked(Primitive::Atomically, _) => Doing::OnTransaction,
            Activity::Blocked(Primitive::ThrowTo, _) => Doing::OnException,
            Activity::AwaitsThunk(_) => Doing::OnBlackHole,
            // GHC's threaded runtime sleeps and waits for input on an MVar.
            _ => Doing::OnMVar,
        })
    }

    fn thread_state(&self, slot: usize, live: &[usize]) -> ThreadState {
        let thread = &self.threads[slot];
        let activity = match (thread.status, self.request_of(slot)) {
            (Status::Vacant | Status::Ready, _) => Activity::Running,
            (Status::Sleeping(..), _) => Activity::Sleeping,
            (Status::Reading(..), _) => Activity::Reading,
            (_, Some(Request::Primitive(primitive))) => {
                Activity::Blocked(primitive, vec![identity(self.argument_of(slot, 0))])
            }
            (_, Some(Request::Control(_))) => {
                Activity::Blocked(Primitive::Atomically, self.logged_variables(slot))
            }
            (_, None) if self.awaited_value(slot).kind() == Kind::Future => {
                Activity::AwaitsFuture(identity(self.awaited_value(slot)))
            }
            (_, None) => {
                let owner = live.iter().find(|&&other| self.is_evaluating(other, self.awaited_value(slot)));
                Activity::AwaitsThunk(owner.map(|&owner| identity(self.threads[owner].handle)))
            }
        };
        ThreadState { thread: identity(thread.handle), activity, site: self.site_of(slot) }
    }

    /// Of the visible operation that the thread stands before.
    pub(in crate::vm) fn site_of(&self, slot: usize) -> Option<crate::core::SiteId> {
        self.visible_token(slot)?.as_site()
    }

    pub(in crate::vm) fn visible_token(&self, slot: usize) -> Option<Value> {
        match (self.visibility(slot)?, self.request_of(slot)?) {
            (_, Request::Control(Control::Finish) | Request::Primitive(Primitive::ReadLazily)) => None,
            (Visible::Primitive(Primitive::Die), _) => Some(self.threads[slot].raised.1),
            _ => Some(self.token_of(slot)),
        }
    }

    fn logged_variables(&self, slot: usize) -> Vec<Identity> {
        let variables: indexmap::IndexSet<Identity> =
            self.threads[slot].log.iter().map(|entry| identity(entry.variable)).collect();
        variables.into_iter().collect()
    }

    /// The current thread is about to try a visible operation, which may yet block.
    pub(in crate::vm) fn note_attempt(&mut self, operation: Visible) {
        if self.recorder.is_none() {
            return;
        }
        let slot = self.current;
        let is_packed = matches!(
            self.request_of(slot),
            Some(Request::Primitive(Primitive::WriteSlice | Primitive::WriteHandleSlice))
        );
        let (objects, text) = match operation {
            Visible::Primitive(_) if is_packed => {
                let bytes = Slice::of(self.argument_of(slot, 2)).bytes().unwrap_or_default();
                (Vec::new(), Some(String::from_utf8_lossy(bytes).into_owned()))
            }
            Visible::Primitive(Primitive::Write | Primitive::WriteHandle) => (
                Vec::new(),
                Some(self.argument_of(slot, 2).text(number::int(self.argument_of(slot, 1)) as usize)),
            ),
            Visible::Primitive(Primitive::Draw) => {
                let count = number::int(self.argument_of(slot, 0));
                (Vec::new(), self.driver.drawn.map(|index| format!("{} of {count}", index + 1)))
            }
            Visible::Primitive(Primitive::Die) => {
                (Vec::new(), Some(self.argument_of(slot, 2).text(usize::MAX)))
            }
            Visible::Primitive(Primitive::Fork | Primitive::Future | Primitive::Clock | Primitive::Fence) => {
                (Vec::new(), None)
            }
            Visible::Primitive(primitive) => {
                let first = self.argument_of(slot, 0);
                let object = if primitive.is_on_handle() { subject_of(first) } else { first };
                (Vec::from_iter(is_cell(object).then(|| identity(object))), None)
            }
            Visible::Abandoned if self.is_mourning(slot) => {
                (vec![identity(self.argument_of(slot, 0))], Some("word that its key has died".into()))
            }
            Visible::Abandoned => match self.thread_state(slot, &[]).activity {
                Activity::Blocked(Primitive::Atomically, read) => {
                    (read, Some("BlockedIndefinitelyOnSTM".into()))
                }
                Activity::Blocked(_, mvar) => (mvar, Some("BlockedIndefinitelyOnMVar".into())),
                Activity::AwaitsFuture(future) => (vec![future], Some("BlockedIndefinitelyOnMVar".into())),
                _ => (Vec::new(), Some("NonTermination".into())),
            },
            _ => (Vec::new(), None),
        };
        let (thread, site) = (identity(self.threads[slot].handle), self.site_of(slot));
        self.journal_attempt(operation);
        let attempt = Event { thread, operation, objects, site, text, contents: Vec::new() };
        self.recorder
            .iter_mut()
            .zip([attempt])
            .for_each(|(recorder, attempt)| recorder.attempt = Some(attempt));
    }

    /// For what happens outside any thread's turn.
    pub(in crate::vm) fn note_event(&mut self, event: Event) {
        if let Some(recorder) = &mut self.recorder {
            recorder.events.push(event);
        }
        self.note_contents();
    }

    /// The operation that was attempted has been performed.
    pub(in crate::vm) fn note_action(&mut self, result: Option<Value>) {
        (self.may_act, self.driver.has_acted) = (false, true);
        let Some(mut event) = self.recorder.as_mut().and_then(|recorder| recorder.attempt.take()) else {
            return;
        };
        match event.operation {
            Visible::Primitive(Primitive::Fork | Primitive::Future | Primitive::NewWeak) => {
                event.objects.extend(result.map(identity))
            }
            Visible::Primitive(Primitive::Atomically) => event.objects = self.logged_variables(self.current),
            _ => {}
        }
        if let Some(recorder) = &mut self.recorder {
            recorder.notebook.iter_mut().for_each(|notebook| notebook.perform(recorder.events.len(), &event));
            recorder.events.push(event);
        }
    }

    #[inline]
    pub(in crate::vm) fn note_cell(&mut self, cell: Value, token: Value) {
        let Some(recorder) = &mut self.recorder else { return };
        recorder.notebook.iter_mut().for_each(|notebook| notebook.create(identity(cell), token));
        if self.roots.len() < MOST_FOLLOWED {
            recorder.shown.push(None);
            self.roots.push(cell);
        }
    }

    /// Adds to the last event the contents that have changed.
    pub(in crate::vm) fn note_contents(&mut self) {
        let Some(mut recorder) = self.recorder.take() else { return };
        for index in 0..self.roots.len() {
            let cell = self.roots[index];
            let text =
                (cell.field(CONTENT) != Value::EMPTY).then(|| match recorder.shapes.content_type(cell) {
                    Some(ty) => self.show(cell.field(CONTENT), ty, false, &recorder.shapes),
                    None => Shown::from("…"),
                });
            if recorder.shown[index].replace(text.clone()).as_ref() != Some(&text) {
                recorder
                    .events
                    .last_mut()
                    .into_iter()
                    .for_each(|event| event.contents.push((identity(cell), text.clone())));
            }
        }
        if let Some(notebook) = &mut recorder.notebook {
            self.show_held_values(notebook, &recorder.shapes);
        }
        self.recorder = Some(recorder);
    }
}
