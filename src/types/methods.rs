//! What a method means in an instance.

use std::rc::Rc;

use super::instances::{InstanceId, Methods};
use super::{Clauses, Environment, ModuleId, Scheme, Source, Ty, Value, ValueId};
use crate::source::Span;

/// What a method means at ground types.
pub enum Implementation {
    /// This value at these type arguments.
    Value(ValueId, Vec<Ty>),
    /// The instance declared here neither defines the method nor inherits a default.
    Omitted(Span),
    NoInstance,
}

impl Environment {
    /// The value that defines a method in an instance, unless that is left to the default.
    pub(super) fn method_definition(&mut self, instance: InstanceId, method: ValueId) -> Option<ValueId> {
        if let Some(&known) = self.instances.definitions.get(&(instance, method)) {
            return known;
        }
        let clauses = match &self[instance].methods {
            Methods::Written(methods) => methods.get(&method).cloned().or_else(|| {
                let inherited = Some((
                    self.constrained_default(method)?,
                    self.types.spine(self[instance].head).1.to_vec(),
                ));
                Some(Rc::new(Clauses { inherited, ..Clauses::new(vec![], vec![]) }))
            }),
            &Methods::Derived(owner) => self.derive_method(owner, method, self[instance].span).map(Rc::new),
            Methods::Borrowed(_) => None,
        };
        let definition = clauses.map(|clauses| {
            let span = clauses.clauses.first().map_or(self[instance].span, |first| first.span);
            let module = if clauses.derived_for.is_some() { ModuleId::BASE } else { self[instance].module };
            let mut value = Value::new(self[method].name, span, module, Source::Clauses(clauses));
            value.scheme = Some(Rc::new(self.method_scheme_in(instance, method)));
            self.add_value(value)
        });
        self.instances.definitions.insert((instance, method), definition);
        definition
    }

    /// The default of a method, if it has a signature of its own.
    pub(super) fn constrained_default(&self, method: ValueId) -> Option<ValueId> {
        let Source::Method { default, .. } = self[method].source else { return None };
        default.filter(
            |&it| matches!(&self[it].source, Source::Clauses(clauses) if clauses.default_signature.is_some()),
        )
    }

    /// The instance's variables come first, then the method's own.
    fn method_scheme_in(&mut self, instance: InstanceId, method: ValueId) -> Scheme {
        let general = self.scheme_of(method);
        let arguments = self.types.spine(self[instance].head).1;
        let (parameters, own) = general.variables.split_at(arguments.len());
        let variables = self[instance].variables.clone();
        let themselves = self.types.variables(&variables);
        let mut context = self.instance_context(instance, &themselves);
        context
            .extend(general.context[1..].iter().map(|&it| self.types.substitute(it, parameters, &arguments)));
        let body = self.types.substitute(general.body, parameters, &arguments);
        Scheme { variables: [&variables, own].concat(), context, body }
    }

    /// `assumed` is what holds of the opaque types among the arguments.
    pub fn implementation(&mut self, method: ValueId, arguments: &[Ty], assumed: &[Ty]) -> Implementation {
        let default = self.default_of(method);
        let Source::Method { class, .. } = self[method].source else {
            return Implementation::Value(method, arguments.to_vec());
        };
        let (for_class, own) = arguments.split_at(self[class].parameters.len());
        let constraint = self.types.named(class, for_class);
        let Some((instance, found)) = self.determined_instance(constraint, assumed) else {
            return Implementation::NoInstance;
        };
        if let Methods::Borrowed(wrapped) = self[instance].methods {
            let mut arguments = arguments.to_vec();
            let variables = self[instance].variables.clone();
            let wrapped = self.types.substitute(wrapped, &variables, &found);
            arguments[for_class.len() - 1] = self.reduce(wrapped, &[]);
            return Implementation::Value(method, arguments);
        }
        match (self.method_definition(instance, method), default) {
            (Some(definition), _) => Implementation::Value(definition, [&found, own].concat()),
            (None, Some(default)) => Implementation::Value(default, arguments.to_vec()),
            (None, None) => Implementation::Omitted(self[instance].span),
        }
    }
}
