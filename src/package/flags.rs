//! GHC's options, from a description or from the head of a module. Each is obeyed, harmless or refused.

use super::fields;
use crate::cpp::{self, MacroFlag};
use crate::source::Place;
use crate::syntax::Extensions;

/// They run another program, or change what the module means in a way that chf lacks.
const REFUSED: [&str; 7] =
    ["-pgmF", "-pgmP", "-pgmL", "-fplugin", "-fignore-asserts", "-fcatch-", "-package"];

/// The starts of options for warnings, optimisation, dumps, profiling, C, linking and the runtime.
#[rustfmt::skip]
const HARMLESS: [&str; 35] = [
    "-W", "-w", "-O", "-f", "-d", "-g", "-H", "-j", "-v", "-l", "-L", "-m", "-threaded", "-single-threaded",
    "-rtsopts", "-no-", "-with-rtsopts", "-eventlog", "-prof", "-auto", "-caf-all", "-ticky", "-static", "-shared",
    "-split-", "-keep-", "-haddock", "-hie", "-opt", "-pgm", "-rdynamic", "-pie", "-threads", "-Rghc", "-trust",
];

/// They are followed by a word of their own.
#[rustfmt::skip]
const WITH_OPERAND: [&str; 16] = [
    "-with-rtsopts", "-main-is", "-hiedir", "-dumpdir", "-framework", "-optc", "-optl", "-opta", "-optP", "-optF",
    "-pgmc", "-pgml", "-pgmF", "-pgmP", "-fplugin", "-trust",
];

/// Old spellings of `-X`, without their `-f` or `-fno-`.
const LANGUAGE_FLAGS: [(&str, &str); 11] = [
    ("allow-incoherent-instances", "IncoherentInstances"),
    ("allow-overlapping-instances", "OverlappingInstances"),
    ("allow-undecidable-instances", "UndecidableInstances"),
    ("arrows", "Arrows"),
    ("bang-patterns", "BangPatterns"),
    ("extended-default-rules", "ExtendedDefaultRules"),
    ("implicit-params", "ImplicitParams"),
    ("implicit-prelude", "ImplicitPrelude"),
    ("monomorphism-restriction", "MonomorphismRestriction"),
    ("scoped-type-variables", "ScopedTypeVariables"),
    ("th", "TemplateHaskell"),
];

/// What GHC2024 adds to GHC2021.
#[rustfmt::skip]
const GHC2024: [&str; 8] = [
    "GHC2021", "DataKinds", "DerivingStrategies", "DisambiguateRecordFields", "ExplicitNamespaces", "GADTs",
    "LambdaCase", "RoleAnnotations",
];

/// How modules are read.
#[derive(Clone, Default)]
pub struct Settings {
    pub extensions: Extensions,
    pub cpp: cpp::Settings,
    pub import_folders: Vec<Place>,
    /// What is asked for that chf cannot do, such as "the option `-F`".
    pub refused: Vec<String>,
    /// Options and extensions that chf does not know.
    pub unknown: Vec<String>,
    /// Whether hspec-discover is to write the module, and the options that it is given.
    pub discovers_specs: bool,
    pub filter_options: Vec<String>,
}

impl Settings {
    pub fn set_extension(&mut self, word: &str) {
        if word == "GHC2024" {
            GHC2024.iter().for_each(|word| self.set_extension(word));
        } else if self.extensions.set(word).is_err() {
            self.unknown.push(format!("the extension {word}"));
        }
    }

