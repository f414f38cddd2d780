//! Programs in and beside cabal packages.

use super::{Finished, Folder, repository};

fn in_project(path: &str) -> String {
    repository("tests/packages/project").join(path).display().to_string()
}

fn library(name: &str, version: &str, fields: &str) -> String {
    format!("name: {name}\nversion: {version}\nlibrary\n  {}\n", fields.replace("; ", "\n  "))
}

impl Folder {
    fn with_files(files: &[(&str, &str)]) -> Folder {
        let folder = Folder::new();
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    /// Puts an archive where cabal would have downloaded it. Its paths are taken as they are.
    fn download(&self, name: &str, version: &str, files: &[(&str, &str)]) {
        let mut archive =
            tar::Builder::new(flate2::write::GzEncoder::new(vec![], flate2::Compression::fast()));
        for (path, text) in files {
            let (mut header, path) = (tar::Header::new_ustar(), format!("{name}-{version}/{path}"));
            header.as_old_mut().name[..path.len()].copy_from_slice(path.as_bytes());
            header.set_size(text.len() as u64);
            header.set_cksum();
            archive.append(&header, text.as_bytes()).unwrap();
        }
        let path = format!("cabal/packages/repository/{name}/{version}/{name}-{version}.tar.gz");
        self.write(&path, archive.into_inner().unwrap().finish().unwrap());
    }

    fn run(&self, program: &str) -> Finished {
        self.chf(&["run", program])
    }
}

#[test]
fn a_project_is_compiled_as_cabal_would() {
    let folder = Folder::new();
    let run = folder.run(&in_project("app/src/Main.hs"));
    run.prints("(\"0.1\",64,\"HELLO 1.10\",\"modern 1.10.2\",\"Failure\")\nFailure 'q'\n");
    assert_eq!(run.errors, "", "a dependency's warnings are not the user's");

    let report = folder.chf(&["explore", &in_project("app/test/Unit.hs"), "--json"]).json();
    let last = &report["waiting"][0];
    assert_eq!(
        (last["file"].as_str(), last["line"].as_u64()),
        (Some(&*in_project("queue/src/Queue.hs")), Some(16))
    );

    let checked = folder.chf(&["check", &in_project(""), "--tests"]);
    let counts = ["app-0.1: 3 of 3", "queue-1.10.2: 3 of 3", "old-0.3: 2 of 2", "greeting-1.10: 1 of 1"];
    checked.prints(&counts.map(|count| format!("{count} modules compile\n")).concat());
    assert_eq!(checked.errors.matches("warning:").count(), 1, "{}", checked.errors);
    folder.chf(&["check", &in_project("old/Old.hs")]).prints("");
}

#[test]
fn a_strict_package_crashes_where_a_lazy_one_does_not() {
    let program = "main = do { let { unused = error \"forced\" :: () }; print () }";
    let folder = Folder::with("Main.hs", program);
    for (extension, verdict) in [("NoStrict", "yes"), ("Strict", "no")] {
        folder.write(
            "package.yaml",
            format!("name: p\nexecutable:\n  main: Main.hs\ndefault-extensions: {extension}"),
        );
        assert_eq!(folder.chf(&["explore", "Main.hs", "--should", "--json"]).json()["should"], verdict);
    }
    folder.write("package.yaml", "version: the latest of some other tool");
    folder.run("Main.hs").prints("()\n");
}

#[test]
fn a_client_sees_only_what_a_package_exposes() {
    let folder = Folder::with("Client.hs", "import Queue.Limits\nmain = print capacity");
    let run = |packages: &[&str]| {
        let flags: Vec<_> = packages.iter().map(|name| format!("--package={}", in_project(name))).collect();
        folder.chf(&[vec!["run", "Client.hs"], flags.iter().map(String::as_str).collect()].concat())
    };
    run(&["queue"]).prints("1\n");
    run(&["queue", "queue/queue.cabal"]).prints("1\n");
    run(&["queue/src"]).fails(2, "there is no package at");
    folder.write("Client.hs", "import Util\nimport Data.Pool\nmain = return ()");
    run(&["old"]).fails(2, "private to `old`").fails(2, "`cabal fetch resource-pool`");
    folder.write("new/new.cabal", library("new", "1", "exposed-modules: Old"));
    folder.write("new/Old.hs", "module Old where\nlabel = \"new\"");
    let new = folder.0.path().join("new").display().to_string();
    folder.write("Client.hs", "import Old\nmain = putStrLn label");
    run(&["old", &new]).fails(2, "more than one package: `old`, `new`");
    folder.write("Client.hs", "{-# LANGUAGE PackageImports #-}\nimport \"new\" Old\nmain = putStrLn label");
    run(&["old", &new]).prints("new\n");
}

#[test]
fn a_setting_is_obeyed_or_refused_by_name() {
    let folder = Folder::with_files(&[
        ("Main.hs", "import A\nmain = print a"),
        ("p/A.hs", "module A where\n#ifdef ON\na = not True\n#endif"),
        ("p/client.hs", "import A\nmain = print a"),
    ]);
    let run = |fields: &str, program: &str| {
        let fields = format!("exposed-modules: A; extensions: CPP; cpp-options: -DON; {fields}");
        folder.write("p/p.cabal", library("p", "1", &fields));
        folder.chf(&["run", program, "--package", "p", "-ip"])
    };
    run("ghc-options: -O2", "Main.hs").prints("False\n");
    run("ghc-options: -O2", "p/client.hs").prints("False\n");
    for (fields, expected) in [
        ("default-extensions: TemplateHaskell", "the extension TemplateHaskell"),
        ("default-extensions: Telepathy", "the extension Telepathy"),
        ("ghc-options: -fplugin Some.Plugin", "`-fplugin Some.Plugin`"),
        ("cpp-options: -include x.h", "`-include`"),
        ("mixins: base hiding (Prelude)", "`mixins`"),
        ("buildable: False", "`buildable: False`"),
    ] {
        run(fields, "Main.hs").fails(2, expected).fails(2, "p/p.cabal");
    }
    folder.write("p/Prelude.hs", "{-# LANGUAGE PackageImports #-}\nmodule Prelude (module P, not) where\nimport \"base\" Prelude as P hiding (not)\nnot x = x");
    folder.write(
        "p/p.cabal",
        library("p", "1", "exposed-modules: A; other-modules: Prelude; ghc-options: -cpp -DON"),
    );
    folder.chf(&["run", "Main.hs", "--package", "p"]).prints("True\n");
    folder.write("p/A.hsc", "");
    folder.chf(&["run", "Main.hs", "--package", "p"]).fails(2, "hsc2hs");
}

#[test]
fn downloads_are_taken_at_the_version_that_is_fixed_or_else_the_newest_allowed() {
    let program = "import Dep\nmain = putStrLn v";
    let folder = Folder::with_files(&[
        ("loose.hs", program),
        ("app/Main.hs", program),
        (
            "app/app.cabal",
            "name: app\nversion: 1\nexecutable app\n  main-is: Main.hs\n  build-depends: dep < 2",
        ),
    ]);
    folder.run("app/Main.hs").fails(2, "cabal has not downloaded `dep`");
    for version in ["1.2", "1.9", "1.10", "2.0"] {
        let description =
            library("dep", version, "exposed-modules: Dep; hs-source-dirs: src; extensions: CPP");
        let files = [
            ("dep.cabal", &*description),
            ("src/Dep.hs", "module Dep where\n#include \"../v.h\""),
            ("v.h", "v = VERSION_dep"),
        ];
        folder.download("dep", version, &files);
    }
    folder.run("loose.hs").prints("2.0\n");
    folder.run("app/Main.hs").prints("1.10\n");
    folder.write(
        "app/dist-newstyle/cache/plan.json",
        r#"{"install-plan": [{"pkg-name": "dep", "pkg-version": "1.9"}]}"#,
    );
    folder.run("app/Main.hs").prints("1.9\n");
    folder.write("app/cabal.project.freeze", "constraints: any.base ==4.15.1.0,\n             any.dep ==1.2");
    folder.run("app/Main.hs").prints("1.2\n");

    folder.download("dep", "1.2", &[("../../escaped", "")]);
    folder.run("app/Main.hs").fails(2, "leads out of it");
    folder.write("cabal/packages/repository/dep/1.2/dep-1.2.tar.gz", "not an archive");
    folder.run("app/Main.hs").fails(2, "cannot read the archive");
    folder.write("app/cabal.project.freeze", "constraints: dep ==1.3");
    folder.run("app/Main.hs").fails(2, "`dep-1.3`, which cabal has not downloaded");

    folder.write("app/Main.hs", "import Control.Concurrent.Async\nmain = return ()");
    folder.write("app/app.cabal", library("app", "1", "build-depends: async"));
    folder
        .write("app/cabal.project", "packages: .\nsource-repository-package\n  location: ../fork/async.git");
    folder.run("app/Main.hs").fails(2, "takes `async` from an address of its own");
}

#[test]
fn check_names_each_obstacle_once() {
    let folder = Folder::with_files(&[
        (
            "p.cabal",
            &library("p", "1", "exposed-modules: A B C D E Gone; build-depends: base, int-supply, network"),
        ),
        ("A.hs", "module A where\nimport IntSupply\nimport Network.Socket"),
        ("B.hs", "module B where\nimport A\nimport Network.Socket.ByteString"),
        ("C.hs", "{-# LANGUAGE TemplateHaskell #-}\nmodule C where"),
        ("D.hs", "module D where\nd = ("),
        ("E.hs", "module E where\ne = 'e'"),
    ]);
    let checked = folder.chf(&["check"]);
    assert_eq!((checked.status, &*checked.output), (2, "p-1: 1 of 6 modules compile\n"));
    insta::assert_snapshot!(checked.errors);
    Folder::new().chf(&["check"]).fails(2, "there is no package at `.`");
}
