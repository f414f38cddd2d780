//! Derived `Functor`, `Foldable` and `Traversable`, by where the last parameter stands in each field.

use rustc_hash::FxHashMap;

use super::build::Builder;
use crate::syntax::ast::{Clause, Expr, ExprKind, Pattern, PatternKind};
use crate::types::{ConstructorId, Environment, Node, Ty, TypeName, TypeVar};

/// Where the elements are in a type.
enum Place {
    Nowhere,
    Here,
    Tuple(Vec<Place>),
    /// In the last argument of this container.
    Inside(Ty, Box<Place>),
    /// In the parameter, whose variance is the opposite, and the result.
    Function(Box<Place>, Box<Place>),
}

impl Place {
    fn visit(&self, visit: &mut impl FnMut(&Place)) {
        visit(self);
        match self {
            Place::Nowhere | Place::Here => {}
            Place::Tuple(components) => components.iter().for_each(|component| component.visit(visit)),
            Place::Inside(_, inner) => inner.visit(visit),
            Place::Function(parameter, result) => {
                [parameter, result].iter().for_each(|part| part.visit(visit))
            }
        }
    }
}

impl Environment {
    fn place(&mut self, ty: Ty, element: TypeVar, is_covariant: bool) -> Option<Place> {
        let element_node = Node::Variable(element);
        if !self.types.leaves(ty).contains(&element_node) {
            return Some(Place::Nowhere);
        }
        if self.types.is_polytype(ty) {
            let body = self.types.open_as_scheme(ty, 0).body;
            return self.place(body, element, is_covariant);
        }
        if let Some((parameter, result)) = self.types.as_function(ty) {
            let parameter = self.place(parameter, element, !is_covariant)?;
            return Some(Place::Function(
                Box::new(parameter),
                Box::new(self.place(result, element, is_covariant)?),
            ));
        }
        if self.types.head(ty).is_some_and(TypeName::is_tuple) {
            let components =
                self.types.spine(ty).1.into_iter().map(|it| self.place(it, element, is_covariant));
            return Some(Place::Tuple(components.collect::<Option<_>>()?));
        }
        match self.types.node(ty) {
            Node::Apply(container, _) if self.types.leaves(container).contains(&element_node) => None,
            Node::Apply(container, last) => {
                Some(Place::Inside(container, Box::new(self.place(last, element, is_covariant)?)))
            }
            Node::Family(..) => None,
            _ => is_covariant.then_some(Place::Here),
        }
    }

    fn places(&mut self, constructor: ConstructorId) -> Option<Vec<Place>> {
        let element = *self[self[constructor].owner].parameters.last()?;
        self.signature_of(constructor).fields.iter().map(|&field| self.place(field, element, true)).collect()
    }

    pub(super) fn is_container(&mut self, owner: TypeName, allows_functions: bool) -> bool {
        self[owner].constructors.clone().into_iter().all(|constructor| {
            let Some(places) = self.places(constructor) else { return false };
            let mut has_function = false;
            Place::Tuple(places).visit(&mut |place| has_function |= matches!(place, Place::Function(..)));
            allows_functions || !has_function
        })
    }

    /// The containers in these fields that hold elements, and so must be in the class too.
    pub(super) fn inner_containers(&mut self, fields: Vec<Ty>, element: TypeVar) -> Vec<Ty> {
        let mut containers = vec![];
        for place in fields.into_iter().filter_map(|field| self.place(field, element, true)) {
            place.visit(&mut |place| {
                if let Place::Inside(container, _) = place {
                    containers.push(*container);
                }
            });
        }
        containers
    }
}

