//! Type inference: Hindley–Milner with classes, with the expected type pushed into each expression.
//!
//! In `map show [1]` the result of `map` meets the expected type first, and then each argument is
//! checked against its parameter. `show` and `1` leave the constraints `Show t` and `Num t`, which
//! wait in `wanted` until a binding is generalised or the module ends.

mod application;
mod bindings;
mod constraints;
mod defaulting;
mod dependencies;
mod equalities;
mod explain;
mod expression;
mod generalise;
mod higher_rank;
mod implicit;
mod lenient;
mod module;
mod monomorphic;
mod naming;
mod operators;
mod pattern;
mod records;
mod references;
mod rewrites;
mod sections;
mod statements;

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::convert::{Converter, TypeScope};
use super::typed::{Mention, Occurrence, Term};
use super::{DEFAULT_FIXITY, Environment, Flavour, Local, LocalId, ModuleId, Scheme, Ty, TypeName, ValueId};
use crate::source::{Diagnostic, Name, Span};
use crate::stack::StackGauge;
use crate::syntax::Extension;
use constraints::{Assumptions, Cause, Wanted};
pub use module::Main;
pub use operators::{keeps_operand, takes_operand_from};

struct Inference<'e> {
    environment: &'e mut Environment,
    module: ModuleId,
    flavour: Flavour,
    /// How many binding groups and existential matches enclose this place.
    level: u32,
    locals: FxHashMap<Name, Vec<LocalId>>,
    /// The names in `locals`, in the order in which they were bound.
    bound: Vec<Name>,
    type_scope: TypeScope,
    assumptions: Vec<Assumptions>,
    /// The innermost of `assumptions` that holds here.
    assumed: Option<usize>,
    wanted: Vec<Wanted>,
    /// `x` in the nearest enclosing `x <- …`.
    binder: Option<Name>,
    derived_for: Option<TypeName>,
    /// Present while trying whether generalising every binding would mend the program.
    trial: Option<monomorphic::Trial>,
    /// The first `forall` whose variables would be in scope, were ScopedTypeVariables on.
    unscoped_forall: Option<Span>,
    is_lenient: bool,
    error_count: usize,
    /// None once the stack has run out, which is reported only once.
    stack: Option<StackGauge>,
}

/// The type that a place needs, and why.
#[derive(Clone, Copy)]
struct Expected {
    ty: Ty,
    role: Role,
}

#[derive(Clone, Copy)]
enum Role {
    Any,
    /// Counted from 1.
    Argument(Name, u32),
    Condition,
    /// The right of `<-` in a `do` block.
    Bound,
    Statement,
    Generator,
    Element,
    /// The result of something whose signature is here.
    Signed(Span),
    Main,
}

impl From<Ty> for Expected {
    fn from(ty: Ty) -> Expected {
        Expected { ty, role: Role::Any }
    }
}

impl<'e> Inference<'e> {
    fn new(environment: &'e mut Environment, module: ModuleId) -> Self {
        Inference {
            flavour: environment[module].flavour,
            environment,
            module,
            level: 0,
            locals: FxHashMap::default(),
            bound: vec![],
            type_scope: vec![],
            assumptions: vec![],
            assumed: None,
            wanted: vec![],
            binder: None,
            derived_for: None,
            trial: None,
            unscoped_forall: None,
            is_lenient: false,
            error_count: 0,
            stack: Some(StackGauge::from_here()),
        }
    }

