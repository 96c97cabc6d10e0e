//! How a command ends.

use std::io;

use fanplanar::SolveError;
use fanplanar::read::ReadError;
use fanplanar::sweep::SweepError;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Exit {
    Done = 0,
    Refuted = 1,
    BadInput = 2,
    OutOfTime = 3,
}

#[derive(Debug)]
pub enum Failure {
    /// The reader of standard output has all that it wants.
    ClosedPipe,
    Message(String),
}

impl Failure {
    pub fn of_solving(name: &str, error: &SolveError) -> Self {
        let advice = match error {
            SolveError::FlowWithoutDirections => "; add --directed to let each edge point from its first end",
            SolveError::Pins(_) => "; --ignore-pins drops those of the graph's own file",
            _ => "",
        };
        format!("{name}: {error}{advice}").into()
    }
}

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Self::Message(message)
    }
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Self {
        error.to_string().into()
    }
}

impl From<SweepError> for Failure {
    fn from(error: SweepError) -> Self {
        match error {
            SweepError::Solve(name, error) => Self::of_solving(&name, &error),
            other => other.to_string().into(),
        }
    }
}

/// For errors in writing to standard output; those of files carry their names.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => format!("standard output cannot be written: {error}").into(),
        }
    }
}
