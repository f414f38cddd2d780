use std::rc::Rc;

use super::description::describe;
use super::flags::Settings;
use super::project::Project;
use super::version::Range;
use super::*;
use crate::source::Archive;

fn packed(name: &str, text: &str) -> Place {
    let files = [(name.to_owned(), text.into())].into();
    Place::Packed(Rc::new(Archive { name: "p".to_owned(), files }), name.to_owned())
}

fn described(name: &str, text: &str) -> Result<Package, String> {
    describe(&packed(name, &format!("name: p\nversion: 1\n{text}")), &Project::default())
        .map_err(|it| it.message)
}

#[test]
fn ranges_hold_the_versions_that_cabal_says() {
    for (range, inside, outside) in [
        ("== 1.2.*", "1.2 1.2.9", "1.1 1.3"),
        ("^>= 1.2.3", "1.2.3 1.2.10", "1.2.2 1.3"),
        ("^>= 1", "1 1.0.5", "1.1"),
        ("== { 1.2, 2 }", "1.2 2", "1.2.0"),
        (">1 && <=2 || (>=4&&<5)", "1.0 2 4.9", "1 2.0 5"),
        ("-none || -any", "0", ""),
    ] {
        let holds = |version| Range::parse(range).unwrap().contains(&Version::parse(version).unwrap());
        assert!(inside.split_whitespace().all(holds) && !outside.split_whitespace().any(holds), "{range}");
    }
}

#[test]
fn what_a_conditional_adds_comes_last() {
    let text = "common c\n if true\n  extensions: C\n extensions: A\nlibrary\n import: c\n if true\n  extensions: D\n extensions: B";
    assert_eq!(described("p.cabal", text).unwrap().components[0].extensions, ["A", "B", "C", "D"]);
}

#[test]
fn a_description_without_sections_has_its_programs_after_its_library() {
    let text =
        "build-depends: stm\nexposed-modules: A\n\nexecutable: one\nmain-is: One.hs\nhs-source-dir: app";
    let package = described("p.cabal", text).unwrap();
    let [library, program] = &package.components[..] else { panic!() };
    assert_eq!((library.exposes("A"), &library.source_folders[..]), (true, &[".".to_owned()][..]));
    assert_eq!(
        (&*program.name, &*program.source_folders[0], &*program.dependencies[0].package),
        ("one", "app", "stm")
    );
}

#[test]
fn faults_and_limits_are_named_with_their_line() {
    let stanzas: String = (0..40).map(|n| format!("common c{}\n import: c{n}, c{n}\n", n + 1)).collect();
    let aliases: String = (0..40).map(|n| format!("a{0}: &a{0} [*a{n}, *a{n}]\n", n + 1)).collect();
    for (name, text, expected) in [
        ("p.cabal", "library {\n", "p.cabal:3: this `{` is never closed"),
        ("p.cabal", "}", ":3: this `}` closes nothing"),
        ("p.cabal", "library\n default-extensions Strict", ":4: `default-extensions` needs a `:`"),
        ("p.cabal", "library\n if flag(x)\n  a: b", ":4: no flag `x`"),
        ("p.cabal", "library\n if os(\n  a: b", ":4: `os(` is not a condition"),
        ("p.cabal", "library\n else\n  a: b", ":4: this `else` has no `if`"),
        ("p.cabal", "library\n build-depends: a >", ":4: `a >` cannot be read"),
        ("p.cabal", "library\n exposed-modules: ../A", ":4: `../A` is not a module's name"),
        ("p.cabal", "library\n import: c", ":4: no `common c`"),
        ("p.cabal", "common c\n import: c\nlibrary\n import: c", "in a cycle"),
        ("p.cabal", &format!("common c0\n{stanzas}library\n import: c40"), "over 16 MiB"),
        ("p.cabal", &"a {".repeat(200), "more than 100 deep"),
        ("package.yaml", "library: [", "package.yaml:"),
        ("package.yaml", "library: !include a.yaml", ":3: chf does not support the tag `!include`"),
        ("package.yaml", "when: {a: b}", ":3: `when` needs a `condition`"),
        ("package.yaml", &format!("a0: &a0 x\n{aliases}"), "over 16 MiB"),
        ("package.yaml", &format!("a: {}{}", "[".repeat(200), "]".repeat(200)), "more than 100 deep"),
    ] {
        let message = described(name, text).err().unwrap_or_default();
        assert!(message.contains(expected), "{expected}: {message}");
    }
}

#[test]
fn an_option_is_obeyed_or_harmless_or_named() {
    let options = "-O2 -Wall -with-rtsopts -N +RTS -A8m -RTS -main-is Foo -fbang-patterns -optP -DA -isrc \
        -F -pgmF discover -fplugin=P -main-is Foo.start -Xwhat -zzz";
    let mut settings = Settings::default();
    settings.set_ghc_options(&fields::split(options, char::is_whitespace), &packed("", ""));
    assert!(settings.extensions.has(crate::syntax::Extension::BangPatterns));
    assert_eq!((settings.cpp.macros.len(), settings.import_folders.len()), (1, 1));
    let refused = ["`-pgmF discover`", "`-fplugin=P`", "`-main-is` with the function `start`"];
    assert_eq!(settings.refused, refused.map(|it| format!("the option {it}")));
    assert_eq!(settings.unknown, ["the extension what", "the option `-zzz`"]);
}
