//! Type and data families, and rewriting by the equalities that a scope assumes (Eisenberg and others,
//! *Closed type families with overlapping equations*).

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::instances::{InstanceId, Methods};
use super::scope::{Entity, Namespace};
use super::unify::Fit;
use super::{Environment, ModuleId, Node, Shape, Ty, TypeName, TypeVar};
use crate::source::words::counted;
use crate::source::{Diagnostic, Name, Span};
use crate::syntax::ast;

pub struct Family {
    pub(super) is_closed: bool,
    /// The positions of the parameters that the result determines.
    pub(super) injective: Vec<usize>,
    pub(super) class: Option<TypeName>,
}

pub struct Equation {
    pub variables: Vec<TypeVar>,
    /// `()` applied to each of them, as in `Node::Family`.
    pub arguments: Ty,
    pub result: Ty,
    pub module: ModuleId,
    pub span: Span,
}

#[derive(Default)]
pub struct Families {
    equations: FxHashMap<TypeName, Vec<Rc<Equation>>>,
    /// By the family's name, the equations that have yet to be read.
    unread: FxHashMap<Name, Vec<(ModuleId, ast::Equation)>>,
    /// For each data family, the types that its instances declare.
    representations: FxHashMap<TypeName, Vec<TypeName>>,
}

impl Families {
    pub fn postpone(&mut self, module: ModuleId, equation: ast::Equation) {
        self.unread.entry(equation.family.name).or_default().push((module, equation));
    }

    /// Forgets the equations of a module that did not compile.
    pub fn withdraw(&mut self, module: ModuleId) {
        self.equations.values_mut().for_each(|equations| equations.retain(|it| it.module != module));
    }
}

/// What is assumed equal: each rigid variable or stuck family on the left is rewritten to the right.
pub type Rewrites = [(Ty, Ty)];

impl Environment {
    pub(super) fn family(&self, name: TypeName) -> Option<Rc<Family>> {
        if let Shape::Family(family) = &self[name].shape { Some(family.clone()) } else { None }
    }

    pub(super) fn equations_of(&mut self, family: TypeName) -> Vec<Rc<Equation>> {
        let name = self[family].name;
        for (module, equation) in self.families.unread.remove(&name).unwrap_or_default() {
            self.declare_equation(module, &equation);
        }
        self.families.equations.get(&family).cloned().unwrap_or_default()
    }

    pub(super) fn read_equation(
        &mut self,
        module: ModuleId,
        family: TypeName,
        syntax: &ast::Equation,
    ) -> Option<Equation> {
        let path = &syntax.family;
        let arity = self[family].parameters.len();
        let fault = if self.family(family).is_none() {
            format!("`{}` is not a type family", path.name)
        } else if syntax.arguments.len() != arity {
            format!(
                "the type family `{}` takes {}, but has {}",
                path.name,
                counted(arity, "argument"),
                syntax.arguments.len()
            )
        } else {
            let mut converter = self.converter(module, &[]);
            let (variables, arguments) = converter.patterns(&syntax.arguments);
            let result = converter.type_or_constraint(&syntax.result);
            let (arguments, span) =
                (self.types.named(TypeName::UNIT, &arguments), path.span.to(syntax.result.span));
            if !self.types.has_family(arguments) && !self.types.is_polytype(result) {
                return Some(Equation { variables, arguments, result, module, span });
            }
            "an equation can have neither a type family on its left nor a `forall` on its right".into()
        };
        self.report(Diagnostic::error(fault).label(path.span, "in this equation"));
        None
    }

    fn declare_equation(&mut self, module: ModuleId, syntax: &ast::Equation) -> Option<TypeName> {
        let Entity::Type(family) =
            self.resolve(module, Namespace::Type, &syntax.family, std::iter::empty())?
        else {
            return None;
        };
        let equation = self.read_equation(module, family, syntax)?;
        self.add_equation(family, equation);
        Some(family)
    }

    pub(super) fn declare_type_instance(
        &mut self,
        module: ModuleId,
        syntax: &ast::Equation,
    ) -> Option<TypeName> {
        let named = self.find_type(module, &syntax.family);
        if named.and_then(|name| self.family(name)).is_some_and(|family| family.is_closed) {
            let error = Diagnostic::error(format!("the type family `{}` is closed", syntax.family.name));
            self.report(error.label(syntax.family.span, "so this cannot add an equation"));
            return None;
        }
        self.declare_equation(module, syntax)
    }

    pub(super) fn add_equation(&mut self, family: TypeName, equation: Equation) {
        if self.is_users(equation.module) && self.family(family).is_some_and(|it| !it.is_closed) {
            let earlier = self.equations_of(family);
            if let Some(rival) = earlier.iter().find(|rival| !self.are_compatible(rival, &equation)) {
                let error = Diagnostic::error(format!("two equations of `{}` conflict", self[family].name))
                    .label(equation.span, "this gives another result for the same arguments");
                let is_users = self.is_users(rival.module);
                return self.report(if is_users { error.label(rival.span, "than this") } else { error });
            }
        }
        self.families.equations.entry(family).or_default().push(Rc::new(equation));
    }

