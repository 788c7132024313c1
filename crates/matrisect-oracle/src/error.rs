//! Why a problem could not be solved.

use crate::axioms::Violation;
use crate::{Collision, Element, MAX_ELEMENTS, Objective};

/// Why a problem could not be solved.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The two matroids have different ground sets.
    #[error(
        "the first matroid has {first} elements and the second has {second}; they must share one ground set"
    )]
    SizeMismatch {
        /// The size of the first ground set.
        first: usize,
        /// The size of the second.
        second: usize,
    },
    /// The ground set is larger than [`MAX_ELEMENTS`].
    #[error("{size} elements are more than the limit of {MAX_ELEMENTS}")]
    TooManyElements {
        /// The size of the ground set.
        size: usize,
    },
    /// A list names an element outside the ground set.
    #[error("{list} names element {element}, but there are only {size} elements")]
    OutOfRange {
        /// Which list.
        list: &'static str,
        /// The element.
        element: Element,
        /// The size of the ground set.
        size: usize,
    },
    /// A list names an element twice.
    #[error("{list} names element {element} twice")]
    Repeated {
        /// Which list.
        list: &'static str,
        /// The element.
        element: Element,
    },
    /// A set that must be independent is not.
    #[error("{list} is dependent in the {matroid} matroid")]
    Dependent {
        /// Which set.
        list: &'static str,
        /// Which matroid.
        matroid: &'static str,
    },
    /// There is not one weight for each element.
    #[error("there are {weights} weights for {size} elements")]
    WeightCount {
        /// The number of weights.
        weights: usize,
        /// The size of the ground set.
        size: usize,
    },
    /// A weight is not a finite number, or is past [`Weights::limit`](crate::Weights::limit).
    #[error("the weight of element {element} is {reason}")]
    InvalidWeight {
        /// The element.
        element: Element,
        /// What is wrong with its weight.
        reason: &'static str,
    },
    /// A weighted objective was asked for without weights.
    #[error("the objective {objective} needs weights")]
    MissingWeights {
        /// The objective.
        objective: Objective,
    },
    /// An approximation's epsilon is not strictly between 0 and 1.
    #[error("epsilon must lie strictly between 0 and 1, but is {epsilon}")]
    InvalidEpsilon {
        /// The value given.
        epsilon: f64,
    },
    /// The algorithm does not solve this objective.
    #[error("{algorithm} does not solve {objective}; it solves {solves}")]
    UnsupportedObjective {
        /// The algorithm's name.
        algorithm: &'static str,
        /// The objective asked for.
        objective: Objective,
        /// The objectives that it does solve.
        solves: &'static str,
    },
    /// An option has a value that the algorithm cannot use.
    #[error("{option}: {reason}")]
    InvalidOption {
        /// The option's name.
        option: &'static str,
        /// What is wrong with it.
        reason: String,
    },
    /// A dual value does not fit in 128 bits.
    #[error("an intermediate value does not fit in 128 bits; use smaller weights")]
    Overflow,
    /// The system refused a large buffer.
    #[error("out of memory: {bytes} more bytes are needed")]
    OutOfMemory {
        /// The size of the buffer.
        bytes: usize,
    },
    /// The oracles gave answers that no two matroids would give.
    #[error("the oracles contradict the matroid axioms: {symptom}")]
    Inconsistent {
        /// What went wrong because of it.
        symptom: &'static str,
    },
    /// A user's own oracle failed the [test](crate::axioms) that every solve puts to it.
    #[error(
        "{} {} is no matroid: {violation}. A rule such as a budget or a limit on degrees is no matroid, and no certificate holds for it",
        if *.is_whole { "the" } else { "an oracle inside the" },
        ["first oracle", "second oracle", "first matroid", "second matroid"][*.matroid + 2 * usize::from(!*.is_whole)]
    )]
    #[non_exhaustive]
    NotAMatroid {
        /// 0 for the first matroid, and 1 for the second.
        matroid: usize,
        /// Whether the oracle has that matroid's elements. If it lies inside an operation, the sets
        /// have the oracle's own numbers.
        is_whole: bool,
        /// The sets that show it.
        violation: Box<Violation>,
    },
    /// No common independent set holds all the forced elements.
    #[error("there is no answer: {0}")]
    Infeasible(Collision),
    /// An oracle failed before it had accepted the forced elements, so no set is known to be
    /// feasible.
    #[error(
        "an oracle failed, or the queries ran out, before any set was known to hold the forced elements"
    )]
    Undecided,
    /// A description is not a matroid of its family. A family's own error converts to this.
    #[error("{entry}: {cause}")]
    InvalidMatroid {
        /// The argument at fault, with its indices.
        entry: String,
        /// What is wrong with it.
        cause: String,
    },
}

impl Error {
    /// The common size of two ground sets.
    ///
    /// # Errors
    /// If they differ, or are past [`MAX_ELEMENTS`].
    pub fn check_sizes(first: usize, second: usize) -> Result<usize, Self> {
        if first != second {
            Err(Self::SizeMismatch { first, second })
        } else if first > MAX_ELEMENTS {
            Err(Self::TooManyElements { size: first })
        } else {
            Ok(first)
        }
    }

    /// The one of `all` whose `name` is `given`.
    ///
    /// # Errors
    /// If there is none. The message calls them `option`, and lists the names.
    pub fn check_name<T: Copy>(
        option: &'static str,
        given: &str,
        all: &[T],
        name: fn(T) -> &'static str,
    ) -> Result<T, Self> {
        all.iter().copied().find(|&value| name(value) == given).ok_or_else(|| {
            let names: Vec<_> = all.iter().copied().map(name).collect();
            let reason = format!("{given:?} is not one of {}", names.join(", "));
            Self::InvalidOption { option, reason }
        })
    }

    /// Which of `0..size` are in `elements`.
    ///
    /// # Errors
    /// If one is out of range or repeated. The message calls them `list`.
    pub fn check_subset(
        list: &'static str,
        elements: &[Element],
        size: usize,
    ) -> Result<Vec<bool>, Self> {
        let mut listed = vec![false; size];
        for &element in elements {
            let seen = listed.get_mut(element).ok_or(Self::OutOfRange { list, element, size })?;
            if std::mem::replace(seen, true) {
                return Err(Self::Repeated { list, element });
            }
        }
        Ok(listed)
    }
}
