//! Types as `ghci` prints them.

use std::collections::HashMap;
use std::iter::Peekable;
use std::rc::Rc;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Ty {
    Variable(Rc<str>),
    Named(Rc<str>),
    Apply(Rc<Ty>, Rc<Ty>),
}

/// A type, or the head of an instance, under its constraints.
#[derive(Clone)]
pub struct Qualified {
    pub context: Vec<Ty>,
    pub body: Ty,
}

pub type Bindings = HashMap<Rc<str>, Ty>;

impl Ty {
    pub fn named(name: &str, arguments: impl IntoIterator<Item = Ty>) -> Ty {
        Ty::Named(name.into()).applied(arguments)
    }

    pub fn tuple(components: Vec<Ty>) -> Ty {
        Ty::named(&format!("({})", ",".repeat(components.len().saturating_sub(1))), components)
    }

    pub fn applied(self, arguments: impl IntoIterator<Item = Ty>) -> Ty {
        arguments.into_iter().fold(self, |function, argument| Ty::Apply(function.into(), argument.into()))
    }

    pub fn spine(&self) -> (&Ty, Vec<&Ty>) {
        let Ty::Apply(function, last) = self else { return (self, vec![]) };
        let (head, mut arguments) = function.spine();
        arguments.push(last);
        (head, arguments)
    }

    /// The constructor at its head, unless a variable is there.
    pub fn head(&self) -> Option<&str> {
        match self {
            Ty::Variable(_) => None,
            Ty::Named(name) => Some(name),
            Ty::Apply(function, _) => function.head(),
        }
    }

    pub fn parameters_and_result(&self) -> (Vec<&Ty>, &Ty) {
        let (Some("(->)"), [parameter, rest]) = (self.head(), &self.spine().1[..]) else {
            return (vec![], self);
        };
        let (mut parameters, result) = rest.parameters_and_result();
        parameters.insert(0, parameter);
        (parameters, result)
    }

    pub fn constructors(&self) -> Vec<&str> {
        match self {
            Ty::Variable(_) => vec![],
            Ty::Named(name) => vec![name],
            Ty::Apply(function, argument) => [function.constructors(), argument.constructors()].concat(),
        }
    }

    pub fn map_variables(&self, replace: &impl Fn(&Rc<str>) -> Ty) -> Ty {
        match self {
            Ty::Variable(name) => replace(name),
            Ty::Named(_) => self.clone(),
            Ty::Apply(function, argument) => {
                function.map_variables(replace).applied([argument.map_variables(replace)])
            }
        }
    }

    pub fn resolved(&self, bindings: &Bindings) -> Ty {
        self.map_variables(&|name| {
            bindings.get(name).map_or_else(|| Ty::Variable(name.clone()), |ty| ty.resolved(bindings))
        })
    }

    /// As an argument in Haskell source, or None if `spell` cannot write one of its constructors.
    pub fn written(&self, spell: &impl Fn(&str) -> Option<String>) -> Option<String> {
        let (head, arguments) = self.spine();
        let arguments = arguments.iter().map(|it| it.written(spell)).collect::<Option<Vec<_>>>()?;
        let head = match head {
            Ty::Named(name) if !name.starts_with(['(', '[']) => spell(name)?,
            Ty::Named(name) | Ty::Variable(name) => name.to_string(),
            Ty::Apply(..) => return None,
        };
        Some(match (head.as_str(), &arguments[..]) {
            (_, []) => head,
            ("[]", [element]) => format!("[{element}]"),
            ("(->)", [parameter, result]) => format!("({parameter} -> {result})"),
            _ if head.starts_with("(,") && head.len() == arguments.len() + 1 => {
                format!("({})", arguments.join(", "))
            }
            _ => format!("({head} {})", arguments.join(" ")),
        })
    }
}

impl Qualified {
    /// None for what is beyond Haskell 2010's types, such as an inner `forall`.
    pub fn parse(text: &str) -> Option<Qualified> {
        let text = if text.starts_with("forall ") { text.split_once(". ")?.1 } else { text };
        let mut parts = text.split(" => ").map(parse).collect::<Option<Vec<_>>>()?;
        let body = parts.pop()?;
        let constraints = |part: &Ty| match part.head() {
            Some(name) if name.starts_with("(,") => part.spine().1.into_iter().cloned().collect(),
            _ => vec![part.clone()],
        };
        Some(Qualified { context: parts.iter().flat_map(constraints).collect(), body })
    }

    pub fn map(&self, change: impl Fn(&Ty) -> Ty) -> Qualified {
        Qualified { context: self.context.iter().map(&change).collect(), body: change(&self.body) }
    }
}

pub fn parse(text: &str) -> Option<Ty> {
    let spaced = ["(", ")", "[", "]", ","]
        .iter()
        .fold(text.to_string(), |text, mark| text.replace(mark, &format!(" {mark} ")));
    let mut tokens = spaced.split_whitespace().peekable();
    function(&mut tokens).filter(|_| tokens.next().is_none())
}

type Tokens<'t> = Peekable<std::str::SplitWhitespace<'t>>;

fn function(tokens: &mut Tokens) -> Option<Ty> {
    let mut left = atom(tokens)?;
    while tokens.peek().is_some_and(|next| !matches!(*next, "->" | "~" | ")" | "]" | ",")) {
        left = left.applied([atom(tokens)?]);
    }
    match tokens.next_if(|next| matches!(*next, "->" | "~")) {
        Some(operator) => Some(Ty::named(&format!("({operator})"), [left, function(tokens)?])),
        None => Some(left),
    }
}

fn atom(tokens: &mut Tokens) -> Option<Ty> {
    match tokens.next()? {
        "[" if tokens.next_if_eq(&"]").is_some() => Some(Ty::named("[]", [])),
        "[" => Some(Ty::named("[]", [function(tokens)?])).filter(|_| tokens.next() == Some("]")),
        "(" if matches!(*tokens.peek()?, ")" | "," | "->") => {
            Some(Ty::named(&format!("({})", tokens.take_while(|it| *it != ")").collect::<String>()), []))
        }
        "(" => {
            let mut components = vec![function(tokens)?];
            while tokens.next()? == "," {
                components.push(function(tokens)?);
            }
            if components.len() == 1 { components.pop() } else { Some(Ty::tuple(components)) }
        }
        word if word == "forall" || !word.ends_with(|last: char| last.is_alphanumeric() || last == '\'') => {
            None
        }
        word if word.contains(char::is_uppercase) => Some(Ty::named(word, [])),
        word => Some(Ty::Variable(word.into())),
    }
}

/// Extends the bindings so that the two are equal, if that can be done.
pub fn unify(left: &Ty, right: &Ty, bindings: &mut Bindings) -> bool {
    match (left, right) {
        _ if left == right => true,
        (Ty::Variable(name), other) | (other, Ty::Variable(name)) => match bindings.get(name).cloned() {
            Some(known) => unify(&known, other, bindings),
            None => {
                let (variable, other) = (Ty::Variable(name.clone()), other.resolved(bindings));
                other == variable
                    || !occurs(&variable, &other) && bindings.insert(name.clone(), other).is_none()
            }
        },
        (Ty::Apply(f, x), Ty::Apply(g, y)) => unify(f, g, bindings) && unify(x, y, bindings),
        _ => false,
    }
}

fn occurs(part: &Ty, whole: &Ty) -> bool {
    part == whole
        || matches!(whole, Ty::Apply(function, argument) if occurs(part, function) || occurs(part, argument))
}
