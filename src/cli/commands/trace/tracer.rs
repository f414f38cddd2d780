//! Runs a machine to its end, and prints each transition.

use std::io::{self, Write};
use std::rc::Rc;

use crate::calculi::chf::{Calculus, Process, Reducer};
use crate::calculi::zipper::Reduction;
use crate::cli::running::{follow, run_to_end};
use crate::cli::terminal;
use crate::compile::Subject;
use crate::core::{Primitive, Type, sigma};
use crate::machine::{Configuration, Context, Interpreter, Level, Name, Stuck};
use crate::report::halt;
use crate::report::schedule_file::Fitted;
use crate::report::trace::{Style, Transcript};
use crate::runtime::{Console, Failure, Halt, Identity, Input, Limits, Runner, is_interrupted};
use crate::schedule::Scheduler;
use crate::source::{self, Diagnostic, Sources};

pub struct Tracer<'a> {
    subject: &'a Subject,
    sources: &'a Sources,
    pub level: Level,
    pub style: Style,
    pub max_steps: u64,
    /// The program's name, then its arguments.
    pub arguments: Vec<String>,
}

impl<'a> Tracer<'a> {
    pub fn new(subject: &'a Subject, sources: &'a Sources) -> Self {
        let level = if subject.is_action() { Level::Ciom1 } else { Level::M1 };
        let arguments = vec!["<interactive>".to_owned()];
        Tracer { subject, sources, level, style: Style::default(), max_steps: u64::MAX, arguments }
    }

    /// On IOM1 each free MVar starts full, with a new free variable in it, as in Example 3.6.
    pub(super) fn start(&self) -> (Context, Configuration) {
        let mut context = Context { code: sigma(&self.subject.program), arguments: self.arguments.clone() };
        let mut state = Configuration::initial(self.subject.term, &context);
        let program = &mut context.code.program;
        for &var in self.subject.free.iter().filter(|_| self.level == Level::Iom1) {
            if let Type::MVar(content) = program.types.representation(program.variable(var).ty) {
                let content = program.fresh_variable(source::Name::new("c"), content);
                state.mvars.insert(Name::of(var), Some(Name::of(content)));
            }
        }
        (context, state)
    }

    pub fn run(&self, scheduler: &mut dyn Scheduler, schedule: Option<&Fitted>) -> Halt {
        let (context, state) = self.start();
        let context = Rc::new(context);
        let mut transcript = Transcript::new(&context, self.level, &state, self.style);
        if let Err(halt) = emit(&transcript.opening()) {
            return halt;
        }
        if self.level != Level::Ciom1 {
            return self.run_alone(state, &context, &mut transcript).unwrap_or_else(|halt| halt);
        }
        let (console, output) = Console::captured(self.arguments.clone(), Input::standard());
        let limits = Limits { steps: self.max_steps, ..Limits::default() };
        let (mut machine, mut count) =
            (Interpreter::in_context(context.clone(), self.subject.term, console, limits), 0);
        machine.observer = Some(Box::new(move |thread, transition, state| {
            // The trace shows what the program writes.
            output.take();
            count += 1;
            emit(&transcript.line(count, thread, transition, state))
        }));
        self.drive(&mut machine, scheduler, schedule)
    }

    /// The standard reductions of the calculus, in place of a machine's transitions.
    pub fn reduce(&self, scheduler: &mut dyn Scheduler, schedule: Option<&Fitted>) -> Halt {
        let (context, state) = self.start();
        let calculus = Calculus::new(&self.subject.program, self.arguments.clone());
        let (start, mut count) = (calculus.start(self.subject.term), 0);
        let mut transcript = Transcript::new(&context, Level::Ciom1, &state, self.style);
        transcript.start_from(&start);
        if let Err(halt) = emit(&transcript.opening()) {
            return halt;
        }
        let observer = Box::new(move |reduction: &Reduction<Calculus>, process: &Process| {
            count += 1;
            emit(&transcript.reduction_line(count, reduction, process))
        });
        let mut reducer = Reducer::new(calculus, start, observer);
        (reducer.max_steps, reducer.keeps_garbage) = (self.max_steps, self.style.shows_garbage);
        self.drive(&mut reducer, scheduler, schedule)
    }

    fn drive(
        &self,
        machine: &mut dyn Runner,
        scheduler: &mut dyn Scheduler,
        schedule: Option<&Fitted>,
    ) -> Halt {
        match schedule {
            Some(schedule) => follow(schedule, machine, scheduler, &self.subject.program, self.sources),
            None => run_to_end(machine, scheduler, &self.subject.program, self.sources),
        }
    }

    fn run_alone(
        &self,
        mut state: Configuration,
        context: &Context,
        transcript: &mut Transcript,
    ) -> Result<Halt, Halt> {
        let mut count = 0;
        let stuck = loop {
            match self.level.step(&mut state, 0, context) {
                Ok(_) if count == self.max_steps => return Ok(Halt::StepLimit),
                Ok(_) if is_interrupted() => return Ok(Halt::Interrupted),
                Ok(transition) => {
                    count += 1;
                    if !self.style.shows_garbage {
                        state.collect_garbage();
                    }
                    emit(&transcript.line(count, state.threads[0].name, &transition, &state))?;
                }
                Err(stuck) => break stuck,
            }
        };
        let failed = |message| Halt::Failed(Failure { thread: Identity::MAIN, message, site: None });
        let is_free = |name: Name| name.copy == 0 && !context.code.globals.contains_key(&name.var);
        Ok(match stuck {
            Stuck::Final if self.level == Level::Iom1 && state.threads[0].process.result().is_none() => {
                Halt::Refused(Primitive::Future)
            }
            Stuck::Final | Stuck::Poised => Halt::Returned,
            Stuck::Unbound(name) if is_free(name) => {
                terminal::remark(&format!(
                    "evaluation stops at the free variable `{}`\n",
                    transcript.name(name)
                ));
                Halt::Returned
            }
            Stuck::Unbound(name) => {
                failed(format!("`{}` depends on itself (<<loop>>)", transcript.name(name)))
            }
            Stuck::MVar(..) => failed(format!("deadlock: it {} for ever", transcript.obstacle(stuck))),
            Stuck::Lacks(Primitive::Raise | Primitive::RaiseIo) => {
                failed("it raised an exception".to_owned())
            }
            Stuck::Lacks(primitive) => Halt::Refused(primitive),
        })
    }

    /// The usual advice names flags of `run`.
    pub fn describe(&self, halt: &Halt) -> Option<Diagnostic> {
        let diagnostic = halt::describe(halt, &self.subject.program, self.sources)?;
        Some(match halt {
            Halt::Refused(Primitive::Future) => {
                Diagnostic::error("IOM1 has no threads").help("use `--machine ciom1`")
            }
            Halt::Refused(_) => diagnostic.help("`chf run` can run it"),
            Halt::MemoryLimit => Diagnostic { help: None, ..diagnostic },
            _ => diagnostic,
        })
    }
}

/// A trace may be endless, so it must stop when its reader goes away.
pub(super) fn emit(text: &str) -> Result<(), Halt> {
    io::stdout().write_all(text.as_bytes()).map_err(|error| Halt::output_failed(&error))
}
