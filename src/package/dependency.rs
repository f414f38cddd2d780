//! One entry of `build-depends`.

use super::version::Range;

#[derive(Clone, Debug)]
pub struct Dependency {
    pub package: String,
    /// The names of the libraries that are wanted. The main one has the package's name.
    pub libraries: Vec<String>,
    pub range: Range,
    pub written: String,
}

impl Dependency {
    pub fn on(package: &str) -> Dependency {
        let name = package.to_owned();
        Dependency {
            libraries: vec![name.clone()],
            range: Range::EVERY,
            written: name.clone(),
            package: name,
        }
    }

    /// `stm >= 2.4`, `pool:internal` or `pool:{pool, internal} ^>= 1.2`
    pub fn parse(text: &str) -> Option<Dependency> {
        let (package, mut rest) = package_name(text)?;
        let mut libraries = vec![package];
        if let Some(after) = rest.trim_start().strip_prefix(':').map(str::trim_start) {
            let names;
            (names, rest) = match after.strip_prefix('{') {
                Some(set) => set.split_once('}')?,
                None => package_name(after)?,
            };
            libraries = names.split(',').map(str::trim).collect();
        }
        Some(Dependency {
            package: package.to_owned(),
            libraries: libraries.into_iter().map(str::to_owned).collect(),
            range: Range::parse(rest)?,
            written: text.split_whitespace().collect::<Vec<_>>().join(" "),
        })
    }
}

/// The name that a text starts with, and the rest. A name is safe to use as a folder's.
pub fn package_name(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_start();
    let end = text.find(|it: char| !it.is_alphanumeric() && !"-_".contains(it)).unwrap_or(text.len());
    text.starts_with(char::is_alphanumeric).then(|| text.split_at(end))
}
