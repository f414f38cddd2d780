//! `chf trace --interactive`: the user is the scheduler.

use rustyline::DefaultEditor;
use rustyline::error::ReadlineError;

use super::tracer::{Tracer, emit};
use crate::cli::{interruption, terminal};
use crate::machine::{Configuration, Context, Level, Name, Stuck, Transition};
use crate::report::trace::Transcript;
use crate::runtime::{self, Halt};

/// A thread may compute for ever, so running on stops after this many transitions.
const LONGEST_RUN: usize = 10_000;

const HELP: &str = "\
Enter, s     Move the same thread by one transition
THREAD       Move that thread, given by its number or name
v [THREAD]   Run on, up to and including its next visible operation
b            Take back the last move or run
q            Leave
";

#[derive(Clone)]
struct Moment {
    state: Configuration,
    count: u64,
    /// The thread that moved last.
    mover: Name,
}

struct Stepper<'a> {
    level: Level,
    context: &'a Context,
    transcript: Transcript<'a>,
    keeps_garbage: bool,
    now: Moment,
    past: Vec<Moment>,
}

pub fn interact(tracer: &Tracer) -> Halt {
    let (context, state) = tracer.start();
    let mut stepper = Stepper {
        level: tracer.level,
        context: &context,
        transcript: Transcript::new(&context, tracer.level, &state, tracer.style),
        keeps_garbage: tracer.style.shows_garbage,
        now: Moment { mover: state.threads[0].name, state, count: 0 },
        past: vec![],
    };
    interruption::catch();
    stepper.converse().err().unwrap_or(Halt::Returned)
}

impl Stepper<'_> {
    fn converse(&mut self) -> Result<(), Halt> {
        let mut editor = DefaultEditor::new().map_err(|error| Halt::Internal(error.to_string()))?;
        emit(&format!("Enter moves one step, and ? lists the commands.\n{}", self.panel()))?;
        loop {
            let line = match editor.readline("step> ") {
                Ok(line) => line,
                Err(ReadlineError::Interrupted) => continue,
                Err(_) => return Ok(()),
            };
            _ = editor.add_history_entry(&line);
            runtime::clear_interrupt();
            let moved = match line.split_whitespace().collect::<Vec<_>>()[..] {
                ["q" | "quit"] => return Ok(()),
                ["?" | "h" | "help"] => {
                    emit(HELP)?;
                    continue;
                }
                ["b" | "back"] => self.back(),
                [] | ["s" | "step"] => self.advance(None, 1),
                ["v" | "visible"] => self.advance(None, LONGEST_RUN),
                ["v" | "visible", thread] => self.advance(Some(thread), LONGEST_RUN),
                [thread] | ["s" | "step", thread] => self.advance(Some(thread), 1),
                _ => Err("that is not a command; ? lists them".to_owned()),
            };
            match moved {
                Ok(lines) => emit(&(lines + &self.panel()))?,
                Err(reason) => terminal::remark(&format!("error: {reason}\n")),
            }
        }
    }

    fn back(&mut self) -> Result<String, String> {
        self.now = self.past.pop().ok_or("this is the first state")?;
        Ok(format!("back after step {}\n", self.now.count))
    }

    /// Stops after a visible operation, or that many transitions. Gives a line for each.
    fn advance(&mut self, wanted: Option<&str>, most: usize) -> Result<String, String> {
        if let Some(ending) = self.ending() {
            return Err(format!("{ending}; b steps back"));
        }
        let position = match wanted {
            Some(wanted) => self.position_of(wanted)?,
            None => self.default_position(),
        };
        let mover = self.now.state.threads[position].name;
        if let Err(stuck) = self.prospect(position) {
            let name = if self.level == Level::Ciom1 {
                self.transcript.name(mover)
            } else {
                "the machine".to_owned()
            };
            return Err(format!("{name} cannot move: it {}", self.transcript.obstacle(stuck)));
        }
        self.past.push(self.now.clone());
        let (now, mut lines) = (&mut self.now, String::new());
        now.mover = mover;
        for _ in (0..most).take_while(|_| !runtime::is_interrupted()) {
            let Ok(transition) = self.level.step(&mut now.state, position, self.context) else { break };
            now.count += 1;
            lines += &self.transcript.brief_line(now.count, mover, &transition);
            if transition.is_visible {
                break;
            }
        }
        if !self.keeps_garbage {
            now.state.collect_garbage();
        }
        Ok(lines)
    }

    /// The thread that moved last, or if it cannot move again, the first that can.
    fn default_position(&self) -> usize {
        let threads = &self.now.state.threads;
        let last = threads.iter().position(|thread| thread.name == self.now.mover);
        last.into_iter()
            .chain(0..threads.len())
            .find(|&position| self.prospect(position).is_ok())
            .unwrap_or(0)
    }

    fn position_of(&mut self, wanted: &str) -> Result<usize, String> {
        let threads = &self.now.state.threads;
        let numbered = wanted.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
        numbered
            .filter(|&position| position < threads.len())
            .or_else(|| threads.iter().position(|thread| self.transcript.name(thread.name) == wanted))
            .ok_or_else(|| format!("`{wanted}` is neither a command nor a live thread; ? lists the commands"))
    }

    fn prospect(&self, position: usize) -> Result<Transition, Stuck> {
        self.level.step(&mut self.now.state.clone(), position, self.context)
    }

    fn ending(&self) -> Option<&'static str> {
        let threads = &self.now.state.threads;
        match threads.first().filter(|thread| thread.is_main) {
            _ if self.level != Level::Ciom1 => None,
            None => Some("main has failed"),
            Some(main) if main.process.result().is_some() => Some("main has returned"),
            Some(_) => (0..threads.len())
                .all(|position| self.prospect(position).is_err())
                .then_some("no thread can move"),
        }
    }

    fn panel(&mut self) -> String {
        let prospects: Vec<_> =
            (0..self.now.state.threads.len()).map(|position| self.prospect(position)).collect();
        self.transcript.panel(&self.now.state, &prospects)
            + &self.ending().map_or_else(String::new, |ending| format!("{ending}\n"))
    }
}
