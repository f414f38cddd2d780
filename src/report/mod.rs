//! What chf tells the user, as text and as JSON.

pub mod comparison;
pub mod diagnostic;
mod diagram;
pub mod distinction;
pub mod dot;
pub mod halt;
pub mod html;
pub mod json;
mod lanes;
pub mod names;
pub mod rewriting;
pub mod schedule_file;
pub mod story;
pub mod suite;
pub mod threads;
pub mod trace;
pub mod unknown;
pub mod verdict;
