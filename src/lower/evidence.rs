//! What stands for a constraint that cannot be decided before the program runs. All of it is `Any` in core.
//!
//! | Constraint | Evidence |
//! | --- | --- |
//! | a class | a record of its superclasses' evidence, and then its methods |
//! | a tuple | a record of its components' evidence |
//! | `Typeable` | the library's `TypeShape` |
//! | an implicit parameter, `HasCallStack` | the value |
//! | an equality, `Coercible` | nothing that is looked at |
//!
//! As in GHC, a record of one field is that field. The package `reflection` relies on it.

use super::scopes::{apply, lambdas, letrec};
use super::{Current, Lowering};
use crate::core::{self, Alternatives, Expr, Literal, Type, TypeId, Var};
use crate::source::{Diagnostic, Name};
use crate::types::{ConstructorId, Nature, Node, Source, Ty, ValueId};

/// Bounds the search among superclasses, which a family can make endless.
const MAX_SUPERCLASS_DEPTH: usize = 30;

#[derive(Clone, Copy)]
pub struct Given {
    pub constraint: Ty,
    evidence: Var,
    /// A dictionary that is being built can be passed on, but its methods must come from the instance.
    is_being_built: bool,
}

/// The way from a given to what follows from it: for each record, the position and the size.
type Selections = Vec<(usize, usize)>;

