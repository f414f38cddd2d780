//! What GHC's modules export, from `:browse!` and `:info!`.
//!
//! `ghci` prints each name with the module that defines it, which is its identity here. Its *home* is
//! the first of `MODULES` that exports it, and programs reach it through that.

use std::collections::{BTreeMap, BTreeSet};
use std::io;
use std::rc::Rc;

use crate::subjects::MODULES;
use crate::tools::Tools;
use crate::ty::{self, Bindings, Qualified, Ty};

pub const SPECIMEN: &str = "Specimen.Specimen";
pub const ITEM: &str = "Specimen.Item";

#[derive(Default)]
pub struct Catalogue {
    /// For each of `MODULES`.
    pub exports: Vec<Exports>,
    pub values: BTreeMap<String, Value>,
    /// The home of each type and class.
    pub types: BTreeMap<String, usize>,
    /// By class.
    pub instances: BTreeMap<String, Vec<Qualified>>,
    synonyms: BTreeMap<String, (Vec<Ty>, Ty)>,
}

#[derive(Default)]
pub struct Exports {
    pub values: Vec<String>,
    pub types: Vec<String>,
}

pub struct Value {
    pub home: usize,
    pub ty: Option<Qualified>,
    /// The class of a method.
    pub class: Option<String>,
}

/// `!` for `(Data.Map.Internal.!)`.
pub fn unqualified(name: &str) -> &str {
    let mut name = name.trim_matches(['(', ')']);
    if name.starts_with(char::is_lowercase) {
        // A hidden module is printed with its package.
        name = name.split_once(':').map_or(name, |(_, rest)| rest);
    }
    while let Some((_, rest)) = name.split_once('.').filter(|_| name.starts_with(char::is_uppercase)) {
        name = rest;
    }
    name
}

pub fn is_constructor(value: &str) -> bool {
    unqualified(value).starts_with(|first: char| first.is_uppercase() || first == ':')
}

/// The name after a prefix such as `Data.Map.`, in parentheses if it is an operator.
pub fn prefix_form(prefix: &str, name: &str) -> String {
    let text = format!("{prefix}{}", unqualified(name));
    if name.starts_with('(') { format!("({text})") } else { text }
}

impl Catalogue {
    pub fn ask(tools: &Tools) -> io::Result<Catalogue> {
        let mut catalogue = Catalogue::default();
        let browse: String =
            MODULES.iter().map(|module| format!(":browse! {module}\n:! echo ==\n")).collect();
        for listing in tools.ghci(&browse)?.split_terminator("==\n") {
            catalogue.read_exports(listing);
        }
        let names = catalogue.types.keys().filter_map(|name| catalogue.spell_type(name));
        let names = names.chain([SPECIMEN, ITEM, "[]"].map(String::from));
        // Browsing first loads every module's instances.
        let info: String = names.map(|name| format!(":info! {name}\n")).collect();
        let answers = tools.ghci(&(browse + &info))?;
        catalogue.read_declarations(answers.rsplit("==\n").next().unwrap_or_default());
        catalogue.expand_synonyms();
        Ok(catalogue)
    }

    fn read_exports(&mut self, listing: &str) {
        let (home, mut exports) = (self.exports.len(), Exports::default());
        for line in listing.replace("\n  ", " ").lines() {
            let Some((left, right)) = line.split_once(" :: ") else { continue };
            match left.split(' ').collect::<Vec<_>>()[..] {
                ["type", name] => {
                    self.types.entry(name.into()).or_insert(home);
                    exports.types.push(name.into());
                }
                // containers keeps some old names only to say that they are gone.
                [_] if right.contains(".Whoops ") => {}
                [name] => {
                    let ty = Qualified::parse(right.trim());
                    self.values.entry(name.into()).or_insert(Value { home, ty, class: None });
                    exports.values.push(name.into());
                }
                _ => {}
            }
        }
        self.exports.push(exports);
    }

