//! Derived `Generic` and `Data`, which describe a type to the program.

use super::build::Builder;
use crate::source::Span;
use crate::syntax::ast::{
    Associativity, Clause, ConstructorForm, Expr, ExprKind, Literal, Pattern, PatternKind,
};
use crate::types::families::Equation;
use crate::types::instances::InstanceId;
use crate::types::scope::{Entity, Lookup, Namespace, library_path};
use crate::types::{ConstructorId, Environment, ModuleId, Ty, TypeName};

const GENERICS: &str = "GHC.Generics";

/// Joins the parts into a tree, the left half no larger than the right, as GHC does.
fn balanced<T>(mut parts: Vec<T>, join: &mut impl FnMut(T, T) -> T) -> Option<T> {
    if parts.len() <= 1 {
        return parts.pop();
    }
    let right = parts.split_off(parts.len() / 2);
    let (left, right) = (balanced(parts, join)?, balanced(right, join)?);
    Some(join(left, right))
}

/// The way down such a tree to one leaf, innermost step first.
fn injections(position: usize, count: usize) -> Vec<&'static str> {
    let half = count / 2;
    match count {
        0 | 1 => vec![],
        _ if position < half => [injections(position, half), vec!["L1"]].concat(),
        _ => [injections(position - half, count - half), vec!["R1"]].concat(),
    }
}

impl Environment {
    /// A type of `GHC.Generics`, or with a tick one of its constructors.
    fn generic(&mut self, name: &str, arguments: &[Ty]) -> Ty {
        let (namespace, name) =
            name.strip_prefix('\'').map_or((Namespace::Type, name), |name| (Namespace::Value, name));
        let head =
            match self.lookup(ModuleId::BASE, namespace, &library_path(GENERICS, name, Span::default())) {
                Lookup::Found(Entity::Type(name)) => self.types.constructor(name),
                Lookup::Found(Entity::Constructor(constructor)) => self.promoted(constructor),
                _ => Ty::ERROR,
            };
        self.types.apply_all(head, arguments)
    }

    fn truth(&mut self, holds: bool) -> Ty {
        self.promoted_from_base(if holds { "True" } else { "False" })
    }

    fn with_metadata(&mut self, level: &str, constructor: &str, metadata: &[Ty], inner: Ty) -> Ty {
        let arguments = [self.generic(level, &[]), self.generic(constructor, metadata), inner];
        self.generic("M1", &arguments)
    }

    /// Adds the equation for `Rep`.
    pub(in crate::types) fn derive_representation(&mut self, instance: InstanceId, owner: TypeName) {
        let subject = self.types.spine(self[instance].head).1[0];
        let Some((_, arguments)) = self.representation(subject) else { return };
        let parts = self[owner]
            .constructors
            .clone()
            .into_iter()
            .map(|it| self.constructor_representation(it, &arguments))
            .collect();
        let sum = balanced(parts, &mut |left, right| self.generic(":+:", &[left, right]))
            .unwrap_or_else(|| self.generic("V1", &[]));
        let home = self[owner].module;
        let package = if self.is_users(home) { "main" } else { "base" };
        let [name, module, package] =
            [self[owner].name.as_str(), self[home].name.as_str(), package].map(|text| self.symbol(text));
        let metadata = [name, module, package, self.truth(self.is_newtype(owner))];
        let result = self.with_metadata("D", "'MetaData", &metadata, sum);
        let family = self.generic("Rep", &[]);
        let Some(family) = self.types.head(family) else { return };
        let (variables, arguments) =
            (self[instance].variables.clone(), self.types.named(TypeName::UNIT, &[subject]));
        self.add_equation(
            family,
            Equation {
                variables,
                arguments,
                result,
                module: self[instance].module,
                span: self[instance].span,
            },
        );
    }

    fn constructor_representation(&mut self, constructor: ConstructorId, arguments: &[Ty]) -> Ty {
        let types = self.fields_at(constructor, arguments);
        let parts = types
            .into_iter()
            .enumerate()
            .map(|(at, ty)| self.field_representation(constructor, at, ty))
            .collect();
        let product = balanced(parts, &mut |left, right| self.generic(":*:", &[left, right]))
            .unwrap_or_else(|| self.generic("U1", &[]));
        let (form, fixity) = (self[constructor].form, self[constructor].fixity);
        let fixity = if form == ConstructorForm::Infix {
            let side = match fixity.associativity {
                Associativity::Left => "'LeftAssociative",
                Associativity::Right => "'RightAssociative",
                Associativity::None => "'NotAssociative",
            };
            let parts = [self.generic(side, &[]), self.natural(&fixity.precedence.into())];
            self.generic("'InfixI", &parts)
        } else {
            self.generic("'PrefixI", &[])
        };
        let metadata = [
            self.symbol(self[constructor].name.as_str()),
            fixity,
            self.truth(form == ConstructorForm::Record),
        ];
        self.with_metadata("C", "'MetaCons", &metadata, product)
    }

