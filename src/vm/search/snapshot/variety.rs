//! Which place in the program has made the most shapes, for a search that had too many states.

use rustc_hash::{FxHashMap, FxHashSet};

use super::freeze::is_local;
use super::layout::{Objects, roots_of};
use super::{Shape, Stepper};
use crate::core::SiteId;
use crate::vm::heap::value::{Kind, Value};

/// With fewer values than this, a variable is not suspected of growing for ever.
const FEWEST_ENDLESS: usize = 1_000;
const MOST_NUMBERS: usize = 256;

#[derive(Default)]
pub struct Census {
    /// Of the operation that the current step began with.
    pub site: Option<SiteId>,
    /// Counts the parts of the search, each about as long as all before it.
    pub epoch: u32,
    /// Whether a thread has been started that is like an earlier one.
    pub has_twins: bool,
    /// For the shape of each new thread, that of its parent, whose every fork has another.
    parents: FxHashMap<Shape, Shape>,
    /// By site, and whether the shapes are those that it wrote to variables.
    tallies: FxHashMap<(SiteId, bool), Tally>,
}

#[derive(Default)]
struct Tally {
    count: usize,
    /// The first few, and then the latest.
    samples: Vec<Shape>,
    epoch: u32,
}

#[derive(Clone, Debug)]
pub struct Variety {
    pub site: SiteId,
    /// The operation wrote that many values. Otherwise a thread stood before it in that many states.
    pub is_variable: bool,
    pub count: usize,
    /// A number in which the first few of them and the latest differ.
    pub samples: Vec<i64>,
    pub is_growing: bool,
}

impl Census {
    pub fn note_thread(&mut self, site: SiteId, shape: Shape) {
        self.note(site, false, shape);
    }

    pub fn note_birth(&mut self, parent: Shape, child: Shape) {
        self.has_twins |= *self.parents.entry(child).or_insert(parent) != parent;
    }

    pub fn note_variable(&mut self, shape: Shape) {
        self.site.into_iter().for_each(|site| self.note(site, true, shape));
    }

    fn note(&mut self, site: SiteId, is_variable: bool, shape: Shape) {
        let tally = self.tallies.entry((site, is_variable)).or_default();
        (tally.count, tally.epoch) = (tally.count + 1, self.epoch);
        tally.samples.truncate(3);
        tally.samples.push(shape);
    }
}

impl Stepper {
    /// A thread that holds a variable's value varies as much as that, so a variable is preferred.
    pub fn variety(&self) -> Option<Variety> {
        let weight = |(key, tally): &(&(SiteId, bool), &Tally)| {
            (tally.count * if key.1 { 4 } else { 1 }, key.0.0, key.1)
        };
        let (&(site, is_variable), tally) = self.census.tallies.iter().max_by_key(weight)?;
        let numbers: Vec<Vec<i64>> = tally.samples.iter().map(|&shape| self.numbers_in(shape)).collect();
        let column =
            |index: usize| numbers.iter().map(|all| all.get(index).copied()).collect::<Option<Vec<i64>>>();
        let variety = |values: &Vec<i64>| std::cmp::Reverse(values.iter().collect::<FxHashSet<_>>().len());
        let samples =
            (0..).map_while(column).min_by_key(variety).filter(|values| variety(values).0 == values.len());
        let is_growing = tally.count >= FEWEST_ENDLESS && tally.epoch + 1 >= self.census.epoch;
        Some(Variety {
            site,
            is_variable,
            count: tally.count,
            samples: samples.unwrap_or_default(),
            is_growing,
        })
    }

    /// A thread's return addresses can look like numbers too, but they are the same at one site.
    fn numbers_in(&self, shape: Shape) -> Vec<i64> {
        let words = &self.shapes[shape.0 as usize].1;
        let (is_variable, roots) = (self.role(shape) == super::Role::Passive, roots_of(words));
        let roots = if is_variable { &roots[..roots.len().min(1)] } else { roots };
        let mut numbers: Vec<i64> =
            roots.iter().map(|&word| Value(word)).filter(|it| it.is_small()).map(Value::as_small).collect();
        let mut values: Vec<Value> = roots.iter().take(is_variable.into()).map(|&word| Value(word)).collect();
        for (header, fields) in Objects::of(words) {
            if header.kind().holds_values() && !header.kind().is_cell() {
                values.extend(fields.iter().map(|&word| Value(word)));
            }
        }
        while let Some(value) = values.pop().filter(|_| numbers.len() < MOST_NUMBERS) {
            match value {
                _ if value.is_small() => numbers.push(value.as_small()),
                _ if !is_local(value.0) && value.is_object() && value.kind() == Kind::Constructor => {
                    values.extend(value.fields())
                }
                _ => {}
            }
        }
        numbers
    }
}
