//! Types as far as contexts need them, and the type that two subjects have in common.

use std::fmt;

use indexmap::IndexMap;

use super::{Checked, Subject};
use crate::source::{Diagnostic, Dialect, Origin, Sources};
use crate::syntax;
use crate::syntax::ast::{self, DeclarationKind, ModuleBody, TypeKind};

/// With more type variables than this, they are all tried at one type at a time.
const MOST_MIXED: usize = 2;
const STANDARD: &str = "data Bool = False | True\ndata Maybe a = Nothing | Just a\n\
                        data Either a b = Left a | Right b\ndata Ordering = LT | EQ | GT";

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Ty {
    Variable(String),
    /// Built-in syntax is named `->`, `[]`, `()`, `(,)` and so on.
    Constructor(String),
    Apply(Box<Ty>, Box<Ty>),
}

impl Ty {
    pub fn named(name: &str, arguments: impl IntoIterator<Item = Ty>) -> Ty {
        arguments.into_iter().fold(Ty::Constructor(name.to_owned()), Ty::applied_to)
    }

    fn applied_to(self, argument: Ty) -> Ty {
        Ty::Apply(Box::new(self), Box::new(argument))
    }

    /// The name at its head, and the arguments.
    pub fn parts(&self) -> (&str, Vec<&Ty>) {
        match self {
            Ty::Variable(name) | Ty::Constructor(name) => (name, Vec::new()),
            Ty::Apply(head, argument) => {
                let (name, mut arguments) = head.parts();
                arguments.push(argument);
                (name, arguments)
            }
        }
    }

    fn replace(&self, replacement: &impl Fn(&str) -> Option<Ty>) -> Ty {
        match self {
            Ty::Variable(name) => replacement(name).unwrap_or_else(|| self.clone()),
            Ty::Constructor(_) => self.clone(),
            Ty::Apply(head, argument) => head.replace(replacement).applied_to(argument.replace(replacement)),
        }
    }

    /// Adds each variable, with how many arguments it takes.
    fn variables(&self, arguments: usize, found: &mut IndexMap<String, usize>) {
        match self {
            Ty::Variable(name) => _ = found.insert(name.clone(), arguments),
            Ty::Constructor(_) => {}
            Ty::Apply(head, argument) => {
                head.variables(arguments + 1, found);
                argument.variables(0, found);
            }
        }
    }
}

impl fmt::Display for Ty {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let bracketed = |ty: &Ty| match ty.parts() {
            (name, arguments) if arguments.is_empty() || name.starts_with(['(', '[']) => ty.to_string(),
            _ => format!("({ty})"),
        };
        match self.parts() {
            ("->", parts) if parts.len() == 2 && parts[0].parts().0 == "->" => {
                write!(formatter, "({}) -> {}", parts[0], parts[1])
            }
            ("->", parts) if parts.len() == 2 => write!(formatter, "{} -> {}", parts[0], parts[1]),
            ("[]", parts) if parts.len() == 1 => write!(formatter, "[{}]", parts[0]),
            (name, parts) if name.starts_with("(,") && parts.len() + 1 == name.len() => {
                write!(
                    formatter,
                    "({})",
                    parts.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ")
                )
            }
            (name, parts) => {
                let name = if name == "->" { "(->)" } else { name };
                write!(
                    formatter,
                    "{name}{}",
                    parts.into_iter().map(|part| format!(" {}", bracketed(part))).collect::<String>()
                )
            }
        }
    }
}

/// The types whose insides a context can see: the standard ones and the file's own.
pub struct Declarations(Vec<DeclarationKind>);

impl Declarations {
    pub fn of(module: &ast::Module) -> Declarations {
        let standard =
            syntax::parse_declarations(Default::default(), STANDARD, 0..STANDARD.len(), Default::default())
                .unwrap_or_default();
        let own = if let ModuleBody::Declarations(own) = &module.body { &own[..] } else { &[] };
        let is_type = |kind: &&DeclarationKind| {
            matches!(kind, DeclarationKind::Data(_) | DeclarationKind::Synonym { .. })
        };
        Declarations(
            own.iter()
                .chain(&standard)
                .map(|declaration| &declaration.kind)
                .filter(is_type)
                .cloned()
                .collect(),
        )
    }

    /// Each constructor in prefix form, with the types of its fields.
    pub fn constructors(&self, ty: &Ty) -> Vec<(String, Vec<Ty>)> {
        let (name, arguments) = ty.parts();
        if name.starts_with('(') {
            return vec![(name.to_owned(), arguments.into_iter().cloned().collect())];
        } else if let ("[]", &[element]) = (name, &arguments[..]) {
            return vec![
                ("[]".to_owned(), Vec::new()),
                ("(:)".to_owned(), vec![element.clone(), ty.clone()]),
            ];
        }
        let declared = self
            .0
            .iter()
            .filter_map(|kind| if let DeclarationKind::Data(data) = kind { Some(data) } else { None });
        let Some(data) = { declared }.find(|data| data.name.name.as_str() == name) else { return Vec::new() };
        let constructor = |constructor: &ast::Constructor| {
            let (own, fields) = (constructor.name.name.as_str(), constructor.fields.iter());
            let fields = fields
                .map(|field| instantiate(&self.convert(&field.ty), &data.parameters, &arguments))
                .collect();
            (if own.starts_with(':') { format!("({own})") } else { own.to_owned() }, fields)
        };
        data.constructors
            .iter()
            .filter(|constructor| constructor.existentials.is_empty() && constructor.result.is_none())
            .map(constructor)
            .collect()
    }

