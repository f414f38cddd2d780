//! What the machine does only under the explorer or a schedule.

pub mod assumptions;
pub mod impure;
pub mod mourn;
pub mod snapshot;
pub mod speculate;
