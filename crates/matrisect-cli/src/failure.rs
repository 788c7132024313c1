//! How a command ends.

use std::fmt::Display;
use std::path::Path;

use matrisect::Status;

use crate::input;

/// The exit codes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Exit {
    Done = 0,
    Rejected = 1,
    BadInput = 2,
    Interrupted = 3,
    Infeasible = 4,
}

impl From<Status> for Exit {
    fn from(status: Status) -> Self {
        match status {
            Status::Interrupted => Self::Interrupted,
            Status::Infeasible => Self::Infeasible,
            _ => Self::Done,
        }
    }
}

/// Bad input or usage, or output that cannot be written: one message, and an exit code.
#[derive(Debug)]
pub(crate) struct Failure {
    pub(crate) message: String,
    pub(crate) exit: Exit,
}

impl Failure {
    pub(crate) fn new(cause: impl Display) -> Self {
        Self { message: cause.to_string(), exit: Exit::BadInput }
    }

    /// A failure that names its file first. `-` is standard input.
    pub(crate) fn in_file(path: &Path, cause: impl Display) -> Self {
        Self::new(format_args!("{}: {cause}", input::name(path)))
    }
}

/// Turns an error into a failure that names its file.
pub(crate) trait InFile<T> {
    fn in_file(self, path: &Path) -> Result<T, Failure>;
}

impl<T, E: Display> InFile<T> for Result<T, E> {
    fn in_file(self, path: &Path) -> Result<T, Failure> {
        self.map_err(|cause| Failure::in_file(path, cause))
    }
}
