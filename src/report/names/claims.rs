//! What the source suggests that each thread and variable be called, before names are told apart.

use indexmap::IndexSet;
use rustc_hash::{FxHashMap, FxHashSet};

use super::calls::Calls;
use crate::core::{Primitive, Program, Site, SiteId, Type, TypeId};
use crate::runtime::journal::{CallId, Detail, Errand};
use crate::runtime::{Activity, EntityKind, Event, Identity, ThreadState, Visible};
use crate::source::{Name, Sources};

/// The library's functions that make one variable or start one thread, and do no more.
const PLAIN_MAKERS: [&str; 9] =
    ["newMVar", "newEmptyMVar", "newIORef", "newTVar", "newTVarIO", "forkIO", "forkOS", "forkOn", "future"];
/// How the names begin of those whose result is made of the variables that they make.
const MAKER_PREFIXES: [&str; 5] = ["new", "dup", "clone", "open", "register"];
/// How far out to look for a call that has a name to give, and how far into a type for a variable.
const MOST_LEVELS: usize = 64;
const LONGEST_INDEX: usize = 12;

#[derive(Clone)]
pub struct Claim {
    pub name: String,
    /// Such as `.balance`. It follows the index.
    pub suffix: String,
    pub site: Option<SiteId>,
    pub whole: Whole,
    /// Tells it from the others that its site makes. Without one they are numbered in order.
    pub index: Option<String>,
    /// For where things from different places claim one name.
    pub clearer: Option<Box<Claim>>,
}

/// The parts of one whole share its name.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Whole {
    Itself(Identity),
    MadeBy(CallId),
    /// Without a journal, the calls at one site cannot be told apart.
    MadeAt(SiteId),
}

/// A thread's use of some variables, or its wait for them.
struct Use<'a> {
    thread: Identity,
    operation: Visible,
    objects: &'a [Identity],
    site: Option<SiteId>,
}

pub struct Claims<'a> {
    program: &'a Program,
    sources: &'a Sources,
    calls: &'a Calls<'a>,
    /// Everything that a report may mention, in the order in which it appears.
    pub entities: IndexSet<Identity>,
    /// The threads that the library starts for its own purposes.
    pub helpers: FxHashSet<Identity>,
    errands: FxHashMap<Identity, &'a Errand>,
    labels: FxHashMap<Identity, String>,
    /// The first site that uses each variable, and how all of those spell it, if they agree.
    uses: FxHashMap<Whole, (Visible, Option<SiteId>, Spelling)>,
    owners: FxHashMap<Identity, IndexSet<Name>>,
    children: FxHashMap<CallId, Vec<Identity>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Spelling {
    None,
    Always(Name),
    Various,
}

pub fn is_plainly_made(made: Identity, program: &Program) -> bool {
    made.site.is_some_and(|site| PLAIN_MAKERS.contains(&program.site(site).callee.as_str()))
}

/// Whether the name of a variable says more of a thread than that it is one.
fn is_telling(name: &str) -> bool {
    let stem = name.trim_matches(|it: char| !it.is_alphabetic()).to_lowercase();
    stem.len() > 3 && !["tid", "thread", "async", "child"].iter().any(|it| stem.starts_with(it))
}

impl<'a> Claims<'a> {
    pub fn new(
        program: &'a Program,
        sources: &'a Sources,
        calls: &'a Calls<'a>,
        events: &[Event],
        states: &[ThreadState],
    ) -> Self {
        let (entities, helpers, errands, labels, uses, owners, children) = Default::default();
        let mut claims =
            Claims { program, sources, calls, entities, helpers, errands, labels, uses, owners, children };
        let performed = events.iter().map(|it| Use {
            thread: it.thread,
            operation: it.operation,
            objects: &it.objects,
            site: it.site,
        });
        let awaited = states.iter().map(|state| {
            let (operation, objects) = match &state.activity {
                Activity::Blocked(primitive, objects) => (Visible::Primitive(*primitive), &objects[..]),
                Activity::AwaitsFuture(future) => (Visible::Finish, std::slice::from_ref(future)),
                _ => (Visible::Finish, &[][..]),
            };
            Use { thread: state.thread, operation, objects, site: state.site }
        });
        let uses: Vec<Use> = performed.chain(awaited).collect();
        uses.iter().for_each(|it| claims.note_use(it));
        let contents = events.iter().flat_map(|event| &event.contents);
        claims.entities.extend(contents.clone().map(|(variable, _)| *variable));
        let journal = calls.journal;
        let values = journal.calls.iter().flat_map(|call| call.arguments.iter().chain(&call.result));
        let values = values
            .chain(contents.flat_map(|(_, content)| content))
            .chain(journal.details.values().flat_map(|it| &it.value));
        claims.entities.extend(values.flat_map(|value| value.entities()));
        claims.read_journal();
        claims.find_helpers(&uses);
        claims
    }

