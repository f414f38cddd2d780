//! Searches for a context that tells two expressions apart by may- or should-convergence (Definition 2.4).
//!
//! Contexts are written as source text, so the two programs that show a difference are the very ones
//! that were explored. Finding none proves nothing.

mod contexts;
mod sameness;
mod subject;
mod ty;

pub use subject::Subject;

use std::ops::ControlFlow;
use std::time::Duration;

use indexmap::IndexSet;

use self::contexts::Vocabulary;
use self::ty::Ty;
use crate::core::Entry;
use crate::explore::{Answer, Engine, Model, Options, Questions, explore};
use crate::runtime::{Input, is_interrupted};
use crate::source::{Diagnostic, Sources};

/// Without a size, the search stops before the first size that would take it past this many contexts.
const USUAL_CONTEXTS: usize = 3_000;
const USUAL_SIZES: std::ops::RangeInclusive<usize> = 2..=8;
/// Contexts that are compiled together, so that the library is read once for all.
const BATCH: usize = 250;
const MOST_STATES: usize = 20_000;
const MOST_TIME: Duration = Duration::from_millis(250);

type Checked<T> = Result<T, Vec<Diagnostic>>;

pub struct Comparison {
    /// The types at which the two were compared.
    pub types: Vec<String>,
    pub finding: Finding,
    pub contexts: usize,
    /// Those of them for which a search was left open.
    pub undecided: usize,
    /// The largest size at which every context was tried.
    pub size: Option<usize>,
}

pub enum Finding {
    /// Up to renaming, after σ.
    Same,
    Different([Side; 2]),
    NoneFound,
}

pub struct Side {
    pub program: String,
    pub may: Answer,
    pub should: Answer,
}

/// `progress` is told how many contexts have been tried.
pub fn compare(
    subjects: &[Subject; 2],
    size: Option<usize>,
    memory_bytes: usize,
    sources: &mut Sources,
    progress: &mut dyn FnMut(usize),
) -> Checked<Comparison> {
    let (types, is_same) = usable_types(subjects, sources)?;
    let shown = types.iter().map(Ty::to_string).collect();
    let mut comparison =
        Comparison { types: shown, finding: Finding::NoneFound, contexts: 0, undecided: 0, size: None };
    if is_same {
        return Ok(Comparison { finding: Finding::Same, ..comparison });
    }
    let vocabulary = Vocabulary::of(subjects);
    for current in 0..=size.unwrap_or(*USUAL_SIZES.end()) {
        let allowance = (size.is_none() && current > *USUAL_SIZES.start())
            .then(|| USUAL_CONTEXTS.saturating_sub(comparison.contexts));
        if allowance.is_some_and(|allowance| !vocabulary.has_at_most(allowance, &types, current)) {
            break;
        }
        for ty in &types {
            let mut trial = Trial {
                subjects,
                ty,
                memory_bytes,
                sources,
                comparison: &mut comparison,
                progress,
                batch: IndexSet::new(),
            };
            let stopped =
                vocabulary.each_context(ty, current, &mut |context| trial.add(context)).break_value();
            if let Some(stopped) = stopped.or_else(|| trial.try_batch().break_value()) {
                return stopped.map(|()| comparison);
            }
        }
        comparison.size = Some(current);
    }
    Ok(comparison)
}

/// The instances of their common type at which both compile, and whether they are the same at all of those.
fn usable_types(subjects: &[Subject; 2], sources: &mut Sources) -> Checked<(Vec<Ty>, bool)> {
    let (mut types, mut is_same, mut errors) = (Vec::new(), true, Vec::new());
    for ty in ty::common_instances(subjects)? {
        match subjects.each_ref().map(|subject| subject.alone(&ty, sources)) {
            [Ok(left), Ok(right)] => {
                is_same &= sameness::are_same(&left, &right);
                types.push(ty);
            }
            [Err(found), _] | [_, Err(found)] => errors = found,
        }
    }
    if types.is_empty() { Err(errors) } else { Ok((types, is_same)) }
}

struct Trial<'a> {
    subjects: &'a [Subject; 2],
    ty: &'a Ty,
    memory_bytes: usize,
    sources: &'a mut Sources,
    comparison: &'a mut Comparison,
    progress: &'a mut dyn FnMut(usize),
    batch: IndexSet<Vec<String>>,
}

impl Trial<'_> {
    fn add(&mut self, context: Vec<String>) -> ControlFlow<Checked<()>> {
        self.batch.insert(context);
        if self.batch.len() < BATCH { ControlFlow::Continue(()) } else { self.try_batch() }
    }

    fn try_batch(&mut self) -> ControlFlow<Checked<()>> {
        let batch = Vec::from_iter(std::mem::take(&mut self.batch));
        let compiled = match self
            .subjects
            .each_ref()
            .map(|subject| subject.in_contexts(self.ty, &batch, self.sources))
        {
            [Ok(left), Ok(right)] => [left, right],
            [Err(errors), _] | [_, Err(errors)] => return ControlFlow::Break(Err(errors)),
        };
        let options = self.options();
        for (index, context) in batch.iter().enumerate() {
            let [left, right] = compiled.each_ref().map(|(program, mains)| {
                let report = explore(
                    program,
                    Entry { main: mains[index], printing_main: mains[index] },
                    &options,
                    &mut |_| {},
                );
                [report.may, report.should].map(Option::unwrap_or_default)
            });
            if left
                .iter()
                .zip(&right)
                .any(|pair| matches!(pair, (Answer::Yes, Answer::No) | (Answer::No, Answer::Yes)))
            {
                let side = |which: usize, [may, should]: [Answer; 2]| Side {
                    program: self.subjects[which].program(self.ty, context),
                    may,
                    should,
                };
                self.comparison.finding = Finding::Different([side(0, left), side(1, right)]);
            } else if is_interrupted() {
                return ControlFlow::Break(Ok(()));
            }
            self.comparison.contexts += 1;
            if let Finding::Different(_) = self.comparison.finding {
                return ControlFlow::Break(Ok(()));
            }
            self.comparison.undecided += usize::from([left, right].as_flattened().contains(&Answer::Unknown));
            (self.progress)(self.comparison.contexts);
        }
        ControlFlow::Continue(())
    }

    fn options(&self) -> Options {
        Options {
            questions: Questions { may: true, should: true, ..Questions::default() },
            model: Model::default(),
            engine: Engine::Reduced,
            tactics: Default::default(),
            arguments: vec!["chf".to_owned()],
            input: Input::from_text(""),
            max_states: MOST_STATES,
            memory_bytes: self.memory_bytes,
            timeout: Some(MOST_TIME),
            jobs: 1,
            wanted_text: None,
            keeps_graph: false,
        }
    }
}
