//! `package.yaml`, turned into the fields of the `.cabal` file that hpack would write for it.

use std::collections::BTreeSet;

use super::fields::Item;
use super::yaml::{self, Node, Value};
use super::{Fault, Kind, Package, is_module_name};
use crate::source::{Diagnostic, Place};

/// Marks a list of modules that is to be filled from the source folders. No module has this name.
const INFERRED: &str = "Inferred'by'hpack";
/// A field for modules that are not to be inferred. No field of a `.cabal` file has this name.
pub const MENTIONED: &str = "mentioned modules";
/// The common stanza for what stands at the top of the file.
const SHARED: &str = "shared";
/// Links can make a tree of folders endless.
const MAX_NAMES_WALKED: usize = 50_000;

/// Keys whose values are lists of words, with cabal's name for each.
const WORD_LISTS: [(&str, &str); 7] = [
    ("source-dirs", "hs-source-dirs"),
    ("default-extensions", "default-extensions"),
    ("include-dirs", "include-dirs"),
    ("exposed-modules", "exposed-modules"),
    ("generated-exposed-modules", "exposed-modules"),
    ("other-modules", "other-modules"),
    ("generated-other-modules", "other-modules"),
];

const GROUPS: [(&str, &str); 4] = [
    ("internal-libraries", "library"),
    ("executables", "executable"),
    ("tests", "test-suite"),
    ("benchmarks", "benchmark"),
];

pub fn translate(text: &str, file: &Place) -> Result<Vec<Item>, Fault> {
    let top = yaml::parse(text)?;
    let folder_name = file.parent().canonical().and_then(|it| Some(it.file_name()?.to_str()?.to_owned()));
    let mut items = vec![field("version", "0.0.0", &top)];
    items.extend(folder_name.map(|name| field("name", name, &top)));
    items.extend(top.get("custom-setup").map(|node| field("build-type", "Custom", node)));
    for key in ["name", "version", "build-type", "data-dir"] {
        items.extend(top.get(key).map(|node| scalar(key, node).map(|it| field(key, it, node))).transpose()?);
    }
    for (name, flag) in top.get("flags").map_or(&[][..], Node::entries) {
        let default = flag.get("default").map(|it| field("default", it.text().unwrap_or_default(), it));
        items.push(section("flag", name, Vec::from_iter(default), flag));
    }
    let shared = [vec![field("default-language", "Haskell2010", &top)], settings(&top)?].concat();
    items.push(section("common", SHARED, shared, &top));
    let lone = ["library", "executable"].into_iter().filter_map(|kind| Some((kind, "", top.get(kind)?)));
    let named = GROUPS.into_iter().flat_map(|(key, kind)| {
        top.get(key).into_iter().flat_map(Node::entries).map(move |(name, node)| (kind, &**name, node))
    });
    for (kind, name, node) in lone.chain(named) {
        let mut body = [vec![field("import", SHARED, node)], settings(node)?].concat();
        let lists = ["other-modules", "exposed-modules"];
        let lists = &lists[..if kind == "library" { 2 } else { 1 }];
        body.extend(lists.iter().filter(|key| node.get(key).is_none()).map(|key| field(key, INFERRED, node)));
        items.push(section(kind, name, body, node));
    }
    Ok(items)
}

fn field(name: &str, text: impl Into<String>, node: &Node) -> Item {
    Item { name: name.to_owned(), text: text.into(), body: None, line: node.line }
}

fn section(name: &str, heading: &str, body: Vec<Item>, node: &Node) -> Item {
    Item { body: Some(body), ..field(name, heading, node) }
}

fn scalar<'a>(key: &str, node: &'a Node) -> Result<&'a str, Fault> {
    node.text().ok_or_else(|| Fault::new(node.line, format!("`{key}` needs plain text here")))
}

fn joined(key: &str, node: &Node, separator: &str) -> Result<String, Fault> {
    Ok(node.list().iter().map(|it| scalar(key, it)).collect::<Result<Vec<_>, _>>()?.join(separator))
}

fn settings(map: &Node) -> Result<Vec<Item>, Fault> {
    let mut items = vec![];
    for (key, node) in map.entries() {
        match &**key {
            "ghc-options" | "cpp-options" => items.push(field(key, joined(key, node, " ")?, node)),
            "reexported-modules" | "signatures" => items.push(field(key, joined(key, node, ",")?, node)),
            "buildable" => items.push(field(key, scalar(key, node)?, node)),
            "language" => items.push(field("default-language", node.text().unwrap_or("Haskell98"), node)),
            "defaults" | "verbatim" => items.push(field(key, key, node)),
            "main" => items.extend(main(scalar(key, node)?, node)),
            "dependencies" => items.extend(dependencies(node)?),
            "when" => node.list().iter().try_for_each(|it| conditional(it).map(|all| items.extend(all)))?,
            _ => {
                let Some((_, name)) = WORD_LISTS.iter().find(|(own, _)| own == key) else { continue };
                items.push(field(name, joined(key, node, "\n")?, node));
            }
        }
    }
    Ok(items)
}

