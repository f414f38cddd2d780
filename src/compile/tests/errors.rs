//! Each snapshot holds sources, and under each what chf says about it.

use super::*;

/// The programs are separated by blank lines.
fn report(name: &str, programs: &str) -> String {
    let report_on = |program: &str| {
        let said = match compile_input(input(name, program)) {
            Ok((compiled, sources)) => rendered(&compiled.warnings, &sources),
            Err(errors) => errors,
        };
        assert!(!said.is_empty(), "nothing is said about:\n{program}");
        format!("{}\n{program}\n\n{said}\n", "=".repeat(60))
    };
    on_large_stack(|| programs.trim().split("\n\n").map(report_on).collect())
}

macro_rules! snapshots {
    ($($test:ident $file:literal,)*) => {$(
        #[test]
        fn $test() {
            let programs = include_str!(concat!("errors/", $file));
            insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true, snapshot_path => "errors" }, {
                insta::assert_snapshot!(report($file, programs));
            });
        }
    )*};
}

snapshots! {
    names "names.hs",
    mismatches "mismatches.hs",
    classes "classes.hs",
    declarations "declarations.hs",
    dialect "dialect.chf",
    warnings "warnings.hs",
    extensions "extensions.hs",
}

#[test]
fn faults_between_the_users_modules() {
    let directory = tempfile::tempdir().unwrap();
    for (name, text) in [
        ("A.hs", "module A where\nimport B"),
        ("B.hs", "module B where\nimport A"),
        ("Bad.hs", "module Bad where\nx = ("),
        ("Good.hs", "module Good where\ngood = 'a'"),
        ("Between.hs", "module Between where\nimport Bad\nbetween = x"),
        ("Misnamed.hs", "module Other where"),
        ("Faulty.hs", "module Faulty where\nx = not 'a'"),
        ("Private.hs", "module Private (T) where\ndata T = T\nsecret = 'a'"),
    ] {
        std::fs::write(directory.path().join(name), text).unwrap();
    }
    for (program, expected) in [
        ("import A", "`A` imports `B` imports `A`"),
        ("import Bad\nimport Good (good)\nimport Between (between)", "an expression is missing"),
        ("import Misnamed", "does not begin with `module Misnamed where`"),
        ("import Faulty\nmain = print x", "expected `Bool`, but found `Char`"),
        ("import Private\nmain = print secret", "`secret` is not in scope"),
        ("import Private (T (T))", "`T` has no member `T`"),
    ] {
        let input = Input { directory: Some(directory.path().into()), ..input("Main.hs", program) };
        let errors = compile_input(input).err().unwrap();
        assert!(errors.contains(expected) && errors.matches("error:").count() == 1, "{errors}");
    }
}

#[test]
fn the_librarys_internals_are_out_of_reach() {
    for module in ["Chf.Base", "Chf.Stm"] {
        let errors = refusal("Main.hs", &format!("import {module}\nmain = return ()"));
        assert!(errors.contains(&format!("the module `{module}` is internal")), "{errors}");
    }
    for name in [
        "primRaise",
        "primCatch",
        "primCatchSTM",
        "primThrowTo",
        "primArrayIndex",
        "primIntegerShows",
        "primDie",
        "primWrite",
        "primTrace",
        "primOpen",
        "primRetry",
    ] {
        let errors = refusal("Main.hs", &format!("import Chf.Prim\nmain = const (return ()) {name}"));
        assert!(errors.contains(&format!("the primitive `{name}` is internal")), "{errors}");
    }
    compiled("Main.hs", "import Chf.Prim\nmain = primBind (primNewMVar (primIntAdd 1 2)) primTakeMVar");
}

#[test]
fn misused_strategies_and_constraint_synonyms() {
    for (declarations, expected) in [
        ("data T = T Int deriving newtype Show", "is for a type declared with `newtype`"),
        ("newtype T = T Int deriving stock Num", "the stock classes are"),
        ("type C a = (Eq a, Show a)\nf :: C a -> a\nf = undefined", "stands for constraints, not a type"),
        ("type C a = (Eq a, Show a)\nf :: C a a => a\nf = undefined", "with all its arguments"),
        ("type C a = (Eq a, C a)", "defined in terms of itself"),
        ("type C a = (Eq a, Int)", "`Int` is a type, not a class"),
    ] {
        let errors = refusal("Main.hs", &format!("{declarations}\nmain = return ()"));
        assert!(errors.contains(expected), "{errors}");
    }
}

#[test]
fn a_name_that_only_ghc_has_is_called_unsupported() {
    for (program, feature) in [
        ("import System.IO\nmain = hPutBuf stdout undefined 0", "buffers of bytes"),
        ("import GHC.Conc (getAllocationCounter)\nmain = getAllocationCounter", "allocation limits"),
        ("foreign import ccall tick :: IO ()\nmain = tick", "foreign imports"),
        (
            "{-# LANGUAGE MagicHash #-}\nimport GHC.Exts\nmain = print (W# (pdep# 1## 2##))",
            "the primop `pdep#`",
        ),
    ] {
        let errors = refusal("Main.hs", program);
        assert!(errors.contains(&format!("chf does not support {feature}")), "{errors}");
    }
}