impl Builder<'_> {
    fn over_places(
        &mut self,
        parameters: &[&str],
        arm: impl Fn(&Self, ConstructorId, &[Place]) -> Expr,
    ) -> Vec<Clause> {
        let places =
            self.constructors.iter().map(|&it| (it, self.environment.places(it).unwrap_or_default()));
        let places: FxHashMap<_, _> = places.collect();
        self.function(
            parameters,
            self.by_constructor("x", |constructor| arm(self, constructor, &places[&constructor])),
        )
    }

    fn components(&self, count: usize) -> Pattern {
        self.pattern(PatternKind::Tuple(self.binders("a", count)))
    }

    fn tuple(&self, components: Vec<Expr>) -> Expr {
        self.expression(ExprKind::Tuple(components.into_iter().map(Some).collect()))
    }

    pub fn mapping(&mut self) -> Vec<Clause> {
        self.over_places(&["f", "x"], |this, constructor, places| {
            this.construct(constructor, this.mapped_fields(places))
        })
    }

    fn mapped_fields(&self, places: &[Place]) -> Vec<Expr> {
        places.iter().enumerate().map(|(at, place)| self.mapped(place, self.field("a", at))).collect()
    }

    fn mapped(&self, place: &Place, value: Expr) -> Expr {
        let mapper = |place| self.lambda(vec![self.binder("y")], self.mapped(place, self.name("y")));
        match place {
            Place::Nowhere => value,
            Place::Here => self.call("f", [value]),
            Place::Tuple(places) => {
                self.case(value, [(self.components(places.len()), self.tuple(self.mapped_fields(places)))])
            }
            Place::Inside(_, inner) => self.call("fmap", [mapper(inner), value]),
            Place::Function(parameter, result) => {
                self.call(".", [mapper(result), self.call(".", [value, mapper(parameter)])])
            }
        }
    }

    pub fn folding(&mut self) -> Vec<Clause> {
        self.over_places(&["f", "z", "x"], |this, _, places| this.folded_fields(places))
    }

    /// Folds the fields onto `z`.
    fn folded_fields(&self, places: &[Place]) -> Expr {
        places.iter().enumerate().rev().fold(self.name("z"), |rest, (at, place)| match place {
            Place::Nowhere => rest,
            _ => self.apply(self.folder(place), [self.field("a", at), rest]),
        })
    }

    fn folder(&self, place: &Place) -> Expr {
        match place {
            Place::Tuple(places) => {
                self.lambda(vec![self.components(places.len()), self.binder("z")], self.folded_fields(places))
            }
            Place::Inside(_, inner) => {
                let body = self.call("foldr", [self.folder(inner), self.name("z"), self.name("y")]);
                self.lambda(vec![self.binder("y"), self.binder("z")], body)
            }
            _ => self.name("f"),
        }
    }

    /// `foldMap`, through which a lazy `foldl` starts at the right.
    pub fn summing(&mut self) -> Vec<Clause> {
        self.over_places(&["f", "x"], |this, _, places| this.summed_fields(places))
    }

    fn summed_fields(&self, places: &[Place]) -> Expr {
        let visited = places.iter().enumerate().filter(|(_, place)| !matches!(place, Place::Nowhere));
        let parts = visited.map(|(at, place)| self.apply(self.summer(place), [self.field("a", at)]));
        self.chain("mappend", parts.collect(), "mempty")
    }

    fn summer(&self, place: &Place) -> Expr {
        match place {
            Place::Tuple(places) => {
                self.lambda(vec![self.components(places.len())], self.summed_fields(places))
            }
            Place::Inside(_, inner) => self.call("foldMap", [self.summer(inner)]),
            _ => self.name("f"),
        }
    }

    pub fn traversal(&mut self) -> Vec<Clause> {
        self.over_places(&["f", "x"], |this, constructor, places| {
            this.traversed_fields(places, |fields| this.construct(constructor, fields))
        })
    }

    fn traversed_fields(&self, places: &[Place], rebuild: impl FnOnce(Vec<Expr>) -> Expr) -> Expr {
        let rebuilt = rebuild((0..places.len()).map(|at| self.field("a", at)).collect());
        let visited: Vec<_> = (0..places.len()).filter(|&at| !matches!(places[at], Place::Nowhere)).collect();
        let mut actions =
            visited.iter().map(|&at| self.apply(self.traverser(&places[at]), [self.field("a", at)]));
        let Some(first) = actions.next() else { return self.call("pure", [rebuilt]) };
        let rebuilder =
            self.lambda(visited.iter().map(|at| self.binder(&format!("a{at}"))).collect(), rebuilt);
        actions.fold(self.call("fmap", [rebuilder, first]), |earlier, action| {
            self.call("<*>", [earlier, action])
        })
    }

    fn traverser(&self, place: &Place) -> Expr {
        match place {
            Place::Tuple(places) => self.lambda(
                vec![self.components(places.len())],
                self.traversed_fields(places, |it| self.tuple(it)),
            ),
            Place::Inside(_, inner) => self.call("traverse", [self.traverser(inner)]),
            _ => self.name("f"),
        }
    }
}
