//! Running compiled code: threads, their turns, and their effects.

pub mod abandon;
pub mod apply;
pub mod collect;
pub mod dispatch;
pub mod effects;
pub mod number;
pub mod prompt;
pub mod queue;
pub mod thread;
pub mod time;
pub mod turns;
pub mod weak;
