//! The type checker of core. It shares nothing with inference, so it checks
//! that inference and specialisation did their work.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    Alternatives, ConstructorRef, Entry, Expr, Literal, Operation, Pattern, Program, Type, TypeId, Types, Var,
};

type Checked<T> = Result<T, String>;

/// Checks that every variable is bound once and used in scope, and that every term is well typed.
pub fn check(program: &Program) -> Checked<()> {
    let states = vec![State::Unbound; program.variables.len()];
    let mut checker = Checker { program, types: program.types.clone(), states };
    program.globals.keys().try_for_each(|&global| checker.bind(global))?;
    for (&global, body) in &program.globals {
        let variable = program.variable(global);
        checker.expect(body, variable.ty).map_err(|fault| format!("in `{}`: {fault}", variable.name))?;
    }
    program.hooks.all().into_iter().flatten().try_for_each(|hook| checker.infer(&Expr::Var(hook)).map(drop))
}

/// Checks that both entries are global actions.
pub fn check_entry(program: &Program, entry: Entry) -> Checked<()> {
    let is_action = |var| {
        program.globals.contains_key(&var)
            && matches!(program.types.representation(program.variable(var).ty), Type::Io(_))
    };
    require(is_action(entry.main) && is_action(entry.printing_main), "an entry is not a global action")
}

fn require(condition: bool, fault: &str) -> Checked<()> {
    if condition { Ok(()) } else { Err(fault.into()) }
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Unbound,
    InScope,
    OutOfScope,
}

struct Checker<'p> {
    program: &'p Program,
    types: Types,
    states: Vec<State>,
}

impl<'p> Checker<'p> {
    fn bind(&mut self, var: Var) -> Checked<()> {
        match std::mem::replace(&mut self.states[var.0 as usize], State::InScope) {
            State::Unbound => Ok(()),
            _ => Err(format!("`{}` is bound twice", self.program.variable(var).name)),
        }
    }

    fn within(&mut self, vars: &[Var], check: impl FnOnce(&mut Self) -> Checked<TypeId>) -> Checked<TypeId> {
        vars.iter().try_for_each(|&var| self.bind(var))?;
        let ty = check(self)?;
        vars.iter().for_each(|var| self.states[var.0 as usize] = State::OutOfScope);
        Ok(ty)
    }

    fn expect(&mut self, expression: &Expr, expected: TypeId) -> Checked<()> {
        let actual = self.infer(expression)?;
        self.same(expected, actual)
    }

    fn same(&self, expected: TypeId, actual: TypeId) -> Checked<()> {
        if self.are_equal(expected, actual, &mut FxHashSet::default()) {
            return Ok(());
        }
        Err(format!("expected {:?}, but found {:?}", self.types.get(expected), self.types.get(actual)))
    }

    /// Looks through newtypes. A pair that is already being compared is taken to be equal.
    fn are_equal(&self, left: TypeId, right: TypeId, assumed: &mut FxHashSet<(TypeId, TypeId)>) -> bool {
        if left == right || !assumed.insert((left, right)) {
            return true;
        }
        match (self.types.representation(left), self.types.representation(right)) {
            (Type::Function(a, b), Type::Function(c, d)) => {
                self.are_equal(a, c, assumed) && self.are_equal(b, d, assumed)
            }
            (Type::Io(a), Type::Io(b))
            | (Type::MVar(a), Type::MVar(b))
            | (Type::IoRef(a), Type::IoRef(b))
            | (Type::TVar(a), Type::TVar(b))
            | (Type::Array(a), Type::Array(b)) => self.are_equal(a, b, assumed),
            (left, right) => left == right,
        }
    }

    fn infer(&mut self, expression: &Expr) -> Checked<TypeId> {
        let program = self.program;
        match expression {
            Expr::Var(var) if self.states[var.0 as usize] == State::InScope => Ok(program.variable(*var).ty),
            Expr::Var(var) => Err(format!("`{}` is not in scope", program.variable(*var).name)),
            Expr::Lambda(parameter, body) => {
                let result = self.within(&[*parameter], |this| this.infer(body))?;
                Ok(self.types.intern(Type::Function(program.variable(*parameter).ty, result)))
            }
            Expr::Apply(function, argument) => {
                let function = self.infer(function)?;
                let Type::Function(parameter, result) = self.types.representation(function) else {
                    return Err("something that is not a function is applied".into());
                };
                self.expect(argument, parameter).map(|()| result)
            }
            Expr::Construct(constructor, fields) => {
                let declared = self.fields(*constructor, fields.len())?;
                fields.iter().zip(declared).try_for_each(|(field, &ty)| self.expect(field, ty))?;
                Ok(self.types.intern(Type::Data(constructor.data)))
            }
            Expr::Seq(first, second) => self.infer(first).and_then(|_| self.infer(second)),
            Expr::Letrec(bindings, body) => {
                self.within(&bindings.iter().map(|(var, _)| *var).collect::<Vec<_>>(), |this| {
                    bindings
                        .iter()
                        .try_for_each(|(var, bound)| this.expect(bound, program.variable(*var).ty))?;
                    this.infer(body)
                })
            }
            Expr::Case(scrutinee, alternatives) => {
                self.infer(scrutinee).and_then(|ty| self.alternatives(ty, alternatives))
            }
            Expr::Literal(literal) => self.literal(literal),
            Expr::Operate(operation, arguments) => self.operation(operation, arguments),
            Expr::At(site, action) => {
                let ty = program.site(*site).ty;
                require(
                    matches!(self.types.representation(ty), Type::Io(_)),
                    "a site marks something that is not an action",
                )?;
                self.expect(action, ty).map(|()| ty)
            }
        }
    }

