//! The types of data constructors. One in GADT syntax is put in the form of any other:
//! `Both :: T a -> T b -> T (a, b)` is `forall t a b. t ~ (a, b) => T a -> T b -> T t`.

use std::rc::Rc;

use super::unify::Fit;
use super::{ConstructorId, ConstructorSignature, Environment, Nature, Node, Scheme, Ty, TypeName};
use crate::source::Diagnostic;
use crate::syntax::{Extension, ast};

impl Environment {
    pub fn signature_of(&mut self, constructor: ConstructorId) -> Rc<ConstructorSignature> {
        if let Some(signature) = &self[constructor].signature {
            return signature.clone();
        }
        let (owner, syntax) = (self[constructor].owner, self[constructor].syntax.clone());
        let signature = match syntax.as_deref() {
            Some(syntax @ ast::Constructor { result: Some(result), .. }) => {
                self.signed_constructor(owner, syntax, result)
            }
            syntax => self.ordinary_constructor(owner, syntax),
        };
        let signature = self[constructor].signature.insert(Rc::new(signature)).clone();
        if let Some(syntax) = syntax.filter(|_| !self.is_plain(constructor)) {
            self.check_hiding(owner, &syntax, &signature);
        }
        signature
    }

    fn check_hiding(&mut self, owner: TypeName, syntax: &ast::Constructor, signature: &ConstructorSignature) {
        let (module, span) = (self[owner].module, syntax.name.span);
        self.need_for_context(module, &signature.scheme.context, span);
        if syntax.result.is_some() && !self[module].extensions.allows(Extension::ExistentialQuantification) {
            self.need(module, Extension::GADTs, span);
        }
        if self.is_newtype(owner) {
            let error = Diagnostic::error("a `newtype` cannot have an existential type");
            let error = match syntax.existentials.first().filter(|_| syntax.result.is_none()) {
                Some(hidden) => error.label(hidden.span, "bound by `forall` here"),
                None => error.label(span, "this hides a type or has a context"),
            };
            self.report(error.help("declare it with `data`"));
        }
    }

    fn ordinary_constructor(
        &mut self,
        owner: TypeName,
        syntax: Option<&ast::Constructor>,
    ) -> ConstructorSignature {
        let mut variables = self[owner].parameters.clone();
        let (mut context, mut fields) = (vec![], vec![]);
        if let Some(syntax) = syntax {
            let mut converter = self.converter(self[owner].module, &variables);
            variables.extend(converter.bind(syntax.existentials.iter().map(|it| it.name).collect()));
            context = converter.context(&syntax.context);
            fields = syntax.fields.iter().map(|field| converter.ty(&field.ty)).collect();
        }
        let result = self.applied_to_parameters(owner);
        let scheme = Rc::new(Scheme { variables, context, body: self.types.functions(&fields, result) });
        ConstructorSignature { scheme, fields, written: None }
    }

    fn signed_constructor(
        &mut self,
        owner: TypeName,
        syntax: &ast::Constructor,
        result: &ast::Type,
    ) -> ConstructorSignature {
        let mut converter = self.converter(self[owner].module, &[]);
        let mut names: Vec<_> = syntax.existentials.iter().map(|it| it.name).collect();
        if names.is_empty() {
            names = converter
                .unbound(syntax.context.iter().chain(syntax.fields.iter().map(|it| &it.ty)).chain([result]));
        }
        let own = converter.bind(names);
        let own_context = converter.context(&syntax.context);
        let own_fields: Vec<_> = syntax.fields.iter().map(|field| converter.ty(&field.ty)).collect();
        let built = converter.ty(result);

        let (general, parameters) = (self.applied_to_parameters(owner), self[owner].parameters.clone());
        let mut found = vec![None; parameters.len()];
        let is_own_type = self.types.head(built) == self.types.head(general);
        if (self.types.fit(general, built, &parameters, &mut found) != Fit::Certain || !is_own_type)
            && built != Ty::ERROR
        {
            let message = format!(
                "`{}` must build a `{}`, but builds a `{}`",
                syntax.name.name,
                self.show(general),
                self.show(built)
            );
            self.report(Diagnostic::error(message).label(result.span, "its result"));
        }
        let mut arguments: Vec<_> = found.into_iter().map(|ty| ty.unwrap_or(Ty::ERROR)).collect();

        // A variable that is itself an argument of the result is that parameter.
        let (mut renamed, mut renamings, mut equalities) = (vec![], vec![], vec![]);
        for (&parameter, &argument) in parameters.iter().zip(&arguments) {
            let parameter = self.types.variable(parameter);
            match self.types.node(argument) {
                Node::Variable(variable) if !renamed.contains(&variable) => {
                    renamed.push(variable);
                    renamings.push(parameter);
                }
                _ => equalities.push(self.types.named(TypeName::EQUALITY, &[parameter, argument])),
            }
        }
        let hidden: Vec<_> = own.iter().copied().filter(|variable| !renamed.contains(variable)).collect();
        arguments.extend(self.types.variables(&hidden));
        let mut rename = |&ty: &Ty| self.types.substitute(ty, &renamed, &renamings);
        let context = equalities.iter().chain(&own_context).map(&mut rename).collect();
        let fields: Vec<_> = own_fields.iter().map(&mut rename).collect();
        let scheme = Scheme {
            variables: [parameters, hidden].concat(),
            context,
            body: self.types.functions(&fields, general),
        };
        let written =
            Scheme { variables: own, context: own_context, body: self.types.functions(&own_fields, built) };
        ConstructorSignature { scheme: Rc::new(scheme), fields, written: Some((Rc::new(written), arguments)) }
    }

    /// Whether it has neither existential variables nor a context.
    pub fn is_plain(&mut self, constructor: ConstructorId) -> bool {
        let scheme = &self.signature_of(constructor).scheme;
        scheme.context.is_empty() && scheme.variables.len() == self[self[constructor].owner].parameters.len()
    }

    /// The types of a constructor's fields, given its type arguments.
    pub fn fields_at(&mut self, constructor: ConstructorId, arguments: &[Ty]) -> Vec<Ty> {
        let signature = self.signature_of(constructor);
        signature
            .fields
            .iter()
            .map(|&field| self.types.substitute(field, &signature.scheme.variables, arguments))
            .collect()
    }

    pub fn context_at(&mut self, constructor: ConstructorId, arguments: &[Ty]) -> Vec<Ty> {
        let scheme = self.signature_of(constructor).scheme.clone();
        scheme.context.iter().map(|&it| self.types.substitute(it, &scheme.variables, arguments)).collect()
    }

    /// Whether a match on it, which has been checked, shows two types to be equal.
    pub fn refines(&self, constructor: ConstructorId) -> bool {
        let context = self[constructor].signature.iter().flat_map(|signature| &signature.scheme.context);
        context.into_iter().any(|&constraint| self.nature(constraint) == Nature::Equality)
    }

    /// Whether the constructor could have built a value of its type at these arguments.
    pub fn could_build(&mut self, constructor: ConstructorId, arguments: &[Ty]) -> bool {
        let mut found = Default::default();
        self.context_at(constructor, arguments).into_iter().all(|constraint| {
            let constraint = self.reduce(constraint, &[]);
            match (self.nature(constraint), &self.types.spine(constraint).1[..]) {
                (Nature::Equality, &[left, right]) => self.types.could_be_equal(left, right, &mut found),
                _ => true,
            }
        })
    }
}
