//! Why a description is not a matroid.

/// A description that is not a matroid of its family, with the entry at fault.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{entry}: {cause}")]
pub struct FamilyError {
    fault: Fault,
    entry: String,
    cause: String,
}

/// The kind of a [`FamilyError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// An index points outside its range.
    OutOfRange,
    /// Something is listed twice.
    Repeated,
    /// Two lengths that must agree do not.
    SizeMismatch,
    /// A number is not allowed where it stands.
    InvalidValue,
    /// The entries break the family's rule or the matroid axioms.
    NotAMatroid,
    /// The description is past a stated limit.
    TooLarge,
}

impl FamilyError {
    /// An error of this kind in the argument `entry`, with what is wrong there.
    pub fn new(fault: Fault, entry: impl Into<String>, cause: impl Into<String>) -> Self {
        Self { fault, entry: entry.into(), cause: cause.into() }
    }

    /// The kind of error.
    pub fn fault(&self) -> Fault {
        self.fault
    }

    /// The argument at fault, with its indices: `block_of[3]`, say.
    pub fn entry(&self) -> &str {
        &self.entry
    }

    /// What is wrong with it.
    pub fn cause(&self) -> &str {
        &self.cause
    }
}

impl From<FamilyError> for crate::Error {
    fn from(error: FamilyError) -> Self {
        Self::InvalidMatroid { entry: error.entry, cause: error.cause }
    }
}
