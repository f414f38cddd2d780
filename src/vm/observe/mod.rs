//! What a run did, in terms of the source, for reports.

pub mod inspect;
pub mod journal;
pub mod show;
