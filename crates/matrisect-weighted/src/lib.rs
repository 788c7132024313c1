#![doc = include_str!("../README.md")]

mod classical;
mod described;
mod engine;
mod floats;
mod greedy;
mod key;
mod papers;
mod weighted_run;

pub use classical::{Classical, LargestFlow, table};
pub use engine::engine;
pub use floats::solve_with_floats;
pub use greedy::greedy;
pub use matrisect_exchange::{Options, Parameter, Stop};
pub use papers::*;

// In the contraction, a group is a set of vertices.
use matrisect_oracle::groups::Groups as Lists;
