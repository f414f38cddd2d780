//! Versions, and ranges of them.

use std::cmp::Ordering;
use std::fmt;

use chumsky::prelude::*;

/// A range or a condition is no longer than this, which bounds its nesting too.
pub const MAX_EXPRESSION_BYTES: usize = 2_000;

/// Ordered as cabal orders them, so `1.2` is before `1.2.0`.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Version(pub Vec<u32>);

#[derive(Clone, Debug)]
pub enum Range {
    /// The version compares with this one in one of these ways.
    Compared(&'static [Ordering], Version),
    All(Vec<Range>),
    Any(Vec<Range>),
}

impl Version {
    pub fn parse(text: &str) -> Option<Version> {
        version().padded().parse(text).into_output()
    }

    /// The versions from this one on that keep its first `length` parts.
    fn series(self, length: usize) -> Range {
        let mut next = self.0.clone();
        next.resize(length, 0);
        next[length - 1] = next[length - 1].saturating_add(1);
        let below = Range::Compared(&[Ordering::Less], Version(next));
        Range::All(vec![Range::Compared(&[Ordering::Equal, Ordering::Greater], self), below])
    }
}

impl fmt::Display for Version {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.0.iter().map(u32::to_string).collect::<Vec<_>>().join("."))
    }
}

impl Range {
    pub const EVERY: Range = Range::All(vec![]);

    /// An empty text allows every version.
    pub fn parse(text: &str) -> Option<Range> {
        match text.trim() {
            "" => Some(Range::EVERY),
            text if text.len() > MAX_EXPRESSION_BYTES => None,
            text => range().parse(text).into_output(),
        }
    }

    pub fn contains(&self, version: &Version) -> bool {
        match self {
            Range::Compared(ways, bound) => ways.contains(&version.cmp(bound)),
            Range::All(ranges) => ranges.iter().all(|range| range.contains(version)),
            Range::Any(ranges) => ranges.iter().any(|range| range.contains(version)),
        }
    }

    /// The one version that it allows, if it says so plainly.
    pub fn only(&self) -> Option<&Version> {
        match self {
            Range::Compared([Ordering::Equal], version) => Some(version),
            Range::All(ranges) => ranges.iter().find_map(Range::only),
            Range::Any(ranges) if ranges.len() == 1 => ranges[0].only(),
            _ => None,
        }
    }
}

fn version<'a>() -> impl Parser<'a, &'a str, Version> + Clone {
    let part = text::digits(10).to_slice().try_map(|it: &str, _| it.parse().map_err(|_| EmptyErr::default()));
    // Old descriptions have tags, as in `1.0-beta`, which do not count.
    let tags = just('-').then(any().filter(char::is_ascii_alphanumeric).repeated().at_least(1)).repeated();
    part.separated_by(just('.')).at_least(1).collect().map(Version).then_ignore(tags)
}

pub fn range<'a>() -> impl Parser<'a, &'a str, Range> + Clone {
    use Ordering::*;
    recursive(|range| {
        let set = version().padded().separated_by(just(',')).collect().delimited_by(just('{'), just('}'));
        let versions = set.or(version().map(|only| vec![only])).padded().boxed();
        let each = |operator: &'static str, make: fn(Version) -> Range| {
            let any_of = move |all: Vec<Version>| Range::Any(all.into_iter().map(make).collect());
            just(operator).ignore_then(versions.clone()).map(any_of)
        };
        let wildcard = just("==").padded().ignore_then(version()).then_ignore(just(".*"));
        let atom = choice((
            wildcard.map(|start| start.clone().series(start.0.len())),
            each("==", |it| Range::Compared(&[Equal], it)),
            each("^>=", |it| it.series(2)),
            each(">=", |it| Range::Compared(&[Equal, Greater], it)),
            each("<=", |it| Range::Compared(&[Equal, Less], it)),
            each(">", |it| Range::Compared(&[Greater], it)),
            each("<", |it| Range::Compared(&[Less], it)),
            just("-any").to(Range::EVERY),
            just("-none").to(Range::Any(vec![])),
            range.delimited_by(just('('), just(')')),
        ));
        let all = atom.padded().boxed().separated_by(just("&&")).at_least(1).collect().map(Range::All);
        all.separated_by(just("||")).at_least(1).collect().map(Range::Any)
    })
}
