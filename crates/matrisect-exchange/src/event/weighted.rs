//! The events of a weighted algorithm.

use std::fmt;

use serde::{Deserialize, Serialize};

/// A step of a weighted algorithm.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "event", rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Weighted {
    /// A scale begins.
    Scale {
        /// Two to this power, in units of the weights, is Tu's ε, or the level at which Chekuri
        /// and Quanrud's scale starts.
        exponent: i32,
    },
    /// Tu's weight adjustment has ended.
    Adjustment {
        /// How often a share was changed.
        steps: u64,
        /// How many of those changes led to an exchange.
        exchanges: u64,
        /// The elements of the first basis that the second still lacks.
        unmatched: usize,
    },
    /// A buffer of Tu's shortest-path search was flushed.
    #[non_exhaustive]
    Flush {
        /// The matroid of its arcs, 1 or 2.
        matroid: usize,
        /// The elements that it held.
        tails: usize,
        /// The elements to which it gave a better path.
        relaxed: usize,
    },
    /// A batch of shortest augmenting paths in the weight-induced matroids has ended.
    #[non_exhaustive]
    Batch {
        /// The number of elements on each path.
        length: usize,
        /// The number of paths.
        paths: usize,
    },
    /// The level fell, and weight moved from the first share to the second. One such event stands
    /// for all iterations in a row that have the same layers.
    Shift {
        /// The number of elements on which it moved.
        elements: usize,
    },
    /// The layers were cut at the lightest one, whose elements took excess weight.
    Excess {
        /// The layer, counting the sources as 1.
        layer: usize,
        /// The number of its elements.
        elements: usize,
    },
    /// Elements far heavier than the scale were fixed in the set or out of it.
    Freeze {
        /// How many stay in the set.
        contracted: usize,
        /// How many stay out.
        deleted: usize,
    },
}

impl fmt::Display for Weighted {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Scale { exponent } => write!(out, "scale 2^{exponent}"),
            Self::Adjustment { steps, exchanges, unmatched } => {
                write!(out, "adjustment steps={steps} exchanges={exchanges} unmatched={unmatched}")
            }
            Self::Flush { matroid, tails, relaxed } => {
                write!(out, "flush matroid={matroid} tails={tails} relaxed={relaxed}")
            }
            Self::Batch { length, paths } => write!(out, "batch length={length} paths={paths}"),
            Self::Shift { elements } => write!(out, "shift elements={elements}"),
            Self::Excess { layer, elements } => {
                write!(out, "excess layer={layer} elements={elements}")
            }
            Self::Freeze { contracted, deleted } => {
                write!(out, "freeze contracted={contracted} deleted={deleted}")
            }
        }
    }
}
