//! Warns of missing alternatives, with a value that no clause matches (Maranget, *Warnings for
//! pattern matching*, algorithm I).

use rustc_hash::{FxHashMap, FxHashSet};

use crate::source::Diagnostic;
use crate::stack::StackGauge;
use crate::types::typed::{Clause, Match, Pattern, Purpose, Statement};
use crate::types::{ConstructorId, Environment};

/// The search can take exponential time. After this many rows it gives up, and warns of nothing.
const MAX_ROWS: usize = 1_000_000;
/// A type with more constructors is taken to be no GADT, which keeps the time linear.
const MAX_SIBLINGS: usize = 200;
const MAX_EXAMPLE_LENGTH: usize = 200;

/// The next pattern to match is last.
type Row<'t> = Vec<&'t Pattern>;

pub fn missing_alternatives(matched: &Match, environment: &mut Environment) -> Option<Diagnostic> {
    let subject = match matched.purpose {
        Purpose::Function(name) => format!("`{name}`"),
        Purpose::Case if !matched.clauses.is_empty() => "this `case`".into(),
        Purpose::MultiWayIf => "this `if`".into(),
        _ => return None,
    };
    let mut ruled_out = FxHashSet::default();
    matched
        .clauses
        .iter()
        .flat_map(|clause| &clause.patterns)
        .for_each(|it| note_ruled_out(it, environment, &mut ruled_out));
    let environment = &*environment;
    let uncovered = |counts: &dyn Fn(&Clause) -> bool| {
        let rows = matched
            .clauses
            .iter()
            .filter(|clause| counts(clause))
            .map(|clause| clause.patterns.iter().rev().collect());
        Search {
            environment,
            ruled_out: &ruled_out,
            rows_left: MAX_ROWS,
            has_met_gadt: false,
            stack: StackGauge::from_here(),
        }
        .uncovered(rows.collect(), matched.parameters.len())
    };
    uncovered(&|clause| {
        clause.branches.iter().any(|(guards, _)| guards.iter().all(|it| always_holds(it, environment)))
    })?;

    let warning = Diagnostic::warning(format!("{subject} is missing an alternative"));
    Some(match uncovered(&|_| true) {
        Some(example) => {
            let is_nested = matched.purpose != Purpose::Case;
            let shown: Vec<_> = example.into_iter().rev().map(|it| it.text(is_nested)).collect();
            warning.label(matched.span, format!("nothing matches `{}`", shown.join(" ")))
        }
        None => {
            warning.label(matched.span, "every guard might fail").help("end the guards with `| otherwise`")
        }
    })
}

/// Finds the constructors of GADTs that the types in a pattern exclude.
fn note_ruled_out(
    pattern: &Pattern,
    environment: &mut Environment,
    ruled_out: &mut FxHashSet<ConstructorId>,
) {
    let mut unvisited = vec![pattern];
    while let Some(pattern) = unvisited.pop() {
        let Pattern::Constructor(pattern) = essence(pattern) else { continue };
        let siblings = environment[environment[pattern.constructor].owner].constructors.clone();
        if siblings.len() <= MAX_SIBLINGS {
            ruled_out.extend(
                siblings.into_iter().filter(|&it| !environment.could_build(it, &pattern.type_arguments)),
            );
        }
        unvisited.extend(&pattern.fields);
    }
}

fn always_holds(guard: &Statement, environment: &Environment) -> bool {
    match guard {
        Statement::Let(_) => true,
        Statement::Bind { pattern, .. } => !pattern.can_fail(environment),
        Statement::Plain(..) => false,
    }
}

#[derive(Clone)]
struct Example {
    text: String,
    is_compound: bool,
}

impl Example {
    fn anything() -> Example {
        Example { text: "_".into(), is_compound: false }
    }

    fn text(self, is_nested: bool) -> String {
        if is_nested && self.is_compound { format!("({})", self.text) } else { self.text }
    }
}

struct Search<'e> {
    environment: &'e Environment,
    ruled_out: &'e FxHashSet<ConstructorId>,
    rows_left: usize,
    has_met_gadt: bool,
    stack: StackGauge,
}

impl Search<'_> {
    /// Values that no row matches, in the order of a row.
    fn uncovered(&mut self, rows: Vec<Row>, width: usize) -> Option<Vec<Example>> {
        self.rows_left = self.rows_left.checked_sub(rows.len()).filter(|_| !self.stack.is_spent())?;
        if rows.is_empty() {
            return Some(vec![Example::anything(); width]);
        }
        let width = width.checked_sub(1)?;
        let (mut by_constructor, mut general) = (FxHashMap::<ConstructorId, Vec<Row>>::default(), vec![]);
        for mut row in rows {
            match essence(row.pop()?) {
                Pattern::Constructor(pattern) => {
                    row.extend(pattern.fields.iter().rev());
                    by_constructor.entry(pattern.constructor).or_default().push(row);
                }
                Pattern::Number(_) | Pattern::Char(_) => {}
                // Nothing tells which values the views of a match cover together.
                Pattern::View(..) => return None,
                _ => general.push(row),
            }
        }
        let environment = self.environment;
        let all = by_constructor
            .keys()
            .next()
            .map_or(&[][..], |&it| &environment[environment[it].owner].constructors);
        // What one column's constructor proves can exclude those of another, and that is not worked out.
        let is_refining = |it: &ConstructorId| environment.refines(*it);
        if all.iter().any(is_refining) && std::mem::replace(&mut self.has_met_gadt, true) {
            return None;
        }
        let absent = all.iter().find(|it| !by_constructor.contains_key(it) && !self.ruled_out.contains(it));
        if all.is_empty() || absent.is_some() {
            let mut example = self.uncovered(general, width)?;
            let anything = |&it: &ConstructorId| {
                self.example(it, vec![Example::anything(); environment[it].fields.len()])
            };
            example.push(absent.map_or_else(Example::anything, anything));
            return Some(example);
        }
        all.iter().find_map(|&constructor| {
            let (mut rows, arity) =
                (by_constructor.remove(&constructor)?, environment[constructor].fields.len());
            self.rows_left = self.rows_left.checked_sub(general.len())?;
            rows.extend(general.iter().map(|row| [&row[..], &vec![&Pattern::Wildcard; arity]].concat()));
            let mut example = self.uncovered(rows, width + arity)?;
            let fields = example.drain(width..).rev().collect();
            example.push(self.example(constructor, fields));
            Some(example)
        })
    }

    fn example(&self, id: ConstructorId, fields: Vec<Example>) -> Example {
        let (constructor, is_tuple) = (
            &self.environment[id],
            self.environment[self.environment[id].owner].name.as_str().starts_with("(,"),
        );
        let is_nested = |at| !(is_tuple || (id == ConstructorId::CONS && at == 1));
        let mut parts: Vec<_> =
            fields.into_iter().enumerate().map(|(at, field)| field.text(is_nested(at))).collect();
        let is_compound = !is_tuple && !parts.is_empty();
        let is_infix = constructor.name.as_str().starts_with(':') && parts.len() == 2;
        parts.iter_mut().filter(|part| part.len() > MAX_EXAMPLE_LENGTH).for_each(|part| *part = "…".into());
        if is_tuple {
            return Example { text: format!("({})", parts.join(", ")), is_compound };
        }
        parts.insert(usize::from(is_infix), constructor.name.to_string());
        Example { text: parts.join(" "), is_compound }
    }
}

/// The pattern without its names and bangs.
fn essence(pattern: &Pattern) -> &Pattern {
    match pattern {
        Pattern::As(_, inner) | Pattern::Bang(inner, ..) => essence(inner),
        _ => pattern,
    }
}
