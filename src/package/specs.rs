//! The module that hspec-discover would write in place of a file that asks for it.

use super::flags::Settings;
use super::is_module_name;
use crate::source::{self, Diagnostic, Place};

/// A link to a folder above would otherwise be followed for ever.
const DEEPEST_FOLDER: usize = 16;

/// The specifications in one folder, and its `SpecHook`, which goes round them all.
#[derive(Default)]
struct Folder {
    hook: Option<String>,
    parts: Vec<Part>,
}

enum Part {
    Module(String),
    Folder(Folder),
}

/// Nothing for a file that does not ask for hspec-discover.
pub fn discovered_specs(file: &Place) -> Vec<String> {
    let text = file.read().and_then(|bytes| source::decode(&bytes, "")).unwrap_or_default();
    let mut settings = Settings::default();
    settings.read_header(&text, &file.parent());
    let mut modules = vec![];
    if settings.discovers_specs {
        Folder::beside(file).expression(&[], &mut modules);
    }
    modules.retain(|module| module.ends_with("Spec"));
    modules
}

pub fn module(file: &Place, options: &[String], omitted: &[String]) -> Result<String, Diagnostic> {
    let (mut name, mut has_main) = (None, true);
    for option in options {
        match option.strip_prefix("--module-name=") {
            Some(given) if is_module_name(given) => name = Some(given.to_owned()),
            _ if option == "--no-main" => has_main = false,
            _ => {
                let message = format!("chf does not support the option `{option}` of hspec-discover");
                return Err(Diagnostic::error(message).note(format!("`{file}` asks for it")));
            }
        }
    }
    let name = name.unwrap_or_else(|| if has_main { "Main".to_owned() } else { stem_of(file) });
    let mut modules = vec![];
    let spec = Folder::beside(file).expression(omitted, &mut modules);
    let imports: String = modules.iter().map(|module| format!("import qualified {module}\n")).collect();
    let main = if has_main { "\nmain :: IO ()\nmain = hspec spec\n" } else { "" };
    Ok(format!("module {name} where\n\nimport Test.Hspec\n{imports}{main}\nspec :: Spec\nspec = {spec}\n"))
}

fn stem_of(file: &Place) -> String {
    std::path::Path::new(&file.to_string()).file_stem().unwrap_or_default().display().to_string()
}

impl Folder {
    fn beside(file: &Place) -> Folder {
        Folder::read(&file.parent(), "", &stem_of(file))
    }

    /// `prefix` starts the names of the modules in it, and `own` is the module that is being written.
    fn read(place: &Place, prefix: &str, own: &str) -> Folder {
        let mut folder = Folder::default();
        for entry in place.entries(|name| name.starts_with(char::is_uppercase)) {
            let (inner, stem) =
                (place.join(&entry), entry.strip_suffix(".hs").or(entry.strip_suffix(".lhs")));
            let module = format!("{prefix}{}", stem.unwrap_or(&entry));
            match stem {
                _ if !is_module_name(&module) || stem.unwrap_or(&entry).contains('.') => {}
                None if prefix.matches('.').count() < DEEPEST_FOLDER => {
                    folder.parts.push(Part::Folder(Folder::read(&inner, &format!("{module}."), own)))
                }
                Some("SpecHook") if inner.is_file() => folder.hook = Some(module),
                Some(stem) if stem.ends_with("Spec") && module != own && inner.is_file() => {
                    folder.parts.push(Part::Module(module))
                }
                _ => {}
            }
        }
        folder
    }

    /// Adds the modules that it names to the list.
    fn expression(&self, omitted: &[String], modules: &mut Vec<String>) -> String {
        let mut steps = vec![];
        for part in &self.parts {
            let known = modules.len();
            let step = match part {
                Part::Module(module) if omitted.contains(module) => continue,
                Part::Module(module) => {
                    modules.push(module.clone());
                    format!("describe \"{}\" {module}.spec", module.strip_suffix("Spec").unwrap_or(module))
                }
                Part::Folder(folder) => folder.expression(omitted, modules),
            };
            steps.extend((modules.len() > known).then_some(step));
        }
        match (&self.hook, steps.join("\n  >> ")) {
            _ if steps.is_empty() => "return ()".to_owned(),
            (Some(hook), all) => {
                modules.push(hook.clone());
                format!("{hook}.hook ({all})")
            }
            (None, all) => all,
        }
    }
}
