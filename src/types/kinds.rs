//! Kind inference (Report, section 4.6). Kinds are stored as types, with `()` for `*`.
//!
//! A kind that a declaration leaves open stays open, so a phantom parameter may have any kind.

use rustc_hash::FxHashMap;

use super::{Environment, ModuleId, Node, Progress, Shape, Ty, TypeName, TypeVar};
use crate::source::words::counted;
use crate::source::{Diagnostic, Span};
use crate::syntax::ast;

impl Environment {
    /// Checks a type that has values, and the constraints on it.
    pub(super) fn check_kinds(&mut self, context: &[Ty], ty: Ty, span: Span) {
        let star = self.star();
        let fault = context.iter().chain([&ty]).find_map(|&ty| self.check_kind(ty, star).err());
        if let Some(message) = fault {
            self.report(Diagnostic::error(message).label(span, "in this type"));
        }
    }

    /// Works out the kinds of a declaration's parameters from their uses.
    pub(super) fn infer_kind(&mut self, name: TypeName) {
        if self[name].kind != Progress::Waiting {
            return;
        }
        self[name].kind = Progress::Running;
        let span = self[name].span;
        match self[name].shape {
            Shape::Family(_) | Shape::DataFamily => {}
            Shape::Primitive => {
                for parameter in self[name].parameters.clone() {
                    self.types.variable_state(parameter).kind = Some(self.star());
                }
            }
            Shape::Synonym(..) => {
                let (body, kind) = (self.synonym_body(name), self.types.fresh(0));
                if let Err(message) = self.check_kind(body, kind) {
                    self.report(Diagnostic::error(message).label(span, "in this synonym"));
                }
            }
            Shape::Class(_) => {
                let constraint = self.applied_to_parameters(name);
                let superclasses = self.superclasses(constraint);
                self.check_kinds(&superclasses, constraint, span);
                for method in self[name].members.clone() {
                    // The user's signatures are checked as they are read.
                    let scheme = self.scheme_of(method);
                    if !self.is_users(self[name].module) {
                        self.check_kinds(&scheme.context, scheme.body, self[method].span);
                    }
                }
            }
            Shape::Data | Shape::Newtype => {
                for constructor in self[name].constructors.clone() {
                    let (signature, syntax) =
                        (self.signature_of(constructor), self[constructor].syntax.clone());
                    for (at, &field) in signature.fields.iter().enumerate() {
                        let span = syntax.as_ref().map_or(span, |syntax| syntax.fields[at].ty.span);
                        self.check_kinds(&signature.scheme.context, field, span);
                    }
                }
            }
        }
        self[name].kind = Progress::Done(());
    }

    /// For `:kind`. What a declaration leaves open is `*`, as it is without PolyKinds. None after an error.
    pub fn kind_text(&mut self, scope: ModuleId, syntax: &ast::Scheme) -> Option<String> {
        let (span, kind) = (syntax.body.span, self.types.fresh(0));
        let named = if let ast::TypeKind::Constructor(path) = &syntax.body.kind {
            self.find_type(scope, path)
        } else {
            None
        };
        let ty = match named {
            _ if syntax.variables.is_some() || !syntax.context.is_empty() => {
                self.converter(scope, &[]).scheme(syntax).body
            }
            // A synonym without its arguments is no type, but it has a kind.
            Some(name) if matches!(self[name].shape, Shape::Synonym(..)) => {
                let (parameters, body) = (self[name].parameters.clone(), self.synonym_body(name));
                let result = self.kind_as_text(body, kind, span)?;
                let kinds: Vec<Ty> = parameters.into_iter().map(|it| self.variable_kind(it)).collect();
                return Some(
                    kinds.into_iter().map(|it| self.arrows(it, "*", true) + " -> ").collect::<String>()
                        + &result,
                );
            }
            _ => self.converter(scope, &[]).type_or_constraint(&syntax.body),
        };
        self.kind_as_text(ty, kind, span)
    }

    fn kind_as_text(&mut self, ty: Ty, kind: Ty, span: Span) -> Option<String> {
        let fault = match self.types.head(ty) {
            Some(name) if self[name].has_open_kind && !self.is_constraint(ty) => {
                Some(format!("chf does not work out the kind of `{}`", self[name].name))
            }
            _ => self.check_kind(ty, kind).err(),
        };
        if let Some(message) = fault {
            self.report(Diagnostic::error(message).label(span, "in this type"));
            return None;
        }
        let is_class =
            self.is_constraint(ty) || self.types.head(ty).is_some_and(|head| self.class(head).is_some());
        Some(self.arrows(kind, if is_class { "Constraint" } else { "*" }, false))
    }

