#![doc = include_str!("../README.md")]

pub mod applied;
pub mod contested;
pub mod correlated;
pub mod long_paths;
pub mod other_families;
pub mod separating;
mod shape;
pub mod small;
pub mod tables;
pub mod wide_layers;
pub mod workloads;