    /// Whether the equations agree wherever both apply.
    fn are_compatible(&mut self, first: &Equation, second: &Equation) -> bool {
        let mut found = FxHashMap::default();
        !self.types.could_be_equal(first.arguments, second.arguments, &mut found)
            || self.types.under(first.result, &found) == self.types.under(second.result, &found)
    }

    /// Gives an instance the equations that it does not write: a default, or those of what it borrows from.
    pub(super) fn complete_families(&mut self, instance: InstanceId, written: &[TypeName]) {
        if let (Methods::Derived(owner), Some("Generic")) =
            (&self[instance].methods, self.library_name(self[instance].class))
        {
            return self.derive_representation(instance, *owner);
        }
        let (class, module, span) = (self[instance].class, self[instance].module, self[instance].span);
        let associated = self[class]
            .bundled
            .iter()
            .filter_map(|&it| if let Entity::Type(it) = it { Some(it) } else { None });
        let families: Vec<_> =
            associated.filter(|&it| self.family(it).is_some() && !written.contains(&it)).collect();
        for family in families {
            let mut for_class = self.types.spine(self[instance].head).1;
            let parameters = self[family].parameters.clone();
            let positions: Vec<_> = parameters.iter().map(|&it| self.position_in_class(class, it)).collect();
            let own = self.types.variables(&parameters);
            let arguments = |for_class: &[Ty]| -> Vec<Ty> {
                positions
                    .iter()
                    .zip(&own)
                    .map(|(position, &own)| position.map_or(own, |at| for_class[at]))
                    .collect()
            };
            let given = arguments(&for_class);
            let result = if let (&Methods::Borrowed(wrapped), Some(last)) =
                (&self[instance].methods, for_class.last_mut())
            {
                *last = wrapped;
                Some(self.types.family(family, &arguments(&for_class)))
            } else {
                self.default_result(class, family, &given)
            };
            let Some(result) = result else { continue };
            let variables = [&self[instance].variables[..], &parameters].concat();
            let arguments = self.types.named(TypeName::UNIT, &given);
            self.add_equation(family, Equation { variables, arguments, result, module, span });
        }
    }

    fn position_in_class(&self, class: TypeName, parameter: TypeVar) -> Option<usize> {
        let name = self.types.variable_name(parameter);
        self[class].parameters.iter().position(|&it| self.types.variable_name(it) == name)
    }

    fn default_result(&mut self, class: TypeName, family: TypeName, arguments: &[Ty]) -> Option<Ty> {
        let declared = self.class(class)?;
        let syntax = declared.default_equations.iter().find(|it| it.family.name == self[family].name)?;
        let default = self.read_equation(self[class].module, family, syntax)?;
        let arguments = self.types.named(TypeName::UNIT, arguments);
        self.apply_equation(&default, arguments)
    }

    fn apply_equation(&mut self, equation: &Equation, arguments: Ty) -> Option<Ty> {
        let mut found = vec![None; equation.variables.len()];
        if self.types.fit(equation.arguments, arguments, &equation.variables, &mut found) != Fit::Certain {
            return None;
        }
        let found: Vec<_> = found.into_iter().map(|ty| ty.unwrap_or(Ty::ERROR)).collect();
        Some(self.types.substitute(equation.result, &equation.variables, &found))
    }

    /// One step, at arguments that are reduced already.
    fn step(&mut self, name: TypeName, arguments: Ty) -> Option<Ty> {
        let family = self.family(name)?;
        if let Some(computed) = self.compute(name, arguments) {
            return Some(computed);
        }
        if let Some(class) = family.class.filter(|&class| !self.is_users(self[class].module)) {
            // The library's instances are read on demand, and their equations with them.
            let heads: Vec<_> = self.types.spine(arguments).1.iter().map(|&it| self.types.head(it)).collect();
            heads.into_iter().chain([None]).for_each(|head| drop(self.instances_under((class, head))));
        }
        let equations = self.equations_of(name);
        equations.iter().enumerate().find_map(|(at, equation)| {
            let result = self.apply_equation(equation, arguments)?;
            let mut is_in_the_way = |earlier: &Rc<Equation>| {
                self.types.could_be_equal(earlier.arguments, arguments, &mut FxHashMap::default())
                    && !self.are_compatible(earlier, equation)
            };
            (!family.is_closed || !equations[..at].iter().any(&mut is_in_the_way)).then_some(result)
        })
    }

