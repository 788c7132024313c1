//! What an algorithm tells its observer.
//!
//! Events hold no times or addresses, so the same input and seed give the same trace. `Display`
//! is the stable text form, and `Serialize` gives one object whose `event` field names the kind.

mod reachability;
mod refining;
mod weighted;

use std::fmt;

use matrisect_oracle::Element;
use serde::{Deserialize, Serialize};

pub use reachability::Reachability;
pub use refining::Refining;
pub use weighted::Weighted;

/// One step of a run.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "event", rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Event {
    /// An algorithm begins. One that starts from another's result nests that one's events.
    #[non_exhaustive]
    Start {
        /// Its name.
        algorithm: String,
        /// The size of the ground set.
        elements: usize,
    },
    /// The greedy pass has made the set maximal.
    #[non_exhaustive]
    Greedy {
        /// The size of the set.
        size: usize,
    },
    /// The algorithm moves on to another of its procedures.
    #[non_exhaustive]
    Stage {
        /// The procedure.
        name: String,
    },
    /// The distance layers of the exchange graph were found.
    #[non_exhaustive]
    Layers {
        /// The number of elements in each, from the sources on.
        sizes: Vec<usize>,
    },
    /// The set was augmented along a path.
    #[non_exhaustive]
    Path {
        /// The path, from its source to its sink.
        elements: Vec<Element>,
    },
    /// A phase has ended.
    #[non_exhaustive]
    Phase {
        /// The size of the set now.
        size: usize,
        /// The algorithm's questions so far.
        queries: u64,
    },
    /// The algorithm has ended.
    #[non_exhaustive]
    Finish {
        /// The solution's status, by name.
        status: String,
        /// The size of the set.
        size: usize,
        /// The algorithm's independence questions.
        independence: u64,
        /// The algorithm's rank questions.
        rank: u64,
    },
    /// A step of the heavy/light search.
    #[serde(untagged)]
    Reachability(Reachability),
    /// A step in refining a partial augmenting set.
    #[serde(untagged)]
    Refining(Refining),
    /// A step of a weighted algorithm.
    #[serde(untagged)]
    Weighted(Weighted),
}

impl fmt::Display for Event {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Start { algorithm, elements } => {
                write!(out, "start {algorithm} elements={elements}")
            }
            Self::Greedy { size } => write!(out, "greedy size={size}"),
            Self::Stage { name } => write!(out, "stage {name}"),
            Self::Layers { sizes } => write!(out, "layers {sizes:?}"),
            Self::Path { elements } => write!(out, "path {elements:?}"),
            Self::Phase { size, queries } => write!(out, "phase size={size} queries={queries}"),
            Self::Finish { status, size, independence, rank } => {
                write!(out, "finish {status} size={size} independence={independence} rank={rank}")
            }
            Self::Reachability(step) => step.fmt(out),
            Self::Refining(step) => step.fmt(out),
            Self::Weighted(step) => step.fmt(out),
        }
    }
}
