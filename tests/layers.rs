//! The table of folders in `docs/architecture.md`, against the paths that the code names.

use std::path::{Path, PathBuf};

use regex::Regex;

/// Each may use only those before it.
const CLI: [&str; 9] =
    ["status", "terminal", "input", "interruption", "progress", "running", "flags", "commands", "calculi"];

/// These test the whole, and so may use all of it.
const OUTSIDE: [&str; 5] = ["lib", "main", "allocator", "fuzzing", "properties"];

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    folder.read_dir().map_or(vec![], |entries| entries.map(|entry| entry.unwrap().path()).collect())
}

fn stem(path: &Path) -> &str {
    path.file_stem().unwrap().to_str().unwrap()
}

/// Of a file or folder, without its tests.
fn rust_files(path: &Path) -> Vec<PathBuf> {
    match path.extension() {
        _ if stem(path) == "tests" => vec![],
        Some(extension) => Vec::from_iter((extension == "rs").then(|| path.to_owned())),
        None => entries(path).iter().flat_map(|entry| rust_files(entry)).collect(),
    }
}

/// Each use of one of the modules in a folder by another, with the file that makes it.
fn uses(folder: &Path, prefix: &str) -> Vec<(String, String, PathBuf)> {
    let modules = entries(folder);
    let mut found = vec![];
    for (module, file) in modules.iter().flat_map(|it| rust_files(it).into_iter().map(move |file| (it, file)))
    {
        let depth = file.strip_prefix(folder).unwrap().iter().count() - usize::from(stem(&file) == "mod");
        let starts = format!(r"(?:\b{prefix}|[^:](?:super::){{{}}})(\w+|\{{[^;]*)", depth.max(1));
        let text = std::fs::read_to_string(&file).unwrap();
        let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
        for path in Regex::new(&starts).unwrap().captures_iter(code) {
            let words = path[1].split(|it: char| !it.is_alphanumeric() && it != '_');
            let named =
                words.filter(|&word| word != stem(module) && modules.iter().any(|it| stem(it) == word));
            found.extend(named.map(|word| (stem(module).to_owned(), word.to_owned(), file.clone())));
        }
    }
    found
}

#[track_caller]
fn assert_above(order: &[&str], used: &str, user: &str, file: &Path) {
    let place =
        |name| order.iter().position(|&it| it == name).unwrap_or_else(|| panic!("`{name}` is not listed"));
    assert!(place(used) < place(user), "{} uses `{used}`", file.display());
}

#[test]
fn a_folder_uses_only_those_above_it_and_none_that_it_must_not_know() {
    let text = std::fs::read_to_string(root().join("docs/architecture.md")).unwrap();
    let table = text.lines().skip_while(|line| !line.starts_with("| `src/`")).skip(2);
    let rows: Vec<Vec<_>> =
        table.map_while(|line| Some(line.strip_prefix('|')?.split('|').collect())).collect();
    let order: Vec<_> = rows.iter().map(|row| row[0].trim_matches([' ', '`'])).collect();
    let all = uses(&root().join("src"), "crate::");
    assert!(all.iter().any(|(user, used, _)| (&**user, &**used) == ("lower", "types")));
    for (user, used, file) in all.iter().filter(|(user, ..)| !OUTSIDE.contains(&&**user)) {
        assert_above(&order, used, user, file);
        let (row, _) = rows.iter().zip(&order).find(|&(_, name)| name == user).unwrap();
        assert!(!row[2].contains(&format!("`{used}`")), "{} uses `{used}`", file.display());
    }
}

#[test]
fn the_command_lines_imports_go_one_way() {
    let all = uses(&root().join("src/cli"), "crate::cli::");
    assert!(all.iter().any(|(user, used, _)| (&**user, &**used) == ("calculi", "commands")));
    for (user, used, file) in all.iter().filter(|(user, ..)| user != "mod") {
        assert_above(&CLI, used, user, file);
    }
}