    /// The type with its families reduced as far as they go, and the rewrites applied.
    pub fn reduce(&mut self, ty: Ty, rewrites: &Rewrites) -> Ty {
        let ty = self.types.resolve(ty);
        if self.types.is_ground(ty) {
            return ty;
        }
        if !self.types.enter() {
            return Ty::ERROR;
        }
        let (rebuilt, next) = match self.types.node(ty) {
            Node::Apply(function, argument) => {
                let (function, argument) = (self.reduce(function, rewrites), self.reduce(argument, rewrites));
                (self.types.apply(function, argument), None)
            }
            Node::Family(name, arguments) => {
                let arguments = self.reduce(arguments, rewrites);
                (self.types.intern(Node::Family(name, arguments)), self.step(name, arguments))
            }
            _ => (ty, None),
        };
        let next = next.or_else(|| rewrites.iter().find(|&&(from, _)| from == rebuilt).map(|&(_, to)| to));
        let reduced = next.map_or(rebuilt, |next| self.reduce(next, rewrites));
        self.types.leave();
        reduced
    }

    /// Adds the rewrites that make two types equal. False if nothing could.
    pub fn assume_equal(&mut self, left: Ty, right: Ty, rewrites: &mut Vec<(Ty, Ty)>) -> bool {
        let (left, right) = (self.reduce(left, rewrites), self.reduce(right, rewrites));
        // The later of two variables gives way, so that what is known outside a match keeps its name.
        let rank = |this: &mut Self, ty: Ty| match this.types.node(ty) {
            Node::Family(..) => Some((1, this.types.size(ty) as u32)),
            Node::Variable(variable) => Some((0, this.types.variable_state(variable).level)),
            Node::Opaque(number) => Some((0, number)),
            _ => None,
        };
        let (from, to) = match (self.types.node(left), self.types.node(right)) {
            _ if left == right => return true,
            (Node::Error, _) | (_, Node::Error) => return true,
            (Node::Apply(left_function, left), Node::Apply(right_function, right)) => {
                return self.assume_equal(left_function, right_function, rewrites)
                    && self.assume_equal(left, right, rewrites);
            }
            // Nothing is known of an unknown, so it is made to be what is assumed, where it can be.
            (Node::Unknown(_), _) | (_, Node::Unknown(_)) if self.types.unify(left, right).is_ok() => {
                return true;
            }
            _ if rank(self, left) < rank(self, right) => (right, left),
            _ if rank(self, left).is_some() => (left, right),
            (Node::Unknown(_), _) | (_, Node::Unknown(_)) => return true,
            _ => return false,
        };
        if self.types.occurs(from, to) {
            return self.types.has_family(to);
        }
        let stale: Vec<_> =
            rewrites.iter().copied().filter(|&(earlier, _)| self.types.occurs(from, earlier)).collect();
        rewrites.push((from, to));
        stale.into_iter().all(|(earlier, to)| self.assume_equal(earlier, to, rewrites))
    }

    /// Makes the type that a `data instance` declares known to its family.
    pub(super) fn link_representation(&mut self, name: TypeName) {
        let (head, span) = (self.applied_to_parameters(name), self[name].span);
        let Some(family) = self.types.head(head) else { return };
        if !matches!(self[family].shape, Shape::DataFamily) {
            let error = Diagnostic::error(format!("`{}` is not a data family", self[name].name));
            return self.report(error.label(span, "so it can have no instance"));
        }
        for rival in self.families.representations.get(&family).cloned().unwrap_or_default() {
            let other = self.applied_to_parameters(rival);
            if self.types.could_be_equal(head, other, &mut FxHashMap::default()) {
                let error = Diagnostic::error(format!("two instances of `{}` overlap", self[family].name));
                self.report(error.label(span, "this one").label(self[rival].span, "and this one"));
            }
        }
        self.families.representations.entry(family).or_default().push(name);
        let constructors = self[name].constructors.iter().copied().map(Entity::Constructor);
        let members: Vec<_> =
            constructors.chain(self[name].members.iter().copied().map(Entity::Value)).collect();
        self[family].bundled.extend(members);
    }

    /// The declaration that gives a type its constructors, and the arguments that the type has for it.
    pub fn representation(&mut self, ty: Ty) -> Option<(TypeName, Vec<Ty>)> {
        let (Node::Constructor(name), arguments) = self.types.spine(ty) else { return None };
        if !matches!(self[name].shape, Shape::DataFamily) {
            return Some((name, arguments.into_iter().take(self[name].parameters.len()).collect()));
        }
        self.families.representations.get(&name).cloned()?.into_iter().find_map(|instance| {
            let (mut head, mut parameters) =
                (self.applied_to_parameters(instance), self[instance].parameters.clone());
            while self.types.spine(head).1.len() > arguments.len() {
                let Node::Apply(function, last) = self.types.node(head) else { break };
                parameters.pop_if(|&mut it| self.types.node(last) == Node::Variable(it))?;
                head = function;
            }
            let mut found = vec![None; parameters.len()];
            let fits = self.types.fit(head, ty, &parameters, &mut found) == Fit::Certain;
            Some((instance, found.into_iter().collect::<Option<_>>().filter(|_| fits)?))
        })
    }
}