    /// With synonyms expanded.
    fn convert(&self, ty: &ast::Type) -> Ty {
        let all = |types: &[ast::Type]| types.iter().map(|ty| self.convert(ty)).collect::<Vec<_>>();
        let converted = match &ty.kind {
            TypeKind::Variable(name) => return Ty::Variable(name.to_string()),
            TypeKind::Constructor(path) if path.name.as_str() == "String" => {
                return Ty::named("[]", [Ty::named("Char", [])]);
            }
            TypeKind::Constructor(path) => Ty::named(path.name.as_str(), []),
            TypeKind::Apply(head, arguments) => {
                all(arguments).into_iter().fold(self.convert(head), Ty::applied_to)
            }
            TypeKind::Function(parameter, result) => {
                Ty::named("->", [self.convert(parameter), self.convert(result)])
            }
            TypeKind::List(element) => Ty::named("[]", [self.convert(element)]),
            TypeKind::Tuple(parts) => Ty::named(&format!("({})", ",".repeat(parts.len() - 1)), all(parts)),
            TypeKind::Nested(scheme) => self.convert(&scheme.body),
            _ => Ty::named("()", []),
        };
        let (head, arguments) = converted.parts();
        let expanded = self.0.iter().find_map(|kind| match kind {
            DeclarationKind::Synonym { name, parameters, body }
                if name.name.as_str() == head && parameters.len() == arguments.len() =>
            {
                Some(instantiate(&self.convert(body), parameters, &arguments))
            }
            _ => None,
        });
        expanded.unwrap_or(converted)
    }
}

fn instantiate(ty: &Ty, parameters: &[ast::Ident], arguments: &[&Ty]) -> Ty {
    ty.replace(&|name| {
        parameters
            .iter()
            .zip(arguments)
            .find(|(parameter, _)| parameter.name.as_str() == name)
            .map(|(_, &ty)| ty.clone())
    })
}

pub struct Scheme {
    text: String,
    context: Vec<Ty>,
    body: Ty,
}

impl Scheme {
    pub fn parse(text: &str, declarations: &Declarations, sources: &mut Sources) -> Checked<Scheme> {
        let signature = format!("it :: {text}");
        let module = syntax::parse_module(
            sources.add("<type>", signature.clone(), Origin::User),
            &signature,
            Dialect::Haskell,
        )?;
        let ModuleBody::Declarations(parsed) = module.body else { return Err(Vec::new()) };
        let Some(DeclarationKind::Signature(_, scheme)) = parsed.first().map(|first| &first.kind) else {
            return Err(Vec::new());
        };
        let context = scheme.context.iter().map(|constraint| declarations.convert(constraint)).collect();
        Ok(Scheme { text: text.to_owned(), context, body: declarations.convert(&scheme.body) })
    }
}

#[derive(Default)]
struct Unifier(IndexMap<String, Ty>);

impl Unifier {
    fn resolve(&self, ty: &Ty) -> Ty {
        ty.replace(&|name| self.0.get(name).map(|bound| self.resolve(bound)))
    }

    fn unify(&mut self, left: &Ty, right: &Ty) -> bool {
        match (self.resolve(left), self.resolve(right)) {
            (left, right) if left == right => true,
            (Ty::Variable(name), other) | (other, Ty::Variable(name)) => {
                let mut inside = IndexMap::new();
                other.variables(0, &mut inside);
                !inside.contains_key(&name) && self.0.insert(name, other).is_none()
            }
            (Ty::Apply(a, b), Ty::Apply(c, d)) => self.unify(&a, &c) && self.unify(&b, &d),
            _ => false,
        }
    }
}

/// Monads are taken to be `IO`, numbers default as in Haskell, and other variables are `()` and `Bool`.
pub fn common_instances([left, right]: &[Subject; 2]) -> Checked<Vec<Ty>> {
    let apart = |ty: &Ty| ty.replace(&|name| Some(Ty::Variable(format!("{name}'"))));
    let mut unifier = Unifier::default();
    if !unifier.unify(&left.scheme.body, &apart(&right.scheme.body)) {
        let error = Diagnostic::error("the two have no type in common");
        let label = |error: Diagnostic, subject: &&Subject| {
            error.label(subject.span, format!("this has the type `{}`", subject.scheme.text))
        };
        return Err(vec![[left, right].iter().fold(error, label)]);
    }
    let constraints: Vec<Ty> =
        left.scheme.context.iter().cloned().chain(right.scheme.context.iter().map(apart)).collect();
    let has_class = |name: &str, classes: &[&str]| {
        classes.iter().any(|class| {
            constraints.iter().any(|constraint| {
                unifier.resolve(constraint) == Ty::named(class, [Ty::Variable(name.to_owned())])
            })
        })
    };
    let (common, mut variables) = (unifier.resolve(&left.scheme.body), IndexMap::new());
    common.variables(0, &mut variables);
    let fixed = |name: &str| match variables[name] {
        0 if has_class(name, &["Fractional", "Floating", "RealFrac", "RealFloat"]) => Some("Double"),
        0 if has_class(name, &["Num", "Integral", "Real"]) => Some("Integer"),
        0 => None,
        1 if has_class(name, &["Foldable", "Traversable"]) => Some("[]"),
        1 => Some("IO"),
        _ => Some("->"),
    };
    let open: Vec<&String> = variables.keys().filter(|name| fixed(name).is_none()).collect();
    let choices: Vec<usize> =
        if open.len() <= MOST_MIXED { (0..1 << open.len()).collect() } else { vec![0, usize::MAX] };
    let instance = |choice: usize| {
        let is_bool = |name: &str| {
            open.iter()
                .position(|open| *open == name)
                .is_some_and(|position| choice >> position.min(31) & 1 == 1)
        };
        common.replace(&|name| {
            Some(Ty::named(fixed(name).unwrap_or(if is_bool(name) { "Bool" } else { "()" }), []))
        })
    };
    Ok(choices.into_iter().map(instance).collect())
}
