//! An interpreter and exhaustive checker for Concurrent Haskell.
//!
//! A [`Program`] is loaded once, and can then be run and explored.
//!
//! ```
//! use chf::{Answer, Program, Settings};
//!
//! let text = "main = do { token <- newMVar (); future (takeMVar token); takeMVar token }";
//! let program = Program::from_text("race.chf", text)?;
//! assert_eq!(program.run(&Settings::default()).status, 0);
//!
//! let verdicts = program.explore(&Settings::default());
//! assert_eq!((verdicts.may, verdicts.should), (Answer::Yes, Answer::No));
//! assert!(verdicts.report.contains("deadlock"));
//! # Ok::<(), chf::Error>(())
//! ```

mod calculi;
/// For the binary alone; not part of the library's interface.
#[doc(hidden)]
pub mod cli;
mod compile;
mod components;
mod core;
mod cpp;
mod embed;
mod equiv;
mod explore;
#[cfg(feature = "fuzzing")]
#[doc(hidden)]
pub mod fuzzing;
mod lower;
mod machine;
mod package;
#[cfg(test)]
mod properties;
mod report;
mod runtime;
mod schedule;
mod source;
mod stack;
mod suite;
mod syntax;
mod types;
mod vm;

pub use embed::{Error, Program, Run, Settings, Verdicts};
pub use explore::{Answer, Blocked};
pub use runtime::{MemoryModel, Time};