impl Lowering<'_> {
    pub(super) fn any(&mut self) -> TypeId {
        self.state.program.types.intern(Type::Any)
    }

    pub(super) fn erased(&mut self, expression: Expr) -> Expr {
        Expr::coercion(expression, self.any())
    }

    pub(super) fn evidence_variable(&mut self) -> Var {
        let any = self.any();
        self.state.program.fresh_variable(Name::new("evidence"), any)
    }

    /// The type of a function from that much evidence.
    pub(super) fn taking_evidence(&mut self, count: usize, result: TypeId) -> TypeId {
        (0..count).fold(result, |result, _| {
            let any = self.any();
            self.state.program.types.intern(Type::Function(any, result))
        })
    }

    /// Forgets, after `lower`, the opaque types that it made and all that it assumed.
    pub(super) fn scoped<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> T {
        let Current { opaque_count, rewrites, givens, .. } = &self.current;
        let (opaque_count, rewrites, givens) = (*opaque_count, rewrites.len(), givens.len());
        let result = lower(self);
        self.current.opaque_count = opaque_count;
        self.current.rewrites.truncate(rewrites);
        self.current.givens.truncate(givens);
        result
    }

    pub(super) fn new_opaque(&mut self) -> Ty {
        self.current.opaque_count += 1;
        self.environment.types.opaque(self.current.opaque_count - 1)
    }

    /// Learns the equalities that follow from a constraint. False if they cannot hold.
    pub(super) fn learn(&mut self, constraint: Ty) -> bool {
        let constraint = self.ground(constraint);
        let implied = self.environment.with_superclasses(&self.environment.conjuncts(constraint));
        implied.into_iter().all(|it| {
            match (self.environment.nature(it), &self.environment.types.spine(it).1[..]) {
                (Nature::Equality, &[left, right]) => self.learn_equal(left, right),
                _ => true,
            }
        })
    }

    pub(super) fn learn_equal(&mut self, left: Ty, right: Ty) -> bool {
        let is_possible = self.environment.assume_equal(left, right, &mut self.current.rewrites);
        self.current.has_coercions |= !self.current.rewrites.is_empty();
        is_possible
    }

    /// Assumes constraints until the scope ends, and gives the variables that must hold their evidence.
    pub(super) fn assume(&mut self, constraints: &[Ty]) -> Vec<Var> {
        let assume = |&constraint: &Ty| {
            let (constraint, evidence) = (self.ground(constraint), self.evidence_variable());
            self.current.givens.push(Given { constraint, evidence, is_being_built: false });
            self.learn(constraint);
            evidence
        };
        constraints.iter().map(assume).collect()
    }

    pub(super) fn assumed(&mut self) -> Vec<Ty> {
        let constraints: Vec<_> = self.current.givens.iter().map(|given| given.constraint).collect();
        self.ground_all(&constraints)
    }

    pub(super) fn is_given(&mut self, constraint: Ty) -> bool {
        self.find_given(constraint, false).is_some()
    }

    /// Whether evidence is at hand for anything but a call stack.
    pub(super) fn has_dictionaries(&self) -> bool {
        self.current.givens.iter().any(|given| self.environment.nature(given.constraint) != Nature::CallStack)
    }

    /// Where types are known an instance decides, if there is one.
    fn is_static(&mut self, constraint: Ty) -> bool {
        match self.environment.nature(constraint) {
            Nature::Implicit | Nature::CallStack => false,
            _ if self.environment.types.has_opaque(constraint) => false,
            Nature::Class if self.has_dictionaries() => {
                self.environment.determined_instance(constraint, &[]).is_some()
            }
            _ => true,
        }
    }
    fn find_given(&mut self, wanted: Ty, may_be_unfinished: bool) -> Option<(Var, Selections)> {
        if self.is_static(wanted) {
            return None;
        }
        self.current.givens.clone().into_iter().rev().find_map(|given| {
            let selections = match given.is_being_built {
                true => (may_be_unfinished && given.constraint == wanted).then(Vec::new),
                false => self.way_to(wanted, given.constraint, 0),
            };
            Some((given.evidence, selections?))
        })
    }

    /// The innermost selection comes first.
    fn way_to(&mut self, wanted: Ty, from: Ty, depth: usize) -> Option<Selections> {
        let from = self.ground(from);
        let name = |constraint| self.environment.types.spine(constraint).1.first().copied();
        let is_implicit = |constraint| self.environment.nature(constraint) == Nature::Implicit;
        if from == wanted || is_implicit(from) && is_implicit(wanted) && name(from) == name(wanted) {
            return Some(vec![]);
        }
        let (parts, methods) = self.layout(from);
        parts.iter().enumerate().filter(|_| depth < MAX_SUPERCLASS_DEPTH).find_map(|(at, &part)| {
            let mut selections = self.way_to(wanted, part, depth + 1)?;
            selections.push((at, parts.len() + methods.len()));
            Some(selections)
        })
    }

    /// What the record for a constraint holds.
    fn layout(&mut self, constraint: Ty) -> (Vec<Ty>, Vec<ValueId>) {
        match (self.environment.nature(constraint), self.environment.types.head(constraint)) {
            (Nature::Conjunction, _) => (self.environment.types.spine(constraint).1.to_vec(), vec![]),
            (Nature::Class, Some(class)) => {
                (self.environment.superclasses(constraint), self.environment[class].members.clone())
            }
            _ => (vec![], vec![]),
        }
    }

    fn record(&mut self, mut fields: Vec<Expr>) -> Expr {
        if fields.len() == 1 {
            return fields.remove(0);
        }
        let record = Expr::Construct(self.record_constructor(fields.len()), fields);
        self.erased(record)
    }

    fn select(&mut self, record: Expr, (position, size): (usize, usize)) -> Expr {
        if size == 1 {
            return record;
        }
        let constructor = self.record_constructor(size);
        let fields: Vec<_> = (0..size).map(|_| self.evidence_variable()).collect();
        let arm = Expr::Var(fields[position]);
        let arms = vec![(core::Pattern::Constructor(constructor, fields), arm)];
        let record = Expr::coercion(record, self.state.program.types.intern(Type::Data(constructor.data)));
        Expr::Case(Box::new(record), Box::new(Alternatives { arms, default: None }))
    }

    pub(super) fn given(&mut self, constraint: Ty) -> Option<Expr> {
        let (evidence, selections) = self.find_given(constraint, true)?;
        Some(
            selections
                .into_iter()
                .rev()
                .fold(Expr::Var(evidence), |record, selection| self.select(record, selection)),
        )
    }

    pub(super) fn evidence(&mut self, constraint: Ty) -> Expr {
        let constraint = self.ground(constraint);
        let nature = self.environment.nature(constraint);
        if !self.spend() || matches!(nature, Nature::Equality | Nature::Coercible) {
            return self.erased(Expr::Literal(Literal::Int(0)));
        }
        if let Some(given) = self.given(constraint) {
            return given;
        }
        let value = match nature {
            Nature::CallStack => self.call_stack(),
            Nature::Typeable => self.type_shape(self.environment.types.spine(constraint).1[0]),
            Nature::Conjunction => {
                let parts = self.layout(constraint).0.into_iter().map(|part| self.evidence(part)).collect();
                return self.record(parts);
            }
            _ if self.environment.types.has_opaque(constraint) => {
                let itself = self.evidence_variable();
                return letrec(vec![(itself, self.dictionary(constraint, itself))], Expr::Var(itself));
            }
            _ => return Expr::Var(self.constant_dictionary(constraint)),
        };
        self.erased(value)
    }

    fn constant_dictionary(&mut self, constraint: Ty) -> Var {
        if let Some(&known) = self.state.dictionaries.get(&constraint) {
            return known;
        }
        let global = self.evidence_variable();
        self.state.dictionaries.insert(constraint, global);
        let inside = Current { request: self.current.request, ..Current::default() };
        let outside = std::mem::replace(&mut self.current, inside);
        let dictionary = self.dictionary(constraint, global);
        self.current = outside;
        self.finished.push((global, dictionary));
        global
    }

    fn dictionary(&mut self, constraint: Ty, itself: Var) -> Expr {
        let assumed = self.assumed();
        if self.environment.nature(constraint) != Nature::Class
            || self.environment.determined_instance(constraint, &assumed).is_none()
        {
            return self.refuse_unproved(constraint);
        }
        let ((superclasses, methods), arguments) =
            (self.layout(constraint), self.environment.types.spine(constraint).1);
        // No call in the user's text stands for these.
        let was_users = std::mem::take(&mut self.current.is_users);
        let fields = self.scoped(|this| {
            this.current.givens.push(Given { constraint, evidence: itself, is_being_built: true });
            let mut fields: Vec<_> =
                superclasses.into_iter().map(|superclass| this.evidence(superclass)).collect();
            fields.extend(
                methods.into_iter().map(|method| this.scoped(|this| this.method_field(method, &arguments))),
            );
            fields
        });
        self.current.is_users = was_users;
        self.record(fields)
    }

    /// A method at opaque types for its own variables, as a function of the evidence for its own context.
    fn method_field(&mut self, method: ValueId, for_class: &[Ty]) -> Expr {
        let scheme = self.environment.scheme_of(method);
        let mut types = for_class.to_vec();
        types.extend(scheme.variables[for_class.len()..].iter().map(|_| self.new_opaque()));
        let context = self.own_context(method, &types);
        let parameters = self.assume(&context);
        let body = self.call(method, &types, None, vec![]);
        self.erased(lambdas(&parameters, body))
    }

    fn own_context(&mut self, method: ValueId, types: &[Ty]) -> Vec<Ty> {
        let scheme = self.environment.scheme_of(method);
        scheme.context[1..]
            .iter()
            .map(|&constraint| self.instantiate(constraint, &scheme.variables, types))
            .collect()
    }

    /// The constraint that a use of a method at these types needs of its class.
    pub(super) fn class_constraint(&mut self, method: ValueId, types: &[Ty]) -> Option<Ty> {
        let Source::Method { class, .. } = self.environment[method].source else { return None };
        let for_class = types.get(..self.environment[class].parameters.len())?;
        Some(self.environment.types.named(class, for_class))
    }

    pub(super) fn given_method(&mut self, method: ValueId, types: &[Ty], arguments: Vec<Expr>) -> Expr {
        let Some(constraint) = self.class_constraint(method, types) else {
            return self.refuse_unresolved(method, types);
        };
        let (dictionary, (superclasses, methods)) = (self.evidence(constraint), self.layout(constraint));
        let position = superclasses.len() + methods.iter().take_while(|&&other| other != method).count();
        let field = self.select(dictionary, (position, superclasses.len() + methods.len()));
        let (context, ty) = (self.own_context(method, types), self.type_of_value(method, types));
        let ty = self.core_type(ty);
        let function = Expr::coercion(field, self.taking_evidence(context.len(), ty));
        let is_users = self.environment.is_users(self.environment[method].module);
        self.with_evidence(&context, is_users, |_, evidence| apply(apply(function, evidence), arguments))
    }

    /// Gives `call` the evidence for each constraint. A call of one of the user's functions joins the call stack.
    pub(super) fn with_evidence(
        &mut self,
        constraints: &[Ty],
        is_users: bool,
        call: impl FnOnce(&mut Self, Vec<Expr>) -> Expr,
    ) -> Expr {
        let mut stack = None;
        let evidence = |&constraint: &Ty| {
            if self.environment.nature(constraint) != Nature::CallStack || !is_users || !self.current.is_users
            {
                return self.evidence(constraint);
            }
            let (var, _) = *stack.get_or_insert_with(|| self.deeper_call_stack());
            self.erased(Expr::Var(var))
        };
        let evidence = constraints.iter().map(evidence).collect();
        let call = call(self, evidence);
        match stack {
            // Left unevaluated, the stacks of a loop would pile up.
            Some((var, deeper)) => {
                letrec(vec![(var, deeper)], Expr::Seq(Box::new(Expr::Var(var)), Box::new(call)))
            }
            None => call,
        }
    }

    pub(super) fn base_type(&mut self, name: &str) -> Ty {
        let name = self.environment.wired_type(name);
        self.environment.types.constructor(name)
    }

    pub(super) fn base_value(&mut self, constructor: &str, fields: Vec<Expr>) -> Expr {
        let constructor: ConstructorId = self.environment.wired_constructor(constructor);
        Expr::Construct(self.constructor_ref(constructor, &[]), fields)
    }

    /// The library's `TypeShape` for a ground type.
    pub(super) fn type_shape(&mut self, ty: Ty) -> Expr {
        let (class, shape) = (self.base_type("Typeable"), self.base_type("TypeShape"));
        let constraint = self.environment.types.apply(class, ty);
        if let Some(given) = self.given(constraint) {
            return Expr::coercion(given, self.core_type(shape));
        }
        match self.environment.types.node(ty) {
            _ if !self.spend() => super::failure::placeholder(),
            Node::Apply(function, argument) => {
                let parts = vec![self.type_shape(function), self.type_shape(argument)];
                self.base_value("AppliedType", parts)
            }
            Node::Constructor(name) => {
                let parts = vec![
                    Expr::Literal(Literal::Int(self.environment.type_number(name))),
                    self.text(self.environment[name].name.as_str()),
                ];
                self.base_value("NamedType", parts)
            }
            _ => self.refuse_unproved(constraint),
        }
    }

    fn refuse_unproved(&mut self, constraint: Ty) -> Expr {
        let error = Diagnostic::error(format!("nothing provides `{}`", self.environment.show(constraint)))
            .note("its type is not known until the program runs, so a signature must ask for it");
        self.refuse(self.at_origin(error, "needed here"))
    }
}