    /// Forgets, after `check`, every variable and assumption that it brought into scope.
    fn scoped<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        let (bound, types, level, assumed) =
            (self.bound.len(), self.type_scope.len(), self.level, self.assumed);
        let result = check(self);
        for name in self.bound.drain(bound..) {
            self.locals.get_mut(&name).and_then(Vec::pop);
        }
        self.type_scope.truncate(types);
        (self.level, self.assumed) = (level, assumed);
        result
    }

    /// A variable that no name refers to until it is brought into scope.
    fn new_local(&mut self, name: Name, span: Span, ty: Ty) -> LocalId {
        self.environment.add_local(Local {
            name,
            span,
            ty,
            scheme: None,
            fixity: DEFAULT_FIXITY,
            is_let_bound: false,
        })
    }

    fn bring_into_scope(&mut self, local: LocalId) {
        let name = self.environment[local].name;
        self.locals.entry(name).or_default().push(local);
        self.bound.push(name);
    }

    fn local_named(&self, name: Name) -> Option<LocalId> {
        self.locals.get(&name)?.last().copied()
    }

    fn fresh(&mut self) -> Ty {
        self.environment.types.fresh(self.level)
    }

    fn fresh_types(&mut self, count: usize) -> Vec<Ty> {
        (0..count).map(|_| self.fresh()).collect()
    }

    fn base_type(&mut self, name: &str) -> Ty {
        let name = self.environment.wired_type(name);
        self.environment.types.constructor(name)
    }

    fn converter(&mut self) -> Converter<'_> {
        let mut converter = self.environment.converter(self.module, &[]);
        converter.scope.clone_from(&self.type_scope);
        converter
    }

    fn report(&mut self, error: Diagnostic) {
        self.error_count += 1;
        self.environment.report(error);
    }

    fn has(&self, extension: Extension) -> bool {
        self.environment.has_extension(self.module, extension)
    }

    fn need(&mut self, extension: Extension, span: Span) {
        self.environment.need(self.module, extension, span);
    }

    /// Whether the stack is too full to look inside what is at `span`.
    fn is_too_deep(&mut self, span: Span) -> bool {
        if self.stack.take_if(|stack| stack.is_spent()).is_some() {
            self.report(StackGauge::refusal().label(span, "the limit is reached here"));
        }
        self.stack.is_none()
    }

    /// Gives the type arguments of an occurrence, and its type.
    fn instantiate(&mut self, scheme: &Scheme, cause: Cause, span: Span) -> (Vec<Ty>, Ty) {
        let arguments = self.fresh_types(scheme.variables.len());
        for &constraint in &scheme.context {
            let constraint = self.environment.types.substitute(constraint, &scheme.variables, &arguments);
            self.want(constraint, cause, span);
        }
        let ty = self.environment.types.substitute(scheme.body, &scheme.variables, &arguments);
        (arguments, ty)
    }

    fn global(&mut self, value: ValueId, cause: Cause, span: Span) -> (Term, Ty) {
        let scheme = self.environment.scheme_of(value);
        let (type_arguments, ty) = self.instantiate(&scheme, cause, span);
        let mention = Mention { span, binder: self.binder, subjects: [None; 3] };
        (Term::Global(Box::new(Occurrence { value, type_arguments, mention })), ty)
    }

    /// The parameter and result of a type that is, or may become, a function.
    fn split_function(&mut self, ty: Ty, span: Span) -> Option<(Ty, Ty)> {
        let split = self.environment.types.as_function(ty).or_else(|| {
            let reduced = self.reduced(ty, self.assumed);
            self.environment.types.as_function(reduced)
        });
        split.or_else(|| {
            let is_error = self.environment.types.resolve(ty) == Ty::ERROR;
            let (parameter, result) =
                if is_error { (Ty::ERROR, Ty::ERROR) } else { (self.fresh(), self.fresh()) };
            let function = self.environment.types.function(parameter, result);
            self.unify(ty, function, span).ok().map(|()| (parameter, result))
        })
    }
}

impl Environment {
    /// The typed body of a value. The library's are inferred here, when first asked for.
    pub fn body_of(&mut self, value: ValueId) -> Option<Rc<Term>> {
        if self[value].body.is_none() {
            self.scheme_of(value);
            let module = self[value].module;
            let mut inference = Inference::new(self, module);
            inference.check_value(value);
            inference.finish(None);
        }
        self[value].body.clone()
    }
}
