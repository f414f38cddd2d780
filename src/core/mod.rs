//! Monomorphic CHF: the paper's Fig. 1a, plus literals and primitives.
//!
//! Imports nothing from `syntax` or `types`, so that its checker is independent of them.

mod check;
mod delays;
mod primitive;
mod print;
mod sigma;
mod simplified;
mod term;
mod types;

pub use check::{check, check_entry};
pub use delays::draws_for_delays;
pub use primitive::{Primitive, PrimitiveClass};
pub use print::{Printer, program_text};
pub use sigma::{Simplified, sigma};
pub use simplified::{Form, Simple};
pub use term::*;
pub use types::*;
