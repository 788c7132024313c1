//! Matroids that are built from plain data: blocks, graphs, networks and lists.

mod gammoid;
mod graphic;
mod laminar;
mod listed;
mod named;
mod partition;
pub(crate) mod pebbles;
mod sparsity;
mod transversal;
mod uniform;

pub(crate) use pebbles::Network;

pub use gammoid::Gammoid;
pub use graphic::Graphic;
pub use laminar::Laminar;
pub use listed::{Bases, Circuits};
pub use named::{fano, non_fano, vamos};
pub use partition::Partition;
pub use sparsity::{Bicircular, Sparsity};
pub use transversal::Transversal;
pub use uniform::Uniform;