    /// Paths are relative to `folder`.
    pub fn set_ghc_options<'a>(&mut self, options: &'a [String], folder: &Place) {
        let mut options = options.iter().map(String::as_str);
        while let Some(option) = options.next() {
            let operand = if WITH_OPERAND.contains(&option) { options.next() } else { None };
            let starts = |prefixes: &[&str]| prefixes.iter().any(|prefix| option.starts_with(prefix));
            let attached = |rest: &'a str| operand.unwrap_or(rest.trim_start_matches('='));
            if let Some(word) = extension_of(option) {
                self.set_extension(&word);
            } else if let Some(inner) = option.strip_prefix("-optP") {
                self.set_cpp_option(operand.unwrap_or(inner), folder);
            } else if starts(&["-D", "-U", "-I"]) {
                self.set_cpp_option(option, folder);
            } else if option == "+RTS" {
                options.by_ref().take_while(|&it| it != "-RTS").for_each(drop);
            } else if option == "-main-is" {
                let function = operand.and_then(|it| it.rsplit('.').next());
                let other = function.filter(|&it| it != "main" && !it.starts_with(char::is_uppercase));
                self.refused
                    .extend(other.map(|name| format!("the option `-main-is` with the function `{name}`")));
            } else if option.strip_prefix("-pgmF").is_some_and(|it| attached(it) == "hspec-discover") {
                self.discovers_specs = true;
            } else if let Some(inner) = option.strip_prefix("-optF") {
                self.filter_options.push(attached(inner).to_owned());
            } else if starts(&REFUSED) {
                self.refused
                    .push(format!("the option `{}`", [option, operand.unwrap_or_default()].join(" ").trim()));
            } else if let Some(paths) = option.strip_prefix("-i").filter(|_| !starts(&["-ignore-"])) {
                self.import_folders
                    .extend(paths.split(':').filter(|it| !it.is_empty()).map(|it| folder.join(it)));
            } else if matches!(option, "-cpp" | "-fglasgow-exts") {
                _ = self.extensions.set_by_flag(option);
            } else if option == "-F" {
                // `-pgmF` names the program, and is refused itself.
            } else if !starts(&HARMLESS) {
                self.unknown.push(format!("the option `{option}`"));
            }
        }
    }

    pub fn set_cpp_options(&mut self, options: &[String], folder: &Place) {
        let mut options = options.iter();
        while let Some(option) = options.next() {
            let operand = if matches!(&**option, "-D" | "-U" | "-I") { options.next() } else { None };
            self.set_cpp_option(&format!("{option}{}", operand.map_or("", |it| it)), folder);
        }
    }

    fn set_cpp_option(&mut self, option: &str, folder: &Place) {
        match option.split_at_checked(2) {
            Some(("-D", definition)) => self.cpp.macros.push(MacroFlag::Define(definition.to_owned())),
            Some(("-U", name)) => self.cpp.macros.push(MacroFlag::Undefine(name.to_owned())),
            Some(("-I", path)) => self.cpp.include_folders.push(folder.join(path)),
            Some(("-W" | "-w", _)) => {}
            _ if option.starts_with("-traditional") => {}
            _ => self.refused.push(format!("the preprocessor's option `{option}`")),
        }
    }

    /// Obeys the pragmas that stand before a module's first token, as GHC does before it runs CPP.
    pub fn read_header(&mut self, text: &str, folder: &Place) {
        for pragma in header_pragmas(text) {
            let (keyword, rest) = pragma.trim_start().split_once(char::is_whitespace).unwrap_or_default();
            match &*keyword.to_ascii_uppercase() {
                "LANGUAGE" => rest
                    .split([' ', '\t', '\n', ','])
                    .filter(|it| !it.is_empty())
                    .for_each(|it| self.set_extension(it)),
                "OPTIONS_GHC" | "OPTIONS" => {
                    self.set_ghc_options(&fields::split(rest, char::is_whitespace), folder)
                }
                _ => {}
            }
        }
    }
}

fn extension_of(option: &str) -> Option<String> {
    let Some(flag) = option.strip_prefix("-f") else { return option.strip_prefix("-X").map(str::to_owned) };
    let (negation, flag) = flag.strip_prefix("no-").map_or(("", flag), |flag| ("No", flag));
    LANGUAGE_FLAGS.iter().find(|(old, _)| *old == flag).map(|(_, extension)| format!("{negation}{extension}"))
}

fn header_pragmas(mut text: &str) -> Vec<&str> {
    let mut pragmas = vec![];
    loop {
        text = text.trim_start();
        if text.starts_with("--") {
            text = text.split_once('\n').unwrap_or_default().1;
            continue;
        }
        let (mut depth, mut length) = (0, 0);
        while length < text.len() && (depth > 0 || length == 0) {
            (depth, length) = match text.as_bytes()[length..] {
                [b'{', b'-', ..] => (depth + 1, length + 2),
                _ if depth == 0 => return pragmas,
                [b'-', b'}', ..] => (depth - 1, length + 2),
                _ => (depth, length + 1),
            };
        }
        if length == 0 {
            return pragmas;
        }
        pragmas.extend(text[..length].strip_prefix("{-#").and_then(|rest| rest.strip_suffix("#-}")));
        text = &text[length..];
    }
}
