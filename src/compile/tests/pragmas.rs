//! Each line of `pragmas.txt` is a program that GHC 9.0.2 accepts with the extensions named before it, and
//! refuses if any one of them is left out.

use super::*;

/// The extensions that the warnings name, in alphabetical order.
fn missing(name: &str, header: &str, program: &str) -> String {
    let text = format!("{header}\n{program}\nmain = return ()");
    let warnings = on_large_stack(|| compiled(name, &text).0.warnings);
    let mut names: Vec<_> =
        warnings.iter().filter_map(|it| it.message.split_once("extension ")).map(|it| it.1).collect();
    names.sort_unstable();
    names.join(" ")
}

#[test]
fn a_missing_pragma_is_named_and_a_present_one_is_not() {
    for (extensions, program) in include_str!("pragmas.txt").lines().filter_map(|line| line.split_once(": "))
    {
        assert_eq!(missing("a.hs", "", program), extensions, "{program}");
        let pragma = format!("{{-# LANGUAGE {} #-}}", extensions.replace(' ', ", "));
        assert_eq!(missing("a.hs", &pragma, program), "", "{program}");
    }
}

#[test]
fn every_way_to_set_an_extension_counts() {
    for (name, header, expected) in [
        ("a.hs", "", "BangPatterns"),
        ("a.chf", "", ""),
        ("a.hs", "{-# LANGUAGE GHC2021, NoBangPatterns #-}", "BangPatterns"),
        ("a.hs", "{-# LANGUAGE BangPatterns, Haskell98 #-}", ""),
        ("a.hs", "{-# language GHC2021 #-}", ""),
        ("a.hs", "{-# OPTIONS_GHC -Wall -XBangPatterns #-}", ""),
    ] {
        assert_eq!(missing(name, header, "f !x !y = x"), expected, "{header}");
    }
}