/// A file, a module, or a module's function.
fn main(text: &str, node: &Node) -> Vec<Item> {
    let is_file = text.ends_with(".hs") || text.ends_with(".lhs");
    let parent = text.rsplit_once('.').map(|(module, _)| module);
    let Some(module) = [Some(text), parent].into_iter().flatten().find(|it| !is_file && is_module_name(it))
    else {
        return vec![field("main-is", text, node)];
    };
    let file = format!("{}.hs", module.replace('.', "/"));
    vec![field("main-is", file, node), field("ghc-options", format!("-main-is {text}"), node)]
}

/// A list of texts, a list of maps with a `name`, or one map from names to versions.
fn dependencies(node: &Node) -> Result<Vec<Item>, Fault> {
    let entries: Vec<(&str, Option<&Node>)> = match &node.value {
        Value::Map(entries) => entries.iter().map(|(name, details)| (&**name, Some(details))).collect(),
        _ => {
            let entry = |it| match Node::get(it, "name") {
                Some(name) => Ok((scalar("name", name)?, Some(it))),
                None => Ok((scalar("dependencies", it)?, None)),
            };
            node.list().iter().map(entry).collect::<Result<_, Fault>>()?
        }
    };
    let mut items = vec![];
    for (name, details) in entries {
        let range = details.and_then(|it| it.get("version").unwrap_or(it).text()).unwrap_or_default();
        let operator = if range.starts_with(|first: char| first.is_ascii_digit()) { "==" } else { "" };
        items.push(field("build-depends", format!("{name} {operator}{range}"), node));
        items.extend(details.and_then(|it| it.get("mixin")).map(|mixin| field("mixins", name, mixin)));
    }
    Ok(items)
}

fn conditional(node: &Node) -> Result<Vec<Item>, Fault> {
    let condition =
        node.get("condition").ok_or_else(|| Fault::new(node.line, "`when` needs a `condition`"))?;
    let taken = settings(node.get("then").unwrap_or(node))?;
    let mut items = vec![section("if", scalar("condition", condition)?, taken, condition)];
    items.extend(node.get("else").map(settings).transpose()?.map(|body| section("else", "", body, node)));
    // A module that is named only for another platform is left out of this one.
    let branches = items.iter().flat_map(|item| item.body.iter().flatten());
    let lists = branches.filter(|it| it.name.ends_with("modules") && it.name != "reexported-modules");
    let mentioned = lists.map(|list| &*list.text).collect::<Vec<_>>().join("\n");
    items.push(field(MENTIONED, mentioned, node));
    Ok(items)
}

/// Where a list of modules was left out, it is all those in the source folders that no list names.
pub fn infer_modules(package: &mut Package) -> Result<(), Diagnostic> {
    let mut budget = MAX_NAMES_WALKED;
    for at in 0..package.components.len() {
        let component = &package.components[at];
        if component.modules().all(|module| module != INFERRED) {
            continue;
        }
        let mut found = BTreeSet::new();
        for folder in package.source_folders(component) {
            walk(&folder, "", &mut found, &mut budget)?;
        }
        let main = component.main.as_ref().and_then(|file| Some(file.rsplit_once('.')?.0.replace('/', ".")));
        for named in component
            .modules()
            .chain(component.mentioned.iter().map(String::as_str))
            .chain(main.as_deref())
            .chain(["Main", "Setup"])
        {
            found.remove(named);
        }
        let component = &mut package.components[at];
        let is_exposed =
            component.kind == Kind::Library && component.exposed_modules.contains(&INFERRED.into());
        for list in [&mut component.exposed_modules, &mut component.other_modules] {
            list.retain(|module| module != INFERRED);
        }
        if is_exposed { &mut component.exposed_modules } else { &mut component.other_modules }.extend(found);
    }
    Ok(())
}

fn walk(
    folder: &Place,
    prefix: &str,
    found: &mut BTreeSet<String>,
    budget: &mut usize,
) -> Result<(), Diagnostic> {
    for name in folder.entries(|name| name.starts_with(char::is_uppercase)) {
        *budget = budget.checked_sub(1).ok_or_else(|| {
            Diagnostic::error(format!(
                "the source folders have over 50,000 entries, counting up to `{folder}`"
            ))
        })?;
        match name.split_once('.') {
            Some((stem, "hs" | "lhs" | "hsc" | "chs" | "x" | "y" | "ly")) if is_module_name(stem) => {
                found.insert(format!("{prefix}{stem}"));
            }
            None if is_module_name(&name) => {
                walk(&folder.join(&name), &format!("{prefix}{name}."), found, budget)?
            }
            _ => {}
        }
    }
    Ok(())
}