    fn note_use(&mut self, it: &Use) {
        self.entities.insert(it.thread);
        self.entities.extend(it.objects);
        let site = it.site.map(|site| self.program.site(site));
        self.owners.entry(it.thread).or_default().extend(site.and_then(|site| site.owner));
        let spelt = site
            .and_then(|site| site.subjects[0])
            .filter(|_| it.operation != Visible::Primitive(Primitive::Atomically));
        for &object in it.objects {
            let known = &mut self
                .uses
                .entry(self.whole_of(object))
                .or_insert((it.operation, it.site, Spelling::None))
                .2;
            *known = match (*known, spelt.map(Spelling::Always)) {
                (known, None) => known,
                (known, Some(spelt)) if known == Spelling::None || known == spelt => spelt,
                _ => Spelling::Various,
            };
        }
    }

    fn read_journal(&mut self) {
        let journal = self.calls.journal;
        // Of the arguments that a thread runs, the last of those that started it is the outermost.
        for errand in &journal.errands {
            let origin = journal.origins.get(&errand.thread).copied();
            if journal.outwards(origin).take(MOST_LEVELS).any(|call| call == errand.call) {
                self.errands.insert(errand.thread, errand);
            }
        }
        for call in
            journal.calls.iter().filter(|call| self.program.site(call.site).callee.as_str() == "labelThread")
        {
            if let [thread, label] = &call.arguments[..] {
                let label = label.as_text().and_then(|text| text.strip_prefix('"')?.strip_suffix('"'));
                self.labels
                    .extend(thread.as_entity().zip(label.filter(|it| !it.is_empty()).map(str::to_owned)));
            }
        }
    }

    /// A helper runs nothing that the user wrote: it never leaves the call that started it. `uses` begins with the events.
    fn find_helpers(&mut self, uses: &[Use]) {
        let journal = self.calls.journal;
        let mut busy: FxHashSet<Identity> = journal.errands.iter().map(|errand| errand.thread).collect();
        busy.extend(journal.calls.iter().map(|call| call.thread));
        busy.extend(
            uses.iter().filter(|it| it.site.is_some() && it.site != it.thread.site).map(|it| it.thread),
        );
        let mut seen: FxHashSet<Identity> =
            uses.iter().filter(|it| it.site.is_some()).map(|it| it.thread).collect();
        let is_struck = |&(index, detail): &(&usize, &Detail)| {
            detail.victim.as_ref().is_some_and(|it| it.call.is_some()) && *index < uses.len()
        };
        seen.extend(journal.details.iter().filter(is_struck).flat_map(|(&index, _)| uses[index].objects));
        for &thread in self.entities.iter().filter(|it| it.kind == EntityKind::Thread && it.site.is_some()) {
            let is_known = seen.contains(&thread) || journal.last_calls.contains_key(&thread);
            if is_known && !busy.contains(&thread) && !is_plainly_made(thread, self.program) {
                self.helpers.insert(thread);
            } else if let Some(call) = self.calls.maker(thread) {
                self.children.entry(call).or_default().push(thread);
            }
        }
    }

    fn whole_of(&self, made: Identity) -> Whole {
        let Some(site) = made.site.filter(|_| made.kind != EntityKind::Thread) else {
            return Whole::Itself(made);
        };
        let callee = self.program.site(site).callee.as_str();
        if is_plainly_made(made, self.program) || !MAKER_PREFIXES.iter().any(|it| callee.starts_with(it)) {
            return Whole::Itself(made);
        }
        self.calls.maker(made).map_or(Whole::MadeAt(site), Whole::MadeBy)
    }

