#![doc = include_str!("../README.md")]

mod edmonds;
mod engine;
mod greedy;
mod paths;
mod refining;

pub use edmonds::edmonds;
pub use engine::engine;
pub use greedy::greedy;
pub use matrisect_exchange::{Options, Parameter, Stop};
pub use paths::*;
pub use refining::*;
