//! Arborescences: forests against a limit on the arcs into each vertex.

mod branching;
mod digraph;
mod packing;
mod residual;
mod rooted;

pub use branching::{Sources, branching};
pub use packing::arborescences;
pub use rooted::{Unreachable, arborescence, single_child_arborescence};
