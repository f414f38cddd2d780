//! The derived machine against β-reduction written directly, on terms with names.

use std::collections::HashSet;

use quickcheck::{Arbitrary, Gen, QuickCheck};

use super::*;
use crate::calculi::rewriting::{Request, explore};
use crate::calculi::zipper::Reducer;
use crate::calculi::zipper::laws::assert_machine_matches_semantics;
use crate::explore::{Answer, Budget, Questions};
use crate::source::FileId;

pub fn read(text: &str) -> Term {
    parse(FileId::default(), text).unwrap_or_else(|error| panic!("{text}: {error:?}")).term
}

#[derive(Clone, Debug)]
pub enum Named {
    Variable(String),
    Function(String, Box<Named>),
    Call(Box<Named>, Box<Named>),
}

use Named::{Call, Function, Variable};

impl Named {
    /// Few names, so that shadowing and capture are common.
    fn generate(generator: &mut Gen, size: usize) -> Named {
        let name = (*generator.choose(&["x", "y", "z"]).unwrap()).to_owned();
        match usize::arbitrary(generator) % 5 {
            _ if size <= 1 => Variable(name),
            0 | 1 => Function(name, Named::generate(generator, size - 1).into()),
            _ => {
                let left = 1 + usize::arbitrary(generator) % (size - 1);
                Call(Named::generate(generator, left).into(), Named::generate(generator, size - left).into())
            }
        }
    }

    pub fn text(&self) -> String {
        match self {
            Variable(name) => name.clone(),
            Function(name, body) => format!("(λ{name}.{})", body.text()),
            Call(function, argument) => format!("({} {})", function.text(), argument.text()),
        }
    }

    fn substitute(&self, name: &str, value: &Named, fresh: &mut u32) -> Named {
        match self {
            Variable(own) => if own == name { value } else { self }.clone(),
            Call(left, right) => {
                Call(left.substitute(name, value, fresh).into(), right.substitute(name, value, fresh).into())
            }
            Function(own, body) => {
                *fresh += 1;
                let renamed = format!("v{fresh}");
                let body = body.substitute(own, &Variable(renamed.clone()), fresh);
                Function(renamed, body.substitute(name, value, fresh).into())
            }
        }
    }

    fn reducts(&self) -> Vec<Named> {
        match self {
            Variable(_) => Vec::new(),
            Function(name, body) => {
                body.reducts().into_iter().map(|body| Function(name.clone(), body.into())).collect()
            }
            Call(left, right) => {
                let mut reducts: Vec<_> =
                    left.reducts().into_iter().map(|left| Call(left.into(), right.clone())).collect();
                reducts.extend(right.reducts().into_iter().map(|right| Call(left.clone(), right.into())));
                if let Function(name, body) = &**left {
                    reducts.push(body.substitute(name, right, &mut 0));
                }
                reducts
            }
        }
    }
}

impl Arbitrary for Named {
    fn arbitrary(generator: &mut Gen) -> Named {
        let size = 1 + usize::arbitrary(generator) % generator.size();
        Named::generate(generator, size)
    }
}

#[test]
fn the_machine_has_the_successors_of_beta_reduction() {
    fn property(named: Named, seed: u64) {
        let direct: HashSet<Term> = named.reducts().iter().map(|reduct| read(&reduct.text())).collect();
        let derived = assert_machine_matches_semantics(&Lambda, &read(&named.text()), seed);
        assert!(derived == direct, "{}", named.text());
        for term in derived {
            assert!(read(&show(&term)) == term, "{} prints wrongly", named.text());
        }
    }
    QuickCheck::new().rng(Gen::from_size_and_seed(16, 1)).tests(400).quickcheck(property as fn(_, _));
}

#[test]
fn the_leftmost_path_gives_the_verdicts_of_the_whole_search() {
    let (mut generator, mut answers) = (Gen::from_size_and_seed(8, 2), Vec::new());
    for _ in 0..200 {
        let body =
            Named::arbitrary(&mut generator).text().replace('x', r"(\a. a a)").replace("λ(\\a. a a)", "λx");
        let system = Reducer { calculus: Lambda, start: read(&body) };
        let [whole, leftmost] = [false, true].map(|may_reduce| {
            let questions =
                Questions { may: true, should: true, outcomes: true, safe: false, ..Questions::default() };
            let budget = Budget { states: 40, memory_bytes: usize::MAX, deadline: None, jobs: 1 };
            explore(&system, &Request { questions, budget, keeps_graph: false, may_reduce }, &mut |_| {})
                .report
        });
        if whole.cut.is_none() {
            answers.extend(whole.may);
            assert_eq!(
                (whole.may, whole.should, whole.outcomes),
                (leftmost.may, leftmost.should, leftmost.outcomes),
                "{body}"
            );
        }
    }
    assert!(answers.contains(&Answer::Yes) && answers.contains(&Answer::No));
}

#[test]
fn terms_are_equal_up_to_renaming_of_bound_variables_only() {
    assert_eq!(read(r"\x y. x z"), read("λa.λb.a z"));
    assert_ne!(read(r"\x y. x z"), read(r"\x y. y z"));
    assert_ne!(read(r"\x y. x z"), read(r"\x y. x w"));
}

#[test]
fn an_abbreviation_keeps_its_free_variables_free() {
    assert_eq!(read(r"body = x; \x. body"), read(r"\y. x"));
    assert_eq!(read(r"f = x; \f. f"), read(r"\y. y"));
}
