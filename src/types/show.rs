//! Types as text. One `Printer` gives each unknown the same name wherever it appears.

use rustc_hash::FxHashMap;

use super::{Environment, Node, Scheme, Ty, TypeName, ValueId};

/// Past this many bytes the rest of a type is left out.
const MAX_LENGTH: usize = 600;

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Position {
    Top,
    Parameter,
    Argument,
}

pub struct Printer<'e> {
    environment: &'e Environment,
    names: FxHashMap<Node, String>,
    text: String,
    /// The names of the variables of the enclosing `forall`s, innermost last.
    bound: Vec<String>,
    /// Whether to write `String` as `[Char]`.
    is_representation: bool,
}

impl Environment {
    pub(super) fn printer(&self) -> Printer<'_> {
        Printer {
            environment: self,
            names: FxHashMap::default(),
            text: String::new(),
            bound: vec![],
            is_representation: false,
        }
    }

    pub fn show(&self, ty: Ty) -> String {
        self.printer().show(ty)
    }

    pub(super) fn show_representation(&self, ty: Ty) -> String {
        Printer { is_representation: true, ..self.printer() }.show(ty)
    }

    pub fn show_signature(&mut self, value: ValueId) -> String {
        let scheme = self.scheme_of(value);
        format!("{} :: {}", prefix_form(self[value].name), self.show_scheme(&scheme))
    }

    pub fn show_scheme(&self, scheme: &Scheme) -> String {
        let mut printer = self.printer();
        let body = printer.show(scheme.body);
        let context: Vec<_> = scheme.context.iter().map(|&constraint| printer.show(constraint)).collect();
        match &context[..] {
            [] => body,
            [only] => format!("{only} => {body}"),
            _ => format!("({}) => {body}", context.join(", ")),
        }
    }
}

/// A name as it is written in prefix position.
pub fn prefix_form(name: impl std::fmt::Display) -> String {
    let name = name.to_string();
    if is_symbolic(&name) { format!("({name})") } else { name }
}

pub fn is_symbolic(name: &str) -> bool {
    !name
        .trim_start_matches('\'')
        .starts_with(|first: char| first.is_alphanumeric() || "_([\"".contains(first))
}

impl Printer<'_> {
    pub fn show(&mut self, ty: Ty) -> String {
        self.write(ty, Position::Top);
        std::mem::take(&mut self.text)
    }

    fn write(&mut self, ty: Ty, position: Position) {
        if self.text.len() > MAX_LENGTH {
            if !self.text.ends_with('…') {
                self.text.push('…');
            }
            return;
        }
        let types = &self.environment.types;
        let (mut head, mut arguments) = types.spine(ty);
        let mut name = types.head(ty);
        if let Node::Family(family, own) = head {
            arguments.insert_many(0, types.spine(own).1);
            (head, name) = (Node::Constructor(family), Some(family));
        }
        match (name, &arguments[..]) {
            (Some(TypeName::FUNCTION), &[parameter, result]) => {
                self.enclose(position > Position::Top, |this| {
                    this.write(parameter, Position::Parameter);
                    this.text += " -> ";
                    this.write(result, Position::Top);
                })
            }
            (Some(TypeName::LIST), &[element])
                if !self.is_representation && types.head(element) == Some(TypeName::CHAR) =>
            {
                self.text += "String";
            }
            (Some(TypeName::LIST), &[element]) => {
                self.text += "[";
                self.write(element, Position::Top);
                self.text += "]";
            }
            (Some(name), _) if TypeName::tuple(arguments.len()) == Some(name) => self.enclose(true, |this| {
                for (at, &component) in arguments.iter().enumerate() {
                    this.text += if at == 0 { "" } else { ", " };
                    this.write(component, Position::Top);
                }
            }),
            (Some(name), _) if TypeName::unboxed(arguments.len()) == Some(name) => {
                for (at, &component) in arguments.iter().enumerate() {
                    self.text += if at == 0 { "(# " } else { ", " };
                    self.write(component, Position::Top);
                }
                self.text += if arguments.is_empty() { "(# #)" } else { " #)" };
            }
            (Some(TypeName::FORALL), [_]) => {
                self.enclose(position > Position::Top, |this| this.write_forall(ty))
            }
            (Some(TypeName::QUALIFIED), &[constraint, body]) => {
                self.enclose(position > Position::Top, |this| {
                    this.write(constraint, Position::Parameter);
                    this.text += " => ";
                    this.write(body, Position::Top);
                })
            }
            (Some(TypeName::IMPLICIT), &[name, ty]) => self.enclose(true, |this| {
                this.text += this.environment.as_symbol(name).unwrap_or("?");
                this.text += " :: ";
                this.write(ty, Position::Top);
            }),
            (Some(name), &[left, right]) if is_symbolic(self.environment[name].name.as_str()) => self
                .enclose(position == Position::Argument, |this| {
                    this.write_operand(left);
                    this.text += &format!(" {} ", this.environment[name].name);
                    this.write_operand(right);
                }),
            _ => self.enclose(position == Position::Argument && !arguments.is_empty(), |this| {
                let head = this.leaf(head);
                this.text += &head;
                for &argument in &arguments {
                    this.text += " ";
                    this.write(argument, Position::Argument);
                }
            }),
        }
    }

    fn write_operand(&mut self, ty: Ty) {
        let (Node::Constructor(head) | Node::Family(head, _)) = self.environment.types.spine(ty).0 else {
            return self.write(ty, Position::Parameter);
        };
        self.write(
            ty,
            if is_symbolic(self.environment[head].name.as_str()) {
                Position::Argument
            } else {
                Position::Parameter
            },
        );
    }

    fn write_forall(&mut self, mut ty: Ty) {
        let (types, outer) = (&self.environment.types, self.bound.len());
        self.text += "forall";
        while let (Some(TypeName::FORALL), &[body]) = (types.head(ty), &types.spine(ty).1[..]) {
            let stem = types.bound_name(ty).unwrap_or_else(|| super::polytypes::letter(self.bound.len()));
            let name = self.unused_name(stem.as_str(), 0);
            self.text += &format!(" {name}");
            self.bound.push(name);
            ty = body;
        }
        self.text += ". ";
        self.write(ty, Position::Top);
        self.bound.truncate(outer);
    }

    fn unused_name(&self, stem: &str, first: usize) -> String {
        (first..)
            .map(|number| if number == 0 { stem.to_string() } else { format!("{stem}{number}") })
            .find(|name| self.names.values().chain(&self.bound).all(|taken| taken != name))
            .unwrap_or_default()
    }

    fn enclose(&mut self, in_parentheses: bool, write: impl FnOnce(&mut Self)) {
        self.text += if in_parentheses { "(" } else { "" };
        write(self);
        self.text += if in_parentheses { ")" } else { "" };
    }

    fn leaf(&mut self, leaf: Node) -> String {
        let stem = match leaf {
            Node::Constructor(name) => return prefix_form(self.environment[name].name),
            Node::Variable(variable) => self.environment.types.variable_name(variable).as_str(),
            Node::Unknown(_) | Node::Opaque(_) => "t",
            Node::Bound(index) => {
                return self.bound.iter().rev().nth(index as usize).cloned().unwrap_or("_".into());
            }
            Node::Apply(..) | Node::Family(..) | Node::Error => return "_".into(),
        };
        if let Some(known) = self.names.get(&leaf) {
            return known.clone();
        }
        let name = self.unused_name(stem, usize::from(!matches!(leaf, Node::Variable(_))));
        self.names.insert(leaf, name.clone());
        name
    }
}
