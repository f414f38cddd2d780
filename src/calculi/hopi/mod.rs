//! Higher-order π-calculi as zipper semantics: HOcore and HOπ from "Non-Deterministic Abstract
//! Machines", and HOπ with passivation or join patterns from "Leaf-First Zipper Semantics".
//!
//! They differ in how they find the messages. All then look for the receiver in the same way.

mod congruence;
mod dialect;
mod leaf_first;
mod left_first;
mod output_first;
mod print;
mod receive;
mod syntax;
mod testers;
#[cfg(test)]
pub mod tests;

pub use dialect::{Dialect, Extrusion};
pub use print::show;
pub use syntax::{Op, Term, free_channels, parse};
pub use testers::{Comparison, compare};

use self::receive::Parcel;
use self::syntax::{Channel, Context};
use super::zipper::{self, Calculus, Language, Marks};
use crate::source::Name;
use crate::source::words::shortened;

type Rule = zipper::Rule<Hopi>;

/// A process in an annotation is cut to this many characters.
const WIDEST_PARTNER: usize = 16;

#[derive(Clone, Copy)]
pub struct Hopi {
    search: Search,
    extrusion: Extrusion,
    has_restrictions: bool,
    /// An output on it is success, in place of a normal form.
    pub barb: Option<Name>,
}

#[derive(Clone, Copy, PartialEq)]
enum Search {
    Outputs,
    Left,
    Leaves,
}

#[derive(Clone)]
pub enum Mode {
    /// Looks for the parallel composition at the root of a redex.
    Par(Context),
    Out(output_first::Out),
    Left(left_first::Left),
    /// Has an input from the left, and looks on the right for its message.
    Sender(left_first::Sender),
    /// Looks for a message, anywhere.
    Leaf(Context, leaf_first::Stacks),
    /// Climbs from the messages to where they meet the rest of the redex.
    Climb(Parcel, leaf_first::Stacks),
    /// Looks for the receiver of the messages, the outermost first.
    In(Context, std::rc::Rc<[Parcel]>),
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Annotation {
    mode: &'static str,
    /// The process that must hold the other half of the redex.
    partner: Option<Term>,
    channels: Vec<Channel>,
    /// The contexts still to be climbed, each with how many of the channels were collected there.
    climbs: Vec<(Context, usize)>,
}

fn forward(name: &'static str, focus: &Term, mode: Mode) -> Rule {
    Rule::Inductive { name, focus: focus.clone(), mode }
}

/// The congruence rules of a mode, named for the left and right of `|`, for `new` and for a locality.
fn descend(term: &Term, names: [&'static str; 4], mode: impl Fn(usize) -> Mode) -> Vec<Rule> {
    let names = match term.op() {
        Op::Parallel => &names[..2],
        Op::New(_) => &names[2..3],
        Op::Locality(_) => &names[3..],
        _ => &[],
    };
    names.iter().enumerate().map(|(index, name)| forward(name, term.child(index), mode(index))).collect()
}

impl Language for Hopi {
    type Op = Op;
    type Mode = Mode;
    type Annotation = Annotation;
    type Label = String;

    fn initial(&self, term: &Term) -> Mode {
        match self.search {
            Search::Leaves => Mode::Leaf(Context::empty(), leaf_first::Stacks::new(term)),
            Search::Outputs | Search::Left => Mode::Par(Context::empty()),
        }
    }

    fn rules(&self, term: &Term, mode: &Mode) -> Vec<Rule> {
        match mode {
            Mode::Par(context) => {
                let inside = |index| Mode::Par(context.push(term, index));
                let mut rules = descend(term, ["parL", "parR", "parNu", "parLoc"], inside);
                match (term.op(), self.search) {
                    (Op::Parallel, Search::Left) => rules.push(left_first::enter(term, context)),
                    (Op::Parallel, _) => rules.extend(output_first::enter(term, context)),
                    _ => {}
                }
                rules
            }
            Mode::Out(out) => out.rules(term),
            Mode::Left(left) => left.rules(term),
            Mode::Sender(sender) => sender.rules(term),
            Mode::Leaf(context, stacks) => stacks.find_message(term, context),
            Mode::Climb(parcel, stacks) => stacks.climb(parcel, self.extrusion),
            Mode::In(context, parcels) => receive::rules(term, context, parcels, self.search),
        }
    }

    fn annotation(&self, mode: &Mode) -> Annotation {
        let plain = Annotation { mode: self.mode_name(mode), ..Annotation::default() };
        match mode {
            Mode::Par(_) => plain,
            Mode::Out(out) => {
                Annotation { partner: Some(out.partner.clone()), channels: out.restricted.clone(), ..plain }
            }
            Mode::Left(left) => Annotation { partner: Some(left.partner.clone()), ..plain },
            Mode::Sender(sender) => Annotation { channels: sender.input.op().channels().collect(), ..plain },
            Mode::Leaf(context, stacks) => stacks.annotate(plain, context, &[]),
            Mode::Climb(parcel, stacks) => stacks.annotate(plain, &parcel.context, &parcel.messages),
            Mode::In(_, parcels) => {
                Annotation { channels: parcels.iter().flat_map(Parcel::channels).collect(), ..plain }
            }
        }
    }
}

impl Calculus for Hopi {
    fn show_marked(&self, term: &Term, marks: Marks<Op>) -> String {
        print::show_marked(term, marks)
    }

    fn show_annotation(&self, annotation: &Annotation) -> String {
        let brief = |partner| format!("({})", shortened(&show(partner), WIDEST_PARTNER));
        let channels = annotation.channels.iter().map(|channel| channel.name().to_string());
        let words = [annotation.mode.to_owned()].into_iter().chain(annotation.partner.as_ref().map(brief));
        words.chain(channels).collect::<Vec<_>>().join(" ")
    }

    fn mode_name(&self, mode: &Mode) -> &'static str {
        match mode {
            Mode::Par(_) | Mode::Climb(..) => "par",
            Mode::Out(_) | Mode::Sender(_) | Mode::Leaf(..) => "out",
            Mode::Left(_) => "left",
            Mode::In(..) => "in",
        }
    }

    fn tidy(&self, term: Term) -> Term {
        if !self.has_restrictions {
            return congruence::without_garbage(&term);
        }
        // Dropping a restriction leaves a gap in the numbers, so they are given out last.
        congruence::number_restrictions(&congruence::without_garbage(&term))
    }

    /// Where a restriction ends up depends on how the bars are grouped, so then they stay as they are.
    fn canonical(&self, term: Term) -> Term {
        if self.has_restrictions { self.tidy(term) } else { congruence::sorted(&self.tidy(term)) }
    }

    fn is_success(&self, term: &Term, is_normal: bool) -> bool {
        let Some(barb) = self.barb.map(Channel::Free) else { return is_normal };
        syntax::active(term).any(|part| matches!(part.op(), Op::Output(on) | Op::Locality(on) if *on == barb))
    }

    fn goal(&self) -> String {
        self.barb.map_or_else(|| "a normal form".to_owned(), |barb| format!("an output on {barb}"))
    }
}
