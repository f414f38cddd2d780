//! Operations and calls in words.

use super::Namer;
use crate::core::{Primitive, SiteId};
use crate::runtime::journal::{CallId, Mask, Victim};
use crate::runtime::{EntityKind, Event, Identity, ThreadState, Visible};

const LONGEST_TEXT: usize = 40;
/// The library's functions that throw their argument, and those that throw an `ErrorCall` of it.
const THROWERS: [&str; 6] = ["throw", "throwIO", "throwSTM", "throwM", "ioError", "exitWith"];
const ERRORS: [&str; 2] = ["error", "errorWithoutStackTrace"];

impl Namer<'_> {
    /// Such as `takeMVar left`, or `takeMVar jobs (in readChan)`.
    pub fn action(&self, event: &Event) -> String {
        let (callee, text) = (self.callee(event.site), event.text.as_deref().unwrap_or_default());
        match event.operation {
            Visible::Finish if event.thread == Identity::MAIN => "return".to_owned(),
            Visible::Finish => "end".to_owned(),
            Visible::Flush => format!("its write to {} reaches memory", self.names(&event.objects)),
            Visible::Primitive(Primitive::Draw) => {
                format!("{} gives value {text}", callee.unwrap_or("a draw"))
            }
            Visible::Tick => format!("{text} pass"),
            Visible::Primitive(Primitive::Die) => {
                let message = text.lines().next().unwrap_or_default();
                match callee {
                    Some(callee) if ERRORS.contains(&callee) => format!("{callee} {}", quoted(message)),
                    Some("undefined") => "undefined".to_owned(),
                    Some(callee) if THROWERS.contains(&callee) => thrown_by(callee, &cut(message)),
                    _ => format!("dies of {}", quoted(message)),
                }
            }
            Visible::Abandoned if text.ends_with("key has died") => {
                format!("begins, since nothing holds {} any more", self.names(&event.objects))
            }
            Visible::Abandoned => {
                let is_plain = event.objects.iter().all(|&it| !self.is_internal(it));
                let awaited = if is_plain { self.names(&event.objects) } else { String::new() };
                let place = callee.map_or_else(String::new, |callee| format!(" (in {callee})"));
                format!("gets {text}{}{awaited}{place}", if awaited.is_empty() { "" } else { " on " })
            }
            Visible::Primitive(Primitive::Write | Primitive::WriteHandle) => self.printing(event.site, text),
            operation => self.operation(operation, &event.objects, event.site),
        }
    }

    pub fn printing(&self, site: Option<SiteId>, text: &str) -> String {
        format!(
            "{} {}",
            self.callee(site).unwrap_or("write"),
            quoted(text.strip_suffix('\n').unwrap_or(text))
        )
    }

    pub fn operation(&self, operation: Visible, objects: &[Identity], site: Option<SiteId>) -> String {
        let own = &if let Visible::Primitive(it) = operation {
            primitive_name(it)
        } else {
            operation.name().to_owned()
        };
        let (callee, is_whole) = (self.callee(site).unwrap_or(own), self.is_whole_call(operation, site));
        let head = [if is_whole { callee } else { own }, &self.names(objects)].join(" ");
        if is_whole { head.trim_end().to_owned() } else { format!("{} (in {callee})", head.trim_end()) }
    }

    /// Whether the operation is all that the call at the site does.
    pub fn is_whole_call(&self, operation: Visible, site: Option<SiteId>) -> bool {
        self.callee(site).is_none_or(|callee| operation.is_all_of(callee))
            || matches!(operation, Visible::Primitive(primitive) if primitive.is_on_handle())
    }

    /// What the event at that index put, took, read, wrote or threw, or how long it sleeps.
    pub fn event_value(&self, index: usize, event: &Event) -> Option<String> {
        let detail = self.calls.journal.details.get(&index)?;
        let call = self.calls.owner(index).map(|call| self.calls.journal.call(call));
        let value = match event.operation {
            Visible::Primitive(Primitive::Fork | Primitive::Future) => None,
            _ if event
                .objects
                .iter()
                .any(|&it| it.kind != EntityKind::Thread && !self.is_plain_variable(it)) =>
            {
                None
            }
            _ if detail.value.is_some() => detail.value.as_ref(),
            Visible::Primitive(Primitive::Delay) if self.is_whole_call(event.operation, event.site) => {
                call?.arguments.first()
            }
            operation if self.callee(event.site).is_some_and(|callee| operation.is_all_of(callee)) => {
                call?.result.as_ref()
            }
            _ => None,
        };
        value.map(|value| self.value(value))
    }

    /// The callee and those of its arguments that are data, as in `writeChan jobs 3`.
    pub fn call(&self, call: CallId) -> String {
        let arguments = self.calls.journal.call(call).arguments.iter();
        arguments.fold(self.calls.site(call).callee.to_string(), |text, it| text + " " + &self.value(it))
    }

    /// The call that a thread waits in at the end. Without a journal, its argument is given as it is written.
    pub fn last_call(&self, state: &ThreadState, awaited: &[Identity]) -> String {
        if let Some(call) = self.calls.of_library(self.calls.journal.last_calls.get(&state.thread).copied()) {
            return self.call(call);
        }
        let is_own = awaited.iter().all(|it| it.site == state.site);
        let written = state.site.and_then(|site| self.program.site(site).subjects[0]).filter(|_| !is_own);
        let callee = self.callee(state.site).unwrap_or_default();
        written.map_or_else(|| callee.to_owned(), |subject| format!("{callee} {subject}"))
    }

    /// What the `throwTo` at that index is to its victim.
    pub fn receipt(&self, index: usize, events: &[Event]) -> Option<String> {
        let (detail, event) = (self.calls.journal.details.get(&index)?, &events[index]);
        let exception = detail.value.as_ref().map_or_else(|| "an exception".to_owned(), |it| self.value(it));
        let exception = match self.callee(event.site).filter(|_| self.is_helper(event.thread)) {
            // Its exception is only a mark by which it knows its own.
            Some("timeout") => "Timeout".to_owned(),
            Some(callee) => format!("{exception} from {callee}"),
            None => exception,
        };
        Some(format!("gets {exception} {}", self.whereabouts(detail.victim.as_ref()?, index, events)))
    }

    /// A thread throws to itself.
    pub fn raising(&self, site: Option<SiteId>, call: Option<CallId>, exception: &str) -> String {
        match (self.callee(site), exception.strip_prefix("ErrorCall ")) {
            (Some(callee), Some(message)) if ERRORS.contains(&callee) => format!("{callee} {message}"),
            (Some("undefined"), _) => "undefined".to_owned(),
            (Some(callee), _) if THROWERS.contains(&callee) => thrown_by(callee, exception),
            _ if let Some(call) = call.filter(|&it| Some(self.calls.journal.call(it).site) == site) => {
                format!("{} throws {exception}", self.call(call))
            }
            (Some(callee), _) if callee.starts_with(char::is_alphabetic) => {
                format!("{callee} throws {exception}")
            }
            _ => format!("throws {exception}"),
        }
    }

    /// Where the exception of the `throwTo` at that index finds its victim, as in `before putMVar lock (), unmasked`.
    pub fn whereabouts(&self, victim: &Victim, index: usize, events: &[Event]) -> String {
        let (journal, call) = (self.calls.journal, self.calls.of_library(victim.call));
        let previous =
            events[..index].iter().rposition(|event| Some(&event.thread) == events[index].objects.first());
        let is_inside = previous.is_some_and(|previous| {
            journal.outwards(journal.call_of_event(previous)).take(64).any(|it| Some(it) == call)
        });
        let waits =
            victim.mask != Mask::Unmasked || victim.next == Some(Visible::Primitive(Primitive::Delay));
        let place = match (victim.next, call) {
            _ if events[index].objects.first() == Some(&events[index].thread) => "from itself".to_owned(),
            (None, _) if previous.is_none() => "before it has begun".to_owned(),
            (Some(Visible::Finish), _) => "just before its end".to_owned(),
            // The library has not got as far as the thread's own action, or is done with it.
            (_, Some(call))
                if Some(call) == events[index].objects.first().and_then(|&it| self.calls.maker(it)) =>
            {
                "outside its own code".to_owned()
            }
            (_, Some(call)) if waits => format!("at {}", self.call(call)),
            (_, Some(call)) if is_inside => format!("inside {}", self.call(call)),
            (_, Some(call)) => format!("before {}", self.call(call)),
            (_, None) => "while it computes".to_owned(),
        };
        let mask = match victim.mask {
            Mask::Unmasked => "unmasked",
            Mask::Interruptible => "masked but interruptible",
            Mask::Uninterruptible => "masked uninterruptibly",
        };
        format!("{place}, {mask}")
    }
}

