#![doc = include_str!("../README.md")]

pub use matrisect_exchange as exchange;
pub use matrisect_families as families;
#[cfg(feature = "format")]
pub use matrisect_format as format;
pub use matrisect_oracle as oracle;
pub use matrisect_problems as problems;
pub use matrisect_unweighted as unweighted;
pub use matrisect_weighted as weighted;

pub use matrisect_exchange::{Event, Observer, Options, Parameter, Stop, Trace};
pub use matrisect_families::{FamilyError, Graphic, Partition, Uniform};
pub use matrisect_oracle::{
    Collision, Decimal, Element, Error, Matroid, Number, Objective, ParseDecimalError, Queries,
    Rank, Real, Rejection, Solution, Status, Weights, from_fn, verify,
};
pub use matrisect_solver::*;