    fn field_representation(&mut self, constructor: ConstructorId, at: usize, ty: Ty) -> Ty {
        let field = self[constructor].fields[at];
        let name = match field.selector {
            Some(selector) => {
                let (just, name) =
                    (self.promoted_from_base("Just"), self.symbol(self[selector].name.as_str()));
                self.types.apply(just, name)
            }
            None => self.promoted_from_base("Nothing"),
        };
        let [written, decided] = if field.is_strict {
            ["'SourceStrict", "'DecidedStrict"]
        } else {
            ["'NoSourceStrictness", "'DecidedLazy"]
        };
        let [packing, written, decided, tag] =
            ["'NoSourceUnpackedness", written, decided, "R"].map(|name| self.generic(name, &[]));
        let content = self.generic("K1", &[tag, ty]);
        self.with_metadata("S", "'MetaSel", &[name, packing, written, decided], content)
    }
}

impl Builder<'_> {
    fn library_call(&self, module: &str, name: &str, arguments: impl IntoIterator<Item = Expr>) -> Expr {
        self.apply(self.expression(ExprKind::Variable(library_path(module, name, self.span))), arguments)
    }

    /// A constructor's generic form, as an expression or a pattern.
    fn generic_form<T>(
        &self,
        constructor: ConstructorId,
        field: impl Fn(usize) -> T,
        wrap: impl Fn(&str, Vec<T>) -> T,
    ) -> T {
        let fields =
            (0..self.arity(constructor)).map(|at| wrap("M1", vec![wrap("K1", vec![field(at)])])).collect();
        let product = balanced(fields, &mut |left, right| wrap(":*:", vec![left, right]))
            .unwrap_or_else(|| wrap("U1", vec![]));
        let steps = injections(self.environment[constructor].tag as usize, self.constructors.len());
        let sum = steps.into_iter().fold(wrap("M1", vec![product]), |inner, step| wrap(step, vec![inner]));
        wrap("M1", vec![sum])
    }

    pub fn to_generic(&self) -> Vec<Clause> {
        let wrap = |name: &str, parts: Vec<Expr>| self.library_call(GENERICS, name, parts);
        self.function(
            &["x"],
            self.by_constructor("x", |it| self.generic_form(it, |at| self.field("a", at), wrap)),
        )
    }

    pub fn of_generic(&self) -> Vec<Clause> {
        let wrap = |name: &str, parts: Vec<Pattern>| {
            self.pattern(PatternKind::Constructor(library_path(GENERICS, name, self.span), parts))
        };
        let arm = |&it: &ConstructorId| {
            let fields = (0..self.arity(it)).map(|at| self.field("a", at));
            (self.generic_form(it, |at| self.binder(&format!("a{at}")), wrap), self.construct(it, fields))
        };
        self.function(&["x"], self.case(self.name("x"), self.constructors.iter().map(arm)))
    }

    pub fn data_method(&self, method: &str) -> Option<Vec<Clause>> {
        let call = |name, arguments: Vec<Expr>| self.library_call("Data.Data", name, arguments);
        let index = |it: ConstructorId| self.environment[it].tag as usize + 1;
        let bare = |it| self.call("z", [self.construct(it, [])]);
        Some(match method {
            "gfoldl" => {
                let fold = |it| {
                    (0..self.arity(it)).fold(bare(it), |rest, at| self.call("k", [rest, self.field("a", at)]))
                };
                self.function(&["k", "z", "x"], self.by_constructor("x", fold))
            }
            "gunfold" => {
                let arm = |&it: &ConstructorId| {
                    let number = self.pattern(PatternKind::Literal(Literal::Integer(index(it).into())));
                    (number, (0..self.arity(it)).fold(bare(it), |rest, _| self.call("k", [rest])))
                };
                let position = call("constrIndex", vec![self.name("c")]);
                self.function(&["k", "z", "c"], self.case(position, self.constructors.iter().map(arm)))
            }
            "toConstr" => {
                let position = self.by_constructor("x", |it| self.number(index(it)));
                self.function(
                    &["x"],
                    call("indexConstr", vec![call("dataTypeOf", vec![self.name("x")]), position]),
                )
            }
            "dataTypeOf" => {
                let constructors = self.constructors.iter().map(|&it| self.described(it)).collect();
                let name = self.string(self.environment[self.owner].name.as_str());
                self.function(
                    &["x"],
                    call("derivedDataType", vec![name, self.expression(ExprKind::List(constructors))]),
                )
            }
            _ => return None,
        })
    }

    /// `(name, (labels, is infix))`
    fn described(&self, constructor: ConstructorId) -> Expr {
        let declared = &self.environment[constructor];
        let selectors = declared.fields.iter().filter_map(|field| field.selector);
        let labels = selectors.map(|it| self.string(self.environment[it].name.as_str())).collect();
        let is_infix = self.name(if declared.form == ConstructorForm::Infix { "True" } else { "False" });
        let name = if constructor == ConstructorId::CONS { "(:)" } else { declared.name.as_str() };
        self.pair(self.string(name), self.pair(self.expression(ExprKind::List(labels)), is_infix))
    }
}