/// Masks, handlers, barriers and the quiet end of a thread, which nobody writes as a step.
pub fn is_plumbing(event: &Event) -> bool {
    use Primitive::{Catch, Fence, WithMask};
    match event.operation {
        Visible::Finish => event.thread != Identity::MAIN,
        Visible::LeaveCatch | Visible::EnterHandler | Visible::Primitive(Catch | WithMask | Fence) => true,
        _ => false,
    }
}

/// The name by which a user would know a primitive.
pub fn primitive_name(primitive: Primitive) -> String {
    let name = Visible::Primitive(primitive).name();
    let Some(rest) = name.strip_prefix("prim") else { return name.to_owned() };
    rest[..1].to_lowercase() + &rest[1..]
}

fn thrown_by(callee: &str, exception: &str) -> String {
    if exception.contains(' ') { format!("{callee} ({exception})") } else { format!("{callee} {exception}") }
}

fn cut(text: &str) -> String {
    let shown: String =
        text.chars().take(LONGEST_TEXT).map(|it| if it.is_control() { ' ' } else { it }).collect();
    format!("{shown}{}", if text.chars().nth(LONGEST_TEXT).is_some() { "…" } else { "" })
}

fn quoted(text: &str) -> String {
    let shown: String = text.chars().take(LONGEST_TEXT).collect();
    format!("{shown:?}{}", if shown.len() < text.len() { "…" } else { "" })
}
