//! Declarations as text, for `:type`, `:info` and `:browse`.

use super::instances::InstanceId;
use super::prompt::is_internal;
use super::scope::{Entity, Lookup, Namespace};
use super::show::{is_symbolic, prefix_form};
use super::synonyms::Part;
use super::{
    ConstructorId, DEFAULT_FIXITY, Environment, ModuleId, Scheme, Shape, Source, Ty, TypeName, ValueId,
};
use crate::source::{Name, Sources, Span};
use crate::syntax::ast::{Associativity, ConstructorForm, Fixity, Path};

impl Environment {
    /// The type of a variable as it was declared, with its own names for type variables.
    pub fn declared_type(&mut self, scope: ModuleId, path: &Path) -> Option<String> {
        let scheme = match self.lookup(scope, Namespace::Value, path) {
            Lookup::Found(Entity::Value(value)) => self.scheme_of(value),
            Lookup::Found(Entity::Constructor(constructor)) => self.constructor_scheme(constructor),
            _ => return None,
        };
        Some(self.show_scheme(&scheme))
    }

    /// All that goes by the name. Where there is nothing, it reports why.
    pub fn describe(&mut self, scope: ModuleId, path: &Path, sources: &Sources) -> String {
        let found = |namespace| match self.lookup(scope, namespace, path) {
            Lookup::Found(entity) => Some(entity),
            _ => None,
        };
        let mut entities: Vec<Entity> =
            [Namespace::Type, Namespace::Value].into_iter().filter_map(found).collect();
        if let [Entity::Type(name), Entity::Constructor(constructor)] = entities[..]
            && self[constructor].owner == name
        {
            entities.pop();
        }
        if entities.is_empty() {
            self.resolve(scope, Namespace::Value, path, std::iter::empty());
            self.unresolved.clear();
        }
        let mut text = String::new();
        for entity in entities {
            text += &self.declaration(entity);
            text += &match entity {
                Entity::Value(value) => fixity_line(self[value].name, self[value].fixity),
                Entity::Constructor(constructor) => {
                    fixity_line(self[constructor].name, self[constructor].fixity)
                }
                Entity::Type(name) => self.instance_lines(name, scope),
            };
            text += &origin_line(self.span_of(entity), sources);
        }
        text
    }

    /// What the scope defines, in the order of definition, or else what its one import offers, by name.
    pub fn browse(&mut self, scope: ModuleId, is_import: bool) -> String {
        let names = match self[scope].imports.first().filter(|_| is_import) {
            Some(import) => import.names.clone(),
            None => self[scope].own.clone(),
        };
        let is_listed =
            |name: TypeName| names.get(&(Namespace::Type, self[name].name)) == Some(&Entity::Type(name));
        let is_shown_with_owner = |entity: Entity| match entity {
            Entity::Constructor(constructor) => {
                !self.is_synonym(constructor) && is_listed(self[constructor].owner)
            }
            Entity::Value(value) => {
                matches!(self[value].source, Source::Method { class, .. } if is_listed(class))
            }
            Entity::Type(_) => false,
        };
        let mut listed: Vec<(Name, Entity)> = names.iter().map(|(key, &entity)| (key.1, entity)).collect();
        listed.retain(|&(name, entity)| !is_internal(name.as_str()) && !is_shown_with_owner(entity));
        listed.sort_by_key(|&(name, entity)| ((!is_import).then(|| self.span_of(entity)), name));
        listed.into_iter().map(|(_, entity)| self.lone_declaration(entity)).collect()
    }

    fn declaration(&mut self, entity: Entity) -> String {
        match entity {
            Entity::Value(value) => match self[value].source {
                Source::Method { class, .. } => {
                    format!("{} where\n  …\n{}", self.class_head(class), self.method_line(value))
                }
                _ => self.lone_declaration(entity),
            },
            Entity::Constructor(constructor) if self.is_synonym(constructor) => self.lone_declaration(entity),
            Entity::Constructor(constructor) => {
                self.type_declaration(self[constructor].owner) + &self.lone_declaration(entity)
            }
            Entity::Type(_) => self.lone_declaration(entity),
        }
    }

    fn lone_declaration(&mut self, entity: Entity) -> String {
        match entity {
            Entity::Value(value) => self.show_signature(value) + "\n",
            Entity::Constructor(constructor) => {
                let scheme = self.constructor_scheme(constructor);
                let keyword = if self.is_synonym(constructor) { "pattern " } else { "" };
                format!("{keyword}{} :: {}\n", prefix_form(self[constructor].name), self.show_scheme(&scheme))
            }
            Entity::Type(name) => self.type_declaration(name),
        }
    }

    /// As it was written. A synonym that can only be matched has the type of what it matches.
    fn constructor_scheme(&mut self, constructor: ConstructorId) -> std::rc::Rc<Scheme> {
        let signature = self.signature_of(constructor);
        if let Some(builder) = self.synonym_part(constructor, Part::Builder) {
            return self.scheme_of(builder);
        }
        let Some(matcher) = self.synonym_part(constructor, Part::Matcher) else {
            return signature.written.as_ref().map_or(&signature.scheme, |(written, _)| written).clone();
        };
        let matcher = self.scheme_of(matcher);
        let Some((subject, holder)) = self.types.as_function(matcher.body) else { return matcher };
        let fields = self.fields_at(constructor, &self.types.spine(holder).1);
        Scheme { body: self.types.functions(&fields, subject), ..Scheme::clone(&matcher) }.into()
    }

