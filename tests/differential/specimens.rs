//! Writes instances of `Specimen` for the types that have none in `haskell/`.

use std::collections::{BTreeMap, BTreeSet};

use crate::catalogue::{Catalogue, SPECIMEN, is_constructor, unqualified};
use crate::subjects::CONVERSIONS;
use crate::ty::{Qualified, Ty};

const LARGEST_TUPLE: usize = 15;

/// By type constructor.
pub struct Specimens(BTreeMap<String, Written>);

struct Written {
    source: String,
    /// The types whose instances it uses.
    parts: Vec<Ty>,
}

struct Recipe {
    subject: Ty,
    context: Vec<Ty>,
    parts: Vec<Ty>,
    methods: String,
}

impl Specimens {
    pub fn add_to(catalogue: &mut Catalogue) -> Specimens {
        let existing = catalogue.instances_of(SPECIMEN).iter().filter_map(|it| it.body.spine().1[0].head());
        let existing: BTreeSet<_> = existing.collect();
        let lacking = catalogue.types.keys().filter(|name| !existing.contains(name.as_str()));
        let recipes = lacking.filter_map(|name| {
            by_constructors(catalogue, name)
                .or_else(|| by_conversion(catalogue, name))
                .or_else(|| whole_number(catalogue, name))
        });
        let recipes: Vec<_> = recipes.chain((3..=LARGEST_TUPLE).map(tuple)).collect();
        Specimens(recipes.into_iter().filter_map(|recipe| declare(recipe, catalogue)).collect())
    }

    /// One line for each instance that these types need.
    pub fn needed_by<'s>(&'s self, types: impl Iterator<Item = &'s Ty>) -> Vec<&'s str> {
        let mut waiting: Vec<_> = types.flat_map(Ty::constructors).collect();
        let mut needed = BTreeMap::new();
        while let Some(name) = waiting.pop() {
            if let Some(written) = self.0.get(name)
                && needed.insert(name, written.source.as_str()).is_none()
            {
                waiting.extend(written.parts.iter().flat_map(Ty::constructors));
            }
        }
        needed.into_values().collect()
    }
}

fn declare(recipe: Recipe, catalogue: &mut Catalogue) -> Option<(String, Written)> {
    let Recipe { subject, mut context, parts, methods } = recipe;
    let open: BTreeSet<_> = parts.iter().flat_map(open_parts).collect();
    context.extend(open.into_iter().map(|part| Ty::named(SPECIMEN, [part.clone()])));
    let constraints = context.iter().map(|it| catalogue.write(it)).collect::<Option<Vec<_>>>()?.join(", ");
    let source =
        format!("instance ({constraints}) => Specimen {} where {{ {methods} }}", catalogue.write(&subject)?);
    let name = subject.head()?.to_string();
    let instance = Qualified { context, body: Ty::named(SPECIMEN, [subject]) };
    catalogue.instances.entry(SPECIMEN.into()).or_default().push(instance);
    Some((name, Written { source, parts }))
}

/// The largest parts that a variable heads.
fn open_parts(ty: &Ty) -> Vec<&Ty> {
    if ty.head().is_none() { vec![ty] } else { ty.spine().1.into_iter().flat_map(open_parts).collect() }
}

fn by_constructors(catalogue: &Catalogue, name: &str) -> Option<Recipe> {
    let constructors =
        catalogue.values.iter().filter(|(it, _)| is_constructor(it)).filter_map(|(it, value)| {
            let (fields, result) = value.ty.as_ref()?.body.parameters_and_result();
            (result.head() == Some(name)).then(|| (catalogue.spell_value(it), fields, result))
        });
    let constructors: Vec<_> = constructors.collect();
    Some(algebraic(
        constructors.first()?.2.clone(),
        constructors.iter().map(|(it, fields, _)| (it.as_str(), &fields[..])),
    ))
}

fn tuple(size: usize) -> Recipe {
    let components: Vec<_> = (0..size).map(|at| Ty::Variable(format!("a{at}").into())).collect();
    let subject = Ty::tuple(components.clone());
    let fields: Vec<_> = components.iter().collect();
    algebraic(subject.clone(), subject.head().map(|name| (name, &fields[..])).into_iter())
}

fn algebraic<'t>(subject: Ty, constructors: impl Iterator<Item = (&'t str, &'t [&'t Ty])>) -> Recipe {
    let (mut made, mut viewed, mut parts) = (vec![], vec![], vec![]);
    for (name, fields) in constructors {
        let each = |text: fn(usize) -> String| (0..fields.len()).map(text).collect::<Vec<_>>();
        made.push(format!("{name} {}", each(|at| format!("(sample {at} s)")).join(" ")));
        viewed.push(format!(
            "view s ({name} {}) = constructor {:?} [{}]",
            each(|at| format!("x{at}")).join(" "),
            unqualified(name),
            each(|at| format!("view s x{at}")).join(", ")
        ));
        parts.extend(fields.iter().copied().cloned());
    }
    let methods = format!("make s = oneOf s [{}]; {}", made.join(", "), viewed.join("; "));
    Recipe { subject, context: vec![], parts, methods }
}

fn by_conversion(catalogue: &Catalogue, name: &str) -> Option<Recipe> {
    let exports = catalogue.exports.iter().filter(|exports| exports.types.iter().any(|it| it == name));
    exports.flat_map(|exports| CONVERSIONS.iter().map(move |pair| (exports, pair))).find_map(
        |(exports, (from, to))| {
            let exported = |wanted: &str| exports.values.iter().find(|it| unqualified(it) == wanted);
            let (from, to) = (exported(from)?, exported(to)?);
            let builder = catalogue.values[from].ty.as_ref()?;
            let (parts, subject) = builder.body.parameters_and_result();
            let (from, to) = (catalogue.spell_value(from), catalogue.spell_value(to));
            (subject.head() == Some(name)).then(|| Recipe {
                subject: subject.clone(),
                context: builder.context.clone(),
                parts: parts.into_iter().cloned().collect(),
                methods: format!("make s = {from} (contents s); view s x = view s ({to} x)"),
            })
        },
    )
}

fn whole_number(catalogue: &Catalogue, name: &str) -> Option<Recipe> {
    let (class, subject) = (catalogue.type_spelt("Prelude.Integral")?, Ty::named(name, []));
    let is_integral = catalogue.instances_of(class).iter().any(|it| it.body.spine().1 == [&subject]);
    let methods = "make = wholeNumber; view = shown".into();
    is_integral.then_some(Recipe { subject, context: vec![], parts: vec![], methods })
}
