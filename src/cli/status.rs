//! How a command ends.

use crate::explore::{Answer, Cut, Obstacle, Report};
use crate::runtime::Halt;
use crate::source::Diagnostic;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Status(pub u8);

impl Status {
    pub const SUCCESS: Status = Status(0);
    /// A deadlock, an uncaught error, or the answer no.
    pub const FAILURE: Status = Status(1);
    pub const REFUSED: Status = Status(2);
    pub const LIMIT: Status = Status(3);

    pub fn of_run(halt: &Halt) -> Status {
        Status(halt.exit_status())
    }

    pub fn of_search(report: &Report) -> Status {
        match report.cut {
            _ if report.answers().contains(&Some(Answer::No)) => Status::FAILURE,
            Some(Cut::Obstacle(Obstacle::Refused(..) | Obstacle::Lacks(_) | Obstacle::Internal(_))) => {
                Status::REFUSED
            }
            Some(_) => Status::LIMIT,
            None => Status::SUCCESS,
        }
    }
}

/// Why a command could not do its work.
pub struct Refusal(pub Vec<Diagnostic>);

impl From<Diagnostic> for Refusal {
    fn from(diagnostic: Diagnostic) -> Refusal {
        Refusal(vec![diagnostic])
    }
}
