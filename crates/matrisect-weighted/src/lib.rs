#![doc = include_str!("../README.md")]

mod engine;
mod papers;
mod weighted_run;

pub use engine::engine;
pub use matrisect_exchange::{Options, Parameter, Stop};
pub use papers::*;