    fn type_declaration(&mut self, name: TypeName) -> String {
        let applied = self.applied_to_parameters(name);
        let head = self.show(applied);
        let keyword = match self[name].shape.clone() {
            Shape::Class(_) => {
                let methods: String =
                    self[name].members.clone().into_iter().map(|it| self.method_line(it)).collect();
                return format!(
                    "{}{}\n{methods}",
                    self.class_head(name),
                    if methods.is_empty() { "" } else { " where" }
                );
            }
            Shape::Synonym(body, _) => {
                let parameters = self[name].parameters.clone();
                let body = self.converter(self[name].module, &parameters).type_or_constraint(&body);
                let body = if head == "String" { self.show_representation(body) } else { self.show(body) };
                return format!("type {head} = {body}\n");
            }
            Shape::Family(_) => "type family",
            Shape::DataFamily => "data family",
            Shape::Newtype => "newtype",
            Shape::Data | Shape::Primitive => "data",
        };
        let declared = self[name].constructors.clone();
        if declared.iter().any(|&it| self.signature_of(it).written.is_some()) {
            let line = |it| format!("  {}", self.lone_declaration(Entity::Constructor(it)));
            return format!("{keyword} {head} where\n{}", declared.into_iter().map(line).collect::<String>());
        }
        let constructors: Vec<_> = declared.into_iter().map(|it| self.constructor_text(it)).collect();
        let equals = if constructors.is_empty() { "" } else { " = " };
        format!("{keyword} {head}{equals}{}\n", constructors.join(" | "))
    }

    fn constructor_text(&mut self, id: ConstructorId) -> String {
        let (signature, constructor) = (self.signature_of(id), &self[id]);
        let hidden = &signature.scheme.variables[self[constructor.owner].parameters.len()..];
        let hidden: Vec<_> =
            hidden.iter().map(|&variable| self.types.variable_name(variable).as_str()).collect();
        let quantifier =
            if hidden.is_empty() { String::new() } else { format!("forall {}. ", hidden.join(" ")) };
        let field = |(field, &ty): (&super::Field, &Ty)| {
            let (bang, ty) = (if field.is_strict { "!" } else { "" }, self.show(ty));
            let is_atom = !ty.contains(' ') || ty.starts_with(['(', '[']) && !ty.contains("->");
            match field.selector {
                Some(selector) if is_atom || bang.is_empty() => {
                    format!("{} :: {bang}{ty}", self[selector].name)
                }
                Some(selector) => format!("{} :: {bang}({ty})", self[selector].name),
                None if is_atom => format!("{bang}{ty}"),
                None => format!("{bang}({ty})"),
            }
        };
        let fields: Vec<_> = constructor.fields.iter().zip(&signature.fields).map(field).collect();
        let name = constructor.name.as_str();
        let body = match &fields[..] {
            _ if constructor.form == ConstructorForm::Record => format!("{name} {{{}}}", fields.join(", ")),
            [left, right] if is_symbolic(name) => format!("{left} {name} {right}"),
            _ => [vec![prefix_form(name)], fields].concat().join(" "),
        };
        format!("{quantifier}{}{body}", self.context_text(&signature.scheme.context))
    }

    fn context_text(&self, context: &[Ty]) -> String {
        let constraints: Vec<_> = context.iter().map(|&constraint| self.show(constraint)).collect();
        match &constraints[..] {
            [] => String::new(),
            [only] => format!("{only} => "),
            _ => format!("({}) => ", constraints.join(", ")),
        }
    }

    fn class_head(&mut self, class: TypeName) -> String {
        let body = self.applied_to_parameters(class);
        let context = self.superclasses(body);
        format!("class {}{}", self.context_text(&context), self.show(body))
    }

    fn method_line(&mut self, method: ValueId) -> String {
        let scheme = self.scheme_of(method);
        let own =
            Scheme { context: scheme.context.iter().skip(1).copied().collect(), ..Scheme::clone(&scheme) };
        format!("  {} :: {}\n", prefix_form(self[method].name), self.show_scheme(&own))
    }

    /// The instances of a class or at a type, where the other of the two is in scope.
    fn instance_lines(&mut self, name: TypeName, scope: ModuleId) -> String {
        let is_class = self.class(name).is_some();
        let is_visible = |&other: &TypeName| {
            let path = Path { qualifier: None, name: self[other].name, span: Span::default() };
            matches!(self.lookup(scope, Namespace::Type, &path), Lookup::Found(Entity::Type(found)) if found == other)
                && self.class(other).is_some() != is_class
                && self[other].parameters.len() <= LARGEST_TUPLE_LISTED
        };
        let others = (0..self.definitions.len() as u32).map(TypeName).filter(is_visible);
        let mut keys: Vec<_> =
            others.map(|other| if is_class { (name, Some(other)) } else { (other, Some(name)) }).collect();
        keys.extend(is_class.then_some((name, None)));
        let instances: Vec<_> = keys.into_iter().flat_map(|key| self.instances_under(key)).collect();
        let line = |instance: InstanceId| {
            let variables = self[instance].variables.clone();
            let themselves = self.types.variables(&variables);
            let context = self.instance_context(instance, &themselves);
            format!("instance {}{}\n", self.context_text(&context), self.show(self[instance].head))
        };
        instances.into_iter().map(line).collect()
    }
}

const LARGEST_TUPLE_LISTED: usize = 3;

fn fixity_line(name: Name, fixity: Fixity) -> String {
    let keyword = match fixity.associativity {
        _ if fixity == DEFAULT_FIXITY => return String::new(),
        Associativity::Left => "infixl",
        Associativity::Right => "infixr",
        Associativity::None => "infix",
    };
    let quote = if is_symbolic(name.as_str()) { "" } else { "`" };
    format!("{keyword} {} {quote}{name}{quote}\n", fixity.precedence)
}

fn origin_line(span: Span, sources: &Sources) -> String {
    if !sources.is_users(span) {
        return String::new();
    }
    format!("-- defined at {}:{}\n", sources.file_name(span), sources.position(span).line)
}
