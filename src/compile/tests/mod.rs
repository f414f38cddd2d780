//! Under test, `compile` also runs the checker of core on all that it makes.

mod errors;
mod library;
mod limits;
mod lowering;
mod mutation;
mod pragmas;
mod programs;
mod prompt;

use super::*;
use crate::report::diagnostic::render;
use crate::stack::on_large_stack;

/// The dialect goes by the name.
fn input(name: &str, text: &str) -> Input {
    let dialect = if name.ends_with(".chf") { Dialect::Chf } else { Dialect::Haskell };
    Input::of_text(name, text, dialect)
}

/// The errors are rendered, and none may point into the library.
fn compile_input(input: Input) -> Result<(Compiled, Sources), String> {
    let mut sources = Sources::default();
    match compile(input, &mut sources) {
        Ok(compiled) => Ok((compiled, sources)),
        Err(errors) => {
            let text = rendered(&errors, &sources);
            assert!(errors.iter().flat_map(|it| &it.labels).all(|it| sources.is_users(it.span)), "{text}");
            Err(text)
        }
    }
}

fn compiled(name: &str, text: &str) -> (Compiled, Sources) {
    compile_input(input(name, text)).unwrap_or_else(|errors| panic!("{errors}"))
}

fn refusal(name: &str, text: &str) -> String {
    compile_input(input(name, text)).err().unwrap_or_else(|| panic!("this compiles:\n{text}"))
}

fn rendered(diagnostics: &[Diagnostic], sources: &Sources) -> String {
    diagnostics.iter().map(|diagnostic| render(diagnostic, sources, false)).collect()
}