    /// What a variable that is made along the way belongs to: the channel that is written, or the async's thread.
    fn owner_of(&self, variable: Identity) -> Option<Identity> {
        let call = self.calls.maker(variable)?;
        match self.children.get(&call).map(Vec::as_slice) {
            Some(&[thread]) if variable.kind == EntityKind::TVar => Some(thread),
            Some(_) => None,
            None => self.calls.journal.call(call).arguments.first()?.as_entity().filter(|&it| it != variable),
        }
    }

    /// Whether it is a variable that one call of the library keeps to itself, or that the library has for all.
    pub fn is_internal(&self, it: Identity) -> bool {
        matches!(it.kind, EntityKind::MVar | EntityKind::IoRef | EntityKind::TVar)
            && self.whole_of(it) == Whole::Itself(it)
            && !is_plainly_made(it, self.program)
            && self.owner_of(it).is_none()
    }

    pub fn of(&self, entity: Identity) -> Claim {
        let own = |name: &str| Claim { index: None, ..self.claim(name.to_owned(), entity) };
        if let Some(label) = self.labels.get(&entity) {
            return own(label);
        }
        match (entity.kind, entity.site.map(|site| self.program.site(site))) {
            (EntityKind::Main, _) => own("main"),
            (EntityKind::Clock, _) => own("clock"),
            (EntityKind::Thread, None) => own("runtime"),
            (EntityKind::Thread, Some(site)) => self.of_thread(entity, site),
            (_, Some(site)) => self.of_variable(entity, site),
            (_, None) => match self.uses.get(&Whole::Itself(entity)) {
                Some((Visible::Primitive(primitive), ..)) if primitive.is_on_handle() => own("stdin"),
                Some((Visible::Primitive(_), Some(site), _)) => {
                    own(&format!("{}'s state", self.program.site(*site).callee))
                }
                _ => own("library state"),
            },
        }
    }

    fn claim(&self, name: String, entity: Identity) -> Claim {
        let whole = self.whole_of(entity);
        let index = match whole {
            Whole::Itself(_) => Some(entity.serial),
            Whole::MadeBy(call) => Some(self.calls.serial(call)),
            Whole::MadeAt(_) => None,
        };
        Claim {
            name,
            suffix: String::new(),
            site: entity.site,
            whole,
            index: index.map(|it| it.to_string()),
            clearer: None,
        }
    }

    fn nameless(&self, kind: &str, site: &Site) -> String {
        format!("{kind}@{}", self.sources.position(site.span).line)
    }

    fn of_thread(&self, thread: Identity, origin: &Site) -> Claim {
        let mut claim = self.claim(format!("{}'s helper", origin.callee), thread);
        let errand = self.errands.get(&thread);
        if !is_plainly_made(thread, self.program)
            || errand.is_some_and(|it| Some(it.call) != self.calls.maker(thread))
        {
            let parameter = errand.and_then(|it| it.parameter.as_ref()?.as_text());
            claim.index = parameter
                .filter(|it| it.len() <= LONGEST_INDEX && !it.contains(['_', '…']))
                .map(str::to_owned);
        }
        if self.helpers.contains(&thread) {
            return claim;
        }
        if self.is_finaliser(thread) {
            return Claim { name: self.nameless("finaliser", origin), ..claim };
        }
        let (site, subject) = match errand {
            Some(errand) => {
                let site = self.calls.site(errand.call);
                claim.site = Some(self.calls.journal.call(errand.call).site);
                (site, site.subjects.get(errand.position).copied().flatten())
            }
            None => (origin, self.likely_subject(thread, origin)),
        };
        let is_future = site.callee.as_str() == "future";
        let binder = site.binder.filter(|_| is_future || self.holds(site.ty, |ty| ty == Type::ThreadId));
        let starts_several = ["oncurrently", "race"].iter().any(|part| site.callee.as_str().contains(part));
        claim.name = match binder.filter(|it| is_future || is_telling(it.as_str())).or(subject).or(binder) {
            Some(name) => name.to_string(),
            None if starts_several => "task".to_owned(),
            None => self.nameless("thread", site),
        };
        claim.clearer = binder.map(|binder| Box::new(Claim { name: binder.to_string(), ..claim.clone() }));
        claim
    }

