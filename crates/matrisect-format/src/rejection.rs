//! Why a solution file was not accepted.

use crate::{Element, Rejection};

/// Why [`BuiltInstance::verify`](super::BuiltInstance::verify) did not accept a solution file.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum FileRejection {
    /// The set or a part of the certificate fails.
    #[error(transparent)]
    Claim(#[from] Rejection),
    /// The elements are not in ascending order.
    #[error("the elements must ascend, but {element} follows {previous}")]
    Unordered {
        /// The element that is out of order.
        element: Element,
        /// The one before it.
        previous: Element,
    },
    /// The stated size is not the number of elements.
    #[error("the stated size is {stated}, but there are {actual} elements")]
    WrongSize {
        /// The stated size.
        stated: usize,
        /// The true one.
        actual: usize,
    },
    /// The proof of one of the instance's goals fails.
    #[error("the goal {name:?}: {rejection}")]
    Goal {
        /// The goal.
        name: String,
        /// Why.
        rejection: Rejection,
    },
    /// The claim inside fails by no more than the rounding of its numbers to 64-bit floats explains.
    #[error(
        "precision was lost: {0}. Its long numbers look rounded, as jq, JavaScript and Python's json round them. Verify the file as it was written, or solve with --quote-long-numbers, which writes them as strings"
    )]
    PrecisionLost(Rejection),
}
