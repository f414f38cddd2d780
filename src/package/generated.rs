//! The modules that cabal writes for a package: `Paths_NAME` and `PackageInfo_NAME`.

use super::Package;

const FOLDERS: [(&str, &str); 6] = [
    ("getBinDir", "bindir"),
    ("getLibDir", "libdir"),
    ("getDynLibDir", "dynlibdir"),
    ("getDataDir", "datadir"),
    ("getLibexecDir", "libexecdir"),
    ("getSysconfDir", "sysconfdir"),
];

pub fn module(package: &Package, module: &str) -> Option<String> {
    let name = package.name.replace('-', "_");
    let version = format!("version :: Version\nversion = Version {:?} []\n", package.version.0);
    let body = match module.strip_suffix(&name)? {
        "Paths_" => paths(package, &name),
        "PackageInfo_" => format!("name :: String\nname = {}\n", literal(&name)),
        _ => return None,
    };
    let imports = ["Prelude", "Data.Version (Version (..))", "System.Environment (lookupEnv)"];
    let imports: String = imports.iter().map(|import| format!("import \"base\" {import}\n")).collect();
    Some(format!("{{-# LANGUAGE PackageImports #-}}\nmodule {module} where\n\n{imports}\n{version}\n{body}"))
}

/// Nothing is installed, so each folder is the package's own unless a variable says otherwise, as under `cabal run`.
fn paths(package: &Package, name: &str) -> String {
    let mut text = "getDataFileName :: FilePath -> IO FilePath\n\
        getDataFileName file = fmap (\\folder -> folder ++ \"/\" ++ file) getDataDir\n"
        .to_owned();
    for (function, key) in FOLDERS {
        let below = if key == "datadir" { &*package.data_folder } else { "" };
        let usual = match package.folder().canonical() {
            Some(folder) => {
                format!("return {}", literal(folder.join(below).to_string_lossy().trim_end_matches('/')))
            }
            None => format!("errorWithoutStackTrace \"chf read {name} from an archive: set {name}_{key}\""),
        };
        text += &format!(
            "\n{function} :: IO FilePath\n{function} = lookupEnv \"{name}_{key}\" >>= maybe ({usual}) return\n"
        );
    }
    text
}

fn literal(text: &str) -> String {
    let escaped = text.chars().map(|it| match it {
        ' '..='~' if it != '"' && it != '\\' => it.to_string(),
        _ => format!("\\{}\\&", u32::from(it)),
    });
    format!("\"{}\"", escaped.collect::<String>())
}
