//! Threads, variables and operations, named as the source names them.

use rustc_hash::FxHashMap;

use crate::core::{Primitive, Program, SiteId};
use crate::runtime::{Activity, EntityKind, Event, Identity, ThreadState, Visible};
use crate::source::{Sources, Span};

const LONGEST_TEXT: usize = 40;

pub struct Namer<'a> {
    pub program: &'a Program,
    pub sources: &'a Sources,
    /// For each name that the source suggests, what goes by it in this report.
    bearers: FxHashMap<String, Vec<Identity>>,
}

impl<'a> Namer<'a> {
    /// Names are made distinct among all that these events and states mention.
    pub fn new(program: &'a Program, sources: &'a Sources, events: &[Event], states: &[ThreadState]) -> Self {
        let mut namer = Namer { program, sources, bearers: FxHashMap::default() };
        for event in events {
            let changed = event.contents.iter().map(|(variable, _)| variable);
            [&event.thread]
                .into_iter()
                .chain(&event.objects)
                .chain(changed)
                .for_each(|&identity| namer.introduce(identity));
        }
        for state in states {
            namer.introduce(state.thread);
            match &state.activity {
                Activity::Blocked(_, objects) => objects.iter().for_each(|&object| namer.introduce(object)),
                Activity::AwaitsFuture(future) => namer.introduce(*future),
                _ => {}
            }
        }
        namer
    }

    /// Keeps one identity for each site: the last that it made.
    fn introduce(&mut self, identity: Identity) {
        let bearers = self.bearers.entry(self.suggestion(identity)).or_default();
        match bearers.iter_mut().find(|known| known.site == identity.site) {
            Some(known) => known.serial = known.serial.max(identity.serial),
            None => bearers.push(identity),
        }
    }

    fn suggestion(&self, identity: Identity) -> String {
        let Some(site) = identity.site.map(|site| self.program.site(site)) else {
            return match identity.kind {
                EntityKind::Main => "main",
                EntityKind::Clock => "clock",
                _ => "stdin",
            }
            .to_owned();
        };
        let own_name = match identity.kind {
            EntityKind::Thread => site.binder.or(site.subject),
            _ => site.binder,
        };
        own_name.map(|name| name.to_string()).unwrap_or_else(|| {
            let kind = match identity.kind {
                EntityKind::Main | EntityKind::Thread => "thread",
                EntityKind::MVar => "mvar",
                EntityKind::IoRef => "ref",
                EntityKind::TVar => "tvar",
                EntityKind::Clock => "clock",
            };
            format!("{kind}@{}", self.sources.position(site.span).line)
        })
    }

    /// Such as `left`, `forks[2]` for the third made at one place, or `worker@7` where two places suggest one name.
    pub fn name(&self, identity: Identity) -> String {
        let mut name = self.suggestion(identity);
        let bearers = self.bearers.get(&name).map_or(&[][..], Vec::as_slice);
        if let Some(span) = self.span(identity.site).filter(|_| bearers.len() > 1) {
            let position = self.sources.position(span);
            let is_on_line = |other: &&Identity| {
                self.span(other.site).is_some_and(|span| self.sources.position(span).line == position.line)
            };
            if !name.contains('@') {
                name += &format!("@{}", position.line);
            }
            if bearers.iter().filter(is_on_line).count() > 1 {
                name += &format!(":{}", position.column);
            }
        }
        if identity.serial > 0 || bearers.iter().any(|other| other.site == identity.site && other.serial > 0)
        {
            name += &format!("[{}]", identity.serial);
        }
        name
    }

    pub fn names(&self, identities: &[Identity]) -> String {
        identities.iter().map(|&identity| self.name(identity)).collect::<Vec<_>>().join(", ")
    }

    pub fn span(&self, site: Option<SiteId>) -> Option<Span> {
        site.map(|site| self.program.site(site).span)
    }

    /// The file and line of an event. A thread's end is put where the thread was started.
    pub fn place(&self, event: &Event) -> Option<(&'a str, u32)> {
        self.place_of(event.site.or(event.thread.site))
    }

    pub fn place_of(&self, site: Option<SiteId>) -> Option<(&'a str, u32)> {
        let span = self.span(site)?;
        Some((self.sources.file_name(span), self.sources.position(span).line))
    }

    /// Such as `takeMVar left`, or `takeMVar jobs[0] (in readChan)`.
    pub fn action(&self, event: &Event) -> String {
        let callee = event.site.map(|site| self.program.site(site).callee.as_str());
        let text = event.text.as_deref().unwrap_or_default();
        match event.operation {
            Visible::Finish if event.thread == Identity::MAIN => "return".to_owned(),
            Visible::Finish => "end".to_owned(),
            Visible::Flush => format!("its write to {} reaches memory", self.names(&event.objects)),
            Visible::Primitive(Primitive::Draw) => {
                format!("{} gives value {text}", callee.unwrap_or("a draw"))
            }
            Visible::Tick => format!("{text} pass"),
            Visible::Primitive(Primitive::Die) => {
                format!("fail {}", quoted(text.lines().next().unwrap_or_default()))
            }
            Visible::Abandoned => {
                let awaited = self.names(&event.objects);
                let place = callee.map_or_else(String::new, |callee| format!(" (in {callee})"));
                format!("gets {text}{}{awaited}{place}", if awaited.is_empty() { "" } else { " on " })
            }
            Visible::Primitive(Primitive::Write | Primitive::WriteHandle) => {
                format!("{} {}", callee.unwrap_or("write"), quoted(text.strip_suffix('\n').unwrap_or(text)))
            }
            operation => self.operation(operation, &event.objects, event.site),
        }
    }

    pub fn operation(&self, operation: Visible, objects: &[Identity], site: Option<SiteId>) -> String {
        let own = operation.name();
        let callee = site.map_or(own, |site| self.program.site(site).callee.as_str());
        let is_whole = operation.is_all_of(callee)
            || matches!(operation, Visible::Primitive(primitive) if primitive.is_on_handle());
        let head = [if is_whole { callee } else { own }, &self.names(objects)].join(" ");
        if is_whole { head.trim_end().to_owned() } else { format!("{} (in {callee})", head.trim_end()) }
    }
}

/// The name by which a user would know a primitive.
pub fn primitive_name(primitive: Primitive) -> String {
    let name = Visible::Primitive(primitive).name();
    let Some(rest) = name.strip_prefix("prim") else { return name.to_owned() };
    rest[..1].to_lowercase() + &rest[1..]
}

fn quoted(text: &str) -> String {
    let shown: String = text.chars().take(LONGEST_TEXT).collect();
    format!("{shown:?}{}", if shown.len() < text.len() { "…" } else { "" })
}
