//! The events of the heavy/light search.

use std::fmt;

use matrisect_oracle::Element;
use serde::{Deserialize, Serialize};

/// A step of the heavy/light search.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "event", rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Reachability {
    /// The elements were categorized by sampling.
    #[non_exhaustive]
    Sampling {
        /// How many are heavy, sinks included.
        heavy: usize,
        /// How many are light.
        light: usize,
        /// The experiments made, one query each.
        experiments: usize,
    },
    /// The elements were categorized by finding their out-neighbours of least weight.
    #[non_exhaustive]
    LeastWeight {
        /// How many are heavy, sinks included.
        heavy: usize,
        /// How many are light.
        light: usize,
        /// The arcs newly found.
        arcs: usize,
    },
    /// The search back from the heavy elements has ended.
    #[non_exhaustive]
    ReverseSearch {
        /// How many elements it reached, the heavy ones included.
        visited: usize,
        /// The path from a source or a found member to a heavy element; empty if there is none.
        path: Vec<Element>,
    },
    /// The chords of an augmenting path were taken.
    #[non_exhaustive]
    Shorten {
        /// The number of elements on it before.
        before: usize,
        /// The number after.
        after: usize,
    },
}

impl fmt::Display for Reachability {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Sampling { heavy, light, experiments } => {
                write!(out, "sampling heavy={heavy} light={light} experiments={experiments}")
            }
            Self::LeastWeight { heavy, light, arcs } => {
                write!(out, "least-weight heavy={heavy} light={light} arcs={arcs}")
            }
            Self::ReverseSearch { visited, path } => {
                write!(out, "reverse-search visited={visited} path={path:?}")
            }
            Self::Shorten { before, after } => write!(out, "shorten before={before} after={after}"),
        }
    }
}