    fn fields(&self, constructor: ConstructorRef, count: usize) -> Checked<&'p [TypeId]> {
        let data = self.program.types.data_type(constructor.data);
        match data.constructors.get(constructor.tag as usize) {
            Some(declared) if declared.fields.len() == count => Ok(&declared.fields),
            _ => Err(format!("`{}` has no constructor {} with {count} fields", data.name, constructor.tag)),
        }
    }

    fn literal(&mut self, literal: &Literal) -> Checked<TypeId> {
        let ty = self.types.intern(literal.ty());
        let is_sound =
            !matches!(literal, Literal::String(..)) || self.fits("String", ty, &mut FxHashMap::default());
        require(is_sound, "a string is not a list of characters").map(|()| ty)
    }

    fn alternatives(&mut self, scrutinee: TypeId, alternatives: &Alternatives<Expr>) -> Checked<TypeId> {
        let (mut results, mut tags, mut literals) = (vec![], FxHashSet::default(), FxHashSet::default());
        for (pattern, arm) in &alternatives.arms {
            let (matched, vars, is_new) = match pattern {
                Pattern::Constructor(constructor, vars) => {
                    let declared = self.fields(*constructor, vars.len())?;
                    vars.iter()
                        .zip(declared)
                        .try_for_each(|(&var, &ty)| self.same(ty, self.program.variable(var).ty))?;
                    (self.types.intern(Type::Data(constructor.data)), &vars[..], tags.insert(constructor.tag))
                }
                Pattern::Literal(Literal::Double(_) | Literal::String(..)) => {
                    return Err("this literal cannot be a pattern".into());
                }
                Pattern::Literal(literal) => (self.literal(literal)?, &[][..], literals.insert(literal)),
            };
            require(is_new, "two arms have the same pattern")?;
            self.same(scrutinee, matched)?;
            results.push(self.within(vars, |this| this.infer(arm))?);
        }
        match (&alternatives.default, self.types.representation(scrutinee)) {
            (Some(default), _) => results.push(self.infer(default)?),
            (None, Type::Data(id))
                if !self.types.data_type(id).is_open
                    && self.types.data_type(id).constructors.len() == tags.len() => {}
            (None, _) => return Err("a case lacks an alternative".into()),
        }
        let (&first, others) = results.split_first().ok_or("a case has no alternatives")?;
        others.iter().try_for_each(|&other| self.same(first, other)).map(|()| first)
    }

    fn operation(&mut self, operation: &Operation, arguments: &[Expr]) -> Checked<TypeId> {
        let primitive = operation.primitive;
        let parameters =
            arguments.iter().map(|argument| self.infer(argument)).collect::<Checked<Vec<_>>>()?;
        let ty = parameters
            .iter()
            .rev()
            .fold(operation.result, |result, &it| self.types.intern(Type::Function(it, result)));
        if arguments.len() == primitive.arity()
            && self.fits(primitive.signature(), ty, &mut FxHashMap::default())
        {
            return Ok(operation.result);
        }
        Err(format!("`{}` is not used as `{}`", primitive.name(), primitive.signature()))
    }

    /// Whether a type is an instance of one written as in the table of primitives.
    fn fits(
        &self,
        written: &'static str,
        ty: TypeId,
        variables: &mut FxHashMap<&'static str, TypeId>,
    ) -> bool {
        let (name, written_arguments) = take_apart(written);
        if name.starts_with(char::is_lowercase) {
            return self.same(*variables.entry(name).or_insert(ty), ty).is_ok();
        }
        let (actual, arguments) = match self.types.representation(ty) {
            Type::Function(parameter, result) => ("->", vec![parameter, result]),
            Type::Io(result) => ("IO", vec![result]),
            Type::MVar(content) => ("MVar", vec![content]),
            Type::IoRef(content) => ("IORef", vec![content]),
            Type::TVar(content) => ("TVar", vec![content]),
            Type::Array(element) => ("Array", vec![element]),
            Type::ThreadId => ("ThreadId", vec![]),
            Type::Int => ("Int", vec![]),
            Type::Integer => ("Integer", vec![]),
            Type::Double => ("Double", vec![]),
            Type::Char => ("Char", vec![]),
            Type::Data(id) => match self.types.data_type(id) {
                data if data.constructors.is_empty() => return false,
                data => (data.name.as_str(), data.arguments.clone().unwrap_or_default()),
            },
            Type::Newtype(_) | Type::Any => return false,
        };
        name == actual
            && written_arguments.len() == arguments.len()
            && written_arguments
                .into_iter()
                .zip(arguments)
                .all(|(written, ty)| self.fits(written, ty, variables))
    }
}

/// The head of a written type, and its arguments.
fn take_apart(written: &'static str) -> (&'static str, Vec<&'static str>) {
    let split = |separator: &str| {
        let is_outside = |&(at, _): &(usize, &str)| {
            written[..at].matches(['(', '[']).count() == written[..at].matches([')', ']']).count()
        };
        written
            .match_indices(separator)
            .find(is_outside)
            .map(|(at, _)| (&written[..at], &written[at + separator.len()..]))
    };
    if let Some((first, second)) = split(", ") {
        ("(,)", vec![first, second])
    } else if let Some((parameter, result)) = split(" -> ") {
        ("->", vec![parameter, result])
    } else if let Some((name, argument)) = split(" ") {
        (name, vec![argument])
    } else {
        match written {
            "String" => ("[]", vec!["Char"]),
            "()" => (written, vec![]),
            _ if written.starts_with('[') => ("[]", vec![&written[1..written.len() - 1]]),
            _ if written.starts_with('(') => take_apart(&written[1..written.len() - 1]),
            _ => (written, vec![]),
        }
    }
}
