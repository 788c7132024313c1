#![doc = include_str!("../README.md")]

mod arcs;
mod auction;
pub mod augmenting;
pub mod event;
pub mod layers;
mod options;
mod probe;
pub mod reachability;
mod run;
pub mod shortest_paths;
mod trace;

pub use arcs::Candidates;
pub use auction::Auction;
pub use event::Event;
pub use options::{Options, Parameter, Stop};
pub use probe::Probe;
pub use run::{Guarantee, Run};
pub use trace::{Observer, Trace};
