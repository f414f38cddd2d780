//! Threads, variables, places and operations, named as the source names them.

mod actions;
mod calls;
mod claims;

pub use actions::{is_plumbing, primitive_name};

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxHashMap, FxHashSet};

use self::calls::Calls;
use self::claims::{Claim, Claims, Whole, is_plainly_made};
use crate::core::{Program, SiteId};
use crate::explore::Counterexample;
use crate::runtime::journal::Piece;
use crate::runtime::{EntityKind, Event, Identity, Journal, Shown, ThreadState};
use crate::source::{Sources, Span};

pub struct Namer<'a> {
    pub program: &'a Program,
    pub sources: &'a Sources,
    pub calls: Calls<'a>,
    /// With the place of each in the order of lanes.
    names: FxHashMap<Identity, (String, [usize; 3])>,
    helpers: FxHashSet<Identity>,
    internal: FxHashSet<Identity>,
    /// The files that the report mentions.
    files: IndexSet<&'a str>,
}

impl<'a> Namer<'a> {
    pub fn of(found: &'a Counterexample, program: &'a Program, sources: &'a Sources) -> Self {
        Namer::new(program, sources, &found.events, &found.threads, found.journal.as_ref())
    }

    /// For the end of a run, of which nothing was recorded.
    pub fn of_threads(threads: &[ThreadState], program: &'a Program, sources: &'a Sources) -> Self {
        Namer::new(program, sources, &[], threads, None)
    }

    fn new(
        program: &'a Program,
        sources: &'a Sources,
        events: &[Event],
        states: &[ThreadState],
        journal: Option<&'a Journal>,
    ) -> Self {
        let (names, helpers, internal, files) = Default::default();
        let mut namer = Namer {
            program,
            sources,
            calls: Calls::new(program, sources, journal),
            names,
            helpers,
            internal,
            files,
        };
        let claims = Claims::new(program, sources, &namer.calls, events, states);
        let names =
            namer.tell_apart(claims.entities.iter().map(|&entity| (entity, claims.of(entity))).collect());
        let internal = claims.entities.iter().copied().filter(|&it| claims.is_internal(it)).collect();
        let helpers = claims.helpers;
        let vias = (0..events.len()).map(|index| namer.via(index));
        let sites =
            events.iter().map(|event| event.site).chain(states.iter().map(|state| state.site)).chain(vias);
        let raises = namer.calls.journal.raises.iter().map(|raise| raise.site);
        let files = sites.chain(raises).filter_map(|site| Some(namer.place_of(site)?.0)).collect();
        (namer.names, namer.helpers, namer.internal, namer.files) = (names, helpers, internal, files);
        namer
    }

    /// Adds `@7` where two places suggest one name, and `[2]` for the third that one place makes.
    fn tell_apart(&self, mut claims: Vec<(Identity, Claim)>) -> FxHashMap<Identity, (String, [usize; 3])> {
        let mut clearer_places: FxHashMap<String, FxHashSet<Option<Span>>> = FxHashMap::default();
        for (_, claim) in &claims {
            let place = claim.clearer.as_ref().map_or(claim.site, |clearer| clearer.site);
            clearer_places.entry(claim.name.clone()).or_default().insert(self.span(place));
        }
        for (_, claim) in &mut claims {
            if let Some(clearer) = claim.clearer.take().filter(|_| clearer_places[&claim.name].len() > 1) {
                *claim = *clearer;
            }
        }
        type Bearers<'c> = IndexMap<Option<Span>, IndexMap<Whole, &'c Claim>>;
        let mut bearers: IndexMap<(&str, &str), Bearers> = IndexMap::new();
        for (_, claim) in &claims {
            let at_place =
                bearers.entry((&claim.name, &claim.suffix)).or_default().entry(self.span(claim.site));
            at_place.or_default().entry(claim.whole).or_insert(claim);
        }
        let mut names = FxHashMap::default();
        for (family, ((name, suffix), places)) in bearers.iter().enumerate() {
            let line_of = |span: &Option<Span>| span.map(|span| self.sources.position(span).line);
            for (place, (span, wholes)) in places.iter().enumerate() {
                let mut name = (*name).to_owned();
                if let Some(position) =
                    span.filter(|_| places.len() > 1).map(|span| self.sources.position(span))
                {
                    name.extend((!name.contains('@')).then(|| format!("@{}", position.line)));
                    let shares_line =
                        places.keys().filter(|other| line_of(other) == line_of(span)).count() > 1;
                    name.extend(shares_line.then(|| format!(":{}", position.column)));
                }
                let given: IndexSet<&str> =
                    wholes.values().filter_map(|claim| claim.index.as_deref()).collect();
                let are_given = given.len() == wholes.len();
                let is_indexed = wholes.len() > 1 || given.iter().any(|&index| index != "0");
                for (position, &whole) in wholes.keys().enumerate() {
                    let index = if are_given { given[position].to_owned() } else { position.to_string() };
                    let order = [family, place, index.parse().unwrap_or(position)];
                    let index = if is_indexed { format!("[{index}]") } else { String::new() };
                    names.insert(whole, (format!("{name}{index}{suffix}"), order));
                }
            }
        }
        claims.iter().map(|(entity, claim)| (*entity, names[&claim.whole].clone())).collect()
    }

