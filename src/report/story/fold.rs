//! Brings the events of one library call together, where the steps between them do not matter.
//!
//! Two neighbours change places only if they are of different threads and do not touch one thing, other than
//! both reading it. So the groups, in their order, are a schedule with the same effect.

use crate::core::Primitive;
use crate::explore::Counterexample;
use crate::report::names::{Namer, is_plumbing};
use crate::runtime::journal::CallId;
use crate::runtime::{Event, Identity, Visible};

/// How many groups back an event looks for the rest of its call.
const REACH: usize = 200;

pub struct Group {
    pub kind: Kind,
    pub thread: Identity,
    /// The call of the library that it is part of.
    pub call: Option<CallId>,
    pub events: Vec<usize>,
    pub is_in_cycle: bool,
    /// What it touches, and whether it changes that. None is the world outside.
    footprint: Vec<(Option<Identity>, bool)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// Some or all of a call, by the thread that made it.
    Call,
    /// What a call does in a thread that it has started.
    Bookkeeping,
    /// An event that is no part of a call, such as the death of a thread.
    Lone,
    /// The raise at this position in the journal.
    Raise(usize),
    /// The target of the `throwTo` gets its exception.
    Receipt,
}

pub fn fold(found: &Counterexample, namer: &Namer) -> Vec<Group> {
    let journal = namer.calls.journal;
    let (mut groups, mut raises) = (Vec::new(), journal.raises.iter().enumerate().peekable());
    for index in 0..=found.events.len() {
        let group = |kind, thread, call, events| {
            let is_in_cycle = found.cycle_start.is_some_and(|start| index >= start);
            Group { kind, thread, call, events, is_in_cycle, footprint: vec![(Some(thread), false)] }
        };
        while let Some((position, raise)) = raises.next_if(|(_, raise)| raise.events_before <= index) {
            let raised = group(Kind::Raise(position), raise.thread, namer.calls.thrower(raise), vec![]);
            // It follows from the thread's last event, unless the thread has only just begun.
            groups
                .push(Group { is_in_cycle: found.cycle_start.is_some_and(|start| index > start), ..raised });
        }
        let Some(event) =
            found.events.get(index).filter(|&it| !is_plumbing(it) || found.losing_step == Some(index))
        else {
            continue;
        };
        let call = namer.calls.owner(index);
        let kind = match (event.operation, call) {
            (Visible::Abandoned | Visible::Primitive(Primitive::Die), _) | (_, None) => Kind::Lone,
            (_, Some(call)) if journal.call(call).thread == event.thread => Kind::Call,
            _ => Kind::Bookkeeping,
        };
        add(
            &mut groups,
            Group { footprint: footprint(event), ..group(kind, event.thread, call, vec![index]) },
            event,
        );
        let victim = journal.details.get(&index).and_then(|detail| detail.victim.as_ref());
        if let Some((victim, &target)) =
            victim.zip(event.objects.first()).filter(|it| !namer.is_helper(*it.1))
        {
            groups.push(group(Kind::Receipt, target, victim.call, vec![index]));
        }
    }
    groups
}

fn add(groups: &mut Vec<Group>, new: Group, event: &Event) {
    let is_earlier_part =
        |it: &Group| it.kind == Kind::Call && it.call == new.call && it.is_in_cycle == new.is_in_cycle;
    let distance = groups.iter().rev().take(REACH).position(is_earlier_part);
    let Some(at) = distance.map(|distance| groups.len() - 1 - distance) else { return groups.push(new) };
    let is_passable = |group: &Group| groups[at + 1..].iter().all(|between| !between.conflicts_with(group));
    match new.kind {
        // Nothing can tell that a thread was started sooner.
        Kind::Bookkeeping if event.operation == Visible::Primitive(Primitive::Fork) => groups[at].absorb(new),
        Kind::Call if is_passable(&new) => groups[at].absorb(new),
        Kind::Call if is_passable(&groups[at]) => {
            groups[at].absorb(new);
            groups[at..].rotate_left(1);
        }
        _ => groups.push(new),
    }
}

impl Group {
    fn absorb(&mut self, later: Group) {
        self.events.extend(later.events);
        for touch in later.footprint {
            if !self.footprint.contains(&touch) {
                self.footprint.push(touch);
            }
        }
    }

    fn conflicts_with(&self, other: &Group) -> bool {
        let clashes = |&(object, changes): &(Option<Identity>, bool)| {
            other.footprint.iter().any(|&(it, also_changes)| it == object && (changes || also_changes))
        };
        self.thread == other.thread || self.footprint.iter().any(clashes)
    }
}

/// Starting a thread or throwing to it changes that thread, and every step of its own reads it.
fn footprint(event: &Event) -> Vec<(Option<Identity>, bool)> {
    use Primitive::*;
    let (changes, outside) = match event.operation {
        Visible::Primitive(ReadMVar | TryReadMVar | ReadIoRef | ReadTVar | ReadStore | CopyFromStore) => {
            (false, None)
        }
        Visible::Primitive(Delay | Now | Clock) => (false, Some(false)),
        Visible::Tick => (true, Some(true)),
        Visible::Primitive(Write) => (true, Some(true)),
        _ if reaches_outside(event) => (true, Some(true)),
        _ => (true, None),
    };
    let objects = event.objects.iter().map(|&object| (Some(object), changes));
    objects.chain(outside.map(|changes| (None, changes))).chain([(Some(event.thread), false)]).collect()
}

/// Whether another thread could feel it otherwise than through the event's objects, as it can a file's lock.
/// What is printed reaches no thread.
pub fn reaches_outside(event: &Event) -> bool {
    use Primitive::*;
    match event.operation {
        Visible::Primitive(Write | Yield | Delay | Catch | WithMask | Fence | Die | Draw | Atomically) => {
            false
        }
        Visible::Primitive(primitive) => primitive.is_on_handle() || event.objects.is_empty(),
        _ => false,
    }
}
