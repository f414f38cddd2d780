//! Why a module was not found: the package that it is likely in, and how to supply that.

use super::search::{Request, Search, Supply};
use super::{Component, Kind, known};
use crate::source::Diagnostic;

pub fn explain(search: &Search, request: Request) -> Diagnostic {
    let Request { from, module, package, .. } = request;
    let error = Diagnostic::error(format!("the module `{module}` is not supported or cannot be found"));
    let file = format!("{}.hs", module.replace('.', "/"));
    let Some((own_package, own)) = search.component_of(from) else {
        let error = error
            .note(format!("it is not in chf's library, and there is no file `{file}` beside the program"));
        return with_likely_package(error, search, request, None);
    };
    let folders: Vec<_> = own_package.source_folders(own).map(|folder| format!("`{folder}`")).collect();
    let absence = format!("there is no file `{file}` in {}", folders.join(" or "));
    if package == Some("this") || own.modules().any(|listed| listed == module) {
        return error.note(format!("it should be a module of the {own}, but {absence}"));
    }
    with_likely_package(
        error.note(format!("it is not in chf's library, and {absence}")),
        search,
        request,
        Some(own),
    )
}

fn with_likely_package(
    error: Diagnostic,
    search: &Search,
    request: Request,
    own: Option<&Component>,
) -> Diagnostic {
    let module = request.module;
    if let Some(advice) = out_of_reach(search, request, own) {
        return error.help(advice);
    }
    let declared: Vec<_> = own.iter().flat_map(|it| &it.dependencies).map(|it| &*it.package).collect();
    let is_absent = |name: &&str| {
        !known::is_provided(name)
            && search.on_disk(name).is_none()
            && !matches!(search.downloads.get(*name), Some(Ok(_)))
    };
    let mut absent: Vec<_> = declared.iter().copied().filter(is_absent).collect();
    absent.sort_unstable();
    absent.dedup();
    let usual = known::likely_package(module);
    let likely = (request.package)
        .or(usual.filter(|name| absent.contains(name)))
        .or_else(|| resembling(module, &absent).filter(|_| usual.is_none_or(|it| !known::is_provided(it))))
        .or(usual)
        .or(if let [only] = absent[..] { Some(only) } else { None });
    match likely {
        Some(name) if known::is_provided(name) => error
            .note(format!("it is likely in the package `{name}`, of which chf's library has only a part"))
            .lacking(format!("chf's library has no module `{module}` (of the package `{name}`)")),
        Some(name) if !is_absent(&name) => {
            error.note(format!("the package `{name}` is here, but does not expose it"))
        }
        Some(name) if own.is_some() && !declared.contains(&name) => {
            error.help(format!("it is likely in the package `{name}`; add that to `build-depends`"))
        }
        Some(name) => {
            let reason = search.downloads.get(name).and_then(|it| it.clone().err());
            let error = error.note(format!("it is likely in the package `{name}`"));
            supplying(name, reason.into_iter().fold(error, Diagnostic::note))
        }
        None if absent.is_empty() => error,
        None => {
            let names: Vec<_> = absent.iter().map(|name| format!("`{name}`")).collect();
            error
                .note(format!(
                    "it may be in one of the dependencies that chf has not found: {}",
                    names.join(", ")
                ))
                .help("give that package's folder with `--package DIR`, or download it with `cabal fetch`")
                .lacking(format!("the module `{module}` is missing"))
        }
    }
}

/// Advice, if a package that is here has the module but keeps it from the importer.
fn out_of_reach(search: &Search, request: Request, own: Option<&Component>) -> Option<String> {
    let packages =
        search.packages.iter().filter(|(it, _)| request.package.is_none_or(|name| name == it.name));
    let mut libraries =
        packages.flat_map(|(package, supply)| package.components.iter().map(move |it| (package, supply, it)));
    let (package, supply, library) = libraries
        .find(|(.., it)| it.kind == Kind::Library && it.modules().any(|own| own == request.module))?;
    let name = if library.name == package.name {
        package.name.clone()
    } else {
        format!("{}:{}", package.name, library.name)
    };
    Some(match own {
        _ if !library.exposes(request.module) => {
            format!("it is private to `{name}`, which lists it under `other-modules`")
        }
        Some(own) => format!("it is in `{name}`; add that to the `build-depends` of the {own}"),
        None if *supply == Supply::Downloaded => format!("it is in `{name}`; name that with PackageImports"),
        None => format!("it is in the internal library `{name}`, which only a component can depend on"),
    })
}

/// The package that has most of the words of its name in the module's.
fn resembling<'a>(module: &str, packages: &[&'a str]) -> Option<&'a str> {
    let module = module.to_lowercase();
    let shared = |name: &str| {
        let words = name.split('-').filter(|word| word.len() > 1 && module.contains(&word.to_lowercase()));
        words.map(str::len).sum::<usize>()
    };
    let best = packages.iter().copied().max_by_key(|name| (shared(name), std::cmp::Reverse(name.len())));
    best.filter(|name| 2 * shared(name) >= name.len())
}

fn supplying(package: &str, error: Diagnostic) -> Diagnostic {
    error
        .help(format!("give its folder with `--package DIR`, or download it with `cabal fetch {package}`"))
        .lacking(format!("the package `{package}` is missing"))
}

pub fn version(package: &str) -> Diagnostic {
    supplying(package, Diagnostic::error(format!("the version of the package `{package}` is not known")))
}

pub fn ambiguous(module: &str, packages: &[String]) -> Diagnostic {
    let names: Vec<_> = packages.iter().map(|name| format!("`{name}`")).collect();
    Diagnostic::error(format!("the module `{module}` is in more than one package: {}", names.join(", ")))
        .help(format!("say which, as in `import \"{}\" {module}` with PackageImports", packages[0]))
}

pub fn remote(package: &str) -> Diagnostic {
    Diagnostic::error(format!(
        "the project takes `{package}` from an address of its own, which chf does not fetch"
    ))
    .help("give a checkout of it with `--package DIR`")
    .lacking(format!("the project's own copy of `{package}` is missing"))
}