    pub fn name(&self, entity: Identity) -> String {
        match self.names.get(&entity) {
            Some((name, _)) => name.clone(),
            None => {
                let claims = Claims::new(self.program, self.sources, &self.calls, &[], &[]);
                self.tell_apart(vec![(entity, claims.of(entity))]).remove(&entity).unwrap_or_default().0
            }
        }
    }

    /// The parts of one whole count once.
    pub fn names(&self, entities: &[Identity]) -> String {
        let names: IndexSet<String> = entities.iter().map(|&entity| self.name(entity)).collect();
        Vec::from_iter(names).join(", ")
    }

    pub fn value(&self, shown: &Shown) -> String {
        let text = |piece: &Piece| match piece {
            Piece::Text(text) => text.clone(),
            Piece::Entity(entity) => self.name(*entity),
        };
        shown.0.iter().map(text).collect()
    }

    /// Main comes first and the clock last. Threads of one name are together, and otherwise in order of creation.
    pub fn in_order(&self, threads: impl IntoIterator<Item = Identity>) -> IndexSet<Identity> {
        let mut lanes: IndexSet<Identity> = threads.into_iter().collect();
        lanes.sort_by_cached_key(|it| {
            (*it == Identity::CLOCK, *it != Identity::MAIN, self.names.get(it).map(|named| named.1))
        });
        lanes
    }

    /// Whether the library started the thread for its own purposes.
    pub fn is_helper(&self, thread: Identity) -> bool {
        self.helpers.contains(&thread)
    }

    /// Whether the variable is the library's, and not even part of something that the user holds.
    pub fn is_internal(&self, variable: Identity) -> bool {
        self.internal.contains(&variable)
    }

    /// Whether the user made it as an MVar, an IORef or a TVar.
    pub fn is_plain_variable(&self, it: Identity) -> bool {
        it.kind != EntityKind::Thread && is_plainly_made(it, self.program)
    }

    pub fn span(&self, site: Option<SiteId>) -> Option<Span> {
        site.map(|site| self.program.site(site).span)
    }

    pub fn callee(&self, site: Option<SiteId>) -> Option<&'static str> {
        site.map(|site| self.program.site(site).callee.as_str())
    }

    /// For the event at that index, if it is in a dependency, the call in the user's own code that led there.
    pub fn via(&self, event: usize) -> Option<SiteId> {
        self.calls.via(self.calls.journal.call_of_event(event))
    }

    /// The same for where a thread is at the end.
    pub fn last_via(&self, thread: Identity) -> Option<SiteId> {
        self.calls.via(self.calls.journal.last_calls.get(&thread).copied())
    }

    /// Where a thread was started, in the user's own code if that is known.
    pub fn start_of(&self, thread: Identity) -> Option<SiteId> {
        self.calls.via(self.calls.maker(thread)).or(thread.site)
    }

    pub fn place_of(&self, site: Option<SiteId>) -> Option<(&'a str, u32)> {
        let span = self.span(site)?;
        Some((self.sources.file_name(span), self.sources.position(span).line))
    }

    pub fn has_several_files(&self) -> bool {
        self.files.len() > 1
    }

    /// `12`, or among several files `Lock.hs:12`, with the folders only if another file has that name.
    pub fn short_place(&self, site: Option<SiteId>) -> String {
        let Some((file, line)) = self.place_of(site) else { return String::new() };
        let last_part = |file: &'a str| file.rsplit(['/', '\\']).next().unwrap_or(file);
        match self.files.iter().filter(|other| last_part(other) == last_part(file)).count() {
            _ if !self.has_several_files() => line.to_string(),
            ..=1 => format!("{}:{line}", last_part(file)),
            _ => format!("{file}:{line}"),
        }
    }

    /// `line 12` or `Lock.hs:12`.
    pub fn place_in_words(&self, site: Option<SiteId>) -> String {
        format!("{}{}", if self.has_several_files() { "" } else { "line " }, self.short_place(site))
    }
}
