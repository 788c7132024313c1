//! The events of refining a partial augmenting set.

use std::fmt;

use matrisect_oracle::Element;
use serde::{Deserialize, Serialize};

/// A step of refining a partial augmenting set.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "event", rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Refining {
    /// Every layer has been refined once.
    #[non_exhaustive]
    Refine {
        /// The number of selected elements in each layer, from the sources on.
        selected: Vec<usize>,
        /// The number of removed elements in each. Over a stream, only the stored ones.
        removed: Vec<usize>,
    },
    /// RefinePath has ended.
    #[non_exhaustive]
    RefinePath {
        /// The valid path that it selected. Empty if the augmenting set is maximal.
        elements: Vec<Element>,
        /// The number of selected elements in each layer.
        selected: Vec<usize>,
    },
    /// The set was augmented along an augmenting set.
    #[non_exhaustive]
    AugmentingSet {
        /// The number of elements gained.
        width: usize,
    },
    /// UpdateABA has gone through one odd layer of a stream.
    UpdateAba {
        /// The layer, 1 or 3.
        layer: usize,
        /// The elements that it selected.
        selected: usize,
        /// The elements that a stored snapshot showed to be removed.
        recognized: u64,
    },
    /// A pass over a stream has ended.
    Pass {
        /// The passes so far.
        number: usize,
        /// The elements read in this one.
        elements: u64,
        /// The size of the best set so far.
        size: usize,
        /// The most elements held so far.
        held: usize,
    },
}

impl fmt::Display for Refining {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Refine { selected, removed } => {
                write!(out, "refine selected={selected:?} removed={removed:?}")
            }
            Self::RefinePath { elements, selected } => {
                write!(out, "refine-path {elements:?} selected={selected:?}")
            }
            Self::AugmentingSet { width } => write!(out, "augmenting-set width={width}"),
            Self::UpdateAba { layer, selected, recognized } => {
                write!(out, "update-aba layer={layer} selected={selected} recognized={recognized}")
            }
            Self::Pass { number, elements, size, held } => {
                write!(out, "pass {number} elements={elements} size={size} held={held}")
            }
        }
    }
}
