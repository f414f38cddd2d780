//! The conditions of `if`, decided for GHC 9.0 on this machine.

use chumsky::prelude::*;
use rustc_hash::FxHashMap;

use super::version::{MAX_EXPRESSION_BYTES, Range, Version, range};
use crate::source::platform::{self, GHC_VERSION};

/// By their names in lower case.
pub type Flags = FxHashMap<String, bool>;

/// Names that cabal takes for the same system or processor.
const SYNONYMS: [&[&str]; 5] = [
    &["darwin", "osx"],
    &["mingw32", "windows", "win32", "cygwin32"],
    &["x86_64", "amd64"],
    &["aarch64", "arm64"],
    &["i386", "i486", "i586", "i686", "x86"],
];

type Truth = Result<bool, String>;

pub fn holds(text: &str, flags: &Flags) -> Truth {
    if text.len() > MAX_EXPRESSION_BYTES {
        return Err("this condition is longer than 2,000 bytes".to_owned());
    }
    let lowered = text.to_lowercase();
    let truth = condition(flags).parse(&lowered).into_output();
    truth.unwrap_or_else(|| Err(format!("`{text}` is not a condition")))
}

fn condition<'a>(flags: &'a Flags) -> impl Parser<'a, &'a str, Truth> {
    recursive(|condition| {
        let name = any().filter(|it: &char| it.is_alphanumeric() || "_-".contains(*it));
        let name = name.repeated().at_least(1).to_slice().padded();
        let call = |function: &'static str| just(function).then(just('(').padded());
        let flag =
            |name: &str| flags.get(name).copied().ok_or_else(|| format!("no flag `{name}` is declared"));
        let is_compiler = |(name, range): (&str, Option<Range>)| {
            Ok(name == "ghc" && range.is_none_or(|range| range.contains(&Version(GHC_VERSION.into()))))
        };
        let opened = choice((
            call("os").ignore_then(name).map(|name| Ok(is_same(name, platform::os()))),
            call("arch").ignore_then(name).map(|name| Ok(is_same(name, platform::architecture()))),
            call("flag").ignore_then(name).map(flag),
            call("impl").ignore_then(name).then(range().or_not()).map(is_compiler),
            just('(').ignore_then(condition),
        ));
        let atom =
            choice((just("true").to(Ok(true)), just("false").to(Ok(false)), opened.then_ignore(just(')'))));
        let negated = just('!').padded().repeated().foldr(atom.padded(), |_, it: Truth| Ok(!it?)).boxed();
        let all =
            negated.clone().foldl(just("&&").ignore_then(negated).repeated(), |a, b| Ok(a? & b?)).boxed();
        all.clone().foldl(just("||").ignore_then(all).repeated(), |a, b| Ok(a? | b?))
    })
}

fn is_same(name: &str, ours: &str) -> bool {
    name == ours || SYNONYMS.iter().any(|names| names.contains(&name) && names.contains(&ours))
}
