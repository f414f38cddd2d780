//! The commands that begin with a colon.

use std::io;

use super::workspace::PROGRAM_NAME;
use super::{Outcome, Prompt, Stop, answer, launch, loading, output_failed, set};
use crate::cli::commands::trace::Tracer;
use crate::cli::progress::with_progress;
use crate::cli::status::Status;
use crate::cli::terminal;
use crate::core::{program_text, sigma};
use crate::explore::{Cut, Engine, Model, Obstacle, Options};
use crate::report::verdict;
use crate::runtime::{Halt, Input};
use crate::source::{Diagnostic, Name, Span};
use crate::syntax::{self, ast};

pub struct Command {
    pub name: &'static str,
    pub argument: Argument,
    summary: &'static str,
    perform: fn(&mut Prompt, &str) -> Outcome,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Argument {
    Nothing,
    Expression,
    Type,
    Names,
    Module,
    File,
    Folder,
    Words,
    Flags,
    Setting,
}

impl Argument {
    fn usage(self) -> &'static str {
        match self {
            Argument::Nothing => "",
            Argument::Expression => "EXPR",
            Argument::Type => "TYPE",
            Argument::Folder => "[FOLDER]",
            Argument::Words => "[WORD…]",
            Argument::Flags => "FLAG…",
            Argument::Names => "NAME…",
            Argument::Module => "[MODULE]",
            Argument::File => "[FILE]",
            Argument::Setting => "[NAME VALUE]",
        }
    }
}

const fn command(
    name: &'static str,
    argument: Argument,
    summary: &'static str,
    perform: fn(&mut Prompt, &str) -> Outcome,
) -> Command {
    Command { name, argument, summary, perform }
}

/// A prefix means the first command that has it.
pub const COMMANDS: &[Command] = &[
    command("type", Argument::Expression, "Show its type", type_of),
    command("kind", Argument::Type, "Show its kind", kind_of),
    command("info", Argument::Names, "Show how each is declared", info),
    command("browse", Argument::Module, "List what it exports, or what is defined here", browse),
    command(
        "load",
        Argument::File,
        "Start afresh with a file, a module or a package's folder",
        loading::load,
    ),
    command("reload", Argument::Nothing, "Load the last file again", |prompt, _| {
        prompt.load(prompt.file.clone())
    }),
    command("main", Argument::Words, "Run main with these arguments", launch::main),
    command(
        "set",
        Argument::Setting,
        "Show or change the settings. It also takes +s, -X… and -package DIR",
        set::set,
    ),
    command("unset", Argument::Flags, "Take back +s or -X…", set::unset),
    command("explore", Argument::Expression, "Search every schedule: may and should it converge?", explore),
    command("threads", Argument::Nothing, "List the live threads and what they wait on", |prompt, _| {
        answer(&prompt.workspace.threads(&prompt.settings)?)
    }),
    command("trace", Argument::Expression, "Show each transition of M1, or for an action of CIOM1", trace),
    command("core", Argument::Expression, "Show it as monomorphic CHF", |prompt, text| {
        let subject = prompt.workspace.closed_subject(text)?;
        answer(&program_text(&subject.program, subject.term))
    }),
    command(
        "sigma",
        Argument::Expression,
        "The same after σ, where every argument is a variable",
        |prompt, text| {
            let subject = prompt.workspace.closed_subject(text)?;
            answer(&program_text(&sigma(&subject.program).program, subject.term))
        },
    ),
    command("cd", Argument::Folder, "Change the working folder", loading::change_folder),
    command("!", Argument::Words, "Run a command of the shell", launch::shell),
    command("help", Argument::Nothing, "Show this text", |_, _| answer(&help())),
    command("quit", Argument::Nothing, "Leave, as Ctrl-D does", |_, _| Err(Stop::Quit(Status::SUCCESS))),
];

pub fn find(prefix: &str) -> Option<&'static Command> {
    let prefix = if prefix == "?" { "help" } else { prefix };
    COMMANDS.iter().find(|command| !prefix.is_empty() && command.name.starts_with(prefix))
}

/// The command's word, and the rest. The colon is already gone.
pub fn split(text: &str) -> (&str, &str) {
    text.split_at(if text.starts_with('!') {
        1
    } else {
        text.find(char::is_whitespace).unwrap_or(text.len())
    })
}

pub fn perform(prompt: &mut Prompt, text: &str) -> Outcome {
    let (word, argument) = split(text);
    let (command, argument) = (find(word).ok_or_else(|| unknown(word))?, argument.trim());
    let (name, usage) = (command.name, command.argument.usage());
    match command.argument {
        Argument::Nothing if !argument.is_empty() => {
            Err(Diagnostic::error(format!("`:{name}` takes no argument")).into())
        }
        Argument::Expression | Argument::Type | Argument::Names | Argument::Flags if argument.is_empty() => {
            Err(Diagnostic::error(format!("`:{name}` needs an argument"))
                .help(format!("write `:{name} {usage}`"))
                .into())
        }
        _ => (command.perform)(prompt, argument),
    }
}

