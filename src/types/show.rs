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
    /// Whether to write as `Data.Typeable` does: `([Char],Int)`.
    is_representation: bool,
}

impl Environment {
    pub(super) fn printer(&self) -> Printer<'_> {
        Printer {
            environment: self,
            names: FxHashMap::default(),
            text: String::new(),
            is_representation: false,
        }
    }

    pub fn show(&self, ty: Ty) -> String {
        self.printer().show(ty)
    }

    pub fn show_representation(&self, ty: Ty) -> String {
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
    !name.starts_with(|first: char| first.is_alphabetic() || "_([".contains(first))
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
        let (head, arguments) = types.spine(ty);
        let name = types.head(ty);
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
                    this.text += if at == 0 {
                        ""
                    } else if this.is_representation {
                        ","
                    } else {
                        ", "
                    };
                    this.write(
                        component,
                        if this.is_representation { Position::Parameter } else { Position::Top },
                    );
                }
            }),
            (Some(name), _) if TypeName::unboxed(arguments.len()) == Some(name) => {
                for (at, &component) in arguments.iter().enumerate() {
                    self.text += if at == 0 { "(# " } else { ", " };
                    self.write(component, Position::Top);
                }
                self.text += if arguments.is_empty() { "(# #)" } else { " #)" };
            }
            (Some(name), []) if self.environment.base_name(name) == Some("Restore") => {
                self.text += "(forall a. IO a -> IO a)";
            }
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

    fn enclose(&mut self, in_parentheses: bool, write: impl FnOnce(&mut Self)) {
        self.text += if in_parentheses { "(" } else { "" };
        write(self);
        self.text += if in_parentheses { ")" } else { "" };
    }

    fn leaf(&mut self, leaf: Node) -> String {
        let stem = match leaf {
            Node::Constructor(name) => return prefix_form(self.environment[name].name),
            Node::Variable(variable) => self.environment.types.variable_name(variable).as_str(),
            Node::Unknown(_) => "t",
            Node::Apply(..) | Node::Error => return "_".into(),
        };
        if let Some(known) = self.names.get(&leaf) {
            return known.clone();
        }
        let first = usize::from(matches!(leaf, Node::Unknown(_)));
        let name = (first..)
            .map(|number| if number == 0 { stem.to_string() } else { format!("{stem}{number}") })
            .find(|name| self.names.values().all(|taken| taken != name))
            .unwrap_or_default();
        self.names.insert(leaf, name.clone());
        name
    }
}

/// "1 argument", "2 arguments".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
