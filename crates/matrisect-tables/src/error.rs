//! Why a file could not be read.

use std::io;

use crate::limits::{MAX_CELLS, MAX_ITEMS};
use crate::message::{Message, Setting};

/// Why a file could not be read. The caller adds the file's name.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// Its bytes could not be had.
    #[error("cannot read: {0}")]
    Io(#[from] io::Error),
    /// One line is at fault, or in doubt.
    #[error("line {line}: {cause}")]
    #[non_exhaustive]
    Line {
        /// The line, or the row of a sheet, from 1.
        line: u64,
        /// What is wrong.
        cause: Message,
    },
    /// The file as a whole is.
    #[error("{0}")]
    File(Message),
}

impl From<Message> for ReadError {
    fn from(cause: Message) -> Self {
        Self::File(cause)
    }
}

impl ReadError {
    /// The error as it displays, but with each setting as `spell` gives it.
    pub fn spelled(&self, spell: impl Fn(&Setting) -> String) -> String {
        match self {
            Self::Io(_) => self.to_string(),
            Self::Line { line, cause } => format!("line {line}: {}", cause.spelled(spell)),
            Self::File(cause) => cause.spelled(spell),
        }
    }

    /// The error without its advice, for a file that no setting applies to.
    pub fn without_advice(self) -> Self {
        match self {
            Self::Io(_) => self,
            Self::Line { line, cause } => Self::Line { line, cause: cause.without_advice() },
            Self::File(cause) => Self::File(cause.without_advice()),
        }
    }

    /// An error about a file as a whole.
    pub fn file(cause: impl Into<Message>) -> Self {
        Self::File(cause.into())
    }

    pub(crate) fn at(line: u64, cause: impl Into<Message>) -> Self {
        Self::Line { line, cause: cause.into() }
    }

    pub(crate) fn no_table() -> Self {
        Self::file("there is no table in this file")
    }

    pub(crate) fn too_large(line: u64) -> Self {
        Self::at(
            line,
            format!("the table is over the limit of {MAX_ITEMS} items or {MAX_CELLS} cells"),
        )
    }
}
