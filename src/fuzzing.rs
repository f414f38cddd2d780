//! What the targets in `fuzz/` do with their bytes. Each panics if chf has a fault.

use std::io::Read;

use crate::calculi::{hopi, inet, lambda};
use crate::compile::{Compiled, Input, compile};
use crate::core::{Expr, check, sigma};
use crate::explore::{Cause, Places};
use crate::machine::Interpreter;
use crate::report::diagnostic::render;
use crate::report::schedule_file::{ScheduleFile, Surroundings};
use crate::runtime::{self, Console, Halt, Limits, Runner};
use crate::schedule::Random;
use crate::source::{self, Archive, Diagnostic, Dialect, FileId, Origin, Place, Sources, Span};
use crate::stack::on_large_stack;
use crate::vm::Machine;
use crate::{cpp, package, syntax};

const LIMITS: Limits = Limits { steps: 20_000, memory_bytes: 256 << 20 };
const SCHEDULED: &str = "main = do\n  a <- newMVar ()\n  b <- newMVar ()\n  forkIO (takeMVar a >> takeMVar b)\n  takeMVar b >> takeMVar a";

fn render_all(diagnostics: &[Diagnostic], sources: &Sources) {
    assert!(!diagnostics.is_empty());
    diagnostics.iter().for_each(|diagnostic| assert!(!render(diagnostic, sources, false).is_empty()));
}

/// Both dialects, literate or not, and the prompt.
pub fn haskell_parser(bytes: &[u8]) {
    on_large_stack(|| {
        for (name, dialect) in
            [("a.hs", Dialect::Haskell), ("a.lhs", Dialect::Haskell), ("a.chf", Dialect::Chf)]
        {
            let (Ok(text), mut sources) = (source::decode(bytes, name), Sources::default()) else { continue };
            let file = sources.add(name, text.clone(), Origin::User);
            syntax::parse_module(file, &text, dialect)
                .err()
                .iter()
                .for_each(|errors| render_all(errors, &sources));
            if dialect == Dialect::Chf {
                syntax::parse_prompt(file, &text)
                    .err()
                    .iter()
                    .for_each(|error| render_all(&error.diagnostics, &sources));
                assert!(syntax::highlight(&text).iter().all(|(range, _)| text.get(range.clone()).is_some()));
            }
        }
    });
}

/// A file in an archive of its own, so that nothing that it names is read from the disk.
fn packed(name: &str, bytes: &[u8]) -> Place {
    let files = [(name.to_owned(), bytes.to_vec())].into();
    Place::Packed(Archive { name: "fuzzed".to_owned(), files }.into(), String::new()).join(name)
}

/// The file may include itself as `a.h`. Every place in the result must lead back to one that was written.
pub fn preprocessor(bytes: &[u8]) {
    on_large_stack(|| {
        let (place, mut sources) = (packed("a.h", bytes), Sources::default());
        let Ok(text) = place.text() else { return };
        let file = sources.add("a.h", text, Origin::User);
        let versions = &mut |_: &str| cpp::PackageVersion::Known(vec![1, 2]);
        match cpp::preprocess(file, Some(&place), &Default::default(), versions, &mut sources) {
            Err(error) => render_all(&[error], &sources),
            Ok(cpp::Preprocessed { file, .. }) => {
                for (at, character) in sources.file(file).text.char_indices().take(4_000) {
                    let span = Span { file, start: at as u32, end: (at + character.len_utf8()) as u32 };
                    let written = sources.original(span);
                    assert!(sources.file(written.file).text.get(written.range()).is_some());
                }
            }
        }
    });
}

pub fn cabal_file(bytes: &[u8]) {
    on_large_stack(|| _ = package::describe(&packed("a.cabal", bytes), &Default::default()));
}

pub fn package_yaml(bytes: &[u8]) {
    on_large_stack(|| _ = package::describe(&packed("package.yaml", bytes), &Default::default()));
}

pub fn project_file(bytes: &[u8]) {
    on_large_stack(|| _ = package::Project::read(&packed("cabal.project", bytes).parent()));
}

/// The bytes are tried both as a packed archive and as the tar file inside one.
pub fn source_archive(bytes: &[u8]) {
    let mut compressed = vec![];
    _ = flate2::read::GzEncoder::new(bytes, flate2::Compression::none()).read_to_end(&mut compressed);
    for archive in [bytes, &compressed] {
        let Ok(Place::Packed(archive, _)) = package::unpack(archive) else { continue };
        assert!(archive.files.keys().flat_map(|path| path.split('/')).all(|part| !matches!(part, "" | "..")));
    }
}

type Parser<T> = fn(FileId, &str) -> Result<T, Diagnostic>;

