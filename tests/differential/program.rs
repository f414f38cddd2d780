//! A generated program, from which the lines that do not compile are taken out.

use std::collections::BTreeSet;
use std::io;

use crate::subjects::MODULES;
use crate::tools::{Implementation, Tools};

const PRAGMA: &str = "{-# LANGUAGE AllowAmbiguousTypes, FlexibleContexts, FlexibleInstances, MonoLocalBinds, \
                      ScopedTypeVariables, TypeApplications, UndecidableInstances #-}";

#[derive(Default)]
pub struct Program {
    lines: Vec<Line>,
    offered: usize,
}

struct Line {
    text: String,
    /// Its number among the offered lines, and what stands in for it if it is refused.
    optional: Option<(usize, String)>,
}

pub struct Run {
    /// Numbers of offered lines.
    pub refused: BTreeSet<usize>,
    pub output: String,
    pub errors: String,
}

impl Program {
    pub fn require(&mut self, text: String) {
        self.lines.push(Line { text, optional: None });
    }

    pub fn offer(&mut self, text: String, substitute: String) {
        self.lines.push(Line { text, optional: Some((self.offered, substitute)) });
        self.offered += 1;
    }

    pub fn import_what_is_used(&mut self) {
        self.require("import Prelude".into());
        for module in MODULES.iter().chain(&["Specimen"]).filter(|it| **it != "Prelude") {
            let qualifier = format!("{module}.");
            if self.lines.iter().any(|line| line.text.contains(&qualifier)) {
                self.offer(format!("import qualified {module}"), String::new());
            }
        }
        self.lines.sort_by_key(|line| !line.text.starts_with("import "));
    }

    /// Takes out what the compiler points at until it accepts the rest, and runs that.
    pub fn run_accepted_part(&mut self, tools: &Tools, implementation: Implementation) -> io::Result<Run> {
        let mut refused = BTreeSet::new();
        loop {
            let texts = self.lines.iter().map(|line| line.text.as_str());
            let source = [PRAGMA].into_iter().chain(texts).collect::<Vec<_>>().join("\n");
            let (output, errors) = tools.run(implementation, &source)?;
            let before = refused.len();
            for number in implementation.faulty_lines(&errors) {
                // The pragma is line 1.
                if let Some(line) = self.lines.get_mut(number.wrapping_sub(2))
                    && let Some((offer, substitute)) = line.optional.take()
                {
                    line.text = substitute;
                    refused.insert(offer);
                }
            }
            if refused.len() == before {
                let is_stuck = output.is_empty() && !errors.is_empty();
                return if is_stuck {
                    Err(io::Error::other(errors))
                } else {
                    Ok(Run { refused, output, errors })
                };
            }
        }
    }
}
