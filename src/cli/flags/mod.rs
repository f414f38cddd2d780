//! The groups of flags that several commands share.

mod calculi;
pub mod quantity;
mod scheduling;
mod search;
mod source;

pub use calculi::{NetThreads, ProcessFlags};
pub use scheduling::Scheduling;
pub use search::SearchFlags;
pub use source::{LanguageFlags, ProgramSource};
