//! The macros that GHC and cabal define. Each is made when it is first named.

use super::PackageVersion;
use super::macros::Macro;
use crate::source::platform::{self, GHC_VERSION};

pub fn lookup(name: &str, versions: &mut dyn FnMut(&str) -> PackageVersion) -> Option<Macro> {
    if !name.contains('_') {
        return None;
    }
    let number = |value: u32| Some(Macro::Object(value.to_string()));
    let [major, minor, patch] = GHC_VERSION;
    match name {
        "__LINE__" => return Some(Macro::Line),
        "__FILE__" => return Some(Macro::File),
        "__CHF__" | "__IO_MANAGER_MIO__" => return number(1),
        "__GLASGOW_HASKELL__" => return number(major * 100 + minor),
        "__GLASGOW_HASKELL_PATCHLEVEL1__" => return number(patch),
        "__GLASGOW_HASKELL_FULL_VERSION__" | "TOOL_VERSION_ghc" => return Some(quoted(&GHC_VERSION)),
        "MIN_VERSION_GLASGOW_HASKELL" => return at_least(&GHC_VERSION, 4),
        "MIN_TOOL_VERSION_ghc" => return at_least(&GHC_VERSION, 3),
        _ => {}
    }
    if let Some(package) = name.strip_prefix("MIN_").unwrap_or(name).strip_prefix("VERSION_") {
        return match versions(package) {
            PackageVersion::NotADependency => None,
            PackageVersion::Unknown(error) => Some(Macro::Unknown(error)),
            PackageVersion::Known(version) if name.starts_with("MIN_") => at_least(&version, 3),
            PackageVersion::Known(version) => Some(quoted(&version)),
        };
    }
    let (subject, kind) = name.split_once("_HOST_").or_else(|| name.split_once("_BUILD_"))?;
    let is_ours = [(platform::os(), "OS"), (platform::architecture(), "ARCH")].contains(&(subject, kind));
    number(1).filter(|_| is_ours)
}

fn quoted(version: &[u32]) -> Macro {
    Macro::Object(format!("\"{}\"", version.iter().map(u32::to_string).collect::<Vec<_>>().join(".")))
}

/// A macro that tells whether the version is at least the one whose parts are its arguments.
fn at_least(version: &[u32], arity: usize) -> Option<Macro> {
    let parameters: Vec<_> = (0..arity).map(|index| format!("p{index}")).collect();
    let body = parameters.iter().enumerate().rfold("1".to_owned(), |rest, (index, parameter)| {
        let own = version.get(index).unwrap_or(&0);
        format!("(({parameter}) < {own} || ({parameter}) == {own} && {rest})")
    });
    Some(Macro::parse(&format!("M({}) {body}", parameters.join(","))).ok()?.1)
}
