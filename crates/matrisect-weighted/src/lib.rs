#![doc = include_str!("../README.md")]

mod classical;
mod described;
mod engine;
mod key;
mod papers;
mod weighted_run;

#[doc(hidden)]
pub use classical::table;
pub use classical::{Classical, LargestFlow};
pub use engine::engine;
pub use matrisect_exchange::{Options, Parameter, Stop};
pub use papers::*;

// In the contraction, a group is a set of vertices.
use matrisect_oracle::groups::Groups as Lists;