    fn arrows(&mut self, kind: Ty, result: &str, is_parameter: bool) -> String {
        let parameters = self.types.parameters(kind, usize::MAX).0;
        let text =
            parameters.iter().map(|&it| self.arrows(it, "*", true) + " -> ").collect::<String>() + result;
        if is_parameter && !parameters.is_empty() { format!("({text})") } else { text }
    }

    fn star(&mut self) -> Ty {
        self.types.constructor(TypeName::UNIT)
    }

    fn variable_kind(&mut self, variable: TypeVar) -> Ty {
        let kind = self.types.variable_state(variable).kind.unwrap_or_else(|| self.types.fresh(0));
        *self.types.variable_state(variable).kind.insert(kind)
    }

    /// The kinds of the parameters of a type or class.
    fn parameter_kinds(&mut self, name: TypeName) -> Vec<Ty> {
        let parameters = self[name].parameters.clone();
        if !parameters.is_empty() {
            self.infer_kind(name);
        }
        let mut copies = FxHashMap::default();
        let mut kind_of = |parameter| {
            let kind = self.variable_kind(parameter);
            if self[name].kind == Progress::Running {
                return kind;
            }
            self.types
                .map(kind, &mut |types, open| Some(*copies.entry(open).or_insert_with(|| types.fresh(0))))
        };
        parameters.into_iter().map(&mut kind_of).collect()
    }

    /// How many arguments a type must still lack to be an instance of the class.
    pub(super) fn arguments_left_by(&mut self, class: TypeName) -> usize {
        let kinds = self.parameter_kinds(class);
        kinds.last().map_or(0, |&kind| self.types.parameters(kind, usize::MAX).0.len())
    }

    fn check_kind(&mut self, ty: Ty, expected: Ty) -> Result<(), String> {
        // Synonyms can make a type exponentially larger than its text.
        if self.types.descend(|_| ()).is_none() {
            return Ok(());
        }
        let (head, arguments) = self.types.spine(ty);
        let (name, mut kind) = match head {
            Node::Constructor(name) if self[name].has_open_kind => return Ok(()),
            Node::Constructor(TypeName::FORALL) if arguments.len() > 1 => {
                return Err("a type that begins with `forall` takes no arguments".into());
            }
            Node::Constructor(TypeName::FORALL) if self.types.is_polytype(ty) => {
                let (scheme, star) = (self.types.open_as_scheme(ty, 0), self.star());
                return scheme
                    .context
                    .iter()
                    .chain([&scheme.body])
                    .try_for_each(|&part| self.check_kind(part, star));
            }
            Node::Constructor(name) => {
                let (parameters, star) = (self.parameter_kinds(name), self.star());
                (self[name].name, self.types.functions(&parameters, star))
            }
            Node::Variable(variable) => (self.types.variable_name(variable), self.variable_kind(variable)),
            _ => return Ok(()),
        };
        for (at, &argument) in arguments.iter().enumerate() {
            let (parameter, result) = (self.types.fresh(0), self.types.fresh(0));
            let arrow = self.types.function(parameter, result);
            if self.types.unify(arrow, kind).is_err() {
                return Err(format!(
                    "`{name}` takes {}, but has {}",
                    counted(at, "type argument"),
                    arguments.len()
                ));
            }
            self.check_kind(argument, parameter)?;
            kind = result;
        }
        if self.types.unify(expected, kind).is_ok() {
            return Ok(());
        }
        let [wanted, actual] = [expected, kind].map(|kind| self.types.parameters(kind, usize::MAX).0.len());
        let shown = self.show(ty);
        Err(match actual.cmp(&wanted) {
            std::cmp::Ordering::Greater => {
                format!("`{shown}` needs {}", counted(actual - wanted, "more type argument"))
            }
            std::cmp::Ordering::Less => {
                format!(
                    "`{shown}` stands where a type that still takes {} is needed",
                    counted(wanted, "argument")
                )
            }
            std::cmp::Ordering::Equal => format!("`{shown}` has the wrong kind for this place"),
        })
    }
}
