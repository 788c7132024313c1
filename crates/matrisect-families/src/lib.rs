#![doc = include_str!("../README.md")]

mod concrete;
mod input;
pub mod linear;
pub mod stream;
mod support;
mod wrappers;

pub use concrete::*;
pub use input::{Edge, Label, edges, labels};
pub use matrisect_oracle::{FamilyError, Fault, Minor, Truncation};
pub use wrappers::*;
