//! What each common mistake is told.

use super::parse;
use crate::source::Dialect;

/// Each case is a source, the text that its one error points at, and words of the message or mend.
#[track_caller]
fn check(cases: &[(&str, &str, &str)]) {
    let failures = cases.iter().filter_map(|&(text, place, words)| {
        let errors = parse(text, Dialect::Haskell).err().unwrap_or_default();
        let is_right = matches!(&errors[..], [error] if &text[error.labels[0].span.range()] == place
            && error.help.iter().chain([&error.message]).any(|said| said.contains(words)));
        (!is_right).then(|| format!("{text}\n{errors:?}\n"))
    });
    assert_eq!(failures.collect::<String>(), "");
}

#[test]
fn characters_and_literals() {
    check(&[
        ("x = “a b”", "“", "left double quotation mark"),
        ("x = \"a”", "”", "right double quotation mark"),
        ("x = 1 − 2", "−", "minus sign"),
        ("x = ﬁlter", "ﬁlter", "ligature"),
        ("x = \u{200b}1", "\u{200b}", "invisible"),
        ("x = \"caf\u{fffd}\" -- caf\u{fffd}", "\u{fffd}", "UTF-8"),
        ("x = \"ab\ny = 1", "\"ab", "not closed"),
        ("x = 'ab'", "'ab'", "double quotes"),
        (r#"x = "\q""#, "\\", "escape"),
        (r"x = '\1114112'", r"\1114112", "too large"),
        ("x = 1e9999999999", "1e9999999999", "exponent"),
        ("x = 1 {- a {- b -}", "{-", "never closed"),
    ]);
}

#[test]
fn structure() {
    check(&[
        ("x = f (a\ny = 1", "(", "never closed"),
        ("x = f [a)", "[", "add `]`"),
        ("x = f a)", ")", "closes nothing"),
        ("x = if a then b\ny = 1", "b", "needs an `else`"),
        ("x = if a = b then c else d", "=", "`==`"),
        ("x = do\n  a = 1\n  b", "=", "`x <- action`"),
        ("x = do\n  f a\n   b <- c\n  d", "b", "column 3"),
        ("x = do\n    a\n  b", "b", "column 5"),
        ("x = do\n  a <- b", "a <- b", "last statement"),
        ("x =\n  a <- b", "<-", "`do`"),
        ("x = case a of B = 1", "=", "write `->`"),
        ("x = let a = 1\ny = 2", "1", "needs `in`"),
        ("x = 1\n y = 2", "=", "line it up"),
        (" x = 1\ny = 2", "y", "same column"),
        ("x = when a do b", "do", "`$`"),
        ("x = a +", "+", "an expression is missing"),
        ("f x:xs = 1", ":", "parentheses"),
        ("f type = 1", "type", "keyword"),
        ("print 1", "1", "main = do"),
        ("x = 1\nimport A", "import A", "before every declaration"),
        ("newtype N = N a b", "newtype N = N a b", "one field"),
        ("x = letrec a = 1 in a", "letrec", "`.chf`"),
        ("x = \\a → a", "→", "write `->`"),
        ("data T Int = T", "Int", "type variable"),
        ("type role T real", "real", "`nominal`"),
        ("x :: T 1.5", "1.5", "natural number"),
        ("{-# LANGUAGE UnboxedTuples #-}\nx = (# a, b )", ")", "`#)`"),
        ("{-# LANGUAGE PatternSynonyms #-}\npattern P <- 1 where Q = 1", "Q", "must define `P`"),
    ]);
}

#[test]
fn unsupported_features_are_named() {
    check(&[
        ("$(derive x)", "$", "Template Haskell"),
        ("#if A\nx = 1\n#endif", "#if A", "CPP"),
        ("pattern P x <- [x]", "pattern", "PatternSynonyms"),
        ("f (n + 1) = n", "n +", "n+k"),
        ("x = mdo\n  a <- b\n  a", "mdo", "RecursiveDo"),
        ("{-# LANGUAGE LambdaCase, TemplateHaskell #-}", "TemplateHaskell", "TemplateHaskell"),
    ]);
}

#[test]
fn independent_errors_come_out_together() {
    let text = "a = (1\nb = 2\nc = 'xy'\nd = if e then f\ng = ]";
    let errors = parse(text, Dialect::Haskell).unwrap_err();
    let lines = errors.iter().map(|error| text[..error.labels[0].span.end as usize].lines().count());
    assert_eq!(lines.collect::<Vec<_>>(), [1, 3, 4, 5]);
}
