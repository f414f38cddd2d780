//! The optimiser's language as text, for `chf check --dump optimised`.

use std::fmt::{self, Display, Formatter};

use super::ir::{Atom, Block, Lambda, Local, Object, Step, Tail};

impl Display for Atom {
    fn fmt(&self, formatter: &mut Formatter) -> fmt::Result {
        match self {
            Atom::Local(local) => write!(formatter, "x{}", local.0),
            Atom::Global(global) => write!(formatter, "g{}", global.0),
            Atom::Small(number) => write!(formatter, "{number}"),
        }
    }
}

pub fn object(object: &Object, depth: usize) -> String {
    match object {
        Object::Thunk(body) => format!("thunk{}", block(body, depth + 1)),
        Object::Lambda(function) => {
            format!("\\{} ->{}", parameters(function), block(&function.body, depth + 1))
        }
        Object::Construct(tag, fields) => format!("<{tag}>{}", atoms(fields)),
    }
}

fn parameters(lambda: &Lambda) -> String {
    let mark = |position| if lambda.strict.contains(&position) { "!" } else { "" };
    lambda
        .parameters
        .iter()
        .enumerate()
        .map(|(position, local)| format!(" {}x{}", mark(position), local.0))
        .collect()
}

fn atoms(atoms: &[Atom]) -> String {
    atoms.iter().map(|atom| format!(" {atom}")).collect()
}

fn locals(locals: &[Local]) -> String {
    locals.iter().map(|local| format!(" x{}", local.0)).collect()
}

fn block(body: &Block, depth: usize) -> String {
    let line = format!("\n{}", "  ".repeat(depth.min(40)));
    let start = if body.is_simple() { " " } else { &line };
    let step = |step: &Step| match step {
        Step::Let(local, bound) => format!("{line}let x{} = {}", local.0, object(bound, depth)),
        Step::LetRec(group) => group
            .iter()
            .map(|(local, bound)| format!("{line}rec x{} = {}", local.0, object(bound, depth)))
            .collect(),
        Step::Bind(local, inner) => format!("{line}x{} <-{}", local.0, block(inner, depth + 1)),
        Step::Unpack(atom, tag, fields) => format!("{line}<{tag}>{} = {atom}", locals(fields)),
    };
    let tail = match &body.tail {
        Tail::Force(atom) => format!("force {atom}"),
        Tail::Return(atom) => format!("return {atom}"),
        Tail::Call(function, arguments) => format!("{function}{}", atoms(arguments)),
        Tail::Primitive(primitive, arguments) => format!("{}{}", primitive.name(), atoms(arguments)),
        Tail::Jump(label, arguments) => format!("jump x{}{}", label.0, atoms(arguments)),
        Tail::Join(label, join, rest) => {
            format!(
                "join x{}{} ={}{line}in{}",
                label.0,
                parameters(join),
                block(&join.body, depth + 1),
                block(rest, depth + 1)
            )
        }
        Tail::Switch(atom, arms, default) => {
            let arms = arms.iter().map(|arm| {
                format!("{line}| {}{} ->{}", arm.key, locals(&arm.fields), block(&arm.body, depth + 1))
            });
            let default = default.iter().map(|body| format!("{line}| _ ->{}", block(body, depth + 1)));
            format!("switch {atom}{}", arms.chain(default).collect::<String>())
        }
    };
    format!("{}{start}{tail}", body.steps.iter().map(step).collect::<String>())
}
