//! The words for type errors, and the likely mends.

use super::constraints::{Cause, Wanted};
use super::{Expected, Inference, Role};
use crate::source::words::counted;
use crate::source::{Diagnostic, Name, Span};
use crate::syntax::Extension;
use crate::types::derive::DERIVABLE;
use crate::types::show::is_symbolic;
use crate::types::typed::{Purpose, Term};
use crate::types::unify::Clash;
use crate::types::{LocalId, Nature, Node, Shape, Ty, TypeName};

/// What has the wrong type.
#[derive(Clone, Copy)]
pub enum Culprit {
    Expression,
    Pattern,
    /// A name with this many arguments.
    Call(Name, u32, Option<LocalId>),
}

impl Culprit {
    pub fn of_call(name: Option<Name>, head: &Term, arguments: usize) -> Culprit {
        let local = if let Term::Local(local, ..) = head { Some(*local) } else { None };
        name.map_or(Culprit::Expression, |name| Culprit::Call(name, arguments as u32, local))
    }

    pub fn name(self) -> Option<Name> {
        if let Culprit::Call(name, ..) = self { Some(name) } else { None }
    }
}

impl Inference<'_> {
    /// Unifies, or reports why not.
    pub(super) fn expect(&mut self, expected: Expected, actual: Ty, span: Span, culprit: Culprit) -> bool {
        let Err(clash) = self.unify(expected.ty, actual, span) else { return true };
        let [wanted, actual] = [expected.ty, actual].map(|ty| self.reduced(ty, self.assumed));
        let expected = Expected { ty: wanted, ..expected };
        self.report_mismatch(expected, actual, clash, span, culprit);
        false
    }

    #[cold]
    fn report_mismatch(
        &mut self,
        expected: Expected,
        actual: Ty,
        clash: Clash,
        span: Span,
        culprit: Culprit,
    ) {
        let mut printer = self.environment.printer();
        let (wanted, found) = (printer.show(expected.ty), printer.show(actual));
        let (message, label) = match culprit {
            Culprit::Pattern => (
                format!("this pattern matches `{found}`, but the value is `{wanted}`"),
                format!("a pattern for `{found}`"),
            ),
            _ => (format!("expected `{wanted}`, but found `{found}`"), format!("this is `{found}`")),
        };
        let mut error = Diagnostic::error(message).label(span, label);
        error = match expected.role {
            Role::Any => error,
            Role::Argument(name, at) => error.note(format!("{} must be `{wanted}`", argument_of(name, at))),
            Role::Condition => error.note("a condition must be `Bool`"),
            Role::Bound => error.note("what follows `<-` must be an action of the `do` block's monad"),
            Role::Statement => error.note(
                "the statements of a `do` block are actions of one monad, and the last gives its result",
            ),
            Role::Generator => error.note("what follows `<-` in a comprehension must be a list"),
            Role::Element => error.note("the elements of a list all have one type"),
            Role::Signed(signature) if signature == span => error,
            Role::Signed(signature) => error.label(signature, "expected because of this signature"),
            Role::Main => error.note("`main` must be an `IO` action"),
        };
        let error = match clash {
            Clash::Impredicative if self.environment[self.module].extensions.has(Extension::ImpredicativeTypes) => {
                error.note("chf does not support the extension ImpredicativeTypes")
            }
            Clash::Impredicative => error
                .note("a type variable cannot stand for a type that begins with `forall`")
                .help("wrap the polymorphic value in a `newtype`, or give the function that takes it a signature"),
            Clash::Different(wanted, found) => {
                error.help = self
                    .arity_mend(expected.ty, actual, culprit)
                    .or_else(|| self.action_mend(expected, actual, culprit));
                self.explain_difference(error, wanted, found)
            }
            Clash::Infinite => error.note("to be equal, a type would have to contain itself"),
            Clash::Escape(variable, unknown) => {
                // Every other use of the unknown would fail in the same way.
                let _ = self.environment.types.unify(self.environment.types.unknown(unknown), Ty::ERROR);
                let name = self.environment.types.variable_name(variable);
                error.note(format!(
                    "`{name}` would escape the signature or existential match that introduces it"
                ))
            }
        };
        self.report(error);
    }

    fn arity_mend(&mut self, expected: Ty, actual: Ty, culprit: Culprit) -> Option<String> {
        let Culprit::Call(name, given, _) = culprit else { return None };
        let types = &mut self.environment.types;
        let [wanted, found] = [expected, actual].map(|ty| types.parameters(ty, usize::MAX).0.len());
        let missing = found.checked_sub(wanted).filter(|&missing| missing > 0)?;
        let rest = types.parameters(actual, missing).1;
        if types.are_apart(expected, rest) {
            return None;
        }
        Some(match given {
            0 => format!(
                "`{name}` is a function: give it {}, in parentheses if it is itself an argument",
                counted(missing, "argument")
            ),
            _ if is_symbolic(name.as_str()) => {
                format!("this is a function that needs {}", counted(missing, "more argument"))
            }
            _ => format!("`{name}` needs {}", counted(missing, "more argument")),
        })
    }

    /// Mends for mixing up an action with its result.
    fn action_mend(&mut self, expected: Expected, actual: Ty, culprit: Culprit) -> Option<String> {
        let (wanted, found) = (self.action_result(expected.ty), self.action_result(actual));
        let mut fits =
            |left: Option<Ty>, right| left.is_some_and(|left| !self.environment.types.are_apart(left, right));
        let (is_unrun, is_pure) =
            (wanted.is_none() && fits(found, expected.ty), found.is_none() && fits(wanted, actual));
        let [wanted_monad, found_monad] = [expected.ty, actual].map(|ty| self.head_name(ty));
        Some(match (culprit, expected.role) {
            (Culprit::Pattern, _) if is_pure => {
                "the value is an action: run it with `x <- …`, and match on `x`".into()
            }
            (Culprit::Pattern, _) => return None,
            _ if (wanted_monad, found_monad) == (Some("IO"), Some("STM")) => {
                "run a transaction with `atomically`".into()
            }
            _ if (wanted_monad, found_monad) == (Some("STM"), Some("IO")) => {
                "`IO` cannot be done inside a transaction".into()
            }
            (Culprit::Call(name, 0, Some(local)), _) if is_unrun && self.environment[local].is_let_bound => {
                format!("`let` only names an action; to run it and name its result, write `{name} <- …`")
            }
            _ if is_unrun => "this is an action: run it first, with `x <- …`, and use `x` here".into(),
            (_, Role::Main) => return None,
            (_, Role::Bound) if is_pure => {
                "this is not an action: name it with `let … = …` instead of `<-`".into()
            }
            _ if is_pure && self.environment.types.as_function(actual).is_none() => {
                "to make it an action, apply `return` to it".into()
            }
            _ => return None,
        })
    }

    fn head_name(&self, ty: Ty) -> Option<&'static str> {
        self.environment.types.head(ty).map(|head| self.environment[head].name.as_str())
    }

    fn action_result(&self, ty: Ty) -> Option<Ty> {
        self.environment
            .types
            .spine(ty)
            .1
            .last()
            .copied()
            .filter(|_| matches!(self.head_name(ty), Some("IO" | "STM")))
    }

    fn explain_difference(&mut self, mut error: Diagnostic, wanted: Ty, found: Ty) -> Diagnostic {
        for ty in [wanted, found] {
            if let Node::Variable(variable) = self.environment.types.node(ty) {
                let name = self.environment.types.variable_name(variable);
                let is_local_reuse = self.environment.show(wanted) == self.environment.show(found);
                error = error.note(format!(
                    "`{name}` stands for any type at all, so nothing else can be used in its place"
                ));
                if is_local_reuse {
                    error.help = Some(format!(
                        "each signature has its own `{name}`, unless the outer one begins with `forall {name}.`"
                    ));
                }
                return error;
            }
        }

        let is_string = |ty| self.environment.show(ty) == "String";
        let mend = match (self.head_name(wanted), self.head_name(found)) {
            (Some("Int" | "Integer" | "Double" | "Float"), Some("Int" | "Integer")) => {
                "convert it with `fromIntegral`"
            }
            (Some("Int" | "Integer"), Some("Double" | "Float")) => {
                "convert it with `round`, `floor` or `truncate`"
            }
            (Some("Char"), _) if is_string(found) => {
                "a character is written in single quotes, and a string in double quotes"
            }
            (_, Some("Char")) if is_string(wanted) => {
                "a string is written in double quotes, and a character in single quotes"
            }
            (_, Some("Int" | "Integer" | "Double" | "Bool")) if is_string(wanted) => {
                "turn it into text with `show`"
            }
            (_, Some("MVar")) => "to get at what the `MVar` holds, use `takeMVar` or `readMVar`",
            (_, Some("IORef")) => "to get at what the `IORef` holds, use `readIORef`",
            (_, Some("TVar")) => "to get at what the `TVar` holds, use `readTVar`",
            (Some(left), Some(right)) if left == right => "these are different types with the same name",
            _ => return error,
        };
        error.help.get_or_insert_with(|| mend.into());
        error
    }

    #[cold]
    pub(super) fn report_extra_argument(
        &mut self,
        culprit: Culprit,
        function: Ty,
        accepted: usize,
        span: Span,
    ) {
        let ty = self.environment.show(function);
        let subject = culprit.name().map_or("this".into(), |name| format!("`{name}`"));
        let error = match (accepted, culprit) {
            (0, _) => Diagnostic::error(format!("{subject} is not a function, but has an argument")),
            (_, Culprit::Call(_, given, _)) => Diagnostic::error(format!(
                "{subject} takes {}, but has {given}",
                counted(accepted, "argument")
            )),
            _ => Diagnostic::error(format!("{subject} takes only {}", counted(accepted, "argument"))),
        };
        let help = match accepted {
            0 => "is an operator or a comma missing, or is this line indented too far?",
            _ => "if an argument is itself a call, put it in parentheses",
        };
        self.report(
            error
                .label(span, "one argument too many")
                .note(format!("the type of {subject} is `{ty}`"))
                .help(help),
        );
    }

    #[cold]
    pub(super) fn report_extra_parameter(
        &mut self,
        purpose: Purpose,
        arity: usize,
        accepted: usize,
        span: Span,
        expected: Expected,
    ) {
        let ty = self.environment.show(expected.ty);
        let subject =
            if let Purpose::Function(name) = purpose { format!("`{name}`") } else { "this function".into() };
        let allowed = if accepted == 0 { "none".into() } else { format!("only {accepted}") };
        let mut error = Diagnostic::error(format!(
            "{subject} has {}, but its type `{ty}` has {allowed}",
            counted(arity, "parameter")
        ))
        .label(span, format!("expected `{ty}`"));
        if let Role::Signed(signature) = expected.role {
            error = error.label(signature, "because of this signature");
        }
        self.report(error);
    }

    fn needed_by(&self, cause: Cause) -> String {
        match cause {
            Cause::Use(name) => format!("this use of `{name}`"),
            Cause::Literal | Cause::Hole => "this number".into(),
            Cause::Mismatch => "this expression".into(),
            Cause::Syntax(what) => what.into(),
            Cause::Deriving(class) => format!("deriving `{}`", self.environment[class].name),
            Cause::Instance(class) => format!("an instance of `{}`", self.environment[class].name),
        }
    }

    #[cold]
    pub(super) fn report_unmet(&mut self, wanted: &Wanted) {
        let (needs, sides) =
            (self.needed_by(wanted.cause), self.environment.types.spine(wanted.constraint).1);
        let mut parts = sides.iter().chain([&wanted.constraint]);
        if let Some(message) = parts.find_map(|&it| self.environment.custom_error(it)) {
            return self.report(
                Diagnostic::error(message).label(wanted.span, format!("{needs} leads to this `TypeError`")),
            );
        }
        let mut printer = self.environment.printer();
        let error = match (self.environment.nature(wanted.constraint), &sides[..]) {
            (Nature::Equality, &[left, right]) => {
                let is_stuck = |ty| matches!(self.environment.types.spine(ty).0, Node::Family(..));
                let stuck = [left, right].into_iter().find(|&ty| is_stuck(ty)).map(|ty| printer.show(ty));
                let [left, right] = [left, right].map(|ty| printer.show(ty));
                let error = Diagnostic::error(format!("expected `{left}`, but found `{right}`"))
                    .label(wanted.span, format!("{needs} needs the two to be equal"));
                stuck
                    .into_iter()
                    .fold(error, |error, stuck| error.note(format!("no equation says what `{stuck}` is")))
            }
            (Nature::Coercible, &[from, to]) => Diagnostic::error(format!(
                "`{}` cannot be coerced to `{}`",
                printer.show(from),
                printer.show(to)
            ))
            .label(wanted.span, format!("{needs} needs it"))
            .note("a coercion only wraps and unwraps the newtypes whose constructors are in scope"),
            (Nature::Implicit, &[name, _]) => {
                let name = self.environment.as_symbol(name).unwrap_or_default();
                Diagnostic::error(format!("nothing binds the implicit parameter `{name}`"))
                    .label(wanted.span, format!("{needs} needs it"))
                    .help(format!(
                        "bind it with `let {name} = …`, or add `{} =>` to the signature",
                        printer.show(wanted.constraint)
                    ))
            }
            _ => self.missing_instance(wanted),
        };
        self.report(error);
    }

    pub(super) fn missing_instance(&mut self, wanted: &Wanted) -> Diagnostic {
        let constraint = self.environment.show(wanted.constraint);
        let subject = self.environment.types.spine(wanted.constraint).1.last().copied().unwrap_or(Ty::ERROR);
        let is_variable = matches!(self.environment.types.spine(subject).0, Node::Variable(_));
        let mut error = match wanted.cause {
            Cause::Literal if !is_variable => {
                let kind = if self.head_name(wanted.constraint) == Some("Fractional") {
                    "a fraction"
                } else {
                    "a number"
                };
                Diagnostic::error(format!("expected `{}`, but found {kind}", self.environment.show(subject)))
                    .label(wanted.span, format!("there is no instance `{constraint}`"))
            }
            cause => Diagnostic::error(format!("there is no instance `{constraint}`"))
                .label(wanted.span, format!("{} needs it", self.needed_by(cause))),
        };
        if let Node::Variable(variable) = self.environment.types.spine(subject).0 {
            let binder =
                self.enclosing(wanted.assumed).find(|assumptions| assumptions.variables.contains(&variable));
            if let Some(signature) =
                binder.and_then(|binder| binder.signature).filter(|&it| it != wanted.span)
            {
                error = error.label(signature, "this does not ask for it");
            }
            error.help = Some(format!(
                "add `{constraint} =>` where `{}` is introduced",
                self.environment.types.variable_name(variable)
            ));
        } else {
            error.help = self.instance_mend(wanted, subject);
        }
        error
    }

    fn instance_mend(&self, wanted: &Wanted, subject: Ty) -> Option<String> {
        let (class, owner) = (self.head_name(wanted.constraint)?, self.environment.types.head(subject)?);
        let is_numeric =
            matches!(class, "Num" | "Integral" | "Fractional" | "Floating" | "Real" | "RealFrac");
        let is_own = self.environment.is_users(self.environment[owner].module)
            && !matches!(self.environment[owner].shape, Shape::Primitive);
        let is_for_data = matches!(wanted.cause, Cause::Deriving(_) | Cause::Instance(_));
        Some(match (class, owner) {
            _ if is_own && DERIVABLE.contains(&class) => format!("add `deriving {class}` to the declaration of `{}`", self.environment[owner].name),
            (_, TypeName::FUNCTION) if is_for_data => "a field is a function, so the instance must be written by hand".into(), _ if is_for_data || (is_own && !is_numeric) => format!("write an `instance {}`", self.environment.show(wanted.constraint)),
            (_, TypeName::FUNCTION) if matches!(wanted.cause, Cause::Literal) => {
                "is an operator missing after it? If it is a negative argument, write it as `(-1)`".into()
            }
            (_, TypeName::FUNCTION) => "this is about a function: is an argument missing?".into(),
            _ if self.action_result(subject).is_some() && class != "MonadFail" => {
                "this is about an action: run it first, with `x <- …`, and use `x`; or make a value an action with `return`".into()
            }
            ("Fractional" | "Floating" | "RealFrac", TypeName::INT | TypeName::INTEGER) => {
                "convert whole numbers with `fromIntegral`, or divide them with `div`".into()
            }
            ("Integral", TypeName::DOUBLE) => "make it a whole number with `round`, `floor` or `truncate`".into(),
            ("Num", TypeName::LIST) if matches!(wanted.cause, Cause::Use(name) if name.as_str() == "+") => {
                "strings and lists are joined with `++`".into()
            }
            ("Num", _) if self.environment.show(subject) == "String" => "turn a number into text with `show`".into(),
            ("MonadFail", _) => "bind a variable, and match on it with `case`".into(),
            _ => return None,
        })
    }

    #[cold]
    pub(super) fn report_ambiguity(&mut self, wanted: &Wanted) {
        let constraint = self.environment.show(wanted.constraint);
        self.report(
            Diagnostic::error(format!("nothing determines the type in `{constraint}`"))
                .label(wanted.span, format!("{} needs to know it", self.needed_by(wanted.cause)))
                .help("say which type is meant with a signature, as in `(… :: Int)`"),
        );
    }

    #[cold]
    pub(super) fn report_dependency_clash(&mut self, wanted: &Wanted, required: Ty, actual: Ty) {
        let mut printer = self.environment.printer();
        let [constraint, required, actual] = [wanted.constraint, required, actual].map(|ty| printer.show(ty));
        self.report(
            Diagnostic::error(format!("expected `{required}`, but found `{actual}`"))
                .label(wanted.span, format!("{} needs `{constraint}`", self.needed_by(wanted.cause)))
                .note(format!(
                    "the class has a functional dependency, which fixes that argument as `{required}`"
                )),
        );
    }
}

fn argument_of(function: Name, position: u32) -> String {
    match (is_symbolic(function.as_str()), position) {
        (true, 1) => format!("the left operand of `{function}`"),
        (true, 2) => format!("the right operand of `{function}`"),
        _ => format!("argument {position} of `{function}`"),
    }
}