    /// A weak pointer is the thread that will run its finaliser.
    fn is_finaliser(&self, thread: Identity) -> bool {
        matches!(self.uses.get(&Whole::Itself(thread)), Some((Visible::Primitive(Primitive::NewWeak), ..)))
    }

    /// Without a journal: the argument whose definition the thread is seen in, or else the only one with a name.
    fn likely_subject(&self, thread: Identity, origin: &Site) -> Option<Name> {
        let named: Vec<Name> = origin.subjects.iter().flatten().copied().collect();
        let seen_in = self.owners.get(&thread).and_then(|owners| owners.iter().find(|it| named.contains(it)));
        let has_one_job = is_plainly_made(thread, self.program)
            || self.holds(origin.ty, |ty| ty == Type::ThreadId)
            || origin.callee.as_str().starts_with("with");
        seen_in.copied().or(origin.subjects[0].filter(|_| has_one_job))
    }

    fn of_variable(&self, variable: Identity, site: &Site) -> Claim {
        let whole = self.whole_of(variable);
        let is_plain = is_plainly_made(variable, self.program);
        let kind = match variable.kind {
            _ if whole != Whole::Itself(variable) => site.callee.as_str(),
            EntityKind::MVar => "mvar",
            EntityKind::TVar => "tvar",
            _ => "ref",
        };
        if whole == Whole::Itself(variable) && !is_plain {
            // An owner is older than its parts, so this ends.
            return self
                .owner_of(variable)
                .map_or_else(|| self.claim(self.nameless(kind, site), variable), |owner| self.of(owner));
        }
        let own = site.binder.map(|binder| self.claim(binder.to_string(), variable));
        match (own, self.through_caller(variable, site)) {
            (Some(own), Some(outer))
                if !outer.suffix.is_empty()
                    && !variable.site.is_some_and(|it| self.calls.is_in_dependency(it)) =>
            {
                Claim { clearer: Some(Box::new(outer)), ..own }
            }
            (_, Some(claim)) | (Some(claim), None) => claim,
            (None, None) => match self.uses.get(&whole) {
                Some(&(_, _, Spelling::Always(name))) => {
                    Claim { index: None, ..self.claim(name.to_string(), variable) }
                }
                _ => self.claim(self.nameless(kind, site), variable),
            },
        }
    }

    /// `lock` for what `lock <- newLock` makes, and `pool.idle` where it makes more than one variable.
    fn through_caller(&self, variable: Identity, site: &Site) -> Option<Claim> {
        let (journal, maker) = (self.calls.journal, self.calls.maker(variable)?);
        let is_variable = |ty| matches!(ty, Type::MVar(_) | Type::IoRef(_) | Type::TVar(_));
        let callers = journal
            .outwards(Some(maker))
            .take(MOST_LEVELS)
            .take_while(|&it| journal.call(it).thread == journal.call(maker).thread);
        let mut naming = callers.filter(|&it| {
            let outer = self.calls.site(it);
            !outer.is_of_library && outer.binder.is_some() && self.holds(outer.ty, is_variable)
        });
        let caller = naming.find(|&it| !self.calls.is_in_dependency(journal.call(it).site))?;
        let outer = self.calls.site(caller);
        let suffix =
            site.binder.filter(|_| outer.ty != site.ty).map_or_else(String::new, |part| format!(".{part}"));
        let (site, index) = (Some(journal.call(caller).site), Some(self.calls.serial(caller).to_string()));
        Some(Claim { suffix, site, index, ..self.claim(outer.binder?.to_string(), variable) })
    }

    /// Whether the result of an action has a part of such a type.
    fn holds(&self, action: TypeId, is_wanted: impl Fn(Type) -> bool) -> bool {
        let types = &self.program.types;
        let Type::Io(result) = types.representation(action) else { return false };
        let mut parts: IndexSet<TypeId> = IndexSet::from([result]);
        for next in 0..MOST_LEVELS {
            match parts.get_index(next).map(|&ty| types.representation(ty)) {
                Some(ty) if is_wanted(ty) => return true,
                Some(Type::Data(data)) => {
                    parts.extend(types.data_type(data).constructors.iter().flat_map(|it| &it.fields))
                }
                Some(_) => {}
                None => break,
            }
        }
        false
    }
}
