//! Derived `Eq`, `Ord`, `Enum`, `Bounded` and `Ix`. Each method is linear in the size of the type.

use super::build::Builder;
use crate::syntax::ast::{Clause, Expr, ExprKind, Literal, PatternKind, Statement};
use crate::types::ConstructorId;

impl Builder<'_> {
    fn is_enumeration(&self) -> bool {
        self.constructors.iter().all(|&constructor| self.arity(constructor) == 0)
    }

    /// The position of a value's constructor. Its type is left to the place of use.
    fn tag(&self, subject: &str) -> Expr {
        self.by_constructor(subject, |constructor| self.number(self.environment[constructor].tag as usize))
    }

    fn tagged(&self, number: Expr, otherwise: Expr) -> Expr {
        let literal = |tag: usize| self.pattern(PatternKind::Literal(Literal::Integer(tag.into())));
        let arms =
            self.constructors.iter().enumerate().map(|(tag, &it)| (literal(tag), self.construct(it, [])));
        self.case(number, arms.chain([(self.wildcard(), otherwise)]))
    }

    /// `operator a0 b0`, `operator a1 b1` and so on.
    fn pairwise(&self, operator: &str, constructor: ConstructorId) -> Vec<Expr> {
        (0..self.arity(constructor))
            .map(|at| self.call(operator, [self.field("a", at), self.field("b", at)]))
            .collect()
    }

    pub fn equality(&self) -> Vec<Clause> {
        let body = self.by_constructor("x", |constructor| {
            let same =
                (self.unpack(constructor, "b"), self.chain("&&", self.pairwise("==", constructor), "True"));
            self.case(self.name("y"), [same, (self.wildcard(), self.name("False"))])
        });
        self.function(&["x", "y"], body)
    }

    /// As in GHC, the other operators come from `<`, which asks the last field's `<`. That shows with NaN.
    pub fn comparison(&self, method: &str) -> Option<Vec<Clause>> {
        let less = |left, right| self.call("<", [self.name(left), self.name(right)]);
        let body = match method {
            "compare" => return Some(self.lexicographic(method, "derivedThenCompare", "derivedCompareTags")),
            "<" => return Some(self.lexicographic(method, "derivedThenLess", "primIntLess")),
            ">" => less("y", "x"),
            "<=" => self.call("not", [less("y", "x")]),
            ">=" => self.call("not", [less("x", "y")]),
            _ => return None,
        };
        Some(self.function(&["x", "y"], body))
    }

    fn lexicographic(&self, of_last_fields: &str, then: &str, of_tags: &str) -> Vec<Clause> {
        let with_fields =
            self.constructors.iter().copied().filter(|&constructor| self.arity(constructor) > 0);
        let same = |constructor| {
            let mut steps = self.pairwise("compare", constructor);
            steps.pop();
            steps.extend(self.pairwise(of_last_fields, constructor).pop());
            let patterns = [self.unpack(constructor, "a"), self.unpack(constructor, "b")];
            self.clause(patterns, self.chain(then, steps, "EQ"))
        };
        let mut clauses: Vec<_> = with_fields.map(same).collect();
        clauses.extend(self.function(&["x", "y"], self.call(of_tags, [self.tag("x"), self.tag("y")])));
        clauses
    }

    pub fn enumeration(&self, method: &str) -> Option<Vec<Clause>> {
        let name = || self.string(self.environment[self.owner].name.as_str());
        let last = || self.number(self.constructors.len() - 1);
        let body = match method {
            "fromEnum" => self.tag("x"),
            "toEnum" => {
                self.tagged(self.name("x"), self.call("derivedBadTag", [name(), last(), self.name("x")]))
            }
            "succ" => self.call("derivedSucc", [name(), last(), self.name("x")]),
            "pred" => self.call("derivedPred", [name(), self.name("x")]),
            "enumFrom" => self.call("derivedEnumFrom", [last(), self.name("x")]),
            "enumFromThen" => self.call("derivedEnumFromThen", [last(), self.name("x")]),
            _ => return None,
        };
        Some(self.function(&["x"], body))
    }

    pub fn bound(&self, method: &str) -> Vec<Clause> {
        let constructor =
            self.constructors[if method == "minBound" { 0 } else { self.constructors.len() - 1 }];
        self.function(
            &[],
            self.construct(constructor, (0..self.arity(constructor)).map(|_| self.name(method))),
        )
    }

    pub fn indexing(&self, method: &str) -> Option<Vec<Clause>> {
        if self.is_enumeration() { self.enumeration_indexing(method) } else { self.product_indexing(method) }
    }

    fn enumeration_indexing(&self, method: &str) -> Option<Vec<Clause>> {
        let bounds = self.pattern(PatternKind::Tuple(vec![self.binder("l"), self.binder("u")]));
        let tags = self.call("derivedTagBounds", [self.tag("l"), self.tag("u")]);
        let clause = match method {
            "range" => {
                let constructor =
                    self.lambda(vec![self.binder("n")], self.tagged(self.name("n"), self.name("l")));
                self.clause([bounds], self.call("map", [constructor, self.call("range", [tags])]))
            }
            "index" => {
                self.clause([bounds, self.binder("x")], self.call("derivedIndex", [tags, self.tag("x")]))
            }
            "inRange" => self.clause([bounds, self.binder("x")], self.call("inRange", [tags, self.tag("x")])),
            _ => return None,
        };
        Some(vec![clause])
    }

    fn product_indexing(&self, method: &str) -> Option<Vec<Clause>> {
        let constructor = self.constructors[0];
        let fields = 0..self.arity(constructor);
        let bounds = self
            .pattern(PatternKind::Tuple(vec![self.unpack(constructor, "l"), self.unpack(constructor, "u")]));
        let bounds_of = |at| self.pair(self.field("l", at), self.field("u", at));
        let at_field = |method, at| self.call(method, [bounds_of(at), self.field("a", at)]);
        let in_range = self.chain("&&", fields.clone().map(|at| at_field("inRange", at)).collect(), "True");
        let body = match method {
            "range" => {
                let element = self.construct(constructor, fields.clone().map(|at| self.field("a", at)));
                let generators = self.binders("a", fields.len()).into_iter().zip(fields);
                let generators = generators
                    .map(|(binder, at)| Statement::Bind(binder, self.call("range", [bounds_of(at)])));
                let body = self.expression(ExprKind::Comprehension(Box::new(element), generators.collect()));
                return Some(vec![self.clause([bounds], body)]);
            }
            "index" => {
                let offset = fields.skip(1).fold(at_field("index", 0), |outer, at| {
                    let scaled = self.call("*", [outer, self.call("rangeSize", [bounds_of(at)])]);
                    self.call("+", [scaled, at_field("index", at)])
                });
                self.call("derivedChecked", [in_range, offset])
            }
            "inRange" => in_range,
            _ => return None,
        };
        Some(vec![self.clause([bounds, self.unpack(constructor, "a")], body)])
    }
}
