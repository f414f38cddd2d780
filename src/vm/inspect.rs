//! Describes threads, visible operations and values in source terms, for reports.

use super::code::{Control, Request};
use super::effects::{Slice, subject_of};
use super::heap::value::{CONTENT, Kind, SERIAL, Value};
use super::number;
use super::thread::Status;
use super::{Machine, Stop};
use crate::core::{Primitive, Program, Site, Type, TypeId, Types};
use crate::runtime::{Activity, EntityKind, Event, Identity, ThreadState, Visible};

/// Contents are followed for this many variables, and shown to about this many characters.
const MOST_FOLLOWED: usize = 200;
const LONGEST_CONTENT: usize = 40;

/// Of a thread that the machine starts itself, and that has no site either.
pub const RUNTIME_SERIAL: Value = Value::small(1);

pub struct Recorder {
    pub events: Vec<Event>,
    attempt: Option<Event>,
    types: Types,
    sites: Vec<Site>,
    /// For each of the machine's roots, the content that was last reported.
    shown: Vec<Option<Option<String>>>,
}

impl Recorder {
    pub fn new(program: &Program) -> Recorder {
        let (types, sites) = (program.types.clone(), program.sites.clone());
        Recorder { events: Vec::new(), attempt: None, types, sites, shown: Vec::new() }
    }

    /// None for a variable that a library function made for its own use.
    fn content_type(&self, cell: Value) -> Option<TypeId> {
        let site = &self.sites[identity(cell).site?.0 as usize];
        let Type::Io(result) = self.types.representation(site.ty) else { return None };
        match (self.types.get(result), cell.kind()) {
            (Type::MVar(content), Kind::MVar)
            | (Type::IoRef(content), Kind::IoRef)
            | (Type::TVar(content), Kind::TVar) => site.callee.as_str().starts_with("new").then_some(content),
            _ => None,
        }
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

fn character(code: Value) -> char {
    char::from_u32(code.as_small() as u32).unwrap_or(char::REPLACEMENT_CHARACTER)
}

fn is_cell(value: Value) -> bool {
    value.is_object() && value.kind().is_cell()
}

impl Machine {
    /// The future or black hole that a blocked thread is forcing.
    pub(super) fn awaited_value(&self, slot: usize) -> Value {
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
            (Some(slot) != self.driver.main, self.threads[slot].handle.field(super::heap::value::NUMBER).0)
        });
        slots.iter().map(|&slot| self.thread_state(slot, &slots)).collect()
    }

    /// For `threadStatus`.
    pub(super) fn doing(&self, handle: Value) -> Result<Doing, Stop> {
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
    pub(super) fn site_of(&self, slot: usize) -> Option<crate::core::SiteId> {
        match (self.visibility(slot)?, self.request_of(slot)?) {
            (_, Request::Control(Control::Finish) | Request::Primitive(Primitive::ReadLazily)) => None,
            (Visible::Primitive(Primitive::Die), _) => self.threads[slot].raised.1.as_site(),
            _ => self.token_of(slot).as_site(),
        }
    }

    fn logged_variables(&self, slot: usize) -> Vec<Identity> {
        let variables: indexmap::IndexSet<Identity> =
            self.threads[slot].log.iter().map(|entry| identity(entry.variable)).collect();
        variables.into_iter().collect()
    }

    /// The current thread is about to try a visible operation, which may yet block.
    pub(super) fn note_attempt(&mut self, operation: Visible) {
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
        let attempt = Event { thread, operation, objects, site, text, contents: Vec::new() };
        self.recorder
            .iter_mut()
            .zip([attempt])
            .for_each(|(recorder, attempt)| recorder.attempt = Some(attempt));
    }

    /// For what happens outside any thread's turn.
    pub(super) fn note_event(&mut self, event: Event) {
        if let Some(recorder) = &mut self.recorder {
            recorder.events.push(event);
        }
        self.note_contents();
    }

    /// The operation that was attempted has been performed.
    pub(super) fn note_action(&mut self, result: Option<Value>) {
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
            recorder.events.push(event);
        }
    }

    #[inline]
    pub(super) fn note_cell(&mut self, cell: Value) {
        if let Some(recorder) = &mut self.recorder
            && self.roots.len() < MOST_FOLLOWED
        {
            recorder.shown.push(None);
            self.roots.push(cell);
        }
    }

    /// Adds to the last event the contents that have changed.
    pub(super) fn note_contents(&mut self) {
        let Some(mut recorder) = self.recorder.take() else { return };
        for index in 0..self.roots.len() {
            let cell = self.roots[index];
            let text = (cell.field(CONTENT) != Value::EMPTY).then(|| match recorder.content_type(cell) {
                Some(ty) => {
                    let mut text = String::new();
                    self.show(cell.field(CONTENT), ty, false, &recorder.types, &mut text);
                    text
                }
                None => "…".to_owned(),
            });
            if recorder.shown[index].replace(text.clone()).as_ref() != Some(&text) {
                recorder
                    .events
                    .last_mut()
                    .into_iter()
                    .for_each(|event| event.contents.push((identity(cell), text.clone())));
            }
        }
        self.recorder = Some(recorder);
    }

    /// Shows as much as is evaluated or cheap to evaluate.
    fn show(&mut self, value: Value, ty: TypeId, is_argument: bool, types: &Types, text: &mut String) {
        let value = self.evaluate_if_cheap(value);
        if !value.is_evaluated() || text.len() > LONGEST_CONTENT {
            return text.push('…');
        }
        let data = match types.representation(ty) {
            Type::Int | Type::Integer => return text.push_str(&number::decode(value).to_string()),
            Type::Double => return text.push_str(&format!("{:?}", value.as_double())),
            Type::Char => return text.push_str(&format!("{:?}", character(value))),
            Type::Data(data) => types.data_type(data),
            _ => return text.push('…'),
        };
        let tag = if value.is_small() { value.as_small() as usize } else { value.header().info() as usize };
        let Some(constructor) = data.constructors.get(tag) else { return text.push('…') };
        let name = constructor.name.as_str();
        if name == ":" {
            return self.show_list(value, constructor.fields[0], types, text);
        }
        let is_tuple = name.starts_with("(,");
        let is_bracketed = is_tuple || is_argument && !constructor.fields.is_empty();
        text.extend(is_bracketed.then_some('('));
        text.push_str(if is_tuple { "" } else { name });
        for (index, &field) in constructor.fields.iter().enumerate() {
            text.extend(if is_tuple { (index > 0).then_some(',') } else { Some(' ') });
            self.show(value.field(index), field, !is_tuple, types, text);
        }
        text.extend(is_bracketed.then_some(')'));
    }

    fn show_list(&mut self, mut list: Value, element: TypeId, types: &Types, text: &mut String) {
        let is_string = types.representation(element) == Type::Char;
        text.push(if is_string { '"' } else { '[' });
        while list.is_object() {
            if !list.is_evaluated() || text.len() > LONGEST_CONTENT {
                text.push('…');
                break;
            }
            match self.evaluate_if_cheap(list.field(0)) {
                code if is_string && code.is_small() => text.extend(character(code).escape_debug()),
                first => self.show(first, element, false, types, text),
            }
            list = self.evaluate_if_cheap(list.field(1));
            text.extend((!is_string && list.is_object()).then_some(','));
        }
        text.push(if is_string { '"' } else { ']' });
    }
}