fn parsed<T>(bytes: &[u8], parse: Parser<T>) -> Option<T> {
    let (text, mut sources) = (source::decode(bytes, "fuzzed").ok()?, Sources::default());
    let file = sources.add("fuzzed", text.clone(), Origin::User);
    parse(file, &text).map_err(|error| render_all(&[error], &sources)).ok()
}

/// What is read must print as a text that reads as the same.
fn round_trip<T: PartialEq>(bytes: &[u8], parse: Parser<T>, show: fn(&T) -> String) {
    on_large_stack(|| {
        let Some(term) = parsed(bytes, parse) else { return };
        let text = show(&term);
        // Abbreviations can expand to more nesting than a file may have.
        assert!(text.len() > 2_000 || parsed(text.as_bytes(), parse) == Some(term), "{text}");
    });
}

pub fn lam_parser(bytes: &[u8]) {
    round_trip(bytes, |file, text| Ok(lambda::parse(file, text)?.term), lambda::show);
}

pub fn hopi_parser(bytes: &[u8]) {
    round_trip(bytes, |file, text| Ok(hopi::parse(file, text)?.term), hopi::show);
}

pub fn inet_parser(bytes: &[u8]) {
    on_large_stack(|| _ = parsed(bytes, inet::parse));
}

fn has_coercion(expr: &Expr) -> bool {
    let expr = expr.unmarked();
    !std::ptr::eq(expr, expr.uncoerced()) || expr.parts().into_iter().any(has_coercion)
}

/// What the front end accepts must pass the checker of core, and again after σ unless that drops a coercion.
fn checked(bytes: &[u8], dialect: Dialect) -> Option<Compiled> {
    let (input, mut sources) = (Input::of_text("fuzzed", bytes, dialect), Sources::default());
    let compiled = compile(input, &mut sources).inspect_err(|errors| render_all(errors, &sources)).ok()?;
    assert_eq!(compiled.check_core(), Ok(()));
    if !compiled.program.globals.values().any(has_coercion) {
        assert_eq!(check(&sigma(&compiled.program).program), Ok(()));
    }
    Some(compiled)
}

pub fn front_end(bytes: &[u8]) {
    on_large_stack(|| {
        _ = checked(bytes, if bytes.len().is_multiple_of(2) { Dialect::Haskell } else { Dialect::Chf })
    });
}

pub fn schedule_file(bytes: &[u8]) {
    let Ok(schedule) = ScheduleFile::parse(bytes, "fuzzed.json") else { return };
    on_large_stack(|| {
        let input = Input::of_text("fuzzed", SCHEDULED, Dialect::Chf);
        let mut sources = Sources::default();
        let Ok(Compiled { program, entry, .. }) = compile(input, &mut sources) else { unreachable!() };
        let (arguments, input) = (schedule.arguments.clone(), runtime::Input::from_text(""));
        let given = Surroundings { arguments, input, memory_bytes: LIMITS.memory_bytes };
        match schedule.fit("fuzzed.json", Places { program: &program, sources: &sources }, entry.main, given)
        {
            Ok(fitted) => assert!(fitted.cause == Cause::Deadlock, "the program does not end that way"),
            Err(refusal) => render_all(&[refusal], &sources),
        }
    });
}

/// A program of one thread must print and end alike on the paper's machine, the interpreter and machine code.
pub fn machines(bytes: &[u8]) {
    on_large_stack(|| {
        let Some(Compiled { program, entry, .. }) = checked(bytes, Dialect::Chf) else { return };
        let run = |machine: &dyn Fn(Console) -> Box<dyn Runner>| {
            let (console, output) = Console::captured(vec!["fuzzed".into()], runtime::Input::from_text(""));
            let mut machine = machine(console);
            let ending = match machine.run(&mut Random::new(0, 50)) {
                Halt::Internal(reason) => panic!("{reason}"),
                Halt::Returned => "returned".to_owned(),
                Halt::Deadlock(_) => "deadlock".to_owned(),
                Halt::Failed(failure) => failure.message,
                _ => return None,
            };
            machine.statistics().contains(&("threads", 1)).then(|| (output.take(), ending))
        };
        let expected =
            run(&|console| Box::new(Interpreter::new(&program, entry.printing_main, console, LIMITS)));
        for is_native in [false, true] {
            let found = run(&|console| {
                let mut machine = Machine::new(&program, entry.printing_main, console, LIMITS);
                if is_native {
                    machine.compile_to_machine_code();
                }
                Box::new(machine)
            });
            // Only the fast machine can catch what a deadlock raises.
            let is_comparable = |(_, ending): &&(String, String)| {
                ending != "deadlock" || program.hooks.blocked_on_mvar.is_none()
            };
            if let (Some(expected), Some(found)) = (expected.as_ref().filter(is_comparable), &found) {
                assert_eq!(expected, found);
            }
        }
    });
}
