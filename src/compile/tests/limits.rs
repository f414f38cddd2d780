//! Long programs compile in linear time, and those that blow up are refused.

use super::*;

fn joined(count: usize, separator: &str, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(separator)
}

/// Four times the size must not take anything like sixteen times as long.
fn assert_linear(size: usize, program: impl Fn(usize) -> String + Sync) {
    let time = |size| {
        let (text, start) = (program(size), std::time::Instant::now());
        on_large_stack(|| drop(compiled("long.hs", &text)));
        start.elapsed()
    };
    let is_linear = (0..3).any(|_| time(size) < 10 * time(size / 4));
    assert!(is_linear, "this is not linear:\n{}", program(3));
}

#[test]
fn long_lists() {
    assert_linear(100_000, |size| format!("main = print [{}]", joined(size, ",", |n| n.to_string())));
    assert_linear(20_000, |size| {
        format!("main = print [{}]", joined(size, ",", |n| format!("(Just {n}, \"a\")")))
    });
}

#[test]
fn long_do_blocks() {
    let statements = |n| format!("  x{n} <- return (y + {n})\n  let y = x{n}\n  print y");
    assert_linear(10_000, |size| format!("y = 0\nmain = do\n{}", joined(size, "\n", statements)));
}

#[test]
fn long_operator_chains() {
    assert_linear(40_000, |size| format!("main = print ({})", joined(size, " + ", |n| n.to_string())));
    assert_linear(40_000, |size| format!("main = print ({} : [])", joined(size, " : ", |n| n.to_string())));
    assert_linear(20_000, |size| format!("main = print $ {} $ 1", joined(size, " $ ", |_| "succ".into())));
    assert_linear(20_000, |size| format!("main = {}", joined(size, " >> ", |n| format!("print {n}"))));
}

#[test]
fn many_definitions() {
    let definitions =
        |size, indent: &str| joined(size, "\n", |n| format!("{indent}f{} x = f{n} x + 1", n + 1));
    assert_linear(10_000, |size| format!("main = print (f{size} 1)\nf0 x = x\n{}", definitions(size, "")));
    assert_linear(10_000, |size| {
        format!("main = print (f{size} 1) where\n f0 x = x\n{}", definitions(size, " "))
    });
    assert_linear(10_000, |size| {
        format!("main = print x{size}\nx0 = 0\n{}", joined(size, "\n", |n| format!("x{} = x{n} + 1", n + 1)))
    });
}

#[test]
fn many_alternatives() {
    assert_linear(10_000, |size| {
        format!("main = print (f 1)\n{}", joined(size, "\n", |n| format!("f {n} = {n}")))
    });
    assert_linear(10_000, |size| {
        format!("main = print (f 1)\nf x\n{}", joined(size, "\n", |n| format!(" | x == {n} = {n}")))
    });
    assert_linear(2_000, |size| {
        let constructors = joined(size, " | ", |n| format!("C{n} Int"));
        format!(
            "main = print (C0 1 < C1 1, C0 1 == C1 1, C0 1)\ndata T = {constructors} deriving (Eq, Ord, Show)"
        )
    });
}

#[test]
fn deep_nesting() {
    let text = format!("main = print {}'a'{}", "[".repeat(990), "]".repeat(990));
    assert!(on_large_stack(|| compiled("deep.hs", &text).0.program.globals.len()) > 990);
}

#[test]
fn types_that_grow_exponentially_are_refused() {
    let doubling = joined(40, "\n", |n| format!("f{} x = f{n} (f{n} x)", n + 1));
    for first in ["f0 x = (x, x)", "f0 x = [x]"] {
        let errors =
            on_large_stack(|| refusal("large.hs", &format!("{first}\n{doubling}\nmain = return ()")));
        assert!(errors.contains("too large to infer") && errors.matches("error:").count() == 1, "{errors}");
    }
}

#[test]
fn specialisation_that_grows_exponentially_is_refused() {
    let branching =
        joined(30, "\n", |n| format!("f{0} :: a -> Int\nf{0} x = f{n} [x] + f{n} (Just x)", n + 1));
    let text = format!("f0 :: a -> Int\nf0 _ = 1\n{branching}\nmain = print (f30 ())");
    let errors = on_large_stack(|| refusal("large.hs", &text));
    assert!(errors.contains("copies of its definitions"), "{errors}");
}

#[test]
fn endless_specialisation_ends_at_opaque_types() {
    for text in [
        "main = print (go 'a') where { go :: a -> Int; go x = go [x] + go (Just x) }",
        "data Some = forall a. Show a => Some a\ngrow (Some x) (Some y) = [Some [x], Some (x, y)]\nmain = grow (Some ()) (Some 'a') `seq` return ()",
        "data Nest a = End | Nest a (Nest [a]) deriving Show\nmain = print (End :: Nest ())",
    ] {
        let globals = on_large_stack(|| compiled("endless.hs", text).0.program.globals.len());
        assert!(globals < 3_000, "{globals} globals for {text}");
    }
    let text = "newtype Nest a = Nest (a -> Nest [a])\nmain = (undefined :: Nest ()) `seq` return ()";
    assert!(on_large_stack(|| refusal("endless.hs", text)).contains("`Nest`, which wraps ever larger types"));
}

#[test]
fn an_error_in_a_very_long_line_quotes_only_its_place() {
    let errors = refusal("long.hs", &format!("main = print [{}, 'x']", joined(500, ",", |_| "True".into())));
    assert!(errors.contains("long.hs:1:2516: `'x'`") && errors.len() < 300, "{errors}");
}

#[test]
fn what_would_overflow_the_stack_is_refused() {
    let chain = format!("main = print (0{})", "+1".repeat(1_500_000));
    let pattern = format!("f \"{}\" = 1\nmain = print (f \"\")", "a".repeat(1_000_000));
    for text in [chain, pattern] {
        let errors = on_large_stack(|| refusal("long.hs", &text));
        assert!(errors.contains("too long to compile") && errors.matches("error:").count() == 1, "{errors}");
    }
}

#[test]
fn a_strict_field_of_an_endless_newtype_is_not_unwrapped_after_an_error() {
    let text = "newtype Never = Never Never
data B = Act !(IO ()) | Dead !Never
main = return (Act (return ()))";
    let errors = refusal("never.chf", text);
    assert!(errors.contains("must not have an `IO` or `MVar` type"), "{errors}");
}