    fn read_declarations(&mut self, answers: &str) {
        let (mut declared, mut seen) = ("", BTreeSet::new());
        let mut is_in_class = false;
        for line in answers.lines().map(|line| line.split(" -- ").next().unwrap_or(line).trim_end()) {
            is_in_class = line.starts_with("class ") || is_in_class && line.starts_with(' ');
            if let Some(text) = line.strip_prefix("instance ") {
                let text = text.trim_start_matches("[safe] ");
                let instance = Qualified::parse(text).filter(|_| seen.insert(text));
                if let Some((class, instance)) = instance.and_then(|it| Some((it.body.head()?.into(), it))) {
                    self.instances.entry(class).or_default().push(instance);
                }
            } else if let Some(text) = line.strip_prefix("type ") {
                declared = text.split(' ').next().unwrap_or_default();
                self.read_synonym(text);
            } else if let Some((name, _)) = line.trim_start().split_once(" :: ").filter(|_| is_in_class)
                && let Some(method) = self.values.get_mut(name)
            {
                method.class = Some(declared.into());
            }
        }
    }

    fn read_synonym(&mut self, text: &str) -> Option<()> {
        let (left, right) = text.split_once(" = ")?;
        let (left, right) = (ty::parse(left)?, ty::parse(right.split(" :: ").next()?)?);
        // A synonym is the only name for a type that no module exports.
        right
            .constructors()
            .iter()
            .all(|it| it.starts_with(['(', '[']) || self.types.contains_key(*it))
            .then_some(())?;
        self.synonyms.insert(left.head()?.into(), (left.spine().1.into_iter().cloned().collect(), right));
        Some(())
    }

    fn expand_synonyms(&mut self) {
        let types = self.values.values_mut().filter_map(|value| value.ty.as_mut());
        for ty in types.chain(self.instances.values_mut().flatten()) {
            *ty = ty.map(|part| expanded(part, &self.synonyms));
        }
    }

    pub fn instances_of(&self, class: &str) -> &[Qualified] {
        self.instances.get(class).map_or(&[], Vec::as_slice)
    }

    /// The identity of the type that a module exports under a name, given as `Data.Map.Map`.
    pub fn type_spelt(&self, spelling: &str) -> Option<&str> {
        let (module, name) = spelling.rsplit_once('.')?;
        let exports = &self.exports[MODULES.iter().position(|it| *it == module)?];
        exports.types.iter().map(String::as_str).find(|it| unqualified(it) == name)
    }

    pub fn spell_type(&self, name: &str) -> Option<String> {
        if name == SPECIMEN || name == ITEM {
            return Some(name.into());
        }
        Some(prefix_form(&format!("{}.", MODULES[*self.types.get(name)?]), name))
    }

    pub fn spell_value(&self, name: &str) -> String {
        prefix_form(&format!("{}.", MODULES[self.values[name].home]), name)
    }

    pub fn write(&self, ty: &Ty) -> Option<String> {
        ty.written(&|name| self.spell_type(name))
    }

    /// An instance belongs to the last home among its class and types. None if one of them has no home.
    pub fn home_of(&self, instance: &Ty) -> Option<usize> {
        let named = instance.constructors().into_iter().filter(|name| !name.starts_with(['(', '[']));
        named.map(|name| self.types.get(name).copied()).collect::<Option<Vec<_>>>()?.into_iter().max()
    }
}

/// Without qualifiers, for a report.
pub fn brief(ty: &Ty) -> String {
    ty.written(&|name| Some(unqualified(name).into())).unwrap_or_default()
}

fn expanded(ty: &Ty, synonyms: &BTreeMap<String, (Vec<Ty>, Ty)>) -> Ty {
    let (head, arguments) = ty.spine();
    let mut arguments = arguments.into_iter().map(|it| expanded(it, synonyms));
    let Some((parameters, meaning)) = head.head().and_then(|name| synonyms.get(name)) else {
        return head.clone().applied(arguments);
    };
    let names = parameters
        .iter()
        .filter_map(|it| if let Ty::Variable(name) = it { Some(name.clone()) } else { None });
    let bindings: Bindings = names.zip(arguments.by_ref()).collect();
    let replace = |name: &Rc<str>| bindings.get(name).cloned().unwrap_or_else(|| Ty::Variable(name.clone()));
    expanded(meaning, synonyms).map_variables(&replace).applied(arguments)
}
