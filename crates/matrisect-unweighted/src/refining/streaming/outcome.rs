//! What a run over a stream ends in.

use matrisect_oracle::{Error, Queries, Status};

/// A common independent set of streamed elements, and what it took to find it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StreamSolution<T> {
    pub(super) elements: Vec<T>,
    pub(super) positions: Vec<u64>,
    pub(super) status: Status,
    pub(super) passes: usize,
    pub(super) length: Option<u64>,
    pub(super) most_held: usize,
    pub(super) queries: Queries,
}

impl<T> StreamSolution<T> {
    /// The chosen elements, in the order of the stream.
    pub fn elements(&self) -> &[T] {
        &self.elements
    }

    /// The chosen elements, to keep.
    pub fn into_elements(self) -> Vec<T> {
        self.elements
    }

    /// Where each chosen element stands in the stream, counting from 0.
    pub fn positions(&self) -> &[u64] {
        &self.positions
    }

    /// The number of chosen elements.
    pub fn size(&self) -> usize {
        self.elements.len()
    }

    /// `Approximate`, or `Interrupted` if the run was stopped.
    pub fn status(&self) -> Status {
        self.status
    }

    /// The passes begun.
    pub fn passes(&self) -> usize {
        self.passes
    }

    /// The number of elements in the stream, unless the run was stopped in its first pass.
    pub fn length(&self) -> Option<u64> {
        self.length
    }

    /// The most elements held at one time. An element counts once for being stored, and once more
    /// for each snapshot that it is in.
    pub fn most_held(&self) -> usize {
        self.most_held
    }

    /// The questions asked.
    pub fn queries(&self) -> Queries {
        self.queries
    }
}

/// Why a stream could not be solved. `E` is the error of its source.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum StreamError<E> {
    /// The source failed.
    #[error("pass {pass} failed after {read} elements: {error}")]
    #[non_exhaustive]
    Source {
        /// The pass, counting from 1.
        pass: usize,
        /// The elements read in it.
        read: u64,
        /// The source's own error.
        error: E,
    },
    /// A pass did not give the elements of the first, in their order.
    #[error("the stream changed between passes: pass {pass} {}", difference(*.expected, *.read))]
    #[non_exhaustive]
    Changed {
        /// The pass, counting from 1.
        pass: usize,
        /// The number of elements in the first pass.
        expected: u64,
        /// The number read in this one. Reading ends at the first element too many.
        read: u64,
    },
    /// An option is invalid, or the oracles contradict themselves.
    #[error(transparent)]
    Solver(#[from] Error),
}

fn difference(expected: u64, read: u64) -> String {
    match read.cmp(&expected) {
        std::cmp::Ordering::Less => format!("has {read} elements, and the first had {expected}"),
        std::cmp::Ordering::Equal => "has other elements than the first, or another order".into(),
        std::cmp::Ordering::Greater => {
            format!("has more than the {expected} elements of the first")
        }
    }
}
