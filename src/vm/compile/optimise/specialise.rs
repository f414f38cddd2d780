//! Copies of a loop for the function that it is given: the static argument transformation.
//!
//! `map f (x : xs) = f x : map f xs` passes `f` on unchanged. So it can be written with a local loop that
//! does not take `f`, and that form can be inlined where `f` is known.

use super::ir::*;
use super::occurrence::Occurrences;
use super::rename::fresh_copy;

pub struct Specialiser {
    /// Not recursive itself.
    pub lambda: Lambda,
    /// The positions of the unchanging parameters that it calls.
    pub functions: Vec<usize>,
}

/// For each parameter, whether every call that the function makes of itself passes it on. None if the
/// function names itself in any other way.
pub fn unchanging(name: Atom, lambda: &Lambda) -> Option<Vec<bool>> {
    let (mut is_same, mut calls, mut mentions) = (vec![true; lambda.parameters.len()], 0, 0);
    lambda.body.visit(&mut |part| match part {
        Part::Atom(atom) if atom == name => mentions += 1,
        Part::Call(function, arguments) if function == name && arguments.len() >= is_same.len() => {
            calls += 1;
            for ((is_same, &parameter), &argument) in
                is_same.iter_mut().zip(&lambda.parameters).zip(arguments)
            {
                *is_same &= argument == Atom::Local(parameter);
            }
        }
        _ => {}
    });
    (calls == mentions).then_some(is_same)
}

impl Specialiser {
    pub fn of(name: Atom, lambda: &Lambda, locals: &mut Locals) -> Option<Specialiser> {
        let is_same = unchanging(name, lambda).filter(|is_same| is_same.contains(&false))?;
        let is_called =
            |&position: &usize| is_same[position] && locals[lambda.parameters[position]].uses.calls > 0;
        let functions: Vec<usize> = (0..is_same.len()).filter(is_called).collect();
        if functions.is_empty() {
            return None;
        }
        let changes = |position: &usize| is_same.get(*position) != Some(&true);
        let changing =
            |atoms: &[Atom]| (0..atoms.len()).filter(changes).map(|position| atoms[position]).collect();
        let (Lambda { parameters, strict, mut body }, inner) =
            (fresh_copy(lambda, locals), locals.fresh(true));
        body.for_each_tail(&mut |tail| {
            if let Tail::Call(function, arguments) = tail
                && *function == name
            {
                *tail = Tail::Call(Atom::Local(inner), changing(arguments));
            }
        });
        let positions: Vec<usize> = (0..parameters.len()).filter(changes).collect();
        let looping = Lambda {
            parameters: positions.iter().map(|&position| parameters[position]).collect(),
            strict: strict
                .iter()
                .filter_map(|strict| positions.iter().position(|own| own == strict))
                .collect(),
            body,
        };
        let mut outer = parameters;
        positions.iter().for_each(|&position| outer[position] = locals.add(locals[outer[position]]));
        let start = Tail::Call(
            Atom::Local(inner),
            positions.iter().map(|&position| Atom::Local(outer[position])).collect(),
        );
        let body = Block { steps: vec![Step::LetRec(vec![(inner, Object::Lambda(looping))])], tail: start };
        let mut lambda = Lambda { parameters: outer, strict, body };
        Occurrences::counting(locals).lambda(&mut lambda);
        Some(Specialiser { lambda, functions })
    }
}
