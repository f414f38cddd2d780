//! A test suite, compiled once, whose cases are searched one by one.
//!
//! The frameworks are in the library. Compiled for tests, their runners do as `protocol` asks.

mod find;
mod judge;
mod protocol;

pub use find::{Source, suites_at};
pub use judge::{Judgement, Outcome};
pub use protocol::Kind;

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;

use rustc_hash::FxHashMap;

use self::protocol::{Choice, Listing};
use crate::compile::{Compiled, Input, compile_suite};
use crate::explore::Options;
use crate::source::{Diagnostic, Sources};
use crate::stack::on_large_stack;
use crate::vm::reusing_code;

/// What a suite is called when it is one case.
pub const WHOLE: &str = "main";

pub struct Suite {
    pub compiled: Compiled,
    /// The modules of hspec-discover that do not compile, each with its errors.
    pub omitted: Vec<(String, Vec<Diagnostic>)>,
    has_runner: bool,
}

#[derive(Clone)]
pub struct Case {
    /// Its groups, and then its own name. Never empty.
    pub path: Vec<String>,
    /// The path with slashes, and with a number if an earlier case has the same.
    pub name: String,
    pub kind: Kind,
    pub place: Option<(String, u32)>,
    choice: Choice,
}

impl Suite {
    pub fn compile(source: &Source, sources: &mut Sources) -> Result<Suite, Vec<Diagnostic>> {
        let input = source.input.clone().map_err(|error| vec![error])?;
        let mut without = |omitted_specs: Vec<String>| {
            let options = crate::compile::Options { omitted_specs, ..input.options.clone() };
            compile_suite(Input { options, ..input.clone() }, sources)
        };
        let errors = match without(vec![]) {
            Ok((compiled, has_runner)) => return Ok(Suite { compiled, omitted: vec![], has_runner }),
            Err(errors) => errors,
        };
        let specs = source.specs();
        let mut omitted = vec![];
        for spec in &specs {
            let alone = without(specs.iter().filter(|&other| other != spec).cloned().collect());
            omitted.extend(alone.err().map(|errors| (spec.clone(), errors)));
        }
        if omitted.is_empty() || omitted.len() == specs.len() {
            return Err(errors);
        }
        let (compiled, has_runner) = without(omitted.iter().map(|(spec, _)| spec.clone()).collect())?;
        Ok(Suite { compiled, omitted, has_runner })
    }

    /// Runs `main` once, with every case left out.
    pub fn cases(&self, options: &Options) -> Vec<Case> {
        let only = |choice| vec![Case::whole(choice)];
        let mut cases = match self.has_runner.then(|| protocol::list(&self.compiled, options)) {
            None | Some(Listing::Inseparable) => only(Choice::Whole),
            Some(Listing::Complete(cases)) => cases,
            // The search of that same run shows what went wrong.
            Some(Listing::Cut(cases)) => [cases, only(Choice::Nothing)].concat(),
        };
        let mut counts = FxHashMap::<String, usize>::default();
        for case in &mut cases {
            let plain = case.name.clone();
            while counts.contains_key(&case.name) {
                let count = counts.entry(plain.clone()).or_default();
                *count += 1;
                case.name = format!("{plain} ({count})");
            }
            counts.insert(case.name.clone(), 1);
        }
        cases
    }

    /// Searches the cases on that many cores, and tells of each in their order. Each takes its share of
    /// the memory. Once `is_stopped` holds, no more are begun.
    pub fn search<E>(
        &self,
        cases: &[Case],
        cores: usize,
        options: &(dyn Fn() -> Options + Sync),
        is_stopped: &(dyn Fn() -> bool + Sync),
        mut tell: impl FnMut(&Case, Judgement) -> Result<(), E>,
    ) -> Result<(), E> {
        let (workers, next) = (cores.min(cases.len()), AtomicUsize::new(0));
        let work = |results: mpsc::Sender<(usize, Judgement)>| {
            let usual = options();
            let options =
                Options { jobs: cores / workers, memory_bytes: usual.memory_bytes / workers, ..usual };
            while !is_stopped() {
                let index = next.fetch_add(1, Ordering::Relaxed);
                let Some(case) = cases.get(index) else { break };
                if results.send((index, judge::judge(&self.compiled, case, &options))).is_err() {
                    break;
                }
            }
        };
        std::thread::scope(|scope| {
            let (sender, results) = mpsc::channel();
            for sender in vec![sender; workers] {
                scope.spawn(|| on_large_stack(|| reusing_code(&self.compiled.program, || work(sender))));
            }
            let (mut early, mut due) = (FxHashMap::default(), 0);
            for (index, judgement) in results {
                early.insert(index, judgement);
                while let Some(judgement) = early.remove(&due) {
                    tell(&cases[due], judgement)?;
                    due += 1;
                }
            }
            Ok(())
        })
    }
}

impl Case {
    fn new(path: Vec<String>, kind: Kind, place: Option<(String, u32)>, choice: Choice) -> Case {
        let path = if path.is_empty() { vec![WHOLE.to_owned()] } else { path };
        Case { name: path.join("/"), path, kind, place, choice }
    }

    fn whole(choice: Choice) -> Case {
        Case::new(vec![], Kind::Example, None, choice)
    }

    /// Stands for cases that could not be compiled.
    pub fn named(name: &str) -> Case {
        Case::new(vec![name.to_owned()], Kind::Example, None, Choice::Whole)
    }
}
