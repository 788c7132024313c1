#![doc = include_str!("../README.md")]

mod error;
mod graphic;
mod groups;
pub mod linear;
mod numbering;
mod partition;
pub mod stream;
mod uniform;

pub use error::{FamilyError, Fault};
pub use graphic::Graphic;
pub use partition::Partition;
pub use uniform::Uniform;
