//! From core to something that runs: the optimiser, bytecode, and machine code.

pub mod code;
#[cfg(target_arch = "x86_64")]
pub mod native;
pub mod optimise;
pub mod reuse;
pub mod tier;