fn unknown(word: &str) -> Diagnostic {
    if word == "}" {
        return Diagnostic::error("this `:}` closes no `:{`");
    }
    let near =
        COMMANDS.iter().find(|command| word.len() > 2 && strsim::osa_distance(word, command.name) <= 1);
    let advice = near
        .map_or_else(|| "`:help` lists them".to_owned(), |near| format!("did you mean `:{}`?", near.name));
    Diagnostic::error(format!("there is no command `:{word}`")).help(advice)
}

fn help() -> String {
    let line = |command: &Command| {
        format!("  {:20} {}\n", format!(":{} {}", command.name, command.argument.usage()), command.summary)
    };
    let commands: String = COMMANDS.iter().map(line).collect();
    format!(
        "Enter an expression, an action, `x <- action`, a declaration or an import.\n\
         The last result is `it`. Ctrl-C stops an evaluation. Other threads run while the prompt waits.\n\n\
         {commands}  {:20} Enter several lines as one\n\nA command can be cut short, as in `:t`.\n",
        ":{ … :}"
    )
}

fn type_of(Prompt { workspace, .. }: &mut Prompt, text: &str) -> Outcome {
    let expression = workspace.expression(text)?;
    let ty = workspace.compiler.type_of(expression, &mut workspace.sources)?;
    answer(&format!("{text} :: {ty}\n"))
}

fn kind_of(Prompt { workspace, .. }: &mut Prompt, text: &str) -> Outcome {
    let ty = workspace.ty(text)?;
    answer(&format!("{text} :: {}\n", workspace.compiler.kind_of(&ty, &mut workspace.sources)?))
}

fn info(Prompt { workspace, .. }: &mut Prompt, names: &str) -> Outcome {
    for written in names.split_whitespace() {
        let span = Span { file: workspace.add_source(written), start: 0, end: written.len() as u32 };
        answer(&workspace.compiler.describe(&path(written, span), &mut workspace.sources)?)?;
    }
    Ok(())
}

/// Reads `x`, `Map.insert`, `>>=` or `(Map.!)`.
fn path(written: &str, span: Span) -> ast::Path {
    let inner = written.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    let whole = inner.filter(|inner| !inner.is_empty() && !inner.starts_with(',')).unwrap_or(written);
    let mut name = whole;
    while let Some((part, rest)) = name.split_once('.')
        && part.starts_with(char::is_uppercase)
        && !rest.is_empty()
    {
        name = rest;
    }
    let qualifier = whole[..whole.len() - name.len()].strip_suffix('.').map(Name::new);
    ast::Path { qualifier, name: Name::new(name), span }
}

fn browse(Prompt { workspace, .. }: &mut Prompt, module: &str) -> Outcome {
    let import = match module {
        "" => None,
        _ => match workspace.parse(&format!("import {module}"))? {
            syntax::Prompt::Imports(imports) => imports.into_iter().next(),
            _ => None,
        },
    };
    answer(&workspace.compiler.browse(import, &mut workspace.sources)?)
}

fn trace(Prompt { workspace, settings, .. }: &mut Prompt, text: &str) -> Outcome {
    let subject = workspace.closed_subject(text)?;
    let tracer = Tracer::new(&subject, &workspace.sources);
    match tracer.run(&mut *settings.scheduler().0, None) {
        halt @ Halt::OutputFailed(_) => Err(output_failed(&halt)),
        halt => Err(Vec::from_iter(tracer.describe(&halt)).into()),
    }
}

fn explore(Prompt { workspace, settings, .. }: &mut Prompt, text: &str) -> Outcome {
    let compiled = workspace.closed_program(text)?;
    let options = Options {
        questions: settings.questions,
        model: Model::chosen(compiled.dialect, settings.host, settings.blocked),
        engine: Engine::Reduced,
        tactics: Default::default(),
        arguments: vec![PROGRAM_NAME.to_owned()],
        input: Input::supplied(super::keyboard::line_for_program),
        max_states: usize::MAX,
        memory_bytes: workspace.memory_bytes,
        timeout: Some(settings.timeout),
        jobs: 1,
        wanted_text: settings.wanted_text.clone(),
        keeps_graph: false,
    };
    let (program, sources) = (&compiled.program, &workspace.sources);
    let mut report =
        with_progress(|progress| crate::explore::explore(program, compiled.entry, &options, progress));
    report.add_journals(program, compiled.entry, &options);
    answer(&verdict::text(&report, program, sources, settings.steps, terminal::has_colour(&io::stdout())))?;
    let Some(cut) = report.cut else { return Ok(()) };
    // The usual advice names the flags of `chf explore`.
    let is_time = matches!(cut, Cut::Time | Cut::Obstacle(Obstacle::Fuel));
    let help = is_time.then(|| "allow more with `:set timeout SECONDS`".to_owned());
    Err(Diagnostic { help, ..verdict::cut(cut, program) }.into())
}
