//! Named problems, in vertices, edges and rows.
//!
//! Each function states a [`Problem`]. Add weights or an objective if you like, and
//! [`solve`](Problem::solve) it. The [`Answer`] has the chosen edges or rows and, when the full
//! thing does not exist, an obstacle that shows why.
//!
//! ```
//! use matrisect::problems::matching;
//!
//! // Workers 0, 1 and 2 can do only tasks 0 and 1.
//! let answer = matching(&[[0, 0], [1, 0], [1, 1], [2, 1], [3, 2]]).solve()?;
//! assert_eq!(answer.chosen().len(), 3);
//! let crowd = answer.obstacle().and_then(|why| why.left()).expect("a worker is left out");
//! assert_eq!((crowd.vertices(), crowd.neighbors()), (&[0, 1, 2][..], &[0, 1][..]));
//! # Ok::<(), matrisect::Error>(())
//! ```
//!
//! | Function | The full thing | Obstacle | With weights, by default |
//! |---|---|---|---|
//! | [`matching`], [`capacitated_matching`] | every vertex matched, or full | [`Bottleneck`] | heaviest |
//! | [`rainbow`] | a spanning tree | [`FewColours`] | heaviest |
//! | [`arborescence`], [`single_child_arborescence`] | every vertex reached | [`Unreachable`] | cheapest of the largest |
//! | [`branching`] | a single root | [`Sources`] | cheapest of the largest |
//! | [`arborescences`] | k of them, or no answer | | cheapest |
//! | [`pack_trees`] | k spanning trees | [`ThinCut`] | cheapest of the largest |
//! | [`select`], [`select_between`] | every row, or the total | [`FullGroups`] | heaviest |
//! | [`union`] | every element | [`Dense`] | heaviest |
//!
//! Demands that nothing meets, such as [forced](Problem::forced) edges or lower quotas, give an
//! answer with a [`Conflict`]. [`named`] has the problems over your own names, with the reasons in
//! words.
//!
//! [`assignment()`] is matching for a whole table of costs, with an answer of its own.
//!
//! [`partition`] and [`arboricity`] look for the least number of independent sets or forests that
//! hold everything, and return a [`Covering`].

mod answer;
mod arborescence;
mod arboricity;
mod assignment;
mod bipartite;
mod blocks;
mod conflict;
mod covering;
mod graph;
mod matching;
mod model;
pub mod named;
#[cfg(feature = "petgraph")]
mod petgraph;
mod problem;
mod rainbow;
mod ranking;
mod reduction;
mod select;
mod statement;
mod task;
mod trees;
mod union;

use matrisect_exchange::Options;
use matrisect_families::{Graphic, Partition, Uniform};
#[cfg(feature = "format")]
use matrisect_format as format;
use matrisect_oracle::{
    Decimal, Element, Error, Matroid, Number, Objective, Real, Solution, Status, Weights, from_fn,
};
use matrisect_solver::{Algorithm, Best};

#[cfg(feature = "petgraph")]
pub use self::petgraph::{Petgraph, petgraph_edges};
pub use answer::Answer;
pub use arborescence::{
    Sources, Unreachable, arborescence, arborescences, branching, single_child_arborescence,
};
pub use arboricity::arboricity;
pub use assignment::{Assigned, Assignment, Cost, TableProof, assignment};
pub use blocks::{Block, Blocks, dulmage_mendelsohn};
pub use conflict::Conflict;
pub use covering::{Covering, partition};
pub use graph::{Graph, IntoGraph};
pub use matching::{Bottleneck, Crowd, capacitated_matching, matching, vertex_cover};
pub use problem::{NoMatroids, Problem};
pub use rainbow::{FewColours, rainbow};
pub use select::{FullGroups, select, select_between};
pub use trees::{ThinCut, pack_trees};
pub use union::{Dense, union};

/// A number for each row.
type Values = Weights<Decimal>;
