//! Searches in exchange graphs whose arcs have lengths.
//!
//! Each element's weight is split into a *share* for each matroid. An exchange is then an arc as
//! long as the share that it takes out exceeds the share that it brings in.
//!
//! | Type | Graph | Oracle | Source |
//! |---|---|---|---|
//! | [`BasisGraph`] | all exchanges of two [`Basis`] values, one for each matroid | rank | Tu, *Subquadratic Weighted Matroid Intersection Under Rank Oracles*, 2022 |
//! | [`InducedGraph`] | the exchanges of length zero of one common independent set | independence | Chekuri and Quanrud, *A Fast Approximation for Maximum Weight Matroid Intersection*, 2016 |

mod basis;
mod dijkstra;
mod induced;
mod ordered;
mod tree;

pub use basis::Basis;
pub use dijkstra::BasisGraph;
pub use induced::{InducedGraph, InducedLayers};
pub use ordered::OrderedSet;
pub use tree::Tree;
